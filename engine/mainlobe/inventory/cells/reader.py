"""Read the fields of one table, and log each cell that cannot be read."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import polars as pl

from mainlobe.frames.declaration import Extended, Partly
from mainlobe.frames.reading import CellValues, InputRows, ParsedCells
from mainlobe.inventory.cells import compass, compounds, numbers
from mainlobe.inventory.cells.coordinates import read_coordinate
from mainlobe.inventory.cells.numbers import CODE, HIGH, LOW, TEXT
from mainlobe.inventory.structures.problems import Log, Severity
from mainlobe.inventory.structures.sheet import UNCOMPUTED
from mainlobe.inventory.structures.table import Column, Table, doubt_key
from mainlobe.inventory.tables.decimal_marks import LISTED_FIELDS
from mainlobe.inventory.vocabulary.fields import POWER_FIELDS, data, fields, spellings, squash
from mainlobe.inventory.vocabulary.headers import trap
from mainlobe.inventory.vocabulary.text import is_blank, tidy
from mainlobe.support.messages import error, say, section

Parser = Callable[[pl.Series, Column], pl.DataFrame]
# Two columns for one field agree within this share and this margin. For example, a power that is
# rounded to whole dBm can be 12% off its value in watts.
_TOLERANCE = {"power": (0.13, 0.0), "gain": (0.0, 0.5), "frequency": (0.01, 0.0)}
_EXACT = (0.0, 1e-5)


@dataclass
class Cells:
    """The cells of one table, read by the name of their field."""

    table: Table
    log: Log

    @property
    def rows(self) -> InputRows:
        # This is asked for each field, so it is made without a query.
        source_rows = self.table.body["source_row"]
        index = pl.Series("table", [self.table.index], pl.UInt32)
        return pl.DataFrame([index.new_from_index(0, len(source_rows)), source_rows])

    def _on_every_row(self, name: str, value: bool | None, dtype: type[pl.DataType]) -> pl.Series:
        """Answer for a field that the table lacks. Most fields are such, so this needs no query."""
        return pl.Series(name, [value], dtype).new_from_index(0, self.table.body.height)

    @property
    def sectors(self) -> Extended[InputRows]:
        """Return the rows with their `sector`, as one row of a table may list several azimuths."""
        body = self.table.body
        return self.rows.with_columns(
            sector=body["sector"] if "sector" in body.columns else pl.lit(0, pl.UInt32)
        )

    @property
    def quietly(self) -> "Cells":
        """Return the same cells, for reading a field again without logging its problems twice."""
        return Cells(self.table, Log(self.log.tables))

    def supplied(self, *names: str, by: str = "") -> pl.Series:
        """Return whether an option, a profile's `assume` or an answer gives any of these fields.

        With `by="value"`, only an answer counts.
        """
        keys = [c.key for c in self.table.sources(*names) if c.key.startswith(f"supplied {by}")]
        keys = [key for key in keys if not key.startswith("supplied unit")]
        given = pl.any_horizontal(False, *(pl.col(key).is_not_null() for key in keys))
        return self.table.body.with_columns(given=given)["given"]

    def blank(self, *names: str) -> pl.Series:
        """Return, for each row, whether nothing was typed for any of these fields."""
        empty = [is_blank(pl.col(column.key)) for column in self.table.sources(*names)]
        if not empty:
            return self._on_every_row("blank", True, pl.Boolean)
        return self.table.body.select(blank=pl.all_horizontal(empty)).to_series()

    def text(self, name: str, severity: Severity = "warning") -> pl.Series:
        """Return the field as it was typed, from the first of its columns that has a value."""
        found = self._on_every_row(name, None, pl.String)
        headers: set[str] = set()
        for column in self.table.sources(name):
            frame = self.rows.with_columns(text=self.table.body[column.key], earlier=found)
            broken = TEXT.str.contains(numbers.ERROR_CELL)
            errors, is_formula = frame.filter(broken), TEXT == UNCOMPUTED
            for code, fits in (("uncomputed-formula", is_formula), ("error-cell", ~is_formula)):
                self.log.flag(errors.filter(fits), column, severity, code, effect="")
            typed = TEXT.str.replace(r'^="([^"]*)"$', "$1") if name.endswith("_id") else TEXT
            blank = is_blank(TEXT, number=False)
            # A ditto with no value above it is no name.
            if name.endswith("_id") or name == "operator":
                blank |= TEXT.is_in(spellings("ditto"))
            if doubt_key(column) in self.table.body.columns:
                read = self.with_doubts(frame.with_columns(code=pl.lit(None, pl.String)), column)
                self.report(read, column, severity)
                broken |= pl.lit(read["code"].is_not_null())
            frame = frame.with_columns(text=pl.when(~broken & ~blank).then(typed))
            if squash(column.header) in headers:
                clash = frame.filter(pl.col("earlier") != TEXT)
                self.log.flag(
                    clash, column, severity, "conflict", other=pl.col("earlier"), effect=""
                )
            headers.add(squash(column.header))
            found = frame.select(pl.coalesce("earlier", "text")).to_series()
        return found.alias(name)

    def number(self, name: str, severity: Severity = "warning") -> pl.Series:
        """Return the field as a figure in its first unit. For a range, this is the lower end."""
        if not self.table.sources(name):
            return self._on_every_row(name, None, pl.Float64)
        return self.span(name, severity)["low"].alias(name)

    def span(
        self, name: str, severity: Severity = "warning", parser: Parser | None = None
    ) -> CellValues:
        """Return the field as a range. If its columns disagree, the row gets no figure."""
        field = fields()[name]
        ends = [self._on_every_row(end, None, pl.Float64) for end in ("low", "high")]
        found = self.rows.hstack([*ends, self._on_every_row("failed", False, pl.Boolean)])
        for number, column in enumerate(self.table.sources(name)):
            read = (parser or self.quantity)(self.table.body[column.key], column)
            read = self.with_doubts(_signed(read, column.sign), column)
            if number:
                read = read.with_columns(found.select(earlier=LOW))
                share, margin = _TOLERANCE.get(field.units or "", _EXACT)
                apart = ~LOW.is_close(pl.col("earlier"), rel_tol=share, abs_tol=margin)
                read = read.with_columns(
                    code=pl.when(apart).then(pl.lit("conflict")).otherwise(CODE)
                )
            self.report(read, column, severity)
            failed = pl.col("failed") | read["code"].is_not_null()
            found = found.with_columns(
                low=pl.when(~failed).then(pl.max_horizontal(LOW, read["low"])),
                high=pl.when(~failed).then(pl.max_horizontal(HIGH, read["high"])),
                failed=failed,
            )
        return found

    def with_doubts(self, read: ParsedCells, column: Column) -> ParsedCells:
        """Refuse the cells that words about their column put in doubt, and those of two figures."""
        body, text = self.table.body, pl.lit(self.table.body[column.key])
        reasons: list[tuple[pl.Expr, str]] = []
        if column.field in LISTED_FIELDS and body[column.key].str.contains("[,，]").any():
            ambiguous = compounds.is_ambiguous(tidy(text), column.field, self.table.decimal)
            reasons.append((ambiguous, "comma-or-list"))
        if doubt_key(column) in body.columns:
            reasons.append((pl.lit(body[doubt_key(column)].is_not_null()), "unclear-column"))
        if column.field in POWER_FIELDS and read["code"].count():
            per_mhz = data("headers")["traps"]["power-per-mhz"]["pattern"]
            reasons.append((text.str.contains(f"(?i){per_mhz}"), "power-per-mhz"))
        if column.field in POWER_FIELDS and (mistake := trap(column.header)):
            reasons.append((pl.lit(mistake != "elsewhere"), mistake))
        for holds, code in reasons:
            refused = holds & ~is_blank(text)
            read = read.with_columns(code=pl.when(refused).then(pl.lit(code)).otherwise(CODE))
        return read

    def quantity(self, text: pl.Series, column: Column, powers: str = "add") -> ParsedCells:
        """Read a column of figures. `powers` is as for `compounds.read`."""
        field = fields()[column.field]
        if field.units == "coordinate":
            return read_coordinate(text, field, column.unit)
        return compounds.read(text, field, partial(self._single_figures, column=column), powers)

    def _single_figures(self, text: pl.Series, column: Column) -> pl.DataFrame:
        field, unit = fields()[column.field], column.unit
        if field.name in ("azimuth", "h_beamwidth"):
            text = _omni_as_degrees(text)
        if field.name in ("azimuth", "bearing"):
            text = compass.as_figures(text)
        if field.name.endswith("steering"):
            text = text.str.replace(r"^(?:±|\+/?-)\s*", "")
        if field.name in ("reference", "indicated"):
            text = text.str.replace(r"(?i)v\s*/\s*m$", "Vm")
        if unit == "%" and field.units == "share":
            # Excel stores a cell that shows 50% as 0.5. Reading 0.5 as 50% is the cautious choice.
            return self.doubtful(text, column, "fraction", (0, 1), "percent-or-fraction")
        custom = field.customary
        if custom and unit is None and squash(column.header) in map(squash, custom["headers"]):
            bounds = (custom["above"], custom["up_to"])
            return self.doubtful(text, column, custom["unit"], bounds, "customary-unit")
        return numbers.read_quantity(text, field, unit, self.table.decimal)

    def doubtful(
        self, text: pl.Series, column: Column, unit: str, bounds: tuple[float, float], code: str
    ) -> pl.DataFrame:
        """Read bare figures within `bounds` in the cautious `unit`, and warn that this was done."""
        field, decimal = fields()[column.field], self.table.decimal
        frame = numbers.parse(
            text, decimal, lambda odd: numbers.split_quantity(odd, field, decimal)
        )
        taken = LOW.is_between(*bounds, closed="right") & numbers.UNIT.is_null()
        if count := frame.filter(taken).height:
            self.log.note(
                self.table.sheet, "warning", code, cell=(column.letter, self.table.header_row),
                value=column.header, column=column.header, count=count, unit=unit, field=field.name,
            )  # fmt: skip
        default = pl.when(taken).then(pl.lit(unit)).otherwise(pl.lit(column.unit, pl.String))
        return numbers.in_base_unit(frame, field, default)

    def report(self, read: Partly[ParsedCells], column: Column, severity: Severity) -> None:
        """Log each cell that could not be read. A value that the user supplied stops the run."""
        if read["code"].null_count() == read.height:
            return
        field = fields()[column.field]
        bad = self.rows.with_columns(read["code"], text=self.table.body[column.key])
        words = self.table.body.get_column(doubt_key(column), default=None)
        bad = bad.with_columns(words=words).drop_nulls("code")
        for (code,), rows in bad.partition_by("code", as_dict=True).items():
            example = section("example").get(field.name, "")
            if column.letter is None:
                raise error(
                    "bad-assumption", name=column.header, value=rows["text"][0], example=example
                )
            self.log.flag(
                rows, column, severity, code, value=TEXT, example=example, field=field.name,
                units=" / ".join(field.family), words=pl.col("words"),
                other=self.table.sources(field.name)[0].header,
                effect=say("problem.cautious") if severity == "warning" else "",
            )  # fmt: skip

    def says(self, name: str, words: str) -> pl.Series:
        """Return whether the field holds one of the words of a list in `words.yaml`."""
        if not self.table.has(name):
            return self._on_every_row(name, False, pl.Boolean)
        typed = self.text(name) if fields()[name].units is None else self.first(name)
        distinct = typed.unique().to_frame("text")
        matching = distinct.filter(word(TEXT).is_in(data("words")[words]))
        return typed.is_in(matching["text"].implode()).fill_null(False)

    def verdict(self) -> pl.Series:
        """Return `declared_verdict` as Mainlobe's own word for that verdict."""
        typed = self.text("declared_verdict")
        if not typed.count():
            return typed
        words = {w: own for own, listed in data("words")["verdicts"].items() for w in listed}
        distinct = typed.unique().drop_nulls()
        said = word(pl.lit(distinct))
        # A report's conclusion is a sentence.
        sentences = (
            pl.when(said.str.contains(pattern)).then(pl.lit(verdict))
            for verdict, pattern in data("readings")["conclusions"].items()
        )
        exact = said.replace_strict(words, default=None, return_dtype=pl.String)
        meant = pl.select(pl.coalesce(exact, *sentences))
        found = typed.replace_strict(
            distinct, meant.to_series(), default=None, return_dtype=pl.String
        )
        unknown = self.rows.filter(typed.is_not_null() & found.is_null())
        self.log.flag(unknown, "declared_verdict", "warning", "verdict-unknown")
        return found

    def first(self, name: str) -> pl.Series:
        keys = [column.key for column in self.table.sources(name)]
        return self.table.body.with_columns(first=pl.coalesce(*keys, pl.lit(None, pl.String)))[
            "first"
        ]


def word(text: pl.Expr) -> pl.Expr:
    """Return a cell as the lists of `words.yaml` have it."""
    return tidy(text).str.to_lowercase().str.strip_suffix(".")


def _omni_as_degrees(text: pl.Series) -> pl.Series:
    distinct = text.unique().to_frame("text")
    omni = distinct.filter(word(TEXT).is_in(data("words")["omnidirectional"]))["text"]
    return text.replace(omni, "360") if len(omni) else text


def _signed(read: pl.DataFrame, sign: str) -> pl.DataFrame:
    if sign == "reversed":
        return read.with_columns(low=0 - HIGH, high=0 - LOW)
    if sign == "absolute":
        least = pl.when(LOW * HIGH < 0).then(0).otherwise(pl.min_horizontal(LOW.abs(), HIGH.abs()))
        return read.with_columns(low=least, high=pl.max_horizontal(LOW.abs(), HIGH.abs()))
    return read
