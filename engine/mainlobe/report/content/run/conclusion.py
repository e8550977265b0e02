"""Say what a run found in a sentence or two, and what to do next.

These take the tables themselves, so that they serve one operator's share of a run as well.
"""

from collections.abc import Sequence

import polars as pl

from mainlobe.assess.findings import Run
from mainlobe.assess.screening.ranking import IS_DRAWN
from mainlobe.assess.verdicts.reasons import assumption_words
from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.structures.assumptions import on_trust
from mainlobe.report.content.basics.blocks import (
    Block,
    listed,
    name_of,
    numbered,
    shortened,
)
from mainlobe.report.content.basics.counts import count_alone
from mainlobe.report.content.basics.wording import is_about_siting
from mainlobe.report.content.run import plans
from mainlobe.report.content.run.digest import worst_first
from mainlobe.report.content.run.open_values import answerable
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say, section
from mainlobe.support.sentences import joined

MOST_NAMED, LONGEST_NAME = 4, 30
VERDICT, IS_BY_GROUND = pl.col("verdict"), pl.col("reason_code") == "ground-excess"
# An excess that only a plan causes is not there to be measured or cured. The plan must change.
IS_BY_PLAN = pl.col("caused_by_plan").fill_null(False) & (VERDICT != "INCOMPLETE")
# A step has the name of its sentence, the number and the names of what it is about, and its sheet.
Step = tuple[str, tuple[int, str], str]


def conclusion(
    tables: dict[str, AnyRows], run: Run, *, is_trial: bool, with_points: bool = True
) -> list[str]:
    """Return a sentence on the stations, one on the points, and what limits them both.

    Where only some of the points are known, a count of them would mislead.
    """
    has_antennas = bool(tables["antennas"].height)
    nouns = {"stations": "stations", "points": "points" if has_antennas else "measured-points"}
    lines = []
    for name, noun in nouns.items():
        if tables[name].height and (with_points or name == "stations"):
            lines.append(_sentence(noun, tables[name], run.rules))
            if alone := count_alone(tables[name]):
                lines.append(say(f"conclusion.{name}-alone", count=alone))
    lines += plans.statement(tables["stations"], is_trial)
    lines += _supplied(tables["stations"])
    lines += [say("conclusion.gaps")] if run.gaps else []
    return [*lines, say("conclusion.estimate" if has_antennas else "conclusion.readings")]


def _resting_on_trust(rows: AnyRows) -> AnyRows:
    return rows.filter(pl.col("assumed").is_in(list(on_trust(rows["assumed"]))))


def _supplied(stations: AnyRows) -> list[str]:
    """Say which figures of the stations were not filed, but taken on trust."""
    tokens = sorted({token for own in on_trust(stations["assumed"]).values() for token in own})
    what = say("word.semicolon").join(map(assumption_words, tokens[:MOST_NAMED]))
    count, more = _resting_on_trust(stations).height, "…" * (len(tokens) > MOST_NAMED)
    return [say("conclusion.supplied", count=count, what=what + more)] if tokens else []


def _outcomes(rules: RuleSet) -> dict[str, pl.Expr]:
    fails, is_read = VERDICT == "FAIL", pl.col("decided_by").eq_missing("reading")
    is_sited = is_about_siting(pl.col("worst_check"), rules)
    return {
        "measured": fails & is_read,
        "predicted": fails & ~is_read & ~is_sited,
        "sited": fails & ~is_read & is_sited,
        **{word: VERDICT.eq(word) for word in ("INCOMPLETE", "MEASURE", "EXEMPT", "PASS")},
    }


def _sentence(noun: str, table: AnyRows, rules: RuleSet) -> str:
    counts = table.select(**_outcomes(rules)).sum().row(0, named=True)
    parts = [say(f"conclusion.{name}", count=count) for name, count in counts.items() if count]
    commas = say("word.comma").join(parts[:-1])
    outcomes = say("conclusion.and", first=commas, last=parts[-1]) if commas else parts[0]
    return say(f"conclusion.{noun}", count=table.height, outcomes=outcomes)


