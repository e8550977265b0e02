"""Filter, sort and page a result table on the server, so that the browser gets only one page."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.report.content.basics.blocks import MEASURED, PREDICTED, as_cells, name_of
from mainlobe.report.content.run.readable import readable
from mainlobe.support.sentences import message_of

PAGE_ROWS, MOST_COLUMNS = 50, 11
# These columns are not shown. They say what a reason names, and which option a message tells of.
ARGUMENTS = ("reason_points", "reason_stations", "message_parts")
# A table with more leading columns than that leaves these out at first.
SPARE = (
    "station_verdict",
    "site_id",
    "before_ratio",
    "after_ratio",
    "vertical_distance_m",
    "protection_distance_m",
)


@dataclass(frozen=True)
class Query:
    words: str = ""
    verdict: str = ""
    operator: str = ""
    sort: str = ""  # A column's name. A leading `-` puts its highest values first.
    page: int = 1


@dataclass(frozen=True)
class Page:
    rows: list[dict[str, Any]]
    points: list[int]  # In the table of points, the index of each row.
    number: int
    pages: int
    count: int


class PagedTable:
    def __init__(self, name: str, table: pl.DataFrame, findings: Findings) -> None:
        self.shown = readable(name, table.drop("row", strict=False), findings.run.rules)
        self.verdict = next(
            (n for n in ("verdict", "station_verdict", "new_verdict") if n in table.columns), None
        )
        # The verdicts stay in their English words, by which they are filtered and coloured.
        verdicts = (table[n] for n in self.shown.rows.columns if n.endswith("verdict"))
        arguments = (table[n] for n in ARGUMENTS if n in table.columns)
        self.rows = self.shown.rows.with_columns(*verdicts, *arguments)
        self.points = table.get_column("row", default=None)

    @cached_property
    def leading(self) -> list[str]:
        """Return the columns that are shown at first. A screen holds fewer than a sheet does."""
        is_wide = len(self.shown.leading) > MOST_COLUMNS
        return [name for name in self.shown.leading if not (is_wide and name in SPARE)]

    @cached_property
    def operators(self) -> list[str]:
        has_them = "operator" in self.rows.columns
        return self.rows["operator"].drop_nulls().unique().sort().to_list() if has_them else []

    @cached_property
    def _text(self) -> pl.Series:
        words = pl.concat_str(pl.lit(""), pl.col(pl.String), separator="\n", ignore_nulls=True)
        return self.shown.rows.with_columns(text=words.str.to_lowercase())["text"]

    def page(self, query: Query) -> Page:
        kept = [
            self._text.str.contains(word, literal=True) for word in query.words.lower().split()[:10]
        ]
        if self.verdict and query.verdict:
            kept.append(self._plain_verdicts == query.verdict)
        if self.operators and query.operator:
            kept.append(self.rows["operator"] == query.operator)
        places = pl.int_range(self.rows.height, eager=True).alias("place").to_frame()
        if (name := query.sort.removeprefix("-")) in self.rows.columns:
            is_verdict = name == self.verdict
            key = self._plain_verdicts.cast(pl.Enum(VERDICTS)) if is_verdict else self.rows[name]
            places = places.with_columns(key=key).filter(True, *kept)
            places = places.sort(
                "key", descending=name != query.sort, nulls_last=True, maintain_order=True
            )
        else:
            places = places.filter(True, *kept)
        pages = max(math.ceil(places.height / PAGE_ROWS), 1)
        number = min(max(query.page, 1), pages)
        own = places["place"].slice((number - 1) * PAGE_ROWS, PAGE_ROWS)
        rows = list(map(named_cells, self.rows[own].iter_rows(named=True)))
        points = [] if self.points is None else self.points[own].to_list()
        return Page(rows, points, number, pages, places.height)

    @cached_property
    def _plain_verdicts(self) -> pl.Series:
        return self.rows[self.verdict or "verdict"].replace([PREDICTED, MEASURED], "FAIL")


def named_cells(row: dict[str, Any]) -> dict[str, Any]:
    """Mark a row's verdicts, its ratios, and the stations and points that it names."""
    cells = dict(zip(row, as_cells(row), strict=True))
    if "message" in row:
        cells["message"] = message_of(row)
    if group := row.get("group"):  # What a check adds up is often one station.
        cells["group"] = name_of("stations", group, station_id=group, operator=row.get("operator"))
    return cells
