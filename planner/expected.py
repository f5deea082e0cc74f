"""People who are expected but not known yet, in households of likely sizes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from planner.plan import Plan
from solvers import Refugee
from solvers.model.agents import Agent

EXPECTED = "Invented household "
"""Begins the id of each, which is also its name wherever it is shown."""
MOST_IN_ONE_HOME = 12
"""A home with more beds is a building, and a household with more people is a group."""
_TYPICAL_SIZES = (1, 1, 2, 3, 4)


def is_expected(agent: Agent) -> bool:
    return isinstance(agent, Refugee) and agent.id.startswith(EXPECTED)


def usual_sizes(plan: Plan) -> Sequence[int]:
    """Those of the households so far, or else typical ones."""
    known = (refugee for refugee in plan.community.refugees if not is_expected(refugee))
    sizes = [each.size for each in known] + [each.size for each in plan.departed]
    return [size for size in sizes if size <= MOST_IN_ONE_HOME] or _TYPICAL_SIZES


def sizes_like(pattern: Sequence[int], people: int) -> Iterator[int]:
    """Each next household has the size that is rarest so far, for how common it should be."""
    usual, given = Counter(pattern), Counter[int]()
    while people:
        fitting = (size for size in usual if size <= people)
        size = min(fitting, key=lambda s: ((2 * given[s] + 1) / usual[s], s), default=people)
        given[size] += 1
        people -= size
        yield size
