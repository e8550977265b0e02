"""The frames that hold verdicts, and what the readings add to them."""

from typing import Annotated

import polars as pl

from mainlobe.frames import common, inventory, network
from mainlobe.frames.common import POINT, STATION
from mainlobe.frames.declaration import (
    Frame,
    figure,
    flag,
    number,
    only,
    prefixed,
    ratio,
    text,
    typed,
    without,
)
from mainlobe.frames.exposure import (
    BEARING,
    CHECK,
    HORIZONTAL,
    LEVEL,
    OUTCOME,
    RATIOS,
    Cases,
    GroundExcesses,
    PointFigures,
    PointsInRange,
)
from mainlobe.frames.questions import SHIELDED, SURE_RATIO

DECISION = common.VERDICT + text("reason_code", "Why the verdict is so, as a stable code.")
REASON = text("reason", "Why the verdict is so, in words.")
REASON_POINTS = text("reason_points", "The points that the reason names, one to a line.")
REASON_STATIONS = text("reason_stations", "The stations that the reason names, one to a line.")
ACTION = text("action", "The action of each advisory check that is exceeded.")

DecidedPoints = Annotated[
    pl.DataFrame,
    Frame(
        "One point, with its calculated verdict and the check that decides it.",
        network.PreparedPoints,
        PointFigures,
        OUTCOME,
        CHECK,
        RATIOS,
        ratio("worst_ratio", "The highest ratio of any binding check."),
        ratio("main_lobe_ratio", "The highest ratio by the main-lobe figure."),
        SURE_RATIO,
        SHIELDED,
        prefixed("worst_", CHECK, "The check that has the highest ratio."),
        ACTION,
        DECISION,
    ),
]
ExplainedPoints = Annotated[
    pl.DataFrame,
    Frame(
        "One point, with the reason for its calculated verdict.",
        DecidedPoints,
        ratio("roof_ratio", "The highest ratio on a building's roof, up to 2 m above it."),
        ratio(
            "cut_off_ratio",
            "What the stations that are too far away to count may add to a total. It is given only "
            "where that is over half the limit, and would take the total over it.",
        ),
        REASON,
        REASON_STATIONS,
        typed(pl.List(pl.String), "rests_on", "The assumptions behind a FAIL."),
    ),
]
OF_THE_READING = (
    *text("predicted_verdict", "The verdict without the readings, if the run has any."),
    *ratio("predicted_ratio", "The highest ratio without the readings, if the run has any."),
    *figure("measured_w_m2", "W/m²", "The reading that decides, with all of its bands."),
    *ratio("measured_ratio", "That reading's ratio."),
)
BESIDE_A_READING = (
    *text("decided_by", "`reading` or `calculation`, if the run has readings."),
    *ratio("deciding_ratio", "The ratio that decided the verdict, if the run has readings."),
)
JudgedPoints = Annotated[
    pl.DataFrame,
    Frame(
        "One point, with its verdict after the readings.",
        ExplainedPoints,
        OF_THE_READING,
        BESIDE_A_READING,
    ),
]
Bans = Annotated[
    pl.DataFrame,
    Frame(
        "One station, and a check that may forbid it.",
        only(Cases, "station check_number"),
        flag("is_sure", "It does so whatever the open values are."),
    ),
]
DecidedStations = Annotated[
    pl.DataFrame,
    Frame(
        "One station, with its calculated verdict and the case that decides it.",
        without(network.Stations, "lifted_{check} lifted_up_to_{check} setback_{check}"),
        without(Cases, "measured_point"),
        SURE_RATIO,
        SHIELDED,
        text("worst_point_id", "The point that decides the verdict, or else the most exposed one."),
        text("worst_point_station_id", "That point's station, if other points have its id too."),
        text("unreadable_point_id", "A point that names the station and cannot be read."),
        text("unsettled_point_id", "A point in its range at which no check is complete."),
        PointsInRange,
        GroundExcesses,
        ACTION,
        ratio("predicted_ratio", "The calculated ratio, which a reading does not replace."),
        typed(pl.UInt16(), "ban", "The number of a binding check that may forbid the station."),
        flag("surely_banned", "It does so whatever the open values are."),
        DECISION,
    ),
]
ExplainedStations = Annotated[
    pl.DataFrame,
    Frame(
        "One station, with its verdict, its reason and its headroom.",
        DecidedStations,
        figure("headroom_db", "dB", "How much more power the station could send and still pass."),
        REASON,
        REASON_POINTS,
    ),
]
JudgedStations = Annotated[
    pl.DataFrame,
    Frame("One station, with its verdict after the readings.", ExplainedStations, BESIDE_A_READING),
]

