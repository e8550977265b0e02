"""Assess an inventory of any size: whole if it is small, and otherwise in partitions.

A partition owns some stations and points, and also holds every neighbour that they depend on. It is
assessed as an inventory of its own, and only the rows that it owns are kept.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.evaluation import Progress
from mainlobe.assess.open_values.questions import question_table
from mainlobe.assess.run import Extras, assess
from mainlobe.assess.scale.partitioner import Members, Partitioner
from mainlobe.assess.screening import declared, ranking, reported, summaries
from mainlobe.assess.screening.idle_checks import idle_checks
from mainlobe.assess.verdicts.tables import SOURCE, STATION_KEY
from mainlobe.frames.declaration import Extended
from mainlobe.frames.inventory import InventoryFrames
from mainlobe.frames.results import LazyResultTables, Tables
from mainlobe.inventory.structures.inventory import Inventory, LazyInventory
from mainlobe.support.messages import current_language, language

# An inventory of more antenna rows and points than this is split into partitions. Memory grows with
# this number, and not with the size of the inventory.
PARTITION_ROWS = 2_000_000
# A partition owns at most this share of so many rows, as it starts before the memory of the last
# one is returned. Partitions for a cluster are smaller, so that more workers have one.
LOCAL_SHARE, CLUSTER_SHARE = 0.75, 0.1
# A plan gets its caps in one partition of its own, unless that would need more rows than this.
MOST_PLAN_ROWS = 2_000_000
SLICE_ROWS = 500_000
KEYS = {
    "antennas": "station",
    "points": "point",
    "ties": "point",
    "readings": "point",
    "antenna_doubts": "station",
    "point_doubts": "point",
    "outgoing": "station",
    "outgoing_doubts": "station",
}
# Every partition gets the whole of these frames.
SHARED = ("patterns", "terrain")
ORDER = pl.col("order")


@dataclass(frozen=True)
class Partition:
    """All that a worker needs. Rows keep their numbers in the whole, and their `order` there."""

    frames: Extended[InventoryFrames]
    own: Members
    criteria: Criteria
    extras: Extras
    lang: str
    with_caps: bool  # It holds the whole plan, so that the caps of its stations hold together.


# A runner calls `assess_partition` on each partition, and yields the results in any order.
Runner = Callable[[Iterable[Partition]], Iterator[Tables]]


def assess_inventory(
    lazy_inventory: LazyInventory,
    criteria: Criteria,
    extras: Extras,
    progress: Progress | None = None,
    runner: Runner | None = None,
) -> LazyResultTables:
    """Return every result table of a run by its name."""
    if lazy_inventory.rows <= PARTITION_ROWS and runner is None:
        tables = {
            n: t.lazy()
            for n, t in assess(lazy_inventory.collect(), criteria, extras, progress).items()
        }
    else:
        tables = _by_partitions(lazy_inventory, criteria, extras, progress, runner)
    tables = reported.with_reports(tables, lazy_inventory.frames, criteria)
    tables["inspect"] = ranking.to_inspect(
        tables["inspect"].collect(), criteria.rules.inspection, extras.seed
    ).lazy()
    tables["declared"] = declared.understated_first(tables["declared"])
    tables["idle_checks"] = idle_checks(tables.pop("idle_checks"), criteria).lazy()
    waiting = tables.pop("questions")
    filings = [each.file for each in lazy_inventory.inputs if each.lists_antennas]
    tables["summaries"] = summaries.summarise(tables, lazy_inventory.problems, filings).lazy()
    tables["questions"] = question_table(waiting, lazy_inventory.frames, criteria).lazy()
    if lazy_inventory.answered is not None:
        tables["answered"] = lazy_inventory.answered.lazy()
    return tables | {"problems": lazy_inventory.problems.lazy()}


def assess_partition(partition: Partition) -> Extended[Tables]:
    """Return the rows of each table that the partition owns, with their `order` in the whole."""
    antennas, points, readings = (
        partition.frames[name] for name in ("antennas", "points", "readings")
    )
    with language(partition.lang):
        tables = assess(
            renumbered(partition.frames),
            partition.criteria,
            partition.extras,
            with_caps=partition.with_caps,
        )
    stations = tables["stations"].select(*STATION_KEY, order=antennas["station"].unique().sort())
    stations = stations.filter(ORDER.is_in(partition.own.stations.implode()))
    own = pl.col("point").is_in(partition.own.points.implode())
    points = points.select(*SOURCE, "point", order="point")

    def by_key(rows: pl.DataFrame, keys: pl.DataFrame) -> pl.DataFrame:
        return rows.join(keys, on=keys.columns[:-1], nulls_equal=True, maintain_order="left")

    def by_row(rows: pl.DataFrame, inputs: pl.DataFrame, kept: pl.Expr) -> pl.DataFrame:
        return rows.with_columns(inputs["order"]).filter(inputs.select(kept).to_series())

    owned = {}
    for name, rows in tables.items():
        if name == "antennas":
            owned[name] = by_row(
                rows, antennas, pl.col("station").is_in(partition.own.stations.implode())
            )
        elif name in ("points", "measurements"):
            owned[name] = by_row(rows, points if name == "points" else readings, own)
        elif name in ("checks", "roofs", "power_downs"):
            owned[name] = by_key(rows, points.filter(own).drop("point"))
        elif name == "idle_checks":
            owned[name] = rows.with_columns(order=pl.lit(0, pl.UInt32))
        elif name == "questions":
            numbers = antennas["station"].unique().sort(), points["point"].sort()
            owned[name] = _own_waiting(rows, Members(*numbers), partition.own)
        elif name == "declared":
            at_points = by_key(rows.drop_nulls("point_id"), points.filter(own).drop("point"))
            owned[name] = pl.concat(
                [by_key(rows.filter(pl.col("point_id").is_null()), stations), at_points]
            )
        else:
            owned[name] = by_key(rows, stations)
    return owned


def _own_waiting(waiting: pl.DataFrame, held: Members, own: Members) -> pl.DataFrame:
    """Keep the verdicts that the partition owns, under their numbers in the whole."""
    waiting = waiting.with_columns(
        station=held.stations.gather(waiting["station"]),
        point=held.points.gather(waiting["point"]),
        order="question_number",
    )
    return waiting.filter(
        pl.col("station").is_in(own.stations.implode())
        | pl.col("point").is_in(own.points.implode())
    )


def renumbered(frames: InventoryFrames) -> Inventory:
    """Make an inventory of part of one, by numbering its stations and points from 0 again."""
    numbers = {
        key: frames[name][key].unique().sort()
        for name, key in (("antennas", "station"), ("points", "point"))
    }
    ties = frames["ties"].filter(pl.col("station").is_in(numbers["station"].implode()))

    def anew(rows: pl.DataFrame) -> pl.DataFrame:
        return rows.drop("order", strict=False).with_columns(
            pl.col(key).replace_strict(
                old, pl.int_range(len(old), dtype=pl.UInt32, eager=True), default=None
            )
            for key, old in numbers.items()
            if key in rows.columns
        )

    return Inventory(**{name: anew(rows) for name, rows in (frames | {"ties": ties}).items()})


def _by_partitions(
    lazy_inventory: LazyInventory,
    criteria: Criteria,
    extras: Extras,
    progress: Progress | None,
    runner: Runner | None,
) -> dict[str, pl.LazyFrame]:
    most_rows = math.ceil(PARTITION_ROWS * (CLUSTER_SHARE if runner else LOCAL_SHARE))
    partitioner = Partitioner(lazy_inventory, criteria)
    owners, count = list(partitioner.partitions(most_rows)), partitioner.count
    if plan := partitioner.whole_plan(MOST_PLAN_ROWS):
        owners = [plan, *(own.without(plan) for own in owners)]
    stored = _distribute(lazy_inventory, list(map(partitioner.around, owners)))
    del partitioner
    shared = {name: lazy_inventory.frames[name].collect() for name in SHARED}
    partitions = (
        Partition(
            {n: pl.concat(parts).collect().rechunk() for n, parts in frames.items()} | shared,
            own,
            criteria,
            extras,
            current_language(),
            with_caps=own is plan,
        )
        for own, frames in zip(owners, stored, strict=True)
    )

    def put_away(tables: Tables) -> tuple[dict[str, pl.LazyFrame], int]:
        """Move a partition's tables to disk, so that the next one has their memory."""
        keep = lazy_inventory.scratch.keep
        kept = {name: keep(rows.sort(ORDER, maintain_order=True)) for name, rows in tables.items()}
        return kept, tables["points"].height

    found: dict[str, list[pl.LazyFrame]] = {}
    done = 0
    assessed = runner(partitions) if runner else map(assess_partition, partitions)
    for tables, points in map(put_away, assessed):
        for name, rows in tables.items():
            found.setdefault(name, []).append(rows)
        done += points
        if progress:
            progress(done, count)
    return {
        name: _in_order(pl.concat(parts, how="vertical_relaxed"), lazy_inventory)
        for name, parts in found.items()
    }


