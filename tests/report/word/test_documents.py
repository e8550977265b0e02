"""The Word documents and their templates."""

import re
import zipfile

import docx
import polars as pl
import pytest

import mainlobe
from helpers import NASTY, check, point, sector
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.word import sites, tables
from mainlobe.report.word.templates import load_templates, write_document

OPERATOR = "{{ 7*7 }} {_{ {% if %} <w:b/> & Crimson\x0b"
ROWS = [
    sector(station_id=NASTY, operator=OPERATOR, downtilt_deg=0),
    sector(station_id="NavyStation", operator="Navy", y_m=900, power_w=None),
]
POINTS = [point(y=25, point_id="Flat"), point(y=930, point_id="Shop")]


def text_of(path):
    document = docx.Document(path)
    return "\n".join("".join(p.xpath(".//w:t/text()")) for p in document.element.xpath("//w:p"))


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("word")
    check(ROWS, POINTS).write(folder, "docx")
    return {
        path.name.split("-")[0] + "Navy" * ("Navy" in path.name): path
        for path in folder.glob("documents/*")
    }


def test_the_summary_opens_with_its_conclusion_and_invents_nobody(written):
    text = text_of(written["summary.docx"])
    assert "1 is predicted to exceed a limit and 1 cannot be judged yet" in text[:400]
    assert "not a legal finding" in text
    assert "Prepared by: ____" in text
    assert "reproduction" not in text and "--" not in text
    assert docx.Document(written["summary.docx"]).core_properties.author == ""


def test_a_letter_has_its_operators_failures_and_remedies_as_text_and_nothing_of_another(written):
    text = text_of(written["letter"])
    assert f"To {OPERATOR[:-1]} ," in text
    assert NASTY in text
    # 40 W at 18 dBi gives 4.017 times the limit at 25 m. That is 6.04 dB, and steps are 0.05 dB.
    assert "4.02 times" in text and "every antenna by 6.05 dB" in text
    with zipfile.ZipFile(written["letter"]) as package:
        assert not any(b"Navy" in package.read(name) for name in package.namelist())
    assert "Crimson" not in text_of(written["letterNavy"])


def test_a_letter_that_comes_back_filled_in_gives_its_answers(written, tmp_path):
    letter = docx.Document(written["letterNavy"])
    form = next(table for table in letter.tables if table.cell(0, 0).text == "Question ID")
    form.rows[1].cells[-1].text = "3"
    letter.save(tmp_path / "reply.docx")
    result = check(ROWS, POINTS, answers=tmp_path / "reply.docx")
    assert result.antennas["power_w"].to_list() == [40, 3]


def test_a_site_has_its_inputs_formulas_figures_and_conclusion(written):
    text = text_of(written["site"])
    # The EIRP is 40 W times 63.1, and it gives 32.13 uW/cm2 at 25 m.
    for wanted in ("1 is predicted to exceed", "2,524", "EIRP / (4π d²)", "32.13"):
        assert wanted in text
    assert len(docx.Document(written["site"]).inline_shapes) == 3  # The map and two sections.
    assert "NavyStation" not in text


def test_stations_are_of_one_site_by_their_place_and_not_by_their_names():
    rows = [sector(operator="A"), sector(operator="B", x_m=5), sector(operator="C", x_m=900)]
    found = sites.assessed_sites(check(rows)._findings, [0, 1, 2])
    operators = [[row[1] for row in site.parts["results"][0].rows] for site in found]
    assert operators == [["A", "B"], ["C"]]


def test_a_reason_that_many_share_is_counted_and_not_listed_for_pages():
    result = check([sector(station_id=f"S{n}", x_m=900 * n) for n in range(25)])
    rules = result._findings.run.rules
    (block,) = tables.with_reasons("", result.stations, ["station_id"], rules)
    assert len(block.rows) == 20
    assert block.lines[0].startswith("The workbook lists 5 more with this reason: No ")
    failing = result.stations.with_columns(verdict=pl.lit("FAIL"))
    assert len(tables.with_reasons("", failing, ["station_id"], rules)[0].rows) == 25


