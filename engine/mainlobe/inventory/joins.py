"""Join the tables of sites, antennas and carriers that a profile names into one table."""

from dataclasses import replace
from pathlib import PurePath

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.opening.files import Document
from mainlobe.inventory.options import ReadOptions, is_named
from mainlobe.inventory.rows import selection
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet, column_number, letter
from mainlobe.inventory.structures.table import Column, Origin, Table
from mainlobe.inventory.tables import discover, layout, mapping
from mainlobe.inventory.tables.by_profile import letter_of
from mainlobe.inventory.vocabulary.fields import squash
from mainlobe.inventory.vocabulary.profile import Joined, Profile
from mainlobe.inventory.vocabulary.text import tidy
from mainlobe.support.messages import error, say

KEY, MATCHES = pl.col("join key"), pl.col("matches")


def join(
    profile: Profile, documents: list[Document], options: ReadOptions, log: Log
) -> tuple[Document, Table]:
    """Take the profile's sheets out of their documents. Return the first, and the joined table."""
    (document, table), *others = (_take(each, profile, documents) for each in profile.join)
    table.sheet.widths = None
    for joined, (_, other) in zip(profile.join[1:], others, strict=True):
        _attach(table, other, joined, profile, log)
    if absent := [header for header in profile.needs if not letter_of(table, header)]:
        raise error("profile-unused", name=profile.id, headers=", ".join(absent))
    table.profile = profile
    options = options.of(document.name)
    mapping.map_columns(table, options, "")
    discover.refuse_incomplete([table], options, may_skip=False)
    return document, table


def has_tables(profile: Profile, documents: list[Document]) -> bool:
    """Return whether any of the tables that a profile joins is among these documents."""
    return any(_sheets_of(joined, documents) for joined in profile.join)


def _sheets_of(joined: Joined, documents: list[Document]) -> list[tuple[Document, Sheet]]:
    return [
        (document, sheet)
        for document in documents
        for sheet in document.sheets
        if is_named(sheet.name, joined.table)
        or (len(document.sheets) == 1 and _is_file(document, joined.table))
    ]


def _take(joined: Joined, profile: Profile, documents: list[Document]) -> tuple[Document, Table]:
    found = _sheets_of(joined, documents)
    if len(found) != 1:
        raise error("join-table", profile=profile.id, name=joined.table, count=len(found))
    document, sheet = found[0]
    document.sheets = [other for other in document.sheets if other is not sheet]
    for part in document.more or ():
        sheet.cells = pl.concat([sheet.cells, part.cells], how="diagonal")
        if sheet.widths is not None and part.widths is not None:
            sheet.widths = pl.concat([sheet.widths, part.widths])
    document.more = None
    return document, _only_table(sheet, profile)


def _is_file(document: Document, pattern: str) -> bool:
    path = PurePath(document.name)
    return any(is_named(name, pattern) for name in (document.name, path.name, path.stem))


def _only_table(sheet: Sheet, profile: Profile) -> Table:
    keys = [header for each in profile.join for header in (*each.key, *each.matches)]
    tables = layout.find_tables(sheet, {squash(header) for header in (*profile.needs, *keys)})
    table = tables[0] if len(tables) == 1 else None if tables else layout.guess_table(sheet)
    if table is None:
        raise error("join-header", file=sheet.label)
    own = Log([table])
    if selection.shifted(Cells(table, own)).any():
        raise MainlobeError(f"{sheet.label}, {own.faults()['problem'][0]}")
    return table


def _attach(table: Table, other: Table, joined: Joined, profile: Profile, log: Log) -> None:
    """Add the columns of another table to each row that matches exactly one of its rows."""
    own, its = (
        [_letter(each, header, profile) for header in headers]
        for each, headers in ((table, joined.matches or joined.key), (other, joined.key))
    )
    last = max(map(column_number, (*table.letters, *table.labels)))
    letters = {
        old: letter(last + n) for n, old in enumerate((n for n in other.labels if n not in its), 1)
    }
    rows_key = f"row in {joined.table}"
    keyed = other.body.with_columns(_key(its)).unique(
        [*other.labels], keep="first", maintain_order=True
    )
    offered = keyed.drop_nulls("join key").select(
        KEY, pl.len().over(KEY).alias("matches"), pl.col("source_row").alias(rows_key),
        *(pl.col(old).alias(new) for old, new in letters.items()),
    )  # fmt: skip
    offered = offered.with_columns(pl.when(MATCHES == 1).then(pl.exclude("join key", "matches")))
    body = table.body.with_columns(_key(own))
    _report_unused(keyed.join(body, on="join key", how="anti"), other, its[0], log)
    body = body.join(offered.unique("join key"), on="join key", how="left", maintain_order="left")
    # A row that an earlier table did not match has no key here, and its error already.
    lost = pl.any_horizontal(False, *(pl.col(key).is_not_null() for key, _ in table.faults))
    code = (
        pl.when(lost)
        .then(None)
        .when(MATCHES.is_null())
        .then(pl.lit("no-match"))
        .when(MATCHES > 1)
        .then(pl.lit("several-matches"))
    )
    fault_key = f"fault in {joined.table}"
    table.body = body.with_columns(code.alias(fault_key)).drop("join key", "matches")
    at = Column("row", own[0], own[0], f"{table.header(own[0])} ({other.sheet.label})")
    table.faults.append((fault_key, at))
    if count := table.body[fault_key].count():
        log.gaps.append(say("gap.no-match", count=count, sheet=other.sheet.label))
    rows = pl.concat(
        [
            pl.DataFrame([(table.header_row, other.header_row)], schema=_ROWS, orient="row"),
            table.body.select("source_row", own_row=rows_key).drop_nulls(),
        ]
    )
    for old, new in letters.items():
        table.labels[new] = other.labels[old]
        table.origins[new] = Origin(joined.table, other.sheet.file, other.sheet.name, old, rows)


_ROWS = {"source_row": pl.UInt32, "own_row": pl.UInt32}


def _letter(table: Table, header: str, profile: Profile) -> str:
    if found := letter_of(table, header):
        return found
    raise error("join-key", profile=profile.id, header=header, file=table.sheet.label)


def _key(letters: list[str]) -> pl.Expr:
    parts = (tidy(pl.col(name)).str.replace(r"^(\d+)\.0+$", "$1") for name in letters)
    return pl.concat_str(parts, separator="\n").alias("join key")


def _report_unused(rows: pl.DataFrame, table: Table, key: str, log: Log) -> None:
    """Log the sites or antennas that no row names, as whatever they send is in no total."""
    if rows.is_empty():
        return
    own = Log([replace(table, index=0)])
    at = Column("row", key, key, table.header(key))
    own.flag(rows.with_columns(table=pl.lit(0, pl.UInt32)), at, "warning", "not-joined")
    log.entries.append(own.all().with_columns(table=pl.lit(None, pl.UInt32)))
    log.gaps.append(say("gap.not-joined", count=rows.height, sheet=table.sheet.label))
