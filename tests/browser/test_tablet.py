"""Planning and presenting by touch."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import TABLET, Map
from tests.browser.invented_files import household_list, town_map


@pytest.fixture
def planner(open_sample):
    return open_sample(viewport=TABLET, has_touch=True)


def test_a_plan_is_mended_pinned_and_reported(planner, tmp_path):
    town = planner.map
    planner.upload(town_map(tmp_path))
    planner.offer_files(household_list(tmp_path))
    planner.press("Add to the open community")
    for home in ("1", "12"):
        town.click(home)
        planner.press("Empty")
    for home in ("2", "11"):
        town.click(home)
        planner.type("To", 0)
    planner.search()
    assert town.ids(mood="unhappy") == ["2", "11"]

    planner.search("Why not?")
    expect(planner.panel).to_contain_text("comfortable with 0")
    planner.search("What would help?")
    planner.press("Apply")
    expect(planner.totals).to_have_text("2 of 2 households housed Not everybody has answered")
    assert not town.ids(mood="unhappy")
    expect(planner.notice).to_have_text("Applied. Undo takes it back.")

    town.click("6")
    planner.press("Empty")
    assert not planner.notice.text_content()
    family = town.homes["1"]["who"]
    town.drag("1", "6")
    planner.press_text("Pin to this home")
    assert town.ids(who=family, pinned=True) == ["6"]

    (tmp_path / "report.html").write_bytes(planner.download("Report with the map (HTML)"))
    report = planner.page.context.new_page()
    report.set_content((tmp_path / "report.html").read_text(encoding="utf-8"))
    expect(report.get_by_role("row").filter(has_text=family).first).to_contain_text("Mill Lane")
    assert report.pdf().startswith(b"%PDF")


def test_two_sets_of_approvals_are_compared(planner):
    street = planner.map
    planner.start("Blank map")
    for number in range(12):
        if number == 8:
            planner.press("an empty home")
        street.click(
            (
                90 + number % 4 * 130 + number // 8 * 60,
                220 + number // 4 % 2 * 200 + number // 8 * 100,
            )
        )
    assert len(street.ids(kind="resident")) == 8
    planner.add_households(3)

    for name, most in (("Wary", 0), ("Welcoming", 2)):
        planner.press("Box")
        street.drag((20, 100), (640, 480))
        planner.type("To", most)
        planner.search()
        planner.save_scenario(name, f"Up to {most} next door")

    planner.press("Present")
    planner.press("Compare")
    assert Map(planner, "left").ids(mood="unhappy")
    assert not Map(planner, "right").ids(mood="unhappy")
    expect(planner.page.get_by_text("8 residents with another approval.")).to_be_visible()
    expect(planner.page.locator(".barlayer .point")).to_have_count(4)
    planner.press("Restore")
    expect(planner.totals).to_contain_text("✗")
    expect(planner.notice).to_contain_text("Restored “Wary”")
    assert street.is_centered
