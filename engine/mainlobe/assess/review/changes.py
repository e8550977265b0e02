"""Find what changed between two runs, and whether the inputs, answers or rules caused it."""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review import pairing
from mainlobe.assess.review.pairing import NEW, OLD
from mainlobe.assess.run import Extras
from mainlobe.assess.scale.partitions import assess_inventory
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.frames.comparisons import ChangeTables
from mainlobe.inventory.linking.identity import HAS_OWN_ID
from mainlobe.inventory.vocabulary.text import as_digits, tidy
from mainlobe.physics.geometry import POSITION, ground_columns
from mainlobe.support.messages import say, say_each

# A station or a point has moved if it is farther than this from where it was.
MOVED_M = {"stations": 10, "points": 1}
# Every other option of a run bears on what it reads.
NOT_OF_READING = (
    "rules",
    "as_of",
    "basis",
    "lang",
    "remedies",
    "clearances",
    "zones",
    "seed",
    "keep_column",
)
# These keys of a rule set bear on no verdict.
OF_NO_VERDICT = ("workers", "signs", "leaves_out")
NOT_FILED = "not-filed"
# Each change has the condition on which it holds, and its words.
Changes = dict[str, tuple[pl.Expr, pl.Expr]]


def _text(*names: str) -> pl.Expr:
    low, high = (pl.col(n).round(2).pipe(as_digits) for n in (names[0], names[-1]))
    return pl.when(low != high).then(low + "~" + high).otherwise(low).fill_null("-")


# These figures of an antenna row are compared, in the form in which they are shown.
FIGURES = {
    "power": pl.when(pl.col("declared_eirp_w").is_null())
    .then(_text("power_w"))
    .otherwise("EIRP " + _text("declared_eirp_w")),
    "gain": _text("gain_dbi"),
    "loss": _text("loss_db"),
    "height": _text("height_m"),
    "tilt": _text("downtilt_deg", "downtilt_to_deg"),
    "azimuth": _text("azimuth_deg"),
    "band": _text("frequency_mhz", "frequency_to_mhz"),
    "beamwidth": _text("h_beamwidth_deg") + "/" + _text("v_beamwidth_deg"),
}

# These figures of a point are compared in the same way.
POINT_FIGURES = {
    "point-height": _text("height_m"),
    "top": _text("top_height_m"),
    "floors": _text("floors"),
    "distance": _text("distance_m", "distance_to_m"),
    "bearing": _text("bearing_deg"),
    "below": _text("vertical_distance_m"),
    "category": pl.col("category").fill_null("-"),
}
SHOWN = {"stations": ["station_id", "operator", "name"], "points": ["point_id", "name"]}


@dataclass(frozen=True)
class Difference:
    """What changed between two runs."""

    old: Findings
    new: Findings
    tables: ChangeTables
    not_filed: dict[str, int]  # Each operator that has filed nothing, with its stations before.


def diff(old: Findings, new: Findings) -> Difference:
    """Find the stations and points that changed in any way, or in verdict. The worst come first."""
    crossed = new.frames
    if _rules_of(old) != _rules_of(new):
        crossed = assess_inventory(new.lazy_inventory, old.run.criteria, Extras())
    changed = [
        name
        for name, facts in (("inputs", _inputs_of), ("answers", _answers_of))
        if facts(old) != facts(new)
    ]
    besides_rules = "answers and rules" if changed == ["answers"] else "inputs and rules"
    stations, absent = _paired_stations(old, new)
    edits = {
        "stations": _station_edits(stations, absent, old, new),
        "points": _point_edits(absent, old, new),
    }
    tables = {}
    for name, pairs in edits.items():
        first, second = (
            each.frames[name].select(*SHOWN[name], "verdict", "worst_ratio").collect()[pairs[side]]
            for side, each in (("old", old), ("new", new))
        )
        was, now = first["verdict"], second["verdict"]
        between = crossed[name].select("verdict").collect().to_series().gather(pairs["new"])
        cause = (
            pl.when(between == was).then(pl.lit("rules"))
            .when(between != now).then(pl.lit(besides_rules))
            .otherwise(pl.lit(" and ".join(changed) or "version"))
        )  # fmt: skip
        table = pairs.select(
            *(second[column].fill_null(first[column]) for column in SHOWN[name]),
            pl.exclude("old", "new"),
            old_verdict=was,
            new_verdict=now,
            cause=pl.when(was != now).then(cause),
            old_ratio=first["worst_ratio"],
            new_ratio=second["worst_ratio"],
        )
        tables[name] = _worst_first(table.filter(pl.coalesce("cause", "change").is_not_null()))
    return Difference(old, new, tables, _counted(absent))


