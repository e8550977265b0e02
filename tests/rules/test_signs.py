"""A rule set's limits for workers, and its signs."""

import pytest

from helpers import check, only, sector
from mainlobe.rules.load import load_rules, shipped

OWN = "id: staff\nextends: icnirp-1998-occupational\nchecks: {total: {fraction: 1/2, of: power}}"


@pytest.mark.parametrize(
    ("public", "workers", "word"),
    [(0, 0, "INFORMATION"), (1, 0.2, "INFORMATION"), (1.01, 0.2, "NOTICE"), (5, 1, "NOTICE"),
     (5.1, 1.02, "CAUTION"), (51, 10.2, "WARNING")],
)  # fmt: skip
def test_a_sign_is_due_only_above_its_step(public, workers, word):
    signs = load_rules("icnirp-2020").signs
    assert signs.for_ratios({"public": public, "workers": workers}).name == word


@pytest.mark.parametrize(
    ("rules", "mhz", "limit_w_m2"),
    [("icnirp-1998", 900, 22.5), ("icnirp-2020", 3500, 50), ("us-fcc", 900, 30)],
)
def test_the_workers_limits_are_the_published_ones(rules, mhz, limit_w_m2):
    found = check(sector(frequency_mhz=mhz), rules=load_rules(rules).for_workers())
    assert only(found.antennas)["limit_w_m2"] == pytest.approx(limit_w_m2, rel=0.01)


def test_no_shipped_sign_is_by_a_limit_that_its_rule_set_lacks():
    for rules in map(load_rules, shipped()):
        by_workers = rules.signs and any(step.limit == "workers" for step in rules.signs.steps)
        assert rules.workers or not by_workers, rules.id


def test_the_workers_limits_may_be_in_a_file_beside_the_rule_set_or_be_removed(rules, tmp_path):
    (tmp_path / "staff.yaml").write_text(OWN)
    fronts = [
        check(sector(power_w=400), rules=rules(text, "icnirp-1998"), zones=True).zones["front_m"]
        for text in ("", "workers: staff.yaml", "workers: remove\nsigns: remove")
    ]
    assert fronts[1][1] / fronts[0][1] == pytest.approx(2**0.5, rel=0.06)
    assert fronts[2].to_list() == [fronts[0][0]]
