"""Look things up in a stored run, and work out what the run itself did not."""

from dataclasses import replace

import polars as pl

from mainlobe.assess.evaluation import evaluate
from mainlobe.assess.findings import Findings
from mainlobe.assess.open_values.questions import texts
from mainlobe.assess.planning.remedies import find_remedies
from mainlobe.assess.preparation.points import point_label
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.run import Extras, assess, judge, judge_with_plan
from mainlobe.assess.scale import partitions
from mainlobe.assess.scale.partitioner import Members, Partitioner
from mainlobe.assess.screening.reported import with_reports
from mainlobe.assess.verdicts import tables
from mainlobe.frames.declaration import AnyRows, no_rows
from mainlobe.frames.results import QuestionTable, RemedyTable
from mainlobe.inventory.plans.new_rows import CHANGED
from mainlobe.inventory.structures.inventory import FRAMES, Inventory, LazyInventory
from mainlobe.inventory.vocabulary.text import operator_key, tidy
from mainlobe.support.messages import current_language, error
from mainlobe.support.validation import suggestion


def rows_with_id(table: AnyRows, column: str, name: str, operator: str | None = None) -> list[int]:
    """Return the indexes of the rows with this id. If there are none, look for it as a name."""
    rows = table.with_row_index("row")
    if operator:
        rows = rows.filter(operator_key(pl.col("operator")) == operator_key(pl.lit(operator)))
    loose = tidy(pl.lit(name)).str.to_lowercase()
    for matches in (
        pl.col(column) == name,
        *(tidy(pl.col(each)).str.to_lowercase() == loose for each in (column, "name")),
    ):
        if found := rows.filter(matches)["row"].to_list():
            return found
    return []


def points_called(findings: Findings, name: str) -> list[int]:
    """Return the indexes of the points with this id or name, or with a label such as `S1/2#`."""
    points = findings.frames["points"].select("point_id", "name", "station_id").collect()
    labels = points.select(point_label(pl.col("point_id"), pl.col("station_id"))).to_series()
    return rows_with_id(points, "point_id", name) or (labels == name).arg_true().to_list()


def one_point(findings: Findings, name: str) -> int:
    if len(found := points_called(findings, name)) > 1:
        raise error("several-points", name=name, count=len(found))
    if not found:
        known = findings.frames["points"].select("point_id").head(5000).collect().to_series()
        raise error("no-such-point", name=name, suggestion=suggestion(name, known))
    return found[0]


def remedies_for(
    stations: pl.Series, findings: Findings, prepared: PreparedInventory
) -> RemedyTable:
    """Return the remedies for these stations. They are calculated now if the run stored none."""
    key = ["station_id", "operator"]
    wanted = findings.stations[stations]
    if "remedies" in findings.tables:
        return findings.tables["remedies"].join(wanted, on=key, how="semi", nulls_equal=True)
    is_planned, found = stations.is_in(prepared.inventory.planned_stations.implode()), []
    for own, is_of_plan in (
        (stations.filter(~is_planned), False),
        (stations.filter(is_planned), True),
    ):
        if len(own):
            state = prepared if is_of_plan else prepared.as_built
            masts = state.network.masts.filter(pl.col("station").is_in(own.implode()))
            evaluation = evaluate(state, state.may_reach(masts) | pl.col("has_reading"))
            before = findings.verdicts_as_built if is_of_plan else None
            judged = (
                judge_with_plan(state, evaluation, before) if before else judge(state, evaluation)
            )
            remedies = find_remedies(judged.stations[own], judged.evaluation, state, before)
            found.append(tables.named(remedies, state.network))
    return pl.concat([no_rows(RemedyTable), *found])


def refuse_plan_as_built(findings: Findings) -> None:
    """Keep from the public a run that was stored before a plan could be told from what is built."""
    planned = findings.frames["antennas"].select(pl.col("planned").any())
    if findings.run.has_plans_as_built and (findings.is_trial or planned.collect().item()):
        raise error("plan-as-built")


def as_built(findings: Findings) -> Findings:
    """Assess a run again without its plan, for those who are to hear nothing of that."""
    inventory, run = findings.lazy_inventory.as_built(), findings.run
    inventory = replace(inventory, problems=inventory.problems.filter(pl.col("code") != CHANGED))
    frames = partitions.assess_inventory(inventory, run.criteria, run.extras)
    inputs = [
        replace(each, tables=[t for t in each.tables if t.kind != "plan"]) for each in run.inputs
    ]
    return Findings(
        frames, inventory, replace(run, inputs=inputs, options=run.options | {"change": []})
    )


