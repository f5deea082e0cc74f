"""The housings of some homes as a linear program, with the cost as one row.

Only the homes' states are whole numbers: once they are chosen, seating the households is an
assignment problem. A *seat* is a household in a home. There are far more seats than any solution
needs, so they are kept here as arrays, and enter the program a few at a time.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from math import inf

import numpy as np

from solvers.engines.best_fit.fits import Fits
from solvers.engines.best_fit.narrowing import Narrowing
from solvers.engines.best_fit.neighbor_patterns import ANYBODY, Arrivals, View
from solvers.engines.shared.linear_program import Draft, Indices, Numbers
from solvers.engines.shared.neighborhoods import named_labels
from solvers.model.agents import Agent
from solvers.model.community import Housing
from solvers.model.costs import CostFunction
from solvers.model.homes import Home
from solvers.rules.verdict import Verdict, noticed
from solvers.search import Search

NO_ROW = -1


class Formulation:
    """The households that `start` has in other homes than these stay there, as residents do."""

    def __init__(
        self, start: Verdict, homes: Sequence[Home], narrowing: Narrowing, search: Search
    ) -> None:
        self._narrowing = narrowing
        self._community = community = start.community
        self._search = search
        self._column_of = {home.id: column for column, home in enumerate(homes)}
        movers = [r for r in community.refugees if start.housing[r.id] in self._column_of]
        self._staying = {h: a for h, a in start.occupants.items() if h not in self._column_of}
        self._choosy = [mover for mover in movers if community.cost_of(mover)]
        self.fits = Fits(community, movers, homes, search)
        self.draft = Draft()
        self._views: list[View] = []
        self._neighborhoods: dict[int, tuple[View, dict[Arrivals, int]]] = {}
        """For the homes whose tenant minds other newcomers: its view, and its arrivals' rows."""

        for _ in movers:  # a household's row has its own index
            self.draft.row({}, 1, 1)
        self._states: list[dict[str, int]] = []
        self._state_of_row: dict[int, int] = {}
        state_rows = self._add_states()
        self._add_limits()
        costs, modelled = self._add_onlookers()
        self.cost_row = self.draft.row(costs, -inf, 0)
        modelled.update(mover.id for mover in movers)
        self.fixed_cost = sum(cost for name, cost in start.costs.items() if name not in modelled)

        seats = np.concatenate([np.empty((0, 4), np.intp), *self._seats()])
        seats = seats[np.argsort(seats[:, 0], kind="stable")]
        self.household, self.home, self.upset = seats[:, 0], seats[:, 1], seats[:, 3].copy()
        upset_rows = np.where(self.upset, self.cost_row, NO_ROW)
        self.rows: Indices = np.column_stack(
            [self.household, state_rows[self.household, self.home], seats[:, 2], upset_rows]
        )
        """For each seat, the rows in which it has a 1; in the last, its cost, `upset`."""
        self.first_seat = np.searchsorted(self.household, np.arange(len(movers) + 1))

    def price_of_seats(self, prices: Numbers) -> Numbers:
        paid: Numbers = np.append(prices, 0)[self.rows[:, :-1]].sum(axis=1)
        paid += self.upset * prices[self.cost_row]
        return paid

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

    def _add_states(self) -> Indices:
        """Returns, for each household and home, the row that ties that seat to its state."""
        community, fits, draft = self._community, self.fits, self.draft
        labels = [*map(self._label_of, fits.households)]
        number_of = {label: number for number, label in enumerate(dict.fromkeys(labels))}
        label_of_mover = np.array([number_of[label] for label in labels], np.intp)
        minding = self._choosy if community.preferences.counts_own_side else ()
        self._named_by_movers = named_labels(community, minding)
        rows = np.full(fits.allowed.shape, NO_ROW, dtype=np.intp)
        for column, home in enumerate(self._search.watching(fits.homes)):
            named = named_labels(community, self._onlookers_of(home.id)) | self._named_by_movers
            others = fits.allowed[:, column].copy()
            tenants = {}
            for label in sorted(named & number_of.keys()):
                tenants[label] = others & (label_of_mover == number_of[label])
                others &= ~tenants[label]
            states = {}
            for label, members in {**tenants, ANYBODY: others}.items():
                if members.any():
                    (states[label],) = draft.variables(1, whole=True)
                    rows[members, column] = row = draft.row({states[label]: -1}, 0, 0)
                    self._state_of_row[row] = states[label]
            if len(states) > 1:
                draft.row(dict.fromkeys(states.values(), 1), -inf, 1)
            self._states.append(states)
        return rows

    def _add_limits(self) -> None:
        for homes, numbers in self._narrowing.sites.items():
            if all(home in self._column_of for home in homes):
                columns = sorted(self._column_of[home] for home in homes)
                states = [state for column in columns for state in self._states[column].values()]
                self.draft.row(dict.fromkeys(states, 1), min(numbers), max(numbers))

    def _view_from(self, home: str, named: frozenset[str]) -> View:
        homes = frozenset(self._column_of.keys() & self._community.neighbors[home])
        windows = []
        columns = sorted(self._column_of[near] for near in homes)
        for states in filter(None, (self._states[column] for column in columns)):
            window: dict[str, list[int]] = {}
            for label, state in states.items():
                window.setdefault(label if label in named else ANYBODY, []).append(state)
            windows.append(window)
        return View(windows, self._narrowing.views.get(homes, range(len(homes) + 1)))

    def _add_onlookers(self) -> tuple[dict[int, float], set[str]]:
        """The cost of each variable, and whose feelings these count."""
        community = self._community
        onlookers = {a.id: a for home in self._column_of for a in self._onlookers_of(home)}
        home_of = {agent.id: home for home, agent in self._staying.items()}
        alike: dict[str, tuple[View, Counter[Arrivals]]] = {}
        modelled = set()
        for agent in self._search.watching(onlookers.values(), every=8):
            cost, home = community.cost_of(agent), home_of[agent.id]
            assert cost
            view, settled = self._view_from(home, cost.labels), self._settled_around(agent, home)
            own = {new: _cost_of(cost, settled + new) for new in view.possible_arrivals()}
            if len(set(own.values())) > 1 or len(view.numbers) <= len(view.homes):
                modelled.add(agent.id)
                alike.setdefault(repr(view), (view, Counter()))[1].update(own)
        costs: dict[int, float] = {}
        for view, total in self._search.watching(alike.values()):
            view.add_to(self.draft)
            self._views.append(view)
            costs |= {v: n for new, n in (+total).items() for v in view.variables.get(new, ())}
        return costs, modelled

    def _seats(self) -> Iterator[Indices]:
        """Blocks of household, home, the row of some arrivals, and the household's cost.

        Where that depends on other newcomers, a household has a seat at its highest cost, and one
        for each set of arrivals that costs less, which is open only with those arrivals.
        """
        community, fits = self._community, self.fits
        own = [*map(community.cost_of, fits.households)]
        number_of = {cost: number for number, cost in enumerate(dict.fromkeys(own))}
        kinds = np.array([number_of[cost] for cost in own], np.intp)
        highest = np.array([cost.otherwise if cost else 0 for cost in own], np.intp)

        @cache  # a town has few different mixes
        def costs_among(neighbors: Arrivals) -> Indices:
            count, members = len(neighbors), dict(Counter(neighbors))
            return np.array([c.of(count, members) if c else 0 for c in number_of], np.intp)[kinds]

        for column, home in enumerate(self._search.watching(fits.homes, every=4)):
            suited = np.flatnonzero(fits.allowed[:, column])
            if not highest[suited].any():
                yield _block(suited, column, NO_ROW, highest)
                continue
            settled = self._settled_around(self._choosy[0], home.id)
            sees_newcomers = community.preferences.counts_own_side
            view = (
                self._view_from(home.id, self._named_by_movers) if sees_newcomers else View([], [0])
            )
            if not view.homes:
                yield _block(suited, column, NO_ROW, costs_among(settled))
                continue
            yield _block(suited, column, NO_ROW, highest)
            view.add_to(self.draft)
            self._views.append(view)
            rows: dict[Arrivals, int] = {}
            self._neighborhoods[column] = view, rows
            for new, variables in view.variables.items():
                rows[new] = self.draft.row(dict.fromkeys(variables, -1), -inf, 0)
                costs = costs_among(tuple(sorted(settled + new)))
                yield _block(suited[(costs < highest)[suited]], column, rows[new], costs)

    def point_of(self, housing: Housing) -> tuple[list[int], Indices]:
        """The drafted variables that are 1 under a housing, and its seats."""
        choices = []
        for row, household in enumerate(self.fits.households):
            own = np.arange(self.first_seat[row], self.first_seat[row + 1])
            choices.append(own[self.home[own] == self._column_of[housing[household.id]]])
        states = {self._state_of_row[self.rows[own[0], 1]] for own in choices}
        seats = []
        for own in choices:
            view, rows = self._neighborhoods.get(self.home[own[0]], (None, {}))
            pleasing = own[self.rows[own, 2] == rows[view.under(states)[0]]] if view else own
            seats.append(pleasing[0] if len(pleasing) else own[0])
        return [*states, *(view.under(states)[1] for view in self._views)], np.array(
            seats, dtype=np.intp
        )


def _cost_of(cost: CostFunction, neighbors: Arrivals) -> int:
    return cost.of(len(neighbors), Counter(neighbors))


def _block(households: Indices, home: int, row: int, costs: Indices) -> Indices:
    columns = np.broadcast_arrays(households, home, row, costs[households])
    return np.column_stack(columns).astype(np.intp)
