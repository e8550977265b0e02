"""A station that two filings list."""

import mainlobe
from helpers import antenna, codes, save_csv


def test_a_revised_copy_of_a_station_is_caught_and_both_count(tmp_path):
    for name, power in (("a", 100), ("b", 200)):
        save_csv(tmp_path / f"{name}.csv", antenna(power_w=power))
    result = mainlobe.check(tmp_path)
    assert (codes(result), result.antennas.height) == (["filed-twice-differently"], 2)