VISIT = number("visit", "The number of the visit. It is null for a reading with no figure.")
VISIT_OUTCOME = (
    *OUTCOME,
    *ratio("visit_ratio", "The ratio that decides the visit. It may be scaled to full load."),
    *ratio("read_ratio", "That ratio, not scaled."),
    *figure("read_w_m2", "W/m²", "The sum of the bands that are in that ratio."),
    *number("bands", "How many they are."),
    *prefixed("visit_", CHECK, "The check that decides the visit."),
    *prefixed("predicted_", OUTCOME, "The point's outcome by calculation."),
    *text("flaw", "The first reason why a low reading proves nothing."),
)
JudgedReadings = Annotated[
    pl.DataFrame,
    Frame(
        "One reading, with the results of its band and of its visit.",
        without(inventory.Readings, "frequency_mhz frequency_to_mhz"),
        figure("low_mhz high_mhz", "MHz", "The band. It is null for a broadband reading."),
        flag("at_point", "Its own position is that of its point, and so was dropped."),
        VISIT,
        number("series", "The number of its frequency range and source, among all visits."),
        number("band", "The number of the set of repeats to which it belongs."),
        figure("mean_w_m2", "W/m²", "The mean of the repeats."),
        number("repeats", "How many readings were averaged."),
        number("source", "The named station, or else the one that gives most of the band."),
        HORIZONTAL,
        prefixed("source_", BEARING, "Its bearing from that station."),
        LEVEL,
        figure("predicted_w_m2", "W/m²", "The calculated power density in that band."),
        ratio("to_full_load", "The factor that scales the reading to full load."),
        CHECK,
        figure("limit_w_m2", "W/m²", "The limit of the strictest check that is sure to bind it."),
        ratio("ratio", "The mean divided by that limit."),
        ratio("all_bands_ratio", "Its gravest sum with the visit's other bands, as it was read."),
        prefixed("all_bands_", CHECK, "The check of that sum."),
        prefixed("band_", OUTCOME, "The outcome of that sum."),
        VISIT_OUTCOME,
        ratio("at_most", "The visit's highest sum at full load, with all that was not measured."),
        ratio("upper_ratio", "The visit's highest sum with the stated uncertainties added."),
        flag("is_broken", "It has no figure, or its row has an error."),
        figure("upright_m sideways_m", "m", "How far it was taken from the point's worst place."),
        flag("above_prediction", "The reading is above the calculated figure."),
    ),
]
MeasuredPoints = Annotated[
    pl.DataFrame,
    Frame(
        "One point that has readings, with the visit that decides it.",
        POINT,
        VISIT,
        VISIT_OUTCOME,
        only(inventory.Readings, "date"),
        figure("measured_w_m2", "W/m²", "The sum of that visit's bands."),
        figure("predicted_w_m2", "W/m²", "The calculated power density there, in those bands."),
        flag("unreadable", "Some reading at the point cannot be used."),
        only(inventory.Readings, "uncertainty_db"),
        ratio("upper_ratio", "The point's highest sum with the stated uncertainties added."),
        flag("monitored", "The point has a current reading."),
        typed(pl.Date(), "last_date", "The day of the latest reading."),
        flag("cleared", "A valid low reading clears the calculated excess."),
    ),
]
MeasuredExcesses = Annotated[
    pl.DataFrame,
    Frame(
        "A station that answers for an excess that a visit shows, or may show.",
        VISIT,
        POINT,
        STATION,
        CHECK,
        ratio("ratio", "The visit's ratio."),
        OUTCOME,
    ),
]
MeasuredAdvice = Annotated[
    pl.DataFrame, Frame("An advisory check that a reading at a point exceeds.", POINT, CHECK)
]
MeasuredFactors = Annotated[
    pl.DataFrame,
    Frame(
        "One station.",
        STATION,
        ratio("factor", "The most that the readings allow its power to be multiplied by."),
    ),
]
