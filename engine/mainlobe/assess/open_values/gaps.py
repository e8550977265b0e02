"""Find by how much the answer to each question could lower an excess.

Every doubted antenna row is evaluated at its worst and at its most favourable, at each place where
it adds to an excess. The difference has four parts, and each open value moves one of them.
An antenna's size is tried by itself.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np
import polars as pl

from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import FAILED, OUTCOME, RATIO, greatest, membership
from mainlobe.assess.preparation.points import ANY_BEARING
from mainlobe.assess.preparation.prepared import LOW_HEIGHT, SIZE, PreparedInventory
from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.physics.arrays import (
    NONE,
    Array,
    Arrays,
    Runs,
    as_array,
    as_frame,
    find,
    groups_of,
    marked,
)
from mainlobe.physics.decibels import left_after
from mainlobe.rules.limits import technologies_of

MOVED_BY = {
    "strength": ["power", "gain", "copy"],
    "horizontal": ["azimuth", "h_beamwidth", "h_steering"],
    "vertical": ["downtilt", "v_beamwidth", "v_steering"],
    "drop": ["height", "ground_elevation", "point_height", "top_height"],
}
OTHER_TOPICS = [SIZE, "site_id", "blocker_height", "technology", "operator"]
TOPICS = pl.Enum([topic for topics in (*MOVED_BY.values(), OTHER_TOPICS) for topic in topics])
TOPIC = pl.col("topic")
# A condition can depend on these open values.
IN_CONDITIONS = ["height", "technology"]
PLACE = ["place", "group"]
# Beside a station that gives this share of a sum, the others do not decide the worst bearing.
NEARLY_ALL = 0.9
# A row whose figure can change by less than this share of the limit is left out.
NEGLIGIBLE = 1e-4


@dataclass(frozen=True)
class Doubts:
    """The open values of antenna rows, by `row`, and those of points."""

    of_rows: pl.DataFrame
    of_points: pl.DataFrame
    kinds: pl.DataFrame  # The question, topic and source that each number of a `doubt` stands for.
    # By row, these say whether its size is open, which matters only close by, or anything else.
    of_sizes: Array
    of_beams: Array

    @classmethod
    def of(cls, prepared: PreparedInventory) -> "Doubts":
        inventory, key = prepared.inventory, [*ROW_KEY, "sector"]
        rows = inventory.antennas.select(key).with_row_index("row")
        of_rows = inventory.antenna_doubts.filter(~TOPIC.is_in(["error", LOW_HEIGHT])).join(
            rows, on=key
        )
        of_points = inventory.point_doubts.filter(TOPIC != "error")
        question = [pl.col("question_number"), TOPIC.cast(TOPICS)]
        nobody = pl.lit(None, pl.UInt32)
        own = (
            of_rows.select("row", *question, source="station"),
            of_points.select("point", *question, source=nobody).unique(),
        )
        kinds = pl.concat(rows.drop(rows.columns[0]) for rows in own).unique()
        numbered = kinds.with_row_index("doubt")
        joined = (
            rows.join(numbered, on=kinds.columns, nulls_equal=True).sort(pl.first()) for rows in own
        )
        doubted = (of_rows.filter(each)["row"] for each in (TOPIC == SIZE, TOPIC != SIZE))
        flags = (marked(as_array(own), rows.height) for own in doubted)
        return cls(next(joined), next(joined), kinds, *flags)


@np.errstate(all="ignore")
def both_ends(
    rays: Arrays, worst: Field, best: Field, doubts: Doubts, prepared: PreparedInventory
) -> Arrays:
    """Evaluate each doubted row on each of these rays.

    The figures are at the worst open values, but for those that start with `least_` or
    `sized_`. The latter have only the antenna's size at its most favourable.
    """
    rows = [Arrays(each.network.rows) for each in (worst, best)]
    is_close = marked(rays["mast"][worst.is_close(rays)], worst.network.masts.height)
    is_doubted = doubts.of_beams | (doubts.of_sizes & is_close.take(rows[0]["mast"]))
    at_doubted_points = rays["mast"][np.isin(rays["point"], as_array(doubts.of_points["point"]))]
    is_doubted |= np.isin(rows[0]["mast"], at_doubted_points)
    is_wanted = is_doubted & rows[0]["counts"] & rows[1]["counts"]
    # A building of unknown height may have only one floor.
    is_open = as_array(prepared.points["top_is_open"]).take(rays["point"])
    one_floor = np.fmin(rays["level_m"], prepared.criteria.method.floor_height_m)
    lowered = Arrays(rays, level_m=np.where(is_open, one_floor, rays["level_m"]))
    most, least = worst.terms(rays, is_wanted=is_wanted), best.terms(lowered, is_wanted=is_wanted)
    at_1_m = [own[prepared.criteria.density.lobe].take(most["row"]) for own in rows]
    # Each part is the share of the row's figure that is left at its most favourable.
    kept = {
        "strength": np.nan_to_num(at_1_m[1] / at_1_m[0], nan=1),
        "horizontal": left_after(least["horizontal_loss_db"] - most["horizontal_loss_db"]),
        "vertical": left_after(least["vertical_loss_db"] - most["vertical_loss_db"]),
        "drop": 1.0 * (most["drop_m"] == least["drop_m"]),
    }
    # Close to an aperture, its beamwidths and directions shape the beam together.
    for name in ("horizontal", "vertical"):
        kept[name] = kept[name] * ~(most["is_close"] & prepared.criteria.has_apertures)
    names = [name for table in worst.tables for name in (table.lobe, table.floor, table.main)]
    ends = {f"least_{name}": least[name] for name in names} | {f"sized_{n}": most[n] for n in names}
    if len(close := np.flatnonzero(worst.is_close(rays))) and SIZE in prepared.open_topics:
        sized = worst.at_best_sizes().terms(rays.take(close), is_wanted=is_wanted)
        for name in names:
            ends[f"sized_{name}"] = most[name].copy()
            ends[f"sized_{name}"][np.isin(most["ray"], close)] = sized[name]
    return Arrays(most, **ends, **kept)


def of_excesses(
    check: ActiveCheck,
    excesses: AnyRows,
    paths: Arrays,
    doubts: Doubts,
    prepared: PreparedInventory,
) -> pl.DataFrame:
    """Return by how much each answer could lower each excess of a check.

    `envelope` and `decisive` are for those two figures, and `most` is for any figure anywhere.
    """
    shares = Arrays(excesses)
    antenna = as_array(prepared.network.rows["antenna"]).take(paths["row"])
    first, source = groups_of(paths["ray"], antenna * (check.group == "antenna"))
    own = Arrays(paths, first, antenna=antenna.take(first))
    own = Arrays(own, group=membership(check, own, prepared.network)["group"])
    excess = find(*([rows[name] for name in (*PLACE, "station")] for rows in (own, shares)))
    paths = Arrays(paths, excess=excess.take(source)).where((excess != NONE).take(source))
    found, table = [], check.limit_table
    for key, listed in (("row", doubts.of_rows), ("point", doubts.of_points)):
        asked = Arrays(listed.with_columns(TOPIC.to_physical()))
        index, doubt = Runs.of(asked[key], paths[key].max(initial=0) + 1).rows_of(paths[key])
        path, topic = paths.take(index), asked["topic"].take(doubt)
        there, leaves = shares.take(path["excess"]), _leaves(check, path, topic, prepared)
        path = Arrays(path, is_size=_is_in(topic, [SIZE]))
        gap = partial(_gap, check, path, _kept(check, path, topic), leaves)
        envelope = gap(table.lobe, table.floor)
        decisive = envelope if check.decisive == "envelope" else gap(table.main)
        counted = there["sideways"] | ~_is_in(topic, MOVED_BY["horizontal"])
        gaps = Arrays(
            there, doubt=asked["doubt"].take(doubt), most=np.maximum(envelope, decisive),
            envelope=envelope * counted, decisive=decisive * counted * (there["outcome"] == FAILED),
        )  # fmt: skip
        gaps = gaps.where(gaps["most"] > NEGLIGIBLE)
        found.append(gaps.frame("point", *PLACE, "doubt", "most", "envelope", "decisive"))
    highest = (
        pl.concat(found)
        .lazy()
        .group_by("point", *PLACE, "doubt")
        .sum()
        .group_by("point", "group", "doubt")
        .agg(pl.col("most", "envelope", "decisive").max())
        .collect()
    )
    return (
        highest.hstack(doubts.kinds[highest["doubt"]])
        .drop("doubt")
        .with_columns(
            check_number=pl.lit(check.number, pl.UInt16),
            least_major=table.method.responsibility_share,
        )
    )


def find_open_blockers(rays: Arrays, best: Field, doubts: Doubts) -> pl.DataFrame:
    """Pair each station at each place with the questions about buildings that may hide it."""
    found = [as_frame(**dict.fromkeys(("place", "station", "blocker"), rays["place"][:0]))]
    for blocked in best.obstacles.blocking_buildings(rays):
        own = rays.take(blocked["ray"])
        found.append(Arrays(own, blocker=blocked["blocker"]).frame("place", "station", "blocker"))
    heights = doubts.of_points.filter(TOPIC == "top_height")
    asked = pl.concat(found).join(heights, left_on="blocker", right_on="point")
    return asked.select("place", "station", "question_number").unique()


def by_blocking(check: ActiveCheck, excesses: pl.DataFrame, blockers: pl.DataFrame) -> pl.DataFrame:
    """Return how much of each failure a building of unknown height may hide."""
    key = ["point", "group", "question_number"]
    hidden = (
        excesses.filter(OUTCOME == FAILED, not check.definition.setback_m)
        .join(blockers, on=["place", "station"])
        .group_by("place", *key)
        .agg(pl.col("own").sum())
        .group_by(key)
        .agg(pl.col("own").max())
    )
    return hidden.select(
        *key,
        topic=pl.lit("blocker_height", TOPICS),
        source=pl.lit(None, pl.UInt32),
        most="own",
        envelope=0.0,
        decisive="own",
        check_number=pl.lit(check.number, pl.UInt16),
        least_major=check.limit_table.method.responsibility_share,
    )


def _is_in(topic: Array, names: list[str]) -> Array:
    return np.isin(TOPICS.categories.to_numpy(), names).take(topic)


def _leaves(check: ActiveCheck, path: Arrays, topic: Array, prepared: PreparedInventory) -> Array:
    """Return whether an answer may take a row out of its group, or exempt its station."""
    row, definition = Arrays(prepared.favourable.rows).take(path["row"]), check.definition
    always = ["site_id"] * (definition.scope in ("operator", "site"))
    always += ["height"] * bool(definition.setback_per_height)
    leaves = _is_in(topic, ["site_id", *IN_CONDITIONS, *MOVED_BY["strength"]]) & row[check.lifted]
    return leaves | _is_in(topic, always) | (_is_in(topic, IN_CONDITIONS) & ~row[check.applies])


def _kept(check: ActiveCheck, path: Arrays, topic: Array) -> Array:
    """Return the share of a row's figure that is surely left, whatever the answer on a topic is."""
    table = check.limit_table
    by_limit = ["technology"] * bool(technologies_of(table.rows))
    by_limit += ["operator"] * bool(table.shares)
    kept = 1.0 * ~_is_in(topic, by_limit)
    for part, topics in MOVED_BY.items():
        rows = np.flatnonzero(_is_in(topic, topics))
        kept[rows] = path[part].take(rows)
    return kept


