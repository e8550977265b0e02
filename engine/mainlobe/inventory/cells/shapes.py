"""Read shapes from WKT, GeoJSON or WKB with shapely, and mend the outlines that are not valid."""

from typing import Any

import polars as pl

from mainlobe.frames.declaration import no_rows, schema_of
from mainlobe.frames.reading import Corners
from mainlobe.support.batches import side_by_side

# These are shapely's numbers for the kinds of shape.
POINT, LINE, POLYGON, MULTIPOLYGON, COLLECTION = 0, 1, 3, 6, 7
POLYGONS = [POLYGON, MULTIPOLYGON]
SLICE_ROWS = 20_000
# GEOS reads collections by recursion, so endless nesting would end the process.
MOST_NESTED = 200
# In WKB a collection starts with a byte order and one of these types, which may have Z, M or flags.
_COLLECTIONS = [
    kind + more for kind in (*range(4, 8), *range(9, 13)) for more in range(0, 4000, 1000)
]
_IN_HEX = "|".join(
    f"01{n.to_bytes(2, 'little').hex()}00[2-9a-f0]0|00[2-9a-f0]000{n:04x}" for n in _COLLECTIONS
)


def read_corners(written: pl.Series) -> Corners:
    """Return the corners of each row whose shape is an outline or a point.

    Each ring ends where it starts. An outer ring runs anticlockwise, and a courtyard clockwise.
    """
    import numpy as np

    def of_slice(start: int) -> pl.DataFrame:
        with np.errstate(invalid="ignore"):  # A corner that is no number is reported later.
            corners = _corners(_parsed(written.slice(start, SLICE_ROWS)))
        return corners.with_columns(pl.col("row") + start)

    # GEOS works outside Python's lock.
    parts = side_by_side(of_slice, range(0, len(written), SLICE_ROWS))
    return pl.concat([no_rows(Corners), *parts], rechunk=True)


def is_nested_too_deep(written: pl.Series) -> pl.Series:
    """Return whether each shape has more collections in it than can be read safely."""
    shape, is_binary = pl.col("shape"), written.dtype == pl.Binary
    # A collection takes nine bytes at the least, so nearly no shape is long enough to need a count.
    size = shape.bin.size() if is_binary else shape.str.len_bytes()
    long = pl.when(size > 9 * MOST_NESTED).then(shape)
    text = long.bin.encode("hex") if is_binary else long
    count = text.str.count_matches(f"(?i)collection|{_IN_HEX}")
    return written.to_frame("shape").select((count > MOST_NESTED).fill_null(False)).to_series()


def valid_shapes(written: pl.Series) -> Any:
    import shapely

    return shapely.make_valid(_parsed(written))


def _parsed(written: pl.Series) -> Any:
    """Return an array of flat shapes, with None for each that cannot be read."""
    import numpy as np
    import shapely

    if written.dtype == pl.Binary:
        return shapely.force_2d(_mending(shapely.from_wkb, written.to_numpy()))
    shapes = np.full(len(written), None)
    for parse, start in (
        (shapely.from_wkt, r"^\s*[A-Za-z]"),
        (shapely.from_geojson, r"^\s*\{"),
        (shapely.from_wkb, r"^0[01][0-9A-Fa-f]+$"),
    ):
        rows = written.str.contains(start).fill_null(False).arg_true()
        texts = written.gather(rows)
        if parse is shapely.from_geojson:
            shapes[rows] = _from_geojson(texts)
        else:
            shapes[rows] = _mending(parse, texts.to_numpy())
    return shapely.force_2d(shapes)


def _mending(parse: Any, written: Any) -> Any:
    """Parse shapes, and close their rings. shapely refuses a whole array for one curve in it."""
    import numpy as np

    try:
        return parse(written, on_invalid="fix")
    except NotImplementedError:
        if len(written) == 1:
            return np.full(1, None)
        return np.concatenate([_mending(parse, half) for half in np.array_split(written, 2)])


def _from_geojson(texts: pl.Series) -> Any:
    """Parse GeoJSON. Python reads what GEOS refuses, such as a ring that is not closed."""
    import json

    import shapely

    shapes = shapely.from_geojson(texts.to_numpy(), on_invalid="ignore")
    flat = texts.str.replace_all(r"\[([^\[\],]+,[^\[\],]+),[^\[\]]+\]", "[$1]")
    for index in shapely.is_missing(shapes).nonzero()[0].tolist():
        try:
            shapes[index] = shapely.geometry.shape(json.loads(flat[index]))
        except (
            shapely.errors.ShapelyError,
            ValueError,
            TypeError,
            LookupError,
            AttributeError,
            RecursionError,
        ):
            continue
    return shapes


def _corners(shapes: Any) -> pl.DataFrame:
    import numpy as np
    import shapely

    coordinates, owners = shapely.get_coordinates(shapes, return_index=True)
    shapes[owners[~np.isfinite(coordinates).all(axis=1)]] = None
    shapes[shapely.is_empty(shapes)] = None
    for index in (~np.isin(shapely.get_type_id(shapes), [-1, POINT, *POLYGONS])).nonzero()[0]:
        shapes[index] = _as_outline(shapes[index])
    outlined = np.isin(shapely.get_type_id(shapes), POLYGONS)
    outlined &= shapely.get_num_coordinates(shapes) > 3
    mended = outlined & ~shapely.is_valid(shapes)
    whole = shapely.make_valid(shapes[mended], method="structure", keep_collapsed=False)
    # An outline with no area is a wall, and is searched as it was drawn.
    shapes[mended] = np.where(shapely.is_empty(whole), shapes[mended], whole)
    rows = (shapely.get_type_id(shapes) == POINT).nonzero()[0]
    coordinates, rings = shapely.get_coordinates(shapes[rows]), np.zeros(len(rows), int)
    if outlined.any():
        _, corners, (ring_ends, *ends) = shapely.to_ragged_array(
            shapely.orient_polygons(shapes[outlined])
        )
        of_ring = outlined.nonzero()[0]
        for own in reversed(ends):  # These count the polygons of each shape, and then their rings.
            of_ring = np.repeat(of_ring, np.diff(own))
        ring = np.repeat(np.arange(len(of_ring)), np.diff(ring_ends))
        rows, rings = np.concatenate([rows, of_ring[ring]]), np.concatenate([rings, ring])
        coordinates = np.concatenate([coordinates, corners])
    columns = [rows, rings, coordinates[:, 0], coordinates[:, 1], mended[rows]]
    return pl.DataFrame(columns, schema=schema_of(Corners), orient="col")


def _as_outline(shape: Any) -> Any:
    """Return the outline that a collection or a closed line draws, or None if a part lies apart."""
    import shapely

    members = shapely.get_parts(shape)
    while (shapely.get_type_id(members) > POLYGON).any():
        members = shapely.get_parts(members)
    areas = [member for member in members if member.geom_type == "Polygon"]
    areas += [
        shapely.Polygon(member)
        for member in members
        if member.geom_type == "LineString" and member.is_closed and len(member.coords) > 3
    ]
    if not areas:
        return members[0] if len(members) == 1 and members[0].geom_type == "Point" else None
    outline = shapely.MultiPolygon(areas)
    # KML often has a point for the label beside each outline.
    return outline if tuple(outline.bounds) == tuple(shape.bounds) else None
