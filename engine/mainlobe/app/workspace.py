"""The one user's work: a folder, the settings, the last run, and the job that is under way."""

import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

import polars as pl
import yaml

from mainlobe.app import tasks
from mainlobe.app.layouts import Layout
from mainlobe.app.loaded_run import LoadedRun
from mainlobe.app.settings import ANSWERS, INPUTS, PROFILES, Settings
from mainlobe.app.worker import Job, Task, Worker
from mainlobe.report.content.blocks import Block
from mainlobe.report.files.folder import write_csv
from mainlobe.support.scratch import disk_errors

# These arguments do not bear on how a column is read.
NOT_OF_READING = ("answers", "change", "remedies", "basis", "as_of")


class Workspace:
    def __init__(self, parent: Path, lang: str) -> None:
        self.parent = parent.resolve()
        self._scratch = tempfile.TemporaryDirectory(prefix="mainlobe-", ignore_cleanup_errors=True)
        self._numbers = count(1)
        self.notices: list[tuple[str, str]] = []  # Each is a kind and a message, shown once.
        self.job: Job | None = None
        self.after_job = self.after_failure = ""  # The pages to show then.
        self.start_afresh(lang)
        self.worker = Worker(Path(self._scratch.name))

    def start_afresh(self, lang: str) -> None:
        """Begin in a new folder, which only this user can open. The old one stays as it is."""
        with disk_errors("app-folder", self.parent):
            self.parent.mkdir(parents=True, exist_ok=True)
            self.folder = Path(
                tempfile.mkdtemp(prefix=f"{datetime.now():%Y-%m-%d-%H%M}-", dir=self.parent)
            )
        self.settings, self.is_example = Settings(lang), False
        self.run: LoadedRun | None = None
        self.inspected: tuple[dict[str, Any], list[Layout], Block] | None = None

    def close(self) -> None:
        self.worker.stop()
        self._scratch.cleanup()
        with suppress(OSError):  # Only an empty folder goes.
            self.folder.rmdir()
            self.parent.rmdir()

    @property
    def inputs(self) -> Path:
        return self.folder / INPUTS

    @property
    def is_busy(self) -> bool:
        return bool(self.job and self.job.is_running)

    @property
    def reading_arguments(self) -> dict[str, Any]:
        return {n: v for n, v in self.settings.arguments().items() if n not in NOT_OF_READING}

    @property
    def layouts(self) -> list[Layout] | None:
        """Return how the tables are read, unless the files or the settings have since changed."""
        is_current = self.inspected and self.inspected[0] == self.reading_arguments
        return self.inspected[1] if self.inspected and is_current else None

    @property
    def is_run_stale(self) -> bool:
        run = self.run
        return bool(run and (run.is_outdated or run.arguments != self.settings.arguments()))

    def note_new_contents(self) -> None:
        """Record that a file holds something else now, which the arguments would not show."""
        self.inspected = None
        if self.run:
            self.run.is_outdated = True

    def begin(
        self, task: Task, then: Callable[[Any], None], undo: Callable[[], None] | None = None
    ) -> None:
        """Start a job. `then` gets its result, and `undo` is called if it fails or is cancelled."""

        def finish(job: Job, result: Any) -> None:
            if not job.error:
                then(result)
            elif undo:
                undo()

        self.job = self.worker.begin(task, self.folder, finish)

    def inspect(self, undo: Callable[[], None] | None = None) -> None:
        arguments = self.reading_arguments

        def keep(result: tuple[list[Layout], Block]) -> None:
            self.inspected = (arguments, *result)

        self.begin(partial(tasks.inspect, arguments), keep, undo)

    def check(self) -> None:
        """Run the check. The last run stays in place until the new one is whole."""
        arguments, out = self.settings.arguments(), self.folder / f"run-{next(self._numbers)}"

        def keep(_: None) -> None:
            earlier, self.run = self.run, LoadedRun(out, arguments, self.run)
            if earlier:
                shutil.rmtree(earlier.folder, ignore_errors=True)

        undo = partial(shutil.rmtree, out, ignore_errors=True)
        self.begin(partial(tasks.check, arguments, out), keep, undo)

    def save_answers(self, typed: dict[str, str]) -> None:
        """Add answers to those of earlier runs. A blank one takes an earlier answer back."""
        answers = {name: text for name, text in (self.settings.answers | typed).items() if text}
        table = pl.LazyFrame(
            list(answers.items()), dict.fromkeys(("question_id", "answer"), pl.String), orient="row"
        )
        with disk_errors("app-folder", self.folder):
            write_csv(table, self.folder / ANSWERS)
        self.settings.answers = answers
        if self.run:
            self.run.is_outdated = True

    def new_profile_name(self) -> str:
        return f"columns-{next(self._numbers)}"

    def save_profile(self, profile: dict[str, Any]) -> str:
        """Write a profile, and return its path from the app's folder."""
        path = f"{PROFILES}/{profile['id']}.yaml"
        with disk_errors("app-folder", self.folder):
            (self.folder / PROFILES).mkdir(exist_ok=True)
            text = yaml.safe_dump(profile, allow_unicode=True, sort_keys=False)
            (self.folder / path).write_text(text, encoding="utf-8")
        return path
