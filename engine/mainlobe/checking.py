"""Carry a request out: load its rule set, read its files and assess them."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace
from datetime import date, datetime
from functools import cache, partial
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.assess.criteria import criteria_in_force
from mainlobe.assess.findings import Findings, Run
from mainlobe.assess.run import Extras
from mainlobe.assess.scale.cluster import on_cluster
from mainlobe.assess.scale.partitions import assess_inventory
from mainlobe.assess.verdicts.reasons import figure
from mainlobe.errors import MainlobeError
from mainlobe.frames.results import Problems
from mainlobe.inventory import inspection
from mainlobe.inventory.opening.pattern_library import Library
from mainlobe.inventory.opening.sources import files_in, settings_kind
from mainlobe.inventory.options import (
    FileOptions,
    MethodFacts,
    NamedOperators,
    ReadOptions,
    Storeys,
)
from mainlobe.inventory.read import read_inventory
from mainlobe.inventory.structures.answers import AskedBefore
from mainlobe.inventory.vocabulary.profile import load_profile
from mainlobe.request import OPTIONS, TABLES, Request, is_text
from mainlobe.rules.limits import full_scale_w_m2, least_limit_w_m2
from mainlobe.rules.load import load_rules
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import error, say
from mainlobe.support.sentences import flag

BASES = ("nominal", "actual")
# A run records its tables and its answers file by file, and not among its options.
UNRECORDED = (*TABLES, "answers", "scheduler")
# This is called with the number of points done and the number in all. Zones are counted after them.
Progress = Callable[[int, int], None]


def in_stages(show: Callable[[str, int, int | None], None]) -> Progress:
    """Return a `Progress` that tells `show` the name of the stage too."""
    stage = "checking"

    def report(done: int, total: int) -> None:
        nonlocal stage
        if done < total:
            return show(stage, done, total)
        # Roofs, blocking and headroom come after the last point, and cannot be counted.
        stage = "mapping"
        return show("judging", done, None)

    return report


def findings_of(
    request: Request, progress: Progress | None = None, asked: AskedBefore | None = None
) -> Findings:
    """Read and assess. `asked` has the questions of a project's earlier runs."""
    request = with_settings_files(request)
    check_basis(request.basis)
    rules = rules_of(request)
    criteria = criteria_in_force(rules, request.basis, parse_date(request.as_of))
    options = replace(read_options(rules, request), asked=asked or AskedBefore())
    inventory = read_inventory(request.tables, options, request.answers)
    seed = criteria.as_of.year if request.seed is None else request.seed
    extras = Extras(request.remedies, request.clearances, seed, request.zones)
    runner = partial(on_cluster, request.scheduler) if request.scheduler else None
    tables = assess_inventory(inventory, criteria, extras, progress, runner)
    used = _recorded(request) | {"as_of": str(criteria.as_of), **asdict(extras)}
    used |= {"trial": inventory.trial} if inventory.trial else {}
    now = datetime.now().astimezone().isoformat(timespec="seconds")
    gaps = inventory.gaps + _cut_off_gap(tables["points"])
    run = Run(rules, inventory.inputs, gaps, used, now, inventory.side_files)
    return Findings(tables, inventory, run)


def inspections_of(request: Request) -> tuple[list[inspection.Inspection], Problems]:
    """Find how each table of a request is understood, without assessing anything."""
    request = with_settings_files(request)
    return inspection.inspect(request.tables, read_options(rules_of(request), request))


def check_basis(basis: str) -> None:
    if basis not in BASES:
        raise error("choice", option=flag("--basis"), value=basis, allowed=", ".join(BASES))


def rules_of(request: Request) -> RuleSet:
    return request.rules if isinstance(request.rules, RuleSet) else load_rules(request.rules)


