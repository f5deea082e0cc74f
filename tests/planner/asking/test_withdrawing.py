"""Undo neither takes back a code nor brings back a withdrawn answer."""

from functools import partial

import pytest

from planner.asking.paper import household_from_line
from planner.asking.round import those_to_ask
from planner.editing.households import update_households
from planner.editing.wishes import give_usual_wishes, with_wish
from planner.headline import who_has_answered
from planner.store import saved_communities
from planner.work.jobs import JobQueue
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace
from solvers import InvalidInput, Wish, approves, solve
from tests.planner.asking.towns import unasked


@pytest.fixture
def opened(tmp_path):
    return OpenCommunity.unsaved(Workspace(tmp_path, JobQueue(0)), unasked())


def edit(opened, name, **fields):
    opened.apply("edit", partial(update_households, ids=[name], **fields))


def every_version(opened):
    database = opened.workspace.database
    plans = [
        saved_communities.scenario_plan(database, scenario.id)
        for scenario in saved_communities.scenarios(database, opened.id)
    ]
    while opened.state.redo_label:
        opened.travel(back=False)
    while opened.state.undo_label:
        plans.append(opened.plan)
        opened.travel(back=True)
    return [*plans, opened.plan]


def test_codes_outlast_undo_and_older_scenarios(opened):
    opened.save_scenario("before", "")
    edit(opened, "h1", label="Alder")
    assert sorted(opened.hand_out_codes()) == ["h1", "h3", "h5", "lark", "wren"]
    assert opened.hand_out_codes() == []
    codes = [plan.community.agent_by_id["h1"].code for plan in every_version(opened)]
    assert (len(codes), len(set(codes)), all(codes)) == (3, 1, True)


def test_a_withdrawn_answer_is_nowhere_and_the_others_stay(opened):
    opened.hand_out_codes()
    code = opened.plan.community.agent_by_id["wren"].code
    edit(opened, "wren", wishes=(Wish(feature="dialysis"),), approves=approves(hedonic=[["h3"]]))
    edit(opened, "h1", approves=approves([0]))
    opened.apply("find", lambda plan: plan, finding=solve(opened.plan.community, "fewest-unhappy"))
    opened.save_scenario("answered", "")
    edit(opened, "wren", size=3)
    opened.travel(back=True)
    other_tab = OpenCommunity.reopen(opened.workspace, opened.id)

    opened.withdraw_answer("wren")

    assert opened.state.finding is None
    other_tab.refresh()
    assert other_tab.plan == opened.plan
    with pytest.raises(InvalidInput, match="withdrawn"):
        household_from_line(opened.plan, f"{code} 1")
    stored = (opened.workspace.folder / "planner.db").read_bytes()
    assert b"dialysis" not in stored
    assert code.encode() not in stored
    versions = every_version(opened)
    assert all("wren" in plan.verdict.not_asked for plan in versions)
    assert [plan.verdict.unhappy for plan in versions] == [("h1",)] * 4 + [()] * 2
    assert versions[1].community.refugee_by_id["wren"].size == 3


def test_what_the_office_set_outlasts_a_withdrawal(opened):
    must, own = Wish(measure="walk to school", at_most=1500, must=True), Wish(feature="dialysis")
    opened.apply("edit", partial(with_wish, ids=["wren"], wish=must))
    edit(opened, "wren", wishes=(must, own), wishes_assumed=False)
    edit(opened, "lark", approves=approves(hedonic=[[]]))
    opened.save_scenario("answered", "")

    opened.withdraw_answer("wren")

    versions = every_version(opened)
    assert [p.community.refugee_by_id["wren"].wishes for p in versions] == [(must,)] * 4 + [None]
    assert all("wren" in plan.verdict.not_asked for plan in versions)


def test_assumed_wishes_are_the_offices_too(opened):
    edit(opened, "wren", size=4)
    opened.apply("edit", give_usual_wishes)
    usual = opened.plan.community.refugee_by_id["wren"].wishes
    opened.withdraw_answer("wren")
    assert usual
    assert opened.plan.community.refugee_by_id["wren"].wishes == usual


def test_whoever_withdrew_is_asked_again_only_on_purpose(opened):
    opened.hand_out_codes()
    edit(opened, "h1", approves=approves([0]))
    opened.withdraw_answer("h1")

    assert opened.hand_out_codes() == []
    assert "h1" not in [agent.id for agent in those_to_ask(opened.plan)]
    assert opened.plan.verdict.reason("h1") == "Has withdrawn its answer."
    assert who_has_answered(opened.plan.verdict).endswith(
        "without an answer, 1 answer withdrawn. 0 of 3 neighbors have answered."
    )
    assert opened.hand_out_codes(["h1"]) == ["h1"]
    assert "h1" in [agent.id for agent in those_to_ask(opened.plan)]
