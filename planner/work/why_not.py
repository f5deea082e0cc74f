"""Why the plan on the screen falls short: who waits, who is unhappy, and whether it must be so."""

from __future__ import annotations

from dataclasses import dataclass

from planner.plan import Plan
from planner.work.jobs import Limits
from planner.work.waiting import those_in_turn
from solvers import Community, InvalidInput, Result, Verdict, solve
from solvers.analysis import Explanation, explain
from solvers.matching.largest import Matching, largest_matching, shortage
from solvers.model.discontent import counts_unasked
from solvers.rules.hard_rules import broken_pin
from solvers.search import Interrupted, Search
from solvers.summaries import UNDECIDED
from solvers.text import joined, message, plural


@dataclass(frozen=True)
class WhyNot:
    """A sentence is None where there is nothing to say about that part of the plan."""

    waiting: str | None = None
    unhappy: str | None = None
    conflict: Explanation | None = None
    """The approvals that cannot all be met with everybody housed, where there are such."""


def why_not(plan: Plan, limits: Limits) -> WhyNot:
    verdict, community = plan.verdict, plan.community
    if verdict.respecting:
        return WhyNot()
    if problem := broken_pin(community):
        return WhyNot(waiting=problem)
    try:
        matching = largest_matching(community, Search(limits["time_limit"], limits["stop"]))
    except Interrupted:
        raise InvalidInput(UNDECIDED) from None
    waiting = _why_waiting(verdict, matching) if verdict.unhoused else None
    if len(matching.housing) < len(community.refugees):
        # `explain` would stop at the shortage, and say nothing of those who are unhappy.
        if not verdict.unhappy:
            return WhyNot(waiting)
        best = solve(those_in_turn(plan)[0], "fewest-unhappy", **limits)
        return WhyNot(waiting, _why_unhappy_with_some_housed(best, community))

    explanation = explain(community, **limits)
    if explanation.status == "impossible":
        return WhyNot(waiting, explanation.reason, explanation)
    if explanation.status == "found":
        possible = message(
            "Nobody has to be unhappy: there is a housing in which no approval is missed."
        )
        return WhyNot(waiting, joined([possible, _how_to_get_it(community)]))
    return WhyNot(waiting, explanation.reason)


def _how_to_get_it(community: Community) -> str:
    if counts_unasked(community):
        return message(
            "“Find housing” may prefer another, since it also counts those who have not answered."
        )
    return message("Press “Find housing” to get it.")


def _why_waiting(verdict: Verdict, matching: Matching) -> str:
    room = len(matching.housing) - len(verdict.housing)
    if room == len(verdict.unhoused):
        return message("Only because they have not been placed yet: there are homes enough.")
    cause = shortage(verdict.community, matching)
    return (
        message(
            "{cause} There is room for {room} more than this plan houses.", cause=cause, room=room
        )
        if room
        else cause
    )


def _why_unhappy_with_some_housed(best: Result, community: Community) -> str:
    housed = len(best.housing or ())
    if best.bound:
        return plural(
            "With the {count} household housed whose turn it is, not every approval can be met: "
            "it is proven that no plan has fewer than {bound} unhappy.",
            "With the {count} households housed whose turn it is, not every approval can be met: "
            "it is proven that no plan has fewer than {bound} unhappy.",
            housed,
            bound=best.bound,
        )
    if best.status == "found" and not best.unhappy:
        possible = plural(
            "Nobody has to be unhappy: the {count} household whose turn it is can be housed "
            "so that no approval is missed.",
            "Nobody has to be unhappy: the {count} households whose turn it is can be housed "
            "so that no approval is missed.",
            housed,
        )
        return joined([possible, _how_to_get_it(community)])
    return UNDECIDED
