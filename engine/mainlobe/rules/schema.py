"""What a rule set may say. `consistency` finds the faults that involve several keys."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PrivateAttr

from mainlobe.rules.values import (
    Colour,
    Factor,
    Formula,
    NotNegative,
    Number,
    Positive,
    Share,
    Threshold,
    Wording,
    worded,
)
from mainlobe.support.validation import ONE_OR_MORE, Names, Strict

Quantity = Literal["power_density", "e_field", "h_field"]
Scope = Literal["antenna", "station", "operator", "site", "network", "all"]
Technology = Literal["2G", "3G", "4G", "5G", "link"]
Technologies = Annotated[tuple[Technology, ...], ONE_OR_MORE]
Population = Literal["public", "workers"]
Verification = Literal["primary", "secondary", "unconfirmed"]
Tilt = Annotated[Number, Field(ge=-90, le=90)]
Beamwidth = Annotated[Number, Field(gt=0, le=180)]
Width = Annotated[Number, Field(gt=0, le=360)]
Steering = Annotated[Number, Field(ge=0, le=90)]
Reflection = Annotated[Number, Field(ge=1)]
TOP_MHZ = 3_000_000
# In a table of shares, this stands for every operator that the table does not name.
OTHERS = "others"


class Sourced(Strict):
    """The source of a figure. Keys that are left out take the values of the whole rule set."""

    source: str = ""
    clause: str = ""
    verification: Verification | None = None


CREDITS = set(Sourced.model_fields)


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
    technology: Technologies = ()  # For these carriers, the row takes the place of the others.


def as_table(value: Any) -> Any:
    """Turn one figure for all frequencies into a table of one row."""
    return [{"from_mhz": 0, "to_mhz": TOP_MHZ} | value] if isinstance(value, dict) else value


Table = Annotated[tuple[LimitRow, ...], BeforeValidator(as_table), Field(min_length=1)]


def common_rows(table: Sequence[LimitRow]) -> list[LimitRow]:
    """Return the rows that are for every technology."""
    return [row for row in table if not row.technology]


class Band(Span):
    aliases: Names = ()


class ReflectionRow(Span):
    reflection: Reflection


class Averaging(Sourced):
    """Permission to lower a row's power by the factor in its column of the same name."""

    least: Factor
    default: Factor = 1
    from_mhz: NotNegative = 0
    to_mhz: Positive = TOP_MHZ


class Calculation(Sourced):
    """The part of the method that a check may have for itself."""

    model: Literal["envelope", "on-axis"] = "envelope"
    near_field_model: Literal["aperture", "far-field", "cylindrical"] = "aperture"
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
    site_factor: Annotated[Number, Field(ge=1, le=10)] | None = None
    calculation_is_final: bool = False
    responsibility_share: Share = 0.05

    @property
    def has_apertures(self) -> bool:
        """Return whether antennas have a size. The on-axis model is a formula for point sources."""
        return self.near_field_model == "aperture" and self.model == "envelope"


class Method(Calculation):
    radius_m: NotNegative = 300
    relevance: Share = 0.01
    site_radius_m: NotNegative = 30
    point_height_m: NotNegative = 1.7
    floor_height_m: Positive = 3
    roofs: Literal["accessible", "all"] = "accessible"
    roof_heights_m: tuple[NotNegative, NotNegative] = (0, 2)
    open_values: Literal["ask", "worst"] = "ask"
    assumed_downtilt_deg: tuple[Tilt, Tilt] = (0, 15)
    assumed_v_beamwidth_deg: tuple[Beamwidth, Beamwidth] = (6, 90)
    least_v_beamwidth_share: Factor = 0.5
    # A sphere has 41,253 square degrees, so a beam with all the power is 41253 / 31000 as wide.
    most_v_beamwidth_share: Annotated[Number, Field(ge=1, le=10)] = 1.331
    assumed_h_beamwidth_deg: tuple[Width, Width] = (33, 360)
    assumed_sector_beamwidth_deg: tuple[Width, Width] = (33, 120)
    assumed_steering_deg: tuple[Steering, Steering] = (60, 20)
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
    uncertainty: Literal["shown", "added"] = "shown"
    clears_fail: bool = False
    max_age_days: Annotated[Number, Field(gt=0, le=100_000)] = 730
    monitor_within_m: Positive | None = None

    @property
    def adds_uncertainty(self) -> bool:
        return self.uncertainty == "added"


class Weights(Strict):
    measured: NotNegative = 100
    predicted: NotNegative = 40
    ground: NotNegative = 40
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


class StationCondition(Strict):
    operator: Names = ()
    technology: Technologies = ()
    only_mhz: tuple[NotNegative, Positive] | None = None
    any_mhz: tuple[NotNegative, Positive] | None = None
    min_height_m: Positive | None = None
    max_height_m: Positive | None = None
    near: Near | None = None


