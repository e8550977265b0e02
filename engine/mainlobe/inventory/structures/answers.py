"""What the answers to earlier questions say about the rows of the inputs."""

from dataclasses import dataclass, field

import polars as pl

from mainlobe.frames.declaration import schema_of
from mainlobe.frames.inventory import ColumnQuestions
from mainlobe.frames.reading import InputRows, LeftOutCopies, RowAnswers
from mainlobe.inventory.structures.table import ROW_KEY


@dataclass(frozen=True)
class AskedBefore:
    """What a project's earlier runs asked, so that the answers to it are still understood."""

    columns: ColumnQuestions = field(default_factory=schema_of(ColumnQuestions).to_frame)
    ids: tuple[str, ...] = ()  # Those of all the questions that were listed or answered.


@dataclass(frozen=True)
class Answers:
    rows: RowAnswers = field(default_factory=schema_of(RowAnswers).to_frame)
    copies: tuple[LeftOutCopies, ...] = ()  # These rows were left out before the answers came.

    def to(self, code: str, rows: InputRows, **more: str | None) -> pl.Series:
        """Return, for each of `rows`, the answer to its question of this kind, or else null.

        `more` tells apart several questions of one kind, for example by their `header`.
        """
        if self.rows.is_empty():
            return pl.repeat(None, rows.height, dtype=pl.String, eager=True).alias("answer")
        key = [*ROW_KEY, *(["sector"] if "sector" in rows.columns else [])]
        given = self.rows.filter(code=code, **more).unique(key)
        return rows.select(key).join(given, on=key, how="left", maintain_order="left")["answer"]
