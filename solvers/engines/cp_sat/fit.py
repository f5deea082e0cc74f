"""The shortfall and the spare beds on CP-SAT's model of all housings."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ortools.sat.python.cp_model import LinearExpr

from solvers.engines.cp_sat.housing_model import HousingModel
from solvers.engines.cp_sat.runner import Strategy, run_model
from solvers.engines.shared.fitting import Fitting
from solvers.model.agents import Refugee
from solvers.model.community import Housing
from solvers.model.homes import Home
from solvers.rules.verdict import Verdict, judge
from solvers.search import Search

Cost = Callable[[Refugee, Home], int]

_ATTEMPTS: Sequence[tuple[Strategy, float]] = (("linear", 10.0), ("portfolio", float("inf")))


def least_in_turn(
    start: Verdict,
    most_unhappy: int,
    costs: Sequence[Cost],
    search: Search,
    on_found: Callable[[Verdict], None],
) -> int:
    """Make each cost least, keeping those before it. Returns how many of them are proven."""
    community = start.community
    housings = HousingModel(community, search, distinct=community.refugee_by_id)
    housings.model.add(housings.housed == len(community.refugees))
    housings.model.add(housings.unhappy <= most_unhappy)
    best: Housing = start.housing
    for proven, cost in enumerate(costs):
        total = LinearExpr.sum(
            [
                cost(refugee, community.home_by_id[home]) * place
                for refugee in search.watching(community.refugees, every=1)
                for home, place in housings.places(refugee.id).items()
            ]
        )
        housings.model.minimize(total)
        for strategy, effort in _ATTEMPTS:
            housings.hint(best)
            run = run_model(housings.model, search, strategy=strategy, effort=effort)
            if run.found:
                best = housings.housing(run.solver)
                on_found(judge(community, best))
            if run.proven or search.over:
                break
        if not (run.found and run.proven):
            return proven
        housings.model.add(total <= run.solver.value(total))
    return len(costs)


def by_cp_sat(fitting: Fitting) -> None:
    costs = (Refugee.shortfall_in, Refugee.spare_beds_in)[: fitting.costs]
    proven = least_in_turn(fitting.best, fitting.most_unhappy, costs, fitting.search, fitting.offer)
    fitting.proven = max(fitting.proven, proven)
