"""What a method is asked, how it keeps to the clock, and what it answers."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from threading import Event
from typing import TypeVar

from solvers.errors import Explained, InvalidInput
from solvers.model.community import Community, Housing
from solvers.rules.goals import Goal
from solvers.text import message

_Item = TypeVar("_Item")
_OVERTIME_SECONDS = 1.0


@dataclass(frozen=True)
class Task:
    """A question that the hard rules alone do not settle: the pins hold and `lawful` exists."""

    community: Community
    goal: Goal
    housed: int
    """Exactly how many households to house. Without a fixed number, at most how many can be."""
    lawful: Housing
    """A housing of `housed` households that keeps the hard rules and ignores the approvals."""
    seed: int = 0


@dataclass(frozen=True)
class Outcome:
    """A method's answer. No housing means impossible if `proven`, and undecided if not."""

    housing: Housing | None
    proven: bool
    method: str = ""
    """Which methods answered, where one combines others."""
    proven_aims: int = 0
    """For a goal with several aims, how many are proven, from the first."""


@dataclass(frozen=True)
class Progress:
    """A snapshot of a running search."""

    seconds: float
    stage: str
    best: int | None = None
    """The goal's best value so far: the number unhappy, or for `most-housed` the number housed.
    For `best-fit` with `count_excess` or `count_unasked` at work, it is the discontent."""
    bound: int | None = None
    """No housing has a better value than this."""
    aim: int = 0
    """Which of the goal's aims the search has come to, from 0."""


class Interrupted(Exception):
    """The time is up, or the user pressed Stop."""


class NotApplicable(Explained):
    """A method cannot take this task. The message gives the cause and the remedy."""


def require_time_limit(seconds: float | None) -> None:
    if seconds is not None and not seconds >= 0:  # written so that NaN is refused too
        raise InvalidInput(
            message(
                "The time limit {seconds} cannot be kept. Give 0 or more seconds.",
                seconds=str(seconds),
            )
        )


class Search:
    """The clock, the Stop button and the best housing so far of one running search."""

    def __init__(
        self,
        time_limit: float | None = None,
        stop: Event | None = None,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> None:
        self._started = time.monotonic()
        self._time_limit = math.inf if time_limit is None else time_limit
        self._on_progress = on_progress
        self._stage = ""
        self.stop = stop or Event()
        self.best: Housing | None = None
        self.best_value: int | None = None
        self.bound: int | None = None
        self.aim = 0
        self.work = 0
        """Steps taken, in the method's own unit."""

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    @property
    def remaining(self) -> float:
        return max(self._time_limit - self.seconds, 0.0)

    @property
    def over(self) -> bool:
        return self.stop.is_set() or self.seconds >= self._time_limit

    def check(self) -> None:
        if self.over:
            raise Interrupted

    def watching(self, items: Iterable[_Item], every: int = 64) -> Iterator[_Item]:
        """The items, with a look at the clock every so many. Give 1 where each is costly."""
        remaining = iter(items)
        while batch := list(islice(remaining, every)):
            self.check()
            yield from batch

    def step(self, amount: int = 1) -> None:
        """Count some work, and leave by `Interrupted` when it is time to."""
        self.work += amount
        self.check()

    def expect(self, seconds: float) -> None:
        """Announce work of about this length. The figure must not come from a clock."""

    def begin(self, stage: str) -> None:
        self._stage = stage
        self._report()

    def improve(self, housing: Housing, value: int) -> None:
        """Keep a housing that meets the goal and is better than the last one kept."""
        self.best, self.best_value = housing, value
        self._report()

    def prove_bound(self, bound: int) -> None:
        self.bound = bound
        self._report()

    def _report(self) -> None:
        if self._on_progress:
            self._on_progress(
                Progress(self.seconds, self._stage, self.best_value, self.bound, self.aim)
            )


class Overtime(Search):
    """For a step that is worth finishing: over when `search` is, but not in its first second."""

    def __init__(self, search: Search) -> None:
        super().__init__()
        self._search = search

    @property
    def over(self) -> bool:
        return self.seconds >= _OVERTIME_SECONDS and self._search.over


class TimeShare(Search):
    """A part of `search` with a share of its remaining time. All that it finds is passed on."""

    def __init__(self, search: Search, share: float) -> None:
        super().__init__(search.remaining * share, search.stop)
        self._search = search

    def begin(self, stage: str) -> None:
        self._search.begin(stage)

    def improve(self, housing: Housing, value: int) -> None:
        super().improve(housing, value)
        self._search.improve(housing, value)

    def prove_bound(self, bound: int) -> None:
        super().prove_bound(bound)
        self._search.prove_bound(bound)
