"""Collect rows of one kind, and keep in memory only the columns that linking needs."""

from dataclasses import dataclass, field

import polars as pl

from mainlobe.frames.declaration import AnyLazyRows, AnyRows
from mainlobe.support.scratch import Scratch


@dataclass
class RowBuffer:
    """Rows in two halves: the `linked` columns in `slim`, and the other columns in `rest`."""

    linked: list[str]
    rows: int = 0
    slim: list[AnyLazyRows] = field(default_factory=list)
    # Each part of the rest has the index of its first row and its number of rows.
    rest: list[tuple[int, int, AnyLazyRows]] = field(default_factory=list)
    filled: set[str] = field(default_factory=set)  # The linked columns that hold any value.

    def add(self, rows: AnyRows, disk: Scratch | None) -> None:
        slim, rest = (
            disk.keep(half) if disk else half.lazy()
            for half in (rows[self.linked], rows.drop(self.linked))
        )
        self.slim.append(slim)
        self.rest.append((self.rows, rows.height, rest))
        self.filled |= {name for name in self.linked if rows[name].null_count() < rows.height}
        self.rows += rows.height

    def take(self, disk: Scratch | None) -> AnyRows:
        """Return the linked columns of all rows, and free the buffer's copy of them."""
        slim, self.slim = pl.concat(self.slim), []
        if not disk:
            return slim.collect().with_row_index("place")
        # Each column is read by itself, as joining the parts of all at once would need twice the
        # memory. An empty column needs none as a literal.
        filled = [slim.select(name).collect().to_series().rechunk() for name in self.filled]
        kinds = slim.collect_schema().items()
        empty = {name: pl.lit(None, kind) for name, kind in kinds if name not in self.filled}
        return pl.DataFrame(filled).with_columns(**empty)[self.linked].with_row_index("place")

    def rejoined(self, slim: AnyRows, disk: Scratch | None) -> AnyLazyRows:
        """Put the other columns back on the rows that linking kept."""
        parts = []
        for first, count, rest in self.rest:
            start, stop = slim["place"].search_sorted(
                pl.Series([first, first + count], dtype=pl.UInt32)
            )
            own = slim[start:stop]
            whole = own.drop("place").hstack(rest.collect()[own["place"] - first])
            parts.append(disk.keep(whole) if disk else whole.lazy())
        return pl.concat(parts)
