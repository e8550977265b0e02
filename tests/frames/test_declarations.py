"""The declarations of frames, against the frames of real runs."""

import importlib
import pkgutil

import polars as pl
import pytest

import mainlobe
from forms import hj972, save_xlsx
from frames.watcher import Watcher, mismatches
from helpers import ROOT, antenna, cells, check, measured, point, save_book, save_csv, save_pattern
from mainlobe import frames
from mainlobe.assess.verdicts import tables
from mainlobe.frames import results
from mainlobe.frames.declaration import Frame, figure, names_of, optional, text
from towns import block, save_layer, save_terrain, use_bounds

UNITS = {"_w_m2": "W/m²", "_v_m": "V/m", "_per_deg": "1/°", "_m2": "m²", "_m": "m", "_deg": "°"}
UNITS |= {"_w": "W", "_mhz": "MHz", "_db": "dB", "_dbi": "dBi"}


def declarations():
    """Return every declared frame by its name."""
    found = {}
    for module in pkgutil.iter_modules(frames.__path__):
        for name, value in vars(importlib.import_module(f"mainlobe.frames.{module.name}")).items():
            is_list = name.endswith("BY_NAME")
            for key, alias in value.items() if is_list else [(name, value)]:
                for note in getattr(alias, "__metadata__", ()):
                    if isinstance(note, Frame):
                        found.setdefault(note, f"{module.name}.{key}")
    return {name: frame for frame, name in found.items()}


def test_every_frame_that_crosses_a_boundary_is_as_declared(cli, rules, tmp_path):
    for module in pkgutil.walk_packages(mainlobe.__path__, "mainlobe."):
        if module.name != "mainlobe.__main__":
            importlib.import_module(module.name)
    save_pattern(tmp_path / "vendor.msi")
    blank = dict.fromkeys(["pattern_file", "status", "antenna_length_m", "declared_distance_m"])
    place = {"x_m": ..., "y_m": ..., "latitude": 30, "longitude": 114, "operator": "Red"} | blank
    stations = [
        antenna(**place | {"pattern_file": "vendor.msi", "declared_distance_m": 5}),
        antenna(**place | {"azimuth_deg": 120, "status": "planned", "antenna_length_m": 1}),
        antenna(**place | {"station_id": "T", "latitude": 30.002, "power_w": "?"}),
        antenna(**place | {"station_id": "U", "azimuth_deg": None, "gain_dbi": 60}),
        antenna(**place | {"station_id": "U", "downtilt_deg": None}),
        antenna(**place | {"station_id": "V", "operator": "Blue", "downtilt_deg": -3}),
    ]
    save_book(tmp_path / "s.xlsx", Stations=cells(*stations))
    outline = "POLYGON ((113.999 30, 113.9991 30, 113.9991 30.0001, 113.999 30))"
    save_csv(tmp_path / "b.csv", {"point_id": "B", "footprint": outline, "floors": 2})
    save_csv(tmp_path / "p.csv", measured("30~35", bearing_deg="北侧", name="10层阳台"))
    save_csv(tmp_path / "m.csv", [{"point_id": "P", "e_field_v_m": 1, "height_m": 20}])
    (tmp_path / "banded.yaml").write_text(
        "id: banded\nassume: [{band: n41, values: {loss_db: 1}}]\n", encoding="utf-8"
    )
    save_csv(tmp_path / "a.csv", {"question_id": "Q0", "answer": "1"})
    more = (
        "checks: {each: {scope: antenna}, file: {scope: all, action: document}, "
        "ban: {scope: station, forbidden: yes, when: {any_mhz: [2e4, 3e5]}}, "
        "red: {scope: network, shares: {Red: 1}, of: power}}\nrings: {edges_m: [50]}"
    )
    save_csv(tmp_path / "c.csv", {"mast": "M", "frequency_mhz": "900/1800", "power_w": "20;20;20"})
    save_csv(tmp_path / "masts.csv", antenna(mast="M", frequency_mhz=..., power_w=...))
    (tmp_path / "join.yaml").write_text("id: j\njoin: [{table: c}, {table: masts, key: mast}]")
    save_xlsx(tmp_path / "form.xlsx", 结果=hj972("甲", 52, 结论="合格"))
    save_terrain(tmp_path / "t.tif", [[0, 1], [1, 0]], west=-100, north=100, cell_m=100)
    save_csv(tmp_path / "mast.csv", antenna())
    save_csv(
        tmp_path / "plan.csv",
        {"change": "add", "station_id": "*", "frequency_mhz": 700, "eirp_w": 900},
    )
    save_csv(tmp_path / "twice.csv", [antenna(), antenna(station_id="T", x_m=900)])
    town = [block(-5, -5, 5, 5, 25, "host"), block(-9, 20, 9, 25, 60, "wall"), block(-5, 40, 5, 50)]
    save_layer(tmp_path / "town.gpkg", town, "EPSG:28992")
    (tmp_path / "roof.yaml").write_text("id: r\nextends: cn-gb8702\nmethod: {roof_loss_db: 5}")
    commands = [
        "check mast.csv --buildings town.gpkg --crs town.gpkg=plane --terrain t.tif "
        "--rules roof.yaml --out town --format gpkg --zones",
        "report --run town --station S --out town-pages",
        "enquiry --run town --x 0 --y 45",
        "check c.csv masts.csv --profile join.yaml --keep-column mast --out joined",
        f"check s.xlsx b.csv p.csv m.csv --rules {rules(more).name} --remedies --clearances "
        "--mark-up --split-by operator --format xlsx,geojson --out new --profile banded.yaml",
        "check s.xlsx p.csv --out old --answers a.csv",
        "check mast.csv p.csv --change S:1:power_w=900 --remedies --out trial",
        "check s.xlsx p.csv --plan plan.csv --out planned --split-by operator",
        "explain S --run new",
        "report --run new --station S",
        "report --run new --public",
        "enquiry P --run new",
        "diff new old",
        "compare s.xlsx p.csv --rules cn-gb8702 --rules icnirp-1998",
        "inspect s.xlsx form.xlsx",
        "check form.xlsx --out form --split-by operator",
        "instrument meter.csv --out meter",
        "check mast.csv twice.csv --answers a.csv --out twice",
        "project new year s.xlsx p.csv",
        "check year",
        "project new next s.xlsx --previous year",
        "check next",
        "project status year --out status",
    ]
    (tmp_path / "meter.csv").write_bytes((ROOT / "inputs" / "made-up-meter.csv").read_bytes())
    with Watcher() as watcher, pytest.MonkeyPatch.context() as patch:
        for command in commands:
            run = cli(*command.split())
            assert run.exit_code == 0, run.output
        patch.setattr("mainlobe.assess.scale.partitions.PARTITION_ROWS", 1)
        assert check(antenna(), point()).points.height == 1
        use_bounds(patch)
        assert check(antenna(), block(0, 200, 9, 209, 9)).points["bounded"].all()
    assert "\n".join(sorted(watcher.faults)) == ""
    unused = [name for name, frame in declarations().items() if frame not in watcher.met]
    # These are only parts of other declarations, or stay within one package.
    assert unused == [
        "exposure.EvaluationPlaces",
        "inventory.FiledPoints",
        "network.AntennaDistances",
        "planning.SharedCuts",
        "plans.Blame",
        "zones.SurfaceRows",
        "zones.Cuts",
    ]