def _distribute(
    lazy_inventory: LazyInventory, needed: list[Members]
) -> list[dict[str, list[pl.LazyFrame]]]:
    """Write the rows that each partition needs to disk, in one pass, and return its frames."""
    stored: list[dict[str, list[pl.LazyFrame]]] = [{name: [] for name in KEYS} for _ in needed]
    for name, key in KEYS.items():
        members = pl.concat(
            pl.DataFrame({key: getattr(each, f"{key}s")}).with_columns(
                partition=pl.lit(n, pl.UInt32)
            )
            for n, each in enumerate(needed)
        )
        frame = lazy_inventory.frames[name]
        for start in range(0, frame.select(pl.len()).collect().item() or 1, SLICE_ROWS):
            rows = frame.slice(start, SLICE_ROWS).collect().with_row_index("order", start)
            places = rows.select(key).with_row_index("place").join(members, on=key).sort("place")
            for (partition,), own in places.partition_by("partition", as_dict=True).items():
                stored[partition][name].append(lazy_inventory.scratch.keep(rows[own["place"]]))
            for frames in stored if start == 0 else []:
                frames[name].append(rows.clear().lazy())
    return stored


def _in_order(rows: pl.LazyFrame, lazy_inventory: LazyInventory) -> pl.LazyFrame:
    """Sort the rows a slice at a time. Each partition is sorted already, so little is reread."""
    last = rows.select(ORDER.max()).collect().item() or 0
    slices = (
        rows.filter(start <= ORDER, start + SLICE_ROWS > ORDER).collect()
        for start in range(0, last + 1, SLICE_ROWS)
    )
    return pl.concat(
        lazy_inventory.scratch.keep(each.sort(ORDER, maintain_order=True).drop("order"))
        for each in slices
    )
