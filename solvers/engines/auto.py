"""Combines the engines, the cheapest first, until the best housing meets the best bound."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property

from solvers.engines.curve import Curve
from solvers.engines.elimination import obstacle
from solvers.engines.estimate import estimate
from solvers.engines.local_search import LocalSearch
from solvers.engines.oracle_tables import oracle_refusal
from solvers.engines.parties import parties_of
from solvers.engines.record import Record
from solvers.engines.seating import seat
from solvers.methods import METHODS
from solvers.search import Interrupted, NotApplicable, Outcome, Search, Task

_QUICK_CELLS, _QUICK_CELLS_PER_HOME = 100_000_000, 100_000
"""Elimination goes first where it computes no more cells than this."""
_PATIENT_CELLS = 3_000_000_000
_FEW_HOMES, _FEW_PLACEMENTS = 400, 4_000
"""Up to so many open homes and pairs of party and home, the whole model goes to CP-SAT at once."""
_NEIGHBORHOODS = 150
_PATIENCE, _SKETCH_PATIENCE = 2, 10
_NEAR_MISS = 3


def run(task: Task, search: Search) -> Outcome:
    """Ends with a proof unless `search` ends first. Every stage is budgeted by work, not time."""
    record = Record(task, search)
    stages = _Stages(record)
    with suppress(Interrupted):
        for stage in (
            stages.eliminate_if_quick,
            stages.glance_at_puzzle,
            stages.move_and_swap,
            stages.estimate,
            stages.eliminate_if_possible,
            stages.move_and_swap_again,
            stages.solve_wide_parts,
            stages.sketch,
            stages.persist,
            stages.replan_neighborhoods,
            stages.finish_sketch,
            stages.search_everything,
        ):
            stage()
            if record.settled:
                break
    return record.outcome(record.engines)


class _Stages:
    """CP-SAT's modules are imported late: loading them takes longer than most tasks do."""

    def __init__(self, record: Record) -> None:
        self._record, self._task, self._search = record, record.task, record.search
        self._community = record.task.community
        self._quick_work = _QUICK_CELLS + _QUICK_CELLS_PER_HOME * len(self._community.open_homes)
        self._eliminated = self._sketch_unfinished = False

    @cached_property
    def _moves(self) -> LocalSearch:
        return LocalSearch(self._record)

    @cached_property
    def _cp_sat_applies(self) -> bool:
        return not oracle_refusal(self._community)

    @cached_property
    def _is_large(self) -> bool:
        if len(self._community.open_homes) > _FEW_HOMES:
            return True
        parties = parties_of(self._community, self._search)
        return sum(len(party.homes) for party in parties) > _FEW_PLACEMENTS

    @cached_property
    def _only_numbers_matter(self) -> bool:
        return self._community.model == "anonymous" and not obstacle(self._community, self._search)

    def glance_at_puzzle(self) -> None:
        """Small, and yet too wide to eliminate: more like a formula than a town."""
        is_wide = self._only_numbers_matter and not self._eliminated
        if is_wide and self._task.goal == "respect" and not self._is_large:
            from solvers.engines.cp_sat import AT_A_GLANCE, settle

            settle(self._record, AT_A_GLANCE)

    def move_and_swap(self) -> None:
        self._moves.round()

    def move_and_swap_again(self) -> None:
        """A small community that is still far from its bound is better off in CP-SAT."""
        if (self._record.fewest or 0) - self._record.least <= _NEAR_MISS or self._is_large:
            self._moves.round()

    def eliminate_if_quick(self) -> None:
        self._eliminate(self._quick_work)

    def eliminate_if_possible(self) -> None:
        self._eliminate(_PATIENT_CELLS)

    def _eliminate(self, most_work: float) -> None:
        """Settles the task, unless the tables are too large or beds and needs get in the way."""
        record, task, community = self._record, self._task, self._community
        if community.model != "anonymous" or self._eliminated:
            return
        record.begin("elimination", "Working through the town street by street")
        try:
            curve = Curve(community, self._search, task.housed, most_work=most_work)
        except NotApplicable:
            return
        self._eliminated, housed, costs = True, task.housed, curve.fewest_unhappy
        if task.goal == "most-housed":
            housed = max((number for number, cost in enumerate(costs) if cost == 0), default=-1)
            record.prove_housed(housed)
        else:
            record.prove_unhappy(costs[housed] or 0)
        if record.settled:
            return
        if self._only_numbers_matter:
            record.offer(curve.housing(housed), costs[housed])
            return
        record.offer(start := seat(task, dict.fromkeys(curve.homes(housed)), self._search))
        if not record.settled:
            self._moves.repair(start)

    def estimate(self) -> None:
        if not self._eliminated:
            start = estimate(self._record)
            self._moves.repair(start)

    def solve_wide_parts(self) -> None:
        if self._is_large and self._community.model == "anonymous" and not self._eliminated:
            from solvers.engines.cp_sat import BRIEFLY
            from solvers.engines.wide_parts import solve_apart

            if start := solve_apart(self._record, BRIEFLY, self._quick_work):
                self._moves.repair(start)

    def sketch(self, patience: float = 1) -> None:
        if self._is_large and self._cp_sat_applies and not self._only_numbers_matter:
            from solvers.engines.sketch import sketch

            found = sketch(self._record, patience)
            self._sketch_unfinished = not found.finished
            if found.start is not None:
                self._moves.repair(found.start, found.unhappy)

    def finish_sketch(self) -> None:
        if self._sketch_unfinished:
            self.sketch(_SKETCH_PATIENCE)

    def persist(self) -> None:
        if self._is_large or not self._cp_sat_applies:
            self._moves.persist(_PATIENCE)

    def replan_neighborhoods(self) -> None:
        if self._is_large and self._cp_sat_applies:
            from solvers.engines.neighborhoods import replan

            replan(self._record, _NEIGHBORHOODS)

    def search_everything(self) -> None:
        if not self._cp_sat_applies:
            _try_every_housing(self._record)
            return
        from solvers.engines.cp_sat import TO_THE_END, settle
        from solvers.engines.wide_parts import solve_apart

        if self._is_large and self._only_numbers_matter:
            solve_apart(self._record, TO_THE_END, self._quick_work)
        if not self._record.settled:
            settle(self._record)


def _try_every_housing(record: Record) -> None:
    """The one exact way left for approval functions that cannot be written out."""
    record.begin("brute-force", "Trying every housing")
    search = record.search
    # Its own best so far starts from nothing, and must not replace a better one.
    inner = Search(search.remaining, search.stop)
    try:
        outcome = METHODS["brute-force"].run(record.task, inner)
    except Interrupted:
        outcome = Outcome(inner.best, proven=False)
    search.work += inner.work
    if outcome.housing is not None:
        record.offer(outcome.housing)
    if not outcome.proven:
        return
    if outcome.housing is None:
        record.prove_impossible()
    elif record.task.goal == "most-housed":
        record.prove_housed(len(outcome.housing))
    else:
        record.prove_unhappy(record.fewest or 0)
