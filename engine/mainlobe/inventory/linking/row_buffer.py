"""Typed rows of one kind, with the columns that linking needs held apart from the rest."""

from dataclasses import dataclass, field

import polars as pl

from mainlobe.frames.declaration import AnyLazyRows, AnyRows
from mainlobe.support.scratch import Scratch


@dataclass
class RowBuffer:
    linked: list[str]
    rows: int = 0
    slim: list[AnyRows] = field(default_factory=list)
    rest: list[tuple[int, int, AnyLazyRows]] = field(default_factory=list)  # first row, count

    def add(self, rows: AnyRows, disk: Scratch | None) -> None:
        rest = rows.drop(self.linked)
        self.slim.append(rows.select(self.linked).with_row_index("place", self.rows))
        self.rest.append((self.rows, rows.height, disk.keep(rest) if disk else rest.lazy()))
        self.rows += rows.height

    def take(self) -> AnyRows:
        slim, self.slim = self.slim, []
        return pl.concat(slim)

    def rejoined(self, slim: AnyRows, disk: Scratch | None) -> AnyLazyRows:
        """The rows that linking kept, whole again."""
        parts = []
        for first, count, rest in self.rest:
            start, stop = slim["place"].search_sorted(
                pl.Series([first, first + count], dtype=pl.UInt32)
            )
            own = slim[start:stop]
            whole = own.drop("place").hstack(rest.collect()[own["place"] - first])
            parts.append(disk.keep(whole) if disk else whole.lazy())
        return pl.concat(parts)
