"""What the console says of a run, and how it fits a table in."""

import random
import re

import pytest
from rich.cells import cell_len

from helpers import DISTRICT, ROOT, point, save_csv, sector
from mainlobe.cli.help_pages import GROUPS
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.terminal import console
from mainlobe.request import OPTIONS
from mainlobe.support.messages import language, say, section


def titles(lang, *keys):
    with language(lang):
        return [say(key) for key in keys]


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_a_run_with_every_kind_of_warning_names_each_in_40_lines(cli, tmp_path, rules, lang):
    (folder := tmp_path / "in").mkdir()
    long = "站" * 90
    stations = [sector(station_id=f"{long}{n}", x_m=500 * n, power_w=None) for n in range(9)]
    stations += [sector(station_id="Lost", x_m=None, y_m=None), sector(gain_dbi="?", x_m=-900)]
    save_csv(folder / "s.csv", stations)
    save_csv(
        folder / "p.csv", [point(500 * n, 9 + 9 * n, point_id=long + str(n)) for n in range(9)]
    )
    for name in "abc":
        (folder / f"{name}.xlsx").write_bytes(b"PK\x03\x04 cut short")
    (tmp_path / "answers.csv").write_text("question_id,answer\nQ0,1\n")
    own = rules("checks: {q: {scope: station, setback_m: 0.1, effective_to: 2001-01-01}}")
    options = ["--assume", "power_w=40", "--answers", "answers.csv", "--rules", own, "--remedies"]
    options += ["--change", f"{long}0:1:power_w=80", "--mark-up", "--lang", lang]
    run = cli("check", folder, *options)
    lines = run.stdout.splitlines()
    assert len(lines) <= 40 and max(map(cell_len, lines)) <= 80, run.output
    wanted = titles(
        lang, "digest.verdicts", "digest.incomplete", "digest.totals-low", "digest.rule-warnings",
        "sheet.answered", "console.supplied", "console.problems", "digest.idle", "sheet.notes",
        "step.title", "console.results",
    )  # fmt: skip
    assert [title for title in wanted if not any(own.startswith(title) for own in lines)] == []
    assert len(cli("check", folder, *options, "--verbose").stdout.splitlines()) > 80


def test_one_screen_has_the_conclusion_the_worst_and_what_was_asked_for(cli):
    shown = cli("check", DISTRICT, "--remedies").stdout
    assert shown.startswith("Conclusion") and len(shown.splitlines()) <= 40
    for wanted in ("Worst stations", "R-101", "Remedies", "E38", "no listed point in range: 1"):
        assert wanted in shown


def test_a_run_in_which_all_passes_asks_for_no_visit(cli):
    shown = cli("check", ROOT / "inputs" / "filings-2025", "--as-of", "2025-12-31").stdout
    assert "Nothing more is needed" in shown and "visit" not in shown


def test_each_table_of_passes_counts_those_with_nothing_in_range(cli, tmp_path):
    rows = [sector(station_id=n, operator="AB"[n % 2], x_m=5000 * n) for n in range(5)]
    files = save_csv(tmp_path / "s.csv", rows), save_csv(tmp_path / "p.csv", point(y=200))
    assert "in range: A (2), B (2)." in cli("check", *files, "--verbose").stdout
    compared = cli("compare", *files, "--rules", "cn-gb8702", "--rules", "icnirp-1998").stdout
    assert "in range: A (4), B (4)." in compared
    for year, previous in (("y1", []), ("y2", ["--previous", "y1"])):
        cli("project", "new", year, *files, *previous)
        cli("check", year)
    cli("report", "--run", "y2", "--out", "page.html")
    assert "in range: y1 (4), y2 (4)." in (tmp_path / "page.html").read_text("utf-8")


@pytest.mark.parametrize("seed", range(12))
def test_no_column_of_a_table_is_cut_off(capsys, seed):
    draw = random.Random(seed)
    count = draw.randint(2, 24)
    header = [draw.choice(["Loss Ah (dB)", "水平方向损耗", "Row"]) + f" h{n}" for n in range(count)]
    rows = [
        [f"t{n}x{row}" if n % 4 == seed % 4 else 10**6 + 1000 * n + row for n in range(count)]
        for row in range(3)
    ]
    console.show([Block("Title", header, rows)])
    shown = capsys.readouterr().out
    assert max(map(cell_len, shown.splitlines())) <= 80
    wanted = [cell if isinstance(cell, str) else f"{cell:,}" for row in rows for cell in row]
    assert [cell for cell in wanted if cell not in shown.split()] == []


def test_help_groups_every_option_of_check_with_the_everyday_ones_first(cli):
    assert set(OPTIONS) - {"files"} <= set(" ".join(GROUPS.values()).split())
    shown = cli("check", "--help").stdout
    places = [
        shown.index(own) for own in ("Everyday", "  --rules", "  --out", "Further", "  --sched")
    ]
    assert places == sorted(places) and "\nOptions:" not in shown


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_an_error_has_one_sentence_to_a_line(lang):
    with language(lang):
        texts = section("error").items()
    assert [key for key, text in texts if re.search(r"\. [A-Z{]|。[^\n{]", text)] == []


def test_report_says_that_a_point_is_no_station(cli):
    cli("check", DISTRICT)
    assert "P01 is a point" in cli("report", "--station", "P01").stderr


def test_an_excess_on_the_ground_is_worse_than_any_pass(cli, tmp_path):
    low = sector(station_id="Low", x_m=5000, height_m=5, downtilt_deg=10, power_w=200)
    files = save_csv(tmp_path / "s.csv", [sector(), low]), save_csv(tmp_path / "p.csv", point(y=60))
    first = cli("check", *files).stdout.partition("Worst stations")[2].splitlines()[2].split()
    assert first[:2] == ["Low", "MEASURE"] and float(first[2]) > 1 and "ground" in first
