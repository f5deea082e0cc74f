"""Maps to start from. Every fourth home or so is empty; nobody has an approval yet."""

from __future__ import annotations

import random
from collections.abc import Callable, Mapping
from itertools import combinations
from math import ceil, cos, dist, pi, sin, sqrt

from planner.editing.village import village_homes
from planner.layout import SPACING, Point, position_of
from planner.plan import Plan
from solvers import Community, Home, Inhabitant
from solvers.text import in_context, message


def blank() -> Plan:
    return Plan(Community(name=message("New community")))


def street(size: int) -> Plan:
    """Two rows of homes that face each other."""
    points = [(number // 2 * SPACING, number % 2 * 1.15 * SPACING) for number in range(size)]
    return _plan(message("New street"), _numbered(points), reach=1.2 * SPACING)


def grid(size: int) -> Plan:
    width = ceil(sqrt(size))
    points = [(number % width * SPACING, -(number // width) * SPACING) for number in range(size)]
    return _plan(message("New grid"), _numbered(points), reach=1.2 * SPACING)


def ring(size: int) -> Plan:
    radius = SPACING / (2 * sin(pi / max(size, 2)))
    angles = [2 * pi * number / size for number in range(size)]
    points = [(radius * sin(angle), radius * cos(angle)) for angle in angles]
    return _plan(message("New ring"), _numbered(points), reach=1.2 * SPACING)


def village(size: int, seed: int = 0) -> Plan:
    return _plan(message("New village"), village_homes(size, seed), reach=1.5 * SPACING, seed=seed)


TEMPLATES: Mapping[str, tuple[Callable[[int], Plan], int]] = {
    in_context("layout of a new community", "Street"): (street, 12),
    in_context("layout of a new community", "Grid"): (grid, 25),
    in_context("layout of a new community", "Ring"): (ring, 12),
    in_context("layout of a new community", "Village"): (village, 80),
}
"""Each template, with its usual number of homes."""


def _numbered(points: list[Point]) -> list[Home]:
    return [Home(str(n), x=round(x, 1), y=round(y, 1)) for n, (x, y) in enumerate(points, 1)]


def _plan(name: str, homes: list[Home], reach: float, seed: int = 0) -> Plan:
    where = {home.id: position_of(home) for home in homes}
    links = [(a, b) for a, b in combinations(where, 2) if dist(where[a], where[b]) <= reach]
    empty = set(random.Random(seed).sample(list(where), ceil(len(homes) / 4)))
    inhabitants = [
        Inhabitant(f"Resident {home.id}", home.id, label=home.label)
        for home in homes
        if home.id not in empty
    ]
    return Plan(Community(tuple(homes), tuple(links), tuple(inhabitants), name=name))
