"""Multicolored clique as housing (Theorems 3.13 and 5.6).

The question is whether `graph` has a clique with one vertex from each of the color `classes`.
The classes may differ in size. Edges inside a class and vertices outside all classes play no part.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations
from math import cos, sin, tau
from typing import TYPE_CHECKING

from solvers.errors import InvalidInput
from solvers.model.community import Housing
from solvers.paper.constructions.builder import CommunityBuilder, spread, square_side
from solvers.paper.constructions.construction import Construction, Item, in_order
from solvers.text import message, quoted

if TYPE_CHECKING:
    import networkx as nx


def from_clique(
    graph: nx.Graph[Item], classes: Iterable[Iterable[Item]]
) -> Construction[tuple[Item, ...]]:
    """An anonymous community with O(k²) residents for k classes (Theorem 3.13).

    v refugees in the block S(i) choose the v-th vertex of class i. With `stride` above every
    class's size, e × `stride` refugees in T(i,j) choose the e-th edge between two classes, and
    M(i,j) sees to that. G(i,j) sees both blocks, and approves of the sums that match an edge with
    its end. Whoever is not needed there takes a spare home. The solution has a vertex per class.
    """
    colors = _read(graph, classes)
    stride = max(map(len, colors), default=0) + 1
    edges = {pair: _edges(graph, colors, *pair) for pair in combinations(range(len(colors)), 2)}
    side = square_side(stride * max(map(len, edges.values()), default=0))
    width = max(len(edges) * (max(side, 3) + 2), len(colors) * (stride + 1), 1)

    builder = CommunityBuilder("A multicolored clique")
    selectors = []
    for i, color in enumerate(colors):
        column = spread(i, len(colors), width) - (len(color) - 1) / 2
        selectors.append(builder.block(f"S{i + 1}", len(color), column, 0, width=stride))
    if len(colors) == 1:
        # With no pair of classes, nobody else would ask for a vertex.
        builder.resident("G1", spread(0, 1, width), 2, next_to=selectors[0], approval="1+")
    for index, ((i, j), ends) in enumerate(edges.items()):
        pair, middle = f"{i + 1},{j + 1}", spread(index, len(edges), width)
        homes = builder.block(f"T{pair}", stride * len(ends), middle - (side - 1) / 2, 5, side)
        numbers = [stride * (edge + 1) for edge in range(len(ends))]
        builder.resident(f"M{pair}", middle, 6 + side, next_to=homes, approval=numbers)
        for end, (own, other) in enumerate([(i, j), (j, i)]):
            builder.resident(
                f"G{own + 1},{other + 1}",
                middle + 2 * end - 1,
                3,
                next_to=selectors[own] + homes,
                approval=[n + edge[end] + 1 for n, edge in zip(numbers, ends, strict=True)],
            )
    refugees = sum(map(len, colors)) + stride * sum(map(len, edges.values()))
    builder.block("spare", refugees, 0, 8 + side, width)
    builder.refugees(refugees)

    def clique(housing: Housing) -> tuple[Item, ...]:
        taken = set(housing.values())
        return tuple(
            color[len(taken.intersection(homes)) - 1]
            for color, homes in zip(colors, selectors, strict=True)
        )

    return Construction(builder.community(), message("Theorem {number}", number="3.13"), clique)


def diversity_from_clique(
    graph: nx.Graph[Item], classes: Iterable[Iterable[Item]]
) -> Construction[tuple[Item, ...]]:
    """A diversity community with k residents, k refugees and k groups for k classes (Theorem 5.6).

    The vertices are empty homes. Each class's resident lets only the refugee of that color into
    the class, and each refugee wants all colors next door in equal shares. The solution has a
    vertex per class.
    """
    colors = _read(graph, classes)
    groups = [f"color {i + 1}" for i in range(len(colors))]
    # The classes sit around a circle, a gap apart, with their residents outside.
    places = sum(len(color) + 1 for color in colors)
    radius = max(1.3 * places / tau, 1.5)

    def on_circle(place: float, distance: float) -> tuple[float, float]:
        return distance * sin(tau * place / places), -distance * cos(tau * place / places)

    builder = CommunityBuilder("A multicolored clique", "diversity")
    homes: list[list[str]] = []
    start = 0
    for i, (color, group) in enumerate(zip(colors, groups, strict=True)):
        homes.append(
            [
                builder.home(f"v{i + 1}.{v + 1}", *on_circle(start + v, radius), str(vertex))
                for v, vertex in enumerate(color)
            ]
        )
        builder.resident(
            group,
            *on_circle(start + (len(color) - 1) / 2, 1.3 * radius + 1),
            next_to=homes[i],
            approval=[{group: 1}],
            group=group,
        )
        builder.refugee(f"r{i + 1}", [dict.fromkeys(groups, Fraction(1, len(groups)))], group)
        start += len(color) + 1
    for i, j in combinations(range(len(colors)), 2):
        for one, other in _edges(graph, colors, i, j):
            builder.link(homes[i][one], homes[j][other])

    def clique(housing: Housing) -> tuple[Item, ...]:
        return tuple(color[homes[i].index(housing[f"r{i + 1}"])] for i, color in enumerate(colors))

    return Construction(builder.community(), message("Theorem {number}", number="5.6"), clique)


def _read(graph: nx.Graph[Item], classes: Iterable[Iterable[Item]]) -> list[list[Item]]:
    colors = [in_order(color) for color in classes]
    class_of: dict[Item, int] = {}
    for number, color in enumerate(colors, 1):
        for vertex in color:
            if vertex not in graph:
                raise InvalidInput(
                    message(
                        "Class {number} has the vertex {vertex}, which is not in the graph. "
                        "Add it there or remove it here.",
                        number=number,
                        vertex=quoted(vertex),
                    )
                )
            if (first := class_of.setdefault(vertex, number)) != number:
                raise InvalidInput(
                    message(
                        "The vertex {vertex} is in classes {first} and {number}. Keep it in one.",
                        vertex=quoted(vertex),
                        first=first,
                        number=number,
                    )
                )
    return colors


def _edges(
    graph: nx.Graph[Item], colors: Sequence[Sequence[Item]], i: int, j: int
) -> list[tuple[int, int]]:
    """The edges between two classes, by the positions of their ends."""
    return [
        (one, other)
        for one, u in enumerate(colors[i])
        for other, v in enumerate(colors[j])
        if graph.has_edge(u, v) or graph.has_edge(v, u)
    ]
