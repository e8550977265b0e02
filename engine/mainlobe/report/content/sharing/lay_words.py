"""Word results for the public, who must never take a prediction for a finding."""

import math

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.verdicts.reasons import limit_names
from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.results import MeasurementTable
from mainlobe.inventory.structures.assumptions import on_trust
from mainlobe.report.content.basics.blocks import density_unit, figure_text
from mainlobe.report.content.basics.wording import is_about_siting
from mainlobe.report.content.run.measured import repeats_as_mean
from mainlobe.rules.schema import RuleSet
from mainlobe.rules.values import worded
from mainlobe.support.messages import say, say_each, section

# Beyond this ratio, a figure tells a reader no more than that it is far over the limit.
GREATEST_TOLD = 10


def share(ratio: float) -> str:
    """Write a ratio as a percentage of its limit, rounded up."""
    if ratio > GREATEST_TOLD:
        return say("public.over", percent=f"{100 * GREATEST_TOLD:,}")
    return say("public.under-one") if ratio < 0.01 else f"{math.ceil(round(100 * ratio, 6)):,}%"


def standard(rules: RuleSet) -> str:
    """Name the rule set without its id, which may be a file's name."""
    return rules.source or worded(rules.title) or say("public.own-rules")


def level(density_w_m2: float, rules: RuleSet) -> str:
    unit, per_w_m2 = density_unit(rules)
    return f"{figure_text(float(f'{density_w_m2 * per_w_m2:.3g}'))} {unit}"


def supplied(findings: Findings) -> list[str]:
    """Say so if some figures of antennas are not the operators', but were supplied by the user."""
    assumed = findings.frames["antennas"].select(pl.col("assumed").unique()).collect().to_series()
    return [say("public.supplied")] if on_trust(assumed) else []


def state(rules: RuleSet) -> pl.Expr:
    """Return the verdict of each station or point, with whether it was measured or predicted."""
    verdict, how = pl.col("verdict"), pl.col("decided_by").fill_null("calculation")
    key = (
        pl.when(is_about_siting(pl.col("worst_check"), rules), verdict == "FAIL", how != "reading")
        .then(pl.lit("siting"))
        .when(pl.col("reason_code") == "nothing-in-range")
        .then(pl.lit("alone"))
        .when(verdict.is_in(["FAIL", "PASS"]))
        .then(verdict + "-" + how)
        .otherwise(verdict)
    )
    return key.replace(section("public-state"))


def without_file_names(rows: AnyRows, findings: Findings) -> AnyRows:
    """Blank each id that is only the file, sheet and row of something that has no id."""
    starts = [f"{record.file}:" for record in findings.run.inputs]
    return rows.with_columns(
        pl.when(pl.any_horizontal(False, *map(pl.col(name).str.starts_with, starts)))
        .then(pl.lit(say("word.unnamed")))
        .otherwise(name)
        .alias(name)
        for name in rows.columns
        if name.endswith(("station_id", "point_id"))
    )


def readings(table: MeasurementTable, findings: Findings) -> AnyRows:
    """Return each usable reading in words, the highest first. Repeats stand once, as their mean."""
    rules = findings.run.rules
    rows = (
        repeats_as_mean(table)
        .filter(pl.col("verdict") != "INCOMPLETE", pl.col("power_density_w_m2").is_not_null())
        .with_columns(
            ratio=pl.max_horizontal("ratio", "all_bands_ratio"),
            check=pl.coalesce("all_bands_check", "check"),
        )
        .sort("ratio", descending=True, nulls_last=True, maintain_order=True)
    )
    levels = pl.Series([level(own, rules) for own in rows["power_density_w_m2"]], dtype=pl.String)
    shares = pl.Series(
        [None if own is None else share(own) for own in rows["ratio"]], dtype=pl.String
    )
    limit = pl.col("check").replace(limit_names(findings.run.criteria))
    return without_file_names(rows, findings).with_columns(
        pl.col("date").cast(pl.String),
        level=pl.when("below_detection").then("<" + pl.lit(levels)).otherwise(levels),
        share=pl.when(pl.col("ratio").is_not_null()).then(
            say_each("public.of-limit", share=pl.lit(shares), check=limit)
        ),
    )
