"""Read CSV, TSV and similar text files, in whatever encoding and dialect they were saved."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice

import polars as pl

from mainlobe.inventory.structures.sheet import Sheet, check_size, grid, letter
from mainlobe.support.messages import error

SEPARATORS = "\t;|,"
SAMPLE_BYTES = 200_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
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
    check_size(file, len(widths), width)
    # polars would drop blank lines and the ends of long rows. An added first line, as wide as the
    # widest, prevents that.
    header = separator.join(letter(column + 1) for column in range(width))
    cells = pl.read_csv(f"{header}\n{text}".encode(), separator=separator, infer_schema=False)
    return Sheet(
        file, None, grid(cells, first_row), encoding=encoding,
        widths=widths.to_frame("width").with_row_index("source_row", first_row), separator=separator
    )  # fmt: skip


def decode(file: str, data: bytes, encoding: str | None) -> tuple[str, str]:
    """Return the text and its encoding. A byte-order mark overrules an encoding that is given."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = marked or encoding or _guess_encoding(data)
    try:
        text = data.decode(encoding).lstrip("\ufeff").rstrip("\0")
    except LookupError:
        raise error("unknown-encoding", name=encoding) from None
    except UnicodeDecodeError as cause:
        line = data.count(b"\n", 0, cause.start) + 1
        raise error("bad-encoding", file=file, name=encoding, line=line) from None
    sample = text[:SAMPLE_BYTES]
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", sample)) > 2 + len(sample) / 100:
        raise error("wrong-kind", file=file)
    if re.match(r"\s*<(?:!doctype|\?xml|html|table|meta|head)|MIME-Version:", sample, re.I):
        raise error("web-page", file=file)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise error("bad-encoding", file=file, name=encoding, line=line)
    return text, encoding


def _guess_encoding(data: bytes) -> str:
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > min(len(data), 4000) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    if _decodes(data, "utf-8"):
        return "utf-8"
    runs = list(islice(re.finditer(rb"[\x80-\xff]+", data), 2000))
    if sum(_decodes(run[0], "utf-8") for run in runs) > 0.8 * len(runs) > 4:
        return "utf-8"  # It has a damaged line, which `decode` will name.
    # Accented letters come one or two at a time inside a word; Chinese comes in pairs of bytes.
    chinese = sum(
        len(run[0]) > 2 or (len(run[0]) == 2 and not data[run.start() - 1 : run.start()].isalpha())
        for run in runs
    )
    if chinese * 3 >= len(runs) and _decodes(data, "gb18030"):
        return "gb18030"
    return "cp1252" if _decodes(data, "cp1252") else "latin-1"


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _with_plain_line_ends(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def find_separator(text: str) -> str:
    """Return the separator that occurs most regularly. A comma is chosen only if it is better."""
    sample = _with_plain_line_ends(text[:SAMPLE_BYTES])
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
