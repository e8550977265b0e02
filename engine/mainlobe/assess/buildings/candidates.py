"""Choose where a building's search starts: all over it, and wherever a strong beam meets it."""

import math

import polars as pl

from mainlobe.assess.buildings.anchors import LOW, TOP
from mainlobe.assess.preparation.network import Network
from mainlobe.physics import outlines
from mainlobe.physics.geometry import Ground, Vector
from mainlobe.physics.model import GROUND_DROP, HORIZONTAL
from mainlobe.physics.outlines import SPOT, E, N

# Starting places are taken from the beams of this many of the strongest masts, and of any other
# mast that may reach this share of a limit.
STRONGEST, NOTABLE = 6, 0.25
NEAREST_EDGES, EVEN_LEVELS, SHADOW_LEVELS = 4, 4, 5
# The side lobes of a vendor's pattern are some degrees apart. One of these angles below the horizon
# meets each of them.
VENDOR_ANGLES = [n * 1.5 for n in range(-20, 60)]
# Straight below a mast, every sector counts in full. Nobody stands on a line with no width, so the
# search starts this far beside it.
BESIDE_M = 0.02
# There a step of the search would turn the bearing too far, so this many bearings are tried.
BEARINGS_BELOW = 72


def nearby_beams(anchors: pl.DataFrame, approaches: pl.DataFrame, network: Network) -> pl.DataFrame:
    """Return the beams of the masts near each building, placed on that building's plan.

    `antenna_m` is the height of the antenna above the building's ground. A mast that is `wanted`
    counts as strong however weak it is.
    """
    masts = network.masts.select("mast", "protection_distance_m", **Vector.of().columns("mast_"))
    strength = (pl.col("protection_distance_m") / HORIZONTAL.clip(1)) ** 2
    is_strong = (pl.col("rank") <= STRONGEST) | (pl.col("strength") > NOTABLE)
    beams = network.beams
    return (
        approaches.join(masts, on="mast")
        .join(anchors.drop("point"), on="anchor")
        .with_columns(strength=strength.fill_null(0).cast(pl.Float32))
        .with_columns(rank=pl.col("strength").rank("min", descending=True).over("anchor"))
        .join(beams.table, on="mast")
        .select(
            "anchor", "mast", "boresight_deg", "h_beamwidths_per_deg", "lobe_bottom_deg",
            **outlines.spot_of(Vector.of("mast_"), Ground.of()),
            antenna_m=pl.col("height_m") + GROUND_DROP,
            strong=pl.col("wanted") | is_strong,
            vendors=pl.col("pattern").is_not_null() if beams.has("pattern") else False,
        )
    )  # fmt: skip


def starting_spots(
    anchors: pl.DataFrame,
    edges: pl.DataFrame,
    even: pl.DataFrame,
    beams: pl.DataFrame,
    has_shadows: bool,
) -> pl.DataFrame:
    """Return the spots at which the search starts, each with its height in `level_m`."""
    ranges = anchors.select("anchor", LOW, TOP, "highest_m")
    shares = pl.DataFrame({"share": [n / (EVEN_LEVELS - 1) for n in range(EVEN_LEVELS)]})
    # Above the highest antenna, exposure only falls with height. Below the lowest it mostly rises.
    lowest = beams.group_by("anchor").agg(lowest_m=pl.col("antenna_m").filter("strong").min())
    first, last = (pl.col(name).fill_null(TOP).clip(LOW, TOP) for name in ("lowest_m", "highest_m"))
    levels = (
        ranges.join(lowest, on="anchor", how="left")
        .join(shares, how="cross")
        .select("anchor", level_m=first + pl.col("share") * (last - first))
        .unique()
    )
    if has_shadows:  # Any floor may be the only one that a beam reaches.
        steps = pl.DataFrame({"share": [n / SHADOW_LEVELS for n in range(SHADOW_LEVELS + 1)]})
        whole = ranges.join(steps, how="cross")
        levels = pl.concat(
            [levels, whole.select("anchor", level_m=LOW + pl.col("share") * (TOP - LOW))]
        )
    beams = beams.filter("strong").join(ranges, on="anchor")
    spots = pl.concat(
        [even.join(levels, on="anchor"), _on_walls(beams, edges), _on_roofs(beams, edges)]
    )
    return spots.unique().sort(spots.columns)


