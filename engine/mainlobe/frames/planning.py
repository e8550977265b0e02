"""The frames of `assess.planning` and `assess.screening`, in which stations still go by number."""

from typing import Annotated

import polars as pl

from mainlobe.frames import results
from mainlobe.frames.common import MAST, STATION
from mainlobe.frames.declaration import Frame, figure, only, ratio
from mainlobe.frames.exposure import BEARING, LEVEL

PlacesByMast = Annotated[
    pl.DataFrame,
    Frame(
        "One place, as it is seen from a mast.",
        MAST,
        figure("distance_m", "m", "The horizontal distance from the mast."),
        BEARING,
        LEVEL,
    ),
]
OwnExposure = Annotated[
    pl.DataFrame,
    Frame(
        "One such place, with the exposure from the mast's station alone.",
        PlacesByMast,
        figure("density", "W/m²", "The envelope."),
        ratio(
            "ratio main_ratio", "The highest ratio by the envelope, and by the main-lobe figure."
        ),
    ),
]
GroundMaxima = Annotated[
    pl.DataFrame, Frame("One station's highest exposure at ground level.", results.GROUND_MAX)
]
GroundPeaks = Annotated[
    pl.DataFrame,
    Frame("The same, with the station and the mast.", STATION, MAST, GroundMaxima),
]
Clearances = Annotated[
    pl.DataFrame, Frame("One station, and one distance from it.", STATION, results.CLEARANCE)
]
Zones = Annotated[
    pl.DataFrame,
    Frame(
        "One corner of a mast's protection zone.",
        MAST,
        BEARING,
        figure("distance_m", "m", "The protection distance on that bearing."),
    ),
]
RingMaxima = Annotated[
    pl.DataFrame, Frame("One station, and one ring around its site.", STATION, results.RING)
]
RemedyRows = Annotated[
    pl.DataFrame, Frame("One station that is FAIL or MEASURE.", STATION, results.REMEDY)
]
SharedCuts = Annotated[
    pl.DataFrame,
    Frame(
        "One station that shares in an excess.",
        STATION,
        only(results.REMEDY, "shared_cut_db shared_by"),
    ),
]
DeclaredFigures = Annotated[
    pl.DataFrame, Frame("One figure that an operator declares.", STATION, results.DECLARED)
]
MonitoringDue = Annotated[
    pl.DataFrame,
    Frame("One station, and a nearby point with no current reading.", STATION, results.MONITORING),
]
