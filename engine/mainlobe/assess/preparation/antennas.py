"""Prepare each antenna row: cautious values for its gaps, then its power, limit and distances."""

from typing import Annotated

import polars as pl

from mainlobe.assess.criteria import Criteria, LimitTable
from mainlobe.frames.declaration import Extended
from mainlobe.frames.inventory import Antennas
from mainlobe.frames.network import AntennaDistances, PreparedAntennas
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.physics import model
from mainlobe.rules import limits
from mainlobe.rules.schema import Method

LOW_MHZ, HIGH_MHZ = pl.col("frequency_mhz"), pl.col("frequency_to_mhz")
TILT_FROM, TILT_TO = pl.col("downtilt_deg"), pl.col("downtilt_to_deg")


def note_gaps(rows: Antennas, criteria: Criteria, points_have_ground: bool) -> Antennas:
    """Add to each row's `assumed` list the name of every value that will be assumed for it."""
    gaps = _gaps(criteria.basis, points_have_ground) | _averaging_notes(criteria)
    return rows.with_columns(assumed=with_assumptions(gaps))


def prepare(rows: Antennas, criteria: Criteria) -> Extended[PreparedAntennas]:
    """Add each row's EIRP, its beam's shape, and its exposure at one metre."""
    return prepare_lazily(rows.lazy(), criteria).collect(engine="in-memory")


