"""An experiment that runs in the background. It belongs to a workspace, and outlasts a refresh."""

from __future__ import annotations

from dataclasses import replace
from threading import Timer
from typing import TYPE_CHECKING

from planner.plan import Plan
from planner.serving.downloads import Download
from planner.teaching.experiment import Experiment
from planner.work.jobs import Job, JobQueue, Limits
from planner.work.workspace import VISITOR_TIME_LIMIT, Workspace
from solvers import Community
from solvers.experiments import SweepProgress

if TYPE_CHECKING:
    import pandas as pd

_TOPIC = "experiment"
_RUNS, _RUNS_FOR_A_VISITOR = 30, 10
_turns = JobQueue(at_once=1)
"""Apart from the searches, so that none of those waits for a class's experiments."""


class Sweep(Job[None]):
    progress: SweepProgress | None

    def __init__(self, owner: Workspace, experiment: Experiment) -> None:
        super().__init__(_TOPIC, Plan(Community()), self._sweep, None)
        self.experiment, self._owner = replace(experiment), owner
        script = experiment.script(runs_for(owner)).encode()
        self.script = Download(owner, "experiment.py", "text/x-python", script)
        self.csv = Download(owner, "experiment.csv", "text/csv", self._as_csv)

    @property
    def table(self) -> pd.DataFrame | None:
        """None until it has a row."""
        return self.progress.table if self.progress and len(self.progress.table) else None

    @property
    def news(self) -> str | None:
        return self.progress.stage if self.progress else None

    def _sweep(self, limits: Limits) -> None:
        """A visitor gets one core, and a short while."""
        is_visitor, alarm = self._owner.visitor, Timer(VISITOR_TIME_LIMIT, self.stop)
        if is_visitor:
            alarm.start()
        try:
            self.experiment.run(
                runs_for(self._owner),
                workers=1 if is_visitor else None,
                stop=limits["stop"],
                on_progress=limits["on_progress"],
            )
        finally:
            alarm.cancel()

    def _as_csv(self) -> bytes:
        return b"" if self.table is None else self.table.to_csv(index=False).encode()


def runs_for(workspace: Workspace) -> int:
    return _RUNS_FOR_A_VISITOR if workspace.visitor else _RUNS


def start_sweep(workspace: Workspace, experiment: Experiment) -> None:
    if former := workspace.jobs.get(_TOPIC):
        former.stop()
    workspace.jobs[_TOPIC] = sweep = Sweep(workspace, experiment)
    _turns.submit(sweep)


def sweep_of(workspace: Workspace, experiment: Experiment) -> Sweep | None:
    job = workspace.jobs.get(_TOPIC)
    return job if isinstance(job, Sweep) and job.experiment == experiment else None
