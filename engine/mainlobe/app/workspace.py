"""The one user's work: the open project, the run that is shown, and the job that is under way.

All that must outlast the app is in the project's folder.
"""

import secrets
import tempfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

from mainlobe.app import tasks
from mainlobe.app.loaded_run import LoadedRun
from mainlobe.app.reading import Reading
from mainlobe.app.worker import Job, Task, Worker
from mainlobe.inventory.plans.trials import Line
from mainlobe.project import runs
from mainlobe.project.contents import Contents
from mainlobe.project.project import Project, is_project
from mainlobe.report.content.run.digest import more
from mainlobe.request import RECORD_ONLY, Request
from mainlobe.support.messages import language
from mainlobe.support.numbering import numbered
from mainlobe.support.scratch import disk_errors
from mainlobe.support.sentences import separated

MOST_REMARKS = 12


class Workspace:
    def __init__(self, parent: Path, lang: str) -> None:
        self.parent, self.lang = parent.resolve(), lang
        self._scratch = tempfile.TemporaryDirectory(prefix="mainlobe-", ignore_cleanup_errors=True)
        self.notices: list[tuple[str, str]] = []  # Each is a kind and a message, shown once.
        self.job: Job | None = None
        self.after_job = self.after_failure = ""  # The pages to show then.
        self.leave()
        with disk_errors("app-folder", self.parent):
            self.parent.mkdir(parents=True, exist_ok=True)
        self.worker = Worker(Path(self._scratch.name))

    def leave(self) -> None:
        """Close the open project, which stays as it is."""
        self.project: Project | None = None
        self.run: LoadedRun | None = None
        self.change: list[Line] = []  # A trial's changes are no setting of the project.
        self.inspected: Reading | None = None

    def close(self) -> None:
        self.worker.stop()
        self._scratch.cleanup()
        with suppress(OSError):  # Only an empty folder goes.
            self.parent.rmdir()

    def tell_of(self, remarks: list[str]) -> None:
        if remarks:
            lines = remarks[:MOST_REMARKS] + more(len(remarks), MOST_REMARKS)
            self.notices.append(("note", separated(lines, "\n")))

    def projects(self) -> dict[str, Path]:
        """Return the folders of the projects by their names, the one last worked on first."""
        folders = filter(is_project, [self.parent, *self.parent.glob("[!.]*/")])
        return {own.name: own for own in sorted(folders, key=_last_changed, reverse=True)}

    def free_folder(self, name: str = "") -> Path:
        """Return an unused folder for a project. Without a name, it is called after the time."""
        name = name or f"{datetime.now():%Y-%m-%d-%H%M}"
        folders = (self.parent / own for own in numbered(name))
        return next(folder for folder in folders if not folder.exists())

    def scratch_folder(self) -> Path:
        """Return a new folder that lasts until the app stops."""
        (folder := Path(self._scratch.name, secrets.token_hex(4))).mkdir()
        return folder

    def own_project(self) -> Project:
        """Return the open project. If there is none, start one."""
        if self.project is None:
            self.project = tasks.new_project(self.free_folder(), None, self.lang)
        return self.project

    def enter(self, folder: Path) -> None:
        """Open a project as it was left, with the last run that the app could have made."""
        project = Project(folder)
        settings = project.contents.settings
        every = project.runs
        last = runs.last_whole(list(filter(_could_be_the_apps, every)) or every)
        self.leave()
        self.project, self.lang = project, settings.lang if "lang" in settings.given else self.lang
        if last:
            with language(self.lang):
                self.run = LoadedRun(last[0], project)
            self.change = self.run.change.copy()

    @property
    def contents(self) -> Contents:
        return self.project.contents if self.project else Contents(self.parent)

    def set(self, **options: Any) -> None:
        """Change some of the project's settings."""
        self.own_project().change(lambda contents: contents.with_settings(**options))

    @property
    def kept_changes(self) -> list[list[Line]]:
        """Return the lines of the trial, with those together that were kept together."""
        by_note = groupby(self.change, lambda line: line.get("note") or id(line))
        return [list(lines) for _, lines in by_note]

    @property
    def is_busy(self) -> bool:
        return bool(self.job and self.job.is_running)

    @property
    def reading(self) -> Reading | None:
        """Return how the tables are read, unless the files or the settings have since changed."""
        is_current = self.inspected and self.inspected.state == runs.state_of(self.contents)
        return self.inspected if is_current else None

    @property
    def has_rule_set(self) -> bool:
        """Return whether somebody has chosen the project's rule set."""
        return "rules" in self.contents.settings.given

    @property
    def is_run_stale(self) -> bool:
        if self.run is None:
            return False
        is_own = _could_be_the_apps(self.run.folder) and self.run.change == self.change
        return not (is_own and runs.is_current(self.run.findings, self.contents))

    def begin(
        self,
        task: Task,
        then: Callable[[Any], None],
        undo: Callable[[], None] | None = None,
        stage: str = "reading",
    ) -> None:
        """Start a job. `then` gets its result, and `undo` is called if it fails or is cancelled."""

        def finish(job: Job, result: Any) -> None:
            if not job.error:
                then(result)
            elif undo:
                undo()

        self.job = self.worker.begin(task, stage, finish)

    def inspect(
        self, correction: tuple[str, str] | None = None, undo: Callable[[], None] | None = None
    ) -> None:
        def keep(result: Reading) -> None:
            self.inspected = result

        self.begin(partial(tasks.inspect, self.own_project().folder, correction), keep, undo)

    def check(self) -> None:
        """Run the check. The last run stays in view until the new one is whole."""
        project = self.own_project()
        # A project may have come from somebody else, so it may send nothing to a cluster.
        given = replace(
            Request.of(**RECORD_ONLY, lang=self.lang, scheduler=""), trial=tuple(self.change)
        )

        def keep(result: tuple[Path, list[str]]) -> None:
            self.run = LoadedRun(result[0], project)
            self.tell_of(result[1])

        self.begin(partial(tasks.check, project.folder, given), keep)


def _could_be_the_apps(run: Path) -> bool:
    """Return whether a run had the project's own settings, apart from a trial's changes."""
    return set(runs.own_options(run)) <= {"change"}


def _last_changed(folder: Path) -> float:
    return max(path.stat().st_mtime for path in (folder, *runs.every(folder)[-1:]))
