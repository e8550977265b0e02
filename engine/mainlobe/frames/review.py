"""The frames behind `explain` and the drawings of `report`."""

from typing import Annotated

import polars as pl

from mainlobe.frames import network
from mainlobe.frames.common import MAST, POINT, SOURCE_ROW, STATION
from mainlobe.frames.declaration import Frame, figure, flag, number, only, prefixed, ratio
from mainlobe.frames.exposure import BEARING, CHECK, HORIZONTAL
from mainlobe.frames.planning import OwnExposure, PlacesByMast, Zones
from mainlobe.frames.results import GROUND_MAX, StationTable

Terms = Annotated[
    pl.DataFrame,
    Frame(
        "The calculation for one antenna row at one place.",
        number("row", "The antenna row's index in the network."),
        SOURCE_ROW,
        STATION,
        only(network.NetworkRows, "antenna azimuth_deg frequency_mhz gain_dbi"),
        flag("is_in_sum", "The row is part of the sum that is being traced."),
        figure("limit_w_m2", "W/m²", "The whole limit at the row's frequency."),
        HORIZONTAL,
        BEARING,
        figure("drop_m", "m", "How far the place lies below the antenna."),
        figure("depression_deg", "°", "The angle below the antenna's horizon."),
        figure("horizontal_loss_db vertical_loss_db", "dB", "Ah and Av, before any cap."),
        figure("off_axis_deg", "°", "The angle from the boresight, if the antenna has one."),
        figure("straight_m", "m", "The distance d that was used."),
        figure("loss_db", "dB", "The direction loss after the side-lobe caps, and the aperture's."),
        flag("is_close", "The antenna's size, or a person's height, makes a difference here."),
        only(network.NetworkRows, "is_dish"),
        figure(
            "length_m within_m", "m", "The antenna's greatest length, and its near field's end."
        ),
        figure("axis_db", "dB", "How far the aperture's beam is below a point source's, if it is."),
        figure("spot_w_m2", "W/m²", "The lobe at the place itself, and not over a person."),
        figure("eirp_w", "W", "The EIRP with every factor that the rule set allows."),
        figure("lobe_w_m2 floor_w_m2 main_w_m2", "W/m²", "The lobe, floor and main-lobe figure."),
    ),
]
StationSums = Annotated[
    pl.DataFrame,
    Frame(
        "The terms of one station added up, as ratios to the whole limit.",
        STATION,
        ratio("lobes floors main_ratio", "The sums of the lobes, floors and main-lobe figures."),
        ratio("ratio", "The envelope."),
    ),
]
PlaceSums = Annotated[
    pl.DataFrame,
    Frame(
        "What one station adds to one sum of a check, at one of a point's places.",
        number("place", "The place's index among those that are traced."),
        CHECK,
        number("group", "The number of what the check adds up."),
        STATION,
        ratio("ratio main_ratio", "Its share of the check's limit: by envelope and by main lobes."),
    ),
]
HighestSums = Annotated[
    pl.DataFrame,
    Frame(
        "The highest sum of one check at a place that a resident asks about.",
        CHECK,
        ratio("ratio main_ratio sure_ratio", "By the envelope, by main lobes, and at the least."),
    ),
]
FROM_THE_PLACE = figure("distance_m", "m", "The horizontal distance from that place.")
NearStations = Annotated[
    pl.DataFrame,
    Frame(
        "One station, as it lies from that place.",
        STATION,
        FROM_THE_PLACE,
        figure("bearing_deg", "°", "The bearing of its nearest mast."),
    ),
]
NearPoints = Annotated[
    pl.DataFrame, Frame("One measured point near that place.", POINT, FROM_THE_PLACE)
]

OFFSET = figure(
    "east north", "m", "The distance east and north of the mast in the drawing's middle."
)
WorstPoints = Annotated[
    pl.DataFrame, Frame("One station to draw.", STATION, only(StationTable, "worst_point_id"))
]
Views = Annotated[
    pl.DataFrame,
    Frame(
        "What the drawings of one station show.",
        STATION,
        number("mast", "The mast in the middle of the drawings."),
        figure("view_m", "m", "How far the drawings reach from that mast."),
        prefixed(
            "worst_",
            POINT + only(PlacesByMast, "distance_m bearing_deg level_m"),
            "The station's worst point, and its worst place as the mast sees it.",
        ),
        number("ground_mast", "The mast from which the peak at ground level is measured."),
        GROUND_MAX,
    ),
]
DrawnMasts = Annotated[pl.DataFrame, Frame("One mast of a drawn station.", STATION, MAST, OFFSET)]
DrawnZones = Annotated[pl.DataFrame, Frame("One corner of that mast's zone.", Zones, DrawnMasts)]
DrawnPoints = Annotated[
    pl.DataFrame,
    Frame(
        "One point near a drawn station, at the place where that station exposes it most.",
        STATION,
        only(network.PreparedPoints, "point point_id outline top_height_m is_building"),
        only(OwnExposure, "distance_m level_m ratio"),
        figure("height_m", "m", "The height of that place above its own ground."),
        figure("foot_m", "m", "The height of that ground above the ground at the mast."),
        OFFSET,
        prefixed("middle_", OFFSET, "The same for the middle of the point's footprint."),
    ),
]
BuildingCuts = Annotated[
    pl.DataFrame,
    Frame(
        "One stretch of a building that the side view cuts through.",
        STATION,
        POINT,
        figure("near_m far_m", "m", "Where it starts and ends, from the mast."),
        figure("foot_m top_m", "m", "Its ground and its top, above the ground at the mast."),
    ),
]
TerrainCuts = Annotated[
    pl.DataFrame,
    Frame(
        "One place on the ground in the side view.",
        STATION,
        figure("distance_m rise_m", "m", "How far it is from the mast, and above the mast's foot."),
    ),
]
Blockers = Annotated[
    pl.DataFrame,
    Frame(
        "A station that is hidden from a place, at least in part.",
        STATION,
        number("blocker", "The building in the way, as a point. It is null for the terrain."),
    ),
]
PERSON_RATIO = ratio("person_ratio", "The ratio of a person there. The others are the spot's.")
GroundProfile = Annotated[
    pl.DataFrame,
    Frame(
        "One place at ground level, on the bearing of the peak.", STATION, OwnExposure, PERSON_RATIO
    ),
]
HeightProfile = Annotated[
    pl.DataFrame,
    Frame(
        "One height at the station's worst place.",
        STATION,
        OwnExposure,
        PERSON_RATIO,
        figure("all_density", "W/m²", "The envelope from all stations that count."),
    ),
]
CloseExcess = Annotated[
    pl.DataFrame,
    Frame(
        "Where a station's own envelope exceeds in its near field, at one distance on its section.",
        STATION,
        only(PlacesByMast, "distance_m"),
        network.HEIGHTS,
    ),
]
