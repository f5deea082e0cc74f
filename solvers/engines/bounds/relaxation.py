"""A bound for any model from the Lagrangian relaxation, and a housing in the homes that meet it."""

from __future__ import annotations

from collections import Counter

from solvers.engines.bounds.factor_graph_by_group import by_group
from solvers.engines.bounds.factor_graph_by_name import by_name, without_doubles
from solvers.engines.bounds.lagrangian import Lagrangian, most_content
from solvers.engines.elimination.factor_graph import FactorGraph
from solvers.engines.elimination.factor_graph_by_number import by_number
from solvers.engines.shared.assignment import assign
from solvers.engines.shared.household_classes import counted_group
from solvers.engines.shared.incumbent import Incumbent
from solvers.engines.shared.neighborhoods import Label
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import unpinned
from solvers.search import Search
from solvers.text import message

_MOST_PASSES = 4


def estimate(incumbent: Incumbent) -> Housing:
    """Proves a bound in nearly linear time. Returns a lawful housing for local search to mend."""
    task, search, community = incumbent.task, incumbent.search, incumbent.task.community
    incumbent.begin("elimination", message("Working out how good a housing can be"))
    waiting = unpinned(community)
    pinned = len(community.refugees) - len(waiting)
    demand: Counter[Label] = Counter(counted_group(community, refugee) for refugee in waiting)
    if community.preferences.sees_names:
        demand.update(refugee.id for refugee in waiting)
    all_housed = task.goal.fixed_number and task.housed == len(community.refugees)
    graph = factor_graph_of(community, all_housed, search)
    for _ in range(_MOST_PASSES):
        if task.goal.maximizes_housed:
            found = most_content(graph, demand, search)
            incumbent.prove_housed(pinned + found.bound)
        else:
            step = community.cost_of_one_unhappy
            found = Lagrangian(graph, task.housed - pinned, step, search).estimate(demand)
            incumbent.prove_cost(found.bound)
        if incumbent.settled:
            return task.lawful
        stricter = without_doubles(graph, found.taken) if community.preferences.sees_names else None
        if stricter is None:
            break
        graph = stricter
    return assign(task, found.taken, search)


def factor_graph_of(community: Community, all_housed: bool, search: Search) -> FactorGraph:
    match community.model:
        case "anonymous":
            return by_number(community, search)
        case "hedonic":
            return by_name(community, search, all_housed=all_housed)
        case "diversity":
            return by_group(community, search)
