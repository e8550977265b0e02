"""Say what a plan changes, with the filed value and the new one."""

import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.plans.settings import SETTINGS
from mainlobe.inventory.structures.inventory import IS_IN_PLAN, Inventory
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.support.messages import say, say_each, section

UNITS = {"_w": " W", "_dbi": " dBi", "_db": " dB", "_m": " m", "_deg": "°", "_mhz": " MHz"}
# These settings are ranges, whose second column holds their upper end.
RANGES = ("frequency", "downtilt", "h_steering", "v_steering")
# These are stated of a row that is added or removed.
STATED = ("power", "eirp", "gain", "height", "downtilt")


def _text(column: str, digits: int = 2) -> pl.Expr:
    return pl.col(column).round(digits).pipe(as_digits)


def _values(rows: AnyRows) -> dict[str, pl.Expr]:
    """Return each setting as text with its unit, by the name of its field."""
    found = {}
    for name, (_, (first, *others), _) in SETTINGS.items():
        if rows.schema[first] == pl.Boolean:
            found[name] = (
                pl.when(first).then(pl.lit(say("word.yes"))).otherwise(pl.lit(say("word.no")))
            )
        elif rows.schema[first] == pl.String:
            found[name] = pl.col(first)
        elif name == "position":
            ends = (_text(each, 6) for each in (first, *others[:3]))
            found["latitude"] = pl.concat_str(ends, separator=" ", ignore_nulls=True)
        else:
            text, end = _text(first, 3), _text(others[0] if name in RANGES else first, 3)
            unit = next((sign for own, sign in UNITS.items() if first.endswith(own)), "")
            found[name] = pl.when(text == end).then(text).otherwise(text + "~" + end) + unit
    return {"power": found.pop("power"), "eirp": _text("declared_eirp_w") + " W"} | found


def notes(inventory: Inventory) -> tuple[pl.Series, AnyRows]:
    """Return a `plan_note` for each antenna row, and a table of one for each planned `station`."""
    rows, key = inventory.antennas, ["station", "row_number"]
    values, labels = _values(rows), section("label") | section("plan-label")
    new = rows.filter(IS_IN_PLAN, ~pl.col("is_absent")).select(*key, "change", **values)
    old = inventory.outgoing.select(*key, **values, is_filed=True)
    both = new.join(old, on=key, how="full", coalesce=True, suffix=" filed")

    def listed(parts: list[pl.Expr]) -> pl.Expr:
        return pl.concat_str(parts, separator=say("word.comma"), ignore_nulls=True)

    def stated(name: str) -> pl.Expr:
        value = pl.when(pl.col("change").is_null()).then(f"{name} filed").otherwise(name)
        return pl.when(value.is_not_null()).then(
            say_each("plan.value", name=label(name), value=value)
        )

    def altered(name: str) -> pl.Expr:
        was, now = (pl.col(own).fill_null(say("plan.blank")) for own in (f"{name} filed", name))
        return pl.when(was != now).then(
            say_each("plan.altered", name=label(name), old=was, new=now)
        )

    def label(name: str) -> pl.Expr:
        return pl.lit(labels.get(name) or say(f"field.{name}"))

    differences = listed(list(map(altered, values))).replace("", say("plan.the-same"))
    figures, is_filed = listed(list(map(stated, STATED))), pl.col("is_filed").fill_null(False)
    # A row that is filed as planned may be tried with other values too.
    tried = pl.when(is_filed, change="add").then(say("word.semicolon") + differences)
    both = both.select(
        *key,
        kind=pl.col("change").fill_null("remove"),
        band=pl.coalesce("frequency filed", "frequency", pl.lit("-")),
        azimuths=pl.coalesce("azimuth filed", "azimuth", pl.lit("-")),
        what=pl.when(change="set")
        .then(differences)
        .otherwise(pl.concat_str(figures, tried, ignore_nulls=True)),
    ).sort("row_number")
    blanks = {name: pl.col(name) for name in ("band", "azimuths", "what")}
    sentence = pl.coalesce(
        pl.when(kind=kind).then(say_each(f"plan.{kind}", **blanks))
        for kind in ("add", "set", "replace", "remove")
    ).alias("plan_note")
    of_rows = rows.select("row_number").join(
        both.select("row_number", sentence), on="row_number", how="left", maintain_order="left"
    )
    of_stations = (
        both.group_by("station", "kind", "band", "what", maintain_order=True)
        .agg(pl.col("azimuths").str.join(say("topic.comma")))
        .select("station", sentence)
        .group_by("station")
        .agg(pl.col("plan_note").str.join(say("sentence.between")))
    )
    return of_rows["plan_note"], of_stations
