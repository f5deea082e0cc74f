"""Edits of rooms: letting them by the bed, joining them, and keeping them so as lists change."""

from __future__ import annotations

from collections.abc import Collection, Container, Iterable, Mapping, Sequence
from dataclasses import replace

from planner.editing.stays import claims
from planner.plan import Plan
from solvers import Community, Home
from solvers.rooms import Arrangement, arranged, restored
from solvers.rooms.arrangement import kind_in, restorations, room_ids, takes
from solvers.rooms.homes import beds_of, joined_home
from solvers.rooms.replacing import Replacement, replaced

_TERMS = (
    *("beds", "features", "measures", "free_from", "free_until"),
    *("closed", "only_for", "listed_in", "note", "made_of"),
)


def arrange_rooms(plan: Plan, arrangement: Arrangement) -> Plan:
    return with_homes_of(plan, arranged(plan.community, arrangement))


def make_whole(plan: Plan, homes: Iterable[str]) -> Plan:
    return with_homes_of(plan, restored(plan.community, homes))


def with_homes_of(plan: Plan, community: Community) -> Plan:
    """Whoever was proposed for a home that is gone waits again."""
    housing = {name: home for name, home in plan.housing.items() if home in community.home_by_id}
    return replace(plan, community=community, housing=housing)


def emptied(before: Plan, after: Plan) -> list[str]:
    """The beds and joined homes whose room had somebody, and now has nobody."""

    def rooms_in_use(plan: Plan) -> set[str]:
        homes = plan.community.home_by_id
        used = {*plan.housing.values(), *claims(plan.community)}
        return {room for name in used for room in room_ids(homes[name])}

    left = rooms_in_use(before) - rooms_in_use(after)
    homes = after.community.homes if left else ()
    residents = after.community.inhabitant_at
    kept = {room for h in homes if h.id in residents or h.occupied_by for room in room_ids(h)}
    return [home.id for home in homes if room_ids(home) & (left - kept)]


def with_emptied_rooms_whole(before: Plan, after: Plan) -> Plan:
    homes = emptied(before, after)
    return make_whole(after, homes) if homes else after


def arranged_rooms(community: Community) -> list[Replacement]:
    """Each room's beds and each joined home, with the rooms as their list last had them."""
    return [Replacement(e.old, e.old[0].made_of or e.new) for e in restorations(community)]


def with_rooms_revised(
    plan: Plan, before: Sequence[Replacement], rooms: Mapping[str, Home]
) -> Plan:
    """What has changed of a room now holds for its beds, or for the home that it is part of."""
    used = {*plan.housing.values(), *claims(plan.community)}
    revisions = []
    for each in before:
        now = [rooms[room.id] for room in each.new]
        if now == list(each.new):
            continue
        if each.old[0].joins:
            parts = [_revised(each.old[0], joined_home(each.new), joined_home(now))]
        else:
            parts = _revised_beds(each.old, each.new[0], now[0], used, claims(plan.community))
        revisions.append(Replacement(each.old, tuple(parts)))
    renumbered = [e for e in revisions if [h.id for h in e.old] != [h.id for h in e.new]]
    community = replaced(plan.community, renumbered)
    parts_by_id = {part.id: part for each in revisions for part in each.new}
    homes = tuple(parts_by_id.get(home.id, home) for home in community.homes)
    return with_homes_of(plan, replace(community, homes=homes)) if revisions else plan


def _revised(part: Home, was: Home, now: Home) -> Home:
    """What the list has not changed stays, since the user may have entered it."""
    news = {name: getattr(now, name) for name in _TERMS if getattr(now, name) != getattr(was, name)}
    return replace(part, **news)


def _revised_beds(
    beds: Sequence[Home], was: Home, now: Home, used: Container[str], claimed: Collection[str]
) -> list[Home]:
    """Empty beds go first. A room that no longer holds its tenants is closed, and keeps them."""
    kind, tenants = kind_in(beds[0]), sum(bed.id in claimed for bed in beds)

    def made_from(room: Home, number: int) -> list[Home]:
        is_unfit = not takes(room, kind) or (room.beds or 0) < max(tenants, 1)
        made = beds_of(replace(room, beds=number, closed=room.closed or is_unfit), kind)
        return [replace(bed, made_of=(room,)) for bed in made]

    number = max(now.beds or 0, tenants, 1)
    ranked = sorted(beds, key=lambda bed: (bed.id not in claimed, bed.id not in used))[:number]
    kept = [bed for bed in beds if bed in ranked]
    former, fresh = dict(zip(beds, made_from(was, len(beds)), strict=True)), made_from(now, number)
    names = {bed.id for bed in kept}
    added = [bed for bed in fresh if bed.id not in names][: number - len(kept)]
    shares = [bed for bed in fresh if bed not in added]
    return [*(_revised(b, former[b], new) for b, new in zip(kept, shares, strict=True)), *added]