def with_settings_files(request: Request) -> Request:
    """Use the profiles that lie among the files, and a rule set that is named as one of them.

    A rule set inside a folder is only pointed out, because a filing must not choose its own limits.
    """
    if request.home:  # A project says what each of its files is used as.
        return request
    paths = [Path(each) for each in request.files if is_text(each)]
    named = {path: kind for path in paths if (kind := settings_kind(path))}
    profiles = [path for path, kind in named.items() if kind == "profile"]
    for path in (own for folder in paths if folder.is_dir() for own in files_in(folder)):
        if settings_kind(path) == "profile" and not _is_among(path, request.profile):
            with suppress(MainlobeError):  # Reading says why it was not used.
                load_profile(path)
                profiles.append(path)
    rule_sets = [path for path, kind in named.items() if kind == "rules"]
    if len(rule_sets) + ("rules" in request.given) > 1:
        raise error("several-rule-sets", file=rule_sets[-1])
    if not (named or profiles):
        return request
    request = request.with_options(
        files=[each for each in request.files if not _is_among(each, tuple(named))],
        profile=[*request.profile, *profiles],
        **({"rules": rule_sets[0]} if rule_sets else {}),
    )
    return replace(request, standing=frozenset(map(str, profiles)) - set(map(str, named)))


def _is_among(source: Any, paths: tuple[str | Path, ...]) -> bool:
    return is_text(source) and Path(source).resolve() in [Path(path).resolve() for path in paths]


def _recorded(request: Request) -> dict[str, Any]:
    """Return the options as JSON holds them. A project's paths start from its folder."""

    def plain(value: Any) -> Any:
        if isinstance(value, tuple):
            return [plain(each) for each in value]
        if isinstance(value, Path) and request.home:
            return request.home.shortened(value)
        if isinstance(value, RuleSet):
            return value.id
        return str(value) if is_text(value) else value

    recorded = {
        name: plain(getattr(request, name))
        for name, option in OPTIONS.items()
        if name not in UNRECORDED and not option.is_of_writing
    }
    by_file = {
        plain(path): {name: plain(value) for name, value in own.options().items()}
        for path, own in request.by_file.items()
    }
    kept = list(dict.fromkeys(request.keep_column))
    return recorded | {"keep_column": kept} | ({"by_file": by_file} if by_file else {})


def _cut_off_gap(points: pl.LazyFrame) -> list[str]:
    """Say so if the stations that are too far away to count would matter at some points."""
    ratio = pl.col("cut_off_ratio")
    count, most = points.select(count=ratio.count(), most=figure(ratio.max())).collect().row(0)
    return [say("gap.cut-off", count=count, ratio=most)] if count else []


def parse_date(given: date | str | None, option: str = "--as-of") -> date:
    """Read a day that starts with its year, as in 2026-01-31, 2026/1/31 or 2026年1月31日."""
    if not given:
        return date.today()
    parts = re.fullmatch(r"(\d{4})\D(\d\d?)\D(\d\d?)日?", str(given).strip())
    try:
        return date(*map(int, parts.groups())) if parts else date.fromisoformat(str(given)[:10])
    except ValueError:
        raise error("bad-date", option=flag(option), value=given) from None


def read_options(rules: RuleSet, request: Request) -> ReadOptions:
    listed = request.home.listed if request.home else {}
    left_out = frozenset(path for path, is_used in listed.items() if not is_used)
    return ReadOptions(
        **vars(_file_options(request)),
        by_path={path.resolve(): _file_options(own) for path, own in request.by_file.items()},
        home=request.home,
        standing=request.standing,
        patterns=Library(Path(request.patterns) if request.patterns else None, left_out),
        keep_columns=tuple(dict.fromkeys(request.keep_column)),
        terrain=Path(request.terrain) if request.terrain else None,
        changes=request.change,
        trial=request.trial,
        bands=rules.band_names,
        coverage_mhz=rules.coverage_mhz,
        rule_warnings=tuple(rules.warnings),
        rule_operators=_named_operators(rules),
        method=_method_facts(rules),
        storeys=Storeys(rules.method.point_height_m, rules.method.floor_height_m),
        limit_of=partial(_full_scale_w_m2, rules),
        least_limit_w_m2=partial(least_limit_w_m2, rules),
        adds_uncertainty=rules.measurements.adds_uncertainty,
    )


def _file_options(request: Request) -> FileOptions:
    return FileOptions(
        {str(name): load_profile(name) for name in request.profile},
        request.assume,
        request.units,
        request.crs,
        request.encoding,
        request.skip_sheet,
        request.operator,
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
