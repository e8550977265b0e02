"""Pick out of a ledger the few rows that can decide a result, as frames."""

from typing import NamedTuple

import numpy as np
import polars as pl

from mainlobe.assess.exposure.field import Exposure, Field
from mainlobe.assess.exposure.ledger import MET, Account, Ledger, is_responsible
from mainlobe.frames.declaration import names_of, no_rows
from mainlobe.frames.exposure import NotableTotals, PowerFactors
from mainlobe.physics import geometry, model
from mainlobe.physics.arrays import (
    EVERY,
    NONE,
    Array,
    Arrays,
    as_frame,
    best_few,
    filled,
    groups_of,
    highest,
    is_highest,
    marked,
)

PLACE = ("x", "y", "z", "level_m")
# A point has each of these flags if any station near it gives it that.
FLAGS = ("has_indoor", "near_field", "is_close")
NEARBY = ("point", "station", "horizontal_m", "unassessed", *FLAGS)


class Outcomes(NamedTuple):
    groups: pl.DataFrame  # Each sum that is over the limit, and each point's highest.
    cases: pl.DataFrame  # Each excess that a station answers for, and its highest share.
    power_factors: pl.DataFrame
    figures: pl.DataFrame  # Those of the places that may decide each point.
    totals: pl.DataFrame  # The highest sum that is worth a visit, of each of its chief sources.


def outcomes(ledger: Ledger) -> Outcomes:
    criteria = ledger.exposure.field.criteria
    point = np.unique(ledger.places["point"], return_inverse=True)[1]
    accounts = [ledger.of(check) for check in criteria.checks]
    return Outcomes(
        pl.concat(_groups(account, point) for account in accounts),
        pl.concat(frame for a in accounts for frame in (_excesses(a, point), highest_shares(a))),
        pl.concat(least_factors(a, a.power_factors()) for a in map(ledger.of, criteria.binding)),
        _figures(ledger, point),
        pl.concat(
            _totals(ledger.of(check), criteria.rules.inspection.notable_ratio)
            for check in criteria.binding
        ),
    )


def _totals(account: Account, notable_ratio: float) -> pl.DataFrame:
    """Find where stations together come near a limit, though each alone may be far from it."""
    if account.check.is_own or not (account.sums() >= notable_ratio).any():
        return no_rows(NotableTotals)
    share, total = account.share(), account.total()
    is_chief = is_responsible(account.check, share) | is_highest(share, account.sum_of)
    is_notable = account.binds & (total >= notable_ratio) & (account.answers_for() == MET)
    rows = np.flatnonzero(is_chief & is_notable)
    rows = rows[is_highest(total.take(rows), account.station.take(rows))]
    return account.frame(rows, "station", total_ratio=total.take(rows))[names_of(NotableTotals)]


def _groups(account: Account, point: Array) -> pl.DataFrame:
    held = np.flatnonzero(account.sum_binds)
    ratio, main, outcome = (
        each.take(held) for each in (account.sums(), account.sums("main"), account.sum_outcomes())
    )
    rows = account.first.take(held)
    own = point.take(account.place.take(rows))
    kept = (outcome > MET) | is_highest(ratio, own) | (is_highest(main, own) & (main > 0))
    figures = {"ratio": ratio[kept], "main_ratio": main[kept], "outcome": outcome[kept]}
    return account.frame(rows[kept], "group", **figures)


def _excesses(account: Account, point: Array) -> pl.DataFrame:
    """Of a station's excesses at one point, keep those with the highest sum or share."""
    outcome = account.answers_for()
    rows = np.flatnonzero(outcome)
    case = groups_of(point.take(account.place[rows]), account.station[rows] * 3 + outcome[rows])[1]
    ratio, main = (account.sums(f).take(account.sum_of[rows]) for f in ("envelope", "main"))
    share = account.share().take(rows)
    kept = is_highest(ratio, case) | is_highest(main, case) | is_highest(share, case)
    return _cases(account, rows[kept], ratio[kept], main[kept], outcome[rows[kept]])


def highest_shares(account: Account, among: Array = EVERY) -> pl.DataFrame:
    """Return each station's highest share of a sum, as a case that no reading can clear."""
    rows = np.flatnonzero(account.binds & among)
    rows = rows[is_highest(account.share().take(rows), account.station.take(rows))]
    share, main = account.share()[rows], account.share("main")[rows]
    met = np.zeros(len(rows), np.int8)
    return _cases(account, rows, share, main, met, measured_point=np.full(len(rows), NONE))


