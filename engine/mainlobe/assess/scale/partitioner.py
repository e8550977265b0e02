"""Cut a large inventory into partitions, and find the neighbours that each one depends on.

A station's verdict depends on the points that it can reach. Their verdicts depend on every station
that can reach them. Both sets are found on a grid of small cubes and with a wide margin, so that a
partition gives exactly the same results as the whole inventory.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import polars as pl

from mainlobe.assess.criteria import WIDE_SCOPES, Criteria
from mainlobe.assess.cut_off import BEYOND_M
from mainlobe.assess.preparation import antennas
from mainlobe.assess.preparation.masts import find_masts
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.unplaced import IS_LOST, unknown_reach_m
from mainlobe.inventory.structures.inventory import LazyInventory, planned_stations
from mainlobe.physics import reach
from mainlobe.physics.geometry import POSITION, Vector, ground_columns
from mainlobe.physics.grid import EVERYWHERE_M, Grid
from mainlobe.physics.model import antenna_height_m
from mainlobe.physics.outlines import RADIUS
from mainlobe.rules.thresholds import goes_by_distance

CUBE_M = 400
# No place is farther than this from its cube's middle.
SLACK_M = CUBE_M * 3**0.5 / 2
AXES = ["space", "x", "y", "z"]
MIDDLE = [(pl.col(axis) / CUBE_M).round() * CUBE_M for axis in "xyz"]
REACH = pl.col("reach_m")


@dataclass(frozen=True)
class Members:
    """The numbers of some stations and of some points."""

    stations: pl.Series
    points: pl.Series

    def without(self, other: "Members") -> "Members":
        kept = ~self.stations.is_in(other.stations.implode())
        return Members(self.stations.filter(kept), self.points)


class Partitioner:
    """An index of where an inventory's masts and points are, and of how far each reaches."""

    def __init__(self, lazy_inventory: LazyInventory, criteria: Criteria) -> None:
        self.ties = lazy_inventory.frames["ties"].collect()
        self.named = (
            lazy_inventory.frames["readings"].select("point", "station").drop_nulls().collect()
        )
        masts, spots = _masts(lazy_inventory, criteria), _spots(lazy_inventory)
        tied = (
            spots.filter("relative")
            .join(self.ties, on="point")
            .join(masts, on="station", suffix="_mast")
        )
        spots = pl.concat(
            [
                spots.filter(~pl.col("relative")).select("point", REACH, *AXES),
                tied.select("point", REACH, *(pl.col(f"{axis}_mast").alias(axis) for axis in AXES)),
            ]
        )
        self.cubes = (
            pl.concat(rows.select(AXES).unique() for rows in (masts, spots))
            .unique()
            .sort(AXES)
            .with_row_index("cube")
        )
        self.masts, self.spots = (
            rows.join(self.cubes, on=AXES).drop(AXES) for rows in (masts, spots)
        )
        self.of_masts, self.of_spots = (
            _Discs(self._discs(rows)) for rows in (self.masts, self.spots)
        )
        self.count = lazy_inventory.frames["points"].select(pl.len()).collect().item()
        self.has_outlines = bool(
            lazy_inventory.frames["points"]
            .select(pl.col("solid") & pl.col("outline").is_not_null())
            .select(pl.first().any())
            .collect()
            .item()
        )
        self.planned = planned_stations(
            lazy_inventory.frames["antennas"], lazy_inventory.frames["outgoing"]
        )
        self.representatives = _representatives(lazy_inventory, self.planned)
        rules = criteria.rules
        near = [condition.near.within_m for condition in rules.conditions if condition.near]
        near += [rules.method.radius_m for rule in rules.reliefs if goes_by_distance(rule)]
        self.near_m = max(near, default=0)

    def _discs(self, rows: pl.DataFrame) -> pl.DataFrame:
        discs = rows.group_by("cube").agg(REACH.max() + SLACK_M)
        return discs.join(self.cubes, on="cube")

    def partitions(self, most_rows: int) -> Iterator[Members]:
        """Yield what each partition owns. Every station and every point is in exactly one."""
        homes = {
            "station": self.masts.group_by("station").agg(
                pl.col("cube").min(), pl.col("rows").sum()
            ),
            "point": self.spots.group_by("point").agg(
                pl.col("cube").min(), rows=pl.lit(1, pl.UInt32)
            ),
        }
        weights = (
            pl.concat(home.select("cube", "rows") for home in homes.values()).group_by("cube").sum()
        )
        for part in _halved(weights.join(self.cubes, on="cube"), most_rows):
            yield Members(*(_among(home, "cube", part["cube"])[key] for key, home in homes.items()))
        every = pl.int_range(self.count, dtype=pl.UInt32, eager=True).alias("point").to_frame()
        for nowhere in every.join(self.spots, on="point", how="anti").iter_slices(most_rows):
            yield Members(self.masts["station"].clear(), nowhere["point"])

    def whole_plan(self, most_rows: int) -> Members | None:
        """Return the stations of the plan, if there is one and it needs no more rows than this."""
        if self.planned.is_empty():
            return None
        needed = self.around(plan := Members(self.planned, self.spots["point"].clear()))
        rows = _among(self.masts, "station", needed.stations)["rows"].sum()
        return plan if rows + len(needed.points) <= most_rows else None

    def points_of(self, stations: pl.Series) -> pl.Series:
        """Return every point at which one of these stations may count."""
        masts = _among(self.masts, "station", stations)
        reached = self._points_near(masts.with_columns(REACH.clip(reach.FARTHEST_M)))
        # A point measured from a station counts all of that station's site, however far.
        tied = _among(self.ties, "station", self._with_sites(stations))["point"]
        named = _among(self.named, "station", stations)["point"]
        return pl.concat([reached, tied, named]).unique()

    def around(self, own: Members) -> Members:
        """Return these stations and points together with all that their results depend on."""
        reached = self.points_of(own.stations)
        points = pl.concat([own.points, reached, self.representatives.points]).unique()
        cubes = self.of_masts.touched_by(self._discs(_among(self.spots, "point", points)))
        # A point says whether the masts that are too far away to count would matter together.
        discs = self._discs(_among(self.spots, "point", own.points))
        far = self.of_masts.touched_by(discs.with_columns(REACH + BEYOND_M))
        # A station's zones have its neighbours' exposure too.
        beside = self.of_masts.touched_by(self._discs(_among(self.masts, "station", own.stations)))
        linked = [_among(rows, "point", points)["station"] for rows in (self.ties, self.named)]
        near = _among(self.masts, "cube", pl.concat([cubes, far, beside]))["station"]
        stations = self._with_sites(
            pl.concat([own.stations, near, *linked, self.representatives.stations])
        )
        # Whether a check binds a neighbour may depend on the points near that neighbour, and a
        # building anywhere in its reach may block it.
        if self.near_m or self.has_outlines:
            around = (REACH * self.has_outlines).clip(self.near_m)
            masts = _among(self.masts, "station", stations).with_columns(reach_m=around)
            points = pl.concat([points, self._points_near(masts)]).unique()
            stations = pl.concat([stations, _among(self.ties, "point", points)["station"]]).unique()
        return Members(stations.sort(), points.sort())

    def _with_sites(self, stations: pl.Series) -> pl.Series:
        sites = _among(self.masts, "station", stations)["site"]
        return _among(self.masts, "site", sites)["station"].unique()

    def _points_near(self, masts: pl.DataFrame) -> pl.Series:
        return _among(self.spots, "cube", self.of_spots.touched_by(self._discs(masts)))["point"]


