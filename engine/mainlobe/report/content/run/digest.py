"""Describe a run in words. The console and the Summary sheet both show these blocks."""

from dataclasses import replace
from datetime import date
from itertools import groupby
from typing import Annotated

import polars as pl

from mainlobe.assess.findings import UNREADABLE_FILE, Findings, Run
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.assess.verdicts.reasons import assumption_words
from mainlobe.frames.declaration import AnyRows, Extended
from mainlobe.frames.results import Problems, VerdictRows
from mainlobe.inventory.structures.assumptions import on_trust
from mainlobe.inventory.vocabulary import crs
from mainlobe.report.content.basics.blocks import PREDICTED, Block, Verdict, as_cells
from mainlobe.report.content.basics.counts import (
    count_alone,
    count_assumptions,
    count_verdicts,
    problem_kinds,
)
from mainlobe.report.content.basics.wording import cell_in_words, points_title
from mainlobe.report.content.rules import rulebook
from mainlobe.report.content.rules.rule_words import dates, describe_check
from mainlobe.rules.schema import Method
from mainlobe.support.messages import say, section
from mainlobe.support.sentences import code_of, message_of, without_advice

MOST_GAPS = 20
# Unlike Mainlobe's other assumptions, these may hide an excess.
INCAUTIOUS = ("point_height_m", "neighbours")
# These problems are with the rule set, and each is shown in full.
OF_THE_RULES = pl.col("code").is_in(["rule-set", "no-quota", "operator-absent"])


def worst_first(table: VerdictRows, ratio: str) -> Extended[VerdictRows]:
    """Sort failures first, and the highest ratio first within each verdict."""
    keys = [pl.col("verdict").cast(pl.Enum(VERDICTS)), _leading(ratio, table).cast(pl.Float32)]
    return table.sort(keys, descending=[False, True], nulls_last=True, maintain_order=True)


def worst_rows(
    table: Annotated[pl.LazyFrame, VerdictRows], ratio: str, most: int
) -> Annotated[pl.LazyFrame, Extended[VerdictRows]]:
    """Return the rows that `worst_first` would put first, without sorting the whole table."""
    keys = [pl.col("verdict").cast(pl.Enum(VERDICTS)), _leading(ratio, table)]
    return table.top_k(most, by=keys, reverse=[True, False])


def _leading(ratio: str, table: pl.DataFrame | pl.LazyFrame) -> pl.Expr:
    """Return the ratio that a table shows first. In a run with readings, it is the deciding one."""
    has_deciding = ratio == "worst_ratio" and "deciding_ratio" in table.collect_schema()
    return pl.coalesce("deciding_ratio", ratio) if has_deciding else pl.col(ratio)


def alarm(run: Run) -> list[Block]:
    """Say which files were not checked, and what else is missing from the totals."""
    unread = [gap for gap in run.gaps if code_of(gap) == UNREADABLE_FILE]
    others = [gap for gap in run.gaps if code_of(gap) != UNREADABLE_FILE]
    return [
        Block(say(f"digest.{title}"), lines=_cut(lines, MOST_GAPS), alarm=True)
        for title, lines in (("incomplete", unread), ("totals-low", others))
        if lines
    ]


def inputs(run: Run, most: int | None = None) -> Block:
    lines = []
    for record in run.inputs:
        for _, run_on in groupby(record.tables, lambda t: replace(t, rows=0, skipped_rows=0)):
            table = (parts := list(run_on))[0]
            facts = [say(f"digest.{table.kind}-rows", count=sum(part.rows for part in parts))]
            if skipped := sum(part.skipped_rows for part in parts):
                facts.append(say("digest.skipped", count=skipped))
            if table.profile:
                facts.append(say("digest.profile", name=table.profile))
            if table.crs:
                facts.append(section("crs").get(table.crs, crs.title(table.crs)))
            if table.encoding not in (None, "utf-8"):
                facts.append(str(table.encoding))
            name = f"{record.file} [{table.sheet}]" if table.sheet else record.file
            lines.append(f"{name}{say('word.colon')}{say('word.comma').join(facts)}")
    return Block(say("digest.read"), lines=_cut(lines, most))


def model(method: Method) -> list[str]:
    lines = [say(f"digest.model-{method.model}", reflection=f"{method.reflection:g}")]
    return lines + [say("digest.model-aperture")] * method.has_apertures


def basis(run: Run) -> str:
    """Say which power is meant. That of a trial is not called declared."""
    is_changed = run.options.get("change") or any(
        table.kind == "plan" and table.rows for record in run.inputs for table in record.tables
    )
    return say(f"digest.basis-{run.options['basis']}{'-changed' if is_changed else ''}")


def cut_off(method: Method) -> str:
    figures = {"radius": f"{method.radius_m:g}", "relevance": f"{method.relevance * 100:g}"}
    return say("digest.cut-off", **figures) if method.relevance else say("digest.no-cut-off")


