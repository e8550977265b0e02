"""Show a calculation that gives a station's or a point's own figures, and say where each is.

A building's figures may be highest at different places. Those places are then lettered.
"""

from typing import Any

import polars as pl

from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.review.trace import Calculation, Sum
from mainlobe.assess.verdicts.tables import SOURCE
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import (
    Block,
    Ratio,
    Verdict,
    density_unit,
    listed,
    ratio_text,
    station_id,
)
from mainlobe.report.content.rules import rulebook
from mainlobe.report.content.rules.rule_words import describe_check
from mainlobe.report.content.run import open_values
from mainlobe.report.content.verdict import terms
from mainlobe.report.content.verdict.working import Working
from mainlobe.support.messages import say
from mainlobe.support.sentences import joined

# A station that gives less than this share of a point's sum is listed without its rows.
DETAILED_SHARE, MOST_DETAILED = 0.01, 8
FIGURES = ("ratio", "main_ratio")


def laid_out(working: Working | None, with_formulas: bool = True) -> list[Block]:
    return _Page(working).blocks(with_formulas) if working else []


class _Page:
    """One calculation as it is written, with the letters that its places have got so far."""

    def __init__(self, working: Working) -> None:
        self.working, self.findings, self.traced = working, working.findings, working.traced
        self._letters: dict[int, str] = {}

    def blocks(self, with_formulas: bool = True) -> list[Block]:
        if not self.working.sums:
            return []
        for own in self.working.sums:
            self._letter(own.place)
        checks = [self._checks()] if self.working.is_as_stored else []
        blocks = self._against_stored()
        for index in range(len(self.working.sums)):
            blocks += self._at_place(index, with_formulas and not index)
        row = self.working.stored
        if self.working.station is not None:
            row = self.findings.stations.row(self.working.station, named=True)
        both = open_values.both_figures(
            self.traced, self.working.calculations[-1], row, self.findings
        )
        return [*blocks, *checks, *both]

    def _letter(self, place: int) -> str:
        return self._letters.setdefault(place, chr(ord("A") + len(self._letters) % 26))

    def _against_stored(self) -> list[Block]:
        """Say so if the calculation that is shown does not give the figure that the run has."""
        is_bounded = self.working.stored["bounded"]
        if self.working.headline is None or (self.working.gives_headline and not is_bounded):
            return []
        blanks = {
            "stored": ratio_text(self.working.headline),
            "ratio": ratio_text(self.working.sums[0].ratio),
        }
        if is_bounded:
            return [Block(say("explain.buildings"), lines=[say("explain.bounded", **blanks)])]
        lines = [say("explain.differs-how", **blanks)]
        return [Block(say("explain.differs"), lines=lines, alarm=True)]

    def _at_place(self, index: int, with_formulas: bool) -> list[Block]:
        own, found = self.working.sums[index], self.working.calculations[index]
        title = say("explain.at", point=self.working.point_name)
        if len(self._letters) > 1:
            title = joined(title, say("explain.lettered", letter=self._letter(own.place)))
        lines = [say("explain.place", place=self.working.where(own, self.working.station))]
        lines += terms.method(found, self.working.stored, self.findings, with_formulas)
        notable = pl.col("ratio") >= DETAILED_SHARE * pl.col("ratio").sum()
        # The first place shows every station that matters, and a further one only those of its sum.
        detailed = found.stations.filter(
            notable, pl.col("station").is_in(own.stations) | (not index)
        )
        blocks = [Block(title, lines=lines)]
        numbers = detailed["station"][:MOST_DETAILED].to_list()
        for number in numbers if self.working.station is None else [self.working.station]:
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
                self.working.station_id(row["station"]),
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
        scope = own.check.definition.scope
        whose = "all" if scope == "all" else "group"
        if len(own.stations) == 1:
            whose = "antenna" if scope == "antenna" else "station"
        return say(
            f"explain.result-{whose}",
            names=listed(map(self.working.station_id, own.stations)),
            ratio=ratio_text(own.ratio),
            main=ratio_text(own.main_ratio),
            check=self.working.limit_name(own.check),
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
                        "explain.own-limits",
                        check=name,
                        limits=terms.some(limits * per_w_m2),
                        unit=unit,
                    )
                )
        return lines

    def _checks(self) -> Block:
        """List the point's stored checks. If it has several places, say where each figure is."""
        rules, stored = self.findings.run.rules, self.working.stored
        own = self.findings.checks.filter(pl.col(n).eq_missing(stored[n]) for n in SOURCE)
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
        further = [
            own for n, own in places.items() if all(n != each.place for each in self.working.sums)
        ]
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
        return say("explain.legend", letter=self._letter(own.place), place=self.working.where(own))
