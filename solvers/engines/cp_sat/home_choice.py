"""Anonymous, with beds and needs: can these residents all be content? Quick to ask many times.

Only the choice of homes matters to them, so the model has no variable for any household. Where a
choice cannot seat everybody, Hall's theorem names households with too few homes in it. That
becomes a constraint, and is kept for all later questions.
"""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from ortools.sat.python.cp_model import CpModel, LinearExpr
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from solvers.engines.cp_sat.conditions import count_within, require
from solvers.engines.cp_sat.runner import run_model
from solvers.matching.suitability import Suitability
from solvers.model.agents import Inhabitant
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import free_homes, pins, unpinned
from solvers.search import NotApplicable, Search
from solvers.text import message

_EFFORT, _MOST_ATTEMPTS = 0.3, 60

Flags = NDArray[np.bool_]


class HomeChoice:
    """Assumes that the hard rules alone leave a housing of everybody."""

    def __init__(self, community: Community, search: Search) -> None:
        self._community, self._search = community, search
        self._homes, self._households = free_homes(community), unpinned(community)
        self._number = {home.id: number for number, home in enumerate(self._homes)}
        self._suits = Suitability.of_unpinned(community, search).table(self._households)
        self._pinned, self._required = set(pins(community).values()), set[bytes]()
        self._seatable = CpModel()
        self._taken = [self._seatable.new_bool_var("") for _ in self._homes]
        self._seatable.add(LinearExpr.sum(self._taken) == len(self._households))
        for homes in search.watching(np.unique(self._suits, axis=0), every=1):
            self._require_enough(homes)

    def pleasing(self, names: Iterable[str]) -> Housing | None:
        """None is a proof that there is no such housing. Raises `NotApplicable` if it gives up."""
        residents = [self._community.agent_by_id[name] for name in names]
        for _ in range(_MOST_ATTEMPTS):
            model = self._seatable.clone()
            for resident in residents:
                assert isinstance(resident, Inhabitant)
                self._please(resident, model)
            run = run_model(model, self._search, strategy="small", effort=_EFFORT)
            self._search.check()
            if not run.found:
                if run.proven:
                    return None
                break
            chosen = np.array(list(run.solver.response_proto.solution)[: len(self._homes)], bool)
            if (housing := self._seated(chosen)) is not None:
                return housing
        raise NotApplicable(message("the choice of homes is too hard to search by itself"))

    def _please(self, resident: Inhabitant, model: CpModel) -> None:
        cost, around = self._community.cost_of(resident), self._community.neighbors[resident.home]
        window = [self._taken[self._number[near]] for near in around if near in self._number]
        pinned = len(self._pinned.intersection(around))
        if cost:
            free = (case for case in cost.cases if not case.cost)
            require(model, True, ([count_within(window, case.counts, pinned)] for case in free))

    def _seated(self, chosen: Flags) -> Housing | None:
        fits = self._suits & chosen
        home_of = maximum_bipartite_matching(csr_array(fits), perm_type="column")
        for left_out in np.flatnonzero(home_of < 0):
            rivals, homes = np.arange(len(home_of)) == left_out, np.zeros_like(chosen)
            while (homes != (wider := self._suits[rivals].any(axis=0))).any():
                homes = wider
                rivals |= (home_of >= 0) & homes[home_of]
            self._require_enough(homes)
        if (home_of < 0).any():
            return None
        places = zip(self._households, home_of.tolist(), strict=True)
        return pins(self._community) | {r.id: self._homes[home].id for r, home in places}

    def _require_enough(self, homes: Flags) -> None:
        """Those whom no other home suits need as many of these as they are."""
        if (key := homes.tobytes()) not in self._required:
            self._required.add(key)
            confined = int((~self._suits[:, ~homes].any(axis=1)).sum())
            taken = [self._taken[home] for home in np.flatnonzero(homes)]
            self._seatable.add(LinearExpr.sum(taken) >= confined)
