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
    slim: list[AnyRows] = field(default_factory=list)
    # Each part of the rest has the index of its first row and its number of rows.
    rest: list[tuple[int, int, AnyLazyRows]] = field(default_factory=list)

    def add(self, rows: AnyRows, disk: Scratch | None) -> None:
        rest = rows.drop(self.linked)
        self.slim.append(rows.select(self.linked).with_row_index("place", self.rows))
        self.rest.append((self.rows, rows.height, disk.keep(rest) if disk else rest.lazy()))
        self.rows += rows.height

    def take(self) -> AnyRows:
        """Return the linked columns of all rows, and free the buffer's copy of them."""
        slim, self.slim = self.slim, []
        return pl.concat(slim)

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
