"""Give a table the columns that their headers name."""

from dataclasses import replace

import polars as pl

from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.tables import coded_kinds, position_cells, qualifiers
from mainlobe.inventory.tables.advice import is_harmless
from mainlobe.inventory.tables.reading_columns import is_our_own
from mainlobe.inventory.vocabulary import crs, headers
from mainlobe.inventory.vocabulary.fields import POWER_FIELDS, READING_FIELDS, data, fields, squash
from mainlobe.inventory.vocabulary.headers import Meaning
from mainlobe.inventory.vocabulary.text import FIGURE, is_blank

Offer = tuple[str, Meaning]  # A column's letter, with one thing that its header may mean.
# These fields hold words, but other words in their headers could still change a verdict.
DECISIVE_TEXTS = ("indoor", "indoors", "category", "material", "builder", "footprint")


def add_columns(table: Table) -> None:
    """For each field that the profile does not map, add the columns with the best header."""
    free = [name for name in table.unread_letters if not qualifiers.is_qualifier(table, name)]
    offers = [
        (letter, meant)
        for letter in free
        for meant in headers.stacked_meanings(table.labels[letter], table.kind)
        if not table.has(meant.field) and not _names_the_station(table, letter, meant)
        if meant.field != "station_name" or table.has(*READING_FIELDS)
        if not (meant.field in READING_FIELDS and table.has(*READING_FIELDS))
    ]
    offers += _guarded(table, [name for name in free if name not in dict(offers)], offers)
    if is_our_own(table.labels):
        offers = [(letter, meant) for letter, meant in offers if meant.field not in READING_FIELDS]
    offers = _with_floors_of_buildings(table, offers)
    for name in dict.fromkeys(meant.field for _, meant in offers):
        _add_field(table, [offer for offer in offers if offer[1].field == name])


def _names_the_station(table: Table, letter: str, meant: Meaning) -> bool:
    """Return whether a column of a table of points gives the station's name or place."""
    if table.kind != "points":
        return False
    if meant.field == "station_id":
        return any(
            m.field == "point_id" for m in headers.stacked_meanings(table.labels[letter], "points")
        )
    words = data("headers")["of_the_station"]
    about_station = any(word in squash(table.header(letter)) for word in words)
    own = ("name", "latitude", "longitude", "height", "height_above_sea")
    return about_station and meant.field in own


def _guarded(table: Table, letters: list[str], offers: list[Offer]) -> list[Offer]:
    """Return the columns that may hold a field which is absent and must not be left out."""
    found = []
    position_in_one_cell = position_cells.find(table)
    for letter in (letter for letter in letters if letter != position_in_one_cell):
        header, text = table.header(letter), table.body[letter].drop_nulls()
        if table.kind == "points" and text.head(20).str.contains(r"(?i)polygon\W").any():
            found.append((letter, Meaning("footprint", unknown=header)))
        found += [
            (letter, meant)
            for meant in headers.mentions(header, table.kind)
            if fields()[meant.field].guarded
            if not is_harmless(meant.unknown, table.kind, results_too=meant.field in READING_FIELDS)
            if text.str.contains(FIGURE).any() and not _names_the_station(table, letter, meant)
        ]
    present = {meant.field for _, meant in offers} | {column.field for column in table.columns}
    present |= set(READING_FIELDS) if present & set(READING_FIELDS) else set()
    # A table of points that lacks its positions is refused in any case.
    present |= {"latitude", "longitude"} if table.kind == "points" or "x" in present else set()
    return [(letter, meant) for letter, meant in found if meant.field not in present]


def _with_floors_of_buildings(table: Table, offers: list[Offer]) -> list[Offer]:
    """Take a header that may mean a floor, or a building with so many floors, to mean both."""
    offered = {meant.field for _, meant in offers}
    if table.has(*READING_FIELDS) or offered & {*READING_FIELDS, "floors", "top_height", "height"}:
        return offers
    either = [squash(header) for header in data("headers")["floor_or_floors"]]
    return offers + [
        (letter, replace(meant, field="floors"))
        for letter, meant in offers
        if meant.field == "floor" and squash(table.header(letter)) in either
    ]


def _add_field(table: Table, offers: list[Offer]) -> None:
    """Add the best columns of one field. Lesser columns of figures fill the cells left blank."""

    def standing(offer: Offer) -> tuple[bool, int, bool]:
        # A column that is mostly empty gives way to a well-filled one with a less exact header.
        sparse = table.body[offer[0]].null_count() * 2 > table.body.height
        return sparse, offer[1].rank, offer[1].crs in crs.OFFSET_SYSTEMS

    best = min(offers, key=standing)[1]
    offers = [offer for offer in offers if (offer[1].crs or crs.WGS84) == (best.crs or crs.WGS84)]
    if not fields()[best.field].units:
        offers = [offer for offer in offers if offer[1].rank == best.rank]
    if best.field in POWER_FIELDS and best.unknown:
        # `ERP (H)` and `ERP (V)` may add up, so the second is left to the question about that.
        offers = [o for o in offers if not o[1].unknown or o == min(offers, key=standing)]
    if best.field in ("latitude", "longitude"):
        table.crs = best.crs or table.crs
    better: list[str] = []
    for rank in sorted({meant.rank for _, meant in offers}):
        equals = [offer for offer in offers if offer[1].rank == rank]
        unfilled = pl.all_horizontal(True, *(is_blank(pl.col(letter)) for letter in better))
        for letter, meant in equals:
            if not better:
                _add_column(table, letter, meant, equals)
            elif table.body.select((unfilled & pl.col(letter).is_not_null()).any()).item():
                column = _add_column(table, letter, meant, equals)
                table.rewrite(column, pl.when(unfilled).then(column.key))
        better += [letter for letter, _ in equals]


def _add_column(table: Table, letter: str, meant: Meaning, equals: list[Offer]) -> Column:
    column = Column(meant.field, letter, letter, table.header(letter), meant.unit)
    table.columns.append(column)
    table.read_letters.add(letter)
    if meant.field == "indoor" and (decoded := coded_kinds.decoded(table, column)) is not None:
        column = table.rewrite(column, decoded)
        meant = replace(meant, unknown=coded_kinds.beyond_the_legend(column.header, meant.unknown))
    if meant.unknown and (fields()[meant.field].units or meant.field in DECISIVE_TEXTS):
        table.put_in_doubt(column, pl.lit(meant.unknown))
    for other, its in equals:
        # A row that gives the field for two technologies holds two carriers, not one said twice.
        if meant.technology and its.technology not in (None, meant.technology):
            both = pl.when(~is_blank(pl.col(other))).then(pl.lit(table.header(other)))
            table.put_in_doubt(column, both)
    if meant.hemisphere:
        return table.rewrite(column, qualifiers.followed_by(letter, pl.lit(meant.hemisphere)))
    return column
