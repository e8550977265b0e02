"""Split a row that stands for several sectors, or for several bands, into a row for each."""

import polars as pl

from mainlobe.frames.reading import NamedBands
from mainlobe.inventory.cells import compass, compounds
from mainlobe.inventory.cells.band_names import band_key, with_everyday_names
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS, POWER_FIELDS, TILT_PARTS
from mainlobe.inventory.vocabulary.text import commas_make_a_list, is_blank, tidy

MAX_ITEMS = 12
# A cell of one of these fields may list a value for each sector, or for each band.
_PAIRED = (
    *POWER_FIELDS, *TILT_PARTS, "downtilt", "digital_tilt", "digital_azimuth", "height", "gain",
    "h_beamwidth", "v_beamwidth", "antenna_id", "antenna_length", "antenna_width", "antenna_model",
    "cell_id", "loss", "channels", "carriers", "height_above_sea",
)  # fmt: skip
# These columns of the body count the sectors and the bands that a row lists.
SECTORS, BANDS = "sectors", "bands"
# This one is set where a row gives one power for several bands.
SHARED_POWER = "shares its power"
_SPACED_AZIMUTHS = r"^[0-9.]+°?(?: [0-9.]+°?)+$|^[0-9.]+°?(?:-[0-9.]+°?){2,}$"
_SPACED_BANDS = (
    r"(?i)^(?:(?:[6-9][0-9]{2}|[1-7][0-9]{3}|[nb][0-9]+|[0-9.]+[mg](?:hz)?)(?: |$)){2,}$"
)


def split_rows(table: Table, bands: NamedBands) -> None:
    """Turn azimuths such as `0/120/240`, and bands such as `700M/2.6G`, into a row for each.

    Another cell that lists as many values gives one of them to each.
    """
    _split_azimuths(table)
    _split_bands(table, bands)
    if {SECTORS, BANDS} & set(table.body.columns):
        sector = pl.int_range(pl.len(), dtype=pl.UInt32).over("source_row")
        table.body = table.body.with_columns(sector=sector)


def _listed(text: pl.Expr, also: pl.Expr | bool = False) -> pl.Expr:
    """Return a cell's items. Where `also` holds, any comma, space or dash parts them."""
    text = pl.when(also).then(text.str.replace_all("[, -]+", "/")).otherwise(text)
    return compounds.items(
        pl.when(commas_make_a_list(text)).then(text.str.replace_all(", ?", "/")).otherwise(text)
    )


def _split_azimuths(table: Table) -> None:
    marks = r"[/／、;；|\\,，]|[0-9°][\s-]+[0-9]"
    columns = [c for c in table.sources("azimuth") if table.body[c.key].str.contains(marks).any()]
    if not columns:
        return
    first = pl.coalesce(column.key for column in table.sources("azimuth"))
    text = pl.lit(table.body.select(tidy(first)).to_series())
    is_pair = compounds.is_two_figures(text, "azimuth", table.decimal)
    listed = _listed(text, is_pair | text.str.contains(_SPACED_AZIMUTHS))
    is_direction = pl.element().str.contains("[0-9]") | compass.degrees(pl.element()).is_not_null()
    whole = listed.list.eval(is_direction).list.all()
    # Beside `0,180`, a cell such as `17,5` may be two figures or one.
    has_comma = table.body.select(compounds.is_two_figures(text, "azimuth", None)).to_series()
    for column in table.sources(*_PAIRED) if has_comma.any() else []:
        own = pl.col(column.key)
        unclear = own.str.contains(r"^\d+,\d+$") & has_comma
        table.rewrite(column, pl.when(unclear).then(own + "?").otherwise(own))
    _explode(table, SECTORS, pl.when(whole).then(listed), table.sources("azimuth"), ())


def _split_bands(table: Table, bands: NamedBands) -> None:
    columns, marks = table.sources(*FREQUENCY_FIELDS), r"[/／、;；|\\,，+＋&和]|\S +\S"
    if not any(table.body[column.key].str.contains(marks).any() for column in columns):
        return
    # Only the most exact column counts. Beside one channel, two bands describe the antenna.
    text = tidy(pl.coalesce(pl.when(~is_blank(pl.col(c.key))).then(c.key) for c in columns))
    # The plus of `1.85E+03` joins no bands.
    text = text.str.replace_all(r"([0-9][eE])\+([0-9]{1,2})\b", "${1}${2}")
    typed = table.body.select(text).to_series()  # polars would work it out anew at each use.
    text = pl.lit(typed)
    is_pair = compounds.is_two_figures(text, "frequency", table.decimal)
    listed = _listed(
        text.str.replace_all(r" ?[+&和] ?", "/"), is_pair | text.str.contains(_SPACED_BANDS)
    )
    listed = pl.when(listed.list.n_unique() == 1).then(listed.list.head(1)).otherwise(listed)
    names = with_everyday_names(bands, typed)["key"]
    is_list = ~band_key(text).is_in(names.implode()) & (text != listed.list.first())
    if SECTORS in table.body.columns:
        # With as many bands as sectors, a list of powers could be for either.
        lists = [
            _listed(tidy(pl.col(c.letter or c.key))).list.len() > 1
            for c in table.sources(*POWER_FIELDS)
        ]
        is_list &= ~(
            (listed.list.len() == pl.col(SECTORS)) & pl.any_horizontal(False, *lists)
        ).fill_null(False)
    _explode(table, BANDS, pl.when(is_list).then(listed), columns, ("technology",))


def _explode(
    table: Table, counter: str, listed: pl.Expr, own: list[Column], also_paired: tuple[str, ...]
) -> None:
    """Make a row for each of the `listed` items, which are from the first filled of `own`."""
    count, index = pl.col(counter), pl.col("item number")
    body = (
        table.body.with_columns(items=pl.when(listed.list.len() <= MAX_ITEMS).then(listed))
        .with_columns(pl.col("items").list.len().fill_null(1).alias(counter))
        .with_columns(pl.int_ranges(count).alias("item number"))
        .explode("item number")
    )

    def is_paired(column: Column) -> pl.Expr:
        fits = _listed(tidy(pl.col(column.key))).list.len() == count
        return ((count > 1) & fits & ~is_blank(pl.col(column.key))).fill_null(False)

    changes, earlier = {}, pl.repeat(False, body.height, eager=True)
    for column in [*own, *table.sources(*_PAIRED, *also_paired)]:
        text = pl.col(column.key)
        item = _listed(tidy(text)).list.get(index, null_on_oob=True)
        if column.field == "antenna_id" and counter == SECTORS:
            text = pl.when(count > 1).then(pl.format("{}/{}", text, index + 1)).otherwise(text)
        changes[column.key] = pl.when(is_paired(column)).then(item).otherwise(text)
        if column in own:
            is_first = pl.lit(~earlier) & ~is_blank(text) & pl.col("items").is_not_null()
            changes[column.key] = (
                pl.when(is_first)
                .then(pl.col("items").list.get(index))
                .otherwise(changes[column.key])
            )
            earlier |= body.select(~is_blank(text)).to_series()
    if counter == BANDS:
        paired = pl.any_horizontal(False, *map(is_paired, table.sources(*POWER_FIELDS)))
        changes[SHARED_POWER] = (count > 1) & ~paired
    table.body = body.with_columns(**changes).drop("items", "item number")
