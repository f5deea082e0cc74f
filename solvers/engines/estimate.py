"""A bound for any model from priced elimination, and a housing in the homes that meet it."""

from __future__ import annotations

from collections import Counter

from solvers.community import Housing
from solvers.engines.landscape import Landscape, Tenant
from solvers.engines.landscape_by_group import by_group
from solvers.engines.landscape_by_name import by_name, without_doubles
from solvers.engines.landscape_by_number import by_number
from solvers.engines.parties import counted_group
from solvers.engines.pricing import least_unhappy, most_content
from solvers.engines.record import Record
from solvers.engines.seating import seat
from solvers.search import Search, Task

_MOST_PASSES = 4


def estimate(record: Record) -> Housing:
    """Proves a bound in nearly linear time. Returns a lawful housing for local search to mend."""
    task, search, community = record.task, record.search, record.task.community
    record.begin("elimination", "Working out how good a housing can be")
    waiting = [refugee for refugee in community.refugees if refugee.pinned is None]
    pinned = len(community.refugees) - len(waiting)
    demand: Counter[Tenant] = Counter(counted_group(community, refugee) for refugee in waiting)
    if community.model == "hedonic":
        demand.update(refugee.id for refugee in waiting)
    landscape = _landscape(task, search)
    for _ in range(_MOST_PASSES):
        if task.goal == "most-housed":
            found = most_content(landscape, demand, search)
            record.prove_housed(pinned + found.bound)
        else:
            found = least_unhappy(landscape, demand, task.housed - pinned, search)
            record.prove_unhappy(found.bound)
        if record.settled:
            return task.lawful
        stricter = without_doubles(landscape, found.taken) if community.model == "hedonic" else None
        if stricter is None:
            break
        landscape = stricter
    return seat(task, found.taken, search)


def _landscape(task: Task, search: Search) -> Landscape:
    community = task.community
    if community.model == "hedonic":
        all_housed = task.goal != "most-housed" and task.housed == len(community.refugees)
        return by_name(community, search, all_housed=all_housed)
    return (by_group if community.model == "diversity" else by_number)(community, search)
