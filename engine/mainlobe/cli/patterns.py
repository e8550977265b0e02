"""Expand patterns such as `*.xlsx` on Windows, whose shell leaves that to the program.

The library would expand every argument, and so lose the pattern of `--skip-sheet "old*"`.
"""

import glob
import os
import re
from collections.abc import Iterator, Sequence
from typing import Any

# The value of an option or an argument is a path if the help calls it so.
IS_PATH = re.compile(r"[^=]*(FILE|DIR|LAYER|RUN)[^=]*")


def expanded(command: Any, words: Sequence[str]) -> Iterator[str]:
    """Yield the words of a command line, with each pattern of paths replaced by its matches."""
    awaited = None  # The option whose value comes next.
    for word in words:
        options = {flag: own for own in command.params for flag in own.opts if flag[0] == "-"}
        if awaited:
            yield from _matches(word, [awaited])
            awaited = None
        elif word.startswith("-"):
            awaited = options[word] if word in options and not options[word].is_flag else None
            yield word
        elif word in getattr(command, "commands", {}):
            command = command.commands[word]
            yield word
        else:
            yield from _matches(
                word, [own for own in command.params if own not in options.values()]
            )


def _matches(word: str, parameters: list[Any]) -> list[str]:
    if not any(IS_PATH.fullmatch(own.metavar or "") for own in parameters):
        return [word]
    pattern = os.path.expandvars(os.path.expanduser(word))  # noqa: PTH111
    # Windows allows brackets in names, and only `*` and `?` are its wildcards.
    return sorted(glob.glob(pattern.replace("[", "[[]"), recursive=True)) or [pattern]  # noqa: PTH207
