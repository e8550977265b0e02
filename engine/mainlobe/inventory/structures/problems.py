"""The log of everything that was wrong with the inputs, or was left out of them.

An `error` leaves its row unassessable. After a `warning` the row is still judged, on a cautious
value where one is needed. An `info` only says what was done.
"""

from dataclasses import dataclass, field
from typing import Literal

import polars as pl

from mainlobe.frames.declaration import Extended, no_rows, schema_of
from mainlobe.frames.reading import (
    Doubts,
    FaultyRows,
    GivenAnswers,
    IdParts,
    InputRows,
    LabelCells,
    LeftOutCopies,
    LogEntries,
    Placed,
)
from mainlobe.frames.results import Problems
from mainlobe.inventory.structures.inventory import InputRecord
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.structures.table import ROW_KEY, Column, Table
from mainlobe.support.messages import blanks_of, say, say_each
from mainlobe.support.sentences import as_stored, joined, without_advice

Severity = Literal["error", "warning", "info"]
SEVERITIES = ("error", "warning", "info")
# At most this many problems of one kind in one column are listed. One more row counts the rest.
MAX_LISTED = 1_000
MAX_VALUE_LENGTH = 200

_SCHEMA, _DOUBTS = schema_of(LogEntries), schema_of(Doubts)
CELL = pl.concat_str(
    pl.col("letter").fill_null(pl.format("{}:", "source_row")), pl.col("source_row")
)

# A problem with the rule set or an option is noted against this.
NO_FILE = Sheet("", None, pl.DataFrame())


