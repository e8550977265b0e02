"""Meters' exports: their units, a column for each band, and their logs."""

import polars as pl
import pytest

from forms import screen
from helpers import SHARED, by_id, codes, frame, needs_real_data, only, save_book
from mainlobe import MainlobeError

Z = 376.73
# Each is a header, a cell, and the power density in W/m² that they mean.
UNITS = [
    ("Field strength (dBµV/m)", "118", 10 ** (118 / 10) * 1e-12 / Z),
    ("Level [dBuV/m]", "140", 100 / Z),
    ("E (dBV/m)", "-20", 0.01 / Z),
    ("Result (mV/m)", "500", 0.25 / Z),
    ("H (A/m)", "0.01", 1e-4 * Z),
    ("Power density (µW/m²)", "1700", 0.0017),
    ("S (dBm/m²)", "10", 0.01),
    ("e_field_v_m", "120 dBµV/m", 1 / Z),
    ("power_density_w_m2", "4.5×10⁻³", 0.0045),
    ("power_density_w_m2", "4.5×10-3", 0.0045),
    ("power_density_uw_cm2", "5.8±0.3", 0.058),
    ("power_density_uw_cm2", "0.12～0.52", 0.0052),
    ("占标率(%)", "5", 0.02),
    # A shaped probe's 5% may all be at 2 GHz or above, where ICNIRP allows the public 10 W/m².
    ("Exposure (% of ICNIRP)", "5", 0.5),
    ("Exposure (% of ICNIRP occupational)", "5", 2.5),
]


def test_units():
    tables = [frame({"point_id": n, header: cell}) for n, (header, cell, _) in enumerate(UNITS)]
    result = screen(tables)
    assert result.measurements["power_density_w_m2"].to_list() == pytest.approx(
        [u[2] for u in UNITS]
    )
    assert codes(result) == []


def test_a_percentage_of_the_runs_own_standard_is_that_ratio(tmp_path):
    def as_percent(book):
        book.active["C2"].number_format = "0%"

    rows = [["point_id", "band", "% of ICNIRP limit"], ["A", None, 1.5], ["B", "900", 20]]
    result = screen(save_book(tmp_path / "m.xlsx", as_percent, m=rows), rules="icnirp-1998")
    assert result.measurements["ratio"].to_list() == pytest.approx([1.5, 0.2])


def test_a_percentage_of_no_named_limit_can_fail_but_is_asked_about_before_it_passes():
    rows = frame([{"point_id": n, "% of limit": p} for n, p in (("A", 5), ("B", 150))])
    result = screen(rows)
    assert by_id(result.points) == {"A": "INCOMPLETE", "B": "FAIL"}
    for answer, verdict in (("GB8702", "PASS"), ("ICNIRP", "FAIL")):
        answers = result.questions.with_columns(answer=pl.lit(answer))
        assert by_id(screen(rows, answers=answers).points)["A"] == verdict


BANDS = [
    {"point_id": "A", "GSM900": "20.0", "LTE900": "20.0", "5G_NR3600": "40.0"},
    {"point_id": "B", "GSM900": "0.5", "LTE900": None, "5G_NR3600": "0.5"},
]


def test_bands_with_no_unit_take_one_question_and_then_add_up():
    result = screen(frame(BANDS), rules="icnirp-1998")
    assert set(result.points["verdict"]) == {"INCOMPLETE"}
    assert result.measurements["power_density_w_m2"].null_count() == 5
    answers = result.questions.with_columns(answer=pl.lit("V/m"))
    assert only(answers)["code"] == "unclear-unit"
    for given in ({"answers": answers}, {"units": {"e_field": "V/m"}}):
        points = screen(frame(BANDS), rules="icnirp-1998", **given).points
        assert points["measured_ratio"][0] == pytest.approx(
            2 * 400 / Z / (925 / 200) + 1600 / Z / 10
        )


def test_an_unreadable_band_does_not_hide_the_others():
    row = {"point_id": "A", "2515-2675MHz (V/m)": 13, "1805-1830MHz (V/m)": "err"}
    assert screen(frame(row)).measurements["verdict"].to_list() == ["FAIL", "INCOMPLETE"]


