"""Whatever a user calls a thing, every format holds that very text, and stays valid."""

import csv
import io
import json
import random
import sqlite3
from contextlib import closing
from html.parser import HTMLParser
from xml.etree import ElementTree

import docx
import fastexcel
import openpyxl
import polars as pl
import pytest
from openxml_audit import OpenXmlValidator
from PIL import Image

import mainlobe
from helpers import DISTRICT, cells, point, save_book, sector
from mainlobe.report.workbooks import saving

STARTS = ["<r>", "<r><t>", "=", "+", "-", "@", "'", '"', "<![CDATA[", "{{", "{%", "<!--", "&", "#"]
MIDDLES = [
    "A & B", "</t></r></si><si><r><t>", "]]>", "&amp;", "&#65;", "{}", "{0}", "${1}", "\\1", "%s",
    "</script>", "<b>", "[/x]", "[b]", "中山路", "😀", "1+1", "--crs", "{_{", ";", ",", "\\", "é",
]  # fmt: skip
ENDS = ["</r>", "</t></r>", "}}", "%}", "-->", '"', "\\", "x"]
EVERY = "xlsx,csv,parquet,geojson,kml,gpkg,docx"


def made_up_text(draw, number):
    return f"{draw.choice(STARTS)}{draw.choice(MIDDLES)}n{number}n{draw.choice(ENDS)}"


def faults(path):
    """Return what an OOXML validator finds. Excel reads inline strings, of which it only warns."""
    found = OpenXmlValidator().validate(path).errors
    return [own.description for own in found if "inline-string" not in own.description]


def in_workbook(path):
    book = openpyxl.load_workbook(path)
    every = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell.value for cell in every if cell.data_type == "f"]
    return [cell.value for cell in every if isinstance(cell.value, str)]


def in_document(path):
    paragraphs = docx.Document(path).element.xpath("//w:p")
    return ["".join(own.xpath(".//w:t/text()")) for own in paragraphs]


def in_page(path):
    found, parser = [], HTMLParser()
    parser.handle_data = found.append
    parser.feed(path.read_text("utf-8"))
    return found


def in_csv(path):
    rows = list(csv.reader(io.StringIO(path.read_text("utf-8-sig"), newline="")))
    texts = [cell for row in rows for cell in row]
    assert not [text for text in texts if text.startswith(("=", "@"))]
    return texts


def in_geopackage(path):
    with closing(sqlite3.connect(path)) as file:
        rows = [*file.execute("SELECT * FROM stations"), *file.execute("SELECT * FROM points")]
    return [cell for row in rows for cell in row if isinstance(cell, str)]


def in_geojson(path):
    features = json.loads(path.read_bytes())["features"]
    return [str(value) for own in features for value in own["properties"].values()]


def in_kml(path):
    return [own.text for own in ElementTree.parse(path).iterfind(".//{*}name")]


