"""The goals: what each requires of a housing, and what it then makes least.

Engines ask a goal about these properties, and never for its name.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Literal

from solvers.rules.aims import COST, DISCONTENT, KEPT_LOW, SHORTFALL, WAITING, Aim, FitAim
from solvers.rules.verdict import Verdict
from solvers.text import message

GoalName = Literal["respect", "fewest-unhappy", "most-housed", "best-fit"]


@dataclass(frozen=True, kw_only=True)
class Goal:
    name: GoalName
    fixed_number: bool
    """It requires that exactly the task's number of households is housed."""
    all_content: bool
    """It requires that nobody is unhappy."""
    aims: tuple[Aim, ...]
    """What it makes least among the housings that meet the requirements, in this order."""
    impossible: str
    """What to say where no housing meets them."""
    by_queue: bool = False
    """It requires that just those are housed whose turn it is."""

    @property
    def minimizes_cost(self) -> bool:
        return COST in self.aims or DISCONTENT in self.aims

    @property
    def maximizes_housed(self) -> bool:
        return WAITING in self.aims

    @property
    def fit_aims(self) -> tuple[FitAim, ...]:
        """They follow the first aim."""
        return tuple(aim for aim in self.aims if isinstance(aim, FitAim))

    def is_met(self, verdict: Verdict, housed: int) -> bool:
        """Whether the housing meets the requirements, for a task with this number to house."""
        wrong_number = self.fixed_number and len(verdict.housing) != housed
        wrongly_unhappy = self.all_content and verdict.unhappy
        return not (verdict.broken_rules or wrong_number or wrongly_unhappy)

    def value(self, cost: int, housed: int) -> int:
        """The figure by which progress and bounds are told."""
        return housed if self.maximizes_housed else cost


RESPECT = Goal(
    name="respect",
    fixed_number=True,
    all_content=True,
    aims=(),
    impossible=message("Every housing of everybody leaves somebody unhappy."),
)
FEWEST_UNHAPPY = Goal(
    name="fewest-unhappy",
    fixed_number=True,
    all_content=False,
    aims=(COST,),
    impossible=message("The hard rules leave no housing."),
)
MOST_HOUSED = Goal(
    name="most-housed",
    fixed_number=False,
    all_content=True,
    aims=(WAITING,),
    impossible=message("However many are housed, somebody is unhappy."),
)
BEST_FIT = replace(
    FEWEST_UNHAPPY, name="best-fit", by_queue=True, aims=(DISCONTENT, SHORTFALL, KEPT_LOW)
)

GOALS: Mapping[GoalName, Goal] = MappingProxyType(
    {goal.name: goal for goal in (RESPECT, FEWEST_UNHAPPY, MOST_HOUSED, BEST_FIT)}
)
