"""Names for lists in which homes or households are chosen."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from solvers import Home
from solvers.agents import Agent


def unique_names(things: Iterable[Home | Agent]) -> dict[str, str]:
    """A name for each id, with the id added where two share a name."""
    names = {thing.id: thing.name for thing in things}
    times = Counter(names.values())
    return {key: name if times[name] == 1 else f"{name} ({key})" for key, name in names.items()}
