"""Read GeoPackage, Shapefile, FlatGeobuf and KML with GDAL, as a sheet for each layer.

GDAL reads a private copy, under a name that says its format. So it can neither change the user's
files nor be led by their names or contents to open anything else.
"""

import re
import sqlite3
import tempfile
import warnings
import zipfile
from contextlib import closing
from pathlib import Path, PurePosixPath
from typing import Any
from xml.etree import ElementTree

import polars as pl

from mainlobe.inventory.opening.formats import encodings, frames
from mainlobe.inventory.structures.sheet import Sheet, check_size
from mainlobe.inventory.vocabulary import crs, profile
from mainlobe.inventory.vocabulary.fields import data, fields
from mainlobe.support.messages import error

STARTS = {"gpkg": b"SQLite format 3\0", "shp": b"\0\0\x27\x0a", "fgb": b"fgb\x03"}
_KML = rb"(?:\xef\xbb\xbf)?\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*<(?:\w+:)?kml[\s>]"
# These files beside a Shapefile hold its index, its attributes, its system and its encoding.
SIDE_ENDINGS = ("shx", "dbf", "prj", "cpg")
# While a GeoPackage is open in another program, its latest changes are in one of these beside it.
JOURNALS = ("-wal", "-journal")
# GDAL gives every placemark these attributes, which are about how it is drawn.
KML_STYLING = (
    "timestamp", "begin", "end", "altitudeMode", "tessellate", "extrude", "visibility", "drawOrder",
    "icon",
)  # fmt: skip
LONGEST_HEADER = 10
# No unit is lost with the end of these fields' names, as metres are taken in any case.
MAY_BE_CUT = ("roof_access", "ground_elevation", "floor_height", "top_above_sea")
BYTES_AS_THEY_ARE = "ISO-8859-1"


def kind_of(content: bytes) -> str | None:
    """Return the usual ending of a file that starts like this, if it is one that GDAL reads."""
    if re.match(_KML, content[:4000], re.DOTALL):
        return None if b"<OGRVRT" in content[:20_000] else "kml"
    return next((ending for ending, start in STARTS.items() if content.startswith(start)), None)


def side_files(path: Path, kind: str | None) -> dict[str, Path]:
    """Return the other files of a Shapefile or a GeoPackage, by their endings."""
    named = [(e, path.with_suffix(f".{own}")) for e in SIDE_ENDINGS for own in (e.upper(), e)]
    journals = [(f"gpkg{end}", path.with_name(path.name + end)) for end in JOURNALS]
    sides = {"shp": named, "gpkg": journals}.get(kind or "", [])
    return {ending: beside for ending, beside in sides if beside.is_file()}


def members_of(archive: zipfile.ZipFile) -> list[str]:
    """Return the members of a zip file whose endings are those of layers."""
    return [
        member
        for member in archive.namelist()
        if PurePosixPath(member).suffix[1:].lower() in (*STARTS, "kml", "geojson", "geojsonl")
        if not PurePosixPath(member).name.startswith(".")
    ]


def side_members(archive: zipfile.ZipFile, member: str) -> dict[str, bytes]:
    """Return the contents of a zipped layer's other files, by their endings."""
    names = {name.lower(): name for name in archive.namelist()}
    named = {ending: f"{member[:-3]}{ending}".lower() for ending in SIDE_ENDINGS}
    named |= {f"gpkg{end}": f"{member}{end}".lower() for end in JOURNALS}
    return {ending: archive.read(names[name]) for ending, name in named.items() if name in names}


def read(file: str, content: bytes, sides: dict[str, bytes], encoding: str | None) -> list[Sheet]:
    """Return a sheet for each layer that has shapes. `sides` holds the layer's other files."""
    import pyogrio

    kind = kind_of(content)
    with tempfile.TemporaryDirectory(prefix="mainlobe-") as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # GDAL warns of what `footprints` mends or reports.
        path = Path(folder, f"layer.{kind}")
        path.write_bytes(content)
        for ending, own in sides.items():
            path.with_suffix(f".{ending}").write_bytes(own)
        pyogrio.set_gdal_config_options({"SHAPE_RESTORE_SHX": "shx" not in sides})
        # A table of attributes that names no encoding is read as bytes, and guessed as text is.
        undeclared = kind == "shp" and bool(encoding or "cpg" not in sides)
        try:
            if kind == "gpkg":
                _forget_counts(path)
            layers = [name for name, shape in pyogrio.list_layers(path) if shape]
            sheets = [_layer(file, path, name, undeclared, encoding) for name in layers]
        except (RuntimeError, sqlite3.Error) as cause:
            said = str(cause).replace(str(path), file).replace(folder, "").split(";")[0]
            raise error("damaged-map", file=file, cause=said[:100]) from None
    for name, sheet in zip(layers, sheets, strict=True):
        sheet.name = name if len(layers) > 1 else None
    if kind == "shp" and sheets and sheets[0].cells.height - 1 != _records(content):
        raise error("shapefile-parts", file=file)
    found = sum(sheet.cells.height - 1 for sheet in sheets)
    if kind == "kml" and (count := _placemarks(content)) > found:
        raise error("lost-features", file=file, count=count, found=found)
    if not (filled := [sheet for sheet in sheets if sheet.cells.height > 1]):
        raise error("no-features", file=file)
    return filled


