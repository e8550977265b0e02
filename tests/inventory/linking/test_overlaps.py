"""Two files that may be versions of one filing."""

import random

import pytest
from pytest import approx

import mainlobe
from helpers import by_id, only
from year import OVER_W, UNDER_W, answering, at_home, filed, home, station

JANUARY = [station(1, OVER_W), station(2, OVER_W)]
REFILINGS = {
    "a cut": [station(1)],
    "a tilt": [station(1, OVER_W, downtilt_deg=0)],
    "a turn": [station(1, OVER_W, azimuth_deg=180)],
    "a rise": [station(1, 2 * OVER_W, height_m=60)],
}


@pytest.fixture
def folder(tmp_path):
    filed(tmp_path, "homes.csv", home(1), home(2))
    return tmp_path


@pytest.mark.parametrize("names", [("jan.csv", "mar.csv"), ("old.csv", "new.csv")])
@pytest.mark.parametrize("kind", REFILINGS)
def test_a_refiling_draws_one_question_and_no_failure_until_it_is_answered(folder, names, kind):
    filed(folder, names[0], *JANUARY)
    filed(folder, names[1], *REFILINGS[kind])
    result = mainlobe.check(folder)
    assert all(name in only(result.questions)["question"] for name in names)
    assert by_id(result.stations) == {"S1": "INCOMPLETE", "S2": "INCOMPLETE"}
    assert set(result.summaries.filter(by="filing")["name"]) == set(names)
    settled = mainlobe.check(folder, answers=answering(result, "overlapping-files", names[1]))
    assert by_id(settled.stations) == {"S1": "PASS"} and settled.questions.is_empty()


def test_a_refiling_that_only_withdraws_a_station_is_asked_about(folder):
    filed(folder, "jan.csv", *JANUARY)
    filed(folder, "mar.csv", JANUARY[0])
    result = mainlobe.check(folder)
    assert by_id(result.stations) == {"S1": "FAIL", "S2": "INCOMPLETE"}
    for answer, count in ((" JAN ", 2), ('"Mar.CSV"', 1), ("都有", 2)):
        settled = mainlobe.check(folder, answers=answering(result, "overlapping-files", answer))
        assert settled.stations["verdict"].to_list() == ["FAIL"] * count
        assert settled.stations["worst_ratio"][0] == approx(at_home(OVER_W))
    unread = mainlobe.check(folder, answers=answering(result, "overlapping-files", "update"))
    assert not only(unread.answered)["used"]


def test_the_same_file_twice_and_a_file_for_each_band_draw_no_question(folder):
    for name in ("a.csv", "a copy.csv"):
        filed(folder, name, *JANUARY)
    filed(folder, "low band.csv", station(1, frequency_mhz=900), station(2, frequency_mhz=900))
    result = mainlobe.check(folder)
    assert result.questions.is_empty() and result.antennas.height == 4


def test_with_no_operator_one_id_in_two_places_is_no_refiling(folder):
    filed(folder, "a.csv", station(1, OVER_W, ...), station(3, operator=..., station_id="1001"))
    filed(folder, "b.csv", station(2, OVER_W, ...), station(4, operator=..., station_id="1001"))
    assert by_id(mainlobe.check(folder).points) == {"P1": "FAIL", "P2": "FAIL"}


def test_one_operators_file_cannot_replace_a_register_of_several(folder):
    filed(folder, "register.csv", station(1, OVER_W), station(2, OVER_W, "Beta"))
    filed(folder, "alpha.csv", station(1))
    result = mainlobe.check(folder)
    assert by_id(result.stations) == {"S1": "INCOMPLETE", "S2": "FAIL"}
    refused = mainlobe.check(folder, answers=answering(result, "overlapping-files", "alpha.csv"))
    assert by_id(refused.stations)["S2"] == "FAIL" and not only(refused.answered)["used"]


def test_an_answer_that_a_release_asked_for_still_holds(folder):
    """The second release gave this id to its question about S1's row in the first file."""
    filed(folder, "jan.csv", station(1, OVER_W))
    filed(folder, "mar.csv", station(1))
    filed(folder, "reply.csv", {"question_id": "Q487D772733B9", "answer": "copy"})
    result = mainlobe.check(folder)
    assert only(result.stations)["worst_ratio"] == approx(at_home(UNDER_W))
    assert result.questions.is_empty()


@pytest.mark.parametrize("seed", range(6))
def test_a_verdict_among_several_versions_holds_whichever_is_current(folder, seed):
    pick = random.Random(seed)

    def version():
        numbers = [1, *pick.sample([2, 3], pick.randint(0, 2))]
        return [
            station(n, pick.choice([5, OVER_W, 80]), downtilt_deg=pick.choice([14, 14, 0]))
            for n in numbers
        ]

    homes = filed(folder, "homes.csv", *map(home, (1, 2, 3)))
    files = [filed(folder, f"{name}.csv", *version()) for name in "abc"]
    result = mainlobe.check(files, points=homes)
    assert result.questions.height <= 3
    settled = {name: word for name, word in by_id(result.points).items() if word != "INCOMPLETE"}
    for path in files:
        assert settled.items() <= by_id(mainlobe.check(path, points=homes).points).items()
