from threading import Event

import networkx as nx
import pytest

from planner import Plan
from planner.ui import searching
from solvers import from_networkx

LANE = Plan(from_networkx(nx.path_graph(6), inhabitants={1: "0", 4: "1-2"}, refugees=2))


@pytest.fixture
def may_end(monkeypatch):
    """The search finds its plans as usual, and then runs on until this is set."""
    may_end, find = Event(), searching.find_with_rooms

    def find_and_linger(*question):
        found = find(*question)
        may_end.wait(60)
        return found

    monkeypatch.setattr(searching, "find_with_rooms", find_and_linger)
    yield may_end
    may_end.set()


def start_search(page):
    page.press("Find housing")
    assert page.job.has_a_plan.wait(60)
    page.run()


def test_the_best_plan_so_far_is_shown_and_only_the_answer_is_saved(open_plan, may_end):
    page = open_plan(LANE)
    start_search(page)
    assert "2 of 2 households housed" in page.totals
    assert len(page.ids("kind", "n")) == 2
    assert page.saved_plan.housing == {}
    may_end.set()
    assert page.job.done.wait(60)
    page.run()
    assert page.ids("kind", "n") == sorted(page.saved_plan.housing.values()) == ["3", "5"]
    page.send("undo")
    assert page.saved_plan.housing == {}


def test_a_wall_shows_no_plan_before_the_last(open_plan, may_end):
    page = open_plan(LANE)
    page.press("Present")
    start_search(page)
    assert page.controls("Stop")
    assert page.ids("kind", "n") == []
