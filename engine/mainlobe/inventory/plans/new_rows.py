"""Make the antenna rows that a plan's lines set or add, from the rows that stand beside them."""

import polars as pl

from mainlobe.frames.declaration import names_of
from mainlobe.frames.inventory import NEIGHBOURHOOD
from mainlobe.inventory.plans.settings import OF_THE_MOUNT, SETTINGS, Setting, gives, is_a, of_line
from mainlobe.inventory.plans.targets import SECTOR, turn_to
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.physics.decibels import from_db

# A row with this among its assumptions is not what any reading measured.
CHANGED = "changed"
# An added row has these from its station in any case.
OF_THE_STATION = (
    "station", "station_id", "station_key", "operator", "operator_key", "name", "site_id",
    "district", *names_of(NEIGHBOURHOOD),
)  # fmt: skip
# A row's assumptions list the new values of these settings.
LISTED = {
    "power_w": "power", "eirp_w": "power", "azimuth_deg": "azimuth", "downtilt_deg": "downtilt",
}  # fmt: skip
TILT, MECHANICAL = pl.col("downtilt_deg"), pl.col("mechanical_tilt_deg")


def _overlaid(settings: dict[str, Setting]) -> dict[str, pl.Expr]:
    return {
        column: pl.when(gives(name)).then(of_line(column)).otherwise(column)
        for name, setting in settings.items()
        for column in setting.columns
    }


def _kept_topics(settings: dict[str, Setting]) -> pl.Expr:
    """List the topics of the settings that a line leaves as they are."""
    kept = [pl.when(~gives(n)).then(pl.lit(t)) for n, own in settings.items() for t in own.topics]
    return pl.concat_list(kept).list.drop_nulls()


def altered(rows: pl.DataFrame) -> pl.DataFrame:
    """Return the rows with their lines' settings, and the `topics` of doubts that still hold."""
    values = _overlaid(SETTINGS) | _power() | _tilt()
    for name in ("least_power_factor", "most_power_factor"):
        values[name] = (pl.col(name).fill_null(1) * of_line(name)).fill_null(pl.col(name))
    marks = [
        pl.when(gives(setting)).then(f"{name}=" + _figure(name)) for name, setting in LISTED.items()
    ]
    is_outdated = pl.element().str.contains("^(power|eirp)_w=")
    earlier = pl.col("assumed")
    earlier = pl.when(gives("power")).then(earlier.list.filter(~is_outdated)).otherwise(earlier)
    ended = [pl.when(gives(n)).then(pl.lit(t)) for n, own in SETTINGS.items() for t in own.topics]
    return rows.with_columns(
        **values,
        change=pl.col("change").fill_null("set"),
        assumed=pl.concat_list(earlier, pl.when(~pl.col("planned")).then(pl.lit(CHANGED)), *marks)
        .list.drop_nulls()
        .list.unique(maintain_order=True),
        problem=pl.coalesce(of_line("problem"), "problem"),
        is_unsound=pl.col("is_unsound") | of_line("is_unsound"),
        topics=pl.concat_list(ended).list.drop_nulls(),
        keeps_topics=False,
    )


def _figure(name: str) -> pl.Expr:
    value = of_line("declared_eirp_w" if name == "eirp_w" else name)
    return value.round_sig_figs(6).pipe(as_digits)


def _power() -> dict[str, pl.Expr]:
    """Let a filed EIRP rise and fall with the power, the gain and the feeder loss."""
    power, eirp = of_line("power_w"), of_line("declared_eirp_w")
    gain_db = (of_line("gain_dbi") - pl.col("gain_dbi")).fill_null(0)
    gain_db -= (of_line("loss_db") - pl.col("loss_db").fill_null(0)).fill_null(0)
    scaled = pl.col("declared_eirp_w") * from_db(gain_db)
    scaled = pl.when(gives("power")).then(scaled * power / pl.col("power_w")).otherwise(scaled)
    return {"declared_eirp_w": eirp.fill_null(scaled)}


