"""Random towns, and sweeps that solve many of them."""

from solvers.experiments.random_towns import random_community
from solvers.experiments.sweeps import SweepProgress, sweep
from solvers.experiments.tallies import tally

__all__ = ["SweepProgress", "random_community", "sweep", "tally"]
