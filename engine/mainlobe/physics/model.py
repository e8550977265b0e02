"""The exposure model: from an antenna and a place to a power density.

Each equation is one small function, in the order of docs/method.md. The last section applies them
to a table of beams. A name ends in its unit: `_w` is watts, `_m` metres, `_deg` degrees, `_db`
decibels and `_w_m2` watts per square metre. Angles in the vertical plane are positive downward.

"The paper" is Li et al. (2023). "Mainlobe's own" marks a choice that no standard makes.
Equations that run for every path take minima with `min_horizontal`, which is quicker than `clip`.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

import polars as pl

from mainlobe.frames.declaration import Extended
from mainlobe.frames.exposure import LazyPairs, Paths
from mainlobe.frames.network import BeamRows
from mainlobe.physics.decibels import from_db, to_db

IMPEDANCE_OHM = 376.73  # The impedance of free space.
DIPOLE_GAIN = 1.64  # The gain of a half-wave dipole, so EIRP = 1.64 ERP.
LIGHT_M_PER_US = 299.792458
# This horizontal beamwidth stands in where a formula needs one and the row has none.
SECTOR_BEAMWIDTH_DEG = 65
# Within this distance of an antenna, angles have no meaning and the full gain applies.
ON_AXIS_M = 1.0
# Distances are never taken as less than this, which avoids a division by zero at the antenna.
TOUCHING_M = 1e-3
# On the building that carries an antenna, nobody is taken as nearer to it than this. Closer than
# that, power density means nothing, and the limits are in terms of absorbed power.
NEAREST_ON_HOST_M = 0.2
# An antenna that may be at any height adds nothing to the sure figure. It is put this far up.
OUT_OF_REACH_M = 1e9
# Each cut of a vendor's pattern is held as this many losses, this many degrees apart.
CUT_SAMPLES, CUT_STEP_DEG = 720, 0.5


# Power


def actual_share(load: pl.Expr, ssb_rb: pl.Expr, total_rb: pl.Expr) -> pl.Expr:
    """Return the share of nominal power (0 to 1) that is sent at a load: s + (1 - s) load.

    The share s = ssb_rb / total_rb is the synchronisation block, which is always on. An unknown s
    is 0, and an unknown load is full load. Source: the paper.
    """
    always_on = (ssb_rb / total_rb).fill_null(0)
    return always_on + (1 - always_on) * load.fill_null(1)


def eirp_w(power_w: pl.Expr, gain_dbi: pl.Expr, loss_db: pl.Expr) -> pl.Expr:
    """Return the EIRP (W): P G, less the feeder loss. Source: the definition of EIRP."""
    return power_w * from_db(gain_dbi - loss_db)


def effective_eirp_w(
    eirp_w: pl.Expr, averaging: pl.Expr, reflection: pl.Expr, indoor_loss_db: pl.Expr
) -> pl.Expr:
    """Return the EIRP (W) after time averaging, ground reflection and an indoor system's loss.

    Both factors are ratios of power. Source: the rule set, which gives all three figures.
    """
    return eirp_w * (averaging * reflection) * from_db(-indoor_loss_db)


# Distance and angles


def ground_drop_m(antenna_ground_m: pl.Expr, place_ground_m: pl.Expr) -> pl.Expr:
    """Return how far (m) the ground at a place lies below the ground at the antenna.

    The ground is level if either elevation is unknown. Source: geometry.
    """
    return (antenna_ground_m - place_ground_m).fill_null(0)


def drop_m(antenna_height_m: pl.Expr, place_height_m: pl.Expr, ground_drop_m: pl.Expr) -> pl.Expr:
    """Return how far (m) a place lies below the antenna. Source: geometry."""
    return antenna_height_m - place_height_m + ground_drop_m


def worst_drop_m(least_m: pl.Expr, most_m: pl.Expr) -> pl.Expr:
    """Return the drop (m) in a range at which exposure is highest: the one nearest to level.

    Source: Mainlobe's own, as the main lobe always includes the horizon.
    """
    return pl.max_horizontal(least_m, pl.min_horizontal(most_m, 0))


def favourable_drop_m(least_m: pl.Expr, most_m: pl.Expr) -> pl.Expr:
    """Return a drop (m) at which exposure is no higher than anywhere in a range.

    That is the end farther from level. If the range passes the horizon, either end may be the
    weaker, and the antenna is taken as out of reach. Source: Mainlobe's own.
    """
    one_side = pl.when(least_m >= 0).then(most_m).when(most_m <= 0).then(least_m)
    return one_side.fill_null(OUT_OF_REACH_M)


def squared_distance_m2(horizontal_m: pl.Expr, drop_m: pl.Expr) -> pl.Expr:
    """Return d^2 (m2), where d is the straight distance to the antenna. Source: geometry."""
    return pl.max_horizontal(horizontal_m**2 + drop_m**2, TOUCHING_M**2)


def depression_deg(horizontal_m: pl.Expr, drop_m: pl.Expr) -> pl.Expr:
    """Return e, the angle (degrees) of a place below the antenna's horizon. Source: geometry."""
    return (drop_m / horizontal_m).arctan().degrees()


