"""What is evaluated: which antennas, at which end of their open values, and behind what."""

from dataclasses import dataclass
from typing import Literal

from mainlobe.frames.network import ChangedRows


@dataclass(frozen=True, eq=False)
class Scenario:
    """By default it is the one that a PASS must hold in."""

    open_values: Literal["worst", "favourable"] = "worst"
    blocking: bool = False  # An antenna that a building or the terrain hides adds nothing.
    # Of each station, only the antenna of open azimuth that has this rank by strength transmits. It
    # faces north, and the station stands alone.
    facing: int | None = None
    # Changed copies of some stations. Each replaces its station at the places of its `variant`.
    changes: ChangedRows | None = None

    @property
    def is_favourable(self) -> bool:
        return self.open_values == "favourable"


WORST, FAVOURABLE = Scenario(), Scenario("favourable")
