"""Choose the language of the command line, and give its help and usage errors in that language.

The English help stands beside each option. `help/<language>.yaml` translates it, and is read only
when it is wanted, so that an ordinary start does not wait for it.
"""

import locale
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from itertools import pairwise
from pathlib import Path
from typing import Any

import typer
from typer._click.exceptions import NoArgsIsHelpError
from typer.core import TyperGroup
from typer.exceptions import TyperException

VARIABLE = "MAINLOBE_LANG"
WIDTH, NAME_WIDTH = 79, 26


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

    def make_context(self, info_name: str | None, args: list[str], *more: Any, **extra: Any) -> Any:
        chosen = self.chosen = chosen_language(args)
        self.lang = chosen or system_language()
        for command in _tree(self):
            for parameter in command.params:
                if chosen and parameter.name == "lang":
                    parameter.default = chosen
            if _path(self.lang).is_file():
                command.format_help = partial(_write_help, command, self.lang)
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
            if not _path(self.lang).is_file():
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


def _path(lang: str) -> Path:
    return Path(__file__).parent / "help" / f"{lang if lang.isalpha() else ''}.yaml"


@cache
def catalogue(lang: str) -> dict[str, dict[str, str]]:
    from mainlobe.support.package_data import read_data

    words: dict[str, dict[str, str]] = read_data(_path(lang))
    return words


def _write_help(command: Any, lang: str, context: Any, formatter: Any) -> None:
    """Write a command's help. The library would not wrap Chinese, which has no spaces."""
    from mainlobe.support.wrapping import wrapped

    words = catalogue(lang)
    labels = words["labels"]

    def translated(text: str) -> str:
        return words["texts"].get(text, text)

    def in_words(name: str) -> str:
        return re.sub("[A-Z][A-Z_]+", lambda found: words["values"].get(found[0], found[0]), name)

    sections: dict[str, list[tuple[str, str]]] = {"arguments": [], "options": [], "commands": []}
    for parameter in command.get_params(context):
        is_option = parameter.param_type_name == "option"
        names = ", ".join(sorted(parameter.opts, key=len)) if is_option else ""
        text = translated(parameter.help or "")
        if parameter.default and parameter.name != "lang":
            text += labels["default"].format(value=parameter.default)
        name = f"{names} {in_words(parameter.metavar or '')}".strip()
        sections["options" if is_option else "arguments"].append((name, text))
    for name, child in getattr(command, "commands", {}).items():
        sections["commands"].append((name, translated(child.help.split("\n")[0])))
    purpose, *rest = command.help.split("\n")
    pieces = [labels["any-options"], *(name for name, _ in sections["arguments"])]
    pieces += [labels["any-command"]] if sections["commands"] else []
    lines = [f"{labels['usage']}{context.command_path} {' '.join(pieces)}", ""]
    lines += [*wrapped(translated(purpose), WIDTH, "  ", "  "), "", labels["examples"]]
    lines += [line for line in rest if line.strip().startswith("mainlobe")]
    for title, rows in sections.items():
        lines += ["", labels[title]] if rows else []
        for name, text in rows:
            lines += _row(name, text)
    formatter.write("\n".join(lines) + "\n")


def _row(name: str, text: str) -> list[str]:
    from rich.cells import cell_len

    from mainlobe.support.wrapping import wrapped

    indent, gap = " " * NAME_WIDTH, NAME_WIDTH - cell_len(name) - 2
    if gap < 2:
        return [f"  {name}", *wrapped(text, WIDTH, indent, indent)]
    return wrapped(text, WIDTH, f"  {name}{' ' * gap}", indent)
