from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

from solvers import from_networkx, solve
from solvers.engines.cp_sat.housing_model import HousingModel
from solvers.engines.cp_sat.runner import run_model
from solvers.model.approvals import MODELS
from solvers.rules.hard_rules import broken_pin
from solvers.search import Search
from tests.definitions import lawful_housings, random_community, unhappy_under


def with_twins(community):
    """Households that copy the first one, so that they share their variables."""
    first = community.refugees[0]
    twins = [replace(first, id=r.id, pinned=None) for r in community.refugees[1:]]
    return replace(community, refugees=(first, *twins))


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
def test_content_literals_work_as_assumptions(model):
    outcomes = []
    for seed in range(40):
        community = random_community(seed, model, hard_rules=seed % 2, homes=(4, 7))
        if not community.refugees or broken_pin(community := with_twins(community)):
            continue
        size = len(community.refugees) - (seed % 3 == 0)
        truths = [set(unhappy_under(community, h)) for h in lawful_housings(community, size)]
        housings = HousingModel(community, Search())
        housings.model.add(housings.housed == size)
        for asked in list(combinations(housings.content, 2))[-5:]:
            housings.model.clear_assumptions()
            housings.model.add_assumptions([housings.content[name] for name in asked])
            run = run_model(housings.model, Search(), strategy="plain")
            assert run.found == any(unhappy.isdisjoint(asked) for unhappy in truths)
            if run.found:
                housing = housings.housing(run.solver)
                assert housing in lawful_housings(community, size)
                assert set(asked).isdisjoint(unhappy_under(community, housing))
            outcomes.append(run.found)
    assert set(outcomes) == {False, True}


def test_households_share_variables_unless_kept_distinct():
    community = from_networkx(nx.path_graph(5), refugees=3)
    housings = HousingModel(community, Search(), distinct=["r1"])
    assert housings.places("r2") is housings.places("r3")
    housings.model.add(housings.housed == 3)
    housings.model.add(housings.places("r1")["4"] == 1)
    housings.model.add(housings.newcomers_beside("1") == 2)
    housing = housings.housing(run_model(housings.model, Search()).solver)
    assert (housing["r1"], sorted(housing.values())) == ("4", ["0", "2", "4"])


@pytest.mark.parametrize(("nudge", "status"), [(-1, "found"), (1, "impossible")])
def test_shares_stay_exact_beyond_64_bits(nudge, status):
    low = Fraction(1, 3) + Fraction(nudge, 10**40)
    community = from_networkx(
        nx.star_graph(3),
        inhabitants={0: [{"larks": [str(low), "1"]}]},
        refugees=3,
        model="diversity",
        groups={0: "owls", "r1": "larks", "r2": "owls", "r3": "owls"},
    )
    assert solve(community, method="cp-sat").status == status