class Condition(StationCondition):
    category: Names = ()
    indoors: bool | None = None

    @property
    def is_on_points(self) -> bool:
        return bool(self.category) or self.indoors is not None

    @property
    def is_on_stations(self) -> bool:
        return any(getattr(self, key) for key in StationCondition.model_fields)


class Check(Sourced, Dated):
    title: Wording = {}
    scope: Scope
    limits: Table | None = None
    fraction: Positive = 1
    shares: dict[str, Factor] = {}
    of: Literal["power", "field"] | None = None
    summed_by: Quantity | None = None
    body_mean: bool = False
    within_m: Positive | None = None
    setback_m: Positive | None = None
    setback_per_height: Positive | None = None
    inclusive: bool = False
    forbidden: bool = False
    when: Condition = Condition()
    unless: Condition = Condition()
    without: Technologies = ()
    action: Annotated[str, Field(min_length=1)] | None = None
    method: Calculation = Calculation()

    @property
    def limits_exposure(self) -> bool:
        """Return whether this is a limit on exposure, and neither a setback nor a ban."""
        return not (self.setback_m or self.forbidden)

    @property
    def power_fraction(self) -> float:
        return self.fraction**2 if self.of == "field" else self.fraction

    @property
    def power_shares(self) -> dict[str, float]:
        return {
            name: share**2 if self.of == "field" else share for name, share in self.shares.items()
        }


class PowerRow(Span):
    erp_w: Threshold | None = None
    eirp_w: Threshold | None = None
    power_w: Threshold | None = None


class PowerRule(Sourced):
    """The stations whose power is below some thresholds, and that meet some conditions."""

    title: Wording = {}
    below: Annotated[tuple[PowerRow, ...], BeforeValidator(as_table)] = ()
    inclusive: bool = False
    beyond_m: Positive | None = None
    scope: Literal["antenna", "station", "operator", "site"] = "station"
    when: StationCondition = StationCondition()
    unless: StationCondition = StationCondition()
    without: Technologies = ()


class InstallationClass(PowerRule):
    """A station is of the first class that it fits."""


class Exemption(PowerRule):
    lifts: Names | None = None

    def lifts_check(self, name: str, check: Check) -> bool:
        """Return whether it lifts a check. By default it lifts all but totals and bans."""
        if self.lifts is None:
            return check.scope != "all" and not check.forbidden
        return name in self.lifts


class Rings(Sourced):
    """The rings round a site in which the highest exposure above level ground is reported."""

    edges_m: tuple[Annotated[Number, Field(gt=0, le=10_000)], ...] = Field(
        min_length=1, max_length=20
    )
    height_m: NotNegative = 1.5


class Sign(Strict):
    """The sign for a roof whose highest ratio to one population's limits is `above` some figure."""

    above: NotNegative = 0
    limit: Population = "public"
    word: Wording
    colour: Colour
    requires: Wording

    @property
    def name(self) -> str:
        """Return the word that tables for scripts have, which is the same in every language."""
        return self.word.get("en") or next(iter(self.word.values()))


class Signs(Sourced):
    steps: tuple[Sign, ...] = Field(min_length=1, max_length=20)  # From the mildest to the gravest.

    @property
    def by_name(self) -> dict[str, Sign]:
        return {step.name: step for step in self.steps}

    def for_ratios(self, ratios: dict[Population, float]) -> Sign | None:
        """Return the gravest sign that is due. A step from 0 holds even where nothing arrives."""
        due = [
            step
            for step in self.steps
            if step.limit in ratios and (ratios[step.limit] > step.above or not step.above)
        ]
        return due[-1] if due else None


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
    rings: tuple[dict[str, str | None], ...] = ()  # What is expected of the first station's rings.


@dataclass(frozen=True)
class Quota:
    """Limits that are shared out among some named operators."""

    place: str | None  # There is none if the author wants no warning.
    operators: tuple[str, ...]
    # With `shares`, another operator may have any share of the table. With `others`, only a blank
    # one may. With `quota`, these are checks for one operator each, and hold no other.
    use: Literal["shares", "others", "quota"]


@dataclass
class Origin:
    """What only the files tell of a rule set. A stored run does not keep it."""

    parent: "RuleSet | None" = field(default=None, compare=False)
    warnings: list[str] = field(default_factory=list)
    # This says where the file names each operator in a condition.
    operator_places: dict[str, str] = field(default_factory=dict)
    quotas: list[Quota] = field(default_factory=list)


