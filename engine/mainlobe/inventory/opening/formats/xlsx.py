"""Read Excel workbooks. fastexcel gives the values, and the XML gives what fastexcel hides."""

import io
import posixpath
import re
import threading
import zipfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from xml.etree import ElementTree

import fastexcel
import polars as pl

from mainlobe.inventory.opening.formats import xlsx_marks
from mainlobe.inventory.opening.formats.bulk import Scan, read_dense, with_marks
from mainlobe.inventory.opening.formats.xlsx_marks import REFERENCE, TAG
from mainlobe.inventory.structures.sheet import (
    ERROR_CODES,
    MAX_BOOK_CELLS,
    UNCOMPUTED,
    Sheet,
    column_number,
    letter,
    sparse_grid,
)
from mainlobe.support.messages import error

CHUNK_BYTES = 4_000_000
FEW_ROWS_BYTES = 20_000
SHEETS_AT_ONCE = 2


def read(file: str, data: bytes, archive: zipfile.ZipFile) -> list[Sheet]:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    uncalculated = any(e.get("fullCalcOnLoad") in ("1", "true") for e in book.iterfind("{*}calcPr"))
    facts = xlsx_marks.Book.of(file, uncalculated, archive)

    def sheet(found: tuple[str, bool, str]) -> Sheet:
        name, hidden, member = found
        scan = _scan(archive, member, facts)
        if scan.cells > MAX_BOOK_CELLS:
            raise error("too-many-cells", file=file, limit=MAX_BOOK_CELLS)
        # fastexcel refuses a whole sheet for one error cell of a newer kind, such as #SPILL!.
        if scan.is_sparse or any(_has_new_error(marks) for marks in scan.marks):
            cells = _read_sparse(file, data, name)
        else:
            if not hasattr(own, "reader"):
                own.reader = fastexcel.read_excel(data)
            cells = read_dense(file, own.reader, name)
        return Sheet(
            file, name, with_marks(file, cells, scan.marks), hidden, scan.hidden_rows, scan.merged
        )

    own = threading.local()
    with ThreadPoolExecutor(SHEETS_AT_ONCE) as pool:
        # A thread would otherwise word its errors in the default language.
        jobs = [
            pool.submit(copy_context().run, sheet, found) for found in _worksheets(book, archive)
        ]
        return [job.result() for job in jobs]


def _worksheets(
    book: ElementTree.Element, archive: zipfile.ZipFile
) -> Iterator[tuple[str, bool, str]]:
    members = sheet_members(archive, "xl/_rels/workbook.xml.rels")
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
        if link in members:
            yield sheet.get("name", ""), sheet.get("state", "visible") != "visible", members[link]


def sheet_members(archive: zipfile.ZipFile, relations: str) -> dict[str, str]:
    """Map the id of each worksheet in the workbook to its member of the archive."""
    members = {f"/{name.lower()}": name for name in archive.namelist()}
    return {
        e.get("Id", ""): members[
            posixpath.normpath(posixpath.join("/xl", e.get("Target", ""))).lower()
        ]
        for e in ElementTree.fromstring(archive.read(relations))
        if "worksheet" in e.get("Type", "")
    }


def _chunks(archive: zipfile.ZipFile, member: str) -> Iterator[str]:
    """Yield the XML in pieces that end between rows, or between tags where rows are very long."""
    with archive.open(member) as stream:
        rest = b""
        while block := stream.read(CHUNK_BYTES):
            rest += block
            cut = rest.rfind(b"row>") + 4
            cut = cut if cut > 3 else rest.rfind(b">") + 1 or len(rest)
            yield rest[:cut].decode("latin-1")
            rest = rest[cut:]
        yield rest.decode("latin-1")


def _scan(archive: zipfile.ZipFile, member: str, book: xlsx_marks.Book) -> Scan:
    scan, addresses = Scan(), None
    for chunk in _chunks(archive, member):
        xml = pl.Series([chunk])
        if addresses or xlsx_marks.lacks_addresses(xml):
            addresses = addresses or xlsx_marks.Addresses(scan.rows)
            xml = pl.Series([addresses.added_to(chunk)])
        scan.cells += xml.str.count_matches(r"[/:]c>").item()
        if not scan.columns:
            # The first rows give the sheet's width, so that few later cells are outside it.
            _measure(pl.Series([xml.item()[:FEW_ROWS_BYTES]]), scan)
        _measure(xml, scan)
        if "hidden" in chunk:
            scan.hidden_rows += xml.str.count_matches(rf"{TAG}row\s[^>]*hidden=.(?:1|true)").item()
        if "mergeCell" in chunk:
            for a, top, b, bottom in re.findall(
                r"mergeCell\s+ref=.([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)", chunk
            ):
                scan.merged.append((int(top), column_number(a), int(bottom), column_number(b)))
        scan.marks += xlsx_marks.find(xml, book)
    return scan


def _has_new_error(marks: pl.DataFrame) -> bool:
    text = marks["text"]
    return (
        text.str.starts_with("#") & ~text.is_in([*ERROR_CODES.values(), "#N/A", UNCOMPUTED])
    ).any()


def _measure(xml: pl.Series, scan: Scan) -> None:
    """Widen the sheet's bounds to include this piece. Only cells outside them are looked at."""
    last_row = re.findall(r'row r="(\d{1,9})"', xml.item()[-FEW_ROWS_BYTES:])
    scan.rows = max([scan.rows, *map(int, last_row)])
    beyond_rows = _greater(str(scan.rows), "0-9", "9")
    beyond_columns = _greater(letter(scan.columns), "A-Z", "Z")
    address = f"(?i:[A-Z]+(?:{beyond_rows})|(?:{beyond_columns})[0-9]+)"
    found = xml.str.extract_all(f"""{REFERENCE}{address}["'](?:[^>]*[^/>])?>""").explode()
    parts = found.str.to_uppercase().str.extract_groups(r"([A-Z]+)([0-9]+)").struct.unnest()
    for letters in parts["1"].unique():
        scan.columns = max(scan.columns, column_number(letters[:4]))
    scan.rows = max([scan.rows, *map(int, parts["2"].unique().str.head(10))])


def _greater(bound: str, alphabet: str, last: str) -> str:
    """Return a regular expression for the row numbers or column letters that follow `bound`."""
    options = [f"[{alphabet}]{{{len(bound) + 1},}}"]
    for index, digit in enumerate(bound):
        if digit != last:
            tail = f"[{alphabet}]" * (len(bound) - index - 1)
            options.append(f"{bound[:index]}[{chr(ord(digit) + 1)}-{last}]{tail}")
    return "|".join(options)


def _read_sparse(file: str, data: bytes, name: str) -> pl.DataFrame:
    import openpyxl

    sheet = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)[name]
    sheet.reset_dimensions()
    cells: list[tuple[int, int, str]] = []
    walked = 0
    for row, values in enumerate(sheet.iter_rows(values_only=True), 1):
        walked += len(values) + 10
        if walked > MAX_BOOK_CELLS:
            raise error("too-many-cells", file=file, limit=MAX_BOOK_CELLS)
        cells.extend((row, at, str(v)) for at, v in enumerate(values, 1) if v is not None)
    return sparse_grid(file, cells)
