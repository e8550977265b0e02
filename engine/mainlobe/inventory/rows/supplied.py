"""Fill blank cells with the values that the user supplies, by `--assume` or in a profile."""

import polars as pl

from mainlobe.inventory.cells import frequencies
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.structures.assumptions import ANSWERED
from mainlobe.inventory.structures.table import Column
from mainlobe.inventory.tables.by_profile import is_one_of, letter_of
from mainlobe.inventory.vocabulary import profile
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS, POWER_FIELDS, TILT_PARTS, fields
from mainlobe.inventory.vocabulary.profile import Assumption
from mainlobe.support.messages import error

_ALTERNATIVES = (
    FREQUENCY_FIELDS,
    POWER_FIELDS,
    ("downtilt", *TILT_PARTS),
    ("height", "height_above_sea", "floor"),
)


def fill(
    cells: Cells,
    wanted: list[Assumption],
    bands: pl.DataFrame,
    frequency: pl.DataFrame | None,
) -> None:
    """Add a column for each supplied value, which is filled where the table says nothing.

    Call this first without `frequency`, to fill the frequencies. Other values can depend on them.
    """
    table = cells.table
    for assumption in wanted:
        for name, value in assumption.values.items():
            meant = profile.meaning(name, table.kind)
            assert meant, "checked with the profile or the option"
            if (meant.field in FREQUENCY_FIELDS) != (frequency is None):
                continue
            group = next((g for g in _ALTERNATIVES if meant.field in g), (meant.field,))
            applies = [
                pl.lit(
                    cells.blank(
                        *((meant.field, "downtilt") if meant.field in TILT_PARTS else group)
                    )
                )
            ]
            applies += [
                is_one_of(letter_of(table, h) or "", v) for h, v in assumption.where.items()
            ]
            if assumption.band and frequency is not None:
                applies.append(_in_bands(assumption.band, bands, frequency))
            key = f"supplied {len(table.columns)}"
            text = pl.when(pl.all_horizontal(applies)).then(pl.lit(value))
            table.body = table.body.with_columns(text.alias(key))
            table.columns.append(Column(meant.field, key, None, name, meant.unit))


def _in_bands(names: tuple[str, ...], bands: pl.DataFrame, frequency: pl.DataFrame) -> pl.Expr:
    spans = frequencies.read_mhz(pl.Series(names), Column("band", "", None, "band"), bands, ".")
    for name, code in zip(names, spans["code"], strict=True):
        if code:
            raise error("profile-band", name=name)
    middle = pl.lit((frequency["frequency_mhz"] + frequency["frequency_to_mhz"]) / 2)
    return pl.any_horizontal(middle.is_between(low, high) for low, high, _ in spans.iter_rows())


def marks(cells: Cells) -> pl.Series:
    """List, for each row, what was supplied (`power_w=40`) and what its file marks as assumed."""
    table = cells.table
    declared = cells.text("assumed")
    supplied = [
        pl.format("{}={}", pl.lit(column.header), column.key)
        for column in table.columns
        if column.key.startswith("supplied")
    ]
    supplied += [
        pl.when(pl.col(column.key).is_not_null()).then(pl.lit(ANSWERED + column.header))
        for column in table.columns
        if column.key.startswith(("supplied value", "supplied position", "supplied unit"))
    ]
    if not supplied and not table.has("assumed"):
        return pl.repeat([], table.body.height, dtype=pl.List(pl.String), eager=True)
    known = [field.column for field in fields().values()]
    own = pl.lit(declared).str.extract_all(r"[^,;，；、\s][^,;，；、]*").fill_null([])
    # A bare column name would read as Mainlobe's own cautious value, so the file's get `=?`.
    own = own.list.eval(
        pl.when(pl.element().is_in(known)).then(pl.element() + "=?").otherwise(pl.element())
    )
    return table.body.select(pl.concat_list(own, *supplied).list.drop_nulls()).to_series()
