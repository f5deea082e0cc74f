from fractions import Fraction

import networkx as nx
import pytest

from solvers import Community, Home, Inhabitant, InvalidInput, Refugee, from_networkx, judge
from solvers.model.approvals import MODELS
from tests.definitions import lawful_housings, random_community, unhappy_under


@pytest.mark.parametrize("model", MODELS)
def test_the_verdict_follows_the_definitions_for_partial_housings_too(model):
    judged = 0
    for seed in range(80):
        community = random_community(seed, model, hard_rules=True)
        for size in range(len(community.refugees) + 1):
            for housing in lawful_housings(community, size):
                verdict = judge(community, housing)
                assert list(verdict.unhappy) == unhappy_under(community, housing)
                assert not verdict.broken_rules
                assert all(verdict.reason(name).endswith(".") for name in community.agent_by_id)
                judged += 1
    assert judged > 500


def test_a_reason_says_what_is_and_what_is_wanted():
    community = from_networkx(nx.star_graph(3), inhabitants={0: "0-2"}, refugees=3)
    verdict = judge(community, {"r1": "1", "r2": "2", "r3": "3"})
    assert verdict.reason("0") == "Has 3 new neighbors; is comfortable with 0–2."
    assert verdict.summary == "3 of 3 households housed, 1 unhappy"


@pytest.mark.parametrize(
    ("share", "content"), [("1/3", True), (Fraction(1, 3), True), (0.33, False)]
)
def test_shares_are_exact(share, content):
    community = from_networkx(
        nx.star_graph(3),
        model="diversity",
        inhabitants={0: [{"owls": share}], 1: None, 2: None, 3: None},
        groups={0: "larks", 1: "owls", 2: "larks", 3: "larks"},
    )
    assert judge(community, {}).respecting == content


@pytest.mark.parametrize(
    ("housing", "words"),
    [
        ({"big": "small", "pinned": "flat"}, "has 1 bed; big needs 2"),
        ({"big": "shut", "pinned": "flat"}, "is closed"),
        ({"big": "lived", "pinned": "flat"}, "is lived in"),
        ({"big": "flat", "pinned": "flat"}, "are both in"),
        ({"pinned": "small"}, "pinned to another home"),
        ({"wheels": "small", "pinned": "flat"}, "lacks what wheels needs: step-free"),
        ({}, "is not housed"),
    ],
)
def test_each_broken_hard_rule_is_named(housing, words):
    community = Community(
        [Home("small", beds=1), Home("shut", closed=True), Home("lived"), Home("flat")],
        inhabitants=[Inhabitant("h", "lived")],
        refugees=[
            Refugee("big", size=2),
            Refugee("pinned", pinned="flat"),
            Refugee("wheels", needs=["step-free"]),
        ],
    )
    (problem,) = judge(community, housing).broken_rules
    assert words in problem


def test_an_unknown_id_is_refused():
    with pytest.raises(InvalidInput, match="unknown home “9”"):
        judge(from_networkx(nx.path_graph(2), refugees=1), {"r1": "9"})
