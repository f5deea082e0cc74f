from dataclasses import replace

from planner import Plan
from planner.editing.households import update_households
from planner.editing.wishes import with_wish
from solvers import Community, Home, Refugee, Wish, approves
from tests.planner.asking.towns import unasked
from tests.planner.casework import LANE, RIVALS


def test_a_plan_lives_from_wishes_to_moving_in(open_plan):
    page = open_plan(LANE)
    page.press("Give 4 households the usual wishes")
    page.search()
    assert "6 beds stay unused. 1 larger household waits" in page.panel
    page.search("Keep large homes for large households")
    assert page.tenants["4"] == "Dogwood"

    page.select("4")
    assert "✗ School within 800 m: it is 900 m" in page.panel
    page.unfold("Change the wishes")
    page.set("Add a wish", "Rent at most …")
    page.press("Add this wish")
    assert page.notice == "Type a number for the wish."
    page.set("Limit", 600)
    page.press("Add this wish")
    assert "✓ Rent at most 600: it is 504" in page.panel
    page.set("Add a wish", "Near this home …")
    page.set("Its address or name", "mill lane 2")
    page.press("Add this wish")
    assert "✗ Near 2 Mill Lane" in page.panel
    page.press("Remove", 3)
    page.set("Placement", "Moved in")

    name = page.tenants["1"]
    page.select("1")
    page.set("Placement", "Declined")
    assert "Press “Find housing” to make room" in page.panel
    page.search()
    assert page.tenants["3"] == name
    saved = {household["id"]: household for household in page.community_file()["refugees"]}
    assert saved[name]["declined"] == ["1"]
    assert (saved["Dogwood"]["stage"], saved["Dogwood"]["pinned"]) == ("moved in", "4")
    assert len(saved["Dogwood"]["wishes"]) == 3


def test_two_who_would_both_gain_can_swap(open_plan):
    page = open_plan(with_wish(RIVALS, ["Birch"], Wish(measure="walk to school", at_least=1000)))
    page.unfold("More questions")
    page.search("Who would swap?")
    assert "Ash and Birch would both gain." in page.panel
    page.press("Apply")
    assert page.tenants == {"1": "Ash", "3": "Birch"}


def test_a_drawn_map_meets_no_casework_until_it_is_asked_for(open_plan):
    bare = [replace(home, measures={}, note="") for home in LANE.community.homes]
    page = open_plan(
        replace(LANE, community=replace(LANE.community, homes=bare), housing={"Birch": "1"})
    )
    page.select("1")
    page.unfold("About the household")
    for words in ("ishes", "Offered", "Best homes", "Note", "Needs a home from"):
        assert words not in page.panel
    page.press("Show more about households")
    assert "Wishes for the home" in page.panel


def test_residents_whose_approvals_differ_are_not_said_to_have_none(open_plan):
    page = open_plan(update_households(unasked(), ["h1"], approves=approves("0")))
    page.select("1", "3")
    assert "Their approvals differ" in page.panel
    assert "No answer yet" not in page.panel


def test_a_taken_home_is_marked_and_its_household_is_named(open_plan):
    refugees = [Refugee("Wren"), Refugee("Finch")]
    community = Community([Home("1", x=0, y=0), Home("2", x=30, y=0)], refugees=refugees)
    page = open_plan(Plan(community, {"Wren": "1"}))
    page.send("pick", household="Finch")
    page.set("Lives in", "1 (taken by Wren)")
    assert "Wren loses 1, and waits again." in page.notice
