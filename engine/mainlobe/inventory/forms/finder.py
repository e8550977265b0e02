"""Walk through a document's rows, and part them into forms.

This is plain Python, because a form has a dozen rows and a folder may have thousands of forms.
"""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

import polars as pl

from mainlobe.inventory.forms import labels, row_kinds
from mainlobe.inventory.forms.row_kinds import STATION
from mainlobe.inventory.opening.files import Document
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.structures.form import Fact, Form, Row
from mainlobe.inventory.structures.sheet import MAX_CELL_LENGTH, Sheet, column_number, letter
from mainlobe.inventory.tables import layout
from mainlobe.inventory.tables.form_columns import OF_POINTS
from mainlobe.inventory.vocabulary.fields import POSITION_FIELDS, data
from mainlobe.inventory.vocabulary.headers import stacked_meanings

# A longer table with no block of labels is read as any other table is.
MOST_PLAIN_ROWS = 200


def find_forms(document: Document, options: ReadOptions) -> tuple[list[Form], list[Sheet]]:
    """Return the forms, and the sheets or the parts of sheets that hold something else."""
    shown = [s for s in document.sheets if not (s.hidden or options.skips(s.name))]
    shown = [sheet for sheet in shown if sheet.shapes is None]  # A GIS layer is no form.
    if document.more or not any(map(_may_have_readings, shown)):
        return [], document.sheets
    walk, rest = _Walk(), []
    for sheet in document.sheets:
        is_shown = any(sheet is own for own in shown) if len(shown) < len(document.sheets) else True
        rest.append(walk.through(sheet) if is_shown and _is_worth_a_walk(sheet) else sheet)
    walk.close_block(None)
    forms = [form for form in walk.forms if form.rows]
    for earlier, form in pairwise(forms):
        if _starts_anew(earlier, form):
            named = {n: replace(fact, value=None) for n, fact in form.facts.items() if n in STATION}
            shared = data("readings")["of_the_report"]
            form.facts = named | {n: fact for n, fact in form.facts.items() if n in shared}
    for form in (form for form in forms if names_no_station(form)):
        if station := labels.station_in_conclusion(form.facts["declared_verdict"]):
            form.facts["station_name"] = station
    return (forms, [sheet for sheet in rest if sheet]) if forms else ([], document.sheets)


def names_no_station(form: Form) -> bool:
    """Return whether a form has a conclusion, and no label or column that says whose it is."""
    columns = {m.field for own in form.labels.values() for m in stacked_meanings(own, "points")}
    has_conclusion = "declared_verdict" in form.facts and form.facts["declared_verdict"].value
    return bool(has_conclusion) and not {*STATION} & {*columns, *form.facts}


def _starts_anew(earlier: Form, form: Form) -> bool:
    """Return whether a table that took the last form's station numbers other places from 1.

    It is then some other station's, whose name was not found.
    """
    inherits = any(n in form.facts and form.facts[n] is earlier.facts.get(n) for n in STATION)
    was, now = (list(next(iter(own.rows.values())).values())[:2] for own in (earlier, form))
    return inherits and was[:1] == now[:1] and was != now and row_kinds.is_wordy({"": now[-1]})


def quotes_limits(form: Form) -> bool:
    """Return whether a table only quotes a standard's limits by frequency, as reports do."""
    words = data("readings")["limit_tables"]
    cells = "\n".join(text for row in form.rows.values() for text in row.values())
    if not re.search(words["ranges"], cells):
        return False
    meant = {m.field for own in form.labels.values() for m in stacked_meanings(own, "points")}
    said = " ".join([*form.captions[-2:], *map(" ".join, form.labels.values()), cells])
    is_nowhere = not meant & {*STATION, *OF_POINTS, *POSITION_FIELDS}
    return is_nowhere and bool(re.search(words["words"], said, re.IGNORECASE))


def _top(sheet: Sheet) -> list[str]:
    return [text for row in sheet.cells.head(layout.TOP_ROWS).rows() for text in row[1:] if text]


