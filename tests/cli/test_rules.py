import json
import re
from xml.etree import ElementTree

import openpyxl
import polars as pl
import pytest

from helpers import NASTY, URUMQI, shipped_rules
from mainlobe.report.content.rules import rulebook
from mainlobe.report.content.rules.starter_rules import starter
from mainlobe.rules.load import load_rules, shipped
from mainlobe.support.messages import language


def test_show_gives_the_limits_at_a_frequency_and_draws_them(cli, tmp_path):
    run = cli("rules", "show", "cn-gb8702", "--at", 3750, "--plot", "limits.svg")
    assert ["single-project", "0.1", "10", "6.138"] in [
        line.split() for line in run.stdout.split("\n")
    ]
    drawing = ElementTree.parse(tmp_path / "limits.svg")
    assert len(drawing.findall(".//{*}path[@stroke-width='1.6']")) == 2
    assert cli("rules", "show", "ca-sc6", "--at", 1).exit_code == 2


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_list_show_and_diff(cli, lang):
    assert "tr-btk" in cli("rules", "list", "--lang", lang).stdout
    assert "f/200" in cli("rules", "show", "gr", "--lang", lang).stdout  # inherited
    changes = cli("rules", "diff", "cn-gb8702", "cn-gb8702-large-project", "--lang", lang).stdout
    assert "checks.single-project.fraction: 0.2 -> 0.5" in changes


def test_a_new_rule_set_passes_until_a_figure_is_changed(cli, tmp_path):
    assert cli("rules", "new", "--extends", "cn-gb8702").exit_code == 0
    assert cli("rules", "test", "my-rules.yaml").exit_code == 0
    with (tmp_path / "my-rules.yaml").open("a") as file:
        file.write("checks: {single-project: {fraction: 1/10}}\n")
    run = cli("rules", "test", "my-rules.yaml")
    assert run.exit_code == 1
    assert "stations[1].limit_w_m2" in run.stdout and "0.04" in run.stdout
    assert cli("rules", "new").exit_code == 2


@pytest.mark.parametrize("expect", ["{}", "{limit: 1}"])
def test_an_example_that_cannot_fail_does_not_pass(cli, rules, expect):
    row = f"{{frequency_mhz: 900, eirp_w: 100, expect: {expect}}}"
    assert (
        cli("rules", "test", rules(f"examples: [{{title: t, stations: [{row}]}}]")).exit_code == 1
    )


def test_compare_lists_what_changes(cli, tmp_path):
    both = ["--rules", "cn-gb8702", "--rules", "cn-gb8702-large-project"]
    run = cli("compare", URUMQI, *both, "--format", "xlsx,csv")
    assert run.exit_code == 0 and "B4" in run.stdout
    points = pl.read_csv(tmp_path / "outputs" / "comparison-points.csv").filter("changed")
    assert points.select("point_id", "verdict_a", "verdict_b").row(0) == ("B4", "FAIL", "PASS")
    antennas = pl.read_csv(tmp_path / "outputs" / "comparison-antennas.csv")
    assert antennas["distance_change_m"][0] == pytest.approx(56.42 * (0.4**0.5 - 1), abs=0.01)
    book = openpyxl.load_workbook(tmp_path / "outputs" / "comparison.xlsx")
    assert book["Stations"]["A2"].value == "B"
    assert cli("compare", URUMQI, *both[:2]).exit_code == 2


@pytest.mark.parametrize(
    ("lang", "sentence"),
    [
        ("en", "Each station must stand at least 50 m away, or 4 times its height"),
        ("zh", "每个基站与每处学校、幼儿园、医院和养老院应至少相距50m，且不小于其高度的4倍"),
    ],
)
def test_show_states_each_check_in_a_sentence_and_gives_the_usual_bands(cli, lang, sentence):
    shown = cli("rules", "show", "cl", "--lang", lang).stdout
    assert "".join(sentence.split()) in "".join(shown.split()) and "Law 20.599" in " ".join(
        shown.split()
    )
    rows = [line.split() for line in shown.splitlines() if line.startswith("  total 5G")]
    # 100 and 400 uW/cm2 are 1 and 4 W/m2, or 19.41 and 38.82 V/m.
    assert [row[-3:-1] for row in rows] == [["19.41", "38.82"], ["1", "4"]]


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_every_shipped_rule_set_can_be_stated(lang):
    with language(lang):
        for rules in map(shipped_rules, shipped()):
            checks = rulebook.terms(rules)[1].lines
            assert [
                line.partition(":" if lang == "en" else "：")[0].split("（")[0].split()[0]
                for line in checks[: len(rules.checks)]
            ] == list(rules.checks)


def test_the_page_plots_each_limit_against_the_parents_and_keeps_text_as_text(cli, rules, tmp_path):
    path = rules(
        f"title: {json.dumps(NASTY)}\nchecks: {{total: {{fraction: 1/4, of: power}}}}",
        "icnirp-1998",
    )
    assert cli("rules", "show", path, "--plot", "page.html").exit_code == 0
    page = (tmp_path / "page.html").read_text("utf-8")
    assert "<img" not in page and "icnirp-1998: total" in page
    charts = [
        re.findall(r'<path d="([^"]*)"[^>]* stroke-width="1.6"', each)
        for each in page.split("<figure>")[1:]
    ]
    assert [len(lines) for lines in charts] == [2, 2]
    own, parents = ([float(y) for y in line.split()[2::3]] for line in charts[0])
    assert min(own) > min(parents) and max(own) > max(parents)  # Lower limits are farther down.


def test_the_starter_keeps_the_first_example_of_every_shipped_rule_set(tmp_path):
    for name in shipped():
        parent = shipped_rules(name)
        (tmp_path / "new.yaml").write_text(starter("new", parent, name), "utf-8")
        started = load_rules(tmp_path / "new.yaml")
        assert (started.examples, started.warnings) == (parent.examples[:1], [])
