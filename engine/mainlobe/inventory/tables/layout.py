"""Find the tables on a sheet: their header rows, and the rows that belong to them."""

import re
from collections.abc import Collection
from itertools import pairwise

import polars as pl

from mainlobe.frames.declaration import Partly
from mainlobe.frames.reading import SheetCells
from mainlobe.inventory.structures.form import Labels, Row
from mainlobe.inventory.structures.sheet import MAX_CELL_LENGTH, Range, Sheet, column_number, letter
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.vocabulary import headers, reading_headers
from mainlobe.inventory.vocabulary.fields import data, spellings, squash
from mainlobe.inventory.vocabulary.header_words import has_word
from mainlobe.support.messages import error

MAX_HEADER_ROWS = 4
MAX_CANDIDATE_ROWS = 20_000
MAX_TABLES = 500
MAX_TITLE_ROWS = 20
# In this many rows at the top of a sheet, a header may hold figures.
TOP_ROWS = 50
SPACE = " \t\n\r\u00a0\u3000\u200b\u200e\u200f\u2060\ufeff\u202f"
# This matches a cell that starts like a number. A header row has few such cells, or none.
_NUMERIC = r"^[-+−.]?\d"
_PLAIN_FIGURE = r"^[-+−]?[\d.,]*\d$"


def find_tables(sheet: Sheet, known: Collection[str]) -> list[Table]:
    """Return each block of rows that stands under a header.

    `known` holds the squashed headers of the profiles, which also mark a header row.
    """
    cells = trimmed(sheet)
    if sheet.shapes is not None:  # A layer is one table, and no feature is a header or a ditto.
        header = {name: text for name, text in cells.row(0, named=True).items() if text}
        header.pop("source_row")
        return [Table(sheet, 1, _stack([header]), cells[1:], 1)]
    rows = _candidates(cells, sheet.merged, known)
    blocks: list[tuple[int, int, Labels]] = []
    for number in rows:
        if (not blocks or number > blocks[-1][1]) and _score(_stack([rows[number]]), known) >= 2:
            blocks.append(header_from(number, rows, known, after=blocks[-1][1] if blocks else 0))
    filled = _fill_down(cells, sheet.merged)
    tables: list[Table] = []
    ends = [first for first, _, _ in blocks[1:]] + [2**32 - 1]
    for (first, last, labels), end in zip(blocks, ends, strict=False):
        start, stop = filled["source_row"].search_sorted(
            pl.Series([last + 1, end], dtype=pl.UInt32)
        )
        body = filled[start:stop]
        if tables and tables[-1].labels == labels:  # The header is repeated, as on a printed page.
            tables[-1].body = pl.concat([tables[-1].body, body])
            tables[-1].skipped_rows += last - first + 1
        else:
            tables.append(Table(sheet, last, labels, body, first))
        if len(tables) > MAX_TABLES:
            raise error("too-many-tables", file=sheet.label, limit=MAX_TABLES)
    for table in tables:
        table.body = without_dittos(table.body, sheet.above if table is tables[0] else None)
    if tables:
        titles = cells.filter(pl.col("source_row") < tables[0].first_header_row)
        texts = titles.tail(MAX_TITLE_ROWS).drop("source_row").rows()
        tables[0].captions = [" ".join(filter(None, row)) for row in texts]
    return tables


def header_from(
    row: int, rows: dict[int, Row], known: Collection[str], after: int
) -> tuple[int, int, Labels]:
    """Return the first row, the last row and the labels of the header that includes `row`."""
    first, last = _extent(row, rows, known, after)
    return first, last, _with_headings([rows[n] for n in range(first, last + 1)])


def has_known_neighbours(row: Row) -> bool:
    """Return whether two cells side by side are headers. In a block of labels, none are."""
    is_known = (
        _score({name: (text,)}, ()) > 0 or headers.is_serial(text) for name, text in row.items()
    )
    return any(map(all, pairwise(is_known)))


def _with_headings(rows: list[Row]) -> Labels:
    """Stack a header's rows. A heading that was not merged also stands over the columns after it.

    That holds only for a column which means nothing by itself, and something under the heading.
    """
    labels = _stack(rows)
    for before, name in pairwise(list(labels)):
        if len(labels[before]) > 1 and name not in rows[0] and not _score({name: labels[name]}, ()):
            longer = (*labels[before][: -len(labels[name])], *labels[name])
            is_known = _score({name: longer}, ()) or _is_of_repeats(labels[name][-1])
            labels[name] = longer if is_known else labels[name]
    return labels


def _is_of_repeats(label: str) -> bool:
    """Return whether a label counts a repeat, or names their mean, their spread or the like."""
    said = reading_headers.describe(("reading", label))
    is_spread = has_word(label, data("readings")["headers"]["not_read"])
    return is_spread or bool(said and not said.unknown)