class RuleSet(Dated):
    format: Literal["1", "2", "3", "4", "5", "6", "7", "8", "9", "11"] = "11"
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
    unchecked: Literal["pass", "incomplete"] = "pass"
    exemptions: dict[str, Exemption] = {}
    classes: dict[str, InstallationClass] = {}
    rings: Rings | None = None
    workers: "RuleSet | None" = None  # A file gives its name, and loading puts it here.
    signs: Signs | None = None
    categories: dict[str, Names] = {}
    outdoors: Names = ()
    operators: dict[str, Names] = {}
    bands: dict[str, Band] = {}
    method: Method = Method()
    remedies: Remedies = Remedies()
    measurements: Measurements = Measurements()
    inspection: Inspection = Inspection()
    examples: tuple[Example, ...] = ()
    _origin: Origin = PrivateAttr(default_factory=Origin)

    @property
    def origin(self) -> Origin:
        return self._origin

    @property
    def warnings(self) -> list[str]:
        """Return each likely mistake in the files, with its file and line."""
        return self._origin.warnings

    def method_with(self, own: Calculation) -> Method:
        """Return the rule set's method, with the keys that `own` sets replaced."""
        return self.method.model_copy(
            update={key: getattr(own, key) for key in own.model_fields_set}
        )

    def for_workers(self) -> "RuleSet | None":
        """Return the workers' limits and checks, to be applied as this rule set applies its own.

        So a power reduction that the public's zone allows for is allowed for in the workers' too.
        """
        if not self.workers:
            return None
        method = self.method_with(self.workers.method)
        return self.workers.model_copy(update={"method": method})

    def with_point_sources(self) -> "RuleSet":
        """Return the rule set as it was applied before antennas had a size and people a body."""
        given, height = self.method.model_fields_set, self.method.point_height_m
        former = {"near_field_model": "far-field", "roof_heights_m": (height, height)}
        method = self.method.model_copy(update={k: v for k, v in former.items() if k not in given})
        checks = {n: c.model_copy(update={"body_mean": False}) for n, c in self.checks.items()}
        return self.model_copy(update={"method": method, "checks": checks})

    def with_estimated_beams(self) -> "RuleSet":
        """Return the rule set as it was applied before a blank beam could exceed its estimate."""
        if "most_v_beamwidth_share" in self.method.model_fields_set:
            return self
        method = self.method.model_copy(update={"most_v_beamwidth_share": 1})
        return self.model_copy(update={"method": method})

    def holds_peak(self, name: str, mean: Check) -> bool:
        """Return whether the check of this name limits the peak wherever `mean` limits the mean."""
        own = self.checks[name]
        is_lifted = (
            any(each.lifts_check(name, own) for each in self.exemptions.values())
            and mean.scope == "all"
        )
        is_as_wide = own.scope in (mean.scope, "all") and not (own.within_m or is_lifted)
        conditions = (own.when, own.unless)
        holds_there = conditions in ((mean.when, mean.unless), (Condition(), Condition()))
        return (
            own.limits_exposure and not (own.body_mean or own.action) and is_as_wide and holds_there
        )

    def knowing_bands_of(self, other: "RuleSet") -> "RuleSet":
        """Add the band names of another rule set, so that a file written for it can be read."""
        more = {name: band for name, band in other.bands.items() if name not in self.bands}
        return self.model_copy(update={"bands": self.bands | more})

    @property
    def has_unchecked_places(self) -> bool:
        """Return whether a point that no binding check covers is INCOMPLETE."""
        return self.unchecked == "incomplete"

    @property
    def coverage_mhz(self) -> tuple[float, float]:
        rows = common_rows(self.limits)
        return min(row.from_mhz for row in rows), max(row.to_mhz for row in rows)

    @property
    def reliefs(self) -> list[PowerRule]:
        """Return the exemptions and the classes, which both go by a station's power."""
        return [*self.exemptions.values(), *self.classes.values()]

    @property
    def conditions(self) -> Iterator[StationCondition]:
        rules: list[Check | PowerRule] = [*self.checks.values(), *self.reliefs]
        for rule in rules:
            yield from (rule.when, rule.unless)

    @property
    def named_categories(self) -> set[str]:
        """Return the categories that some condition names."""
        at_points = [c for check in self.checks.values() for c in (check.when, check.unless)]
        near = [condition.near for condition in self.conditions if condition.near]
        return {name for each in at_points for name in each.category} | {
            name for each in near for name in each.category
        }

    @property
    def asks_technology(self) -> bool:
        """Return whether a limit or a condition depends on which generation a carrier is of."""
        tables = [self.limits, *(check.limits or () for check in self.checks.values())]
        named = [row.technology for table in tables for row in table]
        named += [condition.technology for condition in self.conditions]
        return any(set(names) - {"link"} for names in named)

    @property
    def leaves_out_links(self) -> bool:
        rules: list[Check | PowerRule] = [*self.checks.values(), *self.reliefs]
        return any("link" in rule.without for rule in rules)

    @property
    def asks_height(self) -> bool:
        """Return whether a condition or a setback depends on the height of the antennas."""
        return any(check.setback_per_height for check in self.checks.values()) or any(
            each.min_height_m or each.max_height_m for each in self.conditions
        )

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
