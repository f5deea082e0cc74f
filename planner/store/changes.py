"""The difference between two plans, as a small value that can be stored, replayed and reversed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from planner.files import records
from planner.plan import Plan
from solvers import Community

Entries = list[tuple[int, Any]]
"""Records with their positions in a list, in ascending order."""

_LISTS: Mapping[str, tuple[Callable[[Any], Any], Callable[[Any], Any]]] = {
    "homes": (records.home_to_record, records.home_from_record),
    "links": (list, tuple),
    "inhabitants": (records.inhabitant_to_record, records.inhabitant_from_record),
    "refugees": (records.refugee_to_record, records.refugee_from_record),
}


@dataclass(frozen=True)
class Change:
    """Every value is a pair of what was and what is. Its size is that of the edit alone."""

    lists: dict[str, tuple[Entries, Entries]]
    housing: dict[str, tuple[str | None, str | None]]
    fields: dict[str, tuple[Any, Any]]

    def __bool__(self) -> bool:
        return bool(self.lists or self.housing or self.fields)

    def reversed(self) -> Change:
        def swapped(pairs: Mapping[str, tuple[Any, Any]]) -> dict[str, tuple[Any, Any]]:
            return {key: (new, old) for key, (old, new) in pairs.items()}

        return Change(swapped(self.lists), swapped(self.housing), swapped(self.fields))

    def overwritten(self) -> object:
        """What the change replaces or removes, wherever in the lists that stood."""
        return (
            {part: [record for _, record in old] for part, (old, _) in self.lists.items() if old},
            {name: old for name, (old, _) in self.housing.items()},
            {name: old for name, (old, _) in self.fields.items()},
        )


def between(before: Plan, after: Plan) -> Change:
    lists = {}
    for part, (to_record, _) in _LISTS.items():
        old, new = getattr(before.community, part), getattr(after.community, part)
        if old != new:
            removed, added = _differing(old, new)
            lists[part] = (
                [(index, to_record(old[index])) for index in removed],
                [(index, to_record(new[index])) for index in added],
            )
    return Change(
        lists, _pairs(before.housing, after.housing), _pairs(_fields(before), _fields(after))
    )


def replay(plan: Plan, changes: Iterable[Change]) -> Plan:
    """Builds and checks the community once, however many changes there are."""
    lists = {part: getattr(plan.community, part) for part in _LISTS}
    housing: dict[str, str | None] = dict(plan.housing)
    fields = _fields(plan)
    community_changed = False
    for change in changes:
        for part, (removed, added) in change.lists.items():
            lists[part] = _spliced(lists[part], removed, added, _LISTS[part][1])
        housing.update((name, new) for name, (_, new) in change.housing.items())
        fields.update((name, new) for name, (_, new) in change.fields.items())
        community_changed |= bool(change.lists or change.fields)
    return Plan(
        Community(**lists, model=fields["model"], name=fields["name"])
        if community_changed
        else plan.community,
        {name: home for name, home in housing.items() if home is not None},
        fields["credit"],
        tuple(fields["origin"]) if fields["origin"] else None,
        frozenset(fields["invented"]),
    )


def _fields(plan: Plan) -> dict[str, Any]:
    community = plan.community
    return {
        "name": community.name,
        "model": community.model,
        "credit": plan.credit,
        "origin": plan.origin,
        "invented": sorted(plan.invented),
    }


def _pairs(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, tuple[Any, Any]]:
    return {
        key: (old.get(key), new.get(key)) for key in {**old, **new} if old.get(key) != new.get(key)
    }


def _differing(old: Sequence[Any], new: Sequence[Any]) -> tuple[list[int], list[int]]:
    """The positions in `old` and in `new` outside a common subsequence, in linear time."""
    position = {getattr(item, "id", item): index for index, item in enumerate(old)}
    kept, added, last = set(), [], -1
    for index, item in enumerate(new):
        former = position.get(getattr(item, "id", item), -1)
        if former > last and (old[former] is item or old[former] == item):
            kept.add(last := former)
        else:
            added.append(index)
    return [index for index in range(len(old)) if index not in kept], added


def _spliced(
    items: Sequence[Any], removed: Entries, added: Entries, from_record: Callable[[Any], Any]
) -> list[Any]:
    kept: list[Any] = []
    start = 0
    for index, _ in removed:
        kept += items[start:index]
        start = index + 1
    kept += items[start:]
    result: list[Any] = []
    start = 0
    for already_added, (index, record) in enumerate(added):
        result += kept[start : (start := index - already_added)]
        result.append(from_record(record))
    return result + kept[start:]
