"""Join all tables into one list of antenna rows and one of points, with one kind of position."""

import polars as pl

from mainlobe.frames.declaration import Extended, names_of
from mainlobe.frames.inventory import NEIGHBOURHOOD
from mainlobe.frames.reading import (
    COPY_MARKS,
    AntennasToLink,
    FiledReadings,
    FiledStationFacts,
    InputRows,
    LinkedFrames,
    PointsToLink,
)
from mainlobe.inventory.checking import meeting
from mainlobe.inventory.checking.ids import check_ids
from mainlobe.inventory.checking.positions import without_misplaced_positions
from mainlobe.inventory.linking import (
    attachment,
    blank_identity,
    distances,
    filings,
    ground,
    identity,
    left_out,
    lookalikes,
    neighbours,
    reading_stations,
    rooftops,
    terrain,
    transmitters,
    unknown_ground,
    unplaced,
)
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.rows import readings
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.inventory.vocabulary.fields import POSITION_FIELDS, data
from mainlobe.support.messages import error, say

# Only these columns of each kind of table need be in memory for linking.
LINKED = {"stations": names_of(AntennasToLink), "points": names_of(PointsToLink)}
# After one of these errors a row has all its figures, but they may be the wrong ones.
UNSOUND = ["bad-pattern", "needed-figure"]
_PAIRS = {"earth": ("latitude", "longitude"), "plane": ("x_m", "y_m")}


def link(
    stations: AntennasToLink,
    points: PointsToLink,
    measured: FiledReadings,
    facts: FiledStationFacts,
    options: ReadOptions,
    log: Log,
) -> LinkedFrames:
    """Return the inventory's `antennas`, `points` and the other frames that tie them together."""
    stations, points = (
        _with_source(stations, "station_id", options, log),
        _with_source(points, "point_id", options, log),
    )
    stations, points = without_misplaced_positions(stations, points, log)
    stations, points = _one_kind_of_position(stations, points, log)
    stations = blank_identity.with_operators(identity.with_keys(stations), log)
    stations, names = _counted_once(stations, options, log)
    blank_identity.check_rows_with_no_id(stations, log)
    points, measured, facts = reading_stations.identify(
        identity.with_filer(points, stations),
        identity.with_filer(_with_file(measured, options, log), stations),
        _with_file(facts, options, log),
        stations,
        names,
    )
    points = distances.reconciled(points, stations, names, log)
    points, measured = attachment.attach(points, measured, log)
    measured = unplaced.with_stations_of_points(measured, points)
    check_ids(stations, points, log)
    ties = identity.ties(points, names, log)
    points = _choose_forms(points, stations, ties)
    unplaced.report(points, measured, facts, ties, stations, log)
    points = points.with_columns(
        shares_id=pl.col("point_id").is_duplicated() & pl.col("station_id").is_not_null()
    ).drop("owner", "is_measured")
    uncounted = pl.col("indoor") & bool(options.method and options.method.indoor_exempt)
    nowhere = _require_positions(stations.filter(~uncounted), points, log)
    _forgive(stations.filter(uncounted), log)
    if options.method:
        stations = ground.with_shared_elevations(stations)
    stations, points, grid = terrain.with_terrain(stations, points, options, log)
    stations, points = _with_neighbourhoods(stations, points, ties, options, log)
    points = points.with_columns(
        in_large_layer=pl.col("outline").count() > data("layers")["large_layer"]
    )
    anywhere = pl.col("table").is_in(nowhere) & ~pl.col("has_position") & ~uncounted
    stations = stations.with_columns(may_be_anywhere=anywhere)
    if options.method:
        meeting.check_meeting(stations, points, options.method.radius_m, log)
        meeting.check_kinds(points, ties, log)
    return {
        "antennas": with_faults(stations.drop(*names_of(COPY_MARKS), "named"), log),
        "points": _with_problems(points, log, readings.FIELDS),
        "ties": ties,
        "readings": _with_problems(measured.drop("station_name"), log),
        "station_facts": facts,
        "terrain": grid,
    }


def with_faults(antennas: InputRows, log: Log) -> Extended[InputRows]:
    """Add what the log says of each antenna row: `is_unsound`, its `problem` and its `warnings`."""
    unsound = log.all().filter(pl.col("code").is_in(UNSOUND), severity="error").select(ROW_KEY)
    warnings = log.all().filter(severity="warning").group_by(ROW_KEY).len("warnings")
    rows = antennas.with_columns(is_unsound=pl.struct(ROW_KEY).is_in(unsound.to_struct().implode()))
    return _with_problems(rows, log).join(warnings, on=ROW_KEY, how="left", maintain_order="left")


def _with_problems(rows: pl.DataFrame, log: Log, ignoring: tuple[str, ...] = ()) -> pl.DataFrame:
    return rows.join(log.faults(ignoring), on=ROW_KEY, how="left", maintain_order="left")


