"""Deal with stations that more than one filing lists."""

import polars as pl

from mainlobe.frames.inventory import OpenAntennas
from mainlobe.frames.reading import FingerprintedAntennas
from mainlobe.inventory.cells.dates import read_dates
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.doubts.ranges import scaled
from mainlobe.inventory.doubts.repeats import with_copies
from mainlobe.inventory.linking import left_out, overlaps
from mainlobe.inventory.linking.overlaps import CARRIER
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.vocabulary.text import operator_keys
from mainlobe.physics.geometry import POSITION
from mainlobe.physics.model import eirp_w

ANTENNA = [*POSITION, "height_m", "azimuth_deg", "frequency_mhz"]
# Two filings of one station may differ in these columns, and still be the same.
PAPERWORK = (
    r"^(table|source_.*|sector|station_id|operator|name|district|assumed"
    r"|declared_(.*distance_m|verdict))$"
)
POWERS = ["power_w", "declared_eirp_w"]
FILE, FILER, STRENGTH = pl.col("source_file"), pl.col("filer"), pl.col("strength_w")


def with_fingerprint(rows: OpenAntennas, cells: Cells) -> FingerprintedAntennas:
    """Add a hash of each row's technical values, and all else by which its copies are known."""

    def hashed(name: str) -> pl.Expr:
        if not cells.table.has(name):
            return pl.lit(None, pl.UInt64)
        text = pl.lit(cells.text(name))
        return pl.when(text.is_not_null()).then(text.hash())

    has = cells.table.has
    builder = operator_keys(cells.text("builder")).replace("", None) if has("builder") else None
    shared = cells.says("shared", "affirmative") if has("shared") else False
    computed = eirp_w(pl.col("power_w"), pl.col("gain_dbi"), pl.lit(0))
    aim = rows.select(pl.exclude(PAPERWORK)).drop(POWERS).hash_rows().alias("aim_key")
    return rows.with_columns(
        aim,
        fingerprint=rows.select(aim, *POWERS).hash_rows(),
        strength_w=pl.coalesce("declared_eirp_w", computed),
        cell_key=hashed("cell_id"),
        network_key=hashed("network_code"),
        builder_key=pl.lit(builder, pl.String),
        uploaded=pl.lit(read_dates(cells.text("uploaded")) if has("uploaded") else None, pl.Date),
        is_shared=pl.lit(shared) | pl.lit(builder).is_not_null(),
    )


def without_second_copies(rows: pl.DataFrame, options: ReadOptions, log: Log) -> pl.DataFrame:
    """Drop a station's second copy, if all of its rows are the same in two files.

    Where two files overlap in any other way, an antenna may count once or twice.
    """
    if rows["source_file"].n_unique() < 2 and not rows["is_shared"].any():
        return rows
    pairs = overlaps.find(rows, options.answers) if options.method else []
    rows = overlaps.with_marks(rows, pairs)
    spread = rows.filter(FILE.n_unique().over("station") > 1)
    filed = spread.group_by("station", FILE).agg(row=pl.col("fingerprint").sort())
    copies = filed.with_columns(first=FILE.min().over("station", "row")).filter(
        pl.col("first") != FILE
    )
    key = ["station", "source_file"]
    second = rows.join(copies, on=key)
    log.flag(second, "station_id", "warning", "filed-twice", first=pl.col("first"))
    hosts = spread.with_columns(first=FILE)
    left_out.remember(second, hosts, ["station", "first", "fingerprint"], log)
    rows = rows.join(copies, on=key, how="anti", maintain_order="left")
    # Partners that share a station may both be in one file.
    partner = pl.when(pl.col("is_shared").any().over(ANTENNA)).then("operator")
    rows = rows.with_columns(filer=pl.concat_str(FILE, partner, separator=" ", ignore_nulls=True))
    first, own_first = FILER.min().over(ANTENNA), FILE.min().over(CARRIER)
    again = rows.with_columns(first=own_first).filter(pl.col("first") != FILE)
    log.flag(again, "station_id", "warning", "filed-twice-differently", first=pl.col("first"))
    twin = rows.with_columns(first=first).filter(
        "has_position", pl.col("first") != FILER, own_first == FILE
    )
    log.flag(twin, "station_id", "warning", "filed-under-two-ids", first=pl.col("first"))
    if options.method and (again.height or pairs or options.answers.rows.height):
        rows = _with_versions_open(rows, pairs, options.answers, log)
    if options.method and twin.height:
        rows = _with_twins_open(rows, options.answers, log)
    return rows.drop("filer", "in_doubt")


def _with_versions_open(
    rows: pl.DataFrame, pairs: list[overlaps.Overlap], answers: Answers, log: Log
) -> pl.DataFrame:
    """Where files give one station's carrier with different figures, count only the weakest surely.

    The question is about the others. They may be copies, or updates of it, or further carriers.
    It is put only once both files are known to stand, but an answer to it is taken at any time.
    """
    marked = rows.with_columns(
        answer=answers.to("filed-twice", rows), of_file=STRENGTH.sum().over(*CARRIER, FILE)
    )
    weakest = FILE.sort_by(pl.col("of_file").cast(pl.Float32), FILE).first().over(CARRIER)
    marked = marked.with_columns(other=weakest)
    doubted, answer = pl.col("other") != FILE, pl.col("answer")
    is_open = doubted & answer.is_null()
    outdated = ~doubted & (answer == "update").any().over(CARRIER)
    marked = marked.with_columns(is_open=is_open, is_copy=(answer == "copy") | outdated)
    is_open, is_copy = pl.col("is_open"), pl.col("is_copy").fill_null(False)
    waits = FILE.is_in([name for each in pairs for name in each.files])
    topic = pl.when(~waits).then(pl.lit("copy"))
    log.doubt(marked.filter(is_open), "row", "filed-twice", topic, message=pl.col("other"))
    is_answered = answer.is_not_null().any().over(CARRIER)
    may_be_gone = pl.col("in_doubt") & ~is_open & ~is_answered
    marked = with_copies(marked, is_open, is_copy).with_columns(may_be_gone=may_be_gone)
    overlaps.ask(marked.filter(is_open | pl.col("may_be_gone")), pairs, log)
    most = pl.when("may_be_gone").then(1.0)
    marks = with_assumptions({"maybe_replaced": pl.col("may_be_gone")})
    return marked.with_columns(**scaled(most * 0, most), assumed=marks).select(rows.columns)


def _with_twins_open(rows: pl.DataFrame, answers: Answers, log: Log) -> pl.DataFrame:
    """Where files give one antenna under different stations, count only the strongest surely."""
    marked = rows.with_columns(
        answer=answers.to("shared-antenna", rows), of_file=STRENGTH.sum().over(*ANTENNA, FILER)
    )
    order = [-pl.col("of_file").cast(pl.Float32), FILER, pl.col("station")]
    file, station = (pl.col(n).sort_by(order).first().over(ANTENNA) for n in ("filer", "station"))
    is_open = pl.col("has_position") & (file != FILER) & (pl.col("station") != station)
    is_open &= pl.col("answer").is_null()
    marked = marked.with_columns(is_open=is_open, other=file)
    log.doubt(marked.filter("is_open"), "row", "shared-antenna", "copy", message=pl.col("other"))
    return with_copies(marked, pl.col("is_open"), pl.col("answer") == "yes").select(rows.columns)
