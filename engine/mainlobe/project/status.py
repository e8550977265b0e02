"""Work out from the stored runs where each operator stands."""

from dataclasses import dataclass
from pathlib import Path

import polars as pl

from mainlobe.assess.findings import Findings, Period
from mainlobe.assess.plans.standing import as_built
from mainlobe.assess.review import pairing
from mainlobe.assess.review.pairing import NEW, OLD, OPERATOR
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.frames.comparisons import FailureTable, OperatorTable, StatusTables
from mainlobe.frames.declaration import names_of, schema_of
from mainlobe.frames.results import StationTable
from mainlobe.inventory.vocabulary.text import operator_keys
from mainlobe.project import runs
from mainlobe.project.contents import Contents, Entry
from mainlobe.report.content.comparing.status import STATES
from mainlobe.report.content.comparing.trend import shown_periods
from mainlobe.report.files import record
from mainlobe.request import flag_of
from mainlobe.support import parquet
from mainlobe.support.messages import say

COLUMNS = [*pairing.STATION_COLUMNS, "name", "verdict", "worst_ratio"]
VERDICT, FILER, STATE = pl.col("verdict"), pl.col("filer"), pl.col("state")
SETTLED = ["PASS", "EXEMPT"]
NO_STATIONS = schema_of(StationTable).to_frame().select(COLUMNS)


@dataclass(frozen=True)
class Status:
    """Where a project stands. docs/reference/outputs.md lists the two tables."""

    operators: OperatorTable
    failures: FailureTable
    run: Path | None  # The folder of the run that it rests on.
    is_current: bool  # The files and the settings are as they were for that run.
    notes: list[str]
    periods: list[Period]  # Those of the trend, if there is more than one.

    @property
    def tables(self) -> StatusTables:
        return {"operators": self.operators, "failures": self.failures}


def status_of(contents: Contents) -> Status:
    counted = runs.counted_among(runs.every(contents.folder))
    run, last = runs.last_whole(counted) or (None, None)
    baseline, _ = runs.last_whole(runs.of_previous_period(contents)) or (None, None)
    earlier = [*filter(None, [baseline]), *(counted[: counted.index(run)] if run else [])]
    now = _with_filers(_stations(run) if run else NO_STATIONS)
    filings = _filings(contents, last)
    expected = _with_filers(_stations(baseline) if baseline else NO_STATIONS)
    expected = expected.filter(_successors(expected, now, filings, contents) == FILER)
    failures = _failures(earlier, now, filings, contents, last.unchecked_files if last else [])
    is_current = last is not None and runs.is_current(last, contents)
    return Status(
        _operators(filings, now, expected, failures, last),
        failures.select(names_of(FailureTable)),
        run,
        is_current,
        _notes(contents, run, last, baseline, is_current),
        shown_periods(last) if last else [],
    )


def _stations(run: Path, *wanted: pl.Expr) -> pl.DataFrame:
    """Read some of a run's stations. A run that cannot be read, or was edited, has none."""
    name = f"{record.FOLDER}/stations.parquet"
    if record.edited(run, name):
        return NO_STATIONS
    try:
        return as_built(parquet.scan(run / name)).filter(True, *wanted).select(COLUMNS).collect()
    except (OSError, pl.exceptions.PolarsError):
        return NO_STATIONS


def _with_filers(rows: pl.DataFrame, file: str = "source_file") -> pl.DataFrame:
    """Add each row's `filer`: its operator's key, or else its file after a slash, as no key has."""
    key = pl.lit(operator_keys(rows["operator"]))
    return rows.with_columns(filer=pl.when(key == "").then("/" + pl.col(file)).otherwise(key))


def _filings(contents: Contents, last: Findings | None) -> pl.DataFrame:
    """List each current filing under each operator that it is known to be of.

    The project knows the operator of most. The last run knows those that a file names itself.
    """
    entries = {contents.at(each.path): each for each in contents.given_as("files", "measurements")}
    read = {Path(each.path or ""): each for each in last.run.inputs} if last else {}
    found = [
        (each.operator, Path(each.path).name, each.received, False)
        for path, each in entries.items()
        if each.operator and path not in read
    ]
    if last:
        table = last.frames["antennas" if last.sizes["antennas"] else "stations"]
        named = dict(
            table.group_by("source_file").agg(pl.col("operator").unique()).collect().rows()
        )
        successors = contents.successors
        for path, each in read.items():
            entry = next(filter(None, map(entries.get, (path, *path.parents))), Entry(""))
            # A refiling that has yet to be checked stands for the file that it replaces.
            entry = successors.get(contents.relative(path), entry)
            operators = named.get(each.file) or [entry.operator] * bool(
                entry.operator and each.lists_antennas
            )
            if not (entry.operator and contents.at(entry.path) not in (path, *path.parents)):
                found += [(own, each.file, entry.received, True) for own in operators]
    schema = {
        "operator": pl.String,
        "source_file": pl.String,
        "received": pl.Date,
        "is_read": pl.Boolean,
    }
    return _with_filers(pl.DataFrame(found, schema, orient="row")).sort("source_file")


