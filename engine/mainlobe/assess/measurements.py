"""Hold readings to the checks, and settle what they show about each point and station.

A *band* is the mean of repeated readings. A *visit* is the bands read at one place on one day with
one instrument; a broadband reading is a visit by itself.
"""

from dataclasses import dataclass
from datetime import timedelta

import polars as pl

from mainlobe.assess import conditions
from mainlobe.assess.checks import FAILED, LEVEL, LIMIT, MET, RATIO, TO_MEASURE
from mainlobe.assess.expected import expected_terms, takes_in
from mainlobe.assess.plan import GROUPS, Test
from mainlobe.assess.study import Study
from mainlobe.inventory.readings import SAME_HEIGHT_M
from mainlobe.physics.power import actual_share
from mainlobe.rules.limits import limit_w_m2

# A reading is a station's, or a group's, if the calculation gives it this much of that band.
DOMINANT = 0.9
VALUE, MEAN = pl.col("measured_w_m2"), pl.col("mean_w_m2")
LOW, HIGH = pl.col("low_mhz"), pl.col("high_mhz")
AVERAGES = {"power": VALUE.mean(), "field": VALUE.sqrt().mean() ** 2, "max": VALUE.max()}


@dataclass(frozen=True)
class Measured:
    readings: pl.DataFrame  # each with its band's and its visit's figures
    points: pl.DataFrame  # each measured point's decisive visit, and whether it is `cleared`
    blame: pl.DataFrame  # `station`, `point`, `test`, `ratio`, `level`
    advised: pl.DataFrame  # `point`, `test`


def judge_readings(study: Study) -> Measured:
    plan, readings = study.plan, _numbered(study)
    bands = (
        readings.drop_nulls("band")
        .group_by("band")
        .agg(
            pl.col("visit", "point", "height_m", "load", "low_mhz", "high_mhz").first(),
            mean_w_m2=AVERAGES[plan.rules.measurements.average],
            repeats=pl.len(),
            # Beside a distance, a station only says where a broadband reading was taken.
            named=pl.col("station")
            .filter(pl.col("distance_m").is_null() | LOW.is_not_null())
            .first(),
        )
    )
    visits = bands.unique("visit").select("visit", "point", "height_m").sort("visit")
    terms = expected_terms(visits, study).with_row_index("term")
    heard = terms.join(
        bands.select("visit", "band", LOW, HIGH, "named", read_load="load"), on="visit"
    )
    heard = heard.filter(takes_in(LOW, HIGH))
    bands = _with_prediction(bands, heard, study)
    unheard = terms.join(heard, on="term", how="anti")
    tests = [test for test in plan.tests if not test.check.setback_m]
    held, sums, blame = map(
        pl.concat, zip(*(_hold(t, bands, heard, unheard, study) for t in tests), strict=True)
    )
    binding = pl.col("test").is_in([test.number for test in plan.limits])
    strictest = (
        held.filter(binding)
        .sort("sure", RATIO, -pl.col("test").cast(pl.Int32))
        .unique("band", keep="last")
    )
    outcomes = (
        sums.filter(binding)
        .sort(LEVEL, "visit_ratio")
        .group_by("visit")
        .agg(
            pl.col("level", "visit_ratio").last(),
            pl.col("at_most", "as_read").max(),
            visit_test=pl.col("test").last(),
        )
    )
    readings = (
        readings.join(
            bands.drop("visit", "point", "height_m", "load", "low_mhz", "high_mhz"),
            on="band",
            how="left",
            maintain_order="left",
        )
        .join(strictest, on="band", how="left", maintain_order="left")
        .join(outcomes, on="visit", how="left", maintain_order="left")
        .pipe(_with_flaws, study)
    )
    advised = (
        sums.filter(~binding, LEVEL == FAILED).join(visits, on="visit").select("point", "test")
    )
    return Measured(
        readings,
        _by_point(readings, study),
        blame.filter(binding).join(visits, on="visit"),
        advised,
    )


def _numbered(study: Study) -> pl.DataFrame:
    """With `visit` and `band`, which are null for a reading that cannot be used."""
    readings = study.inventory.readings.rename(
        {"frequency_mhz": "low_mhz", "frequency_to_mhz": "high_mhz"}
    )
    first, last = study.plan.rules.coverage_mhz
    usable = (
        pl.col("problem").is_null()
        & VALUE.is_not_null()
        & ((first <= HIGH) & (last >= LOW)).fill_null(True)
    )
    visit = [pl.col("point", "height_m", "date", "instrument", "load"), LOW.is_null().alias("wide")]
    return readings.with_columns(
        visit=pl.when(usable).then(pl.struct(visit).rank("dense")),
        band=pl.when(usable).then(pl.struct(*visit, LOW, HIGH, "station").rank("dense")),
    )


