"""The whole path through the real app in a real browser, in both languages."""

import re
import subprocess
import sys
import zipfile
from contextlib import contextmanager

import openpyxl
import psutil
import pytest

from helpers import NASTY, frame, point, sector
from mainlobe.support.messages import language, say
from year import OVER_W, home, station

NAME = "{{7*7}} =1+1 <svg onload=alert(2)>"


@contextmanager
def serving(folder, lang):
    command = [sys.executable, "-m", "mainlobe", "app", "--no-browser", "--lang", lang]
    with subprocess.Popen(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8"
    ) as app:
        try:
            yield app, next(line.strip() for line in app.stdout if line.startswith("http"))
        finally:
            app.terminate()
        assert app.stderr.read() == ""


@pytest.fixture
def served(tmp_path, lang):
    with serving(tmp_path, lang) as own:
        yield own


def press(page, selector, key="Enter"):
    """Reach a control with the Tab key alone, and press a key on it."""
    target = page.wait_for_selector(selector)
    page.wait_for_load_state()
    for _ in range(60):
        if target.evaluate("element => element === document.activeElement"):
            return page.keyboard.press(key)
        page.keyboard.press("Tab")
    pytest.fail(f"{selector} cannot be reached by keyboard")


def drop(page, name, rows):
    page.wait_for_load_state()  # The script that takes a drop is loaded after the page is shown.
    page.evaluate(
        """([name, text]) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([text], name));
            dispatchEvent(new DragEvent("drop", {dataTransfer}));
        }""",
        [name, frame(rows).write_csv()],
    )


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_from_files_to_documents_by_keyboard_with_hostile_names(served, page, tmp_path, lang):
    app, address = served
    listening = [each for each in psutil.Process(app.pid).net_connections() if not each.raddr]
    assert [each.laddr.ip for each in listening] == ["127.0.0.1"]
    noise, requests = [], []
    for event in ("console", "pageerror", "dialog"):
        page.on(event, lambda each: noise.append(each))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)

    row = sector(station_id=NASTY, operator=NAME, name=NAME, power_w=..., downtilt_deg=0)
    drop(page, "<img src=x onerror=alert(3)>.csv", row | {"XQ": 46, "gain_dbi": None})
    page.wait_for_selector("select[name=role]")
    (folder := tmp_path / "保护目标").mkdir()
    frame(point(y=25, point_id=NASTY, name=NAME)).write_csv(folder / "homes.csv")
    page.set_input_files("#folder", folder)
    page.wait_for_selector("select[name=role] >> nth=1")

    press(page, "a.primary")
    page.locator("tr", has_text="XQ").locator("select").select_option("power_dbm")
    press(page, ".scrolled:has(.columns) + div button")
    page.wait_for_selector("a[href^='/profiles']")
    press(page, "a.primary")
    page.select_option("[name=rules]", "cn-gb8702-per-operator")
    press(page, "button.primary")
    page.wait_for_selector(".counts .INCOMPLETE")

    press(page, ".tabs a[href^='/questions']")
    page.fill(".questions input", "18")
    page.keyboard.press("Enter")
    press(page, ".counts .FAIL")
    press(page, ".rows a[href^='/station?']")
    page.wait_for_selector(".pills")
    with language(lang):
        assert NASTY in page.inner_text("h1")
        assert page.inner_text("h1 .verdict") == say("verdict.PREDICTED")
        assert NAME in page.inner_text("h1")
    # 46 dBm at 18 dBi gives 0.32 W/m2 at 25 m, which is 4 times the limit.
    assert re.search(r"\b4 times| 400%", page.inner_text("main"))

    press(page, ".pills a[href*=trial]")
    page.fill("[name=power_w-1]", "5")
    page.keyboard.press("Enter")
    page.wait_for_selector("[role=status] .PASS")
    press(page, "button[name=lines]")
    page.wait_for_selector(".counts .PASS")
    assert "--plan" in page.inner_text("#command")

    press(page, ".tabs a[href^='/map']")
    press(page, ".map .stage > svg", "+")
    page.wait_for_selector(".shapes[transform^='scale(2)']", state="attached")
    assert page.locator(".labels text").first.text_content().startswith(NASTY[:20])
    assert page.locator("img").count() == 0

    press(page, ".tabs a[href^='/downloads']")
    for kind in ("workbook", "documents"):
        with page.expect_download() as download:
            press(page, f"form[action^='/downloads/{kind}'] button")
        download.value.save_as(tmp_path / download.value.suggested_filename)
    assert openpyxl.load_workbook(tmp_path / "results.xlsx").worksheets[1]["A2"].value == NASTY
    assert len(zipfile.ZipFile(tmp_path / "documents.zip").namelist()) == 3
    assert noise == []
    assert {url.split("/")[2] for url in requests} == {address.split("/")[2]}


def test_after_a_kill_and_a_restart_the_project_is_as_it_was_left(page, tmp_path):
    def add(name, *rows):
        drop(page, name, list(rows))
        page.wait_for_selector(f".files td:has-text('{name}')")

    with serving(tmp_path, "en") as (app, address):
        page.goto(address)
        page.fill("input[name=name]", "2026")
        page.keyboard.press("Enter")
        page.wait_for_selector("h1:has-text('Add your files')")
        add("homes.csv", home(1), home(2))
        add("january.csv", station(1, OVER_W), station(2, OVER_W))
        page.click("nav a[href^='/rules']")
        page.select_option("[name=rules]", "cn-gb8702-per-operator")
        page.click("button.primary")
        page.wait_for_selector(".counts .FAIL")
        page.click("nav a[href^='/?']")
        add("march.csv", station(1, OVER_W, downtilt_deg=None))
        page.locator("tr", has_text="march.csv").locator("[name=replaces]").fill("january.csv")
        page.keyboard.press("Enter")
        page.wait_for_selector("tr.replaced")
        with page.expect_event("dialog") as asked:  # Nobody agrees, so nothing is removed.
            page.once("dialog", lambda dialog: dialog.dismiss())
            page.locator("[name=remove]").first.click()
        assert "homes.csv" in asked.value.message
        page.click("form[action^='/run'] button")
        page.click(".tabs a[href^='/questions']")
        page.fill(".questions input", "0")
        page.keyboard.press("Enter")
        page.wait_for_selector(".counts .PASS")
        summary = page.inner_text("main")
        app.kill()
    with serving(tmp_path, "en") as (app, address):
        page.goto(address)
        assert page.inner_text(".projects tbody").split()[:2] == ["2026", "3"]
        press(page, ".projects button")
        page.wait_for_selector(".counts .PASS")
        assert page.inner_text("main") == summary
        page.click(".tabs a[href^='/questions']")
        assert page.input_value(".questions input") == "0"
        page.click("nav a[href^='/status']")
        page.wait_for_selector("h2:has-text('Closed failures: 2')")
        assert "cn-gb8702-per-operator" in page.inner_text("main")