def _worst_first(table: pl.DataFrame) -> pl.DataFrame:
    """Sort by the new verdict. Within it, those that did not have it before lead, by ratio."""
    now, was = (pl.col(name).cast(pl.Enum(VERDICTS)) for name in ("new_verdict", "old_verdict"))
    ratio = pl.coalesce("new_ratio", "old_ratio").cast(pl.Float32)
    gone = pl.when(now.is_null()).then(was)
    ids = [name for name in (table.columns[0], "operator") if name in table.columns]
    return table.sort(now, now.eq_missing(was), gone, -ratio, *ids, "details", nulls_last=True)


def who_has_not_filed(old: Findings, new: Findings) -> dict[str, int]:
    """Return each operator that has filed nothing for the new run, with its stations before."""
    return _counted(_paired_stations(old, new)[1])


def _paired_stations(old: Findings, new: Findings) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Return the pairs of stations, and the old stations whose operators have filed nothing."""
    first, second = (
        each.frames["stations"].select(pairing.STATION_COLUMNS).collect() for each in (old, new)
    )
    pairs, inputs = pairing.of_stations(first, second), new.run.inputs
    filers = [each.operator for each in inputs if each.operator and each.lists_antennas]
    return pairs, pairing.not_filed(first, second, pairs, filers, new.run.read_files)


def _counted(absent: pl.DataFrame) -> dict[str, int]:
    return dict(absent.group_by("filer").len().sort("filer").iter_rows())


def _inputs_of(findings: Findings) -> tuple[object, ...]:
    """Return all that decides what a run read: its files, its patterns and its reading options."""
    run, patterns = findings.run, findings.lazy_inventory.frames["patterns"]
    return (
        {(each.sha256, each.operator) for each in run.inputs},
        set(patterns.select("sha256").collect().to_series()),
        {name: own for name, own in run.options.items() if own and name not in NOT_OF_READING},
    )


def _answers_of(findings: Findings) -> set[tuple[str, ...]]:
    if (answered := findings.frames.get("answered")) is None:
        return set()
    return set(answered.filter("used").select("question_id", "answer").collect().rows())


def _rules_of(findings: Findings) -> tuple[object, ...]:
    """Return all that decides how a run judges, so that two runs can be compared.

    The day matters only through the checks that are in force and the age of readings.
    """
    run = findings.run
    day = run.options["as_of"] if "measurements" in findings.frames else None
    return (
        {key: value for key, value in run.rules.resolved.items() if key not in OF_NO_VERDICT},
        run.options["basis"],
        [check.name for check in run.criteria.checks],
        day,
    )


def _described(pairs: pl.DataFrame, is_absent: pl.Expr, changes: Changes) -> pl.DataFrame:
    """Return the pairs with their `change` and its `details`."""
    nothing = pl.lit(None, pl.String)
    changes = {
        "added": (OLD.is_null(), nothing),
        "removed": (NEW.is_null() & ~is_absent, nothing),
        NOT_FILED: (NEW.is_null() & is_absent, nothing),
        **changes,
    }
    pairs = pairs.with_columns(holds.alias(f"is {name}") for name, (holds, _) in changes.items())

    def listed(texts: dict[str, pl.Expr], separator: str) -> pl.Expr:
        held = [pl.when(f"is {name}").then(text) for name, text in texts.items()]
        return pl.concat_str(held, separator=separator, ignore_nulls=True).replace("", None)

    return pairs.with_columns(
        change=listed({name: pl.lit(name) for name in changes}, "; "),
        details=listed({name: text for name, (_, text) in changes.items()}, say("word.semicolon")),
    )


def _renumbered_or_moved(kind: str) -> Changes:
    metres = pl.col("moved_m")
    return {
        "renumbered": (
            pl.col("was").is_not_null(),
            say_each("diff.renumbered", name=pl.col("was")),
        ),
        "moved": (
            metres > MOVED_M[kind],
            say_each("diff.moved", metres=metres.round().cast(pl.Int64)),
        ),
    }


def _point_edits(absent: pl.DataFrame, old: Findings, new: Findings) -> pl.DataFrame:
    first, second = (each.lazy_inventory.frames["points"].collect() for each in (old, new))
    pairs = pairing.of_points(*(rows.select(pairing.POINT_COLUMNS) for rows in (first, second)))
    facts = [
        pl.when(HAS_OWN_ID).then("point_id").alias("own_id"),
        pl.col("source_file", "filed_by", "outline"),
        *(pl.when(pairing.HAS_POSITION).then(axis) for axis in ground_columns()[:3]),
    ]
    before, after = (
        rows.select(*facts, **POINT_FIGURES)[pairs[side]]
        for side, rows in (("old", first), ("new", second))
    )
    pairs = pairs.hstack(before).hstack(after.select(pl.all().name.suffix("_right")))
    pairs = pairs.with_columns(
        was=pl.when(pl.col("own_id") != pl.col("own_id_right")).then("own_id"),
        moved_m=pairing.apart_m(),
    )
    changes = _renumbered_or_moved("points")
    for name in POINT_FIGURES:
        was, now = pl.col(name), pl.col(f"{name}_right")
        label = pl.lit(say(f"change.{name}"))
        changes[name] = (was != now, say_each("diff.figure", name=label, old=was, new=now))
    is_reshaped = pl.col("outline").ne_missing(pl.col("outline_right")) & (OLD + NEW).is_not_null()
    changes["outline"] = (is_reshaped, pl.lit(say("change.outline")))
    operators = absent.filter(pl.col("operator_key") != "")["operator_key"]
    is_absent = pl.col("source_file").is_in(absent["source_file"].unique().implode())
    is_absent |= pl.col("filed_by").is_in(operators.unique().implode())
    is_absent &= ~pl.col("source_file").is_in(new.run.read_files)
    described = _described(pairs, is_absent.fill_null(False), changes)
    return described.select(OLD, NEW, "change", "details")


def _station_edits(
    pairs: pl.DataFrame, absent: pl.DataFrame, old: Findings, new: Findings
) -> pl.DataFrame:
    filed = [each.lazy_inventory.frames["antennas"] for each in (old, new)]
    # Putting figures into words is slow, so it is done only for stations whose rows differ.
    read = sorted({*POSITION, *(n for own in FIGURES.values() for n in own.meta.root_names())})
    sums = (
        rows.group_by("station").agg(sum=pl.struct(read).hash().sum()).collect() for rows in filed
    )
    matched = pairs.drop_nulls()
    for side, own in zip(("old", "new"), sums, strict=True):
        matched = matched.join(own, left_on=side, right_on="station")
    matched = matched.filter(pl.col("sum") != pl.col("sum_right")).select(OLD, NEW)
    first, second = (
        rows.rename({"station": side}).join(matched.lazy(), on=side, how="semi")
        .select(side, *POSITION, **FIGURES).collect()
        for side, rows in zip(("old", "new"), filed, strict=True)
    )  # fmt: skip
    pairs = pairs.join(_moves(matched, first, second), on="new", how="left").join(
        _edits(matched, first, second), on="new", how="left"
    )
    was, now = (
        pl.lit(each.frames["stations"].select("station_id").collect().to_series()[pairs[side]])
        for side, each in (("old", old), ("new", new))
    )
    pairs = pairs.with_columns(was=pl.when(tidy(was) != tidy(now)).then(was))
    changes = _renumbered_or_moved("stations")
    changes |= {name: (pl.col(name).is_not_null(), pl.col(name)) for name in FIGURES}
    described = _described(pairs, OLD.is_in(absent["old"].implode()), changes)
    return described.select(OLD, NEW, "change", "details", old_station_id="was")


def _moves(matched: pl.DataFrame, first: pl.DataFrame, second: pl.DataFrame) -> pl.DataFrame:
    """Find how far the farthest of a station's new positions is from all of its old ones."""
    was, now = (
        pairing.places(rows.unique([side, *POSITION]), side)
        for side, rows in (("old", first), ("new", second))
    )
    return (
        matched.join(now.with_row_index("place"), on="new")
        .join(was, on="old")
        .group_by(NEW, "place")
        .agg(moved_m=pairing.apart_m().min())
        .group_by(NEW)
        .agg(pl.col("moved_m").max())
    )


