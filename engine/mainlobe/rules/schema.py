"""What a rule set may say. `consistency` finds the faults that involve several keys."""

import hashlib
import json
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PrivateAttr

from mainlobe.rules.values import (
    Factor,
    Formula,
    NotNegative,
    Number,
    Positive,
    Share,
    Wording,
    worded,
)
from mainlobe.support.validation import Names, Strict

Quantity = Literal["power_density", "e_field", "h_field"]
Scope = Literal["antenna", "station", "operator", "site", "all"]
Verification = Literal["primary", "secondary", "unconfirmed"]
Tilt = Annotated[Number, Field(ge=-90, le=90)]
Beamwidth = Annotated[Number, Field(gt=0, le=180)]
Width = Annotated[Number, Field(gt=0, le=360)]
Reflection = Annotated[Number, Field(ge=1)]
TOP_MHZ = 3_000_000


class Sourced(Strict):
    """The source of a figure. Keys that are left out take the values of the whole rule set."""

    source: str = ""
    clause: str = ""
    verification: Verification | None = None


class Dated(Strict):
    effective_from: date | None = None
    effective_to: date | None = None

    def in_force(self, day: date) -> bool:
        return (self.effective_from or day) <= day <= (self.effective_to or day)


class Span(Strict):
    from_mhz: NotNegative
    to_mhz: Positive


class LimitRow(Sourced, Span):
    power_density_w_m2: Formula | None = None
    power_density_uw_cm2: Formula | None = None
    power_density_mw_cm2: Formula | None = None
    e_field_v_m: Formula | None = None
    h_field_a_m: Formula | None = None
    governs: Quantity | None = None


def as_table(value: Any) -> Any:
    """Turn one limit for all frequencies into a table of one row."""
    return [{"from_mhz": 0, "to_mhz": TOP_MHZ} | value] if isinstance(value, dict) else value


Table = Annotated[tuple[LimitRow, ...], BeforeValidator(as_table), Field(min_length=1)]


class Band(Span):
    aliases: Names = ()


class PowerRow(Span):
    erp_w: Positive | None = None
    eirp_w: Positive | None = None


class Exemption(Sourced):
    title: Wording = {}
    below: tuple[PowerRow, ...] = Field(min_length=1)
    inclusive: bool = False
    scope: Literal["station", "operator", "site"] = "station"


class ReflectionRow(Span):
    reflection: Reflection


class Averaging(Strict):
    """Permission to lower a row's power by the factor in its column of the same name."""

    least: Factor
    default: Factor = 1
    from_mhz: NotNegative = 0
    to_mhz: Positive = TOP_MHZ


class Calculation(Sourced):
    """The part of the method that a check may have for itself."""

    model: Literal["envelope", "on-axis"] = "envelope"
    near_field_model: Literal["far-field", "cylindrical"] = "far-field"
    reflection: Reflection = 1
    reflection_bands: tuple[ReflectionRow, ...] = ()
    vertical_cap_db: NotNegative = 12
    total_cap_db: NotNegative = 25
    floor_gain_dbi: Number = 0
    floor_beamwidth_deg: Beamwidth = 65
    floor_cap_db: NotNegative = 10
    building_loss_db: dict[str, NotNegative] = {}
    roof_loss_db: NotNegative = 0
    duty_cycle: Averaging | None = None
    power_reduction: Averaging | None = None
    calculation_is_final: bool = False
    responsibility_share: Share = 0.05


class Method(Calculation):
    radius_m: NotNegative = 300
    relevance: Share = 0.01
    site_radius_m: NotNegative = 30
    point_height_m: NotNegative = 1.7
    floor_height_m: Positive = 3
    roofs: Literal["accessible", "all"] = "accessible"
    open_values: Literal["ask", "worst"] = "ask"
    assumed_downtilt_deg: tuple[Tilt, Tilt] = (0, 15)
    assumed_v_beamwidth_deg: tuple[Beamwidth, Beamwidth] = (6, 90)
    least_v_beamwidth_share: Factor = 0.5
    assumed_h_beamwidth_deg: tuple[Width, Width] = (33, 360)
    assumed_sector_beamwidth_deg: tuple[Width, Width] = (33, 120)
    assumed_gain_dbi: Number = 15
    indoor: Literal["assess", "exempt"] = "assess"
    indoor_loss_db: NotNegative = 0


