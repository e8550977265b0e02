"""A page's figures agree with each other, and slow work can be cancelled. In a real browser."""

import re

import pytest

from helpers import on_axis, point, sector, slow_task
from mainlobe.app import tasks
from towns import block

# The mast stands 6 m above the offices. Its beam fails the school, 50 m away, but the allowance
# for side lobes is far higher straight below it.
FILES = {
    "s.csv": sector(power_w=120, downtilt_deg=0, height_m=36),
    "b.csv": [block(-3, -3, 3, 3, 30, "Offices"), block(-10, 50, 10, 60, 40, "School")],
}


def rows_under(tab, title):
    rows = tab.locator(f"section:has(h2:has-text('{title}')) tbody tr").all_inner_texts()
    return {name: rest for name, *rest in (row.split("\t") for row in rows)}


def test_a_cut_in_power_lowers_each_figure_that_is_compared_and_the_fault_is_named(tab, user):
    user.check(FILES)
    at_school = on_axis(120, 18, 50)
    shown = tab.open("/station?id=S")
    assert re.search(
        r"antenna that faces 0° at station S .*lies at point School, on floor 1\d", shown
    )
    result = re.search(r"So S gives ([\d.]+) times", tab.open("/station/calculation?id=S"))
    assert float(result[1]) == pytest.approx(at_school, rel=0.01)

    tab.open("/station/trial?id=S")
    tab.fill("[name=power_w-1]", "30")
    tab.follow("[name=try]")
    own = {name: list(map(float, row)) for name, row in rows_under(tab, "Its own ratio").items()}
    assert own["School"] == pytest.approx([at_school, at_school / 4], rel=0.01)
    assert own["Offices"][1] == pytest.approx(own["Offices"][0] / 4, rel=0.01)
    assert own["Offices"][0] > 4 > at_school


def test_the_shares_add_up_to_the_total_that_fails(tab, user):
    # GB 8702 adds several frequencies up against 12 V/m, or 0.382 W/m2, and not against 0.4 W/m2.
    pair = [sector(station_id=name, operator=name, downtilt_deg=0) for name in "AB"]
    pair[1]["frequency_mhz"] = 2100
    user.check({"s.csv": pair, "p.csv": point(y=32)})
    assert "limits of its own, and not by those on the rows: 38.22 µW/cm²" in tab.open(
        "/point?id=P"
    )
    shares = rows_under(tab, "share here")
    each = on_axis(40, 18, 32) * 0.08 / (12**2 / 376.73)
    assert [float(shares[name][3]) for name in ("A", "B", "All")] == pytest.approx(
        [each, each, 2 * each], rel=0.002
    )
    assert rows_under(tab, "Checks")["total"][1:2] == shares["All"][3:4]


def test_remedies_show_their_progress_and_can_be_cancelled(tab, user, monkeypatch):
    user.check(FILES)
    tab.open("/station?id=S")
    with monkeypatch.context() as patch:
        patch.setattr(tasks, "remedies", slow_task)
        tab.click(".pills a:text('Remedies')")
        tab.wait_for_selector("#stage:text('Finding remedies')")
    tab.click("button:text('Cancel')")
    tab.wait_for_selector(".notice.cancelled")
    assert "Cut the power" in tab.follow(".pills a:text('Remedies')")
