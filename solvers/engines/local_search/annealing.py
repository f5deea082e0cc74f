"""Simulated annealing that changes homes next to whoever is unhappy.

A step picks an unhappy household and changes a home next door: it brings a household in, sends one
away, or moves one nearby. Whoever loses a home may displace one other household. In the hedonic
model it favors the households and homes that somebody asks for. For `most-housed`, households may
also wait, at a cost that falls until nobody is unhappy.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Collection
from math import log

from solvers.engines.local_search.candidates import Candidates
from solvers.engines.local_search.incremental_state import NOBODY, IncrementalState
from solvers.search import Search

_STEPS_PER_LOOK_AT_THE_CLOCK = 64
_STEPS_PER_REPORT = 16_384
_DRIFT = 0.15
"""The share of steps taken anywhere in town: they make room without being asked."""
_BY_WISH, _SHIFTS, _DEPARTURES, _NEIGHBOR_MOVES = 0.6, 0.3, 0.35, 0.3
"""How often each kind of change is tried, where it applies."""
_PARTNERS_TRIED = 4
_CHAIN = 1


class Annealer:
    """Moves and swaps on `state` that keep the hard rules. A seed fixes every step."""

    def __init__(self, state: IncrementalState, search: Search, seed: int) -> None:
        self.state, self._search = state, search
        self._random = random.Random(seed).random
        self._candidates = Candidates(state, search)
        self._asked, self._unmet = self._candidates.asked, self._candidates.unmet
        self._sees_newcomers = state.community.preferences.counts_own_side
        self._agenda: list[int] = []
        self._listed: set[int] = set()
        self._waiting_cost: float | None = None

    def anneal(
        self,
        steps: int,
        heat: tuple[float, float],
        report: Callable[[list[int], int], None],
        *,
        enough: int = 0,
        excused: Collection[int] = (),
        waiting_cost: float | None = None,
    ) -> None:
        """Cool from the first `heat` to the second, or until the cost is down to `enough`.

        `report` gets the best arrangement and its cost, now and then and at the end.
        The `excused` spots are not worked on. With a `waiting_cost`, for each waiting
        household, the number housed may change.
        """
        state, search = self.state, self._search
        self._waiting_cost = waiting_cost
        self._agenda, self._listed = [], {*excused}
        state.newly_upset[:] = [spot for spot, upset in enumerate(state.upset) if upset]
        best, least = state.who[:], state.cost
        temperature = hottest = heat[0] * state.community.cost_of_one_unhappy
        try:
            for step in range(steps if self._candidates.free and self._candidates.movable else 0):
                if least <= enough:
                    break
                if not step % _STEPS_PER_LOOK_AT_THE_CLOCK:
                    search.step(_STEPS_PER_LOOK_AT_THE_CLOCK)
                    temperature = hottest * (heat[1] / heat[0]) ** (step / steps)
                    if not step % _STEPS_PER_REPORT:
                        report(best, least)
                # Drawing the allowance first is the Metropolis rule, and lets a step give up early.
                self._step(-temperature * log(1.0 - self._random()))
                if state.cost < least:
                    best, least = state.who[:], state.cost
        finally:
            report(best, least)

    def _step(self, allowance: float) -> None:
        """Try one change, and keep it if it adds no more than `allowance` to the cost."""
        state, candidates, chance = self.state, self._candidates, self._random
        spot = self._next_unhappy()
        home = self._home_to_change(spot)
        if home in state.fixed:
            return
        household, by_wish, way = state.who[home], chance() < _BY_WISH, chance()
        if by_wish and spot in candidates.invited:
            self._bring(self._any_of(candidates.invited[spot]), home, allowance)
        elif by_wish and spot == home and candidates.favorite_homes.get(household):
            self._bring(household, self._any_of(candidates.favorite_homes[household]), allowance)
        elif way < _SHIFTS and candidates.nearby[home]:
            near = self._any_of(candidates.nearby[home])
            if household == NOBODY:
                self._bring(state.who[near], home, allowance)
            else:
                self._bring(household, near, allowance)
        elif household != NOBODY and way < _SHIFTS + _DEPARTURES:
            self._bring(NOBODY, home, allowance)
        else:
            self._bring(self._any_of(candidates.movable), home, allowance)

    def _home_to_change(self, spot: int | None) -> int:
        if spot is None:
            return self._any_of(self._candidates.free)
        open_beside = self._candidates.open_beside[spot]
        if spot >= len(self.state.homes):
            return self._any_of(open_beside)
        if open_beside and self._sees_newcomers and self._random() < _NEIGHBOR_MOVES:
            return self._any_of(open_beside)
        return spot

    def _next_unhappy(self) -> int | None:
        state, agenda = self.state, self._agenda
        while state.newly_upset:
            spot = state.newly_upset.pop()
            if spot not in self._listed and (
                self._candidates.open_beside[spot] or spot < len(state.homes)
            ):
                self._listed.add(spot)
                agenda.append(spot)
        if self._random() < _DRIFT:
            return None
        while agenda:
            place = int(self._random() * len(agenda))
            spot = agenda[place]
            if state.upset[spot]:
                return spot
            # Those who became content are struck off only when drawn, which spares a search.
            agenda[place] = agenda[-1]
            agenda.pop()
            self._listed.remove(spot)
        return None

    def _bring(self, household: int, home: int, allowance: float) -> None:
        """Put `household`, or nobody, in `home`, and find a place for whoever was there."""
        state = self.state
        leaver = state.who[home]
        if household == leaver or self._asked[household] & self._unmet[home]:
            return
        origin = NOBODY if household == NOBODY else state.where[household]
        # Most changes fail at their first home, which is cheap to see.
        first_allowance = allowance + (self._waiting_cost or 0)
        if (
            origin not in self._candidates.nearby[home]
            and state.rise(home, household) > first_allowance
        ):
            return
        limit = state.cost + allowance
        if origin != NOBODY:
            state.put(origin, NOBODY)
        state.put(home, household)
        from_list = household != NOBODY and origin == NOBODY
        if self._waiting_cost is not None:
            limit += self._waiting_cost * from_list
        if not self._rehouse(leaver, origin, from_list, limit):
            state.put(home, leaver)
            if origin != NOBODY:
                state.put(origin, household)

    def _rehouse(self, leaver: int, vacated: int, one_more_housed: bool, limit: float) -> bool:
        """Finish a change at a cost of at most `limit`, or change nothing and return False."""
        state = self.state
        keep_number = self._waiting_cost is None
        if keep_number and one_more_housed:
            if leaver != NOBODY:
                return state.cost <= limit
            home = state.where[self._any_of(self._candidates.movable)]
            return home != NOBODY and self._put_within(home, NOBODY, limit)
        if leaver == NOBODY:
            return state.cost <= limit
        if self._waiting_cost is None:
            return self._find_home(leaver, vacated, limit, _CHAIN)
        waiting = state.cost + self._waiting_cost
        return self._find_home(leaver, vacated, min(limit, waiting), _CHAIN) or waiting <= limit

    def _find_home(self, household: int, vacated: int, limit: float, displacements: int) -> bool:
        """Where large homes are scarce, a household must displace another that can do with less."""
        state, candidates = self.state, self._candidates
        asked, unmet = self._asked[household], self._unmet
        may_swap = vacated != NOBODY and not asked & unmet[vacated]
        if may_swap and self._put_within(vacated, household, limit):
            return True
        listed = candidates.favorite_homes.get(household) or candidates.homes_for(household)
        occupied = None
        for _ in range(_PARTNERS_TRIED):
            home = self._any_of(listed)
            if not asked & unmet[home]:
                if state.who[home] != NOBODY:
                    occupied = home
                elif self._put_within(home, household, limit):
                    return True
            if self._random() < 0.5:
                listed = candidates.homes_for(household)
        if occupied is None or not displacements:
            return False
        displaced = state.who[occupied]
        if not self._put_within(occupied, household, limit):
            return False
        if self._find_home(displaced, vacated, limit, displacements - 1):
            return True
        state.put(occupied, displaced)
        return False

    def _put_within(self, home: int, household: int, limit: float) -> bool:
        fits = self.state.cost + self.state.rise(home, household) <= limit
        if fits:
            self.state.put(home, household)
        return fits

    def _any_of(self, numbers: list[int]) -> int:
        return numbers[int(self._random() * len(numbers))]

    def fill(self) -> None:
        """House waiting households wherever that upsets nobody."""
        state = self.state
        empty = [home for home in self._candidates.free if state.who[home] == NOBODY]
        for household in self._candidates.movable:
            self._search.check()
            if state.where[household] != NOBODY:
                continue
            for home in empty:
                is_suitable = not self._asked[household] & self._unmet[home]
                if is_suitable and state.rise(home, household) <= 0:
                    state.put(home, household)
                    empty.remove(home)
                    break
