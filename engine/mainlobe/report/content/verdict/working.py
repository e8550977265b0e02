"""Find the sums that give a station's or a point's own figures, and say where each of them is."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import polars as pl

from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.exposure.ledger import LIMIT
from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.review.trace import Calculation, Sum, Trace, trace, worst_point
from mainlobe.assess.verdicts.reasons import limit_names
from mainlobe.assess.verdicts.tables import floor_at, floor_count
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import (
    point_name,
    ratio_text,
    station_id,
)
from mainlobe.report.content.verdict import terms
from mainlobe.support.messages import say
from mainlobe.support.sentences import joined

MOST_TWINS = 8  # Of the points that share one id, so many are tried.


@dataclass(frozen=True)
class Working:
    """The sums behind a headline: first the one that gives it, and last the one that decides."""

    findings: Findings
    traced: Trace
    point: int
    headline: float | None  # The stored figure, if the calculation gave it.
    sums: list[Sum]
    station: int | None = None
    is_as_stored: bool = True  # It is not, if the point was stored with a plan that is left out.

    @classmethod
    def of_point(cls, findings: Findings, prepared: PreparedInventory, point: int) -> "Working":
        traced, stored = trace(prepared, point), findings.points.row(point, named=True)
        judged, checks = traced.judged, prepared.criteria.exposure_checks
        by_number = {check.number: check for check in checks}
        wanted = [(judged["worst_check_number"], "ratio", judged["worst_ratio"])]
        wanted.append((judged["check_number"], "ratio", judged["ratio"]))
        if (judged["main_ratio"] or 0) > LIMIT:
            wanted.append((judged["check_number"], "main_ratio", judged["main_ratio"]))
        sums: list[Sum] = []
        for number, figure, value in (own for own in wanted if own[0] in by_number):
            if not any(own.check.number == number and own.gives(figure, value) for own in sums):
                sums += filter(None, [traced.find(by_number[number], figure, value)])
        is_exposure = judged["worst_check_number"] in by_number
        headline = stored["predicted_ratio" if stored["predicted_verdict"] else "worst_ratio"]
        return cls(
            findings, traced, point, headline if is_exposure else None, sums or _highest(traced)
        )

    @classmethod
    def of_station(
        cls, findings: Findings, prepared: PreparedInventory, station: int
    ) -> "Working | None":
        """Trace a station at the point that decides its verdict, if it has one."""
        row, state = findings.stations.row(station, named=True), prepared.as_judged(station)
        named = [c for c in state.criteria.exposure_checks if c.name == row["worst_check"]]
        is_read = row["decided_by"] == "reading" and row["reason_code"] != "station-cleared"
        headline, found = row["worst_ratio"] if named and not is_read else None, None
        # Several points may have one id.
        for point in worst_point(state, row)[:MOST_TWINS]:
            traced = trace(state, point, station)
            own = traced.find(named[0], "ratio", headline, station) if named else None
            sums = [own] if own else _highest(traced, station)
            found = cls(findings, traced, point, headline, sums, station, state is prepared)
            if found.gives_headline:
                break
        return found

    @property
    def gives_headline(self) -> bool:
        return self.headline is None or bool(
            self.sums and self.sums[0].gives("ratio", self.headline)
        )

    def fault(self) -> list[str]:
        """Name the antenna that gives most of an excess, and the place, if there is an excess."""
        if not self.sums or (own := self.sums[-1]).ratio <= LIMIT or not self.gives_headline:
            return []
        is_sure = own.main_ratio > LIMIT
        rows = self.calculations[-1].terms.filter("is_in_sum")
        rows = rows if self.station is None else rows.filter(station=self.station)
        station, antenna = terms.chief_antenna(rows, by_main_lobes=is_sure)
        sentence = say(
            "explain.fault-main" if is_sure else "explain.fault-upper",
            station=self.station_id(station),
            **antenna,
            point=self.point_name,
            place=self.where(own, station),
            ratio=ratio_text(own.main_ratio if is_sure else own.ratio),
            check=self.limit_name(own.check),
        )
        if (highest := self.sums[0]).place == own.place:
            return [sentence]
        where = self.where(highest)
        return [
            sentence,
            say("explain.elsewhere", ratio=ratio_text(highest.ratio), place=where),
        ]

    @cached_property
    def calculations(self) -> list[Calculation]:
        return list(map(self.traced.calculation, self.sums))

    @cached_property
    def stored(self) -> dict[str, Any]:
        points = self.findings.points
        return wording.with_point_labels(points[self.point], points).row(0, named=True)

    @property
    def point_name(self) -> str:
        return point_name(self.stored["point_id"])

    def station_id(self, number: int) -> str:
        return station_id(self.findings.stations.row(number, named=True))

    def limit_name(self, check: ActiveCheck) -> str:
        return limit_names(self.traced.prepared.criteria)[check.name]

    def where(self, own: Sum, station: int | None = None) -> str:
        """Describe a sum's place by its height, and by where it lies from a station's mast."""
        level, term = self.traced.places["level_m"][own.place], self.traced.seen_from(own, station)
        point = self.traced.prepared.points[self.point]
        floor, floors = point.select(
            floor=floor_at(pl.lit(level, pl.Float64)), of=floor_count()
        ).row(0)
        parts = []
        if floor and point["is_building"][0]:
            parts.append(
                say(
                    "explain.on-roof" if floor > (floors or floor) else "explain.on-floor",
                    floor=floor,
                )
            )
        parts += [] if level is None else [say("explain.above", height=f"{level:.2f}")]
        beside = say(
            "explain.from-mast" if term["horizontal_m"] >= 0.05 else "explain.at-mast",
            distance=f"{term['horizontal_m']:.1f}",
            bearing=round(term["bearing_deg"]) % 360,
            station=self.station_id(term["station"]),
        )
        return joined(*(part + say("word.comma") for part in parts), beside)


def _highest(traced: Trace, station: int | None = None) -> list[Sum]:
    """Return the highest sum of any check on exposure, if one holds at the point."""
    found = (
        traced.find(c, "ratio", None, station) for c in traced.prepared.criteria.exposure_checks
    )
    return sorted(filter(None, found), key=lambda own: -own.ratio)[:1]
