"""Each antenna row on its own: cautious values for its gaps, its power, limit and distances."""

import polars as pl

from mainlobe.assess.plan import Gauge, Plan
from mainlobe.inventory.supplied import with_assumptions
from mainlobe.physics import antenna, distances, power
from mainlobe.rules import limits
from mainlobe.rules.schema import Method

LOW_MHZ, HIGH_MHZ = pl.col("frequency_mhz"), pl.col("frequency_to_mhz")
TILT_FROM, TILT_TO = pl.col("downtilt_deg"), pl.col("downtilt_to_deg")


def note_gaps(rows: pl.DataFrame, plan: Plan, points_have_ground: bool) -> pl.DataFrame:
    gaps = _gaps(plan.basis, points_have_ground) | _averaging_notes(plan)
    return rows.with_columns(assumed=with_assumptions(gaps))


def prepare(rows: pl.DataFrame, plan: Plan) -> pl.DataFrame:
    return prepared(rows.lazy(), plan).collect(engine="in-memory")


def prepared(rows: pl.LazyFrame, plan: Plan) -> pl.LazyFrame:
    return (
        rows.pipe(_with_power, plan.method, plan.basis)
        .pipe(_with_tilt_range, plan.method)
        .pipe(_with_beam, plan.method)
        .pipe(_with_weights, plan)
    )


def _averaging_notes(plan: Plan) -> dict[str, pl.Expr]:
    notes: dict[str, pl.Expr] = {}
    for name in limits.AVERAGING:
        used = pl.min_horizontal(
            limits.averaging(g.method, name, LOW_MHZ, HIGH_MHZ) for g in plan.gauges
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
        share = power.actual_share(pl.col("load"), pl.col("ssb_rb"), pl.col("total_rb"))
    nominal = power.eirp_w(pl.col("power_w"), gain, pl.col("loss_db").fill_null(0))
    return rows.with_columns(
        gross_eirp_w=pl.max_horizontal(declared, power.eirp_w(pl.col("power_w"), gain, pl.lit(0))),
        power_w=pl.col("power_w") * share,
        eirp_w=declared.fill_null(nominal) * share,
        gain_dbi=gain.fill_null(pl.when(declared.is_not_null()).then(method.assumed_gain_dbi)),
        out_of_scope=indoor & (method.indoor == "exempt"),
        wall_loss_db=pl.when(indoor).then(method.indoor_loss_db).otherwise(0.0),
    )


def _with_tilt_range(rows: pl.LazyFrame, method: Method) -> pl.LazyFrame:
    """Every tilt that the beam may have: what is unknown, and what it can be steered to."""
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
        # Of a total tilt, what the pattern does not hold is taken as mechanical.
        rotation_deg=pl.when(own.is_not_null()).then(
            pl.coalesce("mechanical_tilt_deg", beyond_pattern, 0.0)
        ),
    )


def _is_slight(tilt: pl.Expr) -> pl.Expr:
    """A pattern's measured peak is never quite at the tilt in its name."""
    return tilt.abs() <= (pl.col("v_beamwidth_deg") / 8).clip(1)


