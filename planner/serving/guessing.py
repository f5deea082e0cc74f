"""Slowing down whoever keeps getting a secret wrong."""

from __future__ import annotations

import time
from collections.abc import Callable
from threading import Lock

_FREE_MISSES = 5
_LONGEST_PAUSE, _SECONDS_TO_FORGET = 30.0, 600.0
_MOST_ADDRESSES = 10_000


class Guesses:
    """After a few misses, each one doubles an address's pause. A hit does not wipe them out."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock, self._lock = clock, Lock()
        self._misses: dict[str, tuple[int, float]] = {}
        """For each address: how many, and when the last one was."""

    def pause(self, address: str) -> float:
        """The seconds until it may guess again."""
        misses, last = self._misses.get(address, (0, 0.0))
        if misses < _FREE_MISSES:
            return 0
        pause = min(2.0 ** min(misses - _FREE_MISSES, 10), _LONGEST_PAUSE)
        return max(last + pause - self._clock(), 0)

    def miss(self, address: str) -> None:
        with self._lock:
            misses, last = self._misses.pop(address, (0, 0.0))
            is_forgotten = self._clock() - last > _SECONDS_TO_FORGET
            self._misses[address] = 1 if is_forgotten else misses + 1, self._clock()
            if len(self._misses) > _MOST_ADDRESSES:
                del self._misses[next(iter(self._misses))]
