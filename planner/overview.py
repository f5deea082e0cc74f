"""An office's figures as of a day: who lives where, what it costs, and which homes are missing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import cycle
from statistics import median_low
from typing import Literal, get_args

from planner.attention import tenants_needing_attention
from planner.expected import sizes_like, usual_sizes
from planner.headline import homes_on_offer, homes_taken, rent_of
from planner.plan import Plan
from planner.rooms import is_a_room
from solvers import Community, Home, InvalidInput, Refugee
from solvers.matching.queue import housing_in_turn
from solvers.rooms import arrange
from solvers.search import Search
from solvers.text import message

Stage = Literal["moved in", "offered", "proposed", "waiting"]
STAGES: tuple[Stage, ...] = get_args(Stage)
MONTHS, MOST_EXPECTED = 12, 100_000
_SECONDS_FOR_THE_ROOMS = 10


@dataclass(frozen=True)
class Count:
    households: int
    people: int

    @classmethod
    def of(cls, sizes: Iterable[int]) -> Count:
        sizes = list(sizes)
        return cls(len(sizes), sum(sizes))


@dataclass(frozen=True)
class Beds:
    """Of the homes whose beds are known."""

    used: int
    kept: int
    """For those with an offer or a proposal."""
    spare: int
    """In a home that somebody has."""
    empty: int
    """In the other homes on offer."""


@dataclass(frozen=True)
class Overview:
    """Months go by their first day. A household that must move counts as moved in, and once."""

    today: date
    stages: Mapping[Stage, Count]
    must_move: Count
    on_hold: Count
    left: Count
    beds: Beds
    homes_taken: int
    rent: float
    without_rent: int
    """How many of the homes taken have none."""
    days_waiting: Sequence[int]
    """Of each household that has not moved in and whose arrival is known, in ascending order."""
    leases_ending: Mapping[date, int]
    moves_in: Mapping[date, Count]
    moves_out: Mapping[date, Count]
    undated_moves: int
    attention: Sequence[str]
    expected: int
    missing: Mapping[int, int]
    """By their size, the households that the queue cannot house."""
    is_proven: bool
    """False where the search for the best arrangement of the rooms was cut short."""

    @property
    def usual_wait(self) -> int | None:
        return median_low(self.days_waiting) if self.days_waiting else None


def overview_of(plan: Plan, expected: int = 0) -> Overview:
    """As of the plan's today, else the computer's. So many `expected` people join the queue."""
    if not 0 <= expected <= MOST_EXPECTED:
        raise InvalidInput(message("Expect from 0 to {most} people.", most=MOST_EXPECTED))
    today = plan.community.today or date.today()
    community = replace(plan.community, today=today)
    plan = replace(plan, community=community)
    households = [r for r in community.refugees if not r.on_hold or r.pinned]
    tenants = [community.refugee_by_id[name] for name in community.tenancies]
    waiting = [r.waiting_since for r in households if r.id not in community.tenancies]
    ins = [(r.moved_in_on, r.size) for r in tenants]
    ins += [(stay.moved_in_on, stay.size) for stay in plan.stays]
    outs = [(stay.moved_out_on, stay.size) for stay in plan.stays]
    rent, without_rent = rent_of(plan)
    missing, is_proven = _missing(plan, expected)
    return Overview(
        today,
        stages={s: Count.of(r.size for r in households if _stage(plan, r) == s) for s in STAGES},
        must_move=Count.of(r.size for r in tenants if not r.has_moved_in),
        on_hold=Count.of(r.size for r in community.refugees if r.on_hold and not r.pinned),
        left=Count.of(departure.size for departure in plan.departed),
        beds=_beds(plan),
        homes_taken=len(homes_taken(plan)),
        rent=rent,
        without_rent=without_rent,
        days_waiting=sorted((today - day).days for day in waiting if day and day <= today),
        leases_ending=_leases_ending(community, today),
        moves_in=_by_month(ins, today),
        moves_out=_by_month(outs, today),
        undated_moves=sum(day is None for day, _ in (*ins, *outs)),
        attention=tenants_needing_attention(community),
        expected=expected,
        missing=missing,
        is_proven=is_proven,
    )


def _stage(plan: Plan, household: Refugee) -> Stage:
    if household.id in plan.community.tenancies:
        return "moved in"
    if household.has_an_offer:
        return "offered"
    return "proposed" if household.pinned or household.id in plan.housing else "waiting"


def _beds(plan: Plan) -> Beds:
    community, taken = plan.community, homes_taken(plan)
    used = kept = spare = 0
    for name, household in taken.items():
        beds = community.home_by_id[name].beds or 0
        filled = min(household.size, beds)
        if community.tenancies.get(household.id) == name:
            used += filled
        else:
            kept += filled
        spare += beds - filled
    empty = sum(home.beds or 0 for home in homes_on_offer(community) if home.id not in taken)
    return Beds(used, kept, spare, empty)


def _month(day: date, later: int = 0) -> date:
    years, month = divmod(day.month - 1 + later, 12)
    return date(min(max(day.year + years, date.min.year), date.max.year), month + 1, 1)


def _by_month(moves: Sequence[tuple[date | None, int]], today: date) -> dict[date, Count]:
    months = (_month(today, later) for later in range(1 - MONTHS, 1))
    dated = [(_month(day), size) for day, size in moves if day and day <= today]
    return {month: Count.of(size for at, size in dated if at == month) for month in months}


def _leases_ending(community: Community, today: date) -> dict[date, int]:
    lived_in = set(community.tenancies.values())
    homes: list[Home] = [h for h in community.homes if h.id in lived_in]
    homes += [home for home in community.open_homes if home.id not in lived_in]
    ends = Counter(_month(h.free_until) for h in homes if h.free_until and h.free_until >= today)
    return {month: ends[month] for month in (_month(today, later) for later in range(MONTHS))}


def _missing(plan: Plan, expected: int) -> tuple[dict[int, int], bool]:
    """And whether it is proven that no arrangement of the rooms serves the queue better."""
    community = with_expected(plan, expected)
    if any(map(is_a_room, community.homes)):
        rooms = arrange(community, time_limit=_SECONDS_FOR_THE_ROOMS)
        housed, is_proven = rooms.housing, rooms.proven
    else:
        housed, is_proven = housing_in_turn(community, Search()), True
    waiting = (r for r in community.refugees if not (r.id in housed or r.on_hold or r.pinned))
    return dict(sorted(Counter(r.size for r in waiting).items())), is_proven


def with_expected(plan: Plan, people: int) -> Community:
    """With so many more at the queue's end, in households sized like those so far."""
    community = plan.community
    last = min((household.priority for household in community.refugees), default=0) - 1
    # Longer than any id that there is, and so none of them.
    prefix = "+" * max(map(len, community.agent_by_id), default=0)
    alone = cycle([r.kind for r in community.refugees if r.size == 1] or [None])
    arrivals = (
        Refugee(
            f"{prefix}{n}",
            size=size,
            priority=last,
            group="",
            kind="family" if size > 1 else next(alone),
        )
        for n, size in enumerate(sizes_like(usual_sizes(plan), people))
    )
    return replace(community, refugees=(*community.refugees, *arrivals))