def _with_beam(rows: pl.LazyFrame, method: Method) -> pl.LazyFrame:
    h, v, azimuth = pl.col("h_beamwidth_deg"), pl.col("v_beamwidth_deg"), pl.col("azimuth_deg")
    gain, length, rotation = pl.col("gain_dbi"), pl.col("antenna_length_m"), pl.col("rotation_deg")
    implied = antenna.implied_v_beamwidth_deg(gain, h)
    has_pattern = pl.col("pattern").is_not_null()
    aimed = azimuth.is_not_null() & ((h < 360) | has_pattern)
    left, right = (pl.col(f"h_steering_{end}_deg").fill_null(0) for end in ("from", "to"))
    # With no azimuth, the antenna may be tipped towards a point or away from it.
    adrift = pl.when(aimed).then(0.0).otherwise(rotation.abs())
    shifts = [tilt - rotation - pl.col("pattern_tilt_deg") for tilt in (TILT_FROM, TILT_TO)]
    first, last = (pl.when(_is_slight(shift)).then(0.0).otherwise(shift) for shift in shifts)
    return rows.with_columns(
        v_beamwidth_deg=v.fill_null(implied.clip(*method.assumed_v_beamwidth_deg))
    ).with_columns(
        # Beamwidths per degree. Zero means that no direction has any horizontal loss.
        per_h=pl.when(aimed).then(1 / h).otherwise(0.0),
        per_v=1 / v,
        aim_deg=pl.when(aimed).then((azimuth + (left + right) / 2) % 360).otherwise(0.0),
        top_deg=antenna.lobe_top_deg(TILT_FROM, v),
        bottom_deg=antenna.lobe_bottom_deg(TILT_TO, v),
        sweep_deg=pl.when(aimed).then((right - left) / 2).otherwise(has_pattern * 180.0),
        rotation_deg=pl.when(aimed).then(rotation).otherwise(0.0),
        shift_deg=first - adrift,
        shift_to_deg=last + adrift,
        far_field_m=antenna.far_field_m(length, HIGH_MHZ),
        crossover_m=antenna.crossover_m(gain, h, length),
    )


def _with_weights(rows: pl.LazyFrame, plan: Plan) -> pl.LazyFrame:
    """What each gauge reads at one metre: `lobe` on the axis, `floor` at the horizon."""
    held_to = [
        (
            limits.limit_w_m2(plan.rules, g.table, LOW_MHZ, HIGH_MHZ) if g.table else pl.lit(1.0)
        ).alias(g.limit)
        for g in plan.gauges
    ]
    weights = []
    for gauge in plan.gauges:
        lobe = power.density_at_1_m(_effective_eirp_w(gauge)) / pl.col(gauge.limit)
        floor = lobe * power.from_db(gauge.method.floor_gain_dbi - pl.col("gain_dbi"))
        has_floor = gauge.method.model == "envelope"
        weights += [lobe.alias(gauge.lobe), (floor * float(has_floor)).alias(gauge.floor)]
    known = pl.all_horizontal(weight.is_finite() for weight in weights).fill_null(False)
    return rows.with_columns(held_to).with_columns(
        *weights,
        counts=known & ~pl.col("out_of_scope"),
        assessable=known & pl.col("problem").is_null(),
    )


def averaging_factor(gauge: Gauge) -> pl.Expr:
    duty, reduction = (
        limits.averaging(gauge.method, n, LOW_MHZ, HIGH_MHZ) for n in limits.AVERAGING
    )
    return duty * reduction


def _effective_eirp_w(gauge: Gauge) -> pl.Expr:
    factor = averaging_factor(gauge) * limits.reflection(gauge.method, LOW_MHZ, HIGH_MHZ)
    return pl.col("eirp_w") * factor * power.from_db(-pl.col("wall_loss_db"))


def with_distances(rows: pl.DataFrame, plan: Plan) -> pl.DataFrame:
    """Add the strictest binding limit that applies to each row, and its distances."""
    held_to = [
        pl.when(test.applies).then(pl.col(test.gauge.limit) * test.check.power_fraction)
        for test in plan.limits
    ]
    reaches = [
        distances.straight_distance_m(_effective_eirp_w(test.gauge), limit)
        for test, limit in zip(plan.limits, held_to, strict=True)
    ]
    r = pl.col("straight_distance_m")
    return rows.with_columns(
        averaging_factor=averaging_factor(plan.base),
        limit_w_m2=pl.min_horizontal(held_to),
        straight_distance_m=pl.max_horizontal(reaches),
    ).with_columns(
        horizontal_distance_m=distances.horizontal_distance_m(r, TILT_FROM, TILT_TO),
        vertical_distance_m=distances.vertical_distance_m(r, TILT_TO, pl.col("v_beamwidth_deg")),
    )
