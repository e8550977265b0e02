"""Build the tables of zones. `frames.zones` declares their columns."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import polars as pl

from mainlobe.assess.preparation.network import Network
from mainlobe.assess.verdicts.tables import SOURCE
from mainlobe.assess.zones import plans
from mainlobe.assess.zones.populations import People
from mainlobe.assess.zones.scan import polygons_of
from mainlobe.assess.zones.surfaces import Patch, Surfaces
from mainlobe.frames.declaration import names_of, schema_of
from mainlobe.frames.zones import (
    Boxes,
    Cuts,
    DescribedAntennas,
    GroundTable,
    Hosts,
    PowerDownTable,
    RoofTable,
    SurfaceRows,
    ZoneTable,
)
from mainlobe.physics.arrays import groups_of
from mainlobe.physics.geometry import POSITION
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say, section

ANTENNA = ["mast", "antenna"]
FIGURES = ["area_m2", "worst_ratio", "barrier_m", "outline", "barrier"]
POPULATION = pl.col("population")


def zone_table(boxes: Boxes, people: People, sites: pl.Series) -> ZoneTable:
    """Give each antenna of these sites a row. One with no box has blanks, and says why."""
    antennas = antennas_of(people.network).filter(pl.col("site").is_in(sites.implode()))
    own = boxes.drop("site", "height_m", "azimuth_deg")
    note = (
        pl.when(pl.col("front_m").is_null()).then(_note(f"unassessable-{people.name}"))
        .when("is_incomplete").then(_note("neighbour"))
        .when(pl.col("above_m").is_null()).then(_note("no-height"))
    )  # fmt: skip
    rows = antennas.join(own, on=ANTENNA, how="left", maintain_order="left")
    return rows.with_columns(population=pl.lit(people.name), note=note)[names_of(ZoneTable)]


def in_order_of_antennas(tables: list[ZoneTable]) -> ZoneTable:
    """Join the populations' tables, so that the rows of each antenna stand together."""
    rows = pl.concat(each.with_row_index("number") for each in tables)
    return rows.sort("number", "population").drop("number")


def _note(name: str) -> pl.Expr:
    return pl.lit(say(f"zone-note.{name}"))


def antennas_of(network: Network) -> DescribedAntennas:
    """Describe each antenna that is in scope, by its first row that counts."""
    rows = network.rows.with_row_index("row").filter(~pl.col("out_of_scope"))
    frequency = pl.col("frequency_mhz").round(1).unique().sort().cast(pl.String)
    found = (
        rows.sort(~pl.col("counts"), "row")
        .group_by(ANTENNA)
        .agg(
            pl.col("station", "site", "station_id", "operator", "height_m", "azimuth_deg").first(),
            pl.col("antenna_id", "row").min(),
            pl.col("planned").any(),
            frequencies_mhz=frequency.str.strip_suffix(".0").str.join("; "),
        )
        .sort("station", "row")
    )
    found = found.hstack(network.masts.select(*POSITION, site_id="site_name")[found["mast"]])
    return found[names_of(DescribedAntennas)]


def surface_rows(surfaces: Surfaces, patches: list[Patch], key: str) -> SurfaceRows:
    """Add up the patches of each building or site, whose number is in the column `key`."""
    import shapely

    columns = surfaces.around.regions.columns
    first, group = groups_of(columns[key], 0 * columns[key])
    members = np.split(np.array(patches, object), first[1:])[: len(first)]
    shapes = np.empty((2, len(first)), object)
    shapes[0] = [_united(each.zone for each in own) for own in members]
    shapes[1] = [
        shapely.MultiLineString([line for each in own for line in each.barrier.geoms])
        for own in members
    ]
    anchors, on_earth = columns.take(first), surfaces.people.network.masts["latitude"].count() > 0
    # A place that is measured from a station, and a building with no outline, have no area.
    has_area = np.bincount(group, ~shapely.is_empty(surfaces.areas), len(first)) > 0
    is_mapped = (anchors["space"] == 0) & (anchors["own_station"] < 0) & ~shapely.is_empty(shapes)
    mapped = (plans.on_map(each, anchors, on_earth) for each in shapes)
    texts = [shapely.to_wkt(each, rounding_precision=7 if on_earth else 2) for each in mapped]
    outline, barrier = np.where(is_mapped, texts, np.array(None)).tolist()
    found = {
        "number": columns[key].take(first),
        "population": [surfaces.people.name] * len(first),
        "area_m2": np.where(has_area, np.ceil(shapely.area(shapes[0]) * 10) / 10, np.nan),
        "worst_ratio": [max(each.worst_ratio for each in own) for own in members],
        "barrier_m": np.where(has_area, np.ceil(shapely.length(shapes[1]) * 10) / 10, np.nan),
        "outline": outline,
        "barrier": barrier,
        "is_incomplete": np.bincount(group, surfaces.around.is_incomplete, len(first)) > 0,
    }
    rows = pl.DataFrame(found, schema_of(SurfaceRows))
    return rows.with_columns(pl.col("area_m2", "barrier_m").fill_nan(None))


