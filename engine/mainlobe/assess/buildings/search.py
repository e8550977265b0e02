"""Search each building for its worst places, which then become its evaluation points.

A verdict depends on several figures, such as the total and each station's own ratio, and each
figure has a worst place of its own. Many places are tried first. From the best few for each figure,
the search then climbs in ever smaller steps to the highest value.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import polars as pl

from mainlobe.assess.buildings.anchors import LEVEL, LOW, TOP, as_extents
from mainlobe.assess.buildings.candidates import nearby_beams, nearest_spots, starting_spots
from mainlobe.assess.criteria import Criteria
from mainlobe.assess.exposure import checks, density, obstacles
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.checks import LIMIT, MAIN, RATIO
from mainlobe.assess.exposure.pairs import find_pairs
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.points import ANY_BEARING
from mainlobe.frames.declaration import Extended, names_of
from mainlobe.frames.exposure import BuildingAnchors, EvaluationPoints, Peaks, WantedMasts
from mainlobe.frames.network import PreparedPoints
from mainlobe.physics import geometry, outlines
from mainlobe.physics.geometry import GROUND, Ground
from mainlobe.physics.model import HORIZONTAL
from mainlobe.physics.outlines import SPOT, E, N
from mainlobe.support.batches import batches, in_halves, side_by_side

# This gets a batch of places, the masts near them, and whether the places are where the search
# starts. It returns, by name, a frame for each figure, with its `value` by evaluation point and
# `group`. A figure that `decides` is climbed. Of any other, the best starting place is kept.
Figures = Callable[[pl.DataFrame, Network, bool], dict[str, pl.DataFrame]]
# About this many evaluation points are made at a time.
CHUNK_EVALUATION_POINTS = 500_000
PLACE = [*SPOT, "level_m"]
TARGET = ["point", "figure", "group"]
VALUE, STEP = pl.col("value"), pl.col("step")
# A figure is climbed only if it reaches this share of its limit, or of the building's highest
# figure of the same kind.
WORTH_CLIMBING = 0.6
STARTS, STARTS_APART_M = 3, 6
FIRST_STEP_M, LAST_STEP_M, MAX_STEPS = 2.0, 0.03, 40
# From this many places on, two threads share a step of the search.
MANY_STANDS = 500
SIDEWAYS = pl.DataFrame(
    [(math.sin(n * math.pi / 4), math.cos(n * math.pi / 4)) for n in range(8)],
    schema=["east", "north"],
    orient="row",
)


def in_chunks(points: PreparedPoints) -> list[Extended[PreparedPoints]]:
    """Split points into runs, whose evaluation points and starting places fit in memory."""
    circles = ANY_BEARING | pl.col("bearing_spread_deg").is_not_null()
    searched = pl.col("is_building") & ~pl.coalesce("^bounded$", False)
    cost = 1 + 100 * circles.cast(pl.Int64) + searched * pl.when(circles).then(500).otherwise(100)
    cost *= pl.when(pl.col("distance_to_m").is_not_null()).then(20).otherwise(1)
    return list(batches(points, cost, CHUNK_EVALUATION_POINTS))


def worst_places(
    anchors: BuildingAnchors, network: Network, criteria: Criteria
) -> EvaluationPoints:
    """Return the places at which each figure of each building is highest."""
    peaks = climb(anchors, network, partial(_figures, criteria=criteria))
    unreached = anchors.filter(pl.col("point").is_first_distinct()).join(
        peaks, on="point", how="anti"
    )
    places = (peaks, unreached.with_columns(level_m=TOP.fill_null(LOW)))
    return pl.concat(each.select(names_of(EvaluationPoints)) for each in places).unique(
        maintain_order=True
    )


def climb(
    anchors: BuildingAnchors, network: Network, figures: Figures, wanted: WantedMasts | None = None
) -> Peaks:
    """Return the place at which each figure of each building is highest.

    `wanted` pairs points with masts whose beams must be looked for, however far or weak they are.
    """
    edges, approaches = outlines.edges_of(anchors), _approaches(anchors, network, wanted)
    anchors, network = anchors.drop("outline"), network.only(approaches["mast"].unique())
    if network.is_blocked:
        network = replace(network, skyline=obstacles.skyline_before(approaches, network))
    beams = nearby_beams(anchors, approaches, network)
    highest = beams.group_by("anchor").agg(highest_m=pl.col("antenna_m").max())
    anchors = anchors.join(highest, on="anchor", how="left", maintain_order="left").with_columns(
        top_m=pl.coalesce(TOP, "highest_m", LOW).clip(LOW)
    )
    has_shadows = network.is_blocked or network.town.has_roof_loss
    spots = starting_spots(anchors, edges, outlines.spread(anchors, edges), beams, has_shadows)
    spots = (
        pl.concat([spots, nearest_spots(anchors, edges, approaches)])
        .unique()
        .with_row_index("place")
    )
    scores = _scores(spots, anchors, network, figures, at_start=True)
    scores = scores.hstack(spots.select(PLACE)[scores["place"]])
    tops = _climb(_starts(scores), anchors, edges, network, figures)
    best = _best(pl.concat([scores.select(tops.columns), tops]), TARGET).drop("point").sort(PLACE)
    return _as_evaluation_points(best, anchors).select(names_of(Peaks))


def _as_evaluation_points(places: pl.DataFrame, anchors: pl.DataFrame) -> pl.DataFrame:
    placed = places.hstack(anchors.drop("anchor")[places["anchor"]])
    return placed.with_columns(**geometry.shifted(Ground.of(), E, N).columns()).drop(GROUND[3:])


def _approaches(
    anchors: pl.DataFrame, network: Network, wanted: pl.DataFrame | None
) -> pl.DataFrame:
    """Return each mast that reaches an anchor's outline, with the gap and the nearest spot."""
    found = []
    for batch in in_batches(as_extents(anchors).with_columns(anchors["anchor"]), network):
        pairs = find_pairs(batch, network)
        own = batch["anchor"].gather(pairs["evaluation_point"])
        seen = ["bearing_deg", "slack_deg", "farthest_m"]
        found.append(pairs.select(own, "mast", HORIZONTAL, E, N, *seen, wanted=False))
    if wanted is not None:
        found.append(wanted.join(anchors, on="point").select("anchor", "mast", wanted=True))
    return pl.concat(found, how="diagonal").group_by("anchor", "mast").max()


