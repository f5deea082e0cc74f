"""An office's day on the page."""

from dataclasses import replace
from datetime import date

from planner import Plan
from planner.editing import homes, households
from planner.editing.basics import changed
from planner.files.exports import EXPORTS
from planner.headline import QUESTIONS
from planner.work.best_housing import best_housing
from solvers import Community, Home, Refugee
from solvers.model.approvals import Counts
from tests.planner.office import HEADER, hostel, office
from tests.planner.ui.page import Page

OFFICE, NOBODY = office(), Counts.of([0])


def test_a_drawing_meets_none_of_it(open_plan):
    page = open_plan(Plan(Community([Home("1", x=0, y=0)], refugees=[Refugee("r")]), {"r": "1"}))
    page.unfold("Search settings")
    assert not [word for word in ("Overview", "as of", "Rent", "attention") if word in page.panel]
    assert page.community_file()["version"] == 1


def test_the_page_has_its_own_date_and_can_look_at_another(open_plan):
    page = open_plan(changed(OFFICE, today=date(2025, 6, 1)))
    assert (page.ids("kind", "u"), page.ids("kind", "e")) == (["1", "2"], ["3"])
    page.unfold("Search settings")
    page.set("Plan as of", date(2028, 8, 1))
    assert (page.ids("kind", "u"), page.map["history"]["undo"]) == (["1"], None)
    assert "This is the plan as of 2028-08-01." in page.panel
    page.press("Back to today")
    assert page.community_file()["today"] == "2027-01-11"


def test_the_rent_can_be_kept_low(open_plan):
    page = open_plan(homes.update_homes(OFFICE, ["2"], free_from=None))
    page.send("pick", household="C-06")
    page.unfold("Moving and leaving")
    page.press("It has left for good")
    page.search()
    assert "Rent: 3,360 a month." in page.panel  # number 2 has one spare bed less than number 3
    page.unfold("Search settings")
    page.set("Keep the rent low", True)
    page.search()
    assert "Rent: 2,760 a month." in page.panel


def test_an_unknown_status_is_asked_about_and_a_hold_can_be_lifted(open_plan):
    page = open_plan(OFFICE)
    page.offer_file("cases.csv", HEADER + "C-05;2;;abroad;;;\nC-06;1;;ill;;;")
    page.set("What does the status “abroad” mean?", "left")
    page.press("Add to the open community")
    page.press("3 households need attention")
    page.press("C-06")
    assert "It is on hold, since the list says: ill." in page.panel
    page.press("It is waiting for a home")
    page.search()
    assert page.tenants["3"] == "C-06"


def test_past_stays_show_with_the_household_and_the_home(open_plan):
    page = open_plan(OFFICE)
    page.select("5")
    page.unfold("Moving and leaving")
    page.set("It has moved into", "3")
    assert "Past stays Mill Lane 5: 2026-05-01 to 2027-01-11" in page.panel
    page.select("5")
    assert "Past stays C-03: 2026-05-01 to 2027-01-11" in page.panel
    page.send("households")
    page.unfold("2 households have left")
    assert "Mill Lane 1: 2026-02-01 to 2026-06-30" in page.dialog


def test_rooms_are_arranged_by_hand_and_by_planning_again(open_plan):
    page = open_plan(hostel())
    page.select(*(home for home in page.homes("kind") if home.startswith("7")))
    page.set("Rooms", ["7/104", "7/105"])
    page.press("Join them")
    page.send("place", household="L-01", home="7/104+105")
    (building,) = page.map["scene"]["buildings"]
    assert (page.map["uses"], building["rooms"][3]["title"]) == (
        ["9 of 19 beds"],
        "104 + 105 · families",
    )
    page.select()
    page.search("Plan again, move few")
    page.press("Apply")
    assert (page.tenants["7/104+105"], len(page.tenants)) == ("L-01", 6)
    page.press("Present")
    assert "famil" not in str(page.map["scene"])


def test_relatives_who_both_wait_get_a_pair_of_homes(open_plan):
    page = open_plan(homes.update_homes(OFFICE, ["2"], free_from=None))
    page.send("pick", household="C-05")
    page.unfold("About the household")
    page.set("Related to", ["C-06"])
    page.press("Mill Lane 2, and Mill Lane 3 for the relatives")
    assert (page.tenants["2"], page.tenants["3"]) == ("C-05", "C-06")


def questions_of(page):
    titles = "Why not?", "What would help?", *QUESTIONS.values()
    return {title for title in titles if page.controls(title)}


def test_an_office_is_offered_only_the_questions_that_have_an_answer(open_plan):
    plan = homes.update_homes(OFFICE, ["2"], free_from=None)
    page = open_plan(plan)
    page.search()
    page.unfold("More questions")
    assert questions_of(page) == {"Other good plans"}

    page = open_plan(households.set_approval(page.saved_plan, ["resident-6"], "anonymous", NOBODY))
    page.unfold("More questions")  # number 6 is unhappy, beside a tenant
    assert questions_of(page) == {
        *("Why not?", "What would help?", "Other good plans", "Plan again, move few")
    }


def test_an_office_meets_no_method_by_name(open_plan):
    page = open_plan(OFFICE)
    page.search()
    page.unfold("Search settings")
    assert not page.controls("Method")
    assert "came from" not in page.panel
    found = best_housing(OFFICE.community)
    report = EXPORTS["report"].write(replace(OFFICE, housing=found.housing), found).decode()
    assert "Found by the planner" in report


def test_going_by_who_is_warned_of_once_and_only_for_real_people(open_plan):
    invented = Page(sample="hazelford")
    assert "Contains invented examples" in invented.panel
    invented.set("Approvals go by", "hedonic")
    assert invented.saved_plan.community.model == "hedonic"

    page = open_plan(OFFICE)
    for answer, model in (("Cancel", "anonymous"), ("Go on", "hedonic")):
        page.set("Approvals go by", "hedonic")
        assert "Steering people by origin is unlawful" in page.markdown
        page.press(answer)
        assert page.saved_plan.community.model == model
    page = page.reload()
    page.set("Approvals go by", "diversity")
    assert page.saved_plan.community.model == "diversity"
