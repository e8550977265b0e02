"""Seeded properties of each parser: what is written is read back, and junk gives no figure."""

import math

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from mainlobe.inventory.cells import channels, frequencies, numbers
from mainlobe.inventory.cells.band_names import known_bands
from mainlobe.inventory.cells.coordinates import read_coordinate
from mainlobe.inventory.structures.table import Column
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.text import is_blank

WIDE = str.maketrans("0123456789.-", "０１２３４５６７８９．－")
BANDS = known_bands({})
PARSERS = {
    "power": lambda text: numbers.read_quantity(text, fields()["power"], "W", None),
    "gain": lambda text: numbers.read_quantity(text, fields()["gain"], "dBi", None),
    "tilt": lambda text: numbers.read_quantity(text, fields()["downtilt"], None, None),
    "load": lambda text: numbers.read_quantity(text, fields()["load"], None, None),
    "latitude": lambda text: read_coordinate(text, fields()["latitude"], None),
    "mhz": lambda text: frequencies.read_mhz(
        text, Column("frequency", "", "A", "", "MHz"), BANDS, None
    ),
}
styles = st.sampled_from(
    [str, lambda t: t.translate(WIDE), lambda t: t.replace(".", ","), " {} ".format]
)


def read(parser, text):
    return PARSERS[parser](pl.Series([text])).row(0)


@pytest.mark.parametrize(
    ("typed", "low", "code"),
    [
        ("1e1", 10, None),
        ("-0", 0, None),
        ("91", None, "out-of-range"),
        ("-91", None, "out-of-range"),
        ("inf", None, "unreadable"),
        ("nan", None, "unreadable"),
        ("6°", 6, None),
    ],
)
def test_one_cell_among_plain_figures_is_read_as_it_would_be_alone(typed, low, code):
    found = PARSERS["tilt"](pl.Series(["4", None, typed, "2.5"]))
    assert found.rows() == [(4, 4, None), (None,) * 3, (low, low, code), (2.5, 2.5, None)]


@given(st.integers(1, 9999), styles, st.sampled_from(["W", " w", "kW", "dBm", " dBW", "瓦"]))
def test_power_in_any_unit_and_style(watts, style, unit):
    figure = {"kw": watts / 1000, "dbm": 10 * math.log10(watts) + 30, "dbw": 10 * math.log10(watts)}
    typed = f"{figure.get(unit.strip().lower(), watts):.6f}"
    assert read("power", style(typed + unit))[0] == approx(watts, rel=1e-6)


@given(st.floats(0, 30), styles)
def test_gain_in_any_unit(dbi, style):
    for typed in (f"{dbi:.5f}dBi", f"{dbi - 2.15:.5f} dBd", f"{10 ** (dbi / 10):.5f}倍"):
        assert read("gain", style(typed))[0] == approx(dbi, abs=1e-4)


@given(st.integers(-20, 20), st.integers(0, 20), st.sampled_from(["-", "~", "～", " to ", "至"]))
def test_ranges_keep_their_signs(low, width, mark):
    assert read("tilt", f"{low}{mark}{low + width}°") == (low, low + width, None)


@given(st.integers(0, 100), styles)
def test_percentages(percent, style):
    assert read("load", style(f"{percent}%"))[0] == approx(percent / 100)


@given(
    st.integers(0, 89),
    st.integers(0, 59),
    st.integers(0, 599),
    st.sampled_from("NS"),
    st.sampled_from(["{}°{}′{}″{}", "{3} {0} {1} {2}", "{}:{}:{} {}", "{3}{0}度{1}分{2}秒"]),
)
def test_degrees_minutes_seconds(degrees, minutes, tenths, side, form):
    expected = (degrees + minutes / 60 + tenths / 36000) * (-1 if side == "S" else 1)
    assert read("latitude", form.format(degrees, minutes, tenths / 10, side))[0] == approx(expected)


@given(st.integers(400, 40_000), styles)
def test_frequencies_in_any_unit(mhz, style):
    for typed in (f"{mhz}MHz", f"{mhz / 1000:.4f} GHz", f"{mhz * 1000} kHz"):
        assert read("mhz", style(typed))[0] == approx(mhz)


@given(st.integers(1200, 1949), st.integers(600_000, 680_000))
def test_channel_numbers_follow_the_3gpp_formulas(earfcn, nr_arfcn):
    lte, nr = pl.select(
        a=channels.earfcn_mhz(pl.lit(float(earfcn))),
        b=channels.nr_arfcn_mhz(pl.lit(float(nr_arfcn))),
    ).row(0)
    assert (lte, nr) == approx((1805 + 0.1 * (earfcn - 1200), 3000 + 0.015 * (nr_arfcn - 600_000)))


@given(
    st.lists(
        st.text("0123456789.,-~ eEWdBmnaif%°'度²４/", min_size=1, max_size=8) | st.text(min_size=1),
        min_size=20,
    )
)
def test_any_text_is_blank_a_finite_figure_or_a_problem(texts):
    text = pl.Series(texts)
    blank = pl.select(is_blank(pl.lit(text))).to_series()
    for parser in PARSERS.values():
        for (low, high, code), empty in zip(parser(text).rows(), blank, strict=True):
            if code or empty:
                assert low is high is None
            else:
                assert math.isfinite(high) and low <= high
