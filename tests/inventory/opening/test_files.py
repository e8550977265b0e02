"""Kinds of file, dialects of text, folders, and what is refused."""

import zipfile

import polars as pl
import pytest

import mainlobe
from books import ROWS, write_ods, write_xls, write_xlsb, write_xlsx
from helpers import antenna, cells, codes, only, point, save_book, save_csv
from mainlobe.inventory.opening import files
from mainlobe.inventory.structures import sheet


@pytest.mark.parametrize("write", [write_xlsx, write_xls, write_xlsb, write_ods])
def test_every_kind_of_workbook_shows_merges_errors_and_hidden_rows(tmp_path, write):
    write(tmp_path / "misnamed.csv")
    result = mainlobe.check(tmp_path / "misnamed.csv")
    assert result.antennas.select("station_id", "power_w", "height_m").rows() == [
        ("007", 40.5, 30),
        ("007", 20, None),
    ]
    assert result.problems.select("code", "cell").rows() == [
        ("error-cell", "F3"),
        ("hidden-rows", None),
    ]


def test_a_stray_cell_in_a_binary_workbook_is_refused_by_name(tmp_path):
    write_xlsb(tmp_path / "a.xlsb", {0: ROWS[0], 1_048_575: [None] * 16_383 + ["x"]})
    with pytest.raises(mainlobe.MainlobeError, match="XFD1048576"):
        mainlobe.check(tmp_path / "a.xlsb")


def test_parquet_keeps_whole_ids_whole(tmp_path):
    pl.DataFrame([antenna(station_id=1001843867.0)]).write_parquet(tmp_path / "a.dat")
    assert only(mainlobe.check(tmp_path / "a.dat").stations)["station_id"] == "1001843867"


@pytest.mark.parametrize(
    ("encoding", "separator", "end", "name"),
    [
        ("utf-8", ",", "\n", "北门"),
        ("utf-8-sig", ";", "\r\n", "北门"),
        ("utf-16", "\t", "\r\n", "北门"),
        ("utf-16-le", "|", "\r", "北门"),
        ("gb18030", ",", "\r\n", "北门𠀀"),
        ("cp1252", ";", "\n", "École d’été"),
    ],
)
def test_dialects_of_text(tmp_path, encoding, separator, end, name):
    lines = [ROWS[0], ["007", name, "2600", "40.5" if separator == "," else "40,5", "15", "30"]]
    path = tmp_path / "b[1].csv"
    path.write_bytes(end.join(map(separator.join, lines)).encode(encoding))
    result = mainlobe.check(path)
    assert (only(result.stations)["name"], only(result.antennas)["power_w"]) == (name, 40.5)


def test_the_user_can_name_the_encoding(tmp_path):
    path = tmp_path / "a.csv"
    path.write_bytes((",".join(ROWS[0]) + "\n1,Москва,900,20,15,30").encode("cp1251"))
    assert only(mainlobe.check(path, encoding="cp1251").stations)["name"] == "Москва"


def test_a_line_with_a_cell_too_many_is_not_trusted(tmp_path):
    (tmp_path / "a.csv").write_text(
        ",".join(ROWS[0]) + "\n1,Hall,900,20,15,30\n2,Hall, 700,900,20,15,30"
    )
    result = mainlobe.check(tmp_path / "a.csv")
    assert codes(result, "error") == ["long-row"]
    assert result.antennas["limit_w_m2"].to_list() == [pytest.approx(0.08), None]


def test_a_folder_is_read_to_its_depth_without_lock_files_or_results(tmp_path):
    (tmp_path / "north").mkdir()
    save_book(tmp_path / "north" / "a.xlsx", S=cells(antenna(station_id="A")))
    save_csv(tmp_path / "b.csv", antenna(station_id="B"))
    (tmp_path / "north" / "~$a.xlsx").write_bytes(b"\x05owner")
    (tmp_path / "photo.png").write_bytes(b"\x89PNG")
    mainlobe.check(tmp_path).write(tmp_path / "out", "xlsx,csv", mark_up=True)
    result = mainlobe.check(tmp_path, tmp_path / "b.csv")
    assert sorted(result.antennas["source_file"]) == ["b.csv", "north/a.xlsx"]
    assert result.problems.filter(severity="info").select("code", "file").rows() == [
        ("not-a-table", "photo.png")
    ]
    assert result.summary["totals_may_be_low"] == []


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "is empty"),
        (b"%PDF-1.7 text", "not a spreadsheet"),
        (bytes(range(256)) * 9, "not a spreadsheet"),
        (b"<html><table><tr><td>station_id", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"PAR1 cut short", "damaged"),
        (files.OLE + b"cut short", "damaged"),
        (files.OLE + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"a," * 2000, "1,024"),
        (b"station_id,power_w\n1," + b"9" * 40_000, "cell B2"),
        (b'station_id,power_w\n"1,2\n3,4', "line 2"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_file_and_the_cause(cli, tmp_path, content, words):
    (tmp_path / "bad.xls").write_bytes(content)
    run = cli("check", "bad.xls")
    assert run.exit_code == 2
    assert "bad.xls" in run.stderr and words in run.stderr


def test_a_workbook_that_is_mostly_repetition_is_not_unpacked(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * 51_000_000)
    with pytest.raises(mainlobe.MainlobeError, match="200 times"):
        mainlobe.check(tmp_path / "a.xlsx")


@pytest.mark.parametrize(
    ("module", "limit", "words"),
    [
        (files, "MAX_FILE_BYTES", "larger than"),
        (files, "MAX_UNPACKED_BYTES", "unpacks"),
        (sheet, "MAX_ROWS", "rows"),
    ],
)
def test_each_limit_is_enforced(tmp_path, monkeypatch, module, limit, words):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(mainlobe.MainlobeError, match=words):
        mainlobe.check(save_book(tmp_path / "a.xlsx", S=cells(antenna()), P=cells(point())))
