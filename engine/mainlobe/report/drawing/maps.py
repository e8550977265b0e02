"""Write stations, protection zones and points for QGIS and Google Earth, coloured by verdict."""

import json
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.planning import single_station
from mainlobe.assess.preparation.prepared import prepare
from mainlobe.physics import geometry
from mainlobe.physics.geometry import GROUND, Ground
from mainlobe.report.content.blocks import Verdict
from mainlobe.report.content.colours import VERDICT_COLOURS
from mainlobe.report.drawing.svg import tag, text
from mainlobe.support.messages import say

LONGITUDE, LATITUDE = pl.col("longitude"), pl.col("latitude")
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
Layers = dict[str, pl.DataFrame]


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
    """Return the rows of each layer. `at` is a longitude and latitude, or a closed ring of them."""
    prepared = prepare(findings.inventory, findings.run.criteria)
    masts = prepared.network.masts
    stations = findings.stations.select(STATION)
    placed = masts.drop_nulls("latitude")
    rims = single_station.protection_rims(placed["station"], prepared).join(
        placed.select("mast", "station", *GROUND, middle=LONGITUDE),
        on="mast",
        maintain_order="left",
    )
    north, east = geometry.latitude_longitude(
        geometry.step(Ground.of(), pl.col("bearing_deg"), pl.col("distance_m"))
    )
    # This keeps a zone in one piece where it crosses the 180th meridian.
    east = pl.col("middle") + (east - pl.col("middle") + 180) % 360 - 180
    corner = pl.concat_list(east.round(7), north.round(7))
    rims = (
        rims.with_columns(at=corner)
        .group_by("mast", "station", maintain_order=True)
        .agg(pl.col("at").reverse().append(pl.col("at").last()))
    )
    at = pl.concat_list(LONGITUDE, LATITUDE)
    points = findings.points.with_columns(
        pl.coalesce(f"worst_{n}", n).alias(n) for n in ("latitude", "longitude")
    )
    unlisted = findings.stations.filter(pl.col("antenna_rows") == 0).drop_nulls("latitude")
    return {
        "zone": stations[rims["station"]].with_columns(rims["at"]),
        "station": pl.concat(
            [
                stations[placed["station"]].hstack(placed.select(at=at)),
                unlisted.select(*STATION, at=at),
            ]
        ),
        "point": points.drop_nulls("latitude").select(*POINT, at=at),
    }


def _geojson(layers: Layers) -> Iterator[str]:
    yield '{"type": "FeatureCollection", "features": ['
    comma = ""
    for kind, rows in layers.items():
        for row in rows.iter_rows(named=True):
            at, colour = row.pop("at"), VERDICT_COLOURS[row["verdict"]]
            shape: dict[str, Any] = {"type": "Point", "coordinates": at}
            style: dict[str, Any] = {"marker-color": colour}
            if kind == "zone":
                shape = {"type": "Polygon", "coordinates": [at]}
                style = {"stroke": colour, "fill": colour, "fill-opacity": 0.2}
            feature = {
                "type": "Feature",
                "geometry": shape,
                "properties": {"kind": kind} | row | style,
            }
            yield comma + json.dumps(feature, ensure_ascii=False)
            comma = ","
    yield "]}"


def _kml(layers: Layers) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
    for verdict, colour in VERDICT_COLOURS.items():
        bgr = colour[5:] + colour[3:5] + colour[1:3]
        parts = {"IconStyle": "ff", "LabelStyle": "ff", "LineStyle": "ff", "PolyStyle": "40"}
        styles = [tag(name, tag("color", alpha + bgr)) for name, alpha in parts.items()]
        # The balloon would otherwise show the name, as HTML.
        yield tag(
            "Style",
            "".join(styles) + tag("BalloonStyle", tag("text", "$[description]")),
            id=verdict,
        )
    for kind, rows in layers.items():
        yield "<Folder>" + tag("name", text(say(f"map.{kind}")))
        yield from (_placemark(kind, row) for row in rows.iter_rows(named=True))
        yield "</Folder>"
    yield "</Document></kml>"


def _placemark(kind: str, row: dict[str, Any]) -> str:
    name = row["point_id" if kind == "point" else "station_id"]
    places = row["at"] if kind == "zone" else [row["at"]]
    where = tag("coordinates", " ".join(f"{east:.7f},{north:.7f}" for east, north in places))
    shape = (
        tag("Polygon", tag("outerBoundaryIs", tag("LinearRing", where)))
        if kind == "zone"
        else tag("Point", where)
    )
    facts = (name, row["name"], row.get("operator"), Verdict(row["verdict"]), row["reason"])
    # Viewers read a description as HTML, so it is escaped twice.
    balloon = text("<br>".join(text(fact) for fact in facts if fact))
    own = (
        tag("name", text(name))
        + tag("description", balloon)
        + tag("styleUrl", f"#{row['verdict']}")
    )
    return tag("Placemark", own + shape)
