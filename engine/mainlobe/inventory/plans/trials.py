"""Write the changes of `--change` and of the app as the lines of a plan."""

import math
import re
from collections.abc import Sequence
from typing import Any

import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.inventory import Antennas
from mainlobe.inventory.plans.new_rows import CHANGED
from mainlobe.inventory.plans.targets import is_described
from mainlobe.inventory.structures.inventory import LazyInventory
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.labels import in_users_words
from mainlobe.support.messages import error

# A line of a plan is its cells by their headers.
Line = dict[str, str]
# An edit is the index of a row among its station's, what is done to it, and the new values.
Edit = tuple[int, str, Line]
# Each column that a trial can fill has its field, and its column in the inventory.
COLUMNS = {
    "frequency_mhz": ("frequency", "frequency_mhz"),
    "power_w": ("power", "power_w"),
    "eirp_w": ("eirp", "declared_eirp_w"),
    "gain_dbi": ("gain", "gain_dbi"),
    "height_m": ("height", "height_m"),
    "azimuth_deg": ("azimuth", "azimuth_deg"),
    "downtilt_deg": ("downtilt", "downtilt_deg"),
    "h_beamwidth_deg": ("h_beamwidth", "h_beamwidth_deg"),
    "v_beamwidth_deg": ("v_beamwidth", "v_beamwidth_deg"),
}
OF_THE_OPTION = ("downtilt_deg", "azimuth_deg", "power_w", "eirp_w")
HEADERS = (
    "change", "station_id", "operator", "old_frequency_mhz", "old_azimuth_deg", "old_height_m",
    "old_power_w", "which", *COLUMNS, "note",
)  # fmt: skip
# With one of these, a new figure would be as much in doubt as the filed one, as by its sign.
OFFSETS = {"downtilt_deg": "tilt_offset_from_deg", "azimuth_deg": "azimuth_offset_from_deg"}
FORM = re.compile(r"(.*):(\d{1,6}|all):(\w+)=([^:=]*)", re.DOTALL)
FULL_WIDTH = str.maketrans("．。－＋−", "..-+-")  # `float` reads full-width digits by itself.
FIGURE = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)")


def as_table(lines: Sequence[Line]) -> AnyRows:
    filled = [name for name in HEADERS if any(name in line for line in lines)]
    return pl.DataFrame(lines, schema=dict.fromkeys(filled, pl.String))


def typed(value: float) -> str:
    """Write a figure as a cell that is read back as that figure."""
    return f"{value:.9f}".rstrip("0").removesuffix(".")


def figure(column: str, text: str) -> str:
    """Return a typed figure in plain form. It is an error if it is none, or cannot be right."""
    plain = text.strip().translate(FULL_WIDTH)
    low, high = fields()[COLUMNS[column][0]].range
    value = float(plain) if FIGURE.fullmatch(plain) else math.nan
    if not low <= value <= high:
        blanks = {"low": f"{low:f}".rstrip("0").rstrip("."), "high": f"{high:,.0f}", "value": text}
        raise error("change-value", name=in_users_words(column), **blanks)
    return typed(value)


def why_fixed(row: dict[str, Any], column: str) -> str | None:
    """If a row's setting cannot be changed, return the name of the error that says why."""
    if row["problem"] or (column in OFFSETS and row[OFFSETS[column]] is not None):
        return "change-open"
    is_by_power = row["power_w"] is not None
    return "change-power" if column == ("eirp_w" if is_by_power else "power_w") else None


def lines_for(rows: Antennas, edits: Sequence[Edit]) -> list[Line]:
    """Return a line for each edit of one station's rows. It names its row by what that is."""
    return _lines_and_rows(rows, edits)[0]


def _lines_and_rows(rows: pl.DataFrame, edits: Sequence[Edit]) -> tuple[list[Line], pl.DataFrame]:
    """Also return the edited rows, as each line must name its row as the earlier ones leave it."""
    lines, rows, index = [], rows.with_columns(index=pl.int_range(pl.len())), pl.col("index")
    station = _station_of(rows)
    for place, change, values in edits:
        if change == "add":
            lines.append({"change": change} | station | values)
            continue
        lines.append({"change": change} | station | _described(rows, place) | values)
        new = {
            own: pl.when(index == place).then(float(values[name])).otherwise(own)
            for name, (_, own) in COLUMNS.items()
            if FIGURE.fullmatch(values.get(name, ""))
        }
        rows = rows.filter(index != place) if change == "remove" else rows.with_columns(**new)
    return lines, rows


