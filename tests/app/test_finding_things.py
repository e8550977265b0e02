"""The map, the links and the tables, in a real browser."""

import re
from urllib.parse import parse_qs, urlsplit

import docx
import pytest

from helpers import DISTRICT, NASTY, ROOT, on_axis, point, sector
from towns import block

# A and B share a mast. A gives 2.8 times its limit in the flats, and C is far from everything.
MAST = [
    sector(station_id="A", operator="Red", downtilt_deg=0),
    sector(station_id="B", operator="Blue", power_w=5, azimuth_deg=180),
    sector(station_id="C", operator="Red", x_m=400, name="Hill top"),
]
TOWN = {
    "s.csv": MAST,
    "b.csv": [block(-10, 30, 10, 50, 33, "Flats"), block(180, -90, 240, -40, 9, "Shop")],
}


def dot(tab, name):
    return tab.locator(f".dots [data-name^='{name}']")


def shown_on_map(tab):
    tab.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    seen = tab.locator(".map [data-name]:not([display=none])").all()
    return {own.get_attribute("data-name") for own in seen}


def test_the_map_offers_a_choice_filters_searches_and_keeps_its_view(tab, user):
    user.check(TOWN)
    tab.open("/map")
    dot(tab, "B").click(force=True)
    assert tab.locator(".choice a").all_inner_texts()[:2] == [
        "Station A · Red · FAIL",
        "Station B · Blue · PASS",
    ]
    assert "B (Blue)" in tab.follow(".choice a:has-text('Station B')")
    tab.go_back()
    assert "Point Shop" in tab.follow(".shapes [data-name=Shop]")

    tab.open("/map")
    tab.click(".controls .FAIL")
    assert shown_on_map(tab) == {"A", "Flats"}
    tab.click(".controls [value='']:is(button)")
    tab.select_option(".map select", "Blue")
    assert shown_on_map(tab) == {"B", "Flats", "Shop"}

    tab.focus(".map input")
    tab.keyboard.type("hill")
    tab.keyboard.press("Enter")
    assert shown_on_map(tab) >= {"C Hill top"}
    view = tab.get_attribute(".shapes", "transform")
    with tab.expect_navigation():
        tab.keyboard.press("Enter")
    assert "C (Red)" in tab.text()
    tab.go_back()
    tab.wait_for_selector(f".shapes[transform='{view}']", state="attached")
    assert view.startswith("scale(16)")
    tab.focus(".stage > svg")
    with tab.expect_navigation():
        tab.keyboard.press("Enter")  # This opens what lies in the middle of the map.
    assert "C (Red)" in tab.text()


def test_a_click_on_open_ground_gives_a_reply_for_that_place(tab, user, tmp_path):
    earth = {"x_m": ..., "y_m": ..., "longitude": 114}
    homes = [point(latitude=30.002, **earth), point(latitude=29.998, point_id="Q", **earth)]
    user.check({"s.csv": sector(latitude=30, downtilt_deg=0, **earth), "p.csv": homes})
    tab.open("/map")
    mast, north = (dot(tab, name).bounding_box() for name in "SP")
    middles = [[box["x"] + box["width"] / 2, box["y"] + box["height"] / 2] for box in (mast, north)]
    tab.mouse.click(*((first + second) / 2 for first, second in zip(*middles, strict=True)))
    tab.follow(".choice a")
    tab.fill("[name=floor]", "１０")
    shown = tab.follow("form button:text('Show the reply')")
    # Halfway is 111 m from the mast, and the tenth floor is in its beam.
    assert float(tab.input_value("[name=latitude]")) == pytest.approx(30.001, abs=2e-5)
    percent = int(re.search(r"up to (\d+)% of the single-project", shown)[1])
    assert percent == pytest.approx(100 * on_axis(40, 18, 111), abs=1.5)
    with tab.expect_download() as download:
        tab.click("text=Download the reply")
    download.value.save_as(tmp_path / "reply.docx")
    assert any(
        f"up to {percent}%" in own.text for own in docx.Document(tmp_path / "reply.docx").paragraphs
    )
    tab.fill("[name=latitude]", "north")
    assert "'north' is no coordinate" in tab.follow("form button:text('Show the reply')")
    assert tab.input_value("[name=floor]") == "１０"


def test_a_building_that_is_only_shaded_opens_by_a_click(tab, user):
    wide = [*MAST, sector(station_id="Far", x_m=6000)]
    user.check(
        {
            "s.csv": wide,
            "b.csv": [
                block(2700, -300, 3300, 300, 9, "Mall"),
                *TOWN["b.csv"],
                block(6000, 50, 6020, 70, 9),
            ],
        }
    )
    tab.open("/map")
    assert tab.locator(".shapes [data-name]").count() == 0
    tab.focus(".stage > svg")
    tab.keyboard.press("Enter")
    assert "Point Mall" in tab.follow(".choice a:text('Open the building')")


def test_readings_alone_have_a_map_a_public_page_and_the_highest_first(tab, user):
    levels = {"Low": 0.5, "High": 3, "Middle": 1}
    rows = [
        {"point_id": name, "latitude": 30 + n / 1000, "longitude": 114, "e_field_v_m": level}
        for n, (name, level) in enumerate(levels.items())
    ]
    user.check({"readings.csv": rows}, "cn-gb8702-monitoring")
    tab.open("/map")
    assert shown_on_map(tab) == set(levels)
    tab.open("/tables/points")
    assert tab.column(1) == ["High", "Middle", "Low"]
    tab.open("/downloads")
    with tab.expect_download() as download:
        tab.click("form[action^='/downloads/public'] button")
    assert "Measured within the limits" in download.value.path().read_text("utf-8")


