"""Trace each excess to the open values on which it depends.

At each place where a group exceeds, every doubted antenna row is evaluated at its worst and at its
most favourable. The difference has four parts, and each open value moves some of them.
"""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess.criteria import ActiveCheck, is_among
from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure import checks, density
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.checks import FAILED, MET, OUTCOME, RATIO
from mainlobe.assess.exposure.pairs import find_pairs
from mainlobe.assess.open_values.sure import EXCESS, SURELY_FAILS, Sure
from mainlobe.assess.preparation.beams import merge_carriers
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.declaration import names_of, schema_of
from mainlobe.frames.questions import Answerable, Stakes, StationStakes
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.physics import model
from mainlobe.physics.decibels import from_db

# A question is worth asking if its answer may lower an excess by this share of the limit.
WORTH_ASKING = 0.001
TOPIC, GAP = pl.col("topic"), pl.col("gap")
IS_OPEN = TOPIC != "error"
# The topics that move each part of a row's figure.
MOVED_BY = {
    "strength": ["power", "gain", "copy"],
    "horizontal": ["azimuth", "h_beamwidth"],
    "vertical": ["downtilt", "v_beamwidth"],
    "drop": ["height", "ground_elevation", "point_height"],
}
PLACE = ["evaluation_point", "group"]


@dataclass(frozen=True)
class Dependence:
    """Which answers the excesses depend on, and which stations may answer for them."""

    stakes: Stakes
    answerable: Answerable

    def of_stations(self, cleared: pl.Series) -> StationStakes:
        """Return the stakes of each station, with the `outcome` of its own case.

        Where a sum exceeds anyway, only the station's own answers can free it.
        """
        own = self.answerable.filter(~pl.col("point").is_in(cleared.implode()))
        found = own.join(self.stakes.drop("outcome"), on=EXCESS)
        is_own = (pl.col("source") == pl.col("station")).fill_null(True)
        return found.filter(is_own | ~pl.col("sure")).select(names_of(StationStakes))


def find_dependence(prepared: PreparedInventory, evaluation: Evaluation, sure: Sure) -> Dependence:
    """Return the questions that bear on each excess at the worst open values."""
    network, criteria = prepared.network, prepared.criteria
    exceeded = evaluation.groups.filter(OUTCOME > MET, is_among(criteria.binding))
    if exceeded.is_empty() or not prepared.has_open_values:
        return Dependence(schema_of(Stakes).to_frame(), schema_of(Answerable).to_frame())
    places = evaluation.evaluation_points.join(exceeded, on="point", how="semi")
    doubts = _Doubts.of(prepared)
    gaps, answerable = [], []
    for batch in in_batches(places, network):
        pairs = find_pairs(batch, network).filter("counts").drop("pair").with_row_index("pair")
        exposure = density.exposure_of_pairs(pairs, batch, network, criteria)
        excesses = {
            check.number: _excesses(
                check, checks.find_shares(check, batch, exposure, None, network)
            )
            for check in criteria.binding
        }
        paths = _both_ends(pairs, pl.concat(excesses.values()), doubts, prepared)
        for check in criteria.binding:
            gaps.append(_gaps(check, excesses[check.number], paths, doubts, prepared))
            answerable.append(_answerable(check, excesses[check.number]))
    outcomes = exceeded.join(sure.groups, on=EXCESS, how="left").select(
        *EXCESS, OUTCOME, sure=SURELY_FAILS
    )
    return Dependence(_stakes(pl.concat(gaps), outcomes), pl.concat(answerable))


@dataclass(frozen=True)
class _Doubts:
    """The open values of antenna rows, by `row`, and those of points."""

    of_rows: pl.DataFrame
    of_points: pl.DataFrame

    @classmethod
    def of(cls, prepared: PreparedInventory) -> "_Doubts":
        inventory, key = prepared.inventory, [*ROW_KEY, "sector"]
        rows = inventory.antennas.select(key).with_row_index("row")
        of_rows = inventory.antenna_doubts.filter(IS_OPEN).join(rows, on=key)
        of_points = inventory.point_doubts.filter(IS_OPEN)
        return cls(
            of_rows.select("row", "question_number", TOPIC, source="station"),
            of_points.select(
                "point", "question_number", TOPIC, source=pl.lit(None, pl.UInt32)
            ).unique(),
        )


def _excesses(check: ActiveCheck, shares: pl.DataFrame) -> pl.DataFrame:
    """Keep the shares of the groups that exceed, with the group's `outcome` at that place."""
    decisive, binds = checks.decisive_ratio(check), pl.col("applies") & pl.col("liable")
    outcome = checks.outcome_of(decisive, RATIO)
    if not check.is_own:
        outcome = checks.outcome_of(decisive.sum().over(PLACE), RATIO.sum().over(PLACE))
        binds = binds.any().over(PLACE)
    return shares.select(
        *PLACE, "point", "station", RATIO, own=decisive, outcome=outcome * binds
    ).filter(OUTCOME > MET, RATIO > WORTH_ASKING / 10)


def _answerable(check: ActiveCheck, excesses: pl.DataFrame) -> pl.DataFrame:
    least = check.limit_table.method.responsibility_share
    outcome = pl.min_horizontal(OUTCOME, (pl.col("own") > least).cast(pl.Int8) + 1)
    return (
        excesses.filter(least < RATIO)
        .group_by("point", "group", "station")
        .agg(outcome.max())
        .with_columns(check_number=pl.lit(check.number, pl.UInt16))
        .select(names_of(Answerable))
    )


