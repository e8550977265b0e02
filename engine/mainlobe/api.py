"""Mainlobe from Python: `check`, and the `Result` that it returns."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, replace
from datetime import date, datetime
from functools import cache, cached_property, partial
from os import PathLike
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.assess.criteria import criteria_in_force
from mainlobe.assess.findings import Findings, Run
from mainlobe.assess.kept import with_kept
from mainlobe.assess.run import Extras
from mainlobe.assess.scale.cluster import on_cluster
from mainlobe.assess.scale.partitions import assess_inventory
from mainlobe.assess.verdicts.reasons import figure
from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.results import (
    AnsweredTable,
    ClearanceTable,
    IdleChecks,
    MeasurementTable,
    RateTable,
    RemedyTable,
    RingTable,
)
from mainlobe.inventory.changes import with_changes
from mainlobe.inventory.opening.files import Source
from mainlobe.inventory.opening.pattern_library import Library
from mainlobe.inventory.options import MethodFacts, NamedOperators, ReadOptions, Storeys
from mainlobe.inventory.read import read_inventory
from mainlobe.inventory.vocabulary.profile import load_profile
from mainlobe.report.content.summary import summarise
from mainlobe.report.files import folder
from mainlobe.rules.limits import full_scale_w_m2, least_limit_w_m2
from mainlobe.rules.load import load_rules
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import error, language, say

BASES = ("nominal", "actual")


class _Table:
    """A table of a `Result`. It is loaded on first use, because it may not fit in memory."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, result: "Result", owner: type) -> AnyRows:
        if result is None:
            return self
        table = vars(result)[self.name] = result._table(self.name)
        return table


class Result:
    """The outcome of `check`. Its tables are polars frames, which docs/outputs.md describes."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings

    stations, antennas, points, checks, problems = (_Table() for _ in range(5))
    inspect, declared, monitoring, summaries, questions = (_Table() for _ in range(5))

    @cached_property
    def measurements(self) -> MeasurementTable | None:
        return self._optional("measurements")

    @cached_property
    def rates(self) -> RateTable | None:
        return self._optional("rates")

    @cached_property
    def remedies(self) -> RemedyTable | None:
        return self._optional("remedies")

    @cached_property
    def clearances(self) -> ClearanceTable | None:
        return self._optional("clearances")

    @cached_property
    def rings(self) -> RingTable | None:
        return self._optional("rings")

    @cached_property
    def idle_checks(self) -> IdleChecks | None:
        return self._optional("idle_checks")

    @cached_property
    def answered(self) -> AnsweredTable | None:
        return self._optional("answered")

    def _optional(self, name: str) -> pl.DataFrame | None:
        return self._table(name) if name in self._findings.frames else None

    def _table(self, name: str) -> pl.DataFrame:
        return with_kept(name, self._findings.frames[name], self._findings).collect()

    @property
    def summary(self) -> dict[str, Any]:
        """Return what `summary.json` holds."""
        with language(self._findings.run.options["lang"]):
            return summarise(self._findings)

    def write(
        self,
        dir: str | Path = "outputs",
        formats: str | Iterable[str] = "xlsx",
        *,
        mark_up: bool = False,
        split_by: str | None = None,
        templates: str | Path | None = None,
    ) -> list[Path]:
        """Write the results into a folder, whole or not at all, and return the files' paths."""
        with language(self._findings.run.options["lang"]):
            wanted = folder.parse_formats(formats)
            own = Path(templates) if templates else None
            return folder.write_results(self._findings, Path(dir), wanted, mark_up, split_by, own)

    def __repr__(self) -> str:
        summary = self.summary
        return f"Result(stations={summary['stations']}, points={summary['points']})"


def check(
    *files: Source | Iterable[Source],
    rules: str | Path | RuleSet = "cn-gb8702",
    points: Source | Iterable[Source] | None = None,
    measurements: Source | Iterable[Source] | None = None,
    buildings: Source | Iterable[Source] | None = None,
    terrain: str | Path | None = None,
    basis: str = "nominal",
    as_of: date | str | None = None,
    profile: str | Path | Iterable[str | Path] | None = None,
    assume: Mapping[str, object] | None = None,
    units: Mapping[str, str] | None = None,
    crs: str | Mapping[str, str] | None = None,
    encoding: str | None = None,
    patterns: str | Path | None = None,
    answers: Source | Iterable[Source] | None = None,
    skip_sheet: str | Iterable[str] | None = None,
    keep_column: str | Iterable[str] | None = None,
    change: str | Iterable[str] | None = None,
    remedies: bool = False,
    clearances: bool = False,
    seed: int | None = None,
    scheduler: str | None = None,
    lang: str = "en",
    progress: Callable[[int, int], None] | None = None,
) -> Result:
    """Check stations and points against a rule set. The arguments are `mainlobe check`'s.

    `files`, `points`, `buildings` and `answers` are paths or polars frames, singly or in lists.
    `progress` is called with the number of points done and the number in all. Raises
    `MainlobeError` if it cannot run.
    """
    with language(lang):
        if basis not in BASES:
            raise error("choice", option="--basis", value=basis, allowed=", ".join(BASES))
        rule_set = rules if isinstance(rules, RuleSet) else load_rules(rules)
        criteria = criteria_in_force(rule_set, basis, parse_date(as_of))
        options = read_options(
            rule_set, profile, assume, units, crs, encoding, patterns, skip_sheet
        )
        options = replace(
            options,
            keep_columns=tuple(dict.fromkeys(_listed(keep_column))),
            terrain=Path(terrain) if terrain else None,
        )
        given = {"": files, "points": points, "buildings": buildings, "measurements": measurements}
        lazy_inventory = read_inventory(
            {kind: _listed(sources) for kind, sources in given.items()},
            options,
            _listed(answers),
        )
        lazy_inventory = with_changes(lazy_inventory, _listed(change))
        extras = Extras(remedies, clearances, criteria.as_of.year if seed is None else seed)
        runner = partial(on_cluster, scheduler) if scheduler else None
        tables = assess_inventory(lazy_inventory, criteria, extras, progress, runner)
    used = {
        "rules": rule_set.id if rules is rule_set else str(rules),
        "as_of": str(criteria.as_of),
        "basis": basis,
        "profile": [str(name) for name in _listed(profile)],
        "assume": options.assume,
        "units": options.units,
        "crs": options.crs,
        "encoding": encoding,
        "patterns": str(patterns) if patterns else None,
        "terrain": str(terrain) if terrain else None,
        "skip_sheet": list(options.skip_sheets),
        "keep_column": list(options.keep_columns),
        **asdict(extras),
        "lang": lang,
    }
    now = datetime.now().astimezone().isoformat(timespec="seconds")
    return Result(
        Findings(
            tables,
            lazy_inventory,
            Run(
                rule_set,
                lazy_inventory.inputs,
                lazy_inventory.gaps + _cut_off_gap(tables["points"]),
                used,
                now,
                lazy_inventory.side_files,
            ),
        )
    )


