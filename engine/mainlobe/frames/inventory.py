"""The frames of an inventory. A stored run holds them, so a change needs a new format."""

from typing import Annotated

import polars as pl

from mainlobe.frames import common
from mainlobe.frames.common import INPUT_ROW, POSITION, PROBLEM, SOURCE_FILE
from mainlobe.frames.declaration import Frame, figure, flag, number, only, ratio, text, typed
from mainlobe.frames.geometry import OUTLINE, PARTS

GROUND_ELEVATION = figure("ground_elevation_m", "m", "The height of the ground above sea level.")
DECLARED_VERDICT = text("declared_verdict", "The verdict that the operator declares.")
SECTOR = number("sector", "Which of the azimuths and bands that its input row lists, from 0.")
CELLS = text("{letter}", "The text of the cell in the column with this letter.")

FiledAntennas = Annotated[
    pl.DataFrame,
    Frame(
        "One antenna and carrier, as its table gives it. A blank or unreadable value is null.",
        INPUT_ROW,
        SECTOR,
        common.STATION_ID,
        common.OPERATOR,
        common.NAME,
        text("site_id", "The id of the mast or roof that several stations may share."),
        text("antenna_id", "The antenna's id."),
        common.DISTRICT,
        common.FREQUENCY,
        text("technology", "`2G` to `5G`, or `link` for a radio link. Blank if it is not clear."),
        figure("power_w", "W", "The nominal power over all ports, before the feeder loss."),
        figure("gain_dbi", "dBi", "The antenna's gain."),
        figure("loss_db", "dB", "The feeder loss."),
        figure("declared_eirp_w", "W", "The filed EIRP, unless power and gain give a higher one."),
        ratio("load", "The traffic load, from 0 to 1."),
        ratio("total_rb ssb_rb", "The carrier's resource blocks: all, and those always on."),
        POSITION,
        text("line_axis", "If only one coordinate is known, the column that it would be in."),
        ratio("line_from line_to", "The range of that coordinate, in that column's unit."),
        figure("height_m", "m", "The antenna's height above the ground."),
        figure(
            "mounted_m",
            "m",
            "The same, if that is left open only because the ground elevation cannot be read.",
        ),
        GROUND_ELEVATION,
        figure("azimuth_deg", "°", "The azimuth, clockwise from north."),
        figure("h_beamwidth_deg v_beamwidth_deg", "°", "The half-power beamwidths."),
        figure("h_steering_from_deg h_steering_to_deg", "°", "The steering range in azimuth."),
        figure("v_steering_from_deg v_steering_to_deg", "°", "The steering range in tilt."),
        figure("downtilt_deg downtilt_to_deg", "°", "The least and the greatest total downtilt."),
        flag("partial_tilt", "Only the mechanical or the electrical part of the tilt is known."),
        figure("mechanical_tilt_deg", "°", "The mechanical part of the downtilt."),
        ratio("duty_cycle power_reduction", "The time-averaging factors, from 0 to 1."),
        ratio("site_factor", "The factor on the site's safety distance for its surroundings."),
        flag("indoor", "The row feeds antennas that are spread through a building."),
        flag("planned", "The antenna is not yet built."),
        figure(
            "declared_distance_m declared_vertical_distance_m",
            "m",
            "The horizontal and vertical protection distances that the operator declares.",
        ),
        DECLARED_VERDICT,
        figure("antenna_length_m antenna_width_m", "m", "The size of the antenna's aperture."),
        flag("is_one_beam", "Its vendor's pattern is one beam of an array that steers it."),
        text("pattern", "The key of the vendor's pattern in `Patterns`."),
        text("pattern_file", "The name of the vendor's pattern file."),
        figure("pattern_tilt_deg", "°", "The electrical tilt that is in the vendor's pattern."),
        common.ASSUMPTIONS,
    ),
]
# Each pair of columns is the range of an open value. Both are null where the value is not in doubt.
POWER_FACTORS = ratio(
    "least_power_factor most_power_factor", "What the filed power may have to be multiplied by."
)
HEIGHT_OFFSETS = figure(
    "height_offset_from_m height_offset_to_m", "m", "What may have to be added to the height."
)
ANTENNA_RANGES = (
    *POWER_FACTORS,
    *figure("least_gain_dbi most_gain_dbi", "dBi", "What the gain may be, if not as filed."),
    *figure(
        "tilt_offset_from_deg tilt_offset_to_deg azimuth_offset_from_deg azimuth_offset_to_deg",
        "°",
        "What may have to be added to the downtilt, and to the azimuth.",
    ),
    *HEIGHT_OFFSETS,
)
SCREENED = flag(
    "screened", "The table has no heights, so the row's open directions take their worst values."
)
DOUBTFUL_GROUND = flag("doubtful_ground", "The ground elevation makes an impossible slope.")
NEIGHBOURHOOD = (
    *flag("sectored", "The mast has several azimuths, so its antennas are sectors."),
    *flag("may_join_site", "A mast with another site id stands so near that they may be one site."),
    *flag("joins_site", "An answer says that they are one site."),
    *flag("may_be_anywhere", "Most of its table has no position, so it may be near any point."),
    *flag("inside_building", "As it is filed, the antenna is inside a building's volume."),
    *DOUBTFUL_GROUND,
)
OpenAntennas = Annotated[
    pl.DataFrame,
    Frame("One such row, with its open values.", FiledAntennas, ANTENNA_RANGES, SCREENED),
]
# A row that a plan's line adds or alters has a `sector` from this number on, which keeps it apart
# from the row that it comes from.
FIRST_PLANNED_SECTOR = 1_000
IN_PLAN = (
    *text("change", "What the plan does with the row: `add`, `set`, `replace` or `remove`."),
    *number("row_number", "Its place among all rows. An altered row shares it with the filed one."),
    *flag("is_absent", "It does not exist, and is kept only because its station has no other row."),
)
Antennas = Annotated[
    pl.DataFrame,
    Frame(
        "One antenna and carrier, linked to its station. It is as the plan would leave it.",
        OpenAntennas,
        NEIGHBOURHOOD,
        SOURCE_FILE,
        common.HAS_POSITION,
        text("operator_key station_key", "The operator and the id, in the form that is compared."),
        common.STATION,
        PROBLEM,
        flag("is_unsound", "An error puts its figures in doubt, so it adds to no sum."),
        number("warnings", "How many warnings there are about the row. None is null."),
        IN_PLAN,
    ),
]
FiledPoints = Annotated[
    pl.DataFrame,
    Frame(
        "One row of a table of sensitive points. A blank or unreadable value is null.",
        INPUT_ROW,
        common.POINT_ID,
        common.NAME,
        common.CATEGORY,
        text("material", "The material of the building's walls."),
        flag("indoors", "The point is indoors. It is null if its row does not say."),
        text("operator station_id", "The station that the point names."),
        POSITION,
        OUTLINE,
        PARTS,
        figure("height_m", "m", "The point's height above the ground."),
        figure("top_height_m", "m", "The height of the building's top."),
        flag("top_is_open", "The point is a building whose height is not known."),
        flag("roof_access", "People can get onto the roof."),
        flag(
            "solid",
            "The building blocks rays, as a canopy does not. It is null in a run stored before "
            "format 5, whose buildings neither block nor carry masts.",
        ),
        ratio("floors", "The number of floors."),
        figure("floor_height_m", "m", "The height from one floor to the next."),
        GROUND_ELEVATION,
        figure("distance_m", "m", "The horizontal distance from the named station's antenna."),
        figure("distance_to_m", "m", "The greatest such distance, if the row gives a range."),
        figure("vertical_distance_m", "m", "How far the point lies below that antenna."),
        figure("bearing_deg", "°", "The bearing from that antenna to the point."),
        figure("bearing_spread_deg", "°", "How far to either hand it may be, if it names a side."),
        DECLARED_VERDICT,
        common.ASSUMPTIONS,
    ),
]
OpenPoints = Annotated[
    pl.DataFrame, Frame("One such row, with its open values.", FiledPoints, HEIGHT_OFFSETS)
]
FILED_BY = text(
    "filed_by", "The `operator_key` of the operator whose row this is, if that is known."
)
UNLISTED = flag("unlisted", "The station that the row names has no antenna rows.")
Points = Annotated[
    pl.DataFrame,
    Frame(
        "One sensitive point, however often it was measured.",
        common.POINT,
        OpenPoints,
        DOUBTFUL_GROUND,
        SOURCE_FILE,
        common.HAS_POSITION,
        FILED_BY,
        flag("relative", "The point is placed by its distance from a station."),
        UNLISTED,
        flag("shares_id", "Points of other stations have the same id."),
        flag("in_large_layer", "The run has so many outlines that a bound may clear this one."),
        PROBLEM,
    ),
]
Ties = Annotated[
    pl.DataFrame, Frame("A point, and a station that its row names.", common.POINT, common.STATION)
]
READING = (
    *figure("measured_w_m2", "W/m²", "The reading."),
    *figure("uncertainty_db", "dB", "How far it may be too low, if its report says so."),
    *figure("frequency_mhz frequency_to_mhz", "MHz", "The band. Blank means broadband."),
    *ratio("load", "The traffic load while measuring, from 0 to 1."),
    *flag("below_detection", "The reading was typed as below the detection limit, as in `<0.01`."),
    *typed(pl.Date(), "date", "The day of the reading."),
    *text("instrument", "The meter."),
    *flag("doubtful", "Its date or its load cannot be read, or its station is not sure."),
    *text("scenario", "What the phone or the station was doing, as the report says."),
    *flag("undetected", "The report says that nothing was detected, and gives no figure."),
    *figure("minute", "min", "The time of day."),
    *text("condition", "All else that its row says. Only readings that agree in this are repeats."),
    *text("statistic", "`field`, `power` or `maximum`. Only figures of one kind are averaged."),
    *text("part", "What tells it from another source in the same band. Different parts add up."),
    *flag("scanned", "Its row has a column for each band, so those bands were read together."),
    *flag("of_station", "It is the highest reading of a whole station, and has no place."),
)
Readings = Annotated[
    pl.DataFrame,
    Frame(
        "One measured reading, with the place that its own row gives.",
        INPUT_ROW,
        READING,
        SOURCE_FILE,
        only(FiledPoints, "height_m vertical_distance_m distance_m bearing_deg bearing_spread_deg"),
        POSITION,
        common.POINT,
        flag("copied", "The same figures stand at other points, with too many digits for chance."),
        number("station", "The station that the row names, if it names exactly one."),
        text(
            "station_id operator",
            "That station, or else the one with no antenna rows that it names.",
        ),
        UNLISTED,
        FILED_BY,
        PROBLEM,
    ),
]
STATION_FACTS = (
    *common.STATION_ID,
    *common.OPERATOR,
    *text("station_name", "The station's name."),
    *common.DISTRICT,
    *common.LATITUDE_LONGITUDE,
    *text("registration", "The number under which the station is registered."),
    *flag("asks_registration", "The table has a place for that number."),
    *DECLARED_VERDICT,
    *flag("is_listed", "The table is a list of stations, and not one of readings."),
    *flag("is_published", "The table is a list of results that the operator has published."),
)
StationFacts = Annotated[
    pl.DataFrame,
    Frame(
        "What one table says of one station, apart from its antennas and its readings.",
        INPUT_ROW,
        SOURCE_FILE,
        STATION_FACTS,
        UNLISTED,
    ),
]
Patterns = Annotated[
    pl.DataFrame,
    Frame(
        "One vendor's pattern that some antenna row uses.",
        text(
            "file sha256 name", "The file's name, a key from its SHA-256, and the pattern's name."
        ),
        figure("frequency_mhz", "MHz", "The frequency at which the pattern was measured."),
        figure("gain_dbi", "dBi", "The peak gain."),
        figure("tilt_deg", "°", "The electrical tilt, taken from the peak of the vertical cut."),
        figure("h_beamwidth_deg v_beamwidth_deg", "°", "The half-power beamwidths of the cuts."),
        typed(
            pl.List(pl.Float64),
            "horizontal vertical",
            "The loss at every half degree: clockwise, and downward from the horizon.",
            "dB",
        ),
    ),
]
TerrainGrids = Annotated[
    pl.DataFrame,
    Frame(
        "The part of the terrain model that lies round the points, if there is one.",
        text("crs", "Its coordinate system. It is null if the run's positions are on a plane."),
        typed(pl.List(pl.Float64), "to_pixels", "The affine map from coordinates to cells."),
        number("width", "The number of cells in a row."),
        typed(pl.List(pl.Float32), "elevations_m", "The cells, row by row. A gap is null.", "m"),
    ),
]
TypedCells = Annotated[
    pl.DataFrame, Frame("One input row, with the cells that were read from it.", INPUT_ROW, CELLS)
]
KeptCells = Annotated[
    pl.DataFrame,
    Frame(
        "One cell of a column that the user wants to see in the results.",
        common.SOURCE,
        text("header", "The column's header, as the option gives it."),
        text("value", "The cell's text."),
    ),
]

