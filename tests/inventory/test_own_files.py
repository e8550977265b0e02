"""Whatever Mainlobe wrote is read only for its answers, wherever it lies."""

import shutil
import subprocess
import zipfile

import docx
import openpyxl
import pytest

import mainlobe
from helpers import ROOT, by_id, cells, codes, only, save_book
from mainlobe import MainlobeError
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.support.messages import in_every_language
from released.describe import every_table, run
from year import OVER_W, answering, filed, home, station


@pytest.fixture
def filings(tmp_path):
    filed(tmp_path, "in/a.csv", station(1, OVER_W, downtilt_deg=None))
    return filed(tmp_path, "in/p.csv", home(1, category="home")).parent


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_no_file_of_results_is_read_as_a_filing(filings, tmp_path, lang):
    every_table(out := tmp_path / "out", lang)
    formats = ["--format", "csv,geojson,kml,gpkg,docx", "--lang", lang]
    run("check", ROOT / "inputs" / "filings-2026", "--remedies", "--out", out / "more", *formats)
    run("project", "new", out / "year", filings)
    run("check", out / "year")
    run("project", "status", out / "year", "--out", out, "--format", "xlsx,csv")
    files = [
        p for p in out.rglob("*.*") if not {"year", "record"} & set(p.parts) and p.name[0] != "."
    ]
    files = [
        p
        for p in files
        if p.stem not in ("template", "answers") and not p.stem.startswith("site-1")
    ]
    assert len(files) > 70
    for number, path in enumerate(files):
        shutil.copy(path, filings / f"{number}{path.suffix}")
    result = mainlobe.check(filings)
    assert [each["file"] for each in result.summary["inputs"]] == ["a.csv", "p.csv"]
    assert result.summary["totals_may_be_low"] == []
    assert codes(result) == ["stale-answer"]  # The table of answers used has one, to no question.


def without_keywords(path):
    """Make a file as the second release wrote it, with no mark among its properties."""
    with zipfile.ZipFile(path) as package:
        members = {name: package.read(name) for name in package.namelist()}
    with zipfile.ZipFile(path, "w") as package:
        for name, content in members.items():
            package.writestr(name, content.replace(b"mainlobe-results", b""))


@pytest.mark.parametrize("lang", ["en", "zh"])
@pytest.mark.parametrize("is_marked", [True, False])
def test_a_returned_letter_gives_its_answer_and_no_homes(filings, tmp_path, lang, is_marked):
    mainlobe.check(filings, lang=lang).write(tmp_path / "out", "docx")
    letter = docx.Document(tmp_path / "out" / "documents" / "letter-1-Alpha.docx")
    asked = next(table for table in letter.tables if table.cell(1, 0).text.startswith("Q"))
    asked.rows[1].cells[-1].text = "14"
    for paragraph in letter.paragraphs if is_marked else []:
        paragraph.text = ""
    letter.save(filings / "reply.docx")
    if not is_marked:
        without_keywords(filings / "reply.docx")
    result = mainlobe.check(filings)
    assert by_id(result.points) == {"P1": "FAIL"} and only(result.answered)["used"]


@pytest.fixture
def reply(filings, tmp_path):
    mainlobe.check(filings).write(tmp_path / "out", [], split_by="operator")
    book = openpyxl.load_workbook(tmp_path / "out" / "by-operator" / "1-Alpha.xlsx")
    book["Questions"].cell(2, [cell.value for cell in book["Questions"][1]].index("Answer") + 1, 14)
    return book


