"""Write stations, points and zones as GeoJSON and KML, for QGIS and Google Earth."""

import json
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import prepare
from mainlobe.frames.declaration import AnyRows, names_of
from mainlobe.frames.plans import OF_STATIONS
from mainlobe.physics.arrays import Array
from mainlobe.report.content.basics.blocks import Verdict, as_cell, figure_text
from mainlobe.report.content.basics.colours import VERDICT_COLOURS, ZONE_COLOURS
from mainlobe.report.content.basics.markup import tag, text
from mainlobe.report.content.run import plans
from mainlobe.report.drawing.zone_layers import Layer, protection_zones, zone_layers
from mainlobe.support.messages import say

STATION = [
    "station_id",
    "operator",
    "name",
    "verdict",
    "worst_ratio",
    "protection_distance_m",
    "reason",
]
POINT = [
    "point_id",
    "name",
    "verdict",
    "worst_ratio",
    "power_density_w_m2",
    "worst_height_m",
    "reason",
]
POINT_IN_PLAN = ["before_verdict", "before_ratio", "caused_by_plan"]
STATION_IN_PLAN = names_of(OF_STATIONS)
OF_ZONES = [
    "sign", "area_m2", "worst_ratio", "barrier_m",
    "front_m", "back_m", "side_m", "above_m", "below_m",
]  # fmt: skip
KINDS = {"exclusion_zones": "exclusion-zone", "barriers": "barrier", "antenna_boxes": "antenna-box"}
COLOURS = VERDICT_COLOURS | ZONE_COLOURS
Layers = dict[str, Layer]


def writers(findings: Findings, formats: list[str]) -> dict[str, Callable[[Path], object]]:
    layers = cache(lambda: _layers(findings))

    def writer(lines: Callable[[Layers], Iterator[str]]) -> Callable[[Path], object]:
        def write(path: Path) -> None:
            with path.open("w", encoding="utf-8") as file:
                file.writelines(f"{line}\n" for line in lines(layers()))

        return write

    kinds = {"geojson": _geojson, "kml": _kml}
    return {f"results.{name}": writer(kinds[name]) for name in kinds if name in formats}


def unmapped(findings: Findings) -> int:
    """Count the stations and points that have no latitude and longitude to be drawn at."""
    placed = findings.points.select(pl.coalesce("worst_latitude", "latitude")).to_series()
    return findings.stations["latitude"].null_count() + placed.null_count()


def _layers(findings: Findings) -> Layers:
    """Return the layers by the `kind` that their features have."""
    import shapely

    def dots(rows: pl.DataFrame) -> Array:
        return np.asarray(shapely.points(rows["longitude", "latitude"].to_numpy()))

    prepared = prepare(findings.inventory, findings.run.criteria)
    of_station, of_point = (
        names + own * findings.is_trial
        for names, own in ((STATION, STATION_IN_PLAN), (POINT, POINT_IN_PLAN))
    )
    stations, placed = (
        findings.stations.select(of_station),
        prepared.network.masts.drop_nulls("latitude"),
    )
    numbers, zones = protection_zones(placed, prepared, on_earth=True)
    points = findings.points.with_columns(
        pl.coalesce(f"worst_{n}", n).alias(n) for n in ("latitude", "longitude")
    ).drop_nulls("latitude")
    unlisted = findings.stations.filter(pl.col("antenna_rows") == 0).drop_nulls("latitude")
    every = pl.concat([stations[placed["station"]], unlisted[of_station]])
    found = {
        "zone": Layer(stations[numbers], zones),
        "station": Layer(every, np.append(dots(placed), dots(unlisted))),
        "point": Layer(points[of_point], dots(points)),
    }
    exclusion = zone_layers(findings, on_earth=True) if placed.height else {}
    found |= {KINDS[name]: layer for name, layer in exclusion.items()}
    return {kind: Layer(marked(rows, findings), shapes) for kind, (rows, shapes) in found.items()}


