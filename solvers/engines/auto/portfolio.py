"""The engines of `auto` at work on one task. Each public method is a stage.

Heavy libraries are imported where they are used: loading them takes longer than most tasks do.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from solvers.engines import brute_force
from solvers.engines.auto.parallel_search import Work
from solvers.engines.auto.town import Town
from solvers.engines.bounds.relaxation import estimate
from solvers.engines.elimination.method import eliminate
from solvers.engines.local_search.method import LocalSearch
from solvers.engines.shared.incumbent import Incumbent
from solvers.model.community import Housing
from solvers.text import message

if TYPE_CHECKING:
    from solvers.engines.annealing.rounds import Annealing


class Portfolio:
    def __init__(
        self, incumbent: Incumbent, town: Town, start_improver: Callable[[Work], None]
    ) -> None:
        self._incumbent, self._task, self._search = incumbent, incumbent.task, incumbent.search
        self._town, self._settings, self._start_improver = town, town.settings, start_improver
        per_home = self._settings.quick_cells_per_home * len(town.community.open_homes)
        self._quick_cells = self._settings.quick_cells + per_home

    @cached_property
    def _moves(self) -> LocalSearch:
        return LocalSearch(self._incumbent)

    @cached_property
    def _annealing(self) -> Annealing:
        from solvers.engines.annealing.rounds import Annealing

        return Annealing(self._incumbent, stream=1)

    def eliminate_quickly(self) -> None:
        self._eliminate(self._quick_cells)

    def eliminate(self) -> None:
        self._eliminate(self._settings.patient_cells)

    def _eliminate(self, most_work: float) -> None:
        start = eliminate(self._incumbent, self._town.only_numbers_matter, most_work)
        self._town.is_eliminated = True
        if start is not None:
            self._moves.repair(start)

    def move_and_swap(self) -> None:
        self._moves.round()

    def keep_moving(self) -> None:
        self._moves.persist(self._settings.local_search_patience)

    def start_improver(self) -> None:
        def improve(own: Incumbent) -> None:
            from solvers.engines.annealing.rounds import Annealing

            own.while_it_helps(Annealing(own).rounds(), self._settings.improver_patience)

        self._start_improver(improve)

    def anneal(self) -> None:
        from solvers.engines.annealing.rounds import WARM

        self._incumbent.begin("local-search", message("Trying moves and swaps"))
        rounds = self._annealing.rounds(WARM)
        self._incumbent.while_it_helps(rounds, self._settings.annealing_patience)

    def lagrangian_bound(self) -> None:
        start = estimate(self._incumbent)
        self._moves.repair(start)

    def fit_program(self) -> None:
        assert self._town.fit
        self._incumbent.begin("seats", message("Working out how good a housing can be"))
        self._town.fit(self._incumbent)

    def price_homes(self) -> None:
        from solvers.engines.bounds.pricing import Pricing

        mended = map(self._annealing.mend, Pricing(self._incumbent).rounds())
        self._incumbent.while_it_helps(mended, self._settings.price_patience)

    def relax_blocks(self) -> None:
        from solvers.engines.bounds.block_program import BlockProgram

        self._town.blocks = BlockProgram(self._incumbent)
        self._mend(self._town.blocks.relax())

    def branch_blocks(self) -> None:
        assert self._town.blocks
        self._incumbent.begin("blocks", message("Working out how good a housing can be"))
        self._mend(self._town.blocks.branch(self._settings.block_nodes))

    def _mend(self, start: Housing | None) -> None:
        if start and not self._incumbent.settled:
            self._annealing.mend(start)

    def choose_homes(self) -> None:
        from solvers.engines.cp_sat.home_choice import HomeChoice

        self._incumbent.begin("cp-sat", message("Searching all housings"))
        residents = (resident.id for resident in self._task.community.inhabitants)
        if (housing := HomeChoice(self._task.community, self._search).pleasing(residents)) is None:
            self._incumbent.prove_impossible()
        else:
            self._incumbent.offer(housing)

    def solve_dense_parts(self) -> None:
        from solvers.engines.cp_sat.dense_parts import solve_dense_parts
        from solvers.engines.cp_sat.method import BRIEFLY

        if start := solve_dense_parts(self._incumbent, BRIEFLY, self._quick_cells):
            self._moves.repair(start)

    def aggregate(self, patience: float = 1) -> None:
        from solvers.engines.cp_sat.aggregate_model import solve_aggregate

        found = solve_aggregate(self._incumbent, patience)
        self._town.is_aggregate_unfinished = not found.finished
        if found.start is not None:
            self._moves.repair(found.start, found.unhappy)

    def aggregate_longer(self) -> None:
        self.aggregate(self._settings.longer_aggregate)

    def short_cp_sat(self) -> None:
        from solvers.engines.cp_sat.method import SHORT, settle

        settle(self._incumbent, SHORT)

    def cp_sat(self) -> None:
        from solvers.engines.cp_sat.method import settle

        settle(self._incumbent)

    def try_every_housing(self) -> None:
        """The one exact way left for approval functions that cannot be written out."""
        brute_force.settle(self._incumbent)
