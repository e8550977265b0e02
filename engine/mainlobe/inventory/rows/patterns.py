"""Find the vendor pattern that each antenna row names, by its file or by its model."""

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.opening.pattern_library import FIGURES, Library

# A pattern is for another band if its frequency differs from the row's by more than this share.
FREQUENCY_TOLERANCE = 0.2


def find(cells: Cells, library: Library, mhz: pl.Series, tilt: pl.Series) -> pl.DataFrame:
    """Return the hash, the file and the figures of each row's pattern.

    `named` is set if the row names the file itself, and not only the antenna's model.
    """
    rows = cells.rows.with_columns(
        text=cells.text("pattern_file", "error"),
        model=cells.text("antenna_model"),
        mhz=mhz,
        tilt=tilt,
    ).with_row_index("row")
    named = pl.col("text").is_not_null()
    modelled = rows.filter(~named & pl.col("model").is_not_null() & bool(library.folder))
    offers = []
    for part, column, at in (
        (rows.filter(named), "text", "pattern_file"),
        (modelled, "model", "antenna_model"),
    ):
        for (name,), own in part.partition_by(column, as_dict=True).items():
            try:
                found = (
                    [library.named(name, cells.table.folder)]
                    if column == "text"
                    else library.of_model(name)
                )
                offers += [own.with_columns(sha256=pl.lit(each.sha256)) for each in found]
            except MainlobeError as cause:
                cells.log.flag(own, at, "error", "bad-pattern", cause=str(cause))
    offered = pl.concat([rows.clear().with_columns(sha256=pl.lit("")), *offers])
    apart = (pl.col("mhz") / pl.col("frequency_mhz") - 1).abs().fill_null(0)
    offered = offered.join(
        library.table(offered["sha256"]).drop("horizontal", "vertical"), on="sha256"
    )
    other_band = offered.filter(named & (apart > FREQUENCY_TOLERANCE))
    cells.log.flag(
        other_band, "pattern_file", "warning", "pattern-frequency", mhz=pl.col("frequency_mhz")
    )
    chosen = (
        offered.filter(named | (apart <= FREQUENCY_TOLERANCE))
        .sort(apart, (pl.col("tilt_deg") - pl.col("tilt").fill_null(0)).abs(), "sha256")
        .unique("row", keep="first")
    )
    cells.log.flag(
        modelled.join(chosen, on="row", how="anti"), "antenna_model", "warning", "no-model"
    )
    return rows.select("row", named=named).join(
        chosen.select("row", "sha256", "file", *FIGURES),
        on="row",
        how="left",
        maintain_order="left",
    )
