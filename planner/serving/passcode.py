"""Who may enter a shared planner, and which workspace is theirs."""

from __future__ import annotations

import asyncio
import re
import secrets
import time
from collections.abc import Awaitable, Callable
from functools import cache
from pathlib import Path

from planner.serving.clients import hashed
from planner.serving.guessing import Guesses
from planner.work.jobs import JobQueue
from planner.work.workspace import VISITORS_FOLDER, Workspace, data_folder

VISITOR_COOKIE = "housing_planner_visitor"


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
        self._guesses, self._sleep = Guesses(clock, pausing_from=1), sleep
        self._admitted: dict[str, Workspace] = {}

    def workspace_of(self, token: str | None) -> Workspace | None:
        """None unless this browser has given the current passcode."""
        return self._admitted.get(hashed(token)) if token else None

    async def admit(self, guess: str, address: str, former_token: str | None = None) -> str | None:
        """The browser's token, or None. A wrong guess doubles the address's wait."""
        while pause := self._guesses.pause(address):
            await self._sleep(pause)
        # Nothing is awaited from here on, so guesses sent at once are still judged one by one.
        if not secrets.compare_digest(_digits(guess), self._passcode):
            self._guesses.miss(address)
            return None
        self._guesses.forget(address)
        token = former_token if former_token and self._is_known(former_token) else None
        token = token or secrets.token_urlsafe(32)
        name = hashed(token)
        self._admitted.setdefault(name, Workspace(self._folder / name, self._queue, visitor=True))
        return token

    def _is_known(self, token: str) -> bool:
        name = hashed(token)
        return name in self._admitted or (self._folder / name).is_dir()


@cache
def visitors_with(passcode: str) -> Visitors:
    """The one register that the gate and the page share."""
    return Visitors(passcode, data_folder(), JobQueue())


def _digits(text: str) -> bytes:
    return re.sub(r"[\s-]", "", text).encode(errors="replace")
