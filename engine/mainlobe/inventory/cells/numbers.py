"""Read numbers as people type them: with units, ranges, full-width digits or a decimal comma.

Each parser in this package turns a column of text into `low`, `high` and `code`. A blank gives
three nulls. A cell that cannot be read gives no figure, and the code of its problem.
"""

from collections.abc import Callable

import polars as pl

from mainlobe.inventory.structures.sheet import UNCOMPUTED
from mainlobe.inventory.tables.decimal_marks import BOTH_MARKS
from mainlobe.inventory.vocabulary.fields import Field, any_of, data
from mainlobe.inventory.vocabulary.headers import UNCLEAR
from mainlobe.inventory.vocabulary.text import is_blank, tidy
from mainlobe.physics.decibels import from_db, to_db
from mainlobe.physics.model import IMPEDANCE_OHM

TEXT, LOW, HIGH, CODE, UNIT = map(pl.col, ("text", "low", "high", "code", "unit"))
ERROR_CELL = r"^(?:#(?:N/A|[A-Z_]+(?:/0)?[!?]|GETTING_DATA)|Err:5\d\d)$"

_CONVERSIONS: dict[str, Callable[[pl.Expr], pl.Expr]] = {
    "from_db": from_db,
    "to_db": to_db,
    "from_db_of_field": lambda db: from_db(db / 2),
    # These give the power density of a plane wave. A negative field stays out of range.
    "from_e_field": lambda field: field * field.abs() / IMPEDANCE_OHM,
    "from_h_field": lambda field: field * field.abs() * IMPEDANCE_OHM,
    "from_db_of_e_field": lambda db: from_db(db) / IMPEDANCE_OHM,
}
_NUMBER = r"[+-]?(?:[0-9]+(?:[ '][0-9]{3})*(?:[.,][0-9]+)*\.?|[.,][0-9]+)(?:e[+-]?[0-9]+)?"
_UNIT = r"(?:\b0\.1)?[a-z%°\p{Han}&&[^至到]]+?"
_QUANTITY = (
    rf"^(?P<first>{_NUMBER}) ?(?P<first_unit>{_UNIT})?"
    rf"(?: ?(?:-|~|至|到|\.\.) ?(?P<second>{_NUMBER}) ?(?P<second_unit>{_UNIT})?)?$"
)
# 1,800 and 1.800 can each be a decimal or a whole number.
_EITHER = r"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$"


def parse(
    text: pl.Series, decimal: str | None, unusual: Callable[[pl.DataFrame], pl.DataFrame]
) -> pl.DataFrame:
    """Return `text`, `low`, `high`, `unit` and `code` for each cell.

    Plain numbers are cast directly, which is quick. Each distinct other value is tidied and then
    read once by the function `unusual`.
    """
    plain = TEXT.cast(pl.Float64, strict=False)
    usable = plain.is_finite()
    if decimal in (",", BOTH_MARKS):
        usable &= ~TEXT.str.contains(_EITHER)
    frame = text.to_frame("text").with_columns(low=pl.when(usable).then(plain))
    odd = frame.filter(LOW.is_null() & ~is_blank(TEXT)).select(TEXT.unique())
    if odd.is_empty():
        nothing = pl.lit(None, pl.String)
        return frame.with_columns(high=LOW, unit=nothing, code=nothing)
    read = unusual(odd.select(tidy(TEXT))).with_columns(text=odd["text"])
    failed = LOW.is_null() | HIGH.is_null() | ~LOW.is_finite() | ~HIGH.is_finite()
    read = read.select(
        "text", "high", "unit",
        odd_low=LOW,
        code=pl.when(TEXT == UNCOMPUTED).then(pl.lit("uncomputed-formula"))
        .when(TEXT.str.contains(ERROR_CELL)).then(pl.lit("error-cell"))
        .when(TEXT.str.contains(r"^\d{4}-\d\d-\d\d|^\d+月\d+日$")).then(pl.lit("date-cell"))
        .otherwise(CODE.fill_null(pl.when(failed).then(pl.lit("unreadable")))),
    )  # fmt: skip
    return frame.join(read, on="text", how="left", maintain_order="left").select(
        "text", "unit", "code", low=LOW.fill_null(pl.col("odd_low")), high=HIGH.fill_null(LOW)
    )


def split_quantity(tidied: pl.DataFrame, field: Field, decimal: str | None) -> pl.DataFrame:
    """Read `40W` or `2 515～2 675 MHz` into its figures and its unit."""
    lowered = TEXT.str.replace_all("MW", "?", literal=True).str.to_lowercase()
    lowered = lowered.str.replace(r" ?to ?([-+0-9])", "~$1")
    about = any_of(data("words")["about"])
    remarks = any_of([*data("words")["about"], *(w for w in field.remarks if len(w) > 1)])
    lowered = lowered.str.replace(f"^{about} ?", "").str.replace(rf"(?:[ (]*{remarks}\)?)+$", "")
    parts = tidied.select(lowered.str.extract_groups(_QUANTITY)).unnest("text")
    first, second = pl.col("first"), pl.coalesce("second", "first")
    typed = pl.coalesce("second_unit", "first_unit").str.replace(".", "", literal=True)
    unit = typed.replace_strict(field.spellings, default=None, return_dtype=pl.String)
    mixed = pl.col("first_unit").replace_strict(field.spellings, default="") != unit
    open_mark = pl.any_horizontal(_mark_is_open(x, field, decimal) for x in (first, second))
    return parts.select(
        low=to_float(first, decimal),
        high=to_float(second, decimal),
        unit=unit,
        code=pl.when(
            typed.is_not_null() & (unit.is_null() | (mixed & pl.col("first_unit").is_not_null()))
        )
        .then(pl.lit("unreadable"))
        .when(open_mark)
        .then(pl.lit("ambiguous-number")),
    )


