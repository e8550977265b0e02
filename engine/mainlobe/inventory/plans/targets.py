"""Find the stations and the antenna rows that the lines of a plan mean.

A row is found by what it is, and never by its number. So a line still means the same antenna when
a corrected file has more rows, or has them in another order.
"""

import polars as pl

from mainlobe.inventory.linking import identity
from mainlobe.inventory.plans.settings import SETTINGS, gives, is_a, of_line
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.inventory.vocabulary.text import as_digits, tidy
from mainlobe.physics.geometry import POSITION

# `line` numbers the rows of all plans, and `part` the azimuths and bands that these list.
LINE, PART = pl.col("line"), pl.col("part")
AT_STATION = ["part", "station"]
SECTOR = [*POSITION, "azimuth_deg"]
SAME_DEG = SAME_M = 0.051
SAME_MHZ, SAME_POWER = 0.51, 0.002
IS_CHOSEN = pl.col("is_chosen")


def is_every_station(text: pl.Expr) -> pl.Expr:
    return tidy(text).str.to_lowercase().is_in(data("words")["every_station"])


def named_stations(lines: pl.DataFrame, stations: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Pair each `part` with each `station` that it names. `is_listed` is false for a `*`."""
    # A CSV file of ours has an apostrophe before a name that Excel would take for a formula.
    names = pl.col("station_id", "operator").str.replace(r"^'(\s*[=+@＝＋－＠-])", "$1")
    left, found = lines.select("part", "table", "source_row", names), []
    owners, operator = (
        stations.select("station", owner="operator_key").unique(),
        pl.col("operator_key"),
    )
    # An id may itself hold a comma or a space, so a cell is split only if it names no station.
    for item in (r"(?s).+", r"[^,;、，；|\n]+", r"\S+"):
        left = left.with_columns(pl.col("station_id").str.extract_all(item)).explode("station_id")
        left = identity.with_keys(left).filter(pl.col("station_key") != "").with_row_index("point")
        pairs = _one_each(identity.named_stations(left, stations), stations)
        several = left.join(pairs.filter(pl.col("point").is_duplicated()), on="point", how="semi")
        log.flag(several, "station_id", "error", "plan-stations", value=pl.col("station_id"))
        sure = left.join(pairs.filter(pl.col("point").is_unique()), on="point")
        left = left.join(pairs, on="point", how="anti")
        every = left.filter(is_every_station(pl.col("station_id"))).join(owners, how="cross")
        every = every.filter((operator == "") | (operator == pl.col("owner")))
        found += [
            sure.select(*AT_STATION, is_listed=True),
            every.select(*AT_STATION, is_listed=False),
        ]
        left = left.join(every, on="point", how="anti").drop("point", "station_key")
        if left.is_empty():
            break
    log.flag(left, "station_id", "error", "plan-station", name=pl.col("station_id"))
    return pl.concat(found).sort("is_listed").unique(AT_STATION, keep="last").sort(AT_STATION)


def _one_each(pairs: pl.DataFrame, stations: pl.DataFrame) -> pl.DataFrame:
    """Of several stations with one id, a line with no operator means the one that has none."""
    is_unnamed = pl.col("station").is_in(stations.filter(operator_key="")["station"].implode())
    return pairs.filter(is_unnamed | ~is_unnamed.any().over("point"))


def is_described() -> pl.Expr:
    """Return whether a row fits all the `old_` figures of the line beside it."""
    power = pl.coalesce("power_w", "declared_eirp_w")
    return pl.all_horizontal(
        of_line(name).is_null() | fits.fill_null(False)
        for name, fits in {
            "old_from_mhz": _overlaps(of_line("old_from_mhz"), of_line("old_to_mhz")),
            "old_azimuth_deg": turn_to(of_line("old_azimuth_deg")) <= SAME_DEG,
            "old_height_m": (pl.col("height_m") - of_line("old_height_m")).abs() <= SAME_M,
            "old_power_w": power.is_close(of_line("old_power_w"), rel_tol=SAME_POWER),
        }.items()
    )


def turn_to(azimuth: pl.Expr) -> pl.Expr:
    return ((pl.col("azimuth_deg") - azimuth + 180) % 360 - 180).abs()


def _overlaps(low: pl.Expr, high: pl.Expr) -> pl.Expr:
    """Return whether a row sends in a band. Two bands that only touch do not overlap."""
    start, end = pl.col("frequency_mhz"), pl.col("frequency_to_mhz")
    margin = pl.when(low < high, start < end).then(-1e-6).otherwise(SAME_MHZ)
    return (low - margin <= end) & (high + margin >= start)


def _is_same(column: str) -> pl.Expr:
    own, typed = (tidy(text).str.to_lowercase() for text in (pl.col(column), of_line(column)))
    return own.eq_missing(typed) | typed.is_null()


def chosen_rows(pairs: pl.DataFrame) -> pl.DataFrame:
    """Mark the rows that each line means as `is_chosen`, among all those of its stations.

    A frequency, an azimuth or an antenna's id may narrow a line or be its new value. Those that
    narrow it are taken out of what it `gives`.
    """

    def narrowed(rows: pl.DataFrame, setting: str, narrows: pl.Expr, fits: pl.Expr) -> pl.DataFrame:
        return rows.with_columns(narrows=narrows & gives(setting)).with_columns(
            IS_CHOSEN & (~pl.col("narrows") | fits.fill_null(False)),
            pl.when("narrows")
            .then(of_line("gives").list.filter(pl.element() != setting))
            .otherwise(of_line("gives")),
        )

    def has_several(*columns: str) -> pl.Expr:
        """Return whether the rows chosen so far differ in these columns, at some station."""
        return pl.struct(columns).filter(IS_CHOSEN).n_unique().over(AT_STATION) > 1

    def anywhere(holds: pl.Expr) -> pl.Expr:
        return (IS_CHOSEN & holds).any().over(LINE)

    is_antenna = of_line("antenna_id").is_not_null() & _is_same("antenna_id")
    rows = pairs.with_columns(
        is_chosen=is_described() & _is_same("site_id") & _is_same("district") & _may_be_meant()
    )
    # An id that no antenna has is that of the new one.
    rows = rows.with_columns(
        IS_CHOSEN & (_is_same("antenna_id") | (is_a("add") & ~anywhere(is_antenna)))
    )
    rows = narrowed(rows, "technology", is_a("set", "remove"), _is_same("technology"))
    in_band = _overlaps(of_line("frequency_mhz"), of_line("frequency_to_mhz"))
    rows = rows.with_columns(bands=has_several("frequency_mhz"))
    is_named = of_line("antenna_id").is_not_null() | of_line("old_azimuth_deg").is_not_null()
    by_band = is_a("replace") & (anywhere(in_band) | (anywhere(pl.col("bands")) & ~is_named))
    by_band = (by_band | is_a("set", "remove")) & of_line("old_from_mhz").is_null()
    rows = narrowed(rows, "frequency", by_band, in_band)
    # Nobody turns several sectors to one azimuth, unless that is all that the line says.
    rows = rows.with_columns(sectors=has_several("azimuth_deg"))
    says_more = is_a("replace") | (is_a("set") & (of_line("gives").list.len() > 1))
    by_sector = is_a("remove") | (says_more & anywhere(pl.col("sectors")))
    by_sector &= of_line("old_azimuth_deg").is_null()
    rows = narrowed(rows, "azimuth", by_sector, turn_to(of_line("azimuth_deg")) <= SAME_DEG)
    rows = rows.with_columns(IS_CHOSEN & (~is_a("remove") | _has_the_figures()))
    place, count = (own.over(AT_STATION) for own in (IS_CHOSEN.cum_sum(), IS_CHOSEN.sum()))
    is_nth = (place == of_line("nth")) & (count == of_line("among"))
    return rows.with_columns(IS_CHOSEN & is_nth.fill_null(True)).drop("narrows", "bands", "sectors")


def _may_be_meant() -> pl.Expr:
    """Return false for a row that is gone, and for one that is no sector to add a unit to."""
    is_there = pl.col("change").ne_missing("remove")
    is_sector = ~pl.col("indoor") & pl.col("technology").ne_missing("link")
    # If every row was removed, the new unit takes their places.
    best = 2 * is_sector + is_there
    is_host = (best == best.max().over(AT_STATION)) & (is_sector | pl.col("is_listed"))
    return pl.when(is_a("add")).then(is_host).otherwise(is_there)


def _has_the_figures() -> pl.Expr:
    """Return whether a row has every figure that a line gives."""
    fits = []
    for name, setting in SETTINGS.items():
        for column in setting.columns[: {"position": 4, "power": 2}.get(name, 1)]:
            own, typed = (each.cast(pl.String) for each in (pl.col(column), of_line(column)))
            figures = (each.cast(pl.Float64, strict=False) for each in (own, typed))
            is_near = pl.Expr.is_close(*figures, rel_tol=1e-7 if name == "position" else SAME_POWER)
            fits.append(~gives(name) | typed.is_null() | is_near.fill_null(own.eq_missing(typed)))
    return pl.all_horizontal(fits)


def report_unmatched(rows: pl.DataFrame, log: Log) -> None:
    """Log each line that fits no row: at a station that it lists, or at any if it says `*`."""
    is_first = pl.col("station") == pl.col("station").min().over(LINE)
    is_lost = ~IS_CHOSEN.any().over(LINE, "station") & (
        pl.col("is_listed") | (is_first & ~IS_CHOSEN.any().over(LINE))
    )
    has = pl.format("{} MHz {}°", *(_figure(name) for name in ("frequency_mhz", "azimuth_deg")))
    lost = (
        rows.filter(is_lost)
        .group_by("line", "station", maintain_order=True)
        .agg(
            of_line("table").first().alias("table"),
            of_line("source_row").first().alias("source_row"),
            of_line("narrowed_by").first().alias("field"),
            pl.col("station_id").first(),
            has=has.unique(maintain_order=True).head(12).str.join(", "),
        )
    )
    for (field,), own in lost.partition_by("field", as_dict=True).items():
        log.flag(own, field, "error", "plan-antenna", name=pl.col("station_id"), has=pl.col("has"))


def _figure(column: str) -> pl.Expr:
    return pl.col(column).round(1).pipe(as_digits).fill_null("-")
