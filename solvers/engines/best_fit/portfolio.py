"""The further aims of best-fit, by whatever engine suits the town.

- Under 100 homes, CP-SAT comes first, after the relaxation where that is small.
- Where newcomers mind each other, and empty homes lie close together or narrowing leaves much open,
  annealing and small parts of the town come first: the program is slow to give any housing.
- Above 2.5 million seats, or with very many empty homes around one resident, the program refills
  random parts of the town, which proves nothing.
- CP-SAT or brute force is last, where a proof is still missing.
"""

from __future__ import annotations

from math import isfinite
from random import Random
from typing import TYPE_CHECKING

from solvers.engines import brute_force
from solvers.engines.best_fit.narrowing import Narrowing, ReducedCosts
from solvers.engines.best_fit.part import homes_to_refill, newcomers_mind_each_other
from solvers.engines.best_fit.town import has_few_patterns, is_crowded, is_tiny
from solvers.engines.shared.fitting import Fitting
from solvers.engines.shared.incumbent import Incumbent
from solvers.engines.shared.neighborhoods import fits_arrays
from solvers.engines.shared.oracle_tables import oracle_refusal
from solvers.model.community import Community
from solvers.model.oracles import has_oracles
from solvers.rules.goals import BEST_FIT
from solvers.rules.hard_rules import free_homes, unpinned
from solvers.rules.verdict import judge
from solvers.search import Interrupted, Search

if TYPE_CHECKING:
    from solvers.engines.best_fit.program import FitProgram

_IDLE_PARTS = 3
_MOST_PAIRS = 2_500_000
_PAIRS_OF_WARM_UPS = (1_500, 6_000)
_MOST_PAIRS_IN_TIME = 60_000
_MOST_SLACK = 2


class BestFitPortfolio:
    """The linear program on the whole town, else on parts of it, and an exact engine last."""

    def __init__(self, community: Community, seed: int) -> None:
        self._community, self._rng = community, Random(seed)
        self._pairs = len(unpinned(community)) * len(community.open_homes)
        self._whole: dict[int | None, FitProgram] = {}
        """The last program of the whole town, by the limit for which it was narrowed."""
        self._reduced_costs: ReducedCosts | None = None

    def settle_cost(self, incumbent: Incumbent) -> None:
        """Close the first aim's gap from below: each limit has a housing, or provenly none."""
        community, search = self._community, incumbent.search
        while incumbent.closest and not incumbent.settled:
            start = judge(community, incumbent.closest)
            limit = incumbent.bound
            fitting = Fitting(start, limit, BEST_FIT.fit_aims, search)
            fitting.on_better = lambda verdict: incumbent.offer(verdict.housing, verdict.cost)
            narrowing = self._narrowing(limit, search)
            if self._is_slow(narrowing):
                return
            program = self._program(fitting, narrowing, _MOST_PAIRS, only_whole=True)[0]
            if program is None:
                return
            try:
                program.improve(fitting, "any housing")
            except Interrupted:
                self._whole.clear()  # HiGHS may still be at work on it
                raise
            if program.least_cost:  # a narrowed program knows nothing above its limit
                incumbent.prove_cost(limit + 1 if narrowing else program.least_cost)
            elif fitting.best is start:
                return

    def __call__(self, fitting: Fitting) -> None:
        if is_tiny(self._community):
            self._try_what_starts_quickly(fitting)
            if fitting.is_settled:
                return
        narrowing = self._narrowing(fitting.most_cost, fitting.search)
        warm_ups = _PAIRS_OF_WARM_UPS if self._is_slow(narrowing) else ()
        if warm_ups and self._pairs > warm_ups[-1] and fits_arrays(self._community):
            from solvers.engines.best_fit.annealing import anneal_fit

            anneal_fit(fitting, self._rng)
        for most_pairs in (*warm_ups, _MOST_PAIRS):
            if self._refill_while_it_helps(fitting, narrowing, most_pairs):
                break
        if fitting.is_settled or not fitting.is_last_word:
            return
        if oracle_refusal(self._community):
            _try_every_housing(fitting)
        elif self._pairs <= _MOST_PAIRS_IN_TIME or not isfinite(fitting.search.remaining):
            _by_cp_sat(fitting)

    def _try_what_starts_quickly(self, fitting: Fitting) -> None:
        """The relaxation where it is small, which spares loading CP-SAT; then CP-SAT."""
        if has_few_patterns(self._community):
            narrowing = self._narrowing(fitting.most_cost, fitting.search)
            if program := self._program(fitting, narrowing, _MOST_PAIRS, only_whole=True)[0]:
                program.improve(fitting, "relaxation")
                fitting.proven = program.proven_aims
        if not fitting.is_settled:
            _by_cp_sat(fitting, briefly=True)

    def _narrowing(self, most_cost: int, search: Search) -> Narrowing | None:
        """In the hedonic model the bound is too weak to be worth its time."""
        if has_oracles(self._community) or self._community.preferences.sees_names:
            return None
        self._reduced_costs = self._reduced_costs or ReducedCosts(self._community, search)
        return self._reduced_costs.narrowing(most_cost, search)

    def _is_slow(self, narrowing: Narrowing | None) -> bool:
        """Whether the whole town's program may take long to give any housing."""
        if not newcomers_mind_each_other(self._community):
            return False
        return (
            narrowing is None or narrowing.most_upset > _MOST_SLACK or is_crowded(self._community)
        )

    def _refill_while_it_helps(
        self, fitting: Fitting, narrowing: Narrowing | None, most_pairs: int
    ) -> bool:
        """Whether the program had the whole town."""
        idle = 0
        while idle < _IDLE_PARTS and not fitting.is_settled:
            before = fitting.best
            program, is_whole = self._program(fitting, narrowing, most_pairs)
            if program and is_whole:
                try:
                    program.improve(fitting, "to the end")
                finally:
                    fitting.proven = max(fitting.proven, program.proven_aims)
            elif program:
                program.improve(fitting, "brief")
            if is_whole:
                return True
            idle = idle + 1 if fitting.best is before else 0
        return False

    def _program(
        self,
        fitting: Fitting,
        narrowing: Narrowing | None,
        most_pairs: int,
        only_whole: bool = False,
    ) -> tuple[FitProgram | None, bool]:
        """None where nobody would move; and whether it has the whole town."""
        from solvers.engines.best_fit.formulation import Formulation
        from solvers.engines.best_fit.program import FitProgram

        key = fitting.most_cost if narrowing else None
        if key in self._whole:
            return self._whole[key], True
        community, start, search = self._community, fitting.best, fitting.search
        known = narrowing or Narrowing()
        homes = [home for home in free_homes(community) if home.id not in known.empty]
        homes, is_whole = homes_to_refill(community, homes, most_pairs, self._rng, search)
        is_idle = {home.id for home in homes}.isdisjoint(start.housing.values())
        if is_idle or (only_whole and not is_whole):
            return None, is_whole
        program = FitProgram(Formulation(start, homes, known, search), fitting.aims, search)
        if is_whole:
            self._whole = {key: program}
        return program, is_whole


def _by_cp_sat(fitting: Fitting, briefly: bool = False) -> None:
    from solvers.engines.cp_sat.fit import by_cp_sat

    by_cp_sat(fitting, briefly=briefly)


def _try_every_housing(fitting: Fitting) -> None:
    """The one exact way left for approval functions that cannot be written out."""
    for verdict in brute_force.every_verdict(fitting.best.community, fitting.search):
        fitting.offer(verdict)
    fitting.proven = len(fitting.aims)
