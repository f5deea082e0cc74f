"""The homes that rooms turn into: a room's beds, or several rooms as one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import takewhile
from math import floor

from solvers.model.homes import Home
from solvers.model.measures import Measures, revised

RENT = "rent"
_ADDED_UP = RENT, "area", "rooms"
_LEASE = "closed", "free_from", "free_until"
_LAST_WORD = re.compile(r"[^\s/]*$")


def beds_of(room: Home, kind: str) -> list[Home]:
    """Each has a share of the rent. The other measures describe the room, and stay."""
    count, rent = room.beds or 0, room.measures.get(RENT)
    rents = [None] * count if rent is None else _shares(rent, count)
    return [
        replace(
            room,
            id=f"{room.id}/{number}",
            label=room.label and f"{room.label}/{number}",
            flat=room.flat and f"{room.flat}/{number}",
            beds=1,
            measures=revised(room.measures, {RENT: share}),
            only_for=frozenset([kind]),
            shareable=False,
            room=room.id,
            made_of=(room,),
        )
        for number, share in enumerate(rents, 1)
    ]


def joined_home(rooms: Sequence[Home]) -> Home:
    """It lies where the first room does, and promises only what holds for all of them."""
    reserved = [room.only_for for room in rooms if room.only_for is not None]
    has_labels = any(room.label for room in rooms)
    return replace(
        rooms[0],
        id=_in_short([room.id for room in rooms], "+"),
        label=_in_short([room.label or room.id for room in rooms], " + ") if has_labels else "",
        flat=" + ".join(room.flat for room in rooms if room.flat),
        note=" ".join(dict.fromkeys(room.note for room in rooms if room.note)),
        beds=sum(room.beds or 0 for room in rooms),
        closed=any(room.closed for room in rooms),
        features=frozenset.intersection(*(room.features for room in rooms)),
        measures=_joined_measures([room.measures for room in rooms]),
        free_from=max((room.free_from for room in rooms if room.free_from), default=None),
        free_until=min((room.free_until for room in rooms if room.free_until), default=None),
        only_for=frozenset.intersection(*reserved) if reserved else None,
        shareable=False,
        joins=frozenset(room.id for room in rooms),
        made_of=tuple(rooms),
    )


def rooms_behind(homes: Sequence[Home]) -> tuple[Home, ...]:
    """What all the beds of a room, or one joined home, were made of; nothing if that is unknown."""
    first = homes[0]
    rooms = first.made_of or (() if first.room is None else (_merged(homes, first.room),))
    if not rooms:
        return ()
    # A lease that has ended since must not come back with the rooms.
    now, then = joined_home(homes), joined_home(rooms)
    news = {
        name: getattr(now, name) for name in _LEASE if getattr(now, name) != getattr(then, name)
    }
    return tuple(replace(room, **news) for room in rooms)


def _merged(beds: Sequence[Home], room_id: str) -> Home:
    """The room of beds that another program has made, from what they say."""
    together = joined_home(beds)
    return replace(
        together,
        id=room_id,
        label=_stem([bed.label for bed in beds]),
        flat=_stem([bed.flat for bed in beds]),
        measures=revised(beds[0].measures, {RENT: together.measures.get(RENT)}),
        only_for=None,
        shareable=True,
        room=None,
        joins=frozenset(),
        made_of=(),
    )


def _joined_measures(measures: Sequence[Mapping[str, float]]) -> Measures:
    """What is unknown of one room is unknown of all: a part of the rent would pass for the rent.

    Of a walk or a floor, the highest is the worst.
    """
    known = [name for name in measures[0] if all(name in other for other in measures)]
    numbers = {name: [each[name] for each in measures] for name in known}
    return Measures(
        {name: _total(each) if name in _ADDED_UP else max(each) for name, each in numbers.items()}
    )


def _shares(rent: float, count: int) -> list[float]:
    """Whole amounts that differ by one at most. The last also takes the cents."""
    share, rest = divmod(floor(rent), count)
    shares = [share + (number < rest) for number in range(count - 1)]
    return [*shares, _total([rent, -sum(shares)])]


def _total(numbers: Iterable[float]) -> float:
    """In decimals, so that 0.10 and 0.20 keep a limit of 0.30."""
    total = sum(Decimal(str(number)) for number in numbers)
    return int(total) if total == int(total) else float(total)


def _in_short(names: Sequence[str], plus: str) -> str:
    """'Mill Lane 2, 104 + 105'."""
    shared = _shared_words(names)
    return shared + plus.join(name.removeprefix(shared) for name in names)


def _shared_words(names: Sequence[str]) -> str:
    """The whole words that all begin with."""
    columns = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    return _LAST_WORD.sub("", "".join(letters[0] for letters in columns))


def _stem(names: Sequence[str]) -> str:
    """'Mill Lane 2, 101' of 'Mill Lane 2, 101/1' and 'Mill Lane 2, 101/2'."""
    if len(set(names)) == 1:
        return names[0]
    return _shared_words(names).rstrip(" ,/")