@pytest.mark.parametrize(("seed", "lang", "long_rows"), [(1, "en", 500), (2, "zh", 0)])
def test_users_text_comes_back_from_every_format(cli, tmp_path, monkeypatch, seed, lang, long_rows):
    monkeypatch.setattr(saving, "LONG_ROWS", long_rows)
    monkeypatch.setattr("mainlobe.report.word.sites.MOST_SITES", 1)
    draw = random.Random(seed)
    ids = ["<r>A & B</r>", "<r><t>a</t></r></si><si><r><t>b</t></r>"]
    ids += [made_up_text(draw, n) for n in range(14)]
    places = [made_up_text(draw, n) for n in range(100, 116)]
    operator, header = "<r>Red & Co</r>", "<r>Ticket & more</r>"
    earth = {"x_m": ..., "y_m": ..., "longitude": 10}
    stations = [
        sector(station_id=own, operator=operator, latitude=50 + n / 10, **earth) | {header: own}
        for n, own in enumerate(ids)
    ]
    points = [
        point(point_id=own, latitude=50.0003 + n / 10, z=28, **earth)
        for n, own in enumerate(places)
    ]

    def as_text(book):  # openpyxl would take some of these for formulas.
        for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row):
            cell.data_type = "s" if cell.data_type == "f" else cell.data_type

    save_book(tmp_path / "in.xlsx", as_text, Stations=cells(*stations), Points=cells(*points))
    options = ["--keep-column", header, "--split-by", "operator", "--mark-up", "--lang", lang]
    for command in (
        ["check", "in.xlsx", "--format", EVERY, *options],
        ["report", "--station", ids[0], "--out", "all.html"],
        ["report", "--public", "--out", "public.html"],
        ["enquiry", "--out", "reply.docx", "--", places[0]],
    ):
        run = cli(*command)
        assert run.exit_code == 0, run.output
    out, both = tmp_path / "outputs", [*ids, *places]
    (theirs,), (letter,) = out.glob("by-operator/*"), out.glob("documents/letter*")
    (geojson,), (kml,), (site,) = out.glob("*.geojson"), out.glob("*.kml"), out.glob("*/site*")
    for path, read, wanted in (
        (out / "results.xlsx", in_workbook, [*both, operator, header]),
        (theirs, in_workbook, [*both, operator]),
        (out / "in.marked.xlsx", in_workbook, [*both, operator, header]),
        (out / "stations.csv", in_csv, [*both, operator, header]),
        (out / "stations.parquet", lambda own: pl.read_parquet(own)["station_id"], ids),
        (out / "results.gpkg", in_geopackage, both),
        (geojson, in_geojson, both),
        (kml, in_kml, both),
        (out / "documents" / "summary.docx", in_document, [*both, operator]),
        (letter, in_document, [*both, operator]),
        (site, in_document, [operator]),
        (tmp_path / "reply.docx", in_document, [places[0], ids[0]]),
        (tmp_path / "all.html", in_page, both),
        (tmp_path / "public.html", in_page, both),
    ):
        held = "\n".join(read(path))
        assert [text for text in wanted if text not in held] == [], path.name
        assert path.suffix not in (".xlsx", ".docx") or faults(path) == [], path.name
    # No later text has moved into another cell.
    sheet = fastexcel.read_excel(out / "results.xlsx").load_sheet(1).to_polars()
    assert sorted(sheet[:, 0]) == sorted(ids) and sheet[:, 0].equals(sheet[header])


def test_documents_on_a_letterhead_and_the_blank_forms_are_valid(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("mainlobe.report.word.sites.MOST_SITES", 1)
    Image.new("RGB", (60, 20), "navy").save(tmp_path / "logo.png")
    letterhead = docx.Document()
    for part in (letterhead.sections[0].header, letterhead.sections[0].footer):
        part.paragraphs[0].add_run().add_picture(str(tmp_path / "logo.png"))
    letterhead.save(tmp_path / "ours.docx")
    # The validator does find what it is here for: both logos have the same id.
    assert any("duplicate wp:docPr" in fault for fault in faults(tmp_path / "ours.docx"))
    mainlobe.check(DISTRICT, remedies=True).write("out", "xlsx,docx", templates="ours.docx")
    for command in (
        ["template", "out/blank.xlsx"],
        ["template", "--documents", "out/blank"],
        ["diff", "out", "out", "--out", "out/diff"],
        ["enquiry", "P02", "--run", "out", "--templates", "ours.docx", "--out", "out/reply.docx"],
    ):
        assert cli(*command).exit_code == 0, command
    written = [*tmp_path.glob("out/**/*.xlsx"), *tmp_path.glob("out/**/*.docx")]
    assert len(written) > 10
    assert {path.name: own for path in written if (own := faults(path))} == {}


def test_kept_columns_that_a_geopackage_would_take_for_one_all_arrive(tmp_path):
    kept = {"FID": "a", "fid_": "b", "Geom": "c"}
    save_book(tmp_path / "in.xlsx", Stations=cells(sector() | kept), Points=cells(point()))
    mainlobe.check(tmp_path / "in.xlsx", keep_column=list(kept)).write(tmp_path / "out", "gpkg")
    assert set(kept.values()) <= set(in_geopackage(tmp_path / "out" / "results.gpkg"))
