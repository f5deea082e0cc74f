"""The homes and households that local search may pick from, by their numbers on the board."""

from __future__ import annotations

from solvers.engines.board import Board
from solvers.engines.parties import by_needs, by_offer
from solvers.engines.wishes import wanted

_SAMPLE = 12


class Choices:
    def __init__(self, board: Board) -> None:
        self._board = board
        self.free = [home for home in range(len(board.homes)) if home not in board.fixed]
        self.movable = [
            n for n, household in enumerate(board.households) if household.pinned is None
        ]
        self.levers = [[h for h in homes if h not in board.fixed] for homes in board.levers]
        """For each spot, the free homes next door."""
        self.nearby = [self._sharing_a_watcher(home) for home in range(len(board.homes))]
        self.invited, self.favorite_homes = self._wishes()
        self.suitable: list[set[int]] = [*(set() for _ in board.households), set(self.free)]
        """For each household, the free homes that the hard rules allow."""
        self.listed: list[list[int]] = [[] for _ in board.households]
        """The same homes, to draw from."""
        kinds = by_needs(board.households[number] for number in self.movable)
        offers = by_offer((board.homes[home] for home in self.free), kinds)
        for kind, households in enumerate(kinds):
            homes = (home for suited in offers if kind in suited for home in offers[suited])
            listed = [board.home_number[home.id] for home in homes]
            suitable = set(listed)
            for household in households:
                number = board.household_number[household.id]
                self.listed[number], self.suitable[number] = listed, suitable

    def _sharing_a_watcher(self, home: int) -> list[int]:
        """A sample where there are many, so that blocks of flats take no cubic time."""
        watchers = self._board.watchers[home][:_SAMPLE]
        return [
            near
            for spot in (home, *watchers)
            for near in self.levers[spot][:_SAMPLE]
            if near != home
        ]

    def _wishes(self) -> tuple[dict[int, list[int]], dict[int, list[int]]]:
        """The households that each resident asks for, and the homes each household is drawn to."""
        board, community = self._board, self._board.community
        invited: dict[int, list[int]] = {}
        favorite_homes: dict[int, list[int]] = {}
        if community.model != "hedonic":
            return invited, favorite_homes
        for spot, resident in enumerate(board.residents, len(board.homes)):
            for name in wanted(resident.approves.hedonic):
                invited.setdefault(spot, []).append(number := board.household_number[name])
                favorite_homes.setdefault(number, []).extend(self.levers[spot])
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
