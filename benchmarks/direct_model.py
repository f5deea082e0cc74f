"""The baseline: a Boolean per home, or per household and home, handed to CP-SAT as it comes.

It shares the engine's linear form of an approval, but has no merging, pruning, start or bound.
"""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path

import click
from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from planner.files.community.community_file import load_plan
from solvers import Community, Refugee, judge
from solvers.engines.cp_sat.conditions import Condition, NextDoor, require
from solvers.engines.shared.neighborhoods import Label
from solvers.matching.queue import housing_in_turn, only
from solvers.model.costs import CostFunction
from solvers.rules.hard_rules import obstacle, suits
from solvers.rules.verdict import is_content
from solvers.search import Search


class DirectModel:
    """Houses everybody. `unhappy` has a Boolean for each agent with an approval."""

    def __init__(self, community: Community) -> None:
        self.community, self.model = community, CpModel()
        self.occupied = {home.id: self.model.new_bool_var("") for home in community.open_homes}
        self.places: dict[str, dict[str, IntVar]] = {}
        self.labels: dict[str, dict[Label, IntVar]] = defaultdict(dict)
        self.unhappy: list[IntVar] = []
        self._mix_holds = cache(self._new_mix_literal)
        self.model.add(LinearExpr.sum(list(self.occupied.values())) == len(community.refugees))
        if self._identities_matter():
            self._place_households()
        for resident in community.inhabitants:
            if cost := community.cost_of(resident):
                require(self.model, ~self._new_unhappy(), self._options(cost, resident.home))
        for refugee in community.refugees:
            if cost := community.cost_of(refugee):
                self._ask(refugee, cost)

    def housing(self, solver: cp_model.CpSolver) -> dict[str, str]:
        def taken(homes: dict[str, IntVar]) -> list[str]:
            return [home for home, literal in homes.items() if solver.boolean_value(literal)]

        if self.places:
            return {name: taken(places)[0] for name, places in self.places.items()}
        return dict(zip(self.community.refugee_by_id, taken(self.occupied), strict=True))

    def cost_of_fit(self) -> LinearExpr:
        """The three aims as one sum, in which each outweighs all of those after it."""
        community, count = self.community, len(self.community.refugees)
        point_of_shortfall = count * max(home.beds or 0 for home in community.open_homes) + 1
        literals, costs = (
            [*self.unhappy],
            [point_of_shortfall * (100 * count + 1)] * len(self.unhappy),
        )
        for name, places in self.places.items():
            refugee = community.refugee_by_id[name]
            for home_id, place in places.items():
                home = community.home_by_id[home_id]
                literals.append(place)
                costs.append(
                    point_of_shortfall * refugee.shortfall_in(home) + refugee.spare_beds_in(home)
                )
        return LinearExpr.weighted_sum(literals, costs)

    def _identities_matter(self) -> bool:
        community = self.community
        kinds = {(r.size, r.needs): r for r in community.refugees}.values()
        alike = all(
            suits(community, refugee, home) for refugee in kinds for home in community.open_homes
        )
        differ = any(refugee.pinned or refugee.wishes for refugee in community.refugees)
        return not community.preferences.only_counts or differ or not alike

    def _place_households(self) -> None:
        community, model = self.community, self.model
        tenants: dict[str, dict[str, list[IntVar]]] = {h: defaultdict(list) for h in self.occupied}
        for refugee in community.refugees:
            homes = [h.id for h in community.open_homes if not obstacle(community, refugee, h)]
            places = self.places[refugee.id] = {home: model.new_bool_var("") for home in homes}
            model.add_exactly_one(places.values())
            for home, place in places.items():
                tenants[home][str(refugee.group)].append(place)
                if community.preferences.sees_names:
                    self.labels[home][refugee.id] = place
        for home, by_group in tenants.items():
            everybody = [place for places in by_group.values() for place in places]
            model.add_exactly_one([*everybody, ~self.occupied[home]])
            for group, members in by_group.items() if community.preferences.sees_groups else ():
                self.labels[home][group] = model.new_bool_var("")
                model.add_exactly_one([*members, ~self.labels[home][group]])

    def _options(self, cost: CostFunction, home: str) -> list[list[Condition]]:
        around, living = self.community.neighbors[home], self.community.inhabitant_at
        free = [near for near in around if near in self.occupied]
        counted = around if self.community.preferences.counts_own_side else ()
        next_door = NextDoor(
            Counter(str(living[near].group) for near in counted if near in living),
            [self.occupied[near] for near in free],
            [self.labels[near] for near in free],
        )
        return [next_door.conditions(case) for case in cost.cases]

    def _ask(self, refugee: Refugee, cost: CostFunction) -> None:
        community, unhappy = self.community, self._new_unhappy()
        for home, place in self.places[refugee.id].items():
            if community.preferences.counts_own_side:
                self.model.add_bool_or([~place, unhappy, self._mix_holds(cost, home)])
            elif not is_content(community, refugee, home, community.inhabitant_at):
                self.model.add_implication(place, unhappy)

    def _new_mix_literal(self, cost: CostFunction, home: str) -> IntVar:
        holds = self.model.new_bool_var("")
        require(self.model, holds, self._options(cost, home))
        return holds

    def _new_unhappy(self) -> IntVar:
        self.unhappy.append(self.model.new_bool_var(""))
        return self.unhappy[-1]


def solve_directly(
    community: Community, goal: str, workers: int, search: Search
) -> dict[str, object]:
    """An answer in the form of the solve command's. 0 workers is CP-SAT's default."""
    direct = DirectModel(community)
    if goal == "respect":
        direct.model.add_bool_and([~unhappy for unhappy in direct.unhappy])
    elif goal == "best-fit":
        direct.model.minimize(direct.cost_of_fit())
    else:
        direct.model.minimize(LinearExpr.sum(direct.unhappy))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = workers
    solver.parameters.max_time_in_seconds = search.remaining
    status = solver.solve(direct.model)
    if status == cp_model.INFEASIBLE:
        return {"status": "impossible", "proven": True}
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return {"status": "undecided", "proven": False}
    verdict = judge(community, direct.housing(solver))
    return {
        "status": "found",
        "proven": status == cp_model.OPTIMAL,
        "unhappy": verdict.unhappy,
        "shortfall": verdict.shortfall,
        "spare_beds": verdict.spare_beds,
    }


@click.command()
@click.argument("file", type=click.Path(exists=True, path_type=Path))
@click.option("--goal", type=click.Choice(["respect", "fewest-unhappy", "best-fit"]), required=True)
@click.option("--time-limit", type=float, required=True)
@click.option("--workers", type=int, default=0)
def main(file: Path, goal: str, time_limit: float, workers: int) -> None:
    """Solve FILE with the direct model and print one line of JSON."""
    community = load_plan(file).community
    if goal == "best-fit":
        community = only(community, housing_in_turn(community, Search()))
    search = Search(time_limit)
    answer = solve_directly(community, goal, workers, search)
    print(json.dumps({**answer, "seconds": search.seconds}))


if __name__ == "__main__":
    main()
