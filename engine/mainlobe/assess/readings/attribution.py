"""Hold readings to one check, given which stations they come from or may come from."""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.exposure.ledger import (
    MET,
    OUTCOME,
    RATIO,
    TO_MEASURE,
    is_responsible,
    membership,
    outcome_of,
)
from mainlobe.assess.preparation import conditions
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.readings.band_limits import SUM, with_ratios
from mainlobe.assess.readings.combining import HIGH, LOW, MEAN
from mainlobe.physics import reach
from mainlobe.physics.arrays import Arrays, as_frame

# A reading belongs to a station or a group if the calculation gives it this share of that band.
DOMINANT = 0.9
# A station does not fail by a broadband reading of which it would give less than this share, even
# with every beam aimed at the meter.
BYSTANDER = 0.01
# Groups of stations that have no antenna rows are numbered from here.
UNLISTED_GROUPS = 2**31
EXPECTED, SURE, POSSIBLE = pl.col("expected"), pl.col("sure"), pl.col("possible")
IS_NAMED = pl.col("station").eq_missing(pl.col("named"))
LEAST, IS_BYSTANDER = pl.col("least_ratio"), pl.col("is_bystander")


@dataclass(frozen=True)
class CheckedReadings:
    """What one check makes of the readings."""

    bands: pl.DataFrame  # Each band's limit and ratio, and its sum with the visit's other bands.
    visits: pl.DataFrame  # The sums over each visit's bands.
    stations: pl.DataFrame  # The sum that each station is a part of, at each visit.
    responsible: pl.DataFrame  # The stations that answer for a visit's excess.


def check_readings(
    check: ActiveCheck,
    bands: pl.DataFrame,
    heard: pl.DataFrame,
    carriers: pl.DataFrame,
    prepared: PreparedInventory,
) -> CheckedReadings:
    """Compare each band with the check's limit, and add up the bands of each visit.

    `heard` pairs bands with the carriers that they may come from. `carriers` has all of a visit's.
    """
    bands = _checked(check, bands, prepared)
    heard, carriers = (
        _with_expected_ratio(check, own, prepared.network) for own in (heard, carriers)
    )
    heard = _with_bystanders(heard, bands, prepared)
    facts = bands.select(
        "band", "series", "visit", MEAN, "to_full_load", "to_upper_end", "is_broadband", "beside",
        "band_is_unread", LOW, HIGH,
    )  # fmt: skip
    owners = _owners(check, bands, heard).join(facts, on="band")
    owners = with_ratios(check, owners, bands, heard, prepared.criteria)
    sums = _visit_sums(owners, carriers.join(bands, on="visit", how="semi"))
    sources = heard.drop("visit", "mean_w_m2").join(owners, on=["band", "group"])
    number = pl.lit(check.number, pl.UInt16).alias("check_number")
    return CheckedReadings(
        _band_sums(owners, sums).with_columns(number),
        sums.with_columns(number),
        _by_station(sources, carriers, sums).with_columns(number),
        _responsible(check, sources, sums).select("visit", "station", number, RATIO, OUTCOME),
    )


def _checked(check: ActiveCheck, bands: pl.DataFrame, prepared: PreparedInventory) -> pl.DataFrame:
    """Keep the bands that the check has a limit for. A broadband reading spans the whole table."""
    first, last = prepared.criteria.rules.coverage_mhz
    places = prepared.points.select("kind", "indoors")[bands["point"]]
    return (
        bands.hstack(places)
        .with_columns(is_broadband=LOW.is_null())
        .with_columns(LOW.fill_null(first).clip(first), HIGH.fill_null(last).clip(upper_bound=last))
        .filter(conditions.at_point(check), last >= LOW, first <= HIGH, MEAN.is_not_null())
    )


def _with_expected_ratio(
    check: ActiveCheck, carriers: pl.DataFrame, network: Network
) -> pl.DataFrame:
    """Add each carrier's group, its calculated ratio, and whether the check binds its group."""
    own = membership(check, Arrays(carriers), network)
    held = as_frame(**{name: own[name] for name in ("group", "liable", "applies")})
    return carriers.hstack(held).with_columns(
        expected=pl.col(check.limit_table.lobe).fill_null(0) / check.definition.power_fraction,
        liable=(pl.col("liable") & pl.col("applies")).any().over(SUM),
    )


