"""The sums that a rule set needs on one day. Checks that differ only in fraction share one."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

import polars as pl

from mainlobe.messages import error
from mainlobe.rules.schema import Check, LimitRow, Method, RuleSet

# The column that numbers each scope's groups.
GROUPS = {
    "antenna": "antenna",
    "station": "station",
    "operator": "operator_at_site",
    "site": "site",
}


@dataclass(frozen=True)
class Gauge:
    """One way to weigh the sources: against one table of limits, by one method.

    With no table it measures plain power density. It names the columns that hold its figures.
    """

    name: str
    table: tuple[LimitRow, ...]
    method: Method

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

    @property
    def envelope(self) -> pl.Expr:
        """What a station contributes, once its lobes and its floors are each summed."""
        return pl.max_horizontal(self.lobe, self.floor)


@dataclass(frozen=True)
class Test:
    """A check, numbered, with the gauge it reads."""

    number: int
    name: str
    check: Check
    gauge: Gauge

    @property
    def is_own(self) -> bool:
        return self.check.scope in ("antenna", "station")

    @property
    def group(self) -> str:
        """The column that numbers what this check's conditions are about."""
        return GROUPS.get(self.check.scope, "station")

    @property
    def alone(self) -> str:
        """The column of the distance at which a mast's station meets this check by itself."""
        return f"alone_{self.number}"

    @property
    def applies(self) -> str:
        """The column that says whether the conditions on stations hold for a row."""
        return f"applies_{self.number}"


@dataclass(frozen=True)
class Plan:
    rules: RuleSet
    basis: str
    as_of: date
    density: Gauge
    base: Gauge  # the rule set's own table and method
    gauges: list[Gauge]
    tests: list[Test]  # those in force

    @property
    def method(self) -> Method:
        return self.rules.method

    @property
    def close_m(self) -> float:
        """Within this of a station, a point may need a reading or draw a visit."""
        return max(
            self.rules.measurements.monitor_within_m or 0, self.rules.inspection.places_within_m
        )

    @property
    def by_antenna(self) -> bool:
        return any(test.check.scope == "antenna" for test in self.tests)

    @property
    def binding(self) -> list[Test]:
        return [test for test in self.tests if not test.check.action]

    @property
    def advisory(self) -> list[Test]:
        return [test for test in self.tests if test.check.action]

    @property
    def limits(self) -> list[Test]:
        """The binding checks of exposure, as against those of distance."""
        return [test for test in self.binding if not test.check.setback_m]

    def each(self, column: str, text: Callable[[Test], str | None]) -> pl.Expr:
        """A column of tests' numbers as some text about each."""
        texts = {test.number: text(test) for test in self.tests}
        return pl.col(column).replace_strict(texts, default=None, return_dtype=pl.String)


def make_plan(rules: RuleSet, basis: str, as_of: date) -> Plan:
    density, base = Gauge("density", (), rules.method), Gauge("0", rules.limits, rules.method)
    gauges = [density, base]
    tests: list[Test] = []
    for name, check in rules.checks.items():
        if rules.in_force(as_of) and check.in_force(as_of):
            table, method = check.limits or rules.limits, rules.method_with(check.method)
            gauge = next((g for g in gauges if (g.table, g.method) == (table, method)), None)
            if gauge is None:
                gauges.append(gauge := Gauge(str(len(gauges) - 1), table, method))
            tests.append(Test(len(tests), name, check, gauge))
    plan = Plan(rules, basis, as_of, density, base, gauges, tests)
    if not plan.limits:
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
    return plan
