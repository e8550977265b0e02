"""Split a row that stands for several sectors into a row for each."""

import polars as pl

from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.vocabulary.fields import TILT_PARTS
from mainlobe.inventory.vocabulary.text import commas_make_a_list, is_blank, tidy

MAX_SECTORS = 12
_PER_SECTOR = (
    "azimuth",
    "downtilt",
    *TILT_PARTS,
    "height",
    "power",
    "gain",
    "eirp",
    "erp",
    "h_beamwidth",
    "v_beamwidth",
    "antenna_id",
    "antenna_length",
)


def split_sectors(table: Table) -> None:
    """Turn a row with azimuths such as `0/120/240` into a row for each azimuth.

    Another cell that lists as many values gives one of them to each sector.
    """
    azimuths = table.sources("azimuth")
    if not azimuths or not table.body[azimuths[0].key].str.contains(r"[/／、;；|\\,，]").any():
        return

    def items(key: str, commas: bool) -> pl.Expr:
        text = tidy(pl.col(key)).str.replace_all(r"\s*[/;|\\]\s*", "/")
        if commas:
            listed = commas_make_a_list(text)
            text = pl.when(listed).then(text.str.replace_all(r",\s*", "/")).otherwise(text)
        return text.str.split("/")

    directions = items(azimuths[0].key, commas=True)
    whole = directions.list.eval(pl.element().str.contains("[0-9]")).list.all()
    count = pl.when(whole & (directions.list.len() <= MAX_SECTORS)).then(directions.list.len())
    body = (
        table.body.with_columns(sectors=count.fill_null(1))
        .with_columns(sector=pl.int_ranges("sectors", dtype=pl.UInt32))
        .explode("sector")
    )
    for column in table.sources(*_PER_SECTOR):
        listed = items(column.key, commas=column.field == "azimuth")
        own = pl.col(column.key)
        if column.field == "antenna_id":
            own = (
                pl.when(pl.col("sectors") > 1)
                .then(pl.format("{}/{}", own, pl.col("sector") + 1))
                .otherwise(own)
            )
        paired = (pl.col("sectors") > 1) & (listed.list.len() == pl.col("sectors"))
        paired &= ~is_blank(pl.col(column.key))
        item = listed.list.get(pl.col("sector"), null_on_oob=True)
        body = body.with_columns(pl.when(paired).then(item).otherwise(own).alias(column.key))
    table.body = body.drop("sectors")
