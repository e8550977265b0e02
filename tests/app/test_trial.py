"""Trying, keeping and taking back changes in the app."""

import html
import re

import pytest

from helpers import by_id, check, frame, on_axis, point, sector

# S0 gives 0.63 of its limit at 63 m, and S1 gives 2.8 at 30 m.
STATIONS = [sector(station_id=f"S{n}", x_m=3000 * n, downtilt_deg=0) for n in range(2)]
HOMES = [point(0, 63, point_id="H0"), point(3000, 30, point_id="H1")]


def csv(rows):
    return frame(rows).write_csv().encode()


@pytest.fixture
def ready(user):
    user.upload({"s.csv": csv(STATIONS), "p.csv": csv(HOMES)})
    user.post("/run")
    return user


def page_of(user, path, **query):
    return user.send("GET", path, query).text


def buttons(page):
    """Return what each button that keeps some lines would send."""
    run = re.search(r'name="run" value="(\w+)"', page)[1]
    found = re.findall(r'name="lines" value="([^"]*)"', page)
    return [{"run": run, "lines": html.unescape(lines)} for lines in found]


def verdicts(user):
    findings = user.work.run.findings
    return by_id(findings.stations) | by_id(findings.points)


def test_an_antenna_is_added_raised_changed_and_removed_and_each_is_taken_back(ready):
    unit = {"frequency_mhz": 900, "power_w": 30, "gain_dbi": 18, "h_beamwidth_deg": 65}
    added = {f"add-{name}": value for name, value in (unit | {"v_beamwidth_deg": 6}).items()}
    steps = [(added, 70), ({"power_w-2": "10"}, 50), ({"remove-1": "on"}, 10)]
    for typed, watts in steps:
        preview = page_of(ready, "/stations/0/trial", **typed)
        ratio = on_axis(watts, 18, 63)
        assert f"{ratio:.3f}"[:4] in preview
        ready.post("/stations/0/trial", **buttons(preview)[0])
        assert ready.work.run.findings.points["worst_ratio"][0] == pytest.approx(ratio, rel=1e-3)
    summary = ready.post("/stations/0/trial", **{"height_m-1": "45"})
    assert ready.work.run.findings.antennas["height_m"].to_list() == [30, 45]
    assert "S0</a>, 2600 MHz at azimuth 0°: removed" in summary

    ready.post("/downloads/plan")
    plan = ready.work.run.downloads["plan", None][0]
    assert (
        check(STATIONS, HOMES, plan=plan)
        .points["worst_ratio"]
        .equals(ready.work.run.findings.points["worst_ratio"])
    )
    for place in (3, 2, 1):
        assert "have changed since" not in ready.post("/undo", kind="change", place=place)
    assert verdicts(ready)["H0"] == "FAIL"


def test_the_preview_lists_every_point_whose_exposure_changes(user):
    homes = [point(n - 20, 100 + 4 * n, point_id=f"H{n}") for n in range(40)]
    user.upload({"s.csv": csv(STATIONS), "p.csv": csv([*homes, HOMES[1] | {"point_id": "Far"}])})
    user.post("/run")
    preview = user.get("/stations/0/trial", **{"power_w-1": "40.01"})
    assert (
        len(re.findall(r">H\d+</a>", preview.partition("all stations")[2])) == 40
        and ">Far<" not in preview
    )


def test_a_remedy_is_applied_with_one_click(ready):
    offered = buttons(page_of(ready, "/stations/1/remedies"))
    assert len(offered) >= 3
    ready.post("/stations/1/trial", **offered[-1])
    assert set(verdicts(ready).values()) == {"PASS"}


def test_an_older_tab_keeps_nothing_unseen_and_a_kept_change_follows_its_antenna(ready):
    (older,) = buttons(page_of(ready, "/stations/1/trial", **{"power_w-1": "5"}))
    # The corrected file has one more station, and one more row before the changed one.
    more = [sector(station_id="A", x_m=9000), STATIONS[1] | {"azimuth_deg": 180}]
    ready.upload({"t.csv": csv(more)})
    assert "Run the check again" in ready.get("/stations/1/trial", **{"power_w-1": "5"})
    assert "nothing was kept" in ready.post("/stations/1/trial", **older)
    ready.post("/run")
    anew = ready.send("POST", "/stations/1/trial", data=older)
    assert "/station/trial?id=S1&" in anew.location and ready.work.change == []
    ready.post(
        "/stations/2/trial",
        **buttons(ready.client.get(anew.location, base_url=ready.guard.origin).text)[0],
    )
    rows = ready.work.run.findings.antennas.select("station_id", "azimuth_deg", "power_w")
    assert rows.filter(power_w=5).rows() == [("S1", 0, 5)]
    assert "nothing was changed" in ready.post("/undo", kind="change", place=0, run=older["run"])
    assert len(ready.work.change) == 1


def test_a_new_antenna_that_lacks_a_figure_cannot_be_kept(ready):
    page = ready.get("/stations/0/trial", **{"add-frequency_mhz": "900", "add-power_w": "5"})
    assert "notice error" in page and 'name="lines"' not in page
