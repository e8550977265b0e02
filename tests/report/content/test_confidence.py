"""Nothing of one operator reaches another's workbook."""

import zipfile

import openpyxl
import pytest

import mainlobe
from helpers import cells, check, only, point, save_book, save_csv, sector
from mainlobe.support.messages import section

OPERATORS = ("Crimson", "Navy", "Olive")


def filing(name, **changes):
    """Return an operator's sheets, in which every name and id starts with the operator's own."""
    shared = sector(
        station_id=f"{name}Station", operator=name, name=f"{name}Roof", site_id=f"{name}Site",
        antenna_id=f"{name}Antenna", district=f"{name}District", declared_distance_m=1,
    )  # fmt: skip
    unclear = {"azimuth_deg": 180, "downtilt_deg": None, "loss_db": f"{name}Typo"}
    rows = [shared | {"loss_db": 0} | changes, shared | unclear]
    about = {"name": f"{name}Home", "declared_verdict": "PASS", "instrument": f"{name}Meter"}
    offset = OPERATORS.index(name)
    places = [
        point(offset, 20 + 9 * offset, point_id=f"{name}Front", **about, power_density_w_m2=0.03),
        point(offset, -40, 22, point_id=f"{name}Back", **about, power_density_w_m2=None),
    ]
    return rows, places


@pytest.mark.parametrize(
    ("layout", "lang"), [("a workbook each", "zh"), ("one table", "en"), ("points apart", "en")]
)
def test_no_name_or_id_of_another_operator_is_anywhere_in_the_file(tmp_path, rules, layout, lang):
    filings = {name: filing(name, power_w=30 + 100 * n) for n, name in enumerate(OPERATORS)}
    files = []
    for name, (rows, places) in filings.items():
        if layout == "a workbook each":
            sheets = {f"{name}Rows": cells(*rows), f"{name}Points": cells(*places)}
            files.append(save_book(tmp_path / f"{name}Filing.xlsx", **sheets))
        else:
            files.append(save_csv(tmp_path / f"{name}-points.csv", places))
        if layout == "points apart":
            files.append(save_csv(tmp_path / f"{name}Filing.csv", rows))
    if layout == "one table":
        every = [row for rows, _ in filings.values() for row in rows]
        files.append(save_csv(tmp_path / "Crimson and Navy.csv", every))
    quota = "checks: {quota: {scope: operator, fraction: 1/9, of: power, when: {operator: Olive}}}"
    result = mainlobe.check(files, rules=rules(quota), remedies=True, clearances=True, lang=lang)
    assert set(result.questions["operator"]) >= set(OPERATORS)
    result.write(tmp_path / "out", split_by="operator")
    for number, name in enumerate(OPERATORS, 1):
        with zipfile.ZipFile(tmp_path / "out" / "by-operator" / f"{number}-{name}.xlsx") as book:
            text = "".join(book.read(part).decode() for part in book.namelist()).lower()
        own = result.questions.filter(operator=name, code="unreadable-cell")["question_id"]
        assert all(each.lower() in text for each in (f"{name}Station", f"{name}Typo", *own))
        others = result.questions.filter(result.questions["operator"] != name)["question_id"]
        secrets = [*(other for other in OPERATORS if other != name), *others]
        assert [secret for secret in secrets if secret.lower() in text] == []


def test_a_public_list_of_points_keeps_its_names(tmp_path):
    rows = [sector(station_id=n, operator=name) for n, name in enumerate(OPERATORS)]
    school = point(0, 30, point_id="School 1", name="North School")
    files = save_csv(tmp_path / "s.csv", rows), save_csv(tmp_path / "p.csv", school)
    mainlobe.check(files).write(tmp_path / "out", split_by="operator")
    book = openpyxl.load_workbook(tmp_path / "out" / "by-operator" / "1-Crimson.xlsx")
    assert list(book["Points"].values)[1][:2] == ("School 1", "North School")


def test_a_name_that_the_file_system_cannot_write_is_left_out_of_the_file_name(
    tmp_path, monkeypatch
):
    monkeypatch.setattr("sys.getfilesystemencoding", lambda: "ascii")
    written = check(sector(operator="Télé 电信")).write(tmp_path, [], split_by="operator")
    assert written[0].name == "1-Tl.xlsx"


def test_what_is_hidden_does_not_depend_on_how_a_sentence_is_worded(tmp_path, monkeypatch):
    """The neighbour alone fails its own point, and its other station leaves a sum unknown."""
    own = [
        sector(station_id=f"A{n}", operator="Alpha", x_m=5000 * n, power_w=20, downtilt_deg=0)
        for n in (0, 1)
    ]
    other = [
        sector(station_id="B0", operator="Beta", power_w=900, downtilt_deg=0, frequency_mhz=900),
        sector(station_id="B1", operator="Beta", x_m=5000, power_w=None, frequency_mhz=900),
    ]
    near = point(5000, 40, point_id="Own")
    theirs = [point(0, 40, point_id="SecretOne"), point(5000, 45, point_id="AaSecretTwo")]
    files = [
        save_book(tmp_path / "alpha.xlsx", Stations=cells(*own), Points=cells(near)),
        save_book(tmp_path / "beta.xlsx", Stations=cells(*other), Points=cells(*theirs)),
    ]
    result = mainlobe.check(files, remedies=True)
    assert "SecretOne" in result.remedies.filter(station_id="A0", note_code="neighbours")["note"][0]
    unknown = only(result.stations.filter(station_id="A1"))
    assert (unknown["worst_point_id"], unknown["reason_points"]) == ("Own", "AaSecretTwo")
    monkeypatch.setitem(section("remedy"), "neighbours", "Another wording of {point}.")
    result.write(tmp_path / "out", [], split_by="operator")
    with zipfile.ZipFile(tmp_path / "out" / "by-operator" / "1-Alpha.xlsx") as book:
        text = book.read("xl/sharedStrings.xml").decode()
    assert "Own" in text and "Secret" not in text
