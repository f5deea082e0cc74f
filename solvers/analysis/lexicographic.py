"""Second goals, such as few moves or small misses, on the engines' model of all housings."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass

from ortools.sat.python.cp_model import CpSolver, Domain, LinearExpr

from solvers.engines.cp_sat.housing_model import HousingModel
from solvers.engines.cp_sat.runner import Strategy, run_model
from solvers.errors import InvalidInput
from solvers.model.approvals import Counts
from solvers.model.community import Community, Housing
from solvers.search import Interrupted, NotApplicable, Search
from solvers.text import message

_SCHEDULE: tuple[tuple[Strategy, float], ...] = (
    ("linear", 0.5),
    ("cores", 1.0),
    ("linear", 5.0),
    ("portfolio", math.inf),
)


@dataclass(frozen=True)
class Amount:
    """Something to keep small. It lies between 0 and `most`."""

    expression: LinearExpr
    most: int


@dataclass(frozen=True)
class Optimum:
    """No housing means that there is none if `proven`, and nothing if not."""

    housing: Housing | None
    proven: bool


def model_of(
    community: Community, housed: int | list[int], search: Search, distinct: Collection[str] = ()
) -> HousingModel:
    """Every lawful housing of `housed` households. Raises `Interrupted` when `search` is over."""
    search.check()
    try:
        housings = HousingModel(community, search, distinct=distinct)
    except NotApplicable as cause:
        raise InvalidInput(
            message(
                "This analysis cannot be made: {message}. Give the approvals as lists of options.",
                message=cause.message,
            )
        ) from None
    numbers = Domain.from_values(housed if isinstance(housed, list) else [housed])
    housings.model.add_linear_expression_in_domain(housings.housed, numbers)
    return housings


def minimize(
    housings: HousingModel,
    amounts: list[Amount],
    search: Search,
    *,
    start: Housing,
    effort: float = math.inf,
    read: Callable[[CpSolver], Housing] | None = None,
) -> Optimum:
    """The least first amount, then the least second, and so on.

    `effort` is in CP-SAT's deterministic seconds. Unless proven, the housing may be worse than
    `start`.
    """
    objective = LinearExpr.sum([])
    for amount in amounts:
        objective = objective * (amount.most + 1) + amount.expression
    housings.model.minimize(objective)
    best, least = None, math.inf
    for strategy, allowance in _SCHEDULE:
        if search.over or effort <= 0:
            break
        try:
            housings.hint(start if best is None else best)
        except Interrupted:
            break
        run = run_model(
            housings.model,
            search,
            strategy=strategy,
            effort=min(allowance, effort),
            has_solution=best is not None,
        )
        effort -= allowance
        if run.found and run.solver.objective_value <= least:
            best, least = (read or housings.housing)(run.solver), run.solver.objective_value
        if run.proven:
            return Optimum(best, proven=True)
    return Optimum(best, proven=False)


def unhappy(housings: HousingModel) -> Amount:
    return Amount(housings.unhappy, len(housings.content))


def cost(housings: HousingModel) -> Amount:
    community = housings.community
    costs = filter(None, map(community.cost_of, community.agent_by_id.values()))
    return Amount(housings.cost, sum(each.otherwise for each in costs))


def wide_misses(housings: HousingModel) -> Amount:
    """The anonymous model's total miss, less 1 for each unhappy resident and less a constant."""
    community, model = housings.community, housings.model
    steps = []
    for resident in community.inhabitants:
        counts = community.approval_of(resident)
        if not isinstance(counts, Counts):
            continue
        room = sum(home in housings.occupied for home in community.neighbors[resident.home])
        misses = [counts.distance(number) or 0 for number in range(room + 1)]
        for tolerated in range(max(min(misses), 1), max(misses)):
            further = model.new_bool_var("")
            steps.append(further)
            within = [number for number, miss in enumerate(misses) if miss <= tolerated]
            model.add_linear_expression_in_domain(
                housings.newcomers_beside(resident.home), Domain.from_values(within)
            ).only_enforce_if(~further)
            model.add_implication(further, ~housings.content[resident.id])
    return Amount(LinearExpr.sum(steps), len(steps))
