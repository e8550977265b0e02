"""Count a transmitter once that is listed for each upload, each network code or each partner.

A row is left out only where the table shows that it is a copy. Otherwise it counts once or twice.
"""

from dataclasses import dataclass

import polars as pl

from mainlobe.inventory.doubts.repeats import with_copies
from mainlobe.inventory.linking import left_out
from mainlobe.inventory.linking.filings import ANTENNA
from mainlobe.inventory.linking.identity import HOST_KEY, STATION_KEY
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY

CELL, UPLOADED, NETWORK = pl.col("cell_key"), pl.col("uploaded"), pl.col("network_key")
OPERATOR, BUILDER = pl.col("operator_key"), pl.col("builder_key")


@dataclass(frozen=True)
class Copies:
    """One kind of copy. Among rows that are the `same`, the first in this `order` is the host."""

    code: str
    same: list[str]
    order: list[pl.Expr]
    is_copy: pl.Expr


def counted_once(
    rows: pl.DataFrame, answers: Answers, log: Log
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Return the rows that count, and the keys of the copies with those of their `host_` rows."""
    kinds, unsure = [], []
    if rows["uploaded"].n_unique() > 1:
        carrier = [*STATION_KEY, "cell_key", "frequency_mhz"]
        same = [*carrier, "azimuth_deg", "height_m"]
        is_older = CELL.is_not_null() & (UPLOADED.max().over(same) > UPLOADED)
        kinds.append(
            Copies("older-upload", same, [-UPLOADED.cast(pl.Int32).fill_null(0)], is_older)
        )
        aim = pl.when(CELL.is_null()).then("azimuth_deg")
        unsure.append(UPLOADED.max().over(*carrier, aim) > UPLOADED)
    if rows["builder_key"].count():
        kinds.append(_of_partners(ANTENNA, pl.col("has_position")))
        kinds.append(_of_partners(["station_key", "azimuth_deg", "frequency_mhz"], pl.col("named")))
    if rows["network_key"].n_unique() > 1:
        same, order = ["source_file", "station_key", "fingerprint"], [OPERATOR, NETWORK]
        first = NETWORK.sort_by(order).first()
        is_again = CELL.is_not_null() & (first.over(*same, CELL) != NETWORK)
        kinds.append(Copies("shared-cell", [*same, "cell_key"], order, is_again))
        unsure.append(first.over(same) != NETWORK)
    aliases = []
    for kind in kinds:
        rows, copies = _without(rows, kind, log)
        aliases.append(copies.select(*STATION_KEY, "name", *HOST_KEY).unique())
    if unsure:
        rows = _once_or_twice(rows, pl.any_horizontal(unsure).fill_null(False), answers, log)
    return rows, pl.concat(aliases) if aliases else rows.clear()


def _of_partners(key: list[str], is_known: pl.Expr) -> Copies:
    """Describe a partner's rows, as far as the operator that built the station files the same."""
    same = [*key, "strength_w"]
    is_builders = (BUILDER.min() == OPERATOR) & (BUILDER.max() == OPERATOR)
    nth = pl.int_range(pl.len()).over(*same, OPERATOR)
    is_copy = is_known & ~is_builders.over(same) & (nth < is_builders.sum().over(same))
    return Copies("partners-copy", same, [~is_builders], is_copy)


def _without(rows: pl.DataFrame, kind: Copies, log: Log) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Return the rows that are no such copies, and those that are. Log each of these."""
    marked = rows.with_columns(is_copy=kind.is_copy.fill_null(False))
    copies = marked.filter("is_copy")
    hosts = marked.filter(~pl.col("is_copy")).join(
        copies, on=kind.same, how="semi", nulls_equal=True
    )
    left_out.remember(copies, hosts, kind.same, log)
    facts = pl.col(*STATION_KEY, "source_file", "source_row").sort_by(*kind.order, *ROW_KEY).first()
    hosts = hosts.group_by(kind.same).agg(facts.name.prefix("host_"))
    copies = copies.join(hosts, on=kind.same, nulls_equal=True, maintain_order="left")
    log.flag(
        copies, None, "info", kind.code, value=pl.col("station_id"),
        file=pl.col("host_source_file"), row=pl.col("host_source_row"),
    )  # fmt: skip
    return rows.filter(~marked["is_copy"]), copies


def _once_or_twice(rows: pl.DataFrame, unsure: pl.Expr, answers: Answers, log: Log) -> pl.DataFrame:
    marked = rows.with_columns(unsure=unsure, answer=answers.to("repeated-row", rows))
    is_open = pl.col("unsure") & pl.col("answer").is_null()
    log.doubt(marked.filter(is_open), "row", "repeated-row", "copy")
    log.flag(marked.filter(is_open), None, "warning", "maybe-a-copy", value=pl.col("station_id"))
    # Another answer may have made the row differ from the one that it was said to repeat.
    is_copy = (pl.col("answer") == "yes") & pl.col("most_power_factor").ne_missing(0)
    return with_copies(marked, is_open, is_copy).select(rows.columns)
