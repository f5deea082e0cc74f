"""Maps to start from. Every fourth home or so is empty; nobody has an approval yet."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Mapping
from itertools import combinations
from math import ceil, cos, dist, pi, sin, sqrt

from planner.layout import SPACING, Point
from planner.plan import Plan
from solvers import Community, Home, Inhabitant
from solvers.community import Ring

_STREETS = ("Mill Lane", "Church Way", "Brook Row", "Orchard Close", "Hill Road", "Well Street")


def blank() -> Plan:
    return Plan(Community(name="New community"))


def street(size: int) -> Plan:
    """Two rows of homes that face each other."""
    points = [(number // 2 * SPACING, number % 2 * 1.15 * SPACING) for number in range(size)]
    return _plan("New street", _numbered(points), reach=1.2 * SPACING)


def grid(size: int) -> Plan:
    width = ceil(sqrt(size))
    points = [(number % width * SPACING, -(number // width) * SPACING) for number in range(size)]
    return _plan("New grid", _numbered(points), reach=1.2 * SPACING)


def ring(size: int) -> Plan:
    radius = SPACING / (2 * sin(pi / max(size, 2)))
    angles = [2 * pi * number / size for number in range(size)]
    points = [(radius * sin(angle), radius * cos(angle)) for angle in angles]
    return _plan("New ring", _numbered(points), reach=1.2 * SPACING)


def village(size: int, seed: int = 0) -> Plan:
    """Houses on both sides of winding streets that leave a green."""
    rng = random.Random(seed)
    streets = {
        name: _plots(2 * pi * (number + rng.uniform(-0.15, 0.15)) / len(_STREETS), rng)
        for number, name in enumerate(_STREETS)
    }
    # Streets that run east or west grow faster, so that the village fits a wide screen.
    growth = [5, 3, 3, 5, 3, 3]
    built: list[tuple[str, Point, float]] = []
    while len(built) < size:
        name = rng.choices(_STREETS, growth)[0]
        point, heading = next(streets[name])
        if all(dist(point, other) > 0.8 * SPACING for _, other, _ in built):
            built.append((name, point, heading))
    built.sort(key=lambda plot: _STREETS.index(plot[0]))
    numbers = dict.fromkeys(_STREETS, 0)
    homes: list[Home] = []
    for name, (x, y), heading in built:
        numbers[name] += 1
        label, outline = f"{numbers[name]} {name}", _house((x, y), heading, rng)
        homes.append(
            Home(str(len(homes) + 1), x=round(x, 1), y=round(y, 1), label=label, outline=(outline,))
        )
    return _plan("New village", homes, reach=1.62 * SPACING, seed=seed)


TEMPLATES: Mapping[str, tuple[Callable[[int], Plan], int]] = {
    "Street": (street, 12),
    "Grid": (grid, 25),
    "Ring": (ring, 12),
    "Village": (village, 80),
}
"""Each template, with its usual number of homes."""


def _plots(heading: float, rng: random.Random) -> Iterator[tuple[Point, float]]:
    x, y = 1.6 * SPACING * cos(heading), 1.6 * SPACING * sin(heading)
    outward, phase = heading, rng.uniform(0, 2 * pi)
    while True:
        for side in (1, -1):
            setback = side * SPACING * rng.uniform(0.58, 0.7)
            yield (x - setback * sin(heading), y + setback * cos(heading)), heading
        phase += 0.45
        heading = outward + 0.3 * sin(phase)
        x, y = x + 1.05 * SPACING * cos(heading), y + 1.05 * SPACING * sin(heading)


def _house(center: Point, heading: float, rng: random.Random) -> Ring:
    along, across = rng.uniform(10, 12.5), rng.uniform(9.5, 11.5)
    return tuple(
        (
            round(center[0] + a * along * cos(heading) - b * across * sin(heading), 1),
            round(center[1] + a * along * sin(heading) + b * across * cos(heading), 1),
        )
        for a, b in ((1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1))
    )


def _numbered(points: list[Point]) -> list[Home]:
    return [Home(str(n), x=round(x, 1), y=round(y, 1)) for n, (x, y) in enumerate(points, 1)]


def _plan(name: str, homes: list[Home], reach: float, seed: int = 0) -> Plan:
    where = {home.id: (home.x or 0, home.y or 0) for home in homes}
    links = [(a, b) for a, b in combinations(where, 2) if dist(where[a], where[b]) <= reach]
    empty = set(random.Random(seed).sample(list(where), ceil(len(homes) / 4)))
    inhabitants = [Inhabitant(f"h{home}", home) for home in where if home not in empty]
    return Plan(Community(tuple(homes), tuple(links), tuple(inhabitants), name=name))
