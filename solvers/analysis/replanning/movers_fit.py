"""Whoever has to move gets the home that fits it best."""

from __future__ import annotations

from contextlib import suppress

from solvers.analysis.variants import with_pins
from solvers.engines.shared.fitting import Fitting, has_a_choice
from solvers.engines.shared.oracle_tables import oracle_refusal
from solvers.matching.queue import only
from solvers.model.community import Housing
from solvers.rules.goals import BEST_FIT
from solvers.rules.verdict import Verdict, judge
from solvers.search import Interrupted, Search
from solvers.solving import solve

_MOST_SECONDS, _MOST_PAIRS = 10.0, 20_000


def with_best_fit(start: Verdict, current: Housing, budget: Search) -> tuple[Verdict, bool]:
    """The same households, at no higher cost and with no more moves; and whether it is proven."""
    community = only(start.community, start.housing)
    stayers = dict(start.housing.items() & current.items())
    if len(stayers) == len(start.housing) or not has_a_choice(community):
        return start, True
    search = Search(min(budget.remaining, _MOST_SECONDS), budget.stop)
    fitting = Fitting(judge(community, start.housing), start.cost, BEST_FIT.fit_aims, search)
    held = solve(
        with_pins(community, stayers), "best-fit", time_limit=search.remaining, stop=search.stop
    )
    if held.housing and not held.unhoused:
        fitting.offer(judge(community, held.housing))
    placed = {name: home for name, home in current.items() if name in start.housing}
    is_proven = fitting.is_settled or (held.proven and stayers == placed)
    is_small = len(community.refugees) * len(community.open_homes) <= _MOST_PAIRS
    if not is_proven and is_small and not oracle_refusal(community):
        from solvers.engines.cp_sat.fit import by_cp_sat

        with suppress(Interrupted):  # as few moves may do, of other households
            by_cp_sat(fitting, staying=(placed, len(stayers)))
        is_proven = fitting.proven > 0
    return judge(start.community, fitting.best.housing), is_proven
