"""Prepare each antenna row: its power, its beam, its limit and its distances."""

from typing import Annotated

import polars as pl

from mainlobe.assess.criteria import Criteria, LimitTable
from mainlobe.assess.preparation.conditions import is_left_out
from mainlobe.assess.preparation.directions import (
    USED_TILT,
    USED_TILT_TO,
    gain_range,
    with_direction,
)
from mainlobe.assess.preparation.operators import as_licensee, share_of
from mainlobe.assess.scenario import WORST, Scenario
from mainlobe.frames.declaration import Extended
from mainlobe.frames.inventory import Antennas
from mainlobe.frames.network import AntennaDistances, PreparedAntennas
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics import model
from mainlobe.physics.decibels import from_db
from mainlobe.rules import limits
from mainlobe.rules.schema import Method

LOW_MHZ, HIGH_MHZ = pl.col("frequency_mhz"), pl.col("frequency_to_mhz")
SITE_FACTOR = pl.col("site_factor")


def note_gaps(rows: Antennas, criteria: Criteria, points_have_ground: bool) -> Antennas:
    """Add to each row's `assumed` list the name of every value that will be assumed for it."""
    gaps = _gaps(criteria.basis, points_have_ground) | _averaging_notes(criteria)
    return rows.with_columns(assumed=with_assumptions(gaps))


def prepare(
    rows: Antennas, criteria: Criteria, scenario: Scenario = WORST
) -> Extended[PreparedAntennas]:
    """Add each row's EIRP, its beam's shape, and its exposure at one metre.

    Open values take the ends that the scenario names.
    """
    return prepare_lazily(rows.lazy(), criteria, scenario).collect(engine="in-memory")


def prepare_lazily(
    rows: Annotated[pl.LazyFrame, Antennas], criteria: Criteria, scenario: Scenario = WORST
) -> Annotated[pl.LazyFrame, Extended[PreparedAntennas]]:
    """Do the same as `prepare`, for rows that may not fit in memory."""
    favourable = scenario.is_favourable
    return (
        rows.pipe(_with_power, criteria.method, criteria.basis, favourable)
        .pipe(with_direction, criteria.method, favourable)
        .with_columns(licensee=as_licensee(pl.col("operator_key"), criteria.rules))
        .pipe(_with_figures_at_1_m, criteria, favourable)
    )


def _averaging_notes(criteria: Criteria) -> dict[str, pl.Expr]:
    notes: dict[str, pl.Expr] = {}
    for name in limits.AVERAGING:
        used = pl.min_horizontal(
            limits.averaging(table.method, name, LOW_MHZ, HIGH_MHZ)
            for table in criteria.limit_tables
        )
        notes |= {name: used < 1, f"{name}_refused": pl.col(name) < used}
    return notes


def _gaps(basis: str, points_have_ground: bool) -> dict[str, pl.Expr]:
    def blank(name: str) -> pl.Expr:
        return pl.col(name).is_null()

    return {
        "azimuth_deg": blank("azimuth_deg") & pl.col("h_beamwidth_deg").ne_missing(360),
        "h_beamwidth_deg": blank("h_beamwidth_deg"),
        "height_m": blank("height_m"),
        "downtilt_deg": blank("downtilt_deg") | pl.col("partial_tilt"),
        "v_beamwidth_deg": blank("v_beamwidth_deg"),
        "gain_dbi": blank("gain_dbi") & ~blank("declared_eirp_w"),
        "load": blank("load") & (basis == "actual"),
        "ground_elevation_m": blank("ground_elevation_m") & points_have_ground,
    }


def _with_power(rows: pl.LazyFrame, method: Method, basis: str, favourable: bool) -> pl.LazyFrame:
    declared, gain, indoor = pl.col("declared_eirp_w"), pl.col("gain_dbi"), pl.col("indoor")
    power, share = pl.col("power_w"), pl.lit(1.0)
    if basis == "actual":
        share = model.actual_share(pl.col("load"), pl.col("ssb_rb"), pl.col("total_rb"))
    least, most = gain_range(method)
    used, opposite = (least, most) if favourable else (most, least)
    factor = pl.col("least_power_factor" if favourable else "most_power_factor").fill_null(1)
    nominal = model.eirp_w(power, used, pl.col("loss_db").fill_null(0))
    assumed_gain = pl.when(declared.is_not_null()).then(method.assumed_gain_dbi)
    return rows.with_columns(
        gross_eirp_w=pl.max_horizontal(declared, model.eirp_w(power, used, pl.lit(0))) * factor,
        input_power_w=_input_power_w(favourable) * factor,
        power_w=power * share,
        eirp_w=pl.max_horizontal(declared, nominal) * share * factor,
        has_no_gain=gain.is_null(),
        gain_dbi=gain.fill_null(assumed_gain),
        # Where a filed EIRP fixes the main lobe, a lower gain only means more scatter.
        used_gain_dbi=pl.when(declared > nominal.fill_null(0))
        .then(opposite)
        .otherwise(used)
        .fill_null(assumed_gain),
        out_of_scope=(indoor & (method.indoor == "exempt")) | pl.col("is_absent"),
        indoor_loss_db=pl.when(indoor).then(method.indoor_loss_db).otherwise(0.0),
    )