def _with_prediction(bands: pl.DataFrame, heard: pl.DataFrame, study: Study) -> pl.DataFrame:
    """Add `predicted_w_m2`, the factor `to_full_load`, and the place as the main source sees it."""
    density, blocks = pl.col(study.plan.density.lobe), (pl.col("ssb_rb"), pl.col("total_rb"))
    load = pl.coalesce("read_load", "load")
    full = (
        density / actual_share(pl.col("load"), *blocks) if study.plan.basis == "actual" else density
    )
    sums = heard.group_by("band").agg(
        predicted_w_m2=density.sum(),
        to_full_load=pl.when(load.is_not_null().any()).then(
            full.sum() / (full * actual_share(load, *blocks)).sum()
        ),
    )
    source = (
        heard.sort(
            pl.col("station").eq_missing(pl.col("named")),
            density.sum().over("band", "station"),
            "station",
        )
        .unique("band", keep="last")
        .select("band", "horizontal_m", "bearing_deg", "level_m", source="station")
    )
    surveyed = study.points["problem"].gather(bands["point"]).is_null() & (
        study.network.rows.height > 0
    )
    bands = (
        bands.with_columns(surveyed=surveyed)
        .join(sums, on="band", how="left")
        .join(source, on="band", how="left")
    )
    return bands.with_columns(
        pl.when("surveyed").then(pl.col("predicted_w_m2").fill_null(0)),
        pl.col("to_full_load").fill_null(1 / pl.col("load")),
    ).drop("surveyed")


def _hold(
    test: Test, bands: pl.DataFrame, heard: pl.DataFrame, unheard: pl.DataFrame, study: Study
) -> tuple[pl.DataFrame, pl.DataFrame, pl.DataFrame]:
    """One check's ratio for each band, its sums for each visit, and the stations that answer."""
    check, rules = test.check, study.plan.rules
    first, last = rules.coverage_mhz
    span = LOW.fill_null(first).clip(first), HIGH.fill_null(last).clip(upper_bound=last)
    limit = limit_w_m2(rules, test.gauge.table, *span) * check.power_fraction
    bands = bands.with_columns(study.points["kind"].gather(bands["point"])).filter(
        conditions.at_point(test)
    )
    bands = bands.with_columns(limit_w_m2=limit, ratio=MEAN / limit)
    heard, unheard = (_in_groups(test, rows, study) for rows in (heard, unheard))
    owners = _owners(test, bands, heard, study).join(
        bands.select("band", "visit", RATIO, "to_full_load"), on="band"
    )
    rest = unheard.filter("liable").group_by("visit", "group").agg(rest=pl.col("expected").sum())
    sums = (
        owners.group_by("visit", "group")
        .agg(
            sure=RATIO.filter("sure").sum(),
            as_read=RATIO.sum(),
            possible=(RATIO * pl.col("to_full_load").fill_null(1)).fill_nan(0).sum(),
        )
        .join(rest, on=["visit", "group"], how="full", coalesce=True)
        .fill_null(0)
        .with_columns(
            level=(pl.col("sure") > LIMIT).cast(pl.Int8)
            + (pl.col("possible") > LIMIT).cast(pl.Int8),
            at_most=pl.col("possible") + pl.col("rest"),
        )
        .with_columns(visit_ratio=pl.when(LEVEL == TO_MEASURE).then("possible").otherwise("sure"))
    )
    part = pl.col("expected") / pl.col("expected").sum().over("visit", "group")
    named = pl.col("station").eq_missing(pl.col("named"))
    blame = (
        heard.join(sums.filter(LEVEL > MET), on=["visit", "group"])
        .with_columns(share=part * pl.col("visit_ratio"), named=named)
        .group_by("visit", "group", "station")
        .agg(
            pl.col("share").sum(),
            LEVEL.first(),
            pl.col("named").any(),
            ratio=pl.col("visit_ratio").first(),
        )
        .filter((pl.col("share") > test.gauge.method.responsibility_share) | pl.col("named"))
    )
    held = owners.group_by("band").agg(pl.col("sure").any()).join(bands, on="band")
    number = pl.lit(test.number, pl.UInt16).alias("test")
    return (
        held.select("band", number, "limit_w_m2", RATIO, "sure"),
        sums.select("visit", number, LEVEL, "visit_ratio", "at_most", "as_read"),
        blame.select("visit", "station", number, RATIO, LEVEL),
    )


