"""Write a GeoPackage for QGIS, whose layers carry their own styles by verdict."""

import shutil
import tempfile
import warnings
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.kept import with_kept
from mainlobe.assess.preparation.prepared import prepare
from mainlobe.assess.zones import plans
from mainlobe.physics import outlines
from mainlobe.physics.arrays import Arrays
from mainlobe.report.content.basics.colours import VERDICT_COLOURS, ZONE_COLOURS
from mainlobe.report.content.basics.markup import tag
from mainlobe.report.drawing.maps import POINT_IN_PLAN, STATION_IN_PLAN, marked
from mainlobe.report.drawing.zone_layers import protection_zones, zone_layers
from mainlobe.support.messages import say

STATION = [
    "station_id", "operator", "name", "verdict", "worst_ratio", "sure_ratio", "worst_point_id",
    "headroom_db", "protection_distance_m", "points_in_range", "reason_code", "reason",
]  # fmt: skip
POINT = [
    "point_id", "name", "verdict", "worst_ratio", "sure_ratio", "roof_ratio", "shielded", "bounded",
    "power_density_w_m2", "main_station_id", "main_operator", "worst_height_m", "worst_floor",
    "top_height_m", "reason_code", "reason",
]  # fmt: skip
# For each layer: QGIS's kind of symbol, how opaque its colour is (0 to 255), and its other options.
SYMBOLS: dict[str, tuple[str, int, dict[str, Any]]] = {
    "buildings": ("fill", 190, {"outline_width": 0.1}),
    "zones": ("fill", 40, {"outline_width": 0.3}),
    "stations": ("marker", 255, {"name": "triangle", "size": 3.4, "outline_color": "0,0,0,255"}),
    "points": ("marker", 255, {"name": "circle", "size": 2.2}),
    "worst_places": ("marker", 255, {"name": "circle", "size": 1.8, "outline_color": "0,0,0,255"}),
    "exclusion_zones": ("fill", 110, {"outline_width": 0.3}),
    "barriers": ("line", 255, {"line_width": 0.8}),
    "antenna_boxes": ("fill", 15, {"outline_width": 0.2, "outline_style": "dash"}),
}
GEOMETRY = {
    "buildings": "MultiPolygon", "zones": "Polygon", "exclusion_zones": "MultiPolygon",
    "barriers": "MultiLineString", "antenna_boxes": "Polygon",
}  # fmt: skip
# The layers of exclusion zones are coloured by population, and all others by verdict.
BY_POPULATION = ("exclusion_zones", "barriers", "antenna_boxes")
SLICE_ROWS = 50_000


def write(findings: Findings, path: Path) -> None:
    """Write the layers `buildings`, `zones`, `stations`, `points` and `worst_places`.

    A run with exclusion zones has the layers of those too.
    """
    # pyogrio takes a path for a URI, and would cut the user's at a `!`.
    with tempfile.TemporaryDirectory(prefix="mainlobe-") as folder:
        _write_layers(findings, draft := Path(folder, "results.gpkg"))
        shutil.copyfile(draft, path)


def _write_layers(findings: Findings, path: Path) -> None:
    prepared = prepare(findings.inventory, findings.run.criteria)
    on_earth = bool(findings.stations["latitude"].count() or findings.points["latitude"].count())
    axes = ["longitude", "latitude"] if on_earth else ["x_m", "y_m"]
    stations = _attributes(findings, "stations", STATION + STATION_IN_PLAN * findings.is_trial)
    points = _attributes(findings, "points", POINT + POINT_IN_PLAN * findings.is_trial)
    file = _File(path, "EPSG:4326" if on_earth else None)
    outlined = prepared.points.drop_nulls("outline").filter("has_position")
    for part in outlined.iter_slices(SLICE_ROWS):
        file.add("buildings", points[part["point"]], _outlines(part, on_earth))
    masts = prepared.network.masts.filter(space=0)
    # A national register has thousands of stations that reach none of the points.
    is_wanted = findings.stations["points_in_range"].ne(0) | findings.points.is_empty()
    rims, zones = protection_zones(
        masts.filter(is_wanted.gather(masts["station"])), prepared, on_earth
    )
    file.add("zones", stations[rims], zones)
    unlisted = findings.stations["antenna_rows"] == 0
    places = pl.concat([masts.select(axes), findings.stations.filter(unlisted).select(axes)])
    file.add_points(
        "stations", pl.concat([stations[masts["station"]], stations.filter(unlisted)]), places
    )
    worst = findings.points.select(pl.coalesce(f"worst_{axis}", axis) for axis in axes)
    is_building = prepared.points["is_building"]
    has_worst = is_building & findings.points["worst_height_m"].is_not_null()
    for name, kept in (
        ("points", prepared.points["outline"].is_null()),
        ("worst_places", has_worst),
    ):
        file.add_points(name, points.filter(kept), worst.filter(kept))
    for name, layer in zone_layers(findings, on_earth).items():
        file.add(name, marked(layer.rows, findings), layer.shapes)
    file.add_styles()