class Remedies(Strict):
    """The bounds on the changes that a remedy may propose."""

    max_cut_db: Annotated[Number, Field(ge=0, le=100)] = 30
    max_raise_m: Annotated[Number, Field(ge=0, le=100)] = 20
    max_tilt_deg: Annotated[Number, Field(ge=0, le=45)] = 10
    max_turn_deg: Annotated[Number, Field(ge=0, le=180)] = 60


class Measurements(Sourced):
    average: Literal["power", "field", "max"] = "power"
    clears_fail: bool = False
    max_age_days: Annotated[Number, Field(gt=0, le=100_000)] = 730
    monitor_within_m: Positive | None = None


class Weights(Strict):
    measured: NotNegative = 100
    predicted: NotNegative = 40
    understated: NotNegative = 25
    above_prediction: NotNegative = 20
    copied: NotNegative = 20
    open_value: NotNegative = 20
    poor_data: NotNegative = 15
    monitoring: NotNegative = 10
    sensitive_place: NotNegative = 10


class Inspection(Strict):
    weights: Weights = Weights()
    notable_ratio: Positive = 0.5
    places: Names = ("school", "nursery", "hospital", "care-home")
    places_within_m: NotNegative = 100
    declared_tolerance: Share = 0.02
    sample: Share = 0.05


class Near(Strict):
    category: Names = Field(min_length=1)
    within_m: Positive


class Condition(Strict):
    category: Names = ()
    operator: Names = ()
    only_mhz: tuple[NotNegative, Positive] | None = None
    near: Near | None = None


class Check(Sourced, Dated):
    title: Wording = {}
    scope: Scope
    limits: Table | None = None
    fraction: Positive = 1
    of: Literal["power", "field"] | None = None
    within_m: Positive | None = None
    setback_m: Positive | None = None
    when: Condition = Condition()
    unless: Condition = Condition()
    action: Annotated[str, Field(min_length=1)] | None = None
    method: Calculation = Calculation()

    @property
    def power_fraction(self) -> float:
        return self.fraction**2 if self.of == "field" else self.fraction


class ExampleRow(Strict):
    """A row of an input table, with the results that it must give."""

    model_config = Strict.model_config | {"extra": "allow"}
    __pydantic_extra__: dict[str, str | None] = Field(init=False)
    expect: dict[str, str | None] = {}


class Example(Strict):
    title: str
    source: str = ""
    as_of: date | None = None
    basis: Literal["nominal", "actual"] = "nominal"
    method: Method = Method()
    stations: tuple[ExampleRow, ...] = Field(min_length=1)
    points: tuple[ExampleRow, ...] = ()


class RuleSet(Dated):
    format: Literal["1", "2", "3", "4", "5"] = "5"
    id: str = Field(min_length=1)
    extends: str | None = None
    title: Wording = {}
    source: str = ""
    verification: Verification = "unconfirmed"
    notes: tuple[Wording, ...] = ()
    leaves_out: Wording = {}
    display_unit: Literal["W/m2", "uW/cm2", "mW/cm2", "V/m"] = "W/m2"
    governs: Quantity = "power_density"
    edges: Literal["stricter", "lower-band", "upper-band"] = "stricter"
    limits: Table
    checks: dict[str, Check] = Field(min_length=1)
    exemptions: dict[str, Exemption] = {}
    categories: dict[str, Names] = {}
    bands: dict[str, Band] = {}
    method: Method = Method()
    remedies: Remedies = Remedies()
    measurements: Measurements = Measurements()
    inspection: Inspection = Inspection()
    examples: tuple[Example, ...] = ()
    _warnings: list[str] = PrivateAttr(default_factory=list)

    @property
    def warnings(self) -> list[str]:
        """Return each likely mistake in the files, with its file and line."""
        return self._warnings

    def method_with(self, own: Calculation) -> Method:
        """Return the rule set's method, with the keys that `own` sets replaced."""
        return self.method.model_copy(
            update={key: getattr(own, key) for key in own.model_fields_set}
        )

    def knowing_bands_of(self, other: "RuleSet") -> "RuleSet":
        """Add the band names of another rule set, so that a file written for it can be read."""
        more = {name: band for name, band in other.bands.items() if name not in self.bands}
        return self.model_copy(update={"bands": self.bands | more})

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
    def resolved(self) -> dict[str, Any]:
        """Return only what the files say, so that a later release's new keys change nothing."""
        return self.model_dump(mode="json", exclude_unset=True)

    @property
    def sha256(self) -> str:
        return hashlib.sha256(json.dumps(self.resolved, sort_keys=True).encode()).hexdigest()
