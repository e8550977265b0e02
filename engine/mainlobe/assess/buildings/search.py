"""Search each building for its worst places, which then become its evaluation points.

A verdict depends on several figures, such as the total and each station's own ratio, and each
figure has a worst place of its own. Many places are tried first. From the best few for each figure,
the search then climbs in ever smaller steps to the highest value.
"""

import math

import polars as pl

from mainlobe.assess.buildings.candidates import LEVEL, LOW, TOP, nearby_beams, starting_spots
from mainlobe.assess.criteria import Criteria
from mainlobe.assess.exposure import checks, density
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.checks import LIMIT, MAIN, RATIO
from mainlobe.assess.exposure.pairs import find_pairs
from mainlobe.assess.preparation.network import Network
from mainlobe.frames.exposure import EvaluationPoints
from mainlobe.frames.network import PreparedPoints
from mainlobe.physics import geometry, outlines
from mainlobe.physics.geometry import GROUND, Ground, ground_columns
from mainlobe.physics.model import HORIZONTAL
from mainlobe.physics.outlines import SPOT, E, N

PLACE = [*SPOT, "level_m"]
TARGET = ["point", "figure", "group"]
VALUE, STEP = pl.col("value"), pl.col("step")
# A figure is climbed only if it reaches this share of its limit, or of the building's highest
# figure of the same kind.
WORTH_CLIMBING = 0.6
STARTS, STARTS_APART_M = 3, 6
FIRST_STEP_M, LAST_STEP_M, MAX_STEPS = 2.0, 0.03, 40
MOVES = pl.DataFrame(
    [(math.sin(n * math.pi / 4), math.cos(n * math.pi / 4), 0.0) for n in range(8)]
    + [(0.0, 0.0, 1.0), (0.0, 0.0, -1.0)],
    schema=["east", "north", "up"],
    orient="row",
)


def search_buildings(
    evaluation_points: EvaluationPoints,
    points: PreparedPoints,
    network: Network,
    criteria: Criteria,
) -> EvaluationPoints:
    """Return the evaluation points, with those of buildings replaced by their worst places."""
    buildings = points.filter("is_building")
    if buildings.is_empty():
        return evaluation_points
    anchors = _anchors(evaluation_points, buildings, criteria)
    edges = outlines.edges_of(anchors)
    anchors = anchors.drop("outline")
    even = outlines.spread(anchors, edges)
    beams = nearby_beams(
        anchors,
        _nearest_approach(_as_evaluation_points(even.with_columns(level_m=0.0), anchors), network),
        network,
    )
    highest = beams.group_by("anchor").agg(highest_m=pl.col("antenna_m").max())
    anchors = anchors.join(highest, on="anchor", how="left", maintain_order="left").with_columns(
        top_m=pl.coalesce(TOP, "highest_m", LOW).clip(LOW)
    )
    scores = _scores(
        starting_spots(anchors, edges, even, beams), anchors, network, criteria, at_start=True
    )
    tops = _climb(_starts(scores), anchors, edges, network, criteria)
    best = _best(pl.concat([scores.select(tops.columns), tops]), TARGET)
    middles = anchors.filter(pl.col("point").is_first_distinct()).join(best, on="point", how="anti")
    places = pl.concat(
        [best.select(PLACE).unique(), middles.select("anchor", e=0.0, n=0.0, level_m=TOP)]
    )
    found = _as_evaluation_points(places.sort(PLACE), anchors).select(evaluation_points.columns)
    return pl.concat([evaluation_points.join(buildings, on="point", how="anti"), found])


def _anchors(
    evaluation_points: pl.DataFrame, buildings: pl.DataFrame, criteria: Criteria
) -> pl.DataFrame:
    """Give each evaluation point of a building its outline and the range of heights to search."""
    own = buildings.select("point", "outline", *ground_columns()[3:], top_m="top_height_m")
    return (
        evaluation_points.join(own, on="point")
        .sort("point", "bearing_deg", "own_station", "x", "y", "z", LEVEL)
        .with_columns(
            low_m=pl.min_horizontal(LEVEL, TOP, criteria.method.point_height_m),
            top_m=pl.when(TOP.is_not_null()).then(pl.max_horizontal(TOP, LEVEL)),
        )
        .drop("level_m")
        .with_row_index("anchor")
    )


def _as_evaluation_points(places: pl.DataFrame, anchors: pl.DataFrame) -> pl.DataFrame:
    placed = places.hstack(anchors.drop("anchor")[places["anchor"]])
    return placed.with_columns(**geometry.shifted(Ground.of(), E, N).columns()).drop(GROUND[3:])


