"""Write the rows of long sheets as polars expressions, which is several times as fast as xlsxturbo.

xlsxturbo still writes such a sheet's header and styles, from a stub with two blank rows. The real
rows then take the place of those two, and get their styles.
"""

import re
from collections.abc import Iterator

import polars as pl

from mainlobe.inventory.structures.sheet import letter
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.support.batches import side_by_side

STUB_ROWS = 2
PIECE_CELLS = 100_000
# XML cannot hold these characters, so Excel writes them by their numbers.
UNWRITABLE = [*range(0x09), *range(0x0B, 0x20), 0xFFFE, 0xFFFF]
ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"} | {chr(n): f"_x{n:04X}_" for n in UNWRITABLE}


class SharedStrings:
    """A workbook lists its texts in `sharedStrings.xml`, and a cell gives its text's number."""

    def __init__(self, of_draft: str) -> None:
        self._of_draft, self._count = of_draft, of_draft.count("<si>")
        self._added: list[pl.Series] = []

    def add(self, column: pl.Series) -> pl.Series:
        """List a column's texts, and return each row's number. Empty text has none."""
        texts = column.cast(pl.String).unique(maintain_order=True)
        texts = texts.filter(texts != "")
        numbers = pl.int_range(self._count, self._count + len(texts), eager=True)
        self._added.append(texts)
        self._count += len(texts)
        return column.cast(pl.String).replace_strict(texts, numbers, default=None)

    def xml(self) -> str:
        if not self._added:
            return self._of_draft
        # Text that already looks like a character's number must not be read as one.
        texts = pl.concat(self._added).str.replace_all("_x[0-9a-fA-F]{4}", "_x005F$0")
        items = '<si><t xml:space="preserve">' + texts.str.replace_many(ESCAPES) + "</t></si>"
        known = re.sub(r' count="\d+" uniqueCount="\d+"', "", self._of_draft, count=1)
        return f"{known.removesuffix('</sst>')}{items.str.join().item()}</sst>"


def sheet_xml(
    stub: str, rows: pl.DataFrame, heights: dict[int, float], strings: SharedStrings
) -> Iterator[bytes]:
    """Yield, piece by piece, the XML of `stub` with `rows` in place of its blank rows.

    `heights` has those of some rows. The header is row 0 there.
    """
    # The sheet's size, its filter and its colours all end at the last row.
    stub = re.sub(rf'(ref="[A-Z]+\d:[A-Z]+){STUB_ROWS + 1}"', rf'\g<1>{rows.height + 1}"', stub)
    header, row_end, rest = stub.partition("</row>")
    blank_rows, data_end, rest = rest.partition("</sheetData>")
    styles = dict(re.findall(r'<c r="([A-Z]+)2"( s="\d+")', blank_rows))
    columns = [column.alias(letter(place)) for place, column in enumerate(rows, 1)]
    cells = [_cell(column, styles.get(column.name, "")) for column in columns]
    row = [pl.lit('<row r="'), "row", pl.lit('"'), "height", pl.lit(">"), *cells, pl.lit("</row>")]
    values = pl.DataFrame(
        [column if column.dtype.is_numeric() else strings.add(column) for column in columns]
    )
    tall = {index + 1: f' ht="{height}" customHeight="1"' for index, height in heights.items()}
    numbered = values.with_row_index("row", 2).with_columns(
        pl.col("row").cast(pl.String), height=pl.col("row").replace_strict(tall, default=None)
    )
    xml = pl.concat_str(row, ignore_nulls=True).str.join().cast(pl.Binary)
    yield (header + row_end).encode()
    pieces = numbered.iter_slices(PIECE_CELLS // rows.width)
    yield from side_by_side(lambda piece: piece.select(xml).item(), pieces)
    yield (data_end + rest).encode()


def _cell(column: pl.Series, style: str) -> pl.Expr:
    """Return the XML of a column's cells. A blank cell is written only if it has a style."""
    value, kind = pl.col(column.name), "" if column.dtype.is_numeric() else ' t="s"'
    if column.dtype.is_float():
        value = pl.when(value.is_finite()).then(value).pipe(as_digits)
    opening = f'<c r="{column.name}{{}}"{style}'
    filled = pl.format(f"{opening}{kind}><v>{{}}</v></c>", "row", value)
    return filled.fill_null(pl.format(f"{opening}/>", "row")) if style else filled
