"""Every output of a plan or a trial says that it is one, with the filed and the new value."""

import re
import sqlite3
import zipfile
from contextlib import closing

import polars as pl
import pytest

import mainlobe
from helpers import frame, point, save_csv, sector
from mainlobe.support.messages import language, say

EARTH = {"x_m": ..., "y_m": ..., "longitude": 10}
ALPHA = sector(station_id="A", operator="Alpha", latitude=50, downtilt_deg=0, **EARTH)
HOME = point(point_id="H", latitude=50.0003, **EARTH)


def text_of(path):
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as package:
            parts = (package.read(name) for name in package.namelist() if name.endswith(".xml"))
            return re.sub("<[^>]*>", "", b"".join(parts).decode())
    if path.suffix == ".gpkg":
        with closing(sqlite3.connect(path)) as database:
            return str(database.execute("select * from stations").fetchall())
    return (
        pl.read_parquet(path).write_csv() if path.suffix == ".parquet" else path.read_text("utf-8")
    )


@pytest.mark.parametrize(
    ("lang", "given", "values"),
    [
        ("en", ["--change", "A:1:power_w=4"], "power from 40 W as filed to 4 W"),
        ("zh", ["--plan", "plan.csv"], "功率由申报的 40 W 改为 4 W"),
    ],
)
def test_a_failing_station_is_never_shown_as_passing_with_no_word_of_the_trial(
    cli, tmp_path, lang, given, values
):
    save_csv("s.csv", ALPHA), save_csv("p.csv", HOME)
    save_csv("plan.csv", {"方案变更": "调整", "基站编号": "A", "功率（W）": 4})
    formats = ["--format", "xlsx,csv,parquet,geojson,kml,gpkg,docx", "--split-by", "operator"]
    printed = [
        cli("check", "s.csv", "p.csv", *given, *formats, "--lang", lang),
        *(cli("explain", name) for name in "AH"),
        cli("diff", "outputs", "outputs", "--out", "d", "--lang", lang),
    ]
    assert cli("report").exit_code == 0
    with language(lang):
        statement, declared = say("conclusion.trial"), say("digest.basis-nominal")
    texts = {f"printed {n}": run.stdout for n, run in enumerate(printed)}
    out = tmp_path / "outputs"
    tables = [
        out / f"{n}.{kind}" for n in ("stations", "antennas", "plan") for kind in ("csv", "parquet")
    ]
    papers = [
        *out.glob("results.*"),
        out / "summary.json",
        *out.glob("[bd]*/*"),
        *out.glob("report/*.html"),
    ]
    texts |= {path.name: text_of(path) for path in papers}
    assert len(texts) == 14

    def has(words, text):
        return "".join(words.split()) in "".join(text.split())

    for name, text in texts.items():
        assert has(statement, text) and has(values, text) and not has(declared, text), name
    for path in tables:
        assert has(values, text_of(path)), path.name
    for name in ("stations", "points"):
        row = pl.read_csv(out / f"{name}.csv").row(0, named=True)
        assert (row["before_verdict"], row["verdict"]) == ("FAIL", "PASS")


@pytest.mark.parametrize("has_own_plan", [False, True])
def test_no_letter_or_workbook_tells_an_operator_of_anothers_plan(tmp_path, has_own_plan):
    # Beta gives 0.4 of the limit at the home, and Alpha's planned unit 0.9.
    beside = {
        "frequency_mhz": 3600,
        "v_beamwidth_deg": 9,
        "height_m": 20,
        "downtilt_deg": 0,
        "power_w": ...,
        "gain_dbi": ...,
    }
    rows = [
        sector(station_id="OLD", operator="Beta", eirp_w=20000, **beside),
        sector(station_id="NEW", operator="Alpha", eirp_w=45000, status="planned", **beside),
    ]
    rows += [sector(station_id="FAR", operator="Beta", x_m=9000, status="planned")] * has_own_plan
    result = mainlobe.check(
        frame(rows), frame(point(0, 20, 20)), rules="icnirp-2020", remedies=True
    )
    result.write(tmp_path, "docx", split_by="operator")
    for path in (*tmp_path.glob("*/*2-Beta.*"),):
        text = text_of(path)
        assert "is predicted to exceed" not in text and "Cut the power" not in text
        assert "NEW" not in text and "1.29" not in text
        assert ("trial of a plan" in text) == has_own_plan
    assert len(list(tmp_path.glob("*/*2-Beta.*"))) == 2
    letter = text_of(tmp_path / "documents" / "letter-1-Alpha.docx")
    assert "Fits at a lower power" in letter and "every planned antenna" in letter
