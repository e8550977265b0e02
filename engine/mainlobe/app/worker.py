"""Do the long tasks in a process of their own.

A task can then be cancelled at any moment, and a file that crashes a library does not end the app.
"""

import gc
import multiprocessing
import signal
import tempfile
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from mainlobe.errors import MainlobeError
from mainlobe.support.messages import current_language, language, say

# A task is called with a function that takes its stage, and the amounts done and to do.
Progress = Callable[[str, int, int | None], None]
Task = Callable[[Progress], Any]


@dataclass
class Job:
    """The state of one task. It is over when `is_running` is false."""

    stage: str
    done: int = 0
    total: int | None = None
    error: str | None = None
    is_running: bool = True
    is_cancelled: bool = False


class Worker:
    """One process, which is kept between tasks because starting one takes a second."""

    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch
        self._waiter: threading.Thread | None = None
        self._start()

    def _start(self) -> None:
        # Forking a process in which polars has started its threads would hang it.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, self._scratch), daemon=True)
        self._process.start()
        theirs.close()

    def begin(self, task: Task, stage: str, then: Callable[[Job, Any], None]) -> Job:
        """Run a task. `then` gets its job and its result, even if it has failed."""
        if not self._process.is_alive():
            self._start()
        job, lang = Job(stage), current_language()
        self._waiter = threading.Thread(
            target=self._wait, args=(job, (task, lang), then), daemon=True
        )
        self._waiter.start()
        return job

    def _wait(self, job: Job, order: tuple[Task, str], then: Callable[[Job, Any], None]) -> None:
        with language(order[1]):
            result = None
            try:
                self._pipe.send(order)
                while (message := self._pipe.recv())[0] == "progress":
                    job.stage, job.done, job.total = message[1]
                job.error, result = message[1]
            except (EOFError, OSError):
                job.error = say("app.crashed")
                self._process.join()
            job.error = say("app.cancelled") if job.is_cancelled else job.error
            job.error = _attempt(partial(then, job, result))[0] or job.error
            job.is_running = False

    def cancel(self, job: Job) -> None:
        job.is_cancelled = True
        self.stop()
        self._start()

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.wait()

    def wait(self) -> None:
        """Return once no task is under way."""
        if self._waiter:
            self._waiter.join()


def _attempt(action: Callable[[], Any]) -> tuple[str | None, Any]:
    """Return the message that the command line would give, or else the action's result."""
    try:
        return None, action()
    except MainlobeError as cause:
        return cause.message, None
    except BaseException:  # A panic in Rust code is not an Exception.
        traceback.print_exc()
        return say("app.internal"), None


def _serve(pipe: Any, scratch: Path) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the app, which then stops us.
    gc.set_threshold(200_000)
    # A process that is killed leaves its temporary files behind, so the app removes them.
    tempfile.tempdir = str(scratch)
    import mainlobe.api  # noqa: F401  The first task then need not wait for it.

    def report(stage: str, done: int, total: int | None) -> None:
        pipe.send(("progress", (stage, done, total)))

    with suppress(EOFError, OSError):
        while True:
            task, lang = pipe.recv()
            with language(lang):
                pipe.send(("end", _attempt(partial(task, report))))
