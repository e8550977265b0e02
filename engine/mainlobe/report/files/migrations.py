"""Bring the frames of a run that an earlier release stored up to today's format.

The stored files are never changed.
"""

from typing import Any

import polars as pl

from mainlobe.frames.declaration import names_of, schema_of
from mainlobe.frames.inventory import FRAMES_BY_NAME, NEIGHBOURHOOD, Antennas
from mainlobe.frames.results import TABLES_BY_NAME

FORMAT_1_INPUTS = ("antennas", "points", "ties", "readings", "patterns", "cells")
# These are the frames of the inventory that each earlier format stores.
FORMAT_2_INPUTS = (*FORMAT_1_INPUTS, "antenna_doubts", "point_doubts", "catalogue")
INPUTS = {
    1: FORMAT_1_INPUTS,
    2: FORMAT_2_INPUTS,
    3: (*FORMAT_2_INPUTS, "kept"),
    4: (*FORMAT_2_INPUTS, "kept", "station_facts"),
    **dict.fromkeys(range(5, 10), (*FORMAT_2_INPUTS, "kept", "station_facts", "terrain")),
    **dict.fromkeys((10, 11), tuple(n for n in FRAMES_BY_NAME if not n.startswith("outgoing"))),
}
NEW_FLAGS = (
    *names_of(NEIGHBOURHOOD),
    "unlisted",
    "shares_id",
    "undetected",
    "scanned",
    "of_station",
    "top_is_open",
    "roof_access",
    "in_large_layer",
    "is_one_beam",
    "is_unsound",
    "is_absent",
)
Frames = dict[str, pl.LazyFrame]


def brought_up_to_date(tables: Frames, inputs: Frames) -> tuple[Frames, Frames]:
    """Add the frames and the columns that an earlier format did not have.

    Format 1 had no open values or questions. It judged every gap at its worst value, which is what
    `screened` rows still get. Format 2 had no kept columns, and no ranges of a point's place.
    Format 3 knew no station without antennas, and nothing of a reading's conditions.
    Format 4 had no terrain. It searched every building, and none blocked a ray or carried a mast.
    Format 5 knew no technology or factor of a site, and not whether a point is indoors.
    Format 6 did not say what the stations that are too far away to count would add.
    Format 7 knew no antenna's width, and took every vendor's pattern for the whole antenna.
    Format 8 kept no reading's uncertainty, nor the one coordinate of a row that lacks the other.
    Format 9 knew no project, and did not keep the cells of a question about a column.
    Format 10 judged the ground only at listed points, and had no zones, workers' limits or signs.
    Format 11 judged planned rows like built ones, so its runs have no plan. It kept no height
    beside a ground elevation that could not be read.
    """
    values = {"screened": True, "sector": 0} | dict.fromkeys(NEW_FLAGS, False)
    inputs = inputs | {
        name: _completed(inputs.get(name), declared, values)
        for name, declared in FRAMES_BY_NAME.items()
        if name != "cells"
    }
    numbered = inputs["antennas"].drop("row_number").with_row_index("row_number")
    inputs["antennas"] = numbered.select(names_of(Antennas))
    tables = tables | {
        name: _completed(
            tables.get(name), TABLES_BY_NAME[name], {"outdated": False, "planned": False}
        )
        for name in {*tables, "questions"}
    }
    return tables, inputs


def _completed(stored: pl.LazyFrame | None, declared: Any, values: dict[str, Any]) -> pl.LazyFrame:
    """Give a frame each declared column that it lacks, blank unless `values` has it."""
    schema = schema_of(declared)
    if stored is None:
        return schema.to_frame().lazy()
    present = stored.collect_schema()
    lacking = {n: pl.lit(values.get(n), dtype) for n, dtype in schema.items() if n not in present}
    return stored.with_columns(**lacking).select(schema.names())
