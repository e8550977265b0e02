"""`mainlobe.yaml`, as people edit it."""

import inspect
from datetime import date

import pytest
import typer

import mainlobe
from helpers import only
from mainlobe import MainlobeError, Project
from mainlobe.cli import app
from mainlobe.request import OPTIONS, flag_of
from year import OVER_W, filed, home, station


@pytest.mark.parametrize(
    ("lines", "number", "says"),
    [
        (["skip_sheets: x"], 2, "Did you mean skip_sheet?"),
        (["basis: peak"], 2, "cannot be 'peak'"),
        (["seed: many"], 2, "whole number"),
        (["as_of: tomorrow"], 2, "Write the day as in"),
        (["rules: cn-gb872"], 2, "Did you mean cn-gb8702?"),
        (["points: [absent.csv]"], 2, "absent.csv is not there"),
        (["lang: en", "lang: zh"], 3, "already given on line 2"),
        (["files:", "  - a.csv", "  - absent.csv"], 4, "absent.csv is not there"),
        (["files:", "  - a.csv", "  - a.csv"], 4, "listed twice"),
        (["files:", "  - path: a.csv", "    role: point"], 4, "Did you mean points?"),
        (["files:", "  - path: a.csv", "    crs: gcj2"], 4, "gcj2"),
        (["files:", "  - path: a.csv", "    received: March"], 4, "must be a date"),
        (["files:", "  - path: a.csv", "    rules: gr"], 4, "unknown key"),
        (["files:", "  - path: a.csv", "    replaces: b.csv"], 4, "not the path of a listed file"),
        (["files:", "  - path: a.csv", "    replaces: a.csv"], 4, "replaces itself"),
        (["files:", "\t- a.csv"], 3, "not valid YAML"),
    ],
)
def test_a_fault_is_named_by_its_line(cli, tmp_path, lines, number, says):
    filed(tmp_path, "a.csv", station(1))
    (tmp_path / "mainlobe.yaml").write_text("\n".join(["format: 10", *lines]))
    run = cli("check", ".")
    assert run.exit_code == 2
    assert f"mainlobe.yaml, line {number}: " in run.stderr and says in run.stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_hand_written_file_works_and_keeps_its_comments_and_spellings(tmp_path, encoding):
    filed(tmp_path, "in/a.csv", station(1, OVER_W, ...))
    filed(tmp_path, "p.csv", home(1))
    lines = [
        "# 备注",
        "points: p.csv  # ours",
        "skip_sheet: 1.10",
        "files:",
        "  - path: in\\a.csv",
        "    operator: NO  # Norway",
        "    received: 2026年3月9日",
    ]
    (path := tmp_path / "mainlobe.yaml").write_bytes("\r\n".join(lines).encode(encoding))
    project = Project(tmp_path)
    project.add(filed(tmp_path, "b.csv", station(2, operator="null")), skip_sheet="007")
    text = path.read_text("utf-8")
    assert [line for line in lines if line not in text] == []
    assert project.contents.entries[0].received == date(2026, 3, 9)
    assert project.contents.settings.skip_sheet == ("1.10",)
    assert project.contents.entries[1].settings.skip_sheet == ("007",)
    assert only(project.check().stations.filter(operator="NO"))["verdict"] == "FAIL"


def test_a_later_format_asks_for_an_upgrade(tmp_path):
    (tmp_path / "mainlobe.yaml").write_text("format: 99\nzones: yes")
    with pytest.raises(MainlobeError, match="Upgrade"):
        Project(tmp_path).status()


def test_each_option_reaches_the_command_line_python_and_the_file(tmp_path):
    flags = {
        flag for each in typer.main.get_command(app).commands["check"].params for flag in each.opts
    }
    keywords = {
        *inspect.signature(mainlobe.check).parameters,
        *inspect.signature(mainlobe.Result.write).parameters,
    }
    named = OPTIONS.keys() - {"files"}
    assert set(map(flag_of, named)) <= flags and named <= keywords
    options = {
        "rules": "gr", "basis": "actual", "as_of": "2026-01-02", "operator": {"": "A", "a": "B"},
        "profile": ("ised",), "assume": {"power_w": "4"}, "units": {"power": "W"},
        "crs": {"": "gcj02"}, "encoding": "gbk", "skip_sheet": ("*",), "keep_column": ("a: b",),
        "change": ("S:1:power_w=1",), "remedies": True, "clearances": False, "seed": 0,
        "scheduler": "tcp://made-up", "formats": "csv,docx", "split_by": "operator",
        "mark_up": True, "lang": "zh", "zones": True,
    }  # fmt: skip
    assert {name for name in named if not OPTIONS[name].is_path} <= options.keys()
    assert Project.new(tmp_path, **options).contents.settings.options() == options


@pytest.mark.parametrize(
    "options", [{"basis": "peak"}, {"rules": "absent"}, {"points": "absent.csv"}]
)
def test_a_project_with_a_faulty_option_is_not_started(tmp_path, options):
    with pytest.raises(MainlobeError):
        Project.new(tmp_path / "p", **options)
    assert not (tmp_path / "p").exists()
