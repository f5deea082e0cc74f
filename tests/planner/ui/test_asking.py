"""The round of letters over some weeks, and what counts on a real map."""

from dataclasses import replace
from datetime import date, timedelta

from planner.editing.households import update_households
from planner.editing.placing import counting_as_usual
from planner.files.community.community_file import read_plan, write_plan
from planner.ui.session import Session
from solvers import approves
from tests.planner.asking.towns import unasked
from tests.planner.ui.page import Page

EXCESS, SILENCE = "Count each new neighbor too many", "Do not take silence for consent"
HOUSES = "id,lat,lon\n1,47.1400,9.52\n2,47.1401,9.52\n3,47.1402,9.52\n"


def ticks(page):
    page.unfold("Search settings")
    return [page.controls(label)[0].value for label in (EXCESS, SILENCE)]


def test_nobody_gets_a_second_letter_unless_it_is_chosen(open_plan, monkeypatch):
    due = date(2027, 1, 25)
    page = open_plan(unasked())
    page.unfold("More questions")
    page.press("Who is to be asked?")
    page.press("Letters and form…")
    page.press("Make 5 letters")
    page.close_dialog()
    assert f"Have a letter to answer by {due}" in page.panel
    assert "Not yet asked" not in page.panel

    page.send("undo")
    page.send("place", household="lark", home="7")
    monkeypatch.setattr(Session, "today", due + timedelta(1))
    page.select()
    page.press("Close")
    page.press("Ask 1 household")
    assert f"Did not answer by {due}" in page.panel
    assert "Not yet asked" in page.panel
    page.press("Letters and form…")
    assert page.controls("Make 1 letter")
    page.set("Write to", due)
    assert "4 households have had a letter already" in page.dialog
    page.press("Make 4 letters")
    page.close_dialog()
    residents = {i["id"]: i.get("reply_by") for i in page.community_file()["inhabitants"]}
    later = str(due + timedelta(15))
    assert residents == {"h1": later, "h3": later, "h5": str(due), "h6": None}


def test_both_count_on_a_real_map_and_neither_in_a_drawing():
    page = Page(sample="millbrook")
    assert ticks(page) == [False, False]
    page.offer_file("houses.csv", HOUSES)
    page.press("Open as a new community")
    assert ticks(page) == [True, True]
    page.set(SILENCE, False)
    saved = page.community_file()
    assert (saved["count_excess"], saved["count_unasked"]) == (True, False)


def test_a_no_outlasts_a_download_and_an_upload():
    real = replace(unasked(), origin=(9.5, 47.1))
    chosen = replace(real, community=replace(real.community, count_unasked=False))
    opened = counting_as_usual(read_plan(write_plan(chosen))).community
    assert (opened.count_excess, opened.count_unasked) == (True, False)


def test_a_home_beside_the_silent_is_not_marked_as_harmless(open_plan):
    plan = update_households(replace(unasked(), housing={}), ["h1"], approves=approves("0-2"))
    page = open_plan(counting_as_usual(replace(plan, origin=(9.5, 47.1))))
    page.send("pick", household="wren")
    hint = page.map["hints"]["4"]
    assert (hint["upsets"], hint["unsure"]) == (0, True)
    assert "no answer from 2 neighbors" in hint["why"]
