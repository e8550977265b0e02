"""Columns that many frames share."""

import polars as pl

from mainlobe.frames.declaration import figure, flag, number, text, typed

STATION = number("station", "The station's number, from 0.")
POINT = number("point", "The point's number, from 0.")
MAST = number("mast", "The mast's number, from 0.")

STATION_ID = text("station_id", "The station's id. With the operator, it identifies the station.")
OPERATOR = text("operator", "The operator.")
POINT_ID = text("point_id", "The point's id. A point with no id is called `file:row`.")
NAME = text("name", "The name of the station or the point.")
CATEGORY = text("category", "The kind of place, as it was filed.")
DISTRICT = text("district", "The station's district.")
VERDICT = text("verdict", "The verdict.")

LATITUDE_LONGITUDE = figure("latitude longitude", "°", "The position in WGS 84.")
EAST_NORTH = figure("x_m y_m", "m", "The position on a plane, east and north.")
POSITION = LATITUDE_LONGITUDE + EAST_NORTH
HAS_POSITION = flag("has_position", "The row gives a usable position.")
FREQUENCY = figure(
    "frequency_mhz frequency_to_mhz",
    "MHz",
    "The frequency range. For one frequency they are equal.",
)

SOURCE_FILE = text("source_file source_sheet", "The file and the sheet that the row came from.")
SOURCE_ROW = number("source_row", "The row's number there, as a spreadsheet shows it.")
SOURCE = SOURCE_FILE + SOURCE_ROW
INPUT_ROW = number("table", "The number of the input table, in the order of reading.") + SOURCE_ROW
PROBLEM = text("problem", "Why the row cannot be assessed. It is blank if the row can be.")
ASSUMPTIONS = typed(pl.List(pl.String), "assumed", "The name of each assumption made for the row.")