def _gap(check: ActiveCheck, path: Arrays, kept: Array, leaves: Array, *columns: str) -> Array:
    """Return by how much of the limit an answer could lower the greatest of a row's figures."""
    if check.definition.setback_m:
        return np.where(leaves, 1.0, 0.0)
    worst, least, sized = (
        np.maximum.reduce([path[end + name] for name in columns])
        for end in ("", "least_", "sized_")
    )
    lowered = np.where(
        path["is_size"], worst - sized, np.minimum(worst * (1 - kept), worst - least)
    )
    gap: Array = np.where(leaves, worst, lowered) / check.definition.power_fraction
    return gap


def only_turns_worst_bearing(excesses: pl.DataFrame, prepared: PreparedInventory) -> pl.Expr:
    """Return where a horizontal angle cannot lower the figure of a point that has no bearing.

    That is so away from the worst bearing, and on it if the station's only antenna decides it.
    """
    any_bearing = prepared.points.filter(ANY_BEARING)
    if any_bearing.is_empty():
        return pl.lit(False)
    lone = prepared.favourable.rows.filter(pl.col("antenna").n_unique().over("station") == 1)
    faced = prepared.ties.join(lone, on="station", how="semi").with_columns(faced=True)
    found = excesses.join(faced, on=["point", "station"], how="left", maintain_order="left")
    is_faced = found["faced"].is_not_null() & (NEARLY_ALL * pl.col("sum") <= RATIO)
    is_highest = greatest(pl.col("sum"), "point", "group")
    return pl.col("point").is_in(any_bearing["point"].implode()) & (~is_highest | is_faced)
