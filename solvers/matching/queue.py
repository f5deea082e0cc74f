"""Whose turn it is. It follows from the queue and the hard rules, and never from the neighbors."""

from __future__ import annotations

from collections.abc import Container
from datetime import date

from solvers.matching.kind_flow import KindFlow
from solvers.matching.suitability import Suitability
from solvers.model.agents import Refugee
from solvers.model.community import Community, Housing
from solvers.model.departures import without_households
from solvers.rules.hard_rules import free_homes, pins
from solvers.search import Overtime, Search


def queue_of(community: Community) -> list[Refugee]:
    """The pinned, then by higher priority, by earlier waiting, and in the order given."""

    def place(refugee: Refugee) -> tuple[bool, int, bool, date]:
        since = refugee.waiting_since
        return refugee.pinned is None, -refugee.priority, since is None, since or date.max

    return sorted(community.refugees, key=place)


def housing_in_turn(community: Community, search: Search) -> Housing:
    """A lawful housing of each household that can be housed with all before it staying housed.

    The sets of households that can be housed together form a matroid, so this is also as many as
    the hard rules allow. Assumes that `broken_pin` finds nothing.
    """
    search = Overtime(search)
    queue = [refugee for refugee in queue_of(community) if refugee.pinned is None]
    suitability = Suitability(community, queue, free_homes(community), search)
    flow = KindFlow(suitability.kinds, suitability.offers, search)
    for refugee in search.watching(queue):
        flow.admit(suitability.kind_of[refugee.id], suitability.suited)
    return pins(community) | flow.housing()


def only(community: Community, households: Container[str]) -> Community:
    """Without the other refugee households. Every housing of these is judged as before."""
    others = {refugee.id for refugee in community.refugees if refugee.id not in households}
    return without_households(community, others) if others else community
