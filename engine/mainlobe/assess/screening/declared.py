"""Compare the figures that operators declare with those that Mainlobe calculates."""

from typing import Annotated

import polars as pl

from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.verdicts.tables import SOURCE, STATION_KEY
from mainlobe.frames.declaration import Partly, no_rows
from mainlobe.frames.inventory import Points, StationFacts
from mainlobe.frames.judgement import JudgedPoints, JudgedStations
from mainlobe.frames.planning import DeclaredFigures
from mainlobe.frames.results import DeclaredTable, StationTable

VERDICT, FILED = pl.col("verdict"), pl.col("declared_verdict")
TOO_KIND = FILED.is_in(["PASS", "EXEMPT"]) & (VERDICT == "FAIL")
TOO_HARSH = (FILED == "FAIL") & VERDICT.is_in(["PASS", "EXEMPT"])
DISAGREES = (pl.col("understated") | TOO_HARSH.fill_null(False)).alias("disagrees")
# This is the rounding error of a distance that is filed to a tenth of a metre.
ROUNDING_M = 0.05


def recompute(
    stations: JudgedStations, points: JudgedPoints, prepared: PreparedInventory
) -> DeclaredFigures:
    """Put each declared figure beside the calculated one.

    A distance that is declared on some of a station's rows also stands for its blank rows. It is
    understated only if it is too short at the most favourable open values too.
    """
    rows, tolerance = prepared.network.rows, prepared.criteria.rules.inspection.declared_tolerance
    filed = ["declared_distance_m", "declared_vertical_distance_m", "declared_verdict"]
    if not any(column.count() for column in (*rows[filed], points["declared_verdict"])):
        return no_rows(DeclaredFigures)
    theirs, ours, word = pl.col("declared_m"), pl.col("recomputed_m"), pl.col("declared_verdict")
    parts = [
        rows.select(
            "station",
            *SOURCE,
            figure=pl.lit(name),
            recomputed_m=own,
            least_m=(prepared.favourable.rows if rows[name].count() else rows)[own],
            declared_m=pl.col(name).fill_null(pl.col(name).max().over("station")),
        )
        .drop_nulls("declared_m")
        .with_columns(understated=theirs + ROUNDING_M < pl.col("least_m") * (1 - tolerance))
        for name, own in (
            ("declared_distance_m", "horizontal_distance_m"),
            ("declared_vertical_distance_m", "vertical_distance_m"),
        )
    ]
    claims = rows.drop_nulls("declared_verdict").unique(
        ["station", "declared_verdict"], keep="first", maintain_order=True
    )
    possible = (prepared.favourable if claims.height else prepared.network).stations["exemption"]
    claims = claims.with_columns(stations.select("verdict", possible)[claims["station"]])
    tied = prepared.ties.group_by("point").agg(pl.col("station").min())
    at_points = points.drop_nulls("declared_verdict").join(
        tied, on="point", how="left", maintain_order="left"
    )
    # A point that names no station counts against its main source only if that operator filed it.
    main_operator = prepared.network.stations["operator_key"].gather(at_points["main_station"])
    own_main = pl.when(pl.col("filed_by") == main_operator).then("main_station")
    at_points = at_points.with_columns(
        station=pl.coalesce("station", own_main), exemption=pl.lit("")
    )
    wrong = TOO_KIND | ((word == "EXEMPT") & pl.col("exemption").is_null())
    for table, names in ((claims, []), (at_points, ["point_id"])):
        parts.append(
            table.select("station", *names, *SOURCE, word, VERDICT, understated=wrong).with_columns(
                figure=pl.lit("declared_verdict")
            )
        )
    return pl.concat(parts, how="diagonal").select(
        "station",
        "point_id",
        "figure",
        "understated",
        DISAGREES,
        theirs,
        ours,
        word,
        VERDICT,
        *SOURCE,
    )


def with_stations(figures: DeclaredTable, points: Annotated[pl.LazyFrame, Points]) -> DeclaredTable:
    """Name the station of each declaration at a point whose station has no antenna rows."""
    own = (
        points.filter("unlisted").select(*SOURCE, pl.col(STATION_KEY).name.prefix("own_")).collect()
    )
    return (
        figures.join(own, on=SOURCE, how="left", nulls_equal=True, maintain_order="left")
        .with_columns(pl.coalesce(name, f"own_{name}") for name in STATION_KEY)
        .select(figures.columns)
    )


def conclusions(facts: StationFacts, stations: StationTable) -> Partly[DeclaredTable]:
    """Put each conclusion that a report or a published list draws beside the station's verdict."""
    return (
        facts.drop_nulls("declared_verdict")
        .join(
            stations.select(*STATION_KEY, VERDICT),
            on=STATION_KEY,
            nulls_equal=True,
            maintain_order="left",
        )
        .with_columns(figure=pl.lit("declared_verdict"), understated=TOO_KIND)
        .select(*STATION_KEY, "figure", "understated", DISAGREES, FILED, VERDICT, *SOURCE)
    )


def understated_first(
    declared: Annotated[pl.LazyFrame, DeclaredTable],
) -> Annotated[pl.LazyFrame, DeclaredTable]:
    return declared.sort(
        ~pl.col("understated").fill_null(False), *SOURCE, "figure", maintain_order=True
    )
