from dataclasses import replace
from itertools import permutations

import pytest

from planner.editing.comparison import counted, differences, relocations
from planner.editing.households import (
    set_approval,
    switch_model,
    update_households,
    with_everybody_answered,
)
from solvers.model.approvals import MODELS, Counts
from solvers.model.preference_models import PREFERENCE_MODELS
from tests.phones import street


def said(before, after):
    return [each.sentence(True) for each in differences(before.community, after.community)]


@pytest.mark.parametrize(("one", "other"), list(permutations(MODELS, 2)))
def test_another_model_changes_nobody(one, other):
    groupless = update_households(street(), street().community.agent_by_id, group=None)
    before = with_everybody_answered(switch_model(groupless, one))
    (only,) = said(before, with_everybody_answered(switch_model(before, other)))
    assert only.startswith("Approvals go by")


def test_what_counts_in_neither_plan_is_no_difference():
    plan = set_approval(street(), ["h0"], "hedonic", PREFERENCE_MODELS["hedonic"].any_neighbors)
    plan = update_households(plan, ["r0"], group="larks", wishes=())
    assert said(street(), plan) == []
    by_groups = (switch_model(each, "diversity") for each in (street(), plan))
    assert said(*by_groups) == ["1 refugee household with other details: Newcomer no. 0."]


def test_an_answer_is_another_new_or_gone():
    before = set_approval(street(), ["h0", "h1", "h2"], "anonymous", Counts.of([0]))
    after = set_approval(before, ["h0", "h3"], "anonymous", Counts.of([1]))
    assert said(before, set_approval(after, ["h1"], "anonymous", None)) == [
        "1 resident with another approval: Resident no. 0.",
        "1 resident newly asked: Resident no. 3.",
        "1 resident with no answer now: Resident no. 1.",
    ]


def test_leaving_or_joining_the_waiting_list_is_no_move():
    before = replace(street(refugees=5), housing={"r0": "1", "r1": "3", "r2": "5", "r4": "11"})
    after = replace(before, housing={"r0": "7", "r3": "9", "r4": "11"})
    assert counted(relocations(before, after)) == [
        "1 household moved.",
        "1 household got a home.",
        "2 households wait again.",
    ]
