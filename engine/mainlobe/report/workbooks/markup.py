"""Copy the input workbooks, with a colour and a comment on each cell that has a problem."""

import hashlib
import io
import re
import zipfile
from collections.abc import Callable
from functools import cache, partial
from html import escape
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.frames.results import Problems
from mainlobe.report.content.basics.blocks import inert
from mainlobe.report.workbooks import fonts
from mainlobe.support.messages import error, say
from mainlobe.support.numbering import numbered

_FORMULA = (
    r'<c r="(?P<address>\w+)"(?P<attributes>[^>]*)>(?P<formula><f[^>]*/>|<f[^>]*>[^<]*</f>)'
    r"(?:<v ?/>|<v></v>)</c>"
)
FILLS = {"error": "FFC7CE", "warning": "FFEB9C"}


def writers(findings: Findings) -> dict[str, Callable[[Path], object]]:
    """Return a writer for each xlsx input, by the name of its copy."""
    found: dict[str, Callable[[Path], object]] = {}
    for record in findings.run.inputs:
        if record.path and (suffix := _suffix(Path(record.path))):
            problems = findings.problems.filter(
                pl.col("severity").is_in(list(FILLS)),
                pl.col("cell").is_not_null(),
                file=record.file,
            )
            names = (f"{own}.marked{suffix}" for own in numbered(Path(record.file).stem))
            name = next(name for name in names if name.lower() not in map(str.lower, found))
            found[name] = partial(_write, Path(record.path), record.sha256, problems)
    return found


def _suffix(path: Path) -> str | None:
    if not zipfile.is_zipfile(path):
        return None
    with zipfile.ZipFile(path) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            return None
        return ".xlsm" if "xl/vbaProject.bin" in archive.namelist() else ".xlsx"


def _write(source: Path, sha256: str, problems: Problems, path: Path) -> None:
    import openpyxl
    from openpyxl.comments import Comment
    from openpyxl.styles import PatternFill

    data = source.read_bytes()
    if hashlib.sha256(data).hexdigest() != sha256:
        raise error("changed-input", file=source)
    try:
        book = openpyxl.load_workbook(
            io.BytesIO(data), keep_vba=path.suffix == ".xlsm", rich_text=True
        )
    except Exception as cause:  # openpyxl is stricter about styles than the reader of values.
        raise error("cannot-mark", file=source, cause=cause) from None
    # Errors come first in the table. They are painted last, so that their colour stays.
    for problem in problems.reverse().iter_rows(named=True):
        sheet = book[problem["sheet"]]
        cell = sheet[re.sub(r"^\d+:", "A", problem["cell"])]
        if isinstance(cell, openpyxl.cell.MergedCell):
            merge = next(each for each in sheet.merged_cells.ranges if cell.coordinate in each)
            cell = sheet.cell(merge.min_row, merge.min_col)
        severity = say(f"severity.{problem['severity']}")
        text = f"{severity}{say('word.colon')}{inert(problem['message'])}"
        earlier = cell.comment.text if cell.comment else ""
        if text not in earlier:
            cell.comment = Comment(f"{text}\n{earlier}".strip(), "Mainlobe", height=160, width=380)
        cell.fill = PatternFill("solid", fgColor=FILLS[problem["severity"]])
    with zipfile.ZipFile(io.BytesIO(data)) as original:
        asks = re.search(rb"fullCalcOnLoad=.(?:1|true)", original.read("xl/workbook.xml"))
    book.calculation.fullCalcOnLoad = bool(asks)
    fonts.write_in_order()
    book.save(saved := io.BytesIO())
    # openpyxl keeps a formula or its result, so the results are put back.
    results = cache(lambda: openpyxl.load_workbook(io.BytesIO(data), data_only=True))
    titles = {sheet.path.lstrip("/"): sheet.title for sheet in book.worksheets}
    with zipfile.ZipFile(saved) as draft, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as copy:
        for name in draft.namelist():
            content = draft.read(name)
            if name in titles and b"<f" in content:
                with_result = partial(_with_result, results()[titles[name]])
                content = re.sub(_FORMULA, with_result, content.decode()).encode()
            copy.writestr(name, content)


def _with_result(results: Any, found: re.Match[str]) -> str:
    """Return the XML of a formula's cell, with the result that the input stores for it."""
    from openpyxl.utils.datetime import to_excel

    cell = results[found["address"]]
    if cell.value is None and cell.data_type != "str":
        return found[0]
    value = cell.value
    if cell.data_type == "d":
        value = to_excel(value, results.parent.epoch)  # type: ignore[no-untyped-call]
    kind = {"s": "str", "str": "str", "d": "n"}.get(cell.data_type, cell.data_type)
    text = escape("" if value is None else str(int(value) if kind == "b" else value))
    attributes = re.sub(r' t="\w+"', "", found["attributes"])
    return f'<c r="{found["address"]}"{attributes} t="{kind}">{found["formula"]}<v>{text}</v></c>'
