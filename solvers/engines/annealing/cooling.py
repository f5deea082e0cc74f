"""One round of the compiled loop, from a housing to better ones."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import Future, wait
from functools import cache
from random import Random

import numpy as np

from solvers.engines.annealing.arrays import Town, as_arrays
from solvers.engines.annealing.diagrams import EVERYBODY
from solvers.engines.annealing.loop import MOST_HOMES_CHANGED, NOBODY, State, anneal
from solvers.engines.shared.background import in_background
from solvers.engines.shared.neighborhoods import Neighborhoods
from solvers.model.agents import Refugee
from solvers.model.community import Community, Housing
from solvers.model.homes import Home
from solvers.rules.hard_rules import pins
from solvers.search import Search

Heat = tuple[float, float]
"""From where to where a round cools, in unhappy agents."""

_STEPS_AT_ONCE, _FEWEST_LEVELS = 50_000, 8
_SECONDS_PER_STEP = 5e-7
_POLL_SECONDS = 0.02


class Cooling:
    """For a community that `fits_arrays`. The number of households housed never changes."""

    def __init__(self, community: Community, search: Search, random: Random) -> None:
        self._search, self._random = search, random
        loading = load_loop()
        self.neighborhoods = Neighborhoods(community, search)
        self.town = as_arrays(self.neighborhoods, search)
        while not wait([loading], _POLL_SECONDS).done:
            search.check()
        loading.result()

    def better_than(
        self, score: int, start: Housing, steps_per_home: int, heat: Heat
    ) -> Iterator[tuple[Housing, int]]:
        """Each housing on the way that beats `score` and the last one, with its own score."""
        homes, households = self.neighborhoods.homes, self.neighborhoods.households
        if not households or not homes:
            return
        number_of = self.neighborhoods.number_of
        places = [number_of[start[r.id]] if r.id in start else NOBODY for r in households]
        state = _state_of(self.town, places, self._random.getrandbits(63))
        levels = max(steps_per_home * len(homes) // _STEPS_AT_ONCE, _FEWEST_LEVELS)
        steps = steps_per_home * len(homes) // levels
        unit = self.neighborhoods.community.cost_of_one_unhappy
        for temperature in (unit * np.geomspace(*heat, levels)).tolist():
            self._search.step(steps)
            self._search.expect(steps * _SECONDS_PER_STEP)
            if (found := anneal(self.town, state, steps, temperature, score)) < score:
                score, pairs = found, zip(households, state.best.tolist(), strict=True)
                housing = {r.id: homes[home].id for r, home in pairs if home != NOBODY}
                yield pins(self.neighborhoods.community) | housing, score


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
        costs=np.zeros(len(counts), np.int32),
        best=np.array(homes, np.int32),
        change=np.zeros((MOST_HOMES_CHANGED, 2), np.int32),
        judged=np.zeros((len(counts), 2), np.int32),
        randomness=np.array([seed], np.uint64),
    )


@cache
def load_loop() -> Future[int]:
    """The first time on a machine this compiles it, for some seconds, which Stop must not await."""
    smallest = Community((Home("a"),), refugees=(Refugee("r"),))
    town = as_arrays(Neighborhoods(smallest, Search()), Search())
    return in_background(anneal, town, _state_of(town, [0], 0), 0, 1.0, 0)
