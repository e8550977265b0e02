"""Look up everything that Mainlobe says to people, in `locales/<language>.yaml`."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from string import Formatter
from typing import TYPE_CHECKING

from mainlobe.errors import MainlobeError
from mainlobe.support.package_data import read_data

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


def say(key: str, /, **values: object) -> str:
    """Return the message with the key `section.name`, with its blanks filled.

    "(s)" in a message becomes "s" unless the blank `count` is 1, and "<is|are>" agrees likewise.
    """
    group, name = key.split(".", 1)
    is_one = values.get("count") == 1
    text = section(group)[name].replace("(s)", "" if is_one else "s")
    return _ONE_OR_MANY.sub(r"\1" if is_one else r"\2", text).format(**values)


def ratios_are_percentages() -> bool:
    """Return whether this language writes a ratio to a limit as 262%, and not as 2.62."""
    return say("word.ratio-sign") == "%"


def opening(key: str) -> str:
    """Return the words of a message up to its first blank, by which it can be recognised."""
    group, name = key.split(".", 1)
    return section(group)[name].partition("{")[0]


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
