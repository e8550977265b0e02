"""Read forms that are alike as one table, and then give each row back to its own sheet.

Reading a table costs about as much for ten rows as for ten thousand.
"""

import re
from collections.abc import Hashable
from dataclasses import dataclass, replace

import polars as pl

from mainlobe.frames.declaration import AnyRows, schema_of
from mainlobe.frames.reading import LabelCells
from mainlobe.inventory.options import ReadOptions, names_file
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.form import Form
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet, column_number, letter
from mainlobe.inventory.structures.table import ROW_KEY, Table
from mainlobe.inventory.tables import layout, mapping
from mainlobe.inventory.vocabulary.fields import any_of, data
from mainlobe.inventory.vocabulary.header_words import has_word

PLACES = dict.fromkeys(("source_row", "own_table", "own_row", "form"), pl.UInt32)


def tables_of(forms: list[Form], options: ReadOptions) -> list[Table]:
    """Return a table for each sheet's forms of one layout. It has no rows until it is read."""
    tables: dict[Hashable, Table] = {}
    for form in forms:
        key = (id(form.sheet), layout_of(form, options))
        if key not in tables:
            first, last, body = form.first_header_row, form.header_row, form.sheet.cells.clear()
            tables[key] = Table(form.sheet, last, form.labels, body, first, kind="points")
        tables[key].forms.append(form)
    return list(tables.values())


def layout_of(form: Form, options: ReadOptions) -> Hashable:
    """Return all that decides how a form's rows are read, apart from the rows themselves."""
    sheet, unit = form.sheet, form.facts.get("unit")
    options = options.of(sheet.file)
    texts = [text for row in form.rows.values() for text in row.values()]
    return (
        tuple(form.labels.items()),
        tuple(sorted((name, fact.label) for name, fact in form.facts.items())),
        unit and unit.value,
        tuple(_telling_captions(form)),
        _is_published(form),
        (sheet.separator, sheet.crs, sheet.widths is not None and _width(sheet, form.header_row)),
        tuple(key for key in options.crs if key and names_file(key, sheet.file)),
        tuple((id(own), sheet.name in own.sheets) for own in options.profiles),
        (*options.assume.items(), None, *options.units.items()),
        # One form's decimal marks and signs say nothing of another's.
        re.search(r"\d,\d|^[-−]\d|^\d+[/.-]\d+[/.-]\d{4}", "\n".join(texts), re.M) and id(sheet),
    )


def _width(sheet: Sheet, row: int) -> int:
    assert sheet.widths is not None
    return int(sheet.widths["width"][row - sheet.widths["source_row"][0]])


def _telling_captions(form: Form) -> list[str]:
    words = [word for own in data("headers")["spoken_of"].values() for word in own]
    return [text for text in form.captions if re.search(f"(?i){any_of(words)}", text)]


def _is_published(form: Form) -> bool:
    texts = [form.sheet.file.rpartition("/")[2], form.sheet.name or "", *form.captions[-2:]]
    return bool(re.search(f"(?i){any_of(data('readings')['published'])}", " ".join(texts)))


