"""The reply to a resident."""

import math
import random
import re
import shutil
import subprocess
from dataclasses import replace
from functools import partial

import docx
import pytest

import mainlobe
from helpers import NASTY, check, far_field, frame, measured, on_axis, point, save_csv, sector
from mainlobe.assess.review.enquiry import enquire
from mainlobe.report.content.sharing.enquiry import reply_to
from mainlobe.report.web.public import write_public
from mainlobe.report.word.enquiry import writer
from mainlobe.support.messages import language
from towns import ON_EARTH, TOWN, block, random_town

LEVEL = sector(downtilt_deg=0)


def at(x, y):
    return {"latitude": None, "longitude": None, "x_m": x, "y_m": y}


def text_of(result, place, floor=None):
    reply = reply_to(enquire(result._findings, place, floor), result._findings)
    cells = (cell for own in reply.parts.values() for row in (*own.rows, own.lines) for cell in row)
    return "\n".join([reply.place, *map(str, cells)])


def test_a_floor_at_a_position_gets_its_share_of_each_limit_and_its_stations():
    result = check(LEVEL | {"height_m": 28.7, "operator": "Red"}, point(y=900))
    # A person on the tenth floor is 9 x 3 + 1.7 m up, which is on the axis.
    text = text_of(result, at(0, 60), 10)
    ratio = on_axis(40, 18, 60)
    assert f"up to {math.ceil(100 * ratio)}% of the single-project limit" in text
    assert f"up to {math.ceil(100 * ratio * 0.08 / 0.4)}% of the total limit" in text
    assert "predicted to be within" in text and "S\nRed\n60 m to the south" in text
    assert "predicted to be above a limit. Only a measurement" in text_of(result, at(0, 30), 10)
    assert "at ground level. On an upper floor they may be higher" in text_of(result, at(0, 30))


@pytest.mark.parametrize("seed", range(2))
def test_a_position_is_judged_as_a_listed_home_there_would_be(seed):
    stations, buildings = random_town(seed, count=6)
    buildings = [
        {n: own[n] for n in ("point_id", "footprint", "top_height_m")} for own in buildings
    ]
    draw = random.Random(seed)
    places = [(draw.uniform(-60, -1), draw.uniform(0, 150), draw.randint(1, 12)) for _ in range(4)]
    homes = [
        point(x, y, ..., point_id=f"H{n}", floor=floor) for n, (x, y, floor) in enumerate(places)
    ]
    listed = mainlobe.check(*map(frame, (stations, buildings, homes))).points
    findings = check(stations, buildings)._findings
    for (x, y, floor), row in zip(places, listed.tail(4).iter_rows(named=True), strict=True):
        judged = enquire(findings, at(x, y), floor).prediction.judged
        assert (judged["verdict"], judged["worst_ratio"]) == (
            row["verdict"],
            pytest.approx(row["worst_ratio"]),
        )


def test_a_building_is_searched_on_one_floor_or_on_all():
    result = check(
        LEVEL | {"height_m": 10.5}, block(-9, 30, 9, 45, 15, floors=5), rules=far_field()
    )
    findings, nearest = result._findings, on_axis(40, 18, 30)
    ratios = [enquire(findings, 0, floor).prediction.judged["worst_ratio"] for floor in range(1, 6)]
    # The antenna faces the fourth floor, which runs from 9 to 12 m.
    assert ratios[3] == pytest.approx(nearest, rel=0.005) == max(ratios)
    assert ratios[0] < nearest / 4
    inside = enquire(findings, at(8, 44))
    assert inside.point == 0 and inside.prediction.judged["worst_ratio"] == pytest.approx(
        nearest, rel=0.005
    )
    with pytest.raises(mainlobe.MainlobeError, match=r"(?s)no floor 6.* to 5"):
        enquire(findings, 0, 6)


def test_a_position_stands_on_the_runs_terrain():
    given = {"terrain": TOWN / "terrain.tif"}
    hill = {"latitude": 30.0008, "longitude": 114.0033}
    result = mainlobe.check(TOWN / "stations.csv", points=frame(hill | {"floor": 2}), **given)
    judged = enquire(result._findings, hill | {"x_m": None, "y_m": None}, 2).prediction.judged
    assert judged["ground_elevation_m"] > 30
    assert judged["worst_ratio"] == pytest.approx(result.points["worst_ratio"].item())


