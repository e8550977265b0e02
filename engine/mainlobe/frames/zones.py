"""The frames of exclusion zones. Users get the tables, so their columns are promised for good."""

from typing import Annotated

import polars as pl

from mainlobe.frames import inventory, network
from mainlobe.frames.common import (
    MAST,
    NAME,
    OPERATOR,
    POINT,
    POINT_ID,
    POSITION,
    SOURCE,
    STATION_ID,
    VERDICT,
)
from mainlobe.frames.declaration import Frame, figure, flag, number, only, ratio, text

SITE_ID = text("site_id", "The site. A site with no id is called by its first station.")
POPULATION = text("population", "Whose limits these are: `public` or `workers`.")
BOX = (
    *figure(
        "front_m back_m side_m",
        "m",
        "How far its part of the zone goes from its centre: along its azimuth, behind it, and to "
        "either side.",
    ),
    *figure("above_m below_m", "m", "The same upward and downward. Blank if its height is."),
)
NOTE = text("note", "Why the figures are blank, or may be too small.")
ANTENNA = (
    *only(inventory.Antennas, "antenna_id"),
    *figure("height_m", "m", "The height of the antenna's centre."),
    *figure("azimuth_deg", "°", "Its azimuth. With none, the box is the same in all directions."),
    *text("frequencies_mhz", "Its carriers, separated by `; `."),
    *flag("planned", "One of its rows is planned."),
)
ON_SURFACE = (
    *POPULATION,
    *figure("area_m2", "m²", "The area on which the limit is exceeded at some height of a person."),
    *ratio("worst_ratio", "The highest ratio there."),
    *text("sign", "The signal word of the sign that it needs. Both populations have the same."),
    *figure(
        "barrier_m", "m", "The length of the zone's edge, less what runs along walls or eaves."
    ),
    *NOTE,
)
SHAPES = text("outline barrier", "The zone and its barrier as WKT, in WGS 84 or on the plane.")

BoxSizes = Annotated[
    pl.DataFrame, Frame("The box round one antenna.", only(ANTENNA, "azimuth_deg"), BOX)
]
Boxes = Annotated[
    pl.DataFrame,
    Frame(
        "One antenna, with the box that holds its part of one population's zone.",
        MAST,
        network.ANTENNA,
        number("site", "The number of its site."),
        only(ANTENNA, "height_m azimuth_deg"),
        BOX,
        flag("is_incomplete", "A row of another site that cannot be assessed may reach it."),
    ),
]
DescribedAntennas = Annotated[
    pl.DataFrame,
    Frame(
        "One antenna, as people know it.",
        only(network.NetworkRows, "mast antenna station site station_id operator"),
        number("row", "The index of its first row."),
        SITE_ID,
        ANTENNA,
        POSITION,
    ),
]
PlacedAntennas = Annotated[
    pl.DataFrame,
    Frame(
        "One antenna on the map of its site.",
        number("number", "Its number on the map and in the site's tables, from 1."),
        DescribedAntennas,
        figure("east north", "m", "How far it stands from the site's first mast."),
    ),
]
PlacedPoints = Annotated[
    pl.DataFrame,
    Frame(
        "One listed point on the map of a site.",
        POINT_ID,
        VERDICT,
        only(ON_SURFACE, "worst_ratio"),
        only(PlacedAntennas, "east north"),
        figure("level_m", "m", "Its height above the ground at the site's first mast."),
    ),
]
Hosts = Annotated[
    pl.DataFrame,
    Frame(
        "A building, and a mast that stands on it.",
        POINT,
        only(network.PlacedMasts, "mast site site_name"),
    ),
]
SurfaceRows = Annotated[
    pl.DataFrame,
    Frame(
        "One population's zone on the roof of one building, or on the ground of one site.",
        number("number", "The number of that building as a point, or of that site."),
        only(ON_SURFACE, "population area_m2 worst_ratio barrier_m"),
        SHAPES,
        only(Boxes, "is_incomplete"),
    ),
]
CUT = figure("cut_db", "dB", "The cut in power on all its carriers. All cuts hold together.")
Cuts = Annotated[
    pl.DataFrame,
    Frame(
        "A building, and an antenna to turn down for work on it.", POINT, MAST, network.ANTENNA, CUT
    ),
]
ZoneTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each antenna and population. The zone lies within all the boxes together.",
        SITE_ID,
        STATION_ID,
        OPERATOR,
        POPULATION,
        BOX,
        ANTENNA,
        NOTE,
        POSITION,
    ),
]
RoofTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each population, and each roof that carries antennas or that a zone reaches.",
        POINT_ID,
        NAME,
        ON_SURFACE,
        text("site_id", "The site that stands on the roof, if one does."),
        SHAPES,
        SOURCE,
    ),
]
GroundTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each population, and each site whose zone reaches the ground.",
        SITE_ID,
        text("station_id operator", "The site's first station."),
        ON_SURFACE,
        SHAPES,
    ),
]
PowerDownTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each roof, and each antenna to be turned down before work anywhere on it.",
        POINT_ID,
        text("population", "Whose limit is then met: the workers', if the rule set has one."),
        STATION_ID,
        OPERATOR,
        ANTENNA,
        CUT,
        POSITION,
        SOURCE,
    ),
]
