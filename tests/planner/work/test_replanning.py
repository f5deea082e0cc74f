from dataclasses import replace
from threading import Event

import pytest

from planner import Plan
from planner.files.exports.findings import findings_of
from planner.headline import QUESTIONS, finding_for
from planner.work.jobs import Limits
from planner.work.open_community import OpenCommunity
from planner.work.replanning import plan_again
from solvers import Community, Home, Inhabitant, Refugee, Wish, approves
from tests.planner.casework import LANE

UNLIMITED = Limits(time_limit=None, stop=Event(), on_progress=lambda progress: None)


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
    answer = plan_again(Plan(community, {"moves": "a", "stays": "b"}), UNLIMITED)
    assert dict(answer.housing) == {"moves": garden, "stays": "b"}
    assert [(move.before, move.after) for move in answer.moves] == [("a", garden)]


def test_it_gives_no_total_that_leaves_out_those_who_wait():
    answer = plan_again(LANE, UNLIMITED)
    assert (len(answer.housing), len(LANE.community.refugees)) == (3, 4)
    assert answer.reason.startswith("3 households housed, 0 unhappy;")


def test_an_applied_proposal_keeps_its_origin_and_claims_no_proof(workspace):
    opened = OpenCommunity.unsaved(workspace, LANE)
    proposal = replace(opened.plan, housing=plan_again(LANE, UNLIMITED).housing)
    finding = finding_for(QUESTIONS["replan"], proposal)
    opened.apply("apply", lambda _: proposal, finding=finding)
    state = OpenCommunity.reopen(workspace, opened.id).state
    findings = findings_of(state.plan, state.finding)
    assert findings.method == "This housing came from “Plan again, move few”."
    assert not findings.proven