def _goes_on(below: Row, above: list[Row]) -> bool:
    """Return whether a row tells the columns under a heading of readings apart."""
    header = _stack(above)
    return _counts_repeats(below, header) or _names_readings(below, header)


def _names_readings(below: Row, header: Labels) -> bool:
    """Return whether a row has words, such as scenarios or bands, under a heading of readings."""
    under = [name for name in below if reading_headers.describe(header.get(name, ("",)))]
    if not under or len(below) < 2 or next(iter(header)) in below:
        return False
    blank = [*spellings("blank"), *spellings("not_detected")]
    return not any(
        re.fullmatch(r"[<＜>＞≤]? ?[-+]?[\d.,]+", t) or t in blank for t in below.values()
    )


def _counts_repeats(below: Row, header: Labels) -> bool:
    """Return whether a row numbers the repeats under a header. Its first column is then empty."""
    figures = [text for text in below.values() if re.match(_NUMERIC, text)]
    numbered = [name for name, text in below.items() if reading_headers.is_repeat_number(text)]
    if len(numbered) < 2 or next(iter(header), None) in below or numbered[0] not in header:
        return False
    counted = [re.sub(r"\D", "", text) for text in figures]
    is_in_order = all(
        own in ("", "1") or int(own) - 1 == int(last or 0) for last, own in pairwise(["", *counted])
    )
    is_figures_only = set(figures) <= {below[name] for name in numbered}
    heading = ("reading", *header[numbered[0]])
    return is_in_order and is_figures_only and bool(reading_headers.describe(heading))


def guess_table(sheet: Sheet) -> Table | None:
    """For a sheet with no known header, guess that the row with the most words is the header."""
    cells = trimmed(sheet)
    rows = _candidates(cells.head(TOP_ROWS), [], ())
    if not rows:
        return None
    number = max(rows, key=lambda n: len(rows[n]))
    body = _fill_down(cells, sheet.merged).filter(pl.col("source_row") > number)
    return Table(sheet, number, _stack([rows[number]]), without_dittos(body, None), number)


def trimmed(sheet: Sheet) -> pl.DataFrame:
    """Return the cells without surrounding spaces, and without empty rows and columns."""
    text = pl.exclude("source_row")
    cells = sheet.cells.with_columns(text.str.strip_chars(SPACE))
    cells = cells.with_columns(pl.when(text != "").then(text))
    used = [name for name in sheet.letters if cells[name].null_count() < cells.height]
    if not used:
        return cells.select("source_row").clear()
    for name, longest in (
        cells.select(pl.col(used).str.len_bytes().max()).row(0, named=True).items()
    ):
        if longest > MAX_CELL_LENGTH:
            for row in cells.filter(pl.col(name).str.len_chars() > MAX_CELL_LENGTH)["source_row"]:
                raise error(
                    "long-cell", file=sheet.label, cell=f"{name}{row}", limit=MAX_CELL_LENGTH
                )
    return cells.select("source_row", *used).filter(pl.any_horizontal(pl.col(used).is_not_null()))


def _candidates(cells: pl.DataFrame, merged: list[Range], known: Collection[str]) -> dict[int, Row]:
    """Return the rows that could be headers. A merged heading is copied to each of its columns."""
    wordy = cells.slice(TOP_ROWS)
    for name in cells.columns[1:]:
        if wordy.is_empty():
            break
        wordy = wordy.filter(~pl.col(name).str.contains(_NUMERIC).fill_null(False))
    rows: dict[int, Row] = {}
    has_header = False
    for row in pl.concat([cells.head(TOP_ROWS), wordy.head(MAX_CANDIDATE_ROWS)]).iter_rows(
        named=True
    ):
        number = row.pop("source_row")
        texts = {name: text for name, text in row.items() if text}
        numbers = sum(bool(re.match(_NUMERIC, text)) for text in texts.values())
        if numbers * 3 <= len(texts) - 1:
            rows[number] = texts
            has_header = has_header or _score(_stack([texts]), known) >= 2
        elif not has_header and _is_header_among_figures(texts, known):
            rows[number], has_header = texts, True
        elif number - 1 in rows and _goes_on(texts, [rows.get(number - n, {}) for n in (2, 1)]):
            rows[number] = texts
    for top, left, _, right in merged:
        if text := rows.get(top, {}).get(letter(left)):
            under = [name for name in cells.columns[1:] if left <= column_number(name) <= right]
            rows[top] |= dict.fromkeys(under, text)
    return dict(sorted(rows.items()))


