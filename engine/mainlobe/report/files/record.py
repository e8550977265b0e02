"""Store a run with its inventory, so that later commands agree with it if the inputs change.

Every release must open every earlier `FORMAT`. A change to what is stored needs the next format, a
step in `migrations`, and a sample in `tests/stored`.
"""

import hashlib
import json
import os
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings, InProject, Period, Run
from mainlobe.errors import MainlobeWarning
from mainlobe.frames.inventory import FRAMES_BY_NAME
from mainlobe.inventory.structures.inventory import InputRecord, LazyInventory, TableRecord
from mainlobe.report.files import migrations
from mainlobe.rules.schema import RuleSet
from mainlobe.support import parquet, publish, written
from mainlobe.support.messages import error, languages, say
from mainlobe.support.sentences import as_data, from_data
from mainlobe.version import __version__

FORMAT = 13
APERTURES_SINCE_FORMAT, WIDER_SINCE_FORMAT, PLANS_SINCE_FORMAT = 8, 9, 12
CODES_SINCE_FORMAT = 13
FOLDER, SUMMARY = "record", "summary.json"
MANIFEST = f"{FOLDER}/manifest.json"
# This is apart from the manifest, so that a project's status can read it for every run.
IN_PROJECT = f"{FOLDER}/project.json"


def writers(findings: Findings) -> dict[str, Callable[[Path], object]]:
    run = findings.run
    manifest = {
        "format": FORMAT,
        "version": __version__,
        "created": run.created,
        "options": run.options,
        "inputs": run.described(run.inputs),
        "side_files": run.described(run.side_files),
        "totals_may_be_low": list(map(as_data, run.gaps)),
        "tables": list(findings.frames),
        "rules": run.rules.resolved,
    }
    texts = {MANIFEST: manifest} | ({IN_PROJECT: asdict(run.project)} if run.project else {})
    frames = findings.frames | {
        f"input-{n}": frame for n, frame in findings.lazy_inventory.frames.items()
    }
    return {
        **{
            f"{FOLDER}/{name}.parquet": partial(parquet.write, frame)
            for name, frame in frames.items()
        },
        **{name: partial(write_json, facts) for name, facts in texts.items()},
    }


def write_json(facts: object, path: Path) -> None:
    publish.save_text(json.dumps(facts, indent=1, ensure_ascii=False), path)


def in_project(folder: Path) -> InProject | None:
    """Return what a stored run knows of its project, if it was made in one."""
    if not (folder / IN_PROJECT).is_file():
        return None
    facts = json.loads((folder / IN_PROJECT).read_bytes())
    return InProject(**facts | {"periods": [Period(**each) for each in facts["periods"]]})


def runs_in(parent: Path) -> dict[Path, str]:
    """Return the folders of the runs that a folder holds, with their languages, newest first."""
    found = []
    with suppress(OSError):
        for path in parent.glob(f"*/{MANIFEST}"):
            with suppress(OSError, ValueError, KeyError, TypeError):
                manifest = json.loads(path.read_bytes())
                if (lang := manifest["options"]["lang"]) in languages():
                    found.append((str(manifest["created"]), path.parents[1], lang))
    return {folder: lang for _, folder, lang in sorted(found, reverse=True)}


def hashes(folder: Path) -> dict[str, str] | None:
    """Return the hash that a run's summary gives for each of its files, if it can be read."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        return dict(json.loads((folder / SUMMARY).read_bytes())["outputs"])
    return None


def edited(folder: Path, start: str = f"{FOLDER}/") -> list[str]:
    """Return the files of a stored run whose names start so, and that are not as they were."""
    listed = {name: own for name, own in (hashes(folder) or {}).items() if name.startswith(start)}
    whole = written.unchanged(folder, listed)
    return [
        name
        for name, digest in listed.items()
        if name not in whole and not _has_other_line_ends(folder / name, digest)
    ]


def _has_other_line_ends(path: Path, digest: str) -> bool:
    """Return whether only the line ends of a JSON file differ, as git makes them on Windows."""
    if path.suffix != ".json" or not path.is_file():
        return False
    return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest() == digest


def load(folder: Path, others: Sequence[Path] = ()) -> Findings:
    """Open a stored run, but refuse one that was edited. `others` is as for `load_as_it_is`."""
    findings = load_as_it_is(folder, others)
    if hashes(folder) is None:
        warnings.warn(say("notice.unsealed", folder=folder), MainlobeWarning, stacklevel=2)
    if changed := edited(folder):
        raise error("edited-run", folder=folder, file=changed[0])
    return findings


def load_as_it_is(folder: Path, others: Sequence[Path] = ()) -> Findings:
    """Open a stored run. If there is none, the error names the `others` that may be meant."""
    publish.recover(folder)
    if not (folder / MANIFEST).is_file():
        names = say("topic.comma").join(map(str, others[:5]))
        hint = say("error.other-runs", names=names) if others else ""
        raise error("no-run", folder=folder, hint=hint)

    def frame(name: str) -> pl.LazyFrame:
        found = parquet.scan(folder / FOLDER / f"{Path(name).name}.parquet")
        found.collect_schema()  # This finds a missing or broken file now, and not when it is used.
        return found

    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        if manifest["format"] > FORMAT:
            raise error("newer-run", folder=folder, version=manifest["version"])
        inputs, side_files = (
            _records(each, folder) for each in (manifest["inputs"], manifest.get("side_files", []))
        )
        gaps = list(map(from_data, manifest["totals_may_be_low"]))
        rules = RuleSet.model_validate(manifest["rules"])
        tables = {name: frame(name) for name in manifest["tables"]}
        wanted = migrations.INPUTS.get(manifest["format"], FRAMES_BY_NAME)
        stored = {name: frame(f"input-{name}") for name in wanted}
        if manifest["format"] < FORMAT:
            tables, stored = migrations.brought_up_to_date(tables, stored)
        if manifest["format"] < CODES_SINCE_FORMAT:
            tables, gaps = migrations.with_codes(tables, gaps)
        lazy_inventory = LazyInventory(stored, tables["problems"].collect(), inputs, gaps)
        run = Run(
            rules, inputs, gaps, manifest["options"], manifest["created"], side_files,
            has_point_sources=manifest["format"] < APERTURES_SINCE_FORMAT,
            has_estimated_beams=manifest["format"] < WIDER_SINCE_FORMAT,
            has_plans_as_built=manifest["format"] < PLANS_SINCE_FORMAT,
            project=in_project(folder),
        )  # fmt: skip
        return Findings(tables, lazy_inventory, run)
    except (OSError, ValueError, KeyError, TypeError, pl.exceptions.PolarsError) as cause:
        raise error("damaged-run", folder=folder, cause=str(cause).split("\n")[0][:100]) from None


def _records(stored: list[Any], folder: Path) -> list[InputRecord]:
    """Read the facts about some files. The paths of a project's start from the run's folder."""
    for each in stored:
        each["tables"] = [TableRecord(**table) for table in each["tables"]]
        each["path"] = each["path"] and os.path.normpath(folder.resolve() / each["path"])
    return [InputRecord(**each) for each in stored]
