"""Water and motorways, which the straight step between a door and a way may not cross."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from planner.geography.streets import Line

Spots = NDArray[np.complex128]

_OWN_GROUND = 6.0
"""Meters around a door in which nothing is in the way: a mill stands on its river."""


class Obstacles:
    def __init__(self, lines: Sequence[Line]) -> None:
        # By segment, since the box around a whole river would hold the whole town.
        segments = [pair for line in lines for pair in pairwise(line)]
        self._tree = shapely.STRtree(_segments(np.reshape(segments, (-1, 2, 2)) @ (1, 1j)))

    def are_between(self, doors: Spots, ends: Spots) -> NDArray[np.bool_]:
        spans = ends - doors
        far = np.flatnonzero(np.abs(spans) > _OWN_GROUND + 0.1)
        unit = spans[far] / np.abs(spans[far])
        # A step stops just short of its way, which may itself end at the water or at a motorway.
        steps = np.column_stack(
            [ends[far] - spans[far] + unit * _OWN_GROUND, ends[far] - unit / 20]
        )
        is_crossing = np.zeros(len(spans), dtype=bool)
        is_crossing[far[self._tree.query(_segments(steps), "intersects")[0]]] = True
        return is_crossing


def _segments(ends: Spots) -> NDArray[np.object_]:
    return np.asarray(shapely.linestrings(np.stack([ends.real, ends.imag], axis=-1)))
