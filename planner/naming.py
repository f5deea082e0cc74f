"""Names for lists in which homes or households are chosen."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from solvers import Home
from solvers.model.agents import Agent
from solvers.text import contained

LONGEST_READABLE_ID = 8
"""A longer one, such as way/84791031, tells a reader nothing."""


def unique_names(things: Iterable[Home | Agent]) -> dict[str, str]:
    """A name for each id. Where two share one, the town tells them apart, else the id."""
    by_id = {thing.id: thing for thing in things}
    times = Counter(thing.name for thing in by_id.values())
    names = {
        key: with_town(thing) if isinstance(thing, Home) and times[thing.name] > 1 else thing.name
        for key, thing in by_id.items()
    }
    times, seen = Counter(names.values()), Counter[str]()
    for key, name in names.items():
        if times[name] > 1:
            seen[name] += 1
            is_readable = len(key) <= LONGEST_READABLE_ID
            names[key] = f"{name} ({key})" if is_readable else f"{name} [{seen[name]}]"
    return names


def with_town(home: Home) -> str:
    return f"{home.name}, {contained(home.town).split(',')[0]}" if home.town else home.name
