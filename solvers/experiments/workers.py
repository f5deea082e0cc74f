"""Calls in other processes.

A spawned process of `multiprocessing` runs the caller's main script again, which breaks a script
without a guard, and would run a Streamlit page. These workers load only what they are sent.
"""

from __future__ import annotations

import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from subprocess import PIPE, Popen
from threading import Thread
from typing import Self, TypeVar

_Answer = TypeVar("_Answer")

# Ctrl+C reaches every process of a terminal, and is for the parent to act on.
_PROGRAM = (
    "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    f"from {__name__} import serve; serve(%d)"
)


class Workers:
    """So many processes, each of which serves one thread at a time. Leaving `with` ends them."""

    def __init__(self, number: int) -> None:
        command = [sys.executable, "-P", "-c", _PROGRAM % os.getpid()]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        self._all = [
            Popen(command, stdin=PIPE, stdout=PIPE, env=environment) for _ in range(number)
        ]
        self._idle: SimpleQueue[Popen[bytes]] = SimpleQueue()
        for process in self._all:
            self._idle.put(process)

    def call(self, function: Callable[[], _Answer]) -> _Answer:
        """What `function()` returns or raises. It must pickle."""
        request, process = pickle.dumps(function), self._idle.get()
        assert process.stdin
        assert process.stdout
        try:
            process.stdin.write(request)
            process.stdin.flush()
            answer: _Answer | Exception = pickle.load(process.stdout)
        except (OSError, EOFError) as error:
            raise ChildProcessError(
                "A worker ended without an answer. If memory ran out, use fewer `workers`."
            ) from error
        finally:
            self._idle.put(process)
        if isinstance(answer, Exception):
            raise answer
        return answer

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._all:
            with suppress(OSError), process:  # which closes its pipes, and waits for it
                process.kill()


def serve(parent: int) -> None:
    """A worker's life."""
    Thread(target=_end_with, args=(parent,), daemon=True).start()
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # a library may print
    with suppress(EOFError, BrokenPipeError):
        while True:
            function = pickle.load(sys.stdin.buffer)
            try:
                answer = function()
            except Exception as error:
                answer = error
            pickle.dump(answer, answers)
            answers.flush()
    os._exit(0)


def _end_with(parent: int) -> None:
    """A parent that is killed cannot end its workers."""
    import psutil

    with suppress(psutil.NoSuchProcess):
        psutil.Process(parent).wait()
    os._exit(0)
