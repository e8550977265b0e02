"""Choose where the files that come into a project go. Nothing is ever overwritten."""

import filecmp
import os
import shutil
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from itertools import chain
from pathlib import Path

from mainlobe.inventory.opening.files import reading
from mainlobe.inventory.opening.formats import gis
from mainlobe.inventory.opening.sources import files_in, printable
from mainlobe.project.contents import INPUTS, Contents
from mainlobe.project.recognition import role_by_name
from mainlobe.report.content.basics.blocks import inert
from mainlobe.rules.load import files_of
from mainlobe.support.messages import error
from mainlobe.support.numbering import numbered
from mainlobe.support.publish import publish


@dataclass
class Copies:
    """The files that are yet to be copied."""

    sources: dict[str, Path] = field(default_factory=dict)  # By their paths in the project.

    def place(self, contents: Contents, source: Path, name: str, is_new: bool) -> list[str]:
        """Return where a file goes, and then where those go that belong to it.

        A file keeps its name, by which patterns are found. If another has that name already, it
        goes into a folder named after the day. `is_new` says that a replaced file is no match.
        """
        if source.is_relative_to(contents.folder) and not _is_in_a_run(source, contents):
            if _writable(path := contents.relative(source)) != path:
                raise error("unlistable-name", name=printable(path))
            return [path]
        members = _with_companions(source)
        for member in members:
            with reading(member, member.name):
                member.open("rb").close()
        top = Path(os.path.commonpath([own.parent for own in (source, *members)]))
        names = {own: (Path(name).parent / own.relative_to(top)).as_posix() for own in members}
        days = numbered(f"{INPUTS}/{date.today()}")
        replaced = contents.successors if is_new else {}
        for folder in chain([INPUTS], days):
            targets = {f"{folder}/{_writable(own)}": member for member, own in names.items()}
            path = f"{folder}/{_writable(names.get(source, name))}"
            if path not in replaced and all(
                self._is_free(contents, *own) for own in targets.items()
            ):
                break
        self.sources |= {n: member for n, member in targets.items() if not contents.at(n).exists()}
        return list(dict.fromkeys([path, *targets]))

    def _is_free(self, contents: Contents, path: str, source: Path) -> bool:
        """Return whether a path is unused, or holds this very content."""
        there = self.sources.get(path, contents.at(path))
        if there.exists():
            return there.is_file() and filecmp.cmp(source, there, shallow=False)
        # On Windows and macOS, two names that differ only in their case are one.
        taken = {own.casefold() for own in self.sources}
        return path.casefold() not in taken and not any(own.is_file() for own in there.parents)

    def make(self, folder: Path) -> None:
        """Copy all of the files into the project's folder, or none."""
        if self.sources:
            writers = {n: partial(shutil.copyfile, own) for n, own in self.sources.items()}
            publish(folder, dict(writers), [], are_results=False)


def _writable(name: str) -> str:
    """Return a file's name as `mainlobe.yaml` can hold it."""
    return inert(name).replace("\\", "_").strip()


def _is_in_a_run(path: Path, contents: Contents) -> bool:
    return contents.is_apart(contents.folder / path.relative_to(contents.folder).parts[0])


def _with_companions(source: Path) -> list[Path]:
    """Return a folder's files, a layer with its other files, or a rule set with its parents."""
    if source.is_dir():
        return list(files_in(source))
    if role_by_name(source) == "rules":
        return [path.resolve() for path in files_of(source)]
    return [source, *gis.side_files(source, source.suffix.lower()[1:]).values()]
