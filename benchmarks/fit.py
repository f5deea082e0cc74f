"""The goal best-fit as a whole command, beside the direct CP-SAT model in ten times as long."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.commands import Run, measured_run
from benchmarks.invented_casework import invented_casework, invented_office
from benchmarks.rows import Row
from planner.files.community.community_file import save_plan
from planner.plan import Plan
from solvers import Community, solve
from solvers.model.approvals import ANYTHING, MODELS

_LEAD, _MEGABYTES, _MOST_ABOVE_THE_WISHES_ALONE = 10, 2048, 1.5
_START_UP_SECONDS = 3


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
    office = invented_office(14_000, 100, 50)
    yield _row("100 offers and 50 households on 14,000 homes", office, 2, aims=3)
    yield _row("anonymous, 3,000 homes", invented_casework("anonymous", 3_000), 10, aims=3)
    city = invented_casework("anonymous", 10_000)
    least = _shortfall_of_the_wishes_alone(city)
    yield _row(
        f"anonymous, 10,000 homes; the wishes alone fall {least:,} short",
        city,
        30,
        aims=1,
        is_enough=lambda answer: answer.score[1] <= _MOST_ABOVE_THE_WISHES_ALONE * least,
    )
    for model in MODELS[1:]:
        yield _row(f"{model}, 3,000 homes", invented_casework(model, 3_000), 15, aims=1)


def _row(
    work: str,
    community: Community,
    seconds: float,
    aims: int,
    is_enough: Callable[[Answer], bool] = lambda answer: True,
) -> Row:
    with TemporaryDirectory() as folder:
        file = Path(folder, "town.json")
        save_plan(Plan(community), file)
        limit = max(seconds - _START_UP_SECONDS, seconds * 0.8)
        ours = _answer("planner", "solve", str(file), "--json", f"--time-limit={limit}")
        limit = _LEAD * ours.run.seconds
        direct = _answer(
            "benchmarks.direct_model", str(file), "--workers=8", f"--time-limit={limit}"
        )
    is_in_time = ours.run.seconds <= seconds and ours.run.megabytes < _MEGABYTES
    return Row(
        work,
        f"{aims} of 3 aims proven in {seconds} s; the direct model no better in ten times as long",
        f"{ours}; direct: {direct}",
        is_in_time and ours.proven_aims >= aims and is_enough(ours) and ours.score <= direct.score,
    )


def _answer(*command: str) -> Answer:
    run = measured_run(*command, "--goal=best-fit")
    answer = json.loads(run.output or "{}")
    if answer.get("status") != "found":
        return Answer((inf,), 0, run)
    score = len(answer["unhappy"]), answer["shortfall"], answer["spare_beds"]
    return Answer(score, answer.get("proven_aims", 3 * answer["proven"]), run)


def _shortfall_of_the_wishes_alone(community: Community) -> int:
    indifferent = tuple(replace(agent, approves=ANYTHING) for agent in community.inhabitants)
    result = solve(replace(community, inhabitants=indifferent), "best-fit")
    assert result.verdict
    return result.verdict.shortfall
