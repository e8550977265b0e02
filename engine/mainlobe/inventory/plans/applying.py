"""Apply the lines of a plan to an inventory, one after another. No filing is ever edited."""

from dataclasses import dataclass, replace

import polars as pl

from mainlobe.frames.declaration import no_rows
from mainlobe.frames.inventory import FIRST_PLANNED_SECTOR, Points, Readings
from mainlobe.frames.reading import PlanLines
from mainlobe.inventory.linking.identity import STATION_KEY
from mainlobe.inventory.linking.link import with_faults
from mainlobe.inventory.plans import new_rows, targets
from mainlobe.inventory.plans.lines import without_idle_blanks
from mainlobe.inventory.plans.settings import is_a, of_line
from mainlobe.inventory.questions import catalogue
from mainlobe.inventory.structures.inventory import LazyInventory, as_absent
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS
from mainlobe.support.messages import say

SECTOR_KEY = [*ROW_KEY, "sector"]
NUMBER, IS_REMOVED = pl.col("row_number"), pl.col("change").eq_missing("remove")
# After one of these problems, a line is left out at one station or at all.
NOT_APPLIED = (
    "unknown-change", "unknown-which", "cannot-narrow", "plan-station", "plan-stations",
    "plan-antenna", "plan-sets-nothing", "plan-power", "plan-tilt", "plan-twice", "plan-unclear",
)  # fmt: skip
# A line that fits no row is reported at the first of these cells that it fills.
NARROWING = (
    "which", "old_power", "old_height", "old_azimuth", "antenna_id", "old_frequency", "azimuth",
    *FREQUENCY_FIELDS, "technology", "site_id", "district",
)  # fmt: skip


@dataclass(frozen=True)
class _State:
    """The rows of the stations that a plan names, with their doubts, after some of its lines."""

    rows: pl.DataFrame
    doubts: pl.DataFrame
    count: int  # The number of rows in the whole inventory.


def with_lines(
    inventory: LazyInventory, lines: PlanLines, of_lines: Log, log: Log
) -> LazyInventory:
    """Return the inventory as these lines leave it. `of_lines` has what reading them logged.

    Their problems and questions are added to `log`.
    """
    frames, own = inventory.frames, without_idle_blanks(of_lines, lines)
    stations = (
        frames["antennas"].select("station", *STATION_KEY, "name", "operator").unique().collect()
    )
    lines = _ready(lines, frames["antennas"], own)
    unmatched = Log(log.tables)
    named = targets.named_stations(lines.filter(~pl.col("is_unclear")), stations, unmatched)
    questions, of_cells = _questions(lines, named, stations, inventory, own, log)
    is_named = pl.col("station").is_in(named["station"].unique().implode())
    filed, doubts = (
        frames[name].filter(is_named).collect() for name in ("antennas", "antenna_doubts")
    )
    state = _State(filed, doubts, frames["antennas"].select(NUMBER.max() + 1).collect().item())
    beside = lines.select("part", "line", pl.exclude("part", "line").name.prefix("line "))
    for turn in _in_turns(named.join(lines.select("part", "line"), on="part")):
        state = _after(state, turn.join(beside, on=["part", "line"]), of_cells, unmatched)
    log.entries += [*own.entries, *unmatched.entries]
    lost = pl.concat([unmatched.all().select(ROW_KEY), lines.filter("is_unclear").select(ROW_KEY)])
    log.flag(lines.filter("is_unclear").unique(ROW_KEY), None, "error", "plan-unclear")
    gaps = [say("gap.plan-lines", count=lost.n_unique())] if lost.height else []
    unchanged = state.rows.filter(~IS_REMOVED)
    outgoing = filed.filter(pl.col("sector") < FIRST_PLANNED_SECTOR, ~IS_REMOVED)
    outgoing = outgoing.join(unchanged, on=SECTOR_KEY, how="anti", maintain_order="left")
    rows = _without_removed(state.rows)
    # A doubt about a line's own cell is kept with the line, which is where its answer goes.
    put_aside = [doubts.join(outgoing, on=SECTOR_KEY, how="semi"), of_cells]
    changed = {
        "antennas": frames["antennas"].filter(~is_named).merge_sorted(rows.lazy(), "row_number"),
        "antenna_doubts": pl.concat(
            [
                frames["antenna_doubts"].filter(~is_named),
                state.doubts.join(rows.filter(~IS_REMOVED), on=SECTOR_KEY, how="semi").lazy(),
            ]
        ),
        "outgoing": pl.concat([frames["outgoing"], outgoing.lazy()]),
        "outgoing_doubts": pl.concat([frames["outgoing_doubts"], pl.concat(put_aside).lazy()]),
        "catalogue": pl.concat([frames["catalogue"], questions.lazy()]),
    }
    return replace(inventory, frames=frames | changed, gaps=[*inventory.gaps, *gaps])