def off_azimuth_deg(bearing_deg: pl.Expr, azimuth_deg: pl.Expr) -> pl.Expr:
    """Return the angle (0 to 180 degrees) between two directions of 0 to 360. Source: geometry."""
    return 180 - ((bearing_deg - azimuth_deg).abs() - 180).abs()


def off_steered_deg(off_azimuth_deg: pl.Expr, steering_deg: pl.Expr) -> pl.Expr:
    """Return the angle (degrees) that is left once the beam is steered towards the place.

    A negative steering turns the beam away. Source: Mainlobe's own, as a beam may point anywhere
    in its steering range.
    """
    return (off_azimuth_deg - steering_deg).clip(0, 180)


# The main lobe


def implied_v_beamwidth_deg(gain_dbi: pl.Expr, h_beamwidth_deg: pl.Expr) -> pl.Expr:
    """Estimate the vertical beamwidth (degrees): v = 31000 / (G h). Source: ITU-R F.1336."""
    return 31000 / (from_db(gain_dbi) * h_beamwidth_deg.fill_null(SECTOR_BEAMWIDTH_DEG))


def implied_gain_dbi(h_beamwidth_deg: pl.Expr, v_beamwidth_deg: pl.Expr) -> pl.Expr:
    """Estimate the gain (dBi) from the beamwidths: G = 31000 / (h v). Source: ITU-R F.1336."""
    return to_db(31000 / (h_beamwidth_deg * v_beamwidth_deg))


def dish_gain_dbi(diameter_m: pl.Expr, efficiency: pl.Expr, frequency_mhz: pl.Expr) -> pl.Expr:
    """Return the gain (dBi) of a dish: efficiency (pi D / wavelength)^2.

    Source: the gain of a circular aperture.
    """
    return to_db(efficiency * (math.pi * diameter_m * frequency_mhz / LIGHT_M_PER_US) ** 2)


def lobe_top_deg(least_tilt_deg: pl.Expr, v_beamwidth_deg: pl.Expr) -> pl.Expr:
    """Return the main lobe's upper edge (degrees): min(0, t - v/2).

    Source: Mainlobe's own. The lobe always includes the horizon, whatever the downtilt.
    """
    return (least_tilt_deg - v_beamwidth_deg / 2).clip(upper_bound=0)


def lobe_bottom_deg(most_tilt_deg: pl.Expr, v_beamwidth_deg: pl.Expr) -> pl.Expr:
    """Return the main lobe's lower edge (degrees): max(0, t + v/2). Source: Mainlobe's own."""
    return (most_tilt_deg + v_beamwidth_deg / 2).clip(lower_bound=0)


def off_lobe_deg(depression_deg: pl.Expr, top_deg: pl.Expr, bottom_deg: pl.Expr) -> pl.Expr:
    """Return the angle (degrees) by which e lies outside the main lobe. Source: geometry."""
    nearest = pl.min_horizontal(pl.max_horizontal(depression_deg, top_deg), bottom_deg)
    return (depression_deg - nearest).abs()


