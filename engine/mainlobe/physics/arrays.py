"""Tables as NumPy arrays, for the loops that are too tight for a polars query.

A query costs a fifth of a millisecond however few rows it has, and a search makes thousands of
small steps. In an array, a blank figure is NaN, a blank number is `NONE` and a blank flag is false.
"""

from collections.abc import Iterator
from typing import Any, TypeVar

import numpy as np
import polars as pl

from mainlobe.frames.declaration import AnyRows

Array = np.ndarray[Any, np.dtype[Any]]
Figures = np.ndarray[Any, np.dtype[np.float64]]
# An equation with this type serves both for the columns of a frame and for arrays.
Values = TypeVar("Values", pl.Expr, Array)
NONE = -1
EVERY: Array = np.ones((), bool)  # This flag is set for every row, however many there are.
# A block has at most this many cells, so that its arrays stay in the processor's cache.
BLOCK_CELLS = 50_000


class Arrays:
    """Some rows of a table. Each column is fetched when it is first used.

    A column of one's `own` may be a single value, which then holds for every row.
    """

    def __init__(
        self, table: "AnyRows | Arrays | None" = None, rows: Array | None = None, /, **own: Any
    ) -> None:
        self._table, self._rows, self._own = table, rows, own
        self._fetched: dict[str, Array] = {}
        self._used: dict[str, bool] = {}

    def __getitem__(self, name: str) -> Array:
        if name not in self._fetched:
            if name in self._own or self._table is None:
                column = np.asarray(self._own[name])
            else:
                whole = self._table[name]
                column = as_array(whole) if isinstance(whole, pl.Series) else whole
                if self._rows is not None and column.ndim:
                    column = column.take(self._rows)
            self._fetched[name] = column
        return self._fetched[name]

    def take(self, rows: Array) -> "Arrays":
        return Arrays(self, rows)

    def where(self, is_kept: Array) -> "Arrays":
        return self if is_kept.all() else self.take(np.flatnonzero(is_kept))

    def frame(self, *names: str) -> AnyRows:
        return as_frame(**{name: self[name] for name in names})

    def uses(self, name: str) -> bool:
        """Return false only if a column is blank throughout, so that work on it can be skipped."""
        if name not in self._own and isinstance(self._table, Arrays):
            return self._table.uses(name)
        if name not in self._used:
            column = self[name]
            filled = {"f": column == column, "b": column}.get(column.dtype.kind, column != NONE)
            self._used[name] = bool(filled.any())
        return self._used[name]


def as_array(column: pl.Series) -> Array:
    figures = column.to_numpy()
    if column.dtype == pl.Boolean:
        return figures.astype(bool, copy=False)
    if column.dtype.is_integer():
        return (filled(figures, NONE) if column.has_nulls() else figures).astype(np.intp)
    return figures


def as_frame(**columns: Any) -> AnyRows:
    """Make a frame of arrays. Numbers get the type that they have in every other frame.

    A length or an angle that is NaN becomes blank. A ratio does not, or it could pass as 0.
    """

    def as_series(name: str, column: Array) -> pl.Series:
        if column.dtype != np.intp:
            return pl.Series(name, column, nan_to_null=name.endswith(("_m", "_deg")))
        numbers, blanks = pl.Series(name, column.astype(np.uint32)), np.flatnonzero(column == NONE)
        return numbers.scatter(blanks, None) if len(blanks) else numbers

    return pl.DataFrame([as_series(name, column) for name, column in columns.items()])


def filled(figures: Values, otherwise: Any) -> Values:
    """Replace the blanks among some figures."""
    if isinstance(figures, pl.Expr):
        return figures.fill_null(otherwise)
    return np.where(np.isnan(figures), otherwise, figures)


def clipped(figures: Figures, least: Figures | float, most: Figures | float) -> Figures:
    """Do what `np.clip` does, without its cost on small arrays."""
    return np.minimum(np.maximum(figures, least), most)


def length(east: Figures, north: Figures) -> Figures:
    """Do what `np.hypot` does, ten times as fast."""
    return np.sqrt(east * east + north * north)