def _cases(
    account: Account, rows: Array, ratio: Array, main: Array, outcome: Array, **more: Array
) -> pl.DataFrame:
    figures = {"ratio": ratio, "main_ratio": main, "share": account.share().take(rows)}
    return account.frame(
        rows, "station", "measured_point", *PLACE, **figures, outcome=outcome, **more
    )


def least_factors(account: Account, factors: Arrays, among: Array = EVERY) -> PowerFactors:
    """Keep each station's least factor on its power, and all that a reading could clear."""
    rows = np.flatnonzero((factors["factor"] < np.inf) & among)
    is_measured = account.shares.rows["has_reading"].take(rows)
    kind = 4 * account.station[rows] + 2 * is_measured + factors["liftable"][rows]
    rows = rows[is_measured | is_highest(-factors["factor"].take(rows), kind)]
    own = factors.take(rows)
    found = account.frame(rows, "station", "measured_point", factor=own["factor"])
    liftable = found["check_number"].scatter(np.flatnonzero(~own["liftable"]), None)
    return found.hstack([liftable.alias("liftable")])[names_of(PowerFactors)]


def _figures(ledger: Ledger, point: Array) -> pl.DataFrame:
    """Find the places that may decide each point, with the main source there and how it lies."""
    field, shares = ledger.exposure.field, ledger.shares()
    outcome, ratio = np.full(ledger.size, -1.0), np.full(ledger.size, -1.0)
    sums = [(a, a.place[a.first], a.sum_outcomes()) for a in map(ledger.of, field.criteria.binding)]
    for account, place, own in sums:
        np.maximum.at(outcome, place, np.where(account.sum_binds, own, -1.0))
    for account, place, own in sums:
        decides = account.sum_binds & (own == outcome.take(place))
        np.maximum.at(ratio, place[decides], account.sums()[decides])
    density, place = ledger.total(field.criteria.density), shares.rows["place"]
    may_decide = np.bincount(place, minlength=ledger.size) > 0
    for value in (outcome, ratio, density):
        may_decide &= is_highest(np.where(may_decide, value, -np.inf), point)
    rows = np.flatnonzero(may_decide.take(place))
    rows = rows[is_highest(shares.ratio(field.criteria.main_table, "envelope")[rows], place[rows])]
    rows = rows.take(groups_of(place.take(rows), 0 * rows)[0])
    chosen, main = place.take(rows), np.full(ledger.size, NONE)
    main[chosen] = shares.rows["station"].take(rows)
    rays = ledger.exposure.rays
    is_main = rays["counts"] & (main[rays["place"]] == rays["station"])
    terms = field.only([]).terms(rays.where(is_main))
    # The envelope's vertical loss starts at the half-power edge, and a vendor's on the axis.
    is_inside = terms["horizontal_loss_db"] <= 3 + 1e-9
    is_inside &= terms["vertical_loss_db"] <= 3 * terms["has_pattern"] + 1e-9
    close = rays.where(is_main & field.is_close(rays))
    in_beam, by_aperture = _close_to_antennas(close, field, ledger.size)
    in_lobe = (np.bincount(terms["place"], is_inside, ledger.size) > 0) | in_beam
    is_close = np.bincount(terms["place"], terms["is_close"], ledger.size) > 0
    places, is_bound = ledger.places.take(chosen), rays.uses("is_whole")
    worst = Arrays(places, **_nearest_places(terms)) if is_bound else places
    return as_frame(
        point=places["point"],
        power_density_w_m2=highest(density, point).take(point.take(chosen)),
        in_main_lobe=in_lobe.take(chosen),
        beside_antenna=(
            by_aperture | (in_lobe & is_close & marked(close["place"], ledger.size))
        ).take(chosen),
        main_distance_m=np.sqrt(-highest(-terms["squared_m2"], terms["place"]).take(chosen)),
        **{f"worst_{name}": worst[name] for name in ("space", *PLACE, "bearing_deg")},
        bounded=np.full(len(chosen), is_bound),
        main_station=main.take(chosen),
        outcome=outcome.take(chosen),
        ratio=ratio.take(chosen),
        density=density.take(chosen),
    )


