"""Find what changed between two runs, and whether the inputs, answers or rules caused it."""

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.run import Extras
from mainlobe.assess.scale.partitions import assess_inventory
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.frames.comparisons import ChangeTables
from mainlobe.inventory.vocabulary.text import operator_keys
from mainlobe.physics.geometry import POSITION, Vector, ground_columns
from mainlobe.physics.grid import Grid
from mainlobe.support.messages import say, say_each

# A station has moved if it is farther than the first distance from where it was. A new id within
# the second distance of a lost one is the same station, renumbered.
MOVED_M, RENUMBERED_M = 10, 30
OLD, NEW = pl.col("old"), pl.col("new")


def _text(*names: str) -> pl.Expr:
    low, high = (
        pl.col(n).round(2).cast(pl.String).str.strip_suffix(".0") for n in (names[0], names[-1])
    )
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
}


def diff(old: Findings, new: Findings) -> ChangeTables:
    """Return the stations that changed in any way, and the points whose verdict changed."""
    crossed = new.frames
    if _rules_of(old) != _rules_of(new):
        crossed = assess_inventory(new.lazy_inventory, old.run.criteria, Extras())
    changed = [
        name
        for name, facts in (("inputs", _inputs_of), ("answers", _answers_of))
        if facts(old) != facts(new)
    ]
    besides_rules = "answers and rules" if changed == ["answers"] else "inputs and rules"
    tables = {}
    for name, pairs in (("stations", _station_pairs(old, new)), ("points", _point_pairs(old, new))):
        first, second = old.tables[name][pairs["old"]], new.tables[name][pairs["new"]]
        key = ["station_id", "operator", "name"] if name == "stations" else ["point_id", "name"]
        was, now, between = (
            first["verdict"],
            second["verdict"],
            crossed[name].select("verdict").collect().to_series().gather(pairs["new"]),
        )
        cause = (
            pl.when(between == was).then(pl.lit("rules"))
            .when(between != now).then(pl.lit(besides_rules))
            .otherwise(pl.lit(" and ".join(changed) or "version"))
        )  # fmt: skip
        tables[name] = pairs.select(
            *(second[column].fill_null(first[column]) for column in key),
            pl.exclude("old", "new"),
            old_verdict=was,
            new_verdict=now,
            cause=pl.when(was != now).then(cause),
            old_ratio=first["worst_ratio"],
            new_ratio=second["worst_ratio"],
        )
    order = [pl.col("cause").is_null(), pl.col("new_verdict").cast(pl.Enum(VERDICTS))]
    differs = pl.col("cause").is_not_null() | pl.col("change").is_not_null()
    return {
        n: t.filter(differs).sort(*order, t.columns[0], nulls_last=True) for n, t in tables.items()
    }


def _inputs_of(findings: Findings) -> tuple[object, ...]:
    """Return all that decides what a run read: its files, its patterns and its reading options."""
    run = findings.run
    return (
        {each.sha256 for each in run.inputs},
        set(findings.inventory.patterns["sha256"]),
        [run.options.get(name) for name in ("assume", "units", "crs", "profile", "patterns")],
    )


def _answers_of(findings: Findings) -> set[tuple[str, ...]]:
    answered = findings.tables.get("answered")
    if answered is None:
        return set()
    return set(answered.filter("used").select("question_id", "answer").rows())


def _rules_of(findings: Findings) -> tuple[object, ...]:
    """Return all that decides how a run judges, so that two runs can be compared.

    The day matters only through the checks that are in force and the age of readings.
    """
    run = findings.run
    day = run.options["as_of"] if findings.inventory.readings.height else None
    return (
        run.rules.sha256,
        run.options["basis"],
        [check.name for check in run.criteria.checks],
        day,
    )


def _point_pairs(old: Findings, new: Findings) -> pl.DataFrame:
    key = ["point_id", "station_id"]
    first, second = (
        f.points.with_row_index(side)
        .sort("name", *POSITION)
        .select(side, *key, nth=pl.int_range(pl.len()).over(key))
        for side, f in (("old", old), ("new", new))
    )
    pairs = first.join(second, on=[*key, "nth"], how="full", nulls_equal=True)
    change = (
        pl.when(OLD.is_null()).then(pl.lit("added")).when(NEW.is_null()).then(pl.lit("removed"))
    )
    return pairs.select(OLD, NEW, change=change)


