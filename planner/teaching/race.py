"""The methods side by side: on one community, and on ever larger ones."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib import import_module
from threading import Event

from solvers import METHODS, Community, Progress, Refugee, Result, solve
from solvers.paper import Profile, profile_of
from solvers.paper.growth import GrowingFamily, growing_family
from solvers.text import message

SECONDS_EACH = 1.5


@dataclass(frozen=True)
class Growth:
    family: GrowingFamily
    homes: list[int]
    work: list[int]


@dataclass(frozen=True)
class Race:
    profile: Profile
    results: dict[str, Result]
    growth: dict[str, Growth]
    """For each of the paper's methods that ran."""


def race(
    community: Community,
    *,
    time_limit: float | None,
    stop: Event,
    on_progress: Callable[[Progress], None],
) -> Race:
    """Ask every method for a respecting housing. When stopped, the race has those that ran."""
    import_module("ortools.sat.python.cp_model")  # or the first to use it would pay for loading it
    community = _without_hard_rules(community)
    runners = [name for name in METHODS if name != "auto"]
    each = min(SECONDS_EACH, (time_limit or float("inf")) / len(runners))
    results, growth = {}, {}
    for name in runners:
        if stop.is_set():
            break
        on_progress(Progress(0, message("Running {name}", name=name)))
        results[name] = solve(community, method=name, time_limit=each, stop=stop)
        if METHODS[name].source and results[name].status != "refused":
            growth[name] = _growth(name, stop)
    return Race(profile_of(community), results, growth)


def _without_hard_rules(community: Community) -> Community:
    """The paper has no beds, needs or pins, and most of its methods would refuse them."""
    refugees = (
        Refugee(r.id, approves=r.approves, group=r.group, label=r.label) for r in community.refugees
    )
    homes = (replace(home, beds=None) for home in community.homes)
    return replace(community, homes=tuple(homes), refugees=tuple(refugees), most_spare_beds=None)


def _growth(method: str, stop: Event) -> Growth:
    family = growing_family(method)
    growth = Growth(family, [], [])
    for size in family.sizes:
        community = family.build(size)
        result = solve(community, method=method, time_limit=SECONDS_EACH, stop=stop)
        if result.status == "undecided":
            break
        growth.homes.append(len(community.homes))
        growth.work.append(result.work)
    return growth
