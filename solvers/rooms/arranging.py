"""`arrange`: the arrangement of the rooms that serves the queue best.

A greedy pass gives a first arrangement, and the ordinary queue judges every candidate on the homes
that it really makes. Two small CP-SAT programs then take turns: one finds how many of the next in
the queue can be housed, the other which types are turned away after them. A last one finds the
fewest rooms to change. All this first runs with the buildings pooled, which gives a bound, and
building by building only if the real buildings cannot reach that bound.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from threading import Event

from solvers.model.community import Community, Housing
from solvers.model.wish_words import name_of_kinds
from solvers.rooms.incumbent import Incumbent
from solvers.rooms.units import Rearrangement, Unit, changeable_units
from solvers.rules.hard_rules import broken_pin, obstacle
from solvers.search import Interrupted, Progress, Search, require_time_limit
from solvers.text import joined, listed, message, plural


@dataclass(frozen=True)
class Arranged:
    """The `community` with its rooms arranged, and a lawful `housing` of those whose turn it is.

    `proven` says that no arrangement serves the queue better, or as well with fewer changes.
    `changes` has a sentence for each change, and `reason` sums up.
    """

    community: Community
    housing: Housing
    proven: bool
    changes: tuple[str, ...]
    reason: str


def arrange(
    community: Community,
    *,
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Arranged:
    """Let rooms by the bed, join them or make them whole, so as to serve the queue.

    Each household in its turn is housed if it can be, with all before it housed. As few rooms
    change as that allows, and none in which somebody lives or is pinned. Approvals have no say.
    After `time_limit` seconds, or once `stop` is set, the answer is the best so far, which is never
    worse than the rooms as they are. `on_progress` hears how many are housed. A household whose pin
    breaks a hard rule is left out of the housing, and its home is left alone.
    """
    require_time_limit(time_limit)
    search = Search(time_limit, stop, on_progress)
    units = changeable_units(community)
    # Links have no say, and beds have a great many.
    unlinked = replace(community, links=()) if units else community
    best = Incumbent(unlinked, units, search)
    try:
        proven = not units or best.houses(best.queue) or _improve(unlinked, units, best, search)
    except Interrupted:
        proven = False
    result = best.rearrangement.applied_to(community)
    housing = _without_broken_pins(result, best.housing)
    reason = joined([*_summary(result, housing, best.rearrangement, proven), broken_pin(result)])
    return Arranged(result, housing, proven, tuple(_changes(best.rearrangement)), reason)


def _improve(community: Community, units: Sequence[Unit], best: Incumbent, search: Search) -> bool:
    """Whether `best` ends up proven."""
    from solvers.rooms.greedy import greedy_arrangement
    from solvers.rooms.patterns import patterns_in
    from solvers.rooms.stock import Stock

    search.begin(message("Arranging the rooms"))
    stock = Stock(community, units, search)
    best.offer(greedy_arrangement(stock, [stock.type_of[name] for name in best.queue], search))
    patterns = patterns_in(stock, search)
    possible = stock.types_with_a_home() | {type_ for type_, _ in patterns.buildings}
    queue = [name for name in best.queue if stock.type_of[name] in possible]
    if best.houses(queue) and not best.rearrangement.units:
        return patterns.is_complete

    from solvers.rooms.exact import ExactSearch

    return ExactSearch(stock, patterns, best, search).run(queue) and patterns.is_complete


def _without_broken_pins(community: Community, housing: Housing) -> Housing:
    tenants: dict[str, str] = {}
    for name, home in housing.items():
        if not obstacle(community, community.refugee_by_id[name], community.home_by_id[home]):
            tenants.setdefault(home, name)
    return {name: home for home, name in tenants.items()}


def _summary(
    community: Community, housing: Housing, rearrangement: Rearrangement, proven: bool
) -> Iterator[str]:
    if changed := len(rearrangement.rooms):
        yield plural("{count} room changes.", "{count} rooms change.", changed)
    else:
        yield message("The rooms stay as they are.")
    yield plural(
        "There is a home for {housed} of {count} household.",
        "There is a home for {housed} of {count} households.",
        len(community.refugees),
        housed=len(housing),
    )
    if not proven:
        yield message("The search was cut short, so a better arrangement may exist.")


def _changes(rearrangement: Rearrangement) -> Iterator[str]:
    rooms, arrangement = rearrangement.rooms, rearrangement.arrangement
    join_of = {name: names for names in arrangement.joined for name in names}
    for room in rooms:
        if kind := arrangement.by_the_bed.get(room.id):
            kinds = name_of_kinds([kind])
            yield message(
                "Room {room} is let by the bed, for {kinds}.", room=room.name, kinds=kinds
            )
        elif room.id not in join_of:
            yield message("Room {room} is a whole room again.", room=room.name)
        elif room.id == min(join_of[room.id]):
            names = [other.name for other in rooms if other.id in join_of[room.id]]
            yield message("Rooms {rooms} are joined.", rooms=listed(names, most=len(names)))
