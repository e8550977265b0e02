"""Write a workbook to send back to each operator.

Each is built up from that operator's own rows, and not cut down from the whole, so that nothing of
another operator is left in by mistake.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.verdicts.tables import SOURCE
from mainlobe.physics.geometry import POSITION
from mainlobe.report.content import digest, highlights
from mainlobe.report.content.blocks import Block, slug
from mainlobe.report.content.digest import worst_first
from mainlobe.report.content.summary import count_verdicts
from mainlobe.report.workbooks.workbook import write_tables
from mainlobe.support.messages import say

FOLDER = "by-operator"
OWN_TABLES = ("antennas", "declared", "monitoring", "remedies", "clearances")


def writers(findings: Findings) -> dict[str, Callable[[Path], object]]:
    """Return a writer for each operator.

    The files are numbered, because two names may differ only in what a file name cannot hold.
    """
    names = findings.stations["operator"].unique().sort(nulls_last=True)
    return {
        f"{FOLDER}/{number}-{slug(name or say('word.unnamed'))}.xlsx": partial(
            _write, findings, name
        )
        for number, name in enumerate(names, 1)
    }


def _write(findings: Findings, operator: str | None, path: Path) -> None:
    run, theirs = findings.run, pl.col("operator").eq_missing(operator)
    # A site with no id is called by its first station, which may be another operator's.
    stations = findings.stations.filter(theirs).drop("site_id")
    own = {
        name: findings.tables[name].filter(theirs) for name in OWN_TABLES if name in findings.tables
    }
    tables = {
        "stations": worst_first(stations, "worst_ratio"),
        "points": _points(findings, stations, theirs),
        **own,
        **_readings(findings, theirs),
        "problems": _problems(findings, theirs),
    }
    counts = [[say("sheet.stations"), *count_verdicts(stations).values(), stations.height]]
    page = [
        Block(
            say("digest.verdicts"),
            digest.count_header(""),
            counts,
            [say("split.note"), *([say("digest.totals-low")] if run.gaps else [])],
        ),
        *highlights.screening(tables),
        digest.problems(tables["problems"], most=50),
        Block(say("digest.meanings"), lines=digest.meanings()),
        digest.rule_set(run, full=True),
    ]
    filled = {name: table for name, table in tables.items() if table.height}
    write_tables(
        say("split.title", operator=operator or say("word.unnamed")), page, filled, run.rules, path
    )


def _points(findings: Findings, stations: pl.DataFrame, theirs: pl.Expr) -> pl.DataFrame:
    """List the points where the operator's stations matter, with their own highest ratio there."""
    checks = findings.checks.filter(theirs, pl.col("operator").is_not_null())
    own = checks.group_by(SOURCE).agg(own_ratio=pl.col("ratio").max())
    points = findings.points.join(own, on=SOURCE, how="left", nulls_equal=True).filter(
        pl.col("own_ratio").is_not_null()
        | pl.col("point_id").is_in(stations["worst_point_id"].implode())
    )
    place = ["height_m", "worst_height_m", *POSITION]
    return worst_first(
        points.select("point_id", "name", "category", "verdict", "own_ratio", *place), "own_ratio"
    )


def _own_files(findings: Findings, theirs: pl.Expr) -> pl.Series:
    files = findings.antennas.group_by("source_file").agg(only=theirs.all())
    return files.filter("only")["source_file"]


def _readings(findings: Findings, theirs: pl.Expr) -> dict[str, pl.DataFrame]:
    if "measurements" not in findings.tables:
        return {}
    return {
        "measurements": findings.tables["measurements"].filter(
            theirs, pl.col("station_id").is_not_null()
        )
    }


def _problems(findings: Findings, theirs: pl.Expr) -> pl.DataFrame:
    """List the problems on the operator's rows, and all of a file that has only its stations."""
    rows = findings.antennas.filter(theirs).select(
        file="source_file", sheet="source_sheet", row="source_row", own=True
    )
    row = pl.col("cell").str.extract(r"(\d+)$").cast(pl.UInt32)
    return (
        findings.problems.with_columns(row=row)
        .join(
            rows.unique(),
            on=["file", "sheet", "row"],
            how="left",
            nulls_equal=True,
            maintain_order="left",
        )
        .filter(pl.col("own") | pl.col("file").is_in(_own_files(findings, theirs).implode()))
        .drop("row", "own")
    )
