"""The aims of best-fit, one after the other. Everybody in the task's community is housed."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from math import isfinite
from random import Random
from typing import TYPE_CHECKING

from solvers.agents import Refugee
from solvers.community import Community
from solvers.engines import brute_force
from solvers.engines.cp_sat.oracle_tables import oracle_refusal
from solvers.engines.fitting.part import homes_to_refill, newcomers_mind_each_other
from solvers.engines.outlooks import fits_arrays
from solvers.goals import ALL_AIMS, FEWEST_UNHAPPY
from solvers.hard_rules import free_homes, unpinned
from solvers.search import Interrupted, Outcome, Search, Task, TimeShare
from solvers.text import message
from solvers.verdict import Verdict, judge

if TYPE_CHECKING:
    from solvers.engines.fitting.column_generation import SeatMarket

_SHARE_OF_THE_FIRST_AIM = 0.7
_IDLE_PARTS = 3
_MOST_PAIRS = 2_500_000
_PAIRS_OF_WARM_UPS = (1_500, 6_000)
"""Where newcomers mind each other, a whole town's program is slow to give any housing."""
_MOST_PAIRS_IN_TIME = 60_000
FITTING_STAGE = message("Meeting the households' wishes")


@dataclass
class Fitting:
    """The search for the best fit among the housings with at most so many unhappy."""

    best: Verdict
    most_unhappy: int
    with_beds: bool
    search: Search
    proven: int = 0
    """How many of its costs are proven least: the shortfall, and then the spare beds."""
    is_last_word: bool = True
    """Whether a proof is worth a long search."""
    on_better: Callable[[Verdict], None] = lambda verdict: None

    @property
    def costs(self) -> int:
        return 1 + self.with_beds

    @property
    def is_settled(self) -> bool:
        return self.proven >= self.costs or not any(self.best.score[1 : 1 + self.costs])

    def offer(self, verdict: Verdict) -> None:
        def rank(one: Verdict) -> tuple[int, ...]:
            return (*one.score[1 : 1 + self.costs], *one.score)

        if len(verdict.unhappy) <= self.most_unhappy and rank(verdict) < rank(self.best):
            self.best = verdict
            self.on_better(verdict)


Engine = Callable[[Fitting], None]


def best_fit(
    task: Task, search: Search, fewest_unhappy: Callable[[Task, Search], Outcome], engine: Engine
) -> Outcome:
    """`fewest_unhappy` is the method for the first aim, and `engine` that for the others."""
    community = task.community
    has_more_aims = _has_a_choice(community)
    share = TimeShare(search, _SHARE_OF_THE_FIRST_AIM if has_more_aims else 1)
    try:
        first = fewest_unhappy(replace(task, goal=FEWEST_UNHAPPY), share)
    except Interrupted:
        first = Outcome(share.best, proven=False)
    search.work += share.work
    start = judge(community, task.lawful if first.housing is None else first.housing)
    fewest = len(start.unhappy)
    is_proven = first.proven or fewest in (0, share.bound)

    best = start

    def keep(verdict: Verdict) -> None:
        nonlocal best
        if verdict.score < best.score:
            best = verdict
            search.improve(verdict.housing, len(verdict.unhappy))

    fitting = Fitting(start, fewest, True, search, is_last_word=is_proven, on_better=keep)
    if has_more_aims and not fitting.is_settled:
        with suppress(Interrupted):
            search.begin(FITTING_STAGE)
            engine(fitting)
    further = 2 if fitting.is_settled or not has_more_aims else fitting.proven
    aims = 1 + further if is_proven else 0
    return Outcome(best.housing, aims == ALL_AIMS, first.method, aims)


def _has_a_choice(community: Community) -> bool:
    """Whether two housings can differ in shortfall or in spare beds."""
    movers = unpinned(community)
    has_wishes = any(refugee.has_weighed_wishes for refugee in movers)
    return has_wishes or (bool(movers) and len({home.beds for home in free_homes(community)}) > 1)


def by_cp_sat(fitting: Fitting) -> None:
    from solvers.engines.cp_sat.fit import least_in_turn

    costs = (Refugee.shortfall_in, Refugee.spare_beds_in)[: fitting.costs]
    proven = least_in_turn(fitting.best, fitting.most_unhappy, costs, fitting.search, fitting.offer)
    fitting.proven = max(fitting.proven, proven)


class AnyMeans:
    """The linear program on the whole town, else on parts of it, and an exact engine last."""

    def __init__(self, community: Community, seed: int) -> None:
        self._community, self._rng = community, Random(seed)
        self._whole: SeatMarket | None = None
        """Kept, with the seats that it has found, for the next number of unhappy."""

    def __call__(self, fitting: Fitting) -> None:
        warm_ups = _PAIRS_OF_WARM_UPS if newcomers_mind_each_other(self._community) else ()
        pairs = len(unpinned(self._community)) * len(self._community.open_homes)
        if warm_ups and pairs > _PAIRS_OF_WARM_UPS[-1] and fits_arrays(self._community):
            from solvers.engines.fitting.annealing import anneal_fit

            anneal_fit(fitting, self._rng)
        for most_pairs in (*warm_ups, _MOST_PAIRS):
            if self._refill_while_it_helps(fitting, most_pairs):
                break
        if fitting.is_settled or not fitting.is_last_word:
            return
        if oracle_refusal(self._community):
            _try_every_housing(fitting)
        elif pairs <= _MOST_PAIRS_IN_TIME or not isfinite(fitting.search.remaining):
            by_cp_sat(fitting)

    def _refill_while_it_helps(self, fitting: Fitting, most_pairs: int) -> bool:
        """Whether the program had the whole town."""
        idle = 0
        while idle < _IDLE_PARTS and not fitting.is_settled:
            before = fitting.best
            if self._refill(fitting, most_pairs):
                return True
            idle = idle + 1 if fitting.best is before else 0
        return False

    def _refill(self, fitting: Fitting, most_pairs: int) -> bool:
        from solvers.engines.fitting.column_generation import SeatMarket

        market, start = self._whole, fitting.best
        if market is None:
            homes, is_whole = homes_to_refill(
                self._community, most_pairs, self._rng, fitting.search
            )
            if {home.id for home in homes}.isdisjoint(start.housing.values()):
                return is_whole
            market = SeatMarket(start, homes, fitting.with_beds, fitting.search)
            self._whole = market if is_whole else None
        try:
            market.cheapest(start, fitting.most_unhappy, fitting.offer, market is self._whole)
        finally:
            if market is self._whole:
                fitting.proven = market.proven_aims
        return market is self._whole


def _try_every_housing(fitting: Fitting) -> None:
    """The one exact way left for approval functions that cannot be written out."""
    for verdict in brute_force.every_verdict(fitting.best.community, fitting.search):
        fitting.offer(verdict)
    fitting.proven = fitting.costs
