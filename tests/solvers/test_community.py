import dataclasses

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import Community, Home, Inhabitant, InvalidInput, Refugee, approves
from solvers.model.approvals import MODELS, Counts
from solvers.model.notation import read_counts, write_approvals, write_counts
from tests.definitions import random_community

HOMES = [Home("1"), Home("2")]


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({"homes": [Home("1"), Home("1")]}, "“1” is used 2 times"),
        ({"links": [("1", "3")]}, "unknown home “3”"),
        ({"links": [("1", "1")]}, "to itself"),
        ({"links": [("1", "2", "3")]}, "pair of home ids"),
        ({"inhabitants": [Inhabitant("a", "1"), Inhabitant("b", "1")]}, "both live in home “1”"),
        ({"inhabitants": [Inhabitant("a", "1")], "refugees": [Refugee("a")]}, "used 2 times"),
        ({"refugees": [Refugee("r", pinned="3")]}, "pinned to the unknown home"),
        ({"refugees": [Refugee("r", size=0)]}, "Use 1 or more"),
        ({"refugees": [Refugee("r")], "model": "diversity"}, "has no group"),
        ({"refugees": [Refugee("r", approves=approves(hedonic=[["x"]]))]}, "names “x”"),
        ({"model": "magic"}, "Use anonymous, hedonic or diversity"),
    ],
)
def test_a_wrong_community_is_refused_with_the_place(parts, words):
    with pytest.raises(InvalidInput, match=words):
        Community(**{"homes": HOMES, **parts})


def test_a_community_is_immutable_and_counts_a_link_once():
    community = Community(HOMES, [("2", "1"), ("1", "2")])
    assert community.links == (("1", "2"),)
    with pytest.raises(dataclasses.FrozenInstanceError):
        community.name = "Other"


@pytest.mark.parametrize(
    "approval",
    [
        {"anonymous": "2-1"},
        {"anonymous": "some"},
        {"anonymous": [True]},
        {"anonymous": [-1]},
        {"anonymous": [10**15]},
        {"hedonic": [{"one_of": []}]},
        {"hedonic": ["r1"]},
        {"diversity": [{"A": "3/2"}]},
        {"diversity": [{"A": "1/0"}]},
        {"diversity": [{"A": "1e999999999"}]},
        {"diversity": [{"A": ["1/2", "1/4"]}]},
        {"diversity": ["lonely"]},
    ],
)
def test_an_unreadable_approval_is_refused(approval):
    with pytest.raises(InvalidInput):
        approves(**approval)


@given(st.sets(st.integers(0, 12)))
def test_counts_keep_their_numbers_through_the_notation(numbers):
    counts = read_counts(write_counts(Counts.of(numbers)))
    assert {number for number in range(20) if number in counts} == numbers


def test_a_huge_range_is_not_spelled_out():
    assert read_counts("0-999999999, 5, 7+").intervals == ((0, None),)


def test_the_most_extreme_values_that_are_read_can_be_written_and_read_again():
    approval = approves([10**15 - 1], diversity=[{"A": f"0.{'7' * 60}e-99"}])
    assert approves(**write_approvals(approval)) == approval


@pytest.mark.parametrize("model", MODELS)
def test_written_approvals_read_back_equal(model):
    for seed in range(60):
        for agent in random_community(seed, model).agent_by_id.values():
            assert approves(**write_approvals(agent.approves)) == agent.approves