def _figures(
    evaluation_points: pl.DataFrame, network: Network, at_start: bool, criteria: Criteria
) -> dict[str, pl.DataFrame]:
    """Return the figures on which a building's verdict depends, and at the start some others."""
    # Only the sure figure is wanted of the most favourable values, and of what is in sight.
    for_sure = network.beams.favourable or network.is_blocked
    criteria = criteria.without_density if for_sure else criteria
    pairs = find_pairs(evaluation_points, network)
    exposure = density.exposure_of_pairs(pairs, evaluation_points, network, criteria)
    counted = exposure.filter("counts")
    stations = density.station_sums(counted, network, criteria)
    climbed, sampled = {}, {}
    if not for_sure:
        totals = stations.group_by("evaluation_point").agg(value=criteria.density.envelope.sum())
        climbed["density"] = totals.with_columns(group=pl.lit(0, pl.UInt32))
    if at_start and not for_sure:
        # A station that cannot be assessed holds up the buildings near it, whatever it adds.
        broken = ~pl.lit(network.masts["assessable"]).gather(pl.col("mast"))
        sampled["nearness"] = pairs.filter((criteria.close_m >= HORIZONTAL) | broken).with_columns(
            group="station", value=1 / (HORIZONTAL + 1)
        )
    for check in criteria.binding if for_sure else criteria.checks:
        sources, summed = (exposure, None) if check.definition.action else (counted, stations)
        shares = groups = checks.find_shares(check, evaluation_points, sources, summed, network)
        if not check.is_own:
            groups = shares.group_by("evaluation_point", "group").agg(RATIO.sum(), MAIN.sum())
        for value in [checks.decisive_ratio(check)] if for_sure else [RATIO, MAIN]:
            name = f"{check.number} {value.meta.output_name()}"
            climbed[name] = groups.with_columns(value=value)
            if at_start and not check.is_own:
                # Responsibility for an excess is settled at a place where there is an excess.
                over = shares.join(
                    groups.filter(value > LIMIT), on=["evaluation_point", "group"], how="semi"
                )
                sampled[f"{name} in an excess"] = over.with_columns(group="station", value=value)
                sampled[f"{name} by station"] = shares.with_columns(group="station", value=value)
    return {
        name: rows.with_columns(decides=name in climbed)
        for name, rows in (climbed | sampled).items()
    }


