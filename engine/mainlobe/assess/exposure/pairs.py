"""Pair each evaluation point with the masts that reach it."""

import polars as pl

from mainlobe.assess.preparation.network import Network
from mainlobe.frames.declaration import names_of
from mainlobe.frames.exposure import Batch, Candidates, EvaluationPoints, Pairs
from mainlobe.frames.network import OPEN_PLACE
from mainlobe.physics import geometry
from mainlobe.physics.geometry import GROUND, Ground, Vector
from mainlobe.physics.model import HORIZONTAL

LEVELS = ["level_m", "ground_m", "own_drop_m"]


def find_pairs(evaluation_points: Batch, network: Network) -> Pairs:
    """Return each evaluation point with each mast that reaches it, and the geometry between.

    A point that is measured from a station is paired with all of that station's site, however far.
    """
    masts = network.masts
    pairs = network.grid.candidates(evaluation_points, "evaluation_point")
    tied = evaluation_points["own_site"].null_count() < evaluation_points.height
    if tied:
        own = evaluation_points.select("evaluation_point", site="own_site").join(
            masts.select("site", "mast"), on="site"
        )
        pairs = pl.concat([pairs, own.select(pairs.columns)]).unique()
    return pair_up(pairs, evaluation_points, network)


def pair_up(pairs: Candidates, evaluation_points: EvaluationPoints, network: Network) -> Pairs:
    """Keep the candidate pairs that are within the mast's reach, and add distance and bearing."""
    offset, station = Vector.of("at_").minus(Vector.of()), pl.col("station")
    tied = evaluation_points["own_site"].null_count() < evaluation_points.height
    own_site = pl.col("site").eq_missing(pl.col("own_site")) if tied else False

    def within(name: str) -> pl.Expr:
        return (pl.col(name) * (1 + 1e-9) >= HORIZONTAL) | own_site

    # The model skips the equations for open heights unless the pairs have their columns.
    is_open = evaluation_points["lift_from_m"].count() or evaluation_points["doubtful_place"].any()
    open_place = names_of(OPEN_PLACE) if is_open else []
    here = evaluation_points.select(
        "point", "own_site", "own_station", *LEVELS, *open_place, **Vector.of().columns("at_")
    )
    there = network.masts.select(station, "stands_for", "site", "reach_m", "search_m", *GROUND)
    if evaluation_points["variant"].null_count() < evaluation_points.height:
        pairs = pairs.filter(_in_variant(pairs, evaluation_points, network))
    return (
        pairs.hstack(here[pairs["evaluation_point"]])
        .hstack(there[pairs["mast"]])
        .lazy()
        .with_columns(horizontal_m=offset.length())
        .filter(within("search_m"))
        .select(
            "evaluation_point",
            "point",
            "mast",
            station,
            HORIZONTAL,
            "level_m",
            "ground_m",
            *open_place,
            counts=within("reach_m"),  # The other pairs are only for advisory checks.
            bearing_deg=geometry.bearing_deg(
                offset.dot(Ground.of().east), offset.dot(Ground.of().north)
            ),
            own_drop_m=pl.when(pl.col("stands_for") == pl.col("own_station")).then("own_drop_m"),
        )
        .collect()
        .with_row_index("pair")
    )


def _in_variant(
    pairs: pl.DataFrame, evaluation_points: pl.DataFrame, network: Network
) -> pl.Series:
    """Keep the pairs of a remedy's trial, in which a changed copy replaces the real station."""
    station, original = network.masts.select("station", "stands_for")[pairs["mast"]]
    variant = evaluation_points["variant"].gather(pairs["evaluation_point"])
    replaced = network.stations["stands_for"].gather(variant)
    return (station == variant) | ((station == original) & (station != replaced))
