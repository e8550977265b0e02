"""Read floors in words, such as `10F`, `十楼` or `3rd floor`, in a cell or within a description."""

import polars as pl

from mainlobe.frames.reading import DescribedFloors, ParsedCells
from mainlobe.inventory.cells import numbers
from mainlobe.inventory.cells.numbers import TEXT
from mainlobe.inventory.cells.numerals import with_digits
from mainlobe.inventory.vocabulary.fields import Field, any_of, data
from mainlobe.inventory.vocabulary.text import tidy

_ORDINAL = r"(?:st|nd|rd|th)"


def _words(name: str) -> str:
    return any_of(data("words")["floors"][name])


def _plain(text: pl.Expr) -> pl.Expr:
    return with_digits(tidy(text).str.to_lowercase())


def read_floors(text: pl.Series, field: Field, decimal: str | None, top: pl.Series) -> ParsedCells:
    """Read a floor, or a number of floors, as a range. `top` is the row's top floor, if known.

    A roof counts as the floor above the top one.
    """

    def unusual(tidied: pl.DataFrame) -> pl.DataFrame:
        one = rf"(?:{_words('before')} ?)?\d+(?:[.,]\d+)?{_ORDINAL}?(?:[ -]?{_words('after')})?"
        plain = _plain(TEXT).str.replace(f"^{any_of(data('words')['about'])} ?", "")
        listed = plain.str.contains(rf"^{one}(?: ?(?:[-~/,;至到]|to) ?{one})*{_words('roof')}?$")
        low_down = rf"^(?:{_words('ground')}|{_words('below')} ?\d+ ?{_words('after')}?)$"
        figures = plain.str.extract_all(r"\d+(?:\.\d+)?").cast(pl.List(pl.Float64), strict=False)
        on_roof = plain.str.contains(f"{_words('roof')}$") & (field.name == "floor")
        low, high = (
            pl.when(plain.str.contains(low_down)).then(1.0).when(listed).then(end + on_roof)
            for end in (figures.list.min(), figures.list.max())
        )
        nothing = pl.lit(None, pl.String)
        return tidied.select(
            low=low if field.spans else high, high=high, unit=nothing, code=nothing
        )

    if top.count():
        word = _plain(pl.lit(text))
        text = pl.select(
            pl.when(word.str.contains(f"^{_words('top')}$")).then(top)
            .when(word.str.contains(f"^{_words('roof')}$")).then(top + 1)
            .cast(pl.String).fill_null(text)
        ).to_series()  # fmt: skip
    frame = numbers.parse(text, decimal, unusual)
    if field.name == "floor":
        frame = frame.with_columns(pl.col("low", "high").clip(1))
    return numbers.in_base_unit(frame, field, pl.lit(field.unit))


def described(text: pl.Series) -> DescribedFloors | None:
    """Find the floor in descriptions such as `居民楼10层阳台`. Return None if none has one."""
    high_up = f"(?:{_words('roof')}|{_words('top')})"
    hint = rf"(?i)[层楼樓層室]|floor|store?y|\d/?f\b|{high_up}"
    distinct = text.filter(text.str.contains(hint)).unique().to_frame("text")
    if distinct.is_empty():
        return None
    # Neither a basement nor the `3f` in a long hexadecimal id is a floor above the ground.
    cleaned = _plain(TEXT).str.replace_all(r"(?:地下|负|\bb) ?\d+|[0-9a-f-]{16,}", " ")
    # Room 1502 may be on floor 15.
    cleaned = cleaned.str.replace_all(r"(^|\D)(\d{1,2})\d\d ?室", "$1 ${2}楼")
    plain, floor, floors, maybe, on_roof = map(
        pl.col, ("plain", "floor", "floors", "maybe", "on_roof")
    )

    def greatest(pattern: str, within: pl.Expr = plain) -> pl.Expr:
        found = within.str.extract_all(pattern).list.eval(pl.element().str.extract(r"(\d+)"))
        figure = found.cast(pl.List(pl.Float64), strict=False).list.max()
        return pl.when(figure.is_between(1, 250)).then(figure)

    storeys = rf"\d+(?:[层層f]{_words('building')}|[ -](?:store?ys?|stories|floors)\b)"
    rest = plain.str.replace_all(storeys, " ")
    clear = rf"\d+(?:[层層]|/?f(?:[^a-z]|$)|{_ORDINAL} floor)|\bfloor ?\d+|[楼栋幢座厦舍宅]\d+楼"
    aloft = plain.str.contains(rf"(?:^|[^a-z]){high_up}(?:[^a-z]|$)")
    said = distinct.with_columns(plain=cleaned).with_columns(
        floor=greatest(clear, rest),
        floors=greatest(storeys),
        maybe=greatest(r"\d+楼", rest),
        on_roof=plain.str.contains(rf"(?:^|[^a-z]){_words('roof')}(?:[^a-z]|$)"),
    )
    found = said.select(
        TEXT,
        floor=pl.coalesce(floor, pl.when(on_roof).then(floors), maybe) + on_roof,
        floors=pl.when(floor.is_null(), ~on_roof).then(floors),
        unsure=pl.coalesce(floor, floors).is_null() & (maybe.is_not_null() | aloft),
    )
    return (
        text.to_frame("text").join(found, on="text", how="left", maintain_order="left").drop("text")
    )
