"""Read GeoJSON as a table, with a column for each property and the geometry as `footprint`."""

import json
import re
from typing import Any

import polars as pl

from mainlobe.inventory.opening.formats import frames
from mainlobe.inventory.structures.sheet import Sheet, check_size
from mainlobe.support.messages import error


def read(file: str, text: str) -> Sheet:
    """Read the features as rows. The first is row 2, as if it stood under a row of headers."""
    document = json.loads(text)
    if document.get("type") not in ("FeatureCollection", "Feature"):
        raise error("wrong-kind", file=file)
    rows = [_row(feature) for feature in document.get("features", [document])]
    names = list(dict.fromkeys(name for row in rows for name in row))
    check_size(file, len(rows), len(names))
    named = ((document.get("crs") or {}).get("properties") or {}).get("name", "")
    sheet = frames.read_frame(file, pl.DataFrame(rows, schema=dict.fromkeys(names, pl.String)))
    if code := re.search(r"EPSG\D*(\d+)$", named):
        sheet.crs = f"EPSG:{code[1]}"
    return sheet


def _row(feature: dict[str, Any]) -> dict[str, str | None]:
    cells = {"id": feature.get("id")} | (feature.get("properties") or {})
    cells["footprint"] = feature.get("geometry")
    return {
        name: value if value is None or isinstance(value, str) else json.dumps(value)
        for name, value in cells.items()
    }
