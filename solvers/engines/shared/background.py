"""Work that a stopped search must be able to leave behind."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

_Result = TypeVar("_Result")
_unfinished: set[object] = set()


def in_background(work: Callable[..., _Result], *arguments: object) -> Future[_Result]:
    """In a thread of its own, which ends with the work."""
    thread = ThreadPoolExecutor(max_workers=1)
    running = thread.submit(work, *arguments)
    thread.shutdown(wait=False)
    _unfinished.add(running)
    running.add_done_callback(_unfinished.discard)
    return running


def is_work_left_behind() -> bool:
    """Python waits for such work before it exits."""
    return bool(_unfinished)
