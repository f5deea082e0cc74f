"""Counting in a CP-SAT model who keeps their home, without a variable for every pair."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection

from ortools.sat.python.cp_model import CpSolver, IntVar, LinearExpr

from solvers.analysis.lexicographic import Amount
from solvers.engines.cp_sat.housing_model import HousingModel
from solvers.engines.shared.household_classes import HouseholdClass, household_classes
from solvers.matching.suitability import Suitability
from solvers.model.agents import Refugee
from solvers.model.community import Housing
from solvers.rules.hard_rules import suits
from solvers.search import Search


class MoveCounts:
    """The model knows which homes a class of interchangeable households takes, not who goes where.

    This adds a choice for each placed household to stay, and a flow that gives the class's other
    homes to its other members. `distinct` is what the model was built with.
    """

    def __init__(
        self,
        housings: HousingModel,
        current: Housing,
        search: Search,
        distinct: Collection[str] = (),
    ) -> None:
        self._housings, self._current, self._search = housings, current, search
        self._stays: dict[str, IntVar] = {}
        self._flows: list[tuple[list[Refugee], list[str], IntVar]] = []
        """So many of these households, of one kind, go to some of these homes."""
        self._left_out: list[IntVar] = []
        for household_class in household_classes(housings.community, search, distinct):
            self._add(household_class)
        self.moved = Amount(len(current) - LinearExpr.sum(list(self._stays.values())), len(current))
        """The placed households that do not keep their home."""
        self.left_out = Amount(LinearExpr.sum(self._left_out), len(current))
        """The placed households that end up with no home."""

    def _add(self, household_class: HouseholdClass) -> None:
        model, community = self._housings.model, self._housings.community
        places = self._housings.places(household_class.members[0].id)
        stays_at: dict[str, list[IntVar]] = defaultdict(list)
        for member in household_class.members:
            home = self._current.get(member.id)
            if home in places and suits(community, member, community.home_by_id[home]):
                stay = places[home] if len(household_class.members) == 1 else model.new_bool_var("")
                self._stays[member.id] = stay
                stays_at[home].append(stay)
        for home, stays in stays_at.items():
            model.add(LinearExpr.sum(stays) <= places[home])

        suitability = Suitability(
            community, household_class.members, self._housings.homes(places), self._search
        )
        kinds = suitability.kinds
        housed = [[self._stays[m.id] for m in kind if m.id in self._stays] for kind in kinds]
        for suited, homes in suitability.homes_by_kinds(self._search).items():
            self._search.check()
            ids = [home.id for home in homes]
            filled = [stay for home in ids for stay in stays_at.get(home, ())]
            for kind in suited:
                flow = model.new_int_var(0, len(kinds[kind]), "")
                filled.append(flow)
                housed[kind].append(flow)
                self._flows.append((kinds[kind], ids, flow))
            model.add(LinearExpr.sum(filled) == LinearExpr.sum([places[home] for home in ids]))
        for members, counts in zip(kinds, housed, strict=True):
            placed = sum(member.id in self._current for member in members)
            left_out = model.new_int_var(0, placed, "")
            self._left_out.append(left_out)
            model.add(LinearExpr.sum(counts) <= len(members))
            model.add(LinearExpr.sum(counts) + left_out >= placed)

    def housing(self, solver: CpSolver) -> Housing:
        """The solution's housing, with the placed households served first."""
        housing = {
            name: self._current[name] for name, stay in self._stays.items() if solver.value(stay)
        }
        taken = set(housing.values())
        for members, homes, flow in self._flows:
            if not (number := solver.value(flow)):
                continue
            places = self._housings.places(members[0].id)
            free = [home for home in homes if home not in taken and solver.value(places[home])]
            waiting = [member.id for member in members if member.id not in housing]
            waiting.sort(key=lambda name: name not in self._current)
            housing.update(zip(waiting[:number], free[:number], strict=True))
            taken.update(free[:number])
        return housing
