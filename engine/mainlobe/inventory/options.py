"""What reading needs to know besides the files."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from mainlobe.inventory.opening.pattern_library import Library
from mainlobe.inventory.structures.answers import Answers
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
class ReadOptions:
    bands: dict[str, tuple[float, float]]  # The rule set's band names, with their ranges in MHz.
    coverage_mhz: tuple[float, float]  # The frequencies for which the rule set has limits.
    profiles: tuple[Profile, ...] = ()
    assume: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    crs: dict[str, str] = field(default_factory=dict)  # By file. "" stands for every file.
    encoding: str | None = None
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
    skip_sheets: tuple[str, ...] = ()
    keep_columns: tuple[str, ...] = ()
    terrain: Path | None = None

    def skips(self, sheet: str | None) -> bool:
        """Return whether `--skip-sheet` leaves out the sheet with this name."""
        return any(is_named(sheet, name) for name in self.skip_sheets)


def is_named(name: str | None, pattern: str) -> bool:
    """Return whether a name fits a pattern, in which `*` stands for any text. Case is ignored."""
    parts = map(re.escape, pattern.strip().split("*"))
    return name is not None and bool(re.fullmatch(".*".join(parts), name.strip(), re.IGNORECASE))
