"""Say that results are those of a plan or a trial, what it changes, and whether it fits."""

from collections.abc import Sequence

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import Block, Ratio, Verdict, figure_text, station_name
from mainlobe.report.content.run import digest
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say, section
from mainlobe.support.sentences import joined

MOST_TOLD = 3
FITS = ("another-change", "lower-power", "waits", "fits")
BEFORE_AND_AFTER = ["before_verdict", "before_ratio", "after_verdict", "after_ratio"]


def statement(stations: AnyRows, is_trial: bool, most: int = MOST_TOLD) -> list[str]:
    """Say that some stations are not as they are built, and how the first few of these differ."""
    if not is_trial:
        return []
    changed = stations.drop_nulls("plan_note")
    lines = _notes(digest.worst_first(changed, "worst_ratio").head(most))
    lines += [say("plan.more", count=more)] if (more := changed.height - most) > 0 else []
    return [say("conclusion.trial"), *lines]


def _notes(stations: AnyRows) -> list[str]:
    return [
        joined(station_name(row), say("word.colon"), row["plan_note"])
        for row in stations.drop_nulls("plan_note").iter_rows(named=True)
    ]


def about(findings: Findings, stations: Sequence[int] = (), most: int = MOST_TOLD) -> list[str]:
    """Return the statement for these stations, or for all if the plan changes none of these."""
    own = findings.brief.stations[list(stations)]
    return statement(
        own if own["plan_note"].count() else findings.brief.stations, findings.is_trial, most
    )


def notice(
    findings: Findings, stations: Sequence[int] = (), title: str = "sheet.plan"
) -> list[Block]:
    lines = about(findings, stations)
    return [Block(say(title), lines=lines)] if lines else []


def in_order(plan: AnyRows) -> AnyRows:
    """Put the stations first that need most done to them."""
    keys = pl.col("fit").cast(pl.Enum(FITS)), "plan_headroom_db"
    return plan.sort(keys, maintain_order=True)


def outcome(plan: AnyRows) -> str:
    counts = dict(plan["fit"].value_counts().rows())
    parts = [say(f"plan.count-{fit}", count=counts[fit]) for fit in FITS[::-1] if fit in counts]
    return say("plan.outcome", count=plan.height, outcomes=say("word.comma").join(parts))


def fits(plan: AnyRows | None, rules: RuleSet, most: int, with_notes: bool = False) -> list[Block]:
    """List whether each planned station fits, with its verdicts and its most power."""
    if plan is None or plan.is_empty():
        return []
    top = wording.with_verdict_words(in_order(plan).head(most), rules)
    # The statement has already told the changes of a small plan.
    notes = _notes(top) if with_notes and plan.height > MOST_TOLD else []
    top = top.select(
        "station_id", pl.col("fit").replace(section("fit")), "before_verdict", "verdict",
        "plan_headroom_db", "plan_max_power_w", "plan_max_eirp_w",
    )  # fmt: skip
    lines = [*notes, *digest.more(plan.height, most), outcome(plan)]
    if count := plan.filter(~pl.col("verdict").is_in(["PASS", "EXEMPT"]), fit="fits").height:
        lines.append(say("plan.count-if-others", count=count))
    if (capped := plan.drop_nulls("plan_headroom_db")).height:
        lines.append(say("plan.caps-hold"))
    if capped.filter(pl.col("before_verdict").is_in(["FAIL", "MEASURE"]), fit=FITS[0]).height:
        lines.append(say("plan.caps-cure-nothing"))
    return [digest.as_block(say("plan.fits-title"), digest.without_blank_columns(top), lines)]


def before_and_after(row: dict[str, object]) -> list[str]:
    """Give a station's or a point's verdict and ratio as built, and with the plan."""

    def told(verdict: object, ratio: object) -> str:
        text = figure_text(Ratio(f"{ratio:.3g}")) if isinstance(ratio, float) else ""
        return str(Verdict(str(verdict))) + (say("word.brackets", text=text) if text else "")

    if row.get("caused_by_plan") is None:
        return []
    after = told(
        row.get("after_verdict", row["verdict"]), row.get("after_ratio", row["worst_ratio"])
    )
    if not row["before_verdict"]:
        return [say("plan.new-station", after=after)]
    is_another = "plan_note" in row and not row["plan_note"]
    lines = [
        say(
            "plan.before-after",
            before=told(row["before_verdict"], row["before_ratio"]),
            after=after,
        )
    ]
    is_turned = row["before_verdict"] != row.get("after_verdict", row["before_verdict"])
    lines += [say("plan.other-places")] * is_turned
    return lines + [say("plan.not-its-excess")] * bool(is_another and row["caused_by_plan"])
