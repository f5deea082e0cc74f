"""Quick ways to a best housing that stays close to the current one. They prove nothing."""

from __future__ import annotations

from collections.abc import Iterator

from solvers.analysis.budgeted_solver import BudgetedSolver, checked
from solvers.analysis.editable_housing import moved_back
from solvers.analysis.variants import with_pins
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import obstacle, pins
from solvers.rules.verdict import Verdict
from solvers.search import Interrupted

_ROUNDS = 6
_SHARE_OF_TIME = 0.2


def still_lawful(community: Community, housing: Housing) -> Housing:
    """The pins, and a largest part of `housing` that the hard rules allow beside them."""
    kept = {home: name for name, home in pins(community).items()}
    for name, home in housing.items():
        if not obstacle(community, community.refugee_by_id[name], community.home_by_id[home]):
            kept.setdefault(home, name)
    return {name: home for home, name in kept.items()}


def close_to(current: Housing, best: Verdict, budget: BudgetedSolver) -> Iterator[Verdict]:
    """Housings of as many as `best` has, the first of them at no higher cost.

    The others hold everybody in place at first. Each round lets go of those who may be why a
    neighbor is unhappy whom `best` pleases, until the cost is as low.
    """
    community, housed = best.community, len(best.housing)

    def drawn_back(housing: Housing) -> Verdict:
        return checked(community, moved_back(community, housing, current, budget), housed)

    yield drawn_back(best.housing) if current else best
    held = still_lawful(community, current)
    for _ in range(_ROUNDS):
        if budget.over or not held:
            return
        try:
            around = budget.best_housing(with_pins(community, held), _SHARE_OF_TIME).verdict
        except Interrupted:
            return
        if len(around.housing) == housed:
            yield drawn_back(around.housing)
            if around.cost <= best.cost:
                return
        if (let_go := _in_the_way(around, best)).isdisjoint(held):
            return
        held = {name: home for name, home in held.items() if name not in let_go}


def _in_the_way(worse: Verdict, best: Verdict) -> set[str]:
    """Who lives, in either housing, where the two differ around those that only `best` pleases."""
    around = best.community.neighbors
    losers = {name for name, cost in worse.costs.items() if cost > best.costs.get(name, 0)}
    losers = losers.union(worse.unhoused).difference(best.unhoused)
    homes = {home for name in losers for plan in (worse, best) if (home := plan.home_of(name))}
    homes.update([near for home in homes for near in around[home]])
    pairs = worse.housing.items() ^ best.housing.items()
    return {name for name, home in pairs if home in homes}
