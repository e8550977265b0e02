"""Word result tables for people: say which FAIL is only predicted, and whose a point is."""

from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.points import point_label
from mainlobe.assess.verdicts.tables import STATION_KEY
from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content.basics.blocks import MEASURED, PREDICTED, Verdict
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say, say_each

POINT_ID = pl.col("point_id")


def with_verdict_words(table: AnyRows, rules: RuleSet, stations: AnyRows | None = None) -> AnyRows:
    """Tell a FAIL by calculation, and one by a reading over a whole limit, from any other.

    A reading over only a share of a limit stays a plain FAIL, as does a ban or a setback. A table
    that does not say what decided it is about stations, and takes that from `stations`.
    """
    columns = table.columns
    if "decided_by" not in columns and stations is not None:
        own = stations.select(*STATION_KEY, word=_word(stations, rules))
        table = table.join(own, on=STATION_KEY, how="left", nulls_equal=True, maintain_order="left")
    else:
        table = table.with_columns(word=_word(table, rules))
    words = {"verdict": pl.col("word"), "station_verdict": pl.col("word")}
    # A plan changes no reading, so a FAIL by one is the same before and after it.
    alike = pl.when(pl.col("word") == MEASURED).then("word").otherwise(pl.lit(PREDICTED))
    words |= {
        "predicted_verdict": pl.lit(PREDICTED),
        "before_verdict": alike,
        "after_verdict": alike,
    }
    worded = [
        pl.when(pl.col(name) == "FAIL").then(word.fill_null("FAIL")).otherwise(name).alias(name)
        for name, word in words.items()
        if name in columns
    ]
    return table.with_columns(worded).select(columns)


def _word(table: AnyRows, rules: RuleSet) -> pl.Expr:
    """Return the word for each row, were it to fail."""

    def first_of(*names: str) -> pl.Expr:
        return next((pl.col(name) for name in names if name in table.columns), pl.lit(None))

    check = first_of("all_bands_check", "worst_check", "check").cast(pl.String)
    fractions = {name: float(each.power_fraction) for name, each in rules.checks.items()}
    fraction = check.replace_strict(fractions, default=None, return_dtype=pl.Float64)
    of_whole_limit = first_of("all_bands_ratio", "deciding_ratio").cast(pl.Float64) * fraction
    is_read = first_of("decided_by").cast(pl.String).eq_missing("reading") | (
        "repeats" in table.columns
    )
    return (
        pl.when(is_read, of_whole_limit > 1).then(pl.lit(MEASURED))
        .when(is_read | is_about_siting(check, rules)).then(pl.lit("FAIL"))
        .otherwise(pl.lit(PREDICTED))
    )  # fmt: skip


def is_about_siting(check: pl.Expr, rules: RuleSet) -> pl.Expr:
    """Return whether each of these checks is a ban or a setback, and so limits no exposure."""
    names = [name for name, each in rules.checks.items() if not each.limits_exposure]
    return check.is_in(names).fill_null(False)


def verdict_of(row: dict[str, Any], rules: RuleSet) -> Verdict:
    """Do the same for one station or point."""
    names = ("verdict", "decided_by", "deciding_ratio", "worst_check")
    return Verdict(with_verdict_words(pl.DataFrame({n: [row[n]] for n in names}), rules)[0, 0])


def points_title(findings: Findings) -> str:
    """Return what the run's points are called. With no antennas, they are where it was measured."""
    return say("sheet.points" if findings.sizes["antennas"] else "sheet.measured-points")


def cell_in_words(cell: pl.Expr) -> pl.Expr:
    """Write the address of a whole row, such as `4:4`, as `row 4`."""
    row = cell.str.extract(r"^(\d+):\d+$")
    return pl.when(row.is_not_null()).then(say_each("word.row", row=row)).otherwise(cell)


def with_worst_point(table: AnyRows) -> AnyRows:
    """Put each worst point's station beside its id, where the id alone is not enough."""
    label = point_label(pl.col("worst_point_id"), pl.col("worst_point_station_id"))
    return table.with_columns(worst_point_id=label).drop("worst_point_station_id")


def with_point_labels(points: AnyRows, every: AnyRows) -> AnyRows:
    """Put each point's station beside its id, if another of `every` point has that id too."""
    shared = every.filter(POINT_ID.is_duplicated())["point_id"].implode()
    return points.with_columns(
        point_id=point_label(POINT_ID, pl.when(POINT_ID.is_in(shared)).then("station_id"))
    )
