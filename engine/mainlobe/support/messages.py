"""Look up everything that Mainlobe says to people, in `locales/<language>.yaml`."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from string import Formatter
from typing import TYPE_CHECKING, Any

from mainlobe.errors import MainlobeError
from mainlobe.support.package_data import read_data
from mainlobe.support.sentences import FLAG, flag, made_of

if TYPE_CHECKING:
    import polars as pl

LOCALES = Path(__file__).parent / "locales"
_ONE_OR_MANY = re.compile(r"<([a-z ]+)\|([a-z ]+)>")
_language = ContextVar("language", default="en")


@cache
def _catalogue(lang: str) -> dict[str, dict[str, str]]:
    catalogue: dict[str, dict[str, str]] = read_data(LOCALES / f"{lang}.yaml")
    return catalogue


@cache
def languages() -> list[str]:
    return sorted(path.stem for path in LOCALES.glob("*.yaml"))


def check_language(lang: str) -> None:
    if lang not in languages():
        raise error("choice", option="--lang", value=lang, allowed=", ".join(languages()))


@contextmanager
def language(lang: str) -> Iterator[None]:
    """Use the language `lang` for all messages inside the block."""
    check_language(lang)
    token = _language.set(lang)
    try:
        yield
    finally:
        _language.reset(token)


def current_language() -> str:
    return _language.get()


def section(name: str) -> dict[str, str]:
    return _catalogue(_language.get())[name]


def in_every_language(key: str) -> list[str]:
    """Return the message with the key `section.name` as each language has it."""
    group, name = key.split(".", 1)
    return [_catalogue(lang)[group][name] for lang in languages()]


@cache
def _pieces(lang: str, key: str, is_one: bool) -> list[tuple[str, str | None, str | None]]:
    """Cut a message into its words, each with the blank that follows and that blank's format."""
    group, name = key.split(".", 1)
    text = _catalogue(lang)[group][name].replace("(s)", "" if is_one else "s")
    text = _ONE_OR_MANY.sub(r"\1" if is_one else r"\2", text)
    return [piece[:3] for piece in Formatter().parse(text)]


def say(key: str, /, **values: object) -> str:
    """Return the message with the key `section.name`, with its blanks filled.

    "(s)" in a message becomes "s" unless the blank `count` is 1, and "<is|are>" agrees likewise.
    A blank such as `{advice.crs}` takes the message of that key, and `{--crs}` is a flag.
    Among the parts of the result, each value that is a text stays as it was given.
    """
    parts, arguments = [], {name: _as_argument(value) for name, value in values.items()}
    for words, blank, form in _pieces(_language.get(), key, values.get("count") == 1):
        parts += [words] if words else []
        if blank in arguments:
            is_text = isinstance(value := arguments[blank], str) and not form
            parts.append(value if is_text else format(values[blank], form or ""))
        elif blank:
            parts.append(flag(blank) if blank.startswith(FLAG) else _included(blank, values))
    return made_of(parts, key, **arguments)


def _included(blank: str, values: dict[str, object]) -> str:
    if "." not in blank:
        raise KeyError(blank)
    return say(blank, **values)


def _as_argument(value: object) -> Any:
    """Return a value in a form that can be stored, and be sent to another process."""
    if isinstance(value, MainlobeError):
        return value.message
    return value if value is None or isinstance(value, str | int | float) else str(value)


def blanks_of(key: str) -> set[str]:
    return {blank for _, blank, _ in _pieces(_language.get(), key, False) if blank}


def ratios_are_percentages() -> bool:
    """Return whether this language writes a ratio to a limit as 262%, and not as 2.62."""
    return say("word.ratio-sign") == "%"


def say_each(key: str, /, **values: "pl.Expr") -> "pl.Expr":
    """Return an expression that fills a message's blanks on every row of a table."""
    import polars as pl

    group, name = key.split(".", 1)
    parts = []
    for literal, blank, _, _ in Formatter().parse(section(group)[name]):
        parts.append(pl.lit(literal))
        if blank:
            parts.append(values[blank].cast(pl.String))
    return pl.concat_str(parts, ignore_nulls=True)


def error(name: str, /, **values: object) -> MainlobeError:
    return MainlobeError(say(f"error.{name}", **values))
