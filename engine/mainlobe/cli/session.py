"""What every command shares: its language, its exit statuses and its progress display."""

import sys
import time
import traceback
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from mainlobe.cli.languages import system_language
from mainlobe.errors import MainlobeError, MainlobeWarning
from mainlobe.request import Request

if TYPE_CHECKING:
    from mainlobe.assess.findings import Findings
    from mainlobe.cli.options import Typed
    from mainlobe.project.project import Project

FOUND, CANNOT_RUN, INTERNAL_ERROR = 1, 2, 70
LOG_SECONDS = 60


@contextmanager
def command(lang: str) -> Iterator[None]:
    """Run a command's body in `lang`, turning errors into a message and an exit status."""
    from mainlobe.support.messages import language, say

    with ExitStack() as stack:
        stack.enter_context(_warnings_at_the_end())
        try:
            stack.enter_context(language(lang))
            yield
        except (typer.Exit, KeyboardInterrupt, SystemExit):
            raise
        except MainlobeError as cause:
            print(say("word.error", message=_inert(str(cause))), file=sys.stderr)
            raise typer.Exit(CANNOT_RUN) from None
        except BaseException:  # A panic in Rust code is not an Exception.
            traceback.print_exc()
            print(say("error.internal"), file=sys.stderr)
            raise typer.Exit(INTERNAL_ERROR) from None


@contextmanager
def _warnings_at_the_end() -> Iterator[None]:
    """Print Mainlobe's own warnings as plain sentences, after all else so that they are seen."""
    caught: list[warnings.WarningMessage] = []
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", MainlobeWarning)
            yield
    finally:
        for each in caught:
            if each.category is MainlobeWarning:
                print(_inert(str(each.message)), file=sys.stderr)
            else:
                warnings.showwarning(each.message, each.category, each.filename, each.lineno)


def _inert(text: str) -> str:
    from mainlobe.report.content.basics.blocks import inert

    return "\n".join(map(inert, text.split("\n")))


@contextmanager
def progress(first: str) -> Iterator[Callable[[str, int, int | None], None]]:
    """Yield a function that shows progress: as a bar on a terminal, or a line a minute in a log."""
    if not sys.stderr.isatty():
        last = time.monotonic()

        def log(stage: str, done: int, total: int | None) -> None:
            nonlocal last
            if time.monotonic() - last > LOG_SECONDS:
                last = time.monotonic()
                print(f"{stage} {done:,} / {total:,}" if total else stage, file=sys.stderr)

        yield log
        return
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    from mainlobe.report.terminal.screen import open_console

    columns = (
        TextColumn("{task.description}"),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
    )
    with Progress(
        *columns, console=open_console(stderr=True), transient=True, refresh_per_second=4
    ) as bar:
        task = bar.add_task(first, total=None)

        def show(stage: str, done: int, total: int | None) -> None:
            bar.tasks[0].total, bar.tasks[0].finished_time = total, None
            bar.update(task, description=stage, completed=done)

        yield show


@contextmanager
def on_files(
    typed: "Typed", files: Sequence[Path] = ()
) -> Iterator[tuple["Project | None", Request]]:
    """Do the same as `command` for files among which may be a project, with its own language."""
    with command(typed.lang or "en"):
        from mainlobe import api

        project, request = api.with_project(typed.request().beneath(Request.of(files=files)))
        lang = typed.lang or (project.contents.settings.lang if project else "en")
    with command(lang):
        yield project, request


def run_of(folder: Path) -> Path:
    """Return the folder of a run. A project stands for the last run that its status rests on."""
    from mainlobe.project import runs

    return (
        [folder, *runs.counted_among(runs.every(folder))][-1] if not runs.is_run(folder) else folder
    )


@contextmanager
def stored_run(folder: Path, lang: str | None, as_it_is: bool = False) -> Iterator["Findings"]:
    """Do the same as `command` for a stored run, whose language is the default."""
    from mainlobe.report.files import record

    # If the folder holds no run, the user most likely means one beside it, and reads its language.
    beside = {} if (folder / record.MANIFEST).exists() else record.runs_in(folder.parent)
    with command(lang or next(iter(beside.values()), None) or system_language()):
        findings = (record.load_as_it_is if as_it_is else record.load)(folder, list(beside))
    with command(lang or findings.run.options["lang"]):
        yield findings