def _station_of(rows: pl.DataFrame) -> Line:
    return {name: rows[name][0] for name in ("station_id", "operator") if rows[name][0]}


def _described(rows: pl.DataFrame, place: int) -> Line:
    """Name a row by its frequency, azimuth and height, and by more only if others share these."""
    row = rows.filter(index=place).row(0, named=True)
    middle = row["frequency_mhz"] and (row["frequency_mhz"] + row["frequency_to_mhz"]) / 2
    known = {"old_frequency_mhz": middle, "old_azimuth_deg": row["azimuth_deg"]}
    known |= {"old_height_m": row["height_m"], "old_power_w": None}

    def alike() -> list[int]:
        beside = known | {"old_from_mhz": middle, "old_to_mhz": middle}
        own = rows.with_columns(pl.lit(v, pl.Float64).alias(f"line {n}") for n, v in beside.items())
        return own.filter(is_described())["index"].to_list()

    if len(alike()) > 1:
        known["old_power_w"] = row["power_w"] or row["declared_eirp_w"]
    cells = {name: typed(value) for name, value in known.items() if value is not None}
    if len(twins := alike()) > 1:
        cells["which"] = f"{twins.index(place) + 1} of {len(twins)}"
    return cells


def lines_of_option(texts: Sequence[str], inventory: LazyInventory, log: Log) -> list[Line]:
    """Return the lines for the values of `--change`, each of which is kept as their `note`."""
    lines, edited = [], dict[int, pl.DataFrame]()
    for text in texts:
        if not (found := FORM.fullmatch(text)):
            raise error("bad-change", value=text)
        station, antenna, column, value = found.groups()
        if column not in OF_THE_OPTION:
            raise error("choice", option="--change", value=column, allowed=", ".join(OF_THE_OPTION))
        values = {column: figure(column, value), "note": text}
        rows = _rows_of(station, inventory)
        rows = edited.get(rows["station"][0], rows)
        if antenna != "all" and not 1 <= int(antenna) <= rows.height:
            raise error("change-antenna", station=station, count=rows.height)
        places = range(rows.height) if antenna == "all" else [int(antenna) - 1]
        for place in places:
            row, name = rows.row(place, named=True), in_users_words(column)
            about = {"station": row["station_id"], "antenna": place + 1, "name": name}
            if reason := why_fixed(row, column):
                raise error(reason, **about)
            sheet = Sheet(row["source_file"], row["source_sheet"], pl.DataFrame())
            cell = (None, row["source_row"])
            log.note(sheet, "warning", CHANGED, cell=cell, new=values[column], **about)
        own, edited[rows["station"][0]] = _lines_and_rows(
            rows, [(n, "set", values) for n in places]
        )
        lines += own
    return lines


def _rows_of(station: str, inventory: LazyInventory) -> pl.DataFrame:
    in_full = pl.concat_str(pl.col("operator").fill_null(""), "station_id", separator="/")
    is_named = (pl.col("station_id") == station) | (in_full == station)
    rows = inventory.frames["antennas"].filter(is_named, ~pl.col("is_absent")).collect()
    if (count := rows["station"].n_unique()) != 1:
        raise error("change-station" if count == 0 else "change-stations", station=station)
    return rows


def lines_of_marks(inventory: LazyInventory) -> list[Line]:
    """Return the lines for the changes in a run that was stored before there were plans.

    It lists the new values among each row's assumptions, but not the filed ones. So a setting that
    was changed is not used to name its row.
    """
    is_changed = pl.col("assumed").list.contains(CHANGED)
    rows = inventory.frames["antennas"].filter(is_changed.any().over("station")).collect()
    lines = []
    for own in rows.partition_by("station"):
        marks = [dict(m.partition("=")[::2] for m in listed) for listed in own["assumed"].to_list()]
        edits: list[Edit] = [
            (place, "set", {name: cells[name] for name in OF_THE_OPTION if name in cells})
            for place, cells in enumerate(marks)
            if CHANGED in cells
        ]
        unknown = {COLUMNS[name][1] for _, _, values in edits for name in values}
        own = own.with_columns(pl.lit(None, pl.Float64).alias(name) for name in unknown)
        own = own.with_row_index("index")
        lines += [
            {"change": "set"} | _station_of(own) | _described(own, place) | values
            for place, _, values in edits
        ]
    return lines
