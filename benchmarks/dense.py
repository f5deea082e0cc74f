"""Blocks of flats and crowded centers, beside local search alone and the direct CP-SAT model."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.answers import Answer, by_direct_model, by_planner
from benchmarks.invented_surveys import Survey, surveyed_flats, surveyed_streets
from benchmarks.rows import Row
from solvers import Community
from solvers.analysis import explain
from solvers.engines.annealing.cooling import load_loop

_SEEDS, _LIMIT, _LEAD = (1, 2, 3), 10.0, 10
_CENTER, _VILLAGE = partial(surveyed_streets, 1_700, 7.0), partial(surveyed_streets, 2_100, 23.0)

TOWNS: dict[str, Callable[[int], Community]] = {
    "300 flats, diversity, 30% empty, 10 groups": partial(
        surveyed_flats, 300, Survey("diversity", empty=0.3, groups=10)
    ),
    "600 flats, hedonic": partial(surveyed_flats, 600, Survey("hedonic")),
    "2,000 flats, hedonic": partial(surveyed_flats, 2_000, Survey("hedonic")),
    "2,000 flats, diversity, 10 groups": partial(
        surveyed_flats, 2_000, Survey("diversity", groups=10)
    ),
    "center of 1,700, anonymous, 30% empty": partial(_CENTER, Survey("anonymous", empty=0.3)),
    "center of 1,700, hedonic, 30% empty": partial(_CENTER, Survey("hedonic", empty=0.3)),
}


def rows() -> Iterator[Row]:
    load_loop().result()  # compiling is paid once on a machine, not by each command
    for work, town in TOWNS.items():
        yield _fewest_unhappy(work, [town(seed) for seed in _SEEDS])
    calm = Survey("diversity", fill=0.3, calm=True)
    yield _respect([surveyed_flats(2_000, calm, seed) for seed in _SEEDS])
    yield _explained([_VILLAGE(Survey("anonymous", calm=True), seed) for seed in _SEEDS])


def _fewest_unhappy(work: str, towns: list[Community]) -> Row:
    ours = [by_planner(town, "fewest-unhappy", _LIMIT) for town in towns]
    alone = [by_planner(town, "fewest-unhappy", _LIMIT, "local-search") for town in towns]
    direct = by_direct_model(towns[0], "fewest-unhappy", _LEAD * _LIMIT, workers=(8,))
    return Row(
        work,
        "within 10% or 1 of the bound; no worse than local search, or direct in 100 s",
        f"{', '.join(f'{a.unhappy} (bound {a.bound}, {a.solving:.1f} s)' for a in ours)}. "
        f"Local search: {', '.join(str(answer.unhappy) for answer in alone)}. "
        f"Direct, first town: {direct}",
        all(_is_close(a) and a.unhappy <= b.unhappy for a, b in zip(ours, alone, strict=True))
        and ours[0].unhappy <= direct.unhappy,
    )


def _is_close(answer: Answer) -> bool:
    bound = answer.bound or 0
    return answer.unhappy - bound <= max(bound / 10, 1)


def _respect(towns: list[Community]) -> Row:
    ours = [by_planner(town, "respect", _LIMIT) for town in towns]
    direct = by_direct_model(towns[0], "respect", _LEAD * ours[0].seconds, workers=(8,))
    return Row(
        "2,000 calm flats, diversity, 30% of the empty homes asked for, respect",
        "decided",
        f"{'; '.join(map(str, ours))}. Direct, first town: {direct}",
        all(answer.proven for answer in ours),
    )


def _explained(towns: list[Community]) -> Row:
    measured, is_met = [], True
    for town in towns:
        started = time.perf_counter()
        answer = explain(town, time_limit=_LIMIT)
        measured.append(
            f"{len(answer.conflict)} households in {time.perf_counter() - started:.1f} s"
        )
        is_met &= answer.minimal
    return Row(
        "explain, 2,100 calm houses, anonymous", "a minimal conflict", "; ".join(measured), is_met
    )
