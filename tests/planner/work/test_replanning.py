from threading import Event

import pytest

from planner import Plan
from planner.work.jobs import Limits
from planner.work.replanning import plan_again
from solvers import Community, Home, Inhabitant, Refugee, Wish, approves


@pytest.mark.parametrize("garden", "cde")
def test_whoever_has_to_move_gets_its_wish_and_nobody_else_moves(garden):
    homes = [Home(name, features=["garden"] * (name == garden)) for name in "abcdeh"]
    wishes = [Wish(feature="garden")]
    community = Community(
        homes,
        [("a", "h")],
        [Inhabitant("host", "h", approves=approves([0]))],
        [Refugee("stays", wishes=wishes), Refugee("moves", wishes=wishes)],
    )
    limits = Limits(time_limit=None, stop=Event(), on_progress=lambda progress: None)
    answer = plan_again(Plan(community, {"moves": "a", "stays": "b"}), limits)
    assert dict(answer.housing) == {"moves": garden, "stays": "b"}
    assert [(move.before, move.after) for move in answer.moves] == [("a", garden)]
