"""Turn a remedy into the changes to antenna rows that carry it out."""

import math
from typing import Any

import polars as pl

from mainlobe.frames.inventory import Antennas
from mainlobe.inventory.plans.trials import Edit, Line, typed
from mainlobe.inventory.structures.inventory import IS_IN_PLAN
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.physics.geometry import POSITION


def edits_of(remedy: dict[str, Any], kind: str, rows: Antennas) -> list[Edit]:
    """Return the edits for one kind of change in a row of `remedies`. `rows` are its station's."""
    azimuths, sources = (
        (remedy[name] or "").split("; ") for name in ("azimuths_deg", "source_rows")
    )
    azimuth = pl.col("azimuth_deg").pipe(as_digits)
    is_movable = IS_IN_PLAN | (not remedy["planned"])
    matters = azimuth.is_in(azimuths).fill_null(True) & is_movable
    matters &= pl.col("source_row").cast(pl.String).is_in(sources)
    is_edited = {
        "power_cut_db": is_movable,
        "raise_by_m": matters.any().over(POSITION) & is_movable,
    }
    edited = rows.with_row_index("place").filter(is_edited.get(kind, matters))
    found = (
        (row["place"], _values(row, kind, remedy[kind])) for row in edited.iter_rows(named=True)
    )
    return [(place, "set", values) for place, values in found if values]


def _values(row: dict[str, Any], kind: str, amount: float) -> Line:
    """Return a row's new cell. A blank setting stays blank, as it does when a remedy is tested."""
    if kind.endswith("cut_db"):
        name, watts = (
            ("power_w", row["power_w"]) if row["power_w"] else ("eirp_w", row["declared_eirp_w"])
        )
        lower = watts * 10 ** (-amount / 10)
        step = 10 ** (math.floor(math.log10(lower)) - 3)
        return {name: typed(math.floor(lower / step) * step)}
    name = {"raise_by_m": "height_m", "turn_by_deg": "azimuth_deg"}.get(kind, "downtilt_deg")
    if row[name] is None:
        return {}
    if name == "downtilt_deg" and row["downtilt_to_deg"] != row[name]:
        return {name: f"{typed(row[name] + amount)}~{typed(row['downtilt_to_deg'] + amount)}"}
    return {
        name: typed((row[name] + amount) % 360 if name == "azimuth_deg" else row[name] + amount)
    }