def _mark_is_open(number: pl.Expr, field: Field, decimal: str | None) -> pl.Expr:
    """Return whether a mark before three digits could be a decimal mark or a thousands mark."""
    if decimal == ",":
        return number.str.contains(_EITHER) & number.str.contains(".", literal=True)
    either = number.str.contains(_EITHER)
    if decimal != BOTH_MARKS:
        either &= number.str.contains(",", literal=True) & (decimal is None)
    # Thousands of degrees or decibels do not occur, so there the mark is a decimal mark.
    return either & (field.range[1] > 1000)


def to_float(number: pl.Expr, decimal: str | None) -> pl.Expr:
    bare = number.str.replace_all(r"[ ']", "")
    grouped = r"^[+-]?[1-9][0-9]{{0,2}}(?:[{0}][0-9]{{3}})+(?:[{1}][0-9]+)?$"
    single = bare.str.contains(_EITHER)
    return (
        pl.when(bare.str.contains(grouped.format(",", ".")) & (~single | (decimal == ".")))
        .then(bare.str.replace_all(",", ""))
        .when(bare.str.contains(grouped.format(".", ",")) & ~single)
        .then(bare.str.replace_all(".", "", literal=True).str.replace(",", "."))
        .otherwise(bare.str.replace(",", "."))
        .cast(pl.Float64, strict=False)
    )


def in_base_unit(frame: pl.DataFrame, field: Field, unit: pl.Expr) -> pl.DataFrame:
    """Convert to the field's first unit, and refuse values that are out of range.

    A cell's own unit is used if it has one. Otherwise the given `unit` is used.
    """
    frame = frame.with_columns(unit=UNIT.fill_null(unit))
    used = [field.family[name] for name in frame["unit"].unique() if name in field.family]

    def converted(value: pl.Expr) -> pl.Expr:
        result = pl.lit(None, pl.Float64)
        for each in used:
            linear = value if each.step == 1 else value / (1 / each.step)
            if each.convert:
                linear = _CONVERSIONS[each.convert](linear)
            result = (
                pl.when(each.name == UNIT).then(linear * each.scale + each.offset).otherwise(result)
            )
        return result

    given, (least, most) = LOW.is_not_null(), field.range
    low, high = converted(LOW), converted(HIGH)
    code = (
        pl.when(given & (UNIT.is_null() | (UNIT == UNCLEAR)))
        .then(pl.lit("ambiguous-unit"))
        .when((LOW > HIGH) | ((LOW != HIGH) & (not field.spans)))
        .then(pl.lit("unreadable"))
        .when(given & ~(low.is_between(least, most) & high.is_between(least, most)))
        .then(pl.lit("out-of-range"))
    )
    return settled(frame.select(low=low, high=high, code=CODE.fill_null(code)))


def settled(frame: pl.DataFrame) -> pl.DataFrame:
    """Remove the figures of every cell that has a problem."""
    return frame.select(pl.when(CODE.is_null()).then(pl.col("low", "high")), "code")


def read_quantity(
    text: pl.Series, field: Field, unit: str | pl.Expr | None, decimal: str | None
) -> pl.DataFrame:
    """Read a column of figures, each perhaps with a unit, in the field's first unit."""
    if not isinstance(unit, pl.Expr):
        plain = _all_plain(text, field, unit or field.unit, decimal)
        if plain is not None:
            return plain
    frame = parse(text, decimal, lambda odd: split_quantity(odd, field, decimal))
    default = unit if isinstance(unit, pl.Expr) else pl.lit(unit or field.unit, pl.String)
    return in_base_unit(frame, field, default)


def _all_plain(
    text: pl.Series, field: Field, unit: str | None, decimal: str | None
) -> pl.DataFrame | None:
    """Read the usual column, whose cells are empty or bare figures in range, without a query.

    Return None for any other column, and for one whose unit needs converting.
    """
    own = field.family.get(unit or "")
    if not own or own.convert or (own.step, own.scale, own.offset) != (1, 1, 0):
        return None
    figures = text.cast(pl.Float64, strict=False)
    if decimal in (",", BOTH_MARKS) or figures.null_count() > text.null_count():
        return None
    least, most = field.range
    # polars takes NaN as greater than any figure.
    if (figures < least).any() or (figures > most).any():
        return None
    code = pl.Series("code", [None], pl.String).new_from_index(0, len(text))
    return pl.DataFrame([figures.alias("low"), figures.alias("high"), code])
