"""The kinds of place and of wall that a rule set can name."""

from functools import cache
from pathlib import Path
from typing import Any

from mainlobe.support.package_data import read_data


@cache
def _known() -> Any:
    return read_data(Path(__file__).with_suffix(".yaml"))


def categories(own: dict[str, tuple[str, ...]]) -> dict[str, str]:
    """Map each word to the category that it means. The rule set's `own` words come first."""
    return _by_word(_known()["categories"]) | _by_word(own)


def materials() -> dict[str, str]:
    return _by_word(_known()["materials"])


def _by_word(kinds: dict[str, Any]) -> dict[str, str]:
    return {word: kind for kind, words in kinds.items() for word in (kind, *words)}
