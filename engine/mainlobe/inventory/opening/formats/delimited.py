"""Read CSV, TSV and similar text files, in whatever dialect they were saved."""

import csv
import io
import re
from collections import Counter

import polars as pl

from mainlobe.inventory.structures.sheet import Sheet, check_size, grid, letter
from mainlobe.support.messages import error

SEPARATORS = "\t;|,"
SAMPLE_CHARACTERS = 200_000
_EMPTY_CELL = r"(?<=[\t,;\n]) *\x00+ *(?=[\t,;\r\n]|\Z)"
_QUOTED = r'"(?:[^"]|"")*"'
_DECLARED = r'\A"?sep=([ -~\t])"?\n'


def read(
    file: str, text: str, encoding: str, separator: str | None = None, first_row: int = 1
) -> Sheet:
    text = _with_plain_line_ends(text)
    separator = separator or find_separator(text)
    text = re.sub(_DECLARED, "\n", text) if first_row == 1 else text
    text = _well_quoted(file, text.rstrip("\x1a\0").removesuffix("\n") + "\n", separator, first_row)
    lines = pl.Series([text]).str.replace_all(_QUOTED, "").str.split("\n").explode()
    widths = lines.head(-1).str.count_matches(separator, literal=True) + 1
    width = widths.to_frame().max().item()
    if text.count("\n") > len(widths):
        _refuse_swallowed_lines(file, text, separator, widths, first_row)
    check_size(file, len(widths) - 1, width)
    # polars would drop blank lines and the ends of long rows. An added first line, as wide as the
    # widest, prevents that.
    header = separator.join(letter(column + 1) for column in range(width))
    cells = pl.read_csv(f"{header}\n{text}".encode(), separator=separator, infer_schema=False)
    return Sheet(
        file, None, grid(cells, first_row), encoding=encoding,
        widths=widths.to_frame("width").with_row_index("source_row", first_row), separator=separator
    )  # fmt: skip


def _refuse_swallowed_lines(
    file: str, text: str, separator: str, widths: pl.Series, first_row: int
) -> None:
    """Refuse two stray quotation marks that make one cell of the whole rows between them."""
    usual, line, last = widths.mode().max(), first_row, 0
    for cell in re.finditer(r'"[^"]*(?:""[^"]*)*"', text):
        if "\n" not in cell[0]:
            continue
        start, end = text.rfind("\n", 0, cell.start()) + 1, text.index("\n", cell.end())
        line, last = line + text.count("\n", last, start), start
        counts = [own.count(separator) + 1 for own in text[start:end].split("\n")]
        if isinstance(usual, int) and usual > 1 and min(counts) >= usual and separator in cell[0]:
            raise error("open-quote", file=file, line=line)


def without_empty_marks(text: str) -> str:
    """Remove each NUL that fills a whole cell. Some meters write one for "no value"."""
    return re.sub(_EMPTY_CELL, "", text) if "\0" in text else text


def _with_plain_line_ends(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def find_separator(text: str) -> str:
    """Return the separator that occurs most regularly. A comma is chosen only if it is better."""
    sample = _with_plain_line_ends(text[:SAMPLE_CHARACTERS])
    if declared := re.match(_DECLARED, sample):
        return declared[1]
    lines = [line for line in re.sub(r'"[^"]*"', "", sample).split("\n")[:200] if line.strip()]

    def score(separator: str) -> tuple[int, int]:
        counts = Counter(line.count(separator) for line in lines if separator in line)
        return counts.total(), max(counts.values(), default=0)

    return max(SEPARATORS, key=score)


def _well_quoted(file: str, text: str, separator: str, first_row: int) -> str:
    """Quote the text again if it has loose quotation marks, as in 43°49'32".

    polars would take such a mark for the start of a quoted cell.
    """
    sep = f"\\x{ord(separator):02x}"
    regular = rf'\A(?:(?:{_QUOTED}|[^"{sep}\n]*)[{sep}\n])*\z'
    if '"' not in text or pl.Series([text]).str.contains(regular).item():
        return text
    text = re.sub(rf'" +(?=[{sep}\n])', '"', text)
    rows = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    mended = io.StringIO()
    writer = csv.writer(mended, delimiter=separator, lineterminator="\n")
    line = 0
    try:
        for row in rows:
            writer.writerow(row)
            line = rows.line_num
    except csv.Error:
        raise error("open-quote", file=file, line=line + first_row) from None
    return mended.getvalue()
