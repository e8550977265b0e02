"""The field: what each source gives at some places, with every loss. Only this calls the model."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import polars as pl

from mainlobe.assess.criteria import ActiveCheck, Criteria, Figure, LimitTable
from mainlobe.assess.exposure.obstacles import Obstacles
from mainlobe.assess.preparation import conditions
from mainlobe.assess.preparation.network import Network, at_power
from mainlobe.assess.preparation.points import building_loss_db
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.scenario import WORST, Scenario
from mainlobe.frames.exposure import EvaluationPoints, RegionRows
from mainlobe.physics import aperture, body, close, geometry, paths, reach
from mainlobe.physics.arrays import (
    BLOCK_CELLS,
    EVERY,
    Array,
    Arrays,
    Runs,
    as_array,
    filled,
    groups_of,
    highest,
    in_slices,
    length,
    pair,
)
from mainlobe.physics.grid import Grid
from mainlobe.physics.model import OUT_OF_REACH_M
from mainlobe.physics.regions import Regions

# This pairs the indexes of places with the numbers of masts, in the order of both.
Pairs = tuple[Array, Array]
PARTS: dict[Figure, tuple[str, ...]] = {"envelope": ("lobe", "floor"), "main": ("main",)}


@dataclass(frozen=True)
class Exposure:
    """What the sources in range give at some places, or at most anywhere in some regions."""

    field: "Field"
    places: Arrays
    # A row for each `place` and `mast` in range, with the mast's `station`, its `horizontal_m` and
    # `bearing_deg`, and whether it `counts` in binding checks and not only in advisory ones.
    rays: Arrays
    # The same for each `source`, with its `antenna` and its ratios, such as `lobe_0`. A source is a
    # mast that transmits, or each of its antennas if the beams are kept apart by antenna.
    sources: Arrays

    def only(self, is_kept: Array) -> "Exposure":
        """Leave out all rows but those of some places. The places keep their indexes."""
        rays, sources = (own.where(is_kept.take(own["place"])) for own in (self.rays, self.sources))
        return replace(self, rays=rays, sources=sources)


@dataclass(frozen=True)
class Field:
    """The exposure that the network of one scenario gives, as ratios to some limit tables."""

    network: Network
    criteria: Criteria
    tables: Sequence[LimitTable]
    figures: Sequence[Figure]
    obstacles: Obstacles
    masts: Arrays
    beams: Arrays
    sources_of_masts: Runs
    beams_of_sources: Runs
    carriers: Arrays
    by_source: Array  # The carriers' indexes, in the order of the sources.
    carriers_of_sources: Runs
    close_m: Array  # By mast, the greatest of its beams.
    upper_m: Array  # The same for the upper estimate alone, which mostly ends much sooner.

    @classmethod
    def of(cls, prepared: PreparedInventory, scenario: Scenario = WORST) -> "Field":
        return cls.of_network(prepared.network_in(scenario), prepared.criteria)

    @classmethod
    def of_network(cls, network: Network, criteria: Criteria) -> "Field":
        masts, beams = Arrays(network.masts), Arrays(network.beams.table)
        first, source = groups_of(beams["mast"], beams["antenna"])
        carriers, count = Arrays(network.beams.carriers), network.masts.height
        of_carriers = groups_of(carriers["mast"], carriers["antenna"])[1]
        return cls(
            network,
            criteria,
            criteria.limit_tables,
            list(PARTS),
            Obstacles(network, masts),
            masts,
            beams,
            sources_of_masts=Runs.of(beams["mast"].take(first), count),
            beams_of_sources=Runs.of(source, len(first)),
            carriers=carriers,
            by_source=np.argsort(of_carriers, kind="stable"),
            carriers_of_sources=Runs.of(of_carriers, len(first)),
            close_m=highest(beams["close_m"], beams["mast"], count, 0),
            upper_m=highest(carriers["upper_within_m"], carriers["mast"], count, 0),
        )

    def only(self, tables: Iterable[LimitTable], figures: Iterable[Figure] = ()) -> "Field":
        """Return the same field with fewer tables, and perhaps fewer figures, which is quicker."""
        wanted = list({table.name: table for table in tables}.values())
        return replace(self, tables=wanted, figures=sorted(set(figures)) or self.figures)

    def for_checks(self, checks: Iterable[ActiveCheck], figures: Iterable[Figure] = ()) -> "Field":
        return self.only((table for check in checks for table in check.limit_tables), figures)

    def places(self, rows: EvaluationPoints) -> Arrays:
        return Arrays(self._with_traits(rows))

    def regions(self, rows: RegionRows) -> Regions:
        return Regions(self._with_traits(rows))

    def at(self, places: Arrays, pairs: Pairs | None = None) -> Exposure:
        """Return the exposure at these places: from every mast in range, or from some of them."""
        if places.uses("over_terrain_m"):
            ground = self.network.town.elevation_m(places) + places["over_terrain_m"]
            places = Arrays(places, ground_m=filled(ground, places["ground_m"]))
        return self._exposure(places, self.rays(places, pairs))

    def on_rays(self, exposure: Exposure) -> Exposure:
        """Return this field's exposure on the rays of another with the same masts and beams."""
        return self._exposure(exposure.places, exposure.rays)

    def bound(self, regions: Regions) -> Exposure:
        """Return, for each region and source, figures that no place of the region exceeds."""
        rows = regions.columns
        height = filled(rows["top_m"], OUT_OF_REACH_M) - rows["level_m"]
        lifts = {"lift_to_m": filled(rows["lift_to_m"], 0) + filled(height, 0)}
        if rows.uses("over_terrain_m"):  # Such ground may rise or fall by any height.
            relief = OUT_OF_REACH_M * ~np.isnan(rows["over_terrain_m"])
            lowest = filled(rows["lift_from_m"], 0) - relief
            lifts = {"lift_from_m": lowest, "lift_to_m": lifts["lift_to_m"] + relief}
        places = Arrays(rows, **lifts)
        return self._exposure(places, self.rays(places, None, regions))

    def reach(self, factors: pl.Series, free: float) -> pl.Series:
        """Return how far each mast could fail a place, at these factors on the stations' power.

        `free` is the share of a limit that the other stations leave to it in a sum.
        """
        masts = self.network.masts
        widest = pl.max_horizontal(
            reach.lengthened_m(pl.col(check.own_distance), pl.lit(1 if check.is_own else 1 / free))
            for check in self.criteria.exposure_checks
        )
        farthest = reach.lengthened_m(widest, pl.lit(factors.gather(masts["station"])))
        # An idle station is 0 times infinity.
        return masts.select(farthest.fill_nan(0)).to_series()

    def at_best_sizes(self) -> "Field":
        """Return the same field, with nothing but the open sizes at their most favourable."""
        return replace(self, carriers=aperture.at_best_size(self.carriers))

    def at_power(self, factors: Array) -> "Field":
        """Return the field with each antenna row's power multiplied. No mast reaches farther."""
        network = at_power(self.network, factors, self.criteria)
        beams = Arrays(network.beams.table), Arrays(network.beams.carriers)
        return replace(self, network=network, beams=beams[0], carriers=beams[1])

    def of_stations(self, is_wanted: Array) -> "Field":
        """Return the field in which only the masts of some stations are looked for."""
        masts = self.network.masts.filter(is_wanted.take(self.masts["station"]))
        return replace(
            self, network=replace(self.network, grid=Grid(masts, "mast", pl.col("search_m")))
        )

    def reaching(self, distance_m: pl.Series) -> "Field":
        """Return the field of the masts that reach farther than they count, as far as they do."""
        masts = self.network.masts.with_columns(search_m=distance_m)
        growing = masts.filter(pl.col("search_m") > pl.col("reach_m"))
        network = replace(self.network, masts=masts, grid=Grid(growing, "mast", pl.col("search_m")))
        return replace(self, network=network, masts=Arrays(masts))

    def round(self, bound: Exposure) -> "Field":
        """Return the same field, having found once what may block a ray to these regions."""
        if not self.network.scenario.blocking:
            return self
        return replace(self, obstacles=self.obstacles.before(bound.rays))

    @np.errstate(all="ignore")
    def rays(
        self, places: Arrays, pairs: Pairs | None = None, regions: Regions | None = None
    ) -> Arrays:
        """Return the geometry of the pairs that are within their masts' reach."""
        place, mast = self._candidates(places, regions) if pairs is None else pairs
        here, there = places.take(place), self.masts.take(mast)
        offset = geometry.offset_m(there, here)
        middle = length(length(*offset[:2]), offset[2]) if offset[2].any() else length(*offset[:2])
        is_near = self._is_within(here, there, middle - (here["extent_m"] if regions else 0))
        if not is_near.all():
            kept = np.flatnonzero(is_near)
            place, mast, middle, *offset = (a.take(kept) for a in (place, mast, middle, *offset))
            here, there = places.take(place), self.masts.take(mast)
        east, north = geometry.east_north_m(offset, there)
        seen: dict[str, Any] = {"horizontal_m": middle, "farthest_m": middle, "slack_deg": 0.0}
        if regions:
            seen = regions.seen_from(place, there, middle)._asdict()
        if places.uses("own_drop_m"):  # It says nothing of other stations than its own.
            is_own = there["stands_for"] == here["own_station"]
            seen["own_drop_m"] = np.where(is_own, here["own_drop_m"], np.nan)
        rays = Arrays(
            here, place=place, mast=mast, station=there["station"], ray_e=east, ray_n=north,
            bearing_deg=geometry.bearing_deg(east, north), is_whole=regions is not None,
            counts=self._is_within(here, there, seen["horizontal_m"], "reach_m"), **seen,
        )  # fmt: skip
        if regions:
            rays = rays.where(self._is_within(here, there, rays["horizontal_m"]))
        return self.obstacles.on(rays)

    @np.errstate(all="ignore")
    def terms(
        self, rays: Arrays, table: LimitTable | None = None, is_wanted: Array | None = None
    ) -> Arrays:
        """Return a row for each carrier of these rays' masts, with the steps of its calculation.

        It has the columns of the ray and of the carrier's `row`, its `paths.Paths`, its ratios,
        and the `paths.Losses` of one table. `is_wanted` chooses among the network's rows.
        """
        carriers = self.carriers
        if is_wanted is not None:
            carriers = carriers.where(is_wanted.take(carriers["row"]))
        index, carrier = Runs.of(carriers["mast"], self.network.masts.height).rows_of(rays["mast"])
        ray, beam = rays.take(index), carriers.take(carrier)
        traced = self._trace(ray, beam)
        steps = self._close_losses(traced, ray, beam, table)._asdict() if table else {}
        steps |= dict(self._of_carriers(traced, ray, beam))
        own = {
            name: beam[name] for name in ("row", "has_pattern", "height_m", "ground_elevation_m")
        }
        own["is_close"] = close.is_in_reach(traced, beam)
        return Arrays(ray, ray=index, **own, **traced._asdict(), **steps)

    @np.errstate(all="ignore")
    def _exposure(self, places: Arrays, rays: Arrays) -> Exposure:
        index, source = self.sources_of_masts.rows_of(rays["mast"])
        sources = rays if np.array_equal(index, np.arange(len(rays["mast"]))) else rays.take(index)
        sums = {name: np.empty(len(source)) for _, _, name in self._columns()}
        is_close = self._needs_carriers(sources)
        near, far = np.flatnonzero(is_close), np.flatnonzero(~is_close)
        for chosen, block, counts in self.beams_of_sources.in_blocks(source.take(far)):
            own = far.take(chosen)
            ray, beam = sources.take(own), self.beams.take(block)
            losses_of = partial(self._far_losses, self._trace(ray, beam), ray, beam)
            for table, part, name, share in self._shares(losses_of):
                share = share if counts is EVERY else share * counts
                sums[name][own] = np.einsum("bs,bs->s", _at_1_m(beam, table, part), share)
        cost = self.carriers_of_sources.count.take(source.take(near))
        for own in (near[some] for some in in_slices(cost, BLOCK_CELLS // 4) if len(near)):
            index, carrier = self.carriers_of_sources.rows_of(source.take(own))
            ray, beam = (
                sources.take(own.take(index)),
                self.carriers.take(self.by_source.take(carrier)),
            )
            for name, ratios in self._of_carriers(self._trace(ray, beam), ray, beam):
                sums[name][own] = np.bincount(index, ratios)
        antenna = self.beams["antenna"].take(self.beams_of_sources.first.take(source))
        return Exposure(self, places, rays, Arrays(sources, source=source, antenna=antenna, **sums))

    def _columns(self) -> Iterator[tuple[LimitTable, str, str]]:
        """Yield each table with each part of its figures, and the name of that part's column."""
        for table in self.tables:
            for part in (part for figure in self.figures for part in PARTS[figure]):
                if part != "main" or table is not self.criteria.density:  # No result needs that.
                    yield table, part, getattr(table, part)

    def is_close(self, rays: Arrays) -> Array:
        """Return whether an antenna's size or a person's height may matter on each ray."""
        matters = any(table.body or table.method.has_apertures for table in self.tables)
        return rays["horizontal_m"] < self.close_m.take(rays["mast"]) * matters

    def _needs_carriers(self, rays: Arrays) -> Array:
        """Return whether the figures that are wanted differ from the far field's on each ray."""
        if "main" in self.figures or any(table.body for table in self.tables):
            return self.is_close(rays)
        matters = any(table.method.has_apertures for table in self.tables)
        return rays["horizontal_m"] < self.upper_m.take(rays["mast"]) * matters

    def _trace(self, ray: Arrays, beam: Arrays) -> paths.Paths:
        return paths.trace(ray, beam, self.network.beams.cuts_db, **self._end(ray))

    def _shares(
        self, losses_of: Callable[[LimitTable], paths.Losses]
    ) -> Iterator[tuple[LimitTable, str, str, Array]]:
        """Yield each column with the share of the beams' figures at one metre that arrives."""
        method, losses, shares = None, None, dict[str, Array]()
        for table, part, name in self._columns():
            if losses is None or table.method is not method:
                method, losses, shares = table.method, losses_of(table), {}
            if part not in shares:
                shares[part] = losses.share_of_1_m(part)
            yield table, part, name, shares[part]

    def _of_carriers(
        self, traced: paths.Paths, ray: Arrays, beam: Arrays
    ) -> Iterator[tuple[str, Array]]:
        """Yield each column's name and ratios, with the apertures and over a person's body."""
        people: dict[int, body.People] = {}
        for table, part, name, share in self._shares(
            partial(self._close_losses, traced, ray, beam)
        ):
            if table.body:
                if (key := id(table.method)) not in people:
                    people[key] = body.People(
                        ray, beam, traced, partial(self._on_body, table, beam)
                    )
                share = people[key].share(table.body, part, share)
            yield name, _at_1_m(beam, table, part) * share

    def _far_losses(
        self, traced: paths.Paths, ray: Arrays, beam: Arrays, table: LimitTable
    ) -> paths.Losses:
        wall_db = ray[f"wall_db_{table.name}"] if table.method.building_loss_db else np.zeros(())
        return paths.losses(traced, ray, beam, table.method, wall_db, **self._end(ray))

    def _close_losses(
        self, traced: paths.Paths, ray: Arrays, beam: Arrays, table: LimitTable
    ) -> paths.Losses:
        far = self._far_losses(traced, ray, beam, table)
        if not table.method.has_apertures:
            return far
        with_lower = "main" in self.figures
        return close.losses(far, traced, ray, beam, table.method, with_lower, **self._end(ray))

    def _on_body(
        self, table: LimitTable, beams: Arrays, rows: Array, ray: Arrays, with_upper: bool
    ) -> paths.Losses:
        """Return the losses from some beams to several heights on each of their rays."""
        beam = beams.take(rows)
        traced = self._trace(ray, beam)
        far = self._far_losses(traced, ray, beam, table)
        if not table.method.has_apertures:
            return far
        own = Arrays(**traced._asdict(), **far._asdict())
        found = close.Estimates(own, ray, beam, table.method, **self._end(ray))
        if not with_upper:
            return far._replace(whole_db=found.lower_db())
        return far._replace(**found.both() if "main" in self.figures else found.upper())

    def _end(self, rays: Arrays) -> dict[str, bool]:
        """Say which end of the open values is taken. A bound always takes the worst."""
        return {"favourable": self.network.scenario.is_favourable and not rays.uses("is_whole")}

    def _with_traits(self, rows: pl.DataFrame) -> pl.DataFrame:
        """Add each place's wall loss, and whether the checks that depend on places hold there."""
        traits = {
            f"wall_db_{table.name}": building_loss_db(table)
            for table in self.criteria.limit_tables
            if table.method.building_loss_db
        } | {c.holds_there: conditions.at_point(c) for c in self.criteria.checks if c.is_on_points}
        return rows.with_columns(**traits) if traits else rows

    def _candidates(self, places: Arrays, regions: Regions | None) -> Pairs:
        """Pair each place with the masts that may reach it, or that count at any distance."""
        place, mast = self.network.grid.pairs(places, places["extent_m"] if regions else None)
        for column, of_masts in (("own_site", "site"), ("subject", "station")):
            if places.uses(column):
                tied, own = self.masts_of(of_masts, places[column])
                both = np.union1d(pair(place, mast), pair(tied, own))
                place, mast = both >> 32, both & (2**32 - 1)
        return self.as_tried(places, place, mast)

    def as_tried(self, places: Arrays, place: Array, mast: Array) -> Pairs:
        """Of some pairs, keep a place's own `variant` of a station, and the real other stations."""
        if not places.uses("variant"):
            return place, mast
        variant, there = places["variant"].take(place), self.masts.take(mast)
        replaced = as_array(self.network.stations["stands_for"]).take(variant)
        is_real = (there["station"] == there["stands_for"]) & (there["station"] != replaced)
        is_kept = is_real | (there["station"] == variant)
        return place[is_kept], mast[is_kept]

    def masts_of(self, column: str, numbers: Array) -> Pairs:
        """Pair the index of each number of a `station` or a `site` with each of its masts."""
        owners = self.masts[column]
        order, given = np.argsort(owners, kind="stable"), np.flatnonzero(numbers >= 0)
        index, row = Runs.of(owners, numbers.max(initial=0) + 1).rows_of(numbers.take(given))
        return given.take(index), order.take(row)

    def counts_anywhere(self, rays: Arrays) -> Array:
        """Return whether each ray's mast counts at its place however far that is."""
        return self._is_within(
            rays, self.masts.take(rays["mast"]), np.full(len(rays["mast"]), np.inf)
        )

    def _is_within(
        self, here: Arrays, there: Arrays, distance_m: Array, limit: str = "search_m"
    ) -> Array:
        is_within = distance_m <= there[limit] * (1 + 1e-9)
        for column, of_masts in (("own_site", "site"), ("subject", "station")):
            if here.uses(column):
                is_within |= here[column] == there[of_masts]
        return is_within


def _at_1_m(beam: Arrays, table: LimitTable, part: str) -> Array:
    return beam[table.floor if part == "floor" else table.lobe]
