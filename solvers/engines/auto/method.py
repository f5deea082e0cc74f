"""Combines the engines, the cheapest first, until the best housing meets the best bound."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from solvers.engines.auto.dense_stages import DenseStages, improve
from solvers.engines.auto.parallel_search import ParallelSearch
from solvers.engines.auto.stages import Stages
from solvers.engines.shared.fitting import best_fit
from solvers.engines.shared.incumbent import Incumbent
from solvers.engines.shared.neighborhoods import fits_arrays
from solvers.model.community import Community
from solvers.search import Outcome, Search, Task

_DENSE_NEIGHBORS, _FEWEST_DENSE_HOMES = 10, 25

Stage = Callable[[], None]


def refusal(task: Task, search: Search) -> str | None:
    """It takes every community."""
    return None


def run(task: Task, search: Search) -> Outcome:
    """Ends with a proof unless `search` ends first. Every stage is budgeted by work, not time.

    One exception: under a time limit, a large town's fit may be left unproven sooner.
    """
    if task.goal.fit_aims:
        from solvers.engines.best_fit.portfolio import BestFitPortfolio

        return best_fit(task, search, run, BestFitPortfolio(task.community, task.seed))
    lanes = ParallelSearch(task, search)

    def prove(incumbent: Incumbent) -> None:
        for stage in _stages(incumbent, partial(lanes.start_improver, improve)):
            stage()
            if incumbent.settled:
                return

    return lanes.run(prove)


def _stages(incumbent: Incumbent, use_both_cores: Stage) -> Iterator[Stage]:
    usual, task = Stages(incumbent), incumbent.task
    yield from (usual.eliminate_if_quick, usual.glance_at_puzzle, usual.move_and_swap)
    yield usual.choose_homes

    def can_use_both_cores() -> bool:
        return task.goal.fixed_number and fits_arrays(task.community)

    if _is_dense(task.community) and can_use_both_cores():
        yield use_both_cores
        yield from _for_flats_and_centers(usual, DenseStages(incumbent), task.community)
    else:
        yield from _for_houses(usual)
        if can_use_both_cores():
            dense = DenseStages(incumbent)
            yield from (use_both_cores, dense.price_homes, dense.relax_blocks)
        else:
            yield usual.persist
    yield from (usual.search_neighborhoods, usual.finish_aggregate, usual.search_everything)


def _for_houses(usual: Stages) -> Iterator[Stage]:
    """These settle most towns before a second core could start."""
    yield from (usual.estimate, usual.eliminate_if_possible, usual.move_and_swap_again)
    yield from (usual.solve_dense_parts, usual.aggregate, usual.try_cp_sat)


def _for_flats_and_centers(
    usual: Stages, dense: DenseStages, community: Community
) -> Iterator[Stage]:
    yield from (usual.eliminate_if_possible, dense.price_homes, dense.relax_blocks)
    if not dense.has_blocks:
        yield from (usual.estimate, usual.solve_dense_parts, usual.aggregate, dense.anneal)
    elif community.preferences.sees_groups:
        # Branching seldom finds a housing here, where whole groups must move at once.
        yield from (dense.anneal, usual.glance, dense.branch_blocks, usual.aggregate)
    else:
        yield from (dense.branch_blocks, dense.anneal, usual.aggregate)


def _is_dense(community: Community) -> bool:
    homes = community.open_homes
    neighbors = sum(len(community.neighbors[home.id]) for home in homes)
    return len(homes) >= _FEWEST_DENSE_HOMES and neighbors >= _DENSE_NEIGHBORS * len(homes)
