"""Write the files of a run into its folder."""

import json
import shutil
from collections.abc import Iterable
from functools import partial
from pathlib import Path

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.kept import with_kept
from mainlobe.frames.declaration import AnyLazyRows, AnyRows
from mainlobe.inventory.plans import trials
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.run.summary import summarise
from mainlobe.report.drawing import geopackage, maps
from mainlobe.report.files import record
from mainlobe.report.files.record import SUMMARY
from mainlobe.report.workbooks import markup, split
from mainlobe.report.workbooks.workbook import Book, too_large, write_workbook
from mainlobe.rules.schema import RuleSet
from mainlobe.support import parquet, written
from mainlobe.support.messages import error
from mainlobe.support.publish import Writer, publish

TABLE_FORMATS = ("xlsx", "csv", "parquet")
FORMATS = (*TABLE_FORMATS, "geojson", "kml", "gpkg", "docx")
DOCUMENTS = "documents"
WORKBOOK = "results.xlsx"
TRIAL_AS_PLAN = "trial-plan.csv"


def parse_formats(formats: str | Iterable[str], known: tuple[str, ...] = FORMATS) -> list[str]:
    names = filter(None, formats.split(",")) if isinstance(formats, str) else formats
    wanted = list(dict.fromkeys(name.strip().lower() for name in names))
    for name in wanted:
        if name not in known:
            raise error("choice", option="--format", value=name, allowed=", ".join(known))
    return wanted


def check_split(split_by: str | None) -> bool:
    if split_by not in (None, "", "operator"):
        raise error("choice", option="--split-by", value=split_by, allowed="operator")
    return bool(split_by)


def check_templates(templates: Path | None, formats: list[str]) -> None:
    """Refuse the user's Word templates if they are faulty, or would not be used."""
    if templates and "docx" not in formats:
        raise error("templates-unused")
    if templates:
        from mainlobe.report.word.templates import load_templates

        load_templates(templates)


def write_results(
    findings: Findings,
    folder: Path,
    formats: list[str],
    mark_up: bool,
    split_by: str | None,
    templates: Path | None = None,
    more: dict[str, Writer] | None = None,
) -> list[Path]:
    """Write a run's files, and any `more` that belong to it. Return those that are for people."""
    writers: dict[str, Writer] = {}
    tables = {name: with_kept(name, rows, findings) for name, rows in findings.frames.items()}
    if "xlsx" in formats:
        writers[WORKBOOK] = partial(write_workbook, findings)
        writers |= _script_writers({n: tables[n] for n in too_large(findings)}, ["parquet"])
    writers |= _script_writers(tables, formats)
    writers |= maps.writers(findings, formats)
    if "gpkg" in formats:
        writers["results.gpkg"] = partial(geopackage.write, findings)
    check_templates(templates, formats)
    if "docx" in formats:
        from mainlobe.report.word import documents  # Its libraries are slow to load.

        writers |= {
            f"{DOCUMENTS}/{n}": w for n, w in documents.writers(findings, templates).items()
        }
    if check_split(split_by):
        writers |= split.writers(findings)
    if mark_up:
        writers |= markup.writers(findings)
    if lines := findings.run.options.get("trial"):
        writers[TRIAL_AS_PLAN] = partial(write_csv, trials.as_table(lines).lazy())
    writers |= more or {}
    shown = [*writers, SUMMARY]
    writers |= record.writers(findings)
    for name, rows in findings.frames.items():
        if f"{name}.parquet" in writers and tables[name] is rows:  # No kept column was added.
            writers[f"{record.FOLDER}/{name}.parquet"] = _copy_from_above
    names = list(writers)

    def write_summary(path: Path) -> None:
        outputs = {name: written.sha256(path.parent / name) for name in names}
        text = json.dumps(summarise(findings) | {"outputs": outputs}, indent=2, ensure_ascii=False)
        path.write_text(text + "\n", encoding="utf-8", errors="replace")

    earlier = partial(_earlier_outputs, folder)
    publish(folder, writers | {SUMMARY: write_summary}, findings.run.input_paths, earlier)
    return [folder / name for name in shown]


def _copy_from_above(path: Path) -> None:
    """Copy the file of this name from the run's folder, which is quicker than writing it again."""
    shutil.copyfile(path.parents[1] / path.name, path)


def table_writers(
    stem: str,
    title: str,
    page: list[Block],
    tables: dict[str, AnyRows],
    rules: RuleSet | None,
    formats: list[str],
) -> dict[str, Writer]:
    """Return the writers of `STEM.xlsx`, `STEM-stations.csv` and so on, by their file names."""
    writers: dict[str, Writer] = {}
    if "xlsx" in formats:
        writers[f"{stem}.xlsx"] = Book(title, page, tables, rules).write
    return writers | _script_writers({f"{stem}-{n}": t.lazy() for n, t in tables.items()}, formats)


def _script_writers(tables: dict[str, pl.LazyFrame], formats: list[str]) -> dict[str, Writer]:
    writers: dict[str, Writer] = {}
    for name, table in tables.items():
        if "csv" in formats:
            writers[f"{name}.csv"] = partial(write_csv, table)
        if "parquet" in formats:
            writers[f"{name}.parquet"] = partial(parquet.write, table)
    return writers


def write_csv(table: AnyLazyRows, path: Path) -> None:
    """Write a table as CSV that Excel opens safely.

    A byte-order mark tells Excel that it is UTF-8. Text that Excel would run as a formula gets a
    leading apostrophe.
    """
    names = pl.Series(table.collect_schema().names(), dtype=pl.String)
    headers = dict(zip(names, pl.select(_inert(pl.lit(names))).to_series(), strict=True))
    with path.open("wb") as file:
        table.with_columns(_inert(pl.col(pl.String))).rename(headers).sink_csv(
            file, include_bom=True
        )


def _inert(text: pl.Expr) -> pl.Expr:
    is_figure = text.str.contains(r"^[+-]?[0-9.]+$")
    is_formula = text.str.contains(r"^\s*[=+\-@＝＋－＠]|^[\t\r]") & ~is_figure
    return pl.when(is_formula).then(text.str.replace("^", "'")).otherwise(text)


def _earlier_outputs(folder: Path, ours: set[str]) -> list[str]:
    """Return the files that the last run wrote here, and that nobody has changed since.

    A run of an earlier release lists them only in its summary.
    """
    if (listed := record.hashes(folder)) is None:
        return []
    unknown = {name: digest for name, digest in listed.items() if name not in ours}
    # Nothing shows whether such a run's summary was edited.
    is_first = not (folder / written.LIST).exists()
    return [*(ours & listed.keys()), *written.unchanged(folder, unknown), *[SUMMARY] * is_first]
