"""From an office's three files to the report of its second week."""

import csv
import io

from playwright.sync_api import expect

from tests.browser.invented_files import office_lists, street_map

# The lane has no number 99. Its owner means 18.
OFFERS = {3: 4, 8: 2, 13: 4, 99: 2, 23: 3}
ARRIVALS = [("F-1", 2, 2), ("F-2", 2, 0), ("F-3", 1, 0)]
COUNT_CLICKS = "window.clicks = 0; addEventListener('pointerdown', () => clicks++, true)"


def housing(planner):
    homes = planner.map.homes.values()
    return {home["who"]: int(home["name"].split()[0]) for home in homes if home["household"]}


def look_up(planner, name):
    planner.field("Find a home").fill(name)
    planner.keys("Enter")


def test_the_caseworker(open_sample, tmp_path):
    planner = open_sample()
    planner.page.evaluate(COUNT_CLICKS)
    planner.upload(street_map(tmp_path), *office_lists(tmp_path, OFFERS, ARRIVALS))
    expect(planner.panel).to_contain_text("4 homes on offer, 4 empty")
    planner.press("Find the house of 1 offer")
    look_up(planner, "Mill Lane 18")
    planner.press("It is this house")
    planner.press("Give 3 households the usual wishes")
    expect(planner.notice).to_contain_text("still count as not asked")
    planner.search()
    assert 0 < planner.page.evaluate("clicks") <= 8  # the file chooser takes two more
    first = housing(planner)
    assert first["F-1"] in (3, 13)  # only those have four beds
    planner.press("3 households placed")
    row = planner.map.root.get_by_role("row")
    expect(row.nth(1)).to_contain_text("F-1 (Refugee household)4 people")
    expect(row).to_have_count(4)
    planner.press("Table")

    planner.press("Ask the neighbors (optional)")
    planner.press("Letters and form…")
    planner.press("Make 15 letters")
    listed = csv.DictReader(io.StringIO(planner.fetch("Download the list of codes")))
    code = {row["to"]: row["code"] for row in listed}
    letters = planner.fetch("Download the letters")
    assert len(code) == 15
    assert all(each in letters for each in code.values())
    planner.press("Close")

    wary = f"{first['F-1'] - 1} Mill Lane"
    rows = [f"{code[to]};{'0' if to == wary else '0 1 2'};" for to in code if "Mill" in to]
    export = ["code;new_neighbors;home_wishes", *rows, f"{code['F-3']};;none"]
    (tmp_path / "export.csv").write_text("\n".join(export))
    planner.offer_files(tmp_path / "export.csv")
    planner.press("Add to the open community")
    assert [planner.map.homes[home]["name"] for home in planner.map.ids(mood="unhappy")] == [wary]
    planner.search("Plan again, move few")
    planner.press("Apply")
    second = housing(planner)
    assert {first["F-1"], second["F-1"]} == {3, 13}
    assert not planner.map.ids(mood="unhappy")
    planner.press("Close")

    look_up(planner, "F-1")
    planner.press("Moved in")
    look_up(planner, "F-2")
    planner.press("Declined")
    expect(planner.panel).to_contain_text(f"Has declined: {second['F-2']} Mill Lane.")
    planner.press("Close")
    expect(planner.control("Plan again, move few")).to_be_visible()
    expect(planner.control("Keep large homes for large households")).to_have_count(0)

    still_offered = {number: beds for number, beds in OFFERS.items() if number != second["F-1"]}
    planner.offer_files(*office_lists(tmp_path, still_offered, [*ARRIVALS, ("F-4", 2, 5)]))
    households = planner.dialog.get_by_role("table", name="Refugee households")
    expect(households.get_by_role("row").nth(1)).to_contain_text("F-4")
    planner.press("Add to the open community")
    expect(planner.panel).not_to_contain_text("Find the house")
    planner.search("Plan again, move few")
    planner.press("Apply")
    third = housing(planner)
    assert (third["F-1"], third["F-3"]) == (second["F-1"], second["F-3"])
    assert third["F-2"] != second["F-2"]

    report = planner.page.context.new_page()
    report.set_content(planner.download("Report with the map (HTML)").decode())
    rows = report.get_by_role("row")
    for name, number in third.items():
        expect(rows.filter(has_text=name).first).to_contain_text(f"{number} Mill Lane")
    expect(report.locator("body")).to_contain_text("No home is large enough")
    expect(report.locator("body")).to_contain_text("came from “Plan again, move few”")
    assert report.pdf().startswith(b"%PDF")