def test_the_watcher_notices_a_frame_that_departs_from_its_declaration(monkeypatch):
    monkeypatch.setattr(tables, "POSITION", [*tables.POSITION, pl.lit(1).alias("surprise")])
    monkeypatch.setattr(tables, "worst_position", lambda network: [])
    with Watcher() as watcher:
        check(antenna(), point())
    assert {
        "mainlobe.assess.verdicts.tables.antenna_table() has the undeclared surprise",
        "mainlobe.assess.verdicts.tables.point_table() lacks worst_x_m",
    } <= watcher.faults


def test_a_missing_an_extra_and_a_mistyped_column_are_each_named():
    declared = Frame("", figure("a lobe_{table}", "m", ""), text("b", ""), optional(text("c", "")))
    schema = {"a": pl.Int64, "lobe_0": pl.Float64, "lobe_density": pl.Float64, "d": pl.String}
    assert mismatches(tuple(schema.items()), declared) == [
        "has a as Int64, not Float64",
        "lacks b",
        "has the undeclared d",
    ]


def test_result_tables_have_their_columns_in_the_declared_order(rules):
    answers = pl.DataFrame({"question_id": ["Q0"], "answer": ["1"]})
    result = mainlobe.check(
        ROOT / "inputs" / "filings-2026",
        rules=rules("rings: {edges_m: [50]}"),
        remedies=True,
        clearances=True,
        zones=True,
        answers=answers,
        plan=pl.DataFrame({"change": "set", "station_id": "*", "height_m": 40}),
    )
    found = {name: getattr(result, name).columns for name in result.summary["tables"]}
    assert found == {name: names_of(table) for name, table in results.TABLES_BY_NAME.items()}


def test_every_column_has_a_meaning_and_the_unit_that_its_name_promises():
    for name, frame in declarations().items():
        for column in frame.columns.values():
            assert column.meaning.endswith("."), (name, column.name)
            promised = [unit for ending, unit in UNITS.items() if column.name.endswith(ending)]
            if promised and column.dtype == pl.Float64:
                assert column.unit == promised[0], (name, column.name)
