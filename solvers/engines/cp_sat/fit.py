"""The further aims of best-fit on CP-SAT's model of all housings."""

from __future__ import annotations

from collections.abc import Sequence

from ortools.sat.python.cp_model import LinearExpr

from solvers.engines.cp_sat.housing_model import HousingModel
from solvers.engines.cp_sat.runner import Strategy, run_model
from solvers.engines.shared.fitting import Fitting
from solvers.model.community import Housing
from solvers.rules.aims import FitAim
from solvers.rules.verdict import judge
from solvers.search import Search

_ATTEMPTS: Sequence[tuple[Strategy, float]] = (("linear", 10.0), ("portfolio", float("inf")))


def by_cp_sat(
    fitting: Fitting, staying: tuple[Housing, int] = ({}, 0), briefly: bool = False
) -> None:
    """Make each aim least, keeping those before it. `staying` keeps so many in these homes."""
    community, search, best = fitting.best.community, fitting.search, fitting.best.housing
    housings = HousingModel(community, search, distinct=community.refugee_by_id)
    housings.model.add(housings.housed == len(community.refugees))
    housings.model.add(housings.cost <= fitting.most_cost)
    stays = [housings.places(name).get(home, 0) for name, home in staying[0].items()]
    housings.model.add(LinearExpr.sum(stays) >= staying[1])
    has_solution = False
    for place, aim in enumerate(fitting.aims, 1):
        total = total_of(aim, housings, search)
        housings.model.minimize(total)
        for strategy, effort in _ATTEMPTS[:1] if briefly else _ATTEMPTS:
            housings.hint(best)
            run = run_model(
                housings.model, search, strategy=strategy, effort=effort, has_solution=has_solution
            )
            if run.found:
                has_solution, best = True, housings.housing(run.solver)
                fitting.offer(judge(community, best))
            if run.proven or search.over:
                break
        if not (run.found and run.proven):
            return
        fitting.proven = max(fitting.proven, place)
        housings.model.add(total <= run.solver.value(total))


def total_of(aim: FitAim, housings: HousingModel, search: Search) -> LinearExpr:
    """For a model in which all households are `distinct`."""
    community = housings.community
    return LinearExpr.sum(
        [
            aim.part(community, refugee, community.home_by_id[home]) * lives_there
            for refugee in search.watching(community.refugees, every=1)
            for home, lives_there in housings.places(refugee.id).items()
        ]
    )
