"""Run a rule set's own `examples` through the engine."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

import polars as pl

from mainlobe import checking
from mainlobe.assess.criteria import criteria_in_force
from mainlobe.assess.run import Extras
from mainlobe.assess.scale.partitions import assess_inventory
from mainlobe.errors import MainlobeError
from mainlobe.inventory.read import read_inventory
from mainlobe.physics.geometry import POSITION
from mainlobe.physics.model import e_field_v_m
from mainlobe.request import Request
from mainlobe.rules.schema import Example, ExampleRow, RuleSet
from mainlobe.support.messages import say
from mainlobe.support.validation import suggestion

_FIGURE = re.compile(
    r"([-+]?[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]{1,3})?)(?: *(?:±|\+-) *([0-9]*\.?[0-9]+)(%?))?"
)


def run_examples(rules: RuleSet) -> list[tuple[Example, list[str]]]:
    """Return each example, with a sentence for each way in which it fails."""
    return [(example, _failures_by_either_model(rules, example)) for example in rules.examples]


def _failures_by_either_model(rules: RuleSet, example: Example) -> list[str]:
    """Let an example that names no near-field model hold for point sources, as it may be older."""
    found = list(_failures(rules, example))
    is_named = "near_field_model" in example.method.model_fields_set
    is_named |= "format" in rules.model_fields_set and int(rules.format) >= 8
    earlier = rules.with_point_sources().with_estimated_beams()
    if found and not is_named and not any(_failures(earlier, example)):
        return []
    return found


def _failures(rules: RuleSet, example: Example) -> Iterator[str]:
    if not any((*(row.expect for row in (*example.stations, *example.points)), *example.rings)):
        yield say("examples.expects-nothing")
        return
    try:
        result = _assessed(rules, example)
    except MainlobeError as cause:
        yield str(cause)
        return
    yield from result["problems"].filter(code="unread-columns")["message"]
    own = result["stations"].drop("assumed", *POSITION)
    antennas = result["antennas"].join(
        own, on=["station_id", "operator"], nulls_equal=True, maintain_order="left"
    )
    antennas = antennas.with_columns(limit_v_m=e_field_v_m(pl.col("limit_w_m2")))
    rings = result.get("rings", pl.DataFrame()).with_row_index("source_row", 2)
    for kind, expectations, table in (
        ("stations", [row.expect for row in example.stations], antennas),
        ("points", [row.expect for row in example.points], result["points"]),
        ("rings", list(example.rings), rings),
    ):
        for number, expected in enumerate(expectations, 1):
            found = next(table.filter(source_row=number + 1).iter_rows(named=True), {})
            for name, wanted in expected.items():
                place = f"{kind}[{number}].{name}"
                if name not in found:
                    yield say("examples.no-column", place=place) + suggestion(name, found)
                elif not _agrees(found[name], wanted):
                    got = f"{found[name]:.5g}" if isinstance(found[name], float) else found[name]
                    text = say("examples.differs", place=place, wanted=wanted, found=got)
                    why = found.get("problem") or (name == "verdict" and found.get("reason"))
                    yield f"{text} {why or ''}".strip()


def _assessed(rules: RuleSet, example: Example) -> dict[str, pl.DataFrame]:
    """Assess an example. Unless it says otherwise, it is trusted, and its gaps take their worst."""
    asks = "open_values" in example.method.model_fields_set
    method = rules.method_with(example.method)
    method = method if asks else method.model_copy(update={"open_values": "worst"})
    rules = rules.model_copy(update={"method": method})
    day = checking.parse_date(example.as_of or rules.effective_to)
    criteria = criteria_in_force(rules, example.basis, day)
    options = checking.read_options(rules, Request())
    inventory = read_inventory(
        {
            "": [_table(example.stations)],
            "points": [_table(example.points)] if example.points else [],
        },
        options if asks else replace(options, method=None),
    )
    return {
        name: t.collect() for name, t in assess_inventory(inventory, criteria, Extras()).items()
    }


def _table(rows: tuple[ExampleRow, ...]) -> pl.DataFrame:
    """Make an input table of an example's rows. A row that names no station belongs to "S"."""
    cells = [dict(row.model_extra or {}) for row in rows]
    for row in cells:
        if "distance_m" in row or any("frequency" in name or name == "band" for name in row):
            row.setdefault("station_id", "S")
    names = dict.fromkeys(name for row in cells for name in row)
    return pl.DataFrame(cells, schema=dict.fromkeys(names, pl.String))


def _agrees(found: Any, wanted: str | None) -> bool:
    """Compare a result with what is expected. With no tolerance, it must round to that figure."""
    if found is None or wanted is None:
        return found is wanted
    if isinstance(found, bool):
        return wanted.lower() in (("yes", "true") if found else ("no", "false"))
    figure = _FIGURE.fullmatch(wanted)
    if isinstance(found, str) or not figure:
        return str(found).casefold() == wanted.casefold()
    value = float(figure[1])
    margin = float(Decimal("0.5").scaleb(int(Decimal(figure[1]).as_tuple().exponent)))
    if figure[2]:
        margin = float(figure[2]) * (abs(value) / 100 if figure[3] else 1)
    return bool(abs(found - value) <= margin * (1 + 1e-9))
