"""From a choice of homes to a housing that keeps the hard rules."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Mapping

from solvers.engines.shared.choosy import residents_beside
from solvers.engines.shared.household_classes import counted_group
from solvers.engines.shared.neighborhoods import Label
from solvers.matching.kind_flow import KindFlow
from solvers.matching.suitability import Suitability
from solvers.model.agents import Refugee
from solvers.model.community import Housing
from solvers.model.homes import Home
from solvers.rules.hard_rules import pins, suits
from solvers.search import Search, Task

_NOT_CHOSEN = 0
_HOMES_VIEWED = 60


def assign(task: Task, taken: Mapping[str, Label], search: Search) -> Housing:
    """A lawful housing that fills `taken` with its tenants as far as it can.

    It houses `task.housed` households, or for `most-housed` no more than `taken` has room for.
    """
    community = task.community
    if community.preferences.sees_names:
        kept = {name: home for home, name in taken.items() if name is not None}
        taken = dict.fromkeys(taken)
        around_the_kept = _completed(task, pins(community) | kept, taken, search) if kept else None
        if around_the_kept is not None:
            return around_the_kept
    housing = _completed(task, pins(community), taken, search)
    return task.lawful if housing is None else housing


def _completed(
    task: Task, fixed: dict[str, str], taken: Mapping[str, Label], search: Search
) -> Housing | None:
    """None where `fixed` leaves no way to house the right number."""
    community = task.community
    filled = set(fixed.values())
    to_house = task.housed - len(fixed)
    if task.goal.maximizes_housed:
        to_house = min(to_house, len(taken.keys() - filled))
    waiting = (refugee for refugee in community.refugees if refugee.id not in fixed)
    empty = [home for home in community.open_homes if home.id not in filled]
    suitability = Suitability(community, waiting, empty, search)

    kinds: dict[tuple[int, Label], list[Refugee]] = defaultdict(list)
    for kind, households in enumerate(suitability.kinds):
        for household in households:
            kinds[kind, counted_group(community, household)].append(household)
    # A lot is the homes of one offer that are meant for one tenant, or not chosen at all.
    meant_for = {tenant: 1 + number for number, tenant in enumerate(dict.fromkeys(taken.values()))}
    lots: dict[tuple[int, int], list[Home]] = defaultdict(list)
    for offer, homes in enumerate(suitability.offers):
        for home in homes:
            lots[offer, meant_for[taken[home.id]] if home.id in taken else _NOT_CHOSEN].append(home)
    lots_meant: dict[int, int] = defaultdict(int)
    for number, (_, purpose) in enumerate(search.watching(lots)):
        lots_meant[purpose] |= 1 << number

    suited = suitability.suited_among([offer for offer, _ in lots], search)
    for_anybody = lots_meant[meant_for.get(None, -1)]
    chosen = ~lots_meant[_NOT_CHOSEN]
    as_meant = [suited[k] & (for_anybody | lots_meant[meant_for.get(g, -1)]) for k, g in kinds]
    flow = KindFlow(list(kinds.values()), list(lots.values()), search)
    # First the chosen homes for the groups they are meant for, then for any group, then any home.
    flow.grow(as_meant, to_house)
    flow.grow([suited[kind] & chosen for kind, _ in kinds], to_house)
    flow.grow([suited[kind] for kind, _ in kinds], to_house)
    housing = flow.housing()
    return fixed | housing if len(housing) == to_house else None


def reassigned(task: Task, housing: Housing, search: Search) -> Housing:
    """The same households in the same homes, with few disliking or being shunned by a neighbor.

    For the hedonic model. One assignment problem, in which each household views a sample of homes.
    Where beds and needs leave few swaps, local search does not get there by itself.
    """
    from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

    community, rng = task.community, random.Random(task.seed)
    households = [community.refugee_by_id[name] for name in housing]
    homes = [community.home_by_id[home] for home in housing.values()]
    companies = [residents_beside(community, home.id) for home in homes]
    residents = (map(community.agent_by_id.__getitem__, names) for _, names in companies)
    onlookers = [[*filter(None, map(community.cost_of, around))] for around in residents]
    assignment = SimpleLinearSumAssignment()
    for number, household in enumerate(households):
        search.check()
        own = community.cost_of(household)
        for place in sorted({number, *rng.choices(range(len(homes)), k=_HOMES_VIEWED)}):
            if suits(community, household, homes[place]):
                upset = sum(cost.shuns(household.id) for cost in onlookers[place])
                upset += own.of(*companies[place]) if own else 0
                assignment.add_arc_with_cost(number, place, upset)
    if not housing or assignment.solve() != assignment.OPTIMAL:
        return housing
    return {r.id: homes[assignment.right_mate(number)].id for number, r in enumerate(households)}
