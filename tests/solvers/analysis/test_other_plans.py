import pytest

from solvers import InvalidInput
from solvers.analysis import alternatives
from tests.definitions import score_of
from tests.solvers.analysis.small_communities import (
    best_housings,
    communities,
    cottages,
    every_model,
)


@pytest.mark.slow
@every_model
def test_the_plans_are_best_and_as_many_as_there_are_sets_of_homes(model):
    for community in communities(model, 100):
        best, plans = best_housings(community), alternatives(community)
        if best and any(refugee.has_weighed_wishes for refugee in community.refugees):
            best = [housing for housing in best if housing.keys() == plans.housings[0].keys()]
            least = min(score_of(community, housing)[1] for housing in best)
            best = [housing for housing in best if score_of(community, housing)[1] == least]
        homes = {frozenset(housing.values()) for housing in plans.housings}
        assert plans.proven
        assert all(housing in best for housing in plans.housings)
        assert len(homes) == len(plans.housings)
        assert len(homes) == min(5, len({frozenset(housing.values()) for housing in best}))


def test_the_plans_share_no_home_where_there_is_room():
    plans = alternatives(cottages(["any"] * 12, 4), count=3)
    assert len({home for housing in plans.housings for home in housing.values()}) == 12


def test_the_current_plan_comes_first_only_if_it_is_a_best_one():
    community = cottages(["0", "any", "any"], 1)
    assert alternatives(community, {"r0": "e2"}).housings == ({"r0": "e2"}, {"r0": "e1"})
    assert {"r0": "e0"} not in alternatives(community, {"r0": "e0"}).housings
    assert {} not in alternatives(community, {}).housings


def test_no_plans_cannot_be_asked_for():
    with pytest.raises(InvalidInput, match="1 or more"):
        alternatives(cottages(["0"], 1), count=0)
