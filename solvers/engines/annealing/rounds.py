"""Annealing for the least cost, at millions of steps a second."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

from solvers.engines.annealing.cooling import Cooling, Heat
from solvers.engines.annealing.loop import PER_COST
from solvers.engines.shared.incumbent import Incumbent
from solvers.model.community import Housing

HOT, WARM, _COOL = (0.3, 0.08), (0.2, 0.11), (0.13, 0.07)
"""A hot round regroups the town, and a cool one keeps its large pattern."""
_STEPS_PER_HOME, _MENDING_STEPS_PER_HOME = 1_500, 800
_GROWTH = 1.4


class Annealing:
    """For a fixed number of households. Each `stream` takes other random steps."""

    def __init__(self, incumbent: Incumbent, stream: int = 0) -> None:
        self._incumbent, task = incumbent, incumbent.task
        self._cooling = Cooling(task.community, incumbent.search, Random(f"{task.seed} {stream}"))

    def rounds(self, heat: Heat = HOT) -> Iterator[None]:
        """Ever longer ones, each from the best housing so far."""
        incumbent, steps = self._incumbent, float(_STEPS_PER_HOME)
        while True:
            self._cool(incumbent.closest or incumbent.task.lawful, round(steps), heat)
            self._cool(incumbent.closest or incumbent.task.lawful, round(steps / 2), _COOL)
            steps *= _GROWTH
            yield

    def mend(self, start: Housing) -> None:
        self._cool(start, _MENDING_STEPS_PER_HOME, _COOL)

    def _cool(self, start: Housing, steps_per_home: int, heat: Heat) -> None:
        incumbent = self._incumbent
        incumbent.offer(start, finder="local-search")
        if incumbent.settled:
            return
        to_beat = (incumbent.closest_cost or 0) * PER_COST
        for housing, score in self._cooling.better_than(to_beat, start, steps_per_home, heat):
            incumbent.offer(housing, score // PER_COST, finder="local-search")
            if incumbent.settled:
                return
