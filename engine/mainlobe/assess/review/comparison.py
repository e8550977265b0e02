"""Compare the results of one inventory under two rule sets."""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.frames.comparisons import ComparisonTables


@dataclass(frozen=True)
class Comparison:
    """Both sets of findings, and their tables side by side with changed verdicts first."""

    a: Findings
    b: Findings
    tables: ComparisonTables


def compare(a: Findings, b: Findings) -> Comparison:
    def side_by_side(name: str, same: list[str], differing: list[str]) -> pl.DataFrame:
        first: pl.DataFrame = getattr(a, name)
        second: pl.DataFrame = getattr(b, name)
        pairs = [
            t[c].alias(f"{c}_{end}") for c in differing for t, end in ((first, "a"), (second, "b"))
        ]
        return first.select(*same, *pairs)

    def moved(name: str) -> pl.Expr:
        return (pl.col(f"{name}_b") - pl.col(f"{name}_a")).alias("distance_change_m")

    judged = ["verdict", "worst_ratio", "action", "reason"]
    stations = side_by_side(
        "stations",
        ["station_id", "operator", "name"],
        [judged[0], "protection_distance_m", *judged[1:]],
    )
    stations = stations.insert_column(7, moved("protection_distance_m"))
    points = side_by_side("points", ["point_id", "name", "category"], judged)
    antennas = side_by_side(
        "antennas",
        ["station_id", "operator", "source_row", "frequency_mhz"],
        ["limit_w_m2", "straight_distance_m"],
    ).with_columns(moved("straight_distance_m"))
    return Comparison(
        a,
        b,
        {
            "stations": _changed_first(stations),
            "points": _changed_first(points),
            "antennas": antennas,
        },
    )


def _changed_first(table: pl.DataFrame) -> pl.DataFrame:
    table = table.insert_column(3, (table["verdict_a"] != table["verdict_b"]).alias("changed"))
    severity = pl.col("verdict_b").cast(pl.Enum(VERDICTS))
    return table.sort(
        "changed",
        severity,
        "worst_ratio_b",
        descending=[True, False, True],
        nulls_last=True,
        maintain_order=True,
    )
