"""Put exclusion zones into words: where they lie, and what to do about them."""

from collections.abc import Iterator
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.site_plans import SitePlan
from mainlobe.frames.declaration import AnyRows, Partly
from mainlobe.frames.results import ResultTables
from mainlobe.physics.geometry import POSITION
from mainlobe.report.content.basics.blocks import (
    Block,
    listed,
    name_of,
    point_name,
    ratio_text,
    station_name,
)
from mainlobe.report.content.run.digest import as_block, more, without_blank_columns
from mainlobe.rules.schema import RuleSet
from mainlobe.rules.values import worded
from mainlobe.support.messages import say
from mainlobe.support.sentences import joined

# The first page of an assessment names at most this many surfaces, and this many antennas on each.
MOST_SURFACES, MOST_CUTS = 2, 6
# An antenna that needs a deeper cut than this is better switched off.
SWITCH_OFF_DB = 20
RATIO, POPULATION = pl.col("worst_ratio"), pl.col("population")
ANTENNA = ["station_id", "operator", "antenna_id", "height_m", "azimuth_deg", *POSITION]


def surfaces(tables: Partly[ResultTables]) -> AnyRows:
    """Return a row for each roof and ground, the worst first, with the workers' figures too."""
    both = pl.concat([tables["roofs"], tables["grounds"]], how="diagonal")
    both = both.with_columns(number=pl.int_range(pl.len()).over("population"))
    figures = ["area_m2", "worst_ratio", "barrier_m", "note"]
    workers = both.filter(population="workers").select(
        "number", pl.col(figures).name.prefix("workers_")
    )
    rows = both.filter(population="public").join(workers, on="number", how="left")
    return rows.sort(RATIO.cast(pl.Float32), "number", descending=[True, False], nulls_last=True)


def _where(row: dict[str, Any]) -> str:
    if row["point_id"] is None:
        return say("zones.ground")
    name = row["name"] if row["name"] not in (None, row["point_id"]) else None
    return say(
        "zones.roof", name=name_of("points", name or row["point_id"], point_id=row["point_id"])
    )


def _leading(plan: SitePlan) -> tuple[list[dict[str, Any]], int]:
    """Return the surfaces that a first page names, and how many others have a zone."""
    rows = surfaces(plan.tables)
    is_own = pl.col("site_id").is_in(plan.antennas["site_id"].implode()).fill_null(False)
    rows = rows.sort(~is_own, maintain_order=True)
    return rows.head(MOST_SURFACES).to_dicts(), rows[MOST_SURFACES:].filter(RATIO > 1).height


def conclusion(plan: SitePlan) -> list[str]:
    """Say where people can get into a zone, or that nobody can."""
    (rows, others), boxes, lines = _leading(plan), plan.tables["zones"], []
    for row in rows:
        said, ratio, workers = [], row["worst_ratio"], row["workers_worst_ratio"]
        if ratio is not None:
            name = "within" if ratio <= 1 else "over" if row["area_m2"] else "over-somewhere"
            area = f"{row['area_m2'] or 0:,.1f}"
            said.append(say(f"zones.{name}", where=_where(row), area=area, ratio=ratio_text(ratio)))
        else:
            said.append(say("zones.unknown", where=_where(row)))
        if workers is not None and ratio > 1:
            name = "within" if workers <= 1 else "over" if row["area_m2"] else "over-somewhere"
            area = f"{row['workers_area_m2'] or 0:,.1f}"
            said.append(say(f"zones.workers-{name}", area=area, ratio=ratio_text(workers)))
        notes = filter(None, dict.fromkeys((row["note"], row["workers_note"])))
        lines.append(listed([*said, *notes], "sentence.between"))
    lines += [say("zones.others", count=others)] if others else []
    public = boxes.filter(population="public")
    if front_m := public.select(pl.col("front_m").max()).item():
        is_aloft = plan.tables["grounds"].is_empty() and not public["below_m"].has_nulls()
        lines.append(
            say(
                "zones.aloft" if is_aloft else "zones.reach",
                front=f"{front_m:.3g}" if front_m < 100 else f"{front_m:,.0f}",
            )
        )
    elif front_m == 0:
        lines.append(say("zones.none"))
    told = say("sentence.between").join(lines)
    return lines + [
        note for note in public["note"].drop_nulls().unique().sort() if note not in told
    ]


def actions(plan: SitePlan, rules: RuleSet) -> list[str]:
    """List the signs, the barriers and the cuts in power, one instruction to a line."""
    rows, others = _leading(plan)
    lines = [line for row in rows for line in _actions_on(row, plan, rules)]
    return lines + ([say("zones.do-others", count=others)] if others else [])


