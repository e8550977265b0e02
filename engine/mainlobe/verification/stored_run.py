"""Check that a run's folder is as it was written, and that its verdicts follow from its inputs."""

import json
from dataclasses import replace
from pathlib import Path

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.scale.partitions import assess_inventory
from mainlobe.inventory.read import TRIAL
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.files.record import MANIFEST, SUMMARY
from mainlobe.support.messages import error, say
from mainlobe.support.written import sha256

TOLERANCE = 1e-6
# Before this format the search of a building took other steps, and may have ended a little apart.
SEARCH_SINCE_FORMAT, SEARCH_TOLERANCE = 7, 0.01
GROUND_SINCE_FORMAT = 11
COMPARED = {
    "stations": ["verdict", "worst_ratio", "sure_ratio"],
    "points": ["verdict", "worst_ratio", "sure_ratio", "power_density_w_m2"],
    "measurements": ["verdict", "ratio"],
}
MOST = 10


def verify(folder: Path, findings: Findings) -> list[Block]:
    """Check the run's files, inputs and verdicts. A block has `alarm` set if something differs."""
    return [_files(folder, findings), _inputs(findings), _recomputed(folder, findings)]


def _files(folder: Path, findings: Findings) -> Block:
    try:
        summary = json.loads((folder / SUMMARY).read_bytes())
        listed, rules = dict(summary["outputs"]), summary["rules"]["sha256"]
        listed.setdefault(MANIFEST, None)
        counts = {
            name: {w: n for w, n in summary[name].items() if n} for name in ("stations", "points")
        }
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        raise error("damaged-run", folder=folder, cause=SUMMARY) from None
    faults = []
    for name, digest in listed.items():
        path = folder / name
        if not (path.is_file() and path.resolve().is_relative_to(folder.resolve())):
            faults.append(say("verify.missing", file=name))
        elif sha256(path) != digest:
            faults.append(say("verify.changed", file=name))
    if rules != findings.run.rules.sha256:
        faults.append(say("verify.changed", file=findings.run.rules.id))
    # Counts that differ speak against the summary only if the tables themselves are whole.
    if not faults and any(
        counts[name] != dict(findings.frames[name].group_by("verdict").len().collect().rows())
        for name in counts
    ):
        faults.append(say("verify.changed", file=SUMMARY))
    lines = faults or [say("verify.files-agree", count=len(listed))]
    return Block(
        say("verify.files"),
        lines=[*lines, say("verify.seal", hash=sha256(folder / SUMMARY))],
        alarm=bool(faults),
    )


def _inputs(findings: Findings) -> Block:
    """Check the inputs' hashes. A missing input is no fault, as the run holds what it read."""
    states = {}
    for record in (*findings.run.inputs, *findings.run.side_files):
        if record.file == TRIAL and not record.path:  # Its lines are among the run's options.
            continue
        path = Path(record.path or "")
        states[record.file] = (
            "absent"
            if not path.is_file()
            else "same"
            if sha256(path) == record.sha256
            else "changed"
        )
    lines = [say(f"verify.{state}", file=file) for file, state in states.items()]
    return Block(say("verify.inputs"), lines=lines, alarm="changed" in states.values())


def _recomputed(folder: Path, findings: Findings) -> Block:
    fresh = assess_inventory(
        findings.lazy_inventory,
        findings.run.criteria,
        replace(findings.run.extras, remedies=False, zones=False),
    )
    points = findings.lazy_inventory.frames["points"]
    is_building = pl.any_horizontal(pl.col("outline", "top_height_m", "floors").is_not_null())
    stored_as = json.loads((folder / MANIFEST).read_bytes())["format"]
    was_searched = (
        stored_as < SEARCH_SINCE_FORMAT and points.select(is_building.any()).collect().item()
    )
    tolerance = SEARCH_TOLERANCE if was_searched else TOLERANCE
    faults, remarks = [], []
    for name, (word, *figures) in COMPARED.items():
        if name not in findings.frames or name not in fresh:
            continue
        stored, again = (
            t[name].select(pl.first(), word, *figures).collect() for t in (findings.frames, fresh)
        )
        if stored.height != again.height:
            faults.append(say("verify.changed", file=name))
            continue
        agree = stored[word].eq_missing(again[word])
        if name == "stations" and stored_as < GROUND_SINCE_FORMAT:
            codes = fresh[name].select("reason_code").collect().to_series()
            if (is_new := (codes == "ground-excess") & ~agree).any():
                first = stored.filter(is_new)[0, 0]
                remarks.append(say("verify.ground", count=is_new.sum(), name=first))
                agree |= is_new
        for column in figures:
            if column == "sure_ratio" and not stored[column].count():  # Format 1 had none.
                continue
            close = stored[column].is_close(again[column], rel_tol=tolerance, abs_tol=1e-12)
            if column == "sure_ratio" and was_searched:
                # Under the limit it decides nothing, and depends on the steps of the search.
                close |= (stored[column] <= 1) & (again[column] <= 1)
            agree &= close.fill_null(stored[column].eq_missing(again[column]))
        faults += [
            say(
                "verify.differs",
                name=stored[row, 0],
                stored=stored[row, word],
                fresh=again[row, word],
            )
            for row in (~agree).arg_true().head(MOST)
        ]
    counts = {name: findings.sizes[name] for name in ("stations", "points")}
    return Block(
        say("verify.recomputed"),
        lines=[*(faults or [say("verify.recomputed-agree", **counts)]), *remarks],
        alarm=bool(faults),
    )
