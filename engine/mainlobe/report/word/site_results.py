"""The places round a site, as its assessment lists them."""

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.review.site_plans import SitePlan
from mainlobe.assess.verdicts.tables import SOURCE
from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import (
    Block,
    Ratio,
    as_cell,
    figure_text,
)
from mainlobe.report.content.run import digest
from mainlobe.report.station_sheets import StationSheet
from mainlobe.support.messages import say

# An assessment lists this many points, and gives up to this many stations a column beside them.
MOST_POINTS, MOST_STATIONS = 10, 4


def exposed_points(findings: Findings, sheets: dict[int, StationSheet]) -> AnyRows:
    """Return the points in range, ranked by the most that one of the site's stations gives."""
    own: dict[int, float] = {}
    for point, ratio in (pair for sheet in sheets.values() for pair in sheet.own_ratios.items()):
        own[point] = max(own.get(point, 0), ratio)
    numbers = sorted(own, key=lambda point: (-round(own[point], 6), point))
    rows = findings.points.with_row_index("point")[numbers]
    return wording.with_point_labels(rows, findings.points)


def most_exposed(points: AnyRows) -> list[str]:
    return [
        say("site.places", point=name or point_id, ratio=figure_text(Ratio(f"{ratio:.3g}")))
        for point_id, name, ratio in points.head(1).select("point_id", "name", "worst_ratio").rows()
        if ratio is not None
    ]


def closed_roofs(plan: SitePlan, prepared: PreparedInventory) -> list[str]:
    """Say so if a roof over the limit did not count in the verdicts."""
    over = plan.tables["roofs"].filter(pl.col("worst_ratio") > 1)
    closed = prepared.points.filter(~pl.col("roof_access")).join(
        over, on=SOURCE, how="semi", nulls_equal=True
    )
    return (
        [say("site.roof-closed")]
        if closed.height and prepared.criteria.method.roofs != "all"
        else []
    )


def places(points: AnyRows, sheets: dict[int, StationSheet], findings: Findings) -> Block:
    """List the worst points with their ratios: in all, before the plan, and from each station."""
    if points.is_empty():
        return Block("", lines=[say("site.no-places")])
    top = wording.with_verdict_words(points.head(MOST_POINTS), findings.run.rules)
    table = top.select(
        "point_id",
        "name",
        "verdict",
        pl.col("worst_ratio").alias("total_ratio"),
        "before_verdict",
        "before_ratio",
    )
    table = digest.without_blank_columns(table)
    lines = [*digest.more(points.height, MOST_POINTS), say("site.shares-how")]
    block = digest.as_block(say("site.points"), table, lines)
    for sheet in sheets.values() if len(sheets) <= MOST_STATIONS else ():
        block.header.append(say("site.share", station=sheet.row["station_id"]))
        for row, point in zip(block.rows, top["point"], strict=True):
            row.append(as_cell("ratio", sheet.own_ratios.get(point)))
    return block