def _scores(
    places: pl.DataFrame,
    anchors: pl.DataFrame,
    network: Network,
    figures: Figures,
    at_start: bool = False,
) -> pl.DataFrame:
    """Return each figure at each place. At the start, keep only values near the figure's best."""

    def of_batch(batch: pl.DataFrame) -> pl.DataFrame:
        found = []
        for name, figure in figures(batch, network, at_start).items():
            where = batch["point", "place"][figure["evaluation_point"]]
            figure = figure.select("group", VALUE, "decides", figure=pl.lit(name)).hstack(where)
            if at_start:
                least = pl.when("decides").then(WORTH_CLIMBING).otherwise(1.0)
                figure = figure.filter(least * VALUE.max().over("point", "group") <= VALUE)
            found.append(figure)
        return pl.concat(found)

    tried = _as_evaluation_points(places, anchors)
    return pl.concat(side_by_side(of_batch, in_batches(tried, network)))


def _best(scores: pl.DataFrame, keys: list[str]) -> pl.DataFrame:
    ordered = scores.sort(VALUE.cast(pl.Float32), *PLACE, descending=[True] + [False] * len(PLACE))
    return ordered.unique(keys, keep="first", maintain_order=True)


def _starts(scores: pl.DataFrame) -> pl.DataFrame:
    """Choose the few best places, some metres apart, from which to climb each figure."""
    peak = VALUE.max().over(TARGET)
    worth = peak >= WORTH_CLIMBING * VALUE.max().over("point", "figure").clip(upper_bound=1)
    cells = {
        f"cell_{n}": (pl.col(name) / STARTS_APART_M).floor() for n, name in enumerate(PLACE[1:])
    }
    scores = scores.filter("decides", VALUE > 1e-6).filter(worth).with_columns(**cells)
    return (
        _best(scores, [*TARGET, "anchor", *cells])
        .filter(pl.int_range(pl.len()).over(TARGET) < STARTS)
        .select(*TARGET, *PLACE, VALUE)
    )


def _climb(
    starts: pl.DataFrame,
    anchors: pl.DataFrame,
    edges: pl.DataFrame,
    network: Network,
    figures: Figures,
) -> pl.DataFrame:
    """Move each start to its best neighbour. Where none is better, take a smaller step."""

    def higher_places(stands: pl.DataFrame, standing: pl.DataFrame) -> pl.DataFrame:
        tries = _neighbours(stands, anchors, edges).with_row_index("place")
        scores = _scores(tries.select("place", *PLACE), anchors, network, figures)
        better = (
            scores.with_columns(tries["stand"].gather(scores["place"]))
            .join(standing, on=["stand", *TARGET])
            .filter(pl.col("was") * (1 + 1e-4) < VALUE)
        )
        return better.hstack(tries[PLACE][better["place"]])

    climbers = starts.with_row_index("climber").with_columns(step=FIRST_STEP_M)
    arrived = []
    for _ in range(MAX_STEPS):
        if climbers.is_empty():
            break
        # The climbers of a building's several figures mostly stand together.
        stands = climbers.select(*PLACE, STEP).unique().with_row_index("stand")
        standing = climbers.join(stands, on=[*PLACE, "step"]).select(
            "stand", *TARGET, "climber", STEP, was=VALUE
        )
        work = partial(higher_places, standing=standing)
        better = pl.concat(side_by_side(work, in_halves(stands, MANY_STANDS)))
        moved = _best(better, ["climber"]).select(climbers.columns)
        stayed = climbers.join(moved, on="climber", how="anti").with_columns(step=STEP / 3)
        climbers = pl.concat([moved, stayed])
        arrived.append(climbers.filter(STEP < LAST_STEP_M))
        climbers = climbers.filter(STEP >= LAST_STEP_M)
    return pl.concat([*arrived, climbers]).select(starts.columns)


def _neighbours(stands: pl.DataFrame, anchors: pl.DataFrame, edges: pl.DataFrame) -> pl.DataFrame:
    """Return the places one step from each stand: round it within the outline, and up and down."""
    sideways = stands.join(SIDEWAYS, how="cross").with_columns(
        e=E + STEP * pl.col("east"), n=N + STEP * pl.col("north")
    )
    ranges = stands.hstack(anchors.select(LOW, TOP)[stands["anchor"]])
    upright = (
        ranges.with_columns(level_m=(LEVEL + way * STEP).clip(LOW, TOP)).filter(
            ranges["level_m"] != LEVEL
        )
        for way in (-1, 1)
    )
    tries = [outlines.confine(sideways, edges), *upright]
    return pl.concat(each.select("stand", *PLACE) for each in tries).unique()
