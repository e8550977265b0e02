"""Spoil fields of a complete inventory. The plain loop, on the true values, is the judge."""

import math
import random

import polars as pl
import pytest

import reference
from helpers import by_id, check
from mainlobe.rules.load import load_rules

CHANNELS = 8


@pytest.fixture(scope="module")
def everywhere(tmp_path_factory):
    """Return the rule set with no cut-off and no apertures, as the plain loop has none."""
    path = tmp_path_factory.mktemp("rules") / "everywhere.yaml"
    path.write_text(
        "id: everywhere\nextends: cn-gb8702\nmethod: {relevance: 0, near_field_model: far-field}\n"
    )
    return load_rules(path)


def complete_inventory(seed):
    """Make up masts whose gains fit their beams, and whose values lie within the open ranges."""
    draw = random.Random(seed)
    rows = []
    for number in range(5):
        place = {"x_m": draw.uniform(0, 260), "y_m": draw.uniform(0, 260)}
        for azimuth in draw.sample(range(0, 360, 20), draw.randint(1, 3)):
            h, v = draw.choice([33, 65, 90]), draw.uniform(6, 14)
            gain = 10 * math.log10(31000 / (h * v))
            estimate = min(max(31000 / (10 ** (gain / 10) * h), 6), 90)
            rows.append(
                {
                    "station_id": f"S{number}",
                    "frequency_mhz": draw.choice([940, 1850, 2600, 3500]),
                    "power_w": draw.uniform(5, 120),
                    "gain_dbi": gain,
                    **place,
                    "height_m": draw.uniform(8, 40),
                    "azimuth_deg": azimuth,
                    "downtilt_deg": draw.uniform(0.5, 15),
                    "h_beamwidth_deg": h,
                    "v_beamwidth_deg": estimate * draw.uniform(0.6, 1.33),
                }
            )
    points = [
        {
            "point_id": f"P{number}",
            "x_m": draw.uniform(0, 260),
            "y_m": draw.uniform(0, 260),
            "height_m": draw.choice([1.7, draw.uniform(0, 45)]),
        }
        for number in range(40)
    ]
    return rows, points


# Each way to spoil a row, with the column whose true value answers its question, or the answer.
SOME_ROWS = {
    "tilt": (lambda row: {"downtilt_deg": None}, "downtilt_deg"),
    "azimuth": (lambda row: {"azimuth_deg": None}, "azimuth_deg"),
    "h_beamwidth": (lambda row: {"h_beamwidth_deg": None}, "h_beamwidth_deg"),
    "v_beamwidth": (lambda row: {"v_beamwidth_deg": None}, "v_beamwidth_deg"),
    "height": (lambda row: {"height_m": None}, "height_m"),
    "placeholder_height": (lambda row: {"height_m": 0}, "height_m"),
    "placeholder_gain": (lambda row: {"gain_dbi": 0}, "gain_dbi"),
    "impossible_gain": (lambda row: {"gain_dbi": 69}, "gain_dbi"),
}
ALL_ROWS = {
    "tilt_sign": (lambda row: {"downtilt_deg": -row["downtilt_deg"]}, "yes"),
    "per_channel": (lambda row: {"power_w": row["power_w"] / CHANNELS, "mimo": "8T8R"}, "yes"),
    "total_beside_channels": (lambda row: {"mimo": "8T8R"}, "no"),
}


def true_answers(questions, rows, answer):
    """Answer each question from the true rows, by the cells that it names."""

    def of(cells):
        numbers = [int("".join(filter(str.isdigit, cell))) for cell in cells.split(", ")]
        return "; ".join(repr(rows[number - 2][answer]) for number in numbers)

    answers = [of(cells) if answer in rows[0] else answer for cells in questions["cell"]]
    return questions.with_columns(answer=pl.Series(answers, dtype=pl.String))


