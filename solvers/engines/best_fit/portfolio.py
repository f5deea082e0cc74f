"""The further aims of best-fit, by whatever engine suits the town."""

from __future__ import annotations

from math import isfinite
from random import Random
from typing import TYPE_CHECKING

from solvers.engines import brute_force
from solvers.engines.best_fit.narrowing import Narrowing, ReducedCosts
from solvers.engines.best_fit.part import homes_to_refill, newcomers_mind_each_other
from solvers.engines.shared.fitting import Fitting
from solvers.engines.shared.neighborhoods import fits_arrays
from solvers.engines.shared.oracle_tables import oracle_refusal
from solvers.model.community import Community
from solvers.model.oracles import has_oracles
from solvers.rules.hard_rules import free_homes, unpinned

if TYPE_CHECKING:
    from solvers.engines.best_fit.column_generation import ColumnGeneration

_IDLE_PARTS = 3
_MOST_PAIRS = 2_500_000
_PAIRS_OF_WARM_UPS = (1_500, 6_000)
"""Where newcomers mind each other, a whole town's program is slow to give any housing."""
_MOST_PAIRS_IN_TIME = 60_000


class BestFitPortfolio:
    """The linear program on the whole town, else on parts of it, and an exact engine last."""

    def __init__(self, community: Community, seed: int) -> None:
        self._community, self._rng = community, Random(seed)
        self._whole: ColumnGeneration | None = None
        """Kept, with the seats that it has found, for the next limit on the cost."""
        self._reduced_costs: ReducedCosts | None = None

    def __call__(self, fitting: Fitting) -> None:
        warm_ups = _PAIRS_OF_WARM_UPS if newcomers_mind_each_other(self._community) else ()
        pairs = len(unpinned(self._community)) * len(self._community.open_homes)
        if warm_ups and pairs > _PAIRS_OF_WARM_UPS[-1] and fits_arrays(self._community):
            from solvers.engines.best_fit.annealing import anneal_fit

            anneal_fit(fitting, self._rng)
        narrowing = self._narrowing(fitting)
        for most_pairs in (*warm_ups, _MOST_PAIRS):
            if self._refill_while_it_helps(fitting, narrowing, most_pairs):
                break
        if fitting.is_settled or not fitting.is_last_word:
            return
        if oracle_refusal(self._community):
            _try_every_housing(fitting)
        elif pairs <= _MOST_PAIRS_IN_TIME or not isfinite(fitting.search.remaining):
            _by_cp_sat(fitting)

    def _narrowing(self, fitting: Fitting) -> Narrowing | None:
        if has_oracles(self._community):
            return None
        self._reduced_costs = self._reduced_costs or ReducedCosts(self._community, fitting.search)
        return self._reduced_costs.narrowing(fitting.most_cost)

    def _refill_while_it_helps(
        self, fitting: Fitting, narrowing: Narrowing | None, most_pairs: int
    ) -> bool:
        """Whether the program had the whole town."""
        idle = 0
        while idle < _IDLE_PARTS and not fitting.is_settled:
            before = fitting.best
            if self._refill(fitting, narrowing, most_pairs):
                return True
            idle = idle + 1 if fitting.best is before else 0
        return False

    def _refill(self, fitting: Fitting, narrowing: Narrowing | None, most_pairs: int) -> bool:
        from solvers.engines.best_fit.column_generation import ColumnGeneration
        from solvers.engines.best_fit.formulation import Formulation

        community, start, search = self._community, fitting.best, fitting.search
        program, is_whole = None if narrowing else self._whole, True
        if program is None:
            known = narrowing or Narrowing()
            homes = [home for home in free_homes(community) if home.id not in known.empty]
            homes, is_whole = homes_to_refill(community, homes, most_pairs, self._rng, search)
            if {home.id for home in homes}.isdisjoint(start.housing.values()):
                return is_whole
            model = Formulation(start, homes, known, search)
            program = ColumnGeneration(model, start, fitting.aims, search)
            if is_whole and not narrowing:
                self._whole = program
        try:
            program.cheapest(start, fitting.most_cost, fitting.offer, is_whole)
        finally:
            if is_whole:
                fitting.proven = program.proven_aims
        return is_whole


def _by_cp_sat(fitting: Fitting) -> None:
    from solvers.engines.cp_sat.fit import by_cp_sat

    by_cp_sat(fitting)


def _try_every_housing(fitting: Fitting) -> None:
    """The one exact way left for approval functions that cannot be written out."""
    for verdict in brute_force.every_verdict(fitting.best.community, fitting.search):
        fitting.offer(verdict)
    fitting.proven = len(fitting.aims)