def _tilt() -> dict[str, pl.Expr]:
    """Keep the part of a tilt that a line does not give. A new total tips the antenna itself."""
    ends = {
        end: pl.when(gives("mechanical_tilt")).then(of_line(end) + pl.col(end) - MECHANICAL)
        .when(gives("electrical_tilt")).then(of_line(end) + MECHANICAL)
        .when(gives("downtilt")).then(of_line(end))
        .otherwise(end)
        for end in ("downtilt_deg", "downtilt_to_deg")
    }  # fmt: skip
    is_total = gives("downtilt") & of_line("mechanical_tilt_deg").is_null()
    tipped = MECHANICAL + (of_line("downtilt_deg") - TILT).fill_null(0)
    return ends | {
        "mechanical_tilt_deg": pl.when(is_total, pl.col("downtilt_to_deg") == TILT).then(tipped)
        .when(gives("downtilt"), ~is_total, ~gives("electrical_tilt"))
        .then(of_line("mechanical_tilt_deg"))
        .otherwise(MECHANICAL),
        "partial_tilt": pl.col("partial_tilt") & (~gives("downtilt") | gives("mechanical_tilt")),
    }  # fmt: skip


def why_not_set() -> dict[str, pl.Expr]:
    """Return, by the code of each problem, when a row cannot take the settings of its line."""
    has_no_gain = pl.coalesce(of_line("gain_dbi"), "gain_dbi").is_null()
    has_no_eirp = of_line("declared_eirp_w").is_null() & (
        pl.col("power_w").is_null() | pl.col("declared_eirp_w").is_null()
    )
    is_part = gives("mechanical_tilt") | gives("electrical_tilt")
    return {
        "plan-sets-nothing": of_line("gives").list.len() == 0,
        "plan-twice": pl.col("row_number").is_duplicated()
        & (gives("azimuth") | gives("frequency")),
        "plan-power": of_line("power_w").is_not_null() & has_no_gain & has_no_eirp,
        "plan-tilt": is_part & MECHANICAL.is_null(),
    }


def added(rows: pl.DataFrame, columns: list[str]) -> pl.DataFrame:
    """Return a new row for each sector among these rows, or one if the line gives an azimuth.

    Where a sector's rows differ, the new one is mounted like the one nearest in frequency.
    """
    keeps_band = is_a("replace") & of_line("frequency_mhz").is_null() & ~gives("frequency")
    sector = pl.struct(*SECTOR, band=pl.when(keeps_band).then("frequency_mhz"))
    rows = (
        rows.with_columns(group=pl.when(~gives("azimuth")).then(sector))
        .sort(
            "part",
            "station",
            pl.when(gives("azimuth")).then(turn_to(of_line("azimuth_deg"))),
            ~pl.col("has_position") | pl.col("height_m").is_null(),
            (pl.col("frequency_mhz") - of_line("frequency_mhz")).abs(),
            "height_m",
            "downtilt_deg",
            *SECTOR,
            nulls_last=True,
        )
        .unique(["part", "station", "group"], keep="first", maintain_order=True)
        .sort("part", "station", *SECTOR, nulls_last=True, maintain_order=True)
    )
    values = {name: of_line(name) for name in columns if f"line {name}" in rows.columns}
    values |= {name: pl.col(name) for name in OF_THE_STATION} | _overlaid(OF_THE_MOUNT)
    for name in ("frequency_mhz", "frequency_to_mhz", "technology"):
        values[name] = (
            pl.when(keeps_band).then(of_line(name).fill_null(pl.col(name))).otherwise(values[name])
        )
    is_lost = ~gives("position") & ~pl.col("has_position")
    is_ones = (pl.len().over("part", "station") == 1) | (
        of_line("antenna_id") == pl.col("antenna_id")
    )
    numbered = pl.format(
        "{}/{}", of_line("antenna_id"), pl.int_range(1, pl.len() + 1).over("part", "station")
    )
    values |= {
        "antenna_id": pl.when(is_ones).then(of_line("antenna_id")).otherwise(numbered),
        "problem": of_line("problem").fill_null(pl.when(is_lost).then("problem")),
        "screened": pl.col("screened") & ~gives("height"),
        # The tilt that it takes is the total. How the filed antenna comes by it does not matter.
        "mechanical_tilt_deg": of_line("mechanical_tilt_deg"),
        "planned": pl.lit(True),
        "is_absent": pl.lit(False),
        "topics": pl.concat_list(
            _kept_topics(OF_THE_MOUNT), pl.lit("site_id"), pl.when(is_lost).then(pl.lit("error"))
        ).list.drop_nulls(),
        "keeps_topics": pl.lit(True),
    }
    marks = {f"station_{name}": ~gives(name) for name in ("height", "downtilt")}
    return rows.with_columns(**values).with_columns(
        assumed=with_assumptions(marks | {CHANGED: is_a("replace")})
    )
