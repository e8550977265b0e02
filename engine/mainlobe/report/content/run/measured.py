"""Show the highest readings, those at odds with a prediction, and a bureau's rates."""

from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.verdicts.tables import SOURCE, STATION_KEY
from mainlobe.frames.declaration import Extended, Partly
from mainlobe.frames.results import MeasurementTable, ResultTables
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import (
    MEASURED,
    Block,
    Verdict,
    density_unit,
    point_name,
    station_name,
)
from mainlobe.report.content.run.digest import as_block, more, without_blank_columns, worst_first
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say, section
from mainlobe.support.sentences import joined


def _block(name: str, rows: pl.DataFrame, count: int, findings: Findings) -> list[Block]:
    """Make a block of the rows' columns that hold anything, in the rule set's unit."""
    unit, per_w_m2 = density_unit(findings.run.rules)
    rows = rows.with_columns(pl.col("^.*_w_m2$") * per_w_m2, pl.col(pl.Date).cast(pl.String))
    rows = without_blank_columns(rows)
    title = say(f"digest.{name}", unit=unit)
    return [as_block(title, rows, more(count, rows.height))] if count else []


def highest(findings: Findings, most: int) -> list[Block]:
    if (table := findings.tables.get("measurements")) is None:
        return []
    return _listed(table, "station_id", most, findings)


def of_station(findings: Findings, station: dict[str, Any], most: int) -> list[Block]:
    if (table := findings.tables.get("measurements")) is None:
        return []
    own = table.filter(pl.col(name).eq_missing(station[name]) for name in STATION_KEY)
    return _listed(own, "name", most, findings)


def of_point(findings: Findings, point: int, most: int) -> list[Block]:
    own = at_points(findings, [point])
    return [] if own is None else _listed(own, "name", most, findings)


def at_points(findings: Findings, points: list[int]) -> MeasurementTable | None:
    """Return the readings that were taken at these points, if the run has any readings."""
    if (table := findings.frames.get("measurements")) is None:
        return None
    frames = findings.lazy_inventory.frames
    own = frames["readings"].filter(pl.col("point").is_in(points))
    return table.join(own, on=SOURCE, how="semi", nulls_equal=True, maintain_order="left").collect()


def repeats_as_mean(readings: Extended[MeasurementTable]) -> Extended[MeasurementTable]:
    """Keep the first of each set of repeats, and give it their mean as its power density."""
    same = ["point_id", "station_id", "operator", "name", "date", "frequency_mhz", "mean_w_m2"]
    once = readings.filter(pl.col("mean_w_m2").is_null() | pl.struct(same).is_first_distinct())
    return once.with_columns(power_density_w_m2=pl.coalesce("mean_w_m2", "power_density_w_m2"))


def _listed(readings: MeasurementTable, beside: str, most: int, findings: Findings) -> list[Block]:
    """List the highest of these readings. Repeats are shown once, as their mean.

    `beside` is the column that stands beside each point's id. One station's list has `name` there,
    and has room for the scenario too.
    """
    once = repeats_as_mean(readings)
    band = pl.col("frequency_mhz").round(1).pipe(as_digits)
    several_bands = readings["frequency_mhz"].n_unique() > 1
    top = (
        wording.with_verdict_words(worst_first(once, "ratio").head(most), findings.run.rules)
        .with_columns(pl.when(several_bands).then(band).alias("frequency_mhz"))
        .with_columns(pl.when(beside == "name").then("scenario").alias("scenario"))
        .select(
            "point_id", beside, "scenario", "frequency_mhz", "verdict", "ratio",
            "power_density_w_m2", "full_load_w_m2", "predicted_w_m2",
        )
        .rename({"point_id": "measured_point_id"})
    )  # fmt: skip
    return _block("highest-readings", top, once.height, findings)


def stations(findings: Findings, most: int) -> list[Block]:
    """List the stations that have readings, each with its verdict and its highest reading."""
    own = findings.stations.filter(
        pl.col("highest_reading_w_m2").is_not_null() | (pl.col("antenna_rows") == 0)
    )
    top = wording.with_verdict_words(
        worst_first(own, "deciding_ratio").head(most), findings.run.rules
    )
    # An operator is named only where the ids alone do not tell the stations apart.
    top = top.select(
        "station_id",
        pl.when(not own["station_id"].is_unique().all()).then("operator").alias("operator"),
        "verdict",
        "deciding_ratio",
        pl.col("^highest_reading_.*$"),
    )
    return _block("measured-stations", top, own.height, findings)


def disagreements(findings: Findings, most: int) -> list[Block]:
    """Set reading and prediction side by side, where only one of them is over a limit."""
    if "measurements" not in findings.tables:
        return []
    measured_over = pl.col("measured_ratio") > 1
    points = findings.points.filter(measured_over != (pl.col("predicted_ratio") > 1))
    top = wording.with_verdict_words(
        worst_first(points, "deciding_ratio").head(most), findings.run.rules
    )
    top = wording.with_point_labels(top, findings.points).select(
        "point_id",
        "verdict",
        "measured_w_m2",
        pl.col("power_density_w_m2").alias("total_w_m2"),
        "deciding_ratio",
        pl.col("decided_by").replace(section("decided_by")),
    )
    return _block("disagreements", top, points.height, findings)


def conclusions(tables: Partly[ResultTables], rules: RuleSet, most: int) -> list[Block]:
    """List the filed conclusions that disagree with the verdicts, in a run that has readings."""
    if "measurements" not in tables:
        return []
    filed = tables["declared"].filter("disagrees", figure="declared_verdict")
    filed = filed.unique(["station_id", "operator", "point_id"], keep="first", maintain_order=True)
    of_stations = wording.with_verdict_words(filed.head(most), rules, tables["stations"])
    lines = [
        say(
            "digest.conclusion",
            name=_whose(row),
            filed=Verdict(row["declared_verdict"].replace("FAIL", MEASURED)),
            ours=Verdict(row["verdict"]),
            file=row["source_file"],
        )
        for row in of_stations.iter_rows(named=True)
    ]
    return (
        [Block(say("digest.conclusions"), lines=[*lines, *more(filed.height, most)])]
        if lines
        else []
    )


def _whose(row: dict[str, Any]) -> str:
    station = station_name(row) if row["station_id"] else ""
    point = point_name(row["point_id"]) if row["point_id"] else ""
    return joined(station, " " * bool(station and point), point)


def rates(findings: Findings) -> list[Block]:
    if (table := findings.tables.get("rates")) is None or table.is_empty():
        return []
    # A run of an earlier release may have a monitoring rate that has no base.
    baseless = [] if findings.run.rules.measurements.monitor_within_m else ["monitoring"]
    overall = table.filter(~pl.col("rate").is_in(baseless), by="all")
    lines = [
        say(f"rate-line.{row['rate']}", **row | {"share": f"{_percent(row['share']):g}"})
        for row in overall.iter_rows(named=True)
    ]
    if baseless and (read := overall.filter(rate="compliance")["among"].sum()):
        lines.append(say("digest.no-monitoring-rate", counted=read, count=findings.stations.height))
    told = [*overall["rate"], *baseless]
    absent = [words for name, words in section("rate").items() if name not in told]
    lines.append(say("digest.rates-absent", names=say("topic.comma").join(absent)))
    return [Block(say("sheet.rates"), lines=lines)]


def _percent(share: float) -> float:
    """Round a rate to a tenth of a percent, but never up to 100."""
    return min(round(100 * share, 1), 100 if share == 1 else 99.9)
