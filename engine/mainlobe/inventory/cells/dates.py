"""Read dates as people type them."""

from datetime import date

import polars as pl

from mainlobe.inventory.cells.numbers import TEXT
from mainlobe.inventory.vocabulary.text import tidy

EXCEL_DAY_ZERO = date(1899, 12, 30)
FORMS = ("%Y-%m-%d", "%Y%m%d", "%d-%b-%Y", "%d-%B-%Y", "%b-%d-%Y", "%B-%d-%Y")
# Of a span of days, or of a day with hours and weather after it, this finds the first day.
_YEAR_FIRST = r"^\D*((?:19|20)\d\d ?[-/.年] ?\d{1,2} ?[-/.月] ?\d{1,2})(?:\D|$)"


def read_minutes(text: pl.Series) -> pl.Series:
    """Return the time of day in minutes, for each cell that has one."""
    clock = tidy(TEXT).str.extract_groups(r"(?:^|[^\d:])(\d{1,2}):(\d\d)(?::(\d\d))?")
    hours, minutes, seconds = (clock.struct[n].cast(pl.Float64, strict=False) for n in range(3))
    later = pl.when(TEXT.str.contains("(?i)pm|下午"), hours < 12).then(12).otherwise(0)
    minute = 60 * (hours + later) + minutes + seconds.fill_null(0) / 60
    # A spreadsheet gives midnight for a cell that holds only a day.
    return text.to_frame("text").select(minute=pl.when(minute > 0).then(minute)).to_series()


def read_dates(text: pl.Series) -> pl.Series:
    """Return each date, or null if it cannot be read.

    If day and month could be either way round, the column's other dates decide. If they do not, the
    earlier date is taken.
    """
    plain = (
        pl.coalesce(tidy(TEXT).str.extract(_YEAR_FIRST), tidy(TEXT))
        .str.replace(r"[ T日]\s*\d{1,2}[:时].*$|日$", "")
        .str.replace_all(r"[/.年月, ]+", "-")
    )
    plain = plain.str.strip_suffix("-").str.replace(r"^(\d{4}-\d{1,2})$", "$1-1")
    frame = text.to_frame("text").with_columns(plain=plain)

    def parsed(form: str) -> pl.Expr:
        day = pl.col("plain").str.to_date(form, strict=False)
        return pl.when(day.dt.year().is_between(1950, 2200)).then(day)

    day_first, month_first = parsed("%d-%m-%Y"), parsed("%m-%d-%Y")
    only_days = (day_first.is_not_null() & month_first.is_null()).any()
    only_months = (month_first.is_not_null() & day_first.is_null()).any()
    either = (
        pl.when(only_days & ~only_months).then(day_first)
        .when(only_months & ~only_days).then(month_first)
        .otherwise(pl.min_horizontal(day_first, month_first))
    )  # fmt: skip
    serial = TEXT.cast(pl.Float64, strict=False)
    days = pl.when(serial.is_between(20_000, 80_000)).then(serial).cast(pl.Int64)
    counted = (pl.lit(EXCEL_DAY_ZERO) + pl.duration(days=days)).cast(pl.Date)
    return frame.select(date=pl.coalesce(counted, *map(parsed, FORMS), either)).to_series()