def marked(rows: AnyRows, findings: Findings) -> AnyRows:
    """Say on every feature of a plan or a trial that it is one, as a layer may travel alone."""
    return rows.with_columns(plan=pl.lit(say("conclusion.trial"))) if findings.is_trial else rows


def _features(layer: Layer) -> Iterator[tuple[dict[str, Any], Any]]:
    """Yield each row with its shape, whose outer rings run anticlockwise as both formats ask."""
    import shapely

    shapes = shapely.transform(shapely.orient_polygons(layer.shapes), lambda at: at.round(7))
    return zip(layer.rows.iter_rows(named=True), shapes, strict=True)


def _style(row: dict[str, Any]) -> str:
    return str(row.get("verdict") or row["population"])


def _geojson(layers: Layers) -> Iterator[str]:
    yield '{"type": "FeatureCollection", "features": ['
    comma = ""
    for kind, layer in layers.items():
        for row, shape in _features(layer):
            colour = COLOURS[_style(row)]
            style: dict[str, Any] = {"marker-color": colour}
            if shape.geom_type != "Point":
                opacity = 0.05 if kind == "antenna-box" else 0.2
                style = {"stroke": colour, "fill": colour, "fill-opacity": opacity}
            feature = {
                "type": "Feature",
                "geometry": shape.__geo_interface__,
                "properties": {"kind": kind} | row | style,
            }
            yield comma + json.dumps(feature, ensure_ascii=False)
            comma = ","
    yield "]}"


def _kml(layers: Layers) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
    for style, colour in COLOURS.items():
        bgr = colour[5:] + colour[3:5] + colour[1:3]
        parts = {"IconStyle": "ff", "LabelStyle": "ff", "LineStyle": "ff", "PolyStyle": "40"}
        styles = [tag(name, tag("color", alpha + bgr)) for name, alpha in parts.items()]
        # The balloon would otherwise show the name, as HTML.
        yield tag(
            "Style",
            "".join(styles) + tag("BalloonStyle", tag("text", "$[description]")),
            id=style,
        )
    for kind, layer in layers.items():
        yield "<Folder>" + tag("name", text(say(f"map.{kind}")))
        yield from (_placemark(row, shape) for row, shape in _features(layer))
        yield "</Folder>"
    yield "</Document></kml>"


def _placemark(row: dict[str, Any], shape: Any) -> str:
    name = row.get("point_id") or row.get("station_id") or row["site_id"]
    if "verdict" in row:
        facts = [row["name"], row.get("operator"), Verdict(row["verdict"]), row["reason"]]
    else:
        facts = [say(f"population.{row['population']}"), row["note"]]
        facts[1:1] = [
            say(f"column.{key}") + say("word.colon") + figure_text(as_cell(key, row[key]))
            for key in OF_ZONES
            if row.get(key) is not None
        ]
    facts += [*plans.before_and_after(row), row.get("plan"), row.get("plan_note")]
    # Viewers read a description as HTML, so it is escaped twice.
    balloon = text("<br>".join(text(fact) for fact in (name, *facts) if fact))
    label = name + say("word.brackets", text=say("plan.mark")) if row.get("plan_note") else name
    own = (
        tag("name", text(label)) + tag("description", balloon) + tag("styleUrl", f"#{_style(row)}")
    )
    return tag("Placemark", own + _geometry(shape))


def _geometry(shape: Any) -> str:
    def coordinates(line: Any) -> str:
        return tag(
            "coordinates", " ".join(f"{east:.7f},{north:.7f}" for east, north in line.coords)
        )

    if shape.geom_type.startswith("Multi"):
        return tag("MultiGeometry", "".join(map(_geometry, shape.geoms)))
    if shape.geom_type != "Polygon":
        return tag(shape.geom_type, coordinates(shape))
    rings = [("outer", shape.exterior), *(("inner", hole) for hole in shape.interiors)]
    edges = (tag(f"{side}BoundaryIs", tag("LinearRing", coordinates(ring))) for side, ring in rings)
    return tag("Polygon", "".join(edges))
