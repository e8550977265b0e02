"""Write the column tables of outputs.md from their declarations in `mainlobe.frames.results`.

Run `python docs/write_column_tables.py` after changing a declaration. A test checks the result.
"""

import re
from itertools import groupby
from pathlib import Path

from mainlobe.frames import common, inventory, results
from mainlobe.frames.declaration import columns_of, frame_of, only

PAGE = Path(__file__).with_name("outputs.md")
GENERATED = re.compile(r"(<!-- Written by .*? -->\n).*?(<!-- end -->)", re.DOTALL)
# These columns mean the same in every table, so the page describes them once.
COMMON = (
    *common.POINT_ID,
    *common.VERDICT,
    *results.REASON,
    *results.REASON_CODE,
    *results.ACTION,
    *results.ASSUMED,
    *common.POSITION,
    *common.SOURCE,
)
# These repeat an input column, which inputs.md describes.
FILED = (
    *only(inventory.FiledAntennas, "station_id operator name district antenna_id pattern_file"),
    *only(inventory.FiledAntennas, "gain_dbi loss_db height_m azimuth_deg indoor"),
    *only(inventory.FiledAntennas, "h_beamwidth_deg v_beamwidth_deg"),
    *only(inventory.FiledPoints, "category height_m top_height_m station_id distance_m"),
    *only(inventory.FiledPoints, "vertical_distance_m"),
    *only(inventory.Readings, "load date instrument"),
)


def quoted(columns):
    return ", ".join(f"`{column.name}`" for column in columns)


def table(columns):
    """Return a Markdown table, with one row for neighbouring columns that share a meaning."""
    groups = groupby(columns, lambda column: column.meaning)
    rows = [f"| {quoted(same)} | {meaning} |" for meaning, same in groups]
    return "\n".join(["| Column | Meaning |", "|---|---|", *rows])


def section(name, declared):
    shared = [column for column in columns_of(declared) if column in COMMON + FILED]
    also = f" Besides the columns below, it has {quoted(shared)}." if shared else ""
    own = table(column for column in columns_of(declared) if column not in shared)
    return f"### {name}\n\n{frame_of(declared).description}{also}\n\n{own}"


def with_tables(text):
    parts = [table(COMMON), *(section(*each) for each in results.TABLES_BY_NAME.items())]
    return GENERATED.sub(lambda found: "\n\n".join([found[1].strip(), *parts, found[2]]), text)


if __name__ == "__main__":
    PAGE.write_text(with_tables(PAGE.read_text("utf-8")), encoding="utf-8", newline="\n")
