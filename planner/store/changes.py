"""The difference between two plans, as a small value that can be stored, replayed and reversed."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress
from operator import is_not
from typing import Any, NamedTuple

from planner.asking.replies import Reply, laid_over
from planner.files.community.fields import BESIDE, PARTS, SETTINGS
from planner.files.community.list_memory import memory_to_record
from planner.files.community.records import settings_in, streets_from_records, streets_to_records
from planner.offers import ListMemory
from planner.plan import Plan
from solvers import Home
from solvers.model import revisions
from solvers.model.measures import revised

Entries = list[tuple[int, Any]]
"""Records with their positions in a list, in ascending order."""
Numbers = dict[str, float | None]
Record = dict[str, Any]

HOUSEHOLDS = ("inhabitants", "refugees", "departed")


class _Codec(NamedTuple):
    to_record: Callable[[Any], Any]
    from_record: Callable[[Any], Any]


_LISTS = {
    part: _Codec(fields.to_record, fields.from_record)
    for part, fields in {**PARTS, **BESIDE}.items()
}
_LISTS["links"] = _Codec(list, tuple)


@dataclass(frozen=True)
class Change:
    """Every value is a pair of what was and what is. Its size is that of the edit alone.

    The names of these fields are part of the store's format.
    """

    lists: dict[str, tuple[Entries, Entries]]
    """Removed entries by their former positions, and added ones by their new positions."""
    housing: dict[str, tuple[str | None, str | None]]
    fields: dict[str, tuple[Any, Any]]
    measures: dict[str, tuple[Numbers, Numbers]] = field(default_factory=dict)
    """The homes in which only these changed. Moving one school may touch a whole town."""

    def __bool__(self) -> bool:
        return bool(self.lists or self.housing or self.fields or self.measures)

    def reversed(self) -> Change:
        def swapped(pairs: Mapping[str, tuple[Any, Any]]) -> dict[str, tuple[Any, Any]]:
            return {key: (new, old) for key, (old, new) in pairs.items()}

        return Change(
            swapped(self.lists), swapped(self.housing), swapped(self.fields), swapped(self.measures)
        )

    def gist(self) -> object:
        """What the change replaces and with what, wherever in the lists that stood.

        What it only adds is left out: made after another's edit, that may get another id.
        """

        def replaced(old: Entries, new: Entries) -> object:
            names = {_name_of(record) for _, record in old}
            return [r for _, r in old], [r for _, r in new if _name_of(r) in names]

        lists = {part: replaced(old, new) for part, (old, new) in self.lists.items() if old}
        return lists, self.housing, self.fields, self.measures

    def households(self) -> tuple[dict[str, Record], dict[str, Record]]:
        """The records that it takes away and those that it puts, by id. Departures count too."""
        sides = [self.lists[part] for part in HOUSEHOLDS if part in self.lists]
        return (
            {record["id"]: record for old, _ in sides for _, record in old},
            {record["id"]: record for _, new in sides for _, record in new},
        )

    def subjects(self) -> set[tuple[str, object]]:
        """The homes, households and other things that it is about."""
        about: set[tuple[str, object]] = {("setting", name) for name in self.fields}
        homes = {*self.measures, *(home for pair in self.housing.values() for home in pair)}
        households = set(self.housing)
        for part, (old, new) in self.lists.items():
            for _, record in (*old, *new):
                if part == "links":
                    homes.update(record)
                elif part == "homes":
                    homes.add(record["id"])
                elif part in (*HOUSEHOLDS, "stays"):
                    households.add(record.get("id") or record["household"])
                    homes.update((record.get("home"), record.get("pinned")))
                else:
                    about.add((part, _name_of(record)))
        about.update(("household", name) for name in households)
        return about | {("home", home) for home in homes if home}


def _name_of(record: Any) -> object:
    return record.get("id", record.get("address")) if isinstance(record, dict) else tuple(record)


def between(before: Plan, after: Plan) -> Change:
    lists, old_lists, new_lists = {}, _lists_of(before), _lists_of(after)
    old_lists["homes"], measures = _remeasured(old_lists["homes"], new_lists["homes"])
    for part, codec in _LISTS.items():
        old, new = old_lists[part], new_lists[part]
        if old is new or old == new:
            continue
        lists[part] = _entries(codec, old, new)
    fields = _changed(_single_values(before), _single_values(after))
    if before.streets != after.streets:
        fields["streets"] = streets_to_records(before.streets), streets_to_records(after.streets)
    return Change(lists, _changed(before.housing, after.housing), fields, measures)


def _entries(codec: _Codec, old: Sequence[Any], new: Sequence[Any]) -> tuple[Entries, Entries]:
    removed, added = _differing(old, new)
    return (
        [(index, codec.to_record(old[index])) for index in removed],
        [(index, codec.to_record(new[index])) for index in added],
    )


def transplanted(change: Change, plan: Plan) -> Change | None:
    """The change for a plan whose lists have shifted. None if that lacks what it replaces."""
    lists, present = {}, _lists_of(plan)
    for part, (removed, added) in change.lists.items():
        codec, items = _LISTS[part], present[part]
        going = [codec.from_record(record) for _, record in removed]
        coming = {_identity(new := codec.from_record(r)): (index, new) for index, r in added}
        places = {_identity(item): index for index, item in enumerate(items)}
        outcome = list(items)
        for old in going:
            place = places.get(_identity(old))
            if place is None or items[place] != old:
                return None
            _, outcome[place] = coming.pop(_identity(old), (0, None))
        outcome = [item for item in outcome if item is not None]
        for index, new in coming.values():
            outcome.insert(index, new)
        lists[part] = _entries(codec, items, outcome)
    is_housed_so = all(plan.housing.get(name) == old for name, (old, _) in change.housing.items())
    return replace(change, lists=lists) if is_housed_so else None


def edited(items: Sequence[Any], removed: Entries, added: Entries) -> list[Any]:
    return _inserted(_without(items, removed), added)


def replay(plan: Plan, changes: Iterable[Change], replies: Sequence[Reply] = ()) -> Plan:
    """Builds and checks the community once, however many changes there are."""
    lists = _lists_of(plan)
    housing: dict[str, str | None] = dict(plan.housing)
    values = _single_values(plan)
    is_community_changed = bool(replies)
    for change in changes:
        for part, (removed, added) in change.lists.items():
            arrivals = [(index, _LISTS[part].from_record(record)) for index, record in added]
            lists[part] = edited(lists[part], removed, arrivals)
        if change.measures:
            lists["homes"] = [_with_measures(home, change) for home in lists["homes"]]
        housing.update((name, new) for name, (_, new) in change.housing.items())
        values.update((name, new) for name, (_, new) in change.fields.items())
        is_community_changed |= bool(change.lists or change.fields or change.measures)
    if replies:
        sides = laid_over(lists["inhabitants"], lists["refugees"], replies)
        lists["inhabitants"], lists["refugees"] = sides

    community, beside = plan.community, {part: tuple(lists.pop(part)) for part in BESIDE}
    if is_community_changed:
        settings = {name: SETTINGS.defaults[name] for name in SETTINGS.by_name} | settings_in(
            values
        )
        settings.update(today=community.today, model=values["model"], name=values["name"])
        community = revisions.revised(community, **lists, **settings)
    return Plan(
        community,
        {name: home for name, home in housing.items() if home is not None},
        credit=values["credit"],
        origin=tuple(values["origin"]) if values["origin"] else None,
        invented=frozenset(values["invented"]),
        streets=streets_from_records(values["streets"]) if "streets" in values else plan.streets,
        memory=ListMemory(**values["remembered"]),
        last_judged=plan.last_judged,
        **beside,
    )


def _lists_of(plan: Plan) -> dict[str, Any]:
    return {part: getattr(plan if part in BESIDE else plan.community, part) for part in _LISTS}


def _remeasured(
    old: Sequence[Home], new: Sequence[Home]
) -> tuple[Sequence[Home], dict[str, tuple[Numbers, Numbers]]]:
    """`old` with the homes that differ in their measures alone made equal, and those changes."""
    if old is new or len(old) != len(new):
        return old, {}
    homes, changes = list(old), {}
    for index, (former, home) in enumerate(zip(old, new, strict=True)):
        if former is home or former.measures == home.measures:
            continue
        if replace(former, measures=home.measures) == home:
            pairs = _changed(former.measures, home.measures).items()
            changes[home.id] = {k: a for k, (a, _) in pairs}, {k: b for k, (_, b) in pairs}
            homes[index] = home
    return tuple(homes), changes


def _with_measures(home: Home, change: Change) -> Home:
    if home.id not in change.measures:
        return home
    _, numbers = change.measures[home.id]
    return replace(home, measures=revised(home.measures, numbers))


def _single_values(plan: Plan) -> dict[str, Any]:
    """The date is left out: its passing is no edit, and Undo does not turn it back."""
    settings = SETTINGS.to_record(plan.community)
    return {
        "name": plan.community.name,
        "model": plan.community.model,
        **{name: value for name, value in settings.items() if name != "today"},
        "credit": plan.credit,
        "origin": plan.origin,
        "invented": sorted(plan.invented),
        "remembered": memory_to_record(plan.memory),
    }


def _changed(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, tuple[Any, Any]]:
    pairs = {key: (old.get(key), new.get(key)) for key in {**old, **new}}
    return {key: (before, after) for key, (before, after) in pairs.items() if before != after}


def _differing(old: Sequence[Any], new: Sequence[Any]) -> tuple[list[int], list[int]]:
    """The positions in `old` and in `new` outside a common subsequence, in linear time.

    It need not be the longest. Edits seldom reorder a list, and any common one replays correctly.
    """
    if len(old) == len(new):
        places = list(compress(range(len(old)), map(is_not, old, new)))
        if all(_identity(old[place]) == _identity(new[place]) for place in places):
            places = [place for place in places if old[place] != new[place]]
            return places, places
    position = {_identity(item): index for index, item in enumerate(old)}
    kept, added, last_kept = set(), [], -1
    for index, item in enumerate(new):
        former = position.get(_identity(item), -1)
        keeps_the_order = former > last_kept
        # An edit shares the records that it leaves alone, so `is` spares most comparisons.
        if keeps_the_order and (old[former] is item or old[former] == item):
            kept.add(former)
            last_kept = former
        else:
            added.append(index)
    removed = [index for index in range(len(old)) if index not in kept]
    return removed, added


def _identity(item: Any) -> Hashable:
    """A link, an offer or a stay has no id, and stands for itself."""
    identity: Hashable = getattr(item, "id", item)
    return identity


def _without(items: Sequence[Any], removed: Entries) -> list[Any]:
    """Copies whole stretches, so that replaying a long journal on a large town stays quick."""
    kept: list[Any] = []
    start = 0
    for index, _ in removed:
        kept += items[start:index]
        start = index + 1
    kept += items[start:]
    return kept


def _inserted(kept: list[Any], arrivals: Entries) -> list[Any]:
    result: list[Any] = []
    start = 0
    for already_inserted, (index, item) in enumerate(arrivals):
        # A position counts the earlier arrivals too, and `kept` has none of them.
        end = index - already_inserted
        result += kept[start:end]
        result.append(item)
        start = end
    return result + kept[start:]
