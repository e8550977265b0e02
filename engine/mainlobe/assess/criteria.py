"""The criteria of an assessment: the checks in force on one day, and their limit tables."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal

import polars as pl

from mainlobe.physics.body import Judged
from mainlobe.rules.limits import governed_by, table_of
from mainlobe.rules.schema import Check, LimitRow, Method, RuleSet
from mainlobe.support.messages import error

# For each scope of a check, the column that numbers the groups over which exposure is added up.
GROUPS = {
    "antenna": "antenna",
    "station": "station",
    "operator": "operator_at_site",
    "site": "site",
    "network": "operator_network",
}
# These scopes add up over several sites, and so over everything that is in range of a point.
WIDE_SCOPES = ("network", "all")
# These are the two estimates of exposure: the envelope, and the main-lobe figure.
Figure = Literal["envelope", "main"]


@dataclass(frozen=True)
class LimitTable:
    """A table of limits by frequency, with the method by which exposure is calculated against it.

    Exposure is calculated once for each limit table, so checks that differ only in their fraction
    share one. A table with no rows has a limit of 1 W/m2 everywhere, which makes its ratios plain
    power densities. The properties name the columns that hold this table's figures.
    """

    name: str
    rows: tuple[LimitRow, ...]
    method: Method
    shares: dict[str, float] = field(default_factory=dict)  # Of power, by the operator's name.
    body: Judged | None = None  # How a standing person is judged. Without it, only the spot is.
    without: tuple[str, ...] = ()  # The technologies that add nothing to its sums.

    @property
    def limit(self) -> str:
        return f"limit_{self.name}"

    @property
    def lobe(self) -> str:
        return f"lobe_{self.name}"

    @property
    def floor(self) -> str:
        return f"floor_{self.name}"

    @property
    def main(self) -> str:
        return f"main_{self.name}"


@dataclass(frozen=True)
class ActiveCheck:
    """A check of the rule set that is in force. Frames refer to it by its `check_number`."""

    number: int
    name: str
    definition: Check
    limit_table: LimitTable
    # Where several frequencies meet, this table takes the place of `limit_table`.
    mixed_table: LimitTable | None = None

    @property
    def limit_tables(self) -> list[LimitTable]:
        """Return the check's table, and the one for several frequencies if it has one."""
        return [self.limit_table, self.mixed_table] if self.mixed_table else [self.limit_table]

    @property
    def as_mixed(self) -> "ActiveCheck":
        """Return the check as it is where several frequencies meet."""
        return replace(self, limit_table=self.mixed_table or self.limit_table, mixed_table=None)

    @property
    def is_own(self) -> bool:
        """Return whether the check holds a station to its own exposure, without its neighbours."""
        return self.definition.scope in ("antenna", "station")

    @property
    def decisive(self) -> Figure:
        """Return the figure by which the check fails: the main lobes', or else the envelope."""
        return "envelope" if self.limit_table.method.calculation_is_final else "main"

    @property
    def group(self) -> str:
        """Name the column that numbers the groups that the check adds up, or else the stations."""
        return GROUPS.get(self.definition.scope, "station")

    @property
    def subject(self) -> str:
        """Name the column that numbers the groups to which the check's conditions refer."""
        return "station" if self.definition.scope in WIDE_SCOPES else self.group

    @property
    def is_on_points(self) -> bool:
        """Return whether the check holds only at some kinds of place."""
        return self.definition.when.is_on_points or self.definition.unless.is_on_points

    @property
    def holds_there(self) -> str:
        """Name the column that then says whether it holds at a place."""
        return f"holds_there_{self.number}"

    @property
    def own_distance(self) -> str:
        """Name the column of the distance at which a station, by itself, meets the check."""
        return f"own_distance_{self.number}"

    @property
    def applies(self) -> str:
        """Name the column that says whether the check's conditions on stations hold for a row."""
        return f"applies_{self.number}"

    @property
    def lifted(self) -> str:
        """Name the column that says whether an exemption lifts the check from a station."""
        return f"lifted_{self.number}"

    @property
    def lifted_up_to(self) -> str:
        """Name the column of the factor on a station's power up to which that would be so."""
        return f"lifted_up_to_{self.number}"

    @property
    def setback(self) -> str:
        """Name the column of the distance that a station must keep, if the check is a setback."""
        return f"setback_{self.number}"


