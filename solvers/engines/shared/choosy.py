"""In the hedonic model, what a household minds is the residents, so it is known for each home."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

from solvers.model.community import Community
from solvers.model.costs import CostFunction, Members
from solvers.model.homes import Home
from solvers.rules.hard_rules import suits, unpinned
from solvers.search import Search


def residents_beside(community: Community, home: str) -> tuple[int, Members]:
    living, around = community.inhabitant_at, community.neighbors[home]
    return community.preferences.count([living[near] for near in around if near in living])


def choosy_households(
    community: Community, homes: list[Home], most: int, search: Search
) -> dict[str, list[str]]:
    """The unpinned that cost 0 in at most `most` of the `homes` that suit them, with these."""
    by_id = {home.id: home for home in homes}
    company = {home.id: residents_beside(community, home.id) for home in homes}
    home_of = {inhabitant.id: inhabitant.home for inhabitant in community.inhabitants}

    def candidates(cost: CostFunction) -> Iterable[str]:
        if not cost.without_the_wanted:
            return by_id
        around = (near for name in cost.wanted for near in community.neighbors[home_of[name]])
        return dict.fromkeys(near for near in around if near in by_id)

    choosy = {}
    for refugee in search.watching(unpinned(community), every=1):
        if cost := community.cost_of(refugee):
            suitable = (home for home in candidates(cost) if suits(community, refugee, by_id[home]))
            approved = list(islice((h for h in suitable if not cost.of(*company[h])), most + 1))
            if len(approved) <= most:
                choosy[refugee.id] = approved
    return choosy