def nearest_spots(
    anchors: pl.DataFrame, edges: pl.DataFrame, approaches: pl.DataFrame
) -> pl.DataFrame:
    """Return the spot at the top that is nearest to each mast, or a ring of them below the mast."""
    tops = approaches.drop_nulls("e").join(anchors.select("anchor", level_m=TOP), on="anchor")
    below, beside = (
        tops.filter(own).select(*SPOT, "level_m").unique()
        for own in (HORIZONTAL == 0, HORIZONTAL > 0)
    )
    turns = pl.DataFrame({"turn": [math.tau * n / BEARINGS_BELOW for n in range(BEARINGS_BELOW)]})
    ring = below.join(turns, how="cross").with_columns(
        E + BESIDE_M * pl.col("turn").sin(), N + BESIDE_M * pl.col("turn").cos()
    )
    return pl.concat([beside, outlines.confine(ring.drop("turn"), edges)])


def _angles(*envelope: pl.Expr) -> pl.Expr:
    return pl.when("vendors").then(pl.lit(VENDOR_ANGLES)).otherwise(pl.concat_list(envelope))


def _on_walls(beams: pl.DataFrame, edges: pl.DataFrame) -> pl.DataFrame:
    """Return the wall spots that are nearest to each mast or on a beam's axis, at beam height."""
    masts = beams.select(*SPOT, "mast").unique()
    nearest = (
        masts.join(edges, on="anchor")
        .select("anchor", "mast", **outlines.nearest_on_edge())
        .filter(pl.col("gap").rank("min").over("anchor", "mast") <= NEAREST_EDGES)
    )
    aims = (
        beams.filter(pl.col("h_beamwidths_per_deg") > 0)
        .select(*SPOT, "mast", "boresight_deg")
        .unique()
    )
    on_axes = aims.join(edges, on="anchor").select(
        "anchor", "mast", **outlines.crossing(pl.col("boresight_deg"))
    )
    columns = masts.join(edges, on="anchor", how="anti").with_columns(e=0.0, n=0.0)
    spots = pl.concat(
        part.select(on_axes.columns).drop_nulls() for part in (nearest, on_axes, columns)
    )
    sources = beams.select("anchor", "mast", "antenna_m", "vendors", LOW, TOP, from_e=E, from_n=N)
    apart = ((E - pl.col("from_e")) ** 2 + (N - pl.col("from_n")) ** 2).sqrt()
    level = pl.col("antenna_m") - apart * pl.col("angle").radians().tan()
    return (
        spots.join(sources.unique(), on=["anchor", "mast"])
        .with_columns(angle=_angles(pl.lit(0.0)))
        .explode("angle")
        .select(*SPOT, level_m=level.fill_null(TOP).clip(LOW, TOP))
    )


def _on_roofs(beams: pl.DataFrame, edges: pl.DataFrame) -> pl.DataFrame:
    """Return spots along each beam's axis: beside the mast, and where its lobes meet the roof."""
    level, aim = (
        pl.col("antenna_m").fill_null(TOP).clip(LOW, TOP),
        pl.col("boresight_deg").radians(),
    )
    drop = (pl.col("antenna_m") - level).fill_null(0)
    far = (drop / pl.col("angle").radians().tan()).clip(BESIDE_M)
    bottom = pl.col("lobe_bottom_deg")
    spots = (
        beams.join(edges, on="anchor", how="semi")
        .with_columns(angle=_angles(bottom, bottom * 1.5, pl.lit(60.0), pl.lit(89.99)))
        .explode("angle")
        .filter(pl.col("angle") > 0)
        .select("anchor", e=E + far * aim.sin(), n=N + far * aim.cos(), level_m=level)
        .unique()
    )
    confined = outlines.confine(spots, edges)
    return confined.filter(
        (confined["e"] - spots["e"]).abs() + (confined["n"] - spots["n"]).abs() < 5
    )