QUESTION = number("question_number", "The question's row index in the catalogue.")
TOPIC = text(
    "topic",
    "The value that is open, such as `downtilt`, or `error` if the row cannot be assessed. It is "
    "null if a cautious value is used for FAIL too.",
)
AntennaDoubts = Annotated[
    pl.DataFrame,
    Frame(
        "An antenna row, and a question about it.",
        INPUT_ROW,
        SECTOR,
        common.STATION,
        QUESTION,
        TOPIC,
    ),
]
PointDoubts = Annotated[
    pl.DataFrame,
    Frame(
        "The row of a point or a reading, and a question about it.",
        INPUT_ROW,
        common.POINT,
        QUESTION,
        TOPIC,
    ),
]
DOUBT = (
    *text("code", "The kind of question. `inventory/data/questions.yaml` lists the kinds."),
    *text("field", "The field of `columns.yaml` that is in doubt."),
    *text("header", "The header of the column in question."),
    *text("unit", "The unit in which a figure is read there."),
    *text("value", "What was typed there."),
    *ratio("low high", "The range that is used meanwhile, if the rule set does not give it."),
    *text("message", "What is wrong with a cell that cannot be read."),
)
Catalogue = Annotated[
    pl.DataFrame,
    Frame(
        "One question that could be asked. A run lists those that matter.",
        QUESTION,
        text("question_id", "A name that is the same in every run on the same input."),
        DOUBT,
        text("operator station_id point_id", "Whom and what the question is about."),
        text("file sheet cell", "Where the doubt is."),
        number("rows", "How many antenna rows or points it covers."),
        flag("always", "It is listed even if no verdict waits for it."),
        only(NEIGHBOURHOOD, "sectored"),
    ),
]

