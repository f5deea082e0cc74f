"""Invented houses along winding streets that cross."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle, pairwise, product
from math import atan2, ceil, cos, dist, hypot, pi, sin, sqrt

from planner.layout import SPACING, Point
from solvers import Home
from solvers.model.homes import Ring

_NAMES = ("Mill", "Church", "Brook", "Orchard", "Hill", "Well", "Meadow")
_KINDS = ("Lane", "Way", "Row", "Road", "Street")
_BLOCK_WIDTH, _BLOCK_HEIGHT = 6.6 * SPACING, 4.9 * SPACING


@dataclass(frozen=True)
class _Plot:
    street: int
    point: Point
    heading: float


def village_homes(size: int, seed: int) -> list[Home]:
    """The plots nearest to the middle of an oval, so that the village fits a wide screen."""
    rng = random.Random(seed)
    blocks = ceil(sqrt(size) / 7)
    streets = [
        _street(east_west, (offset + 0.5) * gap, (blocks + 1) * _BLOCK_WIDTH, rng)
        for east_west, gap in ((True, _BLOCK_HEIGHT), (False, _BLOCK_WIDTH))
        for offset in range(-blocks, blocks)
    ]
    plots = [plot for number, line in enumerate(streets) for plot in _plots(number, line, rng)]
    built: list[_Plot] = []
    for plot in sorted(plots, key=lambda plot: hypot(plot.point[0] / 1.7, plot.point[1])):
        if len(built) == size:
            break
        if all(dist(plot.point, other.point) > 0.88 * SPACING for other in built):
            built.append(plot)
    built.sort(key=plots.index)

    names = cycle(f"{name} {kind}" for name, kind in zip(_NAMES * 5, cycle(_KINDS)))
    name_of = dict(zip(dict.fromkeys(plot.street for plot in built), names, strict=False))
    numbers: Counter[int] = Counter()
    homes = []
    for index, plot in enumerate(built, 1):
        numbers[plot.street] += 1
        x, y = (round(meters, 1) for meters in plot.point)
        label = f"{numbers[plot.street]} {name_of[plot.street]}"
        homes.append(Home(str(index), x=x, y=y, label=label, outline=(_house(plot, rng),)))
    return homes


def _street(east_west: bool, offset: float, reach: float, rng: random.Random) -> list[Point]:
    phase, steps = rng.uniform(0, 2 * pi), int(reach / SPACING)
    points = [
        (1.03 * SPACING * step, offset + 0.7 * SPACING * sin(0.36 * step + phase))
        for step in range(-steps, steps + 1)
    ]
    return points if east_west else [(y, x) for x, y in points]


def _plots(street: int, line: list[Point], rng: random.Random) -> Iterator[_Plot]:
    for ((x, y), (next_x, next_y)), side in product(pairwise(line), (1, -1)):
        heading, setback = atan2(next_y - y, next_x - x), side * SPACING * rng.uniform(0.6, 0.7)
        yield _Plot(street, (x - setback * sin(heading), y + setback * cos(heading)), heading)


def _house(plot: _Plot, rng: random.Random) -> Ring:
    along, across = rng.uniform(10.5, 12.5), rng.uniform(10.5, 12.5)
    (x, y), east, north = plot.point, cos(plot.heading), sin(plot.heading)
    return tuple(
        (
            round(x + a * along * east - b * across * north, 1),
            round(y + a * along * north + b * across * east, 1),
        )
        for a, b in ((1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1))
    )
