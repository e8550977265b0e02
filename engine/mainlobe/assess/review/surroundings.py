"""Find what a stored run has at and near one place: a building, stations and readings."""

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.frames.common import POSITION as POSITION_COLUMNS
from mainlobe.frames.declaration import no_rows, schema_of
from mainlobe.frames.inventory import Points
from mainlobe.frames.review import NearPoints, NearStations
from mainlobe.inventory.cells.crs_conversion import to_wgs84
from mainlobe.inventory.structures.inventory import LazyInventory
from mainlobe.inventory.vocabulary import crs
from mainlobe.physics import outlines
from mainlobe.physics.geometry import POSITION, Ground, Vector, bearing_deg, ground_columns
from mainlobe.support.messages import error

Position = dict[str, float | None]  # It has the columns of a position.
# A place this far from all that the run lists is a slip, such as two coordinates swapped.
FARTHEST_M = 20_000
READINGS_WITHIN_M, WIDEST_BUILDING_M = 100, 1_000
DISTANCE = pl.col("distance_m")


def position_of(typed: Position, system: str | None, findings: Findings) -> Position:
    """Return a typed pair of coordinates in the form that the run's positions have."""
    given = {name: value for name, value in typed.items() if value is not None}
    in_degrees = given.keys() == {"latitude", "longitude"}
    if not (in_degrees or given.keys() == {"x_m", "y_m"}):
        raise error("no-place")
    east, north = (
        given[name] for name in (("longitude", "latitude") if in_degrees else ("x_m", "y_m"))
    )
    systems = {table.crs for record in findings.run.inputs for table in record.tables}
    on_earth = bool(_all_places(findings).select(pl.col("latitude").count()).collect().item())
    # China's maps shift degrees by hundreds of metres, so the user must say which these are.
    if (
        in_degrees
        and not system
        and (shifted := [own for own in crs.OFFSET_SYSTEMS if own in systems])
    ):
        raise error("which-degrees", name=crs.title(shifted[0]))
    name = crs.canonical(system) if system else crs.WGS84 if in_degrees else crs.PLANE
    is_metric = name == crs.PLANE or crs.is_projected(name)
    if in_degrees == is_metric or on_earth == (name == crs.PLANE):
        raise error("position-in-degrees" if on_earth else "position-in-metres")
    found: Position = {"x_m": east, "y_m": north}
    if on_earth:
        places = pl.DataFrame({"east": [float(east)], "north": [float(north)]})
        found = dict(
            zip(("longitude", "latitude"), to_wgs84(places, name, True).row(0), strict=True)
        )
    position = dict.fromkeys(POSITION) | found
    nearest = _seen_from(position, _all_places(findings)).select(DISTANCE.min()).collect().item()
    is_on_globe = not in_degrees or (abs(north) <= 90 and abs(east) <= 180)
    if None in found.values() or not (
        is_on_globe and nearest is not None and nearest <= FARTHEST_M
    ):
        raise error("far-from-the-run", km=FARTHEST_M // 1000)
    return position


def building_at(position: Position, whole: LazyInventory, floor_height_m: float) -> int | None:
    """Return the listed building whose outline holds a position. Of several, it is the tallest."""
    built = whole.frames["points"].filter(
        pl.col("outline").is_not_null(), pl.col("problem").is_null()
    )
    near = _seen_from(position, built).filter(DISTANCE <= WIDEST_BUILDING_M).collect()
    if near.is_empty():
        return None
    volumes = outlines.volumes_of(near.with_columns(top_m=outlines.top_m(floor_height_m)))
    here = _frame(position).select(*ground_columns()[:3], mast=pl.lit(0, pl.UInt32))
    holding = volumes[outlines.standing_on(here, volumes, 0)["anchor"]]
    return next(iter(holding.sort(-pl.col("top_m"), "point")["point"]), None)


def stations_near(place: Points, findings: Findings, whole: LazyInventory) -> NearStations:
    """Return every built station with a known distance from a point, the nearest first."""
    if place["has_position"][0]:
        masts = whole.frames["antennas"].filter(~pl.col("is_absent")).select("station", *POSITION)
        unlisted = findings.frames["stations"].with_row_index("station").filter(antenna_rows=0)
        every = pl.concat([masts, unlisted.select("station", *POSITION)]).unique()
        found = _seen_from(place.select(POSITION).row(0, named=True), every).collect()
    else:
        named = findings.frames["stations"].with_row_index("station")
        named = named.filter(antenna_rows=0, station_id=pl.lit(place["station_id"][0], pl.String))
        tied = whole.frames["ties"].filter(point=place["point"][0])
        found = pl.concat(own.select("station") for own in (tied, named)).collect()
        found = found.with_columns(
            distance_m=pl.lit(place["distance_m"][0], pl.Float64),
            bearing_deg=(pl.lit(place["bearing_deg"][0], pl.Float64) + 180) % 360,
        )
    found = found.select(no_rows(NearStations).columns).sort("distance_m", "station", "bearing_deg")
    return found.unique("station", keep="first", maintain_order=True)


def measured_near(place: Points, whole: LazyInventory) -> NearPoints:
    """Return the points that have readings: the place itself, and those close to it."""
    read = whole.frames["points"].join(whole.frames["readings"], on="point", how="semi")
    found = [read.filter(point=place["point"][0]).select("point", distance_m=0.0)]
    if place["has_position"][0]:
        near = _seen_from(
            place.select(POSITION).row(0, named=True), read.select("point", *POSITION)
        )
        found.append(near.filter(DISTANCE <= READINGS_WITHIN_M).select("point", "distance_m"))
    return pl.concat(found).group_by("point").min().sort("distance_m", "point").collect()


def _frame(position: Position) -> pl.DataFrame:
    return pl.DataFrame([position], schema_of(POSITION_COLUMNS))


def _all_places(findings: Findings) -> pl.LazyFrame:
    return pl.concat(findings.frames[name].select(POSITION) for name in ("stations", "points"))


def _seen_from(position: Position, rows: pl.LazyFrame) -> pl.LazyFrame:
    """Keep the rows that have a position, with their `distance_m` and `bearing_deg` from one."""
    here = _frame(position).select(ground_columns()).row(0, named=True)
    ground = Ground(
        *(Vector(*(pl.lit(here[f"{p}{a}"]) for a in "xyz")) for p in ("", "east_", "north_"))
    )
    apart = Vector(*ground_columns()[:3]).minus(ground.place)
    return rows.filter(pl.coalesce("latitude", "x_m").is_not_null()).with_columns(
        distance_m=apart.length(),
        bearing_deg=bearing_deg(apart.dot(ground.east), apart.dot(ground.north)),
    )
