import pytest

from solvers import Community, Home, Inhabitant, Refugee, approves
from solvers.paper import reduced, reduction_steps
from tests.definitions import lawful_housings, random_community, unhappy_under
from tests.named_cases import NAMED_CASES, community_of


def respecting_housings(community):
    housings = lawful_housings(community, len(community.refugees))
    return [housing for housing in housings if not unhappy_under(community, housing)]


@pytest.mark.parametrize("model", ["anonymous", "hedonic", "diversity"])
def test_every_step_keeps_exactly_the_respecting_housings(model):
    for seed in range(200):
        community = last = random_community(seed, model, hard_rules=seed % 2 == 1, homes=(3, 7))
        expected = respecting_housings(community)
        for step in reduction_steps(community):
            last = step.community
            assert respecting_housings(last) == expected, seed
            assert not (step.removal.impossible and expected), seed
        assert reduced(community) == last
        assert reduced(last) == last


def test_the_steps_of_example_3_2():
    links, resident = reduction_steps(NAMED_CASES["example-3.2"].community)
    assert links.removal.source == "Proposition 3.5"
    assert set(links.removal.links) == {("H1", "H2"), ("a", "b")}
    assert resident.removal.homes == ("H2", "b")
    assert resident.removal.sentence == (
        "h2 is content only if nobody moves in next door: remove h2 and the empty home b."
    )
    assert [home.id for home in resident.community.homes] == ["H1", "a"]


@pytest.mark.parametrize(
    ("case", "resident"), [("walled-in-inhabitant", "h1"), ("walled-in-after-removal", "h2")]
)
def test_a_walled_in_resident_who_wants_a_neighbor_stays_and_ends_the_steps(case, resident):
    *_, last = reduction_steps(NAMED_CASES[case].community)
    assert (last.removal.impossible, last.removal.resident) == (True, resident)
    assert resident in last.community.agent_by_id


def test_a_removal_can_make_an_earlier_resident_intolerant():
    # Without b, h1 cannot have two, so wants none.
    community = community_of("a H1 b H2, c", {"h1": [0, 2], "h2": [0]}, 1)
    assert [step.removal.resident for step in reduction_steps(community)] == ["h2", "h1"]
    assert [home.id for home in reduced(community).homes] == ["c"]


def test_a_removed_resident_may_be_named_in_another_models_approval():
    community = Community(
        homes=[Home("H"), Home("a")],
        inhabitants=[Inhabitant("h", "H")],
        refugees=[Refugee("r", approves=approves(hedonic=[["h"]]))],
    )
    assert not reduced(community).inhabitants
