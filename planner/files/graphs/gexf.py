"""GEXF 1.1 to 1.3, as Gephi saves it."""

from __future__ import annotations

from planner.files.graphs.network import Network
from planner.files.reading.xml_text import records


def read_gexf(text: str) -> Network:
    network, has_inner_nodes = Network(), False
    for element in records(text, "gexf", ("node", "nodes", "edge", "graph")):
        match element.tag:
            case "nodes":
                has_inner_nodes = element.get("held") == "node"
            case "node" if element.get("held") == "nodes" and has_inner_nodes:
                network.groups.add(element.get("id", ""))
            case "node":
                position = next(element.iter("position"), element)
                network.add_node(
                    element.get("id"), element.get("label"), position.get("x"), position.get("y")
                )
                if parent := element.get("pid"):
                    network.groups.add(parent)
            case "edge":
                network.add_edge(element.get("source"), element.get("target"))
                network.directed |= element.get("type") == "directed"
            case "graph":
                network.directed |= element.get("defaultedgetype") == "directed"
    network.groups = {group for group in network.groups if group}
    for group in network.groups:
        network.homes.pop(group, None)
    return network
