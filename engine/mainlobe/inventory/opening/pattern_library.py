"""Find vendors' pattern files, by their names or by the antenna's model."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PureWindowsPath

import polars as pl

from mainlobe.frames.declaration import schema_of
from mainlobe.frames.inventory import Patterns
from mainlobe.inventory.opening.patterns import beams, files
from mainlobe.inventory.opening.patterns.pattern import Pattern
from mainlobe.inventory.opening.sources import printable
from mainlobe.inventory.structures.inventory import InputRecord
from mainlobe.inventory.vocabulary.fields import data, squash
from mainlobe.support.messages import error

FIGURES = ("frequency_mhz", "gain_dbi", "tilt_deg", "h_beamwidth_deg", "v_beamwidth_deg")


@dataclass
class Library:
    """The folder of `--patterns`, and every pattern that a row has asked for."""

    folder: Path | None = None
    # A project has replaced these files, or set them aside.
    left_out: frozenset[Path] = frozenset()
    used: dict[str, Pattern] = field(default_factory=dict)
    # These are the files that each of those comes from.
    sources: dict[str, list[InputRecord]] = field(default_factory=dict)
    opened: dict[Path, list[Pattern]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.folder and not self.folder.is_dir():
            raise error("patterns-folder", folder=self.folder)

    @cached_property
    def paths(self) -> list[Path]:
        every = self.folder.rglob("*") if self.folder else []
        return sorted(p for p in every if p.is_file() and self.left_out.isdisjoint((p, *p.parents)))

    @cached_property
    def libraries(self) -> list[Path]:
        tables = (path for path in self.paths if path.suffix.lower() in (".txt", ".csv", ".tsv"))
        return list(filter(files.is_library, tables))

    def named(self, name: str, beside: Path | None) -> list[Pattern]:
        """Return the patterns in the named file, from `--patterns` or beside the inventory.

        An inventory may come from somebody else, so it can name no file outside those two folders.
        """
        parts = PureWindowsPath(name.lower()).parts or ("",)
        paths = [p for p in self.paths if parts[-1] in (p.name.lower(), p.stem.lower())]
        paths = [p for p in paths if p.as_posix().lower().endswith("/".join(parts))] or paths
        if not paths and beside:
            inside = (beside / PureWindowsPath(name[:250]).as_posix()).resolve()
            paths = [inside] if inside.is_relative_to(beside) and inside.is_file() else []
        found = {own[0].sha256: own for own in map(self._read, paths)}
        if len(found) != 1:
            raise error("several-patterns" if found else "no-pattern", name=name)
        return next(iter(found.values()))

    def of_model(self, model: str) -> list[Pattern]:
        """Return the patterns of a model. Vendors name their files `MODEL_FREQUENCY_..._TILT`."""
        key = squash(model)
        by_name = [
            pattern
            for path in self.paths
            if path.suffix.lower()[1:] in data("words")["patterns"]
            and key in (squash(path.stem), squash(re.split("[_ ]", path.stem)[0]))
            and path not in self.libraries
            for pattern in self._read(path)
        ]
        return by_name + [
            each for path in self.libraries for each in within(self._read(path), model)
        ]

    def _read(self, path: Path) -> list[Pattern]:
        if path not in self.opened:
            sha256, self.opened[path] = files.read(path)
            record = InputRecord(printable(path.name), printable(path.resolve()), sha256, [])
            for pattern in self.opened[path]:
                self.used.setdefault(pattern.sha256, pattern)
                self.sources.setdefault(pattern.sha256, [record])
        return self.opened[path]

    def keep(self, found: Pattern, patterns: list[Pattern]) -> Pattern:
        """Keep a pattern that is made of these with those that are used, and return it."""
        self.sources[found.sha256] = [own for each in patterns for own in self.sources[each.sha256]]
        return self.used.setdefault(found.sha256, found)

    def records(self, sha256: pl.Series) -> list[InputRecord]:
        """Return the facts about the files of the patterns that have these hashes."""
        found = (own for key in sha256.drop_nulls().unique().sort() for own in self.sources[key])
        return list({record.sha256: record for record in found}.values())

    def table(self, sha256: pl.Series) -> Patterns:
        """Return the patterns that have these hashes."""
        wanted = sha256.drop_nulls().unique().sort()
        return pl.DataFrame([vars(self.used[key]) for key in wanted], schema=schema_of(Patterns))


def within(library: list[Pattern], model: str) -> list[Pattern]:
    """Return a library's patterns of a model, which may also be named without its band.

    One pattern's name means that pattern, unless it is a beam of an array.
    """
    key = squash(model)
    if named := [each for each in library if squash(each.name) == key]:
        whole = [each for each in library if each.model == named[0].model]
        return whole if beams.sweep(whole) else named
    is_model = re.compile(re.escape(key) + r"(?:[bn]\d+[a-z]?)?").fullmatch
    names = {each.name: squash(re.split("[_ ]", each.name)[0]) for each in library}
    return [each for each in library if is_model(squash(each.model)) or is_model(names[each.name])]