def _station_pairs(old: Findings, new: Findings) -> pl.DataFrame:
    """Pair the `old` and `new` numbers of each station, and add its `change` and `details`."""
    key = ["operator_key", "station_key"]
    first, second = (
        # The two runs may be of releases that compared operators' names differently.
        rows.rename({"station": side}).with_columns(operator_key=operator_keys(rows["operator"]))
        for side, rows in (("old", old.inventory.antennas), ("new", new.inventory.antennas))
    )
    ids = [rows.select(side, *key).unique() for side, rows in (("old", first), ("new", second))]
    kept = ids[0].join(ids[1], on=key).select(OLD, NEW)
    renumbered = _by_position(
        first.join(kept, on="old", how="anti"), second.join(kept, on="new", how="anti")
    )
    matched = pl.concat([kept, renumbered])
    pairs = _with_the_rest(matched, old, new)
    pairs = pairs.join(_moves(matched, first, second), on="new", how="left").join(
        _edits(matched, first, second), on="new", how="left"
    )
    pairs = pairs.with_columns(was=old.stations["station_id"].gather(pairs["old"]))
    new_id, moved = NEW.is_in(renumbered["new"].implode()), pl.col("moved_m") > MOVED_M
    changes = {
        "added": (OLD.is_null(), pl.lit(None)),
        "removed": (NEW.is_null(), pl.lit(None)),
        "renumbered": (new_id, say_each("diff.renumbered", name=pl.col("was"))),
        "moved": (moved, say_each("diff.moved", metres=pl.col("moved_m").round().cast(pl.Int64))),
        **{name: (pl.col(name).is_not_null(), pl.col(name)) for name in FIGURES},
    }

    def listed(texts: list[pl.Expr], separator: str) -> pl.Expr:
        return pl.concat_str(texts, separator=separator, ignore_nulls=True).replace("", None)

    return pairs.select(
        OLD,
        NEW,
        change=listed(
            [pl.when(holds).then(pl.lit(name)) for name, (holds, _) in changes.items()], "; "
        ),
        details=listed(
            [pl.when(holds).then(text) for holds, text in changes.values()], say("word.semicolon")
        ),
        old_station_id=pl.when(new_id).then("was"),
    )


def _with_the_rest(matched: pl.DataFrame, old: Findings, new: Findings) -> pl.DataFrame:
    """Add the stations that are left. Those with no antenna rows are paired by operator and id."""
    first, second = (
        findings.stations.with_row_index(side)
        .select(side, "station_id", key=operator_keys(findings.stations["operator"]))
        .join(matched, on=side, how="anti")
        for side, findings in (("old", old), ("new", new))
    )
    return pl.concat(
        [matched, first.join(second, on=["station_id", "key"], how="full").select(OLD, NEW)]
    )


def _places(rows: pl.DataFrame, side: str) -> pl.DataFrame:
    places = rows.filter("has_position").unique([side, *POSITION])
    return places.select(side, "operator_key", *ground_columns(), space=pl.lit(0, pl.UInt32))


def _apart() -> pl.Expr:
    return Vector.of().minus(Vector(*(pl.col(f"{axis}_right") for axis in "xyz"))).length()


def _by_position(gone: pl.DataFrame, come: pl.DataFrame) -> pl.DataFrame:
    """Pair lost and new stations of one operator that are each other's nearest."""
    first, second = (
        _places(gone, "old").with_row_index("a"),
        _places(come, "new").with_row_index("b"),
    )
    pairs = (
        Grid(first, "a", pl.lit(RENUMBERED_M))
        .candidates(second, "b")
        .join(first, on="a")
        .join(second, on="b")
    )
    pairs = pairs.filter(
        pl.col("operator_key") == pl.col("operator_key_right"), _apart() <= RENUMBERED_M
    )
    return (
        pairs.sort(_apart(), OLD, NEW)
        .filter(OLD.is_first_distinct(), NEW.is_first_distinct())
        .select(OLD, NEW)
    )


def _moves(matched: pl.DataFrame, first: pl.DataFrame, second: pl.DataFrame) -> pl.DataFrame:
    """Find how far the farthest of a station's new positions is from all of its old ones."""
    pairs = matched.join(_places(second, "new").with_row_index("place"), on="new").join(
        _places(first, "old"), on="old"
    )
    return (
        pairs.group_by(NEW, "place")
        .agg(moved_m=_apart().min())
        .group_by(NEW)
        .agg(pl.col("moved_m").max())
    )


def _edits(matched: pl.DataFrame, first: pl.DataFrame, second: pl.DataFrame) -> pl.DataFrame:
    """Describe each figure that differs, over the station or on a sector that both runs have."""
    sides = [
        rows.join(matched, on=side).select(NEW, **FIGURES)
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
