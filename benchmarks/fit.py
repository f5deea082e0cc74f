"""The goal best-fit as a whole command, beside the direct CP-SAT model and the method cp-sat."""

from __future__ import annotations

import json
import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.commands import Run, measured_run
from benchmarks.invented_casework import invented_casework, invented_office, with_lists
from benchmarks.invented_surveys import Survey, surveyed_flats, surveyed_streets
from benchmarks.rows import Row
from planner.files.community.community_file import save_plan
from planner.plan import Plan
from solvers import Community, solve
from solvers.model.approvals import MODELS, Model

_SEEDS = 21, 22, 23
_LEAD, _MEGABYTES, _TIME_LIMIT = 20, 600, 60
_SMALL_HOMES, _SMALL_TIME_LIMIT = (40, 70, 99), 10


@dataclass(frozen=True)
class Answer:
    score: tuple[float, ...]
    proven_aims: int
    run: Run

    def __str__(self) -> str:
        if inf in self.score:
            return f"nothing after {self.run}"
        return f"{' / '.join(f'{n:,}' for n in self.score)}, {self.proven_aims} proven, {self.run}"


def rows() -> Iterator[Row]:
    offices = [invented_office(14_000, 100, 50, seed) for seed in _SEEDS]
    yield _large("100 offers and 50 households on 14,000 homes", offices, 2, lead=0)
    for model in MODELS:
        towns = [invented_casework(model, 3_000, seed) for seed in _SEEDS]
        yield _large(f"{model}, 3,000 homes", towns, 4, _LEAD)
    cities = [invented_casework("anonymous", 10_000, seed) for seed in _SEEDS]
    yield _large("anonymous, 10,000 homes", cities, 30, _LEAD)
    for model in MODELS:
        yield _small(model, list(_small_towns(model)))
    keys = [replace(t, count_excess=True, count_unasked=True) for t in _small_towns("anonymous")]
    yield _small("anonymous with both keys", keys)


def _large(work: str, towns: list[Community], seconds: float, lead: int) -> Row:
    """The direct model gets the first town, for `lead` times as long."""
    ours = [_answer(town, _TIME_LIMIT, "planner", "solve", "--json") for town in towns]
    goal, measured = f"3 aims proven in {seconds} s, {_MEGABYTES} MB", "; ".join(map(str, ours))
    is_met = all(
        one.proven_aims == 3 and one.run.seconds <= seconds and one.run.megabytes <= _MEGABYTES
        for one in ours
    )
    if lead:
        limit = lead * ours[0].run.seconds
        direct = _answer(towns[0], limit, "benchmarks.direct_model", "--workers=8")
        goal += f"; the direct model behind after {lead} times as long"
        measured += f". Direct, on the first: {direct}"
        is_met &= (ours[0].score, -ours[0].proven_aims) < (direct.score, -direct.proven_aims)
    return Row(work, goal, measured, is_met)


def _answer(town: Community, time_limit: float, *command: str) -> Answer:
    with TemporaryDirectory() as folder:
        save_plan(Plan(town), file := Path(folder, "town.json"))
        run = measured_run(*command, str(file), "--goal=best-fit", f"--time-limit={time_limit}")
    answer = json.loads(run.output or "{}")
    if answer.get("status") != "found":
        return Answer((inf,), 0, run)
    score = len(answer["unhappy"]), answer["shortfall"], answer["spare_beds"]
    return Answer(score, answer.get("proven_aims", 3 * answer["proven"]), run)


def _small_towns(model: Model) -> Iterator[Community]:
    """Houses, close streets and flats."""
    survey = Survey(model, empty=0.3, fill=0.4)
    for homes in _SMALL_HOMES:
        for seed in _SEEDS:
            yield invented_casework(model, homes, seed, empty=0.3)
            yield with_lists(surveyed_streets(homes, 12.0, survey, seed), seed)
            block, rng = surveyed_flats(homes, survey, seed), random.Random(seed)
            placed = (replace(h, x=rng.uniform(0, 900), y=rng.uniform(0, 900)) for h in block.homes)
            yield with_lists(replace(block, homes=tuple(placed)), seed)


def _small(work: str, towns: list[Community]) -> Row:
    """Within one process, where loading the libraries hides no difference."""

    def seconds(town: Community, method: str) -> float:
        return solve(replace(town), "best-fit", method=method, time_limit=_SMALL_TIME_LIMIT).seconds

    seconds(towns[0], "auto")
    times = [(seconds(town, "auto"), seconds(town, "cp-sat")) for town in towns]
    ours, theirs = max(times, key=lambda pair: pair[0] - 2 * pair[1])
    totals = [sum(column) for column in zip(*times, strict=True)]
    return Row(
        f"{work}, {len(towns)} towns of under 100 homes",
        "never above twice the time of cp-sat, and 0.1 s",
        f"at worst {ours:.2f} s against {theirs:.2f} s; "
        f"in all {totals[0]:.1f} s against {totals[1]:.1f} s",
        ours <= 2 * theirs + 0.1,
    )
