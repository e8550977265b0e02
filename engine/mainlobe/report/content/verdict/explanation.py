"""Say why a station or a point has its verdict: what was typed, what was read, and the figures."""

from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.planning import single_station
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.review.queries import remedies_for
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.run import measured, open_values
from mainlobe.report.content.verdict import facts, terms
from mainlobe.report.content.verdict.calculation import laid_out
from mainlobe.report.content.verdict.working import Working
from mainlobe.support.messages import say

MOST_READINGS = 30


def of_point(findings: Findings, prepared: PreparedInventory, point: int) -> list[Block]:
    row = wording.with_point_labels(findings.points[point], findings.points).row(0, named=True)
    is_calculated = prepared.points.select(IS_CALCULATED).item(point, 0)
    working = None
    if is_calculated and findings.antennas.height:
        working = Working.of_point(findings, prepared, point)
    blocks = [
        _verdict("point", row, working, findings),
        *measured.of_point(findings, point, MOST_READINGS),
        *_typed_cells(findings, findings.inventory.points[point]),
        *facts.assumptions(row),
    ]
    if (readings := findings.inventory.readings.filter(point=point)).height:
        blocks += _typed_cells(
            findings,
            readings.join(findings.inventory.points, on=ROW_KEY, how="anti"),
        )
    blocks += laid_out(working)
    return blocks + open_values.of_point(findings, point, working.traced if working else None)


def of_station(findings: Findings, prepared: PreparedInventory, station: int) -> list[Block]:
    row, one = findings.stations.row(station, named=True), pl.Series([station], dtype=pl.UInt32)
    readings = measured.of_station(findings, row, MOST_READINGS)
    if not row["antenna_rows"]:
        return [facts.verdict("station", row, findings.run.rules), *readings]
    own, state = findings.inventory.antennas["station"] == station, prepared.as_judged(station)
    working = Working.of_station(findings, prepared, station)
    blocks = [
        _verdict("station", row, working, findings),
        *typed_rows(findings, station),
        *facts.assumptions(row),
        *facts.antennas(findings.antennas.filter(own), findings.run),
        *readings,
        *terms.on_the_ground(findings, state, station),
        *laid_out(working),
        *open_values.of_station(findings, station),
    ]
    ground = single_station.ground_peaks(one, state)
    blocks += facts.clearances(ground, single_station.clearances(one, state), findings.run)
    if row["verdict"] in ("FAIL", "MEASURE"):
        blocks += facts.remedies(remedies_for(one, findings, prepared))
    return blocks


def at_worst_point(
    findings: Findings, prepared: PreparedInventory, station: int, with_formulas: bool = True
) -> list[Block]:
    """Lay out the calculations at a station's worst point, and of any excess on the ground."""
    ground = terms.on_the_ground(findings, prepared.as_judged(station), station)
    return ground + laid_out(Working.of_station(findings, prepared, station), with_formulas)


def _verdict(kind: str, row: dict[str, Any], working: Working | None, findings: Findings) -> Block:
    return facts.verdict(kind, row, findings.run.rules, working.fault() if working else [])


def typed_rows(findings: Findings, station: int) -> list[Block]:
    return _typed_cells(findings, findings.inventory.antennas.filter(station=station))


def _typed_cells(findings: Findings, rows: pl.DataFrame) -> list[Block]:
    """Show the cells as they were typed. A value that all rows share is shown once."""
    tables = [(record.file, table) for record in findings.run.inputs for table in record.tables]
    cells = (
        findings.lazy_inventory.frames["cells"]
        .join(rows.lazy(), on=ROW_KEY, how="semi", maintain_order="left")
        .collect()
    )
    blocks = []
    for (index,), part in cells.partition_by("table", as_dict=True).items():
        file, table = tables[index]
        filled = [name for name in table.headers if name in part and part[name].is_not_null().any()]
        shared = [name for name in filled if part.height > 1 and part[name].n_unique() == 1]
        lines = (
            [
                say(
                    "explain.every-row",
                    cells=_listed(part.row(0, named=True), shared, table.headers),
                )
            ]
            if shared
            else []
        )
        own = [name for name in filled if name not in shared]
        lines += [
            say("explain.row", row=row["source_row"], cells=_listed(row, own, table.headers))
            for row in part.iter_rows(named=True)
        ]
        place = f"{file} [{table.sheet}]" if table.sheet else file
        blocks.append(Block(say("explain.cells", place=place), lines=lines))
    return blocks


def _listed(row: dict[str, Any], letters: list[str], headers: dict[str, str]) -> str:
    return say("word.semicolon").join(
        f"{name} {headers[name]} = {row[name][:60]}" for name in letters if row[name]
    )
