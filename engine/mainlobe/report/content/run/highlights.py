"""Show the first few rows of each table, on the console, the Summary sheet and the overview."""

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.screening.ranking import IS_DRAWN
from mainlobe.assess.verdicts.tables import STATION_KEY
from mainlobe.frames.declaration import Partly
from mainlobe.frames.results import ResultTables
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import Block, Verdict, station_name
from mainlobe.report.content.run.digest import as_block, more
from mainlobe.support.messages import say


def screening(tables: Partly[ResultTables]) -> list[Block]:
    counts = {
        "understated": tables["declared"]["understated"].sum(),
        "unmonitored": tables["monitoring"]
        .select("point_id", "point_station_id", "name")
        .n_unique(),
    }
    if (readings := tables.get("measurements")) is not None:
        counts |= {
            "readings": readings.height,
            "readings-over": (readings["verdict"] == "FAIL").sum(),
            "readings-above": readings["above_prediction"].sum(),
            "readings-copied": readings["flags"].str.contains("copied").sum(),
        }
    lines = [say(f"digest.{name}", count=count) for name, count in counts.items() if count]
    return [Block(say("digest.screening"), lines=lines)] if lines else []


def visits(findings: Findings, most: int) -> list[Block]:
    """List the stations that there is a reason to visit. The random sample is only counted."""
    table = findings.tables["inspect"].filter(~IS_DRAWN)
    drawn = findings.tables["inspect"].height - table.height
    top = wording.with_verdict_words(table.head(most), findings.run.rules, findings.stations)
    lines = [
        say("digest.visit", **row | {"verdict": Verdict(row["verdict"]), "name": station_name(row)})
        for row in top.iter_rows(named=True)
    ]
    lines += more(table.height, most) + [say("digest.sample", count=drawn)] * bool(drawn and lines)
    return [Block(say("sheet.inspect"), lines=lines)] if lines else []


def worst_cases(findings: Findings, most: int) -> list[Block]:
    """List the worst stations and points, by the ratio that decided them.

    Stations with no antenna rows have a list of their own.
    """
    layouts = {
        "stations": (
            _with_ground(
                wording.with_worst_point(findings.stations.filter(pl.col("antenna_rows") > 0))
            ),
            ["station_id", "verdict", "worst_ratio", "before_ratio", "worst_point_id", "operator"],
        ),
        "points": (
            findings.points,
            ["point_id", "verdict", "worst_ratio", "before_ratio", "main_station_id", "name"],
        ),
    }
    # An antenna inside a building gives an enormous ratio, so the sure figure then leads.
    is_sure_shown = findings.points["assumed"].str.contains("antenna_inside").any()
    leading = pl.coalesce(pl.when(is_sure_shown, verdict="FAIL").then("sure_ratio"), "worst_ratio")
    blocks: list[Block] = []
    for name, (table, columns) in layouts.items():
        columns[2:2] = ["sure_ratio"] if is_sure_shown else []
        by_reading = pl.when(decided_by="reading").then("deciding_ratio")
        rated = table.lazy().with_columns(worst_ratio=by_reading.fill_null(pl.col("worst_ratio")))
        exposed = rated.filter((pl.col("worst_ratio") > 0) | (pl.col("verdict") == "FAIL"))
        is_settled = pl.col("verdict").is_in(["PASS", "EXEMPT"])
        keys = [pl.col("verdict") != "FAIL", is_settled, -leading.cast(pl.Float32), *columns[:2]]
        top = exposed.bottom_k(most, by=keys).collect().sort(keys, nulls_last=True)
        if name == "points" and top.height and findings.points["station_id"].count():
            top = wording.with_point_labels(top, findings.points)
        top = wording.with_verdict_words(top, findings.run.rules).select(columns)
        top = top.select(column for column in top if column.null_count() < top.height)
        if top.height and findings.antennas.height:
            # The first table says what its figures mean.
            legend = [say("meaning.ratio"), *[say("meaning.sure")] * ("sure_ratio" in top.columns)]
            legend = [] if blocks else legend
            blocks.append(as_block(say(f"digest.worst-{name}"), top, legend))
    return blocks


def _with_ground(stations: pl.DataFrame) -> pl.DataFrame:
    """Show the ground as the worst point of each station whose verdict it decides."""
    on_ground = pl.when(reason_code="ground-excess")
    return stations.with_columns(
        worst_ratio=on_ground.then("ground_ratio").otherwise("worst_ratio"),
        worst_point_id=on_ground.then(pl.lit(say("zones.ground"))).otherwise("worst_point_id"),
    )


def remedies(findings: Findings, most: int) -> list[Block]:
    table = findings.tables.get("remedies")
    if table is None or table.is_empty():
        return []
    columns = [
        "station_id",
        "power_cut_db",
        "raise_by_m",
        "tilt_by_deg",
        "turn_by_deg",
        "azimuths_deg",
        *["shared_cut_db"] * (table["shared_cut_db"].count() > 0),
    ]
    some = table.filter(pl.col("note").is_null() | pl.col("shared_cut_db").is_not_null())
    lines = more(some.height, most)
    lines += [say("remedy.legend")] if some.height else []
    lines += [say("remedy.shared-legend")] if "shared_cut_db" in columns else []
    lines += [say("remedy.planned-legend")] if some["planned"].any() else []
    lines += (
        [say("digest.no-remedy", count=table.height - some.height)]
        if some.height < table.height
        else []
    )
    measured = findings.stations.filter(pl.col("highest_reading_w_m2").is_not_null())
    if count := some.join(measured, on=STATION_KEY, how="semi", nulls_equal=True).height:
        lines.append(say("digest.remedies-predicted", count=count))
    return [as_block(say("sheet.remedies"), some.head(most).select(columns), lines)]


def ground(findings: Findings, most: int) -> list[Block]:
    columns = ["station_id", "ground_max_ratio", "ground_max_distance_m", "ground_max_bearing_deg"]
    known = findings.stations.select(columns).drop_nulls()
    top = known.sort("ground_max_ratio", "station_id", descending=[True, False]).head(most)
    return [as_block(say("digest.ground"), top)] if top.height else []


def sites(findings: Findings, most: int) -> list[Block]:
    """List the sites with the longest safety distances, and the rings of the most exposed site."""
    distances = findings.stations.select("site_id", "site_distance_m").drop_nulls().unique()
    top = distances.sort("site_distance_m", "site_id", descending=[True, False]).head(most)
    blocks = [as_block(say("digest.site-distances"), top)] if top.height else []
    rings = findings.tables.get("rings")
    if rings is not None and (known := rings.drop_nulls("ratio")).height:
        worst = known.sort(pl.col("ratio").cast(pl.Float32), maintain_order=True, descending=True)
        own = rings.join(worst.head(1), on=["station_id", "operator"], how="semi", nulls_equal=True)
        shown = ["from_m", "to_m", "e_field_v_m", "ratio"]
        shown += (
            ["existing_ratio"] if findings.stations["planned"].any() or findings.is_trial else []
        )
        title = say("digest.rings", site=worst["site_id"][0])
        blocks.append(as_block(title, own.select(shown).sort("from_m")))
    return blocks