def _ready(lines: PlanLines, antennas: pl.LazyFrame, log: Log) -> pl.DataFrame:
    """Number the lines, and give them the columns that linking gives to filed rows."""
    on_earth, on_plane = antennas.select(pl.col("latitude", "x_m").count() > 0).collect().row(0)
    unused = ("x_m", "y_m") if on_earth or not on_plane else ("latitude", "longitude")
    lines = lines.with_columns(**dict.fromkeys(unused, pl.lit(None, pl.Float64)))
    lines = lines.with_columns(has_position=pl.coalesce("latitude", "x_m").is_not_null())
    is_lost = pl.col("gives").list.contains("position") & ~pl.col("has_position")
    log.flag(lines.filter(is_lost), None, "error", "plan-position")
    places = []
    for index, own in lines.select(ROW_KEY).partition_by("table", as_dict=True).items():
        table = log.tables[index[0]]
        filled = [
            pl.when(pl.col(c.key).is_not_null()).then(pl.lit(c.field))
            for c in table.sources(*NARROWING)
        ]
        places.append(
            table.body.filter(pl.col("source_row").is_in(own["source_row"].implode())).select(
                narrowed_by=pl.coalesce(*filled, pl.lit("station_id")),
                source_file=pl.lit(table.sheet.file),
                source_sheet=pl.lit(table.sheet.name, pl.String),
            )
        )
    lines = with_faults(lines.hstack(pl.concat(places)), log).with_row_index("part")
    # A removal goes by all of its cells, so none of them may be in doubt.
    is_in_doubt = pl.any_horizontal(pl.col("problem", "warnings").is_not_null())
    is_unclear = pl.col("is_unclear") | (IS_REMOVED & is_in_doubt)
    return lines.with_columns(
        line=pl.struct(ROW_KEY).rle_id(),
        is_unclear=is_unclear | pl.col("station_id").is_null(),
        doubtful_ground=False,
        inside_building=False,
    )


