"""What a project holds, as `mainlobe.yaml` says, and the request that follows from it."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

from mainlobe.inventory.opening.sources import Home, files_in
from mainlobe.inventory.options import named_for, names_file
from mainlobe.inventory.vocabulary import profile
from mainlobe.project.recognition import role_by_name
from mainlobe.request import OPTIONS, TABLES, Request
from mainlobe.rules import load
from mainlobe.support.marks import PROJECT_FILE
from mainlobe.support.messages import error

INPUTS, PROFILES, RUNS, REMOVED, TYPED_ANSWERS = (
    "inputs", "profiles", "runs", "removed", "answers.csv",
)  # fmt: skip
# The released app kept its one run in a folder with such a name.
RELEASED_RUN = re.compile(r"run-(\d+)")
# What a file can be used as. Each but the last is the option of `check` that would name it.
ROLES = (*(name for name, option in OPTIONS.items() if option.is_path), "unused")


@dataclass(frozen=True, eq=False)
class Entry:
    """One file or folder of a project."""

    path: str  # From the project's folder, with `/` between its parts.
    role: str = "files"
    operator: str | None = None
    received: date | None = None
    replaces: tuple[str, ...] = ()
    settings: Request = field(default_factory=Request)  # These hold for this file alone.

    @property
    def name(self) -> str:
        """Return what people call the file."""
        return self.path.removeprefix(f"{INPUTS}/")


@dataclass(frozen=True, eq=False)
class Contents:
    folder: Path
    settings: Request = field(default_factory=Request)  # Its paths start from the folder.
    entries: tuple[Entry, ...] = ()
    previous: str | None = None

    def at(self, path: str | Path) -> Path:
        return Path(os.path.normpath(self.folder / path))

    def located(self, option: str, value: Any) -> Any:
        """Return the file that an option's value names, unless it is the id of a shipped one."""
        return value if is_shipped(option, value) else self.at(value)

    def with_settings(self, **options: Any) -> "Contents":
        return replace(self, settings=self.settings.with_options(**options))

    def with_entry(self, entry: Entry) -> "Contents":
        """Put an entry in place of the one with its path, or else at the end."""
        return replace(self, entries=tuple((self.by_path | {entry.path: entry}).values()))

    def with_settings_of(self, entry: Entry, **options: Any) -> "Contents":
        return self.with_entry(replace(entry, settings=entry.settings.with_options(**options)))

    def without(self, gone: Entry) -> "Contents":
        """Leave an entry out. Whatever replaced it now replaces its forerunners."""

        def bridged(entry: Entry) -> Entry:
            paths = [
                own for p in entry.replaces for own in (gone.replaces if p == gone.path else [p])
            ]
            return replace(entry, replaces=tuple(paths))

        kept = replace(self, entries=tuple(bridged(e) for e in self.entries if e.path != gone.path))
        return kept.with_settings(rules=None) if self.settings.rules == gone.path else kept

    @cached_property
    def by_path(self) -> dict[str, Entry]:
        return {entry.path: entry for entry in self.entries}

    @cached_property
    def successors(self) -> dict[str, Entry]:
        """Return, by its path, the current file that has taken the place of each replaced one."""
        by_path, found = self.by_path, dict[str, Entry]()
        named = {path for entry in self.entries for path in entry.replaces}
        heads = [entry for entry in self.entries if entry.replaces and entry.path not in named]
        while heads:
            head = heads.pop()
            # A refiling that is not used replaces nothing.
            current = found.get(head.path) or (None if head.role == "unused" else head)
            for path in head.replaces:
                found |= {path: current} if current else {}
                heads.append(by_path[path])
        return found

    @cached_property
    def current(self) -> list[Entry]:
        replaced = self.successors
        return [
            each for each in self.entries if each.role != "unused" and each.path not in replaced
        ]

    def given_as(self, *roles: str) -> list[Entry]:
        return [entry for entry in self.current if entry.role in roles]

    @property
    def has_tables(self) -> bool:
        is_named = self.given_as(*TABLES) or self.settings.given & TABLES.keys()
        return bool(is_named or ((self.folder / PROJECT_FILE).is_file() and self.unlisted()))

    def file_by_file(self) -> list[Entry]:
        """Return the current entries, with each folder of tables as the files that it holds."""
        found, listed = [], self.by_path
        for each in self.current:
            if each.role in TABLES and self.at(each.path).is_dir():
                paths = map(self.relative, files_in(self.at(each.path)))
                found += [
                    replace(each, path=own, replaces=()) for own in paths if own not in listed
                ]
            else:
                found.append(each)
        return found

    def named(self, name: str | Path) -> list[Entry]:
        """Return the entries that the user means by a file's or a folder's name, or by its path."""
        typed = Path(str(name).replace("\\", "/"))
        every = list(({each.path: each for each in self.file_by_file()} | self.by_path).values())
        exact = [each for each in every if self.at(each.path) == Path(name).resolve()]
        exact = exact or [each for each in every if typed.as_posix() in (each.path, each.name)]
        alike = [each for each in every if Path(each.path).name == typed.name]
        alike = [each for each in alike if each.path not in self.successors] or alike
        below = [each for each in self.current if f"/{typed.name}/" in f"/{each.name}"]
        if not (found := exact or alike or below) or (len(alike) > 1 and not exact):
            listed = ", ".join(each.name for each in (alike or self.current)[:20])
            raise error("several-entries" if found else "no-entry", name=name, allowed=listed)
        return found

    def to_be_replaced(self, name: str | Path) -> list[Entry]:
        """Do the same, but take a file that was refiled under its own name to mean the refiling."""
        found = []
        for each in self.named(name):
            later = self.successors.get(each.path, each)
            found.append(later if Path(later.path).name == Path(each.path).name else each)
        return found

    def relative(self, path: Path) -> str:
        """Return a path as it is reached from the project's folder."""
        try:
            return Path(os.path.relpath(path, self.folder)).as_posix()
        except ValueError:  # On Windows, it is on another drive.
            return path.as_posix()

    def settings_of(self, entry: Entry) -> Request:
        """Return a file's own settings, with any system that the project gives it by name."""
        system = named_for(entry.path, self.settings.crs)
        return entry.settings.with_options(crs=system) if system else entry.settings

    def unlisted(self) -> list[Path]:
        """Return the files that were put into the project's folder by hand."""
        requests = [self.settings, *(entry.settings for entry in self.entries)]
        known = {self.at(entry.path) for entry in self.entries}
        # A folder of patterns may hold filings too, so it does not account for its files.
        known |= {self.at(v) for own in requests for name, v in own.paths() if name != "patterns"}
        found = files_in(self.folder, lambda path: path in known or self.is_apart(path))
        return [path for path in found if role_by_name(path) != "unused"]

    def is_apart(self, path: Path) -> bool:
        """Return whether a file or a folder in the project's is none of its inputs."""
        is_ours = path.name in (RUNS, REMOVED, PROJECT_FILE) or RELEASED_RUN.fullmatch(path.name)
        return bool(is_ours and path.parent == self.folder) or (path / PROJECT_FILE).is_file()

    def request(self) -> Request:
        """Return what is to be checked: the project's settings, with its current files."""
        current = self.current
        paths = {role: [self.at(e.path) for e in current if e.role == role] for role in ROLES}
        retired = self.by_path.keys() - {entry.path for entry in current}
        settings = self.settings.with_options(
            crs={
                key: system
                for key, system in self.settings.crs.items()
                if not (key and _any_named(key, retired))
                or _any_named(key, [e.path for e in current])
            }
        )
        request = settings.with_paths(self.located).beneath(
            Request.of(
                **{role: paths[role] for role in (*TABLES, "answers")},
                profile=paths["profile"][::-1],  # The latest correction comes first.
                terrain=next(iter(paths["terrain"][::-1]), None),
                patterns=_folder_of(paths["patterns"]),
                templates=paths["templates"][0]
                if len(paths["templates"]) == 1
                else _folder_of(paths["templates"]),
            )
        )
        by_file = {
            self.at(each.path): each.settings.with_paths(self.located).with_options(
                operator=each.operator
            )
            for each in current
            if each.operator or each.settings.given
        }
        listed = {self.at(each.path): each.path not in retired for each in self.entries}
        return replace(
            request, home=Home(self.folder, listed), by_file=by_file, standing=frozenset(OPTIONS)
        )


def is_shipped(option: str, value: Any) -> bool:
    if not isinstance(value, str):
        return False
    return (option == "rules" and value in load.shipped()) or (
        option == "profile" and value in profile.shipped()
    )


def _any_named(key: str, paths: Iterable[str]) -> bool:
    return any(names_file(key, path) for path in paths)


def _folder_of(paths: list[Path]) -> Path | None:
    """Return the folder that holds all these files and folders."""
    folders = [path if path.is_dir() else path.parent for path in paths]
    return Path(os.path.commonpath(folders)) if folders else None