def _both_ends(
    pairs: pl.DataFrame, excesses: pl.DataFrame, doubts: _Doubts, prepared: PreparedInventory
) -> pl.DataFrame:
    """Evaluate each doubted row at each place where it adds to an excess.

    The columns that start with `least_` are at the most favourable open values.
    """
    criteria, tables = prepared.criteria, prepared.criteria.limit_tables[1:]
    pairs = pairs.join(excesses, on=["evaluation_point", "station"], how="semi")
    at_doubted_points = pairs.join(doubts.of_points, on="point", how="semi")["mast"]
    wanted = pl.col("mast").is_in(pairs["mast"].implode()) & (
        pl.col("row").is_in(doubts.of_rows["row"].implode())
        | pl.col("mast").is_in(at_doubted_points.implode())
    )

    def traced(network: Network, prefix: str) -> pl.LazyFrame:
        rows = network.rows.with_row_index("row").filter(wanted)
        beams = merge_carriers(
            rows, network.patterns, criteria, "row", favourable=network.beams.favourable
        )
        parts = {
            "strength": pl.col(criteria.density.lobe),
            "horizontal": from_db(-pl.col("horizontal_loss_db")),
            "vertical": from_db(-pl.col("vertical_loss_db")),
            "drop": model.DROP,
        }
        figures = parts | density.beam_ratios(tables, beams)
        return model.trace_paths(pairs.lazy(), beams).select(
            "evaluation_point", "point", "station", "row",
            **{prefix + name: figure for name, figure in figures.items()},
        )  # fmt: skip

    least = traced(prepared.favourable, "least_").drop("point", "station")
    return traced(prepared.network, "").join(least, on=["evaluation_point", "row"]).collect()


def _gaps(
    check: ActiveCheck,
    excesses: pl.DataFrame,
    paths: pl.DataFrame,
    doubts: _Doubts,
    prepared: PreparedInventory,
) -> pl.DataFrame:
    """Return by how much each answer could lower each excess: its envelope, and what decides it."""
    table, rows = check.limit_table, prepared.network.rows
    group = pl.lit(0, pl.UInt32) if check.definition.scope == "all" else pl.col(check.group)
    exempt = prepared.favourable.rows["exemption"].is_not_null() & (check.definition.scope != "all")
    facts = rows.select(group=group, exempt=exempt)
    paths = paths.hstack(facts[paths["row"]]).join(
        excesses.select(*PLACE, "station", OUTCOME), on=[*PLACE, "station"]
    )
    paths = pl.concat(
        [paths.join(doubts.of_rows, on="row"), paths.join(doubts.of_points, on="point")]
    )
    kept = {part: (pl.col(f"least_{part}") / pl.col(part)).fill_nan(1) for part in MOVED_BY}
    kept["drop"] = (pl.col("drop") == pl.col("least_drop")).cast(pl.Float64)
    moved = pl.coalesce(pl.when(TOPIC.is_in(MOVED_BY[part])).then(1 - kept[part]) for part in kept)
    # An answer can also take a row out of its group, or bring its station an exemption.
    leaves = (TOPIC == "site_id") & (check.definition.scope in ("operator", "site"))
    leaves |= TOPIC.is_in(["site_id", *MOVED_BY["strength"]]) & pl.col("exempt")

    def gap(*columns: str) -> pl.Expr:
        if check.definition.setback_m:
            return leaves.cast(pl.Float64)
        worst, least = (pl.max_horizontal(p + name for name in columns) for p in ("", "least_"))
        lowered = pl.min_horizontal(worst * moved.fill_null(0), worst - least)
        return pl.when(leaves).then(worst).otherwise(lowered) / check.definition.power_fraction

    envelope = gap(table.lobe, table.floor)
    decisive = envelope if table.method.calculation_is_final else gap(table.main)
    key = ["point", "group", "question_number", "topic", "source"]
    return (
        paths.with_columns(envelope=envelope, decisive=decisive * (OUTCOME == FAILED))
        .group_by("evaluation_point", *key)
        .agg(pl.col("envelope", "decisive").sum())
        .group_by(key)
        .agg(pl.col("envelope", "decisive").max())
        .with_columns(
            check_number=pl.lit(check.number, pl.UInt16),
            least_major=table.method.responsibility_share,
        )
    )


def _stakes(gaps: pl.DataFrame, outcomes: pl.DataFrame) -> pl.DataFrame:
    """Keep the questions that are worth asking, and mark those that an excess waits for.

    An excess waits for each answer that is worth a responsible station's share of the limit. If
    none is, it waits for the greatest. A station's case always waits for its own greatest.
    """
    stakes = gaps.join(outcomes, on=EXCESS).with_columns(
        gap=pl.when(OUTCOME == FAILED).then("decisive").otherwise("envelope").cast(pl.Float32)
    )
    greatest = (
        pl.when("sure").then(GAP.max().over(*EXCESS, "source")).otherwise(GAP.max().over(EXCESS))
    )
    major = (GAP > 0) & (pl.min_horizontal("least_major", greatest) <= GAP)
    return (
        stakes.with_columns(GAP.cast(pl.Float64), major=major)
        .filter(pl.col("major") | (pl.max_horizontal("envelope", "decisive") >= WORTH_ASKING))
        .select(names_of(Stakes))
    )