def _attributes(findings: Findings, name: str, columns: list[str]) -> pl.DataFrame:
    """Return some columns of a result table, and the user's own after them."""
    table = findings.frames[name]
    own = with_kept(name, table, findings).drop(table.collect_schema().names()).collect()
    rows = marked(findings.tables[name].select(columns), findings)
    for column in own:
        # A GeoPackage has two columns of its own, and takes no notice of letter case.
        header, taken = column.name, {"fid", "geom", *map(str.lower, rows.columns)}
        while header.lower() in taken:
            header += "_"
        rows = rows.hstack([column.alias(header)])
    return rows


def _outlines(points: pl.DataFrame, on_earth: bool) -> Any:
    """Return one multipolygon for each of these points' outlines."""
    import shapely

    volumes = outlines.volumes_of(points.with_columns(top_m="top_height_m"))
    parts = plans.on_map(plans.footprints(volumes), Arrays(volumes), on_earth)
    polygons, volume = shapely.get_parts(parts, return_index=True)
    shapes = shapely.multipolygons(
        polygons, indices=volumes["point"].rle_id().gather(volume).to_numpy()
    )
    # The parts of a building share their walls, and must be merged to make a valid shape.
    parted = points["parts"].is_not_null().to_numpy()
    shapes[parted] = plans.valid(shapes[parted])
    return shapes


class _File:
    """A GeoPackage that grows a layer at a time."""

    def __init__(self, path: Path, crs: str | None) -> None:
        self.path, self.crs = path, crs
        self.layers: list[str] = []

    def add_points(self, layer: str, rows: pl.DataFrame, places: pl.DataFrame) -> None:
        import shapely

        placed = places.to_series().is_not_null()
        self.add(layer, rows.filter(placed), shapely.points(places.filter(placed).to_numpy()))

    def add(self, layer: str, rows: pl.DataFrame, shapes: Any) -> None:
        """Add rows to a layer. Of the layers with no rows, only that of stations is written."""
        import shapely

        if rows.height or layer == "stations":
            kind = GEOMETRY.get(layer, "Point")
            self._write(layer, rows, shapely.to_wkb(shapes), geometry_type=kind, crs=self.crs)
            self.layers += [] if layer in self.layers else [layer]

    def add_styles(self) -> None:
        """Write the table in which QGIS looks for each layer's default style."""
        names = pl.DataFrame({"f_table_name": self.layers, "styleQML": map(_style, self.layers)})
        rows = names.with_columns(
            **dict.fromkeys(("f_table_catalog", "f_table_schema", "styleSLD"), pl.lit("")),
            **dict.fromkeys(("description", "owner", "ui", "update_time"), pl.lit("")),
            f_geometry_column=pl.lit("geom"),
            styleName="f_table_name",
            useAsDefault=True,
        )
        self._write("layer_styles", rows, None)

    def _write(self, layer: str, rows: pl.DataFrame, shapes: Any, **options: Any) -> None:
        import pyogrio

        filled = [c if c.dtype == pl.String else c.fill_null(strategy="zero") for c in rows]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # It warns of a layer on a plane, which has no system.
            try:
                pyogrio.raw.write(
                    self.path, shapes, [column.to_numpy() for column in filled], rows.columns,
                    field_mask=[column.is_null().to_numpy() for column in rows],
                    layer=layer, driver="GPKG", append=layer in self.layers,
                    promote_to_multi=layer == "buildings",
                    # QGIS before 3.34 warns of a later version.
                    dataset_options={"VERSION": "1.2"}, **options,
                )  # fmt: skip
            except RuntimeError as cause:
                raise OSError(str(cause)) from None


def _style(layer: str) -> str:
    """Return a layer's style as QML. The worst places of buildings that pass start hidden."""
    kind, opacity, options = SYMBOLS[layer]
    categories, symbols = [], []
    column, palette = (
        ("population", ZONE_COLOURS) if layer in BY_POPULATION else ("verdict", VERDICT_COLOURS)
    )
    for number, (value, colour) in enumerate(palette.items()):
        rgb = ",".join(str(byte) for byte in bytes.fromhex(colour[1:]))
        is_quiet = value == "PASS" and kind == "fill"
        shown = str((layer, value) != ("worst_places", "PASS")).lower()
        categories.append(
            tag(
                "category", value=value, label=say(f"{column}.{value}"), symbol=number, render=shown
            )
        )
        colours = {
            "color": f"{rgb},{opacity // 3 if is_quiet else opacity}",
            "line_color": f"{rgb},255",
            "outline_color": f"{rgb},{90 if is_quiet else 255}",
        }
        own = "".join(tag("prop", k=name, v=value) for name, value in (colours | options).items())
        drawn = tag(
            "layer",
            own,
            class_=f"Simple{kind.title()}",
            pass_=number + 1 if layer in BY_POPULATION else len(palette) - number,
        )
        symbols.append(tag("symbol", drawn, type=kind, name=number, alpha=1))
    parts = tag("categories", "".join(categories)) + tag("symbols", "".join(symbols))
    renderer = tag("renderer-v2", parts, type="categorizedSymbol", attr=column, symbollevels=1)
    return tag("qgis", renderer, version="3.22.0", styleCategories="Symbology")
