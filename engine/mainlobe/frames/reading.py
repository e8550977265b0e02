"""The frames that pass between the stages of `inventory`."""

from typing import Annotated

import polars as pl

from mainlobe.frames import common
from mainlobe.frames.common import INPUT_ROW
from mainlobe.frames.declaration import (
    Extended,
    Frame,
    Partly,
    figure,
    flag,
    number,
    only,
    ratio,
    text,
    typed,
)
from mainlobe.frames.inventory import (
    CELLS,
    DOUBT,
    HEIGHT_OFFSETS,
    POWER_FACTORS,
    READING,
    SECTOR,
    STATION_FACTS,
    TOPIC,
    Antennas,
    Catalogue,
    FiledAntennas,
    FiledPoints,
    InventoryFrames,
    OpenAntennas,
    Points,
    Readings,
)
from mainlobe.frames.results import AnsweredTable, Problems

SheetCells = Annotated[
    pl.DataFrame, Frame("One row of a sheet, as text.", common.SOURCE_ROW, CELLS)
]
# A table's body also has a column for each value that a profile or `--assume` supplies.
TableBody = Extended[SheetCells]
LineWidths = Annotated[
    pl.DataFrame,
    Frame("One line of a text file.", common.SOURCE_ROW, number("width", "How many cells it has.")),
]
JoinedRows = Annotated[
    pl.DataFrame,
    Frame("One row, and the row joined to it.", common.SOURCE_ROW, number("own_row", "That row.")),
]
Placed = Annotated[
    pl.DataFrame,
    Frame(
        "Something that is said of one cell, or of a whole row if it has no letter.",
        only(Problems, "file sheet"),
        text("letter", "The letter of the column."),
        common.SOURCE_ROW,
    ),
]
InputRows = Annotated[pl.DataFrame, Frame("One row of an input table.", INPUT_ROW)]

ParsedCells = Annotated[
    pl.DataFrame,
    Frame(
        "What one cell of text says.",
        figure("low high", "the field's first unit", "The range. For one figure they are equal."),
        text("code", "The code of the problem, if the cell cannot be read."),
    ),
]
CellValues = Annotated[
    pl.DataFrame,
    Frame(
        "What one row gives for one field.",
        INPUT_ROW,
        only(ParsedCells, "low high"),
        flag("failed", "Something was typed that cannot be read, so there is no figure."),
    ),
]
DescribedFloors = Annotated[
    pl.DataFrame,
    Frame(
        "What the description of one point says of its floor.",
        ratio("floor floors", "The point's floor, or else how many its building has."),
        flag("unsure", "The figure may be the building's number, or a roof is named with none."),
    ),
]
NamedBands = Annotated[
    pl.DataFrame,
    Frame(
        "One name of a frequency band.",
        figure("from to", "MHz", "The band's downlink range."),
        text("key", "The name, in the form that is compared."),
    ),
]
Frequencies = Annotated[pl.DataFrame, Frame("The frequency of one row.", common.FREQUENCY)]
Coordinates = Annotated[
    pl.DataFrame,
    Frame("One position.", figure("east north", "the system's unit", "Its two coordinates.")),
]
DescribedPoints = Annotated[
    pl.DataFrame,
    Frame(
        "One row of points, before its open values are found.",
        FiledPoints,
        figure("maybe_height_m", "m", "Another height that its floor or its description gives."),
    ),
]
FiledReadings = Annotated[
    pl.DataFrame,
    Frame(
        "One reading, or one row of a table of readings that has none.",
        INPUT_ROW,
        flag("given", "Something was typed as the reading."),
        READING,
        text("typed", "The reading as it was typed."),
        text("traits", "What the row says about its point, apart from its place, as one text."),
        text("description", "The description of its point."),
        flag("is_serial", "Its point's id is only the row's serial number."),
        only(STATION_FACTS, "station_id operator station_name"),
    ),
]
ReadingCells = Annotated[
    pl.DataFrame,
    Frame(
        "One cell of a column of readings.",
        only(ParsedCells, "code"),
        only(FiledReadings, "measured_w_m2 uncertainty_db given below_detection undetected typed"),
    ),
]
FiledStationFacts = Annotated[
    pl.DataFrame, Frame("What one table says of one station.", INPUT_ROW, STATION_FACTS)
]
LabelCells = Annotated[
    pl.DataFrame,
    Frame(
        "One label of a form, as a cell of one of its rows, with the place where it really stands.",
        Placed,
        text("own_sheet own_letter", "The sheet and the column of the label's value."),
        number("own_source_row", "Its row. It is null for a paragraph."),
    ),
]
ReadingsAtPoints = Annotated[
    pl.DataFrame,
    Frame(
        "One reading, with its point.",
        INPUT_ROW,
        common.POINT,
        common.POINT_ID,
        only(
            FiledReadings, "measured_w_m2 below_detection typed of_station station_id operator date"
        ),
    ),
]
CopiedReadings = Annotated[
    pl.DataFrame, Frame("One reading, marked if it looks copied.", only(Readings, "copied"))
]

