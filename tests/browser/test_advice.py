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
    hints = planner.map.read("view => Object.fromEntries(view.hints)")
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
