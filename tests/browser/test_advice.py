import re

import pytest
from playwright.sync_api import expect


@pytest.fixture
def solved(open_sample):
    planner = open_sample("thornwick")
    planner.search()
    return planner


def ask(planner, question):
    planner.press_text("More questions")
    planner.search(question)


def test_why_not_rings_a_few_households_and_zooms_to_them(solved):
    solved.press("Zoom out")
    camera = solved.map.camera
    solved.search("Why not?")
    ringed = solved.map.read("view => view.data.highlight")
    assert 2 <= len(ringed) <= 5
    for home in ringed:
        expect(solved.panel).to_contain_text(solved.map.homes[home]["who"])
    assert solved.map.camera != camera


def test_a_remedy_is_previewed_applied_and_undone(solved):
    solved.search("What would help?")
    expect(solved.panel).to_contain_text(re.compile(r"Applying it moves 1 household:.*Wren.*→"))
    solved.press("Preview")
    expect(solved.map.root).to_contain_text("Preview: remedy 1")
    assert not solved.map.ids(mood="unhappy")
    solved.press("Close")
    assert len(solved.map.ids(mood="unhappy")) == 2
    solved.search("What would help?")
    solved.press("Apply")
    expect(solved.totals).to_have_text("8 of 8 households housed ✓ Nobody is unhappy")
    solved.press("Undo")
    expect(solved.totals).to_contain_text("2 unhappy")


def test_a_point_of_the_curve_shows_its_housing(solved):
    ask(solved, "How many fit?")
    point = solved.panel.locator(".scatterlayer .point").nth(3)
    point.hover(force=True)
    expect(solved.panel.locator(".hovertext")).to_be_visible()
    point.click(force=True)
    expect(solved.totals).to_have_text(
        "3 of 8 households housed 5 waiting; nobody is unhappy so far"
    )
    assert len(solved.map.ids(kind="newcomer")) == 3


def test_a_picked_household_shows_where_it_could_go(open_sample):
    planner = open_sample("example-3.2")
    planner.map.root.locator(".chip").click()
    planner.settle()
    hints = planner.map.read("view => view.data.hints")
    assert {home: hint["upsets"] for home, hint in hints.items()} == {"3": 1, "4": 0}
    expect(planner.totals).to_have_text("0 of 1 household housed Nobody is placed yet")
    planner.page.mouse.move(*planner.map.point("3"))
    expect(planner.map.root.get_by_role("tooltip")).to_contain_text("h2")
    planner.map.click("3")
    expect(planner.totals).to_have_text("1 of 1 household housed ✗ 1 unhappy")

    planner.press("Close")
    planner.search("Why not?")
    expect(planner.panel).to_contain_text("Nobody has to be unhappy")
    expect(planner.control("h2")).to_be_visible()
    expect(planner.panel).not_to_contain_text("everybody is content")


def test_other_good_plans_use_other_homes(open_sample):
    planner = open_sample("larkfield")
    ask(planner, "Other good plans")
    first = planner.map.ids(kind="newcomer")
    planner.press("Next")
    second = planner.map.ids(kind="newcomer")
    assert first != second
    planner.press("Apply")
    assert planner.reload().map.ids(kind="newcomer") == second
    expect(planner.totals).to_contain_text("Nobody is unhappy")


def test_planning_again_houses_an_arrival_and_moves_nobody(open_sample):
    planner = open_sample()
    planner.start("Street")
    planner.add_households(1)
    home = planner.map.ids(kind="empty")[-1]
    planner.map.carry("Household 1", home)
    planner.press("Close")
    planner.add_households(1)
    ask(planner, "Plan again, move few")
    expect(planner.panel).to_contain_text("Household 2: waiting →")
    planner.press("Apply")
    assert planner.map.ids(household="Household 1") == [home]


def test_how_far_off_keeps_the_number_of_unhappy(solved):
    ask(solved, "How far off?")
    expect(solved.panel).to_contain_text("off by")
    expect(solved.totals).to_contain_text("2 unhappy")
