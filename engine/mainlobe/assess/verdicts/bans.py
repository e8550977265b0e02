"""Find the stations that a check forbids, whatever their exposure is."""

import polars as pl

from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.judgement import Bans


def banned_stations(prepared: PreparedInventory) -> Bans:
    """Pair each station with each ban that may take it in."""
    if not prepared.criteria.bans:
        return no_rows(Bans)

    def caught(network: Network, surely: bool) -> pl.DataFrame:
        return pl.concat(
            network.rows.filter(
                check.applies,
                ~pl.col(check.lifted),
                ~pl.col("is_absent"),
                _is_readable(check) if surely else True,
            )
            .select(pl.col("station").unique())
            .with_columns(check_number=pl.lit(check.number, pl.UInt16))
            for check in prepared.criteria.bans
        )

    sure = caught(prepared.favourable, surely=True).with_columns(is_sure=True)
    found = caught(prepared.network, surely=False).join(
        sure, on=["station", "check_number"], how="left"
    )
    return found.with_columns(pl.col("is_sure").fill_null(False))


def _is_readable(ban: ActiveCheck) -> pl.Expr:
    """Return whether the rows that a ban is tested on can all be read. In doubt it applies."""
    readable = pl.col("assessable")
    return readable if ban.definition.scope == "antenna" else readable.all().over(ban.subject)
