"""Choose what one operator may see of a run.

Its tables are built up from its own rows, and not cut down from the whole, so that nothing of
another operator is left in by mistake. A point that another operator listed goes by a number.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache, partial
from pathlib import PurePath

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.points import NUMBERED_BY, point_label
from mainlobe.assess.review.queries import as_built
from mainlobe.assess.verdicts.tables import IS_FILED, SOURCE, STATION_KEY
from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.questions.kinds import kinds_with
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.inventory.vocabulary.text import operator_keys
from mainlobe.physics.geometry import POSITION
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.rules.rule_words import describe_check
from mainlobe.report.content.run import digest
from mainlobe.report.content.run.digest import worst_first
from mainlobe.report.content.sharing.filers import Filer, unnamed_files
from mainlobe.support.messages import say, say_each
from mainlobe.support.sentences import message_of, without_advice

OWN_TABLES = (
    "plan",
    "antennas",
    "declared",
    "monitoring",
    "remedies",
    "clearances",
    "rings",
    "zones",
)
# These problems tell of a row that may be another operator's.
ABOUT_OTHERS = ["filed-under-two-ids"]
# These tell of another file, which may be a competitor's if neither names its operator.
ABOUT_FILES = ["filed-twice", "filed-twice-differently", "lookalike-id"]
# A station that two such files list keeps these columns. The others may describe either one.
OF_BOTH = (
    "station_id",
    "operator",
    "verdict",
    "decided_by",
    "deciding_ratio",
    "worst_ratio",
    "worst_check",
    "reason_code",
    "before_verdict",
)
# A file that several operators share may be named after them, and these columns may quote its name.
FILE_NAMES = ("source_file", "source_sheet", "file", "sheet", "message", "question")
# An id of a few digits or of one letter would be found in many texts by chance.
BY_CHANCE = r"^(\d{1,3}|.)$"
ALIAS, FILE = pl.col("alias"), pl.col("source_file")


def as_each_sees_it(findings: Findings) -> Callable[[Filer], Findings]:
    """Return a function that gives a filer the run, with the plan only if it has a part in it."""
    without = cache(partial(as_built, findings))

    def seen_by(filer: Filer) -> Findings:
        if "plan" not in findings.frames or Share(findings, filer).stations["plan_note"].count():
            return findings
        return without()

    return seen_by


class Share:
    """One filer's share of a run."""

    def __init__(self, findings: Findings, filer: Filer) -> None:
        self.findings, self.file, operator = findings, filer.file, filer.operator
        self.theirs = pl.col("operator").eq_missing(operator) & pl.col("station_id").is_not_null()
        # These hold for a station that another filer lists too, and for the filer's own rows.
        self.is_mixed, self.own_row = pl.lit(False), self.theirs
        other_files: list[str] = []
        if filer.file:
            listed = unnamed_files(findings)
            own, other = listed.filter(filer.file == FILE), listed.filter(filer.file != FILE)
            self.theirs &= pl.col("station_id").is_in(own["station_id"].implode())
            self.is_mixed = pl.col("station_id").is_in(other["station_id"].implode())
            self.own_row = self.theirs & ((filer.file == FILE) | ~IS_FILED)
            other_files = other["source_file"].unique().to_list()
        self.stations = findings.stations.filter(self.theirs)
        self.others = findings.stations.filter(~self.theirs)
        self.is_own_row = findings.antennas.select(self.own_row).to_series()
        keys = findings.inventory.antennas["operator_key"].filter(self.is_own_row)
        self.key = keys[0] if len(keys) else operator_keys(self.stations["operator"])[0]
        names = [
            *self.others["operator"].unique().drop_nulls(),
            *(PurePath(n).stem for n in other_files),
        ]
        self.other_names = _any_of(names, but=operator or filer.file)
        self.points = findings.points.hstack(self._whose_points(other_files))
        if self.others["plan_note"].count():
            self._leave_out_other_plans()

    def _leave_out_other_plans(self) -> None:
        """Show as built whatever the filer's own part of the plan does not decide."""
        is_planned = pl.col("plan_note").is_not_null()
        later = pl.col("after_verdict", "after_ratio", "caused_by_plan")
        self.stations = self.stations.with_columns(pl.when(is_planned).then(later))
        worst = self.stations.filter(is_planned)["worst_point_id"].implode()
        is_theirs = pl.col("point_id").is_in(worst)
        self.points = self.points.with_columns(
            verdict=pl.when(is_theirs).then("verdict").otherwise("before_verdict"),
            caused_by_plan=pl.col("caused_by_plan") & is_theirs,
        )

    def tables(self) -> dict[str, AnyRows]:
        stored = self.findings.tables
        # A site with no id is called by its first station, which may be another operator's.
        own = {
            name: self._own_rows(stored[name]).drop("site_id", "reason_points", strict=False)
            for name in OWN_TABLES
            if name in stored
        }
        stations = self._with_aliases(self._without_mixed_facts().drop("site_id"), "worst_point_id")
        stations = self._without_others_in_reasons(stations)
        readings = self._readings()
        tables = {
            "stations": worst_first(_with_own_highest(stations, readings), "worst_ratio"),
            "points": self._points(),
            **own,
            "declared": self._declared(own["declared"]),
            "monitoring": self._with_aliases(own["monitoring"], "point_id"),
            **self._remedies(own),
            **_with_own_reasons(own, stations),
            **readings,
            "questions": self._questions(),
            "problems": self._problems(),
        }
        hidden = [
            pl.col(f"^{name}$").str.replace_all(self.other_names, "${1}***") for name in FILE_NAMES
        ]
        return {name: table.with_columns(hidden) for name, table in tables.items()}

    def _own_rows(self, table: AnyRows) -> AnyRows:
        """Keep the rows about the filer's stations. Of a mixed one, keep those of its file."""
        is_from_file = self.file == FILE if self.file and "source_file" in table.columns else False
        return table.filter(self.theirs, ~self.is_mixed | is_from_file)

    def _without_mixed_facts(self) -> AnyRows:
        if not self.file:
            return self.stations
        return self.stations.with_columns(
            pl.when(~self.is_mixed).then(pl.exclude(*OF_BOTH, "reason")),
            reason=pl.when(self.is_mixed).then(pl.lit(say("split.mixed"))).otherwise("reason"),
        )

    def rule_set(self, *, full: bool) -> Block:
        """Describe the rule set, without the lines that name another operator."""
        block = digest.rule_set(self.findings.run, full=full)
        return replace(block, lines=self._told(block.lines))

    def _told(self, lines: list[str]) -> list[str]:
        texts = pl.Series(lines, dtype=pl.String)
        return texts.filter(~texts.str.contains(self.other_names)).to_list()

    def _whose_points(self, other_files: list[str]) -> pl.DataFrame:
        """Mark each point that is the operator's `own`, and give an `alias` to each of another's.

        A point that nobody is known to have filed is another's if its id, name or file names
        another.
        """
        inventory = self.findings.inventory
        rows = self.findings.antennas.select(self.own_row & ~self.is_mixed).to_series()
        own_stations = inventory.antennas["station"].filter(rows).implode()
        ties = inventory.ties.group_by("point").agg(
            tied=pl.col("station").is_in(own_stations).any()
        )
        ids = self.others.join(self.stations, on="station_id", how="anti")["station_id"].unique()
        text = pl.concat_str("point_id", "name", *SOURCE[:2], separator=" ", ignore_nulls=True)
        telling = ids.filter(~ids.str.contains(BY_CHANCE))
        found = text.str.extract_many(telling.implode(), overlapping=True)
        names_another = text.str.contains(self.other_names) | (found.list.len() > 0)
        of_unlisted = pl.when("unlisted").then(self.theirs)
        own = pl.coalesce("tied", of_unlisted, pl.col("filed_by") == self.key)
        if self.file:  # All these files have the same blank operator, so only the file tells.
            of_file = pl.when(FILE.is_in([self.file, *other_files])).then(self.file == FILE)
            is_named = pl.when(pl.col("filed_by") != "").then(False)
            own = pl.coalesce(of_file, "tied", of_unlisted, is_named)
        foreign = (~own).fill_null(names_another)
        return inventory.points.join(ties, on="point", how="left", maintain_order="left").select(
            own=own.fill_null(False),
            numbered_by=NUMBERED_BY,
            alias=pl.when(foreign).then(say_each("split.point", number=pl.col("point") + 1)),
        )

    def _with_aliases(self, rows: pl.DataFrame, column: str) -> pl.DataFrame:
        """Replace the ids of others' points in a column, and what else the row says of them."""
        own_ids = self.points.filter("own")["point_id"].implode()
        key = [column, owner := column.replace("_id", "_station_id")]
        aliases = self.points.drop_nulls("alias").select("point_id", "numbered_by", ALIAS)
        aliases = aliases.rename({"point_id": column, "numbered_by": owner}).unique(
            key, keep="first"
        )
        rows = rows.join(aliases, on=key, how="left", nulls_equal=True, maintain_order="left")
        foreign = ALIAS.is_not_null()
        changes = [ALIAS.fill_null(pl.col(column)).alias(column), pl.when(~foreign).then(owner)]
        if column == "point_id":
            own = pl.col(column).is_in(own_ids)
            changes += [pl.when(~foreign).then("name"), pl.when(own).then("last_date")]
        return rows.with_columns(changes).drop("alias")

    def _without_others_in_reasons(self, stations: pl.DataFrame) -> pl.DataFrame:
        """Replace each reason that names another's point by one that gives only its alias."""
        foreign = self.points.drop_nulls("alias")
        # Some reasons name a point by its id alone, which counts unless the filer has that id too.
        own_ids = self.points.filter("own")["point_id"].implode()
        aliases = pl.concat([
            foreign.select(ALIAS, label=point_label(pl.col("point_id"), pl.col("numbered_by"))),
            foreign.filter(~pl.col("point_id").is_in(own_ids)).select(ALIAS, label="point_id"),
        ]).unique("label", keep="first")  # fmt: skip
        named = pl.col("reason_points").str.split("\n")
        is_told = named.list.eval(pl.element().is_in(aliases["label"].implode())).list.any()
        first = named.list.first().replace(aliases["label"], aliases["alias"])
        reason = pl.when(is_told).then(say_each("split.reason", point=first)).otherwise("reason")
        return stations.with_columns(reason=reason).drop("reason_points")

    def _points(self) -> pl.DataFrame:
        """List the points where the operator's stations matter, with their own ratio there."""
        operator = self.stations["operator"][0]
        checks = self.findings.checks.filter(pl.col("operator") == pl.lit(operator, pl.String))
        own = checks.group_by(SOURCE).agg(own_ratio=pl.col("ratio").max())
        worst = (
            self._without_mixed_facts()
            .select(pl.struct("worst_point_id", "worst_point_station_id"))
            .to_series()
        )
        points = self.points.join(
            own, on=SOURCE, how="left", nulls_equal=True, maintain_order="left"
        ).filter(
            pl.col("own_ratio").is_not_null()
            | pl.struct(worst_point_id="point_id", worst_point_station_id="numbered_by").is_in(
                worst.implode()
            )
            | (pl.col("own") & pl.col("measured_ratio").is_not_null())
        )
        listed = points.select(
            ALIAS.fill_null(pl.col("point_id")).alias("point_id"),
            pl.when(ALIAS.is_null()).then(pl.col("station_id")),
            pl.when(ALIAS.is_null()).then("name"),
            "category", "verdict", "decided_by", "own_ratio", "height_m", "worst_height_m",
            "before_verdict", "caused_by_plan", "assumed",
            pl.when(pl.col("worst_check").is_in(self.checks_told())).then("worst_check"),
            *POSITION,
        )  # fmt: skip
        return worst_first(listed, "own_ratio")

    def checks_told(self) -> list[str]:
        """Return the checks that name no other operator."""
        rules = self.findings.run.rules
        return [n for n in rules.checks if self._told([n + " " + describe_check(rules, n)])]

    def _declared(self, declared: pl.DataFrame) -> pl.DataFrame:
        foreign = self.points.drop_nulls("alias")
        return declared.join(
            foreign, on=SOURCE, how="anti", nulls_equal=True, maintain_order="left"
        )

    def _remedies(self, own: dict[str, pl.DataFrame]) -> dict[str, pl.DataFrame]:
        if "remedies" not in own:
            return {}
        # The note about neighbours is the only one that names a point.
        note = (
            pl.when(note_code="neighbours").then(pl.lit(say("split.neighbours"))).otherwise("note")
        )
        return {
            "remedies": self._with_aliases(own["remedies"], "worst_point_id").with_columns(
                note=note
            )
        }

    def _readings(self) -> dict[str, pl.DataFrame]:
        """List the readings of the operator's stations that it filed, or that name its station."""
        if "measurements" not in self.findings.tables:
            return {}
        readings, table = self.findings.inventory.readings, self.findings.tables["measurements"]
        filed = (readings["filed_by"] == self.key).fill_null(
            readings["station"].is_not_null() | readings["unlisted"]
        )
        if self.file:
            filed = readings["source_file"] == self.file
        at_own_point = self.points["own"].gather(readings["point"]) & readings["filed_by"].is_null()
        aliases = self.points["alias"].gather(readings["point"])
        table = table.with_columns(
            aliases.fill_null(table["point_id"]).alias("point_id"),
            pl.when(aliases.is_null()).then("name"),
        )
        return {"measurements": table.filter(filed | at_own_point, self.theirs)}

    def _questions(self) -> pl.DataFrame:
        """List the questions about the operator's own antenna rows and points."""
        inventory = self.findings.inventory
        own_rows = inventory.antennas.filter(self.is_own_row).select(ROW_KEY).to_struct().implode()
        doubts = pl.concat(
            [
                inventory.antenna_doubts.select(
                    "question_number", own=pl.struct(ROW_KEY).is_in(own_rows)
                ),
                inventory.point_doubts.select(
                    "question_number", self.points["own"].gather(inventory.point_doubts["point"])
                ),
            ]
        )
        numbers = doubts.group_by("question_number").agg(pl.col("own").all()).filter("own")
        catalogue = self.findings.lazy_inventory.frames["catalogue"]
        own = catalogue.join(numbers.lazy(), on="question_number", how="semi").collect()
        asked = self.findings.questions.join(
            own, on="question_id", how="semi", maintain_order="left"
        )
        kinds = [*kinds_with("shared"), *(kinds_with("of_two_files") if self.file else ())]
        return asked.filter(~pl.col("code").is_in(kinds))

    def _problems(self) -> pl.DataFrame:
        """List the problems on the operator's rows, and all of a file that is wholly its own."""
        antennas = self.findings.antennas
        points = self.points.select(*SOURCE, own=ALIAS.is_null())
        owned = pl.concat([antennas.select(*SOURCE, own=self.own_row), points])
        files = owned.group_by("source_file").agg(pl.col("own").all()).filter("own")
        own_rows = antennas.filter(self.own_row)
        filed = pl.concat(
            t.select("source_file") for t in (own_rows, self._own_rows(self.stations))
        )
        own_files = files.join(filed, on="source_file", how="semi")["source_file"].implode()
        rows = own_rows.select(file="source_file", sheet="source_sheet", row="source_row", own=True)
        problems = (
            self.findings.problems.filter(
                ~pl.col("code").is_in(ABOUT_OTHERS + ABOUT_FILES * bool(self.file))
            )
            .with_columns(row=pl.col("cell").str.extract(r"(\d+)$").cast(pl.UInt32))
            .join(
                rows.unique(),
                on=["file", "sheet", "row"],
                how="left",
                nulls_equal=True,
                maintain_order="left",
            )
            .filter(pl.col("own") | pl.col("file").is_in(own_files))
            .drop("row", "own")
        )
        # An option is no remedy for an operator, and the parts of a message may name other files.
        told = [without_advice(message_of(row)) for row in problems.iter_rows(named=True)]
        return problems.with_columns(
            message=pl.Series(told, dtype=pl.String), message_parts=pl.lit(None, pl.String)
        )


