"""Node-link JSON, as NetworkX, D3, Graphology, vis and Cytoscape write it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from planner.files.graphs.network import Network, coordinate
from planner.files.reading.json_text import as_record
from solvers import InvalidInput
from solvers.text import message


def is_node_link(document: Mapping[str, Any]) -> bool:
    return "nodes" in document or "nodes" in as_record(document.get("elements"))


def read_node_link(document: Mapping[str, Any]) -> Network:
    parts = document if "nodes" in document else document["elements"]
    nodes, edges = parts["nodes"], parts.get("links") or parts.get("edges") or []
    if not isinstance(nodes, list) or not isinstance(edges, list):
        raise InvalidInput(
            message("The graph's “nodes” and “links” must be lists. Export it again.")
        )
    network = Network(directed=document.get("directed") is True)
    about = _about(document)
    network.name, network.crs = _name(about.get("name")), _crs(about.get("crs"))
    ids = [_add_node(network, node, index) for index, node in enumerate(nodes)]
    # Where nodes have names or nothing for ids, D3 gives an edge's ends as positions in the list.
    by_position = not any(name.isdigit() for name in ids) or all(
        isinstance(node, dict) and _first(_fields(node), "id", "key") is None for node in nodes
    )

    def end(value: object) -> str:
        if by_position and type(value) is int and 0 <= value < len(ids):
            return ids[value]
        return _name(value.get("id") if isinstance(value, dict) else value)

    for edge in edges:
        if isinstance(edge, list):
            edge = dict(zip(("source", "target"), edge, strict=False))
        fields = _fields(edge)
        network.add_edge(end(_first(fields, "source", "from")), end(_first(fields, "target", "to")))
    adjacency = document.get("adjacency")
    for source, targets in zip(ids, adjacency if isinstance(adjacency, list) else (), strict=False):
        for target in targets if isinstance(targets, list) else [None]:
            network.add_edge(source, end(target))
    if parts is document and not {"links", "edges", "adjacency"} & document.keys():
        network.problems.append(message("The graph has no list of “links” or “edges”. Add one."))
    return network


def _about(document: Mapping[str, Any]) -> dict[str, Any]:
    """What is said of the whole graph. NetworkX writes it as a record or as a list of pairs."""
    about = {"crs": document.get("crs")}
    for part in map(document.get, ("attributes", "data", "graph")):
        pairs = part if isinstance(part, list) else as_record(part).items()
        about |= {str(p[0]): p[1] for p in pairs if isinstance(p, list | tuple) and len(p) == 2}
    return about


def _crs(stated: object) -> str:
    """A name or a number, which GeoJSON, PROJJSON and older OSMnx each wrap in their own way."""
    if not isinstance(stated, dict):
        return _name(stated)
    fields = {**stated, **as_record(stated.get("properties")), **as_record(stated.get("id"))}
    return _name(_first(fields, "code", "init", "wkid", "name")) or "+proj"


def _add_node(network: Network, node: object, index: int) -> str:
    fields = _fields(node) if isinstance(node, dict) else {"id": node}
    name = _name(_first(fields, "id", "key", "name")) or str(index)
    x, y = network.position_in(fields)
    # Beside coordinates on the earth, a position is that of a drawing.
    position = None if network.crs and x is not None else _first(fields, "pos", "position")
    if isinstance(position, list) and len(position) > 1:
        x, y = position[:2]
    elif isinstance(position, dict):  # in Cytoscape's drawings, y points down
        x, y = position.get("x"), coordinate(position.get("y"), sign=1 if network.crs else -1)
    network.add_node(name, _name(_first(fields, "label", "name")), x, y)
    return name


def _fields(item: object) -> Mapping[str, Any]:
    record = as_record(item)
    return {**as_record(record.get("attributes")), **as_record(record.get("data")), **record}


def _first(fields: Mapping[str, Any], *keys: str) -> Any:
    return next((fields[key] for key in keys if fields.get(key) is not None), None)


def _name(value: object) -> str:
    if isinstance(value, list):
        return f"({', '.join(map(_name, value))})"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None or isinstance(value, dict) else str(value)
