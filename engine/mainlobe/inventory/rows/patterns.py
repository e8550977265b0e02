"""Find the vendor pattern that each antenna row names, by its file or by its model."""

from pathlib import Path
from typing import Any, NamedTuple

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.opening.pattern_library import FIGURES, Library, within
from mainlobe.inventory.opening.patterns import beams
from mainlobe.inventory.opening.patterns.pattern import Pattern, envelope, shortfall_db
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.support.messages import error

# A pattern is for another band if its frequency differs from the row's by more than this share.
FREQUENCY_TOLERANCE = 0.2
# Patterns are for the same frequency and the same tilt within these margins.
SAME_FREQUENCY, SAME_TILT_DEG = 0.03, 0.4
# A pattern is of another kind of beam, such as a traffic beam, if it differs by more than these.
OTHER_GAIN_DB, OTHER_WIDTH = 1.5, 0.25
# Patterns that differ by no more than this in any direction are one.
ALIKE_DB = 0.1
# The body of a table gets this column. Where several patterns fit, it is the most by which one of
# them is weaker than their envelope.
SHORTFALL = "pattern shortfall"
# This one says that the pattern is a beam which is steered aside.
IS_ASIDE = "pattern is aside"


class Choice(NamedTuple):
    """The pattern for the rows of one file or model, frequency and tilt."""

    sha256: str
    shortfall: float | None
    is_traffic: bool  # It is called a traffic beam, or one of those that it covers is.
    is_broadcast: bool
    is_aside: bool
    # This is the narrowest beam that it covers, unless it is a dish or a whole array.
    beam_deg: float | None
    h_swept_deg: float
    v_swept_deg: float


def find(cells: Cells, library: Library, mhz: pl.Series, tilt: pl.Series) -> pl.DataFrame:
    """Return the key, the file and the figures of each row's pattern.

    `named` is set if the row names a file that has only this pattern.
    """
    key = ["text", "model", "mhz", "tilt"]
    rows = cells.rows.with_columns(
        text=cells.text("pattern_file", "error"),
        model=cells.text("antenna_model"),
        mhz=mhz,
        tilt=tilt,
    )
    has_file = pl.col("text").is_not_null()
    asking = rows.filter(has_file | (pl.col("model").is_not_null() & bool(library.folder)))
    chosen = []
    for (text, model), own in asking.partition_by("text", "model", as_dict=True).items():
        try:
            offered = _offered(text, model, library, cells.table.folder)
        except MainlobeError as cause:
            at = "pattern_file" if text else "antenna_model"
            cells.log.flag(own, at, "error", "bad-pattern", cause=cause.message)
            continue
        for at_mhz, at_tilt in own.select("mhz", "tilt").unique().iter_rows():
            fitting = [
                each for each in offered if text or _apart(each, at_mhz) <= FREQUENCY_TOLERANCE
            ]
            if fitting:
                choice = _choose(fitting, at_mhz, at_tilt or 0, library)
                chosen.append(
                    (text, model, at_mhz, at_tilt, bool(text) and len(offered) == 1, *choice)
                )
    kinds = [pl.String, pl.Float64, *3 * [pl.Boolean], *3 * [pl.Float64]]
    schema: dict[str, Any] = {**rows.select(key).schema, "named": pl.Boolean}
    found = pl.DataFrame(
        chosen, schema | dict(zip(Choice._fields, kinds, strict=True)), orient="row"
    )
    found = found.join(
        library.table(found["sha256"]).select("sha256", "file", *FIGURES), on="sha256"
    )
    rows = rows.join(found, on=key, how="left", nulls_equal=True, maintain_order="left")
    other_band = has_file & (
        (pl.col("mhz") / pl.col("frequency_mhz") - 1).abs() > FREQUENCY_TOLERANCE
    )
    cells.log.flag(
        rows.filter(other_band),
        "pattern_file",
        "warning",
        "pattern-frequency",
        mhz=pl.col("frequency_mhz"),
    )
    if library.folder:
        unmatched = rows.filter(
            ~has_file, pl.col("model").is_not_null(), pl.col("sha256").is_null()
        )
        cells.log.flag(unmatched, "antenna_model", "warning", "no-model")
    naming = cells.table.filed_source("antenna_model", "pattern_file")
    cells.log.flag(rows.filter("is_broadcast"), naming, "warning", "broadcast-beam")
    for name, column in (("shortfall", SHORTFALL), ("is_aside", IS_ASIDE)):
        if rows[name].count():
            cells.table.body = cells.table.body.with_columns(rows[name].alias(column))
    return rows.select(pl.col("named").fill_null(False), "file", *Choice._fields, *FIGURES)


