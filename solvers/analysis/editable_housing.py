"""A housing that can be changed a move at a time, rejudging only the homes next door."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Set

from solvers.model.agents import Refugee
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import suits
from solvers.rules.verdict import Verdict, cost_at, judge
from solvers.search import Overtime, Search

Shift = Mapping[str, str | None]
"""The new home of each household that moves. None takes it out of the housing."""


class EditableHousing:
    """Starts from a lawful housing, and stays lawful under the shifts that it proposes."""

    def __init__(self, community: Community, housing: Housing | Verdict) -> None:
        """A verdict on this very community spares judging the housing again."""
        verdict = housing if isinstance(housing, Verdict) else judge(community, housing)
        if verdict.community is not community:
            verdict = judge(community, verdict.housing)
        self.community = community
        self.housing = dict(verdict.housing)
        self.occupants = dict(verdict.occupants)
        self._costs = dict(verdict.costs)

    @property
    def unhappy(self) -> Set[str]:
        """Those who cost something."""
        return self._costs.keys()

    def move(self, name: str, home: str) -> Shift | None:
        """The household goes to `home`, and whoever is there takes its place; None if forbidden."""
        mover, other = self.community.refugee_by_id[name], self.occupants.get(home)
        if other is mover or not self._may_take(mover, home):
            return None
        if other is None:
            return {name: home}
        vacated = self.housing.get(name)
        if isinstance(other, Refugee) and self._may_take(other, vacated):
            return {name: home, other.id: vacated}
        return None

    def moves_around(self, agent_id: str, homes: Iterable[str]) -> Iterator[Shift]:
        """The moves and swaps, between `homes` and its own street, that an agent would notice."""
        agent = self.community.agent_by_id[agent_id]
        home = self.housing[agent_id] if isinstance(agent, Refugee) else agent.home
        street = [
            near
            for near in (home, *self.community.neighbors[home])
            if near not in self.community.inhabitant_at
        ]
        for far in homes:
            for near in street:
                start, end = (near, far) if near in self.occupants else (far, near)
                mover = self.occupants.get(start)
                if isinstance(mover, Refugee) and (shift := self.move(mover.id, end)):
                    yield shift

    def effect(self, shift: Shift) -> tuple[set[str], set[str]]:
        """Who would become unhappy, and who would cease to be."""
        changes = self._changes(shift)
        return changes.keys() - self._costs.keys(), {name for name in changes if not changes[name]}

    def cost(self, shift: Shift) -> int:
        """By how much the cost of the housing would grow."""
        return sum(cost - self._costs.get(name, 0) for name, cost in self._changes(shift).items())

    def _changes(self, shift: Shift) -> dict[str, int]:
        """The new cost of each agent that would have another."""
        back = self._relocate(shift)
        touched = {home for home in (*shift.values(), *back.values()) if home is not None}
        touched.update([near for home in touched for near in self.community.neighbors[home]])
        costs = dict.fromkeys(shift, 0)
        for home in touched:
            if agent := self.occupants.get(home):
                costs[agent.id] = cost_at(self.community, agent, home, self.occupants)
        self._relocate(back)
        return {name: cost for name, cost in costs.items() if cost != self._costs.get(name, 0)}

    def loses_wishes(self, shift: Shift) -> bool:
        """Whether the shortfall would grow."""
        households, homes = self.community.refugee_by_id, self.community.home_by_id

        def shortfall(places: Shift) -> int:
            placed = ((name, home) for name in shift if (home := places.get(name)))
            return sum(households[name].shortfall_in(homes[home]) for name, home in placed)

        return shortfall(shift) > shortfall(self.housing)

    def apply(self, shift: Shift) -> Shift:
        """Make the shift, and return the one that undoes it."""
        for name, cost in self._changes(shift).items():
            self._costs[name] = cost
            if not cost:
                del self._costs[name]
        return self._relocate(shift)

    def _may_take(self, refugee: Refugee, home: str | None) -> bool:
        if refugee.pinned is not None or home is None:
            return refugee.pinned is None
        place = self.community.home_by_id[home]
        return not place.closed and suits(self.community, refugee, place)

    def _relocate(self, shift: Shift) -> Shift:
        back = {name: self.housing.get(name) for name in shift}
        for home in back.values():
            if home is not None:
                del self.occupants[home]
        for name, home in shift.items():
            if home is None:
                self.housing.pop(name, None)
            else:
                self.housing[name] = home
                self.occupants[home] = self.community.refugee_by_id[name]
        return back


def moved_back(
    community: Community,
    housing: Housing,
    current: Housing,
    search: Search,
    *,
    keeps_the_fit: bool = False,
) -> Housing:
    """As many housed as in `housing`, back in their `current` homes wherever that costs nothing.

    Where it `keeps_the_fit`, the shortfall may not grow either.
    """
    if not current:
        return housing
    editable, progress, overtime = EditableHousing(community, housing), True, Overtime(search)
    while progress:
        progress = False
        for name, home in current.items():
            if overtime.over:
                return editable.housing
            shift = editable.move(name, home)
            if not shift or editable.housing.keys().isdisjoint(shift):  # it would house one more
                continue
            if keeps_the_fit and editable.loses_wishes(shift):
                continue
            displaced = [other for other in shift if other != name and other in current]
            harmless = all(shift[other] and current[other] != home for other in displaced)
            if harmless and editable.cost(shift) <= 0:
                editable.apply(shift)
                progress = True
    return editable.housing