# Direction loss


def horizontal_loss_db(beamwidths_off: pl.Expr) -> pl.Expr:
    """Return Ah (dB) at x beamwidths from the azimuth: 12 x^2 below x = 0.5, else 12 x - 3.

    Source: the parabola is that of 3GPP TR 38.901. The straight line beyond the half-power point is
    Mainlobe's own, because real patterns fall more slowly there than the parabola does.
    """
    inside = pl.min_horizontal(beamwidths_off, 0.5)
    return 12 * (inside * inside + beamwidths_off - inside)


def vertical_loss_db(beamwidths_off: pl.Expr) -> pl.Expr:
    """Return Av (dB) at y beamwidths outside the main lobe: 12 y^2.

    Source: the parabola of 3GPP TR 38.901, measured here from the lobe's edge and not its axis.
    """
    return 12 * beamwidths_off * beamwidths_off


def capped_loss_db(
    horizontal_db: pl.Expr, vertical_db: pl.Expr, vertical_cap_db: float, total_cap_db: float
) -> pl.Expr:
    """Return the direction loss (dB) after the side-lobe caps: min(Ah + min(Av, cap), total cap).

    A real antenna has side lobes, so a greater loss cannot be relied on. Source: the rule set.
    """
    capped = horizontal_db + pl.min_horizontal(vertical_db, vertical_cap_db)
    return pl.min_horizontal(capped, total_cap_db)


# Vendors' patterns


def rotated_deg(
    azimuth_deg: pl.Expr, depression_deg: pl.Expr, tilt_deg: pl.Expr
) -> tuple[pl.Expr, pl.Expr]:
    """Return a direction's two angles (degrees) as a mechanically tilted antenna sees them.

    The beam goes down in front and up behind, and stays level at the sides. Source: geometry.
    """
    a, e, t = azimuth_deg.radians(), depression_deg.radians(), tilt_deg.radians()
    ahead, aside, below = e.cos() * a.cos(), e.cos() * a.sin(), e.sin()
    return (
        pl.arctan2(aside, ahead * t.cos() + below * t.sin()).degrees(),
        (below * t.cos() - ahead * t.sin()).clip(-1, 1).arcsin().degrees(),
    )


def cut_loss_db(cuts_db: pl.Series, cut: pl.Expr, angle_deg: pl.Expr) -> pl.Expr:
    """Return the loss (dB) of one cut at an angle, by linear interpolation. Source: the vendor.

    `cuts_db` holds the losses of cut 0, then those of cut 1, and so on. Never use the result inside
    a group-by aggregation or a window: polars would copy all the cuts for every group.
    """
    steps = angle_deg / CUT_STEP_DEG
    before = steps.floor()
    first, second = (
        pl.lit(cuts_db).gather(cut * CUT_SAMPLES + (before.cast(pl.Int64) + n) % CUT_SAMPLES)
        for n in (0, 1)
    )
    return first + (second - first) * (steps - before)


def capped_pattern_loss_db(
    horizontal_db: pl.Expr, vertical_db: pl.Expr, total_cap_db: float
) -> pl.Expr:
    """Return the direction loss (dB) of a vendor's pattern: min(Ah + Av, total cap).

    Av has no cap of its own, because the pattern shows the real side lobes. Source: the rule set.
    """
    return (horizontal_db + vertical_db).clip(upper_bound=total_cap_db)


# The near field


def far_field_m(length_m: pl.Expr, frequency_mhz: pl.Expr) -> pl.Expr:
    """Return the distance (m) at which the near field ends: 2 D^2 / wavelength.

    Source: the usual far-field criterion, for an antenna of length D.
    """
    return 2 * length_m**2 * frequency_mhz / LIGHT_M_PER_US


def crossover_m(gain_dbi: pl.Expr, h_beamwidth_deg: pl.Expr, length_m: pl.Expr) -> pl.Expr:
    """Return the distance (m) at which the cylindrical model meets the far-field one: G h D / 720.

    Source: FCC OET Bulletin 65, whose cylindrical model is S = (180 / h) P / (pi R D).
    """
    return from_db(gain_dbi) * h_beamwidth_deg.fill_null(SECTOR_BEAMWIDTH_DEG) * length_m / 720