@dataclass
class Bundle:
    """The forms of several tables as one table, with a log of its own."""

    members: list[Table]
    table: Table
    places: AnyRows  # For each of its rows, the member that it belongs to and its number there.
    log: Log

    def answers(self, given: Answers) -> Answers:
        """Return the answers about the members' rows, as answers about the bundle's."""
        rows = given.rows.join(self.places, left_on=ROW_KEY, right_on=["own_table", "own_row"])
        moved = rows.with_columns(table=pl.lit(0, pl.UInt32), source_row="source_row_right")
        return Answers(moved.select(given.rows.columns))

    def unbundled(self, rows: AnyRows) -> AnyRows:
        """Give rows of the bundle the table and the row number that they really have."""
        own = rows.join(self.places, on="source_row", how="left", maintain_order="left")
        return rows.with_columns(table=own["own_table"], source_row=own["own_row"])

    def hand_back(self, log: Log) -> None:
        """Give each member its rows and their meanings, and the run's log what was logged."""
        body = self.unbundled(self.table.body)
        parts = body.partition_by("table", as_dict=True, include_key=False)
        for member in self.members:
            rows = parts.get((member.index,), body.drop("table").clear())
            member.skipped_rows = sum(len(form.rows) for form in member.forms) - rows.height
            member.body = rows
            for name in (
                "labels",
                "columns",
                "read_letters",
                "profile",
                "crs",
                "decimal",
                "facts",
                "fact_labels",
            ):
                setattr(member, name, getattr(self.table, name))
        log.entries.append(self._entries())
        log.doubts += map(self.unbundled, self.log.doubts)
        log.label_cells.append(self._label_cells())

    def _entries(self) -> pl.DataFrame:
        """Return the bundle's problems at their own places. A note on its layout is given once."""
        sheets = pl.DataFrame(
            [(m.index, m.sheet.file, m.sheet.name, m.header_row) for m in self.members],
            schema={"table": pl.UInt32, "file": pl.String, "sheet": pl.String, "top": pl.UInt32},
            orient="row",
        )
        entries = self.log.all()
        of_rows = self.unbundled(entries.drop_nulls("table")).drop("file", "sheet")
        notes = entries.filter(pl.col("table").is_null()).drop("file", "sheet")
        notes = notes.join(sheets.rename({"table": "member"}), how="cross", maintain_order="left")
        notes = notes.filter(
            (pl.col("severity") != "info") | (pl.col("member") == self.members[0].index)
        ).with_columns(source_row=pl.when(pl.col("source_row").is_not_null()).then("top"))
        of_rows = of_rows.join(sheets, on="table", maintain_order="left")
        return pl.concat(part.select(entries.columns) for part in (notes, of_rows))

    def _label_cells(self) -> LabelCells:
        cells = [
            (form.sheet.file, form.sheet.name, at, row, fact.sheet.name, fact.letter, fact.row)
            for member in self.members
            for form in member.forms
            for name, at in self.table.facts.items()
            for fact in [form.facts[name]]
            for row in form.rows
        ]
        return pl.DataFrame(cells, schema=schema_of(LabelCells), orient="row")


def bundled(members: list[Table], options: ReadOptions) -> list[Bundle]:
    """Return a bundle for each layout that these tables of forms have."""
    alike: dict[Hashable, list[Table]] = {}
    for member in members:
        alike.setdefault(layout_of(member.forms[0], options), []).append(member)
    return [_bundle(own, options) for own in alike.values()]


def _bundle(members: list[Table], options: ReadOptions) -> Bundle:
    forms = [(member.index, form) for member in members for form in member.forms]
    first = forms[0][1]
    used = {name for _, form in forms for row in form.rows.values() for name in row}
    letters = sorted({*first.labels, *used}, key=column_number)
    # Each label of the block becomes a column, past the last one of any form's sheet.
    beyond = max(column_number(form.sheet.letters[-1]) for _, form in forms)
    facts = {name: letter(beyond + place) for place, name in enumerate(sorted(first.facts), 1)}
    places, cells = list[tuple[int, ...]](), []
    for count, (index, form) in enumerate(forms):
        said = [form.facts[name].value for name in facts]
        for number, row in form.rows.items():
            places.append((len(places) + 1, index, number, count))
            cells.append([*map(row.get, letters), *said])
    rows = pl.DataFrame(places, schema=PLACES, orient="row")
    schema = dict.fromkeys([*letters, *facts.values()], pl.String)
    body = rows.select("source_row").hstack(pl.DataFrame(cells, schema=schema, orient="row"))
    body = layout.without_dittos(body, None).with_columns(rows["form"])
    starts = [f"{form.sheet.name}:{form.header_row}" for _, form in forms]
    body = body.with_columns(form_start=pl.Series(starts)[rows["form"]])
    table = Table(_sheet(forms), 0, dict(first.labels), body, kind="points", facts=facts)
    table.captions = _telling_captions(first)
    table.is_published = _is_published(first) or has_word(
        " ".join(map(table.header, table.labels)), data("readings")["published"]
    )
    table.fact_labels = {at: first.facts[name].label for name, at in facts.items()}
    mapping.map_columns(table, options.of(table.sheet.file), "points")
    return Bundle(members, table, rows.drop("form"), Log([table]))


def _sheet(forms: list[tuple[int, Form]]) -> Sheet:
    """Return the first form's sheet, with the widths of all forms' lines if they are text."""
    first = forms[0][1]
    if first.sheet.widths is None:
        return first.sheet
    widths = [_width(first.sheet, first.header_row)]
    widths += [_width(form.sheet, row) for _, form in forms for row in form.rows]
    lines = pl.DataFrame({"width": widths}, schema={"width": pl.UInt32})
    return replace(first.sheet, widths=lines.with_row_index("source_row"))