def prepare_lazily(
    rows: Annotated[pl.LazyFrame, Antennas], criteria: Criteria
) -> Annotated[pl.LazyFrame, Extended[PreparedAntennas]]:
    """Do the same as `prepare`, for rows that may not fit in memory."""
    return (
        rows.pipe(_with_power, criteria.method, criteria.basis)
        .pipe(_with_tilt_range, criteria.method)
        .pipe(_with_beam, criteria.method)
        .pipe(_with_figures_at_1_m, criteria)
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


def _with_power(rows: pl.LazyFrame, method: Method, basis: str) -> pl.LazyFrame:
    declared, gain, indoor = pl.col("declared_eirp_w"), pl.col("gain_dbi"), pl.col("indoor")
    share = pl.lit(1.0)
    if basis == "actual":
        share = model.actual_share(pl.col("load"), pl.col("ssb_rb"), pl.col("total_rb"))
    nominal = model.eirp_w(pl.col("power_w"), gain, pl.col("loss_db").fill_null(0))
    return rows.with_columns(
        gross_eirp_w=pl.max_horizontal(declared, model.eirp_w(pl.col("power_w"), gain, pl.lit(0))),
        power_w=pl.col("power_w") * share,
        eirp_w=declared.fill_null(nominal) * share,
        gain_dbi=gain.fill_null(pl.when(declared.is_not_null()).then(method.assumed_gain_dbi)),
        out_of_scope=indoor & (method.indoor == "exempt"),
        indoor_loss_db=pl.when(indoor).then(method.indoor_loss_db).otherwise(0.0),
    )


def _with_tilt_range(rows: pl.LazyFrame, method: Method) -> pl.LazyFrame:
    """Widen the tilt to every value that it may have, because it is unknown or is steered."""
    least, most = method.assumed_downtilt_deg
    # A tilt known only in part is that part, plus anything in the assumed range.
    unknown = TILT_FROM.is_null() | pl.col("partial_tilt")
    low = pl.when(unknown).then(pl.min_horizontal(TILT_FROM.fill_null(0) + least, least))
    high = pl.when(unknown).then(pl.max_horizontal(TILT_TO.fill_null(0) + most, most))
    up, down = (pl.col(f"v_steering_{end}_deg").fill_null(0) for end in ("from", "to"))
    own = pl.col("pattern_tilt_deg")
    beyond_pattern = pl.when((TILT_FROM == TILT_TO) & ~_is_slight(TILT_FROM - own)).then(
        TILT_FROM - own
    )
    return rows.with_columns(
        downtilt_deg=(low.otherwise(TILT_FROM) + up.clip(upper_bound=0)).clip(-90, 90),
        downtilt_to_deg=(high.otherwise(TILT_TO) + down.clip(0)).clip(-90, 90),
        # The part of a total tilt that is not in the vendor's pattern is taken as mechanical.
        rotation_deg=pl.when(own.is_not_null()).then(
            pl.coalesce("mechanical_tilt_deg", beyond_pattern, 0.0)
        ),
    )


def _is_slight(tilt: pl.Expr) -> pl.Expr:
    """Return whether a difference in tilt is small enough to ignore.

    The measured peak of a vendor's pattern is never exactly at the tilt in its name.
    """
    return tilt.abs() <= (pl.col("v_beamwidth_deg") / 8).clip(1)


def _with_beam(rows: pl.LazyFrame, method: Method) -> pl.LazyFrame:
    h, v, azimuth = pl.col("h_beamwidth_deg"), pl.col("v_beamwidth_deg"), pl.col("azimuth_deg")
    gain, length, rotation = pl.col("gain_dbi"), pl.col("antenna_length_m"), pl.col("rotation_deg")
    implied = model.implied_v_beamwidth_deg(gain, h)
    has_pattern = pl.col("pattern").is_not_null()
    aimed = azimuth.is_not_null() & ((h < 360) | has_pattern)
    left, right = (pl.col(f"h_steering_{end}_deg").fill_null(0) for end in ("from", "to"))
    # With no azimuth, the antenna may be tipped towards a point or away from it.
    either_way = pl.when(aimed).then(0.0).otherwise(rotation.abs())
    shifts = [tilt - rotation - pl.col("pattern_tilt_deg") for tilt in (TILT_FROM, TILT_TO)]
    first, last = (pl.when(_is_slight(shift)).then(0.0).otherwise(shift) for shift in shifts)
    return rows.with_columns(
        v_beamwidth_deg=v.fill_null(implied.clip(*method.assumed_v_beamwidth_deg))
    ).with_columns(
        # Zero means that no direction has any horizontal loss.
        h_beamwidths_per_deg=pl.when(aimed).then(1 / h).otherwise(0.0),
        v_beamwidths_per_deg=1 / v,
        boresight_deg=pl.when(aimed).then((azimuth + (left + right) / 2) % 360).otherwise(0.0),
        lobe_top_deg=model.lobe_top_deg(TILT_FROM, v),
        lobe_bottom_deg=model.lobe_bottom_deg(TILT_TO, v),
        steering_deg=pl.when(aimed).then((right - left) / 2).otherwise(has_pattern * 180.0),
        rotation_deg=pl.when(aimed).then(rotation).otherwise(0.0),
        shift_deg=first - either_way,
        shift_to_deg=last + either_way,
        far_field_m=model.far_field_m(length, HIGH_MHZ),
        crossover_m=model.crossover_m(gain, h, length),
    )


def _with_figures_at_1_m(rows: pl.LazyFrame, criteria: Criteria) -> pl.LazyFrame:
    """Add each limit table's limit, and the row's lobe and floor at one metre as ratios to it."""
    held_to, figures = [], []
    for table in criteria.limit_tables:
        limit = pl.lit(1.0)
        if table.rows:
            limit = limits.limit_w_m2(criteria.rules, table.rows, LOW_MHZ, HIGH_MHZ)
        lobe = model.density_at_1_m(_effective_eirp_w(table)) / pl.col(table.limit)
        floor = model.floor_at_1_m(lobe, pl.col("gain_dbi"), table.method.floor_gain_dbi)
        has_floor = table.method.model == "envelope"
        held_to.append(limit.alias(table.limit))
        figures += [lobe.alias(table.lobe), (floor * float(has_floor)).alias(table.floor)]
    known = pl.all_horizontal(figure.is_finite() for figure in figures).fill_null(False)
    return rows.with_columns(held_to).with_columns(
        *figures,
        counts=known & ~pl.col("out_of_scope"),
        assessable=known & pl.col("problem").is_null(),
    )


def _averaging_factor(limit_table: LimitTable) -> pl.Expr:
    duty, reduction = (
        limits.averaging(limit_table.method, n, LOW_MHZ, HIGH_MHZ) for n in limits.AVERAGING
    )
    return duty * reduction


def _effective_eirp_w(limit_table: LimitTable) -> pl.Expr:
    reflection = limits.reflection(limit_table.method, LOW_MHZ, HIGH_MHZ)
    return model.effective_eirp_w(
        pl.col("eirp_w"), _averaging_factor(limit_table), reflection, pl.col("indoor_loss_db")
    )


def with_distances(rows: PreparedAntennas, criteria: Criteria) -> Extended[AntennaDistances]:
    """Add the strictest binding limit that applies to each row, and its distances."""
    held_to = [
        pl.when(check.applies).then(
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
        horizontal_distance_m=model.horizontal_distance_m(r, TILT_FROM, TILT_TO),
        vertical_distance_m=model.vertical_distance_m(r, TILT_TO, pl.col("v_beamwidth_deg")),
    )
