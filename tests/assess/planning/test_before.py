"""Points before and after the planned antennas are built."""

from helpers import antenna, check, point


def test_a_plan_is_blamed_only_for_what_it_causes():
    stations = [antenna(status="现有"), antenna(station_id="T", x_m=500, status="planned")]
    result = check(
        stations, [point(0, 40), point(500, 40, point_id="Q"), point(500, 200, point_id="R")]
    )
    found = result.points.select("before_verdict", "verdict", "caused_by_plan").rows()
    assert found == [("FAIL", "FAIL", False), ("PASS", "FAIL", True), ("PASS", "PASS", False)]
