"""The homes and households that local search may pick from, by their numbers in the state."""

from __future__ import annotations

from functools import cache

from solvers.engines.local_search.incremental_state import IncrementalState
from solvers.engines.shared.neighborhoods import wanted_by
from solvers.matching.suitability import Suitability, positions
from solvers.search import Search

_SAMPLE = 12
_FREE_HOME = 1
"""The one demand that everybody makes, `NOBODY` included: that no household is pinned there."""


class Candidates:
    def __init__(self, state: IncrementalState, search: Search) -> None:
        self._state = state
        self.free = [home for home in range(len(state.homes)) if home not in state.fixed]
        self.movable = [
            n for n, household in enumerate(state.households) if household.pinned is None
        ]
        self.open_beside = [
            [home for home in homes if home not in state.fixed]
            for homes in search.watching(state.open_beside)
        ]
        """For each spot, the free homes next door."""
        self.nearby = [self._sharing_a_watcher(h) for h in search.watching(range(len(state.homes)))]
        self.invited, self.favorite_homes = self._wishes(search)

        self._suitability = suitability = Suitability.of_unpinned(state.community, search)
        self._kind_of = {
            state.household_number[household.id]: kind
            for kind, households in enumerate(suitability.kinds)
            for household in households
        }
        # A pinned household asks for everything, so that no step takes it elsewhere.
        self.asked = [-1] * len(state.households) + [_FREE_HOME]
        self.unmet = [_FREE_HOME] * len(state.homes)
        """A household may take a home unless `asked[household] & unmet[home]`."""
        made, met = suitability.demands_made(), suitability.demands_met(search)
        for household, kind in self._kind_of.items():
            self.asked[household] = made[kind] << 1 | _FREE_HOME
        for home, offer in suitability.offer_of.items():
            self.unmet[state.home_number[home]] = ~met[offer] << 1
        self._homes_of_offer = [
            [state.home_number[home.id] for home in homes] for homes in suitability.offers
        ]
        self._homes_of_kind = cache(self._list_homes)

    def homes_for(self, household: int) -> list[int]:
        """The free homes that suit a movable household, listed when first asked for."""
        return self._homes_of_kind(self._kind_of[household])

    def _list_homes(self, kind: int) -> list[int]:
        offers = positions(self._suitability.suited[kind])
        return [home for offer in offers for home in self._homes_of_offer[offer]]

    def _sharing_a_watcher(self, home: int) -> list[int]:
        """A sample where there are many, so that blocks of flats take no cubic time."""
        watchers = self._state.watchers[home][:_SAMPLE]
        return [
            near
            for spot in (home, *watchers)
            for near in self.open_beside[spot][:_SAMPLE]
            if near != home
        ]

    def _wishes(self, search: Search) -> tuple[dict[int, list[int]], dict[int, list[int]]]:
        """The households that each resident asks for, and the homes each household is drawn to."""
        state, community = self._state, self._state.community
        invited: dict[int, list[int]] = {}
        favorite_homes: dict[int, list[int]] = {}
        if not community.preferences.sees_names:
            return invited, favorite_homes
        for spot, resident in enumerate(search.watching(state.residents), len(state.homes)):
            for name in wanted_by(community, resident):
                number = state.household_number[name]
                invited.setdefault(spot, []).append(number)
                favorite_homes.setdefault(number, []).extend(self.open_beside[spot])
        home_of = {inhabitant.id: inhabitant.home for inhabitant in community.inhabitants}
        for number, household in enumerate(search.watching(state.households)):
            around = [
                state.home_number[near]
                for name in wanted_by(community, household)
                for near in community.neighbors[home_of[name]]
                if near in state.home_number
            ]
            if around:
                favorite_homes[number] = around
        return invited, favorite_homes
