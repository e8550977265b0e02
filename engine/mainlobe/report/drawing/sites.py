"""Draw a site: the map of its roof or its ground, and two sections."""

import math
from typing import Any

import numpy as np
import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.site_plans import SitePlan
from mainlobe.assess.review.site_sections import Section
from mainlobe.assess.zones.scan import polygons_of
from mainlobe.physics.arrays import Array
from mainlobe.report.content.basics.colours import ZONE_COLOURS
from mainlobe.report.drawing.chart import Axis, Chart, Heat, Key, Pointer, Ring, Shape
from mainlobe.report.drawing.figures import GREY, verdict_dot
from mainlobe.support.messages import say

MAP_SIZE, SECTION_WIDTH, SECTION_HEIGHTS = (600, 280), 600, (150, 260)
BUILDING, EARTH, INK = "#8A8F98", "#8D7B68", "#222222"
# A map leaves this share of its width or height free round what it must show.
BORDER = 0.05
BESIDE_ZONE_M = 4
# The colours of a surface are drawn from at most about this many nodes each way.
MOST_NODES = 600
MOST_NAMED, MOST_IN_SECTION, MOST_NUMBERED, MOST_PLACES = 8, 4, 60, 200
Window = tuple[float, float, float, float]


def site_maps(plan: SitePlan, findings: Findings) -> list[Chart]:
    """Draw the site's own roof or ground, and a wider map if zones lie on surfaces beyond it."""
    import shapely

    mapped = [each for each in plan.surfaces if each.grid]
    own = [each.area for each in mapped if each.point in plan.hosts]
    title = "roof"
    if not own:  # A zone on the ground is shown from close by.
        grounds = [each for each in mapped if each.point is None]
        own = [each.zone.buffer(BESIDE_ZONE_M) for each in grounds if not each.zone.is_empty]
        title, own = (
            "ground",
            own or [each.area.envelope.buffer(-0.1 * each.area.bounds[3]) for each in grounds],
        )
    if not own:
        return []
    masts = shapely.multipoints(plan.antennas["east", "north"].to_numpy())
    close = _window(shapely.GeometryCollection([*own, masts]), BORDER)
    charts = [_map(say(f"figure.map-{title}"), close, plan, findings)]
    zones = shapely.GeometryCollection([masts, *(each.zone for each in plan.surfaces)])
    if not shapely.box(*close).contains(zones.envelope):
        charts.append(_map(say("figure.map-wide"), _window(zones, BORDER), plan, findings))
    return charts


def _window(shapes: Any, border: float) -> Window:
    """Return the least view that holds these shapes, with one scale on both axes."""
    across, up = Chart("", Axis("", 0, 1), Axis("", 0, 1), *MAP_SIZE, is_site_map=True).plot
    west, south, east, north = shapes.bounds
    half = max((east - west) / across, (north - south) / up) * (0.5 + border)
    x, y = (west + east) / 2, (south + north) / 2
    return x - half * across, y - half * up, x + half * across, y + half * up


def _rings(shape: Any) -> list[Ring]:
    import shapely

    parts = shapely.get_parts(shapely.orient_polygons(polygons_of(shape)))
    return [list(ring.coords) for ring in shapely.get_rings(parts)]


