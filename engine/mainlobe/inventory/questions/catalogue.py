"""Gather the doubts and the unreadable cells into questions, each with an id that lasts."""

import polars as pl

from mainlobe.frames.declaration import Partly, names_of, no_rows
from mainlobe.frames.inventory import AntennaDoubts, Catalogue, InventoryFrames, PointDoubts
from mainlobe.frames.reading import Doubts, IdParts, LinkedFrames
from mainlobe.inventory.linking.identity import HAS_OWN_ID
from mainlobe.inventory.questions import question_ids
from mainlobe.inventory.questions.kinds import CODE, FIELD, kinds_with
from mainlobe.inventory.structures.problems import CELL, Log
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS, POSITION_FIELDS, TILT_PARTS, data
from mainlobe.physics.geometry import POSITION

DECLARED = {"catalogue": Catalogue, "antenna_doubts": AntennaDoubts, "point_doubts": PointDoubts}
# A column's question shows this many of its values. Any other shows them all.
SAMPLES = 5
# These problems are with a whole column, and each has the question of its own name or of this one.
OF_COLUMNS = {
    "ambiguous-unit": "unclear-unit",
    "which-limit": "unclear-unit",
    "unclear-column": "unclear-column",
    "axes-order": "axes-order",
}
# If a cell of one of these fields cannot be read, the topic that it maps to is open.
OPEN_TOPICS = {
    name: name for name in ("azimuth", "h_beamwidth", "v_beamwidth", "height", "downtilt")
}
OPEN_TOPICS |= {
    "ground_elevation": "height",
    "digital_tilt": "downtilt",
    "digital_azimuth": "azimuth",
}


def no_questions() -> Partly[InventoryFrames]:
    return {name: no_rows(declared) for name, declared in DECLARED.items()}


def gather(linked: LinkedFrames, indoor_exempt: bool, log: Log) -> Partly[InventoryFrames]:
    """Return the `catalogue` of questions, and the rows that each one is about."""
    doubts = _with_unreadable_cells(pl.concat([no_rows(Doubts), *log.doubts]), log)
    if doubts.is_empty():
        return no_questions()
    rows = _with_owners(doubts, linked, indoor_exempt).join(_tables(log), on="table")
    of_column = CODE.is_in(kinds_with("scope", "column"))
    shown_row = pl.when(of_column).then("header_row").otherwise("source_row")
    places = log.relocated(rows.select("file", "sheet", "letter", source_row=shown_row))
    cell = (
        pl.when(rows.select(of_column).to_series())
        .then(pl.concat_str("letter", "source_row"))
        .otherwise(CELL)
    )
    rows = _of_two_files(rows.with_columns(places.select("file", "sheet", cell=cell)))
    rows = rows.sort(*ROW_KEY, "sector", CODE, FIELD, "header").with_columns(
        asked_station=pl.when(~of_column).then("station"),
        asked_row=pl.when(~of_column, pl.col("point").is_not_null()).then("source_row"),
    )
    key = ["code", "field", "header", "file", "sheet", "operator", "asked_station", "asked_row"]
    questions = _questions(rows, key).with_row_index("question_number")
    questions = questions.with_columns(question_id=question_ids.of_questions(questions))
    log.id_parts = questions.select(names_of(IdParts))
    rows = rows.join(questions.select(*key, "question_number"), on=key, nulls_equal=True)
    found = {
        "catalogue": questions,
        "antenna_doubts": rows.drop_nulls("station").sort(*ROW_KEY, "sector", "question_number"),
        "point_doubts": rows.drop_nulls("point").sort(*ROW_KEY, "question_number"),
    }
    return {name: frame.select(names_of(DECLARED[name])) for name, frame in found.items()}


def _tables(log: Log) -> pl.DataFrame:
    schema = {"table": pl.UInt32, "file": pl.String, "sheet": pl.String, "header_row": pl.UInt32}
    facts = [(t.index, t.sheet.file, t.sheet.name, t.header_row) for t in log.tables]
    unnamed = pl.Series([not table.has("operator") for table in log.tables])
    return pl.DataFrame(facts, schema=schema, orient="row").with_columns(lacks_operator=unnamed)


