"""What a rule set may say. Faults that involve several keys are found in `consistency`."""

import hashlib
import json
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import Field

from mainlobe.rules.values import (
    Formula,
    NotNegative,
    Number,
    Positive,
    Share,
    Wording,
    worded,
)
from mainlobe.validation import Names, Strict

Quantity = Literal["power_density", "e_field", "h_field"]
Scope = Literal["antenna", "station", "operator", "site", "all"]
Verification = Literal["primary", "secondary", "unconfirmed"]
Tilt = Annotated[Number, Field(ge=-90, le=90)]
Beamwidth = Annotated[Number, Field(gt=0, le=180)]


class Span(Strict):
    from_mhz: NotNegative
    to_mhz: Positive


class LimitRow(Span):
    power_density_w_m2: Formula | None = None
    e_field_v_m: Formula | None = None
    h_field_a_m: Formula | None = None
    clause: str = ""
    verification: Verification | None = None


class Band(Span):
    aliases: Names = ()


class PowerRow(Span):
    erp_w: Positive | None = None
    eirp_w: Positive | None = None


class Exemption(Strict):
    title: Wording = {}
    below: tuple[PowerRow, ...] = Field(min_length=1)
    clause: str = ""
    verification: Verification | None = None


class Method(Strict):
    model: Literal["envelope", "on-axis"] = "envelope"
    reflection: Annotated[Number, Field(ge=1)] = 1
    vertical_cap_db: NotNegative = 12
    total_cap_db: NotNegative = 25
    floor_gain_dbi: Number = 0
    floor_beamwidth_deg: Beamwidth = 65
    floor_cap_db: NotNegative = 10
    calculation_is_final: bool = False
    responsibility_share: Share = 0.05
    radius_m: NotNegative = 300
    relevance: Share = 0.01
    site_radius_m: NotNegative = 30
    point_height_m: NotNegative = 1.7
    assumed_downtilt_deg: tuple[Tilt, Tilt] = (0, 15)
    assumed_v_beamwidth_deg: tuple[Beamwidth, Beamwidth] = (6, 90)
    assumed_gain_dbi: Number = 15
    indoor: Literal["assess", "exempt"] = "assess"
    indoor_loss_db: NotNegative = 0


class Check(Strict):
    title: Wording = {}
    scope: Scope
    fraction: Positive = 1
    of: Literal["power", "field"] | None = None
    clause: str = ""
    verification: Verification | None = None

    @property
    def power_fraction(self) -> float:
        return self.fraction**2 if self.of == "field" else self.fraction


class RuleSet(Strict):
    format: Literal["1"] = "1"
    id: str = Field(min_length=1)
    extends: str | None = None
    title: Wording = {}
    source: str = ""
    verification: Verification = "unconfirmed"
    effective_from: date | None = None
    notes: tuple[Wording, ...] = ()
    display_unit: Literal["W/m2", "uW/cm2", "mW/cm2", "V/m"] = "W/m2"
    governs: Quantity = "power_density"
    limits: tuple[LimitRow, ...] = Field(min_length=1)
    checks: dict[str, Check] = Field(min_length=1)
    exemptions: dict[str, Exemption] = {}
    bands: dict[str, Band] = {}
    method: Method = Method()
    examples: tuple[dict[str, Any], ...] = ()

    @property
    def coverage_mhz(self) -> tuple[float, float]:
        return min(row.from_mhz for row in self.limits), max(row.to_mhz for row in self.limits)

    @property
    def band_names(self) -> dict[str, tuple[float, float]]:
        return {
            name: (band.from_mhz, band.to_mhz)
            for key, band in self.bands.items()
            for name in (key, *band.aliases)
        }

    @property
    def check_titles(self) -> dict[str, str]:
        return {name: worded(check.title) or name for name, check in self.checks.items()}

    @property
    def sha256(self) -> str:
        """Of what the files say, so that neither comments nor a later new key change it."""
        resolved = self.model_dump(mode="json", exclude_unset=True)
        return hashlib.sha256(json.dumps(resolved, sort_keys=True).encode()).hexdigest()
