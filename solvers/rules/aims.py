"""What a goal can make least."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from solvers.model.agents import Refugee
from solvers.model.homes import Home
from solvers.rules.verdict import Verdict
from solvers.text import message


@dataclass(frozen=True)
class Aim:
    name: str
    value: Callable[[Verdict], int]


@dataclass(frozen=True)
class FitAim(Aim):
    """A sum over the housed, to which each household's own home adds a part."""

    part: Callable[[Refugee, Home], int]
    proven: str | None
    """What to say of a value above 0 that is proven least."""
    unproven: str


COST = Aim("cost", lambda verdict: verdict.cost)
WAITING = Aim("waiting", lambda verdict: len(verdict.unhoused))
SHORTFALL = FitAim(
    "shortfall",
    lambda verdict: verdict.shortfall,
    Refugee.shortfall_in,
    proven=message("No such housing meets the wishes better: that is proven."),
    unproven=message("It is not proven that none meets the wishes better."),
)
SPARE_BEDS = FitAim(
    "spare beds",
    lambda verdict: verdict.spare_beds,
    Refugee.spare_beds_in,
    proven=None,
    unproven=message("It is not proven that none leaves fewer beds unused."),
)


def score(verdict: Verdict, aims: Iterable[Aim]) -> tuple[int, ...]:
    """The smaller is the better."""
    return tuple(aim.value(verdict) for aim in aims)
