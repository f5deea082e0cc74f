"""From a choice of homes to a housing that keeps the hard rules."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Mapping
from itertools import islice

from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from solvers.community import Home, Housing, Refugee
from solvers.engines.landscape import Tenant
from solvers.engines.parties import counted_group
from solvers.engines.wishes import residents_beside, shuns
from solvers.hard_rules import pins, suits
from solvers.search import Search, Task

_WRONG_GROUP, _NOT_CHOSEN = 1, 2
_HOMES_VIEWED = 60


def seat(task: Task, taken: Mapping[str, Tenant]) -> Housing:
    """A lawful housing that fills `taken` with its tenants as far as it can.

    It houses `task.housed` households, or for `most-housed` no more than `taken` has room for.
    One minimum-cost flow between kinds of households and kinds of homes.
    """
    community = task.community
    kept: dict[str, str] = {}
    if community.model == "hedonic":
        kept = {name: home for home, name in taken.items() if name is not None}
        taken = dict.fromkeys(taken)
    housing = pins(community) | kept
    filled = set(housing.values())
    askers: dict[object, list[Refugee]] = defaultdict(list)
    for refugee in community.refugees:
        if refugee.id not in housing:
            askers[refugee.size, refugee.needs, counted_group(community, refugee)].append(refugee)
    asked_for = frozenset().union(*(kind[0].needs for kind in askers.values()))
    offers: dict[object, list[Home]] = defaultdict(list)
    for home in community.open_homes:
        if home.id not in filled:
            offers[home.beds, home.features & asked_for, taken.get(home.id, False)].append(home)

    def cost(refugee: Refugee, home: Home) -> int:
        if home.id not in taken:
            return _NOT_CHOSEN
        return 0 if taken[home.id] in (None, refugee.group) else _WRONG_GROUP

    flow, source, sink = SimpleMinCostFlow(), 0, 1
    link = flow.add_arc_with_capacity_and_unit_cost
    waiting = dict(enumerate(askers.values(), 2))
    free = dict(enumerate(offers.values(), 2 + len(waiting)))
    for node, households in waiting.items():
        link(source, node, len(households), 0)
    for node, homes in free.items():
        link(node, sink, len(homes), 0)
    arcs = [
        (link(asker, offer, len(homes), cost(households[0], homes[0])), asker, offer)
        for asker, households in waiting.items()
        for offer, homes in free.items()
        if suits(households[0], homes[0])
    ]
    to_house = task.housed - len(housing)
    if task.goal == "most-housed":
        to_house = min(to_house, len(taken.keys() - filled))
    flow.set_node_supply(source, to_house)
    flow.set_node_supply(sink, -to_house)
    if to_house < 0 or flow.solve() != flow.OPTIMAL:
        return seat(task, taken) if kept else task.lawful
    next_households = {node: iter(households) for node, households in waiting.items()}
    next_homes = {node: iter(homes) for node, homes in free.items()}
    for arc, asker, offer in arcs:
        for household in islice(next_households[asker], flow.flow(arc)):
            housing[household.id] = next(next_homes[offer]).id
    return housing


def exchanged(task: Task, housing: Housing, search: Search) -> Housing:
    """The same households in the same homes, with few disliking or being shunned by a neighbor.

    For the hedonic model. One assignment problem, in which each household views a sample of homes.
    """
    community, rng = task.community, random.Random(task.seed)
    households = [community.refugee_by_id[name] for name in housing]
    homes = [community.home_by_id[home] for home in housing.values()]
    companies = [residents_beside(community, home.id) for home in homes]
    assignment = SimpleLinearSumAssignment()
    for number, household in enumerate(households):
        search.check()
        approval = household.approves.hedonic
        for place in sorted({number, *rng.choices(range(len(homes)), k=_HOMES_VIEWED)}):
            if suits(household, homes[place]):
                neighbors = (community.agent_by_id[name] for name in companies[place])
                upset = sum(shuns(other.approves.hedonic, household.id) for other in neighbors)
                upset += approval is not None and not approval.accepts(companies[place])
                assignment.add_arc_with_cost(number, place, upset)
    if not housing or assignment.solve() != assignment.OPTIMAL:
        return housing
    return {r.id: homes[assignment.right_mate(number)].id for number, r in enumerate(households)}
