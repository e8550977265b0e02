"""Bands by their everyday names, and powers by port."""

import pytest
from pytest import approx

from helpers import Read, codes, only, read_column, sector, shipped_rules

# The downlinks are those of 3GPP TS 36.101 and TS 38.104.
NAMES = {
    (925, 960): ["GSM900", "gsm 900", "E-GSM900", "UMTS900", "U900", "G9", "L09", "GSM/UMTS 900"],
    (791, 821): ["LTE800", "L800", "L08", "LTE B20", "4G 800MHz"],
    (1805, 1880): ["LTE 1800", "DCS1800", "L18", "LTE-1800", "LTE_FDD_1800", "4G (1.8 GHz)"],
    (2110, 2170): [
        "UMTS2100",
        "L21",
        "U21",
        "NR2100",
        "3G 2100",
        "2100 LTE",
        "LTE B1 2100",
        "LTE 2.1",
    ],
    (3300, 3800): ["NR3500", "5G 3.5GHz", "N35", "NR n78", "5G NR 3600", "n78 (3500)"],
}


@pytest.mark.parametrize("rules", ["icnirp-1998", "us-fcc", "ch-nisv"])
def test_an_everyday_name_is_its_downlink(rules):
    named = [(name, span) for span, names in NAMES.items() for name in names]
    read = read_column("frequency_mhz", [name for name, _ in named], rules=rules)
    spans = read.antennas.select("frequency_mhz", "frequency_to_mhz").rows()
    assert (dict(zip(dict(named), spans, strict=True)), codes(read)) == (dict(named), [])


def test_a_rule_sets_own_range_for_a_name_comes_first():
    own = shipped_rules("cn-gb8702").bands["n41"]
    rows = read_column("frequency_mhz", ["2.6G", "NR2600", "UMTS2100"]).antennas
    assert rows.select("frequency_mhz", "frequency_to_mhz").rows() == [
        *[(own.from_mhz, own.to_mhz)] * 2,
        (2110, 2155),
    ]


@pytest.mark.parametrize("name", ["L99", "LTE", "X1800"])
def test_another_name_is_a_problem_unless_a_channel_gives_the_frequency(name):
    assert codes(Read(sector(frequency_mhz=..., band=name)), "error")
    read = Read(sector(frequency_mhz=..., band=name, earfcn=1300))
    assert (only(read.antennas)["frequency_mhz"], codes(read), read.asked) == (1815, [], [])


@pytest.mark.parametrize(
    "typed", [";;47;47;47;47", "47;47;;47;47;", "47/47/47/47", ",,47,47,47,47"]
)
def test_the_powers_of_the_fed_ports_add_up(typed):
    read = Read(sector(power_w=..., **{"Power per port (dBm)": typed}))
    assert (only(read.antennas)["power_w"], read.asked) == (approx(4 * 10**1.7), [])
