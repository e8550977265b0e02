"""Read the rows of each table, and collect them for linking."""

from collections.abc import Iterator
from dataclasses import replace

import polars as pl

from mainlobe.frames.declaration import no_rows
from mainlobe.frames.inventory import KeptCells
from mainlobe.frames.reading import (
    FiledReadings,
    FiledStationFacts,
    FingerprintedAntennas,
    NamedBands,
    PlanLines,
)
from mainlobe.inventory.cells.band_names import known_bands
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.checking import antennas
from mainlobe.inventory.checking.repeats import check_repeats
from mainlobe.inventory.doubts import find, unknown_columns, whole_table
from mainlobe.inventory.forms import bundles
from mainlobe.inventory.linking import filings
from mainlobe.inventory.linking.link import LINKED
from mainlobe.inventory.linking.row_buffer import RowBuffer
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.plans import lines as plan_lines
from mainlobe.inventory.rows import buildings, qualified, readings, selection, station_facts
from mainlobe.inventory.rows.points import read_points
from mainlobe.inventory.rows.stations import read_stations
from mainlobe.inventory.structures.inventory import TableRecord
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY, Table
from mainlobe.inventory.tables.by_profile import letter_of
from mainlobe.inventory.tables.unread_columns import report_unread
from mainlobe.inventory.vocabulary.fields import READING_FIELDS
from mainlobe.support.messages import say
from mainlobe.support.scratch import Scratch

FIRST_SECTOR = pl.col("source_row").diff().ne_missing(0)


class Collector:
    """The rows of all tables so far. Forms are read with their like, and plans at the end."""

    def __init__(self, options: ReadOptions, log: Log, rows_in_memory: int) -> None:
        self.options, self.log, self.rows_in_memory = options, log, rows_in_memory
        self.bands, self.scratch = known_bands(options.bands), Scratch()
        self.buffers = {kind: RowBuffer(names) for kind, names in LINKED.items()}
        self.readings, self.facts = [no_rows(FiledReadings)], [no_rows(FiledStationFacts)]
        self.kept = [no_rows(KeptCells).lazy()]
        self.cells: list[pl.LazyFrame] = []
        self.records: dict[int, TableRecord] = {}  # By the table's index.
        self._forms: list[Table] = []
        self._plans: list[Table] = []

    @property
    def disk(self) -> Scratch | None:
        """Return where rows wait, once there are too many to keep in memory."""
        is_large = sum(buffer.rows for buffer in self.buffers.values()) > self.rows_in_memory
        return self.scratch if is_large else None

    def add(self, table: Table) -> None:
        self.log.register([table])
        if table.forms or table.is_plan:
            (self._forms if table.forms else self._plans).append(table)
            return
        if table.kind == "points":  # Points keep the order of their tables.
            self.read_forms()
        cells, options = Cells(table, self.log), self.options.of(table.sheet.file)
        if table.refusal:
            selection.drop_notes(cells)
        else:
            rows = read_table(cells, options, self.bands)
            self.readings.append(readings.read_readings(cells, self.bands, options))
            self.buffers[table.kind].add(rows, self.disk)
        self.facts.append(station_facts.read_facts(cells, options))
        self._keep_cells(table)

    def read_plans(self, filed: pl.LazyFrame) -> tuple[PlanLines, Log]:
        """Return the lines of the plans, and what is logged of them. `filed` names the stations.

        A line that adds a station of its own is collected as any planned row is.
        """
        found, of_lines = [no_rows(PlanLines)], Log(self.log.tables)
        for table in self._plans:
            cells = Cells(table, Log(self.log.tables))
            rows, lines = read_plan(cells, self.options.of(table.sheet.file), self.bands)
            names = filed.select("station_id", "operator", "name").unique().collect()
            is_new = plan_lines.of_new_stations(lines, names)
            if is_new.any():
                self.buffers["stations"].add(rows.filter(is_new).with_columns(planned=True), None)
            found.append(lines.filter(~is_new))
            cells.log.hand_over(found[-1], of_lines, self.log)
            self._keep_cells(table)
        return pl.concat(found), of_lines

    def _keep_cells(self, table: Table) -> None:
        self._note(table)
        if self.disk and not table.is_plan:
            table.put_away(self.disk)
        self.kept += _kept_cells(table, self.options.keep_columns)
        own = pl.lit(table.index, pl.UInt32).alias("table")
        self.cells.append(
            table.typed.filter(FIRST_SECTOR).select(own, "source_row", *sorted(table.read_letters))
        )

    def read_forms(self) -> None:
        """Read the forms that are waiting."""
        members, self._forms = self._forms, []
        points, measured = [], []
        for bundle in bundles.bundled(members, self.options):
            options = self.options.of(bundle.table.sheet.file)
            options = replace(options, answers=bundle.answers(options.answers))
            cells = Cells(bundle.table, bundle.log)
            points.append(bundle.unbundled(read_table(cells, options, self.bands)))
            measured.append(bundle.unbundled(readings.read_readings(cells, self.bands, options)))
            self.facts.append(bundle.unbundled(station_facts.read_facts(cells, options)))
            bundle.hand_back(self.log)
            typed = bundle.unbundled(bundle.table.body)
            self.cells.append(typed.select(*ROW_KEY, *sorted(bundle.table.read_letters)).lazy())
        if members:
            self.buffers["points"].add(pl.concat(points).sort(ROW_KEY), self.disk)
            self.readings.append(pl.concat(measured).sort(ROW_KEY, maintain_order=True))
        for member in members:
            self._note(member)
            self.kept += _kept_cells(member, self.options.keep_columns)

    def _note(self, table: Table) -> None:
        kind = "measurements" if table.has(*READING_FIELDS) else table.kind
        self.records[table.index] = TableRecord(
            table.sheet.name,
            "list" if table.refusal else "plan" if table.is_plan else kind,
            table.body["source_row"].n_unique(),
            table.skipped_rows,
            table.profile.id if table.profile else None,
            table.crs,
            table.sheet.encoding,
            {
                name: _shown_header(table, name)
                for name in table.labels
                if name in table.read_letters
            },
        )


