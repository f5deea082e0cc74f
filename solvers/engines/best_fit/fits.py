"""How each home fits each household, as matrices with a row for each household."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from solvers.matching.suitability import Suitability
from solvers.model.agents import Refugee
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.model.wishes import Wish
from solvers.rules.aims import SHORTFALL, SPARE_BEDS, FitAim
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
        beds = np.array([home.beds or 0 for home in homes], dtype=np.int64)
        sizes = np.array([household.size for household in households], dtype=np.int64)
        self.spare_beds = np.maximum(beds - sizes[:, None], 0) * self.allowed

    def by_aim(self, aims: Sequence[FitAim]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The matrices of the first aim and of the second, which is all 0 if there is none."""
        first, *second = ({SHORTFALL: self.shortfall, SPARE_BEDS: self.spare_beds}[a] for a in aims)
        return first, second[0] if second else np.zeros_like(first)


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
