import random

import pytest

from solvers import InvalidInput
from solvers.analysis import options_for
from tests.definitions import lawful_housings, unhappy_under
from tests.solvers.analysis.small_communities import changed, communities, cottages, every_model


@pytest.mark.slow
@every_model
def test_each_option_is_what_the_move_would_do(model):
    rng, seen = random.Random(1), set()
    for community in communities(model, 300):
        sizes = range(len(community.refugees) + 1)
        lawful = [housing for size in sizes for housing in lawful_housings(community, size)]
        for mover in community.refugees if lawful else ():
            housing = rng.choice(lawful)
            others = {home for name, home in housing.items() if name != mover.id}
            options = options_for(community, housing, mover.id)
            assert set(options) == set(community.home_by_id) - others - set(community.inhabitant_at)
            already = set(unhappy_under(community, housing)) - {mover.id}
            for home, option in options.items():
                after = housing | {mover.id: home}
                assert option.allowed == (after in lawful)
                upset = [name for name in unhappy_under(community, after) if name not in already]
                assert list(option.upsets) == (upset if option.allowed else [])
                seen.add((option.allowed, bool(option.upsets)))
    assert len(seen) == 3


def test_the_reason_names_the_rule_or_the_neighbors():
    community = cottages(["1", "0", "any", "any"], 2)
    community = changed(changed(community, "e2", closed=True), "r1", pinned="e3")
    options = options_for(community, {"r0": "e0"}, "r0")
    assert options["e1"].reason == "h0 and h1 would not be comfortable."
    assert options["e2"].reason == "Home e2 is closed."
    assert options["e3"].reason == "r1 is pinned to home e3."


def test_a_resident_cannot_be_moved():
    with pytest.raises(InvalidInput, match="not a refugee household"):
        options_for(cottages(["0"], 1), {}, "h0")
