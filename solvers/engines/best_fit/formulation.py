"""The housings of some homes as a linear program, with the cost as one row.

Only the homes' states are whole numbers: once they are chosen, seating the households is an
assignment problem. A *seat* is a household in a home. There are far more seats than any solution
needs, so they are kept here as arrays, and enter the program a few at a time.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from math import inf

import numpy as np

from solvers.engines.best_fit.benches import Bench, add_benches, benches_in
from solvers.engines.best_fit.fits import Fits
from solvers.engines.best_fit.narrowing import Narrowing
from solvers.engines.best_fit.neighbor_patterns import (
    ANYBODY,
    Arrivals,
    Look,
    View,
    disagreements,
    is_narrow,
    views_for,
)
from solvers.engines.shared.linear_program import ZERO, Draft, Indices, Numbers
from solvers.engines.shared.neighborhoods import Label, named_labels
from solvers.model.agents import Agent
from solvers.model.community import Housing
from solvers.model.costs import CostFunction
from solvers.model.homes import Home
from solvers.rules.verdict import Verdict, noticed
from solvers.search import Search


class Formulation:
    """The households that `start` has in other homes than these stay there, as residents do."""

    def __init__(
        self, start: Verdict, homes: Sequence[Home], narrowing: Narrowing, search: Search
    ) -> None:
        self._narrowing, self._search = narrowing, search
        self._community = community = start.community
        self._column_of = {home.id: column for column, home in enumerate(homes)}
        vacated = narrowing.empty.union(self._column_of)
        movers = [r for r in community.refugees if start.housing[r.id] in vacated]
        self._staying = {h: a for h, a in start.occupants.items() if h not in vacated}
        self._named_by_movers = named_labels(community, movers)
        self._mind_each_other = community.preferences.counts_own_side and any(
            map(community.cost_of, movers)
        )
        self.fits = Fits(community, movers, homes, search)
        self.draft = Draft()
        for _ in movers:  # a household's row has its own index
            self.draft.row({}, 1, 1)
        self._states: dict[str, dict[Label, int]] = {}
        self._tenants: dict[str, dict[str, Indices]] = {}
        self._add_states()

        self.fixed_cost = 0
        self._own_views: dict[str, View] = {}
        self._views: list[View] = []
        self.cost_row = self.draft.row(self._add_views(start, vacated), -inf, 0)

        benches = [b for b in self._own_benches() if b.upset <= narrowing.most_upset]
        self._benches = benches
        self.columns = add_benches(benches, self._states, self.draft, self.cost_row, search)
        """For each bench, its seats' weight in each row but the household's."""
        sizes = [len(bench.households) for bench in benches]
        household = np.concatenate([np.empty(0, np.intp), *(b.households for b in benches)])
        order = np.argsort(household, kind="stable")
        self.household: Indices = household[order]
        self.bench: Indices = np.repeat(np.arange(len(benches)), sizes)[order]
        self.home: Indices = np.array([self._column_of[b.home] for b in benches], np.intp)[
            self.bench
        ]
        self.upset: Indices = np.array([bench.upset for bench in benches], np.intp)[self.bench]
        self.first_seat = np.searchsorted(self.household, np.arange(len(movers) + 1))
        entries = [(n, *entry) for n, rows in enumerate(self.columns) for entry in rows.items()]
        self._entries = np.array(entries, np.intp).T
        self.is_void = not np.diff(self.first_seat).all() or not all(
            [*self._states.values(), *(view.outcomes for view in self._views)]
        )
        """Whether the narrowing has left a household no seat, or a home no state."""

    def price_of_seats(self, prices: Numbers) -> Numbers:
        bench, row, weight = self._entries
        return prices[self.household] + np.bincount(bench, weight * prices[row])[self.bench]

    def disagreements(self, values: Numbers) -> list[dict[int, float]]:
        """Equations that every housing keeps and these values do not."""
        return [*disagreements(self._views, self._split_homes(values), values.tolist())]

    def clear_states(self, values: Numbers) -> list[int]:
        """The states that the values choose, in homes that share no view with a split one."""
        split = self._split_homes(values)
        unclear = split.union(*(v.look.homes for v in self._views if split & {*v.look.homes}))
        clear = (states for home, states in self._states.items() if home not in unclear)
        return [max(states.values(), key=values.__getitem__) for states in clear]

    def _split_homes(self, values: Numbers) -> set[str]:
        is_whole = (values > 1 - ZERO).tolist()
        return {h for h, own in self._states.items() if not any(is_whole[x] for x in own.values())}

    def _onlookers_of(self, home: str) -> list[Agent]:
        community = self._community
        around = filter(None, map(self._staying.get, community.neighbors[home]))
        return [
            a for a in around if community.preferences.notices_refugees(a) and community.cost_of(a)
        ]

    def _settled_around(self, agent: Agent, home: str) -> Arrivals:
        neighbors = noticed(self._community, agent, home, self._staying)
        return tuple(sorted(map(self._label_of, neighbors)))

    def _label_of(self, agent: Agent) -> str:
        label = self._community.preferences.label_of(agent)
        return ANYBODY if label is None else label

    def _open_around(self, home: str) -> tuple[str, ...]:
        return tuple(sorted(filter(self._column_of.__contains__, self._community.neighbors[home])))

    def _add_states(self) -> None:
        community, fits, draft, narrowing = self._community, self.fits, self.draft, self._narrowing
        labels = [*map(self._label_of, fits.households)]
        has_label = {label: np.array(labels, object) == label for label in dict.fromkeys(labels)}
        for column, home in enumerate(self._search.watching(self._column_of)):
            named = named_labels(community, self._onlookers_of(home))
            if self._mind_each_other and self._open_around(home):
                named |= self._named_by_movers
            others, members = fits.allowed[:, column].copy(), {}
            if patterns := narrowing.patterns.get((home,)):
                for label, has_it in has_label.items():
                    others &= ~has_it | ((label,) in patterns)
            for label in sorted(named & has_label.keys()):
                members[label] = others & has_label[label]
                others &= ~members[label]
            members[ANYBODY] = others
            tenants = {x: np.flatnonzero(some) for x, some in members.items() if some.any()}
            may_be_empty = 0 in narrowing.numbers.get((home,), {0})
            states: list[Label] = [*[None] * may_be_empty, *tenants]
            variables = draft.variables(len(states), whole=True)
            draft.row(dict.fromkeys(variables, 1), 1, 1)
            self._tenants[home] = tenants
            self._states[home] = dict(zip(states, variables, strict=True))
        for site in narrowing.sites:
            if len(site) > 1 and all(home in self._states for home in site):
                taken = [self._states[home][x] for home in site for x in self._tenants[home]]
                numbers = narrowing.numbers[site]
                draft.row(dict.fromkeys(taken, 1), min(numbers), max(numbers))

    def _add_views(self, start: Verdict, vacated: set[str]) -> dict[int, float]:
        """Returns what each variable adds to the `fixed_cost`."""
        community, search, states = self._community, self._search, self._states
        onlookers: dict[Look, Counter[tuple[CostFunction, Arrivals]]] = defaultdict(Counter)
        beside = {near for home in vacated for near in community.neighbors[home]}
        for home, agent in search.watching(self._staying.items()):
            cost = home in beside and community.cost_of(agent)
            if not cost or not community.preferences.notices_refugees(agent):
                self.fixed_cost += start.costs.get(agent.id, 0)
                continue
            settled = self._settled_around(agent, home)
            if around := self._open_around(home):
                onlookers[Look(around, cost.labels)][cost, settled] += 1
            else:
                self.fixed_cost += cost.of(len(settled), Counter(settled))
        own_looks = {}
        for home in states if self._mind_each_other else ():
            if around := self._open_around(home):
                with_it = Look(tuple(sorted((home, *around))), self._named_by_movers)
                is_joint = is_narrow(with_it, states)
                own_looks[home] = with_it if is_joint else with_it._replace(homes=around)
        wide = [look for look in onlookers if len(look.homes) > 1]
        views = views_for([*own_looks.values(), *wide], states, search)
        self._own_views = {home: views[look] for home, look in own_looks.items()}
        needed = {*self._own_views.values()}
        totals: dict[View, Indices] = {}
        for view in search.watching(dict.fromkeys(views.values()), every=8):
            if view.list_outcomes(self._narrowing):
                needed.add(view)
            totals[view] = np.zeros(len(view.outcomes), np.intp)

        @cache
        def cost_of(cost: CostFunction, settled: Arrivals, new: Arrivals) -> int:
            return cost.of(len(settled + new), Counter(settled + new))

        costs: dict[int, float] = defaultdict(int)

        def charge(variables: Sequence[int], amounts: list[int]) -> None:
            self.fixed_cost += (least := min(amounts, default=0))
            for variable, amount in zip(variables, amounts, strict=False):
                if amount > least:
                    costs[variable] += amount - least

        for look, alike in search.watching(onlookers.items(), every=8):
            own = states[look.homes[0]]
            is_wide = len(look.homes) > 1
            seen = (
                views[look].arrivals(look.homes)
                if is_wide
                else [() if x is None else (x,) for x in own]
            )
            amounts = [sum(n * cost_of(*who, new) for who, n in alike.items()) for new in seen]
            if is_wide:
                totals[views[look]] += np.array(amounts, np.intp)
            else:
                charge([*own.values()], amounts)
        for view, total in search.watching(totals.items(), every=8):
            if view in needed or len(set(total.tolist())) != 1:
                view.add_to(self.draft)
                self._views.append(view)
            charge(view.variables, total.tolist())
        return costs

    def _own_benches(self) -> Iterator[Bench]:
        community, movers = self._community, self.fits.households
        own = [*map(community.cost_of, movers)]
        number_of = {cost: number for number, cost in enumerate(dict.fromkeys(own))}
        kind_of = np.array([number_of[cost] for cost in own], np.intp)

        @cache  # a town has few different mixes
        def costs_among(neighbors: Arrivals) -> list[int]:
            count, members = len(neighbors), dict(Counter(neighbors))
            return [cost.of(count, members) if cost else 0 for cost in number_of]

        for home, tenants in self._search.watching(self._tenants.items(), every=4):
            view = self._own_views.get(home)
            settled = self._settled_around(movers[0], home) if any(number_of) else ()
            seen = view.arrivals(self._open_around(home)) if view else [()]
            if not seen:
                continue
            costs = np.array([costs_among(tuple(sorted(settled + new))) for new in seen])
            for label, households in tenants.items():
                is_its_own = view.has(home, label) if view else [True]
                outcomes = np.array(view.variables if view else [0])[is_its_own]
                table = costs[is_its_own][:, kind_of[households]]
                yield from benches_in(home, label, households, outcomes, table)

    def seats_like(self, housing: Housing) -> Indices:
        """Those of each household in the home that it has."""
        homes = np.array([self._column_of.get(housing[r.id], -1) for r in self.fits.households])
        return np.flatnonzero(self.home == homes[self.household])

    def seats_under(self, ones: list[int]) -> Indices:
        """Those at no cost that are open where these drafted variables are 1."""
        chosen = set(ones)
        is_open = [
            not upset
            and self._states[home][label] in chosen
            and (not needs or bool(needs & chosen))
            for home, label, _, upset, needs in self._benches
        ]
        return np.flatnonzero(np.array(is_open, bool)[self.bench])

    def point_of(self, housing: Housing) -> tuple[list[int], Indices]:
        """The drafted variables that are 1 under a housing, and its seats."""
        choices: list[dict[int, Bench]] = [{} for _ in self.fits.households]
        for seat in self.seats_like(housing).tolist():
            choices[self.household[seat]][seat] = self._benches[self.bench[seat]]
        label_in = {bench.home: bench.label for own in choices for bench in own.values()}
        states = {own[label_in.get(home)] for home, own in self._states.items()}
        ones = states | {view.under(states) for view in self._views}
        seats = [
            next(seat for seat, bench in own.items() if not bench.needs or bench.needs & ones)
            for own in choices
        ]
        return sorted(ones), np.array(seats, dtype=np.intp)