def is_one_beam(pattern: pl.DataFrame, technology: pl.Series, filed_deg: pl.Series) -> pl.Series:
    """Return whether each row's pattern is one beam of an array that steers it.

    Its name may say so. A narrow beam does too, unless the row shows that the antenna is as narrow.
    """
    bounds, beam, kind = data("open_values")["beams"], pl.col("beam_deg"), pl.lit(technology)
    is_confirmed = (pl.lit(filed_deg) <= beam * (1 + OTHER_WIDTH)) | kind.is_in(
        ["2G", "3G", "link"]
    )
    signs = pl.any_horizontal(
        "is_traffic",
        (kind == "5G") & (beam < bounds["narrow_for_5g_deg"]),
        (beam < bounds["narrow_deg"]) & ~is_confirmed.fill_null(False),
    )
    return pattern.select(is_one_beam=signs.fill_null(False)).to_series()


def _offered(text: str | None, model: str, library: Library, beside: Path | None) -> list[Pattern]:
    if not text:
        return library.of_model(model)
    found = library.named(text, beside)
    if len(models := sorted({each.model for each in found})) == 1:
        return found
    if not (model and (own := within(found, model))):
        raise error("several-models", name=text, models=", ".join(models[:5]))
    return own


def _choose(fitting: list[Pattern], mhz: float | None, tilt: float, library: Library) -> Choice:
    """Take all beams of an array together. Of another antenna, take the patterns that fit best."""
    nearest = min(fitting, key=lambda each: _apart(each, mhz))
    in_band = [each for each in fitting if _apart(each, nearest.frequency_mhz) <= SAME_FREQUENCY]
    if beams.sweep(in_band):
        whole = library.keep(beams.together(in_band), in_band)
        return Choice(
            whole.sha256, None, False, False, False, None, whole.h_swept_deg, whole.v_swept_deg
        )
    best, aside_deg = _best(fitting, mhz, tilt), data("open_values")["beams"]["aside_deg"]
    traffic = [each for each in best if beams.is_called(each, "traffic")]
    turned = [library.keep(beams.centred(b), [b]) if b in traffic else b for b in best]
    pattern, shortfall = _covering(turned, library)
    return Choice(
        pattern.sha256,
        shortfall,
        bool(traffic),
        not traffic and all(beams.is_called(each, "broadcast") for each in best),
        any(max(abs(beams.azimuth_deg(b)), abs(b.tilt_deg)) > aside_deg for b in traffic),
        min((each.h_beamwidth_deg for each in best if beams.is_narrow(each, 360)), default=None),
        0,
        0,
    )


def _apart(pattern: Pattern, mhz: float | None) -> float:
    return abs(mhz / pattern.frequency_mhz - 1) if mhz and pattern.frequency_mhz else 0


def _best(patterns: list[Pattern], mhz: float | None, tilt: float) -> list[Pattern]:
    """Return the pattern nearest in frequency and then in tilt, with all that fit as well as it."""
    best = min(
        patterns,
        key=lambda each: (
            _apart(each, mhz),
            abs(each.tilt_deg - tilt),
            -each.gain_dbi,
            each.tilt_deg,
            each.file,
        ),
    )

    def is_same_setting(one: Pattern, other: Pattern) -> bool:
        return (
            _apart(one, other.frequency_mhz) < 0.001
            and abs(one.tilt_deg - other.tilt_deg) <= SAME_TILT_DEG
        )

    def is_other_beam(each: Pattern) -> bool:
        wider = abs(each.h_beamwidth_deg / best.h_beamwidth_deg - 1) > OTHER_WIDTH
        return wider or abs(each.gain_dbi - best.gain_dbi) > OTHER_GAIN_DB

    others = [
        each
        for each in patterns
        if _apart(each, best.frequency_mhz) <= SAME_FREQUENCY and is_other_beam(each)
    ]
    same = [each for each in patterns if is_same_setting(each, best) and each not in others]
    return [
        best,
        *(each for each in same if each is not best),
        *(_best(others, mhz, tilt) if others else []),
    ]


def _covering(patterns: list[Pattern], library: Library) -> tuple[Pattern, float | None]:
    """Return the one pattern, or else the envelope of them all with its greatest shortfall."""
    if len(patterns) == 1:
        return patterns[0], patterns[0].shortfall_db or None
    covering = library.keep(envelope(patterns), patterns)
    shortfall = max(shortfall_db(each, covering) + each.shortfall_db for each in patterns)
    return (covering, shortfall) if shortfall > ALIKE_DB else (patterns[0], None)
