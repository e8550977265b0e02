"""The sums that a rule set needs. Checks that differ only in their fraction share one."""

from dataclasses import dataclass

import polars as pl

from mainlobe.rules.schema import Check, LimitRow, Method, RuleSet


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


@dataclass(frozen=True)
class Plan:
    rules: RuleSet
    density: Gauge
    base: Gauge  # the rule set's own table and method
    gauges: list[Gauge]
    tests: list[Test]

    @property
    def method(self) -> Method:
        return self.rules.method

    @property
    def by_antenna(self) -> bool:
        return any(test.check.scope == "antenna" for test in self.tests)


def make_plan(rules: RuleSet) -> Plan:
    density, base = Gauge("density", (), rules.method), Gauge("0", rules.limits, rules.method)
    tests = [Test(n, name, check, base) for n, (name, check) in enumerate(rules.checks.items())]
    return Plan(rules, density, base, [density, base], tests)
