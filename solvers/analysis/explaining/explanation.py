"""Why not: the few households whose approvals cannot all be met."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from threading import Event

from solvers.analysis.budgeted_solver import BudgetedSolver, OnProgress
from solvers.analysis.explaining import causes
from solvers.analysis.explaining.conflicts import Conflict
from solvers.analysis.explaining.situations import Situations
from solvers.model.community import Community, Housing
from solvers.result import Status
from solvers.rules.goals import RESPECT
from solvers.search import Interrupted
from solvers.solving import RuledOut, pose
from solvers.summaries import UNDECIDED
from solvers.text import joined, listed, message, plural

_FEW = 6
"""More households than this are no longer worth naming one by one."""
_COARSE_ROUNDS, _MANY = 3, 50
"""A conflict that still has many members after these rounds is likely to stay long."""


@dataclass(frozen=True)
class Explanation:
    """`status` is that of the goal respect. Only `impossible` comes with a conflict."""

    status: Status
    conflict: tuple[str, ...]
    """Whose approvals cannot all be met even if everybody else approved anything; sorted ids.
    Empty where the hard rules alone leave no housing."""
    minimal: bool
    """It is proven that with any one of them dropped the rest can be met."""
    reason: str
    sentences: Mapping[str, str] = field(default_factory=dict)
    """What each household in the conflict asks for."""
    by_numbers: bool = False
    """The conflict is long, and its cause is how many households there are to house."""
    housing: Housing | None = None
    """A respecting housing, where the status is `found`."""


def explain(
    community: Community,
    *,
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: OnProgress = None,
) -> Explanation:
    """Why no respecting housing exists. Costs a solve, and more on ever fewer approvals.

    When stopped, a conflict is still a proven one, but may not be minimal.

    A minimal conflict need not be the smallest, and ending one can uncover the next. `reason` also
    names pins, closed homes, a feature or a lack of beds, where lifting that one kind of rule would
    end the conflict.
    """
    budget = BudgetedSolver(time_limit, stop, on_progress)
    try:
        pose(community, RESPECT, budget)
    except RuledOut as cause:
        reason = joined([cause.message, message("No neighbor's approval plays a part.")])
        return Explanation("impossible", (), True, reason)
    except Interrupted:
        return Explanation("undecided", (), False, UNDECIDED)
    budget.begin(message("Looking for a housing with nobody unhappy"))
    result = budget.solve(community, "respect")
    if result.status != "impossible":
        return Explanation(result.status, (), False, result.reason, housing=result.housing)

    conflict, numbers = Conflict(community, budget), None
    # A long conflict may use up the time, so the numbers are looked at on the way too.
    conflict.narrow(_COARSE_ROUNDS)
    if not conflict.minimal and len(conflict.members) > _MANY:
        numbers = causes.numbers(conflict.heeded(), len(conflict.members), budget)
    conflict.narrow()
    names = sorted(conflict.members)
    if len(names) <= _FEW:
        numbers = None
    elif not budget.over:
        numbers = causes.numbers(conflict.heeded(), len(names), budget)

    parts = [numbers or _clash(community, names, conflict.minimal)]
    if hard_rules := causes.hard_rules(conflict.heeded(), budget):
        parts.append(hard_rules)
    if not conflict.minimal:
        parts.append(
            message("The search ended early, so fewer households may be enough to cause this.")
        )
    return Explanation(
        "impossible",
        tuple(names),
        conflict.minimal,
        joined(parts),
        Situations(community, names),
        by_numbers=numbers is not None,
    )


def _clash(community: Community, names: list[str], minimal: bool) -> str:
    households = listed(community.agent_by_id[name].name for name in names)
    if len(names) == 1:
        return message(
            "It is proven that no way of housing everybody meets the approvals of {households}.",
            households=households,
        )
    if len(names) > _FEW:
        clash = plural(
            "It is proven that no way of housing everybody meets the approvals of "
            "{count} household together.",
            "It is proven that no way of housing everybody meets the approvals of "
            "{count} households together.",
            len(names),
        )
    else:
        clash = message(
            "It is proven that no way of housing everybody meets the approvals of "
            "{households} together.",
            households=households,
        )
    if minimal:
        return joined(
            [clash, message("Without any one of these approvals, the others can be met.")]
        )
    return clash