def _close_to_antennas(rays: Arrays, field: Field, count: int) -> tuple[Array, Array]:
    """Return which places are within 3 dB of an aperture's beam, and which above its side lobes."""
    terms = field.only([]).terms(rays, field.criteria.main_table)
    off_axis_db = terms["capped_db"] - terms["axis_db"]
    flags = off_axis_db <= 3, (terms["capped_db"] < terms["side_db"] - 1e-6) & (off_axis_db >= 0)
    place = terms["place"]
    first, second = (marked(place[np.broadcast_to(each, place.shape)], count) for each in flags)
    return first, second


def _nearest_places(terms: Arrays) -> dict[str, Array]:
    """For each region of these terms, find its place that is nearest to an antenna."""
    slope = model.ground_drop_m(terms["ground_elevation_m"], terms["ground_m"])
    level = filled(terms["height_m"] + slope - terms["drop_m"], terms["level_m"])
    rows = np.flatnonzero(is_highest(-terms["squared_m2"], terms["place"]))
    ties = (each.take(rows) for each in (level, terms["e"], terms["n"]))
    rows = rows.take(best_few(1, 0.0 * rows, terms["place"].take(rows), *ties))
    own = terms.take(rows)
    return geometry.on_plan(own, own["e"], own["n"]) | {"level_m": level.take(rows)}


def nearby(exposure: Exposure) -> Arrays:
    """Return each station that counts at each point, with how near it comes and what it lacks."""
    field, rays = exposure.field, exposure.rays.where(exposure.rays["counts"])
    masts, horizontal = field.masts.take(rays["mast"]), rays["horizontal_m"]
    is_near = horizontal <= field.criteria.method.radius_m * (1 + 1e-9)
    near_field = np.zeros(len(horizontal), bool)
    if masts.uses("far_field_m"):
        tried = np.flatnonzero(masts["far_field_m"] > horizontal)
        terms = field.only([]).terms(rays.take(tried))
        far_field = field.network.rows["far_field_m"].to_numpy().take(terms["row"])
        near_field[tried.take(terms["ray"][far_field**2 > terms["squared_m2"]])] = True
    flags = {
        "unassessed": (is_near | (horizontal <= masts["unknown_reach_m"])) & ~masts["assessable"],
        "has_indoor": is_near & masts["has_indoor"],
        "is_close": field.is_close(rays),
    }
    return _by_station(Arrays(rays, near_field=near_field, **flags))


def _by_station(rows: Arrays) -> Arrays:
    first, pair = groups_of(rows["point"], rows["station"])
    if np.array_equal(first, np.arange(len(pair))):
        return Arrays(**{name: rows[name] for name in NEARBY})
    return Arrays(
        **{name: rows[name].take(first) for name in NEARBY[:2]},
        horizontal_m=-highest(-rows["horizontal_m"], pair),
        **{name: np.bincount(pair, rows[name]) > 0 for name in NEARBY[3:]},
    )


def surroundings(parts: list[Arrays], field: Field) -> tuple[pl.DataFrame, ...]:
    """Sum up what is `nearby`: by point, by station, and the close and the unassessed pairs."""
    pairs = parts[0]
    if len(parts) > 1:
        pairs = _by_station(Arrays(**{n: np.concatenate([p[n] for p in parts]) for n in NEARBY}))
    station, (first, point) = pairs["station"], groups_of(pairs["point"], 0 * pairs["point"])
    transmits = field.network.stations["transmits"].to_numpy().take(station)
    broken = pairs.where(pairs["unassessed"])
    unassessed = np.full(len(first), NONE)
    unassessed[point[pairs["unassessed"]][::-1]] = broken["station"][::-1]
    by_point = as_frame(
        point=pairs["point"].take(first),
        stations_in_range=np.bincount(point[transmits], minlength=len(first)),
        unassessed_station=unassessed,
        **{name: np.bincount(point, pairs[name]) > 0 for name in FLAGS},
    )
    counts = np.bincount(station)
    close = pairs.where(pairs["horizontal_m"] <= field.criteria.close_m * (1 + 1e-9))
    return (
        by_point,
        as_frame(station=np.flatnonzero(counts), points_in_range=counts[counts > 0]),
        as_frame(**{name: close[name] for name in NEARBY[:3]}),
        as_frame(point=broken["point"], station=broken["station"]),
    )
