import re

import pytest

from tests.planner.ui.page import Page


@pytest.fixture
def solved():
    page = Page(sample="thornwick")
    page.search()
    return page


def ask(page, question):
    page.unfold("More questions")
    page.search(question)


def test_other_good_plans_use_other_homes():
    page = Page(sample="larkfield")
    ask(page, "Other good plans")
    first = page.tenants.keys()
    page.press("Next")
    second = page.tenants.keys()
    assert first != second
    page.press("Apply")
    page = page.reload()
    assert page.tenants.keys() == second
    assert "Nobody is unhappy" in page.totals


def test_planning_again_houses_an_arrival_and_moves_nobody():
    page = Page()
    page.start("Street")
    page.add_households(1)
    home = page.ids("kind", "e")[-1]
    page.send("place", household="Household 1", home=home)
    page.press("Close")
    page.add_households(1)
    ask(page, "Plan again, move few")
    assert "Household 2: waiting →" in page.panel
    page.press("Apply")
    assert page.ids("household", "Household 1") == [home]


def test_a_remedy_is_previewed_applied_and_undone(solved):
    solved.search("What would help?")
    assert re.search(r"Applying it moves 1 household: \w+ family:.*→", solved.panel)
    solved.press("Preview")
    assert "Preview: remedy 1" in solved.map["banner"]
    assert not solved.ids("mood", "-")
    solved.press("Close")
    assert len(solved.ids("mood", "-")) == 2
    solved.search("What would help?")
    solved.press("Apply")
    assert solved.totals == "8 of 8 households housed ✓ Nobody is unhappy"
    solved.send("undo")
    assert "2 unhappy" in solved.totals


def test_where_homes_are_short_it_says_who_is_left():
    page = Page(sample="example-3.2")
    page.add_households(2)
    page.search()
    assert "2 of 3 households housed" in page.totals
    assert "ran out before the turn of Household 3" in page.panel


def test_a_method_that_does_not_apply_says_why():
    page = Page(sample="example-3.2")
    page.unfold("Search settings")
    page.set("Method", "star")
    page.search()
    assert "it is for the hedonic model" in page.alert
    assert page.alert in page.panel
