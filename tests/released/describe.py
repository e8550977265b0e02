"""Describe the public interface of the installed Mainlobe as JSON.

At a release, run `python tests/released/describe.py > tests/released/interface-N.json`. Never write
an earlier release's file again.
"""

import inspect
import json
import sys
import tempfile
from pathlib import Path

import openpyxl
import polars as pl
import typer
import yaml
from typer.testing import CliRunner

import mainlobe
from mainlobe.app.guard import Guard
from mainlobe.app.server import create_app
from mainlobe.cli import app

INPUTS = Path(__file__).parents[2] / "inputs"
PACKAGE = Path(mainlobe.__file__).parent
LANGUAGES = ("en", "zh")


def arguments(function):
    """Return each argument's kind and default, and its position if it can be given by position."""
    found = {}
    for index, each in enumerate(inspect.signature(function).parameters.values()):
        default = "required" if each.default is each.empty else repr(each.default)
        place = "keyword" if each.kind is each.KEYWORD_ONLY else f"{each.kind.name} {index}"
        found[each.name] = f"{place}, {default}"
    return found


def commands(command, path="mainlobe"):
    """Return each command's flags, and its arguments by position, with how they are given."""
    own, position = {}, 0
    for each in command.params:
        is_option = each.param_type_name == "option"
        position += not is_option
        traits = [
            "flag" if getattr(each, "is_flag", False) else f"{each.nargs} value",
            "repeatable" if each.multiple else "once",
            "required" if each.required else f"default {each.default}",
        ]
        own |= dict.fromkeys(each.opts if is_option else [str(position)], ", ".join(traits))
    found = {path: own}
    for name, child in getattr(command, "commands", {}).items():
        found |= commands(child, f"{path} {name}")
    return found


def run(*words):
    return CliRunner().invoke(app, [str(word) for word in words])


def columns(folder):
    return {
        path.stem: [f"{name}: {dtype}" for name, dtype in pl.read_parquet_schema(path).items()]
        for path in sorted(folder.glob("*.parquet"))
    }


def outputs(folder):
    """Run each command that writes tables, and return the files, columns and summary keys."""
    urumqi, both = INPUTS / "urumqi.xlsx", ["--out", folder, "--format", "xlsx,csv,parquet"]
    extras = ["--measurements", INPUTS / "urumqi-readings.csv", "--remedies", "--clearances"]
    run("check", urumqi, *extras, *both, "--format", "xlsx,csv,parquet,geojson,kml", "--mark-up")
    summary = json.loads((folder / "summary.json").read_text("utf-8"))
    run("diff", folder, folder, *both)
    run("compare", urumqi, "--rules", "cn-gb8702", "--rules", "icnirp-1998", *both)
    run("instrument", INPUTS / "made-up-meter.csv", *both)
    return {
        "files": sorted(path.name for path in folder.glob("[a-z]*.*")),
        "columns": columns(folder),
        "summary": {
            key: sorted(value) if key in ("stations", "points", "options", "rules") else []
            for key, value in summary.items()
        },
    }


def every_table(folder, lang):
    """Write a run that has every table, the workbooks made from it, and the input template."""
    folder.mkdir(parents=True)
    rules, answers = folder / "rules.yaml", folder / "answers.csv"
    rules.write_text("id: rings\nextends: cn-gb8702\nrings: {edges_m: [50]}\n")
    answers.write_text("question_id,answer\nQ0,1\n")
    urumqi, both = INPUTS / "urumqi.xlsx", ["--out", folder, "--lang", lang]
    given = ["--rules", rules, "--answers", answers, "--as-of", "2026-12-31"]
    extras = ["--remedies", "--clearances", "--split-by", "operator", "--format", "xlsx,parquet"]
    for command in (
        ["check", INPUTS / "filings-2026", *given, *extras, *both],
        ["check", urumqi, "--out", folder / "paper", "--lang", lang, "--format", "csv"],
        ["diff", folder / "paper", folder, *both],
        ["compare", urumqi, "--rules", "cn-gb8702", "--rules", "icnirp-1998", *both],
        ["instrument", INPUTS / "made-up-meter.csv", *both],
        ["template", folder / "template.xlsx", "--lang", lang],
    ):
        assert run(*command).exit_code == 0, command


def sheets(path):
    """Return the headers of each sheet. A sheet of prose has a title in their place, and none."""
    first_rows = {
        sheet.title: [cell for cell in next(sheet.values, ()) if cell is not None]
        for sheet in openpyxl.load_workbook(path, read_only=True)
    }
    return {name: row if len(row) > 1 else [] for name, row in first_rows.items()}


def workbooks(folder):
    """Return the sheets and headers of each kind of workbook, and the columns of every table."""
    found = {}
    for lang in LANGUAGES:
        every_table(folder / lang, lang)
        paths = [
            *sorted((folder / lang).glob("*.xlsx")),
            min((folder / lang).glob("by-operator/*")),
        ]
        found[lang] = {path.relative_to(folder / lang).as_posix(): sheets(path) for path in paths}
    return {"workbooks": found, "columns of every table": columns(folder / "en")}


def headers():
    """Return every sheet's name and every header. A workbook leaves its empty columns out."""
    found = {}
    for lang in LANGUAGES:
        messages = yaml.safe_load(next(PACKAGE.rglob(f"locales/{lang}.yaml")).read_text("utf-8"))
        found[lang] = {name: messages[name] for name in ("sheet", "column")}
    return found


def routes():
    rules = create_app(None, Guard(1)).url_map.iter_rules()
    return sorted(f"{verb} {rule}" for rule in rules for verb in rule.methods & {"GET", "POST"})


def exit_statuses(folder):
    check = ["check", INPUTS / "urumqi.xlsx", "--out", folder, "--format", "csv"]
    found = {
        "completed with failures": run(*check).exit_code,
        "verified": run("verify", folder).exit_code,
        "a verdict of --fail-on": run(*check, "--fail-on", "FAIL").exit_code,
        "a missing file": run("check", folder / "missing.csv").exit_code,
        "an unknown flag": run("check", "--no-such-flag").exit_code,
    }
    (folder / "points.csv").write_text("changed")
    return found | {"not verified": run("verify", folder).exit_code}


def words():
    """Return the codes that results hold, and the names by which users ask for things."""
    messages = yaml.safe_load(next(PACKAGE.rglob("locales/en.yaml")).read_text("utf-8"))
    fields = yaml.safe_load(next(PACKAGE.rglob("columns.yaml")).read_text("utf-8"))
    return {
        "verdicts": list(messages["verdict"]),
        "reason codes": sorted({*messages["point-reason"], *messages["station-reason"]}),
        "problem codes": sorted(messages["problem"].keys() - {"cautious", "more"}),
        "input columns": sorted(field["column"] for field in fields.values()),
        "rule sets": sorted(path.stem for path in INPUTS.with_name("rules").glob("*.yaml")),
        "profiles": sorted(path.stem for path in PACKAGE.rglob("profiles/*.yaml")),
    }


def describe(folder):
    return {
        "names": sorted(mainlobe.__all__),
        "check": arguments(mainlobe.check),
        "Result": sorted(name for name in vars(mainlobe.Result) if not name.startswith("_")),
        "Result.write": arguments(mainlobe.Result.write),
        "commands": commands(typer.main.get_command(app)),
        "exit statuses": exit_statuses(folder / "statuses"),
        **outputs(folder / "outputs"),
        **words(),
        **workbooks(folder / "workbooks"),
        "headers": headers(),
        "routes": routes(),
    }


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        print(json.dumps(describe(Path(scratch)), indent=1, ensure_ascii=False))
