"""A message keeps its code, its arguments and its parts, wherever it goes."""

import json
import pickle

from helpers import check, point, sector
from mainlobe.support.messages import error, say, section
from mainlobe.support.sentences import as_data, from_data, message_of, options_in, without_advice


def test_advice_is_found_by_its_code_and_not_by_its_words():
    name = "a --crs b. Or name its encoding with --encoding..csv"
    said = say("gap.unreadable-file", cause=error("bad-encoding", file=name, line=3, name="gbk"))
    for own in (
        said,
        pickle.loads(pickle.dumps(said)),
        from_data(json.loads(json.dumps(as_data(said)))),
    ):
        assert own == said and [each.code for each in options_in(own)] == ["advice.encoding"]
        assert name in without_advice(own) and without_advice(own).endswith("CSV UTF-8.")


def test_a_problem_keeps_its_advice_apart_from_its_question_and_its_reason():
    result = check([sector(power_w=None), sector(station_id="T", x_m=900)], point())
    problem = result.problems.row(0, named=True)
    assert "--assume power_w" in problem["message"]
    assert [own.code for own in options_in(message_of(problem))] == ["advice.assume/power_w"]
    assert "--" not in result.questions["question"][0] + result.stations["reason"][0]


def test_each_piece_of_advice_is_named_after_the_flag_that_it_tells_of():
    for key, text in section("advice").items():
        assert f"--{key.partition('/')[0]}" in text, key
