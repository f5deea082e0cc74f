from planner.files.exports import EXPORTS
from tests.planner.files.exports.streets import MARKUP, street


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
    assert f"Map data: Survey by {MARKUP}" in page.inner_text("figure")
    assert page.evaluate("window.ran") is None
    page.emulate_media(media="print")
    assert (page.is_visible("#picture"), page.is_visible("#map")) == (True, False)
    page.close()
    assert (requests, errors) == ([path.as_uri()], [])
