from dataclasses import replace

from playwright.sync_api import expect

from planner.editing.wishes import with_wish
from solvers import Wish
from tests.planner.casework import LANE, RIVALS


def tenants(planner):
    homes = planner.map.homes
    return {name: homes[name]["household"] for name in "134" if homes[name]["household"]}


def test_a_plan_lives_from_wishes_to_moving_in(open_plan):
    planner = open_plan(LANE)
    planner.press("Give 4 households the usual wishes")
    planner.search()
    expect(planner.panel).to_contain_text("6 beds stay unused. 1 larger household waits")
    planner.search("Keep large homes for large households")
    assert tenants(planner)["4"] == "Dogwood"

    planner.map.click("4")
    expect(planner.panel).to_contain_text("✗ School within 800 m: it is 900 m")
    planner.press_text("Change the wishes")
    planner.choose("Add a wish", "Rent at most …")
    planner.press("Add this wish")
    expect(planner.page.get_by_text("Type a number for the wish.")).to_be_visible()
    planner.type("Limit", 600)
    planner.press("Add this wish")
    expect(planner.panel).to_contain_text("✓ Rent at most 600: it is 504")
    planner.choose("Add a wish", "Near this home …")
    planner.type("Its address or name", "mill lane 2")
    planner.press("Add this wish")
    expect(planner.panel).to_contain_text("✗ Near 2 Mill Lane")
    planner.press("Remove", 3)
    planner.press_text("Change the wishes")
    planner.press("Moved in")

    name = tenants(planner)["1"]
    planner.map.click("1")
    planner.press("Declined")
    expect(planner.panel).to_contain_text("Press “Find housing” to make room")
    planner.search()
    assert tenants(planner)["3"] == name
    saved = {household["id"]: household for household in planner.community_file()["refugees"]}
    assert saved[name]["declined"] == ["1"]
    assert (saved["Dogwood"]["stage"], saved["Dogwood"]["pinned"]) == ("moved in", "4")
    assert len(saved["Dogwood"]["wishes"]) == 3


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


def test_two_who_would_both_gain_can_swap(open_plan):
    plan = with_wish(RIVALS, ["Birch"], Wish(measure="walk to school", at_least=1000))
    planner = open_plan(plan)
    planner.press_text("More questions")
    planner.search("Who would swap?")
    expect(planner.panel).to_contain_text("Ash and Birch would both gain.")
    planner.press("Apply")
    assert tenants(planner) == {"1": "Ash", "3": "Birch"}


def test_a_note_is_kept_and_is_not_presented(open_plan):
    planner = open_plan(replace(LANE, housing={"Ash": "1"}))
    planner.map.click("1")
    planner.press_text("About the household")
    planner.type("Note on the household", "<b>Call</b> first")
    expect(planner.panel.locator(".say.note").last).to_have_text("<b>Call</b> first")
    planner.press("Present")
    assert "first" not in planner.page.locator("body").inner_text()
    assert "bakery" not in planner.page.content()


def test_a_drawn_map_meets_no_casework_until_it_is_asked_for(open_plan):
    bare = [replace(home, measures={}, note="") for home in LANE.community.homes]
    planner = open_plan(
        replace(LANE, community=replace(LANE.community, homes=bare), housing={"Birch": "1"})
    )
    planner.map.click("1")
    planner.press_text("About the household")
    for words in ("ishes", "Offered", "Best homes", "Note", "Needs a home from"):
        expect(planner.panel).not_to_contain_text(words)
    planner.press("Show more about households")
    expect(planner.panel).to_contain_text("Wishes for the home")
