"""What all the housings of a low cost agree on, by the reduced costs of the Lagrangian bound.

Without this, a fractional solution saves a little cost in one street and spends it on wishes all
over town, and a long search is needed to prove that no real housing can.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache, reduce
from math import inf

import numpy as np
from numpy.typing import NDArray

from solvers.engines.bounds.lagrangian import Lagrangian
from solvers.engines.bounds.mini_buckets import Scope
from solvers.engines.bounds.relaxation import factor_graph_of
from solvers.engines.shared.neighborhoods import Label
from solvers.model.community import Community
from solvers.rules.hard_rules import free_homes, unpinned
from solvers.search import Search

Homes = tuple[str, ...]
"""Sorted ids."""


@dataclass
class Narrowing:
    """No housing that costs at most the limit is ruled out."""

    empty: set[str] = field(default_factory=set)
    """The homes that none of them fills."""
    numbers: dict[Homes, set[int]] = field(default_factory=dict)
    """For some sets of the other homes, how many of them can be taken."""
    sites: list[Homes] = field(default_factory=list)
    """Those of the sets whose homes no resident tells apart."""
    patterns: dict[Homes, set[tuple[Label, ...]]] = field(default_factory=dict)
    """For some sets, the groups that they can have, home by home. None is an empty home."""
    most_upset: float = inf
    """The highest cost of an unpinned household's own approval."""


class ReducedCosts:
    """For housing everybody."""

    def __init__(self, community: Community, search: Search) -> None:
        self._graph = graph = factor_graph_of(community, True, search)
        self._homes = {home.id for home in free_homes(community)}
        self._sees_groups = community.preferences.sees_groups
        step = community.cost_of_one_unhappy
        self._bound = Lagrangian(graph, len(unpinned(community)), step, search)

    def narrowing(self, most_cost: int, search: Search) -> Narrowing | None:
        """None where the limit is so loose that it rules nothing out."""
        graph, sizes = self._graph, self._graph.sizes
        tables: dict[Scope, NDArray[np.bool_]] = {}
        for scope, is_possible in self._bound.within(most_cost, search):
            if not is_possible.all():
                tables[scope] = tables.get(scope, True) & is_possible
        if not tables:
            return None
        usable = (s for s in range(len(sizes)) if (s,) not in tables or tables[s,][1:].any())
        found = Narrowing(empty=self._homes - {h.id for s in usable for h in graph.sites[s]})
        if self._sees_groups:  # the bound leaves these costs out, so they come on top
            found.most_upset = most_cost - self._bound.least
        for scope, is_possible in tables.items():
            axes = {h.id: n for n, site in enumerate(scope) for h in graph.sites[site]}
            homes = tuple(sorted(axes.keys() - found.empty))
            taken = _homes_taken(is_possible.shape, bool(graph.tenants))
            numbers = set(taken[is_possible].tolist())
            found.numbers[homes] = found.numbers.get(homes, numbers) & numbers
            if homes and len(scope) == 1:
                found.sites.append(homes)
            if self._sees_groups:
                cells = np.argwhere(is_possible)[:, [axes[home] for home in homes]]
                labels = np.array([None, *graph.tenants[0]], object)
                patterns = set(map(tuple, labels[cells].tolist()))
                found.patterns[homes] = found.patterns.get(homes, patterns) & patterns
        return found


@cache
def _homes_taken(sizes: tuple[int, ...], has_tenants: bool) -> NDArray[np.int64]:
    """For each cell of a table over sites with so many values."""
    axes = [np.arange(size).clip(max=1 if has_tenants else size) for size in sizes]
    return reduce(np.add.outer, axes)
