"""The HTML report, in a real browser."""

import pytest

from helpers import CHROMIUM, NASTY, needs_chromium


@needs_chromium
def test_the_pages_work_offline_in_a_browser(cli, tmp_path, nasty):
    from playwright.sync_api import sync_playwright

    cli("check", *nasty)
    cli("report", "--lang", "zh")
    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=CHROMIUM).new_page()
        noise, requests = [], []
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda each: noise.append(each))
        page.on("request", lambda request: requests.append(request.url))
        page.goto((tmp_path / "outputs/report/index.html").as_uri())
        assert page.inner_text("h1 + div p") == "本次共核查 1 个基站：1 个预测超限。"
        assert f"{NASTY[:32]}…" in page.locator(".map .labels text").all_text_contents()

        def apart():
            first, second = (dot.bounding_box() for dot in page.locator(".dots rect").all())
            return abs(first["y"] + first["height"] / 2 - second["y"] - second["height"] / 2)

        before = apart()
        page.click("[data-zoom=in]")
        page.wait_for_selector(".shapes[transform^='scale(2)']", state="attached")
        assert apart() == pytest.approx(2 * before, abs=1)
        assert page.locator(".searched tbody tr:visible").count() == 2
        page.fill("#search", "中山路")
        assert page.locator(".searched tbody tr:visible").count() == 1
        page.click(".searched a")
        assert page.inner_text("h1") == f"{NASTY} 预测超限"
        assert not [each for each in page.locator("th").all_inner_texts() if each[1:2] == "("]
        assert (page.locator("figure").count(), page.locator("img").count()) == (4, 0)
        # With no Chinese font, every character is the same empty box.
        shapes = page.evaluate(
            """[..."超标"].map(character => {
                const canvas = document.createElement("canvas"), pen = canvas.getContext("2d");
                pen.font = "30px " + getComputedStyle(document.body).fontFamily;
                pen.fillText(character, 0, 30);
                return canvas.toDataURL();
            })"""
        )
        assert shapes[0] != shapes[1]
        assert page.pdf().count(b"/Type /Page\n") in (1, 2)
    assert noise == []
    assert [url.startswith("file:") for url in requests] == [True, True]
