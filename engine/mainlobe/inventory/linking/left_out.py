"""Keep a row that was left out as a copy from coming back when its host is answered.

Only the host is asked about, so only the host gets the answer, and the two would no longer match.
"""

import polars as pl

from mainlobe.frames.declaration import names_of
from mainlobe.frames.reading import LeftOutCopies
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.physics.geometry import POSITION

ROW = [*ROW_KEY, "sector"]
# An answer can change these columns, by which copies are known.
COMPARED = [
    *POSITION, "has_position", "height_m", "azimuth_deg", "frequency_mhz", "strength_w",
    "fingerprint", "aim_key",
]  # fmt: skip


def remember(copies: pl.DataFrame, hosts: pl.DataFrame, same: list[str], log: Log) -> None:
    """Log the host of each copy. Among rows that are the `same`, they are paired in their order."""
    if copies.is_empty():
        return
    hosts = hosts.sort(ROW).group_by(same).agg(pl.col(ROW).name.prefix("host_"))
    paired = copies.select(*ROW, *same).sort(ROW)
    paired = paired.join(hosts, on=same, nulls_equal=True, maintain_order="left")
    nth = pl.int_range(pl.len()).over(same) % pl.col("host_table").list.len()
    paired = paired.with_columns(nth=nth).with_columns(
        pl.col(f"host_{name}").list.get(pl.col("nth")) for name in ROW
    )
    log.copies.append(paired.select(names_of(LeftOutCopies)))


def like_their_hosts(rows: pl.DataFrame, answers: Answers) -> pl.DataFrame:
    """Give each copy that was left out before the answers the figures that its host has now."""
    for copies in reversed(answers.copies):  # A host may itself be a copy that was found later.
        hosts = rows.select(pl.col(ROW).name.prefix("host_"), *COMPARED)
        figures = copies.join(hosts, on=[f"host_{name}" for name in ROW]).select(*ROW, *COMPARED)
        rows = rows.update(figures, on=ROW, include_nulls=True, maintain_order="left")
    return rows