class _Discs:
    """An index of discs. Two discs that touch are less than twice the larger radius apart."""

    def __init__(self, discs: pl.DataFrame) -> None:
        self.discs = discs.with_row_index("disc")
        self.grid = Grid(self.discs, "disc", 2 * REACH)

    def touched_by(self, others: pl.DataFrame) -> pl.Series:
        """Return the `cube` of each disc that one of `others` overlaps."""
        others = others.with_row_index("other")
        larger = others.filter(self.discs["reach_m"].min() < REACH) if self.discs.height else others
        # Most discs are in the same cube as one of the others, and so need no search.
        within = _among(self.discs, "cube", others["cube"])
        searched = ~pl.col("disc").is_in(within["disc"].implode())
        pairs = pl.concat(
            [
                self.grid.candidates(others, "other").filter(searched).select("disc", "other"),
                Grid(larger, "other", 2 * REACH)
                .candidates(self.discs.filter(searched), "disc")
                .select("disc", "other"),
            ]
        )
        theirs = others.select(pl.col("x", "y", "z", "reach_m").name.prefix("other_"))
        apart = Vector.of().minus(Vector.of("other_")).length()
        touched = (
            pairs.lazy()
            .join(self.discs.lazy(), on="disc")
            .join(theirs.with_row_index("other").lazy(), on="other")
            .filter(apart <= REACH + pl.col("other_reach_m"))
            .select(pl.col("cube").unique())
            .collect()
        )
        return pl.concat([within["cube"], touched["cube"]])


def _among(rows: pl.DataFrame, column: str, values: pl.Series) -> pl.DataFrame:
    return rows.filter(pl.col(column).is_in(values.implode()))