class Runs:
    """Where the rows of each owner lie, in a table that is sorted by its owners' numbers."""

    def __init__(self, count: Array) -> None:
        self.count, self.first = count, np.cumsum(count) - count

    @classmethod
    def of(cls, owners: Array, how_many: int) -> "Runs":
        return cls(np.bincount(owners, minlength=how_many))

    def rows_of(self, owners: Array) -> tuple[Array, Array]:
        """Join a list of owners to their rows. Return the indexes in the list and in the table."""
        return expand(self.first.take(owners), self.count.take(owners))

    def in_blocks(self, owners: Array) -> Iterator[tuple[Array, Array, Array]]:
        """Do the same in blocks, which have a column of rows for each of some owners.

        Yield those owners' indexes in the list, the block, and which of its cells count. A short
        column is filled up with its last row. Owners that have no rows are left out.
        """
        count = self.count.take(owners)
        # An owner that fills blocks by itself gets a single column in them, which saves fetching
        # its rows again and again. The others are put in the order of their depths.
        is_busy = np.zeros(len(self.count), bool)
        if count.sum() > BLOCK_CELLS:
            is_busy = np.bincount(owners, minlength=len(is_busy)) * self.count > BLOCK_CELLS // 8
        busy = np.flatnonzero(is_busy)
        keys = -count
        if len(busy):
            keys = np.where(is_busy, np.cumsum(is_busy), -self.count).take(owners)
        keys = keys.astype(np.int16) if abs(keys).max(initial=0) < 2**15 else keys  # Sorts faster.
        order = np.argsort(keys, kind="stable")
        ends = np.searchsorted(keys.take(order), np.arange(-1, len(busy) + 1), "right")
        start = 0
        while start < ends[0]:
            chosen = order[start : min(start + BLOCK_CELLS // count[order[start]] + 1, ends[0])]
            start, own = start + len(chosen), count.take(chosen)
            depth, first = np.arange(own[0])[:, None], self.first.take(owners.take(chosen))
            if own[-1] == own[0]:
                yield chosen, first + depth, EVERY
            else:
                yield chosen, first + np.minimum(depth, own - 1), depth < own
        for owner, start, end in zip(busy, ends[1:], ends[2:], strict=False):
            column = self.first[owner] + np.arange(self.count[owner])[:, None]
            for chosen in np.array_split(
                order[start:end], (end - start) * len(column) // BLOCK_CELLS + 1
            ):
                yield chosen, column, EVERY


def expand(first: Array, count: Array) -> tuple[Array, Array]:
    """List `count` numbers from each `first` on. Return each one's index in those, and itself."""
    owner = np.repeat(np.arange(len(count)), count)
    return owner, np.arange(len(owner)) + (first + count - np.cumsum(count)).take(owner)


def in_slices(cost: Array, budget: int) -> list[slice]:
    """Cut rows into runs that each cost about `budget`. There is always at least one."""
    spent = np.cumsum(cost)
    if not len(cost) or spent[-1] <= budget:
        return [slice(None)]
    cuts = [0, *(np.flatnonzero(np.diff((spent - cost) // budget)) + 1), len(cost)]
    return list(map(slice, cuts, cuts[1:]))


def pair(major: Array, minor: Array) -> Array:
    """Return one key for two numbers, which sorts by the first and then by the second."""
    key: Array = (major << 32) + minor
    return key


def groups_of(major: Array, minor: Array) -> tuple[Array, Array]:
    """Group rows by two numbers. Return the first row of each group, and the group of each row."""
    key = pair(major, minor)
    steps = key[1:] - key[:-1]
    if steps.min(initial=0) < 0:
        return np.unique(key, return_index=True, return_inverse=True)[1:]
    is_first = np.ones(len(key), bool)
    is_first[1:] = steps != 0
    return np.flatnonzero(is_first), np.cumsum(is_first) - 1


def mixed_key(*columns: Array) -> Array:
    """Hash the columns of each row into one number, which sorts much faster than several do."""
    key = np.zeros(len(columns[0]), np.uint64)
    for column in columns:
        key += (column + 0.0).view(np.uint64)
        for odd in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9):
            key ^= key >> np.uint64(32)
            key *= np.uint64(odd)
    return key


def distinct(*columns: Array) -> tuple[Array, Array]:
    """Group rows by any columns, as `groups_of` does.

    Groups are numbered in the order in which they first appear.
    """
    key = mixed_key(*columns)
    _, first, group = np.unique(key, return_index=True, return_inverse=True)
    is_first = np.zeros(len(key), bool)
    is_first[first] = True
    return np.flatnonzero(is_first), (np.cumsum(is_first) - 1).take(first).take(group)


def find(wanted: list[Array], among: list[Array]) -> Array:
    """Return the index of a row of `among` that equals each wanted row, or else `NONE`."""
    own, theirs = mixed_key(*wanted), mixed_key(*among)
    if not len(theirs):
        return np.full(len(own), NONE)
    order = np.argsort(theirs)
    found = order.take(np.searchsorted(theirs.take(order), own), mode="clip")
    return np.where(theirs.take(found) == own, found, NONE)


def marked(numbers: Array, how_many: int) -> Array:
    """Return, for each of so many things, whether its number is among these."""
    return np.bincount(numbers, minlength=how_many) > 0


def added(values: Array, groups: Array, how_many: int = 0) -> Array:
    """Return the sum of each group's values."""
    return np.bincount(groups, values, how_many).astype(float, copy=False)


def highest(values: Array, groups: Array, how_many: int = 0, least: float = -np.inf) -> Array:
    """Return the highest value of each group, which is at least `least`. A NaN is the highest."""
    found = np.full(how_many or groups.max(initial=-1) + 1, least, values.dtype)
    np.maximum.at(found, groups, values)
    return found


def is_highest(values: Array, groups: Array) -> Array:
    """Return whether each row has its group's highest value. Sums that differ by rounding tie."""
    coarse = values.astype(np.float32)
    return ~(coarse < highest(coarse, groups).take(groups))


def best_few(count: int, values: Array, groups: Array, *ties: Array) -> Array:
    """Return the rows with each group's `count` highest values. The lowest `ties` decide a tie."""
    order = np.lexsort((*ties[::-1], -values.astype(np.float32), groups))
    ordered = groups.take(order)
    return order[np.arange(len(order)) - np.searchsorted(ordered, ordered) < count]
