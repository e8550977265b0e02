"""Describe one station or point in words and small tables, for `explain` and printed sheets."""

from collections.abc import Sequence
from typing import Any

import polars as pl

from mainlobe.assess.findings import Run
from mainlobe.assess.planning.remedies import STEPS
from mainlobe.assess.verdicts.reasons import assumption_words
from mainlobe.frames.planning import Clearances, GroundMaxima
from mainlobe.frames.results import AntennaTable, RemedyTable
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.report.content.basics.blocks import (
    Block,
    Ratio,
    density_unit,
    figure_text,
    reason_of,
    station_name,
)
from mainlobe.report.content.basics.wording import verdict_of
from mainlobe.report.content.run import plans
from mainlobe.report.content.run.digest import as_block, basis, without_blank_columns
from mainlobe.report.content.sharing.lay_words import level
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say, section


def verdict(kind: str, row: dict[str, Any], rules: RuleSet, fault: Sequence[str] = ()) -> Block:
    """Give a verdict with its reason and main figures. `fault` names the antenna and the place."""
    name = station_name(row) if kind == "station" else row["point_id"]
    lines = [row["name"], reason_of(row)]
    for column in (
        "protection_distance_m",
        "site_distance_m",
        "headroom_db",
        "plan_headroom_db",
        "worst_height_m",
        "worst_floor",
    ):
        if row.get(column) is not None:
            lines.append(f"{say(f'column.{column}')}{say('word.colon')}{round(row[column], 2):g}")
    if kind_of_site := row.get("installation_class"):
        lines.append(f"{say('column.installation_class')}{say('word.colon')}{kind_of_site}")
    lines[2:2] = [*fault, *plans.before_and_after(row)]
    title = say(f"explain.{kind}", name=name, verdict=verdict_of(row, rules))
    return Block(title, lines=[line for line in lines if line], alarm=row["verdict"] == "FAIL")


def assumptions(row: dict[str, Any]) -> list[Block]:
    tokens = row["assumed"].split("; ") if row["assumed"] else []
    return (
        [Block(say("digest.assumptions"), lines=list(map(assumption_words, tokens)))]
        if tokens
        else []
    )


def antennas(rows: AntennaTable, run: Run) -> list[Block]:
    name, per_w_m2 = density_unit(run.rules)

    def span(low: str, high: str) -> pl.Expr:
        first, last = (pl.col(end).round(1).pipe(as_digits) for end in (low, high))
        return pl.when(first == last).then(first).otherwise(first + "~" + last).alias(low)

    rows = rows.with_columns(
        span("frequency_mhz", "frequency_to_mhz"),
        span("downtilt_deg", "downtilt_to_deg"),
        pl.col("limit_w_m2") * per_w_m2,
        feeder_db="loss_db",
    )
    sent = [
        "frequency_mhz",
        "power_w",
        "gain_dbi",
        "feeder_db",
        "eirp_w",
        "height_m",
        "azimuth_deg",
    ]
    reach = ["downtilt_deg", "h_beamwidth_deg", "v_beamwidth_deg", "limit_w_m2"]
    reach += [f"{kind}_distance_m" for kind in ("straight", "horizontal", "vertical")]
    lines = [
        say("explain.row", row=row, cells=text)
        for row, text in rows.select(
            "source_row", pl.coalesce("problem", "pattern_file")
        ).iter_rows()
        if text
    ]
    lines += [
        note + (say("plan.at-most", watts=figure_text(most)) if most else "")
        for note, most in rows.drop_nulls("plan_note")
        .select("plan_note", pl.coalesce("plan_max_power_w", "plan_max_eirp_w"))
        .iter_rows()
    ]
    return [
        as_block(
            say("sheet.antennas"),
            rows.select("source_row", *(n for n in sent if rows[n].is_not_null().any())),
            [basis(run), *lines],
        ),
        as_block(
            say("explain.distances", unit=name),
            rows.select("source_row", *reach),
            [say("explain.distances-how")],
        ),
    ]


def clearances(ground: GroundMaxima, heights: Clearances, run: Run) -> list[Block]:
    if ground.is_empty():
        return []
    peak = ground.row(0, named=True)
    line = say(
        "explain.ground",
        density=level(peak["ground_max_w_m2"], run.rules),
        ratio=figure_text(Ratio(f"{peak['ground_max_ratio']:.3g}")),
        distance=f"{peak['ground_max_distance_m']:g}",
        bearing=f"{peak['ground_max_bearing_deg']:.0f}",
    )
    table = heights.drop_nulls("pass_below_m").select("distance_m", "pass_below_m", "fail_above_m")
    table = without_blank_columns(table)
    clear_m = heights.filter(pl.col("pass_below_m").is_null())["distance_m"].min()
    lines = [say("explain.clearances-how")] if table.height else []
    lines += (
        [say("explain.any-height", distance=f"{clear_m!s}".removesuffix(".0"))] if clear_m else []
    )
    return [as_block(say("explain.clearances"), table, [*lines, line])]


def remedies(rows: RemedyTable) -> list[Block]:
    return [
        Block(say("sheet.remedies"), lines=[*changes(row).values(), *closing(row)])
        for row in rows.iter_rows(named=True)
    ]


def closing(remedy: dict[str, Any]) -> list[str]:
    """Say what the changes of one row of the remedies do, and what all could do together."""
    own = [say("remedy.each"), *[say("remedy.only-planned")] * remedy["planned"]]
    return [*([reason_of(remedy, "note")] if remedy["note"] else own), *shared(remedy)]


def shared(remedy: dict[str, Any]) -> list[str]:
    cut = remedy["shared_cut_db"]
    return [say("remedy.shared", count=remedy["shared_by"], amount=f"{cut:g}")] if cut else []


def changes(remedy: dict[str, Any]) -> dict[str, str]:
    """Put each change of one row of the remedies into a sentence, by its kind."""
    azimuths, rows = ((remedy[name] or "").split("; ") for name in ("azimuths_deg", "source_rows"))
    sectors = say(
        "remedy.sectors",
        azimuths=say("topic.comma").join(f"{each}°" if each else "-" for each in azimuths),
        rows=say("topic.comma").join(rows),
        count=len(rows),
    )
    known = section("remedy")
    of_plan = {kind for kind in STEPS if remedy["planned"] and f"{kind}-planned" in known}
    return {
        kind: say(
            f"remedy.{kind}{'-back' if remedy[kind] < 0 else '-planned' * (kind in of_plan)}",
            amount=f"{abs(remedy[kind]):g}",
            sectors=sectors,
        )
        for kind in STEPS
        if remedy[kind] is not None
    }
