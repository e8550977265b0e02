"""`inspect`, `--mark-up` and `--lang zh`: the help that users get with their files."""

import re
from string import Formatter

import openpyxl
import pytest
from rich.cells import cell_len

import mainlobe
from helpers import DISTRICT, antenna, cells, only, save_book, save_csv
from mainlobe.inventory.vocabulary.headers import meanings
from mainlobe.report.workbooks.template import COLUMNS
from mainlobe.support.messages import LOCALES, language, say
from mainlobe.support.package_data import read_data


def test_inspect_shows_what_is_read_missing_and_ignored(cli, tmp_path):
    save_csv(tmp_path / "a.csv", antenna(gain_dbi=..., gian_dbi=15, vendor="X"))
    run = cli("inspect", "a.csv")
    assert run.exit_code == 0
    assert re.search(r"C +power_w +power \(W\) +320", run.stdout)
    for words in ("not read; gain_dbi?", "Missing: It needs gain_dbi", "Ignored: L vendor"):
        assert words in run.stdout


def test_a_starter_profile_works_once_it_is_completed(cli, tmp_path):
    save_csv(tmp_path / "a.csv", antenna(power_w=..., **{"Leistung: max": 40}))
    assert cli("inspect", "a.csv", "--write-profile", "a.yaml").exit_code == 0
    text = (tmp_path / "a.yaml").read_text(encoding="utf-8")
    assert '#   "Leistung: max"' in text
    (tmp_path / "a.yaml").write_text(
        text.replace("# power_w:", 'power_w: "Leistung: max"'), "utf-8"
    )
    assert only(mainlobe.check("a.csv", profile="a.yaml").antennas)["eirp_w"] == pytest.approx(400)
    assert cli("inspect", "a.csv", "--write-profile", "a.yaml").exit_code == 2


def test_mark_up_colours_and_comments_a_copy(cli, tmp_path):
    rows = cells(antenna(gain_dbi=18), antenna(gain_dbi=18, power_w="forty", height_m="high"))
    before = save_book(tmp_path / "a.xlsx", Mine=rows).read_bytes()
    assert cli("check", "a.xlsx", "--mark-up").exit_code == 0
    sheet = openpyxl.load_workbook(tmp_path / "outputs" / "a.marked.xlsx")["Mine"]
    marked = {c.coordinate: c.fill.fgColor.rgb[2:] for row in sheet for c in row if c.comment}
    assert marked == {"C3": "FFC7CE", "G3": "FFEB9C"}
    assert "40 W" in sheet["C3"].comment.text
    assert [[cell.value for cell in row] for row in sheet] == rows
    assert (tmp_path / "a.xlsx").read_bytes() == before


def test_every_language_has_the_same_messages_and_blanks():
    def blanks(lang):
        return {
            (group, key): {name for _, name, _, _ in Formatter().parse(text) if name}
            for group, texts in read_data(LOCALES / f"{lang}.yaml").items()
            for key, text in texts.items()
        }

    assert blanks("zh") == blanks("en")


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_templates_headers_are_read_as_meant(lang):
    with language(lang):
        for kind, names in COLUMNS.items():
            for name in names:
                assert name in [
                    m.field
                    for m in meanings(say(f"header.{name}"), kind.replace("measurements", "points"))
                ]


def test_chinese_reaches_console_and_workbook_but_not_the_tables_for_scripts(cli, tmp_path):
    run = cli("check", DISTRICT, "--lang", "zh", "--format", "xlsx,csv")
    assert "各运营商的基站" in run.stdout
    assert max(map(cell_len, run.stdout.splitlines())) <= 80
    book = openpyxl.load_workbook(tmp_path / "outputs" / "results.xlsx")
    assert book.sheetnames[:2] == ["汇总", "基站"]
    assert "超标" in [cell.value for cell in book["基站"][2]]
    assert ",FAIL," in (tmp_path / "outputs" / "stations.csv").read_text("utf-8")


def test_every_message_that_the_code_names_exists():
    known = {
        f"{group}.{key}" for group, texts in read_data(LOCALES / "en.yaml").items() for key in texts
    }
    source = "".join(path.read_text("utf-8") for path in LOCALES.parent.rglob("*.py"))
    named = set(re.findall(r'\bsay(?:_each)?\(\s*"([\w.-]+)"', source))
    named |= {f"error.{key}" for key in re.findall(r'\berror\(\s*"([\w-]+)"', source)}
    assert named - known == set()
