import csv
import io
from dataclasses import replace
from datetime import date

import pytest
from openpyxl import load_workbook

from planner.editing.homes import update_homes
from planner.editing.placing import set_stage
from planner.editing.wishes import with_wish
from planner.files.common.preview import Upload
from planner.files.exports import EXPORTS
from planner.files.exports.findings import findings_of
from planner.files.upload.uploads import read_uploads
from planner.languages import page_languages
from planner.work.best_housing import best_housing
from tests.planner.casework import LANE, RIVALS, SCHOOL

HOUSED = replace(with_wish(LANE, ["Ash", "Birch"], SCHOOL), housing={"Ash": "4", "Birch": "1"})
PLAN = set_stage(HOUSED, "Ash", "offered")


def test_the_spreadsheets_give_flat_rent_walks_and_missed_wishes():
    text = EXPORTS["placements-csv"].write(PLAN, None).decode("utf-8-sig")
    ash, birch, *_ = csv.DictReader(io.StringIO(text))
    assert {
        "Address": "4 Mill Lane",
        "Flat": "left",
        "Rent": "504",
        "Walk to school (m)": "900",
        "Missed wishes": "School within 800 m: it is 900 m",
        "Stage": "offered",
        "Note": "Night shifts",
    }.items() <= ash.items()
    assert (birch["Missed wishes"], birch["Note on the home"]) == ("", "Key at the bakery")
    book = load_workbook(io.BytesIO(EXPORTS["placements-xlsx"].write(PLAN, None)))
    headers, first, *_ = book["Placements"].values
    assert dict(zip(headers, first, strict=True))["Rent"] == 504


@pytest.mark.parametrize("kind", ["placements-csv", "placements-xlsx"])
@pytest.mark.parametrize("language", page_languages(), ids=lambda language: language.code)
def test_the_homes_beds_and_dates_change_nothing_when_uploaded_again(kind, language):
    plan = update_homes(PLAN, ["4"], free_from=date(2027, 2, 1))
    name, content = f"a{EXPORTS[kind].file_suffix}", EXPORTS[kind].write(plan, None, language)
    again = read_uploads([Upload(name, content)], onto=plan).plan
    assert (again.community, again.housing) == (plan.community, plan.housing)


def test_the_placements_give_the_homes_beds_and_dates():
    plan = update_homes(PLAN, ["4"], free_from=date(2027, 2, 1))
    text = EXPORTS["placements-csv"].write(plan, None).decode("utf-8-sig")
    ash, birch, waiting, _ = csv.DictReader(io.StringIO(text))
    given = [(row["Beds"], row["Free from"]) for row in (ash, birch, waiting)]
    assert given == [("6", "2027-02-01"), ("2", ""), ("", "")]
    assert ">Beds<" in EXPORTS["report"].write(plan, None).decode()


def test_the_report_has_the_missed_wishes_and_the_notes():
    page = EXPORTS["report"].write(PLAN, None).decode()
    for text in ("it is 900 m", "<bdi>504</bdi>", "Night shifts", "50% of the wishes are met"):
        assert text in page


@pytest.mark.parametrize("kind", ["shared-report", "geojson", "graphml"])
def test_what_is_passed_on_has_no_notes(kind):
    written = EXPORTS[kind].write(PLAN, None)
    assert b"Night shifts" not in written
    assert b"bakery" not in written


def test_content_neighbors_do_not_prove_that_the_wishes_are_met_best():
    by_hand = replace(RIVALS, housing={"Ash": "3", "Birch": "4"})
    assert by_hand.verdict.respecting
    assert not findings_of(by_hand, None).proven
    result = best_housing(RIVALS.community)
    assert findings_of(replace(RIVALS, housing=result.housing), result).proven
