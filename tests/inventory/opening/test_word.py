"""Word documents, and the reports that cannot be read."""

import zipfile

import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from forms import highest, hj972, hj1151, save_docx, save_xlsx, screen
from helpers import by_id, codes
from mainlobe import MainlobeError
from mainlobe.inventory.opening import files
from mainlobe.inventory.opening.formats import docx

HIGH, LOW = hj972("甲", [50, 52, 54, 51, 53], 0.4), hj1151("乙", 0.5, 0.61)
LIMITS = [["频率范围", "电场强度(V/m)", "功率密度(W/m²)"], ["30MHz～3000MHz", 12, 0.4]]


def test_a_report_with_its_other_tables_and_a_table_that_runs_on(tmp_path):
    report = save_docx(
        tmp_path / "r.docx",
        "监测日期：2026年5月12日",
        [["仪器名称", "型号", "量程"], ["示例场强仪", "X1", "0.2~400V/m"]],
        "表1 公众曝露控制限值",
        LIMITS,
        [["序号", "基站名称", "经度", "纬度", "发射功率(W)"], [1, "甲", 113.1, 23.1, 40]],
        "1、甲基站电磁辐射环境监测",
        HIGH[1:4],
        HIGH[5:],
        "监测结论：各点位均低于限值。",
        "基站名称：乙",
        LOW[5:8],
        "续表",
        LOW[8:],
    )
    result = screen(report, rules="cn-gb8702")
    assert highest(result) == {"甲": ("FAIL", 52), "乙": ("PASS", 0.61)}
    assert (result.points.height, codes(result), result.summary["totals_may_be_low"]) == (4, [], [])
    assert {str(day) for day in result.stations["highest_reading_date"]} == {"2026-05-12"}
    assert by_id(result.declared, "disagrees") == {"甲": True}
    assert result.measurements.select("source_sheet", "source_row").row(-1) == ("#7", 1)


def test_text_is_read_as_word_shows_it(tmp_path):
    def edit(document):
        header, first, second = (row.cells for row in document.tables[0].rows)
        header[2].paragraphs[0].add_run("m").font.name = "Symbol"
        header[2].paragraphs[0].add_run("W/cm")
        header[2].paragraphs[0].add_run("2").font.superscript = True
        first[2].paragraphs[0].add_run("2").font.superscript = True
        second[2].paragraphs[0].add_run("0").font.hidden = True
        for change, text in (("del", "9"), ("ins", ".5")):
            xml = f"<w:{change} {nsdecls('w')}><w:r><w:t>{text}</w:t></w:r></w:{change}>"
            second[2].paragraphs[0]._p.append(parse_xml(xml))

    rows = [["基站名称", "点位代号", "功率密度 "], ["甲", 1, "1.2×10"], ["乙", 1, "4"]]
    result = screen(save_docx(tmp_path / "r.docx", rows, edit=edit))
    assert highest(result) == {"甲": ("FAIL", 120), "乙": ("PASS", 4.5)}


def test_a_table_inside_another_is_read(tmp_path):
    def edit(document):
        inner = document.tables[0].cell(1, 1).add_table(2, 2)
        for cell, text in zip(
            inner._cells, ["点位代号", "功率密度(μW/cm²)", "1", "52"], strict=True
        ):
            cell.text = text

    report = save_docx(tmp_path / "r.docx", [["基站名称", "甲"], ["监测人员", None]], edit=edit)
    assert highest(screen(report)) == {"甲": ("FAIL", 52)}


def test_reports_that_cannot_be_read_make_the_run_incomplete(cli, tmp_path):
    folder = tmp_path / "reports"
    folder.mkdir()
    save_xlsx(folder / "m.xlsx", 结果=LOW)
    (folder / "sealed.pdf").write_bytes(b"%PDF-1.7")
    (folder / "old.doc").write_bytes(b"\xd0\xcf\x11\xe0")
    save_docx(folder / "prose.docx", "经监测，功率密度最大值为 52 μW/cm²。")
    save_docx(folder / "letter.docx", "现将材料报上。")
    summary = screen(folder).summary
    assert summary["files_not_checked"] == ["old.doc", "prose.docx", "sealed.pdf"]
    assert summary["incomplete"] and summary["stations"]["PASS"] == 1
    run = cli("check", folder, "--fail-on", "INCOMPLETE", "--as-of", "2026-06-01")
    said = " ".join(run.stdout.split())
    assert run.exit_code == 1 and "This run is incomplete" in said
    assert "sealed.pdf was not checked" in said and "copy its tables into a workbook" in said
    with pytest.raises(MainlobeError, match="was not checked"):
        screen(folder / "sealed.pdf")


def test_the_limits_of_workbooks_hold_for_word_files_too(tmp_path, monkeypatch):
    report = save_docx(tmp_path / "r.docx", [["点位代号", "功率密度(μW/cm²)"], [1, "9" * 40_000]])
    with pytest.raises(MainlobeError, match="B2, is longer than the limit"):
        screen(report)
    for module, name, words in (
        (docx, "MAX_TEXT_BYTES", "of text and tables"),
        (docx, "MAX_BOOK_CELLS", "cells"),
        (files, "MAX_UNPACKED_BYTES", "unpacks to more"),
    ):
        with monkeypatch.context() as patch, pytest.raises(MainlobeError, match=words):
            patch.setattr(module, name, 1)
            screen(report)
    wide = (
        '<w:tbl><w:tr><w:tc><w:tcPr><w:gridSpan w:val="999999999"/></w:tcPr></w:tc></w:tr></w:tbl>'
    )
    for body, words in (
        (wide, "columns"),
        ("<w:p>", "damaged"),
        (" " * 60_000_000, "times its size"),
    ):
        with zipfile.ZipFile(tmp_path / "x.docx", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("word/document.xml", f"<w:document {nsdecls('w')}>{body}</w:document>")
        with pytest.raises(MainlobeError, match=words):
            screen(tmp_path / "x.docx")


def test_a_cover_table_names_its_station_in_its_conclusion_or_draws_a_warning(tmp_path):
    def report(conclusion):
        cover = [
            ["监测项目", "电磁辐射环境监测"],
            ["监测日期", "2026年5月12日"],
            ["监测结论", conclusion],
        ]
        return screen(save_docx(tmp_path / "r.docx", cover, HIGH[5:]))

    named = report("示例路口基站周围各点位均符合限值要求。")
    assert highest(named) == {"示例路口": ("FAIL", 52)}
    assert by_id(named.declared, "disagrees") == {"示例路口": True}
    assert "no-station" in codes(report("各点位均符合限值要求。"))


def test_a_cell_that_spans_a_negative_number_of_columns_is_damage(tmp_path):
    def edit(document):
        document.tables[0].cell(1, 0)._tc.grid_span = 2
        document.tables[0]._tbl.tr_lst[1].tc_lst[0].tcPr.gridSpan.val = -3

    with pytest.raises(MainlobeError, match=r"damaged or incomplete \(table #1, row 2\)"):
        screen(save_docx(tmp_path / "r.docx", HIGH, edit=edit))
