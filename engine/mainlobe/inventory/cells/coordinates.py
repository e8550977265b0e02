"""Read latitudes and longitudes, in decimal degrees or in degrees, minutes and seconds."""

import polars as pl

from mainlobe.inventory.cells import numbers
from mainlobe.inventory.cells.numbers import TEXT
from mainlobe.inventory.vocabulary.fields import Field
from mainlobe.inventory.vocabulary.text import tidy

_PART = r"[0-9]+(?:[.,][0-9]+)?"
_SIDE = "[nsew]"
_ANGLE = (
    rf"^(?P<before>{_SIDE})?:? ?(?P<sign>[+-])? ?(?P<degrees>{_PART}(?:e[+-][0-9]+)?)"
    rf"(?:(?: ?[°度d:] ?|[ -])(?:(?P<minutes>{_PART})"
    rf"""(?:(?: ?['分:] ?|[ -])(?:(?P<seconds>{_PART}) ?(?:"|''|秒)?)?)?)?)?"""
    rf" ?(?P<after>{_SIDE})?$"
)
# A GPS receiver writes degrees and minutes as one figure: 3000.0162N is 30°00.0162'N.
_NMEA = r"^\s*(\d{2,3})(\d\d\.\d+)[ ,]*([NSEWnsew])\s*$"
_NO_FIX = r"^0+\.0+ ?[XY]$"
_SIDES = {"北纬": "n", "南纬": "s", "东经": "e", "西经": "w"}


def read_coordinate(text: pl.Series, field: Field, unit: str | None) -> pl.DataFrame:
    own_sides = ["n", "s"] if field.name == "latitude" else ["e", "w"]
    if unit == "dms":
        text = text.to_frame("text").select(_unpacked(tidy(TEXT))).to_series()
    elif text.str.contains(f"{_NMEA}|{_NO_FIX}").any():
        text = text.str.replace(_NMEA, "${1}°${2}'${3}").str.replace(_NO_FIX, "")
    frame = numbers.parse(text, ".", lambda odd: _angles(odd, own_sides))
    return numbers.in_base_unit(frame, field, pl.lit(unit or field.unit))


def _unpacked(text: pl.Expr) -> pl.Expr:
    """Put the marks into packed angles: 30.30313 and 303031.3 both become 30°30'31.3"."""
    figure = text.str.extract(r"^\D*?(\d+(?:[.,]\d+)?)[ NSEWnsew]*$").str.replace(",", ".")
    whole = figure.str.extract(r"^(\d+)")
    fraction = figure.str.extract(r"\.(\d+)").fill_null("0")
    digits = fraction.str.pad_end(4, "0")
    marked = (
        pl.when(whole.str.len_chars() <= 3)
        .then(whole + digits.str.replace(r"^(..)(..)(.*)", "°${1}'${2}.${3}0\""))
        .otherwise(whole.str.replace(r"^(.+)(..)(..)$", "${1}°${2}'${3}.") + fraction + '"')
    )
    before, after = text.str.extract(r"^(\D*)"), text.str.extract(r"(\D*)$")
    return pl.coalesce(before + marked + after, text).alias("text")


def _angles(tidied: pl.DataFrame, own_sides: list[str]) -> pl.DataFrame:
    # An s means seconds only after minutes that are marked m. Anywhere else it means south.
    text = TEXT.str.replace(rf"([0-9])m ?({_PART})s", "${1}'${2}\"").str.to_lowercase()
    parts = tidied.select(text.str.replace_many(_SIDES).str.extract_groups(_ANGLE)).unnest("text")
    degrees, minutes, seconds = (
        pl.col(name).str.replace(",", ".").cast(pl.Float64)
        for name in ("degrees", "minutes", "seconds")
    )
    side, minus = pl.coalesce("before", "after"), pl.col("sign").eq_missing("-")
    size = degrees + minutes.fill_null(0) / 60 + seconds.fill_null(0) / 3600
    value = pl.when(minus | side.is_in(["s", "w"])).then(-size).otherwise(size)
    malformed = (
        (minutes >= 60)
        | (seconds > 60)
        | (minutes.is_not_null() & (degrees % 1 != 0))
        | (seconds.is_not_null() & (minutes % 1 != 0))
    )
    return parts.select(
        low=value,
        high=value,
        unit=pl.lit("deg"),
        code=pl.when(malformed)
        .then(pl.lit("unreadable"))
        .when(~side.is_in(own_sides))
        .then(pl.lit("swapped-coordinates"))
        .when((minus & side.is_in(["n", "e"])) | (pl.col("before") != pl.col("after")))
        .then(pl.lit("contradictory-sign")),
    )
