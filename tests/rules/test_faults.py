"""Each file in broken/ names on its first line what its refusal must say."""

from pathlib import Path

import pytest

import mainlobe
from helpers import antenna, check, codes
from mainlobe.rules.load import load_rules

BROKEN = sorted(Path(__file__).with_name("broken").glob("*.yaml"))


@pytest.mark.parametrize("path", BROKEN, ids=lambda path: path.stem)
def test_a_broken_file_is_refused_by_line_and_key(path):
    with pytest.raises(mainlobe.MainlobeError) as refusal:
        load_rules(path)
    expected = path.read_text("utf-8").splitlines()[0].removeprefix("# expect: ").split(" | ")
    for part in (path.name, *expected):
        assert part in str(refusal.value)


def test_values_mean_what_their_author_meant(rules):
    found = load_rules(
        rules(
            "method: {radius_m: 1e3, relevance: 20%, calculation_is_final: NO}\n"
            "checks: {total: {clause: 1.10, fraction: 1/5, of: power, when: {operator: NO}}}"
        )
    )
    total, method = found.checks["total"], found.method
    assert (method.radius_m, method.relevance, method.calculation_is_final) == (1000, 0.2, False)
    assert (total.clause, total.fraction, total.when.operator) == ("1.10", 0.2, ("NO",))


def test_columns_that_disagree_are_warned_of(rules):
    slip = rules("limits: {power_density_w_m2: 40, e_field_v_m: 12}")
    assert codes(check(antenna(), rules=slip)) == ["rule-set"]
    assert "105" in load_rules(slip).warnings[0]  # 40 / (144 / 376.73)
    assert not load_rules(rules("limits: {power_density_uw_cm2: 40, e_field_v_m: 12}")).warnings
