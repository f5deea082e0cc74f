"""A good fit by annealing, where the linear program is too slow to give any. It proves nothing."""

from __future__ import annotations

from random import Random

import numpy as np

from solvers.engines.annealing.arrays import MISFIT_PER_COST
from solvers.engines.annealing.cooling import Cooling
from solvers.engines.annealing.loop import PER_COST
from solvers.engines.best_fit.fits import Fits
from solvers.engines.shared.fitting import Fitting
from solvers.rules.verdict import judge

_LEAST_WEIGHT, _MOST_WEIGHT = 110, 440
"""Of an unhappy agent, in points of shortfall. A light one lets the search cross more barriers,
but may never lead back to the fewest unhappy."""
_HEAT = 0.15, 0.02
_STEPS_PER_HOME, _GROWTH, _ROUNDS = 2_000, 2, 4


def anneal_fit(fitting: Fitting, random: Random) -> None:
    community, search = fitting.best.community, fitting.search
    cooling = Cooling(community, search, random)
    fits = Fits(community, cooling.neighborhoods.households, cooling.neighborhoods.homes, search)
    shortfall, kept_low = fits.by_aim(fitting.aims)
    third = fits.coarsened(kept_low, 30)
    # The third aim only breaks ties, unless there are no wishes.
    points = shortfall + third / 100 if shortfall.any() else 10 * third
    weight, to_beat = _LEAST_WEIGHT, (fitting.most_cost + 1) * PER_COST
    for number in range(_ROUNDS):
        misfit = np.pad(points * MISFIT_PER_COST / weight, ((0, 1), (0, 0)))
        cooling.town = cooling.town._replace(misfit=misfit.round().astype(np.int32))
        before, steps = fitting.best, _STEPS_PER_HOME * _GROWTH**number
        for housing, _ in cooling.better_than(to_beat, before.housing, steps, _HEAT):
            fitting.offer(judge(community, housing))
        if fitting.best is before:
            weight *= 4
        if weight > _MOST_WEIGHT or fitting.is_settled:
            return
