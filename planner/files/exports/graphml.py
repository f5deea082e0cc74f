"""The plan for Gephi, yEd or NetworkX."""

from __future__ import annotations

import io

import networkx as nx

from planner.files.exports.scene import properties_of, spots_of
from planner.files.exports.spreadsheet import xml_safe
from planner.plan import Plan
from solvers import InvalidInput, Result
from solvers.text import message, quoted


def write_graphml(plan: Plan, result: Result | None) -> bytes:
    graph: nx.Graph[str] = nx.Graph(
        name=xml_safe(plan.community.name), credit=xml_safe(plan.credit)
    )
    for spot in spots_of(plan):
        if xml_safe(spot.home.id) != spot.home.id:
            raise InvalidInput(
                message(
                    "The home id {home} has a character that GraphML cannot hold. "
                    "Change the id, or export the workbook.",
                    home=quoted(ascii(spot.home.id)),
                )
            )
        properties = {
            key: xml_safe(value) if isinstance(value, str) else value
            for key, value in properties_of(plan, spot).items()
        }
        graph.add_node(spot.home.id, x=float(spot.x), y=float(spot.y), **properties)
    graph.add_edges_from(plan.community.links)
    file = io.BytesIO()
    nx.write_graphml_xml(graph, file, named_key_ids=True)
    # An XML reader would turn a bare carriage return into a line feed.
    return file.getvalue().replace(b"\r", b"&#13;")