def read_table(cells: Cells, options: ReadOptions, bands: NamedBands) -> pl.DataFrame:
    """Read the rows of one table as antennas or as points."""
    table = cells.table
    unknown_columns.read_as_answered(table, options.answers)
    report_unread(table, cells.log, options.keep_columns)
    selection.drop_notes(cells)
    selection.drop_filtered(cells)
    selection.report_damage(cells)
    # Repeated readings may well be equal.
    repeated = (
        table.body["source_row"].clear() if table.has(*READING_FIELDS) else check_repeats(cells)
    )
    if options.method and not table.is_plan:
        whole_table.put_in_doubt(cells, bands)
    qualified.apply(cells, options.answers)
    if table.kind == "points":
        assert options.storeys, "given with every rule set"
        points = find.in_points(read_points(cells, options, bands), cells, options)
        return buildings.with_parts_joined(points, cells, options.storeys)
    rows_read = antennas.check_antennas(read_stations(cells, options, bands), cells.log)
    return filings.with_fingerprint(find.in_antennas(rows_read, cells, repeated, options), cells)


def read_plan(
    cells: Cells, options: ReadOptions, bands: NamedBands
) -> tuple[FingerprintedAntennas, PlanLines]:
    """Read the rows of a plan as antennas, and as the lines that these are."""
    # What is assumed for the blanks of a filing must not be set on every row.
    rows = read_table(cells, replace(options, assume={}), bands)
    return rows, plan_lines.read_lines(rows, cells, bands)


def _kept_cells(table: Table, headers: tuple[str, ...]) -> Iterator[pl.LazyFrame]:
    """Yield the cells of each column that `--keep-column` names, if the table has it."""
    for header in headers:
        if letter := letter_of(table, header):
            yield table.typed.filter(FIRST_SECTOR).select(
                source_file=pl.lit(table.sheet.file),
                source_sheet=pl.lit(table.sheet.name, pl.String),
                source_row="source_row",
                header=pl.lit(header),
                value=letter,
            )


def _shown_header(table: Table, letter: str) -> str:
    if letter in table.fact_labels:
        return f"{table.header(letter)} ({say('inspect.label')})"
    origin = table.origins.get(letter)
    return table.header(letter) + (
        f" ({origin.sheet or origin.file} {origin.letter})" if origin else ""
    )
