"""Dominating set and set cover as housing (Theorems 3.8 and 5.4)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING

from solvers.model.community import Housing
from solvers.paper.constructions.builder import CommunityBuilder, spread
from solvers.paper.constructions.construction import Construction, Item, in_order, require_count
from solvers.text import message

if TYPE_CHECKING:
    import networkx as nx


def from_dominating_set(graph: nx.Graph[Item], k: int) -> Construction[frozenset[Item]]:
    """An anonymous community of linear size, with at most `k` refugees (Theorem 3.8).

    Each vertex has an empty home, and a resident who wants a refugee in that home or in that of
    an adjacent vertex. The solution is a dominating set of at most `k` vertices. Edges have no
    direction.
    """
    require_count(message("The size k"), k)
    graph = graph.to_undirected(as_view=True)
    builder = CommunityBuilder("A dominating set")
    home_of = {v: builder.home(f"v{i + 1}", 1.5 * i, 0, str(v)) for i, v in enumerate(graph)}
    for index, vertex in enumerate(graph):
        builder.resident(
            f"h{index + 1}",
            1.5 * index,
            2 + len(graph) // 6,
            next_to=(home_of[near] for near in (vertex, *graph[vertex])),
            approval="1+",
            label=f"N[{vertex}]",
        )
    # Exactly this many are housed, and a dominating set stays one when vertices are added.
    builder.refugees(min(k, len(graph)))

    def dominating_set(housing: Housing) -> frozenset[Item]:
        taken = set(housing.values())
        return frozenset(vertex for vertex, home in home_of.items() if home in taken)

    return Construction(
        builder.community(), message("Theorem {number}", number="3.8"), dominating_set
    )


def diversity_from_set_cover(
    universe: Iterable[Item], sets: Iterable[Iterable[Item]], k: int
) -> Construction[tuple[int, ...]]:
    """A diversity community of linear size, with two groups and one option each (Theorem 5.4).

    Each set is an empty home next to the residents that stand for its elements. The solution
    gives the positions in `sets` of at most `k` sets that cover `universe`.
    """
    require_count(message("The size k"), k)
    elements, family = in_order(universe), [set(members) for members in sets]
    builder = CommunityBuilder("A set cover", "diversity")
    width = 1.5 * max(len(elements), len(family))
    homes = [
        builder.home(f"S{i + 1}", spread(i, len(family), width), 0) for i in range(len(family))
    ]
    homes_with: dict[Item, list[str]] = defaultdict(list)
    for home, members in zip(homes, family, strict=True):
        for element in members:
            homes_with[element].append(home)
    for index, element in enumerate(elements):
        builder.resident(
            f"u{index + 1}",
            spread(index, len(elements), width),
            2 + width // 9,
            next_to=homes_with[element],
            approval=[{"elements": 0, "sets": 1}],
            label=str(element),
            group="elements",
        )
    # A refugee wants an element next door, so a set that covers nothing can take none.
    useful = {home for element in elements for home in homes_with[element]}
    builder.refugees(min(k, len(useful)), [{"elements": 1, "sets": 0}], "sets")

    def cover(housing: Housing) -> tuple[int, ...]:
        taken = set(housing.values())
        return tuple(position for position, home in enumerate(homes) if home in taken)

    return Construction(builder.community(), message("Theorem {number}", number="5.4"), cover)
