"""Small made-up inventories, and shorthand for reading results."""

import math
import shutil
import time
from functools import cache, partial
from pathlib import Path

import openpyxl
import polars as pl
import pytest

import mainlobe
from mainlobe import checking
from mainlobe.assess.review.trial import try_changes
from mainlobe.assess.scale.partitioner import Partitioner
from mainlobe.inventory.plans.trials import lines_for
from mainlobe.inventory.read import read_inventory, with_trial
from mainlobe.request import Request
from mainlobe.rules.load import load_rules

ROOT = Path(__file__).parents[1]
URUMQI = ROOT / "inputs" / "urumqi.xlsx"
DISTRICT = ROOT / "inputs" / "made-up-district.xlsx"
SHARED = ROOT.parent / "shared" / "data"
NASTY = '</script><img src=x onerror="alert(1)">]]>&../CON'
CHROMIUM = (
    shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
)
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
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


def sector(**changes):
    """An ordinary sector, whose gain fits its beam. It meets its limit at 50 m."""
    return antenna(**{"power_w": 40, "gain_dbi": 18} | changes)


def point(x=0, y=100, z=30, **changes):
    row = {"point_id": "P", "x_m": x, "y_m": y, "height_m": z}
    return {key: value for key, value in (row | changes).items() if value is not ...}


# A low mast of real gain, whose side lobes alone put the ground below it over the limit.
LOW_MAST, BELOW = antenna(gain_dbi=19, height_m=15), point(0, 10, 1.7)


def measured(distance, **changes):
    """A point given by its distance from station S."""
    return {"point_id": "P", "station_id": "S", "distance_m": distance} | changes


def frame(rows):
    """Return rows as a table of text, as a person would have typed them."""
    rows = [rows] if isinstance(rows, dict) else rows
    names = list(dict.fromkeys(key for row in rows for key in row))
    columns = {n: [None if r.get(n) is None else str(r[n]) for r in rows] for n in names}
    return pl.DataFrame(columns, schema=dict.fromkeys(names, pl.String))


shipped_rules = cache(load_rules)
WORST = load_rules(ROOT / "tests" / "worst.yaml")


def far_field(rules="cn-gb8702"):
    """Return a rule set for point sources, the model of `reference.py` and of `on_axis`."""
    loaded = shipped_rules(rules) if isinstance(rules, str | Path) else rules
    return loaded.with_point_sources()


def check(stations, points=None, rules="cn-gb8702", **options):
    """Check rows of stations and points. A shipped rule set is loaded only once."""
    options["rules"] = shipped_rules(rules) if isinstance(rules, str) else rules
    return mainlobe.check(frame(stations), points=frame(points) if points else None, **options)


class Asked:
    """A check whose questions can be answered, by their kind, in one way after another."""

    def __init__(self, stations, points, **options):
        self.again = partial(check, stations, points, **options)
        self.result = self.again()

    def answer(self, kind, text):
        questions = self.result.questions.filter(code=kind)
        assert questions.height
        return self.again(answers=questions.with_columns(answer=pl.lit(text)))


def figures(result):
    """Return the one point's verdict, with its main-lobe ratio and its sure ratio."""
    return result.points.select("verdict", "main_lobe_ratio", "sure_ratio").row(0)


def on_axis(power_w, gain_dbi, distance_m):
    """Return the free-space ratio to the single-project limit of 0.08 W/m2."""
    return power_w * 10 ** (gain_dbi / 10) / (4 * math.pi * distance_m**2) / 0.08


def slow_task(*arguments):
    """Stand in for a long job of the app. Its worker can import this module, and no test's."""
    time.sleep(60)


def check_apart(rows):
    """Check each row as a table of its own, all in one run."""
    return mainlobe.check([frame(row) for row in rows])


class Read:
    """What is read from some inputs, without assessing them. That takes a fraction of the time."""

    def __init__(self, *inputs, rules="cn-gb8702", profile=None, assume=None, units=None, **more):
        request = Request.of(profile=profile, assume=assume, units=units, **more)
        options = checking.read_options(shipped_rules(rules), request)
        sources = [frame(each) if isinstance(each, dict | list) else each for each in inputs]
        found = read_inventory({"": sources, "plan": request.plan}, options)
        self.antennas, self.points, self.questions = (
            found.frames[name].collect() for name in ("antennas", "points", "catalogue")
        )
        self.problems, self.gaps, self.inputs = found.problems, found.gaps, found.inputs

    @property
    def asked(self):
        """Return the kinds of question that could be asked, other than those about blanks."""
        blanks = [
            f"missing-{n}" for n in ("tilt", "azimuth", "h-beamwidth", "v-beamwidth", "length")
        ]
        return [code for code in self.questions["code"] if code not in blanks]


def read_column(column, typed, base=None, **options):
    """Read a station for each of these cells, in one table with this column."""
    rows = [
        (base or sector()) | {"station_id": n, "x_m": 999 * n, column: cell}
        for n, cell in enumerate(typed)
    ]
    return Read(rows, **options)


def tried(findings, station, *edits):
    """Return the lines for some edits of a station's rows, and the quick trial of them."""
    inventory, run = findings.lazy_inventory, findings.run
    lines = lines_for(findings.inventory.antennas.filter(station=station), edits)
    changed = with_trial(inventory, lines, checking.read_options(run.rules, Request()))
    return lines, try_changes(findings, Partitioner(inventory, run.criteria), station, changed)


def density(stations, place, **options):
    """Return the power density (W/m2) at one point."""
    return only(check(stations, place, **options).points)["power_density_w_m2"]


def only(table):
    assert table.height == 1, table
    return table.row(0, named=True)


def by_id(table, column="verdict"):
    return dict(zip(table[table.columns[0]], table[column], strict=True))


def codes(result, *severities):
    """Return the problems' codes, but for the warning that the paper's gain of 10 always gets."""
    wanted = pl.col("severity").is_in(severities or ("error", "warning"))
    wanted &= (pl.col("code") != "gain-beamwidth") | (pl.col("value") != "10")
    return result.problems.filter(wanted)["code"].to_list()


def save_csv(path, rows):
    frame(rows).write_csv(path)
    return path


def save_book(path, edit=None, **sheets):
    """Save a workbook of rows of cells. `edit` may change it before it is saved."""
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
    """Return rows as a header and lines of cells."""
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def save_pattern(path, gain="17 dBi", tilt=0, h_width=65, v_width=6, frequency=2600):
    """Save a made-up MSI file of parabolas, capped at 30 dB horizontally and 20 dB vertically."""

    def cut(width, peak, cap):
        off = [min((angle - peak) % 360, (peak - angle) % 360) for angle in range(360)]
        return [f"{angle} {min(12 * (x / width) ** 2, cap):.4f}" for angle, x in enumerate(off)]

    lines = ["NAME made-up", f"FREQUENCY {frequency}", f"GAIN {gain}", "HORIZONTAL 360"]
    path.write_text(
        "\n".join([*lines, *cut(h_width, 0, 30), "VERTICAL 360", *cut(v_width, tilt, 20)])
    )
    return path
