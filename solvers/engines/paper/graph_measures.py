"""Vertex covers and treewidth, quick enough for a whole town."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from heapq import heapify, heappop, heappush
from typing import TypeVar

from solvers.model.homes import Link

_Left = TypeVar("_Left", bound=Hashable)
_Right = TypeVar("_Right", bound=Hashable)

EXACT_UP_TO = 3
"""Minimum-degree elimination is optimal up to treewidth 2, so a bound of 3 is exact as well."""

# Set operations after which the bound is no longer worth improving.
_FILL_BUDGET = 10_000_000


def bipartite_cover(edges: Iterable[tuple[_Left, _Right]]) -> tuple[set[_Left], set[_Right]]:
    """A smallest vertex cover, and of those the one with the fewest vertices on the right.

    By Kőnig's theorem it is a minimum cut, so it costs one maximum flow.
    """
    from ortools.graph.python.max_flow import SimpleMaxFlow

    source, sink = 0, 1
    left: dict[_Left, int] = {}
    right: dict[_Right, int] = {}
    flow = SimpleMaxFlow()
    flow.add_arc_with_capacity(source, sink, 0)
    for one, other in edges:
        tail = left.setdefault(one, 2 + len(left) + len(right))
        head = right.setdefault(other, 2 + len(left) + len(right))
        flow.add_arc_with_capacity(tail, head, 2)
    for node in left.values():
        flow.add_arc_with_capacity(source, node, 1)
    for node in right.values():
        flow.add_arc_with_capacity(node, sink, 1)
    flow.solve(source, sink)
    reached = set(flow.get_source_side_min_cut())
    return (
        {vertex for vertex, node in left.items() if node not in reached},
        {vertex for vertex, node in right.items() if node in reached},
    )


def cover_bounds(links: Iterable[Link]) -> tuple[int, int]:
    """A lower and an upper bound on the vertex cover number. They meet on bipartite graphs."""
    import networkx as nx

    graph: nx.Graph[str] = nx.Graph(list(links))
    if nx.is_bipartite(graph):
        side = nx.bipartite.color(graph)
        size = sum(map(len, bipartite_cover(e if side[e[0]] else e[::-1] for e in graph.edges)))
        return size, size
    # Every cover, taken twice, covers the bipartite double of the graph.
    doubled = sum(map(len, bipartite_cover(graph.to_directed(as_view=True).edges)))
    independent: set[str] = set()
    for home in sorted(graph, key=lambda home: len(graph[home])):
        if independent.isdisjoint(graph[home]):
            independent.add(home)
    return (doubled + 1) // 2, len(graph) - len(independent)


def treewidth_bound(links: Iterable[Link]) -> int:
    """An upper bound on the treewidth by minimum-degree elimination.

    NetworkX's version also builds the decomposition, which takes quadratic time.
    """
    around: dict[str, set[str]] = defaultdict(set)
    for one, other in links:
        around[one].add(other)
        around[other].add(one)
    width = fill = 0
    for home in _by_least_degree(around):
        if fill > _FILL_BUDGET or len(around) <= width + 1:
            break
        neighbors = around.pop(home)
        width, fill = max(width, len(neighbors)), fill + len(neighbors) ** 2
        for near in neighbors:
            around[near] |= neighbors
            around[near] -= {near, home}
    # Whatever is left goes into one bag.
    return max(width, len(around) - 1)


def _by_least_degree(around: dict[str, set[str]]) -> Iterator[str]:
    """The caller removes each vertex from `around` before it asks for the next."""
    queue = [(len(neighbors), home) for home, neighbors in around.items()]
    heapify(queue)
    while queue:
        degree, home = heappop(queue)
        if home in around and degree == len(neighbors := around[home]):
            yield home
            for near in neighbors:
                heappush(queue, (len(around[near]), near))