def rule_set(run: Run, *, full: bool, for_others: bool = True) -> Block:
    """Describe the rule set and the method. `for_others` says that the text may be forwarded."""
    rules, method = run.rules, run.rules.method
    day = date.fromisoformat(run.options["as_of"])
    lines = rulebook.heading(rules, full=full, for_others=for_others)
    in_force = [name for name, check in rules.checks.items() if check.in_force(day)]
    lines += [describe_check(rules, name, for_others=for_others) for name in in_force]
    if any(check.effective_from or check.effective_to for check in rules.checks.values()) or full:
        lines.append(say("digest.as-of", date=day))
    if not any(record.lists_antennas for record in run.inputs):
        return Block(say("digest.rules"), lines=[*lines, say("digest.readings-only")])
    lines.append(basis(run))
    lines.append(cut_off(method))
    if full or method.open_values == "worst":
        lines.append(say(f"digest.open-{method.open_values}"))
    if full:
        lines += model(run.criteria.method)
        lines += rulebook.remarks(rules)
    return Block(say("digest.rules"), lines=lines)


def rule_warnings(table: Problems) -> list[Block]:
    lines = _cut(table.filter(OF_THE_RULES)["message"].to_list(), MOST_GAPS)
    return [Block(say("digest.rule-warnings"), lines=lines, alarm=True)] if lines else []


def idle_checks(findings: Findings) -> list[Block]:
    """Say which checks of the rule set applied to nothing."""
    run, lines = findings.run, []
    for name, reason in findings.tables.get("idle_checks", pl.DataFrame()).iter_rows():
        days = dates(run.rules.checks[name])
        blanks = {"name": name, "date": run.options["as_of"], "dates": say("word.comma").join(days)}
        lines.append(say(f"digest.idle-{reason}", **blanks))
    return [Block(say("digest.idle"), lines=lines)] if lines else []


def listed_in_words(codes: pl.Series, kind: str) -> pl.Series:
    known = section(kind)
    return codes.replace(
        {
            text: say("word.semicolon").join(known.get(a, a) for a in text.split("; "))
            for text in codes.unique().drop_nulls()
        }
    )


def passed_alone(tables: dict[str, VerdictRows]) -> list[str]:
    """Say how many of the `stations` and `points` pass only because nothing is in their range."""
    counts = {name: count_alone(table) for name, table in tables.items()}
    return [say(f"digest.{name}-alone", count=count) for name, count in counts.items() if count]


def verdicts(findings: Findings) -> Block:
    rows, lines = [], passed_alone({"stations": findings.stations, "points": findings.points})
    for name, table in (("stations", findings.stations), ("points", findings.points)):
        title = points_title(findings) if name == "points" else say("sheet.stations")
        rows.append([title, *count_verdicts(table).values(), table.height])
        for action, count in sorted(
            table["action"].drop_nulls().str.split("; ").explode().value_counts().rows()
        ):
            words = section("action").get(action, action)
            lines.append(say(f"digest.{name}-action", count=count, action=words))
    predicted = {
        name: table.filter(verdict="FAIL", decided_by="calculation").height
        for name, table in (("stations", findings.stations), ("points", findings.points))
    }
    if any(predicted.values()):
        lines.append(say("digest.predicted", **predicted))
    buildings = {
        "roofs": (pl.col("roof_ratio") > 1) & (pl.col("verdict") == "PASS"),
        "shielded": pl.col("reason_code") == "shielded",
        "bounded": pl.col("bounded"),
    }
    counts = findings.points.select(**buildings).sum().row(0, named=True)
    lines += [say(f"digest.{name}", count=count) for name, count in counts.items() if count]
    if near := findings.points["near_field"].sum():
        lines.append(say("digest.near-field", count=near))
    if findings.points["caused_by_plan"].count():
        lines.append(say("digest.caused", count=findings.points["caused_by_plan"].sum()))
    if count := findings.stations.filter("caused_by_plan", pl.col("plan_note").is_null()).height:
        lines.append(say("digest.neighbours-of-plan", count=count))
    classes = findings.stations["installation_class"].drop_nulls()
    if counts := {
        name: count for name in findings.run.rules.classes if (count := (classes == name).sum())
    }:
        listed = say("word.comma").join(f"{name} {count:,}" for name, count in counts.items())
        lines.append(say("digest.classes", counts=listed))
    if findings.points.is_empty():
        lines.append(say("digest.no-points"))
    header = count_header("", "measurements" not in findings.frames)
    return Block(say("digest.verdicts"), header, rows, lines)


def meanings() -> list[str]:
    words = [f"{Verdict(word)}{say('word.colon')}{say(f'meaning.{word}')}" for word in VERDICTS]
    return [*words, say("meaning.ratio"), say("meaning.sure")]


