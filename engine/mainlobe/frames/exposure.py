"""The frames of the calculation: from evaluation points to the outcomes of the checks."""

from typing import Annotated

import polars as pl

from mainlobe.frames.common import POINT, STATION
from mainlobe.frames.declaration import (
    Frame,
    figure,
    flag,
    number,
    only,
    prefixed,
    ratio,
    typed,
)
from mainlobe.frames.geometry import AXES, OUTLINE, SPACE, XYZ
from mainlobe.frames.network import POINT_TRAITS

LEVEL = figure(
    "level_m", "m", "The height above the ground. It is null if only `own_drop_m` is known."
)
HORIZONTAL = figure("horizontal_m", "m", "The horizontal distance from the mast.")
BEARING = figure("bearing_deg", "°", "The bearing from the mast, clockwise from north.")
CHECK = typed(pl.UInt16(), "check_number", "The check's index in `Criteria.checks`.")
GROUP = number("group", "The antenna, station, operator or site that is summed; 0 for the total.")
RATIOS = (
    *ratio("ratio", "The envelope divided by the check's limit."),
    *ratio("main_ratio", "The main-lobe figure divided by the check's limit."),
)
OUTCOME = typed(
    pl.Int8(), "outcome", "0 if the check is met, 1 if it needs measuring, 2 if failed."
)
MEASURED_POINT = number("measured_point", "The point, if a reading there could clear this row.")

EvaluationPlaces = Annotated[
    pl.DataFrame,
    Frame(
        "One place at which a point is evaluated.",
        POINT,
        SPACE,
        XYZ,
        LEVEL,
        figure("ground_m", "m", "The height of the ground there above sea level."),
        number(
            "own_station own_site", "The station from which it is measured, and that one's site."
        ),
        figure("own_drop_m", "m", "Its drop below that station, for antennas of unknown height."),
        figure("bearing_deg", "°", "Its bearing from that station."),
        number("subject", "A station that is studied there, and so counts at any distance."),
        figure(
            "over_terrain_m",
            "m",
            "If the place lies on open ground that follows the terrain: `ground_m` less the "
            "terrain's elevation at the mast.",
        ),
    ),
]
EvaluationPoints = Annotated[
    pl.DataFrame,
    Frame("One such place, with what checks ask about its point.", EvaluationPlaces, POINT_TRAITS),
]
RegionRows = Annotated[
    pl.DataFrame,
    Frame(
        "A region that can be searched, as the place at the middle of its lowest level.",
        EvaluationPoints,
        AXES,
        OUTLINE,
        figure("top_m", "m", "Its greatest height. It is null for a building of unknown height."),
        figure("extent_m", "m", "The distance to its farthest corner, or a ring's outer radius."),
        figure("inner_m", "m", "The inner radius, if it is a ring."),
        flag("may_be_bounded", "A bound may clear its building without a search."),
    ),
]
Prospects = Annotated[
    pl.DataFrame,
    Frame(
        "A station, and a building that may have the worst place for it.",
        POINT,
        STATION,
        CHECK,
        ratio("promise", "The most that the figure which is looked for can be there."),
    ),
]
StationRows = Annotated[pl.DataFrame, Frame("Any row that belongs to a station.", STATION)]
WorstGroups = Annotated[
    pl.DataFrame,
    Frame(
        "One group at its worst for one point and check. It is over the limit, or is the highest.",
        POINT,
        CHECK,
        GROUP,
        RATIOS,
        OUTCOME,
        ratio("top_main", "The highest `main_ratio` of any group, for this point and check."),
    ),
]
Cases = Annotated[
    pl.DataFrame,
    Frame(
        "An excess that a station answers for, or the station's highest ratio.",
        STATION,
        POINT,
        CHECK,
        RATIOS,
        ratio("share", "The station's own part of `ratio`."),
        OUTCOME,
        MEASURED_POINT,
    ),
]
MeasuredCases = Annotated[
    pl.DataFrame,
    Frame(
        "A station's worst place for one check that it exceeds, at a point that has readings.",
        POINT,
        STATION,
        CHECK,
        only(RATIOS, "ratio"),
        XYZ,
        LEVEL,
    ),
]
Cleared = Annotated[
    pl.DataFrame,
    Frame(
        "A station that a low reading clears at a point. With none, it clears all.", POINT, STATION
    ),
]
Advice = Annotated[
    pl.DataFrame,
    Frame("An advisory check whose excess a station shares in.", STATION, MEASURED_POINT, CHECK),
]
PowerFactors = Annotated[
    pl.DataFrame,
    Frame(
        "The most that a station's power may be multiplied by, for some check to be met.",
        STATION,
        typed(pl.UInt16(), "liftable", "The check, if the station's own exemption could lift it."),
        MEASURED_POINT,
        ratio("factor", "The factor on power. It is null if the check sets no bound."),
    ),
]
GROUND_RATIO = ratio(
    "ground_ratio",
    "The main lobes' highest ratio to a total limit on the ground, if the station shares in an "
    "excess there.",
)
GroundExcesses = Annotated[
    pl.DataFrame,
    Frame(
        "A station whose main lobes answer for an excess on the ground, at its worst place.",
        STATION,
        typed(pl.UInt16(), "ground_check", "The number of the check that is exceeded."),
        GROUND_RATIO,
        prefixed(
            "ground_", figure("distance_m", "m", "") + BEARING, "Where that is from its mast."
        ),
    ),
]
PointsInRange = Annotated[
    pl.DataFrame,
    Frame(
        "One station in one batch.",
        STATION,
        number("points_in_range", "The number of points at which the station counts."),
    ),
]
UnassessedPairs = Annotated[
    pl.DataFrame, Frame("A point, and a station nearby that cannot be assessed.", POINT, STATION)
]
ClosePairs = Annotated[
    pl.DataFrame,
    Frame("A point so close to a station that it may need a visit.", POINT, STATION, HORIZONTAL),
]
NotableTotals = Annotated[
    pl.DataFrame,
    Frame(
        "A point at which a station is one of the chief sources of a sum that is worth a visit.",
        POINT,
        STATION,
        ratio("total_ratio", "That sum."),
    ),
]
PointFigures = Annotated[
    pl.DataFrame,
    Frame(
        "The calculated figures of one point that has a station in range.",
        POINT,
        flag("in_main_lobe", "A main lobe of the main source covers the point."),
        flag("beside_antenna", "It is so close to that source that the two estimates differ."),
        figure("main_distance_m", "m", "The straight distance to that source's nearest antenna."),
        number("stations_in_range", "The number of stations that count at the point."),
        flag("has_indoor", "Indoor antennas nearby are left out."),
        flag("bounded", "The building was cleared by a bound, so its figures may be too high."),
        number("unassessed_station", "A station nearby that has a row that cannot be assessed."),
        flag("is_close", "It is so close to some mast that the antennas' sizes may matter."),
        flag("near_field", "The point is in the near field of an antenna of known length."),
        figure("power_density_w_m2", "W/m²", "The envelope from all stations that count."),
        number(
            "main_station", "The main source, which is the station that gives most of the limit."
        ),
        prefixed("worst_", SPACE + XYZ + LEVEL + BEARING, "The place that decides the verdict."),
    ),
]