def _with_bystanders(
    heard: pl.DataFrame, bands: pl.DataFrame, prepared: PreparedInventory
) -> pl.DataFrame:
    """Mark the stations that are far too weak to give a broadband reading that names none."""
    unnamed = bands.filter("is_broadband", pl.col("beside").is_null())["band"]
    at_1_m = prepared.network.rows[prepared.criteria.density.lobe].gather(heard["row"])
    distance_m = (pl.col("horizontal_m") ** 2 + pl.col("drop_m") ** 2).sqrt()
    head_on = reach.most_at(pl.col("at_1_m"), distance_m)
    is_weak = (head_on.sum().over("band", "station") < BYSTANDER * MEAN) & head_on.is_not_null()
    # A station that the reading's point names is no bystander.
    tied = bands.join(prepared.ties, on="point").select(pl.struct("band", "station")).to_series()
    is_weak &= ~pl.struct("band", "station").is_in(tied.implode())
    is_weak &= pl.col("band").is_in(unnamed.implode())
    return heard.with_columns(at_1_m=at_1_m).with_columns(is_bystander=is_weak).drop("at_1_m")


def _owners(check: ActiveCheck, bands: pl.DataFrame, heard: pl.DataFrame) -> pl.DataFrame:
    """Pair each band with each group that it may come from.

    `sure` is set if the check binds the group, and the reading names one of its stations or the
    group dominates the band. An exemption rests on the filed power, which a high reading puts in
    doubt. So an exempt group can be the owner too, but never a sure one.
    """
    definition, liable, named = check.definition, pl.col("liable"), pl.col("named")
    listed = bands.filter(pl.col("unlisted_station").is_null() | (definition.scope == "all"))
    groups = (
        heard.join(listed, on="band", how="semi")
        .group_by("band", "group")
        .agg(
            EXPECTED.sum(),
            pl.col("liable", "applies", "is_heard").any(),
            pl.col("is_bystander").all(),
            named=IS_NAMED.any() & (definition.scope != "antenna"),
        )
    )
    dominant = pl.col("is_heard") & (DOMINANT * EXPECTED.sum().over("band") <= EXPECTED)
    dominant &= ~IS_BYSTANDER | (definition.scope == "all")
    is_claimed, binds_any = (named & liable).any().over("band"), liable.any().over("band")
    known = groups.with_columns(
        sure=liable & (named | (dominant & ~named.any().over("band")))
    ).filter(
        (liable & (named | ~is_claimed)) | (~liable & pl.col("applies") & (named | ~binds_any))
    )
    return pl.concat(
        [
            known.select("band", "group", "sure"),
            _unlisted_owners(check, bands.join(groups, on="band", how="anti")),
        ]
    )


def _unlisted_owners(check: ActiveCheck, bands: pl.DataFrame) -> pl.DataFrame:
    """Return the owners of the bands that no antenna row explains.

    A check on the total holds whoever transmits. A check on one station surely holds a band that
    names its station, and may hold any other.
    """
    definition, own = check.definition, pl.col("unlisted_station")
    is_plain = not (definition.when.is_on_stations or definition.unless.is_on_stations)
    if definition.scope == "all":
        return bands.select("band").with_columns(group=pl.lit(0, pl.UInt32), sure=is_plain)
    # The stations that are measured at one point share a site.
    number = own.is_not_null().cast(pl.UInt32) if definition.scope == "site" else own.fill_null(0)
    return bands.select(
        "band",
        group=(number + UNLISTED_GROUPS).cast(pl.UInt32),
        sure=own.is_not_null() & (is_plain and definition.scope != "antenna"),
    )