@pytest.mark.parametrize(
    ("stations", "more", "told"),
    [
        ([LEVEL, sector(station_id="T", power_w=None)], {}, "cannot say yet"),
        ([LEVEL, sector(station_id="T", x_m=None, y_m=None)], {}, "(cannot say yet|may be higher)"),
        (
            LEVEL,
            {"measurements": point(5, 200, 2, point_id="R", e_field_v_m=20)},
            "measurement at or near this place was above",
        ),
        (
            LEVEL,
            {"measurements": point(5, 200, 2, point_id="R", e_field_v_m="?!")},
            "cannot say yet",
        ),
    ],
    ids=["a blank power", "no position", "a high reading nearby", "an unreadable reading nearby"],
)
def test_a_resident_is_never_reassured_against_the_records(stations, more, told):
    more = {name: frame(rows) for name, rows in more.items()}
    text = text_of(check(stations, point(y=900), **more), at(0, 190))
    assert re.search(told, text) and "no further step" not in text


def test_it_says_when_a_figure_was_assumed_and_not_filed():
    assumed = check(LEVEL | {"power_w": None}, point(), assume={"power_w": 5})
    assert ["was assumed" in text_of(own, 0) for own in (assumed, check(LEVEL, point()))] == [
        True,
        False,
    ]


def test_a_plan_is_left_out_and_readings_alone_give_no_prediction():
    planned = sector(station_id="Secret", power_w=2000, status="planned")
    text = text_of(check([LEVEL, planned], point(y=60)), 0)
    assert "Secret" not in text and "predicted to be within" in text
    read = check(measured(20, e_field_v_m=1, date="2026-05-01"), rules="cn-gb8702-monitoring")
    text = text_of(read, 0)
    # 1 V/m is 0.265 microwatts for each square centimetre.
    assert "allow no prediction" in text and "2026-05-01\n0.265 µW/cm²" in text


def test_an_earlier_run_that_took_a_plan_as_built_is_kept_from_the_public(tmp_path):
    findings = check([LEVEL, sector(station_id="T", status="planned")], point())._findings
    earlier = replace(findings, run=replace(findings.run, has_plans_as_built=True))
    for tell in (partial(enquire, earlier, 0), partial(write_public, earlier, tmp_path)):
        with pytest.raises(mainlobe.MainlobeError, match="Run the check again"):
            tell()


def test_the_command_writes_a_new_file_each_time_and_refuses_a_doubtful_place(cli, tmp_path):
    save_csv(tmp_path / "s.csv", ON_EARTH)
    save_csv(tmp_path / "p.csv", {"point_id": NASTY, "latitude": 30.001, "longitude": 114})
    cli("check", "s.csv", "p.csv", "--crs", "p.csv=gcj02", "--format", "csv")
    for _ in range(2):
        assert cli("enquiry", NASTY).exit_code == 0
    first, _ = tmp_path.glob("reply-*.docx")
    assert NASTY[:30] in docx.Document(first).paragraphs[2].text
    refusals = {
        "--latitude 30 --longitude 114": "Say which system",
        "--latitude 114 --longitude 30 --crs wgs84": "Check the order",
        "--latitude 30": "Name one place",
        "--x 5 --y 5": "on the Earth",
        "Nowhere": "no building or point called Nowhere",
        "--latitude 30 --longitude 114 --crs wgs84 --floor 0": "no floor 0",
        f"--latitude 30 --longitude 114 --crs wgs84 --out {first.name}": "exists",
    }
    for arguments, told in refusals.items():
        refused = cli("enquiry", *arguments.split())
        assert (refused.exit_code, told in " ".join(refused.stderr.split())) == (2, True), arguments


@pytest.mark.skipif(not shutil.which("lowriter"), reason="LibreOffice Writer is not installed")
def test_the_longest_reply_prints_on_one_page_in_both_languages(tmp_path):
    stations = [
        sector(
            station_id=f"460-00-123456-{n}",
            name="Made-up Street, north roof",
            operator="A made-up operator, Ltd",
            x_m=9 * n,
            ground_elevation_m=5,
        )
        for n in range(8)
    ]
    stations[-1]["power_w"] = None
    readings = [
        point(
            n,
            70,
            station_id=stations[n]["station_id"],
            point_id=f"R{n}",
            name="Balcony of flat 1502, block 3",
            e_field_v_m=1 + n,
            date="2026-05-01",
        )
        for n in range(5)
    ]
    findings = check(stations, readings)._findings
    for lang in ("en", "zh"):
        with language(lang):
            reply = reply_to(enquire(findings, at(0, 60)), findings)
            writer(reply, findings.run, None)(tmp_path / f"{lang}.docx")
    assert [len(reply.parts[name].rows) for name in ("stations", "readings")] == [5, 3]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--convert-to", "pdf", "--outdir", tmp_path]
    subprocess.run([*command, *tmp_path.glob("*.docx")], check=True, capture_output=True)
    assert [
        len(re.findall(rb"/Type\s*/Page\b", own.read_bytes())) for own in tmp_path.glob("*.pdf")
    ] == [1, 1]