def _successors(
    old: pl.DataFrame, now: pl.DataFrame, filings: pl.DataFrame, contents: Contents
) -> pl.Series:
    """Return who files each of these earlier stations now.

    Those of a file with no operator go with the others of that file, or with the file's refiling.
    """
    if not old["filer"].str.starts_with("/").any():
        return old["filer"]
    of_files = dict(filings.select("source_file", "filer").iter_rows())
    heirs = {
        f"/{Path(path).name}": of_files.get(Path(current.path).name)
        for path, current in contents.successors.items()
    }
    heirs |= {f"/{file}": filer for file, filer in of_files.items()}
    pairs = pairing.of_stations(old, now).drop_nulls().sort(OLD)
    heirs |= dict(zip(old["filer"][pairs["old"]], now["filer"][pairs["new"]], strict=True))
    return old["filer"].replace(
        {name: own for name, own in heirs.items() if own and name[0] == "/"}
    )


def _failures(
    earlier: list[Path],
    now: pl.DataFrame,
    filings: pl.DataFrame,
    contents: Contents,
    unread: list[str],
) -> pl.DataFrame:
    """List each failure with its state. `earlier` has the runs before the last, in their order.

    A failure is closed only once its station passes, is exempt, or is gone from a filing that its
    operator has made. It is new again if it was closed in the run before.
    """
    failed = pl.concat([NO_STATIONS, *(_stations(run, VERDICT == "FAIL") for run in earlier[::-1])])
    old = pairing.with_keys(failed, "old").unique(
        [OPERATOR, "key"], keep="first", maintain_order=True
    )
    old = _with_filers(old.select(COLUMNS))
    old = old.with_columns(filer=_successors(old, now, filings, contents))
    pairs = pairing.of_stations(old, now)
    lost = old[pairs.filter(NEW.is_null())["old"]]
    # A station that has had two ids failed under one of them, and is listed under the other.
    lost = lost[
        pairing.of_stations(lost, now.filter(VERDICT == "FAIL")).filter(NEW.is_null())["old"]
    ]
    has_filed = FILER.is_in(now["filer"].implode()) | FILER.is_in(
        filings.filter("is_read")["filer"].implode()
    )
    # A station may be in a file that could not be read, unless that is known to be another's.
    unread_filings = filings.filter(
        pl.col("source_file").is_in([Path(name).name for name in unread])
    )
    has_filed &= ~FILER.is_in(unread_filings["filer"].implode()) & (
        unread_filings.height == len(unread)
    )
    lost = lost.with_columns(
        pl.lit(None, pl.String).alias("verdict"),
        pl.lit(None, pl.Float64).alias("worst_ratio"),
        state=pl.when(has_filed).then(pl.lit("closed")).otherwise(pl.lit("open")),
    )
    number = pl.int_range(pl.len())
    has_failed = number.is_in(pairs.drop_nulls()["new"].implode())
    was_settled = number.is_in(_settled_before(earlier, now).implode())
    state = (
        pl.when(VERDICT == "FAIL", ~has_failed | was_settled).then(pl.lit("new"))
        .when(has_failed, VERDICT.is_in(SETTLED)).then(pl.lit("closed"))
        .when(has_failed).then(pl.lit("open"))
    )  # fmt: skip
    both = pl.concat([now.with_columns(state=state).drop_nulls("state"), lost])
    order = [STATE.cast(pl.Enum(STATES)), VERDICT.cast(pl.Enum(VERDICTS)), -pl.col("worst_ratio")]
    return both.sort(*order, "station_id", FILER, nulls_last=True)


def _settled_before(earlier: list[Path], now: pl.DataFrame) -> pl.Series:
    """Return the stations that passed, or were exempt, in the run before."""
    before = _stations(earlier[-1]) if earlier else NO_STATIONS
    pairs = pairing.of_stations(before, now).drop_nulls()
    return pairs["new"].filter(before["verdict"][pairs["old"]].is_in(SETTLED))


