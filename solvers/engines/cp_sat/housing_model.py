"""Every lawful housing of a community as a CP-SAT model, with no goal yet.

- Households that no approval tells apart form a *class*, with one Boolean for each home. A flow
  keeps their beds and needs.
- Each household has a `content` literal, which implies that it costs 0. An analysis can assume it.
- Where everybody must be content, a household gets no variable for a home that a hedonic approval
  rules out.
- Shares are rounded to fractions that the neighborhood can have, so they stay exact in 64 bits.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cache, partial
from itertools import pairwise
from typing import Protocol

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr, LinearExprT, LiteralT

from solvers.engines.cp_sat.conditions import NextDoor, cost_by_number, require
from solvers.engines.shared.choosy import residents_beside
from solvers.engines.shared.household_classes import HouseholdClass, household_classes
from solvers.engines.shared.neighborhoods import Label
from solvers.engines.shared.oracle_tables import oracle_refusal, written_out
from solvers.matching.largest import match
from solvers.matching.suitability import Suitability
from solvers.model.agents import Inhabitant, Refugee
from solvers.model.community import Community, Housing
from solvers.model.costs import CostFunction
from solvers.model.homes import Home
from solvers.rules.verdict import judge
from solvers.search import NotApplicable, Search


class Solution(Protocol):
    """A solver after a solve, or a callback during one."""

    def boolean_value(self, literal: LiteralT, /) -> bool: ...

    def value(self, expression: LinearExprT, /) -> int: ...


class HousingModel:
    """The hard rules and the approvals. The caller adds the number housed and the objective.

    Interchangeable households share their variables, but for those in `distinct`. With
    `all_content` everybody must approve, and pairs of household and home that cannot work get
    no variable. `classes` and `residents` narrow the model to a part of town.

    Assumes that `broken_pin` finds nothing. Building raises `Interrupted` when `search` is over,
    and `NotApplicable` for approval functions too large to write out.
    """

    def __init__(
        self,
        community: Community,
        search: Search,
        *,
        all_content: bool = False,
        distinct: Collection[str] = (),
        classes: Sequence[HouseholdClass] | None = None,
        residents: Sequence[Inhabitant] | None = None,
    ) -> None:
        if refusal := oracle_refusal(community):
            raise NotApplicable(refusal)
        self.community = community
        self.model = CpModel()
        self.occupied: dict[str, IntVar] = {}
        """For each open home, whether a household moves in."""
        self.content: dict[str, IntVar] = {}
        """For each agent with a cost function, unless `_graded`: if true, it costs 0 or waits."""
        self._search = search
        self._all_content = all_content
        self._places: dict[HouseholdClass, dict[str, IntVar]] = {}
        self._tenants: dict[str, dict[Label, IntVar]] = {}
        self._is_cheaper: dict[tuple[CostFunction, int, str], IntVar] = {}
        self._residents = cache(partial(residents_beside, community))
        self._candidates: dict[str, dict[Label, list[IntVar]]] = {}
        self._charges: list[LinearExprT] = []
        self._graded: dict[frozenset[str], list[int]] = {}
        """For some open homes, what those next door to them cost for each number taken."""

        if classes is None:
            classes = household_classes(community, search, distinct)
            self._candidates = {home.id: {} for home in community.open_homes}
        self._class_of = {
            member.id: household_class
            for household_class in classes
            for member in household_class.members
        }
        for household_class in classes:
            self._place(household_class)
        self._one_household_per_home()
        for inhabitant in community.inhabitants if residents is None else residents:
            self._ask_resident(inhabitant)
        for homes, costs in self._graded.items():
            occupied = [self.occupied[home] for home in sorted(homes)]
            self._charges.append(cost_by_number(self.model, occupied, costs))
        for household_class in classes:
            self._ask_households(household_class)
        self.housed = LinearExpr.sum(list(self.occupied.values()))
        """The number of households housed."""
        self.unhappy = len(self.content) - LinearExpr.sum(list(self.content.values()))
        """At least the number of unhappy agents, and exactly that when minimized."""
        self.cost = LinearExpr.sum(self._charges)
        """The same for the housing's cost."""

    def places(self, refugee_id: str) -> dict[str, IntVar]:
        """By home, whether the household lives there; unless `distinct`, or one like it does."""
        return self._places[self._class_of[refugee_id]] if refugee_id in self._class_of else {}

    def newcomers_beside(self, home: str) -> LinearExpr:
        """The number of refugee households next door."""
        return LinearExpr.sum(self._next_door(home).occupied)

    def hint(self, housing: Housing) -> None:
        """Start the next solve from `housing`."""
        self.model.proto.clear_solution_hint()
        class_at = {
            home: household_class
            for name, home in housing.items()
            if (household_class := self._class_in(name, home))
        }
        unhappy = judge(self.community, housing).costs
        values = {self.content[name].index: name not in unhappy for name in self.content}
        values |= {self.occupied[home].index: home in class_at for home in self.occupied}
        for home, tenants in self._tenants.items():
            present = [class_at[home].label] if home in class_at else []
            values |= {literal.index: label in present for label, literal in tenants.items()}
        for household_class, places in self._places.items():
            self._search.check()
            values |= {
                place.index: class_at.get(home) is household_class for home, place in places.items()
            }
        self.model.proto.solution_hint.vars.extend(list(values))
        self.model.proto.solution_hint.values.extend([int(value) for value in values.values()])

    def housing(self, solution: Solution) -> dict[str, str]:
        """The housing that a solution stands for. Whoever it calls content is content."""
        taken = [home for home, literal in self.occupied.items() if solution.boolean_value(literal)]
        housing: dict[str, str] = {}
        for household_class, places in self._places.items():
            homes = [h for h in taken if h in places and solution.boolean_value(places[h])]
            if (cost := household_class.cost) is None:
                # A solution that was found must be read, even if the time is up.
                housing |= match(
                    self.community, household_class.members, self.homes(homes), Search()
                ).housing
                continue
            # The members that may be unhappy take the homes that are not approved.
            names = [member.id for member in household_class.members]
            names.sort(key=lambda name: solution.boolean_value(self.content[name]))
            if len(names) > 1:
                homes.sort(key=lambda home: solution.boolean_value(self._cheaper(cost, 1, home)))
            housing.update(zip(names, homes, strict=False))
        return housing

    def homes(self, ids: Iterable[str]) -> list[Home]:
        return [self.community.home_by_id[name] for name in ids]

    def _class_in(self, name: str, home: str) -> HouseholdClass | None:
        return self._class_of.get(name)

    def _place(self, household_class: HouseholdClass) -> None:
        self._search.check()
        homes = [
            home for home in household_class.homes if not self._ruled_out(household_class, home.id)
        ]
        places = self._places[household_class] = {
            home.id: self.model.new_bool_var("") for home in homes
        }
        for home, place in places.items():
            self._candidates.setdefault(home, {}).setdefault(household_class.label, []).append(
                place
            )
        if household_class.settled:
            self.model.add_exactly_one(places.values())
        elif len(household_class.members) == 1:
            self.model.add_at_most_one(places.values())
        else:
            self._meet_needs(household_class.members, places)

    def _ruled_out(self, household_class: HouseholdClass, home: str) -> bool:
        if not self._all_content or not self.community.preferences.sees_names:
            return False
        cost, name = household_class.cost, household_class.members[0].id
        if cost and not self._cheaper(cost, 1, home):
            return True
        agents, (_, residents) = self.community.agent_by_id, self._residents(home)
        onlookers = (self.community.cost_of(agents[resident]) for resident in residents)
        return any(onlooker.shuns(name) for onlooker in onlookers if onlooker)

    def _meet_needs(
        self,
        households: Sequence[Refugee],
        places: Mapping[str, IntVar],
        elsewhere: Callable[[str], Iterable[IntVar]] = lambda _: (),
    ) -> None:
        """A flow from kinds of members to kinds of homes, in place of a variable for each pair.

        `elsewhere(id)` are the literals that house a member outside this flow.
        """
        suitability = Suitability(self.community, households, self.homes(places), self._search)
        kinds = suitability.kinds
        sent = [[place for member in kind for place in elsewhere(member.id)] for kind in kinds]
        for suited, alike in suitability.homes_by_kinds(self._search).items():
            self._search.check()
            flows = [self.model.new_int_var(0, len(kinds[kind]), "") for kind in suited]
            taken = LinearExpr.sum([places[home.id] for home in alike])
            self.model.add(taken == LinearExpr.sum(flows))
            for kind, flow in zip(suited, flows, strict=True):
                sent[kind].append(flow)
        for members, flows in zip(kinds, sent, strict=True):
            self._search.check()
            self.model.add(LinearExpr.sum(flows) <= len(members))

    def _one_household_per_home(self) -> None:
        for home, candidates in self._candidates.items():
            self._search.check()
            tenants = {label: self._one_of(literals) for label, literals in candidates.items()}
            self._tenants[home], self.occupied[home] = tenants, self._one_of([*tenants.values()])

    def _one_of(self, literals: list[IntVar]) -> IntVar:
        """Allow at most one of the literals, and return whether there is one."""
        if len(literals) == 1:
            return literals[0]
        some = self.model.new_bool_var("")
        self.model.add_exactly_one([~some, *literals])
        return some

    def _ask_resident(self, inhabitant: Inhabitant) -> None:
        self._search.check()
        if (cost := self.community.cost_of(inhabitant)) is None:
            return
        if self.community.preferences.only_counts and cost.levels != (1,) and not self._all_content:
            homes = frozenset(self.occupied.keys() & self.community.neighbors[inhabitant.home])
            others = self._graded.get(homes, [0] * (len(homes) + 1))
            self._graded[homes] = [total + cost.least(k) for k, total in enumerate(others)]
            return
        next_door = self._next_door(inhabitant.home)
        self._require(self._new_content(inhabitant.id, cost), cost, 1, next_door)
        for lower, level in pairwise(cost.levels):
            self._require(cheaper := self.model.new_bool_var(""), cost, level, next_door)
            self._charges.append((level - lower) * (1 - cheaper))

    def _ask_households(self, household_class: HouseholdClass) -> None:
        if (cost := household_class.cost) is None:
            return
        content = [self._new_content(member.id, cost) for member in household_class.members]
        upsets: list[IntVar] = []
        for home, place in self._places[household_class].items():
            self._search.check()
            approved = self._cheaper(cost, 1, home)
            if approved is False:
                upsets.append(place)
            elif approved is True:
                continue
            elif len(content) == 1 or self._all_content:
                self.model.add_bool_or([~place, approved, ~content[0]])
            else:
                upsets.append(self._there_without(approved, place))
            for lower, level in pairwise(cost.levels):
                reached = self._there_without(self._cheaper(cost, level, home), place)
                self._charges.append((level - lower) * reached)
        self.model.add(LinearExpr.sum(upsets + content) <= len(content))

    def _there_without(self, condition: LiteralT, place: IntVar) -> IntVar:
        literal = self.model.new_bool_var("")
        self.model.add_bool_or([~place, condition, literal])
        return literal

    def _cheaper(self, cost: CostFunction, level: int, home: str) -> IntVar | bool:
        """True only if a household in this open home costs less than `level`."""
        if not self.community.preferences.counts_own_side:
            return cost.of(*self._residents(home)) < level
        if (literal := self._is_cheaper.get((cost, level, home))) is None:
            literal = self._is_cheaper[cost, level, home] = self.model.new_bool_var("")
            self._require(literal, cost, level, self._next_door(home))
        return literal

    def _require(self, literal: IntVar, cost: CostFunction, level: int, around: NextDoor) -> None:
        """Where `literal` is true, the neighborhood costs less than `level`."""
        if cost.oracle:
            room = len(around.occupied)
            cost = written_out(self.community, cost, around.settled, room, self._search)
        cheaper = (around.conditions(case) for case in cost.cases if case.cost < level)
        require(self.model, literal, cheaper)

    def _next_door(self, home: str) -> NextDoor:
        """For somebody who notices newcomers."""
        sees_residents = self.community.preferences.counts_own_side
        homes = [near for near in self.community.neighbors[home] if near in self.occupied]
        return NextDoor(
            Counter(self._residents(home)[1] if sees_residents else ()),
            [self.occupied[near] for near in homes],
            [self._tenants[near] for near in homes],
        )

    def _new_content(self, agent_id: str, cost: CostFunction) -> IntVar:
        content = self.content[agent_id] = self.model.new_int_var(int(self._all_content), 1, "")
        self._charges.append(cost.levels[0] * (1 - content))
        return content
