"""Searches that run in the background and take turns."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable
from queue import SimpleQueue
from threading import Event, Thread
from typing import Any, Generic, TypedDict, TypeVar
from weakref import WeakSet

from planner.plan import Plan
from solvers import InvalidInput, Progress
from solvers.text import message

T = TypeVar("T")

_AT_ONCE, _SECONDS_TO_DRAW = 2, 1.0
_FAILED = message(
    "The search failed, and nothing was changed. The terminal has the details to report."
)


class Limits(TypedDict):
    """The keyword arguments that every search takes."""

    time_limit: float | None
    stop: Event
    on_progress: Callable[[Progress], None]


class Job(Generic[T]):
    """A question about `plan`. If it ran, it is `done` with an `answer` or a `problem`."""

    def __init__(
        self,
        topic: str,
        plan: Plan,
        search: Callable[[Limits], T],
        time_limit: float | None,
        revision: int = 0,
    ) -> None:
        self.topic = topic
        self.plan = plan
        self.revision = revision
        """Of the saved community. An edit changes it, and an answer from a phone does not."""
        self.time_limit = time_limit
        self.progress: Progress | None = None
        self.answer: T | None = None
        self.problem: str | None = None
        self.done = Event()
        self.has_a_plan = Event()
        """Set with the first housing that `progress` has, or else at the end."""
        self.may_go_on = Event()
        """Clear it, and the search waits a moment for its first plan to be drawn."""
        self.may_go_on.set()
        self._search = search
        self._stop = Event()
        self._started: float | None = None

    @property
    def seconds(self) -> float | None:
        """How long it has run; None while it waits for its turn."""
        return None if self._started is None else time.monotonic() - self._started

    def stop(self) -> None:
        self._stop.set()
        if self._started is None:
            self.done.set()

    def run(self) -> None:
        self._started = time.monotonic()
        try:
            if not self._stop.is_set():
                self.answer = self._search(
                    Limits(time_limit=self.time_limit, stop=self._stop, on_progress=self._note)
                )
        except InvalidInput as error:
            self.problem = error.message
        except Exception:
            logging.getLogger(__name__).exception("A search failed")
            self.problem = _FAILED
        finally:
            self.done.set()
            self.has_a_plan.set()

    def _note(self, progress: Progress) -> None:
        self.progress = progress
        if progress.housing and not self.has_a_plan.is_set():
            self.has_a_plan.set()
            self.may_go_on.wait(_SECONDS_TO_DRAW)


_submitted: WeakSet[Job[Any]] = WeakSet()


def stop_all_jobs() -> None:
    """Before the program ends, which would otherwise wait for the solver's threads."""
    for job in list(_submitted):
        job.stop()


class JobQueue:
    """First come, first served."""

    def __init__(self, at_once: int = _AT_ONCE) -> None:
        self._waiting: SimpleQueue[Job[Any]] = SimpleQueue()
        for _ in range(at_once):
            Thread(target=self._serve, name="search", daemon=True).start()

    def submit(self, job: Job[Any]) -> None:
        _submitted.add(job)
        self._waiting.put(job)

    def _serve(self) -> None:
        while True:
            self._waiting.get().run()
