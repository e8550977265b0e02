"""Answer a resident in plain words: the level, the stations, the readings and the next step."""

from dataclasses import dataclass
from typing import Any

import polars as pl

from mainlobe.assess.exposure.ledger import LIMIT
from mainlobe.assess.findings import Findings
from mainlobe.assess.review.enquiry import Enquiry, Prediction
from mainlobe.assess.review.surroundings import READINGS_WITHIN_M
from mainlobe.assess.verdicts.reasons import limit_names
from mainlobe.assess.verdicts.tables import SOURCE
from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content.basics.blocks import Block, name_of, shortened, station_id
from mainlobe.report.content.run import measured
from mainlobe.report.content.run.digest import listed_in_words
from mainlobe.report.content.sharing import lay_words
from mainlobe.support.messages import say

# With no more rows than these, and names no longer, the reply fits on one page.
MOST_STATIONS, MOST_READINGS, LONGEST_NAME = 5, 3, 36
STATIONS_WITHIN_M = 500
UNSETTLED = {"measured-unsettled", "measured-idle", "unreadable-reading"}


@dataclass(frozen=True)
class Reply:
    place: str
    parts: dict[str, Block]  # By the tags of the Word template.


def reply_to(asked: Enquiry, findings: Findings) -> Reply:
    readings, own = _readings_near(asked, findings), _listed_point(asked, findings)
    measured_points = findings.frames["points"].select(
        pl.col("reason_code").gather(asked.measured["point"])
    )
    outcome = _outcome(asked, own, set(measured_points.collect().to_series()))
    steps = [say(f"enquiry.next-{outcome}")]
    if asked.prediction and (action := asked.prediction.judged["action"]):
        steps.append(say("enquiry.duty", action=listed_in_words(pl.Series([action]), "action")[0]))
    parts = {
        "conclusion": _conclusion(asked, outcome, findings),
        "stations": _stations(asked, findings),
        "readings": _readings(readings),
        "next_steps": Block("", lines=steps),
    }
    return Reply(_place(asked, own), parts)


def _listed_point(asked: Enquiry, findings: Findings) -> dict[str, Any] | None:
    if asked.point is None:
        return None
    row = findings.frames["points"].slice(asked.point, 1).collect()
    masked = lay_words.without_file_names(row, findings)
    return masked.with_columns(id=row["point_id"]).row(0, named=True)


def _short(name: str) -> str:
    return shortened(name, LONGEST_NAME)


def _place(asked: Enquiry, own: dict[str, Any] | None) -> str:
    where = ""
    if position := asked.position:
        where = say("enquiry.degrees" if position["x_m"] is None else "enquiry.metres", **position)
    if own:
        name = _short(own["name"] or own["point_id"])
        is_unnamed = not own["name"] and own["point_id"] != own["id"]
        words = say("enquiry.building-at", position=where) if is_unnamed and where else name
        where = name_of("points", words, point_id=own["id"])
    return say("enquiry.on-floor", place=where, floor=asked.floor) if asked.floor else where


def _outcome(asked: Enquiry, own: dict[str, Any] | None, near: set[str]) -> str:
    """Choose the gravest thing that is known. `near` has the measured points' reason codes."""
    if "measured-over" in near:
        return "measured-over"
    if asked.prediction is None:
        return "unsettled" if near & UNSETTLED else "measured-only" if near else "unknown"
    verdict, code = (asked.prediction.judged[name] for name in ("verdict", "reason_code"))
    if code == "too-close":
        return "too-close"
    if own and not asked.floor and own["reason_code"] == "cleared":
        return "cleared"
    if verdict != "PASS":
        return str(verdict)
    if near & UNSETTLED:
        return "unsettled"
    if asked.prediction.may_be_low:
        return "gaps"
    return "alone" if code == "nothing-in-range" else "PASS"


def _conclusion(asked: Enquiry, outcome: str, findings: Findings) -> Block:
    """Give the answer first, and then the shares of the limits and what they are of."""
    lines = [say(f"enquiry.{outcome}")]
    if not (found := asked.prediction):
        return Block("", lines=lines)
    is_measured = asked.point in asked.measured["point"] if asked.point is not None else False
    lines += [say("enquiry.not-cleared")] * (is_measured and outcome in ("FAIL", "MEASURE"))
    lines += _shares(found, findings)
    judged = found.judged
    if judged["is_building"] and not asked.floor:
        lines.append(say("enquiry.whole-building"))
    elif "point_height_m" in judged["assumed"]:
        lines.append(say("enquiry.on-ground"))
    lines += [say("enquiry.level-ground")] * ("ground_elevation_m" in judged["assumed"])
    is_low = found.may_be_low or judged["unassessed_station"] is not None
    lines += [say("enquiry.may-be-low")] * (is_low and outcome != "gaps")
    lines.append(say(f"enquiry.estimate-{findings.run.options['basis']}"))
    return Block("", lines=lines + lay_words.supplied(findings))


