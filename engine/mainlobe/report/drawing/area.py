"""Draw the map of the whole area. A city's shows the built-up ground and what needs attention."""

from collections.abc import Callable
from math import cos, radians
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.physics.geometry import METRES_PER_DEGREE, POSITION
from mainlobe.report.content.basics.colours import VERDICT_COLOURS
from mainlobe.report.content.run.digest import worst_first, worst_rows
from mainlobe.report.drawing.chart import Chart, Dot, Key, Origin
from mainlobe.report.drawing.figures import MOST_DOTS, building, plan
from mainlobe.support.messages import say, section

SIZE = (900, 500)
# Outlines can be told apart on a map that reaches this far from its middle.
OUTLINES_WITHIN_KM = 0.8
# Farther out, each square of this many pixels is shaded if a building stands in it.
CELL_PIXELS, BUILT_UP = 2, "#C9CFC9"
MOST_NAMED = 20
# Given `stations` or `points` and the index of a row, this returns where a click on it leads.
Link = Callable[[str, int], str | None]
EAST, NORTH, SQUARE = pl.col("east"), pl.col("north"), pl.col("square")


def area(findings: Findings, link: Link | None = None, state: pl.Expr | None = None) -> list[Chart]:
    """Draw the buildings, and the stations and the points. Of very many, it draws the worst.

    `state` words a row's verdict, if the usual words will not do.
    """
    state = pl.col("verdict").replace(section("verdict")) if state is None else state
    outlines = findings.lazy_inventory.frames["points"].select("outline")
    points = findings.frames["points"].with_row_index("index").with_columns(state=state)
    built = outlines.select(pl.col("outline").is_not_null()).collect().to_series()
    stations = worst_first(findings.brief.stations.with_row_index("index"), "worst_ratio")
    if built.any() and stations["points_in_range"].sum():
        # A layer of buildings is a town, while its register may be a whole country's.
        stations = stations.filter(pl.col("points_in_range") != 0)
    worst = worst_first(worst_rows(points, "worst_ratio", MOST_DOTS).collect(), "worst_ratio")
    at_worst = (pl.coalesce(f"worst_{name}", name).alias(name) for name in POSITION)
    both = ("index", "verdict", "name")
    rows = pl.concat(
        [
            worst.select(*both, "state", *at_worst, id="point_id", square=False),
            stations.head(MOST_DOTS).select(
                *both, "operator", *POSITION, state=state, id="station_id", square=True
            ),
        ],
        how="diagonal",
    ).with_row_index("rank")
    # Points far from every station would shrink the stations to a speck. Readings alone have none.
    is_framed = SQUARE if findings.sizes["antennas"] else pl.lit(True)
    if not (framed := _placed(rows.filter(is_framed))).height:
        return []
    origin = _origin(framed)
    middles = points.select(*both, "state", "point_id", *POSITION).collect().filter(built)
    rows, middles = (_in_kilometres(_placed(own), origin) for own in (rows, middles))
    near = rows.filter(is_framed).select(EAST, NORTH)
    reach = _reach(near) + 0.3
    if middles.height:  # Nor need the map reach past the last building.
        reach = min(reach, _reach(pl.concat([near, middles.select(EAST, NORTH)])) + 0.02)
    is_cut = max(findings.sizes["points"], stations.height) > MOST_DOTS
    title = "area-buildings" if built.any() else "area-part" if is_cut else "area"
    chart = plan(say(f"figure.{title}", count=MOST_DOTS), reach, "km", SIZE)
    chart.origin = origin
    middles = middles.filter(EAST.abs() <= chart.x.high, NORTH.abs() <= reach)
    if reach <= OUTLINES_WITHIN_KM and middles.height <= MOST_DOTS:
        shapes = outlines.select(pl.col("outline").gather(middles["index"])).collect()
        for row in middles.hstack(shapes).iter_rows(named=True):
            facts = _facts(row | {"id": row["point_id"], "square": False}, link)
            building(chart, (row["east"], row["north"]), row, per_metre=0.001, **facts)
    elif middles.height:
        _shade(chart, middles)
    is_outlined = pl.col("index").is_in(built.arg_true().implode()) & ~SQUARE
    _draw_dots(chart, rows.filter(~is_outlined | (pl.col("verdict") != "PASS")), link)
    return [chart]


