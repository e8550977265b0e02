import shutil

import pytest

import mainlobe
from helpers import ROOT, URUMQI, antenna, by_id, check, only, point


def limit(frequency, rules="cn-gb8702"):
    result = check(antenna(frequency_mhz=frequency), point(), rules=rules)
    return only(result.antennas)["limit_w_m2"]


@pytest.mark.parametrize(
    ("frequency", "table_w_m2"),
    [
        (1, 4),
        (12, 1),
        (900, 0.4),
        (3000, 0.4),
        (7500, 1),
        (26000, 2),
        ("3400-3600", 3400 / 7500),
        ("10-20", 0.6),
    ],
)
def test_gb_8702_with_the_single_project_share(frequency, table_w_m2):
    assert limit(frequency) == pytest.approx(table_w_m2 / 5)


@pytest.mark.parametrize(
    ("frequency", "expected"), [(100, 2), (900, 4.5), ("700-2600", 3.5), (3500, 10)]
)
def test_icnirp_1998(frequency, expected):
    assert limit(frequency, "icnirp-1998") == pytest.approx(expected)


def test_a_shared_edge_takes_the_stricter_band(rules):
    steps = rules(
        "limits:\n"
        "  - {from_mhz: 10, to_mhz: 100, power_density_w_m2: 5}\n"
        "  - {from_mhz: 100, to_mhz: 200, power_density_w_m2: 1}\n"
        "  - {from_mhz: 200, to_mhz: 300, power_density_w_m2: 5}",
        "icnirp-1998",
    )
    assert [limit(f, steps) for f in (99, 100, 200, 201, "50-250")] == [5, 1, 1, 5, 1]


def test_a_fifth_of_the_field_is_a_25th_of_the_power(rules):
    assert limit(900, rules("checks: {single-project: {of: field}}")) == pytest.approx(0.4 / 25)


def test_the_field_governs_when_the_rule_set_says_so(rules):
    assert limit(900, rules("governs: e_field")) == pytest.approx(144 / 376.73 / 5)


def test_extending_or_copying_changes_the_verdicts(rules, tmp_path):
    copy = shutil.copy(ROOT / "rules" / "cn-gb8702.yaml", tmp_path)
    text = (
        (tmp_path / "cn-gb8702.yaml").read_text("utf-8").replace("fraction: 1/5", "fraction: 1/10")
    )
    (tmp_path / "cn-gb8702.yaml").write_text(text, "utf-8")
    for stricter in (copy, rules("checks:\n  single-project: {fraction: 1/10}")):
        result = mainlobe.check(URUMQI, rules=stricter)
        assert by_id(result.stations)["A"] == "MEASURE"  # 6.38 uW/cm2 at A1 against 4
        assert (
            result.summary["rules"]["sha256"] != mainlobe.check(URUMQI).summary["rules"]["sha256"]
        )


def test_an_inherited_check_goes_only_when_it_is_removed_by_name(rules):
    assert limit(900, rules("checks: {single-project: remove}")) == 0.4
    with pytest.raises(
        mainlobe.MainlobeError, match=r"line 4: checks\.single-project: this has no value"
    ):
        limit(900, rules("checks:\n  single-project:"))
