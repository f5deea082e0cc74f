"""“We expect 60 people”: invented households, and sites whose flats fit them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle

from planner.editing.basics import changed, default_group, fresh_ids
from planner.editing.households import remove_households, with_kinds
from planner.editing.sites import Site, rebuilt, sites_of, sizes_waiting
from planner.expected import EXPECTED, MOST_IN_ONE_HOME, is_expected, sizes_like, usual_sizes
from planner.plan import Plan
from solvers import InvalidInput, Refugee
from solvers.matching.queue import housing_in_turn
from solvers.rules.hard_rules import broken_pin, pins
from solvers.search import Search
from solvers.text import message

MOST_EXPECTED = 5_000


def people_expected(plan: Plan) -> int:
    return sum(refugee.size for refugee in plan.community.refugees if is_expected(refugee))


def expect(plan: Plan, people: int) -> Plan:
    """In place of those expected so far, and at the end of the queue."""
    if not 0 <= people <= MOST_EXPECTED:
        raise InvalidInput(message("Expect from 0 to {most} people.", most=MOST_EXPECTED))
    plan = remove_households(plan, [r.id for r in plan.community.refugees if is_expected(r)])
    community, alone = plan.community, cycle(("man", "woman"))
    names = fresh_ids(EXPECTED, {*community.agent_by_id, *(d.id for d in plan.departed)}, 1)
    last = min([0, *(refugee.priority for refugee in community.refugees)])
    arrivals = (
        Refugee(
            next(names),
            size=size,
            priority=last,
            group=default_group(community),
            kind=next(alone) if size == 1 else None,
        )
        for size in sizes_like(usual_sizes(plan), people)
    )
    plan = with_kinds(changed(plan, refugees=(*community.refugees, *arrivals)))
    if people:
        return replace(plan, invented=plan.invented | {"households"})
    are_others_real = plan.invented == {"households"} or not community.refugees
    return replace(plan, invented=plan.invented - {"households"}) if are_others_real else plan


def split_up(plan: Plan, household: str) -> Plan:
    """A group that was typed in as one household becomes so many expected people."""
    if (group := plan.community.refugee_by_id.get(household)) is None:
        return plan
    return expect(remove_households(plan, [household]), people_expected(plan) + group.size)


def with_flats_that_fit(plan: Plan) -> Plan:
    """The sites' beds divided anew, where that houses more people. Nothing is built yet.

    Otherwise two sites of 30 could house fewer than one of 60 by chance alone.
    """
    pinned = set(pins(plan.community).values()) | set(plan.community.tenancies.values())
    sites = [s for s in sites_of(plan).values() if not s.has_rooms and pinned.isdisjoint(s.ids)]
    if not sites or broken_pin(plan.community) or not (unserved := _left_waiting(plan)):
        return plan
    own = {name for site in sites for name in site.ids}
    homes = [replace(h, closed=True) if h.id in own else h for h in plan.community.homes]
    waiting = _left_waiting(changed(plan, homes=homes))
    tries = [_divided(plan, sites, order) for order in (waiting, sorted(waiting, reverse=True))]
    best = min(tries, key=lambda each: sum(_left_waiting(each)))
    return best if sum(_left_waiting(best)) < sum(unserved) else plan


def _left_waiting(plan: Plan) -> list[int]:
    housed = housing_in_turn(plan.community, Search())
    waiting = (r for r in plan.community.refugees if r.id not in housed and not r.on_hold)
    return [refugee.size for refugee in waiting if refugee.size <= MOST_IN_ONE_HOME]


def _divided(plan: Plan, sites: Sequence[Site], sizes: Sequence[int]) -> Plan:
    """Each household gets a flat where the most beds are left. Those over make usual flats."""
    left = Counter({site.id: site.beds for site in sites})
    flats: dict[str, list[int]] = {site.id: [] for site in sites}
    for size in sizes:
        ((roomiest, beds),) = left.most_common(1)
        if size <= beds:
            flats[roomiest].append(size)
            left[roomiest] -= size
    for name, own in flats.items():
        spare = sizes_like(sizes_waiting(plan), left[name])
        plan = rebuilt(plan, name, sorted([*own, *spare], reverse=True)) if own else plan
    return plan
