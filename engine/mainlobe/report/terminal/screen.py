"""Open the terminal with a fixed width, and with no markup that users' text could set off."""

import os
import sys

from rich.console import Console

WIDTH = 80
# A sign that a terminal lacks is spelt in another way. A GBK one has the Greek μ, but not µ.
SIGNS = {"µ": "μ", "μ": "u", "m²": "m2", "R²": "R2", "²": "^2", "√": "sqrt", "π": " pi"}


class Screen(Console):
    def printable(self, text: str) -> str:
        """Spell a unit in plain letters if this terminal, such as a GBK one, lacks its signs."""
        for sign, spelt in SIGNS.items():
            if not sign[-1].encode(self.encoding, "ignore"):
                text = text.replace(sign, spelt)
        return text

    def on_broken_pipe(self) -> None:
        """Stay silent. rich would exit with status 1, which has another meaning here."""
        self.quiet = True
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.file.fileno())


def open_console(*, stderr: bool = False) -> Screen:
    console = Screen(stderr=stderr, highlight=False, markup=False, emoji=False)
    stream = sys.stderr if stderr else sys.stdout
    console.width = min(console.width, WIDTH) if stream.isatty() else WIDTH
    return console
