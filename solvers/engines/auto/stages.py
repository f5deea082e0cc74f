"""The stages of `auto`, the cheapest first. `benchmarks/stages.py` has a town that needs each."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from solvers.engines.auto.portfolio import Portfolio
from solvers.engines.auto.town import Town


class Stage(NamedTuple):
    """A stage with two rows runs only once, at the first that applies."""

    name: str
    run: Callable[[Portfolio], None]
    applies: Callable[[Town], object]


def _needs_a_smaller_model(town: Town) -> bool:
    return town.can_use_cp_sat and not town.is_small


STAGES = (
    Stage("quick elimination", Portfolio.eliminate_quickly, lambda t: t.awaits_elimination),
    Stage("short CP-SAT", Portfolio.short_cp_sat, lambda t: t.is_a_formula),
    Stage("local search", Portfolio.move_and_swap, lambda t: True),
    Stage("choice of homes", Portfolio.choose_homes, lambda t: t.is_spoiled_by_needs),
    # A dense town needs both cores and the stronger bounds at once.
    Stage("improver", Portfolio.start_improver, lambda t: t.is_dense),
    Stage("elimination", Portfolio.eliminate, lambda t: t.is_dense and t.awaits_elimination),
    Stage("prices", Portfolio.price_homes, lambda t: t.is_dense and t.can_price),
    Stage("block relaxation", Portfolio.relax_blocks, lambda t: t.is_dense),
    # Branching seldom finds a housing where whole groups must move at once, so annealing is first.
    Stage("annealing", Portfolio.anneal, lambda t: t.blocks),
    Stage("block branching", Portfolio.branch_blocks, lambda t: t.blocks),
    # These settle most other towns before a second core could start.
    Stage("fit program", Portfolio.fit_program, lambda t: t.can_fit and not t.sees_groups),
    Stage("Lagrangian", Portfolio.lagrangian_bound, lambda t: not (t.is_eliminated or t.blocks)),
    Stage("fit program", Portfolio.fit_program, lambda t: t.can_fit),
    Stage("elimination", Portfolio.eliminate, lambda t: t.awaits_elimination),
    Stage("second local search", Portfolio.move_and_swap, lambda t: not t.is_dense),
    Stage(
        "dense parts",
        Portfolio.solve_dense_parts,
        lambda t: t.awaits_elimination and not (t.blocks or t.is_small),
    ),
    Stage(
        "aggregate",
        Portfolio.aggregate,
        lambda t: _needs_a_smaller_model(t) and not t.only_numbers_matter,
    ),
    Stage(
        "short CP-SAT",
        Portfolio.short_cp_sat,
        lambda t: t.is_small and t.can_use_cp_sat and not t.is_dense,
    ),
    Stage("improver", Portfolio.start_improver, lambda t: t.can_anneal),
    Stage("prices", Portfolio.price_homes, lambda t: t.can_price),
    Stage("block relaxation", Portfolio.relax_blocks, lambda t: t.can_anneal),
    Stage(
        "long local search",
        Portfolio.keep_moving,
        lambda t: not t.can_anneal and not (t.is_small and t.can_use_cp_sat),
    ),
    Stage("longer aggregate", Portfolio.aggregate_longer, lambda t: t.is_aggregate_unfinished),
    # One of these two ends with a proof, given the time.
    Stage("CP-SAT", Portfolio.cp_sat, lambda t: t.can_use_cp_sat),
    Stage("brute force", Portfolio.try_every_housing, lambda t: not t.can_use_cp_sat),
)
