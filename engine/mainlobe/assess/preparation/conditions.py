"""Decide where each check applies. If a condition cannot be settled, the check applies."""

import math
from dataclasses import dataclass

import polars as pl

from mainlobe.assess.criteria import ActiveCheck, Criteria
from mainlobe.assess.preparation.nearness import points_near
from mainlobe.assess.preparation.operators import as_licensee, licensees
from mainlobe.assess.scenario import Scenario
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.inventory.vocabulary.text import folded, operator_keys
from mainlobe.physics.model import antenna_height_m
from mainlobe.rules.limits import GENERATIONS
from mainlobe.rules.schema import Check, Condition, Near, PowerRule, StationCondition

# These are a point's category by its proper name, and whether it is indoors. Unknown is null.
KIND, INDOORS = pl.col("kind"), pl.col("indoors")
# These are the ends of the range in which an antenna's height lies.
LOWEST, HIGHEST = antenna_height_m(highest=False), antenna_height_m(highest=True)


def by_word(typed: pl.Series, words: dict[str, str]) -> pl.Series:
    """Look up each text among `words`, whatever its case or spacing. Unknown text gives null."""
    if not typed.count():
        return typed
    keys = pl.select(folded(pl.lit(pl.Series(list(words), dtype=pl.String)))).to_series()
    meaning = dict(zip(keys, words.values(), strict=True))
    distinct = typed.unique()
    meant = pl.select(
        folded(pl.lit(distinct)).replace_strict(meaning, default=None, return_dtype=pl.String)
    )
    return typed.replace_strict(distinct, meant.to_series(), default=None, return_dtype=pl.String)


ABSENT = pl.col("is_absent")


def at_point(check: ActiveCheck) -> pl.Expr:
    """Return whether the check applies at a point of each row's `kind` and `indoors`."""

    def tests(condition: Condition) -> list[pl.Expr]:
        found = [KIND.is_in(condition.category)] if condition.category else []
        return found if condition.indoors is None else [*found, INDOORS.eq(condition.indoors)]

    return pl.all_horizontal(
        True,
        *(each.fill_null(True) for each in tests(check.definition.when)),
        *(~each.fill_null(False) for each in tests(check.definition.unless)),
    )


def asks_category(criteria: Criteria) -> bool:
    """Return whether any check depends on the categories of points."""
    return any(condition.category or condition.near for condition in _conditions(criteria))


def asks_indoors(criteria: Criteria) -> bool:
    return any(condition.indoors is not None for condition in _conditions(criteria))


def _conditions(criteria: Criteria) -> list[Condition]:
    return [
        c for each in criteria.on_stations for c in (each.definition.when, each.definition.unless)
    ]


@dataclass(frozen=True)
class Setting:
    """What conditions on stations are tested against, besides the stations' own rows."""

    masts: pl.DataFrame
    points: pl.DataFrame
    ties: pl.DataFrame
    criteria: Criteria
    scenario: Scenario  # It says at which end an open technology or height is taken.


def with_applies(rows: pl.DataFrame, setting: Setting) -> pl.DataFrame:
    """Add a column for each check that says whether its conditions on stations hold.

    All rows of one of the check's groups get the same answer. A ban on antennas is tested on each
    row, because a radio link and a sector at one height may be taken for one antenna.
    """
    applies = {}
    for check in setting.criteria.on_stations:
        by_row = check.definition.forbidden and check.definition.scope == "antenna"
        group = pl.int_range(pl.len()) if by_row else pl.col(check.subject)
        applies[check.applies] = holds(check.definition, group, setting, is_burden=True)
    setbacks = {check.setback: _setback_m(check, setting) for check in setting.criteria.setbacks}
    rows = rows.with_columns(**applies, **setbacks)
    return rows.with_columns(pl.col(name).max().over("station") for name in setbacks)


def is_left_out(without: tuple[str, ...], in_doubt: bool) -> pl.Expr:
    """Return whether each row is of a technology that a rule leaves out.

    `in_doubt` is the answer for a row that names none, at a frequency where it may be a radio link.
    """
    may_be_link = pl.col("frequency_to_mhz") >= data("open_values")["links_from_mhz"]
    unknown = may_be_link.fill_null(False) & (in_doubt and "link" in without)
    return pl.col("technology").is_in(without).fill_null(unknown)


