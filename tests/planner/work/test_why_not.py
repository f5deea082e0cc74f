from threading import Event

import networkx as nx
import pytest

from planner import Plan
from planner.headline import mood_of
from planner.work.jobs import Limits
from planner.work.why_not import WhyNot, why_not
from solvers import from_networkx


def lane(approvals, households, housing):
    """Homes 0 to 3 in a row. The keys of `approvals` are lived in."""
    return Plan(
        from_networkx(nx.path_graph(4), inhabitants=approvals, refugees=households), housing
    )


def ask(plan):
    return why_not(plan, Limits(time_limit=None, stop=Event(), on_progress=lambda _: None))


def test_a_plan_made_by_hand_is_not_mistaken_for_the_best_one():
    answer = ask(lane({0: "0"}, 2, {"r1": "1"}))
    assert "not been placed yet" in answer.waiting
    assert answer.unhappy.startswith("Nobody has to be unhappy")
    assert answer.conflict is None


def test_with_too_few_homes_the_unhappy_are_explained_too():
    answer = ask(lane({0: "0"}, 4, {"r1": "1", "r2": "2"}))
    assert answer.waiting == (
        "4 households need a home; only 3 homes are on offer. "
        "There is room for 1 more than this plan houses."
    )
    assert "no plan has fewer than 1 unhappy" in answer.unhappy


def test_with_too_few_homes_an_avoidable_unhappiness_is_called_so():
    answer = ask(lane({0: "1"}, 4, {"r1": "2"}))
    assert answer.unhappy.startswith("Nobody has to be unhappy: the 3 households")


def test_a_conflict_is_named_and_a_perfect_plan_has_nothing_to_explain():
    assert ask(lane({0: "0"}, 3, {})).conflict.conflict == ("0",)
    assert ask(lane({0: "0"}, 1, {"r1": "3"})) == WhyNot()


@pytest.mark.parametrize(
    ("households", "housing", "tone"),
    [
        (0, {}, "neutral"),
        (2, {}, "neutral"),
        (2, {"r1": "3"}, "neutral"),
        (2, {"r1": "1"}, "bad"),
        (2, {"r1": "3", "r2": "3"}, "bad"),
        (2, {"r1": "3", "r2": "2"}, "good"),
    ],
)
def test_only_a_finished_plan_is_green(households, housing, tone):
    assert mood_of(lane({0: "0"}, households, housing).verdict)[0] == tone
