"""The frames that `physics.grid` and `physics.outlines` work on."""

from typing import Annotated

import polars as pl

from mainlobe.frames.common import MAST, POINT, POSITION
from mainlobe.frames.declaration import (
    Frame,
    figure,
    flag,
    number,
    ratio,
    schema_of,
    typed,
)

XYZ = figure("x y z", "m", "The place in Cartesian coordinates: Earth-centred, or on a plane.")
AXES = ratio(
    "east_x east_y east_z north_x north_y north_z", "The unit vectors that point east and north."
)
SPACE = number(
    "space",
    "The coordinate space. 0 is the world. A site with no position has a space of its own.",
)
ANCHOR = number("anchor", "The number of the place from which a building's outline is measured.")
EDGE = figure("e0 n0 e1 n1", "m", "The start and the end of an edge, east and north of its anchor.")
OUTLINE = typed(
    pl.List(pl.Struct(schema_of(EDGE))),
    "outline",
    "The edges of the building's footprint, measured from the point's position.",
    "m",
)
PARTS = typed(
    pl.List(pl.Struct({"top_m": pl.Float64(), **schema_of(OUTLINE)})),
    "parts",
    "The top and the outline of each part, if the building has parts of several heights.",
    "m",
)

Places = Annotated[
    pl.DataFrame, Frame("A place, with a key in a column that the caller names.", SPACE, XYZ)
]
Outlines = Annotated[pl.DataFrame, Frame("A building's outline.", ANCHOR, OUTLINE)]
Edges = Annotated[pl.DataFrame, Frame("One edge of an outline.", ANCHOR, EDGE)]
TOP = figure("top_m", "m", "The height of the top above the building's ground.")
GROUND = figure("ground_m", "m", "The height of the ground there above sea level.")
Buildings = Annotated[
    pl.DataFrame,
    Frame(
        "A building that has a position.",
        POINT,
        POSITION,
        OUTLINE,
        PARTS,
        TOP,
        figure("ground_elevation_m", "m", "The height of the ground above sea level."),
    ),
]
Volumes = Annotated[
    pl.DataFrame,
    Frame(
        "A building, or a part of one, as an outline with a flat top. Its anchor is its row index.",
        ANCHOR,
        POINT,
        XYZ,
        AXES,
        OUTLINE,
        TOP,
        GROUND,
        figure("radius_m", "m", "The distance to the farthest corner of the outline."),
    ),
]
MastPlaces = Annotated[pl.DataFrame, Frame("Where a mast stands.", MAST, XYZ)]
Stands = Annotated[
    pl.DataFrame,
    Frame(
        "A mast, and a volume on or against whose outline it stands.",
        MAST,
        ANCHOR,
        flag("inside", "The mast stands inside the outline, and not only near it."),
    ),
]
