"""Bring the frames of a run that an earlier release stored up to today's format.

The stored files are never changed.
"""

from typing import Any

import polars as pl

from mainlobe.assess.findings import UNREADABLE_FILE
from mainlobe.assess.preparation.points import point_label
from mainlobe.assess.verdicts.reasons import one_to_a_line
from mainlobe.frames.declaration import names_of, schema_of
from mainlobe.frames.inventory import FRAMES_BY_NAME, NEIGHBOURHOOD, Antennas
from mainlobe.frames.results import TABLES_BY_NAME
from mainlobe.report.content.sharing.confidence import BY_CHANCE
from mainlobe.support.sentences import made_of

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
# Until format 12, the note of a remedy that names a point began so, in one language or the other.
NEIGHBOURS_NOTE = "^(Its neighbours alone|仅邻近基站就已使)"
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
    Format 12 kept its sentences without their codes and arguments, which `with_codes` adds.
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


def with_codes(tables: Frames, gaps: list[str]) -> tuple[Frames, list[str]]:
    """Give the sentences of a run before format 13 their codes, and the names that they hold.

    Such a run kept only the words, so this is the one place that goes by them.
    """
    reason, worst = pl.col("reason"), pl.col("worst_point_id")
    label = point_label(worst, pl.col("worst_point_station_id"))
    names = [pl.when(reason.str.contains(worst, literal=True)).then(label)]
    # These reasons may name another point than the worst. An id of a few digits is found by chance.
    names_another = pl.col("decided_by").eq("reading") | pl.col("verdict").eq("INCOMPLETE")
    ids = tables["points"].select("point_id").drop_nulls()
    ids = ids.filter(~pl.col("point_id").str.contains(BY_CHANCE))
    if tables["stations"].select(names_another.any()).collect().item():
        found = reason.str.extract_many(ids.collect().to_series().implode(), overlapping=True)
        names.append(pl.when(names_another).then(found.list.join("\n").replace("", None)))
    tables = tables | {
        "stations": tables["stations"].with_columns(reason_points=one_to_a_line(*names)),
        "points": tables["points"].with_columns(reason_stations="main_station_id"),
    }
    if "remedies" in tables:
        is_crowded = pl.col("note").str.contains(NEIGHBOURS_NOTE)
        tables["remedies"] = tables["remedies"].with_columns(
            note_code=pl.when(is_crowded).then(pl.lit("neighbours"))
        )
    unread = tables["problems"].filter(code="unreadable-file").select("file", "message").collect()
    for file, message in unread.rows():
        gaps = [
            made_of([g], UNREADABLE_FILE, file=file) if g.endswith(message) else g for g in gaps
        ]
    return tables, gaps


def _completed(stored: pl.LazyFrame | None, declared: Any, values: dict[str, Any]) -> pl.LazyFrame:
    """Give a frame each declared column that it lacks, blank unless `values` has it."""
    schema = schema_of(declared)
    if stored is None:
        return schema.to_frame().lazy()
    present = stored.collect_schema()
    lacking = {n: pl.lit(values.get(n), dtype) for n, dtype in schema.items() if n not in present}
    return stored.with_columns(**lacking).select(schema.names())
