"""What reading needs to know besides the files."""

from dataclasses import dataclass, field

from mainlobe.inventory.opening.pattern_library import Library
from mainlobe.inventory.vocabulary.profile import Profile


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
    rule_operators: tuple[str, ...] = ()  # The operators that a check of the rule set names.
