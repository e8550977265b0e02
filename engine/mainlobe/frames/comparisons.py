"""The tables of `compare`, `diff`, `status` and `instrument`.

Their columns are promised for good.
"""

from typing import Annotated, Any

import polars as pl

from mainlobe.frames.common import NAME, OPERATOR, POINT_ID, STATION_ID, VERDICT
from mainlobe.frames.declaration import (
    Columns,
    Frame,
    figure,
    flag,
    number,
    only,
    ratio,
    text,
    typed,
)
from mainlobe.frames.inventory import Calibrations
from mainlobe.frames.results import AntennaTable, PointTable, StationTable


def _under_both(table: Any, names: str) -> Columns:
    """Take each column twice, with `_a` and `_b` for the first and the second rule set."""
    return tuple(c._replace(name=f"{c.name}_{side}") for c in only(table, names) for side in "ab")


CHANGED = flag("changed", "The two verdicts differ.")
DISTANCE_CHANGE = figure("distance_change_m", "m", "The distance under B, less that under A.")
COMPARED_BY_NAME = {
    "stations": Annotated[
        pl.DataFrame,
        Frame(
            "One station under two rule sets.",
            only(StationTable, "station_id operator name"),
            CHANGED,
            _under_both(StationTable, "verdict protection_distance_m"),
            DISTANCE_CHANGE,
            _under_both(StationTable, "worst_ratio action reason"),
        ),
    ],
    "points": Annotated[
        pl.DataFrame,
        Frame(
            "One point under two rule sets.",
            only(PointTable, "point_id name category"),
            CHANGED,
            _under_both(PointTable, "verdict worst_ratio action reason"),
        ),
    ],
    "antennas": Annotated[
        pl.DataFrame,
        Frame(
            "One antenna row under two rule sets.",
            only(AntennaTable, "station_id operator source_row frequency_mhz"),
            _under_both(AntennaTable, "limit_w_m2 straight_distance_m"),
            DISTANCE_CHANGE,
        ),
    ],
}
ComparisonTables = Annotated[dict[str, pl.DataFrame], COMPARED_BY_NAME]

CHANGE = text("change", "What changed in the inputs, as codes separated by `; `.")
DETAILS = text("details", "The changes in words.")
EFFECT = (
    *text("old_verdict new_verdict", "The verdict in each run."),
    *text("cause", "What changed the verdict, if it changed."),
    *ratio("old_ratio new_ratio", "The worst ratio in each run."),
)
CHANGES_BY_NAME = {
    "stations": Annotated[
        pl.DataFrame,
        Frame(
            "One station that changed in any way between two runs.",
            STATION_ID,
            OPERATOR,
            NAME,
            CHANGE,
            DETAILS,
            text("old_station_id", "The former id of a station that was renumbered."),
            EFFECT,
        ),
    ],
    "points": Annotated[
        pl.DataFrame,
        Frame("One point that changed in any way.", POINT_ID, NAME, CHANGE, DETAILS, EFFECT),
    ],
}
ChangeTables = Annotated[dict[str, pl.DataFrame], CHANGES_BY_NAME]

Pairs = Annotated[
    pl.DataFrame,
    Frame(
        "One station or point that either of two runs has.",
        number("old new", "Its row in each run. It is null in a run that lacks it."),
    ),
]
OperatorTable = Annotated[
    pl.DataFrame,
    Frame(
        "One operator of a project, or one filing that names none.",
        OPERATOR,
        text("files", "Its current filings, separated by `; `."),
        flag("filed", "It has filed in this period."),
        typed(pl.Date(), "received", "The day on which its latest filing was received."),
        number("stations open_questions answered_questions", "The counts in the last run."),
        number("new_failures open_failures closed_failures", "Its stations in `failures`."),
    ),
]
FailureTable = Annotated[
    pl.DataFrame,
    Frame(
        "One station that fails, or failed earlier in this period or at the end of the last.",
        STATION_ID,
        OPERATOR,
        NAME,
        text("state", "`new`, `open` or `closed`."),
        text("verdict", "Its verdict now. It is blank if the last run does not have it."),
        ratio("worst_ratio", "Its worst ratio now."),
        text("source_file", "The file that lists it, or last did."),
    ),
]
STATUS_BY_NAME = {"operators": OperatorTable, "failures": FailureTable}
StatusTables = Annotated[dict[str, pl.DataFrame], STATUS_BY_NAME]

METER_BY_NAME = {
    "errors": Annotated[
        pl.DataFrame,
        Frame(
            "The error of one reading of a meter.",
            Calibrations,
            figure("error_v_m", "V/m", "The reading less the known field."),
            figure("error_percent", "%", "The error as a share of the known field."),
            figure("error_db", "dB", "The reading over the known field."),
            VERDICT,
        ),
    ],
    "fits": Annotated[
        pl.DataFrame,
        Frame(
            "The regression line of one meter at one frequency.",
            only(Calibrations, "instrument frequency_mhz"),
            VERDICT,
            ratio("slope", "The slope of the reading against the known field."),
            figure("intercept_v_m", "V/m", "The reading that the line gives in no field."),
            ratio("r2", "The square of the correlation."),
        ),
    ],
}
MeterTables = Annotated[dict[str, pl.DataFrame], METER_BY_NAME]
