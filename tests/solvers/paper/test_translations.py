import pytest

from solvers import InvalidInput
from solvers.notation import write_approvals
from solvers.paper import anonymous_to_hedonic, hedonic_to_diversity
from tests.definitions import lawful_housings, random_community, unhappy_under
from tests.named_cases import NAMED_CASES, community_of


def anonymous_to_diversity(community):
    return hedonic_to_diversity(anonymous_to_hedonic(community))


@pytest.mark.parametrize(
    ("translate", "source", "target"),
    [
        (anonymous_to_hedonic, "anonymous", "hedonic"),
        (hedonic_to_diversity, "hedonic", "diversity"),
        (anonymous_to_diversity, "anonymous", "diversity"),
    ],
)
def test_every_housing_leaves_the_same_agents_unhappy(translate, source, target):
    for seed in range(200):
        community = random_community(seed, source, homes=(3, 6))
        translated = translate(community)
        assert translated.model == target
        for size in range(len(community.refugees) + 1):
            for housing in lawful_housings(community, size):
                assert unhappy_under(translated, housing) == unhappy_under(community, housing), seed


def test_an_exact_set_becomes_one_palette_of_equal_shares():
    h2 = hedonic_to_diversity(NAMED_CASES["example-4.2"].community).agent_by_id["h2"]
    assert write_approvals(h2.approves)["diversity"] == [{"r2": "1"}, {"r1": "1/2", "r2": "1/2"}]


def test_a_rule_is_not_spelled_out_set_by_set():
    community = community_of("H1 a", {"h1": [{"count": "10-20"}]}, 40, "hedonic")
    assert len(hedonic_to_diversity(community).inhabitants[0].approves.diversity.options) == 40


def test_a_function_cannot_become_shares():
    with pytest.raises(InvalidInput, match="“h1” is a function"):
        hedonic_to_diversity(community_of("H1 a", {"h1": bool}, 1, "hedonic"))


@pytest.mark.parametrize("translate", [anonymous_to_hedonic, hedonic_to_diversity])
def test_the_wrong_model_is_refused(translate):
    with pytest.raises(InvalidInput, match="in the diversity one"):
        translate(NAMED_CASES["example-5.2"].community)