def _shares(found: Prediction, findings: Findings) -> list[str]:
    criteria, lines = findings.run.criteria, []
    checks = {check.number: check for check in criteria.exposure_checks}
    for number, ratio, main, sure in found.sums.filter(pl.col("check_number").is_in(checks)).rows():
        least, most = lay_words.share(main if sure is None else sure), lay_words.share(ratio)
        form = "up-to" if 0.01 <= ratio <= LIMIT else "just"
        form = "between" if ratio > LIMIT and least != most else form
        lines.append(
            say(
                "enquiry.share",
                whose=say(f"enquiry.of-{checks[number].definition.scope}"),
                share=say(f"enquiry.{form}", least=least, most=most),
                check=limit_names(criteria)[checks[number].name],
            )
        )
    return lines


def _stations(asked: Enquiry, findings: Findings) -> Block:
    """List the nearest stations, and in any case the one that gives most."""
    near = asked.stations.filter((pl.col("distance_m") <= STATIONS_WITHIN_M).fill_null(True))
    main = asked.prediction and asked.prediction.main_station
    shown = pl.concat([asked.stations.filter(pl.col("station").eq_missing(main)), near])
    shown = shown.unique("station", keep="first", maintain_order=True).head(MOST_STATIONS)
    shown = (shown if shown.height else asked.stations.head(1)).sort("distance_m", "station")
    table = findings.frames["stations"].select(pl.all().gather(shown["station"])).collect()
    rows, told = [], lay_words.without_file_names(table, findings).hstack(shown)
    for row, key in zip(
        told.to_dicts(), table.select("station_id", "operator").to_dicts(), strict=True
    ):
        name = " ".join(dict.fromkeys(filter(None, (row["station_id"], row["name"]))))
        operator, highest = _short(row["operator"] or ""), _highest_reading(row, findings)
        rows.append([station_id(key, _short(name)), operator, _whereabouts(row), highest])
    lines = [] if near.height else [say("enquiry.no-station", metres=STATIONS_WITHIN_M)]
    if (more := near.join(shown, on="station", how="anti").height) > 0:
        lines.append(say("enquiry.more-stations", count=more, metres=STATIONS_WITHIN_M))
    return _table("enquiry", ["station", "operator", "where", "highest"], rows, lines)


def _highest_reading(station: dict[str, Any], findings: Findings) -> str:
    if not (highest := station["highest_reading_w_m2"]):
        return ""
    day = station["highest_reading_date"]
    return lay_words.level(highest, findings.run.rules) + say("word.brackets", text=day) * bool(day)


def _table(group: str, names: list[str], rows: list[list[Any]], lines: list[str]) -> Block:
    filled = [index for index in range(len(names)) if any(row[index] for row in rows)]
    header = [say(f"{group}.{names[index]}") for index in filled]
    return Block("", list(header), [[row[index] for index in filled] for row in rows], lines)


def _metres(distance: float) -> str:
    return say("enquiry.here") if distance < 1 else f"{distance:,.0f} m"


def _whereabouts(row: dict[str, Any]) -> str:
    if (distance := row["distance_m"]) is None:
        return ""
    if row["bearing_deg"] is None or distance < 1:
        return _metres(distance)
    side = say("enquiry.sides").split()[round(row["bearing_deg"] / 45) % 8]
    return say("enquiry.towards", metres=f"{distance:,.0f}", side=side)


def _readings_near(asked: Enquiry, findings: Findings) -> AnyRows:
    table = measured.at_points(findings, asked.measured["point"].to_list())
    if table is None:
        return pl.DataFrame()
    rows = findings.lazy_inventory.frames["readings"].select("point", *SOURCE).collect()
    apart = rows.join(asked.measured, on="point").select(*SOURCE, apart_m="distance_m").unique()
    table = table.join(apart, on=SOURCE, nulls_equal=True, maintain_order="left")
    return lay_words.readings(table.with_columns(id="point_id"), findings)


def _readings(readings: AnyRows) -> Block:
    if readings.is_empty():
        return Block("", lines=[say("enquiry.no-readings", metres=READINGS_WITHIN_M)])
    rows = [
        [
            name_of("points", _short(row["name"] or row["point_id"]), point_id=row["id"]),
            _metres(row["apart_m"]),
            row["date"],
            row["level"],
            row["share"],
        ]
        for row in readings.head(MOST_READINGS).iter_rows(named=True)
    ]
    more = readings.height - MOST_READINGS
    lines = [say("enquiry.more-readings", count=more)] * (more > 0)
    return _table("public", ["measured-at", "apart", "date", "level", "share"], rows, lines)
