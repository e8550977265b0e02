"""Read a cell that holds several figures: a list, a sum such as `3+6`, or a product such as `2×40`.

Each function here takes a parser of single figures, and tries again where that one fails.
"""

from collections.abc import Callable
from functools import partial

import polars as pl

from mainlobe.inventory.cells.numbers import CODE, HIGH, LOW, TEXT, settled
from mainlobe.inventory.vocabulary.fields import Field, any_of, data
from mainlobe.inventory.vocabulary.text import is_blank, tidy

Parser = Callable[[pl.Series], pl.DataFrame]
LIST, PLUS, TIMES = r"[/;|\\]|, ", r"\+", r"[×✕*]|[xX]"
# In a product, a count of channels or carriers is one of these.
LIKELY_COUNTS = [*range(1, 13), 16, 32, 64, 128]
ITEM = pl.col("item")
_TRAILING_UNIT = r"[0-9] ?([\p{L}°]+)$"


def items(text: pl.Expr, separator: str = LIST) -> pl.Expr:
    """Split each cell into a list. A unit at the end, as in `40/60 W`, is that of every item."""
    parts = text.str.replace_all(rf" ?(?:{separator}) ?", "\0").str.strip_chars_end("\0")
    unit = parts.str.extract(_TRAILING_UNIT).fill_null("")
    marked = parts.str.replace_all("([0-9])\0", "${1}\1\0").str.split("\1")
    return marked.list.join(unit).str.split("\0")


def read(text: pl.Series, field: Field, single: Parser, powers: str = "add") -> pl.DataFrame:
    """Read each cell as one figure of this field, or else as several.

    Listed powers add up, unless `powers` is `each`. Then the greatest is taken. Listed tilts are a
    range. Any other list must repeat one figure.
    """
    is_power, is_tilt = field.units == "power", field.name.endswith("tilt")
    if is_power:
        single = partial(_retried, single=single, split=_factors, combine=_product)
    if is_power or is_tilt or field.name == "height":
        split = _parts_of_tilt if is_tilt else partial(items, separator=PLUS)
        single = partial(_retried, single=single, split=split, combine=_sum)
    of_powers = _sum if powers == "add" else _greatest
    if is_power:
        return _retried(text, single, fed_ports, of_powers)
    return _retried(text, single, items, _range if is_tilt else _same)


def fed_ports(text: pl.Expr) -> pl.Expr:
    """Split a list of powers. An entry that is blank or 0, as in `;;47;47`, is an idle port."""
    by_commas = pl.when(text.str.count_matches(",") > 1, ~text.str.contains(r"[/;|\\]"))
    listed = items(by_commas.then(text.str.replace_all(",", ";")).otherwise(text))
    is_idle = is_blank(pl.element()) | pl.element().str.contains(r"^0(?:\.0+)? ?[wW]?$")
    return listed.list.filter(~is_idle)


def _retried(
    text: pl.Series,
    single: Parser,
    split: Callable[[pl.Expr], pl.Expr],
    combine: Callable[[pl.DataFrame], pl.DataFrame],
) -> pl.DataFrame:
    found = single(text)
    if not found["code"].count():
        return found
    failed = text.filter(found["code"] == "unreadable").unique().to_frame("text")
    parts = failed.with_columns(item=split(tidy(TEXT)))
    parts = parts.filter(ITEM.list.first() != tidy(TEXT)).explode("item")
    if parts.is_empty():
        return found
    parts = parts.hstack(single(parts["item"]))
    whole = combine(parts.with_columns(CODE.fill_null(pl.when(LOW.is_null()).then(_UNREADABLE))))
    found = found.with_columns(text=text)
    return settled(found.update(whole, on="text", include_nulls=True, maintain_order="left"))


_UNREADABLE = pl.lit("unreadable")
_FIRST_CODE = CODE.drop_nulls().first()


def _sum(parts: pl.DataFrame) -> pl.DataFrame:
    return parts.group_by("text").agg(LOW.sum(), HIGH.sum(), _FIRST_CODE)