def _counted_once(
    rows: pl.DataFrame, options: ReadOptions, log: Log
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Number the stations, with each transmitter once. Also return the names that they go by."""
    rows = left_out.like_their_hosts(rows, options.answers)
    rows, of_copies = transmitters.counted_once(rows, options.answers, log)
    rows, of_lookalikes = lookalikes.joined(rows, options.answers, log)
    rows = filings.without_second_copies(identity.number_stations(rows), options, log)
    aliases = [each for each in (of_copies, of_lookalikes) if each.height]
    return rows, identity.known_names(rows, pl.concat(aliases) if aliases else rows.clear())


def _forgive(rows: pl.DataFrame, log: Log) -> None:
    """Soften the errors of rows that no sum includes, unless they put in doubt whose row it is."""
    if rows.height:
        own = pl.struct(ROW_KEY).is_in(rows.select(pl.struct(ROW_KEY)).to_series().implode())
        log.soften(own & ~pl.col("field").is_in(["station_id", "operator"]))


def _with_neighbourhoods(
    stations: pl.DataFrame, points: pl.DataFrame, ties: pl.DataFrame, options: ReadOptions, log: Log
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Add what only the rows round about can show: sectors, shared sites, roofs and slopes."""
    stations = stations.with_columns(**dict.fromkeys(names_of(NEIGHBOURHOOD), False))
    points, method = points.with_columns(doubtful_ground=False), options.method
    if method is None or options.storeys is None:
        return stations, points
    stations = neighbours.with_sectors(stations)
    stations = rooftops.with_inside_antennas_open(
        stations, points, options.storeys, method.indoor_exempt, log
    )
    if method.site_radius_m is not None:
        stations = neighbours.with_sites_in_doubt(
            stations, method.site_radius_m, options.answers, log
        )
    stations, points = unknown_ground.with_unknown_ground(
        stations, points, ties, options.answers, log
    )
    return ground.with_slopes_checked(stations, points, ties, options.answers, log)


def _with_file(rows: pl.DataFrame, options: ReadOptions, log: Log) -> pl.DataFrame:
    """Add each row's file and sheet. A row that names no operator is that of its file."""
    sheets = pl.DataFrame(
        [(table.sheet.file, table.sheet.name) for table in log.tables],
        schema={"source_file": pl.String, "source_sheet": pl.String},
        orient="row",
    )
    rows = rows.hstack(sheets[rows["table"]])
    if not options.operator_of:
        return rows
    of_file = pl.col("source_file").replace_strict(options.operator_of, default=None)
    return rows.with_columns(pl.col("operator").fill_null(of_file))


def _with_source(
    rows: pl.DataFrame, id_column: str, options: ReadOptions, log: Log
) -> pl.DataFrame:
    """Add each row's file and sheet. A row with no id is not `named`, and is called after them."""
    rows = _with_file(rows, options, log).with_columns(named=pl.col(id_column).is_not_null())
    place = pl.concat_str(
        "source_file", "source_sheet", "source_row", separator=":", ignore_nulls=True
    )
    return (
        rows.with_columns(pl.col(id_column).fill_null(place))
        if rows[id_column].has_nulls()
        else rows
    )


def _one_kind_of_position(
    stations: pl.DataFrame, points: pl.DataFrame, log: Log
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Keep either latitude and longitude or plane coordinates. A mixture is an error."""
    both = pl.concat([rows.select("table", "latitude", "x_m") for rows in (stations, points)])
    having = {
        kind: set(both.drop_nulls(pair[0])["table"].unique()) for kind, pair in _PAIRS.items()
    }
    if having["earth"] - having["plane"] and having["plane"] - having["earth"]:
        earth, plane = (
            min(having["earth"] - having["plane"]),
            min(having["plane"] - having["earth"]),
        )
        raise error(
            "mixed-positions",
            earth=log.tables[earth].sheet.label,
            plane=log.tables[plane].sheet.label,
        )
    used, unused = ("earth", "plane") if having["earth"] >= having["plane"] else ("plane", "earth")
    changes = [pl.lit(None, pl.Float64).alias(name) for name in _PAIRS[unused]]
    changes.append(pl.col(_PAIRS[used][0]).is_not_null().alias("has_position"))
    return stations.with_columns(changes), points.with_columns(changes)


def _choose_forms(points: pl.DataFrame, stations: pl.DataFrame, ties: pl.DataFrame) -> pl.DataFrame:
    """Mark as `relative` the points that are placed by their distance from a station.

    A point that also has a position is placed by that, unless its station has no position.
    """
    nowhere = (
        stations.group_by("station")
        .agg(pl.col("has_position").any())
        .filter(~pl.col("has_position"))
    )
    station_unplaced = pl.col("point").is_in(ties.join(nowhere, on="station")["point"].implode())
    measured = pl.col("station_id").is_not_null() & pl.col("distance_m").is_not_null()
    measured &= ~pl.col("unlisted")
    return points.with_columns(
        relative=measured & (stations.height > 0) & (~pl.col("has_position") | station_unplaced)
    )


def _require_positions(stations: pl.DataFrame, points: pl.DataFrame, log: Log) -> list[int]:
    """Log each antenna row that has no position, if any point is placed by position.

    Return the tables in which most rows have none. Their stations may be near any point.
    """
    needed = points.select((pl.col("has_position") & ~pl.col("relative")).any()).item()
    if not needed:
        of_stations = pl.col("table").is_in(stations["table"].unique().implode())
        log.soften(pl.col("field").is_in(POSITION_FIELDS) & of_stations)
        return []
    lost = stations.filter(~pl.col("has_position"))
    if lost.height:
        log.gaps.append(say("gap.no-position", count=lost.height))
    reported = log.all().filter(pl.col("field").is_in(POSITION_FIELDS))
    blank = lost.join(reported, on=ROW_KEY, how="anti")
    for (index,), rows in blank.partition_by("table", as_dict=True).items():
        at = next(iter(log.tables[index].sources(*POSITION_FIELDS)), "latitude")
        log.flag(rows, at, "error", "missing-position")
    counts = lost.group_by("table").len().rows()
    return [index for index, count in counts if 2 * count > (stations["table"] == index).sum()]
