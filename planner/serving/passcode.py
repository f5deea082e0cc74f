"""Who may enter a shared planner, and which workspace is theirs."""

from __future__ import annotations

import asyncio
import hashlib
import re
import secrets
import time
from collections.abc import Awaitable, Callable
from functools import cache
from pathlib import Path

from planner.work.jobs import JobQueue
from planner.work.workspace import VISITORS_FOLDER, Workspace, data_folder

VISITOR_COOKIE = "housing_planner_visitor"

_LONGEST_PAUSE = 30.0


class Visitors:
    """A browser is known by a random token. Its folder is named by the token's hash."""

    def __init__(
        self,
        passcode: str,
        folder: Path,
        queue: JobQueue,
        clock: Callable[[], float] = time.monotonic,
        sleep: Callable[[float], Awaitable[None]] = asyncio.sleep,
    ) -> None:
        self._passcode = _digits(passcode)
        self._folder = folder / VISITORS_FOLDER
        self._queue = queue
        self._clock, self._sleep = clock, sleep
        self._admitted: dict[str, Workspace] = {}
        self._misses: dict[str, tuple[int, float]] = {}
        """For each address: its wrong guesses in a row, and when it may guess again."""

    def workspace_of(self, token: str | None) -> Workspace | None:
        """None unless this browser has given the current passcode."""
        return self._admitted.get(hashed(token)) if token else None

    async def admit(self, guess: str, address: str, former_token: str | None = None) -> str | None:
        """The browser's token, or None. A wrong guess doubles the address's wait."""
        while self._wait_for(address) > 0:
            await self._sleep(self._wait_for(address))
        # Nothing is awaited from here on, so guesses sent at once are still judged one by one.
        misses, _ = self._misses.pop(address, (0, 0.0))
        if not secrets.compare_digest(_digits(guess), self._passcode):
            pause = min(2.0 ** min(misses, 10), _LONGEST_PAUSE)
            self._misses[address] = (misses + 1, self._clock() + pause)
            return None
        token = former_token if former_token and self._is_known(former_token) else None
        token = token or secrets.token_urlsafe(32)
        name = hashed(token)
        self._admitted.setdefault(name, Workspace(self._folder / name, self._queue, visitor=True))
        return token

    def _wait_for(self, address: str) -> float:
        _, not_before = self._misses.get(address, (0, 0.0))
        return not_before - self._clock()

    def _is_known(self, token: str) -> bool:
        name = hashed(token)
        return name in self._admitted or (self._folder / name).is_dir()


@cache
def visitors_with(passcode: str) -> Visitors:
    """The one register that the gate and the page share."""
    return Visitors(passcode, data_folder(), JobQueue())


def _digits(text: str) -> bytes:
    return re.sub(r"[\s-]", "", text).encode(errors="replace")


def hashed(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()[:32]