def _greatest(parts: pl.DataFrame) -> pl.DataFrame:
    return parts.group_by("text").agg(LOW.max(), HIGH.max(), _FIRST_CODE)


def _range(parts: pl.DataFrame) -> pl.DataFrame:
    return parts.group_by("text").agg(LOW.min(), HIGH.max(), _FIRST_CODE)


def _same(parts: pl.DataFrame) -> pl.DataFrame:
    differ = (LOW.n_unique() > 1) | (HIGH.n_unique() > 1)
    code = _FIRST_CODE.fill_null(pl.when(differ).then(_UNREADABLE))
    return parts.group_by("text").agg(LOW.min(), HIGH.max(), code)


def _parts_of_tilt(text: pl.Expr) -> pl.Expr:
    labels = any_of(data("words")["tilt_parts"])
    bare = text.str.replace_all(rf"(?i)(^|\+) ?{labels}:?|\(?{labels}\)? ?(\+|$)", "${1}${2}")
    return items(bare, PLUS)


def _factors(text: pl.Expr) -> pl.Expr:
    return text.str.replace_all(rf" ?(?:{TIMES}) ?", "\0").str.split("\0")


def _product(parts: pl.DataFrame) -> pl.DataFrame:
    """Try each factor as the power, with the others as counts.

    In watts every choice gives the same. In decibels the likely counts must single one out.
    """
    count = pl.when(ITEM.str.contains(r"^[1-9][0-9]{0,2}$")).then(ITEM).cast(pl.Float64)

    def holds_for_the_others(test: pl.Expr) -> pl.Expr:
        fails = ~test.fill_null(False)
        return fails.sum().over("text") == fails.cast(pl.UInt32)

    choices = parts.with_columns(
        total=LOW * count.product().over("text") / count.fill_null(1),
        possible=holds_for_the_others(count > 0),
        likely=holds_for_the_others(count.cast(pl.Int64).is_in(LIKELY_COUNTS)),
    ).filter("possible", pl.col("likely") | ~pl.col("likely").any().over("text"))
    total = pl.col("total")
    differ = total.max() > 1.001 * total.min()
    code = _FIRST_CODE.fill_null(pl.when(differ).then(_UNREADABLE))
    return choices.group_by("text").agg(code, low=total.max(), high=total.max())


def is_multiplied_by(text: pl.Expr, count: pl.Expr) -> pl.Expr:
    """Return whether a cell is a product with this count as a factor, as `4×40` is with 4."""
    factors = _factors(tidy(text))
    wanted = count.cast(pl.Int64, strict=False).cast(pl.String)
    return ((factors.list.len() > 1) & factors.list.contains(wanted)).fill_null(False)


def may_be_two_figures(text: pl.Expr, field: str) -> pl.Expr:
    """Return whether a comma may part two azimuths or two frequencies, as in `0,180`."""
    first, second = _halves(text)
    if field == "azimuth":
        return (first <= 360) & (second <= 360) & ~second.is_between(1, 9)
    return first.is_between(600, 7125) & second.is_between(600, 7125)


def is_two_figures(text: pl.Expr, field: str, decimal: str | None) -> pl.Expr:
    """Return whether that is sure: no azimuth has three decimals, unless commas are the mark."""
    return (
        may_be_two_figures(text, field) & (_halves(text)[1] >= 100) & ("," not in (decimal or ""))
    )


def is_ambiguous(text: pl.Expr, field: str, decimal: str | None) -> pl.Expr:
    """Return whether such a comma could as well be the table's decimal mark, or not be."""
    first, second = _halves(text)
    usual = second < 100 if field == "azimuth" else (second < 1000) & (first % 50 != 0)
    return may_be_two_figures(text, field) & ~(usual & ("," in (decimal or "")))


def _halves(text: pl.Expr) -> tuple[pl.Expr, pl.Expr]:
    pair = r"^([0-9]{1,4})°?,(0|[1-9][0-9]{0,3}) ?(?:°|(?i:mhz))?$"
    return text.str.extract(pair, 1).cast(pl.Int64), text.str.extract(pair, 2).cast(pl.Int64)
