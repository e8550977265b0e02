"""Receive the files that the user drops, inside one folder whatever they are called."""

import re
from itertools import count
from pathlib import Path
from typing import IO

from mainlobe.project.project import is_project
from mainlobe.report.content.basics.blocks import UNSAFE
from mainlobe.support.messages import error

MOST_MB, MOST_FILES = 500, 5_000
# Longer or deeper names would pass the limits that Windows sets on a path.
LONGEST_FOLDER, LONGEST_FILE, DEEPEST = 60, 150, 6
MOST_NAME_BYTES = 230  # A file system allows 255, and a file that is being saved has a longer name.
DEVICES = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)")


def safe_parts(name: str) -> list[str]:
    """Return a path's folders and file, each under a name that is harmless on any system."""
    typed = (re.sub(r'[<>:"|?*]', "_", UNSAFE.sub("_", own)) for own in re.split(r"[/\\]", name))
    *folders, file = list(filter(None, (own.strip().rstrip(". ") for own in typed))) or ["_"]
    parts = [*(_within(LONGEST_FOLDER, own) for own in folders), _within(LONGEST_FILE, file)]
    parts = [f"_{part}" if DEVICES.match(part) else part for part in parts]
    return parts if len(parts) <= DEEPEST else parts[:1] + parts[1 - DEEPEST :]


def _within(letters: int, name: str) -> str:
    if len(name) <= letters and len(name.encode()) <= MOST_NAME_BYTES:
        return name
    start = name[: letters - 12].encode()[: MOST_NAME_BYTES - 50].decode(errors="ignore")
    return f"{start}…{name[-11:]}"


class Receiver:
    """Gives each file of an upload its place below one folder. Nothing is ever overwritten.

    The files come one after another, so only one is open, however many there are.
    """

    def __init__(self, top: Path) -> None:
        self.top = top
        self.renamed: dict[str, str] = {}  # Tables may name a file, so the user must hear of these.
        self._last: IO[bytes] | None = None

    def open(self, name: str) -> IO[bytes]:
        self.close()
        *folders, last = safe_parts(name)
        place = self.top
        for each in folders:
            if (place := place / each).is_file():
                raise error("upload-name", name=name)
        place.mkdir(parents=True, exist_ok=True)
        path, given = _free(place / last), re.split(r"[/\\]", name)[-1]
        self.renamed |= {given: path.name} if path.name != given else {}
        self._last = path.open("wb")
        return self._last

    def close(self) -> None:
        if self._last:
            self._last.close()


def _free(path: Path) -> Path:
    numbered = (path.with_name(f"{path.stem} ({number}){path.suffix}") for number in count(2))
    return path if not path.exists() else next(each for each in numbered if not each.exists())


def projects_in(folder: Path) -> list[Path]:
    """Return the projects among what was dropped."""
    if is_project(folder):
        return [folder]
    return [own for each in sorted(folder.glob("*/")) for own in projects_in(each)]
