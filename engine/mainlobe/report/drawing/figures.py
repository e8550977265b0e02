"""Draw the figures of the pages: plans, a side view, and exposure against distance and height."""

import math
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.cuts import BEHIND, CUT_BEARING
from mainlobe.assess.review.drawings import Sections
from mainlobe.frames.declaration import Extended
from mainlobe.frames.results import AntennaTable
from mainlobe.physics.geometry import degrees_apart
from mainlobe.report.content.basics.blocks import Verdict, density_unit
from mainlobe.report.content.basics.colours import VERDICT_COLOURS
from mainlobe.report.drawing.chart import PALETTE, Axis, Chart, Key, Place, Ring, Shape
from mainlobe.support.messages import say

BLUE, RED, OCHRE, GREY = *PALETTE[:3], "#555555"
MOST_DOTS, MOST_LABELS = 5_000, 6
# The side view shows the points within this angle of its bearing.
SIDE_DEG = 30


def plan(title: str, reach: float, unit: str = "m", size: tuple[int, int] = (480, 300)) -> Chart:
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
    chart.legend[str(Verdict(verdict))] = Key(VERDICT_COLOURS[verdict], "dot")


def building(
    chart: Chart, middle: Place, row: dict[str, Any], per_metre: float = 1, **facts: Any
) -> None:
    """Draw the `outline` of a point's row on a plan, in the colour of its verdict."""

    def corner(edge: dict[str, float], end: int) -> Place:
        return middle[0] + edge[f"e{end}"] * per_metre, middle[1] + edge[f"n{end}"] * per_metre

    rings: list[Ring] = []
    for edge in row["outline"]:
        if not rings or rings[-1][-1] != corner(edge, 0):
            rings.append([corner(edge, 0)])
        rings[-1].append(corner(edge, 1))
    _shape(chart, rings, row, facts)


def _shape(
    chart: Chart, rings: list[Ring], row: dict[str, Any], facts: dict[str, Any] | None = None
) -> None:
    state, colour = row.get("state", Verdict(row["verdict"])), VERDICT_COLOURS[row["verdict"]]
    opacity, name = 0.15 if row["verdict"] == "PASS" else 0.55, row["point_id"]
    chart.shape(Shape(rings, colour, opacity, name, f"{name}: {state}", facts))
    chart.legend[str(state)] = Key(colour, "dot")


def station_figures(
    drawn: Sections, antennas: Extended[AntennaTable], findings: Findings
) -> list[Chart]:
    """Draw the figures of one station. `antennas` are its rows, each with its `mast`."""
    view = drawn.views.row(0, named=True)
    points = drawn.points.with_columns(findings.points["verdict"].gather(drawn.points["point"]))
    antennas = antennas.drop_nulls("straight_distance_m")
    charts = [
        _from_above(drawn, view, antennas, points),
        *_from_the_side(drawn, antennas, points, findings),
    ]
    unit = density_unit(findings.run.rules)
    if drawn.along.height:
        title = say("figure.along", bearing=round(view["ground_max_bearing_deg"]) % 360)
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
    chart = plan(say("figure.plan"), view["view_m"])
    shown = points.head(MOST_DOTS).to_dicts()
    for row in (row for row in shown if row["outline"]):
        building(chart, (row["middle_east"], row["middle_north"]), row)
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
    for rank, row in enumerate(shown):
        is_notable = row["verdict"] != "PASS" or not row["outline"] or rank == 0
        if is_notable:
            place = row["east"], row["north"]
            verdict_dot(chart, place, row["verdict"], row["point_id"], radius=2.5)
        if is_notable and rank < MOST_LABELS:
            chart.label(place, row["point_id"])
    for place in drawn.masts.select("east", "north").iter_rows():
        chart.dot(place, "#000000", square=True)
    return chart


