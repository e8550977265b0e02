"""Offer other names for a file or a folder whose own is taken."""

from collections.abc import Iterator
from itertools import count


def numbered(name: str) -> Iterator[str]:
    """Yield `name`, then `name-2`, `name-3` and so on without end."""
    yield name
    yield from (f"{name}-{number}" for number in count(2))