@dataclass(frozen=True)
class Criteria:
    """A rule set as it applies on one day and on one power basis."""

    rules: RuleSet
    basis: str
    as_of: date
    density: LimitTable  # The table whose ratios are power densities in W/m2.
    main_table: LimitTable  # The rule set's top-level limits and method.
    limit_tables: list[LimitTable]  # These two, and those that checks have for themselves.
    checks: list[ActiveCheck]  # The checks that are held at points.
    bans: list[ActiveCheck]  # Those that forbid a station, whatever is near it.

    @property
    def on_stations(self) -> list[ActiveCheck]:
        """Return the checks and the bans, all of which have conditions and may be lifted."""
        return [*self.checks, *self.bans]

    @property
    def setbacks(self) -> list[ActiveCheck]:
        return [check for check in self.checks if check.definition.setback_m]

    @property
    def method(self) -> Method:
        return self.rules.method

    @property
    def has_apertures(self) -> bool:
        return any(table.method.has_apertures for table in self.limit_tables)

    @property
    def close_m(self) -> float:
        """Return the distance from a station within which a point may need a reading or a visit."""
        return max(
            self.rules.measurements.monitor_within_m or 0, self.rules.inspection.places_within_m
        )

    @property
    def by_antenna(self) -> bool:
        """Return whether some check needs the exposure from each antenna separately."""
        return any(check.definition.scope == "antenna" for check in self.checks)

    @property
    def binding(self) -> list[ActiveCheck]:
        return [check for check in self.checks if not check.definition.action]

    @property
    def exposure_checks(self) -> list[ActiveCheck]:
        """Return the binding checks that limit exposure, which leaves out the setbacks."""
        return [check for check in self.binding if not check.definition.setback_m]

    @property
    def totals(self) -> list[ActiveCheck]:
        """Return the binding checks that add up several sites."""
        return [check for check in self.exposure_checks if check.definition.scope in WIDE_SCOPES]

    @property
    def relevant_ratios(self) -> list[tuple[LimitTable, float]]:
        """Return, for each table of a total, the ratio to it from which a far mast counts."""
        limits = [(check.limit_table, check.definition.power_fraction) for check in self.totals]
        relevance = self.method.relevance
        return [(table, share * relevance) for table, share in limits or [(self.main_table, 1)]]

    def at_spots(self, *, but_means: bool = False) -> "Criteria":
        """Return the same criteria with each place judged by itself, and not as a person.

        `but_means` keeps the person where a limit is on nothing but the mean over their body.
        """

        def spot(table: LimitTable) -> LimitTable:
            return table if but_means and table.body == "mean" else replace(table, body=None)

        checks = [
            replace(
                check,
                limit_table=spot(check.limit_table),
                mixed_table=check.mixed_table and spot(check.mixed_table),
            )
            for check in self.checks
        ]
        return replace(self, limit_tables=list(map(spot, self.limit_tables)), checks=checks)

    def describe(self, column: str, text: Callable[[ActiveCheck], str | None]) -> pl.Expr:
        """Turn a column of check numbers into some text about each check, such as its name."""
        texts = {check.number: text(check) for check in self.on_stations}
        return pl.col(column).replace_strict(texts, default=None, return_dtype=pl.String)


def is_among(checks: list[ActiveCheck]) -> pl.Expr:
    """Return whether a row's `check_number` is that of one of these checks."""
    return pl.col("check_number").is_in([check.number for check in checks])


def criteria_in_force(rules: RuleSet, basis: str, as_of: date) -> Criteria:
    """Return the criteria for one day. It is an error if no binding limit is in force on it."""
    density = LimitTable("density", (), rules.method)
    main_table = LimitTable("0", rules.limits, rules.method)
    tables = [density, main_table]

    in_force = [
        (n, c) for n, c in rules.checks.items() if rules.in_force(as_of) and c.in_force(as_of)
    ]

    def judged(name: str, check: Check) -> Judged | None:
        if not check.limits_exposure:
            return None
        if check.body_mean:
            return (
                "mean" if any(rules.holds_peak(n, check) for n, _ in in_force) else "mean-and-spot"
            )
        return (
            "peak" if any(c.body_mean and rules.holds_peak(name, c) for _, c in in_force) else None
        )

    def table_for(rows: tuple[LimitRow, ...], name: str, check: Check) -> LimitTable:
        method = rules.method_with(check.method)
        # Tables with one method share its losses, which the field knows by their being one object.
        method = next((table.method for table in tables if table.method == method), method)
        wanted = LimitTable(
            str(len(tables) - 1),
            rows,
            method,
            check.power_shares,
            judged(name, check),
            check.without,
        )
        for table in tables:
            if replace(table, name=wanted.name) == wanted:
                return table
        tables.append(wanted)
        return wanted

    checks: list[ActiveCheck] = []
    for name, definition in sorted(in_force, key=lambda item: item[1].forbidden):
        rows, mixed = table_of(rules, definition), None
        if (
            definition.summed_by
            and (summed := governed_by(rows, definition.summed_by, rules.governs)) != rows
        ):
            mixed = table_for(summed, name, definition)
        checks.append(
            ActiveCheck(len(checks), name, definition, table_for(rows, name, definition), mixed)
        )
    at_points = [check for check in checks if not check.definition.forbidden]
    bans = checks[len(at_points) :]
    criteria = Criteria(rules, basis, as_of, density, main_table, tables, at_points, bans)
    if not criteria.exposure_checks:
        dated = (rules, *rules.checks.values())
        starts = sorted({str(each.effective_from) for each in dated if each.effective_from})
        ends = sorted({str(each.effective_to) for each in dated if each.effective_to})
        raise error(
            "not-in-force",
            name=rules.id,
            date=as_of,
            starts=", ".join(starts) or "-",
            ends=", ".join(ends) or "-",
        )
    return criteria
