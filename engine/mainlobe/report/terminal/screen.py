"""Open the terminal with a fixed width, and with no markup that users' text could set off."""

import os
import sys

from rich.console import Console

WIDTH = 80


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Stay silent. rich would exit with status 1, which has another meaning here."""
        self.quiet = True
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.file.fileno())


def open_console(*, stderr: bool = False) -> Console:
    console = _Console(stderr=stderr, highlight=False, markup=False, emoji=False)
    stream = sys.stderr if stderr else sys.stdout
    console.width = min(console.width, WIDTH) if stream.isatty() else WIDTH
    return console
