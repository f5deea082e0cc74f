"""The stages of `auto` for any town. Each does nothing where it does not apply."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property

from solvers.engines import brute_force
from solvers.engines.bounds.relaxation import estimate
from solvers.engines.elimination.curve import Curve
from solvers.engines.elimination.method import turns_on_the_choice_of_homes, why_inexact
from solvers.engines.local_search.method import LocalSearch
from solvers.engines.shared.assignment import assign
from solvers.engines.shared.household_classes import household_classes
from solvers.engines.shared.incumbent import Incumbent
from solvers.engines.shared.oracle_tables import oracle_refusal
from solvers.search import Interrupted, NotApplicable, Outcome, Search
from solvers.text import message

_QUICK_CELLS, _QUICK_CELLS_PER_HOME = 100_000_000, 100_000
"""Elimination goes first where it computes no more cells than this."""
_PATIENT_CELLS = 3_000_000_000
_FEW_HOMES, _FEW_PLACEMENTS = 400, 4_000
"""Up to so many open homes, and pairs of class and home, CP-SAT gets the whole model at once."""
_NEIGHBORHOODS = 150
_PATIENCE, _AGGREGATE_PATIENCE = 2, 10
_NEAR_MISS = 3


class Stages:
    """CP-SAT's modules are imported late: loading them takes longer than most tasks do."""

    def __init__(self, incumbent: Incumbent) -> None:
        self._incumbent, self._task, self._search = incumbent, incumbent.task, incumbent.search
        self._community = incumbent.task.community
        self._quick_work = _QUICK_CELLS + _QUICK_CELLS_PER_HOME * len(self._community.open_homes)
        self._eliminated = self._aggregate_unfinished = False

    @cached_property
    def _moves(self) -> LocalSearch:
        return LocalSearch(self._incumbent)

    @cached_property
    def _cp_sat_applies(self) -> bool:
        return not oracle_refusal(self._community)

    @cached_property
    def is_large(self) -> bool:
        if len(self._community.open_homes) > _FEW_HOMES:
            return True
        classes = household_classes(self._community, self._search)
        return sum(len(household_class.homes) for household_class in classes) > _FEW_PLACEMENTS

    @cached_property
    def _only_numbers_matter(self) -> bool:
        return self._community.preferences.only_counts and not why_inexact(
            self._community, self._search
        )

    def glance_at_puzzle(self) -> None:
        """Small, and yet too wide to eliminate: more like a formula than a town."""
        is_wide = self._only_numbers_matter and not self._eliminated
        if is_wide and not self._task.goal.aims and not self.is_large:
            from solvers.engines.cp_sat.method import AT_A_GLANCE, settle

            settle(self._incumbent, AT_A_GLANCE)

    def move_and_swap(self) -> None:
        self._moves.round()

    def move_and_swap_again(self) -> None:
        """A small community that is still far from its bound is better off in CP-SAT."""
        if self._incumbent.gap <= _NEAR_MISS or self.is_large:
            self._moves.round()

    def eliminate_if_quick(self) -> None:
        self._eliminate(self._quick_work)

    def eliminate_if_possible(self) -> None:
        self._eliminate(_PATIENT_CELLS)

    def _eliminate(self, most_work: float) -> None:
        """Settles the task, unless the tables are too large or beds and needs get in the way."""
        incumbent, task, community = self._incumbent, self._task, self._community
        if not community.preferences.only_counts or self._eliminated:
            return
        incumbent.begin("elimination", message("Working through the town street by street"))
        try:
            curve = Curve(community, self._search, task.housed, most_work=most_work)
        except NotApplicable:
            return
        self._eliminated, housed, costs = True, task.housed, curve.fewest_unhappy
        if task.goal.maximizes_housed:
            housed = max((number for number, cost in enumerate(costs) if cost == 0), default=-1)
            incumbent.prove_housed(housed)
        else:
            incumbent.prove_cost(costs[housed] or 0)
        if incumbent.settled:
            return
        if self._only_numbers_matter:
            incumbent.offer(curve.housing(housed), costs[housed])
            return
        start = assign(task, dict.fromkeys(curve.homes(housed)), self._search)
        incumbent.offer(start)
        if not incumbent.settled:
            self._moves.repair(start)

    def estimate(self) -> None:
        if not self._eliminated:
            start = estimate(self._incumbent)
            self._moves.repair(start)

    def choose_homes(self) -> None:
        """For `respect`, where elimination had an answer and the beds or needs spoiled it."""
        incumbent, community = self._incumbent, self._community
        if not self._eliminated or self._task.goal.aims:
            return
        if not turns_on_the_choice_of_homes(community, self._search):
            return
        from solvers.engines.cp_sat.home_choice import HomeChoice

        incumbent.begin("cp-sat", message("Searching all housings"))
        asked = [i.id for i in community.inhabitants if i.approves.anonymous is not None]
        with suppress(NotApplicable):
            if (housing := HomeChoice(community, self._search).pleasing(asked)) is None:
                incumbent.prove_impossible()
            else:
                incumbent.offer(housing)

    def solve_dense_parts(self) -> None:
        if self.is_large and self._community.preferences.only_counts and not self._eliminated:
            from solvers.engines.cp_sat.dense_parts import solve_dense_parts
            from solvers.engines.cp_sat.method import BRIEFLY

            if start := solve_dense_parts(self._incumbent, BRIEFLY, self._quick_work):
                self._moves.repair(start)

    def aggregate(self, patience: float = 1) -> None:
        if self.is_large and self._cp_sat_applies and not self._only_numbers_matter:
            from solvers.engines.cp_sat.aggregate_model import solve_aggregate

            found = solve_aggregate(self._incumbent, patience)
            self._aggregate_unfinished = not found.finished
            if found.start is not None:
                self._moves.repair(found.start, found.unhappy)

    def finish_aggregate(self) -> None:
        if self._aggregate_unfinished:
            self.aggregate(_AGGREGATE_PATIENCE)

    def persist(self) -> None:
        if self.is_large or not self._cp_sat_applies:
            self._moves.persist(_PATIENCE)

    def search_neighborhoods(self) -> None:
        if self.is_large and self._cp_sat_applies:
            from solvers.engines.cp_sat.large_neighborhood_search import improve

            improve(self._incumbent, _NEIGHBORHOODS)

    def glance(self) -> None:
        self._try_cp_sat(attempts=2)

    def try_cp_sat(self) -> None:
        self._try_cp_sat(attempts=4)

    def _try_cp_sat(self, attempts: int) -> None:
        if self._cp_sat_applies and not self.is_large:
            from solvers.engines.cp_sat.method import TO_THE_END, settle

            settle(self._incumbent, TO_THE_END[:attempts])

    def search_everything(self) -> None:
        if not self._cp_sat_applies:
            _try_every_housing(self._incumbent)
            return
        from solvers.engines.cp_sat.dense_parts import solve_dense_parts
        from solvers.engines.cp_sat.method import TO_THE_END, settle

        if self.is_large and self._only_numbers_matter:
            solve_dense_parts(self._incumbent, TO_THE_END, self._quick_work)
        if not self._incumbent.settled:
            settle(self._incumbent)


def _try_every_housing(incumbent: Incumbent) -> None:
    """The one exact way left for approval functions that cannot be written out."""
    incumbent.begin("brute-force", message("Trying every housing"))
    search = incumbent.search
    # Its own best so far starts from nothing, and must not replace a better one.
    inner = Search(search.remaining, search.stop)
    try:
        outcome = brute_force.run(incumbent.task, inner)
    except Interrupted:
        outcome = Outcome(inner.best, proven=False)
    search.work += inner.work
    if outcome.housing is not None:
        incumbent.offer(outcome.housing)
    if not outcome.proven:
        return
    if outcome.housing is None:
        incumbent.prove_impossible()
    elif incumbent.task.goal.maximizes_housed:
        incumbent.prove_housed(len(outcome.housing))
    else:
        incumbent.prove_cost(incumbent.closest_cost or 0)
