import random
from dataclasses import replace
from functools import partial

import pytest

from solvers import Inhabitant, approves
from solvers.analysis import Move, replan
from tests.definitions import unhappy_under
from tests.solvers.analysis.small_communities import (
    changed,
    communities,
    cottages,
    every_model,
    fullest_housings,
)


def rank(community, current, housing):
    left_out = sum(name not in housing for name in current)
    moved = sum(housing.get(name) != home for name, home in current.items())
    return left_out, len(unhappy_under(community, housing)), moved


@pytest.mark.slow
@every_model
@pytest.mark.parametrize(("large", "number"), [(False, 150), (True, 50)])
def test_the_moves_are_fewest(model, large, number, monkeypatch):
    monkeypatch.setattr("solvers.analysis.replanning.replan.is_large", lambda _: large)
    rng, moved = random.Random(1), set()
    for community in communities(model, number):
        # Any homes at all: the current plan may have come to break hard rules.
        homes = [home.id for home in (*community.open_homes * 5, *community.homes)]
        current = {r.id: rng.choice(homes) for r in community.refugees if rng.random() < 0.8}
        plan, housings = replan(community, current), fullest_housings(community)
        assert plan.proven
        if not housings:
            assert plan.housing is None
            continue
        ranked = partial(rank, community, current)
        assert plan.housing in housings
        assert ranked(plan.housing) == min(map(ranked, housings))
        after = current | {move.household: move.after for move in plan.moves}
        assert {name: home for name, home in after.items() if home} == plan.housing
        assert all(move.before == current.get(move.household) != move.after for move in plan.moves)
        moved.add(ranked(plan.housing)[2])
    assert moved >= {0, 1, 2}


def test_one_household_makes_room_for_a_newcomer_with_needs():
    community = changed(cottages(["any"] * 3, 3), "e0", features=["step-free"])
    plan = replan(changed(community, "r2", needs=["step-free"]), {"r0": "e0", "r1": "e1"})
    assert plan.moves == (Move("r0", "e0", "e2"), Move("r2", None, "e0"))
    assert "1 household already placed has to move" in plan.reason


def test_nobody_gives_up_a_home_to_a_newcomer_whom_a_neighbor_prefers():
    friend = Inhabitant("h0", "p0", approves=approves(hedonic=[["r1"]]))
    community = replace(cottages(["any"], 2), inhabitants=[friend], model="hedonic")
    plan = replan(community, {"r0": "e0"})
    assert (plan.housing, plan.moves, plan.proven) == ({"r0": "e0"}, (), True)
