"""Wrap text for a terminal, where a Chinese character is two letters wide."""

import re

from rich.cells import cell_len, chop_cells

# A line breaks neither after an opening bracket nor before a closing mark.
WORD = re.compile(r"（?(?:[^\s\u3000-\u9fff\uff00-\uffef]+|\S)[，。；：、）]*\s*")


def wrapped(line: str, width: int, first: str, later: str) -> list[str]:
    """Wrap a line, whose parts start with `first` and `later`. Chinese may break anywhere."""
    lines = [first]
    for word in WORD.findall(line):
        for piece in chop_cells(word, max(width - len(later), 2)):
            if cell_len(lines[-1] + piece.rstrip()) > width:
                lines.append(later)
            lines[-1] += piece
    return [text.rstrip() for text in lines]
