"""What lies behind a conflict: sheer numbers, or a hard rule that leaves no way out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from solvers.analysis.budgeted_solver import BudgetedSolver
from solvers.analysis.editable_housing import moved_back
from solvers.analysis.variants import closed_homes, filled_up, with_opened, with_pins_loosened
from solvers.model.agents import Refugee
from solvers.model.community import Community, Housing
from solvers.model.wish_words import name_of_feature
from solvers.rules.hard_rules import free_homes, pins, unpinned
from solvers.search import Interrupted
from solvers.text import joined, listed, message, plural

_SHARE_OF_TIME = 0.25
_NAMES_SHOWN = 4


def numbers(heeded: Community, households: int, budget: BudgetedSolver) -> str | None:
    """A sentence if the approvals of these `households` could be met with fewer to house, or more.

    `heeded` has only their approvals, and no respecting housing.
    """
    budget.begin(message("Counting how many households fit"))
    everybody = len(heeded.refugees)
    fewer = budget.solve(heeded, "most-housed", share=_SHARE_OF_TIME)
    if fewer.housing is not None:
        most = everybody - 1 if fewer.bound is None else min(fewer.bound, everybody - 1)
        return _too_little_room(households, most, everybody)
    fuller = None
    if fewer.status == "impossible":
        with suppress(Interrupted):
            fuller = filled_up(heeded, budget)
    if fuller and budget.solve(fuller, "most-housed", share=_SHARE_OF_TIME).housing:
        return plural(
            "It is a matter of numbers: it is proven that the approvals of {count} household "
            "together ask for more new neighbors than the {everybody} to be housed.",
            "It is a matter of numbers: it is proven that the approvals of {count} households "
            "together ask for more new neighbors than the {everybody} to be housed.",
            households,
            everybody=everybody,
        )
    return None


def _too_little_room(households: int, most: int, everybody: int) -> str:
    if not most:
        return plural(
            "It is a matter of numbers: it is proven that the approvals of {count} household "
            "together leave room for none of the {everybody} to be housed.",
            "It is a matter of numbers: it is proven that the approvals of {count} households "
            "together leave room for none of the {everybody} to be housed.",
            households,
            everybody=everybody,
        )
    return plural(
        "It is a matter of numbers: it is proven that the approvals of {count} household "
        "together leave room for at most {most} of the {everybody} to be housed.",
        "It is a matter of numbers: it is proven that the approvals of {count} households "
        "together leave room for at most {most} of the {everybody} to be housed.",
        households,
        most=most,
        everybody=everybody,
    )


def hard_rules(heeded: Community, budget: BudgetedSolver) -> str | None:
    """A sentence if one kind of hard rule is all that keeps these approvals from being met."""
    budget.begin(message("Looking at the hard rules"))
    ways = [*_pins(heeded, budget), *_closed_homes(heeded, budget), *_needs(heeded, budget)]
    if not ways:
        return None
    return message(
        "The hard rules play a part: this would not arise {conditions}.",
        conditions=joined(ways, message(", or ")),
    )


def _respecting(community: Community, budget: BudgetedSolver) -> Housing | None:
    if budget.over:
        return None
    return budget.solve(community, "respect", share=_SHARE_OF_TIME).housing


def _names(refugees: Iterable[Refugee]) -> str:
    return listed((refugee.name for refugee in refugees), most=_NAMES_SHOWN)


def _pins(community: Community, budget: BudgetedSolver) -> Iterator[str]:
    if not (pinned := pins(community)):
        return
    released = with_pins_loosened(community)
    if housing := _respecting(released, budget):
        housing = moved_back(released, housing, pinned, budget)
        who = _names(r for r in community.refugees if r.pinned not in (None, housing[r.id]))
        yield message("with {who} no longer pinned", who=who)


def _closed_homes(community: Community, budget: BudgetedSolver) -> Iterator[str]:
    closed = set(closed_homes(community))
    if closed and (housing := _respecting(with_opened(community, closed), budget)):
        used = [community.home_by_id[home].name for home in housing.values() if home in closed]
        yield plural(
            "with the closed home {homes} open",
            "with the closed homes {homes} open",
            len(used),
            homes=listed(used, most=_NAMES_SHOWN),
        )


def _needs(community: Community, budget: BudgetedSolver) -> Iterator[str]:
    """Each feature that would help if more homes had it, and the fewest households' beds."""
    waiting = unpinned(community)
    homes = free_homes(community)

    def works(refugees: Iterable[Refugee]) -> bool:
        if budget.over:
            return False
        return bool(_respecting(replace(community, refugees=tuple(refugees)), budget))

    for need in sorted({need for refugee in waiting for need in refugee.needs}):
        if works(replace(r, needs=r.needs - {need}) for r in community.refugees):
            who = _names(refugee for refugee in waiting if need in refugee.needs)
            existing = sum(need in home.features for home in homes)
            yield plural(
                "with more {need} homes for {who} ({count} exists)",
                "with more {need} homes for {who} ({count} exist)",
                existing,
                need=name_of_feature(need),
                who=who,
            )
    fewest_beds = min((home.beds for home in homes if home.beds is not None), default=None)
    for size in sorted({refugee.size for refugee in waiting}, reverse=True):
        if fewest_beds is None or size <= fewest_beds or size == 1:
            return
        if works(replace(r, size=min(r.size, size - 1)) for r in community.refugees):
            who = _names(refugee for refugee in waiting if refugee.size >= size)
            yield message("with more homes that have enough beds for {who}", who=who)
            return
