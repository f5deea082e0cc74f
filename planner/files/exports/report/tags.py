"""Room for the numbers on a printed map, each with a line to its home."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import ceil, dist, sqrt
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from planner.files.exports.drawing.frame import Box, Room, around
from planner.geography.streets import Point

_HEIGHT, _DIGIT, _PADDING = 50, 24, 22
_AIR = 6
_ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False) - np.pi / 4
_REACHES = np.split(10 * 1.25 ** np.arange(24), [4, 10, 16])
"""From a mark to its tag, in bands, since the nearest band mostly has room."""

# What a position costs, as the pixels of line that would be as bad.
_UNREADABLE, _MISLEADING, _UNTIDY = 1e6, 2000, 60

Numbers = NDArray[np.float64]


class Tag(NamedTuple):
    """The numbers of one house or frame, side by side, with one line to it."""

    line: tuple[Point, Point]
    cells: Sequence[tuple[str, Box]]


def place_tags(
    texts: Mapping[Point, Sequence[str]], radius: float, room: Room, frames: Sequence[Box]
) -> list[Tag]:
    """A tag for each point, whose mark has this `radius`. They keep off the `frames`."""

    def crowding(point: Point) -> float:
        return sum(1 / (radius + dist(point, other)) for other in texts)

    layout = _Layout(list(texts), radius, room, frames)
    # Those amid a crowd have the fewest ways out, so they choose first.
    return [layout.add(point, texts[point]) for point in sorted(texts, key=crowding, reverse=True)]


class _Layout:
    def __init__(
        self, points: Sequence[Point], radius: float, room: Room, frames: Sequence[Box]
    ) -> None:
        self._radius, self._room = radius, room
        self._marks = [shapely.Point(point).buffer(1.35 * radius, quad_segs=2) for point in points]
        self._frames = [shapely.box(*frame) for frame in frames]
        self._others = [shapely.box(*box) for box in room.taken]
        self._blocks: list[shapely.Geometry] = []
        self._lines: list[shapely.Geometry] = []

    def add(self, point: Point, words: Sequence[str]) -> Tag:
        columns = min(len(words), max(3, ceil(1.5 * sqrt(len(words)))))
        width = max(_HEIGHT, _DIGIT * max(map(len, words)) + _PADDING)
        size = np.array([columns * width, ceil(len(words) / columns) * _HEIGHT], dtype=float)
        middle = self._cheapest_middle(point, size)
        block = around(middle, *(size + 2 * _AIR))
        self._room.taken.append(block)
        self._blocks.append(shapely.box(*block))
        line = shapely.LineString([point, middle])
        self._lines.append(line)

        left, top, _, _ = around(middle, *size.tolist())
        cells = []
        for index, word in enumerate(words):
            row, column = divmod(index, columns)
            at = left + (column + 0.5) * width, top + (row + 0.5) * _HEIGHT
            cells.append((word, around(at, width, _HEIGHT)))
        start = line.interpolate(0.6 * self._radius)  # clear of the mark's tick or cross
        return Tag(((start.x, start.y), middle), cells)

    def _cheapest_middle(self, point: Point, size: Numbers) -> Point:
        least, best = np.inf, point
        for band in _REACHES:
            if least <= band[0]:
                break
            reaches = np.repeat(band, len(_ANGLES))
            ways = np.tile(np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]), (len(band), 1))
            ends = point + ways * (1.35 * self._radius + _AIR + reaches[:, None])
            middles = ends + ways / (np.abs(ways) / (size / 2)).max(axis=1, keepdims=True)
            costs = reaches + self._penalties(point, ends, middles, size / 2 + _AIR)
            if costs.min() < least:
                least, best = costs.min(), tuple(middles[costs.argmin()].tolist())
        return best

    def _penalties(self, point: Point, ends: Numbers, middles: Numbers, half: Numbers) -> Numbers:
        low, high, edges = middles - half, middles + half, self._room.edges
        is_outside = ((low < edges[:2]) | (high > edges[2:])).any(axis=1)
        boxes = np.asarray(shapely.box(*low.T, *high.T))
        lines = np.asarray(shapely.linestrings(np.stack(np.broadcast_arrays(point, ends), axis=1)))
        in_sight = [*self._marks, *self._frames, *self._lines]
        penalties: Numbers = (
            _UNREADABLE * (_hits(boxes, self._blocks) + is_outside)
            + _MISLEADING * (_hits(boxes, in_sight) + _hits(lines, self._blocks))
            + _UNTIDY * (_hits(boxes, self._others) + 4 * _hits(lines, self._lines))
            + _UNTIDY * (_hits(lines, self._marks) - 1)  # each line starts in its own mark
        )
        return penalties


def _hits(shapes: NDArray[np.object_], obstacles: Sequence[shapely.Geometry]) -> Numbers:
    """How many of the obstacles each shape touches."""
    _, touched = shapely.STRtree(shapes).query(np.array(obstacles, dtype=object), "intersects")
    return np.bincount(touched, minlength=len(shapes)).astype(float)