def assert_no_verdict_is_wrong(result, truth):
    allowed = {"FAIL": ["FAIL"], "PASS": ["PASS", "EXEMPT"], "EXEMPT": ["EXEMPT"]}
    allowed["MEASURE"] = ["MEASURE", "PASS", "EXEMPT"]
    for name, verdict in (by_id(result.points) | by_id(result.stations)).items():
        assert truth[name] in allowed.get(verdict, reference.ORDER), name


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", [*SOME_ROWS, *ALL_ROWS])
def test_no_verdict_is_wrong_and_true_answers_give_the_true_ones(kind, seed, everywhere):
    seed += 100 * [*SOME_ROWS, *ALL_ROWS].index(kind)
    rows, points = complete_inventory(seed)
    if kind == "impossible_gain":  # Its range starts at the gain that the beamwidths imply.
        rows = [
            r | {"v_beamwidth_deg": 31000 / (10 ** (r["gain_dbi"] / 10) * r["h_beamwidth_deg"])}
            for r in rows
        ]
    figures, stations = reference.judge(rows, points)
    truth = {name: figure[0] for name, figure in figures.items()} | stations
    spoil, answer = (SOME_ROWS | ALL_ROWS)[kind]
    draw = random.Random(seed)
    spoilt = [r | spoil(r) if kind in ALL_ROWS or draw.random() < 0.6 else r for r in rows]

    result = check(spoilt, points, everywhere)
    assert_no_verdict_is_wrong(result, truth)
    for row in result.points.iter_rows(named=True):
        _, _, envelope, main = figures[row["point_id"]]
        assert (row["sure_ratio"] or 0) * (1 - 1e-9) <= main <= row["main_lobe_ratio"] * (1 + 1e-9)
        assert envelope <= row["worst_ratio"] * (1 + 1e-9)
    for name, table in (("points", result.points), ("stations", result.stations)):
        unsettled = table.filter(verdict="INCOMPLETE")
        assert set(unsettled["reason_code"]) <= {"open-value"}
        assert not unsettled["reason"].str.contains("depends on: open values").any()
        assert result.questions[f"{name}_waiting"].sum() >= unsettled.height

    answers = true_answers(result.questions, rows, answer)
    settled = check(spoilt, points, everywhere, answers=answers)
    assert settled.answered["used"].all()
    assert by_id(settled.points) | by_id(settled.stations) == truth


# After each of these, a row cannot be assessed at all.
GAPS = [
    {"power_w": None},
    {"gain_dbi": None},
    {"frequency_mhz": None},
    {"x_m": None},
    {"y_m": "?"},
    {"pattern_file": "missing.msi"},
]
SPOILERS = [spoil for name, (spoil, _) in SOME_ROWS.items() if name != "impossible_gain"]


def with_a_dish_a_broadcaster_and_an_uptilt(rows, draw):
    width = draw.uniform(6, 14)
    dish = {"h_beamwidth_deg": width, "v_beamwidth_deg": width, "power_w": draw.uniform(1, 10)}
    dish |= {"gain_dbi": 10 * math.log10(31000 / width**2), "x_m": draw.uniform(0, 260)}
    far = {"x_m": 130, "y_m": -400, "azimuth_deg": 0, "power_w": draw.uniform(500, 3000)}
    return [
        rows[0] | dish | {"station_id": "dish"},
        rows[1] | far | {"station_id": "far"},
        rows[2] | {"downtilt_deg": -3},
        *rows[3:],
    ]


@pytest.mark.parametrize("seed", range(24))
def test_no_verdict_is_wrong_with_several_gaps_at_once(seed, everywhere):
    draw, (rows, points) = random.Random(seed), complete_inventory(1000 + seed)
    rows = with_a_dish_a_broadcaster_and_an_uptilt(rows, draw)
    # The points lie far apart too, so that a gap leaves some of them settled.
    points += [p | {"point_id": f"Q{p['point_id']}", "y_m": 5 * p["y_m"]} for p in points[:15]]
    figures, stations = reference.judge(rows, points)
    spoilt = [dict(row) for row in rows]
    for row in spoilt:
        for spoil in draw.sample(SPOILERS, draw.choice([0, 1, 2, 3])):
            changes = spoil(row)
            # A blank tilt is taken to point down.
            if not (changes.get("downtilt_deg", 0) is None and row["downtilt_deg"] < 0):
                row |= changes
    if seed % 4:
        gap = GAPS[seed // 4 % len(GAPS)]
        # Nothing shows that a row with no power could reach beyond `radius_m`.
        spoilt[0 if "power_w" in gap else seed % 3] |= gap
    result = check(spoilt, points, everywhere)
    assert_no_verdict_is_wrong(result, {n: own[0] for n, own in figures.items()} | stations)


@pytest.mark.parametrize("seed", range(3))
def test_a_complete_inventory_has_the_true_verdicts_and_no_questions(seed, everywhere):
    rows, points = complete_inventory(seed)
    figures, stations = reference.judge(rows, points)
    result = check(rows, points, everywhere)
    assert by_id(result.stations) == stations
    assert result.questions.is_empty()
    failed = {name: main for name, (verdict, _, _, main) in figures.items() if verdict == "FAIL"}
    assert failed
    assert by_id(result.points.drop_nulls("sure_ratio"), "sure_ratio") == pytest.approx(failed)


@pytest.mark.parametrize("seed", range(4))
def test_with_one_open_tilt_both_figures_are_those_of_a_scan(seed, everywhere):
    rows, points = complete_inventory(seed)
    scans = [
        reference.judge([rows[0] | {"downtilt_deg": tilt}, *rows[1:]], points)[0]
        for tilt in range(16)
    ]
    result = check([rows[0] | {"downtilt_deg": None}, *rows[1:]], points, everywhere)
    for row in result.points.drop_nulls("sure_ratio").iter_rows(named=True):
        mains = [scan[row["point_id"]][3] for scan in scans]
        assert (row["sure_ratio"], row["main_lobe_ratio"]) == pytest.approx(
            (min(mains), max(mains))
        )
