"""A small CP-SAT model that every housing satisfies: a bound, and a start for local search.

Most pairs of household and home matter to nobody. This model decides which homes are taken, by
which group, and who lives next to whoever asks for them. It assumes that the rest works out.

So it grows about linearly with the town. It is exact in the anonymous model, and drops the waiting
households' approvals in the diversity model.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace

from solvers.engines.cp_sat.housing_model import HousingModel, Solution
from solvers.engines.cp_sat.method import BRIEFLY, Attempts, aim, pursue
from solvers.engines.shared.assignment import assign, reassigned
from solvers.engines.shared.choosy import choosy_households
from solvers.engines.shared.household_classes import HouseholdClass, pinned_classes
from solvers.engines.shared.incumbent import Incumbent
from solvers.model.approvals import ANYTHING
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import free_homes, suits, unpinned
from solvers.search import Task
from solvers.text import message

_MOST_CHOICES = 40
"""A household that approves of more homes than this is taken to find one of them."""


@dataclass(frozen=True)
class Aggregate:
    finished: bool
    """More effort would not raise the bound."""
    start: Housing | None = None
    """A lawful housing like the model's best solution."""
    unhappy: frozenset[str] = frozenset()
    """Those whom that solution leaves unhappy."""


def solve_aggregate(incumbent: Incumbent, patience: float = 1) -> Aggregate:
    """Proves a bound. `patience` multiplies the effort allowed."""
    task = incumbent.task
    incumbent.begin("cp-sat", message("Working out how good a housing can be"))
    housings = (_ByName if task.community.preferences.sees_names else _ByGroup)(incumbent)
    aim(housings.model, incumbent, housings.housed, housings.cost)
    # With nothing to minimize, linear programs rarely pay for themselves.
    attempts: Attempts = (("cores", 1.0), ("linear", 0.2)) if not task.goal.aims else BRIEFLY
    result = pursue(
        housings, incumbent, [(way, effort * patience) for way, effort in attempts], None
    )
    if not result.found or incumbent.settled:
        return Aggregate(result.proven)
    value = result.solver.boolean_value
    unhappy = {name for name, content in housings.content.items() if not value(content)}
    return Aggregate(result.proven, housings.filled_in(task, result.solver), frozenset(unhappy))


class _ByGroup(HousingModel):
    """The model in which only residents and pinned households have approvals."""

    def __init__(self, incumbent: Incumbent) -> None:
        community = incumbent.task.community
        easygoing = [r if r.pinned else replace(r, approves=ANYTHING) for r in community.refugees]
        super().__init__(
            replace(community, refugees=tuple(easygoing)),
            incumbent.search,
            all_content=incumbent.task.goal.all_content,
        )

    def filled_in(self, task: Task, solution: Solution) -> Housing:
        return self.housing(solution)


class _ByName(HousingModel):
    """A household has variables only where it is wanted. Elsewhere a stand-in takes its place."""

    def __init__(self, incumbent: Incumbent) -> None:
        task, community = incumbent.task, incumbent.task.community
        free = free_homes(community)
        movable = tuple(unpinned(community))
        choosy = choosy_households(community, free, _MOST_CHOICES, incumbent.search)
        homes_of = _wanted_at(community)
        free_by_id = {home.id: home for home in free}
        self._stand_ins = HouseholdClass(movable, None, None, tuple(free))
        classes = pinned_classes(community)
        for refugee in incumbent.search.watching(movable):
            names = dict.fromkeys(homes_of[refugee.id] + choosy.get(refugee.id, []))
            homes = [free_by_id[name] for name in names if name in free_by_id]
            suitable = tuple(home for home in homes if suits(community, refugee, home))
            classes.append(HouseholdClass.of(community, refugee, suitable))
        super().__init__(
            community,
            incumbent.search,
            all_content=task.goal.all_content,
            classes=[self._stand_ins, *classes] if movable else classes,
        )
        if movable:
            stood_in = self._places[self._stand_ins]
            self._meet_needs(movable, stood_in, lambda name: self.places(name).values())
        if task.housed == len(community.refugees) and task.goal.fixed_number:
            for name in choosy:
                self.model.add_bool_or([~self.content[name], *self.places(name).values()])

    def _ruled_out(self, household_class: HouseholdClass, home: str) -> bool:
        return household_class is not self._stand_ins and super()._ruled_out(household_class, home)

    def _class_in(self, name: str, home: str) -> HouseholdClass | None:
        return super()._class_in(name, home) if home in self.places(name) else self._stand_ins

    def filled_in(self, task: Task, solution: Solution) -> Housing:
        taken = [home for home, literal in self.occupied.items() if solution.boolean_value(literal)]
        kept = {
            home: refugee.id
            for refugee in task.community.refugees
            for home, place in self.places(refugee.id).items()
            if solution.boolean_value(place)
        }
        housing = assign(task, dict.fromkeys(taken) | kept, self._search)
        stand_ins = {name: home for name, home in housing.items() if kept.get(home) != name}
        return {**housing, **reassigned(task, stand_ins, self._search)}


def _wanted_at(community: Community) -> dict[str, list[str]]:
    """For each household, the homes next to a resident who may ask for it."""
    homes_of: dict[str, list[str]] = defaultdict(list)
    for inhabitant in community.inhabitants:
        cost = community.cost_of(inhabitant)
        for name in () if cost is None else sorted(cost.labels) if cost.oracle else cost.wanted:
            homes_of[name] += community.neighbors[inhabitant.home]
    return homes_of
