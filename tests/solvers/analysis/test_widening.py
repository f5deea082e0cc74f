from itertools import combinations

import pytest

from solvers import Community, Home, Inhabitant, Refugee, approves
from solvers.analysis.remedy.widening import widen
from solvers.analysis.variants import with_approvals
from solvers.rules.verdict import accepts
from tests.solvers.analysis.small_communities import communities, every_model


@every_model
def test_a_wider_approval_accepts_the_neighborhood_and_all_that_it_did(model):
    widened = 0
    for community in communities(model, 100):
        for agent in community.inhabitants:
            sizes = range(len(community.refugees) + 1)
            companies = [c for size in sizes for c in combinations(community.refugees, size)]
            accepted = [company for company in companies if accepts(community, agent, company)]
            for company in (c for c in companies if c not in accepted):
                approvals = widen(community, agent, company).approvals
                wider = with_approvals(community, {agent.id: approvals}).agent_by_id[agent.id]
                assert all(accepts(community, wider, c) for c in (company, *accepted))
                widened += 1
    assert widened > 50


@pytest.mark.parametrize(
    ("model", "approval", "neighbors", "words"),
    [
        ("anonymous", "0, 5", "ab", "accepts 0–2 or 5 new neighbors, instead of 0 or 5"),
        (
            "anonymous",
            "0, 4+",
            "abc",
            "accepts 0 or 3 or more new neighbors, instead of 0 or 4 or more",
        ),
        ("anonymous", [], "a", "accepts 1 new neighbor"),
        ("hedonic", [["a"]], "ab", "also accepts just a and b next door"),
        ("hedonic", [{"count": "0-1"}], "ab", "accepts 0–2 next door, instead of 0–1"),
        ("hedonic", [{"none_of": ["a", "b"]}], "a", "accepts a next door"),
        ("hedonic", [{"all_of": ["a", "b"]}], "a", "no longer asks for b next door"),
        ("hedonic", [{"any_of": ["a"]}], "c", "accepts c in place of a"),
        ("hedonic", [{"any_of": ["a"]}], "", "also accepts no new neighbors next door"),
        ("hedonic", lambda company: False, "a", "also accepts just a next door"),
        (
            "diversity",
            [{"owls": "1"}, {"owls": ["0", "1/4"]}],
            "abc",
            "accepts at most 1/3 owls next door, instead of at most 25% owls",
        ),
        ("diversity", [{"owls": "1"}], "", "also accepts nobody next door"),
        ("diversity", ["alone"], "a", "also accepts only owls"),
    ],
)
def test_the_least_step_in_words(model, approval, neighbors, words):
    resident = Inhabitant("h", "p", group="owls", approves=approves(**{model: approval}))
    community = Community(
        homes=[Home("p")],
        inhabitants=[resident],
        refugees=[Refugee(name, group="owls" if name == "a" else "larks") for name in "abc"],
        model=model,
    )
    company = [community.refugee_by_id[name] for name in neighbors]
    assert widen(community, resident, company).sentence == f"h {words}."
