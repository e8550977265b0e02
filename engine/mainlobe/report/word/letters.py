"""What the letter to an operator holds. Like its workbook, it tells nothing of other operators."""

from dataclasses import replace

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import prepare
from mainlobe.assess.review.queries import questions_about, remedies_for, subset_around
from mainlobe.assess.verdicts.tables import STATION_KEY
from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.run import digest, measured, plans
from mainlobe.report.content.run.conclusion import conclusion
from mainlobe.report.content.sharing import obligations
from mainlobe.report.content.sharing.confidence import Share
from mainlobe.report.content.sharing.filers import Filer
from mainlobe.report.content.verdict import facts
from mainlobe.report.word import tables
from mainlobe.report.word.parts import Lines, Part
from mainlobe.support.messages import say, section


def ready_for_letters(findings: Findings) -> Findings:
    """Put the questions into the current language, and find the remedies if the run has none."""
    frames = findings.frames | {"questions": questions_about(findings).lazy()}
    stations = tables.needing_attention(findings.brief.stations.with_row_index("station"))
    is_listed = pl.int_range(pl.len()).over("operator") < tables.MOST_ROWS
    wanted = stations.filter(
        is_listed, pl.col("verdict") != "INCOMPLETE", pl.col("antenna_rows") > 0
    )
    if "remedies" not in frames and wanted.height:
        part, numbers, _ = subset_around(findings, sorted(wanted["station"]), [])
        prepared = prepare(part.inventory, part.run.criteria)
        own = pl.Series("station", numbers, dtype=pl.UInt32)
        frames["remedies"] = remedies_for(own, part, prepared).lazy()
    return replace(findings, frames=frames)


def letter_parts(findings: Findings, filer: Filer) -> dict[str, Part]:
    run, share = findings.run, Share(findings, filer)
    own = share.tables()
    stations = tables.needing_attention(own["stations"])
    lines = conclusion(own, run, with_points=False, is_trial=findings.is_trial)
    return {
        "conclusion": [
            Block("", lines=lines),
            *plans.fits(own.get("plan"), run.rules, tables.MOST_ROWS, with_notes=True),
            *measured.conclusions(own, run.rules, most=50),
            *obligations.assumptions(share, own),
        ],
        "failures": tables.or_none(
            [
                *tables.with_reasons("", stations, ["station_id", "name"], run.rules),
                *obligations.advised(share, tables.MOST_ROWS),
            ]
        ),
        "remedies": tables.or_none(_remedies(own.get("remedies"), stations)),
        "questions": tables.or_none(
            tables.questions(own["questions"], ["station_id"], to_fill_in=True)
        ),
        "next_steps": [tables.untitled(obligations.steps(share, own)), *_due(own)],
        "basis": [
            tables.untitled(share.rule_set(full=False)),
            Block(say("digest.meanings"), lines=digest.meanings()),
        ],
    }


def _remedies(remedies: AnyRows | None, stations: AnyRows) -> Part:
    if remedies is None:
        return []
    listed = stations.head(tables.MOST_ROWS).select(STATION_KEY)
    own = listed.join(remedies, on=STATION_KEY, nulls_equal=True, maintain_order="left")
    rows = [
        [
            row["station_id"],
            Lines([*facts.changes(row).values(), *filter(None, [row["note"]]), *facts.shared(row)]),
        ]
        for row in own.iter_rows(named=True)
    ]
    header = [say("short.station_id"), say("document.changes")]
    return [Block("", list(header), rows, [say("remedy.each")])] if rows else []


def _due(own: dict[str, AnyRows]) -> Part:
    """List the understated distances and the missing readings, to which the steps refer."""
    distances = own["declared"].filter("understated", pl.col("declared_m").is_not_null())
    distances = distances.with_columns(pl.col("figure").replace(section("declared")))
    due = own["monitoring"].with_columns(pl.col("status").replace(section("status")))
    listed = {
        "declared": distances.select("station_id", "figure", "declared_m", "recomputed_m"),
        "monitoring": due.select("station_id", "point_id", "name", "distance_m", "status"),
    }
    return [
        Block(
            say(f"sheet.{name}"),
            [say(f"column.{column}") for column in rows.columns],
            [list(row) for row in rows.head(tables.MOST_ROWS).iter_rows()],
            tables.rest(rows.height),
        )
        for name, rows in listed.items()
        if rows.height
    ]
