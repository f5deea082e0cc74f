"""A solve as a whole command, by the planner or by the direct model."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.commands import measured_run
from planner.files.community.community_file import save_plan
from planner.plan import Plan
from solvers import Community
from solvers.rules.goals import GoalName


@dataclass(frozen=True)
class Answer:
    unhappy: float
    """Infinite where no housing was found."""
    proven: bool
    seconds: float
    """For the whole command."""
    solving: float
    megabytes: float
    bound: int | None

    def __str__(self) -> str:
        if math.isinf(self.unhappy):
            return f"{'impossible' if self.proven else 'nothing'} after {self.seconds:.1f} s"
        proof = "proven" if self.proven else "unproven"
        return f"{self.unhappy:.0f} unhappy, {proof}, in {self.seconds:.1f} s"

    @property
    def rank(self) -> tuple[float, bool, float]:
        return self.unhappy, not self.proven, self.seconds


def by_planner(community: Community, goal: GoalName, limit: float, method: str = "auto") -> Answer:
    return _command(["planner", "solve", "--json", "--method", method], community, goal, limit)


def by_direct_model(
    community: Community, goal: GoalName, limit: float, workers: tuple[int, ...] = (0, 8)
) -> Answer:
    """The best of these numbers of workers; 0 is CP-SAT's default. The limit is for solving."""
    commands = (["benchmarks.direct_model", "--workers", str(number)] for number in workers)
    return min((_command(c, community, goal, limit) for c in commands), key=lambda a: a.rank)


def _command(module: list[str], community: Community, goal: GoalName, limit: float) -> Answer:
    with TemporaryDirectory() as folder:
        save_plan(Plan(community), file := Path(folder, "town.json"))
        run = measured_run(*module, str(file), "--goal", goal, "--time-limit", str(limit))
    answer = json.loads(run.output)
    unhappy = len(answer["unhappy"]) if answer["status"] == "found" else math.inf
    return Answer(
        unhappy,
        answer["proven"],
        run.seconds,
        answer["seconds"],
        run.megabytes,
        answer.get("bound"),
    )
