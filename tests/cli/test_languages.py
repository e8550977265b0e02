"""The command line in Chinese."""

import re
import shutil
import subprocess
import sys

import pytest
import typer
from rich.cells import cell_len

from helpers import ROOT
from mainlobe.cli import app, help_pages


def paths(command, path=()):
    yield path, command
    for name, child in getattr(command, "commands", {}).items():
        yield from paths(child, (*path, name))


def test_all_help_is_translated_and_fits_the_console(cli):
    texts = {"Show this message and exit."}
    for path, command in paths(typer.main.get_command(app)):
        texts |= {command.help.split("\n")[0], *(each.help for each in command.params)}
        shown = cli(*path, "--lang", "zh", "--help").stdout
        assert shown.startswith("用法："), path
        assert max(map(cell_len, shown.splitlines())) <= 80
    assert texts == set(help_pages.catalogue("zh")["texts"])


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("check --formt x", "没有 --formt 这个选项。是否应为 --format"),
        ("chek", "没有 'chek' 这个命令。是否应为 'check'？"),
        ("explain", "缺少必需的参数"),
        ("check --seed x", "'--seed' 应为整数"),
        ("rules show gr --at x", "'--at' 应为数值"),
        ("check --out", "'--out' 后面缺少"),
        ("check --remedies=1", "不能带数值"),
        ("verify a b", "多余的参数：b"),
        ("compare x", "缺少选项 '--rules'"),
        ("", "缺少命令"),
        ("check absent.xlsx", "找不到 absent.xlsx"),
        ("explain S1", "outputs 中没有保存的运行记录"),
    ],
)
def test_errors_are_chinese(cli, typed, message):
    run = cli("--lang", "zh", *typed.split())
    assert run.exit_code == 2
    assert message in run.stderr
    assert not re.search("Error|Usage|Try|option|argument", run.stderr)


def test_the_system_chooses_only_the_language_of_help_and_the_variable_that_of_all(
    cli, monkeypatch
):
    monkeypatch.setenv("LC_ALL", "zh_CN.UTF-8")
    assert cli("check", "--help").stdout.startswith("用法：")
    assert "was not found" in cli("check", "absent.xlsx").stderr
    monkeypatch.setenv("MAINLOBE_LANG", "zh")
    assert "找不到" in cli("check", "absent.xlsx").stderr
    assert "was not found" in cli("check", "absent.xlsx", "--lang=en").stderr


def test_a_run_in_another_folder_is_named_in_its_language(cli, tmp_path):
    manifest = "record/manifest.json"
    shutil.copytree(ROOT / "tests" / "stored" / "format-6", tmp_path / "2026")
    path = tmp_path / "2026" / manifest
    path.write_text(path.read_text("utf-8").replace('"lang": "en"', '"lang": "zh"'), "utf-8")
    assert "以下文件夹中有运行记录：2026" in cli("report").stderr


def test_starting_loads_neither_the_app_nor_the_word_libraries():
    def loaded(module):
        code = f"import sys, {module}; print(*sys.modules)"
        return set(subprocess.check_output([sys.executable, "-c", code], text=True).split())

    late = {"flask", "waitress", "docx", "docxtpl", "jinja2", "matplotlib", "contourpy"}
    assert not loaded("mainlobe.cli") & {*late, "polars", "yaml"}
    assert not loaded("mainlobe.api") & late