def _is_header_among_figures(texts: Row, known: Collection[str]) -> bool:
    """Return whether a row with cells such as `4G` or `806 MHz` is a header all the same.

    A form's block of labels is none. It has a value after each of its known words.
    """
    labels = _stack([texts])
    is_known = [_score({name: label}, known) > 0 for name, label in labels.items()]
    has_figures = any(re.match(_PLAIN_FIGURE, text) for text in texts.values())
    return _score(labels, known) >= 2 and (not has_figures or any(map(all, pairwise(is_known))))


def _stack(rows: list[Row]) -> Labels:
    letters = sorted({name for row in rows for name in row}, key=column_number)
    return {name: tuple(dict.fromkeys(r[name] for r in rows if name in r)) for name in letters}


def _score(labels: Labels, known: Collection[str]) -> float:
    """Count the different fields that these labels name. A stated unit adds a little."""
    found: dict[str, float] = {}
    for stack in labels.values():
        lines = (*stack, *"\n".join(stack).splitlines())
        if names := [squash(line) for line in lines if squash(line) in known]:
            found[names[0]] = 1
            continue
        if headers.position_order(stack[-1]):
            found["latitude"] = 1
        if (
            (said := reading_headers.describe(stack))
            and not said.unknown
            and (said.unit or said.is_named)
        ):
            found[f"reading {said.part} {said.unit}"] = 1.01 if said.unit else 1
            continue
        for kind in ("stations", "points", "calibration", "plan"):
            if meant := headers.stacked_meanings(stack, kind):
                found[meant[0].field] = 1.01 if meant[0].unit else 1
                break
    described = filter(None, map(reading_headers.describe, labels.values()))
    has_bands = len({said.part for said in described if said.band and not said.unknown}) > 1
    return sum(found.values()) + has_bands


def _extent(row: int, rows: dict[int, Row], known: Collection[str], after: int) -> tuple[int, int]:
    """Return the first and the last row of the header that includes `row`."""

    def score(first: int, last: int) -> float:
        return _score(_with_headings([rows[n] for n in range(first, last + 1)]), known)

    first = last = row
    while last + 1 in rows and last - first + 1 < MAX_HEADER_ROWS:
        below = [text for text in rows[last + 1].values() if squash(text)]
        units = sum(map(headers.is_remark, below)) * 2 >= len(below) > 0
        units &= not any(re.match(_PLAIN_FIGURE, text) for text in below)
        wordy = not any(re.match(_NUMERIC, text) for text in below)
        better = wordy and (
            score(last + 1, last + 1) >= 2 or score(first, last + 1) > score(first, last)
        )
        under = _goes_on(rows[last + 1], [rows[n] for n in range(first, last + 1)])
        if not (units or better or under):
            break
        last += 1
    if first - 1 in rows and first - 1 > after and score(first - 1, last) > score(first, last):
        first -= 1
    return first, last


def _fill_down(cells: pl.DataFrame, merged: list[Range]) -> pl.DataFrame:
    """Copy the value of a merged cell to each row that it covers."""
    tall = pl.DataFrame(
        [(top, letter(left), bottom) for top, left, bottom, _ in merged if bottom > top],
        schema={"source_row": pl.UInt32, "letter": pl.String, "bottom": pl.Int64},
        orient="row",
    )
    for (name,), ranges in tall.partition_by("letter", as_dict=True).items():
        if name in cells.columns:
            starts = ranges.join(cells.select("source_row", top=name), on="source_row")
            spread = cells.select("source_row").join_asof(
                starts.sort("source_row"), on="source_row"
            )
            value = spread.select(pl.when(pl.col("source_row") <= pl.col("bottom")).then("top"))
            cells = cells.with_columns(pl.coalesce(name, value.to_series()))
    return cells


def without_dittos(
    body: Partly[SheetCells], above: Partly[SheetCells] | None
) -> Partly[SheetCells]:
    """Replace each ditto mark with the value above it. `above` ends the part before this one.

    A ditto with no value above it stays as it is, so that it is reported and not read as a blank.
    """
    if above is not None:
        joined = pl.concat([above, body], how="diagonal").select(body.columns)
        return without_dittos(joined, None)[above.height :]
    marks = body.select(pl.exclude("source_row").is_in(spellings("ditto")).fill_null(False))
    return body.with_columns(
        pl.col(mark.name)
        .gather(pl.when(~pl.lit(mark)).then(pl.int_range(pl.len())).forward_fill())
        .fill_null(pl.col(mark.name))
        for mark in marks
        if mark.any()
    )


def numbers_the_columns(letters: list[str]) -> pl.Expr:
    """Return whether a row only counts its cells from 1, as forms do beside their header."""
    joined = pl.concat_str(letters, separator=" ", ignore_nulls=True).str.replace_all(
        "[()（）]", ""
    )
    counted = " ".join(map(str, range(1, len(letters) + 2)))
    return pl.lit(counted).str.starts_with(joined + " ") & joined.str.starts_with("1 2 3 4 5")
