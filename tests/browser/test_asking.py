"""From a town in which nobody was asked, through letters and answers, to red and green."""

import csv
import io
from dataclasses import replace
from datetime import date

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from planner.asking.codes import with_codes
from planner.asking.questions import WISH_OF
from planner.asking.round import those_to_ask
from planner.editing.homes import update_homes
from planner.files.exports.letters import LONGEST_OPENING, LONGEST_SENDER, write_letters
from planner.languages import letter_languages
from planner.offers import ListMemory
from solvers.model.approvals import MODELS
from tests.planner.asking.towns import CODES, unasked


def test_letters_and_answers_turn_the_map_red_and_green(open_plan, tmp_path):
    planner = open_plan(unasked())
    assert {planner.map.color(home) for home in "123456"} == {"neither"}
    expect(planner.panel).to_contain_text("Planned without asking the neighbors")

    planner.press("Ask the neighbors (optional)")
    expect(planner.panel.locator("table")).to_contain_text("1; 3; 5")
    planner.press("Letters and form…")
    planner.type("Who asks, and how to reach you", "Town hall, room 4")
    planner.press("Make 5 letters")
    assert planner.fetch("Download the letters").count("Town hall, room 4") == 5
    listed = csv.DictReader(io.StringIO(planner.fetch("Download the list of codes")))
    code = {row["household"]: row["code"] for row in listed}
    planner.press("Close")

    rows = [(code["h1"].lower(), "0 1", ""), (code["wren"], "", "school"), ("NO-SUCH", "1", "")]
    export = "code;new_neighbors;home_wishes\n" + "\n".join(map(";".join, rows))
    (tmp_path / "export.csv").write_text(export)
    planner.offer_files(tmp_path / "export.csv")
    expect(planner.dialog).to_contain_text("No letter has this code")
    planner.press("Add to the open community")

    planner.field("An answer on paper: its code, then the ticks").focus()
    for line in (f"{code['h3']} 01", f"{code['h5']} 9", f"{code['h5']} 0-5", f"{code['lark']} 0"):
        planner.page.keyboard.type(line)
        planner.keys("Enter")
    expect(planner.panel).to_contain_text("This letter has no box “9”")
    colors = [planner.map.color(home) for home in "123456"]
    assert colors == ["green", "green", "red", "green", "green", "neither"]

    planner.search("Plan again, move few")
    planner.press("Apply")
    expect(planner.panel.locator("table")).to_contain_text("Not yet asked")
    expect(planner.panel).to_contain_text("neighbors have answered")

    planner.map.click("3")
    planner.press_text("About the household")
    planner.press("Withdraw the answer…")
    planner.press("Yes, withdraw it")
    for _ in range(3):
        assert planner.map.color("3") == "neither"
        planner.press("Undo")


@pytest.mark.parametrize("model", MODELS)
def test_each_letter_is_one_printed_page_even_with_the_longest_words(browser, model):
    def longest(length):
        return ("Wide Words " * 70)[: length - 6] + "\nW\nW\nW"

    memory = ListMemory(sender=longest(LONGEST_SENDER), opening=longest(LONGEST_OPENING))
    walks = {wish.measure: 100 for wish in WISH_OF.values() if wish.measure}  # every box is printed
    dated = with_codes(unasked(model), CODES, dict.fromkeys(CODES, date(2027, 9, 30)))
    plan = update_homes(replace(dated, memory=memory), ["2"], measures=walks)
    page = browser.new_page()
    sheets = {}
    for language in letter_languages():
        page.set_content(write_letters(plan, those_to_ask(plan), language).decode())
        for paper in ("A4", "Letter"):
            sheets[language.code, paper] = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
    page.close()
    assert {key: len(pages) for key, pages in sheets.items()} == dict.fromkeys(sheets, 5)
    english = (*sheets["en", "A4"], *sheets["en", "Letter"])
    assert all("withdraw" in sheet.extract_text() for sheet in english)
