"""Draw the figures of the pages: plans, a side view, and exposure against distance and height."""

import math
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.drawings import Sections
from mainlobe.physics.geometry import POSITION, degrees_apart
from mainlobe.report.content.blocks import Verdict
from mainlobe.report.content.colours import VERDICT_COLOURS
from mainlobe.report.drawing.svg import PALETTE, Axis, Chart, Place
from mainlobe.rules.values import DISPLAY_UNITS
from mainlobe.support.messages import say

BLUE, RED, OCHRE, GREY = *PALETTE[:3], "#555555"
METRES_PER_DEGREE = 111_200
MOST_DOTS, MOST_LABELS = 5_000, 6
# The side view shows the points within this angle of its bearing.
SIDE_DEG = 30


def _plan(title: str, reach: float, unit: str = "m", size: tuple[int, int] = (480, 300)) -> Chart:
    """Start a plan, which has the same scale on both axes."""
    up = Axis(say("figure.north", unit=unit), -reach, reach)
    across, high = Chart(title, up, up, *size).plot
    wide = reach * across / high
    return Chart(title, Axis(say("figure.east", unit=unit), -wide, wide), up, *size)


def _polar(start: Place, bearing_deg: float, length: float) -> Place:
    angle = math.radians(bearing_deg)
    return start[0] + length * math.sin(angle), start[1] + length * math.cos(angle)


def verdict_dot(chart: Chart, place: Place, verdict: str, name: str, **style: Any) -> None:
    chart.dot(place, VERDICT_COLOURS[verdict], f"{name}: {Verdict(verdict)}", **style)
    chart.legend[str(Verdict(verdict))] = VERDICT_COLOURS[verdict]


def area(stations: pl.DataFrame, points: pl.DataFrame) -> list[Chart]:
    """Draw the whole area. Both tables must have their worst rows first, as the rest may be cut."""
    latitude, longitude = pl.col("latitude"), pl.col("longitude")
    place = ["verdict", *POSITION]
    points = points.with_columns(
        pl.coalesce(f"worst_{name}", name).alias(name) for name in place[1:]
    )
    rows = pl.concat(
        table.select(*place, name=key, square=key == "station_id").with_row_index("rank")
        for table, key in ((points, "point_id"), (stations, "station_id"))
    ).filter(latitude.is_not_null() | pl.col("x_m").is_not_null())
    turn = (longitude - longitude.drop_nulls().first() + 180) % 360 - 180
    rows = rows.with_columns(
        east=pl.coalesce(turn * METRES_PER_DEGREE * latitude.mean().radians().cos(), "x_m") / 1000,
        north=pl.coalesce(latitude * METRES_PER_DEGREE, "y_m") / 1000,
    )
    shown = rows.filter(pl.col("rank") < MOST_DOTS)
    if not shown["square"].any():
        return []
    # Points far from every station would shrink the stations to a speck.
    sides = pl.col("east", "north")
    own = sides.filter("square")
    shown = shown.with_columns(sides - (own.min() + own.max()) / 2)
    reach = (
        shown.filter("square")
        .select(pl.max_horizontal(pl.col("east").abs() / 1.8, pl.col("north").abs()).max())
        .item()
    )
    title = say(
        "figure.area" if shown.height == rows.height else "figure.area-part", count=MOST_DOTS
    )
    chart = _plan(title, reach * 1.05 + 0.3, "km", (900, 500))
    small = 0.6 if shown.height > 500 else 1
    for row in shown.sort(pl.col("verdict") != "PASS", "rank", descending=[True, False]).iter_rows(
        named=True
    ):
        radius = small * (4.5 if row["square"] else 3)
        verdict_dot(
            chart,
            (row["east"], row["north"]),
            row["verdict"],
            row["name"],
            radius=radius,
            square=row["square"],
        )
    return [chart]


def station_figures(drawn: Sections, antennas: pl.DataFrame, findings: Findings) -> list[Chart]:
    """Draw the figures of one station. `antennas` are its rows, each with its `mast`."""
    view = drawn.views.row(0, named=True)
    points = drawn.points.with_columns(findings.points["verdict"].gather(drawn.points["point"]))
    antennas = antennas.drop_nulls("straight_distance_m")
    charts = [_from_above(drawn, view, antennas, points), *_from_the_side(view, antennas, points)]
    unit = DISPLAY_UNITS[findings.run.rules.display_unit]
    if drawn.along.height:
        title = say("figure.along", bearing=f"{view['ground_max_bearing_deg']:.0f}")
        charts.append(_curves(title, drawn.along, "distance_m", *unit))
    if drawn.upward.height:
        name = findings.points["point_id"][view["worst_point"]]
        title = say("figure.upward", point=name, distance=f"{view['worst_distance_m']:.0f}")
        chart = _curves(title, drawn.upward, "level_m", *unit)
        chart.line(
            [(view["worst_level_m"], end) for end in (chart.y.low, chart.y.high)],
            GREY,
            name,
            dashed=True,
        )
        charts.append(chart)
    return charts


