"""Open the terminal with a fixed width, and with no markup that users' text could set off."""

import os
import sys

from rich.console import Console

WIDTH = 80
SIGNS = {"µ": "u", "²": "2"}


class Screen(Console):
    def printable(self, text: str) -> str:
        """Spell a unit in plain letters if this terminal, such as a GBK one, lacks its signs."""
        lacking = [sign for sign in SIGNS if not sign.encode(self.encoding, "ignore")]
        return text.translate({ord(sign): SIGNS[sign] for sign in lacking})

    def on_broken_pipe(self) -> None:
        """Stay silent. rich would exit with status 1, which has another meaning here."""
        self.quiet = True
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.file.fileno())


def open_console(*, stderr: bool = False) -> Screen:
    console = Screen(stderr=stderr, highlight=False, markup=False, emoji=False)
    stream = sys.stderr if stderr else sys.stdout
    console.width = min(console.width, WIDTH) if stream.isatty() else WIDTH
    return console
