import random

import pytest

from solvers.engines.local_search.incremental_state import NOBODY, IncrementalState
from solvers.model.approvals import MODELS
from solvers.search import Search
from tests.definitions import random_community, unhappy_under


@pytest.mark.slow
@pytest.mark.parametrize("few_labels", [24, 0])
@pytest.mark.parametrize("model", MODELS)
def test_the_running_count_and_the_cost_of_a_change_match_the_definition(
    model, few_labels, monkeypatch
):
    monkeypatch.setattr("solvers.engines.local_search.packed_counts._FEW_LABELS", few_labels)
    changes = 0
    for seed in range(60):
        rng = random.Random(seed)
        community = random_community(seed, model, homes=(6, 12), most_refugees=5)
        state = IncrementalState(community, Search())
        for _ in range(20):
            waiting = [n for n in range(len(state.households)) if state.where[n] == NOBODY]
            home, household = rng.randrange(len(state.homes)), rng.choice([NOBODY, *waiting])
            expected = state.cost + state.rise(home, household)
            changes += expected != state.cost
            state.put(home, household)
            truth = len(unhappy_under(community, state.housing(state.who)))
            assert state.cost == expected == truth
    assert changes > 100
