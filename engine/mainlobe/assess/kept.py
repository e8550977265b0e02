"""Put the user's own columns, which `--keep-column` names, beside the results.

They are added only to what is handed out, so that their names cannot clash with any working column.
"""

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.verdicts.tables import SOURCE, STATION_KEY
from mainlobe.frames.declaration import AnyLazyRows

TABLES = ("stations", "antennas", "points", "measurements")


def with_kept(name: str, rows: AnyLazyRows, findings: Findings) -> AnyLazyRows:
    """Add the kept columns to the rows of a result table. A station lists its rows' values."""
    headers = findings.run.options.get("keep_column", []) if name in TABLES else []
    for header in headers:
        cells = findings.lazy_inventory.frames["kept"].filter(header=header)
        own = findings.frames["antennas" if name == "stations" else name]
        if own.join(cells, on=SOURCE, how="semi", nulls_equal=True).head(1).collect().is_empty():
            continue
        key = STATION_KEY if name == "stations" else SOURCE
        if name == "stations":
            listed = pl.col("value").drop_nulls().unique(maintain_order=True).str.join("; ")
            cells = own.join(cells, on=SOURCE, nulls_equal=True, maintain_order="left")
            cells = cells.group_by(key).agg(listed.replace("", None))
        cells = cells.select(
            *key, pl.col("value").alias(free_name(header, rows.collect_schema().names()))
        )
        rows = rows.join(cells, on=key, how="left", nulls_equal=True, maintain_order="left")
    return rows


def free_name(header: str, taken: list[str]) -> str:
    """Return a header, numbered if it is taken or if polars would read it as a pattern."""
    is_taken = header.lower() in map(str.lower, taken) or header == "*" or header.endswith("$")
    return free_name(f"{header} (2)", taken) if is_taken else header
