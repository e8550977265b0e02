"""Give each antenna row the direction and the shape of its beam.

At the worst open values, the beam covers every direction that it may have. At the most favourable,
it covers only the directions that it has whatever the values are. A range is then used with its
ends swapped, which narrows the beam where the worst case widens it.
"""

import polars as pl

from mainlobe.assess.preparation.apertures import Ends, with_aperture
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics import model
from mainlobe.rules.schema import Method

TILT, TILT_TO = pl.col("downtilt_deg"), pl.col("downtilt_to_deg")
USED_TILT, USED_TILT_TO = pl.col("used_tilt_deg"), pl.col("used_tilt_to_deg")
AZIMUTH, H, V = pl.col("azimuth_deg"), pl.col("h_beamwidth_deg"), pl.col("v_beamwidth_deg")
NO_AZIMUTH = AZIMUTH.is_null() & H.ne_missing(360)


def gain_range(method: Method) -> tuple[pl.Expr, pl.Expr]:
    """Return the least and the greatest gain that each row may have."""
    least, most = (pl.coalesce(f"{end}_gain_dbi", "gain_dbi") for end in ("least", "most"))
    # A rule set that asks no questions takes even an impossible gain at its word.
    return least, pl.max_horizontal(most, "gain_dbi") if method.open_values == "worst" else most


def with_direction(rows: pl.LazyFrame, method: Method, favourable: bool) -> pl.LazyFrame:
    """Add the columns of each row's beam, at the worst or the most favourable open values."""
    is_open = ~pl.col("screened") & (method.open_values == "ask")
    narrowed = is_open & favourable
    v = _v_beamwidths(method, is_open, narrowed, favourable)
    h = _h_beamwidths(method, is_open, narrowed)
    gain = Ends(*_ends(narrowed, *gain_range(method)))
    # With only an EIRP nothing shows the size. At the worst, an antenna that is no panel is small.
    is_low = pl.col("frequency_mhz") < data("open_values")["gain"]["panels_from_mhz"]
    has_no_size = pl.col("has_no_gain") & V.is_null() & ~narrowed & (is_low | H.eq_missing(360))
    sized_gain, sized_v = (
        own._replace(dense=pl.when(has_no_size).then(smallest).otherwise(own.dense))
        for own, smallest in ((gain, 0.0), (v, float(method.assumed_v_beamwidth_deg[1])))
    )
    return (
        rows.pipe(_with_lean, method, is_open & ~narrowed)
        .pipe(with_aperture, sized_gain, sized_v, h, is_open)
        .pipe(_with_steering, method, narrowed)
        .pipe(_with_tilt_range, method, narrowed)
        .pipe(_with_vertical_beam, v.dense)
        .pipe(_with_horizontal_beam, h, is_open, narrowed)
        .drop("has_no_gain")
    )


def _ends(narrowed: pl.Expr, low: pl.Expr, high: pl.Expr) -> tuple[pl.Expr, pl.Expr]:
    """Return the two ends of a range, swapped on the rows whose beam is narrowed."""
    return pl.when(narrowed).then(high).otherwise(low), pl.when(narrowed).then(low).otherwise(high)


def _offsets(name: str) -> tuple[pl.Expr, pl.Expr]:
    return pl.col(f"{name}_from_deg").fill_null(0), pl.col(f"{name}_to_deg").fill_null(0)


def _with_lean(rows: pl.LazyFrame, method: Method, widened: pl.Expr) -> pl.LazyFrame:
    """Add the range of the mechanical tilt, which tips the aperture itself.

    Of a total tilt, any part may be mechanical. Where an answer could settle that, the worst case
    has the ends swapped, which widens the lower estimate's beam.
    """
    least, most = method.assumed_downtilt_deg
    filed = pl.col("mechanical_tilt_deg")
    unknown = (TILT.is_null() | pl.col("partial_tilt")) & (filed.fill_null(0) == 0)
    less, more = _offsets("tilt_offset")
    low, high = (
        pl.when(H == 360, filed.is_null()).then(0.0)
        .when(unknown).then(float(assumed))
        .otherwise(filed.fill_null(of_total) + offset)
        for assumed, of_total, offset in (
            (min(least, 0), TILT.clip(upper_bound=0), less), (max(most, 0), TILT_TO.clip(0), more)
        )
    )  # fmt: skip
    low, high = _ends(widened & (unknown | (less < more)), low, high)
    return rows.with_columns(lean_from_deg=low.clip(-90, 90), lean_to_deg=high.clip(-90, 90))


