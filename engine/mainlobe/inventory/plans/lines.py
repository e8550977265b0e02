"""Read what each line of a plan says, beyond what any row of a table of stations does."""

from functools import partial

import polars as pl

from mainlobe.frames.declaration import names_of
from mainlobe.frames.reading import FingerprintedAntennas, NamedBands, NamingRows, PlanLines
from mainlobe.inventory.cells.frequencies import read_mhz
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.linking import identity
from mainlobe.inventory.plans.settings import OF_THE_MOUNT, SETTINGS
from mainlobe.inventory.plans.targets import is_every_station
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY, Column
from mainlobe.inventory.tables.plan_columns import change_of
from mainlobe.inventory.vocabulary.fields import TILT_PARTS, data
from mainlobe.inventory.vocabulary.header_words import has_word
from mainlobe.inventory.vocabulary.headers import is_serial
from mainlobe.inventory.vocabulary.text import is_blank, tidy

CHANGE, GIVES = pl.col("change"), pl.col("gives")
# A line cannot be narrowed by these. The second kind is harmless beside the id of a station, and
# the third beside a power.
NOT_KEPT = ("cell_id", "network_code")
DESCRIBING = ("name", "status", "builder", "shared", "uploaded", "registration")
COUNTS = ("channels", "carriers")
# A vendor's pattern gives these settings too.
OF_PATTERNS = ("gain", "h_beamwidth", "v_beamwidth")


def read_lines(rows: FingerprintedAntennas, cells: Cells, bands: NamedBands) -> PlanLines:
    """Add each line's change, the settings that it gives, and its words for the rows it means."""
    log, table = cells.log, cells.table
    band = cells.span(
        "old_frequency", "error", partial(read_mhz, bands=bands, decimal=table.decimal)
    )
    old = {name: cells.span(f"old_{name}", "error") for name in ("azimuth", "height", "power")}
    which = tidy(pl.lit(cells.text("which"))).str.extract_groups(r"^\D*(\d{1,6})\D+(\d{1,6})\D*$")
    lines = rows.with_columns(
        change=change_of(pl.lit(cells.first("change"))),
        gives=_settings_given(cells),
        old_from_mhz=band["low"],
        old_to_mhz=band["high"],
        old_azimuth_deg=old["azimuth"]["low"],
        old_height_m=old["height"]["low"],
        old_power_w=old["power"]["low"],
        nth=which.struct[0].cast(pl.UInt32),
        among=which.struct[1].cast(pl.UInt32),
    )
    log.flag(lines.filter(CHANGE.is_null()), "change", "error", "unknown-change")
    is_unclear = lines["nth"].is_null() & ~cells.blank("which")
    log.flag(lines.filter(is_unclear), "which", "error", "unknown-which")
    for read in (band, *old.values()):
        is_unclear |= read["failed"]
    is_unclear |= _has_unknown_words(lines, cells) | lines["change"].is_null()
    return lines.with_columns(is_unclear=is_unclear).select(names_of(PlanLines))


def _settings_given(cells: Cells) -> pl.Expr:
    filled = {name: pl.lit(~cells.blank(*own.fields)) for name, own in SETTINGS.items()}
    filled["pattern_file"] |= pl.col("pattern").is_not_null()
    for name in OF_PATTERNS:
        filled[name] |= pl.col(SETTINGS[name].columns[0]).is_not_null()
    # Where only one part of the tilt is set, the other stays as it is filed.
    mechanical, electrical = (
        pl.lit(~cells.blank(*own)) for own in (TILT_PARTS[:1], TILT_PARTS[1:])
    )
    filled["mechanical_tilt"] = mechanical & ~electrical & cells.blank("downtilt")
    filled["electrical_tilt"] = electrical & ~mechanical & cells.blank("downtilt")
    return pl.concat_list(
        pl.when(own).then(pl.lit(n)) for n, own in filled.items()
    ).list.drop_nulls()


def _has_unknown_words(lines: pl.DataFrame, cells: Cells) -> pl.Series:
    """Log each cell that is not understood, and that may keep some filed rows out of a change."""
    table, found = cells.table, pl.repeat(False, lines.height, eager=True)
    unread = [
        Column("row", letter, letter, header)
        for letter in table.unread_letters
        if not (has_word(header := table.header(letter), data("words")["remarks"]))
        if not is_serial(header)
    ]
    for columns, is_needed in (
        ([*table.sources(*NOT_KEPT), *unread], pl.lit(True)),
        (table.sources(*DESCRIBING), is_every_station(pl.col("station_id"))),
        (table.sources(*COUNTS), ~GIVES.list.contains("power")),
        (table.sources("technology"), pl.col("technology").is_null() & (CHANGE != "replace")),
    ):
        for column in columns:
            is_filled = table.body.select(~is_blank(pl.col(column.key))).to_series()
            matters = lines.select((is_needed & (CHANGE != "add") & is_filled).fill_null(False))
            cells.log.flag(lines.filter(matters.to_series()), column, "error", "cannot-narrow")
            found |= matters.to_series()
    return found


def of_new_stations(lines: PlanLines, filed: NamingRows) -> pl.Series:
    """Return whether each line adds a row, with its position, to a station that is not filed."""
    numbered = identity.with_keys(lines.with_row_index("point"))
    known = identity.named_stations(numbered, identity.with_keys(filed).with_row_index("station"))
    is_unknown = ~pl.col("point").is_in(known["point"].implode())
    is_one = ~is_every_station(pl.col("station_id"))
    is_new = (CHANGE == "add") & GIVES.list.contains("position") & is_unknown & is_one
    return numbered.select(is_new.fill_null(False)).to_series()


def without_idle_blanks(log: Log, lines: PlanLines) -> Log:
    """Return what is logged of these lines, but not of the blanks that stay as they are filed."""
    setting = pl.col("field").replace({f: n for n, own in SETTINGS.items() for f in own.fields})
    is_kept = setting.is_in(list(OF_THE_MOUNT)) | (setting == "frequency") & (CHANGE == "replace")
    is_kept |= CHANGE.is_in(["set", "remove"]).fill_null(True)
    is_idle = pl.col("code").str.contains("^missing-|^maybe-link$|^gain-for-power$")
    is_idle &= is_kept & ~GIVES.list.contains(setting) & (pl.col("field") != "station_id")
    facts = lines.select(*ROW_KEY, CHANGE, GIVES).unique(ROW_KEY)

    def sifted(rows: pl.DataFrame) -> pl.DataFrame:
        own = rows.join(facts, on=ROW_KEY, maintain_order="left")
        return own.filter(~is_idle.fill_null(False)).select(rows.columns)

    return Log(log.tables, [sifted(log.all())], doubts=list(map(sifted, log.doubts)))
