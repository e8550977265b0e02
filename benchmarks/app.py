"""Time each kind of click in the app with the city loaded, in Chromium, until the page is drawn."""

import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from city import write_city
from timing import seconds

ROUNDS = 5
DRAWN = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


def load(page, address, city):
    page.goto(address)
    page.set_input_files("#files", city)
    page.wait_for_selector("select[name=role]")
    page.click("header a[href^='/rules']")
    page.select_option("[name=rules]", "cn-gb8702")
    page.click("button.primary")
    page.wait_for_selector(".counts")


def one_round(page, number):
    """Click through the results. Each round opens another station and another point."""
    times = {}

    def click(name, selector, opens_page=True):
        def action():
            if opens_page:
                with page.expect_navigation():
                    page.click(selector)
                page.wait_for_selector("main:not(:has([data-state]))")
            else:
                page.click(selector)
            page.evaluate(DRAWN)

        times[name] = seconds(action)

    click("Summary", ".tabs a[href^='/summary']")
    click("Map", ".tabs a[href^='/map']")
    click("Zoom", "[data-zoom=in]", opens_page=False)
    click("Enquiry", ".tabs a[href^='/enquiry']")
    page.fill("[name=id]", f"P{number + 1}45")
    click("Answer a resident", ".enquiry form button")
    assert page.locator(".reply").count(), "the enquiry was refused"
    click("Points", ".tabs a[href^='/tables/points']")
    click("Next page", "a[rel=next]")
    click("Sort", "th:last-child a")
    page.fill("[name=words]", f"P{number + 1}23")
    click("Search", ".filters button")
    click("Open a point", ".rows a[href^='/point?'] >> nth=0")
    click("Stations", ".tabs a[href^='/tables/stations']")
    click("Open a station", f".rows a[href^='/station?'] >> nth={number}")
    click("Its calculation", ".pills a[href*=calculation]")
    click("Its remedies", ".pills a[href*=remedies]")
    click("Its settings", ".pills a[href*=trial]")
    page.fill("[name=downtilt_deg-3]", "12")
    click("Try a tilt", "button[name=try]")
    page.fill("[name=power_w-3]", "400")
    click("Try more power", "button[name=try]")
    assert page.locator("button[name=lines]").count(), "the trial was refused"
    return times


with tempfile.TemporaryDirectory() as scratch, sync_playwright() as driver:
    write_city(city := Path(scratch, "city.xlsx"))
    command = [sys.executable, "-m", "mainlobe", "app", "--no-browser", "--folder", scratch]
    with subprocess.Popen([*command, "--lang", "en"], stdout=subprocess.PIPE, text=True) as app:
        try:
            address = next(line.strip() for line in app.stdout if line.startswith("http"))
            browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.set_default_timeout(120_000)
            print(f"Upload, check and load: {seconds(lambda: load(page, address, city)):.1f} s")
            rounds = [one_round(page, number) for number in range(ROUNDS)]
        finally:
            app.terminate()
    (project,) = (path.parent for path in Path(scratch).glob("*/mainlobe.yaml"))
    for number, times in enumerate(rounds):
        asked = [*command[:3], "enquiry", f"P{number + 1}67", "--run", project]
        run = partial(subprocess.run, asked, cwd=scratch, check=True, capture_output=True)
        times["mainlobe enquiry"] = seconds(run)
    print(f"{'Click':18}{'Median (s)':>12}{'Slowest (s)':>13}")
    for name in rounds[0]:
        own = [each[name] for each in rounds]
        print(f"{name:18}{median(own):12.2f}{max(own):13.2f}")
