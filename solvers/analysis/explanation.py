"""Why not: the few households whose approvals cannot all be met."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from threading import Event
from types import MappingProxyType

from solvers.analysis.conflicts import Conflict
from solvers.analysis.inquiry import Inquiry, OnProgress
from solvers.analysis.variants import (
    closed_homes,
    filled_up,
    heeding_only,
    with_opened,
    with_pins,
    without_needs,
)
from solvers.analysis.wishes import wish_and_situation
from solvers.community import Community, Housing
from solvers.hard_rules import pins
from solvers.result import Status
from solvers.solving import RuledOut, pose
from solvers.wording import counted, listed

_FEW = 6
"""More households than this are no longer worth naming one by one."""
_COARSE_ROUNDS = 3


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
    """
    inquiry = Inquiry(time_limit, stop, on_progress)
    try:
        pose(community, "respect")
    except RuledOut as cause:
        return Explanation("impossible", (), True, f"{cause} No neighbor's wish plays a part.")
    inquiry.begin("Looking for a housing that suits everybody")
    result = inquiry.solve(community, "respect")
    if result.status != "impossible":
        return Explanation(result.status, (), False, result.reason, housing=result.housing)

    conflict = Conflict(community, inquiry)
    # A long conflict may use up the time, so the numbers are looked at on the way too.
    conflict.narrow(_COARSE_ROUNDS)
    stubborn = len(conflict.members) > len(community.agent_by_id) // 4
    numbers = _numbers(community, conflict, inquiry, share=0.25) if stubborn else None
    conflict.narrow()
    if not inquiry.over:
        numbers = _numbers(community, conflict, inquiry, share=0.5)
    names = sorted(conflict.members)
    by_numbers = numbers is not None and len(names) > _FEW
    parts = [numbers if numbers and by_numbers else _clash(community, names, conflict.minimal)]
    parts += _hard_rules_involved(heeding_only(community, set(names)), inquiry)
    if not conflict.minimal:
        parts.append("The search ended early, so fewer households may be enough to cause this.")
    sentences = {name: wish_and_situation(community, name) for name in names}
    return Explanation(
        "impossible",
        tuple(names),
        conflict.minimal,
        " ".join(parts),
        MappingProxyType(sentences),
        by_numbers,
    )


def _clash(community: Community, names: list[str], minimal: bool) -> str:
    who = listed(community.agent_by_id[name].name for name in names)
    if len(names) == 1:
        return f"It is proven that no housing of everybody meets the wishes of {who}."
    if len(names) > _FEW:
        who = counted(len(names), "household")
    clash = f"It is proven that no housing of everybody meets the wishes of {who} together."
    return f"{clash} Without any one of these wishes, the others can be met." if minimal else clash


def _numbers(
    community: Community, conflict: Conflict, inquiry: Inquiry, share: float
) -> str | None:
    """A sentence if a long conflict would vanish with fewer households to house, or with more."""
    if len(conflict.members) <= _FEW:
        return None
    inquiry.begin("Counting how many households fit")
    heeded = heeding_only(community, set(conflict.members))
    wishes = f"the wishes of {counted(len(conflict.members), 'household')}"
    everybody = len(community.refugees)
    fewer = inquiry.solve(heeded, "most-housed", share=share)
    if fewer.housing is not None:
        most = everybody - 1 if fewer.bound is None else min(fewer.bound, everybody - 1)
        return (
            f"It is a matter of numbers: it is proven that {wishes} together leave room for at "
            f"most {most:,} of the {everybody:,} to be housed."
        )
    if (fuller := filled_up(heeded)) and inquiry.solve(fuller, "most-housed", share=share).housing:
        return (
            f"It is a matter of numbers: it is proven that {wishes} together ask for more new "
            f"neighbors than the {everybody:,} to be housed."
        )
    return None


def _hard_rules_involved(heeded: Community, inquiry: Inquiry) -> Iterator[str]:
    """A sentence if the conflict would vanish without one kind of hard rule."""
    ways = [
        way
        for way, loosened in _loosenings(heeded)
        if not inquiry.over and inquiry.solve(loosened, "respect", share=0.3).status == "found"
    ]
    if ways:
        yield f"The hard rules play a part: it would work {listed(ways, 'or')}."


def _loosenings(community: Community) -> Iterator[tuple[str, Community]]:
    if pinned := pins(community):
        who = listed((community.refugee_by_id[name].name for name in pinned), most=3)
        yield f"with {who} no longer pinned", with_pins(community, dict.fromkeys(pinned))
    if closed := closed_homes(community):
        which = listed((community.home_by_id[home].name for home in closed), most=3)
        homes = "home" if len(closed) == 1 else "homes"
        yield f"with the closed {homes} {which} open", with_opened(community, set(closed))
    if any(r.needs for r in community.refugees) or any(h.beds is not None for h in community.homes):
        yield "if every home had the beds and features needed", without_needs(community)
