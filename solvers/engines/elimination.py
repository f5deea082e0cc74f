"""The exact engine for the anonymous model: one pass over tables answers all three goals."""

from __future__ import annotations

from solvers.community import Community
from solvers.engines.curve import Curve
from solvers.engines.parties import by_needs, by_offer, free_homes
from solvers.search import Outcome, Search, Task


def obstacle(community: Community) -> str | None:
    """Why a `Curve` of this anonymous community would not be exact; None if it would."""
    kinds = by_needs(refugee for refugee in community.refugees if refugee.pinned is None)
    if any(0 < len(suited) < len(kinds) for suited in by_offer(free_homes(community), kinds)):
        return "beds or needs make some homes suit only some of the households"
    return None


def refusal(task: Task) -> str | None:
    return obstacle(task.community)


def run(task: Task, search: Search) -> Outcome:
    """Always a proof. Time is exponential only in how many empty homes must be seen at once."""
    search.begin("Working through the town street by street")
    curve = Curve(task.community, search, task.housed)
    if task.goal == "most-housed":
        fitting = [housed for housed, cost in enumerate(curve.fewest_unhappy) if cost == 0]
        if not fitting:
            return Outcome(None, proven=True)
        housed = value = fitting[-1]
    else:
        housed, value = task.housed, curve.fewest_unhappy[task.housed] or 0
        if value and task.goal == "respect":
            return Outcome(None, proven=True)
    search.prove_bound(value)
    search.improve(curve.housing(housed), value)
    return Outcome(search.best, proven=True)
