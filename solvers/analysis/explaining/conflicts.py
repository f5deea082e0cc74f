"""Narrowing the approvals that cannot all be met down to a minimal set."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from solvers.analysis.budgeted_solver import BudgetedSolver
from solvers.analysis.editable_housing import EditableHousing
from solvers.analysis.variants import heeding_only
from solvers.engines.elimination.method import turns_on_the_choice_of_homes
from solvers.model.community import Community, Housing
from solvers.search import Interrupted, NotApplicable
from solvers.text import plural

if TYPE_CHECKING:
    from solvers.engines.cp_sat.home_choice import HomeChoice


class Conflict:
    """`members` is a proven conflict at all times. The community must have no respecting housing.

    Members are dropped in ever smaller batches, and only after a proof that the rest still clash.
    Small conflicts survive large batches best, so they tend to be the ones found. A conflict of k
    among n takes about 2k·log(n/k) solves.
    """

    def __init__(self, community: Community, budget: BudgetedSolver) -> None:
        self._community, self._budget = community, budget
        self.members = _street_by_street(community)
        self._needed: set[str] = set()
        """Members without whom the rest are known to be content in some housing."""
        self._batch = len(self.members)

    @property
    def minimal(self) -> bool:
        # The hard rules alone leave a housing, so a last member is needed.
        return len(self.members) == 1 or self._needed.issuperset(self.members)

    def heeded(self) -> Community:
        """The community in which only the members have approvals."""
        return heeding_only(self._community, set(self.members))

    def narrow(self, rounds: int | None = None) -> None:
        """Halve the batches so many times, or until the conflict is minimal or the time is up."""
        try:
            while not self.minimal and rounds != 0:
                self._drop_batches()
                rounds = None if rounds is None else rounds - 1
        except Interrupted:
            return

    def _drop_batches(self) -> None:
        doubtful = [name for name in self.members if name not in self._needed]
        size = self._batch = (min(self._batch, len(doubtful)) + 1) // 2
        for start in range(0, len(doubtful), size):
            batch = set(doubtful[start : start + size]) - self._needed
            if batch and len(batch) < len(self.members):
                self._try_without(batch)

    def _try_without(self, batch: set[str]) -> None:
        self._budget.check()
        self._budget.begin(
            plural(
                "Narrowing down from {count} household",
                "Narrowing down from {count} households",
                len(self.members),
            )
        )
        rest = [name for name in self.members if name not in batch]
        if (housing := self._pleasing(rest)) is None:
            self.members = rest
        else:
            self._learn_from(housing)

    def _pleasing(self, names: list[str]) -> Housing | None:
        """None is a proof that these cannot all be content."""
        if self._choice:
            try:
                return self._choice.pleasing(names)
            except NotApplicable:
                self._choice = None
        result = self._budget.solve(heeding_only(self._community, set(names)), "respect")
        if result.housing is None and result.status != "impossible":
            raise Interrupted
        return result.housing

    @cached_property
    def _choice(self) -> HomeChoice | None:
        """Without beds and needs, elimination is as quick."""
        if not turns_on_the_choice_of_homes(self._community, self._budget):
            return None
        from solvers.engines.cp_sat.home_choice import HomeChoice

        return HomeChoice(self._community, self._budget)

    def _learn_from(self, housing: Housing) -> None:
        """A member who alone is unhappy is needed, and one move often passes that role on.

        This is model rotation. It spares a solve for most members of a large conflict.
        """
        members = set(self.members)
        editable = EditableHousing(self._community, housing)
        alone = editable.unhappy & members
        if len(alone) != 1:
            return
        self._needed |= alone
        (name,) = alone
        for shift in editable.moves_around(
            name, self._homes_beside(members - self._needed, editable)
        ):
            self._budget.check()
            upset, pleased = editable.effect(shift)
            if name in pleased and len(upset & members) == 1:
                self._needed |= upset & members

    def _homes_beside(self, names: set[str], editable: EditableHousing) -> list[str]:
        homes = [home for home, agent in editable.occupants.items() if agent.id in names]
        around = {near for home in homes for near in (home, *self._community.neighbors[home])}
        return [home.id for home in self._community.open_homes if home.id in around]


def _street_by_street(community: Community) -> list[str]:
    """Those with an approval, in an order that keeps neighbors in the same batch."""
    seen: dict[str, None] = {}
    for start in community.open_homes:
        waiting = [start.id]
        while waiting:
            if (home := waiting.pop()) not in seen:
                seen[home] = None
                waiting += [
                    near
                    for near in community.neighbors[home]
                    if home not in community.inhabitant_at or near not in community.inhabitant_at
                ]
    place = {home: number for number, home in enumerate(seen)}
    residents = sorted(community.inhabitants, key=lambda i: place.get(i.home, len(place)))
    agents = [community.agent_by_id[agent.id] for agent in community.refugees]
    return [a.id for a in (*agents, *residents) if community.approval_of(a) is not None]
