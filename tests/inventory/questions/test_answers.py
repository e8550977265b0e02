"""Questions, and the answers that come back."""

import json

import openpyxl
import polars as pl
import pytest

import mainlobe
from helpers import Asked, by_id, check, figures, frame, only, point, save_csv, sector

ROWS = [sector(downtilt_deg=None, azimuth_deg=azimuth) for azimuth in (0, 120)]
HOME = point(0, 30, 24.7)  # It is 10° below the antennas.


@pytest.fixture(scope="module")
def question():
    return only(check(ROWS, HOME).questions)


def answered(question, *answers):
    rows = [{"question_id": question["question_id"], "answer": answer} for answer in answers]
    return check(ROWS, HOME, answers=frame(rows))


def test_a_question_says_whom_to_ask_where_and_what_waits(question):
    assert question | {"question_id": None, "question": None} == {
        **dict.fromkeys(["question_id", "question", "operator", "point_id", "sheet", "value"]),
        "code": "missing-tilt",
        "station_id": "S",
        "file": "frame 1",
        "cell": "I2, I3",
        "taken_as": "0 to 15°, beyond any part that is filed",
        "points_waiting": 1,
        "stations_waiting": 1,
        "points_to_measure": 0,
        "points_overruled": None,
        "answer": None,
    }


def test_a_question_keeps_its_id_in_another_language_and_among_other_rows(question):
    more = [sector(station_id="A", x_m=5000), *ROWS]
    assert only(check(more, HOME, lang="zh").questions)["question_id"] == question["question_id"]


def test_questions_are_ranked_by_the_verdicts_that_they_hold_up():
    rows = [sector(station_id=f"S{n}", x_m=1000 * n, downtilt_deg=None) for n in range(4)]
    homes = [HOME | {"x_m": 1000 * n, "point_id": f"{n}-{k}"} for n in range(4) for k in range(n)]
    ranked = check(rows, homes).questions.select("station_id", "points_waiting").rows()
    assert ranked == [("S3", 3), ("S2", 2), ("S1", 1)]


@pytest.mark.parametrize(
    ("answer", "tilts"),
    [("10", [10, 10]), ("10; 2", [10, 2]), ("１０／２", [10, 2]), ("10,5", None), ("2~12", [2, 2])],
)
def test_an_answer_gives_one_value_or_one_for_each_row(question, answer, tilts):
    result = answered(question, answer)
    if tilts:
        assert result.antennas["downtilt_deg"].to_list() == tilts
        assert figures(result)[0] == "FAIL"
        assert "downtilt_deg=" in result.antennas["assumed"][0]
    else:  # This could be one tilt or two.
        assert figures(result)[0] == "INCOMPLETE"


@pytest.mark.parametrize(
    ("answers", "code"),
    [
        (["steep"], "unreadable-answer"),
        (["400"], "unreadable-answer"),
        (["1; 2; 3"], "unreadable-answer"),
        (["-"], "unreadable-answer"),
        (["2", "10"], "conflicting-answers"),
    ],
)
def test_an_answer_that_cannot_be_used_is_a_problem_at_its_cell(question, answers, code):
    result = answered(question, *answers)
    assert result.problems.select("code", "cell", "value").row(0) == (code, "B2", answers[0])
    assert (figures(result)[0], result.answered["used"].any()) == ("INCOMPLETE", False)
    assert only(result.questions)["question_id"] == question["question_id"]


def test_an_answer_does_not_outlive_a_change_to_the_cell_that_it_was_about():
    answers = check(sector(gain_dbi=69), HOME).questions.with_columns(answer=pl.lit("3"))
    for gain in (70, 18):
        result = check(sector(gain_dbi=gain), HOME, answers=answers)
        assert only(result.problems.filter(code="stale-answer"))["value"] == "3"
        assert only(result.antennas)["gain_dbi"] == gain


