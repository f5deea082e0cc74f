"""Who may enter a shared planner, and which workspace is theirs."""

from __future__ import annotations

import hashlib
import re
import secrets
import time
from collections.abc import Callable
from pathlib import Path
from threading import Lock

from planner.work.jobs import JobQueue
from planner.work.workspace import VISITORS_FOLDER, Workspace

_LONGEST_PAUSE = 30.0


class Door:
    """A browser is known by a random token. Its folder is named by the token's hash."""

    def __init__(
        self,
        passcode: str,
        folder: Path,
        queue: JobQueue,
        clock: Callable[[], float] = time.monotonic,
        sleep: Callable[[float], None] = time.sleep,
    ) -> None:
        self._passcode = _digits(passcode)
        self._folder = folder / VISITORS_FOLDER
        self._queue = queue
        self._clock, self._sleep = clock, sleep
        self._lock = Lock()
        self._inside: dict[str, Workspace] = {}
        self._misses: dict[str, tuple[int, float]] = {}
        """For each address: its wrong guesses in a row, and when it may guess again."""

    def workspace_of(self, token: str | None) -> Workspace | None:
        """None unless this browser has given the current passcode."""
        return self._inside.get(_hashed(token)) if token else None

    def enter(self, guess: str, address: str, former_token: str | None = None) -> str | None:
        """The browser's token, or None. A wrong guess doubles the address's wait."""
        while (wait := self._try(guess, address)) is not None and wait > 0:
            self._sleep(wait)
        if wait is None:
            return None
        known = former_token and (self._folder / _hashed(former_token)).is_dir()
        token = former_token if former_token and known else secrets.token_urlsafe(32)
        name = _hashed(token)
        self._inside.setdefault(name, Workspace(self._folder / name, self._queue, visitor=True))
        return token

    def _try(self, guess: str, address: str) -> float | None:
        """0 for a right guess and None for a wrong one; else how long to wait before it is read."""
        with self._lock:
            misses, not_before = self._misses.get(address, (0, 0.0))
            if (wait := not_before - self._clock()) > 0:
                return wait
            if secrets.compare_digest(_digits(guess), self._passcode):
                self._misses.pop(address, None)
                return 0
            pause = min(2.0 ** min(misses, 10), _LONGEST_PAUSE)
            self._misses[address] = (misses + 1, self._clock() + pause)
            return None


def _digits(text: str) -> bytes:
    return re.sub(r"[\s-]", "", text).encode(errors="replace")


def _hashed(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()[:32]
