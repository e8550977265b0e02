"""Start a period from the one before, with its settings, points, layers and answers."""

from dataclasses import replace
from pathlib import Path

import polars as pl

from mainlobe.inventory.questions.kinds import kinds_with
from mainlobe.project import runs, typed_answers
from mainlobe.project.contents import Contents, Entry
from mainlobe.project.intake import Arrival, Intake
from mainlobe.request import TABLES, Request
from mainlobe.support.messages import say

# These settings are of one period alone.
NOT_KEPT = ("as_of", "seed", "change", "plan", "operator", "measurements", "answers")
MOST_NAMED = 10


def take_settings(intake: Intake, request: Request) -> None:
    """Make a request's options the project's settings, and take in the files that they name."""
    named = list(request.paths())
    plain = request.with_options(**{name: None for name, _ in named})
    intake.contents = replace(intake.contents, settings=intake.contents.settings.beneath(plain))
    # The files of settings come first, as the tables are read with them. The last profile wins.
    for role in ("rules", "profile"):
        for own in [own for own in named if own[0] == role][::-1]:
            intake.take_all([own], Arrival())
    intake.take_all([own for own in named if own[0] not in ("rules", "profile")], Arrival())


def take_over(intake: Intake, earlier: Contents, given: Request) -> None:
    """Take over what still holds of a previous project, except what is `given` anew."""
    dropped = [
        *NOT_KEPT,
        *(name for name in ("rules", "terrain", "templates") if name in given.given),
    ]
    every_file = {
        "crs": earlier.settings.crs.get(""),
        "operator": earlier.settings.operator.get(""),
    }
    settings = earlier.settings.with_options(**dict.fromkeys(dropped) | every_file)
    take_settings(intake, settings.with_paths(earlier.located))
    left = []
    for entry in earlier.file_by_file():
        if entry.role in (*dropped, "rules") or not (source := earlier.at(entry.path)).exists():
            left += [entry.name] * (entry.role in TABLES)
        elif _still_holds(entry, earlier):
            own = earlier.settings_of(entry).with_paths(earlier.located)
            arrival = Arrival(received=entry.received, settings=own)
            intake.take(source, source.name, entry.role, arrival, [])
        else:
            left.append(entry.name)
    if left:
        names = say("topic.comma").join(left[:MOST_NAMED])
        names = say("step.and-others", names=names) if len(left) > MOST_NAMED else names
        intake.remarks.append(say("project.left-behind", names=names))


def _still_holds(entry: Entry, earlier: Contents) -> bool:
    """Return whether a file is of no one period. An operator's lists and all readings are."""
    if entry.role not in TABLES or entry.role == "buildings":
        return True
    if entry.operator:
        return False
    found = Intake(earlier).survey(earlier.at(entry.path), earlier.settings_of(entry), entry.role)
    return found.kinds == {"points"}


def take_last_run(intake: Intake, previous: Path) -> None:
    """Keep a copy of the previous period's last run, and the answers that it used."""
    if (last := runs.last_whole(runs.of_previous_period(intake.contents))) is None:
        intake.remarks.append(say("project.previous-unchecked", folder=previous))
        return
    run, findings = last
    runs.copy_as_previous(run, intake.contents)
    if (answered := findings.frames.get("answered")) is not None:
        # Which of two files is current says nothing of next period's files of those names.
        used = answered.filter("used", ~pl.col("code").is_in(kinds_with("takes", "file")))
        answers = dict(used.select("question_id", "answer").collect().iter_rows())
        intake.contents = typed_answers.save(intake.contents, answers)
        intake.remarks.append(say("project.answers-kept", count=len(answers)))
