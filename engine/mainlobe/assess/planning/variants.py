"""Try changes to stations out: each on a copy that stands in for its station alone."""

from dataclasses import dataclass, replace

import polars as pl

from mainlobe.assess import antennas, checks, exposure
from mainlobe.assess.batching import BATCH_PAIRS
from mainlobe.assess.beams import merge_carriers
from mainlobe.assess.checks import LEVEL, LIMIT, MET, RATIO
from mainlobe.assess.masts import MAST
from mainlobe.assess.network import arrange
from mainlobe.assess.study import Study
from mainlobe.assess.survey import Survey, survey
from mainlobe.physics.grid import batches
from mainlobe.physics.power import from_db

KIND, AMOUNT = pl.col("kind"), pl.col("amount")


@dataclass(frozen=True)
class Trial:
    """A table of changes has `change`, `station`, `kind` and `amount`."""

    study: Study
    found: Survey
    probes: pl.DataFrame
    matter: pl.Series  # for each antenna row, whether a change to some sectors is made on it

    def changed_rows(self, changes: pl.DataFrame) -> pl.DataFrame:
        """The station's rows for each `change`."""
        kept = ["mast", "antenna", "site", "operator_at_site", "exemption", "exempt_up_to"]
        kept += [test.applies for test in self.study.plan.tests]
        rows = self.study.inventory.antennas.hstack(
            self.study.network.rows.select(kept)
        ).with_columns(matter=self.matter)
        rows = rows.with_columns(raised=pl.col("matter").any().over("mast"))

        def by(kind: str, where: str | bool) -> pl.Expr:
            return pl.when(kind == KIND, where).then(AMOUNT).otherwise(0.0)

        cut = by("power_cut_db", True)
        exempt = pl.when(from_db(-cut) < pl.col("exempt_up_to")).then(pl.lit("after the cut"))
        changed = (
            changes.select("change", "station", KIND, AMOUNT)
            .join(rows, on="station")
            .with_columns(
                pl.col("power_w", "declared_eirp_w")
                * from_db(-cut - by("antenna_cut_db", "matter")),
                pl.col("height_m") + by("raise_by_m", "raised"),
                pl.col("downtilt_deg", "downtilt_to_deg", "mechanical_tilt_deg")
                + by("tilt_by_deg", "matter"),
                (pl.col("azimuth_deg") + by("turn_by_deg", "matter")) % 360,
                pl.coalesce("exemption", exempt),
            )
        )
        return antennas.prepare(changed, self.study.plan)

    def promising(self, changes: pl.DataFrame, limits: pl.DataFrame) -> pl.DataFrame:
        """The changes that keep their station within `most` at each `probe` and `test` of `limits`.

        Neighbours do not change, so only the station itself is evaluated, which makes this quick.
        """
        network, plan = self.study.network, self.study.plan
        watched = limits.select("station", "probe").unique()
        own = watched.join(network.masts.select("station", "mast"), on="station").drop("station")
        pairs = exposure.pair_up(own, self.probes, network).filter("counts").drop("pair")
        costs = pairs.group_by("station").len().with_columns(pl.col("len") + 20)
        changes = changes.join(costs, on="station").sort("change")
        cost = pl.col("len") * network.stations["antenna_rows"].gather(changes["station"])
        broken = [changes.select("change").clear()]
        for part in batches(changes.with_columns(cost=cost), pl.col("cost"), BATCH_PAIRS):
            rows = self.changed_rows(part).with_columns(real="mast")
            rows = rows.with_columns(mast=pl.struct("change", "real").rank("dense"))
            beams = merge_carriers(rows, network.patterns, plan)
            tried = (
                rows.select("change", "mast", "real")
                .unique()
                .join(pairs.rename({"mast": "real"}), on="real")
            )
            tried = tried.with_columns(
                was="probe", probe=pl.struct("change", "probe").rank("dense") - 1
            )
            seen = tried.select("probe", "change", "was", "station").unique().sort("probe")
            there = self.probes.drop("probe")[seen["was"]]
            parts = exposure.expose(
                tried.with_row_index("pair"), there, replace(network, beams=beams), plan
            )
            parts = parts.with_columns(mast=tried["real"].gather(parts["pair"]))
            for test in plan.limits:
                shares = checks.find_shares(test, there, parts, None, network)
                shares = shares.group_by("probe").agg(RATIO.max() if test.is_own else RATIO.sum())
                most = limits.filter(test=test.number).select("station", "most", was="probe")
                over = shares.join(seen, on="probe").join(most, on=["station", "was"])
                broken.append(over.filter(pl.col("most") * LIMIT < RATIO).select("change").unique())
        return changes.drop("len").join(pl.concat(broken), on="change", how="anti")

    def verified(self, changes: pl.DataFrame, watched: pl.DataFrame) -> pl.DataFrame:
        """The changes after which a fresh survey passes the station and finds no point worse.

        `watched` pairs each `station` with each `point` to survey.
        """
        if changes.is_empty():
            return changes
        network, plan = self.study.network, self.study.plan
        changes = changes.with_row_index("variant", network.stations.height)
        rows = self.changed_rows(changes).join(changes.select("change", "variant"), on="change")
        rows = rows.with_columns(
            real="mast",
            station="variant",
            mast=pl.struct("variant", "mast").rank("dense") + (network.masts.height - 1),
            antenna=pl.struct("variant", "antenna").rank("dense") + network.rows["antenna"].max(),
        )
        copies = rows.select("real", "mast", "station").unique().sort("mast")
        masts = network.masts[copies["real"]].with_columns(copies["mast"], copies["station"])
        rows = antennas.with_distances(rows, plan).select(network.rows.columns)
        both = arrange(
            pl.concat([network.rows, rows]),
            pl.concat([network.masts, masts]).select(MAST),
            network.patterns,
            plan,
        )
        trials = (
            changes.select("variant", "station")
            .join(watched, on="station")
            .rename({"point": "was"})
        )
        trials = trials.sort("variant", "was").with_row_index("point")
        points = self.study.points[trials["was"]].with_columns(trials["point"], trials["variant"])
        ties = (
            trials.select("point", "was")
            .join(self.study.ties.rename({"point": "was"}), on="was")
            .drop("was")
        )
        after = survey(points, ties, both, plan)
        binding = pl.col("test").is_in([test.number for test in plan.binding])
        old, new = (
            each.groups.filter(binding).group_by("point").agg(LEVEL.max())
            for each in (self.found, after)
        )
        worse = (
            trials.join(new, on="point")
            .join(old.select(was="point", earlier=LEVEL), on="was", how="left")
            .filter(pl.col("earlier").fill_null(MET) < LEVEL)
        )
        blamed = after.shares.filter(LEVEL > MET)["station"]
        return changes.filter(
            ~pl.col("variant").is_in(pl.concat([worse["variant"], blamed]).implode())
        ).drop("variant")