def cylindrical_spread_m2(horizontal_m: pl.Expr, crossover_m: pl.Expr) -> pl.Expr:
    """Return what replaces d^2 (m2) in the cylindrical model: R times the crossover distance.

    Source: FCC OET Bulletin 65, rearranged into the form of the far-field formula.
    """
    return horizontal_m.clip(TOUCHING_M) * crossover_m


# Power density


def density_at_1_m(eirp_w: pl.Expr) -> pl.Expr:
    """Return the on-axis power density (W/m2) at one metre: EIRP / (4 pi).

    Source: the free-space formula of HJ/T 10.2-1996.
    """
    return eirp_w / (4 * math.pi)


def density_w_m2(at_1_m: pl.Expr, squared_distance_m2: pl.Expr, loss_db: pl.Expr) -> pl.Expr:
    """Return the power density (W/m2) at a distance d, less a loss: S(1 m) 10^(-loss/10) / d^2.

    Source: the free-space formula of HJ/T 10.2-1996, with the direction loss taken off.
    """
    return at_1_m * (from_db(-loss_db) / squared_distance_m2)


def floor_at_1_m(lobe_at_1_m: pl.Expr, gain_dbi: pl.Expr, floor_gain_dbi: float) -> pl.Expr:
    """Return the scatter floor (W/m2) at one metre: the same power, sent with the floor's gain.

    The floor is the least exposure assumed around a station. Source: Mainlobe's own.
    """
    return lobe_at_1_m * from_db(floor_gain_dbi - gain_dbi)


def floor_loss_db(depression_deg: pl.Expr, beamwidth_deg: float, cap_db: float) -> pl.Expr:
    """Return the scatter floor's loss (dB): min(12 (e / beamwidth)^2, cap).

    Source: Mainlobe's own, with the rule set's figures.
    """
    return pl.min_horizontal(vertical_loss_db(depression_deg / beamwidth_deg), cap_db)


def behind_wall_w_m2(density_w_m2: pl.Expr, building_loss_db: pl.Expr) -> pl.Expr:
    """Return the power density (W/m2) less a building's loss. Source: the rule set."""
    return density_w_m2 * from_db(-building_loss_db)


def envelope(lobes: pl.Expr, floors: pl.Expr) -> pl.Expr:
    """Return a station's envelope: the greater of the sum of its lobes and the sum of its floors.

    Both are in W/m2, or both are ratios to a limit. Source: Mainlobe's own.
    """
    return pl.max_horizontal(lobes, floors)


def e_field_v_m(density_w_m2: pl.Expr) -> pl.Expr:
    """Return the electric field (V/m): E = sqrt(376.73 S). Source: the plane-wave relation."""
    return (density_w_m2 * IMPEDANCE_OHM).sqrt()


# Protection distances of an antenna row


def straight_distance_m(eirp_w: pl.Expr, limit_w_m2: pl.Expr) -> pl.Expr:
    """Return r (m), at which the on-axis power density falls to the limit: sqrt(EIRP / (4 pi S)).

    Source: HJ/T 10.2-1996.
    """
    return (eirp_w / (4 * math.pi * limit_w_m2)).sqrt()


def horizontal_distance_m(
    straight_m: pl.Expr, least_tilt_deg: pl.Expr, most_tilt_deg: pl.Expr
) -> pl.Expr:
    """Return L = r cos(t) (m), at the tilt that is nearest to level. Source: the paper."""
    flattest = pl.max_horizontal(least_tilt_deg, pl.min_horizontal(most_tilt_deg, 0))
    return straight_m * flattest.radians().cos()


def vertical_distance_m(
    straight_m: pl.Expr, most_tilt_deg: pl.Expr, v_beamwidth_deg: pl.Expr
) -> pl.Expr:
    """Return H = r sin(t + v/2) (m), the drop of the beam's lower edge at r. Source: the paper."""
    return straight_m * (most_tilt_deg + v_beamwidth_deg / 2).clip(0, 90).radians().sin()


