from playwright.sync_api import expect

from solvers import METHODS
from tests.browser.driver import PHONE


def lane(planner, method):
    header = planner.page.get_by_role("rowheader", name=method, exact=True)
    return planner.page.locator(".lanes tr").filter(has=header)


def at_the_race(planner):
    planner.press("Classroom")
    planner.press("The race")
    return planner


def run(planner):
    planner.press("Start the race")
    expect(planner.page.locator(".lanes .bar").first).to_be_visible(timeout=90_000)
    planner.settle()


def test_the_race_tells_the_methods_apart_and_claims_only_what_the_code_has(open_sample):
    planner = open_sample()
    page, before = planner.page, planner.map.homes
    at_the_race(planner)
    expect(lane(planner, "degree-two")).to_contain_text(METHODS["degree-two"].summary)
    run(planner)
    expect(page.locator(".lanes .bar")).to_have_count(10)
    expect(lane(planner, "degree-two")).to_contain_text("No, proven")
    expect(lane(planner, "brute-force")).to_contain_text("Out of time")

    planner.press_text("What the paper proves, and what this code guarantees")
    unbounded = page.get_by_role("row").filter(has_text="No bound").locator("td:first-child")
    expect(unbounded).to_have_text(
        ["interval-ilp", "interval-guessing", "count-guessing", "vertex-cover"]
    )
    planner.press_text("How the work grows, on communities made hard for each method")
    expect(page.locator(".scatterlayer .trace")).to_have_count(7)
    planner.press_text("How hard the problem is")
    expect(page.locator("mark")).to_have_count(6)

    planner.choose("Race on", "A village square")
    expect(page.locator(".lanes .bar")).to_have_count(0)  # those were another community's
    planner.press("Back to the map")
    assert planner.map.homes == before
    expect(planner.control("Undo")).to_be_disabled()


def test_the_open_community_races_on_a_phone(open_sample):
    planner = at_the_race(open_sample("example-4.2", viewport=PHONE))
    planner.choose("Race on", "The community on the map")
    run(planner)
    expect(lane(planner, "home-types")).to_contain_text("Yes")
    expect(lane(planner, "degree-two")).to_have_count(0)
    planner.press_text("How hard the problem is")
    expect(planner.page.locator("mark").first).to_be_visible()
    edges = planner.page.locator("table.say:visible").evaluate_all(
        "tables => tables.map(table => table.getBoundingClientRect().right)"
    )
    assert max(edges) <= PHONE["width"]
