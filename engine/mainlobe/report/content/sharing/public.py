"""Choose what a bureau may publish of a run: the verdicts and the readings, and no more.

Each table names its columns here, so that a column that results gain later is never published.
Reasons stay out, because they name files, rows and the figures of antennas.
"""

from dataclasses import replace

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.queries import as_built, refuse_plan_as_built
from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content.basics.blocks import Block, day_text
from mainlobe.report.content.run.digest import without_blank_columns, worst_first
from mainlobe.report.content.sharing import lay_words
from mainlobe.support.messages import say, section

# Browsers slow down past this many rows.
MOST_ROWS = 20_000


def published(findings: Findings) -> Findings:
    """Return the run without its plan, and with no id that names a file."""
    refuse_plan_as_built(findings)
    findings = as_built(findings) if findings.is_trial else findings
    stations = findings.stations.filter(
        pl.col("reason_code") != "removed", ~pl.col("planned").fill_null(False)
    )
    tables = {
        name: lay_words.without_file_names(table, findings).lazy()
        for name, table in (("stations", stations), ("points", findings.points))
    }
    return replace(findings, frames=findings.frames | tables)


def opening(findings: Findings) -> Block:
    when = day_text(findings.run.created)
    lines = [say("public.checked", date=when, rules=lay_words.standard(findings.run.rules))]
    lines += [say("public.predictions")] * bool(findings.sizes["antennas"])
    lines += lay_words.supplied(findings)
    lines += [say("public.readings")] * ("measurements" in findings.frames)
    return Block("", lines=lines + [say("public.gaps")] * bool(findings.run.gaps))


def counts(findings: Findings) -> Block:
    """Count the stations and the points in each state, and say what each state means."""
    rows, state = [], lay_words.state(findings.run.rules)
    for key, words in section("public-state").items():
        own = [
            findings.tables[name].filter(state == words).height for name in ("stations", "points")
        ]
        rows += [[words, *own, say(f"public-meaning.{key}")]] * any(own)
    header = [say(f"public.{name}") for name in ("result", "stations", "places", "meaning")]
    return Block(say("public.in-brief"), list(header), rows)


def tables(findings: Findings) -> list[Block]:
    stations, points = (
        worst_first(findings.tables[n], "worst_ratio") for n in ("stations", "points")
    )
    state = lay_words.state(findings.run.rules)
    found = [
        _table(
            "stations",
            stations.select(
                station="station_id",
                name=_own_name("station_id"),
                operator="operator",
                result=state,
            ),
        ),
        _table("places", points.select(place="point_id", name=_own_name("point_id"), result=state)),
    ]
    if (table := findings.tables.get("measurements")) is not None:
        readings = lay_words.readings(table, findings).select(
            pl.col("point_id").alias("measured-at"), "name", pl.col("station_id").alias("station"),
            "date", "level", "share",
        )  # fmt: skip
        found.insert(1, _table("measurements", readings))
    return found


def _own_name(id_column: str) -> pl.Expr:
    return pl.when(pl.col("name") != pl.col(id_column)).then("name")


def _table(title: str, rows: AnyRows) -> Block:
    shown = without_blank_columns(rows).head(MOST_ROWS)
    more = rows.height - MOST_ROWS
    return Block(
        say(f"public.{title}"),
        [say(f"public.{name}") for name in shown.columns],
        [list(row) for row in shown.iter_rows()],
        [say("public.more", count=more)] * (more > 0),
    )
