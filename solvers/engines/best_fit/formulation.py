"""The housings of some homes as a linear program, with the number unhappy as one row.

Only the homes' states are whole numbers: once they are chosen, seating the households is an
assignment problem. A *seat* is a household in a home. There are far more seats than any solution
needs, so they are kept here as arrays, and enter the program a few at a time.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from math import inf

import numpy as np
from numpy.typing import NDArray

from solvers.engines.best_fit.fits import Fits
from solvers.engines.best_fit.neighbor_patterns import Outcome, View
from solvers.engines.best_fit.tenant_labels import (
    ANYBODY,
    is_content_with,
    label_of,
    singled_out,
    tag_of,
)
from solvers.engines.shared.linear_program import Draft, Indices
from solvers.model.agents import Agent, Refugee
from solvers.model.community import Housing
from solvers.model.homes import Home
from solvers.rules.verdict import Verdict, noticed
from solvers.search import Search

NO_ROW = -1


class Formulation:
    """The households that `start` has in other homes than these stay there, as residents do."""

    def __init__(self, start: Verdict, homes: Sequence[Home], search: Search) -> None:
        self._community = community = start.community
        self._search = search
        self._column_of = {home.id: column for column, home in enumerate(homes)}
        movers = [r for r in community.refugees if start.housing[r.id] in self._column_of]
        self._staying = {h: a for h, a in start.occupants.items() if h not in self._column_of}
        self._choosy = [mover for mover in movers if community.approval_of(mover) is not None]
        self.fits = Fits(community, movers, homes, search)
        self.draft = Draft()
        self._views: list[View] = []
        self._neighborhoods: dict[int, tuple[View, dict[Outcome, int]]] = {}
        """For the homes whose tenant minds other newcomers: its view, and each outcome's row."""

        for _ in movers:  # a household's row has its own index
            self.draft.row({}, 1, 1)
        self._states: list[dict[str, int]] = []
        self._state_of_row: dict[int, int] = {}
        state_rows = self._add_states()
        costs, modelled = self._add_onlookers()
        self.unhappy_row = self.draft.row(costs, -inf, 0)
        modelled.update(mover.id for mover in movers)
        self.always_unhappy = sum(name not in modelled for name in start.unhappy)

        seats = np.concatenate([np.empty((0, 4), np.intp), *self._seats()])
        seats = seats[np.argsort(seats[:, 0], kind="stable")]
        self.household, self.home = seats[:, 0], seats[:, 1]
        upset_rows = np.where(seats[:, 3], self.unhappy_row, NO_ROW)
        self.rows: Indices = np.column_stack(
            [self.household, state_rows[self.household, self.home], seats[:, 2], upset_rows]
        )
        """For each seat, the rows in which it has a 1."""
        self.first_seat = np.searchsorted(self.household, np.arange(len(movers) + 1))

    def _onlookers_of(self, home: str) -> list[Agent]:
        around = (self._staying.get(near) for near in self._community.neighbors[home])
        sees_newcomers = (
            a
            for a in around
            if a and (self._community.model == "diversity" or not isinstance(a, Refugee))
        )
        return [agent for agent in sees_newcomers if self._community.approval_of(agent) is not None]

    def _add_states(self) -> Indices:
        """Returns, for each household and home, the row that ties that seat to its state."""
        community, fits, draft = self._community, self.fits, self.draft
        tags, tag_of_mover = np.unique(
            [tag_of(community, r) for r in fits.households], return_inverse=True
        )
        tags_in_use = {str(tag): index for index, tag in enumerate(tags)}
        self._named_by_movers = singled_out(
            community, self._choosy if community.model == "diversity" else ()
        )
        rows = np.full(fits.allowed.shape, NO_ROW, dtype=np.intp)
        for column, home in enumerate(self._search.watching(fits.homes)):
            named = singled_out(community, self._onlookers_of(home.id)) | self._named_by_movers
            others = fits.allowed[:, column].copy()
            tenants = {}
            for tag in sorted(named & tags_in_use.keys()):
                tenants[tag] = others & (tag_of_mover == tags_in_use[tag])
                others &= ~tenants[tag]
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

    def _view_from(self, home: str, named: frozenset[str]) -> View:
        columns = sorted(
            self._column_of[near]
            for near in self._community.neighbors[home]
            if near in self._column_of
        )
        windows = []
        for states in filter(None, (self._states[column] for column in columns)):
            window: dict[str, list[int]] = {}
            for tag, state in states.items():
                window.setdefault(label_of(tag, named), []).append(state)
            windows.append(window)
        return View(windows)

    def _add_onlookers(self) -> tuple[dict[int, float], set[str]]:
        """The number unhappy for each variable, and whose feelings these count."""
        community = self._community
        onlookers = {a.id: a for home in self._column_of for a in self._onlookers_of(home)}
        home_of = {agent.id: home for home, agent in self._staying.items()}
        alike: dict[str, tuple[View, Counter[Outcome]]] = {}
        modelled = set()
        for agent in self._search.watching(onlookers.values(), every=8):
            view = self._view_from(home_of[agent.id], singled_out(community, [agent]))
            settled = noticed(community, agent, home_of[agent.id], self._staying)
            outcomes = list(view.outcomes())
            upsetting = [o for o in outcomes if not is_content_with(community, agent, settled, o)]
            if 0 < len(upsetting) < len(outcomes):
                modelled.add(agent.id)
                alike.setdefault(repr(view.windows), (view, Counter()))[1].update(upsetting)
        costs: dict[int, float] = {}
        for view, unhappy in self._search.watching(alike.values()):
            view.add_to(self.draft)
            self._views.append(view)
            costs |= {
                v: n for outcome, n in unhappy.items() for v in view.variables.get(outcome, ())
            }
        return costs, modelled

    def _seats(self) -> Iterator[Indices]:
        """Blocks of household, home, the row of an outcome, and whether the household is upset.

        Where its feelings depend on other newcomers, a household has a seat in which it counts as
        unhappy, and one for each outcome that pleases it, which is open only under that outcome.
        """
        community, fits = self._community, self.fits
        is_choosy = np.array(
            [community.approval_of(r) is not None for r in fits.households], dtype=bool
        )
        upset_by = self._judge_of_company(is_choosy)
        for column, home in enumerate(self._search.watching(fits.homes, every=4)):
            suited = np.flatnonzero(fits.allowed[:, column])
            if not is_choosy[suited].any():
                yield _block(suited, column, NO_ROW, False)
                continue
            settled = noticed(community, self._choosy[0], home.id, self._staying)
            view = (
                self._view_from(home.id, self._named_by_movers)
                if community.model == "diversity"
                else View([])
            )
            if not view.windows:
                yield _block(suited, column, NO_ROW, upset_by(settled, ())[suited])
                continue
            yield _block(suited, column, NO_ROW, is_choosy[suited])
            view.add_to(self.draft)
            self._views.append(view)
            self._neighborhoods[column] = view, {}
            for outcome, variables in view.variables.items():
                row = self._neighborhoods[column][1][outcome] = self.draft.row(
                    dict.fromkeys(variables, -1), -inf, 0
                )
                yield _block(
                    suited[(is_choosy & ~upset_by(settled, outcome))[suited]], column, row, False
                )

    def _judge_of_company(
        self, is_choosy: NDArray[np.bool_]
    ) -> Callable[[Sequence[Agent], Outcome], NDArray[np.bool_]]:
        """A function that tells which households some neighbors would upset."""
        community, households = self._community, self.fits.households
        alike: dict[object, list[int]] = {}
        for row in np.flatnonzero(is_choosy).tolist():
            alike.setdefault(community.approval_of(households[row]), []).append(row)

        def upset(settled: Sequence[Agent], outcome: Outcome) -> NDArray[np.bool_]:
            flags = np.zeros(len(households), dtype=bool)
            for rows in alike.values():
                if not is_content_with(community, households[rows[0]], settled, outcome):
                    flags[rows] = True
            return flags

        if community.model != "diversity":
            return upset
        by_mix = cache(lambda mix: upset((), mix))  # a town has few different mixes
        return lambda settled, outcome: by_mix(
            tuple(sorted([*(f":{a.group}" for a in settled), *outcome]))
        )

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


def _block(households: Indices, home: int, row: int, is_upset: NDArray[np.bool_] | bool) -> Indices:
    return np.column_stack(np.broadcast_arrays(households, home, row, is_upset)).astype(np.intp)
