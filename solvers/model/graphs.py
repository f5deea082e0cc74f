"""Communities from NetworkX graphs, and back."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

from solvers.model.agents import Inhabitant, Refugee
from solvers.model.approvals import ANYTHING, MODELS, Approvals, Model
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.model.notation import approves

if TYPE_CHECKING:
    import networkx as nx

_HOME_ATTRIBUTES = ("x", "y", "label", "beds", "features", "closed")


def from_networkx(
    graph: nx.Graph[Any],
    *,
    inhabitants: Mapping[Any, object] | None = None,
    refugees: Mapping[str, object] | int = 0,
    model: Model = "anonymous",
    groups: Mapping[Any, str] | None = None,
) -> Community:
    """A community whose homes are the nodes of `graph`, with `str(node)` as their ids.

    `inhabitants` maps each lived-in node to its resident's approval, in the file's notation
    (None approves anything); the resident's id is that of the home. `refugees` maps ids to
    approvals, or is a number of households r1, r2, … `groups` maps nodes and refugee ids to groups.
    The node attributes x, y, label, beds, features and closed carry over. Loops are dropped.
    """
    group_of: Mapping[Hashable, str] = groups or {}
    if isinstance(refugees, int):
        refugees = {f"r{number}": None for number in range(1, refugees + 1)}

    def read(approval: object) -> Approvals:
        return approves(**{model: approval}) if model in MODELS else ANYTHING

    return Community(
        homes=tuple(
            Home(str(node), **{key: data[key] for key in _HOME_ATTRIBUTES if key in data})
            for node, data in graph.nodes(data=True)
        ),
        links=tuple((str(one), str(other)) for one, other in graph.edges() if one != other),
        inhabitants=tuple(
            Inhabitant(str(node), str(node), approves=read(approval), group=group_of.get(node))
            for node, approval in (inhabitants or {}).items()
        ),
        refugees=tuple(
            Refugee(name, approves=read(approval), group=group_of.get(name))
            for name, approval in refugees.items()
        ),
        model=model,
        name=str(graph.name),
    )


def to_networkx(community: Community) -> nx.Graph[str]:
    """The homes, by id, and their links."""
    import networkx as nx

    graph: nx.Graph[str] = nx.Graph()
    graph.add_nodes_from(community.home_by_id)
    graph.add_edges_from(community.links)
    return graph