def _halved(cubes: pl.DataFrame, most_rows: int) -> Iterator[pl.DataFrame]:
    """Split the cubes across their longest side, until each part has at most `most_rows` rows."""
    rows = int(cubes["rows"].sum())
    if rows <= most_rows or cubes.height == 1:
        yield cubes
        return
    sides = cubes.select(pl.col(AXES).max() - pl.col(AXES).min()).row(0, named=True)
    cubes = cubes.sort(max(sides, key=lambda axis: sides[axis]), "cube")
    partitions = math.ceil(rows / most_rows)
    first = (cubes["rows"].cum_sum() <= rows * (partitions // 2) / partitions).sum()
    cut = min(max(int(first), 1), cubes.height - 1)
    yield from _halved(cubes[:cut], most_rows)
    yield from _halved(cubes[cut:], most_rows)


def _masts(lazy_inventory: LazyInventory, criteria: Criteria) -> pl.DataFrame:
    """Return each mast's station, site and cube, with a `reach_m` that is never too short."""
    relevance = criteria.method.relevance
    least = [
        (
            table,
            check.definition.power_fraction
            * (relevance if check.definition.scope in WIDE_SCOPES else 1),
        )
        for check in criteria.checks
        for table in check.limit_tables
    ]
    strength = pl.max_horizontal(
        pl.max_horizontal(limit_table.lobe, limit_table.floor) / share
        for limit_table, share in [(criteria.main_table, relevance), *least]
    )
    place = ["station", *POSITION, "site_id", "has_position"]
    # A mast must reach far enough both with the plan and without it.
    filed = pl.concat(lazy_inventory.frames[name] for name in ("antennas", "outgoing"))
    if any(table.method.site_factor for table in criteria.limit_tables):
        # A row takes the greatest factor of its site, which is not known yet.
        defaults = [table.method.site_factor for table in criteria.limit_tables]
        most = (
            filed.select(pl.max_horizontal(pl.col("site_factor").max(), *defaults)).collect().item()
        )
        filed = filed.with_columns(site_factor=pl.lit(most, pl.Float64))
    rows = (
        antennas.prepare_lazily(filed, criteria)
        .group_by(place)
        .agg(
            pl.col("station_id", "licensee").min(),
            highest_m=antenna_height_m(highest=True).max(),
            rows=pl.len(),
            strength=strength.fill_nan(None).sum(),
            unknown_m=unknown_reach_m(criteria).max(),
        )
        .collect()
    )
    # Only masts and sites are wanted here, so what tells antennas apart is given any value.
    unknown = dict.fromkeys(("height_m", "azimuth_deg", "ground_elevation_m"), pl.lit(0.0))
    unknown["antenna_id"] = pl.lit("")
    rows = rows.with_columns(
        **unknown, assumed=pl.lit([], pl.List(pl.String)), assessable=True, counts=True
    )
    # How far a mast counts depends on all that stand near it, whatever their sites' ids.
    rows = rows.with_columns(may_join_site=True, joins_site=True)
    rows, masts = find_masts(rows, criteria.method.site_radius_m)
    fixed = [
        criteria.method.radius_m,
        *(
            max(check.definition.within_m or 0, check.definition.setback_m or 0)
            for check in criteria.checks
        ),
    ]
    strength = pl.max_horizontal(pl.col("strength").sum().over(key) for key in ("station", "site"))
    farthest = (1.01 * reach.distance_m(strength)).clip(max(fixed), EVERYWHERE_M)
    farthest = pl.max_horizontal(farthest, "unknown_m")
    if per_height := max(check.definition.setback_per_height or 0 for check in criteria.checks):
        rows = rows.with_columns(pl.col("highest_m").max().over("site"))
        setback = per_height * pl.col("highest_m").max().over("station")
        farthest = pl.max_horizontal(farthest, setback)
    placed = masts.select("space", *MIDDLE)[rows["mast"]]
    return rows.select("station", "site", "rows", reach_m=farthest).hstack(placed)


def _spots(lazy_inventory: LazyInventory) -> pl.DataFrame:
    """Return each point that has a place, with how far it extends from its cube or its station."""
    spread = (
        pl.when("relative")
        .then(pl.coalesce("distance_to_m", "distance_m"))
        .otherwise(RADIUS.fill_null(0))
    )
    return (
        lazy_inventory.frames["points"]
        .filter(pl.col("relative") | pl.col("has_position"))
        .select("point", "relative", *ground_columns()[:3], reach_m=spread)
        .with_columns(*MIDDLE, space=pl.lit(0, pl.UInt32))
        .collect()
    )


def _representatives(lazy_inventory: LazyInventory, planned: pl.Series) -> Members:
    """Choose the rows that every partition needs to answer questions about the whole.

    For example, the result has before-and-after columns if there is a plan. So every partition
    gets one planned station, if there is one.
    """

    def first(name: str, key: str, *traits: pl.Expr) -> pl.Series:
        found = lazy_inventory.frames[name].select(
            pl.col(key).filter(trait).min().alias(str(n)) for n, trait in enumerate(traits)
        )
        return pl.Series(key, found.collect().row(0), dtype=pl.UInt32).drop_nulls()

    def known(*names: str) -> list[pl.Expr]:
        return [pl.col(name).is_not_null() for name in names]

    sound = pl.col("problem").is_null()
    has_length = pl.col("antenna_length_m").is_not_null()
    stations = first(
        "antennas",
        "station",
        pl.col("may_be_anywhere"),
        IS_LOST,
        has_length,
        has_length & sound & ~pl.col("indoor"),
        *known("station", "latitude", "ground_elevation_m"),
    )
    on_lines = lazy_inventory.frames["antennas"].drop_nulls("line_axis").select("station").unique()
    stations = pl.concat([stations, planned.head(1), on_lines.collect().to_series()])
    points = first("points", "point", IS_CALCULATED, *known("point", "ground_elevation_m"))
    return Members(stations, pl.concat([points, first("readings", "point", *known("point"))]))
