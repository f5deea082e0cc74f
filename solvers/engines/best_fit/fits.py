"""How each home fits each household, as matrices with a row for each household."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from solvers.matching.suitability import Suitability
from solvers.model.agents import Refugee
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.model.wishes import Wish
from solvers.rules.aims import KEPT_LOW, SHORTFALL, FitAim
from solvers.search import Search


class Fits:
    def __init__(
        self,
        community: Community,
        households: Sequence[Refugee],
        homes: Sequence[Home],
        search: Search,
    ) -> None:
        self.households, self.homes = households, homes
        self.allowed = Suitability(community, households, homes, search).table(households)
        """Whether the home suits the household."""
        self.shortfall = _shortfalls(households, homes, search)
        self._community = community

    def by_aim(self, aims: Sequence[FitAim]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The matrices of the first aim and of the second, which is all 0 if there is none."""
        first, *second = ({SHORTFALL: self.shortfall, KEPT_LOW: self._kept_low}[a] for a in aims)
        return first, second[0] if second else np.zeros_like(first)

    @cached_property
    def _kept_low(self) -> NDArray[np.int64]:
        """Only a household's size matters to it."""
        by_size = {household.size: household for household in self.households}
        rows = {
            size: np.array([self._community.kept_low(one, home) for home in self.homes], np.int64)
            for size, one in by_size.items()
        }
        parts = np.array([rows[household.size] for household in self.households], np.int64)
        return parts.reshape(self.allowed.shape) * self.allowed

    def coarsened(self, parts: NDArray[np.int64], most: int) -> NDArray[np.int64]:
        """The third aim from 0 to `most`. Few homes have that many spare beds; rents are scaled."""
        step = -(-int(parts.max(initial=1)) // most) if self._community.keep_low else 1
        return np.minimum(parts // max(step, 1), most)


def _shortfalls(
    households: Sequence[Refugee], homes: Sequence[Home], search: Search
) -> NDArray[np.int64]:
    """`wishes.shortfall_of`, with each wish put to the homes only once."""

    @cache
    def missed(wish: Wish) -> NDArray[np.int64]:
        return np.array([not wish.is_met_by(home) for home in homes], dtype=np.int64)

    shortfalls = np.zeros((len(households), len(homes)), dtype=np.int64)
    for row, household in enumerate(search.watching(households, every=8)):
        weighed = [wish for wish in household.wishes or () if not wish.must]
        if weighed:
            weight = sum(wish.weight * missed(replace(wish, weight=1)) for wish in weighed)
            shortfalls[row] = -(-100 * weight // sum(wish.weight for wish in weighed))
    return shortfalls
