"""Hold readings to one check, given whose they are or may be."""

import polars as pl

from mainlobe.assess import conditions
from mainlobe.assess.checks import LEVEL, LIMIT, MET, RATIO, TO_MEASURE
from mainlobe.assess.plan import GROUPS, Test
from mainlobe.assess.study import Study
from mainlobe.rules.limits import limit_w_m2

# A reading is a station's, or a group's, if the calculation gives it this much of that band.
DOMINANT = 0.9
MEAN, LOW, HIGH = pl.col("mean_w_m2"), pl.col("low_mhz"), pl.col("high_mhz")


def hold(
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
