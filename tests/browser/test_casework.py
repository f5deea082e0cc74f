from dataclasses import replace

from playwright.sync_api import expect

from tests.planner.casework import LANE, RIVALS


def tenants(planner):
    homes = planner.map.homes
    return {name: homes[name]["household"] for name in "134" if homes[name]["household"]}


def test_the_trade_off_and_the_best_homes_move_households(open_plan):
    planner = open_plan(RIVALS)
    planner.search()
    expect(planner.panel).to_contain_text("50% of the wishes are met")
    planner.press_text("More questions")
    planner.search("Wishes or neighbors?")
    planner.choose("Click a point, or choose a plan", "1 unhappy, 100% of the wishes met")
    planner.press("Apply")
    assert tenants(planner) == {"1": "Ash", "3": "Birch"}

    planner.map.click("1")
    planner.press_text("Best homes for this household")
    planner.press("Move to 4 Mill Lane")
    assert tenants(planner) == {"4": "Ash", "3": "Birch"}


def test_a_note_is_kept_and_is_not_presented(open_plan):
    planner = open_plan(replace(LANE, housing={"Ash": "1"}))
    planner.map.click("1")
    planner.press_text("About the household")
    planner.type("Note on the household", "<b>Call</b> first")
    expect(planner.panel.locator(".say.note").last).to_have_text("<b>Call</b> first")
    planner.press("Present")
    assert "first" not in planner.page.locator("body").inner_text()
    assert "bakery" not in planner.page.content()
