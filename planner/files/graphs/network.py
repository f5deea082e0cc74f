"""What every graph reader gives, and how it becomes a community."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import dist, log10
from statistics import median

import numpy as np
import shapely
from pyproj import CRS

from planner.files.common import limits
from planner.files.common.preview import Notes, stand_in_residents
from planner.files.geometry.ground import crs_by_definition, crs_by_name
from planner.files.geometry.site import locate
from planner.plan import Plan
from solvers import Community, Home, InvalidInput
from solvers.model.homes import Link
from solvers.text import listed, message, plural, quoted

_USUAL_LINK_LENGTH = 30
_SHORTEST_DRAWABLE = 2
_IN_DEGREES = (("lon", "lat"), ("lng", "lat"), ("long", "lat"), ("longitude", "latitude"))


@dataclass
class Network:
    homes: dict[str, Home] = field(default_factory=dict)
    edges: list[Link] = field(default_factory=list)
    groups: set[str] = field(default_factory=set)
    """Nodes that only hold other nodes."""
    directed: bool = False
    name: str = ""
    credit: str = ""
    crs: str = ""
    """The coordinate system of x and y, where the graph names one."""
    problems: list[str] = field(default_factory=list)

    def add_node(
        self, node: str | None, label: str | None = "", x: object = None, y: object = None
    ) -> None:
        if not node:
            self.problems.append(
                message("Node number {number} has no id. Give it one.", number=len(self.homes) + 1)
            )
        elif node in self.homes:
            self.problems.append(
                message(
                    "The node id {node} is used twice. Give each its own id.", node=quoted(node)
                )
            )
        else:
            east, north = coordinate(x), coordinate(y)
            if east is None or north is None:
                east = north = None
            label = "" if label == node else label or ""
            self.homes[node] = Home(node, label=label, x=east, y=north)
        limits.HOMES.check(len(self.homes) + len(self.problems))

    def position_in(self, fields: Mapping[str, object]) -> tuple[object, object]:
        """A node's x and y, or else its longitude and latitude."""
        if "x" not in fields:
            for east, north in _IN_DEGREES:
                if east in fields and north in fields:
                    self.crs = "EPSG:4326"
                    return fields[east], fields[north]
        return fields.get("x"), fields.get("y")

    def add_edge(self, source: str | None, target: str | None) -> None:
        self.edges.append((source or "", target or ""))
        limits.LINKS.check(len(self.edges) / 2)  # a directed file lists each link twice


def coordinate(value: object, sign: int = 1) -> float | None:
    try:
        number = float(str(value))
    except ValueError:
        return None
    return sign * number + 0.0 if abs(number) <= 1e12 else None


def plan_from_network(network: Network, name: str, crs: str | None, notes: Notes) -> Plan:
    edges = [edge for edge in network.edges if network.groups.isdisjoint(edge)]
    if network.groups:
        lost = len(network.edges) - len(edges)
        nodes = plural("{count} group node", "{count} group nodes", len(network.groups))
        notes.dropped.append(
            plural(
                "{nodes}, as a group is no home, and {count} edge to a group.",
                "{nodes}, as a group is no home, and {count} edges to a group.",
                lost,
                nodes=nodes,
            )
            if lost
            else message("{nodes}, as a group is no home.", nodes=nodes)
        )
    problems = list(network.problems)
    ends = dict.fromkeys(end for edge in edges for end in edge)
    if "" in ends:
        problems.append(message("An edge lacks its source or its target. Complete or remove it."))
    if unknown := [quoted(end) for end in ends if end and end not in network.homes]:
        problems.append(
            message(
                "Edges lead to {unknown}, but the graph has no such node. "
                "Add the node, or remove its edges.",
                unknown=listed(unknown),
            )
        )
    if not network.homes:
        problems.append(
            message("The graph has no nodes. Export it again with its nodes and edges.")
        )
    if problems:
        raise InvalidInput(*problems)
    if network.directed:
        notes.understood.append(
            message("The edges' directions were ignored: neighbors are mutual.")
        )
    links = distinct_links(edges, notes)
    homes: Sequence[Home] = list(network.homes.values())
    origin = None
    placed = [home for home in homes if home.x is not None]
    if (crs or network.crs) and placed:
        points = np.asarray(shapely.points(np.array([(home.x, home.y) for home in placed])))
        site = locate(placed, points, _system(crs or network.crs), notes)
        homes, origin = [*site.homes, *(home for home in homes if home.x is None)], site.origin
        kept = {home.id for home in homes}
        links = [link for link in links if kept.issuperset(link)]
    else:
        homes = at_street_scale(homes, links, notes)
    residents = stand_in_residents(homes, notes)
    community = Community(tuple(homes), tuple(links), residents, name=network.name or name)
    return Plan(community, credit=network.credit, origin=origin)


def _system(name: str) -> CRS | None:
    """OSMnx may write a PROJ string, which is never run. The numbers then speak for themselves."""
    if name.lstrip().startswith(("+proj", "proj=")):
        return None
    return crs_by_definition(name) if name.rstrip().endswith("]") else crs_by_name(name)


def distinct_links(edges: Iterable[Link], notes: Notes) -> list[Link]:
    links: dict[Link, None] = {}
    loops = total = 0
    for one, other in edges:
        total += 1
        if one == other:
            loops += 1
        else:
            links[(one, other) if one < other else (other, one)] = None
    limits.LINKS.check(len(links))
    if loops:
        notes.dropped.append(
            plural(
                "{count} link from a home to itself.", "{count} links from a home to itself.", loops
            )
        )
    if repeats := total - loops - len(links):
        notes.dropped.append(
            plural(
                "{count} repeated or reversed link: each pair of homes is linked once.",
                "{count} repeated or reversed links: each pair of homes is linked once.",
                repeats,
            )
        )
    return list(links)


def at_street_scale(homes: Sequence[Home], links: Sequence[Link], notes: Notes) -> Sequence[Home]:
    """A layout in the unit square would put every home on one spot of a map in meters."""
    spots = {h.id: (h.x, h.y) for h in homes if h.x is not None and h.y is not None}
    if len(spots) > 1 and len(set(spots.values())) == 1:
        return [replace(home, x=None, y=None) for home in homes]
    if len(spots) < len(homes) or not links:
        return homes
    usual = median(dist(spots[one], spots[other]) for one, other in links)
    if not 1e-9 < usual < _SHORTEST_DRAWABLE:
        return homes
    scale = 10 ** round(log10(_USUAL_LINK_LENGTH / usual))
    if max(abs(number) for spot in spots.values() for number in spot) * scale > 1e12:
        return homes
    notes.understood.append(
        plural(
            "The drawing was enlarged {count} time, to the scale of a street.",
            "The drawing was enlarged {count} times, to the scale of a street.",
            scale,
        )
    )
    return [replace(h, x=spots[h.id][0] * scale, y=spots[h.id][1] * scale) for h in homes]