def _input_power_w(favourable: bool) -> pl.Expr:
    """Return the nominal power, which a filed EIRP implies by the gain if none is filed.

    With no gain either, it may be anything from 0 dBi up to the most that a sector can have.
    """
    unknown = data("open_values")["gain"]["sector"]["ceiling_dbi"] if favourable else 0
    from_eirp = pl.col("declared_eirp_w") * from_db(-pl.col("gain_dbi").fill_null(unknown))
    return pl.coalesce("power_w", from_eirp)


def _with_figures_at_1_m(rows: pl.LazyFrame, criteria: Criteria, favourable: bool) -> pl.LazyFrame:
    """Add each limit table's limit, and the row's lobe and floor at one metre as ratios to it."""
    held_to, lobes, floors = {}, {}, {}
    for table in criteria.limit_tables:
        held_to[table.limit] = pl.lit(1.0)
        if table.rows:
            held_to[table.limit] = own_limit_w_m2(table, criteria, (LOW_MHZ, HIGH_MHZ), favourable)
        lobes[table.lobe] = model.density_at_1_m(_effective_eirp_w(table)) / pl.col(table.limit)
        if table.without:
            lobes[table.lobe] *= ~is_left_out(table.without, favourable)
        gains = pl.col("used_gain_dbi"), table.method.floor_gain_dbi
        has_floor = table.method.model == "envelope"
        floors[table.floor] = model.floor_at_1_m(pl.col(table.lobe), *gains) * float(has_floor)
    known = pl.all_horizontal(pl.col(*lobes, *floors).is_finite()).fill_null(False)
    return (
        rows.with_columns(**held_to)
        .with_columns(**lobes)
        .with_columns(**floors)
        .with_columns(
            counts=known & ~pl.col("out_of_scope") & ~pl.col("is_unsound"),
            assessable=(known | pl.col("out_of_scope")) & pl.col("problem").is_null(),
        )
    )


def own_limit_w_m2(
    limit_table: LimitTable, criteria: Criteria, span_mhz: tuple[pl.Expr, pl.Expr], favourable: bool
) -> pl.Expr:
    """Return a table's limit for each row's frequencies, `technology` and `licensee`."""
    rules, technology = criteria.rules, pl.col("technology")
    limit = limits.carrier_limit_w_m2(rules, limit_table.rows, span_mhz, technology, favourable)
    return limit * share_of(limit_table.shares, rules, favourable) if limit_table.shares else limit


def with_factor_of_site(rows: pl.DataFrame, criteria: Criteria) -> pl.DataFrame:
    """Give all rows of a site the greatest `site_factor` that is filed for any of them."""
    tables = [table for table in criteria.limit_tables if table.method.site_factor]
    if not tables:
        return rows
    of_site = SITE_FACTOR.max().over("site")
    return rows.with_columns(
        *(
            pl.col(t.lobe, t.floor)
            * (of_site.fill_null(t.method.site_factor) / _site_factor(t)) ** 2
            for t in tables
        ),
        assumed=with_assumptions({"site_factor": of_site.is_null()}),
        site_factor=of_site,
    )


def _site_factor(limit_table: LimitTable) -> pl.Expr:
    return SITE_FACTOR.fill_null(limit_table.method.site_factor)


def _averaging_factor(limit_table: LimitTable) -> pl.Expr:
    duty, reduction = (
        limits.averaging(limit_table.method, n, LOW_MHZ, HIGH_MHZ) for n in limits.AVERAGING
    )
    return duty * reduction


def _effective_eirp_w(limit_table: LimitTable) -> pl.Expr:
    reflection = limits.reflection(limit_table.method, LOW_MHZ, HIGH_MHZ)
    if limit_table.method.site_factor:  # It is a factor on distance, and so on the field.
        reflection = reflection * _site_factor(limit_table) ** 2
    return model.effective_eirp_w(
        pl.col("eirp_w"), _averaging_factor(limit_table), reflection, pl.col("indoor_loss_db")
    )


def with_distances(rows: PreparedAntennas, criteria: Criteria) -> Extended[AntennaDistances]:
    """Add the strictest binding limit that applies to each row, and its distances."""
    held_to = [
        pl.when(check.applies, ~is_left_out(check.definition.without, False)).then(
            pl.col(check.limit_table.limit) * check.definition.power_fraction
        )
        for check in criteria.exposure_checks
    ]
    reaches = [
        model.straight_distance_m(_effective_eirp_w(check.limit_table), limit)
        for check, limit in zip(criteria.exposure_checks, held_to, strict=True)
    ]
    r = pl.col("straight_distance_m")
    return rows.with_columns(
        averaging_factor=_averaging_factor(criteria.main_table),
        limit_w_m2=pl.min_horizontal(held_to),
        straight_distance_m=pl.max_horizontal(reaches),
    ).with_columns(
        horizontal_distance_m=model.horizontal_distance_m(r, USED_TILT, USED_TILT_TO),
        vertical_distance_m=model.vertical_distance_m(r, USED_TILT_TO, pl.col("v_beamwidth_deg")),
    )
