"""Try out changes to stations. Each change is made on a copy, which replaces the real station."""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from mainlobe.assess.criteria import is_among
from mainlobe.assess.evaluation import Evaluation, evaluate_points
from mainlobe.assess.exposure import batching
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import (
    LIMIT,
    MET,
    OUTCOME,
    RATIO,
    Ledger,
    decisive_ratio,
    outcome_of,
)
from mainlobe.assess.ground import judge_ground
from mainlobe.assess.preparation import antennas
from mainlobe.assess.preparation.beams import merge_carriers
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.scenario import Scenario
from mainlobe.frames.declaration import names_of
from mainlobe.frames.network import SITE
from mainlobe.physics.arrays import Runs, as_array, as_frame, highest
from mainlobe.physics.decibels import from_db
from mainlobe.support.batches import batches

REMEDY, AMOUNT = pl.col("remedy"), pl.col("amount")


@dataclass(frozen=True)
class Trial:
    """The tests of a table of changes, which has `attempt`, `station`, `remedy` and `amount`."""

    prepared: PreparedInventory
    evaluation: Evaluation
    evaluation_points: pl.DataFrame
    # This says, for each antenna row, whether a change to some sectors is made on it.
    matter: pl.Series
    is_movable: pl.Series  # This says whether any change is made on it.
    to_clear: pl.DataFrame  # Each `station` must bring these of its `point`s within the limits.

    def changed_rows(self, changes: pl.DataFrame) -> pl.DataFrame:
        """Return the antenna rows of the station, as each change would leave them."""
        criteria = self.prepared.criteria
        kept = [
            "mast",
            "antenna",
            "site_factor",
            "exemption",
            "installation_class",
            *names_of(SITE),
        ]
        kept += [n for c in criteria.on_stations for n in (c.applies, c.lifted, c.lifted_up_to)]
        kept += [check.setback for check in criteria.setbacks]
        rows = self.prepared.inventory.antennas.with_columns(
            *self.prepared.network.rows.select(kept), matter=self.matter, is_movable=self.is_movable
        )
        rows = rows.with_columns(
            raised=pl.col("matter").any().over("mast") & pl.col("is_movable"),
            is_whole=pl.col("is_movable").all().over("station"),
        )

        def by(kind: str, where: str) -> pl.Expr:
            return pl.when(kind == REMEDY, where).then(AMOUNT).otherwise(0.0)

        cut = by("power_cut_db", "is_movable")
        lifted = [
            pl.col(c.lifted) | (pl.col("is_whole") & (from_db(-cut) < pl.col(c.lifted_up_to)))
            for c in criteria.checks
        ]
        changed = (
            changes.select("attempt", "station", REMEDY, AMOUNT)
            .join(rows, on="station")
            .with_columns(
                pl.col("power_w", "declared_eirp_w")
                * from_db(-cut - by("antenna_cut_db", "matter")),
                pl.col("height_m") + by("raise_by_m", "raised"),
                pl.col("downtilt_deg", "downtilt_to_deg", "mechanical_tilt_deg")
                + by("tilt_by_deg", "matter"),
                (pl.col("azimuth_deg") + by("turn_by_deg", "matter")) % 360,
                *lifted,
            )
        )
        helpers = ("remedy", "amount", "matter", "raised", "is_movable", "is_whole")
        return antennas.prepare(changed.drop(helpers), criteria)

    def promising(self, changes: pl.DataFrame, allowed: pl.DataFrame) -> pl.DataFrame:
        """Keep the changes that hold their station within the `most` of every row of `allowed`.

        This is quick, because the neighbours do not change and so only the station is evaluated.
        """
        network, criteria = self.prepared.network, self.prepared.criteria
        watched = allowed.select("station", "evaluation_point").unique().sort("evaluation_point")
        changes = changes.join(watched.group_by("station").len(), on="station").sort("attempt")
        rows_each = network.stations["antenna_rows"].gather(changes["station"])
        costs, broken = changes.with_columns(cost=(pl.col("len") + 20) * rows_each), set[int]()
        for part in batches(costs, pl.col("cost"), batching.BATCH_PAIRS // 4):
            field, copies = self._alone(self.changed_rows(part))
            tried = part.select("attempt", "station").join(
                watched, on="station", maintain_order="left"
            )
            places = field.places(self.evaluation_points).take(as_array(tried["evaluation_point"]))
            pairs = copies.rows_of(as_array(part["attempt"].search_sorted(tried["attempt"])))
            ledger = Ledger(field.at(places, pairs))
            for own in map(ledger.of, criteria.exposure_checks):
                most = allowed.filter(check_number=own.check.number)
                over = tried.hstack(as_frame(new=highest(own.total(), own.place, ledger.size, 0)))
                over = over.join(most, on=["station", "evaluation_point"])
                broken.update(over.filter(pl.col("most") * LIMIT < pl.col("new"))["attempt"])
        return changes.drop("len").filter(~pl.col("attempt").is_in(broken))

    def _alone(self, rows: pl.DataFrame) -> tuple[Field, Runs]:
        """Return the field of nothing but these changed rows, and which masts each change has."""
        network, criteria = self.prepared.network, self.prepared.criteria
        rows = rows.with_columns(real="mast", mast=pl.struct("attempt", "mast").rank("dense") - 1)
        copies = rows.select("mast", "real", "attempt").unique().sort("mast")
        alone = replace(
            network,
            masts=network.masts[copies["real"]],
            beams=merge_carriers(rows, network.patterns, criteria),
            town=replace(network.town, hosts=network.town.hosts_of(copies)),
        )
        field = Field.of_network(alone, criteria).for_checks(criteria.exposure_checks, ["envelope"])
        return field, Runs(as_array(copies["attempt"].rle().struct.field("len")))

    def verified(self, changes: pl.DataFrame, watched: pl.DataFrame) -> pl.DataFrame:
        """Keep the changes after which a full evaluation passes the station and worsens no point.

        `watched` pairs each station with the points to evaluate.
        """
        if changes.is_empty():
            return changes
        network, criteria = self.prepared.network, self.prepared.criteria
        changes = changes.with_row_index("variant", network.stations.height)
        rows = self.changed_rows(changes).join(changes.select("attempt", "variant"), on="attempt")
        field = Field.of(self.prepared, Scenario(changes=rows.drop("attempt")))
        trials = (
            changes.select("variant", "station")
            .join(watched, on="station")
            .rename({"point": "was"})
        )
        trials = trials.sort("variant", "was").with_row_index("point")
        points = self.prepared.points[trials["was"]].with_columns(
            trials["point"], trials["variant"], in_large_layer=False
        )
        ties = (
            trials.select("point", "was")
            .join(self.prepared.ties.rename({"point": "was"}), on="was")
            .drop("was")
        )
        cleared = trials.join(
            self.evaluation.cleared.rename({"point": "was", "station": "whose"}), on="was"
        )
        is_changed = pl.col("whose") == pl.col("station")
        cleared = cleared.select(
            "point", station=pl.when(is_changed).then("variant").otherwise("whose")
        )
        after = evaluate_points(points, ties, field, as_array(changes["variant"])).after_clearing(
            cleared
        )
        binding = is_among(criteria.binding)
        # Blocking is not traced for a trial, so both are compared as if nothing blocked.
        unblocked = outcome_of(decisive_ratio(criteria.binding), RATIO)
        old, new = (
            each.groups.filter(binding).group_by("point").agg(outcome=unblocked.max())
            for each in (self.evaluation, after)
        )
        worse = (
            trials.join(new, on="point")
            .join(old.select(was="point", earlier=OUTCOME), on="was", how="left")
            .join(
                self.to_clear.select("station", was="point", most=MET),
                on=["station", "was"],
                how="left",
            )
            .filter(pl.coalesce("most", "earlier", MET) < OUTCOME)
        )
        responsible = after.cases.filter(OUTCOME > MET)["station"]
        as_they_are = np.ones(field.network.stations.height)
        on_ground = judge_ground(field, changes["variant"], as_they_are).excesses["station"]
        spoilt = pl.concat([worse["variant"], responsible, on_ground])
        return changes.filter(~pl.col("variant").is_in(spoilt.implode())).drop("variant")
