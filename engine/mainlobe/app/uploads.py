"""Receive the files that the user drops, inside one folder whatever they are called."""

import re
import shutil
from collections.abc import Iterable
from itertools import count
from pathlib import Path
from typing import IO

from mainlobe.project.project import is_project
from mainlobe.report.content.blocks import UNSAFE
from mainlobe.support.messages import error

MOST_MB, MOST_FILES = 500, 5_000
# Longer or deeper names would pass the limits that Windows sets on a path.
LONGEST_NAME, DEEPEST = 60, 6
DEVICES = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)")


def safe_parts(name: str) -> list[str]:
    """Return a path's folders and file, each under a name that is harmless on any system."""
    parts = []
    for part in re.split(r"[/\\]", name):
        part = re.sub(r'[<>:"|?*]', "_", UNSAFE.sub("_", part)).strip().rstrip(". ")
        if len(part) > LONGEST_NAME:
            part = part[: LONGEST_NAME - 12] + "…" + part[-11:]
        if part:
            parts.append(f"_{part}" if DEVICES.match(part) else part)
    return (parts if len(parts) <= DEEPEST else parts[:1] + parts[1 - DEEPEST :]) or ["_"]


def store(files: Iterable[tuple[str, IO[bytes]]], top: Path) -> None:
    """Save files by their names, which may include folders. Nothing is ever overwritten."""
    for name, content in files:
        *folders, last = safe_parts(name)
        place = top
        for each in folders:
            if (place := place / each).is_file():
                raise error("upload-name", name=name)
        place.mkdir(parents=True, exist_ok=True)
        with _free(place / last).open("wb") as target:
            shutil.copyfileobj(content, target)


def _free(path: Path) -> Path:
    numbered = (path.with_name(f"{path.stem} ({number}){path.suffix}") for number in count(2))
    return path if not path.exists() else next(each for each in numbered if not each.exists())


def projects_in(folder: Path) -> list[Path]:
    """Return the projects among what was dropped."""
    if is_project(folder):
        return [folder]
    return [own for each in sorted(folder.glob("*/")) for own in projects_in(each)]
