"""Turn the files and folders that the user named into a list that has each input once."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory.opening.files import Source
from mainlobe.inventory.opening.formats.gis import SIDE_ENDINGS
from mainlobe.inventory.opening.patterns.files import is_library
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.inventory.vocabulary.profile import Profile
from mainlobe.support import yamlfile
from mainlobe.support.marks import PROJECT_FILE
from mainlobe.support.messages import error

# Other commands add files with these names to a run's folder.
LATER_RESULT = re.compile(
    r"(diff|comparison|instrument)(\.xlsx|-[a-z]+\.(csv|parquet))|report|public"
)
# Rule sets and profiles both have these keys.
SHARED_KEYS = {"format", "id", "title"}


@dataclass(frozen=True, eq=False)
class Input:
    source: Source
    name: str
    kind: str = ""  # The kind of table that the user says it holds, if any.
    in_folder: bool = False
    replaced_by: str | None = None  # An answer says that this other input is the current one.

    @property
    def path(self) -> Path | None:
        return None if isinstance(self.source, pl.DataFrame) else Path(self.source).resolve()

    @property
    def is_paperwork(self) -> bool:
        """Return whether this is a letter, a photo or the like that lies in a folder of tables."""
        ending = Path(self.name).suffix.lower()[1:]
        is_patterns = self.in_folder and ending == "txt" and is_library(Path(str(self.source)))
        return is_patterns or (self.in_folder and ending in data("words")["paperwork"])


@dataclass(frozen=True)
class Home:
    """The folder of a project, and whether each file or folder that it lists is in use."""

    folder: Path
    listed: dict[Path, bool]

    def shortened(self, path: Path) -> str:
        is_inside = path.is_relative_to(self.folder)
        return (path.relative_to(self.folder) if is_inside else path).as_posix()

    def holds(self, path: Path) -> bool:
        return path in self.listed or path.is_relative_to(self.folder)


def list_inputs(given: Mapping[str, Sequence[Source]], home: Home | None = None) -> list[Input]:
    """List each input once, with a name that tells it from the others.

    `given` lists the sources by the kind of table that the user says they hold. "" is any kind.
    The files of a project's `home` are all read as those of a folder are.
    """
    unique: dict[object, Input] = {}
    for kind, sources in given.items():
        for source in sources:
            if isinstance(source, pl.DataFrame):
                unique.setdefault(id(source), Input(source, f"frame {len(unique) + 1}", kind))
                continue
            path = layer_of(Path(source)) or Path(source)
            found = [Input(path, path.name, kind, bool(home and home.holds(path)))]
            if path.is_dir():
                found = [
                    Input(own, own.relative_to(path).as_posix(), kind, True)
                    for own in files_in(path)
                    if not (home and own in home.listed)
                ]
            if not home and all(each.is_paperwork for each in found):
                raise error("empty-folder", folder=path)
            for each in found:
                key = Path(str(each.source)).resolve()
                if key not in unique or (unique[key].in_folder and not each.in_folder):
                    unique[key] = each
                elif kind in ("buildings", "plan"):  # It was also given as a file of any kind.
                    unique[key] = replace(unique[key], kind=kind)
    uses = Counter(each.name for each in unique.values())
    return [
        replace(each, name=printable(each.name if uses[each.name] == 1 else _longer(each, home)))
        for each in unique.values()
    ]


def _longer(each: Input, home: Home | None) -> str:
    return home.shortened(Path(str(each.source))) if home else str(each.source)


def settings_kind(path: Path) -> str | None:
    """Return whether a file is a `project`'s, a rule set (`rules`) or a `profile`, or else None."""
    if path.name == PROJECT_FILE:
        return "project"
    if path.suffix.lower() not in (".yaml", ".yml") or not path.is_file():
        return None
    try:
        keys = yamlfile.read(path, []).entries.keys()
    except MainlobeError:
        return None
    if keys & {"extends", "limits", "checks"}:
        return "rules"
    return (
        "profile" if "id" in keys and keys & (Profile.model_fields.keys() - SHARED_KEYS) else None
    )


def layer_of(path: Path) -> Path | None:
    """Return the layer to which a file such as `a.dbf` belongs, if it lies beside it."""
    if (package := re.fullmatch(r"(?i)(.*\.gpkg)-(?:wal|shm|journal)", path.name)) is not None:
        return own if (own := path.with_name(package[1])).is_file() else None
    if path.suffix.lower()[1:] not in (*SIDE_ENDINGS, "qix", "sbn", "sbx", "qmd", "xml"):
        return None
    named = (path.with_suffix(""), path.with_suffix(".shp"), path.with_suffix(".SHP"))
    return next((own for own in named if own.suffix.lower() == ".shp" and own.is_file()), None)


def printable(name: object) -> str:
    """Return a file's name with `?` for any bytes that the system could not decode."""
    return str(name).encode(errors="replace").decode()


def files_in(folder: Path, is_apart: Callable[[Path], bool] = lambda _: False) -> Iterator[Path]:
    """Yield every file below a folder, except lock files, hidden files and earlier results."""
    try:
        entries = sorted(folder.iterdir())
    except OSError as cause:
        raise error("cannot-open", file=folder, cause=cause.strerror) from None
    ours = _results_in(folder)
    for path in entries:
        if path.name.startswith((".", "~$")) or path.name in ours or layer_of(path):
            continue
        if is_apart(path):
            continue
        if not path.is_dir():
            yield path
        elif not folder.resolve().is_relative_to(path.resolve()):
            yield from files_in(path, is_apart)


def _results_in(folder: Path) -> set[str]:
    with suppress(OSError, ValueError, KeyError, TypeError):
        listed = json.loads((folder / "summary.json").read_bytes())["outputs"]
        later = [path.name for path in folder.iterdir() if LATER_RESULT.fullmatch(path.name)]
        return {"summary.json", *later, *(name.split("/")[0] for name in listed)}
    return set()
