"""Turn result tables into tables for people: in their words and units, and in reading order."""

import re
from dataclasses import dataclass

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.screening.ranking import IS_DRAWN
from mainlobe.assess.verdicts.reasons import in_words
from mainlobe.assess.verdicts.tables import SOURCE, STATION_KEY
from mainlobe.frames.declaration import AnyRows
from mainlobe.physics.model import e_field_v_m
from mainlobe.report.content.basics import wording
from mainlobe.report.content.run import digest, plans
from mainlobe.report.content.run.digest import worst_first
from mainlobe.rules.schema import RuleSet
from mainlobe.rules.values import DISPLAY_UNITS, worded
from mainlobe.support.messages import say, section

FOR_SCRIPTS = (
    "reason_code", "reason_codes", "reason_points", "reason_stations", "note_code", "message_parts",
    "flags", "outline", "barrier",
)  # fmt: skip
# These are the columns that a person needs first. A table that is not named here needs them all.
LEADING = {
    "stations": "station_id operator name verdict deciding_ratio worst_ratio before_verdict "
    "before_ratio after_verdict after_ratio worst_point_id ground_ratio highest_reading_w_m2 "
    "protection_distance_m action reason plan_note",
    "points": "point_id name station_id category verdict deciding_ratio worst_ratio own_ratio "
    "before_verdict before_ratio measured_w_m2 power_density_w_m2 worst_floor "
    "main_station_id action reason",
    "antennas": "station_id operator station_verdict frequency_mhz frequency_to_mhz power_w "
    "gain_dbi eirp_w height_m azimuth_deg downtilt_deg downtilt_to_deg horizontal_distance_m "
    "vertical_distance_m plan_max_power_w plan_max_eirp_w plan_note",
    "checks": "point_id check group operator ratio main_lobe_ratio verdict action",
    "measurements": "point_id station_id name verdict frequency_mhz power_density_w_m2 mean_w_m2 "
    "limit_w_m2 ratio predicted_w_m2 date note",
    "inspect": "rank station_id operator name verdict worst_ratio reasons",
    "declared": "station_id operator point_id figure declared_m recomputed_m declared_verdict "
    "verdict disagrees",
    "remedies": "station_id operator verdict power_cut_db antenna_cut_db raise_by_m tilt_by_deg "
    "turn_by_deg azimuths_deg shared_cut_db shared_by note",
    "zones": "site_id station_id operator antenna_id azimuth_deg frequencies_mhz population "
    "front_m back_m side_m above_m below_m note",
    "roofs": "point_id name site_id population area_m2 worst_ratio sign barrier_m note",
    "power_downs": "point_id station_id operator antenna_id azimuth_deg frequencies_mhz cut_db",
    "questions": "question_id operator station_id point_id question answer cell value",
    "answered": "question_id operator station_id question answer used",
    "problems": "severity file sheet cell value message count",
    # These stand for the tables of `compare` and of `diff`.
    "compared": "station_id point_id operator name frequency_mhz verdict changed worst_ratio "
    "protection_distance_m straight_distance_m distance_change_m",
    "changes": "station_id point_id operator name change old_verdict new_verdict cause old_ratio "
    "new_ratio details",
}

# These tables have no verdict of their own to go by, and would otherwise be in the files' order.
HIGHEST_FIRST = {
    "declared": [pl.col("understated"), pl.col("disagrees")],
    "remedies": [pl.col("verdict") == "FAIL", pl.col("power_cut_db")],
    "roofs": [pl.col("worst_ratio").max().over("point_id").cast(pl.Float32)],
    "grounds": [pl.col("worst_ratio").max().over("site_id").cast(pl.Float32)],
    "rings": [pl.col("ratio").max().over(STATION_KEY).cast(pl.Float32)],
}


@dataclass(frozen=True)
class Readable:
    """A table in words and customary units, under the names that its columns have for scripts."""

    rows: AnyRows
    headers: dict[str, str]
    leading: list[str]  # These columns come first.


def in_reading_order(findings: Findings) -> dict[str, AnyRows]:
    """Return the tables that hold anything, with their worst rows first."""
    stations = worst_first(findings.stations, "worst_ratio")
    verdicts = stations.select(*STATION_KEY, station_verdict="verdict")
    checks = worst_first(findings.checks, "ratio")
    tables = {
        **({"plan": plans.in_order(findings.tables["plan"])} if "plan" in findings.frames else {}),
        "stations": stations,
        "points": worst_first(findings.points, "worst_ratio"),
        "antennas": verdicts.join(
            findings.antennas,
            on=STATION_KEY,
            how="right",
            nulls_equal=True,
            maintain_order="left_right",
        ),
        "checks": checks.drop(SOURCE) if findings.points["point_id"].is_unique().all() else checks,
    }
    tables |= {
        name: worst_first(table, "ratio") if name == "measurements" else _highest_first(name, table)
        for name, table in findings.tables.items()
        if name not in (*tables, "idle_checks") and (table.height or name == "problems")
    }
    if "inspect" in tables:  # A station that is drawn at random is under no suspicion.
        drawn = (
            tables["inspect"].filter(IS_DRAWN).select(*STATION_KEY, "name", "district", "verdict")
        )
        tables["inspect"] = tables["inspect"].filter(~IS_DRAWN)
        tables |= {"sample": drawn} if drawn.height else {}
    if findings.antennas.is_empty():  # The readings are all that there is to see.
        first = [name for name in ("stations", "points", "measurements") if name in tables]
        last = ["antennas", "checks"]
        tables = {n: tables[n] for n in (*first, *(n for n in tables if n not in last), *last)}
    return with_verdict_words(tables, findings.run.rules)


