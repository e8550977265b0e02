"""Each calculation that is shown gives its own headline."""

import re

import polars as pl
import pytest

import mainlobe
from helpers import DISTRICT, ROOT, URUMQI, check, on_axis, point, sector
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import prepare
from mainlobe.report.content.basics.blocks import figure_text
from mainlobe.report.content.verdict.calculation import laid_out
from mainlobe.report.content.verdict.terms import on_the_ground
from mainlobe.report.content.verdict.working import Working
from towns import TOWN, block

INPUTS = ROOT / "inputs"
EXAMPLES = {
    "district": [DISTRICT],
    "urumqi": [URUMQI, INPUTS / "urumqi-readings.csv"],
    "gaps": [INPUTS / "made-up-gaps"],
    "roof": [INPUTS / "made-up-roof"],
    "2025": [INPUTS / "filings-2025"],
    "2026": [INPUTS / "filings-2026"],
    "town": [TOWN / "stations.csv"],
}


def workings(findings):
    """Yield the stored ratio of each calculated station and point, with its calculation."""
    prepared = prepare(findings.inventory, findings.run.criteria)
    for number, row in enumerate(findings.stations.iter_rows(named=True)):
        if row["worst_ratio"] and row["decided_by"] != "reading":
            yield row["worst_ratio"], Working.of_station(findings, prepared, number)
    ratios = findings.points.select(pl.coalesce("predicted_ratio", "worst_ratio")).to_series()
    for number in prepared.points.filter(IS_CALCULATED, ratios > 0)["point"]:
        yield ratios[number], Working.of_point(findings, prepared, number)


def added_up(working):
    """Add up the rows of the first place by hand, as the page tells its reader to."""
    own = working.sums[0]
    rows = working.traced.calculation(own).terms.filter("is_in_sum")
    sums = rows.group_by("station").agg(
        (pl.col("lobe_w_m2", "floor_w_m2") / pl.col("limit_w_m2")).sum()
    )
    return sum(max(row[1:]) for row in sums.rows()) / float(own.check.definition.power_fraction)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_terms_add_up_to_the_headline_at_every_station_and_point_of_an_example(name):
    layers = {"buildings": TOWN / "buildings.geojson", "terrain": TOWN / "terrain.tif"}
    found = list(
        workings(mainlobe.check(*EXAMPLES[name], **layers if name == "town" else {})._findings)
    )
    assert len(found) > 3
    for ratio, working in found:
        assert added_up(working) == pytest.approx(ratio, rel=0.005)
        assert bool(working.fault()) == (ratio > 1)


@pytest.mark.parametrize("rules", ["lu", "be-wallonia", "ch-nisv"])
def test_they_add_up_for_an_antenna_an_operator_and_a_site_too(rules):
    for ratio, working in workings(mainlobe.check(DISTRICT, rules=rules)._findings):
        assert added_up(working) == pytest.approx(ratio, rel=0.005)


def test_a_building_whose_figures_lie_at_two_places_has_a_calculation_for_each():
    mast = [sector(power_w=120, downtilt_deg=10, height_m=36, azimuth_deg=a) for a in (0, 120)]
    findings = check(mast, block(-3, -3, 3, 40, 30))._findings
    ratio, working = list(workings(findings))[-1]
    text = "\n".join(line for each in laid_out(working) for line in (each.title, *each.lines))
    below, beam = re.findall(r"So S gives ([\d.]+) times .* and ([\d.]+) from main lobes", text)
    assert float(below[0]) == pytest.approx(ratio, rel=0.005)
    assert float(beam[1]) == pytest.approx(findings.points["main_lobe_ratio"].item(), rel=0.005)
    assert "place A" in text and "place B" in text
    fault, elsewhere = working.fault()
    assert "faces 0°" in fault and "row 2" in fault and "straight below" in elsewhere


def test_a_station_that_shares_in_an_excess_has_its_own_antenna_named():
    pair = [
        sector(station_id="Big", operator="A", power_w=400, downtilt_deg=0),
        sector(operator="B", downtilt_deg=0),
    ]
    result = check(pair, point(y=60), rules="cn-gb8702-monitoring")
    ratio, working = list(workings(result._findings))[1]
    assert ratio == pytest.approx(on_axis(440, 18, 60) * 0.08 / 0.4, rel=0.002)
    assert "at station S " in working.fault()[0]


def test_an_excess_on_the_ground_has_its_own_calculation():
    site = [sector(station_id=n, operator=n, height_m=4, downtilt_deg=8) for n in "AB"]
    findings = check(site, point(y=900))._findings
    (block,) = on_the_ground(findings, prepare(findings.inventory, findings.run.criteria), 0)
    ((*_, main, limit, share),) = block.rows
    # The two stations are alike, so each gives half.
    assert 2 * main / limit == pytest.approx(findings.stations["ground_ratio"][0], rel=0.005)
    assert share > 0.5 and "antenna that faces 0°" in block.lines[0]


@pytest.mark.parametrize(
    ("value", "text"), [(6.3e-5, "0.000063"), (1e-6, "0.000001"), (3e-60, "<0.000001"), (0.0, "0")]
)
def test_no_figure_has_an_exponent(value, text):
    assert figure_text(value) == text


def test_nor_has_a_very_low_reading_in_a_reason():
    read = {"point_id": "P", "power_density_w_m2": "0.0000003"}
    assert (
        "0.0000003 W/m², 0.000015% of" in check(read, rules="icnirp-1998").points["reason"].item()
    )