def _may_have_readings(sheet: Sheet) -> bool:
    return row_kinds.has_hint(_top(sheet))


def _is_worth_a_walk(sheet: Sheet) -> bool:
    """Return whether a sheet is short, or has a block of labels above a table of readings."""
    if sheet.cells.height <= MOST_PLAIN_ROWS:
        return True
    if not _may_have_readings(sheet):
        return False
    top = replace(sheet, cells=sheet.cells.head(MOST_PLAIN_ROWS))
    walk = _Walk()
    walk.through(top)
    return len(walk.forms) > 1 or any(form.facts for form in walk.forms)


def _rows_of(sheet: Sheet) -> dict[int, Row]:
    rows, letters = {}, sheet.letters
    for number, *texts in sheet.cells.iter_rows():
        trimmed = (text and text.strip(layout.SPACE) for text in texts)
        if row := {name: text for name, text in zip(letters, trimmed, strict=True) if text}:
            rows[number] = row
    if any(len(text) > MAX_CELL_LENGTH for row in rows.values() for text in row.values()):
        layout.trimmed(sheet)  # This refuses the sheet, and names the cell.
    return rows


@dataclass
class _Walk:
    """The state of a walk: the forms so far, and what has been met since the last of their rows."""

    forms: list[Form] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    captions: list[str] = field(default_factory=list)
    above: set[str] = field(default_factory=set)  # The fields of the block above the first form.

    def through(self, sheet: Sheet) -> Sheet | None:
        """Take the forms and the labels of a sheet, and return what is left of it, if anything."""
        for text in sheet.paragraphs or ():
            self._prose(text, sheet, None, None)
        rows, count = _rows_of(sheet), len(self.forms)
        left = self._rows(sheet, rows)
        own = self.forms[count:]
        if sheet.paragraphs is None and own:  # On another sheet, nothing of this one holds.
            self.close_block(None)
        if not row_kinds.may_be_a_table([rows[number] for number in left]) and (
            own or len(left) < len(rows)
        ):
            return None
        if not own:
            is_prose = sheet.paragraphs is not None and not row_kinds.may_be_a_table(
                list(rows.values())
            )
            return None if is_prose else sheet
        return replace(sheet, cells=sheet.cells.filter(pl.col("source_row").is_in(left)))

    def _rows(self, sheet: Sheet, rows: dict[int, Row]) -> list[int]:
        """Sort the rows into headers, readings and labels. Return the numbers of the others."""
        spread, filled, ends = _with_merges(sheet, rows)
        numbers, left, skip = list(rows), list[int](), 0
        form, is_open = self._continued(sheet, rows), False
        for place, number in enumerate(numbers):
            row, ahead = rows[number], [rows[n] for n in numbers[place : place + 3]]
            if number <= skip:
                continue
            is_reading = bool(form) and row_kinds.has_reading(row, form)
            if not is_reading and (found := row_kinds.header_at(number, spread, ahead, sheet)):
                form, is_open, skip = self._start(found), True, found.header_row
                left = [n for n in left if n < found.first_header_row]
            elif row_kinds.is_row_of_labels(row, ahead) and not (
                is_reading or row_kinds.is_table(ahead)
            ):
                skip = numbers[place + 1]
                self.facts += labels.facts_under(row, rows[skip], skip, sheet)
                is_open = False
            elif not is_reading and row_kinds.is_other_header(ahead):
                form, is_open = None, False
                left.append(number)
            elif facts := row_kinds.facts_of(row, is_reading, number, sheet, ends.get(number, {})):
                self.facts += facts
                is_open = False
            elif (
                len(row) == 1
                and not is_reading
                and (not is_open or row_kinds.is_title(ahead, sheet, number))
            ):
                [(at, text)] = row.items()
                self._prose(text, sheet, at, number)
                is_open = False
            elif form and (is_open or is_reading):
                if not is_open:  # New labels may stand between rows that share one header.
                    form, is_open = self._start(replace(form, rows={})), True
                form.rows[number] = filled.get(number, row)
            else:
                left.append(number)
        return left

    def _continued(self, sheet: Sheet, rows: dict[int, Row]) -> Form | None:
        """Return the form before, if this Word table goes on with it under no header of its own."""
        if sheet.paragraphs is None or not (self.forms and rows):
            return None
        last = self.forms[-1]
        fits = last.sheet.letters == sheet.letters and row_kinds.has_reading(
            next(iter(rows.values())), last
        )
        return replace(last, sheet=sheet, first_header_row=0, header_row=0) if fits else None

    def _prose(self, text: str, sheet: Sheet, at: str | None, number: int | None) -> None:
        title = labels.station_in_title(text, sheet, at, number)
        self.facts += [*([title] if title else []), *labels.in_prose(text, sheet, at, number)]
        self.captions.append(text)

    def _start(self, form: Form) -> Form:
        self.close_block(form)
        self.forms.append(form)
        return form

    def close_block(self, following: Form | None) -> None:
        """Share the labels between two tables among the form before them and the one after."""
        facts, self.facts = list(filter(labels.is_sound, self.facts)), []
        last = self.forms[-1] if self.forms else None
        is_near = bool(last and following and _goes_on(last.sheet, following.sheet))
        start = len(facts)
        if following:
            opens = {*self.above, *STATION, "title"} if is_near else {fact.field for fact in facts}
            start = next((n for n, fact in enumerate(facts) if fact.field in opens), len(facts))
        for fact in facts[:start] if last else []:
            if last and _goes_on(last.sheet, fact.sheet) and fact.field != labels.OTHER:
                self._add_below(fact)
        if following:
            following.facts = self._block(facts[start:], last if is_near else None)
            following.captions = self.captions[-layout.MAX_TITLE_ROWS :]
        self.captions = []

    def _add_below(self, fact: Fact) -> None:
        """Give a fact below a table to its form, and to the tables that are parts of that form."""
        facts = self.forms[-1].facts
        if fact.value and not (fact.field in facts and facts[fact.field].value):
            facts[fact.field] = fact

    def _block(self, facts: list[Fact], last: Form | None) -> dict[str, Fact]:
        """Return the facts above a table. One that names no station goes on with the last form."""
        block = {fact.field: fact for fact in facts if fact.field != labels.OTHER}
        if last is None:
            self.above = {fact.field for fact in facts} - {labels.OTHER}
        title = block.pop("title", None)
        named = last.facts.get("station_name") if last else None
        is_same = bool(title and named and (title.value or "") in (named.value or ""))
        own = block.get("station_name")
        if title and (not own.value if own else not is_same):
            block["station_name"] = replace(title, field="station_name", label="基站名称")
        if last is None:
            return block
        if not any(name in block for name in STATION):
            return last.facts | block if block else last.facts
        shared = data("readings")["of_the_report"]
        return {name: fact for name, fact in self.forms[0].facts.items() if name in shared} | block


def _goes_on(sheet: Sheet, later: Sheet) -> bool:
    """Return whether two places are in one flow of text. The sheets of a workbook are not."""
    return sheet is later or later.paragraphs is not None


def _with_merges(
    sheet: Sheet, rows: dict[int, Row]
) -> tuple[dict[int, Row], dict[int, Row], dict[int, dict[str, int]]]:
    """Return the rows with merged cells copied across, and copied down, and where those end."""
    across, down = dict(rows), dict[int, Row]()
    ends: dict[int, dict[str, int]] = {}
    last_row, last_column = max(rows, default=0), max(map(column_number, sheet.letters), default=0)
    for top, left, bottom, right in sheet.merged:
        if text := rows.get(top, {}).get(first := letter(left)):
            ends.setdefault(top, {})[first] = right
            beside = map(letter, range(left + 1, min(right, last_column) + 1))
            across[top] = across[top] | dict.fromkeys(beside, text)
            for number in (n for n in range(top + 1, min(bottom, last_row) + 1) if n in rows):
                down[number] = {first: text} | down.get(number, rows[number])
    return across, down, ends
