"""Choose the language of the command line, and give its help and usage errors in that language."""

import locale
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from typing import Any

import typer
from typer._click.exceptions import NoArgsIsHelpError
from typer.core import TyperGroup
from typer.exceptions import TyperException

from mainlobe.cli.help_pages import catalogue, path_of, write_help
from mainlobe.cli.patterns import expanded

VARIABLE = "MAINLOBE_LANG"


def chosen_language(arguments: Sequence[str]) -> str | None:
    """Return the language that the last `--lang` names, or else the environment variable."""
    named = [word.partition("=")[2] for word in arguments if word.startswith("--lang=")]
    named += [value for word, value in pairwise(arguments) if word == "--lang"]
    return named[-1] if named else os.environ.get(VARIABLE) or None


def system_language() -> str:
    """Return the language for what is said before any is chosen. It never decides a run's."""
    settings = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, settings), None) or locale.setlocale(locale.LC_CTYPE)
    return "zh" if name.lower().startswith(("zh", "chinese")) else "en"


class Commands(TyperGroup):
    """The `mainlobe` command, which learns its language before it reads its other options."""

    lang = "en"
    chosen: str | None = None  # The language that the user has named, if any.

    def main(self, args: Sequence[str] | None = None, *more: Any, **extra: Any) -> Any:
        if args is None and sys.platform == "win32":
            args = list(expanded(self, sys.argv[1:]))
        return super().main(args, *more, **extra)

    def make_context(self, info_name: str | None, args: list[str], *more: Any, **extra: Any) -> Any:
        chosen = self.chosen = chosen_language(args)
        self.lang = chosen or system_language()
        for command in _tree(self):
            for parameter in command.params:
                if chosen and parameter.name == "lang":
                    parameter.default = chosen
            known = self.lang if path_of(self.lang).is_file() else "en"
            command.format_help = partial(write_help, command, known)
        with self._errors_translated():
            return super().make_context(info_name, args, *more, **extra)

    def invoke(self, ctx: Any) -> Any:
        with self._errors_translated():
            return super().invoke(ctx)

    @contextmanager
    def _errors_translated(self) -> Iterator[None]:
        try:
            yield
        except TyperException as cause:
            if self.lang == "en" or not path_of(self.lang).is_file():
                raise
            words, message = catalogue(self.lang), cause.format_message()
            for pattern, translation in words["errors"].items():
                message = re.sub(pattern, translation, message)
            if not isinstance(cause, NoArgsIsHelpError):  # That one holds the help itself.
                path = getattr(getattr(cause, "ctx", None), "command_path", "mainlobe")
                command = f"{path} --lang {self.lang}"
                message = words["labels"]["error"].format(message=message, command=command)
            print(message, file=sys.stderr)
            raise typer.Exit(2) from None


def _tree(command: Any) -> Iterator[Any]:
    yield command
    for child in getattr(command, "commands", {}).values():
        yield from _tree(child)