def saved(path, *lines):
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "Made-up Bureau"
    for line in lines:
        paragraph = document.add_paragraph()
        for piece in re.findall(".{1,4}", line):  # Word parts a line into runs as it pleases.
            paragraph.add_run(piece)
    document.save(path)
    return path


def test_a_bureau_puts_its_letterhead_on_all_and_its_own_wording_on_the_letter(
    cli, tmp_path, nasty
):
    (folder := tmp_path / "ours").mkdir()
    saved(folder / "letterhead.docx", "Our motto")
    saved(folder / "letter.docx", "敬启者（{{ date }}）", "{{ conclusion }}", "此致")
    run = cli("check", *nasty, "--format", "docx", "--templates", folder, "--lang", "zh")
    letter, site, summary = sorted(tmp_path.glob("outputs/documents/*"))
    assert run.exit_code == 0
    assert re.fullmatch(
        r"敬启者（\d+年\d+月\d+日）\n本次共核查 1 个基站：1 个预测超限。\n.*\n此致", text_of(letter)
    )
    for path in (site, summary):
        assert docx.Document(path).sections[0].header.paragraphs[0].text == "Made-up Bureau"
        assert text_of(path).startswith("Our motto\n")
        assert "超标" not in text_of(path)
    assert cli("verify", "outputs").exit_code == 0
    cli("check", *nasty, "--format", "csv")
    assert not letter.exists()


def test_the_shipped_templates_can_be_edited_and_given_back(cli, tmp_path):
    assert cli("template", "--documents", "ours").exit_code == 0
    assert "{{ remedies }}" in text_of(tmp_path / "ours" / "letter.docx")
    assert load_templates(tmp_path / "ours")["site"] == (tmp_path / "ours/site.docx").read_bytes()
    assert cli("template", "--documents", "ours").exit_code == 2


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["{{ conclusion }}", "{{ made }}"], "has the tag {{ made }}"),
        (["{{ failures }}"], "must have the tag {{ conclusion }}"),
        (["{{ conclusion }"], "cannot be read"),
        (["{{ conclusion }}", "{{ date.__class__.__mro__ }}"], "unsafe"),
        (None, "not a Word document"),
    ],
)
def test_a_faulty_template_is_refused(tmp_path, lines, message):
    path = tmp_path / "letter.docx"
    saved(path, *lines) if lines else path.write_text("text")
    with pytest.raises(mainlobe.MainlobeError, match=re.escape(message)):
        load_templates(path)


def test_a_part_may_stand_in_a_cell_of_the_users_table(tmp_path):
    document = docx.Document()
    document.add_table(1, 1).cell(0, 0).text = "{{ conclusion }}"
    document.save(tmp_path / "site.docx")
    template = load_templates(tmp_path / "site.docx")["site"]
    write_document(template, {}, {"conclusion": [Block("", lines=["Said"])]}, tmp_path / "out.docx")
    assert docx.Document(tmp_path / "out.docx").tables[0].cell(0, 0).text.strip() == "Said"


def test_a_letter_warns_of_a_closed_roof_only_the_operator_that_exposes_it(tmp_path):
    rows = [sector(operator="A", height_m=22), sector(station_id="T", operator="B", x_m=9000)]
    host = {"point_id": "H", "top_height_m": 20, "footprint": "POLYGON ((-5 -5, 5 -5, 0 9, -5 -5))"}
    check(rows, host, "icnirp-1998").write(tmp_path, "docx")
    first, second = map(text_of, sorted(tmp_path.glob("documents/letter-*")))
    assert "closed to the public may be over a limit: S." in first and "closed to" not in second


def test_a_template_from_before_there_were_zones_keeps_its_figures_and_gains_the_zones(tmp_path):
    tags = ("conclusion", "basis", "inputs", "formulas", "results", "calculation")
    template = saved(tmp_path / "site.docx", *(f"{{{{ {tag} }}}}" for tag in tags))
    check(ROWS[0], POINTS[0]).write(tmp_path / "out", "docx", templates=template)
    (path,) = tmp_path.glob("out/documents/site-*")
    assert len(docx.Document(path).inline_shapes) == 3
    assert all(words in text_of(path) for words in ("What to do", "Uncertainty", "Each box"))
