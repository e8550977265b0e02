"""Read the table of a meter's readings in known fields."""

from pathlib import Path

import polars as pl

from mainlobe.frames.inventory import Calibrations
from mainlobe.frames.results import Problems
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.opening.files import open_source
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.rows import selection
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.tables.discover import usable_tables
from mainlobe.inventory.vocabulary.text import tidy
from mainlobe.support.messages import error


def read_calibration(path: Path, encoding: str | None) -> tuple[Calibrations, Problems]:
    """Return the table's rows and its problems."""
    log, found = Log(), []
    options = ReadOptions(bands={}, coverage_mhz=(0, 0), encoding=encoding)
    log.register(usable_tables(open_source(path, path.name, encoding), options, "calibration", log))
    for table in log.tables:
        cells = Cells(table, log)
        selection.drop_notes(cells)
        sound = ~selection.shifted(cells)
        for name in ("reference", "indicated"):
            log.flag(cells.rows.filter(cells.blank(name)), name, "error", "missing-value")
        found.append(
            cells.rows.select(
                instrument=tidy(pl.lit(cells.text("instrument"))),
                frequency_mhz=cells.number("frequency"),
                reference_v_m=cells.number("reference", "error"),
                measured_v_m=pl.when(sound).then(cells.number("indicated", "error")),
                source_row="source_row",
            )
        )
    if not any(part.height for part in found):
        raise error("no-table", file=path.name, detail="")
    return pl.concat(found), log.report()
