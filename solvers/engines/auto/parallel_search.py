"""Two threads on one task: one improves the housing while the other proves.

Neither reads the other's results, so each takes the same steps in every run. Each keeps a
*logical clock*, the sum of the work that it has announced. Of two best housings the one found
earlier on those clocks is returned, whichever thread happened to be faster.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from math import inf
from threading import Lock
from typing import NamedTuple

from solvers.engines.shared.background import in_background
from solvers.engines.shared.incumbent import Incumbent
from solvers.model.community import Housing
from solvers.search import Interrupted, Outcome, Search, Task

_POLL_SECONDS = 0.01

Work = Callable[[Incumbent], None]


class ParallelSearch:
    """The prover runs in the caller's thread, and may find housings too."""

    def __init__(self, task: Task, search: Search) -> None:
        self.search = search
        self._lock, self._is_closed = Lock(), False
        self._prover = _Lane(self)
        self._prover.incumbent = Incumbent(task, self._prover)
        self._improver: _Lane | None = None
        self._improving: Future[None] | None = None

    def run(self, prove: Work) -> Outcome:
        try:
            self._prover.run(prove)
            while self._improving and not self._improving.done() and not self.is_over:
                wait([self._improving], _POLL_SECONDS)
        finally:
            with self._lock:  # the improver may take a moment to notice, and is not waited for
                self._is_closed = True
        if self._improving and self._improving.done():
            self._improving.result()
        incumbent = self._prover.incumbent
        self.search.work += self._prover.work
        if (
            self._improver
            and (finding := self._improver.finding)
            and self._leader is self._improver
        ):
            incumbent.take_housing(finding)
        return incumbent.outcome(incumbent.engines)

    def start_improver(self, improve: Work) -> None:
        """From the prover's best so far. Only for a fixed number of households."""
        lane = _Lane(self)
        lane.incumbent, lane.clock = self._prover.incumbent.on(lane), self._prover.clock
        self._improver = lane
        self._improving = in_background(lane.run, improve)

    @property
    def is_over(self) -> bool:
        if self._is_closed or self.search.over:
            return True
        if self._improver is None:
            return False
        proven, leader = self._prover.incumbent, self._leader
        cost, found_at = leader.record
        if leader is self._prover:  # which also wins a tie
            is_out_of_reach = self._improver.clock >= found_at
        else:
            is_out_of_reach = self._prover.clock > found_at
        return proven.is_impossible or (cost == proven.bound and is_out_of_reach)

    @property
    def _leader(self) -> _Lane:
        improver = self._improver
        return improver if improver and improver.record < self._prover.record else self._prover

    def note(self, lane: _Lane, housing: Housing, value: int) -> None:
        with self._lock:
            if self._is_closed:
                return
            is_best = self._improver is None or value < self._leader.record.cost
            lane.record, lane.finding = _Record(value, lane.clock), lane.incumbent.on(Search())
            if is_best:
                self.search.improve(housing, value)


class _Record(NamedTuple):
    cost: float
    found_at: float


class _Lane(Search):
    incumbent: Incumbent

    def __init__(self, lanes: ParallelSearch) -> None:
        super().__init__(lanes.search.remaining, lanes.search.stop)
        self._lanes = lanes
        self.clock, self.record = 0.0, _Record(inf, inf)
        self.finding: Incumbent | None = None
        """The incumbent as it was at the record."""

    def run(self, work: Work) -> None:
        with suppress(Interrupted):
            work(self.incumbent)
        self.clock = inf

    @property
    def over(self) -> bool:
        return self._lanes.is_over

    def expect(self, seconds: float) -> None:
        self.clock += seconds

    def begin(self, stage: str) -> None:
        self._lanes.search.begin(stage)

    def improve(self, housing: Housing, value: int) -> None:
        super().improve(housing, value)
        self._lanes.note(self, housing, value)

    def prove_bound(self, bound: int) -> None:
        super().prove_bound(bound)
        self._lanes.search.prove_bound(bound)
