"""Annealing at millions of steps a second, for a fixed number of households."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache
from random import Random

import numpy as np

from solvers.agents import Refugee
from solvers.community import Community, Housing
from solvers.engines.dense.annealing_loop import MOST_HOMES_CHANGED, NOBODY, State, anneal
from solvers.engines.dense.arrays import Town, as_arrays
from solvers.engines.dense.diagrams import EVERYBODY
from solvers.engines.incumbent import Incumbent
from solvers.engines.outlooks import Outlooks
from solvers.hard_rules import pins
from solvers.homes import Home
from solvers.search import Search

Heat = tuple[float, float]
HOT, WARM, _COOL = (0.3, 0.08), (0.2, 0.11), (0.13, 0.07)
"""From where to where a round cools. A hot one regroups the town, and a cool one keeps it."""
_STEPS_PER_HOME, _MENDING_STEPS_PER_HOME = 1_500, 800
_GROWTH = 1.4
_STEPS_AT_ONCE, _FEWEST_LEVELS = 50_000, 8
_SECONDS_PER_STEP = 5e-7
_POLL_SECONDS = 0.02


class Annealing:
    """For a community that `fits_arrays`. Each `stream` takes other random steps."""

    def __init__(self, incumbent: Incumbent, stream: int = 0) -> None:
        self._incumbent, self._search = incumbent, incumbent.search
        self._random = Random(f"{incumbent.task.seed} {stream}")
        loading = load_loop()
        self._outlooks = Outlooks(incumbent.task.community, self._search)
        self._town = as_arrays(self._outlooks, self._search)
        while not wait([loading], _POLL_SECONDS).done:
            self._search.check()
        loading.result()

    def rounds(self, heat: Heat = HOT) -> Iterator[None]:
        """Ever longer ones, each from the best housing so far."""
        incumbent, steps = self._incumbent, float(_STEPS_PER_HOME)
        while True:
            self._cool(incumbent.closest or incumbent.task.lawful, round(steps), heat)
            self._cool(incumbent.closest or incumbent.task.lawful, round(steps / 2), _COOL)
            steps *= _GROWTH
            yield

    def mend(self, start: Housing) -> None:
        """A short, cool round, which keeps the large pattern of `start`."""
        self._cool(start, _MENDING_STEPS_PER_HOME, _COOL)

    def _cool(self, start: Housing, steps_per_home: int, heat: Heat) -> None:
        incumbent, outlooks = self._incumbent, self._outlooks
        incumbent.offer(start, finder="local-search")
        if not outlooks.households or not outlooks.homes:
            return
        homes = [
            outlooks.number_of[start[r.id]] if r.id in start else NOBODY
            for r in outlooks.households
        ]
        state = _state_of(self._town, homes, self._random.getrandbits(63))
        levels = max(steps_per_home * len(outlooks.homes) // _STEPS_AT_ONCE, _FEWEST_LEVELS)
        steps = steps_per_home * len(outlooks.homes) // levels
        for temperature in np.geomspace(*heat, levels).tolist():
            if incumbent.settled:
                return
            self._search.step(steps)
            self._search.expect(steps * _SECONDS_PER_STEP)
            fewest = anneal(self._town, state, steps, temperature, incumbent.fewest or 0)
            if fewest != incumbent.fewest:
                places = zip(outlooks.households, state.best.tolist(), strict=True)
                housing = {r.id: outlooks.homes[home].id for r, home in places if home != NOBODY}
                incumbent.offer(pins(outlooks.community) | housing, fewest, finder="local-search")


def _state_of(town: Town, homes: list[int], seed: int) -> State:
    who, counts = np.full(town.suits.shape[1], NOBODY, np.int32), town.settled.copy()
    for household, home in enumerate(homes):
        if home != NOBODY:
            who[home] = household
            around = town.watchers[town.watchers_from[home] + 1 : town.watchers_from[home + 1]]
            counts[around, EVERYBODY] += 1
            counts[around, town.column[household]] += 1
    return State(
        who=who,
        where=np.array([*homes, NOBODY], np.int32),
        counts=counts,
        unhappy=np.zeros(len(counts), np.int32),
        best=np.array(homes, np.int32),
        change=np.zeros((MOST_HOMES_CHANGED, 2), np.int32),
        judged=np.zeros((len(counts), 2), np.int32),
        randomness=np.array([seed], np.uint64),
    )


@cache
def load_loop() -> Future[int]:
    """The first time on a machine this compiles it, for some seconds, which Stop must not await."""
    smallest = Community((Home("a"),), refugees=(Refugee("r"),))
    town = as_arrays(Outlooks(smallest, Search()), Search())
    thread = ThreadPoolExecutor(max_workers=1)
    loading = thread.submit(anneal, town, _state_of(town, [0], 0), 0, 1.0, 0)
    thread.shutdown(wait=False)
    return loading