def _with_steering(rows: pl.LazyFrame, method: Method, narrowed: pl.Expr) -> pl.LazyFrame:
    """Let a pattern that is one beam be steered as far as the method assumes, unless filed."""
    return rows.with_columns(
        pl.col(f"{plane}_steering_{end}_deg").fill_null(
            pl.when("is_one_beam", ~narrowed).then(float(side * most))
        )
        for plane, most in zip("hv", method.assumed_steering_deg, strict=True)
        for end, side in (("from", -1), ("to", 1))
    )


def _with_tilt_range(rows: pl.LazyFrame, method: Method, narrowed: pl.Expr) -> pl.LazyFrame:
    """Widen the tilt to every value that it may have, because it is open or is steered."""
    least, most = method.assumed_downtilt_deg
    # A tilt known only in part is that part, plus anything in the assumed range.
    unknown = TILT.is_null() | pl.col("partial_tilt")
    low, high = _ends(
        narrowed,
        pl.min_horizontal(TILT.fill_null(0) + least, least),
        pl.max_horizontal(TILT_TO.fill_null(0) + most, most),
    )
    up, down = _offsets("v_steering")
    low = pl.when(unknown).then(low).otherwise(TILT) + up.clip(upper_bound=0)
    high = pl.when(unknown).then(high).otherwise(TILT_TO) + down.clip(0)
    less, more = _ends(narrowed, *_offsets("tilt_offset"))
    own = pl.col("pattern_tilt_deg")
    beyond_pattern = pl.when((TILT == TILT_TO) & ~_is_slight(TILT - own)).then(TILT - own)
    return rows.with_columns(
        downtilt_deg=low.clip(-90, 90),
        downtilt_to_deg=high.clip(-90, 90),
        used_tilt_deg=(low + less).clip(-90, 90),
        used_tilt_to_deg=(high + more).clip(-90, 90),
        # The part of a total tilt that is not in the vendor's pattern is taken as mechanical.
        rotation_deg=pl.when(own.is_not_null()).then(
            pl.coalesce("mechanical_tilt_deg", beyond_pattern, 0.0)
        ),
        tipped_deg=pl.when(
            own.is_not_null(), unknown, pl.col("mechanical_tilt_deg").fill_null(0) == 0
        )
        .then(float(max(-least, most)))
        .otherwise(0.0),
    )


def _is_slight(tilt: pl.Expr) -> pl.Expr:
    """Return whether a difference in tilt is small enough to ignore.

    The measured peak of a vendor's pattern is never exactly at the tilt in its name.
    """
    return tilt.abs() <= (V / 8).clip(1)


def _v_beamwidths(method: Method, is_open: pl.Expr, narrowed: pl.Expr, favourable: bool) -> Ends:
    least_gain, most_gain = gain_range(method)
    estimate = model.implied_v_beamwidth_deg(
        most_gain if favourable or method.open_values == "worst" else least_gain, H
    ).clip(*method.assumed_v_beamwidth_deg)
    gain, round_beam = _gain_and_width(method)
    # Only a beam that is narrow in both planes is narrower than the rule set's least.
    own = model.implied_v_beamwidth_deg(gain, H.fill_null(round_beam))
    is_pencil = H.fill_null(round_beam) < min(method.assumed_h_beamwidth_deg)
    least = pl.min_horizontal(estimate, pl.when(is_pencil).then(own))
    narrowest = pl.when(is_open).then(least * method.least_v_beamwidth_share).otherwise(estimate)
    # The narrower a blank horizontal beam is, the wider the vertical one can be at a filed gain.
    is_widened = ~pl.col("has_no_gain") & (method.most_v_beamwidth_share > 1)
    h = H.fill_null(pl.when(is_widened).then(assumed_h_deg(method, 0)))
    widest = model.implied_v_beamwidth_deg(least_gain, h) * method.most_v_beamwidth_share
    widest = widest.clip(*method.assumed_v_beamwidth_deg)
    broadest = pl.when(is_open).then(widest).otherwise(estimate)
    return Ends(*map(V.fill_null, _ends(narrowed, broadest, narrowest)))


def _gain_and_width(method: Method) -> tuple[pl.Expr, pl.Expr]:
    """Return each row's greatest gain, and the width of a round beam if it may be a dish."""
    gain = gain_range(method)[1]
    may_be_dish = (gain >= data("open_values")["gain"]["round_beam_from_dbi"]) & ~pl.col("sectored")
    return gain, pl.when(may_be_dish).then(model.implied_v_beamwidth_deg(gain, pl.lit(1.0)).sqrt())


def assumed_h_deg(method: Method, end: int) -> pl.Expr:
    """Return the lower (0) or the upper (1) end of the range of a blank horizontal beamwidth."""
    sector, other = method.assumed_sector_beamwidth_deg, method.assumed_h_beamwidth_deg
    return pl.when("sectored").then(float(sector[end])).otherwise(float(other[end]))


