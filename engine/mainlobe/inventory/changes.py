"""Try other antenna settings: apply `--change` to an inventory that has been read.

The filing is never edited. Each changed row is marked, and each change is listed as a problem, so
that no result can be taken for one of the stations as they were filed.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import polars as pl

from mainlobe.frames.declaration import schema_of
from mainlobe.frames.results import Problems
from mainlobe.inventory.structures.inventory import LazyInventory
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.labels import in_users_words
from mainlobe.support.messages import error, say

MARK = "changed"
# Each setting that can be changed has its field, and its column in the inventory.
SETTINGS = {
    "downtilt_deg": ("downtilt", "downtilt_deg"),
    "azimuth_deg": ("azimuth", "azimuth_deg"),
    "power_w": ("power", "power_w"),
    "eirp_w": ("eirp", "declared_eirp_w"),
}
# With one of these, a new figure would be as much in doubt as the filed one, as by its sign.
OFFSETS = {"downtilt_deg": "tilt_offset_from_deg", "azimuth_deg": "azimuth_offset_from_deg"}
FORM = re.compile(r"(.*):(\d{1,6}|all):(\w+)=([^:=]*)", re.DOTALL)
FULL_WIDTH = str.maketrans("．。－＋−", "..-+-")  # `float` reads full-width digits by itself.
FIGURE = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)")


@dataclass(frozen=True)
class Change:
    station: str  # Its id, or `OPERATOR/ID`.
    antenna: str  # Which of the station's antenna rows, counted from 1, or `all`.
    setting: str
    value: str

    def __str__(self) -> str:
        return f"{self.station}:{self.antenna}:{self.setting}={self.value}"


def parse(text: str) -> Change:
    if not (found := FORM.fullmatch(text)):
        raise error("bad-change", value=text)
    change = Change(*found.groups())
    if change.setting not in SETTINGS:
        raise error("choice", option="--change", value=change.setting, allowed=", ".join(SETTINGS))
    return change


def why_fixed(row: dict[str, Any], setting: str) -> str | None:
    """If a row's setting cannot be changed, return the name of the error that says why."""
    if row["problem"] or (setting in OFFSETS and row[OFFSETS[setting]] is not None):
        return "change-open"
    is_by_power = row["power_w"] is not None
    return "change-power" if setting == ("eirp_w" if is_by_power else "power_w") else None


def with_changes(inventory: LazyInventory, texts: Sequence[str]) -> LazyInventory:
    """Return the inventory with these changes made, one after another."""
    if not texts:
        return inventory
    antennas = inventory.frames["antennas"].with_row_index("place")
    changed: dict[int, dict[str, Any]] = {}
    notes = []
    for change in map(parse, texts):
        value = _figure(change)
        for number, filed in _rows_of(antennas, change):
            row = changed.get(filed["place"], filed)
            name = in_users_words(change.setting)
            about = {"station": row["station_id"], "antenna": number, "name": name}
            if reason := why_fixed(row, change.setting):
                raise error(reason, **about)
            changed[row["place"]] = _changed(row, change.setting, value)
            notes.append(_note(row, say("problem.changed", value=f"{value:g}", **about)))
    schema = antennas.collect_schema()
    new = pl.LazyFrame(list(changed.values()), schema)
    antennas = antennas.update(new, on="place", maintain_order="left").drop("place")
    problems = pl.concat([pl.DataFrame(notes, schema_of(Problems)), inventory.problems])
    errors_first = problems.sort(pl.col("severity") != "error", maintain_order=True)
    return replace(
        inventory, frames=inventory.frames | {"antennas": antennas}, problems=errors_first
    )


def made_in(inventory: LazyInventory) -> list[str]:
    """Return the changes that a stored inventory has had, in the form that `--change` takes."""
    rows = inventory.frames["antennas"].with_columns(
        number=pl.int_range(1, pl.len() + 1).over("station")
    )
    rows = rows.filter(pl.col("assumed").list.contains(MARK))
    listed = rows.select("operator", "station_id", "number", "assumed").collect().iter_rows()
    return [
        f"{operator or ''}/{station}:{number}:{mark}"
        for operator, station, number, marks in listed
        for mark in marks
        if mark.partition("=")[0] in SETTINGS
    ]


def _figure(change: Change) -> float:
    text = change.value.strip().translate(FULL_WIDTH)
    low, high = fields()[SETTINGS[change.setting][0]].range
    value = float(text) if FIGURE.fullmatch(text) else math.nan
    if not low <= value <= high or (value == 0 and change.setting.endswith("_w")):
        blanks = {"low": f"{low:g}", "high": f"{high:,.0f}", "value": change.value}
        raise error("change-value", name=in_users_words(change.setting), **blanks)
    return value


def _rows_of(antennas: pl.LazyFrame, change: Change) -> list[tuple[int, dict[str, Any]]]:
    """Return the antenna rows that a change names, each with its number in its station."""
    in_full = pl.concat_str(pl.col("operator").fill_null(""), "station_id", separator="/")
    is_named = (pl.col("station_id") == change.station) | (in_full == change.station)
    rows = antennas.filter(is_named.any().over("station")).collect().sort("place")
    if (count := rows["station"].n_unique()) != 1:
        raise error("change-station" if count == 0 else "change-stations", station=change.station)
    numbered = list(enumerate(rows.iter_rows(named=True), 1))
    if change.antenna == "all":
        return numbered
    if not 1 <= int(change.antenna) <= rows.height:
        raise error("change-antenna", station=change.station, count=rows.height)
    return [numbered[int(change.antenna) - 1]]


def _changed(row: dict[str, Any], setting: str, value: float) -> dict[str, Any]:
    new: dict[str, Any] = {SETTINGS[setting][1]: value % 360 if setting == "azimuth_deg" else value}
    if setting == "power_w" and row["declared_eirp_w"] is not None:
        new["declared_eirp_w"] = row["declared_eirp_w"] * value / row["power_w"]
    if setting == "downtilt_deg":
        new |= {"downtilt_to_deg": value, "partial_tilt": False}
        # As for a remedy, the antenna itself is tipped. A vendor's pattern stays as it is.
        if row["mechanical_tilt_deg"] is not None and row[setting] == row["downtilt_to_deg"]:
            new["mechanical_tilt_deg"] = row["mechanical_tilt_deg"] + value - row[setting]
    kept = [mark for mark in row["assumed"] if mark != MARK and not mark.startswith(f"{setting}=")]
    return row | new | {"assumed": [*kept, MARK, f"{setting}={value:g}"]}


def _note(row: dict[str, Any], message: str) -> dict[str, Any]:
    cell = f"{row['source_row']}:{row['source_row']}"
    place = {"file": row["source_file"], "sheet": row["source_sheet"], "cell": cell}
    return {"severity": "warning", "code": MARK, "message": message, "count": 1, **place}