@pytest.mark.parametrize("given_as", ["files", "points", "measurements"])
def test_a_reply_is_one_whatever_option_names_it_and_whichever_sheets_are_left(
    filings, reply, tmp_path, given_as
):
    del reply["Summary"], reply["Details"]
    reply.save(path := tmp_path / "reply.xlsx")
    result = (
        mainlobe.check(filings, path)
        if given_as == "files"
        else mainlobe.check(filings, **{given_as: path})
    )
    assert (by_id(result.points), result.antennas.height, result.measurements) == (
        {"P1": "FAIL"},
        1,
        None,
    )
    with pytest.raises(MainlobeError, match="read only for its answers"):
        mainlobe.check(path)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_the_mark_survives_libreoffice(filings, reply, tmp_path, kind):
    if kind != "xls":  # The keywords of that old format are not read, but its title is.
        del reply["Summary"], reply["Details"]
    reply.save(tmp_path / "reply.xlsx")
    own_settings = f"-env:UserInstallation={(tmp_path / 'office').as_uri()}"
    command = ["soffice", own_settings, "--headless", "--convert-to", kind, "--outdir", filings]
    subprocess.run([*command, tmp_path / "reply.xlsx"], check=True, capture_output=True)
    result = mainlobe.check(filings)
    assert (by_id(result.points), result.antennas.height) == ({"P1": "FAIL"}, 1)


def test_a_table_that_was_added_to_a_reply_is_not_dropped_in_silence(filings, reply):
    for row in cells(station(2)):
        (reply["New"] if "New" in reply else reply.create_sheet("New")).append(row)
    reply.save(filings / "reply.xlsx")
    result = mainlobe.check(filings)
    assert codes(result) == ["added-sheet"] and "[New]" in result.summary["totals_may_be_low"][0]


def test_a_filing_with_its_questions_pasted_in_is_read_as_both(filings):
    answer = answering(mainlobe.check(filings), "missing-tilt", "14").row(0, named=True)
    (filings / "a.csv").unlink()
    save_book(
        filings / "a.xlsx", Cells=cells(station(1, OVER_W, downtilt_deg=None)), Asked=cells(answer)
    )
    assert by_id(mainlobe.check(filings).stations) == {"S1": "FAIL"}


def test_a_filing_with_the_answers_in_further_columns_is_still_a_filing(filings):
    answer = answering(mainlobe.check(filings), "missing-tilt", "14").row(0, named=True)
    filed(filings, "a.csv", station(1, OVER_W, downtilt_deg=None) | answer)
    assert by_id(mainlobe.check(filings).stations) == {"S1": "FAIL"}


def test_readings_that_were_added_to_a_letter_are_not_dropped_in_silence(filings, tmp_path):
    mainlobe.check(filings).write(tmp_path / "out", "docx")
    letter = docx.Document(tmp_path / "out" / "documents" / "letter-1-Alpha.docx")
    table = letter.add_table(2, 3)
    for cell, text in zip(
        table._cells, ["序号", "点位", "功率密度(μW/cm²)", "1", "楼顶", "52"], strict=True
    ):
        cell.text = text
    letter.save(filings / "reply.docx")
    assert codes(mainlobe.check(filings)) == ["added-sheet"]


def test_a_profile_among_the_files_is_used_and_a_rule_set_only_if_it_is_named(filings):
    filed(filings, "a.csv", station(1, ..., XQ=46))
    (filings / "own.yaml").write_text("id: own\ncolumns: {power_dbm: XQ}")
    (filings / "idle.yaml").write_text("id: idle\ncolumns: {power_dbm: ZZ}")
    (filings / "faulty.yaml").write_text("id: faulty\ncolumns: {powr: XQ}")
    (filings / "lax.yaml").write_text("id: lax\nextends: icnirp-1998")
    result = mainlobe.check(filings)
    assert by_id(result.stations) == {"S1": "FAIL"} and codes(result) == ["faulty-profile"]
    assert "rule-set-file" in codes(result, "info")
    assert by_id(mainlobe.check(filings, filings / "lax.yaml").stations) == {"S1": "PASS"}


def test_the_signs_of_our_files_are_those_that_are_written_today():
    known = data("own_files")
    for key in ("conclusion.estimate", "conclusion.readings"):
        assert set(in_every_language(key)) <= set(known["sentences"])
    for name, headers in known["answers"].items():
        assert set(in_every_language(f"column.{name}")) <= set(headers)
