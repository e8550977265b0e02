"""Put a cell's runs of text together as a person reads them.

Struck-out text is left out. Raised and lowered digits stay so, or 24 with a footnote would be 241.
"""

from collections.abc import Iterable
from typing import NamedTuple

_DIGITS = "0123456789-−"
_MOVED = {
    "superscript": str.maketrans(_DIGITS, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻"),
    "subscript": str.maketrans(_DIGITS, "₀₁₂₃₄₅₆₇₈₉₋₋"),
}
# A reader puts this in a cell all of whose text is struck out.
STRUCK = "\x01struck"
# Binary workbooks number the positions so.
POSITIONS = {1: "superscript", 2: "subscript"}


class Font(NamedTuple):
    """What a font does to the meaning of its text."""

    is_struck: bool = False
    position: str | None = None  # It is `superscript` or `subscript`, or else plain.


PLAIN = Font()
# A run with no font of its own has its cell's.
Run = tuple[str, Font | None]


def shown(runs: Iterable[Run], of_cell: Font = PLAIN) -> str:
    """Return the text that stands, or `STRUCK` if there was some and none is left."""
    own = [(text, font or of_cell) for text, font in runs]
    kept = "".join(
        text.translate(_MOVED.get(font.position or "", {}))
        for text, font in own
        if not font.is_struck
    )
    return STRUCK if not kept.strip() and any(text.strip() for text, _ in own) else kept


def from_starts(text: str, starts: Iterable[tuple[int, Font]]) -> list[Run]:
    """Cut a text into runs, given the place at which each font starts."""
    marks: list[tuple[int, Font | None]] = [(0, None), *starts]
    ends = [start for start, _ in marks[1:]] + [len(text)]
    return [(text[start:end], font) for (start, font), end in zip(marks, ends, strict=True)]
