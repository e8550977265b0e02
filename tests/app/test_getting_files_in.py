"""Files, columns, settings and the choice of a rule set, in a real browser."""

import io
import mimetypes
import re
import sys

import openpyxl
import pytest
from polars.testing import assert_frame_equal

from helpers import DISTRICT, ROOT, SHARED, by_id, cells, on_axis, point, save_pattern, sector
from mainlobe.app.controls import without_options
from mainlobe.app.server import create_app
from mainlobe.support.messages import blanks_of, language, say, section
from mainlobe.support.sentences import flag

# It gives 2.8 times its limit at the home.
OVER, HOME = sector(downtilt_deg=0), point(y=30)
ON_EARTH = {"x_m": ..., "y_m": ...}


def book(**sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in cells(*rows):
            sheet.append(row)
    made.save(saved := io.BytesIO())
    return saved.getvalue()


def choice_for(tab, header):
    return tab.locator(f".columns tr:has(td:text-is('{header}'))")


def test_every_unreadable_file_is_named_at_once_and_the_good_one_runs(tab):
    # An encrypted workbook is a compound file that holds a stream of this name.
    locked = bytes.fromhex("D0CF11E0A1B11AE1") + "EncryptedPackage".encode("utf-16-le") + bytes(999)
    picture = ROOT / "docs" / "images" / "app.png"
    files = {"good.xlsx": DISTRICT, "site.png": picture, "empty.csv": b"", "locked.xlsx": locked}
    told = ["empty.csv is empty", "locked.xlsx is protected by a password"]
    shown = tab.add(files)
    assert all(words in shown for words in [*told, "site.png: kept, but not read"])
    for shown in (tab.open("/columns"), tab.run()):
        assert all(words in shown for words in told)
    assert "This run is incomplete" in shown and "Of the 10 stations" in shown


def register():
    """Return two made-up rows in ANATEL's layout that differ only in unread columns."""
    row = {
        "NumEstacao": 1, "NomeEntidade": "A", "FreqTxMHz": 2600, "PotenciaTransmissorWatts": 10,
        "GanhoAntena": 18, "Latitude": -5.8, "Longitude": -35.2, "AlturaAntena": 30, "Azimute": 0,
        "AnguloElevacao": 0, "AnguloMeiaPotenciaAntena": 65, "ClassInfraFisica": "Greenfield",
        "EnderecoEstacao": "Rua 1", "CodEquipamentoTransmissor": "x", "_id": "a",
    }  # fmt: skip
    return [row, row | {"CodEquipamentoTransmissor": "y", "_id": "b"}]


@pytest.mark.parametrize("source", ["made up", "Natal"])
def test_naming_a_column_of_a_register_changes_only_the_names(tab, user, source):
    if source == "Natal" and not SHARED.is_dir():
        pytest.skip("the public data files are not beside this checkout")
    rows = register() if source == "made up" else SHARED / "brazil" / "anatel-natal.csv"
    home = point(latitude=-5.79973, longitude=-35.2, **ON_EARTH)
    user.check({"anatel.csv": rows, "homes.csv": home})
    before = user.work.run.findings
    # Both carriers together give 1.4 times the limit at the home, 30 m away.
    assert source == "Natal" or before.stations["verdict"].item() == "FAIL"
    tab.open("/columns")
    choice_for(tab, "EnderecoEstacao").locator("select").select_option("name")
    assert "anatel-columns.yaml" in tab.follow(
        ".columns >> xpath=ancestor::form >> .actions button"
    )
    user.post("/run")
    after = user.work.run.findings
    assert after.stations["name"].count() > 0 == before.stations["name"].count()
    assert_frame_equal(after.stations.drop("name"), before.stations.drop("name"))
    assert_frame_equal(after.antennas, before.antennas)


def test_a_skipped_sheet_goes_from_its_own_file_only(tab, user):
    stray = book(Sheet1=[OVER | {"station_id": "Stray", "x_m": 5000}])
    user.upload({"filing.xlsx": book(Sheet1=[OVER]), "homes.csv": HOME, "stray.xlsx": stray})
    tab.open("/columns")
    tab.follow(".places form:has-text('stray.xlsx') button")
    tab.run()
    assert by_id(user.work.run.findings.stations) == {"S": "FAIL"}
    assert "stray" not in tab.inner_text(".made")
    assert "Skipped sheet: Sheet1 (stray.xlsx)" in tab.inner_text(".rests-on")
    tab.follow("[name=take_back]")
    assert by_id(user.work.run.findings.stations) == {"S": "FAIL", "Stray": "PASS"}


def test_a_kind_alone_is_corrected_and_each_correction_is_taken_back_by_itself(tab, user):
    homes = {"station_id": "S", "operator": "Red", "x_m": 0, "y_m": 30, "height_m": 30}
    odd = {"XQ": 40, "ZZ": "Roof", "power_w": ..., "operator": "Red"}
    user.upload({"Homes 2026.csv": homes, "s.csv": sector(**odd)})
    tab.open("/columns")
    assert user.work.reading.layouts[0].kind == "stations"
    tab.locator("[name=kind]").first.select_option("points")
    assert "Homes-2026-columns.yaml" in tab.follow(".actions button")
    assert [own.kind for own in user.work.reading.layouts] == ["points", "stations"]

    for header, meaning in (("XQ", "power_w"), ("ZZ", "name")):
        choice_for(tab, header).locator("select").select_option(meaning)
        tab.follow(tab.locator(".actions button").last)
    tab.follow(choice_for(tab, "XQ").locator("button"))
    assert user.work.reading.layouts[1].profile["columns"] == {"name": {"from": ["ZZ"]}}
    tab.follow("button:text('Take back the last save')")
    assert set(user.work.reading.layouts[1].profile["columns"]) == {"power_w", "name"}
    assert user.work.reading.layouts[0].kind == "points"


def test_what_is_typed_outlasts_a_refusal_and_another_step_until_it_is_saved(tab, user):
    user.upload({"s.csv": sector(power_w=..., XQ=40, ZZ=46)})
    tab.open("/rules")
    tab.select_option("[name=rules]", "icnirp-1998")
    tab.click("summary")
    tab.fill("[name=crs]", "a=b=c\nd\ne")
    tab.follow("button.primary")
    assert tab.locator(".notice.error").count() == 1
    tab.open("/columns")
    boxes = [choice_for(tab, header).locator("select") for header in ("XQ", "ZZ")]
    for box, meaning in zip(boxes, ("power_w", "power_dbm"), strict=True):
        box.select_option(meaning)
    assert "cannot hold the same" in tab.follow(".actions button")
    tab.open("/")
    tab.fill("[name=operator]", "Red")
    assert "not saved yet" in tab.open("/columns")
    assert [box.input_value() for box in boxes] == ["power_w", "power_dbm"]
    boxes[1].select_option("")
    assert "not saved yet" not in tab.follow(".actions button")
    assert [box.input_value() for box in boxes] == ["", ""]
    tab.open("/")
    assert tab.input_value("[name=operator]") == "Red"
    tab.open("/rules")
    assert [tab.input_value(f"[name={n}]") for n in ("rules", "crs")] == [
        "icnirp-1998",
        "a=b=c\nd\ne",
    ]
    tab.click("text=Discard it")
    tab.open("/rules")
    assert tab.input_value("[name=crs]") == ""


def test_a_rule_set_is_tried_on_the_example_and_a_filing_is_kept_apart(tab, user):
    tab.open("/")
    tab.follow("form[action^='/example'] button")
    assert "made-up-district.xlsx" in tab.add({"own.yaml": b"id: own\nextends: icnirp-1998"})
    shown = tab.add({"mine.csv": OVER})
    assert "new project" in shown and "made-up-district.xlsx" not in shown


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_a_message_has_its_control_in_place_and_the_value_shows_by_the_conclusion(tab, user, lang):
    user.work.lang = lang
    blank = sector(station_id="T", x_m=900, power_w=None)
    user.check({"s.csv": sector(downtilt_deg=0, power_w=...), "t.csv": blank, "homes.csv": HOME})
    shown = tab.open("/summary")
    assert "--" not in shown.replace("mainlobe check .", "") and "None" not in shown
    tab.fill(".alarm .control [name=value]", "40")
    tab.follow(".alarm .control button")
    findings = user.work.run.findings
    assert findings.points["worst_ratio"].item() == pytest.approx(on_axis(40, 18, 30), rel=0.02)
    # The value was given for one file, so the other's blank is still open.
    assert by_id(findings.stations) == {"S": "FAIL", "T": "INCOMPLETE"}
    assert re.search(r"\b40\b", tab.inner_text(".rests-on"))


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_no_message_that_the_app_can_show_keeps_an_option_of_the_command_line(lang):
    # The app has none of these options, so it never gives the messages about them.
    elsewhere = "out|format|mark-up|plot|all|run|tolerance|scheduler|keep-column|templates"
    elsewhere += "|change|port|folder|public|station"
    named = {"field": "gain", "name": "a.csv", "file": "a.csv", "old": "b.csv", "count": 2}
    blanks, seen = {"options": flag("--crs")} | named, 0
    with language(lang):
        for group in ("problem", "needs", "error", "doubt", "inspect", "project", "gap"):
            for key in section(group):
                inner = [own for own in blanks_of(f"{group}.{key}") if "." in own]
                every = set().union(*map(blanks_of, [f"{group}.{key}", *inner]))
                own = {name: blanks.get(name, 1) for name in every if name.isidentifier()}
                text = say(f"{group}.{key}", **own)
                is_elsewhere = re.search(f"--({elsewhere})\\b", text, re.ASCII)
                if "--" not in text or is_elsewhere or key == "two-rule-sets":
                    continue
                words, controls = without_options(text, "a.csv")
                assert "--" not in words and "mainlobe " not in words and controls, key
                seen += 1
    assert seen > 35


def test_a_name_that_looks_like_an_option_stays_as_it_is(user):
    names = {"station_id": "--crs a.csv=gcj02", "name": "Mast 3 --unit a=b"}
    user.check({"s.csv": OVER | names})
    assert all(f">{name}<" in user.get("/tables/stations") for name in names.values())


def test_the_released_addresses_skip_a_sheet_and_take_that_back(user):
    user.upload({"s.xlsx": book(One=[OVER]), "t.xlsx": book(One=[HOME])})
    user.post("/columns/1/skip")
    assert [own.kind for own in user.work.reading.layouts] == ["stations", ""]
    user.post("/undo", kind="skip_sheet", place=0)
    user.get("/columns")
    assert [own.kind for own in user.work.reading.layouts] == ["stations", "points"]


@pytest.mark.parametrize(
    ("files", "suggested"),
    [
        ({"anatel.csv": register()}, ["br"]),
        ({"s.csv": sector(latitude=43.8, longitude=87.6, **ON_EARTH)}, ["cn-gb8702", "ru-sanpin"]),
        ({"监测.xlsx": ROOT / "inputs/made-up-reports/hj972.xlsx"}, ["cn-gb8702-monitoring"]),
        ({"s.csv": OVER}, []),
    ],
    ids=["Natal", "Urumqi", "Chinese readings", "a plane"],
)
def test_the_user_chooses_the_rule_set_with_a_suggestion(tab, user, files, suggested):
    user.upload(files)
    tab.open("/status")
    tab.follow("main .button.primary")
    offered = tab.locator("[data-choose]")
    assert [own.get_attribute("data-choose") for own in offered.all()] == suggested
    assert not tab.evaluate("document.querySelector('.fields').checkValidity()")
    if suggested == ["br"]:
        offered.click()
        assert "outside the country" not in tab.follow("button.primary")
        assert user.work.run.findings.run.rules.id == "br"
        assert "outside the country" in tab.run("cn-gb8702")


def test_the_scripts_keep_their_type_whatever_the_system_says(tab, user):
    mimetypes.add_type("text/plain", ".js")
    create_app(user.work, user.guard)
    assert "s.csv: tables to check" in tab.add({"s.csv": OVER})


def test_a_long_name_is_kept_and_any_change_of_a_name_is_told(tab, user, tmp_path):
    name = "Made-up_antenna_" + "1695-2690_" * 6 + "02T.msi"
    save_pattern(tmp_path / name)
    files = {"s.csv": sector(pattern_file=name), name: tmp_path / name, "图" * 90 + ".png": b"x"}
    assert re.search("图+.png is kept as 图+…图+.png", tab.add(files | {"homes.csv": HOME}))
    user.post("/run")
    assert user.work.run.findings.antennas["pattern_file"].item() == name


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such limit")
def test_more_large_files_are_taken_than_may_be_open_at_once(tab, user):
    import resource

    import psutil

    tab.open("/")
    was = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (psutil.Process().num_fds() + 25, was[1]))
    try:
        with tab.expect_navigation():
            tab.evaluate(
                """() => {
                    const dataTransfer = new DataTransfer();
                    for (let n = 0; n < 40; n++) {
                        dataTransfer.items.add(new File([new Uint8Array(520000)], `${n}.jpg`));
                    }
                    dispatchEvent(new DragEvent("drop", {dataTransfer}));
                }"""
            )
        tab.text()
    finally:
        resource.setrlimit(resource.RLIMIT_NOFILE, was)
    assert len(user.work.contents.entries) == 40