# The equations applied to beams


class Constants(Protocol):
    """The keys of a rule set's `method` that the model reads."""

    @property
    def model(self) -> str: ...
    @property
    def near_field_model(self) -> str: ...
    @property
    def vertical_cap_db(self) -> float: ...
    @property
    def total_cap_db(self) -> float: ...
    @property
    def floor_beamwidth_deg(self) -> float: ...
    @property
    def floor_cap_db(self) -> float: ...


@dataclass(frozen=True)
class Beams:
    """The beams to evaluate. A beam is the carriers of one mast that share a pattern.

    The table has columns for steering, vendors' patterns, antenna lengths and open heights only if
    some beam needs them. A run without them skips those equations.
    """

    table: Extended[BeamRows]
    cuts_db: pl.Series  # The cuts of vendors' patterns, which `h_cut` and `v_cut` number.
    favourable: bool = False  # Open values take their most favourable ends, and not their worst.

    def has(self, column: str) -> bool:
        return column in self.table.columns

    def only(self, masts: pl.Series) -> "Beams":
        """Return the beams of these masts, which are quicker to join than all of them."""
        is_kept = pl.col("mast").is_in(masts.unique().implode())
        return replace(self, table=self.table.filter(is_kept))


class Exposure(NamedTuple):
    """What a beam gives at a place. The first three are in the unit of its figures at one metre."""

    lobe: pl.Expr  # The antenna's own pattern, with the capped loss.
    floor: pl.Expr  # The scatter floor.
    main_lobe: pl.Expr  # The antenna's own pattern, with the whole loss.
    spread_m2: pl.Expr  # The d^2 that was used.
    capped_loss_db: pl.Expr


HORIZONTAL, DROP, SQUARED = pl.col("horizontal_m"), pl.col("drop_m"), pl.col("squared_m2")
BEARING, DEPRESSION = pl.col("bearing_deg"), pl.col("depression_deg")
BORESIGHT, STEERING = pl.col("boresight_deg"), pl.col("steering_deg")
GROUND_DROP = ground_drop_m(pl.col("ground_elevation_m"), pl.col("ground_m"))


def trace_paths(pairs: LazyPairs, beams: Beams) -> Paths:
    """Return a row for each beam of each pair, with its distance, angles and direction losses."""
    columns = {*pairs.collect_schema(), *beams.table.columns}
    drop, any_angle = _drop_in_range(columns, beams)
    squared, reach, off_beam = (
        squared_distance_m2(HORIZONTAL, DROP),
        HORIZONTAL,
        _off_beam_deg(beams, BEARING),
    )
    if "on_host" in columns:
        squared = pl.max_horizontal(squared, pl.col("on_host") * NEAREST_ON_HOST_M**2)
    # A whole building is taken at its nearest distance, and at the angles nearest to the lobe.
    is_whole = pl.col("farthest_m").is_not_null() if "farthest_m" in columns else pl.lit(False)
    if "farthest_m" in columns:
        reach, any_angle = pl.coalesce("farthest_m", HORIZONTAL), any_angle | is_whole
        off_beam = off_steered_deg(off_beam, pl.col("slack_deg").fill_null(0))
    has_angles = SQUARED > ON_AXIS_M**2
    # Straight below a mast there is no bearing, so no sector is turned away.
    has_bearing = has_angles & (HORIZONTAL > TOUCHING_M)
    off_lobe = off_lobe_deg(DEPRESSION, pl.col("lobe_top_deg"), pl.col("lobe_bottom_deg"))
    horizontal = horizontal_loss_db(off_beam * pl.col("h_beamwidths_per_deg"))
    vertical = vertical_loss_db(off_lobe * pl.col("v_beamwidths_per_deg"))
    if beams.has("pattern"):
        azimuth, below = rotated_deg(BEARING - BORESIGHT, DEPRESSION, pl.col("rotation_deg"))
        shift = pl.min_horizontal("shift_deg", "shift_to_deg")
        from_cut = cut_loss_db(beams.cuts_db, pl.col("v_cut"), below - shift) * ~any_angle
        horizontal = (_tipped_cut_db(beams, azimuth) * ~is_whole).fill_null(horizontal)
        vertical = (from_cut * has_angles).fill_null(vertical)
    return (
        pairs.join(beams.table.lazy(), on="mast")
        .with_columns(drop_m=_unless_hidden(drop, columns, beams))
        .with_columns(squared_m2=squared)
        .with_columns(
            depression_deg=pl.when(has_angles).then(depression_deg(reach, DROP)).otherwise(0.0)
        )
        .with_columns(
            horizontal_loss_db=pl.when(has_bearing).then(horizontal).otherwise(0.0),
            vertical_loss_db=vertical,
        )
    )


