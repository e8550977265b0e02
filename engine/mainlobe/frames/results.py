"""The tables that users get. Their columns are promised for good.

`docs/write_reference.py` copies these meanings into the manual, so write them for users.
"""

from typing import Annotated

import polars as pl

from mainlobe.frames import inventory, judgement, network, plans, zones
from mainlobe.frames.common import (
    CATEGORY,
    DISTRICT,
    FREQUENCY,
    NAME,
    OPERATOR,
    POINT_ID,
    POSITION,
    PROBLEM,
    SOURCE,
    STATION_ID,
    VERDICT,
)
from mainlobe.frames.declaration import Frame, figure, flag, number, only, ratio, text, typed
from mainlobe.frames.exposure import CHECK, GROUND_RATIO
from mainlobe.frames.judgement import ACTION, REASON
from mainlobe.frames.questions import SURE_RATIO, Waiting

ASSUMED = text("assumed", "What was assumed for the row, separated by `; `.")
REASON_CODE = only(judgement.DECISION, "reason_code")
E_FIELD = figure("e_field_v_m", "V/m", "The power density as an electric field.")
GROUND_MAX = (
    *figure(
        "ground_max_w_m2", "W/m²", "The station's highest exposure at ground level, by itself."
    ),
    *ratio("ground_max_ratio", "The ratio there."),
    *figure("ground_max_distance_m", "m", "The distance of that place from the mast."),
    *figure("ground_max_bearing_deg", "°", "Its bearing."),
)

FROM_REPORTS = (
    *figure("highest_reading_w_m2", "W/m²", "Its highest reading, or mean of repeats."),
    *text("highest_reading_point_id", "The point of that reading. A published maximum has none."),
    *typed(pl.Date(), "highest_reading_date", "Its day."),
    *only(inventory.STATION_FACTS, "registration"),
)

StationTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each station. Those that have no antenna rows come last.",
        STATION_ID,
        OPERATOR,
        NAME,
        VERDICT,
        judgement.BESIDE_A_READING,
        FROM_REPORTS,
        only(judgement.JudgedStations, "points_in_range protection_distance_m site_distance_m"),
        only(judgement.JudgedStations, "installation_class worst_point_id worst_point_station_id"),
        ratio(
            "worst_ratio",
            "The station's own ratio there, or that of the whole sum if it shares in an excess.",
        ),
        SURE_RATIO,
        text("worst_check", "The check that has `worst_ratio`, or one that forbids the station."),
        only(judgement.JudgedStations, "headroom_db"),
        ACTION,
        REASON,
        REASON_CODE,
        ASSUMED,
        GROUND_MAX,
        only(network.Stations, "planned antenna_rows"),
        zones.SITE_ID,
        DISTRICT,
        only(SOURCE, "source_file"),
        POSITION,
        GROUND_RATIO,
        plans.OF_STATIONS,
        judgement.REASON_POINTS,
    ),
]
AntennaTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each antenna and carrier. The EIRP and the distances are those at the worst "
        "open values.",
        STATION_ID,
        OPERATOR,
        only(inventory.Antennas, "antenna_id"),
        FREQUENCY,
        only(inventory.Antennas, "technology"),
        figure(
            "power_w", "W", "The power on the run's basis, before `loss_db`. Blank for an EIRP."
        ),
        only(network.NetworkRows, "gain_dbi loss_db eirp_w"),
        network.DISTANCES,
        only(network.NetworkRows, "height_m azimuth_deg downtilt_deg downtilt_to_deg"),
        only(network.NetworkRows, "h_beamwidth_deg v_beamwidth_deg pattern_file far_field_m"),
        only(network.NetworkRows, "indoor planned"),
        ASSUMED,
        PROBLEM,
        POSITION,
        SOURCE,
        plans.OF_ANTENNAS,
    ),
]
PointTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each point.",
        POINT_ID,
        NAME,
        CATEGORY,
        VERDICT,
        judgement.BESIDE_A_READING,
        only(judgement.JudgedPoints, "power_density_w_m2"),
        E_FIELD,
        ratio("worst_ratio", "The highest ratio. It is the measured one if a reading fails."),
        only(judgement.JudgedPoints, "main_lobe_ratio sure_ratio roof_ratio cut_off_ratio"),
        only(judgement.JudgedPoints, "shielded bounded"),
        text("worst_check", "The check that has the highest ratio."),
        text(
            "main_station_id main_operator",
            "The main source, which is the station that gives most of the limit.",
        ),
        only(judgement.JudgedPoints, "main_distance_m"),
        text(
            "zone", "`main lobe`, `side lobe` or `beyond the protection distance` of that source."
        ),
        only(judgement.JudgedPoints, "in_main_lobe"),
        flag("near_field", "The point is in a near field. Blank if no antenna has a length."),
        only(judgement.JudgedPoints, "stations_in_range"),
        figure("worst_height_m", "m", "The height of a building's worst place."),
        typed(pl.Int64(), "worst_floor", "Its floor, if the building has a footprint or `floors`."),
        judgement.OF_THE_READING,
        plans.BEFORE,
        only(plans.OF_STATIONS, "caused_by_plan"),
        ACTION,
        REASON,
        REASON_CODE,
        ASSUMED,
        only(network.PreparedPoints, "building_loss_db height_m top_height_m"),
        only(network.PreparedPoints, "station_id distance_m"),
        figure("bearing_deg", "°", "The bearing from that antenna: the worst, if none was given."),
        only(network.PreparedPoints, "vertical_distance_m"),
        POSITION,
        figure(
            "worst_latitude worst_longitude",
            "°",
            "The worst place in a footprint or round a station.",
        ),
        figure("worst_x_m worst_y_m", "m", "The same place on a plane."),
        SOURCE,
        judgement.REASON_STATIONS,
    ),
]
CheckTable = Annotated[
    pl.DataFrame,
    Frame(
        "For each point and check, one row for each group that is over the limit, or else for the "
        "worst group. A point with no station in range has none. Readings do not change it.",
        POINT_ID,
        text("check", "The check's name in the rule set."),
        text(
            "group",
            "What was summed: an antenna, a station, an operator at a site or at all its sites, a "
            "site or `all`.",
        ),
        OPERATOR,
        ratio("ratio main_lobe_ratio", "The ratio by the envelope, and by the main-lobe figure."),
        text("verdict", "The verdict. An advisory check has an `action` instead."),
        ACTION,
        SOURCE,
    ),
]
READING_PLACE = "Where it was taken: the distance and bearing from that station, and the height."
MeasurementTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each reading. Its results are those of the mean of its repeats.",
        POINT_ID,
        NAME,
        text("verdict", "The verdict as read, with the other bands that were read with it."),
        figure("power_density_w_m2", "W/m²", "The reading."),
        E_FIELD,
        only(judgement.JudgedReadings, "below_detection repeats mean_w_m2 limit_w_m2"),
        text("check", "That check."),
        only(judgement.JudgedReadings, "ratio"),
        ratio("all_bands_ratio", "The ratio with the other bands that were read with it."),
        text("all_bands_check", "The check that has that ratio."),
        only(judgement.JudgedReadings, "predicted_w_m2"),
        text("predicted_verdict", "The point's verdict by calculation."),
        only(judgement.JudgedReadings, "above_prediction"),
        figure("full_load_w_m2", "W/m²", "The reading at full load, if a load is known."),
        ratio("full_load_ratio", "Its ratio."),
        text("flags note", "What is wrong with the reading, as codes and in words."),
        text("station_id operator", "The station that it names, or else its main source."),
        figure("distance_m", "m", READING_PLACE),
        figure("bearing_deg", "°", READING_PLACE),
        figure("height_m", "m", READING_PLACE),
        only(inventory.Readings, "frequency_mhz frequency_to_mhz load date instrument scenario"),
        SOURCE,
        only(inventory.Readings, "uncertainty_db"),
    ),
]
RankedStations = Annotated[
    pl.DataFrame,
    Frame(
        "One station, with its reasons for a visit.",
        STATION_ID,
        OPERATOR,
        NAME,
        DISTRICT,
        VERDICT,
        ratio("worst_ratio", "As in `stations`."),
        ratio("score", "The sum of the weights of the reasons."),
        text("reasons reason_codes", "The reasons for a visit, in words and as codes."),
    ),
]
InspectTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each station that an inspector should visit. The random sample comes last, "
        "with a score of 0 and the reason code `sample`.",
        number("rank", "The place in the list, from 1."),
        RankedStations,
    ),
]
DECLARED = (
    *POINT_ID,
    *text("figure", "The name of the input column that was declared."),
    *flag("understated", "The declaration is more favourable than the result."),
    *flag("disagrees", "It is understated, or it says FAIL where Mainlobe passes."),
    *figure("declared_m recomputed_m", "m", "The declared distance, and Mainlobe's."),
    *text("declared_verdict verdict", "The declared verdict, and Mainlobe's."),
    *SOURCE,
)
DeclaredTable = Annotated[
    pl.DataFrame, Frame("One row for each declared figure.", STATION_ID, OPERATOR, DECLARED)
]
MONITORING = (
    *POINT_ID,
    *text("point_station_id", "The point's own station, if other points have its id too."),
    *NAME,
    *CATEGORY,
    *figure("distance_m", "m", "The horizontal distance between them."),
    *text("status", "The point's reading is `missing`, `stale` or `unusable`."),
    *only(judgement.MeasuredPoints, "last_date"),
)
MonitoringTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each station and nearby point that has no current reading.",
        STATION_ID,
        OPERATOR,
        MONITORING,
    ),
]
SummaryTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each operator, filing and district.",
        text("by name", "`operator`, `filing` or `district`, and its name."),
        number(
            "stations fail incomplete measure exempt pass", "Its stations, in all and by verdict."
        ),
        number("understating unmonitored", "Those with understated figures or monitoring due."),
        typed(pl.Int64(), "errors", "The number of errors in a filing."),
        number("pass_nothing_in_range", "Those that pass with no listed point in range."),
    ),
]
RateTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each rate that the inputs show: in all, and by operator and district.",
        text("by name", "`all`, `operator` or `district`, and its name."),
        text("rate", "`registration`, `monitoring`, `publication` or `compliance`."),
        number("counted among", "The stations that count, and those among which they are counted."),
        ratio("share", "The first divided by the second."),
    ),
]
CLEARANCE = (
    *figure("distance_m", "m", "The distance of a new building, in the worst direction."),
    *figure(
        "pass_below_m fail_above_m",
        "m",
        "It passes up to the first height, and fails above the second. Blank means no such limit.",
    ),
)
ClearanceTable = Annotated[
    pl.DataFrame, Frame("One row for each station and distance.", STATION_ID, OPERATOR, CLEARANCE)
]
RING = (
    *only(StationTable, "site_id"),
    *figure("from_m to_m", "m", "The ring's edges, from the first mast of the site."),
    *figure("power_density_w_m2", "W/m²", "The highest exposure in it from the whole site."),
    *E_FIELD,
    *ratio("ratio", "The highest ratio in it, to the rule set's main limits."),
    *figure("distance_m", "m", "The distance of the highest exposure."),
    *figure("bearing_deg", "°", "Its bearing."),
    *figure("existing_w_m2", "W/m²", "The highest exposure as built, without any plan."),
    *ratio("existing_ratio", "The highest ratio as built."),
)
RingTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each station and ring, if the rule set has `rings`. The figures are blank if "
        "an antenna of the site has no height or cannot be assessed.",
        STATION_ID,
        OPERATOR,
        RING,
    ),
]
IdleChecks = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each check of the rule set that applied to nothing.",
        only(CheckTable, "check"),
        text(
            "reason_code", "`not-in-force` on the run's day, or else `nothing` met its conditions."
        ),
    ),
]
AppliedChecks = Annotated[
    pl.DataFrame,
    Frame("One check that applied to something.", CHECK),
]
REMEDY = (
    *VERDICT,
    *only(StationTable, "worst_point_id worst_point_station_id"),
    *figure(
        "power_cut_db antenna_cut_db", "dB", "A cut in power on all sectors, or on those listed."
    ),
    *figure("raise_by_m", "m", "A rise of their masts."),
    *figure("tilt_by_deg turn_by_deg", "°", "A further tilt down, or a turn clockwise."),
    *text("azimuths_deg source_rows", "The sectors that matter, and their input rows."),
    *text("note", "Why there is no remedy, if there is none."),
    *figure("shared_cut_db", "dB", "The equal cut by all who share in an excess that clears it."),
    *number("shared_by", "How many stations those are."),
    *flag("planned", "Only the rows of the plan are changed, and no live carrier."),
    *text("note_code", "The note, as a stable code."),
    *text("reason_points", "The point that the note names."),
)
RemedyTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each FAIL or MEASURE station. Each change is enough by itself.",
        STATION_ID,
        OPERATOR,
        REMEDY,
    ),
]
Problems = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each problem with the inputs.",
        text(
            "severity",
            "`error` leaves the row unassessable. After a `warning` it is judged cautiously. "
            "`info` says what was done.",
        ),
        text("code", "A stable name for the kind of problem."),
        text("file sheet cell", "Where it is. The cell `12:12` is the whole of row 12."),
        text("value", "What stood there."),
        text("message", "What is wrong, and what to do."),
        typed(
            pl.Int64(),
            "count",
            "Usually 1. After 1,000 problems of one kind in one column, one row counts the rest.",
        ),
        text(
            "message_parts",
            "A message that tells of an option, as JSON, with the code and arguments of each part.",
        ),
    ),
]
QUESTION = (
    *only(inventory.Catalogue, "question_id"),
    *text(
        "code question", "The kind of question, and the question with the answers that it takes."
    ),
    *text("operator station_id", "Whom to ask, and about which station."),
)
QuestionTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each question. Those on which the most verdicts depend come first.",
        QUESTION,
        text("point_id", "The point, if the question is about one."),
        text("file sheet", "Where the doubt is."),
        text("cell", "The cell of each row, or the header if the doubt is the whole column's."),
        text("value", "What stood there."),
        text("taken_as", "The range that is used meanwhile."),
        number("points_waiting stations_waiting", "The INCOMPLETE verdicts that it holds up."),
        number("points_to_measure", "The MEASURE points whose figures its answer may lower."),
        number(
            "points_overruled", "The points that an impossible gain could fail, were it as filed."
        ),
        text("answer", "Blank. Fill it in, and give the table to `--answers`."),
    ),
]
AnsweredTable = Annotated[
    pl.DataFrame,
    Frame(
        "One row for each answer that was given.",
        QUESTION,
        text("answer", "The answer as it was typed."),
        flag("used", "The answer was used. If it was not, `problems` says why."),
        text("file sheet cell", "Where the answer stands."),
        flag(
            "outdated", "A project asked its question earlier, and those cells have changed since."
        ),
    ),
]
VerdictRows = Annotated[pl.DataFrame, Frame("One row of any table that has verdicts.", VERDICT)]