def questions_about(
    findings: Findings, numbers: pl.Series | None = None, *, in_short: bool = False
) -> QuestionTable:
    """Return the run's questions in the current language: all, or those with these numbers."""
    catalogue = findings.lazy_inventory.frames["catalogue"]
    if numbers is not None:
        catalogue = catalogue.filter(pl.col("question_number").is_in(numbers.implode()))
    listed = findings.questions
    wanted = catalogue.join(listed.lazy(), on="question_id", how="semi").collect()
    worded = wanted.select("question_id", *texts(wanted, findings.run.rules.method, in_short))
    return listed.join(worded, on="question_id", how="semi", maintain_order="left").update(
        worded, on="question_id"
    )


def in_current_language(findings: Findings) -> Findings:
    """Translate the reasons, by assessing again. A reason that now differs stays as it was."""
    if findings.run.options["lang"] == current_language():
        return findings
    inventory, criteria = findings.lazy_inventory, findings.run.criteria
    assessed = assess(findings.inventory, criteria, Extras())
    fresh = with_reports({n: t.lazy() for n, t in assessed.items()}, inventory.frames, criteria)
    told = {name: table for name, table in findings.frames.items() if name != "remedies"}
    for name in ("stations", "points"):
        again = fresh[name].select("reason_code", "reason").head(findings.sizes[name]).collect()
        same = pl.col("reason_code") == again["reason_code"]
        told[name] = told[name].with_columns(
            reason=pl.when(same).then(again["reason"]).otherwise("reason")
        )
    if "plan" in told:
        told["stations"] = told["stations"].update(
            fresh["stations"].select("plan_note"), maintain_order="left"
        )
        told["antennas"] = told["antennas"].update(
            fresh["antennas"].select("plan_note"), maintain_order="left"
        )
        words = fresh["plan"].select(*tables.STATION_KEY, "advice", "plan_note")
        told["plan"] = (
            told["plan"]
            .drop("advice", "plan_note")
            .join(words, on=tables.STATION_KEY, nulls_equal=True, maintain_order="left")
        )
    return replace(findings, frames=told)


def subset_around(
    findings: Findings, stations: list[int], points: list[int], index: Partitioner | None = None
) -> tuple[Findings, list[int], list[int]]:
    """Cut a large run down to these stations and points, and all that they depend on.

    Return the smaller run, and the numbers that the stations and the points have in it.
    A run that fits in memory is cut only if an `index` of it is at hand.
    """
    is_small = not index and findings.lazy_inventory.rows <= partitions.PARTITION_ROWS
    # A station with no antenna rows has no place to cut around.
    if is_small or 0 in findings.brief.stations["antenna_rows"].gather(stations):
        return findings, stations, points
    own = Members(*(pl.Series(numbers, dtype=pl.UInt32) for numbers in (stations, points)))
    needed = (index or Partitioner(findings.lazy_inventory, findings.run.criteria)).around(own)

    part, antennas = inventory_of(needed, findings.lazy_inventory)
    rows = {
        "stations": needed.stations,
        "points": needed.points,
        "antennas": antennas,
    }
    frames = {
        n: _among(findings.frames[n], "order", kept).drop("order").lazy()
        for n, kept in rows.items()
    }
    checks = findings.frames["checks"].join(
        frames["points"], on=tables.SOURCE, how="semi", nulls_equal=True, maintain_order="left"
    )
    lazy_inventory = replace(
        findings.lazy_inventory,
        frames=findings.lazy_inventory.frames | {n: getattr(part, n).lazy() for n in FRAMES},
    )
    return (
        Findings(findings.frames | frames | {"checks": checks}, lazy_inventory, findings.run),
        needed.stations.search_sorted(own.stations).to_list(),
        needed.points.search_sorted(own.points).to_list(),
    )


def inventory_of(members: Members, whole: LazyInventory) -> tuple[Inventory, pl.Series]:
    """Return some stations and points as an inventory, and the indexes that its antennas had."""
    inputs = {
        name: _among(whole.frames[name], key, getattr(members, f"{key}s"))
        for name, key in partitions.KEYS.items()
    }
    shared = {name: whole.frames[name].collect() for name in partitions.SHARED}
    return partitions.renumbered(inputs | shared), inputs["antennas"]["order"]


def _among(rows: pl.LazyFrame, column: str, numbers: pl.Series) -> pl.DataFrame:
    return rows.with_row_index("order").filter(pl.col(column).is_in(numbers.implode())).collect()