def _questions(
    lines: pl.DataFrame,
    named: pl.DataFrame,
    stations: pl.DataFrame,
    inventory: LazyInventory,
    of_lines: Log,
    log: Log,
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Return the questions about the lines' cells, each for all its stations, and doubts."""
    owners = named.join(stations.select("station", "operator").unique(), on="station")
    owners = owners.group_by("part").agg(
        pl.col("station").min(),
        pl.when(pl.col("operator").n_unique() == 1).then(pl.col("operator").min()),
    )
    rows = lines.drop("operator").join(owners, on="part").with_columns(sectored=False)
    linked = {"antennas": rows, "points": no_rows(Points), "readings": no_rows(Readings)}
    found = catalogue.gather(linked, False, of_lines)
    first = inventory.frames["catalogue"].select(pl.len()).collect().item()
    later = pl.col("question_number") + first
    if of_lines.id_parts is not None:
        earlier = [] if log.id_parts is None else [log.id_parts]
        log.id_parts = pl.concat(
            [*earlier, of_lines.id_parts.with_columns(later)], how="vertical_relaxed"
        )
    return found["catalogue"].with_columns(later), found["antenna_doubts"].with_columns(later)


def _in_turns(named: pl.DataFrame) -> list[pl.DataFrame]:
    """Group the lines so that those of one turn share no station, and can be applied at once."""
    last: dict[int, int] = {}
    turns = {}
    for line, stations in named.group_by("line").agg("station").sort("line").iter_rows():
        turns[line] = 1 + max(last.get(station, 0) for station in stations)
        last |= dict.fromkeys(stations, turns[line])
    turn = pl.col("line").replace_strict(turns, return_dtype=pl.UInt32)
    return (
        named.with_columns(turn=turn).sort("turn", "part").partition_by("turn", include_key=False)
    )


def _after(state: _State, lines: pl.DataFrame, of_cells: pl.DataFrame, log: Log) -> _State:
    """Apply the lines of one turn, each of which stands here once for each of its stations."""
    rows = targets.chosen_rows(lines.join(state.rows, on="station").sort("part", "row_number"))
    targets.report_unmatched(rows, log)
    chosen = rows.filter("is_chosen").with_columns(pl.col(SECTOR_KEY).name.prefix("was "))
    to_set = chosen.filter(is_a("set"))
    for code, holds in new_rows.why_not_set().items():
        refused = to_set.filter(holds).with_columns(of_line(name).alias(name) for name in ROW_KEY)
        log.flag(refused, "change", "error", code, name=pl.col("station_id"))
        to_set = to_set.filter(~holds)
    to_set = to_set.unique("row_number", keep="first", maintain_order=True)
    added = new_rows.added(chosen.filter(is_a("add", "replace")), state.rows.columns)
    added = added.with_columns(row_number=pl.int_range(pl.len(), dtype=pl.UInt32) + state.count)
    new = pl.concat([new_rows.altered(to_set), added], how="diagonal_relaxed")
    new = new.with_columns(sector=NUMBER + FIRST_PLANNED_SECTOR)
    gone = chosen.filter(is_a("remove", "replace"))["row_number"]
    kept = state.rows.join(to_set, on="row_number", how="anti").with_columns(
        change=pl.when(NUMBER.is_in(gone.implode())).then(pl.lit("remove")).otherwise("change")
    )
    doubts = state.doubts.join(to_set, on=SECTOR_KEY, how="anti")
    return _State(
        pl.concat([kept, new.select(kept.columns).cast(kept.schema)]).sort("row_number"),
        pl.concat([doubts, _doubts_of(new, state.doubts, of_cells)]),
        state.count + added.height,
    )


def _doubts_of(new: pl.DataFrame, earlier: pl.DataFrame, of_cells: pl.DataFrame) -> pl.DataFrame:
    """Give new rows the doubts about their lines, and about what they keep of earlier rows."""

    def passed_on(doubts: pl.DataFrame, prefix: str) -> pl.DataFrame:
        key = [prefix + name for name in SECTOR_KEY]
        own = doubts.drop("station").rename(dict(zip(SECTOR_KEY, key, strict=True)))
        return new.select(*SECTOR_KEY, *key, "station", "topics", "keeps_topics").join(own, on=key)

    is_listed = pl.col("topics").list.contains(pl.col("topic")).fill_null(False)
    kept = passed_on(earlier, "was ").filter(is_listed == pl.col("keeps_topics"))
    found = pl.concat(own.select(earlier.columns) for own in (kept, passed_on(of_cells, "line ")))
    return found.unique().sort(pl.all())


def _without_removed(rows: pl.DataFrame) -> pl.DataFrame:
    """Drop the removed rows. A station that has no other keeps them, as rows that are absent."""
    is_emptied = IS_REMOVED.all().over("station")
    absent = as_absent(rows.filter(is_emptied).lazy()).collect()
    return pl.concat([rows.filter(~IS_REMOVED), absent]).sort("row_number")