def _forget_counts(path: Path) -> None:
    """Have GDAL count a GeoPackage's features. It would stop at a stored count that is stale."""
    with closing(sqlite3.connect(path)) as copy:
        copy.execute("DROP TABLE IF EXISTS gpkg_ogr_contents")


def _placemarks(kml: bytes) -> int:
    return sum(1 for _ in ElementTree.fromstring(kml).iterfind(".//{*}Placemark"))


def _records(shp: bytes) -> int:
    """Count a Shapefile's shapes. GDAL stops in silence where a shorter index or table ends."""
    count, place = 0, 100
    while place < max(len(shp), 2 * int.from_bytes(shp[24:28])):
        count, place = count + 1, place + 8 + 2 * int.from_bytes(shp[place + 4 : place + 8])
        if place > len(shp):
            return -1
    return count


def _layer(file: str, path: Path, layer: str, undeclared: bool, encoding: str | None) -> Sheet:
    import pyogrio

    facts = pyogrio.read_info(path, layer)
    check_size(file, facts["features"], len(facts["fields"]))
    about, numbers, shapes, values = pyogrio.raw.read(
        path, layer, BYTES_AS_THEY_ARE if undeclared else None, force_2d=True, return_fids=True,
        datetime_as_string=True,
    )  # fmt: skip
    if len(shapes) < facts["features"] and path.suffix != ".shp":
        raise error("lost-features", file=file, count=facts["features"], found=len(shapes))
    columns = [_column(name, own) for name, own in zip(about["fields"], values, strict=True)]
    if path.suffix == ".shp":
        columns = [column.alias(_uncut(column.name)) for column in columns]
    if path.suffix == ".kml":
        columns = [column for column in columns if column.name not in KML_STYLING]
    if path.suffix == ".gpkg" and facts["fid_column"] not in about["fields"]:
        columns.append(pl.Series(facts["fid_column"] or "fid", numbers))
    if undeclared:
        columns, encoding = _decoded(columns, encoding)
    sheet = frames.read_layer(
        file, pl.DataFrame(columns), pl.Series(shapes.tolist(), dtype=pl.Binary)
    )
    sheet.crs, sheet.encoding = crs.of_file(about["crs"]), encoding if undeclared else None
    return sheet


def _uncut(header: str) -> str:
    """Return the one known header that a Shapefile would have cut to this one, or else this one."""
    known = data("layers")
    names = {tag for tags in known["tags"].values() for tag in tags}
    names |= {*known["roof_floors"], *known["not_the_top"], *profile.shipped()["3dbag"].needs}
    names |= {fields()[name].column for name in MAY_BE_CUT}
    fitting = [name for name in names if name[:LONGEST_HEADER] == header.lower() != name]
    return fitting[0] if len(fitting) == 1 else header


def _column(name: str, values: Any) -> pl.Series:
    if values.dtype == object:
        return pl.Series(name, [v if v is None else str(v) for v in values], pl.String)
    return pl.Series(name, values, nan_to_null=True)


def _decoded(columns: list[pl.Series], encoding: str | None) -> tuple[list[pl.Series], str | None]:
    """Decode the headers and cells that were read as bytes, and return their encoding too."""
    texts = pl.concat(
        [pl.Series([c.name for c in columns], dtype=pl.String)]
        + [column for column in columns if column.dtype == pl.String]
    )
    foreign = texts.filter(texts.str.contains(r"[^\x00-\x7f]")).unique(maintain_order=True)
    if foreign.is_empty():
        return columns, None
    raw = [text.encode(BYTES_AS_THEY_ARE) for text in foreign]
    encoding = encodings.encoding_of(b"\n".join(raw), encoding)
    # A cell of fixed width may end in the middle of a character.
    meant = dict(zip(foreign, (each.decode(encoding, "ignore") for each in raw), strict=True))
    columns = [c.replace(meant) if c.dtype == pl.String else c for c in columns]
    return [column.alias(meant.get(column.name, column.name)) for column in columns], encoding