def _in_view(axis: Array, low: float, high: float) -> Array:
    """Return the indexes of enough nodes to cover a range. There are at least two."""
    first = int(np.clip(np.searchsorted(axis, low) - 1, 0, len(axis) - 2))
    last = int(np.clip(np.searchsorted(axis, high), first + 1, len(axis) - 1))
    return np.append(np.arange(first, last, (last - first) // MOST_NODES + 1), last)


def _map(title: str, window: Window, plan: SitePlan, findings: Findings) -> Chart:
    import shapely

    west, south, east, north = window
    x, y = (
        Axis("", west, east),
        Axis("", south, north),
    )
    chart, view = Chart(title, x, y, *MAP_SIZE, is_site_map=True), shapely.box(*window)
    shown = [each for each in plan.surfaces if each.area.intersects(view)]
    mapped = [each for each in shown if each.population == "public" and each.grid]
    for surface in mapped:
        assert surface.grid
        u, v = (axis + by for axis, by in zip(surface.grid.axes, surface.anchor, strict=True))
        columns, rows = _in_view(u, west, east), _in_view(v, south, north)
        ratios = np.exp(surface.grid.logs[np.ix_(rows, columns)])
        chart.heats.append(Heat(u[columns], v[rows], ratios, _rings(surface.area & view)))
    buildings = [each for each in plan.buildings if each.outline.intersects(view)]
    for building in buildings:
        if any(each.point == building.point for each in mapped):
            chart.shape(Shape(_rings(building.outline), INK, 0))
        else:
            chart.shape(Shape(_rings(building.outline), BUILDING, 0.3), say("figure.built"))
    for surface in sorted(shown, key=lambda each: each.population):
        colour, name = ZONE_COLOURS[surface.population], say(f"figure.edge-{surface.population}")
        if not surface.zone.is_empty:
            chart.shape(Shape(_rings(surface.zone), colour, 0))
            chart.legend[name] = Key(colour, "line")
        for line in surface.barrier.geoms:
            chart.line(line.coords, colour, width=2.2)
    _draw_antennas(chart, plan.antennas)
    _draw_places(chart, plan.places, "east", "north")
    names = findings.brief.points["point_id"]
    reached = {each.point for each in mapped}
    # Among many buildings, only those that a zone reaches are named.
    for building in (b for b in buildings if b.point in reached or len(buildings) <= MOST_NAMED):
        if building.point not in plan.hosts:
            inside = (building.outline & view).representative_point()
            chart.label((inside.x, inside.y), names[building.point], GREY)
    return chart


def _draw_places(chart: Chart, places: pl.DataFrame, across: str, up: str) -> None:
    """Draw the listed points that are in view, and name the most exposed."""
    is_seen = pl.col(across).is_between(chart.x.low, chart.x.high)
    is_seen &= pl.col(up).is_between(chart.y.low, chart.y.high)
    seen = places.filter(is_seen).head(MOST_PLACES).select("point_id", "verdict", across, up)
    for rank, (name, verdict, x, y) in enumerate(seen.iter_rows()):
        verdict_dot(chart, (x, y), verdict, name, radius=3)
        if rank < MOST_NAMED:
            chart.label((x, y), name)


def _draw_antennas(chart: Chart, antennas: pl.DataFrame) -> None:
    """Draw each antenna with its number. Those that would cover each other share one label."""
    close_m = 22 * (chart.x.high - chart.x.low) / chart.plot[0]
    groups: list[list[dict[str, Any]]] = []
    for row in antennas.iter_rows(named=True):
        angle = math.radians(45 if row["azimuth_deg"] is None else row["azimuth_deg"])
        row["tip"] = (
            row["east"] + close_m * math.sin(angle),
            row["north"] + close_m * math.cos(angle),
        )
        beside = (own for own in groups if math.dist(own[0]["tip"], row["tip"]) < close_m)
        if (group := next(beside, None)) is None:
            groups.append(group := [])
        group.append(row)
    for group in groups:
        numbers = ", ".join(str(row["number"]) for row in group[:4]) + "…" * (len(group) > 4)
        for row in group:
            words = numbers if row is group[0] and len(groups) <= MOST_NUMBERED else ""
            ahead = 18 + 2.2 * len(words) * abs(math.sin(math.radians(row["azimuth_deg"] or 0)))
            place = row["east"], row["north"]
            chart.pointers.append(Pointer(place, row["azimuth_deg"], words, row["planned"], ahead))
            name, kind = ("planned", "hollow") if row["planned"] else ("antenna", "pointer")
            chart.legend[say(f"figure.{name}")] = Key(INK, kind)  # type: ignore[arg-type]


def section_chart(section: Section, plan: SitePlan, findings: Findings) -> Chart:
    """Draw a section. Heights are to the scale of distances, if there is room for that."""
    (near, far), ground = section.ends_m, section.terrain.select("distance_m", "rise_m").rows()
    feet = [each.building.foot_m for each in section.stretches] + [rise for _, rise in ground]
    tops = [each.building.top_m for each in section.stretches if each.building.top_m > 0]
    top = min(max([section.top_m, *(1.05 * each for each in tops)]), 2 * section.top_m)
    low = min([0, *feet]) - 0.04 * top
    x, y = Axis(say("column.distance_m"), near, far), Axis(say("column.height_m"), low, top)
    title = say(
        "figure.section", number=section.number, bearing=round(section.line.bearing_deg) % 360
    )
    across, up = Chart(title, x, y, SECTION_WIDTH, 0).plot
    height = np.clip(across * (top - low) / (far - near) - up, *SECTION_HEIGHTS)
    chart = Chart(title, x, y, SECTION_WIDTH, round(height))
    chart.area([*(ground or [(near, 0), (far, 0)]), (far, low), (near, low)], EARTH, "", 0.45)
    names, person_m = (
        findings.brief.points["point_id"],
        findings.run.criteria.method.roof_heights_m[1],
    )
    for own in sorted(section.stretches, key=lambda each: each.is_cut):
        foot, roof = own.building.foot_m, own.building.top_m
        corners = [(own.near_m, foot), (own.far_m, foot), (own.far_m, roof), (own.near_m, roof)]
        if math.isnan(roof):
            walls = [(own.near_m, top), *corners[:2], (own.far_m, top)]
            chart.line(walls, GREY, say("figure.unknown-top"), dashed=True, width=1)
        else:
            name, opacity = ("built", 0.45) if own.is_cut else ("built-beside", 0.1)
            chart.area(corners, BUILDING, say(f"figure.{name}"), opacity)
        if own.is_cut and own.building.point in plan.hosts and roof > foot:
            heads = [(end, roof + person_m) for end in (own.near_m, own.far_m)]
            chart.line(
                heads, GREY, say("figure.heads", height=f"{person_m:g}"), dashed=True, width=0.8
            )
    tallest = sorted(section.stretches, key=lambda each: -np.nan_to_num(each.building.top_m))
    for own in list({each.building.point: each for each in tallest}.values())[:MOST_IN_SECTION]:
        level = (own.building.foot_m + np.fmin(own.building.top_m, top)) / 2
        chart.label((max(own.near_m, near), level), names[own.building.point])
    for population, zone in section.zones.items():
        if not zone.is_empty:
            shape = Shape(_rings(zone), ZONE_COLOURS[population], 0.3)
            chart.shape(shape, say(f"figure.zone-{population}"))
    along, aside = section.line.along_and_across(pl.col("east"), pl.col("north"))
    beside = plan.places.filter(aside.abs() <= section.beside_m).with_columns(along=along)
    _draw_places(chart, beside, "along", "level_m")
    for row in plan.antennas.drop_nulls("height_m").iter_rows(named=True):
        along, aside = section.line.along_and_across(row["east"], row["north"])
        if abs(aside) < 1.5:
            chart.dot((along, row["height_m"]), INK, str(row["number"]), radius=2.2, square=True)
        if row["number"] == section.number:
            roofs = (
                e.building.top_m for e in section.stretches if e.is_cut and e.near_m <= 0 <= e.far_m
            )
            foot = max([0, *(roof for roof in roofs if roof < row["height_m"])])
            chart.line([(along, foot), (along, row["height_m"])], INK, width=1.2)
    return chart
