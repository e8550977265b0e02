"""Pair each evaluation point with the masts that reach it."""

import polars as pl

from mainlobe.assess.exposure import obstacles
from mainlobe.assess.preparation.network import Network
from mainlobe.frames.declaration import names_of
from mainlobe.frames.exposure import Batch, Candidates, EvaluationPoints, Pairs
from mainlobe.frames.network import OPEN_PLACE
from mainlobe.physics import geometry, outlines
from mainlobe.physics.geometry import GROUND, Ground, Vector
from mainlobe.physics.model import HORIZONTAL

LEVELS = ["level_m", "ground_m", "own_drop_m"]
EXTENT = pl.col("extent_m")


def find_pairs(evaluation_points: Batch, network: Network) -> Pairs:
    """Return each evaluation point with each mast that reaches it, and the geometry between.

    A point that is measured from a station is paired with all of that station's site, however far.
    """
    pairs = candidates(evaluation_points, network)
    tied = evaluation_points["own_site"].null_count() < evaluation_points.height
    if tied:
        own = evaluation_points.select("evaluation_point", site="own_site").join(
            network.masts.select("site", "mast"), on="site"
        )
        pairs = pl.concat([pairs, own.select(pairs.columns)]).unique()
    return pair_up(pairs, evaluation_points, network)


def candidates(evaluation_points: Batch, network: Network) -> Candidates:
    """Pair each evaluation point with each mast of the network's grid that may reach it."""
    if evaluation_points["extent_m"].count():
        return network.grid.touching(evaluation_points, "evaluation_point", EXTENT.fill_null(0))
    return network.grid.candidates(evaluation_points, "evaluation_point")


def pair_up(pairs: Candidates, evaluation_points: EvaluationPoints, network: Network) -> Pairs:
    """Keep the candidate pairs that are within the mast's reach, and add distance and bearing."""
    offset, station = Vector.of("at_").minus(Vector.of()), pl.col("station")
    tied = evaluation_points["own_site"].null_count() < evaluation_points.height
    own_site = pl.col("site").eq_missing(pl.col("own_site")) if tied else False

    def within(name: str, distance: pl.Expr = HORIZONTAL) -> pl.Expr:
        return (pl.col(name) * (1 + 1e-9) >= distance) | own_site

    # The model skips the equations for open heights unless the pairs have their columns.
    is_open = evaluation_points["lift_from_m"].count() or evaluation_points["doubtful_place"].any()
    open_place = names_of(OPEN_PLACE) if is_open else []
    has_extents = evaluation_points["extent_m"].count()
    here = evaluation_points.select(
        "point", "own_site", "own_station", *LEVELS, *open_place,
        *(["extent_m", "volume"] if has_extents else []), **Vector.of().columns("at_"),
    )  # fmt: skip
    there = network.masts.select(station, "stands_for", "site", "reach_m", "search_m", *GROUND)
    if evaluation_points["variant"].null_count() < evaluation_points.height:
        pairs = pairs.filter(_in_variant(pairs, evaluation_points, network))
    near = (
        pairs.hstack(here[pairs["evaluation_point"]])
        .hstack(there[pairs["mast"]])
        .lazy()
        .with_columns(horizontal_m=offset.length())
    )
    if has_extents:
        near = near.filter(within("search_m", HORIZONTAL - EXTENT.fill_null(0)))
        near = _to_outlines(near.collect(), network).lazy()
    found = (
        near.filter(within("search_m"))
        .select(
            "evaluation_point",
            "point",
            "mast",
            station,
            HORIZONTAL,
            "level_m",
            "ground_m",
            *open_place,
            *(["farthest_m", "slack_deg", "e", "n"] if has_extents else []),
            counts=within("reach_m"),  # The other pairs are only for advisory checks.
            bearing_deg=geometry.bearing_deg(
                offset.dot(Ground.of().east), offset.dot(Ground.of().north)
            ),
            own_drop_m=pl.when(pl.col("stands_for") == pl.col("own_station")).then("own_drop_m"),
        )
        .collect()
        .with_row_index("pair")
    )
    return _with_obstacles(found, evaluation_points, network)


def _to_outlines(pairs: pl.DataFrame, network: Network) -> pl.DataFrame:
    """Measure each pair of a whole building to its outline, and add how wide it is seen."""
    volumes = network.town.volumes
    plans = volumes.select(pl.col(GROUND).name.prefix("its_"))[pairs["volume"]]
    spots = pairs.hstack(plans).select(
        anchor="volume", **outlines.spot_of(Vector.of(), Ground.of("its_"))
    )
    found = outlines.locate(
        spots, outlines.edges_of(volumes[spots["anchor"].unique().drop_nulls()])
    )
    gap = pl.when(found["inside"]).then(0.0).otherwise(found["gap_m"])
    return pairs.with_columns(
        *(spots[axis].zip_with(found["inside"], found[axis]).fill_null(0) for axis in "en"),
        horizontal_m=pl.when(EXTENT > 0).then(gap).otherwise(HORIZONTAL),
        farthest_m=HORIZONTAL + EXTENT,
        slack_deg=geometry.half_angle_deg(EXTENT, HORIZONTAL),
    )


def _with_obstacles(
    pairs: pl.DataFrame, evaluation_points: pl.DataFrame, network: Network
) -> pl.DataFrame:
    """Add the columns for hosts, roofs and blocking, where the pairs need them."""
    town, volume = network.town, evaluation_points["volume"]
    if town.hosts.height and volume.is_in(town.hosts["volume"].implode()).any():
        key = pl.col("volume").cast(pl.UInt64) * 2**32 + pl.col("mast")
        hosted = key.is_in(town.hosts.select(key).to_series().implode()).fill_null(False)
        own = pairs.select("mast", volume.gather(pairs["evaluation_point"]))
        pairs = pairs.hstack(own.select(on_host=hosted))
        if town.has_roof_loss and not evaluation_points["extent_m"].count():
            pairs = pairs.with_columns(
                evaluation_points["material"].gather(pairs["evaluation_point"]),
                roofed_from_m=obstacles.roofed_from_m(pairs, evaluation_points, network),
            )
    if network.is_blocked and not evaluation_points["extent_m"].count():
        hidden = obstacles.hidden_below_m(pairs, evaluation_points, network)
        return pairs.with_columns(hidden_below_m=hidden)
    return pairs


def _in_variant(
    pairs: pl.DataFrame, evaluation_points: pl.DataFrame, network: Network
) -> pl.Series:
    """Keep the pairs of a remedy's trial, in which a changed copy replaces the real station."""
    station, original = network.masts.select("station", "stands_for")[pairs["mast"]]
    variant = evaluation_points["variant"].gather(pairs["evaluation_point"])
    replaced = network.stations["stands_for"].gather(variant)
    return (station == variant) | ((station == original) & (station != replaced))
