"""Positions for homes that have none."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from math import cos, dist, sin, sqrt
from statistics import median

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from solvers import Community, Home, to_networkx

SPACING = 30.0
"""Meters between neighbors on a drawn map."""

_MOST_FOR_STRESS = 400
_PIVOTS = 24
_GOLDEN_ANGLE = 2.399963
_SHARED_POINT_STEP = 4.0

Point = tuple[float, float]
Points = NDArray[np.float64]


def position_of(home: Home) -> Point:
    return home.x or 0, home.y or 0


def positioned(community: Community) -> Community:
    """The same community with x and y on every home. Given positions stay. Repeatable."""
    places = {h.id: (h.x, h.y) for h in community.homes if h.x is not None and h.y is not None}
    if len(places) == len(community.homes):
        return community
    graph = to_networkx(community)
    given = set(places)
    _grow_from_placed(graph, places)
    rest = graph.subgraph(home for home in graph if home not in places)
    order = {home: number for number, home in enumerate(graph)}
    parts = [sorted(part, key=order.__getitem__) for part in nx.connected_components(rest)]
    parts.sort(key=lambda part: (-len(part), order[part[0]]))
    corner = (
        min((x for x, _ in places.values()), default=0.0),
        min((y for _, y in places.values()), default=2 * SPACING) - 2 * SPACING,
    )
    places |= _in_rows([(part, _draw(graph, part)) for part in parts], corner)
    return replace(
        community,
        homes=tuple(
            home
            if home.id in given
            else replace(home, x=round(places[home.id][0], 1), y=round(places[home.id][1], 1))
            for home in community.homes
        ),
    )


def fanned_out(points: Iterable[Point]) -> list[Point]:
    """Where to draw them. Those that share a point, as flats do, fan out around it."""
    seen: Counter[Point] = Counter()
    drawn = []
    for point in points:
        drawn.append(spiral(point, seen[point], _SHARED_POINT_STEP) if point in seen else point)
        seen[point] += 1
    return drawn


def spiral(center: Point, number: int, step: float) -> Point:
    """The `number`th point of a sunflower pattern, whose points lie about `step` apart."""
    radius, angle = 0.6 * step * sqrt(number), number * _GOLDEN_ANGLE
    return center[0] + radius * cos(angle), center[1] + radius * sin(angle)


def _grow_from_placed(graph: nx.Graph[str], places: dict[str, Point]) -> None:
    """Put each home that is connected to a placed one beside a neighbor."""
    lengths = [dist(places[a], places[b]) for a, b in graph.edges if a in places and b in places]
    step = median(lengths or [0]) or SPACING
    frontier = list(places)
    for turn, home in enumerate(frontier):
        unplaced = [other for other in graph[home] if other not in places]
        for number, other in enumerate(unplaced):
            places[other] = spiral(places[home], number + 2 + turn % 3, step)
            frontier.append(other)


def _draw(graph: nx.Graph[str], part: list[str]) -> Points:
    """One connected part, so that distances on the map follow distances in the graph."""
    if len(part) <= 2:
        return np.array([(SPACING * number, 0.0) for number in range(len(part))])
    position = {home: number for number, home in enumerate(part)}
    numbered: nx.Graph[int] = nx.empty_graph(len(part))
    numbered.add_edges_from((position[one], position[other]) for one, other in graph.edges(part))
    points = _pivot_scaling(numbered)
    # Homes with the same neighbors would coincide.
    points += np.random.default_rng(0).normal(0, 0.1, points.shape)
    return SPACING * (_relaxed(numbered, points) if len(part) <= _MOST_FOR_STRESS else points)


def _pivot_scaling(graph: nx.Graph[int]) -> Points:
    """Multidimensional scaling from a few far-apart homes (Brandes and Pich), in units of one hop.

    NetworkX's spectral layout takes half a minute on a long street, and folds a long town flat.
    """
    rows: list[list[int]] = []
    nearest_pivot = np.full(len(graph), np.inf)
    for _ in range(min(_PIVOTS, len(graph))):
        lengths = nx.single_source_shortest_path_length(graph, int(nearest_pivot.argmax()))
        rows.append([lengths[home] for home in graph])
        nearest_pivot = np.minimum(nearest_pivot, rows[-1])
    hops = np.array(rows, dtype=float)
    squares = hops**2
    centered = squares - squares.mean(0) - squares.mean(1, keepdims=True) + squares.mean()
    _, weights, axes = np.linalg.svd(centered, full_matrices=False)
    points: Points = axes[:2].T * np.sqrt(weights[:2])
    extent = max(hops.max(), sqrt(len(graph)))
    return points * float(extent / np.ptp(points, axis=0).max())


def _relaxed(graph: nx.Graph[int], start: Points) -> Points:
    """Evens out the links, and keeps the unit of one hop."""
    places = nx.kamada_kawai_layout(graph, pos=dict(enumerate(start)), weight=None)
    points = np.array([places[home] for home in graph])
    return points / median(dist(points[one], points[other]) for one, other in graph.edges)


def _in_rows(drawings: list[tuple[list[str], Points]], corner: Point) -> dict[str, Point]:
    """Set the parts in rows, starting at the top left `corner`."""
    sizes = [np.ptp(points, axis=0) + 1.3 * SPACING for _, points in drawings]
    row_width = sqrt(1.6 * sum(width * height for width, height in sizes))
    places: dict[str, Point] = {}
    left = top = row_height = 0.0
    for (part, points), (width, height) in zip(drawings, sizes, strict=True):
        if left and left + width > row_width:
            left, top, row_height = 0.0, top - row_height, 0.0
        shift = (corner[0] + left - points[:, 0].min(), corner[1] + top - points[:, 1].max())
        places.update(zip(part, map(tuple, (points + shift).tolist()), strict=True))
        left, row_height = left + width, max(row_height, height)
    return places
