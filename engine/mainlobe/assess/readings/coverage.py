"""Find the carriers that each band may come from, and the part of each that no band measured."""

import polars as pl

from mainlobe.assess.preparation.network import Network
from mainlobe.assess.readings.combining import HIGH, LOW, MEAN
from mainlobe.assess.readings.prediction import IS_UNHEARD

# A reading at one frequency measures this far to either side of it.
BAND_MARGIN_MHZ = 10
FROM, TO = pl.col("frequency_mhz"), pl.col("frequency_to_mhz")
STATION, NAMED = pl.col("station"), pl.col("named")
GROUPS = ["station", "mast", "antenna", "site", "operator_at_site", "operator_network", "licensee"]


def heard(carriers: pl.DataFrame, bands: pl.DataFrame) -> pl.DataFrame:
    """Pair each band with each carrier that it takes in. A broadband reading takes in all."""
    read = bands.select(
        "visit", "band", LOW, HIGH, MEAN, "part", NAMED, "unlisted_station", read_load="load"
    )
    margin = pl.when(LOW == HIGH).then(BAND_MARGIN_MHZ).otherwise(-1e-6)
    overlaps = (LOW - margin <= TO) & (HIGH + margin >= FROM)
    return carriers.join(read, on="visit").filter(overlaps.fill_null(True), ~pl.col("planned"))


def with_unheard_stations(
    bands: pl.DataFrame, found: pl.DataFrame, network: Network
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Hold a band to the station that its row names, even if none of its carriers explains it.

    The band may be missing from the filing, or the station out of range, or the place unknown. Such
    a station gets a carrier that is calculated as 0. Return the bands, and the carriers with those.
    """
    built = network.rows.filter(~IS_UNHEARD, ~pl.col("is_absent")).sort("mast", "antenna")
    own = built.unique("station", keep="first").select(GROUPS)
    unheard = (
        bands.select("visit", "band", station="beside")
        .join(found, on=["band", "station"], how="anti")
        .join(own, on="station")
        .with_columns(named=STATION, is_heard=False)
    )
    is_unheard = pl.col("band").is_in(unheard["band"].implode())
    bands = bands.with_columns(named=pl.when(is_unheard).then("beside").otherwise(NAMED))
    found = found.drop("named").join(bands.select("band", NAMED), on="band")
    return bands, pl.concat([found.with_columns(is_heard=True), unheard], how="diagonal")


def with_unmeasured_share(carriers: pl.DataFrame, found: pl.DataFrame) -> pl.DataFrame:
    """Add the share of each carrier that its visit did not measure, from 0 to 1.

    A band that is said to be one station's measures no other. Power is taken as even over a
    carrier's range. A reading at a carrier's middle names the carrier, and measures all of it.
    A band that shows nothing, with no detection limit, measures nothing.
    """
    is_others = (NAMED != STATION).fill_null(False) | pl.col("unlisted_station").is_not_null()
    # One of several sources whose bands are not given measures no carrier that can be named.
    is_a_part = LOW.is_null() & (pl.col("part").n_unique().over("visit") > 1)
    at_middle = (LOW == HIGH) & ((LOW - (FROM + TO) / 2).abs() <= BAND_MARGIN_MHZ)
    whole = LOW.is_null() | (FROM == TO) | at_middle
    margin = pl.when(LOW == HIGH).then(BAND_MARGIN_MHZ).otherwise(0)
    start, end = (
        pl.when(whole).then(limit).otherwise(((edge - FROM) / (TO - FROM)).clip(0, 1))
        for limit, edge in ((0.0, LOW - margin), (1.0, HIGH + margin))
    )
    reached = pl.col("end").cum_max().shift(fill_value=0)
    measured = (
        found.filter(~is_others, ~is_a_part, MEAN > 0)
        .select("carrier", start=start, end=end)
        .sort("start")
        .group_by("carrier")
        .agg(measured=(pl.col("end") - pl.max_horizontal("start", reached)).clip(0).sum())
    )
    return carriers.join(measured, on="carrier", how="left").with_columns(
        unmeasured=(1 - pl.col("measured").fill_null(0)).round(9)
    )
