"""Slowing down whoever keeps getting a secret wrong."""

from __future__ import annotations

import time
from collections.abc import Callable
from threading import Lock

_FIRST_PAUSE, _LONGEST_PAUSE, _SECONDS_TO_FORGET = 1.0, 30.0, 600.0
_MOST_ADDRESSES = 10_000


class Guesses:
    """An address pauses once it has `pausing_from` misses, and each further one doubles that."""

    def __init__(self, clock: Callable[[], float] = time.monotonic, pausing_from: int = 5) -> None:
        self._clock, self._lock, self._pausing_from = clock, Lock(), pausing_from
        self._misses: dict[str, tuple[int, float]] = {}
        """For each address: how many, and when the last one was."""

    def pause(self, address: str) -> float:
        """The seconds until it may guess again."""
        misses, last = self._misses.get(address, (0, 0.0))
        if misses < self._pausing_from:
            return 0
        pause = min(_FIRST_PAUSE * 2.0 ** min(misses - self._pausing_from, 10), _LONGEST_PAUSE)
        return max(last + pause - self._clock(), 0)

    def forget(self, address: str) -> None:
        with self._lock:
            self._misses.pop(address, None)

    def miss(self, address: str) -> None:
        with self._lock:
            misses, last = self._misses.pop(address, (0, 0.0))
            is_forgotten = self._clock() - last > _SECONDS_TO_FORGET
            self._misses[address] = 1 if is_forgotten else misses + 1, self._clock()
            if len(self._misses) > _MOST_ADDRESSES:
                del self._misses[next(iter(self._misses))]