def _from_the_side(
    drawn: Sections, antennas: pl.DataFrame, points: pl.DataFrame, findings: Findings
) -> list[Chart]:
    """Draw a section towards the worst point, with the lobes of the sectors that face it."""
    view, bearing = drawn.views.row(0, named=True), drawn.views.select(CUT_BEARING).item()

    def off(direction: str) -> pl.Expr:
        return degrees_apart(pl.col(direction), bearing).fill_null(0)

    facing = antennas.filter(mast=view["mast"]).drop_nulls("height_m")
    if facing.is_empty():
        return []
    facing = facing.sort(off("azimuth_deg"), -pl.col("straight_distance_m"), maintain_order=True)
    row = facing.row(0, named=True)
    points = (
        points.with_columns(
            apart=(pl.col("east") ** 2 + pl.col("north") ** 2).sqrt(),
            direction=pl.arctan2("east", "north").degrees(),
            top_height_m=pl.col("top_height_m") + pl.col("foot_m"),
        )
        .filter(off("direction") <= SIDE_DEG, pl.col("level_m").is_not_null())
        # The section itself shows the buildings that have outlines.
        .filter(pl.col("outline").is_null() | pl.col("point").eq_missing(view["worst_point"]))
        .head(40)
    )
    cuts, wide = drawn.buildings, view["view_m"]
    levels = [*points.select("level_m", "top_height_m", "foot_m"), *cuts.select("top_m", "foot_m")]
    heights = pl.concat([facing["height_m"], *levels, drawn.terrain["rise_m"]]).drop_nulls()
    lowest, behind = min([0, *heights]), BEHIND if cuts.height else 0.04
    chart = Chart(
        say("figure.side", bearing=round(bearing) % 360, row=row["source_row"]),
        Axis(say("column.distance_m"), -behind * wide, wide),
        Axis(say("column.height_m"), lowest * 1.1, max([5, *heights]) * 1.3),
    )
    _draw_town(chart, drawn, findings)
    others = facing.filter(
        off("azimuth_deg") <= 2 * SIDE_DEG, pl.col("height_m") != row["height_m"]
    )
    for own in [row, *others.unique("height_m", keep="first", maintain_order=True).to_dicts()]:
        _draw_lobe(chart, own)
    if rim := drawn.excess.select("distance_m", "lowest_m", "highest_m").rows():
        corners = [(far, low) for far, low, _ in rim] + [(far, top) for far, _, top in rim[::-1]]
        chart.area(corners, PALETTE[1], say("figure.close-excess"))
    height, r, far, drop = (
        row[n]
        for n in ("height_m", "straight_distance_m", "horizontal_distance_m", "vertical_distance_m")
    )
    antenna = (0.0, height)
    chart.line([antenna, _polar(antenna, 90 + row["downtilt_deg"], r)], BLUE, f"r = {r:.1f} m")
    chart.line([antenna, (far, height)], OCHRE, f"L = {far:.1f} m", dashed=True)
    chart.line([(far, height), (far, height - drop)], PALETTE[4], f"H = {drop:.1f} m", dashed=True)
    roofs = cuts.filter(pl.col("near_m") <= 0, pl.col("far_m") >= 0, pl.col("top_m") < height)
    chart.line([(0, max([0, *roofs["top_m"]])), antenna], "#000000")
    for rank, point in enumerate(points.iter_rows(named=True)):
        near, level, foot = point["apart"], point["level_m"], point["foot_m"]
        roof, back = point["top_height_m"] or level, near + wide * 0.03
        if not point["is_building"]:
            chart.line([(near, foot), (near, level)], "#BBBBBB")
        elif not point["outline"]:
            chart.area([(near, foot), (near, roof), (back, roof), (back, foot)], GREY)
        verdict_dot(chart, (near, level), point["verdict"], point["point_id"])
        if rank < MOST_LABELS:
            chart.label((near, level), point["point_id"])
    return [chart]


def _draw_town(chart: Chart, drawn: Sections, findings: Findings) -> None:
    """Draw the ground and the buildings that a section cuts. An unknown top is drawn dashed."""
    if ground := drawn.terrain.select("distance_m", "rise_m").rows():
        below = [(ground[-1][0], chart.y.low), (ground[0][0], chart.y.low)]
        chart.area([*ground, *below], PALETTE[6], say("figure.terrain"))
    facts = findings.points.select("point_id", "verdict")[drawn.buildings["point"]]
    for row in drawn.buildings.hstack(facts).iter_rows(named=True):
        near, far, foot, top = (row[name] for name in ("near_m", "far_m", "foot_m", "top_m"))
        if top is None:
            walls = [(near, chart.y.high), (near, foot), (far, foot), (far, chart.y.high)]
            chart.line(walls, GREY, say("figure.unknown-top"), dashed=True)
        else:
            _shape(chart, [[(near, foot), (far, foot), (far, top), (near, top)]], row)


def _draw_lobe(chart: Chart, row: dict[str, Any]) -> None:
    first = row["downtilt_deg"] - row["v_beamwidth_deg"] / 2
    last = row["downtilt_to_deg"] + row["v_beamwidth_deg"] / 2
    antenna, r = (0.0, row["height_m"]), row["straight_distance_m"]
    rim = (_polar(antenna, 90 + first + (last - first) * n / 16, r) for n in range(17))
    chart.area([antenna, *rim], BLUE, say("figure.lobe"))
    chart.dot(antenna, "#000000", square=True)


def _curves(title: str, rows: pl.DataFrame, along: str, unit: str, per_w_m2: float) -> Chart:
    """Draw exposure along a line, with the density at which these carriers reach the limit."""
    density = pl.col("density") * per_w_m2
    limit = pl.when(pl.col("ratio") > 0).then(density / pl.col("ratio"))
    lines = {
        "envelope": (density, BLUE),
        "main": (limit * pl.col("main_ratio"), OCHRE),
        "limit": (limit, RED),
    }
    if not rows["person_ratio"].is_close(rows["ratio"], rel_tol=0.02).all():
        lines["person"] = (limit * pl.col("person_ratio"), PALETTE[3])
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
