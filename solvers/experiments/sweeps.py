"""Solving many towns, for every combination of some parameters."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import product
from threading import Event, Lock
from typing import TYPE_CHECKING, Any, NamedTuple

from solvers.errors import InvalidInput
from solvers.experiments.random_towns import require_whole
from solvers.experiments.workers import Workers
from solvers.model.community import Community
from solvers.model.oracles import has_oracles
from solvers.result import Status
from solvers.rules.goals import GoalName
from solvers.search import Progress
from solvers.solving import solve
from solvers.text import message, plural

if TYPE_CHECKING:
    import pandas as pd

_USUAL_MOST_WORKERS = 8
_POLL_SECONDS, _SECONDS_BETWEEN_REPORTS = 0.05, 0.5


@dataclass(frozen=True, kw_only=True)
class SweepProgress(Progress):
    """A snapshot of a running sweep. It prints as "340 of 1,000 towns, 2 undecided"."""

    total: int
    table: pd.DataFrame = field(repr=False, compare=False)
    """The rows so far."""

    def __str__(self) -> str:
        return str(self.stage)


class _Run(NamedTuple):
    status: Status
    proven: bool
    housed: int | None
    unhappy: int | None
    work: int
    seconds: float


def sweep(
    town: Callable[..., Community],
    over: Mapping[str, Iterable[Any]],
    *,
    runs: int = 20,
    goal: GoalName = "respect",
    method: str = "auto",
    time_limit: float | None = 10,
    workers: int | None = None,
    stop: Event | None = None,
    on_progress: Callable[[SweepProgress], None] | None = None,
) -> pd.DataFrame:
    """Solve `town(seed=seed, **values)` for each seed below `runs` and all values in `over`.

    The table has a row for each run: its values and `seed`, and then the `status`, `proven`,
    `housed`, `unhappy`, `work` and `seconds` of its result. `time_limit` is for each run.

    `town` is called in this process, and may be any function. The solving is shared among `workers`
    other processes, by default one for each core, up to 8. Approvals that are functions stay here.
    After `stop` or Ctrl+C the table ends early. It goes seed by seed, so it still has every value.
    """
    import pandas as pd

    workers = min(os.cpu_count() or 1, _USUAL_MOST_WORKERS) if workers is None else workers
    require_whole("runs", runs, 1)
    require_whole("workers", workers, 1)
    _require_parameters(over)
    points = [dict(zip(over, values, strict=True)) for values in product(*over.values())]
    cases = [point | {"seed": seed} for seed in range(runs) for point in points]
    solved = partial(_solved, goal=goal, method=method, time_limit=time_limit)
    started, done = time.monotonic(), list[_Run]()

    def table() -> pd.DataFrame:
        rows = [(*case.values(), *run) for case, run in zip(cases, done, strict=False)]
        frame = pd.DataFrame(rows, columns=[*over, "seed", *_Run._fields])
        return frame.astype({"housed": "Int64", "unhappy": "Int64"})

    def report() -> None:
        if on_progress:
            seconds, stage = time.monotonic() - started, _so_far(done, len(cases))
            on_progress(SweepProgress(seconds, stage, total=len(cases), table=table()))

    with suppress(KeyboardInterrupt), ExitStack() as ending:
        pending = _submitted(town, cases, solved, min(workers, len(cases) or 1), ending)
        for run in _in_order(pending, stop or Event(), report):
            done.append(run)
    report()
    return table()


def _submitted(
    town: Callable[..., Community],
    cases: Iterable[Mapping[str, Any]],
    solved: Callable[..., _Run],
    workers: int,
    ending: ExitStack,
) -> list[Future[_Run]]:
    """A thread for each worker builds a town, and waits for its answer."""
    building, is_over = Lock(), Event()
    threads = ending.enter_context(ThreadPoolExecutor(workers))
    processes = ending.enter_context(Workers(workers))
    ending.callback(is_over.set)
    ending.callback(threads.shutdown, wait=False, cancel_futures=True)

    def run(case: Mapping[str, Any]) -> _Run:
        with building:  # `town` may seed a generator that all threads share
            community = town(**case)
        if has_oracles(community):
            return solved(community, stop=is_over)
        return processes.call(partial(solved, community))

    return [threads.submit(run, case) for case in cases]


def _in_order(
    pending: Iterable[Future[_Run]], stop: Event, report: Callable[[], None]
) -> Iterator[_Run]:
    """Not as they end, or a sweep that is stopped would have too many easy towns."""
    reported = time.monotonic()
    for future in pending:
        while True:
            if stop.is_set():
                return
            if time.monotonic() >= reported + _SECONDS_BETWEEN_REPORTS:
                report()
                reported = time.monotonic()
            if wait([future], _POLL_SECONDS).done:
                break
        yield future.result()


def _solved(community: Community, **options: Any) -> _Run:
    result = solve(community, **options)
    housed = unhappy = None
    if result.housing is not None:
        housed, unhappy = len(result.housing), len(result.unhappy)
    return _Run(result.status, result.proven, housed, unhappy, result.work, result.seconds)


def _so_far(done: list[_Run], total: int) -> str:
    return plural(
        "{done} of {count} town, {undecided} undecided",
        "{done} of {count} towns, {undecided} undecided",
        total,
        done=len(done),
        undecided=sum(run.status == "undecided" for run in done),
    )


def _require_parameters(over: Mapping[str, object]) -> None:
    columns = ("seed", *_Run._fields)
    if not (isinstance(over, Mapping) and over) or any(
        name in columns or isinstance(values, str) or not isinstance(values, Iterable)
        for name, values in over.items()
    ):
        raise InvalidInput(
            message(
                "Give `over` as names with their values, such as {example}. "
                "These names are taken: {columns}.",
                example='{"refugees": [5, 10]}',
                columns=", ".join(columns),
            )
        )