def holds(rule: Check | PowerRule, group: pl.Expr, setting: Setting, *, is_burden: bool) -> pl.Expr:
    """Return whether a rule's conditions hold for each row's group.

    In doubt, a burden such as a check holds, and a relief such as an exemption does not.
    """
    parts = [pl.lit(True)]
    for condition, is_when in ((rule.when, True), (rule.unless, False)):
        in_doubt = is_when == is_burden
        tests = _on_rows(condition, rule.without, in_doubt, setting)
        if condition.near:
            near = _masts_near(condition.near, in_doubt, setting)
            tests.append(pl.col("mast").is_in(near.implode()).any())
        parts += [each.over(group) if is_when else ~each.over(group) for each in tests]
    return pl.all_horizontal(parts)


def _on_rows(
    condition: StationCondition, without: tuple[str, ...], in_doubt: bool, setting: Setting
) -> list[pl.Expr]:
    """Return a test of a group for each part of a condition.

    `in_doubt` is the answer if the rows of the group differ, or if a value is not known.
    """
    rules, if_open = setting.criteria.rules, in_doubt != setting.scenario.is_favourable
    on_each = []
    if condition.operator:
        # A run that an earlier release stored has that release's keys.
        keys = pl.col("operator").map_batches(operator_keys, pl.String).replace("", None)
        on_each.append(
            as_licensee(keys, rules).is_in(licensees(condition.operator, rules)).fill_null(in_doubt)
        )
    if condition.technology:
        possible = [name in condition.technology for name in GENERATIONS]
        unknown = any(possible) if if_open else all(possible)
        on_each.append(pl.col("technology").is_in(condition.technology).fill_null(unknown))
    if condition.min_height_m or condition.max_height_m:
        least, most = condition.min_height_m or 0, condition.max_height_m or math.inf
        may = (least <= HIGHEST) & (most >= LOWEST)
        on_each.append(
            (may if if_open else (least <= LOWEST) & (most >= HIGHEST)).fill_null(if_open)
        )
    tests = [(each & ~ABSENT).any() if in_doubt else (each | ABSENT).all() for each in on_each]
    low_mhz, high_mhz, apart = map(pl.col, ("frequency_mhz", "frequency_to_mhz", "out_of_scope"))
    if condition.only_mhz:
        inside = (low_mhz >= condition.only_mhz[0]) & (high_mhz <= condition.only_mhz[1])
        left_out = apart | is_left_out(without, if_open)
        tests.append((inside.fill_null(in_doubt) | left_out).all())
    if condition.any_mhz:
        overlaps = (high_mhz >= condition.any_mhz[0]) & (low_mhz <= condition.any_mhz[1])
        left_out = apart | is_left_out(without, not if_open)
        tests.append((overlaps.fill_null(if_open) & ~left_out).any())
    return tests


def _setback_m(check: ActiveCheck, setting: Setting) -> pl.Expr:
    """Return the distance that each row's site must keep.

    The mast is as high as the highest antenna of its site. If a height is not known, the setback
    may be anything up to the radius within which stations count.
    """
    least, per_height = check.definition.setback_m, check.definition.setback_per_height
    if not per_height:
        return pl.lit(least, pl.Float64)
    unknown = 0 if setting.scenario.is_favourable else setting.criteria.method.radius_m
    by_height = (per_height * (LOWEST if setting.scenario.is_favourable else HIGHEST)).fill_null(
        unknown
    )
    return (by_height * ~ABSENT).clip(least).max().over("site")


def _masts_near(near: Near, in_doubt: bool, setting: Setting) -> pl.Series:
    """Return the masts that have a point of the named categories within the named distance."""
    masts, points = setting.masts, setting.points
    if points.is_empty():
        return masts["mast"] if in_doubt else masts["mast"].clear()
    named = points.filter(KIND.is_in(near.category).fill_null(in_doubt))
    pairs = points_near(masts, named, setting.ties, near.within_m)
    is_near = pl.col("may_be_m" if in_doubt else "surely_m") <= near.within_m * (1 + 1e-9)
    return pairs.filter(is_near)["mast"].unique()