def _of_two_files(rows: pl.DataFrame) -> pl.DataFrame:
    """Give the rows of a question about two files one place and one operator, or none."""
    is_of_files, operator = CODE.is_in(kinds_with("takes", "file")), pl.col("operator")
    if not rows.select(is_of_files.any()).item():
        return rows
    is_sole = operator.n_unique().over(CODE, "header") == 1
    return rows.with_columns(
        pl.when(~is_of_files).then(pl.col("file", "sheet", "cell")),
        pl.when(~is_of_files | is_sole).then(operator),
    )


def _with_unreadable_cells(doubts: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Add a doubt for each error, and for each cell that gave way to a cautious value.

    A direction that cannot be read has the question of a blank one, which is then `always` listed.
    """
    is_error, unreadable = pl.col("severity") == "error", data("questions")["unreadable"]
    entries = log.all().filter(
        pl.col("table").is_not_null(), is_error | CODE.is_in([*unreadable, *OF_COLUMNS])
    )
    # A point with a position needs no station, so one that it names wrongly is only a warning.
    entries = entries.filter(is_error | (CODE != "unknown-station"))
    if entries.is_empty():
        return doubts.with_columns(always=False)
    subject = FIELD.replace(dict.fromkeys(TILT_PARTS, "downtilt") | {"height_above_sea": "height"})
    entries = entries.with_columns(subject=subject)
    blank = pl.when(CODE.str.starts_with("missing-")).then(subject)
    key, doubts = [*ROW_KEY, "subject"], doubts.with_columns(subject=blank)
    # One question about a column takes the place of those about each blank that it leaves.
    doubts = doubts.join(entries.filter(code="unclear-column"), on=key, how="anti")
    marked = entries.select(*key, always=True).unique()
    is_position = FIELD.is_in(POSITION_FIELDS) & (CODE != "outside-crs")
    code = (
        pl.when(CODE.is_in(list(OF_COLUMNS))).then(CODE.replace(OF_COLUMNS))
        .when(is_position).then(pl.lit("unusable-position"))
        .when(CODE.is_in(unreadable), FIELD.is_not_null()).then(pl.lit("unreadable-cell"))
        .otherwise(pl.lit("broken-row"))
    )  # fmt: skip
    is_open = (FIELD == "ground_elevation") | (CODE == "unclear-column")
    topic = pl.when(is_open).then(subject.replace_strict(OPEN_TOPICS, default=None))
    cells = (
        entries.join(doubts, on=key, how="anti")
        .join(_columns(log), on=["table", "field", "letter"], how="left")
        .with_columns(message="statement")
        .with_columns(code=code, topic=pl.when(is_error).then(pl.lit("error")).otherwise(topic))
        .with_columns(
            # One answer gives both coordinates, or the frequency in MHz however it was filed.
            field=pl.when(FIELD.is_in(FREQUENCY_FIELDS), CODE == "unreadable-cell")
            .then(pl.lit("frequency"))
            .when(CODE == "unusable-position")
            .then(FIELD.replace({"longitude": "latitude", "y": "x"}))
            .otherwise(FIELD),
            header=pl.when(CODE != "unusable-position").then("header"),
        )
        .sort("severity", "letter", "message")
        .unique([*ROW_KEY, "code", "field", "header"], keep="first")
        .select(pl.exclude("severity", "file", "sheet", "subject", "statement", "message_parts"))
    )
    doubts = doubts.join(marked, on=key, how="left").drop("subject")
    return pl.concat([doubts, cells], how="diagonal").with_columns(
        pl.col("always").fill_null(False)
    )


def _columns(log: Log) -> pl.DataFrame:
    facts = [
        (table.index, column.field, column.letter, column.header, column.unit)
        for table in log.tables
        for column in table.columns
        if column.letter
    ]
    schema = {"table": pl.UInt32} | dict.fromkeys(("field", "letter", "header", "unit"), pl.String)
    columns = pl.DataFrame(facts, schema=schema, orient="row")
    return columns.unique(["table", "field", "letter"], keep="first")


def _with_owners(doubts: pl.DataFrame, linked: LinkedFrames, indoor_exempt: bool) -> pl.DataFrame:
    """Add the station or the point of each doubt. Rows that no verdict depends on are left out."""

    def as_filed(name: str) -> pl.Expr:
        supplied = pl.col("assumed").list.join("|").str.contains(f"{name}=", literal=True)
        return pl.when(~supplied).then(name).round(3).cast(pl.String).fill_null("")

    antennas = linked["antennas"].join(doubts, on=ROW_KEY, how="semi")
    antennas = antennas.filter(
        ~(pl.col("indoor") & indoor_exempt) | pl.col("problem").is_not_null()
    )
    antennas = antennas.select(
        *ROW_KEY, "station", "station_id", "operator", "sectored",
        own_sector="sector",
        carrier=as_filed("frequency_mhz") + "@" + as_filed("azimuth_deg"),
    )  # fmt: skip
    # An error is logged for a whole input row, and so is about all of its sectors.
    of_antennas = doubts.join(antennas, on=ROW_KEY).filter(
        (pl.col("sector") == pl.col("own_sector")).fill_null(True)
    )
    rows = pl.concat(linked[name].select(*ROW_KEY, "point") for name in ("points", "readings"))
    facts = ["point", "point_id", "operator", "station_id", "source_file", *POSITION, "distance_m"]
    points = linked["points"].select(facts)
    figures = (pl.col(name).round(7).cast(pl.String) for name in (*POSITION, "distance_m"))
    of_points = doubts.join(rows.unique(), on=ROW_KEY).join(points, on="point")
    of_points = of_points.with_columns(
        place=pl.concat_str(figures, separator=" ", ignore_nulls=True), has_own_id=HAS_OWN_ID
    )
    return pl.concat(
        [of_antennas.with_columns(sector="own_sector"), of_points.with_columns(carrier="point_id")],
        how="diagonal",
    )


def _questions(rows: pl.DataFrame, key: list[str]) -> pl.DataFrame:
    of_column, value = CODE.is_in(kinds_with("scope", "column")), pl.col("value")
    questions = (
        rows.with_columns(
            # The id changes with what was typed, so that an answer cannot outlive its doubt.
            typed=pl.when(~of_column).then(
                pl.concat_str("carrier", value.fill_null(""), separator="=")
            ),
            owned_values=pl.when(of_column).then(
                pl.concat_str("station_id", "place", value, separator="=", ignore_nulls=True)
            ),
        )
        .group_by(key, maintain_order=True)
        .agg(
            pl.col("unit", "message", "station_id", "point_id", "source_row", "place").first(),
            pl.col("owned_values").drop_nulls().unique().sort(),
            pl.col("always").any(),
            pl.col("sectored").all(),
            pl.col("low").min(),
            pl.col("high").max(),
            pl.col("typed").str.join("|"),
            pl.col("cell").unique(maintain_order=True),
            value.drop_nulls().unique(maintain_order=True),
            rows=pl.len(),
            has_own_id=pl.col("has_own_id").all(),
            is_named_by_option=(pl.col("lacks_operator") & pl.col("operator").is_not_null()).all(),
        )
    )
    return questions.with_columns(
        value.list.sort().alias("values"),
        pl.when(~of_column).then(pl.col("station_id", "point_id", "place")),
        pl.col("always") | CODE.is_in(kinds_with("always")),
        pl.when(of_column)
        .then(pl.col("cell").list.head(1))
        .otherwise("cell")
        .list.join(", ")
        .replace("", None)
        .alias("cell"),
        pl.when(of_column)
        .then(value.list.head(SAMPLES))
        .otherwise(value)
        .list.join("; ")
        .replace("", None)
        .alias("value"),
    )