def test_measured_points_go_by_their_deciding_ratio_and_a_click_puts_the_highest_first(tab, user):
    homes = [point(y=100 * n, point_id=f"P{n}") for n in (1, 2, 3)]
    # The calculation puts P1 first, but the reading at P3 is over a limit.
    read = {"point_id": "P3", "e_field_v_m": 20}
    user.check({"s.csv": sector(downtilt_deg=0), "p.csv": homes, "r.csv": read})
    tab.open("/tables/points")
    assert tab.column(1) == ["P3", "P1", "P2"]
    tab.follow("th a:has-text('Power density')")
    assert tab.column(1) == ["P1", "P2", "P3"]
    tab.follow("th[aria-sort=descending] a")
    assert tab.column(1) == ["P3", "P2", "P1"]


def test_typed_answers_survive_paging_and_are_saved_together(tab, user):
    blank = [sector(station_id=f"S{n:02}", x_m=2000 * n, power_w=None) for n in range(52)]
    user.check({"s.csv": blank, "p.csv": point()})
    tab.open("/questions")
    tab.locator(".questions input").first.fill("11")
    tab.follow("a[rel=next]")
    tab.locator(".questions input").last.fill("22")
    tab.follow("a[rel=prev]")
    assert tab.locator(".questions input").first.input_value() == "11"
    tab.follow("#answers button.primary")
    assert sorted(user.work.run.findings.antennas["power_w"].drop_nulls()) == [11, 22]
    assert "not saved yet" not in tab.open("/questions")


def test_an_address_names_its_thing_and_a_released_one_still_opens(tab, user):
    twins = [point(y=70, point_id=NASTY, name="North"), point(y=-70, point_id=NASTY, name="South")]
    user.check({"s.csv": [*MAST, MAST[2] | {"operator": "Blue", "x_m": 900}], "p.csv": twins})
    tab.open("/tables/stations")
    address = tab.locator(".rows tr:has-text('Hill top'):has-text('Red') a").first.get_attribute(
        "href"
    )
    assert {"id": ["C"], "operator": ["Red"]}.items() <= parse_qs(urlsplit(address).query).items()
    station_id, operator = user.work.run.findings.stations.row(2)[:2]
    assert f"{station_id} ({operator})" in tab.open("/stations/2")
    user.check({"first.csv": sector(station_id="0", operator="Red", x_m=-900)})
    tab.goto(tab.guard.origin + address)
    assert "C (Red)" in tab.text()
    assert "Which one" in tab.open("/station?id=C")
    assert "no station or point called D" in tab.open("/station?id=D")
    tab.open("/tables/points")
    assert "South" in tab.follow(".rows tr:has-text('South') a")
    assert "North" not in tab.text()
    for path in (
        "/points/1",
        "/stations/1/calculation",
        "/stations/1/trial",
        "/stations/1/remedies",
    ):
        assert user.send("GET", path).status_code == 200


# This returns the page's text outside its links, headings of the page itself, and drawings.
UNLINKED = """() => {
    const main = document.querySelector("main").cloneNode(true);
    main.querySelectorAll("a, h1, figure, code, select").forEach(each => each.replaceWith(" "));
    main.querySelectorAll("td, p, h2").forEach(each => each.append(" "));
    return main.textContent;
}"""
# This lists what is wider than its room. On a phone, a table of figures may scroll within its card.
OVERFLOW = """() => [...document.querySelectorAll(innerWidth > 999 ? "html, main *" : "html")]
    .filter(each => each.clientWidth && each.scrollWidth > each.clientWidth + 1)
    .filter(each => !each.parentElement || getComputedStyle(each).overflowX === "auto")
    .map(each => `${each.className} ${each.scrollWidth - each.clientWidth}`)"""


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_every_page_links_what_it_names_shows_no_code_and_fits_its_screen(tab, user, lang):
    user.work.lang = lang
    district = DISTRICT if lang == "en" else ROOT / "inputs" / "made-up-district-zh.xlsx"
    user.check({"district.xlsx": district})
    user.post("/stations/3/trial", **{"power_w-4": "60"})
    tab.open("/summary")
    paths = tab.eval_on_selector_all(".tabs a", "links => links.map(link => link.pathname)")
    paths += [f"/station{view}?id=R-101" for view in ("", "/calculation", "/remedies", "/zones")]
    paths += ["/station/trial?id=B-301&power_w-1=0.001", "/station/trial?id=B-301&power_w-1=0"]
    paths += ["/station?id=W-201", "/point?id=P01", "/point?id=P09", "/enquiry?id=P01"]
    for path in [*paths, "/status", "/", "/columns", "/rules", "/projects"]:
        tab.set_viewport_size({"width": 1024, "height": 768})
        shown = tab.open(path).replace(str(user.work.parent), "")
        assert tab.locator("main h1").count() == 1, path
        # The cells of a file are quoted as they were typed.
        unlinked = re.sub(r"= \S+", "", tab.evaluate(UNLINKED)) * (path != "/columns")
        assert re.findall(r"\b(?:[RBW]-\d{3}|P\d\d|Q[0-9A-F]{12})\b", unlinked, re.ASCII) == [], (
            path
        )
        assert re.findall(r"\de[-+]\d|--(?!plan )[a-z]+", shown) == [], path
        assert lang == "en" or re.findall(r"[a-z]+_[a-z]+", shown) == [], path
        assert tab.evaluate(OVERFLOW) == [], path
        tab.set_viewport_size({"width": 375, "height": 700})
        assert tab.evaluate(OVERFLOW) == [], path
