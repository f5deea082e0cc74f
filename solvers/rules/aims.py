"""What a goal can make least."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from solvers.model.agents import Refugee
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.model.wish_words import title_of_measure
from solvers.rules.verdict import Verdict
from solvers.text import message


@dataclass(frozen=True)
class Aim:
    name: str
    value: Callable[[Verdict], int]


@dataclass(frozen=True)
class FitAim(Aim):
    """A sum over the housed, to which each household's own home adds a part."""

    part: Callable[[Community, Refugee, Home], int]
    sentence: Callable[[Community, bool], str | None]
    """What to say of a value above 0, given whether it is proven least."""


def _about_wishes(community: Community, is_proven: bool) -> str:
    if is_proven:
        return message("No such housing meets the wishes better: that is proven.")
    return message("It is not proven that none meets the wishes better.")


def _about_what_is_kept_low(community: Community, is_proven: bool) -> str | None:
    if not community.keep_low:
        return (
            None if is_proven else message("It is not proven that none leaves fewer beds unused.")
        )
    measure = title_of_measure(community.keep_low)
    if is_proven:
        return message("{measure}: it is proven that no such housing has less.", measure=measure)
    return message("{measure}: it is not proven that none has less.", measure=measure)


COST = Aim("cost", lambda verdict: verdict.cost)
DISCONTENT = Aim("discontent", lambda verdict: verdict.discontent)
WAITING = Aim("waiting", lambda verdict: len(verdict.unhoused))
SHORTFALL = FitAim(
    "shortfall",
    lambda verdict: verdict.shortfall,
    lambda community, refugee, home: refugee.shortfall_in(home),
    _about_wishes,
)
KEPT_LOW = FitAim(
    "kept low", lambda verdict: verdict.kept_low, Community.kept_low, _about_what_is_kept_low
)


def score(verdict: Verdict, aims: Iterable[Aim]) -> tuple[int, ...]:
    """The smaller is the better."""
    return tuple(aim.value(verdict) for aim in aims)