def _in_groups(test: Test, terms: pl.DataFrame, study: Study) -> pl.DataFrame:
    network, total = study.network, test.check.scope == "all"
    applies = network.applies.get(test.number)
    liable = pl.lit(network.stations["exemption"].gather(terms["station"]).is_null()) | total
    return terms.with_columns(
        group=pl.lit(0, pl.UInt32) if total else pl.col(GROUPS[test.check.scope]),
        expected=pl.col(test.gauge.lobe) / test.check.power_fraction,
        liable=liable & (True if applies is None else applies.gather(terms[test.group])),
    ).with_columns(pl.col("liable").any().over("visit", "group"))


def _owners(test: Test, bands: pl.DataFrame, heard: pl.DataFrame, study: Study) -> pl.DataFrame:
    """Each `band` with each `group` that the check binds and it may be from; `sure` if it is."""
    check, expected = test.check, pl.col("expected")
    named = pl.col("station").eq_missing(pl.col("named")).any() & (check.scope != "antenna")
    groups = heard.group_by("band", "group").agg(
        expected.sum(), pl.col("liable").any(), named=named
    )
    dominant = ~pl.col("named").any().over("band") & (
        expected >= DOMINANT * expected.sum().over("band")
    )
    known = groups.with_columns(sure=pl.col("named") | dominant)
    known = known.filter("liable", pl.col("named") | ~pl.col("named").any().over("band"))
    # A total binds whoever sends. Other checks can only be in doubt where no sender is listed.
    total = check.scope == "all" and not any(
        c.operator or c.only_mhz or c.near for c in (check.when, check.unless)
    )
    unlisted = bands.join(heard, on="band", how="anti").filter(
        total or study.network.rows.is_empty()
    )
    return pl.concat(
        [
            known.select("band", "group", "sure"),
            unlisted.select("band").with_columns(group=pl.lit(0, pl.UInt32), sure=total),
        ]
    )


def _with_flaws(readings: pl.DataFrame, study: Study) -> pl.DataFrame:
    """Add `flaw`: the first reason why a low reading proves nothing, if there is one."""
    plan, day = study.plan, pl.col("date")
    found = study.survey(pl.col("point").is_in(readings["point"].implode()))
    facts = study.judged(found).select("is_building", "worst_level_m", predicted_level=LEVEL)
    readings = readings.hstack(facts[readings["point"]])
    away = (pl.col("height_m") - pl.col("worst_level_m")).abs() > SAME_HEIGHT_M
    flaws = {
        "unreadable": pl.col("band").is_null() | pl.col("doubtful"),
        "copied": pl.col("copied"),
        "stale": day < plan.as_of - timedelta(plan.rules.measurements.max_age_days),
        "future": day > plan.as_of,
        "zero": (VALUE.max().over("visit") == 0),
        "height": away.fill_null(pl.col("is_building")),
        "not-low": (pl.col("at_most") > LIMIT) & (LEVEL < FAILED),
    }
    return readings.with_columns(
        flaw=pl.coalesce(pl.when(holds).then(pl.lit(name)) for name, holds in flaws.items()),
        level=pl.when(pl.col("band").is_not_null()).then(LEVEL.fill_null(MET)),
        above_prediction=(pl.col("predicted_w_m2") < MEAN) & ~pl.col("below_detection"),
    )


def _by_point(readings: pl.DataFrame, study: Study) -> pl.DataFrame:
    """The gravest visit decides. Among equals, a valid one does, and then the highest."""
    visits = readings.group_by("point", "visit").agg(
        pl.col("level", "visit_ratio", "visit_test", "predicted_level", "date").first(),
        flaw=pl.col("flaw").drop_nulls().first(),
        measured_w_m2=MEAN.filter(pl.col("band").is_first_distinct()).sum(),
    )
    valid = pl.col("flaw").is_null()
    clearable = FAILED if study.plan.rules.measurements.clears_fail else TO_MEASURE
    current = (
        pl.col("flaw").is_in(["unreadable", "copied", "stale", "future"]).not_().fill_null(True)
    )
    return (
        visits.with_columns(
            unreadable=pl.col("visit").is_null().any().over("point"),
            monitored=current.any().over("point"),
            last_date=pl.col("date").max().over("point"),
        )
        .sort(LEVEL, valid, "visit_ratio", "visit")
        .unique("point", keep="last")
        .with_columns(
            cleared=(
                valid
                & (LEVEL == MET)
                & ~pl.col("unreadable")
                & pl.col("predicted_level").is_between(TO_MEASURE, clearable)
            ).fill_null(False)
        )
    )
