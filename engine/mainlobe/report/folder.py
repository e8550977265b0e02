"""Write a run's files into a folder: all of them, or none."""

import hashlib
import json
import os
import tempfile
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.messages import error
from mainlobe.report import maps, markup, record, split
from mainlobe.report.blocks import Block
from mainlobe.report.summary import summarise
from mainlobe.report.workbook import write_tables, write_workbook
from mainlobe.rules.schema import RuleSet

TABLE_FORMATS = ("xlsx", "csv", "parquet")
FORMATS = (*TABLE_FORMATS, "geojson", "kml")
SUMMARY = "summary.json"
WORKBOOK = "results.xlsx"

Writer = Callable[[Path], object]


def parse_formats(formats: str | Iterable[str], known: tuple[str, ...] = FORMATS) -> list[str]:
    names = formats.split(",") if isinstance(formats, str) else formats
    wanted = list(dict.fromkeys(name.strip().lower() for name in names))
    for name in wanted:
        if name not in known:
            raise error("choice", option="--format", value=name, allowed=", ".join(known))
    return wanted


def check_split(split_by: str | None) -> bool:
    if split_by not in (None, "operator"):
        raise error("choice", option="--split-by", value=split_by, allowed="operator")
    return bool(split_by)


def write_results(
    findings: Findings, folder: Path, formats: list[str], mark_up: bool, split_by: str | None
) -> list[Path]:
    writers: dict[str, Writer] = {}
    if "xlsx" in formats:
        writers[WORKBOOK] = partial(write_workbook, findings)
    writers |= _script_writers(findings.tables, formats)
    writers |= maps.writers(findings, formats)
    if check_split(split_by):
        writers |= split.writers(findings)
    if mark_up:
        writers |= markup.writers(findings)
    shown = [*writers, SUMMARY]
    writers |= record.writers(findings)
    names = list(writers)

    def write_summary(path: Path) -> None:
        outputs = {name: sha256(path.parent / name) for name in names}
        text = json.dumps(summarise(findings) | {"outputs": outputs}, indent=2, ensure_ascii=False)
        path.write_text(text + "\n", encoding="utf-8", errors="replace")

    stale = [name for name in _earlier_outputs(folder) if name not in writers]
    publish(folder, writers | {SUMMARY: write_summary}, findings.run.input_paths, stale)
    return [folder / name for name in shown]


def table_writers(
    stem: str,
    title: str,
    page: list[Block],
    tables: dict[str, pl.DataFrame],
    rules: RuleSet | None,
    formats: list[str],
) -> dict[str, Writer]:
    """`STEM.xlsx`, `STEM-stations.csv` and so on, for a command other than `check`."""
    writers: dict[str, Writer] = {}
    if "xlsx" in formats:
        writers[f"{stem}.xlsx"] = partial(write_tables, title, page, tables, rules)
    return writers | _script_writers({f"{stem}-{n}": t for n, t in tables.items()}, formats)


def _script_writers(tables: dict[str, pl.DataFrame], formats: list[str]) -> dict[str, Writer]:
    writers: dict[str, Writer] = {}
    for name, table in tables.items():
        if "csv" in formats:
            writers[f"{name}.csv"] = partial(write_csv, table)
        if "parquet" in formats:
            writers[f"{name}.parquet"] = table.write_parquet
    return writers


def write_csv(table: pl.DataFrame, path: Path) -> None:
    """With the mark that tells Excel it is UTF-8, and an apostrophe before would-be formulas."""
    text = pl.col(pl.String)
    formula = text.str.contains(r"^\s*[=+\-@＝＋－＠]|^[\t\r]") & ~text.str.contains(
        r"^[+-]?[0-9.]+$"
    )
    inert = pl.when(formula).then(text.str.replace("^", "'")).otherwise(text)
    table.with_columns(inert).write_csv(path, include_bom=True)


def publish(
    folder: Path, writers: dict[str, Writer], inputs: list[Path], stale: Iterable[str] = ()
) -> list[Path]:
    """Write everything aside, then swap it in. `stale` files of an earlier run go with the swap."""
    try:
        refuse_to_overwrite([folder / name for name in writers], inputs)
        stale = [name for name in stale if not _is_input(folder / name, inputs)]
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".mainlobe-", dir=folder) as scratch:
            new, old = Path(scratch, "new"), Path(scratch, "old")
            for name in [*stale, *writers]:
                for side in (new, old, folder):
                    (side / name).parent.mkdir(parents=True, exist_ok=True)
            for name, write in writers.items():
                write(new / name)
            # The summary leaves first and arrives last, so it never describes other files.
            leaving = [name for name in [*stale, *writers][::-1] if (folder / name).exists()]
            _move_all(
                [(folder / n, old / n) for n in leaving] + [(new / n, folder / n) for n in writers]
            )
    except OSError as cause:
        raise error("cannot-write", folder=folder, cause=cause.strerror or cause) from None
    return [folder / name for name in writers]


def write_new(path: Path, write: Writer) -> None:
    """Write one file for the user to edit, and so never over another."""
    if path.exists():
        raise error("exists", file=path)
    publish(path.parent, {path.name: write}, [])


def save_text(text: str, path: Path) -> None:
    path.write_bytes(text.encode(errors="replace"))


def write_text(path: Path, text: str) -> list[Path]:
    return publish(path.parent, {path.name: partial(save_text, text)}, [])


def refuse_to_overwrite(targets: list[Path], inputs: list[Path]) -> None:
    for target in targets:
        if _is_input(target, inputs):
            raise error("would-overwrite", file=target)
        if target.is_dir():
            raise error("is-a-folder", file=target)
        for lock in (f"~${target.name}", f".~lock.{target.name}#"):  # Excel's and LibreOffice's
            if target.exists() and (target.parent / lock).exists():
                raise error("held-open-lock", file=target, lock=lock)


def _is_input(path: Path, inputs: list[Path]) -> bool:
    return path.exists() and any(each.exists() and path.samefile(each) for each in inputs)


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, target in moves:
            try:
                os.replace(source, target)  # noqa: PTH105
            except PermissionError:  # Windows moves no file that a program has open.
                raise error(
                    "held-open", file=min(source, target, key=lambda p: len(p.parts))
                ) from None
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            target.rename(source)
        raise


def _earlier_outputs(folder: Path) -> list[str]:
    """The files that the last run wrote here and that nobody has changed since."""
    with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        listed = json.loads((folder / SUMMARY).read_bytes())["outputs"]
        present = [
            *folder.iterdir(),
            *folder.glob(f"{record.FOLDER}/*"),
            *folder.glob(f"{split.FOLDER}/*"),
        ]
        names = {path.relative_to(folder).as_posix(): path for path in present if path.is_file()}
        return [name for name in listed if name in names and sha256(names[name]) == listed[name]]
    return []


def sha256(path: Path) -> str:
    with path.open("rb") as handle:
        return hashlib.file_digest(handle, "sha256").hexdigest()
