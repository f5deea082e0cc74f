from dataclasses import replace
from itertools import chain, permutations, product

import pytest

from solvers import Community, Home, Refugee
from solvers.analysis import remedies
from tests.definitions import lawful_housings, unhappy_under
from tests.solvers.analysis.small_communities import (
    changed,
    close_calls,
    communities,
    cottages,
    every_model,
)


def fewest_changes(community):
    opened = replace(community, homes=[replace(home, closed=False) for home in community.homes])
    facts = [r for r in community.refugees if community.is_settled(r)]
    ways = product(
        *({r} if r in facts else {r, replace(r, pinned=None)} for r in community.refugees)
    )
    kept = {r.pinned for r in facts}
    return min(
        (
            len(unhappy_under(community, housing))
            + sum(community.home_by_id[home].closed for home in {*housing.values()} - kept)
            + sum(r.pinned not in (None, housing[r.id]) for r in community.refugees)
            for refugees in ways
            for housing in lawful_housings(replace(opened, refugees=refugees), len(refugees))
        ),
        default=None,
    )


def touched(before, after):
    """A kind and an id for each change. Whatever is not the same object counts as changed."""
    assert (before.links, before.model) == (after.links, after.model)
    changes = set()
    for part in ("homes", "inhabitants", "refugees"):
        for old, new in zip(getattr(before, part), getattr(after, part), strict=True):
            kinds = [k for k in old.__slots__ if getattr(old, k) != getattr(new, k)]
            assert bool(kinds) == (old is not new)
            assert set(kinds) <= {"closed", "pinned", "approves"}
            changes |= {(kind, old.id) for kind in kinds}
    return changes


@pytest.mark.slow
@every_model
def test_each_remedy_works_and_the_first_has_the_fewest_changes(model):
    kinds = set()
    for number, community in enumerate(chain(communities(model, 70), close_calls(model, 15))):
        plan = next(lawful_housings(community, len(community.refugees)), None)
        found = remedies(community, plan if number % 3 else None)
        sizes = [len(remedy.changes) for remedy in found.options]
        assert found.proven
        assert sizes == sorted(sizes)
        assert min(sizes, default=0) == (fewest_changes(community) or 0)
        changes = [touched(community, remedy.community) for remedy in found.options]
        assert [len(change) for change in changes] == sizes
        assert not any(one <= other for one, other in permutations(changes, 2))
        for remedy in found.options:
            assert remedy.housing in lawful_housings(remedy.community, len(community.refugees))
            assert not unhappy_under(remedy.community, remedy.housing)
            assert remedy.homes
        kinds |= {kind for change in changes for kind, _ in change}
    assert kinds == {"closed", "pinned", "approves"}


@pytest.mark.slow
@every_model
def test_the_shortcuts_for_large_towns_give_working_remedies_and_no_false_proof(model, monkeypatch):
    monkeypatch.setattr("solvers.analysis.remedy.remedies.is_large", lambda _: True)
    for community in communities(model, 40):
        found = remedies(community, next(lawful_housings(community, len(community.refugees)), None))
        fewest = fewest_changes(community)
        assert bool(found.options) == bool(fewest)
        assert not (found.proven and fewest) or len(found.options[0].changes) == fewest
        for remedy in found.options:
            assert remedy.housing in lawful_housings(remedy.community, len(community.refugees))
            assert not unhappy_under(remedy.community, remedy.housing)


def test_each_kind_of_change_has_its_sentence_and_its_home():
    community = changed(cottages(["0", "any"], 1), "r0", pinned="e0")
    assert {(r.changes, r.homes) for r in remedies(community).options} == {
        (("h0 accepts 0–1 new neighbors, instead of 0.",), ("p0",)),
        (("Release the pin that holds r0 to home e0.",), ("e0",)),
    }
    first, second = remedies(changed(community, "e1", closed=True)).options
    assert len(first.changes) == 1
    assert second.changes[0] == "Open the closed home e1."


def test_a_pin_to_a_closed_home_is_mended_either_way():
    community = changed(changed(cottages(["any"] * 2, 1), "r0", pinned="e0"), "e0", closed=True)
    assert {r.housing["r0"] for r in remedies(community).options} == {"e0", "e1"}


def test_a_smaller_step_comes_first():
    community = cottages(["3", "0"], 1)
    # h0 is unhappy in any case, but less far off with the household next door.
    assert remedies(community).options[0].changes == (
        "h0 accepts 1–3 new neighbors, instead of 3.",
    )


def test_the_remedy_that_moves_nobody_comes_first():
    for home in ("e0", "e4", "e7"):
        assert remedies(cottages(["0"] * 8, 1), {"r0": home}).options[0].housing == {"r0": home}


def test_it_says_so_when_nothing_is_needed_and_when_nothing_is_enough():
    assert "Nothing needs to change" in remedies(cottages(["any"], 1)).reason
    cramped = remedies(Community(homes=[Home("a", beds=2)], refugees=[Refugee("r", size=5)]))
    assert (cramped.options, cramped.proven) == ((), True)
    assert "at least 5 beds" in cramped.reason


def test_a_pin_that_alone_allows_a_large_home_needs_no_remedy():
    community = Community(
        [Home("villa", beds=9)], refugees=[Refugee("r", pinned="villa")], most_spare_beds=1
    )
    assert remedies(community).reason.startswith("Nothing needs to change")