def _highest_first(name: str, table: AnyRows) -> AnyRows:
    if name not in HIGHEST_FIRST:
        return table
    return table.sort(HIGHEST_FIRST[name], descending=True, nulls_last=True, maintain_order=True)


def with_verdict_words(tables: dict[str, AnyRows], rules: RuleSet) -> dict[str, AnyRows]:
    of_stations = ("antennas", "inspect", "sample", "remedies", "plan")
    return tables | {
        name: wording.with_verdict_words(
            table, rules, tables["stations"] if name in of_stations else None
        )
        for name, table in tables.items()
        if name in ("stations", "points", "checks", "measurements", *of_stations)
    }


def readable(name: str, table: AnyRows, rules: RuleSet | None) -> Readable:
    """Put a table into words and customary units, and leave out its empty columns."""
    if "worst_point_station_id" in table.columns:
        table = wording.with_worst_point(table)
    table = _without_idle_columns(table.drop(FOR_SCRIPTS, strict=False))
    unit, per_w_m2 = DISPLAY_UNITS[rules.display_unit if rules else "W/m2"]
    leading = _leading(name, table)
    table = table.select(*leading, pl.exclude(leading)).with_columns(
        pl.col("^.*_w_m2(_[ab])?$") * per_w_m2,
        pl.col("^(main_lobe|sure)_ratio$").round(9),  # Far off the axis it is 1e-60, which means 0.
        pl.col(pl.Date).cast(pl.String),
        *_in_words(table, rules),
    )
    if rules and rules.display_unit == "V/m" and "limit_w_m2" in table.columns:
        table = table.with_columns(e_field_v_m(pl.col("limit_w_m2")))
        table = table.rename({"limit_w_m2": "limit_v_m"})
    headers = {column: _header(name, column).format(unit=unit) for column in table.columns}
    return Readable(table, headers, table.columns[: len(leading)])


def _leading(name: str, table: AnyRows) -> list[str]:
    if "change" in table.columns:
        name = "changes"
    elif any(column != stem(column) for column in table.columns):
        name = "compared"
    if name not in LEADING:
        return table.columns
    # Of two columns that say much the same, only the first leads.
    spare = {"worst_ratio"} if "deciding_ratio" in table.columns else set()
    if name == "points" and table["point_id"].is_unique().all():
        spare.add("station_id")
    if name == "antennas" and "power_w" in table.columns and not table["power_w"].has_nulls():
        spare.add("eirp_w")
    wanted = [column for column in LEADING[name].split() if column not in spare]
    return [column for each in wanted for column in table.columns if stem(column) == each]


def stem(column: str) -> str:
    """Return a column's name without the `_a` or `_b` that it has in a comparison."""
    return re.sub("_[ab]$", "", column)


def _header(table: str, column: str) -> str:
    titles, own = section("column"), stem(column)
    title = titles.get(f"{table}.{own}", titles[own])
    return title if own == column else f"{column[-1].upper()}{say('word.colon')}{title}"


def _without_idle_columns(table: pl.DataFrame) -> pl.DataFrame:
    idle = [column.name for column in table if column.null_count() == table.height > 0]
    idle = [name for name in idle if name != "answer"]
    for end, start in (("frequency_to_mhz", "frequency_mhz"), ("downtilt_to_deg", "downtilt_deg")):
        if end in table.columns:
            table = table.with_columns(pl.when(pl.col(end) != pl.col(start)).then(end))
            idle += [end] if table[end].null_count() == table.height else []
    if "antenna_rows" in table and table.height and not table["antenna_rows"].sum():
        idle += ["antenna_rows", "decided_by", "worst_ratio"]  # Only readings are known.
    if "antenna_rows" in table and table["source_file"].n_unique() == 1:
        idle.append("source_file")
    idle += [
        name
        for name in ("indoor", "planned", "below_detection", "shielded", "bounded")
        if name in table and not table[name].any()
    ]
    return table.drop(set(idle))


def _in_words(table: pl.DataFrame, rules: RuleSet | None) -> list[pl.Expr | pl.Series]:
    words: list[pl.Expr | pl.Series] = []
    for column in table:
        if stem(column.name).endswith("verdict"):
            words.append(column.replace(section("verdict")))
        elif column.name in (
            "zone",
            "severity",
            "by",
            "status",
            "figure",
            "cause",
            "rate",
            "state",
            "decided_by",
            "population",
            "fit",
        ):
            words.append(column.replace(section(column.name.replace("figure", "declared"))))
        elif rules and rules.signs and column.name == "sign":
            words.append(
                column.replace({n: worded(s.word) for n, s in rules.signs.by_name.items()})
            )
        elif rules and column.name.endswith("check"):
            words.append(column.replace(rules.check_titles))
        elif stem(column.name) in ("action", "change"):
            words.append(digest.listed_in_words(column, stem(column.name)))
        elif column.name == "cell":
            words.append(wording.cell_in_words(pl.col("cell")).alias("cell"))
        elif column.name == "group":
            words.append(column.replace("all", say("scope.all")))
        elif column.name == "assumed":
            words.append(in_words(column.str.split("; ")))
        elif column.dtype == pl.Boolean:
            words.append(
                column.replace_strict({True: say("word.yes"), False: say("word.no")}, default=None)
            )
    return words
