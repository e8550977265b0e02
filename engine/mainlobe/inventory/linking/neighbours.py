"""Find what an antenna row's neighbours say about it: that it is a sector, or shares a site."""

import polars as pl

from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics.geometry import POSITION, Vector, ground_columns
from mainlobe.physics.grid import Grid


def with_sectors(rows: pl.DataFrame) -> pl.DataFrame:
    """Set `sectored` on each row with no beamwidth whose mast has several azimuths."""
    if not rows["h_beamwidth_deg"].has_nulls():
        return rows
    azimuth, gain = pl.col("azimuth_deg"), pl.col("gain_dbi")
    several = (azimuth.min() < azimuth.max()).over("station", *POSITION)
    weak = (gain < data("open_values")["gain"]["least_sector_dbi"]).fill_null(False)
    return rows.with_columns(sectored=(several & ~weak & azimuth.is_not_null()).fill_null(False))


def with_sites_in_doubt(
    rows: pl.DataFrame, radius_m: float, answers: Answers, log: Log
) -> pl.DataFrame:
    """Mark the masts that stand together under different site ids.

    Operators seldom agree on an id for a mast that they share. A `yes` from either side joins two
    masts, and otherwise a `no` from either side parts them.
    """
    if rows["site_id"].drop_nulls().n_unique() < 2:
        return rows
    key = ["station", "site_id", *POSITION]
    masts = (
        rows.with_columns(answer=answers.to("shared-site", rows))
        .filter("has_position", pl.col("site_id").is_not_null())
        .group_by(key)
        .agg(pl.col("answer").max())
        .with_row_index("mast")
        .with_columns(*ground_columns()[:3], space=pl.lit(0, pl.UInt32))
    )
    others = masts.select("mast", "site_id", "answer", "x", "y", "z").select(
        pl.all().name.prefix("other_")
    )
    answer = pl.max_horizontal("answer", "other_answer")  # "yes" sorts after "no".
    doubted = (
        Grid(masts, "mast", pl.lit(radius_m))
        .candidates(masts.rename({"mast": "other_mast"}), "other_mast")
        .join(masts, on="mast")
        .join(others, on="other_mast")
        .filter(
            pl.col("site_id") != pl.col("other_site_id"),
            Vector.of().minus(Vector.of("other_")).length() <= radius_m,
        )
        .group_by(key)
        .agg(may_join_site=answer.is_null().any(), joins_site=(answer == "yes").any())
    )
    found = rows.select(key).join(
        doubted, on=key, how="left", nulls_equal=True, maintain_order="left"
    )
    rows = rows.with_columns(found.select(pl.exclude(key).fill_null(False)))
    asked = rows.filter("may_join_site")
    log.doubt(asked, "site_id", "shared-site", "site_id", high=pl.lit(radius_m))
    first = asked.unique(key, keep="first", maintain_order=True)
    log.flag(first, "site_id", "warning", "shared-site", radius=f"{radius_m:g}")
    marks = {"maybe_one_site": pl.col("may_join_site"), "one_site": pl.col("joins_site")}
    return rows.with_columns(assumed=with_assumptions(marks))
