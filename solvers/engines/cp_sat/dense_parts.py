"""The anonymous model where elimination can take only part of the town: CP-SAT takes the rest.

The narrow parts enter the CP-SAT model as one curve, so their size costs it next to nothing.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ortools.sat.python.cp_model import CpModel, Domain, IntVar, LinearExpr

from solvers.engines.cp_sat.housing_model import HousingModel, Solution
from solvers.engines.cp_sat.method import Attempts, aim, pursue
from solvers.engines.elimination.factor_graph_by_number import by_number
from solvers.engines.elimination.schedule import Schedule
from solvers.engines.elimination.tables import Tables
from solvers.engines.shared.assignment import assign
from solvers.engines.shared.household_classes import HouseholdClass, pinned_classes
from solvers.engines.shared.incumbent import Incumbent
from solvers.model.community import Housing
from solvers.rules.hard_rules import pins, unpinned
from solvers.rules.verdict import judge
from solvers.search import Search
from solvers.text import message


def solve_dense_parts(incumbent: Incumbent, attempts: Attempts, most_work: float) -> Housing | None:
    """Exact but for beds and needs, which the bound ignores. Returns the last housing tried."""
    task, search, community = incumbent.task, incumbent.search, incumbent.task.community
    incumbent.begin("elimination", message("Working through the town street by street"))
    graph = by_number(community, search)
    schedule = Schedule(graph, task.housed - len(pins(community)), search, most_work)
    if not schedule.wide or not schedule.narrow:
        return None
    narrow = Tables(schedule, schedule.narrow, search)

    incumbent.begin("cp-sat", message("Searching the densest parts of town"))
    homes = [home for part in schedule.wide for site in part.sites for home in graph.sites[site]]
    beside = {near for home in homes for near in community.neighbors[home.id]}
    residents = [inhabitant for inhabitant in community.inhabitants if inhabitant.home in beside]
    waiting = tuple(unpinned(community))
    if not waiting:
        return None
    classes = pinned_classes(community)
    wide = HousingModel(
        community,
        search,
        all_content=task.goal.all_content,
        classes=[*classes, HouseholdClass(waiting, None, None, tuple(homes))],
        residents=residents,
    )
    # The curve leaves out those whom no housing changes. With only the pins housed, they show.
    at_first = judge(community, pins(community)).costs
    unchanging = sum(cost for name, cost in at_first.items() if name not in wide.content)
    costs = [cost + unchanging - narrow.costs[0] for cost in narrow.costs]
    housed_elsewhere = wide.model.new_int_var(0, len(costs) - 1, "")
    cost_elsewhere = _looked_up(wide.model, costs, housed_elsewhere)
    if task.goal.all_content:
        wide.model.add(cost_elsewhere == 0)
    aim(wide.model, incumbent, wide.housed + housed_elsewhere, wide.cost + cost_elsewhere)

    def read(solution: Solution) -> Housing:
        taken = graph.taken(narrow.values(solution.value(housed_elsewhere)))
        taken |= {home.id: None for home in homes if solution.boolean_value(wide.occupied[home.id])}
        return assign(task, taken, Search())

    result = pursue(wide, incumbent, attempts, read)
    return read(result.solver) if result.found else None


def _looked_up(model: CpModel, costs: Sequence[int], index: IntVar) -> LinearExpr:
    """At least `costs[index]`: a literal for each step from one cost up to the next."""
    levels = sorted(set(costs))
    steps = [model.new_bool_var("") for _ in levels[1:]]
    for level, step in zip(levels, steps, strict=False):
        within = Domain.from_values([number for number, cost in enumerate(costs) if cost <= level])
        model.add_linear_expression_in_domain(index, within).only_enforce_if(~step)
    return levels[0] + LinearExpr.weighted_sum(steps, [b - a for a, b in pairwise(levels)])