def test_a_profile_lists_bands_and_so_may_several_profiles(tmp_path):
    rows, start = frame({"point_id": "A", "a": 9, "b": 9}), "table: measurements\n"
    (tmp_path / "all.yaml").write_text(
        f"id: all\n{start}readings:\n"
        "- {from: a, unit: V/m, band: 800}\n- {from: b, unit: V/m, band: n41}"
    )
    for name, mhz in (("a", 800), ("b", 2600)):
        lines = f"columns: {{e_field_v_m: {name}, frequency_mhz: {{value: {mhz}}}}}"
        (tmp_path / f"{name}.yaml").write_text(f"id: {name}\n{start}{lines}")
    for names in (["all"], ["a", "b"]):
        result = screen(rows, profile=[tmp_path / f"{name}.yaml" for name in names])
        assert only(result.points)["measured_ratio"] == pytest.approx(2 * 81 / Z / 0.4)
    (tmp_path / "b.yaml").write_text(f"id: b\n{start}columns: {{name: b}}")
    with pytest.raises(MainlobeError, match="only one profile applies"):
        screen(rows, profile=[tmp_path / "a.yaml", tmp_path / "b.yaml"])


def test_a_log_with_nmea_positions_empty_cells_and_no_fix(tmp_path):
    lines = [
        "Device ID:\t1",
        "Date&Time\tSEQ\t806 MHz (RMS)\t806 MHz (PEAK)\tTotal (RMS)\tTotal (6MIN AVG)"
        "\tGPS Lat\tGPS Lon",
        "Band Width\t\t35 MHz\t35 MHz\t\t\t\t",
        "05/13/2026 10:00:04\t1\t0.2\t30\t0.2\t\0\t3000.0162N\t00130.0000W",
        "05/13/2026 10:00:08\t2\t13\t30\t13\t\0\t0000.0000X\t00000.0000Y",
    ]
    (tmp_path / "log.csv").write_text("\n".join(lines))
    result = screen(tmp_path / "log.csv", units={"e_field": "V/m"})
    assert result.points["verdict"].to_list() == ["PASS", "FAIL"]
    assert result.points.select("latitude", "longitude").row(0) == pytest.approx((30.00027, -1.5))
    assert codes(result) == ["reading-nowhere"]


def test_services_in_rows_add_up_and_their_total_is_not_added_again():
    rows = [("LTE800", 791, 821, 9), ("GSM900", 925, 960, 9), ("Total", 791, 960, 12.7)]
    names = ["Service", "Fmin (MHz)", "Fmax (MHz)", "Avg (V/m)"]
    table = frame([{"point_id": "A"} | dict(zip(names, row, strict=True)) for row in rows])
    for given in (table, table.drop(names[1:3])):
        assert only(screen(given).points)["measured_ratio"] == pytest.approx(2 * 81 / Z / 0.4)


def test_anfr_takes_the_selective_sum_where_the_broadband_figure_is_0():
    row = {
        "Numéro de mesure": 1, "Longitude": "-0,58", "Latitude": "44,84", "Commune": "X",
        "Date de mesure": "10/04/2026", "Niveau global": 0, "Type d'environnement": "Divers",
    }  # fmt: skip
    with_sum, without = (
        only(screen(frame(row | more), rules="fr-2002-775").measurements)
        for more in ({"Cumul_CasB": "8,2"}, {})
    )
    assert with_sum["e_field_v_m"] == pytest.approx(8.2)
    assert (without["verdict"], without["e_field_v_m"]) == ("INCOMPLETE", None)


@needs_real_data
def test_tirana():
    path = SHARED / "readings" / "tirana-narda.xlsx"
    result = screen(path, rules="icnirp-1998", units={"e_field": "V/m"})
    fields = pl.read_excel(path).drop("point_id", "latitude", "longitude")
    total = fields.select(pl.sum_horizontal(pl.all() ** 2) / Z).to_series()
    assert result.measurements.height == 86 * 6
    assert result.points["measured_w_m2"].to_list() == pytest.approx(total.to_list())
