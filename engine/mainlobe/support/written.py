"""Remember which files of a folder Mainlobe wrote, so that it never replaces any other.

A hidden list in the folder holds their hashes. A file that is not on it, or that has changed since,
is somebody's work, and is kept under another name when results need its own.
"""

import filecmp
import hashlib
import json
import shutil
from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from pathlib import Path, PurePosixPath

LIST = ".mainlobe.written"


def sha256(path: Path) -> str:
    with path.open("rb") as handle:
        return hashlib.file_digest(handle, "sha256").hexdigest()


def unchanged(folder: Path, hashes: dict[str, str]) -> dict[str, str]:
    """Keep those of some files' hashes that still hold. A name outside the folder never does."""
    inside = folder.resolve()
    return {
        name: digest
        for name, digest in hashes.items()
        if (path := folder / name).is_file()
        and path.resolve().is_relative_to(inside)
        and sha256(path) == digest
    }


def our_own(folder: Path) -> dict[str, str]:
    """Return the hash of each file that Mainlobe wrote here, and that nobody has changed since."""
    with suppress(OSError, ValueError, TypeError):
        return unchanged(folder, dict(json.loads((folder / LIST).read_bytes())))
    return {}


def write_list(new: Path, names: Iterable[str], staying: dict[str, str]) -> None:
    """Write the list beside some new files, with the hashes of the earlier ones that stay."""
    hashes = staying | {name: sha256(new / name) for name in names}
    (new / LIST).write_text(json.dumps(hashes, indent=1), encoding="ascii")


def keep_copies(folder: Path, new: Path, names: Iterable[str]) -> dict[str, str]:
    """Copy each of these files that a new one would replace, and return the copies' names."""
    kept = {}
    for name in names:
        if (folder / name).is_file() and not filecmp.cmp(folder / name, new / name, shallow=False):
            own = PurePosixPath(name)
            numbered = (str(own.with_stem(f"{own.stem}.kept-{number}")) for number in count(1))
            kept[name] = next(each for each in numbered if not (folder / each).exists())
            shutil.copy2(folder / name, new / kept[name])
    return kept
