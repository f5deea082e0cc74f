from dataclasses import replace
from itertools import chain
from threading import Event

import pytest

from solvers import Community, Home, Inhabitant, Refugee, approves
from solvers.analysis import explain
from tests.definitions import lawful_housings, unhappy_under
from tests.solvers.analysis.small_communities import (
    changed,
    close_calls,
    communities,
    cottages,
    every_model,
)


@pytest.mark.slow
@every_model
def test_a_conflict_is_a_conflict_and_is_minimal(model):
    sizes = set()
    for community in chain(communities(model, 80), close_calls(model, 25)):
        why = explain(community)
        housings = lawful_housings(community, len(community.refugees))
        unhappy = [set(unhappy_under(community, housing)) for housing in housings]
        if set() in unhappy:
            assert (why.status, why.conflict) == ("found", ())
            assert not unhappy_under(community, why.housing)
            continue
        conflict = set(why.conflict)
        assert (why.status, why.minimal) == ("impossible", True)
        assert all(conflict & names for names in unhappy)
        assert all(any(names & conflict == {name} for names in unhappy) for name in conflict)
        assert set(why.sentences) == conflict
        sizes.add(len(conflict))
    assert sizes >= {0, 1, 2}


def test_a_shortage_of_homes_is_named():
    community = Community(
        homes=[Home("a", features=["step-free"]), Home("b", features=["step-free"]), Home("c")],
        refugees=[Refugee(name, needs=["step-free"]) for name in "xyz"],
    )
    why = explain(community)
    assert (why.status, why.conflict, why.minimal) == ("impossible", (), True)
    assert "3 households need a step-free home; 2 exist" in why.reason


def test_hard_rules_that_take_part_in_a_conflict_are_named():
    community = cottages(["0", "any"], 1)
    assert "r0 no longer pinned" in explain(changed(community, "r0", pinned="e0")).reason
    assert "closed home e1 open" in explain(changed(community, "e1", closed=True)).reason
    step_free = changed(community, "e0", features=["step-free"])
    why = explain(changed(step_free, "r0", needs=["step-free"]))
    assert "more step-free homes for r0 (1 exists)" in why.reason
    cramped = changed(changed(community, "e1", beds=2), "r0", size=3)
    assert "enough beds for r0" in explain(cramped).reason
    assert why.sentences == {
        "h0": "Is comfortable with 0 new neighbors; has 1 home on offer next door."
    }


def test_too_many_households_is_a_matter_of_numbers():
    why = explain(cottages(["0"] * 40, 5))
    # With 35 wishes, 5 homes would be left.
    assert (len(why.conflict), why.minimal, why.by_numbers) == (36, True, True)
    assert "at most 4 of the 5" in why.reason


def test_too_few_households_is_a_matter_of_numbers():
    why = explain(cottages(["1"] * 20, 9))
    assert (len(why.conflict), why.minimal, why.by_numbers) == (10, True, True)
    assert "more new neighbors than the 9" in why.reason


def test_a_conflict_cut_short_is_still_one_and_is_not_called_minimal():
    stop = Event()

    def stop_when_narrowing(progress):
        if progress.stage.startswith("Narrowing"):
            stop.set()

    why = explain(cottages(["0"] * 12, 3), stop=stop, on_progress=stop_when_narrowing)
    assert (why.status, why.minimal) == ("impossible", False)
    assert len(why.conflict) >= 10


def test_approvals_given_as_functions_can_be_in_a_conflict():
    community = replace(cottages(["any"], 1), model="hedonic")
    private = Inhabitant("h0", "p0", approves=approves(hedonic=lambda company: not company))
    assert explain(replace(community, inhabitants=[private])).conflict == ("h0",)
