"""Make one layer of a download that draws each building several times, as a 3DBAG tile does."""

from dataclasses import replace

import polars as pl

from mainlobe.inventory.opening.files import Document
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet, letter
from mainlobe.inventory.vocabulary.fields import data

IS_HEADER = pl.col("source_row") == 1


def with_one_drawing(document: Document, options: ReadOptions, log: Log) -> Document:
    """Keep the best drawing of each building, with the attributes that only its whole has."""
    tile = data("layers")["tile"]
    layers = {
        (sheet.name or "").rpartition("/")[2]: sheet
        for sheet in document.sheets
        if sheet.shapes is not None and not options.skips(sheet.name)
    }
    whole = layers.get(tile["whole"])
    best = next((layers[name] for name in tile["drawings"] if name in layers), None)
    if whole is None or best is None:
        return document
    key = next((name for name in tile["keys"] if _column(whole, name) and _column(best, name)), "")
    if not key:
        return document
    theirs, own = pl.col(_column(whole, key) or ""), pl.col(_column(best, key) or "")
    by_key = whole.cells.filter(~IS_HEADER, theirs.is_first_distinct())
    for header in tile["attributes"]:
        if (source := _column(whole, header)) and not _column(best, header):
            taken = own.replace_strict(
                by_key[theirs.meta.output_name()], by_key[source], default=None
            )
            text = pl.when(IS_HEADER).then(pl.lit(header)).otherwise(taken)
            best.cells = best.cells.with_columns(text.alias(letter(len(best.letters) + 1)))
    # A building that the drawing lacks is still read, from its whole outline.
    is_drawn = theirs.is_in(best.cells.select(own).to_series().implode()).fill_null(False)
    whole.cells = whole.cells.filter(IS_HEADER | ~is_drawn)
    again = [layers[n] for n in (*tile["drawings"], *tile["solids"]) if n in layers]
    again = [sheet for sheet in again if sheet is not best] + [whole] * (whole.cells.height == 1)
    for sheet in again:
        log.note(sheet, "info", "drawn-again", name=best.name)
    sheets = [_emptied(s) if any(s is each for each in again) else s for s in document.sheets]
    return replace(document, sheets=sheets)


def _column(sheet: Sheet, header: str) -> str | None:
    return next((name for name in sheet.letters if sheet.cells[name][0] == header), None)


def _emptied(sheet: Sheet) -> Sheet:
    return Sheet(sheet.file, sheet.name, sheet.cells.select("source_row").clear())
