import json
import random
import signal

import networkx as nx
import pytest
from playwright.sync_api import expect

from planner import Plan, save_plan
from solvers import from_networkx
from tests.browser.server import Server


def keep_newcomers_away_by_count(planner):
    planner.panel.locator("[data-testid=stButtonGroup]").get_by_text("0", exact=True).click()
    planner.settle()


def keep_newcomers_away_by_name(planner):
    planner.press("A rule")
    planner.choose("None of", "Household 1")


def keep_newcomers_away_by_share(planner):
    planner.press("A mix")
    planner.choose("Groups whose share next door matters", "ungrouped")
    planner.choose("ungrouped to", "1/3")


@pytest.mark.parametrize(
    ("title", "set_approval", "written"),
    [
        ("How many", keep_newcomers_away_by_count, {"anonymous": "0"}),
        ("Who", keep_newcomers_away_by_name, {"hedonic": [{"none_of": ["Household 1"]}]}),
        (
            "Mix of groups",
            keep_newcomers_away_by_share,
            {"diversity": [{"ungrouped": ["0", "1/3"]}]},
        ),
    ],
)
def test_draw_approve_solve_drag_undo_download_and_upload(
    open_sample, tmp_path, title, set_approval, written
):
    planner = open_sample()
    planner.start("Blank map")
    street = planner.map
    street.click((300, 300))
    planner.press("an empty home")
    street.click((400, 300))
    street.click((500, 300))
    assert street.links == {frozenset("12"), frozenset("23")}
    planner.add_households(1)
    planner.press(title)
    planner.press("Select")
    street.click("1")
    set_approval(planner)

    planner.search()
    # The newcomers were not asked, and only by numbers could their answer change nothing.
    mood = "✓ Nobody is unhappy" if title == "How many" else "Not everybody has answered"
    expect(planner.totals).to_have_text(f"1 of 1 household housed {mood}")
    assert street.ids(household="Household 1") == ["3"]
    assert [street.color(home) for home in "123"] == ["green", "neither", "neither"]
    street.drag("3", "2")
    assert [street.color(home) for home in "123"] == ["red", "neither", "neither"]
    planner.page.mouse.move(*street.point("1"))
    expect(street.root.get_by_role("tooltip")).to_contain_text("is comfortable with")
    planner.keys("Control+z")
    assert street.color("1") == "green"

    saved = planner.community_file()
    assert saved["inhabitants"][0]["approves"] == written
    assert saved["housing"] == {"Household 1": "3"}
    (tmp_path / "again.json").write_text(json.dumps(saved | {"housing": {"Household 1": "2"}}))
    planner.upload(tmp_path / "again.json")
    assert street.color("1") == "red"


def test_swapping_pinning_and_solving_around_the_pin(open_sample):
    planner = open_sample("example-4.2")
    planner.map.carry("r1", "4")
    planner.map.carry("r2", "3")
    expect(planner.totals).to_contain_text("Nobody is unhappy")
    planner.map.drag("4", "3")
    assert planner.map.ids(household="r2") == ["4"]
    planner.press_text("Pin to this home")
    planner.map.drag("3", "4")
    expect(planner.notice).to_contain_text("r1 is pinned")
    planner.search()
    assert planner.map.ids(household="r1", pinned=True) == ["3"]
    expect(planner.panel).to_contain_text("It is proven that no housing has fewer")
    planner.map.drag("4", (300, 600))
    expect(planner.totals).to_contain_text("1 of 2 households housed")


def test_the_table_of_households_loses_no_edit(open_sample):
    planner = open_sample("example-4.2")
    planner.press("Households…")
    table = planner.dialog.locator("[data-testid=stDataFrame]")
    expect(table).to_be_visible()

    def write(text):
        editor = planner.page.locator("#portal").locator("textarea, input")
        editor.fill(text)
        editor.press("Enter")
        expect(editor).to_have_count(0)
        planner.settle()

    def enter(across, row, text):
        table.dblclick(position={"x": table.bounding_box()["width"] * across, "y": 50 + 33 * row})
        write(text)

    enter(0.1, 0, "Wren")
    enter(0.3, 0, "4")
    enter(0.5, 1, "step-free, lift")
    enter(0.3, 0, "1")
    enter(0.3, 1, "3")
    table.click(position={"x": 100, "y": 50 + 33 * 2})  # the blank row at the end adds one
    planner.settle()
    write("Lark")
    enter(0.3, 2, "5")
    planner.press("Done")
    first, second, third = planner.community_file()["refugees"]
    assert (third["label"], third["size"]) == ("Lark", 5)
    assert (first["label"], first.get("size", 1)) == ("Wren", 1)
    assert (second["size"], second["needs"]) == (3, ["lift", "step-free"])


def too_hard_to_prove():
    """Each resident wants one exact count among half of all homes: a market split problem."""
    rng = random.Random(1)
    wishes = {f"h{number}": [rng.randint(22, 28)] for number in range(60)}
    graph = nx.Graph((name, home) for name in wishes for home in rng.sample(range(100), 50))
    return from_networkx(graph, inhabitants=wishes, refugees=50)


def test_a_long_search_goes_on_through_a_refresh_and_stop_keeps_the_best(open_plan):
    planner = open_plan(Plan(too_hard_to_prove()))
    planner.control("Find housing").click()
    expect(planner.panel).to_contain_text("Best so far")
    planner.page.reload()
    planner.control("Stop").click()
    expect(planner.totals).to_contain_text("50 of 50 households housed")
    expect(planner.panel).to_contain_text("not proven")


def test_ctrl_c_ends_the_planner_in_the_middle_of_a_search(visit, tmp_path):
    save_plan(Plan(too_hard_to_prove()), tmp_path / "town.json")
    with Server(tmp_path / "home", tmp_path / "town.json") as server:
        planner = visit(server.url)
        planner.press_text("Search settings")
        planner.choose("Method", "cp-sat")
        planner.choose("Search for at most", "Until I press Stop")
        planner.control("Find housing").click()
        expect(planner.panel).to_contain_text("Searching all housings")
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(timeout=60) == 0