def _h_beamwidths(method: Method, is_open: pl.Expr, narrowed: pl.Expr) -> Ends:
    narrowest, widest = (assumed_h_deg(method, end) for end in (0, 1))
    # The gain and the other beamwidth may show that the beam is narrower, as a dish's is.
    gain, round_beam = _gain_and_width(method)
    v = V.fill_null(round_beam)
    implied = pl.when(v.is_not_null()).then(model.implied_v_beamwidth_deg(gain, v))
    narrowest = pl.min_horizontal(narrowest, implied * method.least_v_beamwidth_share)
    ends = (pl.when(is_open).then(end) for end in _ends(narrowed, widest, narrowest))
    return Ends(*map(H.fill_null, ends))


def _with_vertical_beam(rows: pl.LazyFrame, beamwidth_deg: pl.Expr) -> pl.LazyFrame:
    return rows.with_columns(v_beamwidth_deg=beamwidth_deg).with_columns(
        v_beamwidths_per_deg=1 / V,
        lobe_top_deg=model.lobe_top_deg(USED_TILT, V),
        lobe_bottom_deg=model.lobe_bottom_deg(USED_TILT_TO, V),
    )


def _with_horizontal_beam(
    rows: pl.LazyFrame, widths: Ends, is_open: pl.Expr, narrowed: pl.Expr
) -> pl.LazyFrame:
    # A narrow beam gives least to its sides, but most to the near field in front of it.
    h, near_h = widths
    has_pattern, turned_away = pl.col("pattern").is_not_null(), narrowed & NO_AZIMUTH
    # As a column it is worked out once, and not again in each expression below.
    rows = rows.with_columns(
        aimed=(AZIMUTH.is_not_null() | turned_away) & ((h < 360) | has_pattern)
    )
    aimed = pl.col("aimed")
    left, right = _offsets("h_steering")
    less, more = _ends(narrowed, *_offsets("azimuth_offset"))
    middle = AZIMUTH.fill_null(0) + (left + less + right + more) / 2
    steering = pl.when(turned_away).then(-180.0).otherwise((right + more - left - less) / 2)
    # A rotated pattern is seen on another azimuth from each height, so an open height turns it.
    open_height = pl.col("height_m").is_null() | pl.col("height_offset_from_m").is_not_null()
    steering += pl.col("rotation_deg").abs().fill_null(0) * (is_open & ~narrowed & open_height)
    length = pl.col("antenna_length_m")
    return rows.with_columns(
        # Zero means that no direction has any horizontal loss.
        h_beamwidths_per_deg=pl.when(aimed).then(1 / h).otherwise(0.0),
        boresight_deg=pl.when(aimed).then(middle % 360).otherwise(0.0),
        steering_deg=pl.when(aimed).then(steering).otherwise(has_pattern * 180.0),
        # Steering turns the beam, and leaves the face where it is.
        turned_deg=pl.when(aimed)
        .then((steering - (right - left) / 2).abs() + (right + left).abs() / 2)
        .otherwise(180.0),
        **_vendors_tilts(aimed, is_open, narrowed),
        far_field_m=model.far_field_m(length, pl.col("frequency_to_mhz")),
        crossover_m=model.crossover_m(pl.col("used_gain_dbi"), near_h, length),
    ).drop("aimed")


def _vendors_tilts(aimed: pl.Expr, is_open: pl.Expr, narrowed: pl.Expr) -> dict[str, pl.Expr]:
    """Return how a vendor's pattern is rotated, and the range by which it is then shifted."""
    rotation = pl.col("rotation_deg")
    in_doubt = pl.any_horizontal(
        NO_AZIMUTH, pl.col("tilt_offset_from_deg", "azimuth_offset_from_deg").is_not_null()
    )
    # Unless its direction is known, the antenna may be tipped towards a point or away from it.
    known = aimed & ~in_doubt
    tipped = pl.when(known).then(0.0).otherwise(rotation.abs())
    less, more = _ends(narrowed & in_doubt, -tipped, tipped)
    unknown = pl.col("tipped_deg")  # The most that a mechanical tilt which is not filed may be.
    shifts = [tilt - rotation - pl.col("pattern_tilt_deg") for tilt in (USED_TILT, USED_TILT_TO)]
    first, last = (pl.when(_is_slight(shift)).then(0.0).otherwise(shift) for shift in shifts)
    return {
        "rotation_deg": pl.when(known).then(rotation).otherwise(0.0),
        "tipped_deg": (tipped + unknown) * (is_open & aimed),
        "shift_deg": first + less,
        # Behind the antenna that tilt lifts the beam, where the side-lobe cap hides it from a PASS.
        "shift_to_deg": last + more - unknown * narrowed,
    }
