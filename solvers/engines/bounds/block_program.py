"""Blocks of flats as a mixed-integer program, whose relaxation is seldom off by more than one.

Each window has a variable for each number of its homes taken. Blocks touch only through the
households, so the relaxation can do little more than mix two ways to fill one block.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import ceil, isfinite

import numpy as np

from solvers.engines.bounds.headcounts import Headcounts
from solvers.engines.bounds.mixes import Mixes, Tenants
from solvers.engines.shared.incumbent import Incumbent
from solvers.engines.shared.linear_program import ROUNDING_MARGIN, Draft, Numbers, Program
from solvers.engines.shared.neighborhoods import Neighborhoods, Window
from solvers.matching.suitability import Suitability
from solvers.model.community import Housing
from solvers.rules.hard_rules import demands_of, pins
from solvers.search import NotApplicable
from solvers.text import message

_MOST_SEATS, _MOST_CELLS, _MOST_WINDOWS_PER_HOME = 30_000, 60_000, 3
_TOO_LARGE = message("the town is too large")
_ROUNDING = 1e-6
_SECONDS_PER_VARIABLE, _BRANCHING_FACTOR = 5e-5, 5


@dataclass(frozen=True)
class _Pool:
    """Households that share their variables."""

    members: Sequence[int]
    seats: dict[int, int]
    """For each home that suits a member, the variable for one of them living there."""


class BlockProgram:
    """Admits every housing of the task's number, so its bounds hold. No approval functions.

    Raises `NotApplicable` where it would be too large to be of use.
    """

    def __init__(self, incumbent: Incumbent) -> None:
        incumbent.begin("blocks", message("Working out how good a housing can be"))
        self._incumbent, self._search = incumbent, incumbent.search
        self._neighborhoods = Neighborhoods(incumbent.task.community, self._search)
        self._draft, self._fixed_cost = Draft(), 0
        self._pools: list[_Pool] = []
        self._taken: list[int] = []
        self._suits = Suitability.of_unpinned(incumbent.task.community, self._search).table(
            self._neighborhoods.households
        )
        if incumbent.task.community.preferences.sees_groups:
            self._by_group()
        else:
            self._by_number_and_name()
        self._program = Program(self._draft, self._search)

    def relax(self) -> Housing | None:
        """Raises the bound, and may give a housing to mend."""
        self._search.expect(len(self._program) * _SECONDS_PER_VARIABLE)
        answer = self._program.relax_roughly()
        self._prove(answer.bound - _ROUNDING)
        return self._housing_like(answer.values)

    def branch(self, most_nodes: int) -> Housing | None:
        """The same in whole numbers."""
        self._search.expect(len(self._program) * _SECONDS_PER_VARIABLE * _BRANCHING_FACTOR)
        # Only the last bound is used: those that HiGHS reports on the way may be of a subproblem.
        answer = self._program.solve((), most_nodes, lambda values: None)
        self._prove(answer.bound - ROUNDING_MARGIN)
        return self._housing_like(answer.values)

    def _prove(self, bound: float) -> None:
        if isfinite(bound):
            self._incumbent.prove_cost(self._fixed_cost + ceil(bound))

    def _housing_like(self, values: Numbers | None) -> Housing | None:
        """The lawful housing that agrees most with the values, where everybody is to be housed."""
        task, neighborhoods = self._incumbent.task, self._neighborhoods
        if values is None or task.housed < len(task.community.refugees):
            return None
        from scipy.optimize import linear_sum_assignment

        agreement = np.zeros(self._suits.shape)
        for pool in self._pools:
            agreement[np.ix_(pool.members, list(pool.seats))] = values[list(pool.seats.values())]
        pairs = linear_sum_assignment(np.where(self._suits, -agreement, np.inf))
        return pins(task.community) | {
            neighborhoods.households[household].id: neighborhoods.homes[home].id
            for household, home in zip(*pairs, strict=True)
        }

    def _by_number_and_name(self) -> None:
        counts, draft = Headcounts(self._neighborhoods, self._search), self._draft
        self._fixed_cost = counts.fixed_cost
        windows = dict.fromkeys([*counts.costs, *(host.window for host in counts.hosts)])
        self._require_blocks(windows)
        apart = {*counts.choosy, *(guest for host in counts.hosts for guest in host.guests)}
        self._seat([r.id if r.id in apart else None for r in self._neighborhoods.households])
        seats_of = {
            self._neighborhoods.households[pool.members[0]].id: pool.seats for pool in self._pools
        }
        for name, approved in counts.choosy.items():
            for home in seats_of[name].keys() - approved:
                draft.costs[seats_of[name][home]] = counts.cost_elsewhere(name)
        numbers = {window: self._numbers(window) for window in self._search.watching(windows)}
        for window, costs in counts.costs.items():
            for number, cost in zip(numbers[window], costs.tolist(), strict=True):
                draft.costs[number] = cost
        for host in self._search.watching(counts.hosts):
            let_down = draft.variable(whole=True, cost=host.cost)
            visits = [seats_of[guest][home] for guest, home in counts.visits(host)]
            draft.row(dict.fromkeys([let_down, *visits], 1), 1, 1 + len(visits))
            draft.row({let_down: 1, numbers[host.window][0]: -1}, 0, 1)

    def _by_group(self) -> None:
        neighborhoods = self._neighborhoods
        mixes = Mixes(neighborhoods, self._draft, self._search)
        self._require_blocks(mixes.windows)
        if mixes.cells > _MOST_CELLS:
            raise NotApplicable(_TOO_LARGE)
        self._seat([mixes.type_of(household) for household in neighborhoods.households])
        tenants: Tenants = defaultdict(lambda: defaultdict(list))
        for pool in self._search.watching(self._pools):
            for home, seat in pool.seats.items():
                tenants[mixes.type_of(neighborhoods.households[pool.members[0]])][home].append(seat)
        for window in self._search.watching(mixes.windows, every=1):
            mixes.add(window, self._numbers(window), tenants)

    def _require_blocks(self, windows: Iterable[Window]) -> None:
        """Where windows overlap much, the relaxation is slow and weak."""
        if sum(map(len, windows)) > _MOST_WINDOWS_PER_HOME * len(self._neighborhoods.homes):
            raise NotApplicable(message("the town is not built in blocks"))

    def _seat(self, keys: Iterable[object]) -> None:
        """Pools the households with equal keys and demands, or else those with equal keys."""
        neighborhoods, draft, task = self._neighborhoods, self._draft, self._incumbent.task
        households, keys = neighborhoods.households, list(keys)
        demands = [demands_of(task.community, household) for household in households]
        for key_of in (list(zip(keys, demands, strict=True)), keys):
            alike: dict[object, list[int]] = defaultdict(list)
            for number, key in enumerate(key_of):
                alike[key].append(number)
            homes = [np.flatnonzero(self._suits[members].any(axis=0)) for members in alike.values()]
            if sum(map(len, homes)) <= _MOST_SEATS:
                break
        else:
            raise NotApplicable(_TOO_LARGE)

        seats_at: list[list[int]] = [[] for _ in neighborhoods.homes]
        everybody = task.housed == len(task.community.refugees)
        for members, suitable in zip(alike.values(), homes, strict=True):
            seats = dict(zip(suitable.tolist(), draft.variables(len(suitable), True), strict=True))
            draft.row(dict.fromkeys(seats.values(), 1), len(members) * everybody, len(members))
            self._pools.append(_Pool(members, seats))
            for home, seat in seats.items():
                seats_at[home].append(seat)
        self._taken = list(draft.variables(len(seats_at), whole=True))
        for taken, there in zip(self._taken, seats_at, strict=True):
            draft.row({**dict.fromkeys(there, 1), taken: -1}, 0, 0)
        if not everybody:
            housed = task.housed - len(pins(task.community))
            draft.row(dict.fromkeys(self._taken, 1), housed, housed)

    def _numbers(self, window: Window) -> Sequence[int]:
        """A variable for each number of the window's homes taken."""
        draft, taken = self._draft, [self._taken[home] for home in window]
        numbers = draft.variables(len(window) + 1, whole=True)
        draft.row(dict.fromkeys(numbers, 1), 1, 1)
        draft.row(
            {n: -count for count, n in enumerate(numbers) if count} | dict.fromkeys(taken, 1), 0, 0
        )
        for home in taken:
            draft.row({home: 1, numbers[0]: 1}, 0, 1)
        return numbers
