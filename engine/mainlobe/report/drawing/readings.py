"""Draw measured readings."""

from itertools import cycle

import polars as pl

from mainlobe.frames.results import MeasurementTable
from mainlobe.report.drawing.chart import PALETTE, Axis, Chart
from mainlobe.report.drawing.figures import GREY, MOST_DOTS, MOST_LABELS, verdict_dot
from mainlobe.support.messages import say

# Readings up to this height belong to the profile along the ground.
GROUND_M = 3


def measured_against_predicted(
    readings: MeasurementTable, unit: str, per_w_m2: float
) -> list[Chart]:
    pairs = readings.select(
        "point_id", "verdict", pl.col("predicted_w_m2", "power_density_w_m2") * per_w_m2
    )
    pairs = (
        pairs.filter(pl.min_horizontal("predicted_w_m2", "power_density_w_m2") > 0)
        .drop_nulls()
        .head(MOST_DOTS)
    )
    if pairs.is_empty():
        return []
    values = [*pairs["predicted_w_m2"], *pairs["power_density_w_m2"]]
    low, high = min(values) / 2, max(values) * 2
    x, y = (
        Axis(say(f"column.{name}", unit=unit), low, high, log=True)
        for name in ("predicted_w_m2", "measured_w_m2")
    )
    chart = Chart(say("figure.agreement"), x, y)
    chart.line([(low, low), (high, high)], GREY, say("figure.equal"), dashed=True)
    for rank, (name, verdict, *place) in enumerate(pairs.iter_rows()):
        verdict_dot(chart, (place[0], place[1]), verdict, name)
        if rank < MOST_LABELS:
            chart.label((place[0], place[1]), name)
    return [chart]


def measured_profiles(readings: MeasurementTable, unit: str, per_w_m2: float) -> list[Chart]:
    """Draw a station's readings along the ground and up each building, and mark each peak."""
    place = ["point_id", "distance_m", "height_m"]
    visits = readings.group_by(*place, "date", "frequency_mhz").agg(
        pl.col("bearing_deg", "predicted_w_m2").first(),
        value=pl.coalesce("mean_w_m2", "power_density_w_m2").first(),
    )
    visits = visits.group_by(*place, "date").agg(
        pl.col("bearing_deg").first(), pl.col("value", "predicted_w_m2").sum() * per_w_m2
    )
    visits = visits.drop_nulls(["distance_m", "height_m", "bearing_deg"])
    on_ground, bearing = (
        pl.col("height_m") <= GROUND_M,
        (pl.col("bearing_deg") / 10).round() * 10 % 360,
    )
    kinds = (
        (
            "horizontal",
            "distance_m",
            visits.filter(on_ground).with_columns(line=pl.format("{}°", bearing.cast(pl.Int32))),
        ),
        (
            "vertical",
            "height_m",
            visits.filter(~on_ground).with_columns(
                line=pl.format(
                    "{} m, {}°", pl.col("distance_m").round().cast(pl.Int32), bearing.cast(pl.Int32)
                )
            ),
        ),
    )
    charts = []
    for name, along, rows in kinds:
        if rows.is_empty():
            continue
        top = max([*rows["value"], *rows["predicted_w_m2"], 1e-6]) * 1.2
        x = Axis(say(f"column.{along}"), 0, max(rows[along]) * 1.2 + 1)
        charts.append(
            chart := Chart(
                say(f"figure.{name}"), x, Axis(say("column.measured_w_m2", unit=unit), 0, top)
            )
        )
        for line, colour in zip(
            rows.sort("line", along, "point_id", "value").partition_by("line"), cycle(PALETTE)
        ):
            chart.line(line.select(along, "predicted_w_m2").rows(), colour, dashed=True)
            chart.line(line.select(along, "value").rows(), colour, line["line"][0])
            for point, at, value, predicted in line.select(
                "point_id", along, "value", "predicted_w_m2"
            ).iter_rows():
                chart.dot((at, value), colour, point)
                chart.dot((at, predicted), "#AAAAAA", point, radius=2, square=True)
            point, at, value = (
                line.sort("value", maintain_order=True).select("point_id", along, "value").row(-1)
            )
            chart.label((at, value), f"▲ {value:.4g} {point}", colour)
    return charts