def next_steps(
    tables: dict[str, AnyRows],
    run: Run,
    *,
    with_sheets: bool = False,
    is_for_operator: bool = False,
    also: Sequence[str] = (),
    is_assumed: bool = False,
) -> Block:
    """List what to do, the most pressing first, and `also` after it.

    In a workbook, each step names its sheet. `is_assumed` says that the results rest on an
    assumption that the tables do not show.
    """
    stations, points, outcomes = tables["stations"], tables["points"], _outcomes(run.rules)
    questions = tables["questions"]
    failing = {
        name: named(stations.filter(outcomes[name], ~IS_BY_PLAN), "station_id")
        for name in ("measured", "predicted", "sited")
    }
    steps: list[Step] = [
        # What is missing from the totals may be another operator's.
        ("gaps", (0 if is_for_operator else len(run.gaps), ""), "details"),
        ("plan", _not_fitting(tables.get("plan")), "plan"),
        ("measured", failing["measured"], "measurements"),
        ("predicted", failing["predicted"], "remedies" if "remedies" in tables else "stations"),
        ("sited", failing["sited"], "stations"),
        (
            "points",
            named(points.filter(VERDICT == "FAIL", ~IS_BY_PLAN, not is_for_operator), "point_id"),
            "points",
        ),
        ("reply" if is_for_operator else "answer", (answerable(questions).height, ""), "questions"),
        ("correct", (questions.height - answerable(questions).height, ""), "questions"),
        # An operator's points may be over a limit, or need measuring, because of its neighbours.
        (
            "measure-near",
            named(stations.filter(VERDICT == "MEASURE", ~IS_BY_GROUND, ~IS_BY_PLAN), "station_id"),
            "stations",
        )
        if is_for_operator
        else (
            "measure",
            named(points.filter(VERDICT == "MEASURE", ~IS_BY_PLAN), "point_id"),
            "points",
        ),
        ("ground", named(stations.drop_nulls("ground_ratio"), "station_id"), "stations"),
        (
            "assumed",
            named(_resting_on_trust(stations), "station_id"),
            "antennas",
        ),
        (
            "assumed-points",
            named(_resting_on_trust(points).filter(not is_for_operator), "point_id"),
            "points",
        ),
        *_advised(stations, points, is_for_operator),
        ("zones", _with_zones(tables.get("roofs"), "point_id"), "roofs"),
        ("fence", _with_zones(tables.get("grounds"), "site_id"), "grounds"),
        ("no-points", (int(points.is_empty() and tables["antennas"].height > 0), ""), ""),
        ("declared", (int(tables["declared"]["disagrees"].sum()), ""), "declared"),
        ("monitor", (tables["monitoring"].select("point_id", "name").n_unique(), ""), "monitoring"),
        ("inspect", (_worth_a_visit(tables.get("inspect")), ""), "inspect"),
    ]
    due = {name for name, (count, _), _ in steps if count}
    # Stations may be unsettled for a reason that none of these steps names, such as no reading.
    if not due & {"answer", "reply", "correct", "measure", "measure-near", "ground", "no-points"}:
        unsettled = stations.filter(VERDICT.is_in(["INCOMPLETE", "MEASURE"]), ~IS_BY_PLAN)
        steps.insert(6, ("unsettled", named(unsettled, "station_id"), "stations"))
    lines: list[str] = []
    for name, (count, names), sheet in steps:
        if count and not (name == "points" and due & failing.keys()):
            title = (
                "measured-points" if sheet == "points" and not tables["antennas"].height else sheet
            )
            where = say("step.see", sheet=say(f"sheet.{title}")) if with_sheets and sheet else ""
            lines.append(joined(say(f"step.{name}", count=count, names=names), where))
    if lines or also:
        return numbered(say("step.title"), [*lines, *also])
    # A roof that may be over a limit passes only because it is taken to be closed.
    is_assumed |= "roof_ratio" in points.columns and (points["roof_ratio"] > 1).any()
    is_assumed |= any(tables[name]["assumed"].count() for name in ("antennas", "points"))
    return Block(
        say("step.title"), lines=[say("step.if-assumed" if is_assumed else "step.nothing")]
    )


def duties(stations: AnyRows) -> list[str]:
    """Say what advisory checks ask of these stations."""
    steps = _advised(stations, stations.clear(), is_for_operator=True)
    return [say(f"step.{name}", count=n, names=names) for name, (n, names), _ in steps if n]


def _worth_a_visit(table: AnyRows | None) -> int:
    return 0 if table is None else table.filter(~IS_DRAWN).height


def _advised(stations: AnyRows, points: AnyRows, is_for_operator: bool) -> list[Step]:
    """Return a step for each action of an advisory check. It names points if no station has it."""
    steps = []
    for action in section("action"):
        is_advised = pl.col("action").str.split("; ").list.contains(action)
        due = named(stations.filter(is_advised), "station_id")
        if due[0] or is_for_operator:
            steps.append((f"advised-{action}", due, "stations"))
        else:
            steps.append(
                (f"advised-{action}-at", named(points.filter(is_advised), "point_id"), "points")
            )
    return steps


def _not_fitting(plan: AnyRows | None) -> tuple[int, str]:
    if plan is None:
        return 0, ""
    return named(plan.filter(pl.col("fit").is_in(["lower-power", "another-change"])), "station_id")


def _with_zones(table: AnyRows | None, column: str) -> tuple[int, str]:
    if table is None:
        return 0, ""
    over = table.filter(pl.col("worst_ratio") > 1, population="public")
    return named(over.with_columns(verdict=pl.lit("MEASURE")), column)


def named(rows: AnyRows, column: str) -> tuple[int, str]:
    """Return the number of rows, and the ids of the worst few."""
    ratio = "worst_ratio" if "worst_ratio" in rows.columns else "own_ratio"
    kind = "points" if column == "point_id" else "stations"
    names: list[str] = []
    for row in worst_first(rows, ratio).head(MOST_NAMED).iter_rows(named=True):
        words = shortened(row[column], LONGEST_NAME)
        whose = {"operator": row["operator"]} if column == "station_id" else {}
        names.append(name_of(kind, words, **{column: row[column]}, **whose))
    some = listed(names)
    if rows.height > MOST_NAMED:
        some = say("step.and-others", names=some)
    return rows.height, some
