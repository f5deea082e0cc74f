"""What counting the unasked is worth over rounds of letters, and what the keys cost in time."""

from __future__ import annotations

import json
import random
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.commands import measured_run
from benchmarks.invented_casework import invented_casework, invented_office
from benchmarks.rows import Row
from planner.files.community.community_file import save_plan
from planner.plan import Plan
from solvers import Community, approves, judge, solve
from solvers.analysis import replan
from solvers.analysis.variants import with_approvals
from solvers.matching.queue import only
from solvers.model.approvals import ANYTHING

_ROUNDS, _SEEDS, _TIMED_SEEDS = 3, range(1, 11), (1, 2, 3)
_OTHER_LIMITS = (1, 1, 2, 2, 3, 5)


class Outcome(NamedTuple):
    unhappy: float
    """By the hidden approvals."""
    letters: float
    moves: float
    shortfall: float

    def __str__(self) -> str:
        return ", ".join(f"{value:.1f} {name}" for name, value in self._asdict().items())


def rows() -> Iterator[Row]:
    for strict, answering in ((0.1, 0.3), (0.3, 0.3), (0.1, 1.0)):
        ignored, counted = (_mean(strict, answering, counts) for counts in (False, True))
        yield Row(
            f"{strict:.0%} approve only 0, {answering:.0%} answer",
            "a tenth fewer truly unhappy, where three in ten answer",
            f"unasked ignored: {ignored}; counted: {counted}",
            answering == 1 or counted.unhappy <= 0.9 * ignored.unhappy,
        )
    for answering in (1.0, 0.3):
        yield _timed("100 offers on 14,000 homes", 14_000, answering)
        for homes in (300, 3_000):
            yield _timed(f"{homes:,} homes", homes, answering)


def _mean(strict: float, answering: float, counts_unasked: bool) -> Outcome:
    outcomes = [_rounds(seed, strict, answering, counts_unasked) for seed in _SEEDS]
    return Outcome(*map(fmean, zip(*outcomes, strict=True)))


def _rounds(seed: int, strict: float, answering: float, counts_unasked: bool) -> Outcome:
    """Plan, write to the new neighbors, take their answers, and plan again with few moves."""
    rng, town = random.Random(seed), invented_office(3_000, 100, 45, seed)
    limits = {i.id: rng.choice(_OTHER_LIMITS) * (rng.random() >= strict) for i in town.inhabitants}
    hidden = {name: approves(anonymous=f"0-{limit}") for name, limit in limits.items()}
    willing = {name for name in hidden if rng.random() < answering}
    known = with_approvals(town, dict.fromkeys(hidden, ANYTHING))
    known = replace(known, count_excess=True, count_unasked=counts_unasked)
    housing = solve(known, "best-fit").housing or {}
    known, written_to, moves = only(known, housing), set[str](), 0
    for _ in range(_ROUNDS):
        written_to.update(hidden.keys() & judge(known, housing).to_ask)
        known = with_approvals(known, {name: hidden[name] for name in written_to & willing})
        again = replan(known, housing)
        housing, moves = again.housing or {}, moves + len(again.moves)
    truth = judge(with_approvals(known, hidden), housing)
    return Outcome(len(truth.unhappy), len(written_to), moves, truth.shortfall)


def _timed(work: str, homes: int, answering: float) -> Row:
    without, both, is_proven = list[float](), list[float](), True
    for seed in _TIMED_SEEDS:
        town = _partly_silent(homes, answering, seed)
        for times, keys in ((without, None), (both, True)):
            with TemporaryDirectory() as folder:
                file = Path(folder, "town.json")
                save_plan(Plan(replace(town, count_excess=keys, count_unasked=keys)), file)
                run = measured_run("planner", "solve", str(file), "--goal=best-fit", "--json")
            times.append(run.seconds)
            is_proven &= json.loads(run.output)["proven"]
    pairs = ", ".join(f"{b:.1f} s against {a:.1f} s" for a, b in zip(without, both, strict=True))
    return Row(
        f"best-fit, {work}, {answering:.0%} have answered",
        "proven, and with both keys at most twice as long in all",
        f"{sum(both) / sum(without):.2f} times: {pairs}",
        is_proven and sum(both) <= 2 * sum(without),
    )


def _partly_silent(homes: int, answering: float, seed: int) -> Community:
    rng, is_a_region = random.Random(seed), homes > 10_000
    town = (
        invented_office(homes, 100, 50, seed)
        if is_a_region
        else invented_casework("anonymous", homes, seed)
    )
    silent = (resident.id for resident in town.inhabitants if rng.random() >= answering)
    return with_approvals(town, dict.fromkeys(silent, ANYTHING))
