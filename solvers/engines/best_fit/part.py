"""The homes that one linear program may refill: all of them, unless that would be too large."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from math import comb, sqrt
from random import Random

from solvers.engines.shared.neighborhoods import named_labels
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.rules.hard_rules import unpinned
from solvers.search import Search

_MOST_OUTCOMES, _MOST_OUTCOMES_OF_A_FEW = 300, 4_000
_USUAL_OUTCOMES = 50
"""Where onlookers have no more on average, a few wide views are no reason to give up a proof."""


def homes_to_refill(
    community: Community, homes: list[Home], most_pairs: int, rng: Random, search: Search
) -> tuple[list[Home], bool]:
    """Homes at random, for about so many pairs of household and home; and if they are all."""
    share = sqrt(most_pairs / max(len(homes) * len(unpinned(community)), 1))
    kept = {home.id for home in homes if share >= 1 or rng.random() < share}
    onlookers = [*search.watching(_onlookers(community, homes))]
    in_view = (len(kept.intersection(community.neighbors[home])) for home, _ in onlookers)
    outcomes = sum(comb(k + n, n) for k, (_, n) in zip(in_view, onlookers, strict=True))
    is_sparse = outcomes <= _USUAL_OUTCOMES * len(onlookers)
    widest = _MOST_OUTCOMES_OF_A_FEW if is_sparse else _MOST_OUTCOMES
    for home, labels in search.watching(onlookers):
        around = [near for near in community.neighbors[home] if near in kept]
        most = next(
            k for k in count(1) if k >= len(around) or comb(k + 1 + labels, labels) > widest
        )
        if len(around) > most:
            kept.difference_update(rng.sample(around, len(around) - most))
    return [home for home in homes if home.id in kept], len(kept) == len(homes)


def newcomers_mind_each_other(community: Community) -> bool:
    return community.preferences.counts_own_side and any(map(community.cost_of, community.refugees))


def _onlookers(community: Community, homes: list[Home]) -> Iterator[tuple[str, int]]:
    """Each home from which somebody may judge these, with the number of labels that they see."""
    arriving = set(map(community.preferences.label_of, community.refugees))

    def labels(named: frozenset[str]) -> int:
        return len(named & arriving) + (not named >= arriving)

    beside = dict.fromkeys(near for home in homes for near in community.neighbors[home.id])
    own = labels(named_labels(community, community.refugees))
    have_a_say = newcomers_mind_each_other(community)
    for home in beside:
        resident = community.inhabitant_at.get(home)
        if resident and (cost := community.cost_of(resident)):
            yield home, labels(cost.labels)
        elif resident is None and have_a_say:
            yield home, own
