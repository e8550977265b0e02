"""Questions about a stored run: which row an id means, and what was not worked out at the time."""

from dataclasses import replace

import polars as pl

from mainlobe.assess import tables
from mainlobe.assess.findings import Findings
from mainlobe.assess.planning.remedies import find_remedies
from mainlobe.assess.run import Extras, assess, judge, with_readings
from mainlobe.assess.scale import tiles
from mainlobe.assess.scale.layout import Layout, Share
from mainlobe.assess.study import Study
from mainlobe.inventory.identity import operator_key
from mainlobe.inventory.model import FRAMES
from mainlobe.inventory.numbers import tidy
from mainlobe.messages import current_language


def rows_called(
    table: pl.DataFrame, column: str, name: str, operator: str | None = None
) -> list[int]:
    """The rows with this id; if there are none, those with this name."""
    rows = table.with_row_index("row")
    if operator:
        rows = rows.filter(operator_key(pl.col("operator")) == operator_key(pl.lit(operator)))
    loose = tidy(pl.lit(name)).str.to_lowercase()
    for test in (
        pl.col(column) == name,
        *(tidy(pl.col(each)).str.to_lowercase() == loose for each in (column, "name")),
    ):
        if found := rows.filter(test)["row"].to_list():
            return found
    return []


def remedies_for(stations: pl.Series, findings: Findings, study: Study) -> pl.DataFrame:
    """The stored ones, if the run has any."""
    key = ["station_id", "operator"]
    wanted = findings.stations[stations]
    if "remedies" in findings.tables:
        return findings.tables["remedies"].join(wanted, on=key, how="semi", nulls_equal=True)
    (study, measured), network = with_readings(study), study.network
    found = study.survey(
        study.may_reach(network.masts.filter(pl.col("station").is_in(stations.implode())))
    )
    judged = judge(study, found, measured)[0][stations]
    return tables.named(find_remedies(judged, found, study), network)


def retold(findings: Findings) -> Findings:
    """With the reasons in the current language, wherever a fresh run finds the same."""
    if findings.run.options["lang"] == current_language():
        return findings
    fresh = assess(findings.inventory, findings.run.plan, Extras())
    told = {name: table for name, table in findings.frames.items() if name != "remedies"}
    for name in ("stations", "points"):
        same = pl.col("reason_code") == fresh[name]["reason_code"]
        told[name] = told[name].with_columns(
            reason=pl.when(same).then(fresh[name]["reason"]).otherwise("reason")
        )
    return replace(findings, frames=told)


def narrowed(
    findings: Findings, stations: list[int], points: list[int]
) -> tuple[Findings, list[int], list[int]]:
    """Of a large run, only these rows and what they depend on; and their numbers in that part."""
    if findings.stock.rows <= tiles.TILE_ROWS:
        return findings, stations, points
    own = Share(*(pl.Series(numbers, dtype=pl.UInt32) for numbers in (stations, points)))
    share = Layout(findings.stock, findings.run.plan).around(own)

    def among(rows: pl.LazyFrame, column: str, numbers: pl.Series) -> pl.LazyFrame:
        return rows.filter(pl.col(column).is_in(numbers.implode())).collect().lazy()

    inputs = {
        name: among(
            findings.stock.frames[name].with_row_index("order"), key, getattr(share, f"{key}s")
        ).collect()
        for name, key in tiles.KEYS.items()
    }
    part = tiles.renumbered(inputs | {"patterns": findings.stock.frames["patterns"].collect()})
    rows = {
        "stations": share.stations,
        "points": share.points,
        "antennas": inputs["antennas"]["order"],
    }
    frames = {
        n: among(findings.frames[n].with_row_index("order"), "order", kept).drop("order")
        for n, kept in rows.items()
    }
    checks = findings.frames["checks"].join(
        frames["points"], on=tables.SOURCE, how="semi", nulls_equal=True, maintain_order="left"
    )
    stock = replace(
        findings.stock, frames=findings.stock.frames | {n: getattr(part, n).lazy() for n in FRAMES}
    )
    return (
        Findings(findings.frames | frames | {"checks": checks}, stock, findings.run),
        share.stations.search_sorted(own.stations).to_list(),
        share.points.search_sorted(own.points).to_list(),
    )
