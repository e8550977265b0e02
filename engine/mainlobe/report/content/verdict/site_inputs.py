"""State what a site's result rests on: its antennas, their carriers, and every factor on power."""

import math
from collections.abc import Iterable
from itertools import groupby

import polars as pl

from mainlobe.assess.findings import Run
from mainlobe.assess.preparation.antennas import HIGH_MHZ, LOW_MHZ
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.verdicts.reasons import assumption_words
from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.zones import PlacedAntennas
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.rules import rule_words
from mainlobe.report.content.run.digest import as_block, basis, without_blank_columns
from mainlobe.rules import limits
from mainlobe.support.messages import say

NUMBER = pl.col("number")
# The tables show these assumptions as figures.
SHOWN = ("duty_cycle", "power_reduction")


def rows_of(antennas: PlacedAntennas, prepared: PreparedInventory) -> AnyRows:
    """Return the site's antenna rows, each with its antenna's number and its factors as used."""
    criteria, filed = prepared.criteria, prepared.inventory.antennas
    used = {n: limits.averaging(criteria.method, n, LOW_MHZ, HIGH_MHZ) for n in limits.AVERAGING}
    counted = 4 * math.pi * pl.col(criteria.density.lobe)
    rows = prepared.network.rows.with_columns(
        filed["downtilt_deg"], filed["downtilt_to_deg"], **used, counted_eirp_w=counted
    )
    other = (
        pl.col("counted_eirp_w")
        / pl.col("eirp_w")
        / pl.col("duty_cycle")
        / pl.col("power_reduction")
    )
    rows = rows.with_columns(other_factor=other.round_sig_figs(3))
    return antennas.select("mast", "antenna", NUMBER).join(
        rows, on=["mast", "antenna"], maintain_order="left_right"
    )


def reliance(rows: AnyRows) -> list[str]:
    """Say that the result counts planned antennas, and that it rests on lowered power."""
    lines = []
    if (planned := rows.filter("planned")["number"].unique().sort()).len():
        lines.append(say("site.planned", count=planned.len(), numbers=_in_runs(planned)))
    lowered = rows.filter(pl.col("duty_cycle") * pl.col("power_reduction") < 1)
    if lowered.height:
        share = (pl.col("duty_cycle") * pl.col("power_reduction") * 100).round_sig_figs(3)
        shares = lowered.select(_figure(share.unique().sort()) + "%").to_series()
        numbers = lowered["number"].unique().sort()
        lines.append(
            say(
                "site.lowered",
                count=numbers.len(),
                numbers=_in_runs(numbers),
                shares=_listed(shares),
            )
        )
    return lines


def _listed(values: pl.Series) -> str:
    return say("topic.comma").join(map(str, values))