FINGERPRINT = typed(pl.UInt64(), "fingerprint", "A hash of the row's technical values.")
STRENGTH = figure(
    "strength_w", "W", "The filed EIRP, by which two copies of an antenna are ranked."
)
# Linking finds a transmitter's copies by these columns, and then drops them.
COPY_MARKS = (
    *FINGERPRINT,
    *typed(pl.UInt64(), "aim_key", "The same hash, without the row's power."),
    *STRENGTH,
    *typed(pl.UInt64(), "cell_key network_key", "Hashes of the cell's id and its network code."),
    *text("builder_key", "The `operator_key` of the partner that built a shared station."),
    *typed(pl.Date(), "uploaded", "The day of the upload that the row belongs to."),
    *flag("is_shared", "The row says that partners share the station."),
)
FingerprintedAntennas = Annotated[
    pl.DataFrame, Frame("One antenna row, ready for linking.", OpenAntennas, COPY_MARKS)
]
PlanLines = Annotated[
    pl.DataFrame,
    Frame(
        "One line of a plan, or one of the azimuths and bands that it lists.",
        FingerprintedAntennas,
        text("change", "`add`, `set`, `replace` or `remove`. It is null if that is not clear."),
        typed(pl.List(pl.String), "gives", "The settings whose cells are filled."),
        figure("old_from_mhz old_to_mhz", "MHz", "The band of the rows that are meant."),
        figure("old_azimuth_deg", "°", "Their azimuth."),
        figure("old_height_m", "m", "Their height."),
        figure("old_power_w", "W", "Their power, or else their EIRP."),
        number("nth among", "Which of so many rows that are alike is meant, from 1."),
        flag("is_unclear", "A cell that says which rows are meant cannot be read."),
    ),
]
# Linking keeps only these columns in memory. The others may wait on disk.
Shapes = Annotated[
    pl.DataFrame,
    Frame(
        "The shape of one feature of a GIS layer.",
        common.SOURCE_ROW,
        typed(pl.Binary(), "shape", "The shape, as WKB or as the text of GeoJSON."),
    ),
]
Corners = Annotated[
    pl.DataFrame,
    Frame(
        "One corner of an outline, or the one place of a shape that is a point.",
        number("row ring", "The index of the shape's row, and a number for each of its rings."),
        Coordinates,
        flag("mended", "The outline was not valid as it was drawn."),
    ),
]
Positions = Annotated[pl.DataFrame, Frame("One place.", common.POSITION)]
Pixels = Annotated[
    pl.DataFrame,
    Frame("One place on a grid.", ratio("column row", "Cells from the grid's upper left corner.")),
]
AntennasToLink = Annotated[
    pl.DataFrame,
    Frame(
        "The part of one antenna row that linking needs.",
        INPUT_ROW,
        only(FiledAntennas, "station_id operator"),
        common.POSITION,
        only(FiledAntennas, "height_m name azimuth_deg frequency_mhz sector site_id indoor"),
        only(FiledAntennas, "ground_elevation_m gain_dbi h_beamwidth_deg"),
        POWER_FACTORS,
        HEIGHT_OFFSETS,
        COPY_MARKS,
        common.ASSUMPTIONS,
    ),
]
PointsToLink = Annotated[
    pl.DataFrame,
    Frame(
        "The part of one row of points that linking needs.",
        INPUT_ROW,
        only(FiledPoints, "station_id operator"),
        common.POSITION,
        only(FiledPoints, "height_m point_id distance_m bearing_deg vertical_distance_m"),
        only(FiledPoints, "outline top_height_m floors ground_elevation_m assumed"),
        only(FiledPoints, "bearing_spread_deg parts floor_height_m top_is_open"),
        HEIGHT_OFFSETS,
    ),
]
IdentifiedAntennas = Annotated[
    pl.DataFrame,
    Frame(
        "One antenna row, with the station to which it belongs.",
        INPUT_ROW,
        common.POSITION,
        only(Antennas, "has_position station station_id station_key operator_key"),
    ),
]
NamingRows = Annotated[
    pl.DataFrame, Frame("One row that names a station.", only(Antennas, "station_id operator"))
]
KeyedRows = Annotated[
    pl.DataFrame,
    Frame(
        "One such row, with the forms of its names that are compared.",
        NamingRows,
        only(Antennas, "station_key operator_key"),
    ),
]
StationsNamed = Annotated[
    pl.DataFrame,
    Frame("One row, and a station that it names.", common.POINT, only(Antennas, "station")),
]
OperatorRows = Annotated[
    pl.DataFrame,
    Frame(
        "One antenna row, with its operator.",
        only(Antennas, "table source_row sector operator operator_key"),
    ),
]
LinkedPoints = Annotated[
    pl.DataFrame,
    Frame(
        "One point, with the way in which it is placed.",
        INPUT_ROW,
        common.POSITION,
        only(Points, "point has_position relative station_id"),
    ),
]
# Linking gives back the antennas and points with the columns that it got, and those that it adds.
LinkedFrames = Extended[Partly[InventoryFrames]]

