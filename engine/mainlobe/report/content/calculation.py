"""Show a calculation that gives a station's or a point's own figures, and say where each is.

A building's figures may be highest at different places. Those places are then lettered.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import polars as pl

from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.exposure.ledger import LIMIT
from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.review.trace import Calculation, Sum, Trace, trace, worst_point
from mainlobe.assess.verdicts.reasons import limit_names
from mainlobe.assess.verdicts.tables import SOURCE, floor_at
from mainlobe.report.content import open_values, rulebook, terms, wording
from mainlobe.report.content.blocks import (
    Block,
    Ratio,
    Verdict,
    density_unit,
    figure_text,
    joined,
    listed,
    point_name,
    ratio_text,
    say_naming,
    station_id,
)
from mainlobe.report.content.rule_words import describe_check
from mainlobe.support.messages import say

# A station that gives less than this share of a point's sum is listed without its rows.
DETAILED_SHARE, MOST_DETAILED = 0.01, 8
FIGURES = ("ratio", "main_ratio")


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
    _letters: dict[int, str] = field(default_factory=dict)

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
        for point in worst_point(state, row)[:MOST_DETAILED]:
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
        rows = self._calculations[-1].terms.filter("is_in_sum")
        rows = rows if self.station is None else rows.filter(station=self.station)
        density = pl.col("main_w_m2") if is_sure else pl.max_horizontal("lobe_w_m2", "floor_w_m2")
        share = (density / pl.col("limit_w_m2")).sum().over("antenna").cast(pl.Float32)
        rows = rows.filter(share == share.max())
        rows = rows.filter(antenna=rows["antenna"].min())
        first = rows.row(0, named=True)
        azimuth = first["azimuth_deg"]
        sentence = say_naming(
            "explain.fault-main" if is_sure else "explain.fault-upper",
            station=self._station(first["station"]),
            antenna=say(
                "explain.antenna" if azimuth is None else "explain.facing",
                azimuth=figure_text(azimuth),
            ),
            rows=say(
                "explain.rows", rows=_some(rows["source_row"]), count=rows["source_row"].n_unique()
            ),
            mhz=_some(rows["frequency_mhz"]),
            point=self._name,
            place=self._where(own, first["station"]),
            ratio=ratio_text(own.main_ratio if is_sure else own.ratio),
            check=self._limit(own.check),
        )
        if (highest := self.sums[0]).place == own.place:
            return [sentence]
        where = self._where(highest)
        return [
            sentence,
            say_naming("explain.elsewhere", ratio=ratio_text(highest.ratio), place=where),
        ]

    def blocks(self, with_formulas: bool = True) -> list[Block]:
        if not self.sums:
            return []
        for own in self.sums:
            self._letter(own.place)
        checks = [self._checks()] if self.is_as_stored else []
        blocks = self._against_stored()
        for index in range(len(self.sums)):
            blocks += self._at_place(index, with_formulas and not index)
        row = self._stored
        if self.station is not None:
            row = self.findings.stations.row(self.station, named=True)
        both = open_values.both_figures(self.traced, self._calculations[-1], row, self.findings)
        return [*blocks, *checks, *both]

    @cached_property
    def _calculations(self) -> list[Calculation]:
        return list(map(self.traced.calculation, self.sums))

    @cached_property
    def _stored(self) -> dict[str, Any]:
        points = self.findings.points
        return wording.with_point_labels(points[self.point], points).row(0, named=True)

    @property
    def _name(self) -> str:
        return point_name(self._stored["point_id"])

    def _station(self, number: int) -> str:
        return station_id(self.findings.stations.row(number, named=True))

    def _limit(self, check: ActiveCheck) -> str:
        return limit_names(self.traced.prepared.criteria)[check.name]

    def _letter(self, place: int) -> str:
        return self._letters.setdefault(place, chr(ord("A") + len(self._letters) % 26))

    def _where(self, own: Sum, station: int | None = None) -> str:
        """Describe a sum's place by its height, and by where it lies from a station's mast."""
        level, term = self.traced.places["level_m"][own.place], self.traced.seen_from(own, station)
        point = self.traced.prepared.points[self.point]
        floor = point.select(floor_at(pl.lit(level, pl.Float64))).item()
        parts = [say("explain.on-floor", floor=floor)] if floor and point["is_building"][0] else []
        parts += [] if level is None else [say("explain.above", height=f"{level:.2f}")]
        beside = say_naming(
            "explain.from-mast" if term["horizontal_m"] >= 0.05 else "explain.at-mast",
            distance=f"{term['horizontal_m']:.1f}",
            bearing=round(term["bearing_deg"]) % 360,
            station=self._station(term["station"]),
        )
        return joined(*(part + say("word.comma") for part in parts), beside)

    def _against_stored(self) -> list[Block]:
        """Say so if the calculation that is shown does not give the figure that the run has."""
        if self.gives_headline or self.headline is None:
            return []
        blanks = {"stored": ratio_text(self.headline), "ratio": ratio_text(self.sums[0].ratio)}
        if self._stored["bounded"]:
            return [Block(say("explain.buildings"), lines=[say("explain.bounded", **blanks)])]
        lines = [say("explain.differs-how", **blanks)]
        return [Block(say("explain.differs"), lines=lines, alarm=True)]

    def _at_place(self, index: int, with_formulas: bool) -> list[Block]:
        own, found = self.sums[index], self._calculations[index]
        title = say_naming("explain.at", point=self._name)
        if len(self._letters) > 1:
            title = joined(title, say("explain.lettered", letter=self._letter(own.place)))
        lines = [say_naming("explain.place", place=self._where(own, self.station))]
        lines += terms.method(found, self._stored, self.findings, with_formulas)
        notable = pl.col("ratio") >= DETAILED_SHARE * pl.col("ratio").sum()
        # The first place shows every station that matters, and a further one only those of its sum.
        detailed = found.stations.filter(
            notable, pl.col("station").is_in(own.stations) | (not index)
        )
        blocks = [Block(title, lines=lines)]
        for number in (
            detailed["station"][:MOST_DETAILED] if self.station is None else [self.station]
        ):
            station = self.findings.stations.row(number, named=True)
            blocks += terms.of_station(found.terms.filter(station=number), station, self.findings)
        return [*blocks, self._shares(own, found)]

    def _shares(self, own: Sum, found: Calculation) -> Block:
        """Add the terms up for each station, and give its share under each check there."""
        here, criteria = self.traced.sums.filter(place=own.place), self.traced.prepared.criteria
        checks = [c for c in found.checks if c.number in here["check_number"]]
        by_station = here.group_by("check_number", "station").agg(pl.col("ratio").max())
        shares = {(number, station): Ratio(ratio) for number, station, ratio in by_station.rows()}
        rows: list[list[Any]] = [
            [
                self._station(row["station"]),
                *(Ratio(round(row[name], 6)) for name in ("lobes", "floors", "main_ratio")),
                *(shares.get((check.number, row["station"])) for check in checks),
            ]
            for row in found.stations.iter_rows(named=True)
        ]
        totals = [
            Ratio(here.filter(check_number=c.number)["ratio"].sum())
            if c.definition.scope == "all"
            else None
            for c in checks
        ]
        rows += [[say("word.all"), None, None, None, *totals]] * any(totals)
        header = [say(f"short.{name}") for name in ("station_id", "lobes", "floors", "main_ratio")]
        header += [criteria.rules.check_titles[check.name] for check in checks]
        lines = [self._result(own), say("explain.shares-how"), *self._other_limits(checks, found)]
        return Block(say("explain.shares"), list(header), rows, lines)

    def _result(self, own: Sum) -> str:
        scope, names = own.check.definition.scope, listed(list(map(self._station, own.stations)))
        whose = (
            "antenna" if scope == "antenna" else "station" if len(own.stations) == 1 else "group"
        )
        return say_naming(
            f"explain.result-{'all' if whose == 'group' and scope == 'all' else whose}",
            names=names,
            ratio=ratio_text(own.ratio),
            main=ratio_text(own.main_ratio),
            check=self._limit(own.check),
        )

    def _other_limits(self, checks: list[ActiveCheck], found: Calculation) -> list[str]:
        """Give the limits of each check that does not divide by those on the rows."""
        unit, per_w_m2 = density_unit(self.findings.run.rules)
        rows, lines = self.traced.prepared.network.rows[found.terms["row"]], []
        for check in checks:
            if not (limits := rows[check.limit_table.limit]).equals(found.terms["limit_w_m2"]):
                name = self.findings.run.rules.check_titles[check.name]
                lines.append(
                    say(
                        "explain.own-limits", check=name, limits=_some(limits * per_w_m2), unit=unit
                    )
                )
        return lines

    def _checks(self) -> Block:
        """List the point's stored checks. If it has several places, say where each figure is."""
        rules, source = self.findings.run.rules, {name: self._stored[name] for name in SOURCE}
        own = self.findings.checks.filter(pl.col(n).eq_missing(v) for n, v in source.items())
        checks = {check.name: check for check in self.traced.prepared.criteria.checks}
        rows, places = [], dict[int, Sum]()
        for row in wording.with_verdict_words(own, rules).iter_rows(named=True):
            check, cells = checks[row["check"]], list[Any]()
            for figure, value in zip(FIGURES, (row["ratio"], row["main_lobe_ratio"]), strict=True):
                found = self._giving(check, figure, value)
                places |= {found.place: found} if found and found.place not in places else {}
                cells += [Ratio(round(value, 6)), found and self._letter(found.place)]
            group = say("scope.all") if check.definition.scope == "all" else row["group"]
            if check.definition.scope == "station":
                group = station_id(row | {"station_id": group})
            verdict = Verdict(row["verdict"]) if row["verdict"] else row["action"]
            rows.append([rules.check_titles[check.name], group, *cells, verdict])
        names = ["check", "group", "ratio", "place", "main_ratio", "place", "verdict"]
        shown = [n for n, name in enumerate(names) if name != "place" or len(self._letters) > 1]
        further = [own for n, own in places.items() if all(n != each.place for each in self.sums)]
        lines = [self._legend(own) for own in further]
        lines += [
            describe_check(rules, n, for_others=True)
            for n in own["check"].unique(maintain_order=True)
        ]
        has_setback = any(checks[name].definition.setback_m for name in own["check"])
        lines += [say("explain.setback")] * has_setback
        lines += [say("explain.checks-how"), *rulebook.heading(rules, full=False, for_others=True)]
        header = [say(f"short.{names[n]}") for n in shown]
        return Block(
            say("sheet.checks"), list(header), [[row[n] for n in shown] for row in rows], lines
        )

    def _giving(self, check: ActiveCheck, figure: str, value: float) -> Sum | None:
        """Return a sum that has this figure, at a place that is already named if one will do."""
        for place in (*self._letters, None):
            found = self.traced.at(place).find(check, figure, value)
            if found and found.gives(figure, value):
                return found
        return None

    def _legend(self, own: Sum) -> str:
        return say_naming("explain.legend", letter=self._letter(own.place), place=self._where(own))


def _highest(traced: Trace, station: int | None = None) -> list[Sum]:
    """Return the highest sum of any check on exposure, if one holds at the point."""
    found = (
        traced.find(c, "ratio", None, station) for c in traced.prepared.criteria.exposure_checks
    )
    return sorted(filter(None, found), key=lambda own: -own.ratio)[:1]


def _some(values: pl.Series) -> str:
    distinct = list(
        dict.fromkeys(figure_text(own).replace(",", "") for own in values.drop_nulls().sort())
    )
    return say("topic.comma").join(distinct[:MOST_DETAILED]) + "…" * (len(distinct) > MOST_DETAILED)