ColumnQuestions = Annotated[
    pl.DataFrame,
    Frame(
        "One id that a question about a whole column has had, in this run or an earlier one.",
        only(Catalogue, "question_id"),
        text("subject", "The kind of question, with its field, its operator and its header."),
        typed(pl.List(pl.String), "doubted", "Each different text among the cells in doubt."),
    ),
]

FRAMES_BY_NAME = {
    "antenna_doubts": AntennaDoubts,
    "point_doubts": PointDoubts,
    "catalogue": Catalogue,
    "column_questions": ColumnQuestions,
    "antennas": Antennas,
    # The rows that a plan alters or removes, as they are filed, and the doubts about them.
    "outgoing": Antennas,
    "outgoing_doubts": AntennaDoubts,
    "points": Points,
    "ties": Ties,
    "readings": Readings,
    "station_facts": StationFacts,
    "patterns": Patterns,
    "terrain": TerrainGrids,
    "cells": TypedCells,
    "kept": KeptCells,
}
InventoryFrames = Annotated[dict[str, pl.DataFrame], FRAMES_BY_NAME]
LazyInventoryFrames = Annotated[dict[str, pl.LazyFrame], FRAMES_BY_NAME]

Calibrations = Annotated[
    pl.DataFrame,
    Frame(
        "One reading of a meter in a known field.",
        only(READING, "instrument"),
        figure("frequency_mhz", "MHz", "The frequency of the field."),
        figure("reference_v_m", "V/m", "The known field."),
        figure("measured_v_m", "V/m", "What the meter showed."),
        common.SOURCE_ROW,
    ),
]
