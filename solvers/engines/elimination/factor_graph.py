"""The cost of a housing as a sum of small tables over the open homes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.engines.shared.neighborhoods import Label
from solvers.matching.suitability import Suitability
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.rules.hard_rules import free_homes
from solvers.search import Search

CostTable = NDArray[np.int32]

MOST_FACTOR_CELLS = 5_000
"""Where tenants are told apart, an agent with a larger table than this is taken to be content."""


@dataclass(frozen=True, slots=True)
class Factor:
    """The cost of those who look at the sites in `scope`."""

    scope: tuple[int, ...]
    table: Callable[[Sequence[int]], CostTable]
    """Takes the scope in any order, and gives an axis for each site. It may be huge."""


@dataclass(frozen=True)
class FactorGraph:
    """A site is a set of interchangeable homes, and its value the number of them taken.

    With `tenants`, a site is one home, and its value is 0 or a place, from 1, among its tenants.
    Pinned households and their homes are part of the scenery.
    """

    sites: list[list[Home]]
    factors: list[Factor]
    fixed_cost: int
    tenants: Sequence[Sequence[Label]] = ()

    @property
    def sizes(self) -> list[int]:
        """The number of values of each site."""
        return [len(choices) + 1 for choices in self.tenants or self.sites]

    def taken(self, values: Sequence[int]) -> dict[str, Label]:
        """The homes that the values fill."""
        if self.tenants:
            chosen = zip(self.sites, self.tenants, values, strict=True)
            return {site[0].id: tenants[value - 1] for site, tenants, value in chosen if value}
        numbers = zip(self.sites, values, strict=True)
        return {home.id: None for site, value in numbers for home in site[:value]}


def usable_homes(community: Community, search: Search) -> list[Home]:
    """The free homes, but for those that suit none of the waiting households."""
    suitability = Suitability.of_unpinned(community, search)
    if not suitability.kinds:
        return free_homes(community)
    return suitability.homes_for(range(len(suitability.kinds)))
