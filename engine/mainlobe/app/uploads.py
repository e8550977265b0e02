"""Keep the files that the user drops, inside the app's own folder whatever they are called."""

import filecmp
import re
import shutil
import tempfile
from collections.abc import Iterable
from itertools import count
from pathlib import Path
from typing import IO

from mainlobe.inventory.vocabulary.fields import data
from mainlobe.report.content.blocks import UNSAFE
from mainlobe.support.messages import error

MOST_MB, MOST_FILES = 500, 5_000
# Longer or deeper names would pass the limits that Windows sets on a path.
LONGEST_NAME, DEEPEST = 60, 6
DEVICES = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)")
RULE_SET = re.compile(rb"(?m)^(extends|limits|checks):")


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


def store(files: Iterable[tuple[str, IO[bytes]]], folder: Path) -> dict[str, str]:
    """Save files by their names, which may include folders. Nothing is ever overwritten.

    Return each file or folder at the top, with the name that it has got.
    """
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as staging:
        top = Path(staging)
        for name, content in files:
            *folders, last = safe_parts(name)
            place = top
            for each in folders:
                if (place := place / each).is_file():
                    raise error("upload-name", name=name)
            place.mkdir(parents=True, exist_ok=True)
            with _free(place / last).open("wb") as target:
                shutil.copyfileobj(content, target)
        return {path.name: _moved(path, folder).name for path in sorted(top.iterdir())}


def _moved(path: Path, folder: Path) -> Path:
    target = folder / path.name
    if path.is_file() and target.is_file() and filecmp.cmp(path, target, shallow=False):
        return target
    return path.rename(_free(target))


def _free(path: Path) -> Path:
    numbered = (path.with_name(f"{path.stem} ({number}){path.suffix}") for number in count(2))
    return path if not path.exists() else next(each for each in numbered if not each.exists())


def likely_role(path: Path) -> str:
    """Return what a file is first given as. The user sees this, and can change it."""
    ending = path.suffix.lower()[1:]
    if path.is_dir():
        return "files"
    if ending in ("yaml", "yml"):
        with path.open("rb") as handle:
            return "rules" if RULE_SET.search(handle.read(2**20)) else "profile"
    if ending in set(data("words")["patterns"]) & set(data("words")["paperwork"]):
        return "patterns"
    return "terrain" if ending in ("tif", "tiff") else "files"


def remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
