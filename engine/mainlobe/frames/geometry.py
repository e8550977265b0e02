"""The frames that `physics.grid` and `physics.outlines` work on."""

from typing import Annotated

import polars as pl

from mainlobe.frames.declaration import Extended, Frame, figure, number, ratio, schema_of, typed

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

Places = Annotated[
    pl.DataFrame, Frame("A place, with a key in a column that the caller names.", SPACE, XYZ)
]
CellsOfPlaces = Extended[
    Annotated[
        pl.DataFrame,
        Frame(
            "A place, by its key, and a cell of the grid in which it lies.",
            number("cell", "The cell's number."),
        ),
    ]
]
Outlines = Annotated[pl.DataFrame, Frame("A building's outline.", ANCHOR, OUTLINE)]
Anchors = Annotated[pl.DataFrame, Frame("The anchor of a building.", ANCHOR)]
Edges = Annotated[pl.DataFrame, Frame("One edge of an outline.", ANCHOR, EDGE)]
Spots = Annotated[
    pl.DataFrame,
    Frame(
        "A place on the plan of a building.",
        ANCHOR,
        figure("e n", "m", "The distance east and north of the anchor."),
    ),
]