TABLES_BY_NAME = {
    "stations": StationTable,
    "plan": plans.PlanTable,
    "antennas": AntennaTable,
    "points": PointTable,
    "checks": CheckTable,
    "measurements": MeasurementTable,
    "inspect": InspectTable,
    "declared": DeclaredTable,
    "monitoring": MonitoringTable,
    "summaries": SummaryTable,
    "rates": RateTable,
    "clearances": ClearanceTable,
    "rings": RingTable,
    "remedies": RemedyTable,
    "zones": zones.ZoneTable,
    "roofs": zones.RoofTable,
    "grounds": zones.GroundTable,
    "power_downs": zones.PowerDownTable,
    "idle_checks": IdleChecks,
    "questions": QuestionTable,
    "answered": AnsweredTable,
    "problems": Problems,
}
ResultTables = Annotated[dict[str, pl.DataFrame], TABLES_BY_NAME]
LazyResultTables = Annotated[dict[str, pl.LazyFrame], TABLES_BY_NAME]
# These tables can be made only when all partitions are together.
UNRANKED = {"inspect": RankedStations, "questions": Waiting, "idle_checks": AppliedChecks}
Tables = Annotated[dict[str, pl.DataFrame], TABLES_BY_NAME | UNRANKED]
LazyTables = Annotated[dict[str, pl.LazyFrame], TABLES_BY_NAME | UNRANKED]