def _actions_on(row: dict[str, Any], plan: SitePlan, rules: RuleSet) -> Iterator[str]:
    where, is_over = _where(row), (row["worst_ratio"] or 0) > 1
    if row["worst_ratio"] is None:
        yield say("zones.do-unknown", where=where)
    elif rules.signs and row["sign"]:
        sign = rules.signs.by_name[row["sign"]]
        yield say(
            "zones.do-sign", where=where, word=worded(sign.word), requires=worded(sign.requires)
        )
    elif is_over:
        yield say("zones.do-warn", where=where)
    if is_over and row["area_m2"]:
        name = "barrier" if row["barrier_m"] else "close"
        yield say(f"zones.do-{name}", where=where, length=f"{row['barrier_m']:,.1f}")
    if row["workers_barrier_m"]:
        yield say("zones.do-mark", length=f"{row['workers_barrier_m']:,.1f}")
    cuts = _cuts(plan).filter(pl.col("point_id") == pl.lit(row["point_id"], pl.String))
    if cuts.height:
        name = f"zones.do-cut-{cuts['population'][0]}"
        some = listed(map(_cut, cuts.head(MOST_CUTS).iter_rows(named=True)), "word.semicolon")
        yield say(name, cuts=joined(some, say("zones.more-cuts") * (cuts.height > MOST_CUTS)))
    elif is_over and row["point_id"] and (row["workers_worst_ratio"] or 2) <= 1:
        yield say("zones.do-no-cut")


def _cuts(plan: SitePlan) -> AnyRows:
    numbers = plan.antennas.select(*ANTENNA, "number").unique(ANTENNA, keep="first")
    cuts = plan.tables["power_downs"]
    return cuts.join(numbers, on=ANTENNA, how="left", nulls_equal=True, maintain_order="left")


def _cut(row: dict[str, Any]) -> str:
    name = "zones.antenna" if row["number"] else "zones.other-antenna"
    azimuth = "-" if row["azimuth_deg"] is None else f"{row['azimuth_deg']:g}°"
    antenna = say(name, number=row["number"], station=station_name(row), azimuth=azimuth)
    how = "switch-off" if row["cut_db"] > SWITCH_OFF_DB else "cut"
    return say(f"zones.{how}", antenna=antenna, cut=f"{row['cut_db']:g}")


def _by_surface(title: str, rows: AnyRows, rules: RuleSet, lines: list[str]) -> Block:
    words = {n: worded(s.word) for n, s in rules.signs.by_name.items()} if rules.signs else {}
    ground = pl.concat_str("site_id", pl.lit(say("word.brackets", text=say("figure.ground"))))
    shown = rows.select(
        surface=pl.coalesce("point_id", ground),
        sign=pl.col("sign").replace(words),
        public_ratio=RATIO.round_sig_figs(3),
        public_m2="area_m2",
        barrier_m="barrier_m",
        workers_ratio=pl.col("workers_worst_ratio").round_sig_figs(3),
        workers_m2="workers_area_m2",
    )
    block = as_block(title, without_blank_columns(shown), lines)
    for cells, (point_id, site_id) in zip(
        block.rows, rows.select("point_id", "site_id").rows(), strict=True
    ):
        cells[0] = (
            point_name(point_id) if point_id else name_of("stations", cells[0], site_id=site_id)
        )
    return block


def site_tables(plan: SitePlan, rules: RuleSet) -> list[Block]:
    """Return the tables of one site: its surfaces, each antenna's box, and long lists of cuts."""
    rows, cuts, blocks = surfaces(plan.tables).drop_nulls("worst_ratio"), _cuts(plan), []
    if rows.height:
        blocks.append(_by_surface(say("zones.surfaces"), rows, rules, []))
    boxes = plan.tables["zones"].with_columns(
        number=pl.int_range(1, pl.len() + 1).over("population")
    )
    if boxes["front_m"].count():
        sizes = pl.col("front_m", "back_m", "side_m", "above_m", "below_m").cast(pl.String)
        both = sizes.str.strip_suffix(".0").fill_null("-").str.join(" / ")
        table = boxes.group_by("number", maintain_order=True).agg(both)
        title = say("zones.boxes-of-both" if rules.workers else "zones.boxes")
        blocks.append(as_block(title, table, [say("zones.boxes-how")]))
    named = [row["point_id"] for row in _leading(plan)[0]]
    is_listed = pl.col("point_id").is_in(named) & (pl.len().over("point_id") <= MOST_CUTS)
    if (rest := cuts.filter(~is_listed)).height:
        rows_of_cuts = [
            [row["point_id"] and point_name(row["point_id"]), _cut(row)]
            for row in rest.iter_rows(named=True)
        ]
        header = [say("short.surface"), say("zones.before-work")]
        blocks.append(Block(say("sheet.power_downs"), list(header), rows_of_cuts))
    return blocks


def highlights(findings: Findings, most: int) -> list[Block]:
    """List the worst roofs and grounds of a run that has zones."""
    if not findings.sizes.get("zones"):
        return []
    rows, boxes = surfaces(findings.tables), findings.tables["zones"].filter(population="public")
    over = rows.filter(RATIO > 1)
    counts = {"roofs": over["point_id"].count(), "grounds": over["point_id"].null_count()}
    lines = [
        *more(over.height, most),
        say("zones.counts", count=boxes["front_m"].count(), **counts),
    ]
    if blank := boxes["front_m"].null_count():
        lines.append(say("zones.blank", count=blank))
    lines += [] if findings.run.rules.workers else [say("zones.no-workers")]
    # The console has no room for more columns.
    spare = pl.lit(None, pl.Float64)
    top = over.head(most).with_columns(workers_worst_ratio=spare, workers_area_m2=spare)
    return [_by_surface(say("zones.title"), top, findings.run.rules, lines)]
