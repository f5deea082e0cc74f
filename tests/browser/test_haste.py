"""Typing on, clicking twice and changing one's mind lose nothing and double nothing."""

import json
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from planner import save_plan
from tests.planner.asking.towns import unasked, with_letters
from tests.planner.files.lists.test_offers import WEEK_1
from tests.planner.files.lists.town import TOWN
from tests.planner.files.samples import read


def twice(planner, label):
    planner.control(label).dblclick(delay=250)
    planner.settle()


def test_a_range_is_typed_from_one_box_into_the_next(open_plan):
    planner = open_plan(unasked())
    planner.map.click("1")
    planner.field("From").click()
    planner.keys("0", "Tab")
    expect(planner.field("To")).to_be_focused()
    planner.keys("1", "Enter")
    assert planner.community_file()["inhabitants"][0]["approves"] == {"anonymous": "0-1"}


def test_a_double_click_counts_once(open_plan):
    planner = open_plan(read("week 1.csv", WEEK_1, TOWN).plan)
    planner.press("Households…")
    twice(planner, "Add households")
    planner.press("Done")
    planner.press("Scenarios")
    twice(planner, "Save scenario")
    expect(planner.control("Restore")).to_have_count(1)
    planner.press("Close")
    planner.press("Find the houses of 2 offers")
    twice(planner, "Discard this offer")
    homes = len(planner.map.homes)
    planner.press("Add home")
    planner.page.mouse.dblclick(*planner.map.point((300, 120)))
    planner.settle()
    saved = planner.community_file()
    assert [len(saved[key]) for key in ("refugees", "unmatched", "homes")] == [1, 1, homes + 1]


@pytest.mark.parametrize(("first", "saved"), [("Save scenario", 1), ("Another button", 2)])
def test_a_quick_second_tap_is_ignored_only_on_the_same_button(open_sample, first, saved):
    tap = """(button, [label, detail]) => {
        const text = button.querySelector("p"), own = text.textContent;
        text.textContent = label;
        const how = {bubbles: true, pointerType: "touch", detail};
        button.dispatchEvent(new PointerEvent("click", how));
        text.textContent = own;
    }"""
    planner = open_sample()
    planner.press("Scenarios")
    for count, label in enumerate((first, "Save scenario"), 1):
        planner.control("Save scenario").evaluate(tap, [label, count])
        planner.settle()
    expect(planner.control("Restore")).to_have_count(saved)


def test_letters_that_are_fetched_at_once_have_the_new_sender(open_plan):
    planner = open_plan(unasked())
    planner.press("Ask the neighbors (optional)")
    planner.press("Letters and form…")
    planner.press("Make 5 letters")
    planner.field("Who asks, and how to reach you").fill("Parish office")
    assert planner.fetch("Download the letters").count("Parish office") == 5


def test_scenarios_have_names_of_their_own_and_are_not_left_armed(open_plan):
    planner = open_plan(unasked())
    planner.press("Scenarios")
    planner.press("Save scenario")
    planner.press("Save scenario")
    planner.press("Delete")
    planner.press("Delete for good")
    planner.press("Save scenario")
    assert len(set(planner.dialog.locator("h3").all_inner_texts())) == 2
    planner.press("Delete")
    planner.press("Close")
    planner.press("Scenarios")
    expect(planner.control("Delete for good")).to_have_count(0)
    planner.press("Close")
    planner.press("Download")
    expect(planner.dialog).to_contain_text("Your 2 scenarios are not in this file")


def test_a_download_or_a_scenario_during_a_preview_is_of_the_preview(open_sample):
    planner = open_sample()
    planner.search()
    planner.press_text("More questions")
    planner.search("How many fit?")
    planner.type("Click a point, or choose how many are housed", 1)
    expect(planner.map.root.locator(".banner")).to_contain_text("Preview")
    assert (
        len(json.loads(planner.download("Community file, to open here again (JSON)"))["housing"])
        == 1
    )
    planner.save_scenario("One")
    planner.press("Scenarios")
    planner.press("Restore")
    assert len(planner.community_file()["housing"]) == 1


def test_homes_without_a_map_open_as_a_table_of_their_addresses(open_sample, tmp_path):
    save_plan(read("week 1.csv", WEEK_1).plan, tmp_path / "offers.json")
    planner = open_sample()
    planner.upload(tmp_path / "offers.json")
    expect(planner.map.root.get_by_role("row", name="St. Annagasse 14")).to_be_visible()


def test_the_finder_and_the_keys(open_plan):
    planner = open_plan(replace(with_letters(), housing={}))
    planner.field("Find a home").fill("kmt 4r7")
    planner.keys("Enter")
    assert planner.map.read("view => [...view.selection]") == ["1"]
    planner.field("Find a home").fill("wren")
    planner.keys("Enter")
    expect(planner.panel).to_contain_text("Is waiting for a home")
    planner.keys("L")
    expect(planner.control("Link")).to_have_attribute("aria-pressed", "true")
    planner.press("Table")
    row = planner.map.root.get_by_role("checkbox").first
    row.check()
    planner.keys("Escape")
    expect(row).to_be_focused()
    planner.keys("Escape")
    expect(planner.control("Table")).to_be_focused()
