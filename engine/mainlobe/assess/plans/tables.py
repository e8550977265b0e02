"""Put the results with a plan and those without it together.

Points and antennas are as the plan leaves them, and so are the stations that it changes. Every
other station is as it is built. So is all that leads to a visit or a duty.
"""

import polars as pl

from mainlobe.assess.plans import wording
from mainlobe.assess.plans.standing import WITHIN, Verdicts, rank_of
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.verdicts.tables import SOURCE, STATION_KEY
from mainlobe.frames.declaration import Partly, names_of
from mainlobe.frames.plans import CAPS, PlanTable
from mainlobe.frames.results import Tables
from mainlobe.inventory.doubts.ranges import COMPUTED_EIRP
from mainlobe.inventory.structures.inventory import IS_IN_PLAN
from mainlobe.physics.decibels import from_db
from mainlobe.support.messages import say, say_each

VERDICT, BEFORE, HEADROOM = map(pl.col, ("verdict", "before_verdict", "plan_headroom_db"))
BY_STATION = ("clearances", "remedies")


def with_before(
    planned: Partly[Tables],
    before: Verdicts,
    caps_db: pl.Series | None,
    prepared: PreparedInventory,
) -> Partly[Tables]:
    """Fill in the columns that set the plan beside what is built, and add the table `plan`."""
    inventory = prepared.inventory
    headroom_db = planned["stations"]["plan_headroom_db"] if caps_db is None else caps_db
    of_rows, of_stations = wording.notes(inventory)
    notes = planned["stations"].select(station=pl.int_range(pl.len(), dtype=pl.UInt32))
    notes = notes.join(of_stations, on="station", how="left", maintain_order="left")
    stations = _beside(planned["stations"], before.stations).with_columns(
        headroom_db, notes["plan_note"], after_verdict=VERDICT, after_ratio="worst_ratio"
    )
    factor = pl.when(IS_IN_PLAN).then(
        from_db(pl.lit(headroom_db.gather(inventory.antennas["station"])))
    )
    eirp = pl.coalesce("declared_eirp_w", COMPUTED_EIRP)
    powers = inventory.antennas.select(
        "station", "change", "power_w", of_rows, eirp_w=eirp,
        plan_max_power_w=_rounded_down(pl.col("power_w") * factor),
        plan_max_eirp_w=_rounded_down(eirp * factor),
    )  # fmt: skip
    return planned | {
        "stations": stations,
        "points": _beside(planned["points"], before.points),
        "antennas": planned["antennas"].with_columns(powers.select(*names_of(CAPS), "plan_note")),
        "plan": _plan_table(stations, powers.filter(IS_IN_PLAN), caps_db is not None, prepared),
    }


def _beside(rows: pl.DataFrame, before: pl.DataFrame) -> pl.DataFrame:
    was, is_over = BEFORE.fill_null("PASS"), rank_of(VERDICT, pl.col("worst_ratio")) > WITHIN
    caused = ((VERDICT == "FAIL") & (was != "FAIL")) | (is_over & was.is_in(["PASS", "EXEMPT"]))
    rows = rows.with_columns(before_verdict=before["verdict"], before_ratio=before["ratio"])
    return rows.with_columns(caused_by_plan=caused)


def _rounded_down(watts: pl.Expr) -> pl.Expr:
    """Keep four digits, so that the figure can be typed and still fits."""
    scale = pl.lit(10.0).pow(3 - watts.log10().floor())
    return ((watts * scale * (1 + 1e-12)).floor() / scale).round_sig_figs(4)


def _plan_table(
    stations: pl.DataFrame, powers: pl.DataFrame, has_caps: bool, prepared: PreparedInventory
) -> pl.DataFrame:
    strongest = powers.sort("eirp_w", "power_w").unique("station", keep="last").drop("plan_note")
    strongest = strongest.with_columns(
        pl.when(pl.col("power_w").is_null()).then(pl.col("eirp_w", "plan_max_eirp_w"))
    )
    rows = stations.with_row_index("station")[prepared.inventory.planned_stations]
    rows = rows.join(strongest, on="station", how="left", maintain_order="left")
    passes = VERDICT.is_in(["PASS", "EXEMPT"])
    was_over = BEFORE.is_in(["FAIL", "MEASURE"]).fill_null(False) & ~passes
    is_within_bounds = -prepared.criteria.rules.remedies.max_cut_db <= HEADROOM
    is_clear = passes | (~was_over & (HEADROOM >= 0))
    fit = (
        pl.when((VERDICT == "INCOMPLETE") | (~passes & (not has_caps))).then(pl.lit("waits"))
        .when(is_clear, HEADROOM.fill_null(0) >= 0).then(pl.lit("fits"))
        .when(~was_over, is_within_bounds, HEADROOM < 0).then(pl.lit("lower-power"))
        .otherwise(pl.lit("another-change"))
    )  # fmt: skip
    advice = (
        pl.when(not has_caps).then(pl.lit(say("plan.too-large")))
        .when(was_over).then(say_each("plan.was-over", reason=pl.col("reason")))
        .when(~passes, fit == "fits").then(pl.lit(say("plan.others-give-way")))
        .when(~passes).then("reason")
        .when(HEADROOM < 0).then(pl.lit(say("plan.gives-way")))
    )  # fmt: skip
    return rows.with_columns(fit=fit, advice=advice).select(names_of(PlanTable))


def together(planned: Tables, built: Tables, prepared: PreparedInventory) -> Tables:
    """Take each row from the state that it is about. Both have the same stations, in one order."""
    numbers = prepared.inventory.planned_stations.implode()
    is_planned = pl.col("station").is_in(numbers)
    later = planned["stations"].with_row_index("station")
    # A site keeps one name in all tables, which may be that of a planned station.
    earlier = (
        built["stations"]
        .with_row_index("station")
        .with_columns(
            later.select("site_id", pl.col("^(before|after)_(verdict|ratio)$"), "caused_by_plan")
        )
    )
    keys, unbuilt = later.select("station", *STATION_KEY), later.filter(BEFORE.is_null())

    def chosen(first: pl.DataFrame, second: pl.DataFrame) -> pl.DataFrame:
        both = pl.concat([first.filter(is_planned), second.filter(~is_planned)])
        return both.sort("station", maintain_order=True).drop("station")

    def numbered(rows: pl.DataFrame) -> pl.DataFrame:
        return rows.join(keys, on=STATION_KEY, nulls_equal=True, maintain_order="left")

    def of_built(rows: pl.DataFrame) -> pl.DataFrame:
        return rows.join(
            unbuilt, on=STATION_KEY, how="anti", nulls_equal=True, maintain_order="left"
        )

    new_rows = planned["antennas"].filter("planned")
    declared = planned["declared"].join(
        new_rows, on=SOURCE, how="semi", nulls_equal=True, maintain_order="left"
    )
    waiting = planned["questions"].filter(is_planned.fill_null(True))
    readings = {"measurements": built["measurements"]} if "measurements" in built else {}
    return planned | readings | {
        "stations": chosen(later, earlier),
        **{n: chosen(numbered(planned[n]), numbered(built[n])) for n in BY_STATION if n in planned},
        "inspect": of_built(built["inspect"]),
        "monitoring": of_built(built["monitoring"]),
        "declared": pl.concat([of_built(built["declared"]), declared]),
        "questions": pl.concat([waiting, built["questions"].filter(~is_planned)]),
        "idle_checks": pl.concat([planned["idle_checks"], built["idle_checks"]]).unique(),
    }  # fmt: skip
