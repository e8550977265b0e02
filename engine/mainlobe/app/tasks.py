"""The long tasks. They run in the worker, in the app's folder, as the commands would there."""

import zipfile
from pathlib import Path
from typing import Any

from mainlobe import api
from mainlobe.app.layouts import Layout, layouts_of
from mainlobe.app.worker import Progress
from mainlobe.inventory import inspection
from mainlobe.report.content import digest
from mainlobe.report.content.blocks import Block
from mainlobe.report.files import record
from mainlobe.report.web import pages
from mainlobe.rules.load import load_rules
from mainlobe.support.publish import publish

READING = ("profile", "assume", "units", "crs", "encoding", "patterns", "skip_sheet")
# Each download is made by `Result.write` with these arguments. The others are made by `report`.
WRITTEN: dict[str, dict[str, Any]] = {
    "workbook": {"formats": "xlsx"},
    "documents": {"formats": "docx"},
    "operators": {"formats": [], "split_by": "operator"},
    "tables": {"formats": "csv"},
    "maps": {"formats": "gpkg,kml"},
}
DOWNLOADS = ("workbook", "documents", "operators", "pages", "maps", "tables")


def inspect(arguments: dict[str, Any], progress: Progress) -> tuple[list[Layout], Block]:
    """Return how each layout of table is read, and the problems of reading."""
    kinds = {"": "files", **{kind: kind for kind in ("points", "buildings", "measurements")}}
    reading = {name: arguments.get(name) for name in READING}
    found, problems = inspection.inspect(
        {kind: arguments.get(name, []) for kind, name in kinds.items()},
        api.read_options(load_rules(arguments["rules"]), **reading),
    )
    return layouts_of(found), digest.problems(problems, most=30)


def check(arguments: dict[str, Any], out: Path, progress: Progress) -> None:
    def report(done: int, total: int) -> None:
        progress(*(("judging", 0, None) if done == total else ("checking", done, total)))

    result = api.check(arguments.pop("files", []), **arguments, progress=report)
    progress("writing", 0, None)
    result.write(out, [])


def download(run: Path, kind: str, templates: str | None, progress: Progress) -> list[Path]:
    """Write one of `DOWNLOADS` from a stored run. Several files come after a zip of them all."""
    progress("writing", 0, None)
    findings, out = record.load(run), run / kind
    if kind == "pages":
        return pages.write_report(findings, [], out / "report.html")[0]
    own = templates if kind == "documents" else None
    written = api.Result(findings).write(out, **WRITTEN[kind], templates=own)
    return _with_zip([path for path in written if path.name != "summary.json"], out / f"{kind}.zip")


def site_assessment(
    run: Path, station: int, templates: str | None, progress: Progress
) -> list[Path]:
    from mainlobe.report.word import documents  # Its libraries are slow to load.

    progress("writing", 0, None)
    own = Path(templates) if templates else None
    writers = documents.writers(record.load(run), own, [station])
    return publish(run / "site", {n: w for n, w in writers.items() if n.startswith("site")}, [])


def _with_zip(paths: list[Path], archive: Path) -> list[Path]:
    if len(paths) < 2:
        return paths
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for path in paths:
            package.write(path, path.name)
    return [archive, *paths]
