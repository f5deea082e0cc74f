"""A whole command, with its time and its memory."""

from __future__ import annotations

import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from tempfile import TemporaryFile

import psutil


@dataclass(frozen=True)
class Run:
    output: bytes
    exit_code: int
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        failure = f", exit code {self.exit_code}" if self.exit_code else ""
        return f"{self.seconds:.1f} s, {self.megabytes:.0f} MB{failure}"


def measured_run(module: str, *arguments: str) -> Run:
    with TemporaryFile() as output:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen([sys.executable, "-m", module, *arguments], stdout=output)
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, process.memory_info().rss)
            time.sleep(0.01)
        seconds = time.perf_counter() - started
        output.seek(0)
        return Run(output.read(), process.returncode, seconds, peak / 1e6)
