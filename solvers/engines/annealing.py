"""Simulated annealing that changes homes next to whoever is unhappy."""

from __future__ import annotations

import random
from collections.abc import Callable, Collection
from math import log

from solvers.engines.board import NOBODY, Board
from solvers.engines.parties import by_needs, by_offer
from solvers.engines.wishes import wanted
from solvers.search import Search

_STEPS_PER_LOOK_AT_THE_CLOCK = 64
_STEPS_PER_REPORT = 16_384
_DRIFT = 0.15
"""The share of steps taken anywhere in town: they make room without being asked."""
_PARTNERS_TRIED = 4


class Annealer:
    """Moves and swaps on `board` that keep the hard rules. A seed fixes every step."""

    def __init__(self, board: Board, search: Search, seed: int) -> None:
        self.board, self._search = board, search
        self._random = random.Random(seed).random
        self._free = [home for home in range(len(board.homes)) if home not in board.fixed]
        self._movable = [n for n, r in enumerate(board.households) if r.pinned is None]
        self._levers = [[h for h in homes if h not in board.fixed] for homes in board.levers]
        self._suitable = self._suitable_homes()
        self._nearby = [self._sharing_a_watcher(home) for home in range(len(board.homes))]
        self._invited, self._favorite_homes = self._wishes()
        self._agenda: list[int] = []
        self._listed: set[int] = set()
        self._waiting_cost: float | None = None

    def _suitable_homes(self) -> list[set[int]]:
        board = self.board
        kinds = by_needs(board.households[number] for number in self._movable)
        for_kind: list[set[int]] = [set() for _ in kinds]
        for suited, homes in by_offer((board.homes[home] for home in self._free), kinds).items():
            for kind in suited:
                for_kind[kind].update(board.home_number[home.id] for home in homes)
        by_id = {r.id: homes for kind, homes in zip(kinds, for_kind, strict=True) for r in kind}
        return [*(by_id.get(r.id, set()) for r in board.households), {*self._free}]

    def _sharing_a_watcher(self, home: int) -> list[int]:
        """A sample where there are many, so that blocks of flats take no cubic time."""
        watchers = self.board.watchers[home][:12]
        return [
            near for spot in (home, *watchers) for near in self._levers[spot][:12] if near != home
        ]

    def _wishes(self) -> tuple[dict[int, list[int]], dict[int, list[int]]]:
        """The households that each resident asks for, and the homes each household is drawn to."""
        board, community = self.board, self.board.community
        invited: dict[int, list[int]] = {}
        favorite_homes: dict[int, list[int]] = {}
        if community.model != "hedonic":
            return invited, favorite_homes
        for spot, resident in enumerate(board.residents, len(board.homes)):
            for name in wanted(resident.approves.hedonic):
                invited.setdefault(spot, []).append(number := board.household_number[name])
                favorite_homes.setdefault(number, []).extend(self._levers[spot])
        home_of = {inhabitant.id: inhabitant.home for inhabitant in community.inhabitants}
        for number, household in enumerate(board.households):
            around = [
                board.home_number[near]
                for name in wanted(household.approves.hedonic)
                for near in community.neighbors[home_of[name]]
                if near in board.home_number
            ]
            if around:
                favorite_homes[number] = around
        return invited, favorite_homes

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
        """Cool from the first `heat` to the second, or until no more than `enough` are unhappy.

        `report` gets the best arrangement and its number of unhappy, now and then and at the end.
        The `excused` spots are not worked on. With a `waiting_cost`, in unhappy agents per waiting
        household, the number housed may change.
        """
        board, search = self.board, self._search
        self._waiting_cost = waiting_cost
        self._agenda, self._listed = [], {*excused}
        board.newly_upset[:] = [spot for spot, upset in enumerate(board.upset) if upset]
        best, fewest = board.who[:], board.unhappy
        temperature = heat[0]
        try:
            for step in range(steps if self._free and self._movable else 0):
                if fewest <= enough:
                    break
                if not step % _STEPS_PER_LOOK_AT_THE_CLOCK:
                    search.step(_STEPS_PER_LOOK_AT_THE_CLOCK)
                    temperature = heat[0] * (heat[1] / heat[0]) ** (step / steps)
                    if not step % _STEPS_PER_REPORT:
                        report(best, fewest)
                self._step(-temperature * log(1.0 - self._random()))
                if board.unhappy < fewest:
                    best, fewest = board.who[:], board.unhappy
        finally:
            report(best, fewest)

    def _step(self, allowance: float) -> None:
        """Try one change, and keep it if it adds no more than `allowance` unhappy."""
        board, chance = self.board, self._random
        spot = self._next_unhappy()
        if spot is None:
            home = self._free[int(chance() * len(self._free))]
        elif spot < len(board.homes) and not (
            board.watchers[spot] and self._levers[spot] and chance() < 0.3
        ):
            home = spot
        else:
            home = self._any_of(self._levers[spot])
        if home in board.fixed:
            return
        household, way = board.who[home], chance()
        if way < 0.6 and spot in self._invited:
            self._bring(self._any_of(self._invited[spot]), home, allowance)
        elif way < 0.6 and spot == home and self._favorite_homes.get(household):
            self._bring(household, self._any_of(self._favorite_homes[household]), allowance)
        elif (way := chance()) < 0.3 and self._nearby[home]:
            near = self._any_of(self._nearby[home])
            if household == NOBODY:
                self._bring(board.who[near], home, allowance)
            else:
                self._bring(household, near, allowance)
        elif household != NOBODY and way < 0.65:
            self._bring(NOBODY, home, allowance)
        else:
            self._bring(self._any_of(self._movable), home, allowance)

    def _next_unhappy(self) -> int | None:
        board, agenda = self.board, self._agenda
        while board.newly_upset:
            spot = board.newly_upset.pop()
            if spot not in self._listed and (self._levers[spot] or spot < len(board.homes)):
                self._listed.add(spot)
                agenda.append(spot)
        if self._random() < _DRIFT:
            return None
        while agenda:
            place = int(self._random() * len(agenda))
            if board.upset[spot := agenda[place]]:
                return spot
            agenda[place] = agenda[-1]
            agenda.pop()
            self._listed.remove(spot)
        return None

    def _bring(self, household: int, home: int, allowance: float) -> None:
        """Put `household`, or nobody, in `home`, and find a place for whoever was there."""
        board = self.board
        leaver = board.who[home]
        if household == leaver or home not in self._suitable[household]:
            return
        origin = NOBODY if household == NOBODY else board.where[household]
        # Most changes fail at their first home, which is cheap to see.
        if origin not in self._nearby[home] and board.cost(home, household) > allowance + (
            self._waiting_cost or 0
        ):
            return
        limit = board.unhappy + allowance
        if origin != NOBODY:
            board.put(origin, NOBODY)
        board.put(home, household)
        from_list = household != NOBODY and origin == NOBODY
        if self._waiting_cost is not None:
            limit += self._waiting_cost * from_list
        if not self._rehouse(leaver, origin, from_list, limit):
            board.put(home, leaver)
            if origin != NOBODY:
                board.put(origin, household)

    def _rehouse(self, leaver: int, vacated: int, one_more_housed: bool, limit: float) -> bool:
        """Finish a change with at most `limit` unhappy, or change nothing and return False."""
        board = self.board
        keep_number = self._waiting_cost is None
        if keep_number and one_more_housed:
            if leaver != NOBODY:
                return board.unhappy <= limit
            home = board.where[self._any_of(self._movable)]
            return home != NOBODY and self._put_within(home, NOBODY, limit)
        if leaver == NOBODY:
            return board.unhappy <= limit
        may_wait = self._waiting_cost is not None and board.unhappy + self._waiting_cost <= limit
        if self._waiting_cost is not None:
            limit = min(limit, board.unhappy + self._waiting_cost)
        homes = self._suitable[leaver]
        if vacated in homes and self._put_within(vacated, leaver, limit):
            return True
        choices = self._favorite_homes.get(leaver) or self._free
        for _ in range(_PARTNERS_TRIED):
            home = self._any_of(choices)
            if (
                board.who[home] == NOBODY
                and home in homes
                and self._put_within(home, leaver, limit)
            ):
                return True
            if self._random() < 0.5:
                choices = self._free
        return may_wait

    def _put_within(self, home: int, household: int, limit: float) -> bool:
        fits = self.board.unhappy + self.board.cost(home, household) <= limit
        if fits:
            self.board.put(home, household)
        return fits

    def _any_of(self, numbers: list[int]) -> int:
        return numbers[int(self._random() * len(numbers))]

    def fill(self) -> None:
        """House waiting households wherever that upsets nobody."""
        board = self.board
        empty = [home for home in self._free if board.who[home] == NOBODY]
        for household in self._movable:
            self._search.check()
            if board.where[household] != NOBODY:
                continue
            for home in empty:
                if home in self._suitable[household] and board.cost(home, household) <= 0:
                    board.put(home, household)
                    empty.remove(home)
                    break