def _united(zones: Iterable[Any]) -> Any:
    import shapely

    first, *others = zones
    return polygons_of(shapely.union_all([first, *others])) if others else first


def _judged(rows: pl.DataFrame, rules: RuleSet) -> pl.DataFrame:
    """Blank the figures that `is_unknown` marks, and add each row's note and its surface's sign."""
    unknown = pl.concat_str(pl.lit("unassessable-"), POPULATION)
    name = (
        pl.when("is_unknown").then(unknown)
        .when(pl.col("worst_ratio").is_null()).then(pl.lit("no-roof-height"))
        .when("is_incomplete").then(pl.lit("neighbour"))
        .when("has_open_height", pl.col("worst_ratio") > 1).then(pl.lit("open-height"))
        .when(pl.col("area_m2").is_null()).then(pl.lit("no-outline"))
    )  # fmt: skip
    rows = rows.with_columns(
        pl.when(~pl.col("is_unknown")).then(pl.col(FIGURES)),
        note=name.replace(section("zone-note")),
    )
    signs: dict[int, str | None] = {}
    own = rows.group_by("number").agg("population", "worst_ratio")
    for number, names, ratios in own.iter_rows():
        if rules.signs and None not in ratios:
            sign = rules.signs.for_ratios(dict(zip(names, ratios, strict=True)))
            signs[number] = sign.name if sign else None
    word = pl.col("number").replace_strict(signs, default=None, return_dtype=pl.String)
    return rows.with_columns(sign=word).sort("number", "population")


def roof_table(
    found: SurfaceRows, points: pl.Series, carried: Hosts, everyone: list[People]
) -> RoofTable:
    """Give each of these points a row for each population, whether or not it could be scanned."""
    prepared = everyone[0].prepared

    def carries(sites: pl.Series) -> pl.Expr:
        roofs = carried.filter(pl.col("site").is_in(sites.implode()))["point"]
        return pl.col("number").is_in(roofs.implode())

    rows = pl.concat(
        points.to_frame("number").with_columns(
            population=pl.lit(people.name),
            is_unknown=carries(people.unknown_sites),
            has_open_height=carries(people.sites_of_open_height),
        )
        for people in everyone
    )
    rows = _judged(
        rows.join(found, on=["number", "population"], how="left"), prepared.criteria.rules
    )
    sites = carried.group_by(number="point").agg(site_id=pl.col("site_name").min())
    rows = rows.join(sites, on="number", how="left", maintain_order="left")
    facts = prepared.points.select("point_id", "name", *SOURCE)[rows["number"]]
    return rows.hstack(facts)[names_of(RoofTable)]


def ground_table(found: SurfaceRows, everyone: list[People]) -> GroundTable:
    """Keep the sites at which some zone lies on the ground."""
    network = everyone[0].network
    is_unknown = pl.any_horizontal(
        (people.name == POPULATION) & pl.col("number").is_in(people.unknown_sites.implode())
        for people in everyone
    )
    rows = found.filter((pl.col("worst_ratio") > 1).any().over("number"))
    area = pl.col("area_m2", "barrier_m").fill_null(0)
    is_open = pl.col("number").is_in(everyone[0].sites_of_open_height.implode())
    rows = rows.with_columns(area, is_unknown=is_unknown, has_open_height=is_open)
    rows = _judged(rows, everyone[0].prepared.criteria.rules)
    firsts = network.masts.unique("site", keep="first").sort("site")[rows["number"]]
    names = network.stations["station_id", "operator"][firsts["station"]]
    return rows.hstack(names).with_columns(site_id=firsts["site_name"])[names_of(GroundTable)]


def power_down_table(cuts: Cuts, people: People) -> PowerDownTable:
    rows = cuts.join(antennas_of(people.network), on=ANTENNA)
    rows = rows.sort("point", "cut_db", "station", "row", descending=[False, True, False, False])
    facts = people.prepared.points.select("point_id", *SOURCE)[rows["point"]]
    return rows.hstack(facts).with_columns(population=pl.lit(people.name))[names_of(PowerDownTable)]
