"""Filter, sort and page a result table on the server, so that the browser gets only one page."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.assess.verdicts.tables import STATION_KEY
from mainlobe.report.content.blocks import MEASURED, PREDICTED, as_cell
from mainlobe.report.content.readable import readable

PAGE_ROWS = 50


@dataclass(frozen=True)
class Query:
    words: str = ""
    verdict: str = ""
    operator: str = ""
    sort: str = ""  # A column's name. A leading `-` puts its highest values first.
    page: int = 1


@dataclass(frozen=True)
class Page:
    # Each row has its cells, and the indexes of the station or the point that they open.
    rows: list[tuple[dict[str, Any], dict[str, Any]]]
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
        self.rows = self.shown.rows.with_columns(verdicts)
        self.links = _links(name, table, findings)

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
        cells = [
            {name: as_cell(name, value) for name, value in row.items()}
            for row in self.rows[own].iter_rows(named=True)
        ]
        return Page(
            list(zip(cells, self.links[own].to_dicts(), strict=True)), number, pages, places.height
        )

    @cached_property
    def _plain_verdicts(self) -> pl.Series:
        return self.rows[self.verdict or "verdict"].replace([PREDICTED, MEASURED], "FAIL")


def _links(name: str, table: pl.DataFrame, findings: Findings) -> pl.DataFrame:
    """Return, under the names of their columns, the station and the point that each row opens."""
    links = table.with_row_index("place").select("place")
    if name == "points":
        return links.with_columns(point_id=table["row"])
    if set(STATION_KEY) <= set(table.columns):
        stations = findings.stations.select(STATION_KEY).with_row_index("station")
        found = table.select(STATION_KEY).join(
            stations, on=STATION_KEY, how="left", nulls_equal=True, maintain_order="left"
        )
        links = links.with_columns(station_id=found["station"])
    return links
