"""The one result type."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from solvers.model.community import Housing
from solvers.rules.goals import GoalName
from solvers.rules.verdict import Verdict

Status = Literal["found", "impossible", "undecided", "refused"]


@dataclass(frozen=True, kw_only=True)
class Result:
    """What `solve` found out.

    found: `housing` meets the goal, and `proven` says that nothing better exists.
    impossible: it is proven that no housing meets the goal.
    undecided: stopped or out of time, with nothing found and nothing proven.
    refused: the method does not apply, and `reason` says why.
    """

    status: Status
    goal: GoalName
    proven: bool
    method: str
    seconds: float
    reason: str
    """The outcome in a sentence or two."""
    verdict: Verdict | None = field(default=None, repr=False)
    bound: int | None = None
    """No housing has fewer unhappy (for `most-housed`: more housed) than this, where known.
    For `best-fit` with `count_excess` or `count_unasked` at work, it is a discontent."""
    work: int = 0
    """Steps taken, in the method's own unit."""
    oracle_calls: int = 0
    """How often approvals given as functions were called."""
    proven_aims: int | None = None
    """For `best-fit`: how many of its three aims are proven, from the first."""

    @property
    def housing(self) -> Housing | None:
        return self.verdict.housing if self.verdict else None

    @property
    def unhappy(self) -> tuple[str, ...]:
        return self.verdict.unhappy if self.verdict else ()

    @property
    def unhoused(self) -> tuple[str, ...]:
        return self.verdict.unhoused if self.verdict else ()
