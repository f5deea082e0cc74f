"""Each analysis on tight towns."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from benchmarks.invented_towns import invented_town
from benchmarks.rows import Row
from solvers import Community, find_housing
from solvers.analysis import alternatives, capacity, closest, explain, options_for, remedies, replan
from solvers.matching.largest import largest_matching
from solvers.model.approvals import MODELS
from solvers.model.community import Housing
from solvers.search import Search

_TIME_LIMIT = 20.0
_LIMITS_FOR_A_CITY, _MOST_OVERRUN = (5, 15), 1.0

Analysis = Callable[[], bool]
"""Returns whether its answer is proven."""


def rows() -> Iterator[Row]:
    for model in MODELS:
        town = invented_town(model, 300, tight=True)
        for name, analysis in _analyses(town, _older_plan(town)).items():
            yield _row(f"{name}, {model}, 300 homes", 2, analysis)
    large = invented_town("anonymous", 3_000, tight=True)
    yield _row(
        "capacity up to every empty home, anonymous, 3,000 homes",
        1,
        lambda: capacity(large, beyond=True, time_limit=_TIME_LIMIT).proven,
    )
    for model in MODELS:
        town = invented_town(model, 10_000, tight=True)
        pick_up = partial(_pick_up, town, largest_matching(town, Search()).housing)
        yield _row(f"options_for, {model}, 10,000 homes", 0.1, pick_up)
    for model in MODELS:
        yield _overrun(invented_town(model, 100_000, tight=True))


def _overrun(town: Community) -> Row:
    times = []
    for analysis in remedies, capacity:
        for limit in _LIMITS_FOR_A_CITY:
            fresh, started = replace(town), time.perf_counter()
            analysis(fresh, time_limit=limit)
            times.append((analysis.__name__, time.perf_counter() - started, limit))
    return Row(
        f"the time limit, {town.model}, {len(town.homes):,} homes",
        f"passed by at most {_MOST_OVERRUN:g} s",
        ", ".join(f"{name} {seconds:.1f} s of {limit}" for name, seconds, limit in times),
        all(seconds <= limit + _MOST_OVERRUN for _, seconds, limit in times),
    )


def _analyses(town: Community, plan: Housing) -> dict[str, Analysis]:
    analyses: dict[str, Analysis] = {
        "explain": lambda: explain(town, time_limit=_TIME_LIMIT).minimal,
        "remedies": lambda: remedies(town, plan, time_limit=_TIME_LIMIT).proven,
        "capacity": lambda: capacity(town, time_limit=_TIME_LIMIT).proven,
        "alternatives": lambda: alternatives(town, time_limit=_TIME_LIMIT).proven,
        "replan": lambda: replan(town, plan, time_limit=_TIME_LIMIT).proven,
    }
    if town.model == "anonymous":
        analyses["closest"] = lambda: closest(town, time_limit=_TIME_LIMIT).proven
    return analyses


def _older_plan(town: Community) -> Housing:
    """The best housing under other approvals, from before three more households arrived."""
    earlier = invented_town(town.model, len(town.homes))
    housing = find_housing(earlier, time_limit=_TIME_LIMIT).housing or {}
    return dict(list(housing.items())[:-3])


def _pick_up(town: Community, housing: Housing) -> bool:
    return bool(options_for(town, housing, town.refugees[0].id))


def _row(work: str, goal: float, analysis: Analysis) -> Row:
    started = time.perf_counter()
    proven = analysis()
    seconds = time.perf_counter() - started
    measured = f"{seconds:.2f} s{'' if proven else ', not proven'}"
    return Row(work, f"{goal:g} s", measured, proven and seconds <= goal)