LogEntries = Annotated[
    pl.DataFrame,
    Frame(
        "One problem, as it is logged.",
        only(Problems, "severity code file sheet"),
        text("letter", "The letter of the column."),
        common.SOURCE_ROW,
        only(Problems, "value message message_parts"),
        text("statement", "What is wrong, as questions and reasons quote it, with no advice."),
        only(INPUT_ROW, "table"),
        text("field", "The field of `columns.yaml` that the column holds."),
    ),
]
Doubts = Annotated[
    pl.DataFrame,
    Frame(
        "One open value of one row, as it is logged.",
        INPUT_ROW,
        SECTOR,
        only(LogEntries, "letter"),
        DOUBT,
        TOPIC,
    ),
]
TiltRanges = Annotated[
    pl.DataFrame,
    Frame(
        "The downtilt of one antenna row.",
        only(FiledAntennas, "downtilt_deg downtilt_to_deg partial_tilt mechanical_tilt_deg"),
    ),
]
GivenAnswers = Annotated[
    pl.DataFrame,
    Frame(
        "One answer, as a file of answers gives it.",
        text("question_id answer file sheet", "The question, its answer, and where that stands."),
        only(LogEntries, "letter source_row"),
    ),
]
MatchedAnswers = Annotated[
    pl.DataFrame,
    Frame(
        "One such answer, with its question.",
        GivenAnswers,
        only(AnsweredTable, "code question operator station_id"),
        text("fault", "The code of the problem, if the answer cannot be used."),
    ),
]
RowAnswers = Annotated[
    pl.DataFrame,
    Frame(
        "What an answer says about one row.",
        INPUT_ROW,
        SECTOR,
        only(DOUBT, "code field header unit"),
        only(GivenAnswers, "question_id"),
        text("answer", "The choice that was made, or the text for the row's cell."),
    ),
]
LeftOutCopies = Annotated[
    pl.DataFrame,
    Frame(
        "One antenna row that was left out as a copy.",
        INPUT_ROW,
        SECTOR,
        number("host_table host_source_row host_sector", "The row of which it is a copy."),
    ),
]
IdParts = Annotated[
    pl.DataFrame,
    Frame(
        "One question, with all that its id is made of.",
        only(Catalogue, "question_number question_id code field header operator station_id"),
        only(Catalogue, "point_id file sheet"),
        common.SOURCE_ROW,
        text("typed", "Each row's carrier or point, with what was typed in its cell."),
        text("place", "Where the point is."),
        typed(pl.List(pl.String), "values", "Each different text among a column's cells."),
        typed(pl.List(pl.String), "owned_values", "The same, each with its station or point."),
        flag("has_own_id", "The point's id is not made from its file and row."),
        flag("is_named_by_option", "Its operator is not in the table, but was given for the file."),
    ),
]
FaultyRows = Annotated[
    pl.DataFrame, Frame("One input row that has an error.", INPUT_ROW, common.PROBLEM)
]
