"""A plan as of a day. The passing of time is no edit, so this is never stored as one.

`OpenCommunity.state` is the stored state as of the page's day, without the proposals that have
lapsed. The next edit starts from that view, and its change is taken against the stored plan. A
search's proof is stored with its day, and is shown for as long as the same homes suit the same
households.
"""

from __future__ import annotations

from dataclasses import replace
from datetime import date

from planner.editing.basics import changed
from planner.plan import Plan
from solvers import Community
from solvers.matching.suitability import Suitability
from solvers.rules.hard_rules import free_homes, unpinned
from solvers.search import Search


def has_dates(plan: Plan) -> bool:
    """Whether the day matters to it. It does not to a drawing, which so stays a plain file."""
    community = plan.community
    return bool(
        community.has_dated_homes
        or community.tenancies
        or plan.departed
        or any(r.stage or r.waiting_since or r.on_hold for r in community.refugees)
    )


def as_of(plan: Plan, day: date) -> Plan:
    """As an office sees it: an offer that no longer fits needs attention, and stops no search."""
    community, today = plan.community, day if has_dates(plan) else None
    if (community.today, community.offers_stand) == (today, bool(today)):
        return plan
    return changed(plan, today=today, offers_stand=bool(today))


def is_alike_on(day: date | None, community: Community) -> bool:
    """Whether the same homes suit the same households on that day, so that a proof still holds."""
    if day == community.today or not community.has_dated_homes:
        return True
    movers = unpinned(community)
    homes = [home for home in free_homes(community) if home.free_from or home.free_until]
    now, then = (
        Suitability(each, movers, homes, Search()).table(movers)
        for each in (community, replace(community, today=day))
    )
    return bool((now == then).all())
