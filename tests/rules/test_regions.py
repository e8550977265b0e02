"""The rule sets that are suggested for a position."""

import pytest

from mainlobe.rules import regions
from mainlobe.rules.load import shipped

CITIES = {
    "au-arpansa": (-35.3, 149.1), "be-brussels": (50.85, 4.35), "br": (-15.8, -47.9),
    "ca-sc6": (53.5, -113.5), "ch-nisv": (46.95, 7.45), "cl": (-33.45, -70.67),
    "cn-gb8702": (39.9, 116.4), "de-bemfv": (52.5, 13.4), "fr-2002-775": (48.86, 2.35),
    "gr": (37.98, 23.73), "il": (32.08, 34.78), "in-dot-2025": (19.08, 72.88),
    "it-dpcm": (41.9, 12.5), "jp": (35.68, 139.7), "lu": (49.61, 6.13),
    "ru-sanpin": (55.75, 37.6), "tr-btk": (39.93, 32.86), "us-fcc": (61.2, -149.9),
    "icnirp-2020": (-1.29, 36.82),
}  # fmt: skip


@pytest.mark.parametrize("name", CITIES)
def test_a_city_suggests_its_countrys_rule_set_first(name):
    found = regions.suggested(CITIES[name], in_chinese=False, readings_alone=False)
    assert found[0] == name and set(found) <= set(shipped())
    assert not regions.is_foreign(name, CITIES[name])


def test_files_in_chinese_suggest_chinas_unless_they_lie_elsewhere():
    lhasa, natal = (29.65, 91.1), (-5.8, -35.2)
    assert regions.suggested(lhasa, in_chinese=True, readings_alone=True) == [
        "cn-gb8702-monitoring"
    ]
    assert regions.suggested(natal, in_chinese=True, readings_alone=True) == ["br"]
    assert regions.is_foreign("cn-gb8702-per-operator", natal)
