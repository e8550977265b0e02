"""A letter says all that its results rest on, and all that is asked of the operator."""

import docx
import openpyxl
import pytest

from helpers import check, point, sector
from year import answering

NOTHING_MORE = "Nothing more is needed"


@pytest.fixture
def letter(tmp_path, monkeypatch):
    """Return the text of the first operator's letter, and that of its workbook's first sheet."""
    monkeypatch.setattr("mainlobe.report.word.sites.MOST_SITES", 0)

    def write(stations, points, **options):
        result = check(stations, points, **options)
        assert set(result.stations["verdict"]) == {"PASS"}
        result.write(tmp_path, "docx", split_by="operator")
        paragraphs = docx.Document(min(tmp_path.glob("documents/letter*"))).element.xpath("//w:p")
        book = openpyxl.load_workbook(min(tmp_path.glob("by-operator/*")))
        return (
            "\n".join("".join(own.xpath(".//w:t/text()")) for own in paragraphs),
            "\n".join(str(cell) for row in book.worksheets[0].values for cell in row),
        )

    return write


def test_a_pass_that_rests_on_nothing_needs_nothing_more(letter):
    for text in letter(sector(), point(y=200)):
        assert NOTHING_MORE in text


@pytest.mark.parametrize(
    ("station", "place", "options", "stated", "asked"),
    [
        (
            sector(power_w=...),
            point(y=200),
            {"assume": {"power_w": "25"}},
            "(S): power_w supplied as 25",
            "Give the real figures",
        ),
        (sector(azimuth_deg=None), point(y=200), {}, "(S): no azimuth", "assumptions hold"),
        (sector(), point(y=200, z=None), {}, "(P): no point height", "assumptions hold"),
    ],
)
def test_a_pass_states_its_assumption(letter, station, place, options, stated, asked):
    text, sheet = letter(station, place, **options)
    assert stated in text and "as declared" not in text
    for own in (text, sheet):
        assert asked in own and NOTHING_MORE not in own


@pytest.mark.parametrize(
    ("lines", "asked"),
    [
        ("{scope: station, setback_m: 250, action: monitor}", "Monitor the exposure from"),
        ("{scope: all, fraction: 1/1000, of: power, action: study}", "Make a closer study"),
        ("{scope: antenna, fraction: 1/1000, of: power, action: document}", "Document the"),
    ],
)
def test_an_advisory_duty_is_named_with_its_station_and_its_point(letter, rules, lines, asked):
    stations = [sector(station_id="Mast1", operator="A"), sector(operator="Rival", x_m=9000)]
    own = rules(f"checks: {{extra: {lines}}}")
    text, sheet = letter(stations, point(y=200, point_id="Clinic"), rules=own)
    assert "Mast1\nClinic\nextra" in text.partition("Stations that need attention")[2]
    for each in (text, sheet):
        assert asked in each and NOTHING_MORE not in each and "Rival" not in each


def test_a_figure_that_the_operator_has_answered_is_not_asked_for_again(letter):
    station, place = sector(power_w=None), point(y=200)
    answers = answering(check(station, place), "unreadable-cell", "25")
    text, _ = letter(station, place, answers=answers)
    assert "power_w taken from an answer" in text and "Give the real figures" not in text


def test_what_is_assumed_of_a_neighbour_is_stated_without_its_name(letter):
    rival = sector(station_id="Secret", operator="Rival", power_w=None, x_m=10)
    text, sheet = letter([sector(operator="A"), rival], point(y=200), assume={"power_w": "7"})
    assert "other operators' stations, which count in the totals, were assumed" in text
    assert NOTHING_MORE not in text + sheet and "Secret" not in text and "as 7" not in text