def _in_runs(numbers: Iterable[int]) -> str:
    """Write rising numbers briefly, as in `1–3, 7`."""
    by_run = groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    runs = [[number for _, number in own] for _, own in by_run]
    words = (f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return say("topic.comma").join(words)


def _figure(value: pl.Expr, places: int = 2) -> pl.Expr:
    return value.round(places).pipe(as_digits)


def _span(low: str, high: str) -> pl.Expr:
    first, last = _figure(pl.col(low)), _figure(pl.col(high))
    return pl.when(first == last).then(first).otherwise(first + say("site.to") + last)


def antennas(rows: AnyRows) -> Block:
    def each(text: pl.Expr) -> pl.Expr:
        return text.drop_nulls().unique(maintain_order=True).str.join("; ").replace("", None)

    def steering(plane: str) -> pl.Expr:
        low, high = (f"{plane}_steering_{end}_deg" for end in ("from", "to"))
        is_even = (pl.col(low) == -pl.col(high)) & (pl.col(high) > 0)
        return pl.when(is_even).then("±" + _figure(pl.col(high))).otherwise(_span(low, high))

    ranges = pl.format("{}; {}", *(steering(plane).fill_null("0") for plane in "hv"))
    mark = pl.when(pl.col("planned").any()).then(pl.lit(" *")).otherwise(pl.lit(""))
    whose = pl.concat_str("operator", "station_id", separator=" ", ignore_nulls=True)
    table = rows.group_by(key=NUMBER, maintain_order=True).agg(
        number=NUMBER.first().cast(pl.String) + mark,
        station_id=whose.first(),
        antenna_id=pl.col("antenna_id").min(),
        height_m=each(_figure(pl.col("height_m"))),
        azimuth_deg=each(_figure(pl.col("azimuth_deg"))),
        tilt=each(_span("downtilt_deg", "downtilt_to_deg")),
        steering=each(ranges.replace("0; 0", None)),
        length_m=each(_figure(pl.col("antenna_length_m"))),
    )
    return as_block(
        "", without_blank_columns(table.drop("key")), [say("site.starred")] * rows["planned"].any()
    )


def carriers(rows: AnyRows, run: Run) -> Block:
    """List each kind of carrier once, with the antennas that send it."""
    factors = [name for name in (*SHOWN, "other_factor") if (rows[name] != 1).any()]
    is_factored = pl.any_horizontal(False, *(pl.col(name) != 1 for name in factors))
    each = [_figure(pl.col(name), 3) for name in factors or ["other_factor"]]
    widths = (_figure(pl.col(f"{plane}_beamwidth_deg"), 1).fill_null("-") for plane in "hv")
    table = rows.select(
        NUMBER,
        (
            _span("frequency_mhz", "frequency_to_mhz")
            + pl.col("planned").replace_strict({True: " *", False: ""})
        ).alias("mhz"),
        "power_w",
        pl.col("gain_dbi").round(1),
        pl.when(pl.col("loss_db") > 0).then("loss_db").alias("feeder_db"),
        "eirp_w",
        factors=pl.when(is_factored).then(pl.concat_str(each, separator=" × ")),
        counted_eirp_w=pl.when(bool(factors)).then("counted_eirp_w"),
        beam=pl.format("{}×{}", *widths),
    )
    kinds = table.group_by(table.columns[1:], maintain_order=True).agg(NUMBER.unique().sort())
    kinds = kinds.with_columns(numbers=pl.Series(map(_in_runs, kinds["number"]), dtype=pl.String))
    names = " × ".join(say(f"site.factor-{name}") for name in factors)
    lines = [basis(run), *([say("site.counted", names=names)] if factors else [])]
    if (patterns := rows["pattern_file"].drop_nulls().unique().sort()).len():
        lines.append(say("site.patterns", names=_listed(patterns)))
    problems = rows.drop_nulls("problem").select(NUMBER, "problem").unique(maintain_order=True)
    lines += [say("site.problem", number=number, problem=why) for number, why in problems.rows()]
    return as_block(
        say("site.carriers"),
        without_blank_columns(kinds.select("numbers", *table.columns[1:])),
        lines,
    )


def assumptions(rows: AnyRows, points: AnyRows, prepared: PreparedInventory) -> list[Block]:
    """List what is assumed of the antennas and of these points, and what the rule set allows."""
    method = prepared.criteria.method
    assumed = rows.select(NUMBER, "assumed").explode("assumed").drop_nulls().unique().sort(NUMBER)
    by_token = assumed.filter(~pl.col("assumed").is_in(SHOWN)).group_by("assumed").agg(NUMBER)
    lines = [
        say(
            "site.of-antennas",
            count=len(own),
            numbers=_in_runs(own),
            what=assumption_words(token),
        )
        for token, own in by_token.sort("assumed").rows()
    ]
    tokens = points["assumed"].str.split("; ").explode().drop_nulls().unique().sort()
    lines += [say("site.of-points", what=assumption_words(token)) for token in tokens]
    ranges = {
        "downtilt_deg": ("tilt", method.assumed_downtilt_deg),
        "h_beamwidth_deg": ("width", method.assumed_h_beamwidth_deg),
    }
    lines += [
        say(f"site.range-{name}", low=f"{low:g}", high=f"{high:g}")
        for token, (name, (low, high)) in ranges.items()
        if token in by_token["assumed"]
    ]
    lines += rule_words.method_sentences(method)
    return [Block(say("site.assumptions"), lines=lines)] if lines else []
