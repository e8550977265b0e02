"""The remedy that stations share, and remedies that leave live carriers alone."""

import math

import pytest

from helpers import by_id, check, far_field, frame, only, point, sector
from mainlobe.assess.planning.edits import edits_of
from mainlobe.assess.planning.remedies import STEPS
from mainlobe.inventory.plans import trials
from towns import block

ICNIRP = far_field("icnirp-2020")
# 20 m from a mast, this EIRP gives the limit of 10 W/m2.
FULL_W = 4 * math.pi * 20**2 * 10
HOME = point(0, 20, 20, point_id="H")


def station(name, share, **more):
    figures = {"eirp_w": share * FULL_W, "power_w": ..., "gain_dbi": ..., "downtilt_deg": 0}
    return sector(station_id=name, operator=name, height_m=20, **figures | more)


def test_those_who_share_in_an_excess_get_the_equal_cut_that_clears_it():
    rows = [*(station(name, 0.46) for name in "ABC"), station("D", 0.02)]
    found = check(rows, HOME, ICNIRP, remedies=True).remedies
    # D answers for nothing. One alone must go from 0.46 to 0.06, or all from 1.38 to 0.98.
    assert found.select("station_id", "power_cut_db", "shared_cut_db", "shared_by").rows() == [
        (name, 8.85, 1.5, 3) for name in "ABC"
    ]


def test_a_shared_cut_is_given_where_no_station_can_clear_the_excess_alone():
    found = check([station(name, 1.5) for name in "AB"], HOME, ICNIRP, remedies=True).remedies
    assert found["shared_cut_db"].to_list() == [4.8, 4.8]  # 10 lg 3 is 4.77.


def test_an_excess_of_one_station_has_no_shared_cut():
    assert (
        only(check(station("A", 2), HOME, ICNIRP, remedies=True).remedies)["shared_cut_db"] is None
    )


def test_a_shared_cut_clears_a_building_and_no_smaller_one_does():
    rows = [station(name, 0.8, x_m=x, azimuth_deg=-x % 360) for name, x in (("A", -9), ("B", 4))]
    house = block(-12, 20, 12, 30, 24)
    (cut,) = set(check(rows, house, ICNIRP, remedies=True).remedies["shared_cut_db"])
    for made, verdict in ((cut, "PASS"), (cut - 0.11, "FAIL")):
        lower = [row | {"eirp_w": row["eirp_w"] * 10 ** (-made / 10)} for row in rows]
        assert only(check(lower, house, ICNIRP).points)["verdict"] == verdict


@pytest.mark.parametrize(("live", "neighbour", "unit"), [(0.6, 0.1, 0.6), (0.001, 0.984, 0.03)])
def test_each_remedy_of_a_plan_changes_only_its_rows_and_makes_the_home_pass(live, neighbour, unit):
    rows = [station("A", live), station("B", neighbour)]
    rows.append(station("A", unit, frequency_mhz=3500, status="planned"))
    result = check(rows, HOME, ICNIRP, remedies=True)
    remedy, own = only(result.remedies), result._findings.inventory.antennas.filter(station_id="A")
    # The unit must halve its power. A cut on all rows would be smaller.
    assert (remedy["power_cut_db"], remedy["planned"], remedy["source_rows"]) == (3.05, True, "4")
    kinds = [kind for kind in STEPS if remedy[kind]]
    assert len(kinds) >= 4
    for kind in kinds:
        lines = trials.lines_for(own, edits_of(remedy, kind, own))
        assert [line["old_frequency_mhz"] for line in lines] == ["3500"]
        mended = check(rows, HOME, ICNIRP, plan=frame(lines))
        assert by_id(mended.points) | by_id(mended.stations) == dict.fromkeys("HAB", "PASS")


def test_where_the_live_carriers_alone_exceed_the_note_says_so():
    rows = [station("A", 1.2), station("A", 0.1, frequency_mhz=3500, status="planned")]
    remedy = only(check(rows, HOME, ICNIRP, remedies=True).remedies)
    assert remedy["power_cut_db"] is None and "does not pass as built" in remedy["note"]