@dataclass
class Log:
    tables: list[Table] = field(default_factory=list)
    entries: list[LogEntries] = field(default_factory=list)
    # Each sentence names something that belongs in the totals and could not be added.
    gaps: list[str] = field(default_factory=list)
    doubts: list[Doubts] = field(default_factory=list)  # The open values, which become questions.
    label_cells: list[LabelCells] = field(default_factory=list)
    # The inputs that are replies or results, each with the answers on its sheets.
    replies: list[tuple[InputRecord, list[GivenAnswers]]] = field(default_factory=list)
    copies: list[LeftOutCopies] = field(default_factory=list)  # In the order of their finding.
    id_parts: IdParts | None = None  # What each question's id was made of.

    def register(self, tables: list[Table]) -> None:
        """Number these tables, so that problems can refer to their rows."""
        for table in tables:
            table.index = len(self.tables)
            self.tables.append(table)

    def note(
        self,
        sheet: Sheet,
        severity: Severity,
        code: str,
        *,
        cell: tuple[str | None, int | None] = (None, None),
        value: str | None = None,
        **blanks: object,
    ) -> None:
        """Log one problem with a file, a sheet or a header."""
        said = say(f"problem.{code}", **blanks)
        texts = (said, as_stored(said), without_advice(said))
        row = (severity, code, sheet.file, sheet.name, *cell, value, *texts, None, None)
        self.entries.append(pl.DataFrame([row], schema=_SCHEMA, orient="row"))

    def flag(
        self,
        rows: InputRows,
        at: str | Column | None,
        severity: Severity,
        code: str,
        *,
        value: pl.Expr | None = None,
        **blanks: pl.Expr | str,
    ) -> None:
        """Log one problem for each of `rows`.

        `at` is a column, or the name of the field that the column holds. The problem shows the
        cell's own text, unless another `value` is given. Its message ends with any blank `effect`.
        """
        if rows.is_empty():
            return
        for (index,), part in rows.partition_by("table", as_dict=True).items():
            table = self.tables[index]
            column = next(iter(table.sources(at)), None) if isinstance(at, str) else at
            header = column.header if column else at if isinstance(at, str) else ""
            entry = part.select(
                severity=pl.lit(severity),
                code=pl.lit(code),
                file=pl.lit(table.sheet.file),
                sheet=pl.lit(table.sheet.name),
                letter=pl.lit(column and column.letter),
                source_row="source_row",
                value=_typed(table, column) if value is None else value,
                **_texts(f"problem.{code}", {"column": header, **blanks}, table.is_plan),
                table="table",
                field=pl.lit(column.field if column else at),
            )
            self.entries.append(entry.cast(_SCHEMA))

    def doubt(
        self,
        rows: InputRows,
        at: str | Column,
        code: str,
        topic: str | pl.Expr,
        **facts: pl.Expr | str,
    ) -> None:
        """Log an open value on each of `rows`. `at` is as for `flag`.

        `facts` gives further columns of `Doubts`, such as the range from `low` to `high`. No
        verdict waits for a doubt whose topic is null.
        """
        if rows.is_empty():
            return
        for (index,), part in rows.partition_by("table", as_dict=True).items():
            table = self.tables[index]
            name = at if isinstance(at, str) else at.field
            column = table.filed_source(name) if isinstance(at, str) else at
            known = {
                "sector": pl.col("sector") if "sector" in part.columns else pl.lit(0),
                "letter": pl.lit(column and column.letter),
                "code": pl.lit(code),
                "topic": pl.lit(topic) if isinstance(topic, str) else topic,
                "field": pl.lit(name),
                "header": pl.lit(column and column.header),
                "unit": pl.lit(column and column.unit),
            } | {key: pl.lit(v) if isinstance(v, str) else v for key, v in facts.items()}
            if "value" not in known:
                known["value"] = _typed(table, column)
            absent = {key: pl.lit(None) for key in _DOUBTS if key not in (*known, *ROW_KEY)}
            entries = part.select(*ROW_KEY, **known, **absent)
            self.doubts.append(entries.select(list(_DOUBTS)).cast(_DOUBTS))

    def hand_over(self, rows: InputRows, to: "Log", the_rest_to: "Log") -> None:
        """Pass on what is logged of these rows to one log, and everything else to another."""
        is_theirs = pl.struct(ROW_KEY).is_in(rows.select(ROW_KEY).to_struct().implode())
        for log, kept in ((to, is_theirs), (the_rest_to, ~is_theirs)):
            log.entries.append(self.all().filter(kept))
            log.doubts += [each.filter(kept) for each in self.doubts]
        the_rest_to.gaps += self.gaps

    def all(self) -> LogEntries:
        self.entries[:] = [pl.concat([no_rows(LogEntries), *self.entries])]
        return self.entries[0]

    def relocated(self, entries: Extended[Placed]) -> Extended[Placed]:
        """Give what is said of a joined column the file, the sheet and the cell where it stands.

        Do the same for the labels of a form, which are read as columns of its table.
        """
        if self.label_cells:
            key, moved = ["file", "sheet", "letter", "source_row"], pl.col("moved").is_not_null()
            places = pl.concat(self.label_cells).with_columns(moved=True)
            entries = (
                entries.join(places, on=key, how="left", nulls_equal=True, maintain_order="left")
                .with_columns(
                    pl.when(moved).then(f"own_{n}").otherwise(n).alias(n) for n in key[1:]
                )
                .select(entries.columns)
            )
        for table in (table for table in self.tables if table.origins):
            here = (pl.col("file") == table.sheet.file) & pl.col("sheet").eq_missing(
                table.sheet.name
            )
            for name, origin in table.origins.items():
                row = pl.col("source_row").replace_strict(*origin.rows, default=None)
                of_column = here & (pl.col("letter") == name)
                moved = of_column & row.is_not_null()
                entries = entries.with_columns(
                    file=pl.when(moved).then(pl.lit(origin.file)).otherwise("file"),
                    sheet=pl.when(moved).then(pl.lit(origin.sheet, pl.String)).otherwise("sheet"),
                    letter=pl.when(moved)
                    .then(pl.lit(origin.letter))
                    .when(~of_column.fill_null(False))
                    .then("letter"),
                    source_row=pl.when(moved).then(row).otherwise("source_row"),
                )
        return entries

    def soften(self, unneeded: pl.Expr) -> None:
        """Turn the errors that this filter keeps into warnings, as no verdict needs their cells."""
        severity = pl.when(unneeded).then(pl.col("severity").replace("error", "warning"))
        self.entries[0] = self.all().with_columns(severity.otherwise("severity"))

    def faults(self, ignoring: tuple[str, ...] = ()) -> FaultyRows:
        """Return the first error of each row that has one, except errors in the ignored fields."""
        if not (self.all()["severity"] == "error").any():
            return no_rows(FaultyRows)
        first = (
            self.all()
            .filter(~pl.col("field").is_in(ignoring).fill_null(False), severity="error")
            .unique(ROW_KEY, keep="first", maintain_order=True)
        )
        other = (pl.col(n).ne_missing(first[n]) for n in ("file", "sheet"))
        place = pl.when(pl.any_horizontal(other)).then(pl.coalesce("sheet", "file"))
        cell = pl.concat_str(place, CELL, separator=" ", ignore_nulls=True)
        problem = pl.concat_str(cell, "statement", separator=say("word.colon"))
        problems = self.relocated(first).select(problem=problem)
        return first.select(ROW_KEY).hstack(problems)

    def report(self) -> Problems:
        """Return the `problems` table, with errors first and long runs of one kind summed up."""
        kind = ["severity", "code", "file", "sheet", "letter"]
        entries = (
            self.relocated(self.all())
            .unique([*kind, "source_row", "message"], keep="first", maintain_order=True)
            .with_columns(place=pl.int_range(pl.len()).over(kind), total=pl.len().over(kind))
            .filter(pl.col("place") <= MAX_LISTED)
        )
        rest, count = pl.col("place") == MAX_LISTED, pl.col("total") - MAX_LISTED
        more = say_each("problem.more", count=count, message=pl.col("statement"))
        return entries.sort(
            pl.col("severity").cast(pl.Enum(SEVERITIES)), "file", "sheet", "source_row",
            maintain_order=True,
        ).select(
            "severity",
            "code",
            "file",
            "sheet",
            cell=CELL,
            value=pl.col("value").str.head(MAX_VALUE_LENGTH),
            message=pl.when(rest).then(more).otherwise("message"),
            count=pl.when(rest).then(count).otherwise(1).cast(pl.Int64),
            message_parts=pl.when(~rest).then("message_parts"),
        )  # fmt: skip


def _texts(key: str, blanks: dict[str, pl.Expr | str], is_of_plan: bool) -> dict[str, pl.Expr]:
    """Return the columns that put a problem into words."""
    fixed = {name: value for name, value in blanks.items() if isinstance(value, str)}
    effect = fixed.get("effect", "")
    if blanks_of(key).isdisjoint(blanks.keys() - fixed.keys()):
        said = say(key, **fixed)
        # No option that a message would advise applies to a plan.
        whole = joined(without_advice(said) if is_of_plan else said, effect)
        texts = (whole, as_stored(whole), without_advice(said))
        message, parts, statement = (pl.lit(text, pl.String) for text in texts)
    else:
        each = {name: pl.lit(v) if isinstance(v, str) else v for name, v in blanks.items()}
        statement, parts = say_each(key, **each), pl.lit(None)
        message = statement + effect
    return {"message": message, "message_parts": parts, "statement": statement}


def _typed(table: Table, column: Column | None) -> pl.Expr:
    if column is None:
        return pl.lit(None)
    cells = (
        table.typed.select("source_row", column.key).unique("source_row", keep="first").collect()
    )
    return pl.col("source_row").replace_strict(
        cells["source_row"], cells[column.key], default=None, return_dtype=pl.String
    )
