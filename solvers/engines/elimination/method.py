"""The exact engine for the anonymous model: one pass over tables answers all three goals."""

from __future__ import annotations

from solvers.engines.elimination.curve import Curve
from solvers.matching.suitability import Suitability
from solvers.model.community import Community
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
    """By numbers, with beds or needs, and few enough pairs of household and home to list."""
    pairs = len(community.open_homes) * len(community.refugees)
    is_listable = community.preferences.only_counts and pairs <= _MOST_PAIRS
    return is_listable and why_inexact(community, search) is not None


def refusal(task: Task, search: Search) -> str | None:
    return why_inexact(task.community, search)


def run(task: Task, search: Search) -> Outcome:
    """Always a proof. Time is exponential only in how many empty homes must be seen at once."""
    search.begin(message("Working through the town street by street"))
    curve = Curve(task.community, search, task.housed)
    if task.goal.maximizes_housed:
        fitting = [housed for housed, cost in enumerate(curve.fewest_unhappy) if cost == 0]
        if not fitting:
            return Outcome(None, proven=True)
        housed = value = fitting[-1]
    else:
        housed, value = task.housed, curve.fewest_unhappy[task.housed] or 0
        if value and not task.goal.aims:
            return Outcome(None, proven=True)
    search.prove_bound(value)
    search.improve(curve.housing(housed), value)
    return Outcome(search.best, proven=True)
