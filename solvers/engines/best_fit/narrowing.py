"""What all the housings of a low cost agree on, by the reduced costs of the Lagrangian bound.

Without this, a fractional solution saves a little cost in one street and spends it on wishes all
over town, and a long search is needed to prove that no real housing can.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, reduce

import numpy as np
from numpy.typing import NDArray

from solvers.engines.bounds.lagrangian import Lagrangian
from solvers.engines.bounds.relaxation import factor_graph_of
from solvers.model.community import Community
from solvers.rules.hard_rules import free_homes, unpinned
from solvers.search import Search


@dataclass
class Narrowing:
    """No housing that costs at most the limit is ruled out."""

    empty: set[str] = field(default_factory=set)
    """The homes that none of them fills."""
    sites: dict[frozenset[str], set[int]] = field(default_factory=dict)
    views: dict[frozenset[str], set[int]] = field(default_factory=dict)
    """For some sets of the other homes, how many of them can be taken."""


class ReducedCosts:
    """For housing everybody."""

    def __init__(self, community: Community, search: Search) -> None:
        self._graph = graph = factor_graph_of(community, True, search)
        self._homes = {home.id for home in free_homes(community)}
        step = community.cost_of_one_unhappy
        self._bound = Lagrangian(graph, len(unpinned(community)), step, search)

    def narrowing(self, most_cost: int) -> Narrowing | None:
        """None where the limit is so loose that it rules nothing out."""
        graph, sizes = self._graph, self._graph.sizes
        numbers: dict[tuple[int, ...], set[int]] = {}
        for scope, is_possible in self._bound.within(most_cost):
            if not is_possible.all():
                taken = _homes_taken(tuple([sizes[site] for site in scope]), bool(graph.tenants))
                possible = set(taken[is_possible].tolist())
                numbers[scope] = numbers.get(scope, possible) & possible
        if not numbers:
            return None
        usable = (site for site in range(len(sizes)) if numbers.get((site,)) != {0})
        found = Narrowing(empty=self._homes - self._ids(usable))
        for scope, possible in numbers.items():
            homes = self._ids(scope) - found.empty
            found.views[homes] = found.views.get(homes, possible) & possible
            if homes and len(scope) == 1:
                found.sites[homes] = possible
        return found

    def _ids(self, sites: Iterable[int]) -> frozenset[str]:
        return frozenset(home.id for site in sites for home in self._graph.sites[site])


@cache
def _homes_taken(sizes: tuple[int, ...], has_tenants: bool) -> NDArray[np.int64]:
    """For each cell of a table over sites with so many values."""
    axes = [np.arange(size).clip(max=1 if has_tenants else size) for size in sizes]
    return reduce(np.add.outer, axes)
