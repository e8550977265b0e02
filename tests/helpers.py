"""Small made-up inventories, and shorthand for reading results."""

from pathlib import Path

import openpyxl
import polars as pl
import pytest

import mainlobe

ROOT = Path(__file__).parents[1]
URUMQI = ROOT / "inputs" / "urumqi.xlsx"
DISTRICT = ROOT / "inputs" / "made-up-district.xlsx"
SHARED = ROOT.parent / "shared" / "data"
needs_real_data = pytest.mark.skipif(
    not SHARED.is_dir(), reason="the public data files are not beside this checkout"
)


def antenna(**changes):
    """One sector of the paper's station, facing north. A value of ... leaves the column out."""
    row = {
        "station_id": "S",
        "frequency_mhz": 2600,
        "power_w": 320,
        "gain_dbi": 10,
        "x_m": 0,
        "y_m": 0,
        "height_m": 30,
        "azimuth_deg": 0,
        "downtilt_deg": 6,
        "h_beamwidth_deg": 65,
        "v_beamwidth_deg": 6,
    }
    return {key: value for key, value in (row | changes).items() if value is not ...}


def point(x=0, y=100, z=30, **changes):
    row = {"point_id": "P", "x_m": x, "y_m": y, "height_m": z}
    return {key: value for key, value in (row | changes).items() if value is not ...}


def measured(distance, **changes):
    """A point given by its distance from station S."""
    return {"point_id": "P", "station_id": "S", "distance_m": distance} | changes


def frame(rows):
    """Rows as a table of text, as a person would have typed them."""
    rows = [rows] if isinstance(rows, dict) else rows
    names = list(dict.fromkeys(key for row in rows for key in row))
    columns = {n: [None if r.get(n) is None else str(r[n]) for r in rows] for n in names}
    return pl.DataFrame(columns, schema=dict.fromkeys(names, pl.String))


def check(stations, points=None, **options):
    return mainlobe.check(frame(stations), points=frame(points) if points else None, **options)


def only(table):
    assert table.height == 1, table
    return table.row(0, named=True)


def by_id(table, column="verdict"):
    return dict(zip(table[table.columns[0]], table[column], strict=True))


def codes(result, *severities):
    """Without the warning that the paper's gain of 10 always gets beside its narrow beam."""
    wanted = pl.col("severity").is_in(severities or ("error", "warning"))
    wanted &= (pl.col("code") != "gain-beamwidth") | (pl.col("value") != "10")
    return result.problems.filter(wanted)["code"].to_list()


def save_csv(path, rows):
    frame(rows).write_csv(path)
    return path


def save_book(path, edit=None, **sheets):
    """A workbook of rows of cells. `edit` may change it before it is saved."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(book)
    book.save(path)
    return path


def cells(*rows):
    """Rows as a header and lines of cells."""
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def save_pattern(path, gain="17 dBi", tilt=0, h_width=65, v_width=6, frequency=2600):
    """A made-up MSI file: parabolas, to 30 dB across and 20 dB up and down."""

    def cut(width, peak, cap):
        off = [min((angle - peak) % 360, (peak - angle) % 360) for angle in range(360)]
        return [f"{angle} {min(12 * (x / width) ** 2, cap):.4f}" for angle, x in enumerate(off)]

    lines = ["NAME made-up", f"FREQUENCY {frequency}", f"GAIN {gain}", "HORIZONTAL 360"]
    path.write_text(
        "\n".join([*lines, *cut(h_width, 0, 30), "VERTICAL 360", *cut(v_width, tilt, 20)])
    )
    return path
