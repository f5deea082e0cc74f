import io
import re
from itertools import combinations

import pytest
from pypdf import PdfReader

from planner.files.exports import EXPORTS
from tests.planner.files.exports.streets import MARKUP, street, valley


def test_the_report_works_offline_runs_no_markup_and_prints(browser, tmp_path):
    path = tmp_path / "report.html"
    path.write_bytes(EXPORTS["report"].write(street(MARKUP), None))
    requests, errors = [], []
    page = browser.new_page()
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda message: errors.append(message.text))
    page.goto(path.as_uri())
    page.fill("#search", "unhappy")
    page.press("#search", "Enter")
    page.locator("#map").hover()
    tooltip = page.locator(".vis-tooltip")
    tooltip.wait_for()
    assert f"{MARKUP}\n✗ Unhappy. Has 1 new neighbor" in tooltip.inner_text()
    assert page.inner_text("h1") == MARKUP
    assert f"Map data: Survey by {MARKUP}" in page.inner_text("#explorer")
    assert page.evaluate("window.ran") is None
    page.emulate_media(media="print")
    assert (page.is_visible(".printed-map"), page.is_visible("#map")) == (True, False)
    page.close()
    assert (requests, errors) == ([path.as_uri()], [])


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_without_a_script_every_number_is_printed_legibly(browser, paper):
    names = ["Wolfeschlegelsteinhausen" * 9, "عائلة عبد الرحمن بن محمد الحداد (2)"]
    context = browser.new_context(java_script_enabled=False, viewport={"width": 673, "height": 900})
    page = context.new_page()  # as wide as the print on A4
    page.set_content(EXPORTS["report"].write(valley(30, flats=2, names=names), None).decode())
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") == 673
    for figure in page.locator(".printed-map").all():
        boxes = figure.locator(".number text").evaluate_all(
            "texts => texts.map(text => text.getBoundingClientRect().toJSON())"
        )
        assert min(box["height"] for box in boxes) >= 11  # pixels: type of 8 points
        for a, b in combinations(boxes, 2):
            apart = a["right"] <= b["left"] or b["right"] <= a["left"]
            assert apart or a["bottom"] <= b["top"] or b["bottom"] <= a["top"]
    first, *others = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
    context.close()
    text = first.extract_text()
    assert text.index("As of") < text.index("30 of 30 households housed") < text.index("A survey")
    on_the_map = text.partition("north is up")[2]
    assert {str(number) for number in range(1, 31)} <= set(re.findall(r"\d+", on_the_map))
    assert len(others) <= 4
