"""Cost curves, indexed by the number housed, and their cheapest combinations."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from solvers.engines.elimination.factor_graph import CostTable
from solvers.search import Search

UNREACHED = np.iinfo(np.int32).max


def combine(one: CostTable, other: CostTable, most: int, search: Search) -> CostTable:
    """Min-plus convolution along the last axis, up to `most` housed. Other axes broadcast."""
    short, long = (one, other) if one.shape[-1] <= other.shape[-1] else (other, one)
    length = min(short.shape[-1] + long.shape[-1] - 1, most + 1)
    first = short[..., :1] + long
    best = np.full((*first.shape[:-1], length), UNREACHED, dtype=np.int32)
    best[..., : long.shape[-1]] = first
    for shift in range(1, short.shape[-1]):
        search.check()
        window = best[..., shift : shift + long.shape[-1]]
        np.minimum(
            window, short[..., shift : shift + 1] + long[..., : window.shape[-1]], out=window
        )
    return best


class Total:
    """The cheapest way to share each number of households among independent curves."""

    def __init__(self, curves: Sequence[CostTable], most: int, search: Search) -> None:
        self._curves = curves
        self._running = [curves[0] if curves else np.zeros(1, dtype=np.int32)]
        for curve in curves[1:]:
            self._running.append(combine(self._running[-1], curve, most, search))
        self.curve = self._running[-1]

    def shares(self, housed: int) -> list[int]:
        """How many each curve takes, in the order given."""
        shares = []
        for position in range(len(self._curves) - 1, 0, -1):
            curve, rest = self._curves[position], self._running[position - 1]
            low, high = max(housed - len(rest) + 1, 0), min(housed, len(curve) - 1)
            costs = curve[low : high + 1] + rest[housed - high : housed - low + 1][::-1]
            shares.append(low + int(costs.argmin()))
            housed -= shares[-1]
        return [housed, *reversed(shares)] if self._curves else []
