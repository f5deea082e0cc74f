"""Which rooms a household could live in together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from solvers.model.homes import Home
from solvers.model.wishes import Wish
from solvers.rooms.homes import joined_home
from solvers.rules import hard_rules
from solvers.rules.hard_rules import BEDS, MEASURES, SPARE_BEDS, Demands, HardRule

_ROOM_BY_ROOM = (
    hard_rules.NOT_ON_HOLD,
    hard_rules.ONLY_FOR,
    hard_rules.FEATURES,
    hard_rules.AMONG_HOMES,
    hard_rules.NOT_DECLINED,
    hard_rules.FREE_IN_TIME,
    hard_rules.FREE_LONG_ENOUGH,
    hard_rules.FREE_SOON,
)
"""A joined home keeps these rules exactly if each of its rooms does."""

Pattern = tuple[int, ...]
"""A way to join rooms: the part that each of them plays, in rising order."""


class Join(NamedTuple):
    pattern: Pattern
    places: tuple[int, ...]


@dataclass(frozen=True)
class Joiner:
    """All that matters about a household when rooms are joined for it.

    Rooms that add the same to a joined home, such as three beds, play the same *part*.
    """

    size: int
    parts: tuple[int | None, ...]
    """For each room, its part; None where it is of no use. Parts with more beds come first."""
    demands: Demands
    """Those that only the joined home as a whole can meet."""
    verdicts: dict[Pattern, bool | None] = field(default_factory=dict, compare=False)
    """Whether each pattern tried so far suits; None if it might with one more room."""

    @classmethod
    def of(cls, size: int, demands: Demands, rooms: Sequence[Home]) -> Joiner:
        usable = [r for r in rooms if r.building is not None and not _is_hopeless(r, demands)]
        joint = frozenset((rule, each) for rule, each in demands if rule not in _ROOM_BY_ROOM)
        if all(_meets(room, joint) for room in usable):
            return cls(size, (None,) * len(rooms), frozenset())
        # A limit that each building keeps as a whole, such as one on a walk, tells no rooms apart.
        houses = list(_buildings_joined(usable))
        joint = frozenset(each for each in joint if not _is_limit_kept(houses, *each))
        numbers: dict[Hashable, int] = {}
        part_of = {
            room.id: numbers.setdefault(_contribution(room, joint), len(numbers))
            for room in sorted(usable, key=lambda room: -(room.beds or 0))
        }
        return cls(size, tuple(part_of.get(room.id) for room in rooms), joint)

    def attempts(self, rooms: Sequence[Home], places: Iterable[int]) -> Iterator[Join | None]:
        """One join of the rooms at these places for each pattern that ends as soon as it suits.

        Each other attempt gives None, so that the caller can bound the work.
        """
        usable = sorted((part, p) for p in places if (part := self.parts[p]) is not None)
        stack: list[tuple[Join, int]] = [(Join((), ()), 0)]
        while stack:
            begun, start = stack.pop()
            unfinished = []
            for index, (part, place) in enumerate(usable[start:], start):
                if index > start and part == usable[index - 1][0]:
                    continue
                join = Join((*begun.pattern, part), (*begun.places, place))
                verdict = self._verdict(join, rooms)
                if verdict is None:
                    unfinished.append((join, index + 1))
                yield join if verdict and begun.places else None
            stack += reversed(unfinished)

    def _verdict(self, join: Join, rooms: Sequence[Home]) -> bool | None:
        if join.pattern not in self.verdicts:
            home = joined_home([rooms[place] for place in join.places])
            suits = _meets(home, self.demands)
            is_final = suits or _is_hopeless(home, self.demands)
            self.verdicts[join.pattern] = suits if is_final else None
        return self.verdicts[join.pattern]


def _meets(home: Home, demands: Demands) -> bool:
    return all(rule.meets(rule.offer(home), demand) for rule, demand in demands)


def _is_hopeless(home: Home, demands: Demands) -> bool:
    """Whether it misses a demand that joining more rooms to it cannot meet either."""
    for rule, demand in demands:
        if rule is BEDS or rule.meets(rule.offer(home), demand):
            continue
        if not (isinstance(demand, Wish) and _is_too_low(home, demand)):
            return True
    return False


def _is_too_low(home: Home, wish: Wish) -> bool:
    number = home.measures.get(wish.measure or "")
    return number is not None and wish.at_least is not None and number < wish.at_least


def _buildings_joined(rooms: Iterable[Home]) -> Iterator[Home]:
    buildings = defaultdict(list)
    for room in rooms:
        buildings[room.building].append(room)
    return map(joined_home, buildings.values())


def _is_limit_kept(homes: Iterable[Home], rule: HardRule[Any, Any], demand: Hashable) -> bool:
    is_a_minimum = rule is BEDS or (isinstance(demand, Wish) and demand.at_least is not None)
    return not is_a_minimum and all(rule.meets(rule.offer(home), demand) for home in homes)


def _contribution(room: Home, demands: Demands) -> Hashable:
    measures = [wish.measure or "" for _, wish in demands if isinstance(wish, Wish)]
    others = {rule for rule, _ in demands} - {BEDS, SPARE_BEDS, MEASURES}
    return (
        room.beds,
        tuple(room.measures[name] for name in measures),
        tuple(rule.offer(room) for rule in others),
    )