def _cut_off_gap(points: pl.LazyFrame) -> list[str]:
    """Say so if the stations that are too far away to count would matter at some points."""
    ratio = pl.col("cut_off_ratio")
    count, most = points.select(count=ratio.count(), most=figure(ratio.max())).collect().row(0)
    return [say("gap.cut-off", count=count, ratio=most)] if count else []


def parse_date(given: date | str | None) -> date:
    try:
        return date.fromisoformat(str(given)[:10]) if given else date.today()
    except ValueError:
        raise error("bad-date", value=given) from None


def read_options(
    rules: RuleSet,
    profile: str | Path | Iterable[str | Path] | None,
    assume: Mapping[str, object] | None,
    units: Mapping[str, str] | None,
    crs: str | Mapping[str, str] | None,
    encoding: str | None,
    patterns: str | Path | None,
    skip_sheet: str | Iterable[str] | None = None,
) -> ReadOptions:
    return ReadOptions(
        bands=rules.band_names,
        coverage_mhz=rules.coverage_mhz,
        profiles=tuple(map(load_profile, _listed(profile))),
        assume={name: str(value) for name, value in (assume or {}).items()},
        units=dict(units or {}),
        crs={"": crs} if isinstance(crs, str) else {str(k): v for k, v in (crs or {}).items()},
        encoding=encoding,
        patterns=Library(Path(patterns) if patterns else None),
        rule_warnings=tuple(rules.warnings),
        rule_operators=_named_operators(rules),
        method=_method_facts(rules),
        storeys=Storeys(rules.method.point_height_m, rules.method.floor_height_m),
        limit_of=partial(_full_scale_w_m2, rules),
        least_limit_w_m2=partial(least_limit_w_m2, rules),
        adds_uncertainty=rules.measurements.adds_uncertainty,
        skip_sheets=tuple(_listed(skip_sheet)),
    )


# A meter's percentages need their standard for each band of each column.
_shipped_standard = cache(load_rules)


def _full_scale_w_m2(
    rules: RuleSet, standard: str | None, low_mhz: float | None, high_mhz: float | None
) -> float | None:
    shown = _shipped_standard(standard) if standard else rules
    return full_scale_w_m2(rules, shown, low_mhz, high_mhz)


def _method_facts(rules: RuleSet) -> MethodFacts:
    method = rules.method
    scopes = {check.scope for check in rules.checks.values()}
    scopes |= {rule.scope for rule in rules.reliefs}
    return MethodFacts(
        indoor_exempt=method.indoor == "exempt",
        site_radius_m=method.site_radius_m if scopes & {"operator", "site"} else None,
        assumed_downtilt_deg=method.assumed_downtilt_deg,
        radius_m=method.radius_m,
        asks_technology=rules.asks_technology,
        asks_height=rules.asks_height,
        leaves_out_links=rules.leaves_out_links,
        asks_input_power=any(row.power_w for rule in rules.reliefs for row in rule.below),
    )


def _named_operators(rules: RuleSet) -> tuple[NamedOperators, ...]:
    def named(place: str | None, names: tuple[str, ...], use: str) -> NamedOperators:
        groups = [(name, *others) for name, others in rules.operators.items()]
        others = [other for group in groups if set(group) & set(names) for other in group]
        return NamedOperators(place, names, (*names, *others), use)

    quotas = [named(q.place, q.operators, q.use) for q in rules.origin.quotas]
    alone = [
        named(place, (name,), "condition") for name, place in rules.origin.operator_places.items()
    ]
    return (*quotas, *alone)


def _listed(given: Any) -> list[Any]:
    if given is None:
        return []
    if isinstance(given, pl.LazyFrame):
        return [given.collect()]
    if isinstance(given, str | PathLike | pl.DataFrame):
        return [given]
    if isinstance(given, Iterable) and not hasattr(given, "columns"):
        return [item for each in given for item in _listed(each)]
    raise TypeError(f"expected a path or a polars frame, not {type(given).__name__}")