def _unless_hidden(drop: pl.Expr, columns: set[str], beams: Beams) -> pl.Expr:
    """Put out of reach the antennas that are blocked, and those that may be clear of their host."""
    hidden = []
    if "hidden_below_m" in columns:
        hidden.append(antenna_height_m(highest=not beams.favourable) < pl.col("hidden_below_m"))
    if beams.favourable and {"on_host", "inside_building"} <= columns:
        hidden.append(pl.col("on_host") & pl.col("inside_building"))
    return (
        pl.when(pl.any_horizontal(hidden)).then(OUT_OF_REACH_M).otherwise(drop) if hidden else drop
    )


def antenna_height_m(*, highest: bool) -> pl.Expr:
    """Return the highest or the lowest that each row's antenna may be."""
    return pl.col("height_m") + pl.coalesce(f"^height_offset_{'to' if highest else 'from'}_m$", 0)


def is_under_roof(beams: Beams) -> pl.Expr:
    """Return whether each path comes through the roof on which its antenna stands."""
    roofed = antenna_height_m(highest=beams.favourable) > pl.coalesce("^roofed_from_m$", math.inf)
    return (roofed & ~pl.coalesce("^inside_building$", False)).fill_null(False)


def _drop_in_range(columns: set[str], beams: Beams) -> tuple[pl.Expr, pl.Expr]:
    """Return each path's drop at the worst or the most favourable heights, and if they are open."""
    filed = drop_m(pl.col("height_m"), pl.col("level_m"), GROUND_DROP).fill_null(
        pl.col("own_drop_m")
    )
    if not columns & {"screened", "doubtful_place"}:
        return filed.fill_null(0), pl.lit(False)

    def given(name: str, otherwise: float | bool) -> pl.Expr:
        return pl.col(name).fill_null(otherwise) if name in columns else pl.lit(otherwise)

    doubtful = given("doubtful_ground", False) | given("doubtful_place", False)
    levelled = pl.when(doubtful).then(-GROUND_DROP).otherwise(0.0)
    down = given("height_offset_from_m", 0) - given("lift_to_m", 0) + levelled.clip(upper_bound=0)
    up = given("height_offset_to_m", 0) - given("lift_from_m", 0) + levelled.clip(0)
    # A screened antenna with no height is level with the place. Any other is at any height.
    unknown = pl.when(given("screened", True)).then(0.0).otherwise(OUT_OF_REACH_M)
    least, most = (filed + down).fill_null(-unknown), (filed + up).fill_null(unknown)
    if not beams.favourable:
        return worst_drop_m(least, most), least < most
    drop = favourable_drop_m(least, most)
    if beams.has("pattern"):  # A vendor's pattern may have a null anywhere in the range.
        has_nulls = pl.col("pattern").is_not_null() & (least < most)
        drop = pl.when(has_nulls).then(OUT_OF_REACH_M).otherwise(drop)
    return drop, least < most


