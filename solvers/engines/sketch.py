"""A small CP-SAT model that every housing satisfies: a bound, and a start for local search.

Most pairs of household and home matter to nobody. The sketch decides which homes are taken, by
which group, and who lives next to whoever asks for them. It takes the rest to work out.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace

from solvers.approvals import ANYTHING, Oracle
from solvers.community import Community, Housing
from solvers.engines.cp_sat import BRIEFLY, Plan, aim, pursue
from solvers.engines.housing_model import HousingModel, Solution
from solvers.engines.parties import Party, pinned_parties
from solvers.engines.record import Record
from solvers.engines.seating import exchanged, seat
from solvers.engines.wishes import choosy_households, wanted
from solvers.hard_rules import free_homes, suits
from solvers.search import Task

_MOST_CHOICES = 40
"""A household that approves of more homes than this is taken to find one of them."""


@dataclass(frozen=True)
class Sketch:
    finished: bool
    """More effort would not raise the bound."""
    start: Housing | None = None
    """A lawful housing like the best sketch."""
    unhappy: frozenset[str] = frozenset()
    """Those whom the best sketch leaves unhappy."""


def sketch(record: Record, patience: float = 1) -> Sketch:
    """Proves a bound. `patience` multiplies the effort allowed."""
    task = record.task
    record.begin("cp-sat", "Working out how good a housing can be")
    housings = (_WishSketch if task.community.model == "hedonic" else _GroupSketch)(record)
    aim(housings.model, record, housings.housed, housings.unhappy)
    # With nothing to minimize, linear programs rarely pay for themselves.
    plan: Plan = (("cores", 1.0), ("linear", 0.2)) if task.goal == "respect" else BRIEFLY
    result = pursue(housings, record, [(way, effort * patience) for way, effort in plan], None)
    if not result.found or record.settled:
        return Sketch(result.proven)
    value = result.solver.boolean_value
    unhappy = {name for name, content in housings.content.items() if not value(content)}
    return Sketch(result.proven, housings.filled_in(task, result.solver), frozenset(unhappy))


class _GroupSketch(HousingModel):
    """The model in which only residents and pinned households have approvals."""

    def __init__(self, record: Record) -> None:
        community = record.task.community
        easygoing = [r if r.pinned else replace(r, approves=ANYTHING) for r in community.refugees]
        super().__init__(
            replace(community, refugees=tuple(easygoing)),
            record.search,
            all_content=record.task.goal != "fewest-unhappy",
        )

    def filled_in(self, task: Task, solution: Solution) -> Housing:
        return self.housing(solution)


class _WishSketch(HousingModel):
    """A household has variables only where it is wanted. Elsewhere a stand-in takes its place."""

    def __init__(self, record: Record) -> None:
        task, community = record.task, record.task.community
        free = free_homes(community)
        movable = tuple(r for r in community.refugees if r.pinned is None)
        choosy = choosy_households(community, free, _MOST_CHOICES, record.search)
        homes_of = _wanted_at(community)
        free_by_id = {home.id: home for home in free}
        self._stand_ins = Party(movable, None, None, tuple(free))
        parties = pinned_parties(community)
        for refugee in record.search.watching(movable):
            names = dict.fromkeys(homes_of[refugee.id] + choosy.get(refugee.id, []))
            homes = [free_by_id[name] for name in names if name in free_by_id]
            suitable = tuple(home for home in homes if suits(community, refugee, home))
            parties.append(Party((refugee,), refugee.approves.hedonic, None, suitable))
        super().__init__(
            community,
            record.search,
            all_content=task.goal != "fewest-unhappy",
            parties=[self._stand_ins, *parties] if movable else parties,
        )
        if movable:
            stood_in = self._places[self._stand_ins]
            self._meet_needs(movable, stood_in, lambda name: self.places(name).values())
        if task.housed == len(community.refugees) and task.goal != "most-housed":
            for name in choosy:
                self.model.add_bool_or([~self.content[name], *self.places(name).values()])

    def _ruled_out(self, party: Party, home: str) -> bool:
        return party is not self._stand_ins and super()._ruled_out(party, home)

    def _party_in(self, name: str, home: str) -> Party | None:
        return super()._party_in(name, home) if home in self.places(name) else self._stand_ins

    def filled_in(self, task: Task, solution: Solution) -> Housing:
        taken = [home for home, literal in self.occupied.items() if solution.boolean_value(literal)]
        kept = {
            home: refugee.id
            for refugee in task.community.refugees
            for home, place in self.places(refugee.id).items()
            if solution.boolean_value(place)
        }
        housing = seat(task, dict.fromkeys(taken) | kept, self._search)
        stand_ins = {name: home for name, home in housing.items() if kept.get(home) != name}
        return {**housing, **exchanged(task, stand_ins, self._search)}


def _wanted_at(community: Community) -> dict[str, list[str]]:
    """For each household, the homes next to a resident who may ask for it."""
    homes_of: dict[str, list[str]] = defaultdict(list)
    for inhabitant in community.inhabitants:
        approval = inhabitant.approves.hedonic
        for name in community.refugee_by_id if isinstance(approval, Oracle) else wanted(approval):
            homes_of[name] += community.neighbors[inhabitant.home]
    return homes_of
