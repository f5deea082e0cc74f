"""The exact engine for the anonymous model: one pass over tables answers all three goals."""

from __future__ import annotations

from math import inf

from solvers.engines.elimination.curve import Curve
from solvers.engines.shared.assignment import assign
from solvers.engines.shared.incumbent import Incumbent
from solvers.matching.suitability import Suitability
from solvers.model.community import Community, Housing
from solvers.search import Outcome, Search, Task
from solvers.text import message

_MOST_PAIRS = 2_000_000


def why_inexact(community: Community, search: Search) -> str | None:
    """Why a `Curve` of this anonymous community would not be exact; None if it would."""
    if Suitability.of_unpinned(community, search).is_uniform:
        return None
    return message(
        "beds or needs, or other hard rules, make some homes suit only some of the households"
    )


def turns_on_the_choice_of_homes(community: Community, search: Search) -> bool:
    """Anonymous, with beds or needs, and few enough pairs of household and home to list."""
    pairs = len(community.open_homes) * len(community.refugees)
    is_listable = community.preferences.only_counts and pairs <= _MOST_PAIRS
    return is_listable and why_inexact(community, search) is not None


def refusal(task: Task, search: Search) -> str | None:
    return why_inexact(task.community, search)


def run(task: Task, search: Search) -> Outcome:
    """Always a proof. Time is exponential only in how many empty homes must be seen at once."""
    incumbent = Incumbent(task, search)
    eliminate(incumbent, is_exact=True)
    return incumbent.outcome()


def eliminate(incumbent: Incumbent, is_exact: bool, most_work: float = inf) -> Housing | None:
    """Settles the task if `is_exact`. Else it proves a bound, and may give a housing to mend."""
    task = incumbent.task
    incumbent.begin("elimination", message("Working through the town street by street"))
    curve = Curve(task.community, incumbent.search, task.housed, most_work=most_work)
    housed, costs = task.housed, curve.fewest_unhappy
    if task.goal.maximizes_housed:
        housed = max((number for number, cost in enumerate(costs) if cost == 0), default=-1)
        incumbent.prove_housed(housed)
    else:
        incumbent.prove_cost(costs[housed] or 0)
    if incumbent.settled:
        return None
    if is_exact:
        incumbent.offer(curve.housing(housed), costs[housed])
        return None
    incumbent.offer(start := assign(task, dict.fromkeys(curve.homes(housed)), incumbent.search))
    return None if incumbent.settled else start