def _edits(matched: pl.DataFrame, first: pl.DataFrame, second: pl.DataFrame) -> pl.DataFrame:
    """Describe each figure that differs, over the station or on a sector that both runs have."""
    sides = [
        rows.join(matched, on=side).select(NEW, *FIGURES)
        for side, rows in (("old", first), ("new", second))
    ]
    sector = ["new", "azimuth", "band"]
    per_row = [name for name in FIGURES if name not in sector]
    was, now = (side.group_by(sector).agg(pl.col(per_row).sort()) for side in sides)
    both = (
        was.join(now, on=sector)
        .group_by(NEW)
        .agg((pl.col(n) != pl.col(f"{n}_right")).any().alias(f"{n}_differs") for n in per_row)
    )
    was, now = (
        side.group_by(NEW).agg(pl.len(), pl.col(list(FIGURES)).unique().sort().str.join(", "))
        for side in sides
    )
    joined = was.join(now, on="new").join(both, on="new", how="left")
    sentences = []
    for name in FIGURES:
        before, after = pl.col(name), pl.col(f"{name}_right")
        label = pl.lit(say(f"change.{name}"))
        hidden = pl.col(f"{name}_differs") if name in per_row else pl.lit(False)
        hidden |= (pl.col("len") != pl.col("len_right")) & (name == "power")
        sentences.append(
            pl.when(before != after)
            .then(say_each("diff.figure", name=label, old=before, new=after))
            .when(hidden)
            .then(say_each("diff.rows", name=label, old=pl.col("len"), new=pl.col("len_right")))
            .alias(name)
        )
    return joined.select(NEW, *sentences)
