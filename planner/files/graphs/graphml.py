"""GraphML, with yEd's labels, positions and groups."""

from __future__ import annotations

from xml.etree.ElementTree import Element

from planner.files.graphs.network import Network, coordinate
from planner.files.reading.xml_text import records
from solvers.text import message


def read_graphml(text: str) -> Network:
    network = Network()
    key_names: dict[str | None, str] = {}
    for element in records(text, "graphml", ("key", "node", "edge", "hyperedge", "graph")):
        match element.tag:
            case "key":
                name = element.get("attr.name") or element.get("id", "")
                key_names[element.get("id")] = name.lower()
            case "node":
                _add_node(network, element, _data(element, key_names))
            case "edge":
                network.add_edge(element.get("source"), element.get("target"))
            case "hyperedge":
                network.problems.append(
                    message(
                        "The graph has a hyperedge. Replace it with edges between two nodes each."
                    )
                )
            case "graph":
                data = _data(element, key_names)
                network.name, network.credit = data.get("name", ""), data.get("credit", "")
                network.crs = network.crs or data.get("crs", "")
                network.directed |= element.get("edgedefault") == "directed"
    return network


def _data(element: Element, key_names: dict[str | None, str]) -> dict[str, str]:
    return {
        key_names.get(data.get("key"), data.get("key", "")): data.text
        for data in element.findall("data")
        if data.text and not len(data)
    }


def _add_node(network: Network, node: Element, data: dict[str, str]) -> None:
    # An inner graph has been read and removed by now, and leaves this mark.
    if "yfiles.foldertype" in node.attrib or node.get("held") == "graph":
        network.groups.add(node.get("id", ""))
        return
    drawn = (label.text or label.get("Text", "") for label in node.iter() if label.tag in _LABELS)
    label = data.get("label") or data.get("name") or next(filter(None, map(str.strip, drawn)), "")
    box = node.find("data//Geometry")
    x, y = network.position_in(data) if box is None else _middle(box)
    network.add_node(node.get("id"), label, x, y)


_LABELS = ("NodeLabel", "Label.Text", "Label")


def _middle(box: Element) -> tuple[float | None, float | None]:
    """yEd gives the top left corner, with y pointing down."""
    left, top, width, height = (coordinate(box.get(key)) for key in ("x", "y", "width", "height"))
    if left is None or top is None:
        return None, None
    return left + (width or 0) / 2, -(top + (height or 0) / 2)
