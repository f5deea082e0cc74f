"""Nobody should wait a minute for the proof that no further bed can be spared."""

from __future__ import annotations

import time
from collections.abc import Callable
from math import inf
from threading import Event

from planner.work.jobs import Limits
from solvers import Progress

_FOR_A_FIRST_GAIN, _FOR_A_FURTHER_GAIN = 20.0, 4.0


class NoImprovement(Event):
    """A Stop that also acts once the fit has not improved for as long as it took to get there.

    The search for the fewest unhappy is never cut short.
    """

    def __init__(self, limits: Limits, clock: Callable[[], float] = time.monotonic) -> None:
        super().__init__()
        self._given, self._clock, self._ends = limits, clock, inf

    @property
    def limits(self) -> Limits:
        return Limits(time_limit=self._given["time_limit"], stop=self, on_progress=self._note)

    def is_set(self) -> bool:
        return self._given["stop"].is_set() or self._clock() >= self._ends

    def _note(self, progress: Progress) -> None:
        self._given["on_progress"](progress)
        if progress.aim > 0:
            least = _FOR_A_FIRST_GAIN if self._ends == inf else _FOR_A_FURTHER_GAIN
            self._ends = self._clock() + max(least, progress.seconds)
