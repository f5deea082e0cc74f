"""Which phone plays which household."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping

from planner.store.rooms import Seat
from solvers import Community, Inhabitant
from solvers.model.agents import Agent

_SECONDS_TO_RETURN = 60


def next_to_an_open_home(community: Community) -> set[str]:
    return {home for empty in community.open_homes for home in community.neighbors[empty.id]}


def unanswered(community: Community) -> list[Agent]:
    """In the order in which they are handed out: first those whose answer can change the plan."""
    near = next_to_an_open_home(community)

    def rank(agent: Agent) -> int:
        if isinstance(agent, Inhabitant):
            return 0 if agent.home in near else 2
        return 1

    silent = (a for a in community.agent_by_id.values() if not community.has_answered(a))
    return sorted(silent, key=rank)


class Seating:
    """`changes` holds what is still to be saved."""

    def __init__(
        self, seats: Mapping[str, Seat], clock: Callable[[], float] = time.monotonic
    ) -> None:
        self.changes: dict[str, Seat | None] = {}
        self._seats, self._clock = dict(seats), clock
        self._never_back: dict[str, float] = {}
        """When each phone was seated that has not been heard from since, as a link's preview."""

    @property
    def taken(self) -> set[str]:
        return {seat.household for seat in self._seats.values()}

    def hear_from(self, phone: str) -> None:
        self._never_back.pop(phone, None)

    def household_of(self, phone: str, community: Community) -> Agent | None:
        seat = self._seats.get(phone)
        return community.agent_by_id.get(seat.household) if seat else None

    def seat_next(self, phone: str, community: Community) -> Agent | None:
        """None when every household is taken."""
        silent, taken = unanswered(community), self.taken
        free = (agent for agent in silent if agent.id not in taken)
        household = next(free, None) or self._take_back({agent.id: agent for agent in silent})
        if household:
            self._set(phone, Seat(household.id))
            self._never_back[phone] = self._clock()
        return household

    def seat_by_code(self, phone: str, household: str) -> None:
        """A phone that has the household only by chance must not see its answer."""
        for other, seat in list(self._seats.items()):
            if seat == Seat(household):
                self._set(other, None)
        self._set(phone, Seat(household, by_code=True))

    def free_unanswered(self, community: Community) -> None:
        silent = {agent.id for agent in unanswered(community)}
        for phone, seat in list(self._seats.items()):
            if seat.household in silent and not seat.by_code:
                self._set(phone, None)

    def _take_back(self, silent: Mapping[str, Agent]) -> Agent | None:
        for phone, seated in list(self._never_back.items()):
            household = silent.get(self._seats[phone].household)
            if household and self._clock() - seated > _SECONDS_TO_RETURN:
                self._set(phone, None)
                return household
        return None

    def _set(self, phone: str, seat: Seat | None) -> None:
        self._never_back.pop(phone, None)
        self._seats.pop(phone, None)
        self.changes[phone] = seat
        if seat:
            self._seats[phone] = seat
