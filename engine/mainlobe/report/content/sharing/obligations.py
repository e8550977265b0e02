"""Tell one operator what its results rest on, and what advisory checks ask of it."""

import polars as pl

from mainlobe.assess.verdicts.reasons import assumption_words
from mainlobe.assess.verdicts.tables import SOURCE, STATION_KEY
from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.structures.assumptions import on_trust
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.basics.counts import count_assumptions
from mainlobe.report.content.run.conclusion import named, next_steps
from mainlobe.report.content.run.digest import more, without_blank_columns
from mainlobe.report.content.sharing.confidence import ALIAS, Share
from mainlobe.support.messages import say, section

# Each assumption names at most this many of the stations or points that have it.
MOST_NAMED = 10


def steps(share: Share, tables: dict[str, AnyRows], with_sheets: bool = False) -> Block:
    """List all that is asked of an operator."""
    return next_steps(
        tables, share.findings.run, with_sheets=with_sheets, is_for_operator=True,
        also=_closed_roofs(share), is_assumed=bool(_of_others(share)),
    )  # fmt: skip


def _closed_roofs(share: Share) -> list[str]:
    """Name each own station that is the main source of a building whose closed roof may exceed."""
    over = share.points.filter(pl.col("roof_ratio") > 1)
    sources = over.select(station_id="main_station_id", operator="main_operator")
    own = share.stations.join(sources, on=STATION_KEY, how="semi", nulls_equal=True)
    count, names = named(own, "station_id")
    return [say("conclusion.closed-roofs", count=count, names=names)] if count else []


def _of_others(share: Share) -> list[str]:
    """Say so if the totals count figures of other operators that were taken on trust."""
    return [say("document.assumed-of-others")] if on_trust(share.others["assumed"]) else []


def assumptions(share: Share, tables: dict[str, AnyRows]) -> list[Block]:
    """State every assumption about an operator's antennas and the points that they reach."""
    lines = []
    for kind, rows in (("station", tables["antennas"]), ("point", tables["points"])):
        # What was supplied comes first, as only that may be too favourable.
        for token in sorted(count_assumptions(rows), key=lambda own: "=" not in own):
            having = rows.filter(pl.col("assumed").str.split("; ").list.contains(token))
            ids = having[f"{kind}_id"].unique(maintain_order=True)
            names = say("topic.comma").join(ids.head(MOST_NAMED))
            names = say("step.and-others", names=names) if len(ids) > MOST_NAMED else names
            what = assumption_words(token)
            lines.append(say(f"document.assumed-{kind}s", count=len(ids), names=names, what=what))
    lines += _of_others(share)
    return [Block(say("digest.assumptions"), lines=lines)] if lines else []


def advised(share: Share, most: int) -> list[Block]:
    """List the duties that advisory checks give, which a PASS does not lift."""
    rows = _duties(share)
    shown = without_blank_columns(rows.head(most).with_columns(
        pl.col("check").replace(share.findings.run.rules.check_titles),
        pl.col("action").replace(section("action")),
    ))  # fmt: skip
    header = [say(f"column.{name}") for name in shown.columns]
    cells = [list(row) for row in shown.iter_rows()]
    block = Block(say("document.advised"), list(header), cells, more(rows.height, most))
    return [block] if cells else []


def _duties(share: Share) -> AnyRows:
    """List what advisory checks ask of the operator, with the station, the point and the check.

    A sum of several operators is the operator's where it is the main source, or has its worst
    point. A station that no point accounts for, as under a ban, has a row by itself.
    """
    rules, key = share.findings.run.rules, ["station_id", "action"]
    action = pl.col("action").str.split("; ")
    due = share.stations.drop_nulls("action").select("station_id", "worst_point_id", action)
    due = due.explode("action")
    points = share.points.select(
        *SOURCE, "main_station_id", "main_operator", shown=ALIAS.fill_null(pl.col("point_id")),
        name=pl.when(ALIAS.is_null()).then("name"),
    )  # fmt: skip
    rows = share.findings.checks.drop_nulls("action").join(points, on=SOURCE, nulls_equal=True)
    scope = pl.col("check").replace({name: own.scope for name, own in rules.checks.items()})
    operator = pl.lit(share.stations["operator"][0], pl.String)
    is_theirs = pl.col("operator").eq_missing(operator)
    of_station = rows.filter(scope == "station", is_theirs).rename({"group": "station_id"})
    of_sums = rows.filter(scope != "station", is_theirs | pl.col("operator").is_null())
    found = [
        of_station.join(due, on=key, how="semi"),
        of_sums.filter(pl.col("main_operator").eq_missing(operator))
        .rename({"main_station_id": "station_id"})
        .join(due, on=key, how="semi"),
        of_sums.join(due.rename({"worst_point_id": "point_id"}), on=["point_id", "action"]),
    ]
    check = pl.when(pl.col("check").is_in(share.checks_told())).then("check")
    listed = pl.concat(own.select(*key, check, "name", point_id="shown") for own in found)
    alone = due.select(key).join(listed, on=key, how="anti")
    every = pl.concat([listed, alone], how="diagonal").unique()
    return every.select("station_id", "point_id", "name", "check", "action").sort(pl.all())
