"""Count stations by operator, filing and district."""

import polars as pl

from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.assess.verdicts.tables import IS_FILED, PASSES_ALONE
from mainlobe.frames.declaration import names_of
from mainlobe.frames.results import LazyResultTables, Problems, SummaryTable

VERDICT = pl.col("verdict")


def summarise(tables: LazyResultTables, problems: Problems, filings: list[str]) -> SummaryTable:
    """Return the `summaries` table. A station counts under each filing that has rows of it.

    It also lists each of the `filings` that has no station of its own, and each that has errors.
    """
    key = ["station_id", "operator"]
    stations = (
        tables["stations"]
        .select(*key, "district", VERDICT, filing="source_file", alone=PASSES_ALONE)
        .collect()
    )
    flagged = {
        "understating": tables["declared"].filter("understated"),
        "unmonitored": tables["monitoring"],
    }
    for name, rows in flagged.items():
        marks = rows.select(key).unique().with_columns(pl.lit(True).alias(name)).collect()
        stations = stations.join(marks, on=key, how="left", nulls_equal=True)
    counts = [
        pl.len().alias("stations"),
        *(VERDICT.eq(word).sum().alias(word.lower()) for word in VERDICTS),
        pl.col(list(flagged)).sum(),
        pl.col("alone").sum().alias("pass_nothing_in_range"),
    ]
    errors = (
        problems.filter(severity="error").group_by(name="file").agg(errors=pl.col("count").sum())
    )
    filed = tables["antennas"].filter(IS_FILED).select(*key, also="source_file").unique().collect()
    by_filing = stations.join(filed, on=key, how="left", nulls_equal=True)
    by_filing = by_filing.with_columns(filing=pl.coalesce("also", "filing"))
    parts = []
    for by in ("operator", "filing", "district"):
        part = (by_filing if by == "filing" else stations).group_by(name=by).agg(counts)
        if by == "filing":
            for more in (errors, pl.Series("name", filings, pl.String).to_frame()):
                part = part.join(more, on="name", how="full", coalesce=True).fill_null(0)
        if by == "filing" or part["name"].is_not_null().any():
            parts.append(part.sort("name").select(pl.lit(by).alias("by"), pl.all()))
    return pl.concat(parts, how="diagonal").select(names_of(SummaryTable))
