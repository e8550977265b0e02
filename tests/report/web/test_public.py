"""The page that a bureau publishes."""

import html
import re

import pytest

from helpers import CHROMIUM, NASTY, needs_chromium, point, save_csv, sector
from mainlobe.support.messages import language, say

# Each figure of an antenna is one that nothing else on a page would have.
SECRETS = {
    "frequency_mhz": 2617, "power_w": 43.21, "gain_dbi": 17.83, "azimuth_deg": 3.579,
    "downtilt_deg": 1.357, "height_m": 30.147, "antenna_id": "SecretPanel", "technology": "LTE",
}  # fmt: skip


@pytest.fixture
def published(cli, tmp_path, request):
    stations = [
        sector(station_id=NASTY, operator="Red", **SECRETS),
        sector(station_id="Open", operator="Blue", x_m=900, power_w=None),
        sector(station_id="Heard", operator="Blue", x_m=2000, power_w=5),
        sector(station_id=None, operator="Blue", x_m=4000),
        sector(station_id="SecretPlan", operator="Red", x_m=3000, status="planned"),
    ]
    save_csv(tmp_path / "secret-filing.csv", stations)
    save_csv(tmp_path / "secret-homes.csv", [point(y=30), point(900, 30, point_id=None)])
    reading = point(2000, 30, point_id="R", station_id="Heard", e_field_v_m=20, date="2026-05-01")
    save_csv(tmp_path / "secret-readings.csv", reading | {"instrument": "SecretMeter"})
    (tmp_path / "secret-damaged.xlsx").write_bytes(b"")
    (folder := tmp_path / "secret-folder").mkdir()
    for path in tmp_path.glob("secret-*.*"):
        path.rename(folder / path.name)
    (tmp_path / "secret-rules.yaml").write_text("id: secret-rules\nextends: cn-gb8702")
    cli("check", folder, "--rules", "secret-rules.yaml", "--format", "csv", "--lang", request.param)
    assert cli("report", "--public").exit_code == 0
    (path,) = (tmp_path / "outputs" / "public").glob("[!.]*")
    with language(request.param):
        yield path


@pytest.mark.parametrize("published", ["en", "zh"], indirect=True)
def test_it_holds_the_verdicts_and_readings_and_nothing_of_the_bureaus_own(published, tmp_path):
    page = html.unescape(published.read_text("utf-8"))
    inside = re.sub(r"(?s)<(style|script)>.*?</\1>(?=</(head|body)>)", "", page)
    questions = (tmp_path / "outputs" / "questions.csv").read_text("utf-8-sig")
    hidden = [*re.findall(r"\bQ[0-9A-F]{12}\b", questions), *map(str, SECRETS.values()), "2,617"]
    hidden += [say("sheet.inspect"), say("sheet.questions"), ".csv", ".xlsx", tmp_path.name]
    assert len(hidden) > 14
    assert [word for word in [*hidden, "secret", "Secret"] if word in page] == []
    assert not re.search(r"dBi|MHz|EIRP|FAIL<|PASS<|超标|达标|违法(?!的认定)", inside)
    states = dict(
        re.findall(r"<tr><td>(Heard|Open|P)</td>(?:<td>[^<]*</td>)*?<td>([^<]*)</td></tr>", inside)
    )
    assert states == {
        "P": say("public-state.FAIL-calculation"),
        "Heard": say("public-state.FAIL-reading"),
        "Open": say("public-state.INCOMPLETE"),
    }
    # 20 V/m is 106 microwatts for each square centimetre.
    assert "<td>2026-05-01</td><td>106 µW/cm²</td>" in inside and say("public.gaps") in inside


@needs_chromium
@pytest.mark.parametrize("published", ["en"], indirect=True)
def test_its_map_tells_a_prediction_from_a_finding(published):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=CHROMIUM).new_page()
        page.goto(published.as_uri())
        page.click("button:text('Measured above a limit')")
        page.wait_for_selector(".dots [data-name=P]", state="hidden")
        page.locator(".dots [data-name=Heard]").click(force=True)
        assert "Station Heard · Blue · Measured above a limit" in page.inner_text(".choice")
        assert page.locator("img, a").count() == 0