def _from_above(
    drawn: Sections, view: dict[str, Any], antennas: pl.DataFrame, points: pl.DataFrame
) -> Chart:
    chart = _plan(say("figure.plan"), view["view_m"])
    for rim in drawn.zones.partition_by("mast"):
        corners = rim.select("east", "north", "bearing_deg", "distance_m").iter_rows()
        chart.area([_polar((e, n), *ray) for e, n, *ray in corners], BLUE, say("figure.zone"))
    sectors = antennas.join(drawn.masts.select("mast", "east", "north"), on="mast").drop_nulls(
        "azimuth_deg"
    )
    longest = sectors.group_by("east", "north", "azimuth_deg").agg(
        pl.col("horizontal_distance_m").max()
    )
    for east, north, azimuth, length in longest.sort(longest.columns).iter_rows():
        tip = _polar((east, north), azimuth, length)
        chart.line([(east, north), tip], BLUE)
        chart.label(tip, f"{azimuth:g}°", BLUE)
    for rank, row in enumerate(points.head(MOST_DOTS).iter_rows(named=True)):
        colour, east, north = (
            VERDICT_COLOURS[row["verdict"]],
            row["middle_east"],
            row["middle_north"],
        )
        walls = [
            ((east + e["e0"], north + e["n0"]), (east + e["e1"], north + e["n1"]))
            for e in row["outline"] or []
        ]
        chart.segments(walls, colour)
        verdict_dot(chart, (row["east"], row["north"]), row["verdict"], row["point_id"], radius=2.5)
        if rank < MOST_LABELS:
            chart.label((row["east"], row["north"]), row["point_id"])
    for place in drawn.masts.select("east", "north").iter_rows():
        chart.dot(place, "#000000", square=True)
    return chart


def _from_the_side(
    view: dict[str, Any], antennas: pl.DataFrame, points: pl.DataFrame
) -> list[Chart]:
    """Draw the longest lobe of the sector that faces the worst point."""
    bearing = next(
        (b for b in (view["worst_bearing_deg"], view["ground_max_bearing_deg"]) if b is not None),
        0.0,
    )

    def off(direction: str) -> pl.Expr:
        return degrees_apart(pl.col(direction), bearing).fill_null(0)

    facing = antennas.filter(mast=view["mast"]).drop_nulls("height_m")
    if facing.is_empty():
        return []
    row = facing.sort(off("azimuth_deg"), -pl.col("straight_distance_m"), maintain_order=True).row(
        0, named=True
    )
    height, r, far, drop = (
        row[n]
        for n in ("height_m", "straight_distance_m", "horizontal_distance_m", "vertical_distance_m")
    )
    points = (
        points.with_columns(
            apart=(pl.col("east") ** 2 + pl.col("north") ** 2).sqrt(),
            direction=pl.arctan2("east", "north").degrees(),
        )
        .filter(off("direction") <= SIDE_DEG, pl.col("level_m").is_not_null())
        .head(40)
    )
    top = max([height, *points["level_m"], *points["top_height_m"].drop_nulls(), 5]) * 1.3
    wide = view["view_m"]
    title = say("figure.side", bearing=f"{bearing:.0f}", row=row["source_row"])
    chart = Chart(
        title,
        Axis(say("column.distance_m"), -0.04 * wide, wide),
        Axis(say("column.height_m"), 0, top),
    )
    first = row["downtilt_deg"] - row["v_beamwidth_deg"] / 2
    last = row["downtilt_to_deg"] + row["v_beamwidth_deg"] / 2
    antenna = (0.0, height)
    chart.area(
        [antenna, *(_polar(antenna, 90 + first + (last - first) * n / 16, r) for n in range(17))],
        BLUE,
        say("figure.lobe"),
    )
    chart.line([antenna, _polar(antenna, 90 + row["downtilt_deg"], r)], BLUE, f"r = {r:.1f} m")
    chart.line([antenna, (far, height)], OCHRE, f"L = {far:.1f} m", dashed=True)
    chart.line([(far, height), (far, height - drop)], PALETTE[4], f"H = {drop:.1f} m", dashed=True)
    chart.line([(0, 0), antenna], "#000000")
    chart.dot(antenna, "#000000", square=True)
    for rank, point in enumerate(points.iter_rows(named=True)):
        near, level = point["apart"], point["level_m"]
        roof, back = point["top_height_m"] or level, near + wide * 0.03
        if point["is_building"]:
            chart.area([(near, 0), (near, roof), (back, roof), (back, 0)], GREY)
        else:
            chart.line([(near, 0), (near, level)], "#BBBBBB")
        verdict_dot(chart, (near, level), point["verdict"], point["point_id"])
        if rank < MOST_LABELS:
            chart.label((near, level), point["point_id"])
    return [chart]


def _curves(title: str, rows: pl.DataFrame, along: str, unit: str, per_w_m2: float) -> Chart:
    """Draw exposure along a line, with the density at which these carriers reach the limit."""
    density = pl.col("density") * per_w_m2
    limit = pl.when(pl.col("ratio") > 0).then(density / pl.col("ratio"))
    lines = {
        "envelope": (density, BLUE),
        "main": (limit * pl.col("main_ratio"), OCHRE),
        "limit": (limit, RED),
    }
    if "all_density" in rows and (rows["all_density"] > rows["density"] * 1.02).any():
        lines["all"] = (pl.col("all_density") * per_w_m2, PALETTE[4])
    values = rows.select(along, **{name: value for name, (value, _) in lines.items()})
    solid = pl.concat([values[name] for name in lines if name != "main"]).drop_nulls().to_list()
    high = max([*solid, 1e-9]) * 2
    y = Axis(
        say("column.power_density_w_m2", unit=unit),
        max(min([*solid, high]) / 3, high / 1e5),
        high,
        log=True,
    )
    x = Axis(
        say("column.distance_m" if along == "distance_m" else "column.height_m"),
        0,
        values[along][-1],
    )
    chart = Chart(title, x, y)
    for name, (_, colour) in lines.items():
        if places := values.select(along, name).drop_nulls().rows():
            chart.line(places, colour, say(f"figure.{name}"), dashed=name == "limit")
    return chart
