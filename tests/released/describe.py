"""Describe the public interface of the installed Mainlobe as JSON.

At a release, run `python tests/released/describe.py > tests/released/interface-N.json`. Never write
an earlier release's file again. The script uses only what every release offers.
"""

import inspect
import json
import tempfile
from pathlib import Path

import polars as pl
import typer
import yaml
from typer.testing import CliRunner

import mainlobe
from mainlobe.cli import app

INPUTS = Path(__file__).parents[2] / "inputs"
PACKAGE = Path(mainlobe.__file__).parent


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
        "columns": {
            path.stem: [f"{name}: {dtype}" for name, dtype in pl.read_parquet_schema(path).items()]
            for path in sorted(folder.glob("*.parquet"))
        },
        "summary": {
            key: sorted(value) if key in ("stations", "points", "options", "rules") else []
            for key, value in summary.items()
        },
    }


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
    messages = yaml.safe_load(next(PACKAGE.rglob("en.yaml")).read_text("utf-8"))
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
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(json.dumps(describe(Path(scratch)), indent=1))