@pytest.mark.parametrize(
    ("row", "place", "answer"),
    [
        (sector(power_w="forty"), point(0, 30), ("unreadable-cell", "46 dBm")),
        (sector(frequency_mhz="?!"), point(0, 30), ("unreadable-cell", "n41")),
        (sector(power_w=..., power=46), point(0, 30), ("unclear-unit", "dBm")),
        (sector(), point(0, 30, "high"), ("unreadable-cell", "30")),
        (
            [sector(x_m="here"), sector(azimuth_deg=180)],
            point(0, 30),
            ("unusable-position", "0; 0"),
        ),
    ],
)
def test_an_unreadable_cell_is_a_question_too(row, place, answer):
    run = Asked(row, place)
    assert (figures(run.result)[0], only(run.result.questions)["points_waiting"]) == (
        "INCOMPLETE",
        1,
    )
    assert figures(run.answer(*answer))[0] == "FAIL"


def test_an_answer_may_bring_up_a_question_that_another_file_answers():
    row = sector(downtilt_deg=None, gain_dbi="?!")
    first = check(row, HOME).questions.with_columns(answer=pl.lit("18"))
    second = check(row, HOME, answers=first).questions.with_columns(answer=pl.lit("10"))
    assert by_id(check(row, HOME, answers=[second, first]).points) == {"P": "FAIL"}


def test_a_folder_of_replies_may_hold_a_file_with_no_questions(tmp_path, question):
    save_csv(tmp_path / "red.csv", {"question_id": question["question_id"], "answer": 10})
    save_csv(tmp_path / "blue.csv", {"note": "nothing to say"})
    result = check(ROWS, HOME, answers=tmp_path)
    assert figures(result)[0] == "FAIL"
    assert result.problems.select("code", "file").rows() == [("no-answers", "blue.csv")]


def test_a_file_with_no_questions_is_refused():
    with pytest.raises(mainlobe.MainlobeError, match="no table of questions"):
        check(ROWS, HOME, answers=frame({"tilt": 4}))


@pytest.mark.parametrize(
    ("lang", "sheet", "header"), [("en", "Questions", "Answer"), ("zh", "待核实", "答复")]
)
def test_the_workbook_goes_out_and_comes_back(cli, tmp_path, lang, sheet, header):
    files = save_csv(tmp_path / "s.csv", ROWS), save_csv(tmp_path / "p.csv", HOME)
    filed = files[0].read_bytes()
    cli("check", *files, "--lang", lang, "--out", "old", "--split-by", "operator")
    book = openpyxl.load_workbook(next((tmp_path / "old" / "by-operator").iterdir()))
    (cell,) = (book[sheet].cell(2, each.column) for each in book[sheet][1] if each.value == header)
    assert cell.number_format == "@"
    cell.value = 10
    book.save("reply.xlsx")
    run = cli("check", *files, "--answers", "reply.xlsx", "--out", "new", "--format", "csv")
    assert "Used: 1 answer." in run.stdout
    summary = json.loads((tmp_path / "new" / "summary.json").read_bytes())
    assert (summary["points"]["FAIL"], summary["side_files"][0]["file"]) == (1, "reply.xlsx")
    record = pl.read_csv("new/answered.csv").select("answer", "used", "file", "sheet", "cell")
    assert record.rows() == [(10, True, "reply.xlsx", sheet, cell.coordinate)]
    assert files[0].read_bytes() == filed

    cli("diff", "old", "new", "--format", "csv")
    assert pl.read_csv("new/diff-points.csv")["cause"].to_list() == ["answers"]
    assert cli("verify", "new").exit_code == 0
    (tmp_path / "reply.xlsx").write_bytes(b"changed")
    assert "reply.xlsx has changed" in cli("verify", "new").stdout


@pytest.mark.parametrize("name", ["results.xlsx", "questions.csv"])
def test_a_file_of_answers_is_never_overwritten(cli, tmp_path, name):
    files = save_csv(tmp_path / "s.csv", ROWS), save_csv(tmp_path / "p.csv", HOME)
    cli("check", *files, "--format", "xlsx,csv")
    run = cli("check", *files, "--format", "xlsx,csv", "--answers", f"outputs/{name}")
    assert (run.exit_code, "would be overwritten" in run.stderr) == (2, True)