def groups(findings: Findings, most: int) -> list[Block]:
    """Count the stations by operator, and by filing and district where there are several."""
    blocks = []
    for (by,), rows in findings.tables["summaries"].partition_by("by", as_dict=True).items():
        # A report on each station makes a filing of each, and that list is shown elsewhere.
        is_by_station = by == "filing" and findings.antennas.is_empty()
        if findings.stations.height and not is_by_station and (rows.height > 1 or by == "operator"):
            rows = rows.sort("fail", "stations", "name", descending=[True, True, False])
            top = rows.head(most).with_columns(pl.col("name").fill_null(say("word.unnamed")))
            shown = top.select("name", *map(str.lower, VERDICTS), "stations")
            alone = dict(top.select("name", "pass_nothing_in_range").rows())
            header = count_header(say(f"by.{by}"), "measurements" not in findings.frames)
            blocks.append(
                Block(
                    say(f"digest.by-{by}"),
                    header,
                    [list(row) for row in shown.iter_rows()],
                    [*more(rows.height, most), *alone_by_name(alone)],
                )
            )
    return blocks


def alone_by_name(counts: dict[str, int | None], kind: str = "stations") -> list[str]:
    """Do what `passed_alone` does for the rows of a table of counts."""
    told = [name + say("word.brackets", text=f"{own:,}") for name, own in counts.items() if own]
    return [say(f"digest.{kind}-alone-by", counts=say("word.comma").join(told))] if told else []


def more(count: int, most: int) -> list[str]:
    return [say("digest.more", count=count - most)] if count > most else []


def count_header(first: str, is_predicted: bool = False) -> list[str | Verdict]:
    """Return the header of a table of counts. `is_predicted` says that the run has no readings."""
    words = [PREDICTED if is_predicted and word == "FAIL" else word for word in VERDICTS]
    return [first, *map(Verdict, words), say("word.all")]


def without_blank_columns(table: AnyRows) -> AnyRows:
    return table.select(column for column in table if column.count())


def as_block(title: str, table: AnyRows, lines: list[str] | None = None) -> Block:
    """Make a block of a small table, with the short names of its columns as headers."""
    rows = list(map(as_cells, table.iter_rows(named=True)))
    return Block(title, [say(f"short.{name}") for name in table.columns], rows, lines or [])


def _assumed(findings: Findings) -> list[tuple[str, str]]:
    return [
        (token, say(f"digest.assumed-{name}", count=count, what=assumption_words(token)))
        for name, table in (("antennas", findings.antennas), ("points", findings.points))
        for token, count in count_assumptions(table).items()
    ]


def supplied(findings: Findings) -> list[str]:
    """List the figures that were taken on trust. All other assumptions are cautious."""
    found = (on_trust(table["assumed"]).values() for table in (findings.antennas, findings.points))
    wanted = {*INCAUTIOUS, *(token for own in found for tokens in own for token in tokens)}
    return [line for token, line in _assumed(findings) if token in wanted]


def assumptions(findings: Findings, most: int) -> Block:
    lines = [line for _, line in _assumed(findings)]
    if indoor := findings.antennas["indoor"].sum():
        method = findings.run.rules.method
        lines.append(
            say(f"digest.indoor-{method.indoor}", count=indoor, loss=f"{method.indoor_loss_db:g}")
        )
    return Block(say("digest.assumptions"), lines=_cut(lines, most) or [say("word.none")])


def problems(table: Problems, most: int, *, for_others: bool = False) -> Block:
    """List each kind of problem with the inputs. Those with the rule set are `rule_warnings`.

    `for_others` leaves out the options that would settle a problem.
    """
    lines = problem_lines(table, for_others=for_others)
    return Block(say("sheet.problems"), lines=_cut(lines, most) or [say("word.none")])


def problem_lines(table: Problems, *, for_others: bool = False, in_full: bool = False) -> list[str]:
    def where(kind: dict[str, str]) -> list[str]:
        several = in_full or table["file"].n_unique() > 1
        return [kind["file"], kind["sheet"]] if several else [kind["sheet"] or kind["file"]]

    lines = []
    kinds = problem_kinds(table.filter(~OF_THE_RULES))
    for kind in kinds.with_columns(cell=cell_in_words(pl.col("cell"))).iter_rows(named=True):
        place = " ".join(filter(None, (*where(kind), kind["cell"]))) or say("digest.rules")
        if kind["value"]:
            place += say("word.brackets", text=kind["value"][:30])
        message = without_advice(message_of(kind)) if for_others else message_of(kind)
        if len(message) >= 260 and not in_full:
            message = without_advice(message)[:160] + "..."
        severity = say(f"severity.{kind['severity']}")
        key = "digest.problem" if kind["count"] == 1 else "digest.problems-like"
        lines.append(say(key, severity=severity, count=kind["count"], place=place, message=message))
    return lines


def _cut(lines: list[str], most: int | None) -> list[str]:
    return lines if most is None else [*lines[:most], *more(len(lines), most)]