def _questions(last: Findings | None) -> list[pl.DataFrame]:
    """Count each filer's open questions, and those whose answers are used."""
    if last is None:
        return []
    stations = last.frames["stations"].filter(pl.col("operator").is_null())
    files = stations.group_by("station_id").agg(file=pl.col("source_file").min())
    tables = {"open_questions": last.frames["questions"]}
    if "answered" in last.frames:  # Its `file` is the reply's, so the station tells whose it is.
        used = last.frames["answered"].filter("used").unique("question_id").drop("file")
        tables["answered_questions"] = used.join(files, on="station_id", how="left")
    return [
        _with_filers(table.select("operator", "file").collect(), "file").group_by(FILER).len(name)
        for name, table in tables.items()
    ]


def _operators(
    filings: pl.DataFrame,
    now: pl.DataFrame,
    expected: pl.DataFrame,
    failures: pl.DataFrame,
    last: Findings | None,
) -> pl.DataFrame:
    known = ["filer", "operator", "source_file"]
    named = pl.concat(rows.select(known) for rows in (now, filings, expected, failures))
    rows = named.unique("filer", keep="first")
    counts = [
        filings.group_by(FILER).agg(
            pl.col("received").max(),
            files=pl.col("source_file").unique(maintain_order=True).str.join("; "),
            filed=True,
        ),
        now.group_by(FILER).len("stations"),
        failures.group_by(FILER).agg(**{f"{own}_failures": STATE.eq(own).sum() for own in STATES}),
    ]
    for each in counts:
        rows = rows.join(each, on="filer", how="left")
    # What is asked about a list that is no operator's goes into a row with no name.
    is_known = FILER.is_in(rows["filer"].implode())
    for each in _questions(last):
        each = each.group_by(pl.when(is_known).then(FILER).otherwise(pl.lit(""))).sum()
        rows = rows.join(each, on="filer", how="full", coalesce=True)
    schema = schema_of(OperatorTable)
    rows = pl.concat([schema.to_frame(), rows], how="diagonal_relaxed").with_columns(
        pl.col(pl.UInt32).fill_null(0),
        filed=pl.when(FILER != "").then(pl.col("filed").fill_null(False)),
        files=pl.coalesce("files", pl.when(pl.col("operator").is_null()).then("source_file")),
    )
    return rows.sort(FILER == "", pl.col("operator").is_null(), FILER).select(schema.names())


def _notes(
    contents: Contents,
    run: Path | None,
    last: Findings | None,
    baseline: Path | None,
    is_current: bool,
) -> list[str]:
    """Say what the status rests on, and all that it leaves out."""
    comma = say("topic.comma")
    notes = [say("status-note.no-run")]
    if run and last:
        time, rules = last.run.created[:16].replace("T", " "), last.run.rules.id
        notes = [say("status-note.run", name=contents.relative(run), time=time, rules=rules)]
        notes += [] if is_current else [say("status-note.changed")]
        notes += (
            [say("status-note.unread", names=comma.join(last.unchecked_files))]
            if last.unchecked_files
            else []
        )
        notes += [say("status-note.gaps")] if last.run.gaps else []
        notes += [say("status-note.plan")] if last.is_trial else []
    every = runs.every(contents.folder)
    for each in every[every.index(run) :] if run else every:
        name = contents.relative(each)
        if runs.own_options(each) == ["change"] and each != run:
            notes.append(say("status-note.trial", name=name))
        elif flags := comma.join(map(flag_of, runs.own_options(each))):
            notes.append(
                say(
                    f"status-note.{'own-options' if each == run else 'one-off'}",
                    name=name,
                    options=flags,
                )
            )
        elif each != run:
            notes.append(say("status-note.damaged", name=name))
    if unlisted := [contents.relative(path) for path in contents.unlisted()]:
        notes.append(
            say("status-note.unlisted", names=comma.join(unlisted[:10]), count=len(unlisted))
        )
    if unused := [
        each.name for each in contents.entries if each.role == "unused" and each.path != each.name
    ]:
        notes.append(say("status-note.unused", names=comma.join(unused[:10]), count=len(unused)))
    return notes + previous_notes(contents, baseline)


def previous_notes(contents: Contents, baseline: Path | None) -> list[str]:
    if not contents.previous or (baseline and baseline != contents.at(runs.PREVIOUS_COPY)):
        return []
    return [say(f"status-note.previous-{'copy' if baseline else 'lost'}", folder=contents.previous)]