def exposure(
    lobe_at_1_m: pl.Expr, floor_at_1_m: pl.Expr, beams: Beams, method: Constants
) -> Exposure:
    """Return what each beam gives at its place, from the columns of `trace_paths`."""
    horizontal, vertical = pl.col("horizontal_loss_db"), pl.col("vertical_loss_db")
    spread = SQUARED
    if method.near_field_model == "cylindrical" and beams.has("crossover_m"):
        crossover = pl.col("crossover_m")
        beside = (DROP.abs() <= pl.col("antenna_length_m") / 2) & (crossover > HORIZONTAL)
        cylinder = cylindrical_spread_m2(HORIZONTAL, crossover)
        # A whole building may also have places just above or below the aperture.
        above = pl.when(pl.coalesce("^farthest_m$", -1) >= 0).then(SQUARED)
        spread = pl.when(beside).then(pl.min_horizontal(cylinder, above)).otherwise(spread)
        vertical = pl.when(beside).then(0.0).otherwise(vertical)
    whole = horizontal + vertical
    capped = capped_loss_db(horizontal, vertical, method.vertical_cap_db, method.total_cap_db)
    if beams.has("pattern"):
        of_pattern = capped_pattern_loss_db(horizontal, vertical, method.total_cap_db)
        capped = pl.when(pl.col("pattern").is_null()).then(capped).otherwise(of_pattern)
    if method.model == "on-axis":
        whole = capped = pl.lit(0.0)
    scatter = floor_loss_db(DEPRESSION, method.floor_beamwidth_deg, method.floor_cap_db)
    return Exposure(
        lobe=density_w_m2(lobe_at_1_m, spread, capped),
        floor=density_w_m2(floor_at_1_m, spread, scatter),
        main_lobe=density_w_m2(lobe_at_1_m, spread, whole),
        spread_m2=spread,
        capped_loss_db=capped,
    )


def strongest_lobe(
    lobe_at_1_m: pl.Expr,
    bearing_deg: pl.Expr,
    beams: Beams,
    method: Constants,
    slack_deg: pl.Expr | None = None,
) -> pl.Expr:
    """Return a beam's lobe at one metre on a bearing, at the elevation where it is strongest.

    With `slack_deg`, the result holds for every bearing within that angle of the given one.
    """
    if method.model == "on-axis":
        return lobe_at_1_m
    off = _off_beam_deg(beams, bearing_deg)
    if slack_deg is not None:
        off = off_steered_deg(off, slack_deg)
    loss = horizontal_loss_db(off * pl.col("h_beamwidths_per_deg"))
    if beams.has("pattern"):
        from_cut = pl.min_horizontal(
            _horizontal_cut_db(beams, bearing_deg - BORESIGHT + n * CUT_STEP_DEG)
            for n in (-1, 0, 1)
        )
        # A cut is not searched over the slack, so with any slack its loss is taken as 0.
        loss = pl.coalesce(from_cut if slack_deg is None else from_cut * (slack_deg == 0), loss)
    return lobe_at_1_m * from_db(-loss.clip(upper_bound=method.total_cap_db))


def _off_beam_deg(beams: Beams, bearing_deg: pl.Expr) -> pl.Expr:
    off = off_azimuth_deg(bearing_deg, BORESIGHT)
    return off_steered_deg(off, STEERING) if beams.has("steering_deg") else off


def _tipped_cut_db(beams: Beams, off_boresight_deg: pl.Expr) -> pl.Expr:
    """Return the horizontal cut's loss, on which an open mechanical tilt moves steep angles."""
    if not beams.has("tipped_deg"):
        return _horizontal_cut_db(beams, off_boresight_deg)
    tilts = [pl.col("rotation_deg") + side * pl.col("tipped_deg") for side in (-1, 1)]
    angles = [rotated_deg(BEARING - BORESIGHT, DEPRESSION, tilt)[0] for tilt in tilts]
    losses = [_horizontal_cut_db(beams, angle) for angle in angles]
    return pl.max_horizontal(losses) if beams.favourable else pl.min_horizontal(losses)


def _horizontal_cut_db(beams: Beams, off_boresight_deg: pl.Expr) -> pl.Expr:
    # Each sample of a steered beam's cut is the least loss of the window that ends at its angle.
    return cut_loss_db(beams.cuts_db, pl.col("h_cut"), off_boresight_deg + STEERING.abs())
