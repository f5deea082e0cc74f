"""The classroom's experiment, and the lesson in which households move."""

import csv

import psutil
import pytest
from playwright.sync_api import expect

from planner.teaching.moves import moving_town
from tests.browser.driver import PHONE, Map

CLASSROOM = "millbrook&view=classroom"


@pytest.mark.parametrize(
    "device", [{}, {"viewport": PHONE, "has_touch": True}], ids=["laptop", "phone"]
)
def test_an_experiment_fills_in_stops_and_opens_its_towns(open_sample, server, device):
    planner = open_sample(CLASSROOM, **device)
    page, town = planner.page, Map(planner, "experiment")
    points = page.locator(".scatterlayer .trace").first.locator(".point")

    def open_point(number):
        points.nth(number).scroll_into_view_if_needed()
        if device:
            points.nth(number).tap(force=True)
        else:
            points.nth(number).hover(force=True)
            expect(page.locator(".hovertext")).to_contain_text("undecided")
            points.nth(number).click(force=True)
        expect(planner.totals).to_contain_text(f"{4 + 4 * number} households housed")
        planner.settle()

    planner.press("Experiment")
    planner.press("Run the experiment")
    expect(points).to_have_count(12, timeout=60_000)
    planner.press("Stop")
    expect(planner.panel).to_contain_text("Stopped early")
    assert psutil.Process(server.process.pid).children() == []

    planner.reload()
    rows = list(csv.DictReader(planner.fetch("The table (CSV)").splitlines()))
    expect(planner.panel).to_contain_text(f"{len(rows)} of 360 towns")
    assert (rows[0]["status"], rows[11]["status"]) == ("found", "impossible")
    assert "random_regular_graph" in planner.fetch("Python that repeats it")

    open_point(1)
    expect(planner.panel).to_contain_text("In this town everybody can be pleased")
    assert (len(town.ids(kind="newcomer")), town.ids(mood="unhappy")) == (8, [])
    open_point(11)
    expect(planner.panel).to_contain_text("somebody must be unhappy")
    assert town.ids(mood="unhappy")
    planner.press("Back to the chart")
    planner.choose("Click a point to see a town, or choose one", "20")
    expect(planner.totals).to_contain_text("20 of 20")
    planner.press("Back to the chart")
    planner.choose("Shape of the towns", "Street")
    expect(page.locator(".scatterlayer .point")).to_have_count(0)  # those were other towns'


def test_an_experiment_goes_on_while_one_is_away(open_sample):
    planner = open_sample(CLASSROOM)
    planner.press("Experiment")
    planner.choose("Shape of the towns", "Grid")
    planner.choose("What to vary", "How tolerant the residents are")
    planner.press("Run the experiment")
    for label in ("Back to the map", "Classroom"):
        planner.press(label)
    expect(planner.panel).to_contain_text("330 of 330 towns", timeout=90_000)
    expect(planner.control("The table (CSV)")).to_be_in_viewport(ratio=1)
    planner.choose("Click a point to see a town, or choose one", "30%")
    town = Map(planner, "experiment")
    empty = town.ids(kind="empty")
    planner.press("Another town")
    assert town.ids(kind="empty") != empty


def test_households_move_one_at_a_time(open_sample):
    planner, moves = open_sample(CLASSROOM), moving_town(40, 0)
    town = Map(planner, "moves")

    def shows(plan):
        living = {home["household"]: key for key, home in town.homes.items() if home["household"]}
        assert living == plan.housing
        assert len(town.ids(mood="unhappy")) == len(plan.verdict.unhappy)

    planner.press("11 Let them move")
    shows(moves.plans[0])
    planner.press("One move")
    shows(moves.plans[1])
    planner.press("Play")
    planner.press("Pause")
    paused = town.homes
    planner.reload()
    assert town.homes == paused
    planner.press("Play")
    expect(planner.panel).to_contain_text("No household would gain", timeout=90_000)
    planner.settle()
    shows(moves.plans[-1])
    expect(planner.panel).to_contain_text(f"{moves.mixed[-1]:.0%} are mixed")
    expect(planner.control("Next")).to_be_in_viewport(ratio=1)
    planner.press("Try again")
    shows(moves.plans[0])
    planner.press("Play")
    planner.press("Another town")
    planner.page.get_by_role("slider").focus()
    planner.keys("ArrowRight")
    shows(moving_town(50, 1).plans[0])