def _nearest_approach(evaluation_points: pl.DataFrame, network: Network) -> pl.DataFrame:
    """Estimate how near each mast that counts comes to each building."""
    found = []
    for batch in in_batches(evaluation_points, network):
        pairs = find_pairs(batch, network)
        pairs = pairs.with_columns(batch["anchor"].gather(pairs["evaluation_point"]))
        found.append(pairs.group_by("anchor", "mast").agg(HORIZONTAL.min()))
    return pl.concat(found)


def _figures(
    evaluation_points: pl.DataFrame, network: Network, criteria: Criteria
) -> list[pl.DataFrame]:
    """Return a frame for each figure, with its `value` by evaluation point and group.

    `decides` is set if a verdict depends on the figure, and not only headroom or responsibility.
    """
    exposure = density.exposure_at(evaluation_points, network, criteria)
    counted = exposure.filter("counts")
    stations = density.by_station(counted, criteria.limit_tables)
    totals = stations.group_by("evaluation_point").agg(value=criteria.density.envelope.sum())
    figures = [totals.with_columns(group=pl.lit(0, pl.UInt32), decides=True)]
    close = counted.filter(criteria.close_m >= HORIZONTAL)
    figures.append(close.with_columns(group="station", value=1 / (HORIZONTAL + 1), decides=False))
    for check in criteria.checks:
        sources, summed = (exposure, None) if check.definition.action else (counted, stations)
        shares = checks.find_shares(check, evaluation_points, sources, summed, network)
        groups = shares
        if not check.is_own:
            groups = shares.group_by("evaluation_point", "group").agg(RATIO.sum(), MAIN.sum())
            # Headroom needs these. With more power, the worst place of the sum moves towards the
            # station's own worst place.
            used = shares.with_columns(value=(RATIO / checks.allowed_ratio(check)).fill_nan(0))
            figures.append(used.with_columns(group="station", decides=False))
            figures.append(shares.with_columns(group="station", value=RATIO, decides=False))
        for value in (RATIO, MAIN):
            figures.append(groups.with_columns(value=value, decides=True))
            # Responsibility for an excess is settled at a place where there is an excess.
            if not check.is_own:
                over = shares.join(
                    groups.filter(value > LIMIT), on=["evaluation_point", "group"], how="semi"
                )
                figures.append(over.with_columns(group="station", value=value, decides=False))
    return [figure.select("evaluation_point", "group", VALUE, "decides") for figure in figures]


def _scores(
    places: pl.DataFrame,
    anchors: pl.DataFrame,
    network: Network,
    criteria: Criteria,
    at_start: bool = False,
) -> pl.DataFrame:
    """Return each figure at each place. At the start, keep only values near the figure's best."""
    found = []
    for batch in in_batches(_as_evaluation_points(places, anchors), network):
        for number, figure in enumerate(_figures(batch, network, criteria)):
            figure = figure if at_start else figure.filter("decides")
            figure = figure.hstack(batch.select("point", *PLACE)[figure["evaluation_point"]])
            if at_start:
                least = pl.when("decides").then(WORTH_CLIMBING).otherwise(1.0)
                figure = figure.filter(least * VALUE.max().over("point", "group") <= VALUE)
            found.append(figure.drop("evaluation_point").with_columns(figure=pl.lit(number)))
    return pl.concat(found)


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
    criteria: Criteria,
) -> pl.DataFrame:
    """Move each start to its best neighbour. Where none is better, take a smaller step."""
    climbers = starts.with_row_index("climber").with_columns(step=FIRST_STEP_M)
    arrived = []
    for _ in range(MAX_STEPS):
        if climbers.is_empty():
            break
        tries = _neighbours(climbers, anchors, edges)
        scores = _scores(tries.select(PLACE).unique(), anchors, network, criteria)
        tries = tries.join(scores, on=[*TARGET, *PLACE], suffix="_there")
        better = tries.filter(pl.col("value_there") > VALUE * (1 + 1e-4))
        moved = _best(better.with_columns(value="value_there"), ["climber"]).select(
            climbers.columns
        )
        stayed = climbers.join(moved, on="climber", how="anti").with_columns(step=STEP / 3)
        climbers = pl.concat([moved, stayed])
        arrived.append(climbers.filter(STEP < LAST_STEP_M))
        climbers = climbers.filter(STEP >= LAST_STEP_M)
    return pl.concat([*arrived, climbers]).select(starts.columns)


def _neighbours(climbers: pl.DataFrame, anchors: pl.DataFrame, edges: pl.DataFrame) -> pl.DataFrame:
    tries = climbers.hstack(anchors.select(LOW, TOP)[climbers["anchor"]]).join(MOVES, how="cross")
    tries = tries.with_columns(
        e=E + STEP * pl.col("east"),
        n=N + STEP * pl.col("north"),
        level_m=(LEVEL + STEP * pl.col("up")).clip(LOW, TOP),
    )
    return outlines.confine(tries.select(climbers.columns), edges).unique(["climber", *PLACE])