def _draw_dots(chart: Chart, rows: pl.DataFrame, link: Link | None) -> None:
    small = 0.6 if rows.height > 500 else 1
    ordered = rows.sort(pl.col("verdict").cast(pl.Enum(VERDICTS)), "rank")
    for rank, row in enumerate(ordered.iter_rows(named=True)):
        place, colour = (row["east"], row["north"]), VERDICT_COLOURS[row["verdict"]]
        radius = small * (4.5 if row["square"] else 3)
        facts = _facts(row, link)
        tip = f"{facts['data_name']}: {row['state']}"
        chart.dot(place, colour, tip, radius=radius, square=row["square"], **facts)
        chart.legend[row["state"]] = Key(colour, "dot")
        if rank < MOST_NAMED:
            chart.label(place, row["id"])


def _facts(row: dict[str, Any], link: Link | None) -> dict[str, Any]:
    """Return what the zoomable map shows of a station or a point, and filters it by."""
    kind = "stations" if row["square"] else "points"
    return {
        "data_name": row["id"]
        if row["name"] in (None, row["id"])
        else f"{row['id']} {row['name']}",
        "data_verdict": row["state"],
        "data_operator": (row["operator"] or "") if row["square"] else None,
        "data_link": link(kind, row["index"]) if link else None,
    }


def _reach(places: pl.DataFrame) -> float:
    """Return how far north and south of its middle the map must reach, to hold these places."""
    return 1.05 * float(
        places.select(pl.max_horizontal(EAST.abs() / 1.8, NORTH.abs()).max()).item()
    )


def _placed(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.filter(pl.coalesce("latitude", "x_m").is_not_null())


def _origin(framed: pl.DataFrame) -> Origin:
    """Put the map's middle halfway between the outermost of these places."""
    origin = Origin(("x_m", "y_m"), (0, 0), (1000, 1000))
    if (latitude := framed.select(pl.col("latitude").mean()).item()) is not None:
        degrees = 1000 / METRES_PER_DEGREE
        first = (framed["longitude"].drop_nulls()[0], latitude)
        origin = Origin(
            ("longitude", "latitude"), first, (degrees / cos(radians(latitude)), degrees)
        )
    both = pl.col("east", "north")
    shift = _in_kilometres(framed, origin).select((both.min() + both.max()) / 2).row(0)
    east, north = (
        at + km * step for at, km, step in zip(origin.middle, shift, origin.per_km, strict=True)
    )
    return origin._replace(middle=(east, north))


def _in_kilometres(rows: pl.DataFrame, origin: Origin) -> pl.DataFrame:
    """Add to each row how far it lies `east` and `north` of the map's middle."""
    east, north = (
        pl.col(name) - at for name, at in zip(origin.columns, origin.middle, strict=True)
    )
    east = (east + 180) % 360 - 180 if origin.columns[0] == "longitude" else east
    return rows.with_columns(east=east / origin.per_km[0], north=north / origin.per_km[1])


def _shade(chart: Chart, middles: pl.DataFrame) -> None:
    step = CELL_PIXELS * (chart.y.high - chart.y.low) / chart.plot[1]
    cells = middles.select((pl.col("east", "north") / step).round() * step).unique()
    radius = (CELL_PIXELS + 0.5) / 2
    chart.shading = [
        Dot(at, BUILT_UP, "", radius, True, {}) for at in cells.sort(EAST, NORTH).rows()
    ]
    chart.legend[say("figure.built")] = Key(BUILT_UP, "area")
