"""Write `results.xlsx`, which holds the results as people read them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.kept import free_name, with_kept
from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.run import digest, overview
from mainlobe.report.content.run.readable import in_reading_order, readable, stem
from mainlobe.report.workbooks import saving, xlsx
from mainlobe.report.workbooks.prose import prose_sheet
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say
from mainlobe.version import __version__

# This limit is for all tables together, and counts empty columns. They are all held in memory, here
# and by whatever opens the workbook.
MAX_CELLS = 40_000_000
SAMPLE_ROWS = 20_000
# Past this many points, the sheets of a layer of buildings leave out most of those that pass.
CITY_ROWS = 50_000
# Such a sheet lists every row that does not pass, up to this many.
MOST_UNSETTLED = 200_000
TWO_PLACES = (
    "protection_distance_m", "straight_distance_m", "horizontal_distance_m", "vertical_distance_m",
    "main_distance_m", "site_distance_m", "distance_change_m", "headroom_db", "recomputed_m",
    "gain_dbi", "power_w", "eirp_w", "plan_headroom_db",
)  # fmt: skip


def too_large(findings: Findings) -> list[str]:
    """Return the tables that must go to Parquet, so that the workbook can be written and opened."""
    cells = {
        n: rows * len(findings.frames[n].collect_schema()) for n, rows in findings.sizes.items()
    }
    is_city = findings.sizes["points"] > CITY_ROWS and findings.brief.points["bounded"].any()
    left_out = ["points", "checks"] if is_city else []
    cells = {name: count for name, count in cells.items() if name not in left_out}
    while sum(cells.values()) > MAX_CELLS:
        left_out.append(max(cells, key=lambda name: cells[name]))
        del cells[left_out[-1]]
    return left_out


def write_workbook(findings: Findings, path: Path) -> None:
    frames, notes = dict(findings.frames), []
    for name in too_large(findings):
        ratio = {"stations": "worst_ratio", "points": "worst_ratio", "checks": "ratio"}.get(name)
        count = SAMPLE_ROWS
        if ratio and findings.brief.points["bounded"].any():
            unsettled = frames[name].select((pl.col("verdict") != "PASS").sum()).collect().item()
            count = min(max(count, unsettled), MOST_UNSETTLED, findings.sizes[name])
        frames[name] = (
            digest.worst_rows(frames[name], ratio, count)
            if ratio
            else frames[name].head(SAMPLE_ROWS)
        )
        blanks = {"name": say(f"sheet.{name}"), "rows": findings.sizes[name], "shown": count}
        notes.append(
            say(
                f"digest.to-parquet-{'worst' if ratio else 'first'}",
                file=f"{name}.parquet",
                **blanks,
            )
        )
    shown = in_reading_order(Findings(frames, findings.lazy_inventory, findings.run))
    kept = {
        name: with_kept(name, rows.lazy(), findings).drop(rows.columns).collect()
        for name, rows in shown.items()
    }
    page = [Block(say("sheet.notes"), lines=notes, alarm=True)] if notes else []
    book = Book(
        say("digest.title"),
        page + overview.one_page(findings.brief),
        shown,
        findings.run.rules,
        details=overview.details(findings.brief),
        kept=kept,
        titles={"points": wording.points_title(findings)},
    )
    book.write(path)


@dataclass(frozen=True)
class Book:
    """A workbook with a Summary sheet of blocks, a sheet for each table, and perhaps Details."""

    title: str
    summary: list[Block]
    tables: dict[str, AnyRows]
    rules: RuleSet | None
    details: list[Block] = field(default_factory=list)
    kept: dict[str, AnyRows] = field(default_factory=dict)  # The user's own columns, by table.
    titles: dict[str, str] = field(default_factory=dict)  # Of sheets not named after their tables.

    def write(self, path: Path) -> None:
        titles = {name: say(f"sheet.{name}") for name in self.tables} | self.titles
        notes = [
            note
            for name, table in self.tables.items()
            for note in xlsx.overflow_note(titles[name], table.height)
        ]
        page = [Block(say("sheet.notes"), lines=notes), *self.summary] if notes else self.summary
        made = say("digest.subtitle", version=__version__, date=date.today())
        summary = prose_sheet(say("sheet.summary"), self.title, made, page)
        # With no sheet of details, the summary says everything, and may need more than a page.
        sheets = [replace(summary, setup=replace(summary.setup, is_one_page=bool(self.details)))]
        for name, table in self.tables.items():
            sheets += _sheets(name, titles[name], table, self.rules, self.kept.get(name, ()))
        if self.details:
            sheets.append(
                prose_sheet(say("sheet.details"), say("sheet.details"), made, self.details)
            )
        saving.save(path, sheets)


def _sheets(
    name: str, title: str, table: AnyRows, rules: RuleSet | None, kept: Iterable[pl.Series]
) -> list[xlsx.Sheet]:
    """Return a table's sheets. The user's own columns follow the leading ones, and are shown."""
    shown = readable(name, table, rules)
    headers, rows, leading = shown.headers, shown.rows.rename(shown.headers), len(shown.leading)
    for column in kept:
        rows.insert_column(leading, column.alias(free_name(column.name, rows.columns)))
        leading += 1
    style = xlsx.Style(
        formats={headers[c]: pattern for c in headers if (pattern := _number_format(stem(c)))},
        verdicts=[headers[column] for column in headers if stem(column).endswith("verdict")],
        leading=leading,
        answer=headers["answer"] if name == "questions" else None,
    )
    return xlsx.table_sheets(title, rows, style)


def _number_format(column: str) -> str | None:
    if column.startswith(("error_", "slope", "intercept", "r2")):
        return "0.000"
    if column == "share":
        return "0.0%"
    if column.endswith("ratio"):
        return xlsx.ratio_format()
    if column.endswith(("_w_m2", "_v_m")):
        return xlsx.FIGURE
    if column in TWO_PLACES:
        return "#,##0.00" if column not in ("power_w", "eirp_w") else "[=0]0;[<0.1]0.0E+00;#,##0.00"
    if column.endswith(("_deg", "below_m", "above_m", "x_m", "y_m")):
        return "0.0"
    return "0.000000" if column.endswith(("latitude", "longitude")) else None