def _with_own_reasons(
    own: dict[str, pl.DataFrame], stations: pl.DataFrame
) -> dict[str, pl.DataFrame]:
    """Give the plan's advice in words that the operator may see, which name no other's point."""
    if "plan" not in own:
        return {}
    reasons = stations.select(*STATION_KEY, "reason")
    plan = own["plan"].join(reasons, on=STATION_KEY, nulls_equal=True, maintain_order="left")
    passes = pl.col("verdict").is_in(["PASS", "EXEMPT"])
    return {
        "plan": plan.with_columns(advice=pl.when(passes).then("advice").otherwise("reason")).drop(
            "reason"
        )
    }


def _with_own_highest(stations: pl.DataFrame, shown: dict[str, pl.DataFrame]) -> pl.DataFrame:
    """Keep a station's highest reading only if it is among those that the operator may see."""
    if not shown:
        return stations
    seen = (
        shown["measurements"]
        .group_by("station_id")
        .agg(seen=pl.coalesce("mean_w_m2", "power_density_w_m2").max(), points="point_id")
    )
    is_seen = pl.col("seen") == pl.col("highest_reading_w_m2")
    point = pl.col("highest_reading_point_id")
    return (
        stations.join(seen, on="station_id", how="left", maintain_order="left")
        .with_columns(
            pl.when(is_seen).then(pl.col("highest_reading_w_m2", "highest_reading_date")),
            pl.when(is_seen, pl.col("points").list.contains(point)).then(point),
        )
        .select(stations.columns)
    )


def _any_of(names: Iterable[str], but: str | None) -> str:
    """Return a pattern that finds any of these names. Its group holds what stands before them.

    A name in Latin letters must start a word, and one of one or two letters must be the whole word.
    A name that is a part of the operator's own is left out.
    """
    others = sorted(
        (n for n in names if n.lower() not in (but or "").lower()), key=len, reverse=True
    )
    latin = [
        pl.escape_regex(name) + (r"\b" if len(name) < 3 else "")
        for name in others
        if name.isascii()
    ]
    rest = [pl.escape_regex(name) for name in others if not name.isascii()]
    nothing = r"\z."
    return f"(?i)(^|[^a-z])(?:{'|'.join(latin) or nothing})|{'|'.join(rest) or nothing}"