def _visit_sums(owners: pl.DataFrame, carriers: pl.DataFrame) -> pl.DataFrame:
    """Add up each group's series in each visit, taking each series at its highest band.

    `sure` counts the bands that are known to be the group's. `possible` counts all that may be,
    at full load. `at_most` also has the calculated figure of whatever was not measured.
    """
    calculated = (
        carriers.filter("liable")
        .group_by(SUM)
        .agg(EXPECTED.sum(), rest=(EXPECTED * pl.col("unmeasured")).sum())
    )
    is_unsettled = OUTCOME == TO_MEASURE
    return (
        owners.group_by(*SUM, "series")
        .agg(
            sure=LEAST.filter("sure").max(),
            as_read=RATIO.max(),
            possible=(RATIO * pl.col("to_full_load").fill_null(1)).fill_nan(0).max(),
            upper_ratio=(RATIO * pl.col("to_upper_end")).max(),
            sure_w_m2=MEAN.filter("sure").max(),
            read_w_m2=MEAN.max(),
        )
        .group_by(SUM)
        .agg(
            pl.col("sure", "as_read", "possible", "upper_ratio", "sure_w_m2", "read_w_m2").sum(),
            bands=pl.len(),
        )
        .join(calculated, on=SUM, how="full", coalesce=True)
        .fill_null(0)
        .with_columns(outcome=outcome_of(SURE, POSSIBLE), at_most=POSSIBLE + pl.col("rest"))
        .with_columns(
            visit_ratio=pl.when(is_unsettled).then(POSSIBLE).otherwise(SURE),
            read_ratio=pl.when(is_unsettled).then("as_read").otherwise(SURE),
            read_w_m2=pl.when(is_unsettled).then("read_w_m2").otherwise("sure_w_m2"),
        )
    )


def _band_sums(owners: pl.DataFrame, sums: pl.DataFrame) -> pl.DataFrame:
    """Add each band, as it was read, to the highest bands of the visit's other series."""
    own_sure, series = LEAST * SURE, [*SUM, "series"]
    sure = pl.col("sum_sure") - own_sure.max().over(series) + own_sure
    as_read = pl.col("as_read") - RATIO.max().over(series) + RATIO
    return (
        owners.join(sums.select(*SUM, "as_read", sum_sure=SURE), on=SUM)
        .with_columns(outcome=outcome_of(sure, as_read), sum_sure=sure, as_read=as_read)
        .with_columns(
            all_bands_ratio=pl.when(OUTCOME == TO_MEASURE).then("as_read").otherwise("sum_sure")
        )
        .select("band", "limit_w_m2", RATIO, "sure", OUTCOME, "all_bands_ratio")
    )


def _by_station(sources: pl.DataFrame, carriers: pl.DataFrame, sums: pl.DataFrame) -> pl.DataFrame:
    """Return the sums of which each station is a part, and whether the readings may be its own."""
    members = pl.concat(
        [
            sources.select(*SUM, "station", is_source=True),
            carriers.filter("liable").select(*SUM, "station", is_source=False),
        ]
    )
    return (
        members.group_by(*SUM, "station")
        .agg(pl.col("is_source").any())
        .join(sums.select(*SUM, POSSIBLE, EXPECTED, "rest"), on=SUM)
    )


def _responsible(check: ActiveCheck, sources: pl.DataFrame, sums: pl.DataFrame) -> pl.DataFrame:
    """Share each measured excess among its stations.

    A band is wholly that of the station which it names. The others share it as they are
    calculated. A station whose own report shows the excess is at least measured again.
    """
    by_station = [*SUM, "station"]
    part = EXPECTED.sum().over("band", "group", "station") / EXPECTED.sum().over("band", "group")
    scale = pl.when(OUTCOME == TO_MEASURE).then(pl.col("to_full_load").fill_null(1)).otherwise(1)
    share = pl.col("share")
    shares = (
        sources.join(sums.filter(OUTCOME > MET).select(*SUM, OUTCOME, "visit_ratio"), on=SUM)
        .with_columns(whole=(RATIO * scale).fill_nan(0))
        .with_columns(
            share=pl.col("whole") * pl.when(IS_NAMED).then(1).otherwise(part.fill_nan(1)),
            reported=pl.when(pl.col("station") == pl.col("beside")).then("whole"),
        )
        .group_by(*by_station, "series")
        .agg(pl.col("share", "reported", "outcome", "visit_ratio").max(), IS_BYSTANDER.all())
        .group_by(by_station)
        .agg(
            pl.col("share", "reported").sum(),
            OUTCOME.max(),
            IS_BYSTANDER.all(),
            ratio=pl.col("visit_ratio").max(),
        )
    )
    answers = is_responsible(check, share)
    return shares.filter(answers | is_responsible(check, pl.col("reported"))).with_columns(
        outcome=pl.when(answers, ~IS_BYSTANDER).then(OUTCOME).otherwise(TO_MEASURE).cast(pl.Int8)
    )
