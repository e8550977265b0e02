"""Draw the map of the whole area. A city's shows the built-up ground and what needs attention."""

from collections.abc import Callable

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.physics.geometry import METRES_PER_DEGREE, POSITION
from mainlobe.report.content.digest import worst_first, worst_rows
from mainlobe.report.drawing.chart import Chart, Dot, Key
from mainlobe.report.drawing.figures import MOST_DOTS, building, plan, verdict_dot
from mainlobe.support.messages import say

SIZE = (900, 500)
# Outlines can be told apart on a map that reaches this far from its middle.
OUTLINES_WITHIN_KM = 0.8
# Farther out, each square of this many pixels is shaded if a building stands in it.
CELL_PIXELS, BUILT_UP = 2, "#C9CFC9"
MOST_NAMED, LONGEST_NAME = 20, 32
# Given `stations` or `points` and the index of a row, this returns where a click on it leads.
Link = Callable[[str, int], str | None]
EAST, NORTH, SQUARE = pl.col("east"), pl.col("north"), pl.col("square")


def area(findings: Findings, link: Link | None = None) -> list[Chart]:
    """Draw the buildings, and the stations and the points. Of very many, it draws the worst."""
    outlines = findings.lazy_inventory.frames["points"].select("outline")
    points = findings.frames["points"].with_row_index("point")
    built = outlines.select(pl.col("outline").is_not_null()).collect().to_series()
    stations = worst_first(findings.brief.stations.with_row_index("station"), "worst_ratio")
    if built.any() and stations["points_in_range"].sum():
        # A layer of buildings is a town, while its register may be a whole country's.
        stations = stations.filter(pl.col("points_in_range") != 0)
    worst = worst_first(worst_rows(points, "worst_ratio", MOST_DOTS).collect(), "worst_ratio")
    at_worst = (pl.coalesce(f"worst_{name}", name).alias(name) for name in POSITION)
    rows = pl.concat(
        [
            worst.select("verdict", *at_worst, "point", "name", id="point_id", square=False),
            stations.head(MOST_DOTS).select(
                "verdict", *POSITION, "station", "name", id="station_id", square=True
            ),
        ],
        how="diagonal",
    ).with_row_index("rank")
    if not (masts := _placed(rows.filter(SQUARE))).height:
        return []
    middles = _placed(points.select("point", *POSITION).collect().filter(built))
    rows, middles = _in_kilometres(masts, _placed(rows), middles)
    # Points far from every station would shrink the stations to a speck.
    near = rows.filter(SQUARE).select(EAST, NORTH)
    reach = _reach(near) + 0.3
    if middles.height:  # Nor need the map reach past the last building.
        reach = min(reach, _reach(pl.concat([near, middles.select(EAST, NORTH)])) + 0.02)
    is_cut = max(findings.sizes["points"], stations.height) > MOST_DOTS
    title = "area-buildings" if built.any() else "area-part" if is_cut else "area"
    chart = plan(say(f"figure.{title}", count=MOST_DOTS), reach, "km", SIZE)
    middles = middles.filter(EAST.abs() <= chart.x.high, NORTH.abs() <= reach)
    if reach <= OUTLINES_WITHIN_KM and middles.height <= MOST_DOTS:
        _draw_outlines(chart, middles, outlines, findings)
    elif middles.height:
        _shade(chart, middles)
    rows = rows.filter(SQUARE | (pl.col("verdict") != "PASS") | ~built.gather(rows["point"]))
    small = 0.6 if rows.height > 500 else 1
    ordered = rows.sort(pl.col("verdict").cast(pl.Enum(VERDICTS)), "rank")
    for rank, row in enumerate(ordered.iter_rows(named=True)):
        place, is_station = (row["east"], row["north"]), row["square"]
        name = row["id"] if row["name"] in (None, row["id"]) else f"{row['id']} {row['name']}"
        whose = ("stations", row["station"]) if is_station else ("points", row["point"])
        verdict_dot(
            chart,
            place,
            row["verdict"],
            name,
            radius=small * (4.5 if is_station else 3),
            square=is_station,
            data_name=name if len(name) <= LONGEST_NAME else name[:LONGEST_NAME] + "…",
            data_verdict=row["verdict"],
            data_link=link(*whose) if link else None,
        )
        if rank < MOST_NAMED:
            chart.label(place, row["id"])
    return [chart]


def _reach(places: pl.DataFrame) -> float:
    """Return how far north and south of its middle the map must reach, to hold these places."""
    return 1.05 * float(
        places.select(pl.max_horizontal(EAST.abs() / 1.8, NORTH.abs()).max()).item()
    )


def _placed(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.filter(pl.coalesce("latitude", "x_m").is_not_null())


def _in_kilometres(masts: pl.DataFrame, *tables: pl.DataFrame) -> list[pl.DataFrame]:
    """Add to each table's rows how far they lie `east` and `north` of the middle of the masts."""
    turn = (pl.col("longitude") - pl.lit(masts["longitude"][0], pl.Float64) + 180) % 360 - 180
    narrowing = pl.lit(masts["latitude"].mean(), pl.Float64).radians().cos()
    offsets = {
        "east": pl.coalesce(turn * METRES_PER_DEGREE * narrowing, "x_m") / 1000,
        "north": pl.coalesce(pl.col("latitude") * METRES_PER_DEGREE, "y_m") / 1000,
    }
    middle = masts.select(**{name: (own.min() + own.max()) / 2 for name, own in offsets.items()})
    return [
        table.with_columns(**{name: own - middle[name][0] for name, own in offsets.items()})
        for table in tables
    ]


def _draw_outlines(
    chart: Chart, middles: pl.DataFrame, outlines: pl.LazyFrame, findings: Findings
) -> None:
    facts = findings.brief.points.select("point_id", "verdict")[middles["point"]]
    shapes = outlines.select(pl.col("outline").gather(middles["point"])).collect()
    for row in middles.hstack(facts).hstack(shapes).iter_rows(named=True):
        building(chart, (row["east"], row["north"]), row, per_metre=0.001)


def _shade(chart: Chart, middles: pl.DataFrame) -> None:
    step = CELL_PIXELS * (chart.y.high - chart.y.low) / chart.plot[1]
    cells = middles.select((pl.col("east", "north") / step).round() * step).unique()
    radius = (CELL_PIXELS + 0.5) / 2
    chart.shading = [
        Dot(at, BUILT_UP, "", radius, True, {}) for at in cells.sort(EAST, NORTH).rows()
    ]
    chart.legend[say("figure.built")] = Key(BUILT_UP, "area")
