"""What reading needs to know besides the files."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePath

from mainlobe.inventory.opening.pattern_library import Library
from mainlobe.inventory.opening.sources import Home, Input
from mainlobe.inventory.structures.answers import Answers, AskedBefore
from mainlobe.inventory.vocabulary.profile import Profile


@dataclass(frozen=True)
class MethodFacts:
    """What finding the open values needs to know of the rule set's method."""

    indoor_exempt: bool
    site_radius_m: float | None  # There is none if no check or exemption adds up a site.
    assumed_downtilt_deg: tuple[float, float]
    radius_m: float
    # The rule set has a limit, a condition or an exemption that depends on these.
    asks_technology: bool = False
    asks_height: bool = False
    leaves_out_links: bool = False
    asks_input_power: bool = False


@dataclass(frozen=True)
class NamedOperators:
    """Operators that the rule set names at one `place` in its files, with all their other names."""

    place: str | None  # There is none if no warning is wanted.
    names: tuple[str, ...]
    spellings: tuple[str, ...]
    use: str  # That of the rule set's `Quota`, or `condition` for a check on this operator alone.


@dataclass(frozen=True)
class Storeys:
    """The rule set's height of a person's body above the floor, and of one floor above the next."""

    point_height_m: float
    floor_height_m: float


@dataclass(frozen=True)
class FileOptions:
    """The options that may hold for every file, or for a single one."""

    named_profiles: dict[str, Profile] = field(default_factory=dict)  # By their ids or paths.
    assume: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    crs: dict[str, str] = field(default_factory=dict)  # By file. "" stands for every file.
    encoding: str | None = None
    skip_sheets: tuple[str, ...] = ()
    operators: dict[str, str] = field(default_factory=dict)  # By file, in the same way.

    @property
    def profiles(self) -> tuple[Profile, ...]:
        return tuple(self.named_profiles.values())


@dataclass(frozen=True, kw_only=True)
class ReadOptions(FileOptions):
    bands: dict[str, tuple[float, float]]  # The rule set's band names, with their ranges in MHz.
    coverage_mhz: tuple[float, float]  # The frequencies for which the rule set has limits.
    # The options of single files or folders. `naming` makes the second from the first.
    by_path: dict[Path, FileOptions] = field(default_factory=dict)
    by_name: dict[str, FileOptions] = field(default_factory=dict)
    operator_of: dict[str, str] = field(default_factory=dict)  # It makes this too, by name.
    home: Home | None = None  # There is one if the files are a project's.
    # These options, or these profiles, were not given for this run, so they need not apply to it.
    standing: frozenset[str] = frozenset()
    asked: AskedBefore = field(default_factory=AskedBefore)
    patterns: Library = field(default_factory=Library)
    rule_warnings: tuple[str, ...] = ()
    rule_operators: tuple[NamedOperators, ...] = ()
    method: MethodFacts | None = None  # Without it, every value that can be read is trusted.
    answers: Answers = field(default_factory=Answers)
    storeys: Storeys | None = None  # Only tables of points need it.
    # Given a rule set's id or None, and a band or two Nones, this returns the power density (W/m²)
    # that a meter means by 100% of that rule set's limit.
    limit_of: Callable[[str | None, float | None, float | None], float | None] | None = None
    # This returns the strictest limit (W/m²) of any binding check, at any frequency.
    least_limit_w_m2: Callable[[], float] | None = None
    adds_uncertainty: bool = False
    keep_columns: tuple[str, ...] = ()
    terrain: Path | None = None
    changes: tuple[str, ...] = ()  # The values of `--change`.
    trial: tuple[dict[str, str], ...] = ()  # The lines of a plan that the app holds.

    def naming(self, inputs: list[Input]) -> "ReadOptions":
        """Find which of these inputs have options of their own, or an operator."""
        paths = {each.name: each.path for each in inputs if each.path}
        paths |= {self.terrain.name: self.terrain.resolve()} if self.terrain else {}
        by_name = {
            name: own
            for name, path in paths.items()
            if (own := next(filter(None, map(self.by_path.get, (path, *path.parents))), None))
        }
        operators = {each.name: self.operators[""] for each in inputs if "" in self.operators}
        operators |= {name: own.operators[""] for name, own in by_name.items() if own.operators}
        operators |= {
            each.name: operator
            for key, operator in self.operators.items()
            for each in inputs
            if key and means(key, each)
        }
        return replace(self, by_name=by_name, operator_of=operators)

    @property
    def every_profile(self) -> dict[str, Profile]:
        """Return the profiles for all files, and those for single ones."""
        owners = (self, *self.by_name.values())
        return {name: own for each in owners for name, own in each.named_profiles.items()}

    def of(self, file: str) -> "ReadOptions":
        """Return the options for the input of this name, with its own added to those of all."""
        if (own := self.by_name.get(file)) is None:
            return self
        return replace(
            self,
            named_profiles=own.named_profiles | self.named_profiles,
            assume=self.assume | own.assume,
            units=own.units | {name: u for name, u in self.units.items() if name not in own.units},
            crs=self.crs | ({file: self.crs.get(file, own.crs[""])} if own.crs else {}),
            encoding=own.encoding or self.encoding,
            skip_sheets=(*own.skip_sheets, *self.skip_sheets),
            by_name={},
        )

    def skips(self, sheet: str | None) -> bool:
        """Return whether `--skip-sheet` leaves out the sheet with this name."""
        return any(is_named(sheet, name) for name in self.skip_sheets)


def names_file(key: str, file: str) -> bool:
    """Return whether the FILE of an option such as `--crs FILE=SYSTEM` means this input."""
    return PurePath(key).name == PurePath(file).name and (
        PurePath(file).parts[-len(PurePath(key).parts) :] == PurePath(key).parts
        or PurePath(key).parts[-len(PurePath(file).parts) :] == PurePath(file).parts
    )


def named_for(file: str, given: dict[str, str], otherwise: str | None = None) -> str | None:
    """Return the value that an option such as `--crs FILE=SYSTEM` gives this input by name."""
    return next((own for key, own in given.items() if key and names_file(key, file)), otherwise)


def means(key: str, each: Input) -> bool:
    """Return whether the FILE of `--operator FILE=NAME` is this input, or a folder round it."""
    if not key or each.path is None:
        return key in ("", each.name)
    if each.path.is_relative_to(Path(key).resolve()):
        return True
    return each.path.parts[-len(PurePath(key).parts) :] == PurePath(key).parts


def is_named(name: str | None, pattern: str) -> bool:
    """Return whether a name fits a pattern, in which `*` stands for any text. Case is ignored."""
    parts = map(re.escape, pattern.strip().split("*"))
    return name is not None and bool(re.fullmatch(".*".join(parts), name.strip(), re.IGNORECASE))
