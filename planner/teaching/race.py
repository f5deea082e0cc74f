"""The methods side by side: on one community, and on ever larger ones."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from threading import Event

from solvers import METHODS, Community, Progress, Refugee, Result, solve
from solvers.paper import Profile, profile_of
from solvers.paper.growth import GrowingFamily, growing_family
from solvers.text import in_context, message

SECONDS_EACH = 1.5
RUNNERS = tuple(name for name in METHODS if name != "auto")


@dataclass(frozen=True)
class Growth:
    family: GrowingFamily
    homes: list[int]
    work: list[int]


@dataclass(frozen=True)
class Race:
    profile: Profile
    seconds_each: float
    results: dict[str, Result]
    """Of those that refused, and of those that were not stopped."""
    growth: dict[str, Growth]
    """For each of the paper's methods that ran."""

    @property
    def standings(self) -> dict[str, Result]:
        """Those that took part: the quickest answer first, and last those without one."""
        ran = [entry for entry in self.results.items() if entry[1].status != "refused"]
        return dict(sorted(ran, key=lambda e: (e[1].status == "undecided", e[1].seconds)))

    def answer_of(self, method: str) -> str:
        result = self.results[method]
        if result.status == "found":
            return message("✓ Yes")
        if result.status == "impossible":
            return message("✗ No, proven")
        if result.seconds >= self.seconds_each:
            return message("Out of time")
        return in_context("a method that ended without an answer", "Gave up")


def race(
    community: Community,
    *,
    time_limit: float | None,
    stop: Event,
    on_progress: Callable[[Progress], None],
) -> Race:
    """Ask every method for a respecting housing. When stopped, the race has those that ran."""
    _warm_up()
    community = _without_hard_rules(community)
    each = min(SECONDS_EACH, (time_limit or float("inf")) / len(RUNNERS))
    finished = Race(profile_of(community), each, {}, {})
    for name in RUNNERS:
        on_progress(Progress(0, message("Running {name}", name=name)))
        result = solve(community, method=name, time_limit=each, stop=stop)
        if stop.is_set():
            return finished
        finished.results[name] = result
    on_progress(Progress(0, message("Measuring how the work grows")))
    for name in finished.results:
        if METHODS[name].source and name in finished.standings and not stop.is_set():
            finished.growth[name] = _growth(name, stop)
    return finished


def _warm_up() -> None:
    """Or the first method to use a library would pay for loading it."""
    family = growing_family("brute-force")
    lap = family.build(family.sizes[0])
    for name in RUNNERS:
        solve(lap, method=name)


def _without_hard_rules(community: Community) -> Community:
    """The paper has no beds, needs or pins, and most of its methods would refuse them."""
    refugees = (
        Refugee(r.id, approves=r.approves, group=r.group, label=r.label) for r in community.refugees
    )
    homes = tuple(replace(home, beds=None, only_for=None) for home in community.homes)
    return replace(
        community, homes=homes, refugees=tuple(refugees), most_spare_beds=None, today=None
    )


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
