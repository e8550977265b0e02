"""The messages in every language."""

import re
from string import Formatter

import openpyxl
import pytest
from rich.cells import cell_len

from helpers import DISTRICT
from mainlobe.inventory.vocabulary.headers import meanings
from mainlobe.report.workbooks.template import COLUMNS
from mainlobe.support.messages import LOCALES, language, say
from mainlobe.support.package_data import read_data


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
                kinds = {"measurements": ["points"], "plan": ["plan", "stations"]}.get(kind, [kind])
                meant = [m.field for own in kinds for m in meanings(say(f"header.{name}"), own)]
                assert name in meant


def test_chinese_reaches_console_and_workbook_but_not_the_tables_for_scripts(cli, tmp_path):
    run = cli("check", DISTRICT, "--lang", "zh", "--format", "xlsx,csv", "--verbose")
    assert "各运营商的基站" in run.stdout
    assert max(map(cell_len, run.stdout.splitlines())) <= 80
    book = openpyxl.load_workbook(tmp_path / "outputs" / "results.xlsx")
    assert book.sheetnames[:2] == ["汇总", "基站"]
    assert "预测超限" in [cell.value for cell in book["基站"][2]]
    assert ",FAIL," in (tmp_path / "outputs" / "stations.csv").read_text("utf-8")


def test_every_message_that_the_code_names_exists():
    known = {
        f"{group}.{key}" for group, texts in read_data(LOCALES / "en.yaml").items() for key in texts
    }
    source = "".join(path.read_text("utf-8") for path in LOCALES.parent.rglob("*.py"))
    named = set(re.findall(r'\bsay(?:_each)?\(\s*"([\w.-]+)"', source))
    named |= {f"error.{key}" for key in re.findall(r'\berror\(\s*"([\w-]+)"', source)}
    assert named - known == set()
