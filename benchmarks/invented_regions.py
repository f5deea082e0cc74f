"""An invented region as an OpenStreetMap file: towns with streets, places and boundaries."""

from __future__ import annotations

import random
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, product
from math import ceil, cos, isqrt, pi, sin
from pathlib import Path
from statistics import fmean

import osmium
from osmium.osm import mutable

from planner.editing.basics import changed
from planner.files.common.preview import Upload
from planner.files.upload.uploads import read_uploads
from planner.geography.street_map import StreetMap
from planner.geography.streets import Point
from planner.geography.walks import kinds_of, with_walks
from planner.plan import Plan

_METERS_PER_DEGREE = 74_000, 111_200  # east and north, at 48° north
_BLOCK_WIDTH, _BLOCK_HEIGHT, _HOUSES_IN_A_ROW = 120, 70, 5
_BLOCKS_ALONG_A_TOWN = 12
_PLACES = {  # with the number of blocks that one serves
    ("highway", "bus_stop"): 5,
    ("shop", "supermarket"): 70,
    ("amenity", "school"): 60,
    ("amenity", "kindergarten"): 80,
    ("amenity", "doctors"): 100,
}


def degrees(x: float, y: float) -> Point:
    east, north = _METERS_PER_DEGREE
    return round(12 + x / east, 7), round(48 + y / north, 7)


def house_at(x: float, y: float, rng: random.Random) -> list[Point]:
    """Four to eight corners."""
    corners, radius = rng.choice([4, 4, 6, 8]), rng.uniform(4, 8)
    angles = (2 * pi * corner / corners for corner in range(corners))
    return [(x + radius * cos(angle), y + radius * sin(angle)) for angle in angles]


class _Region:
    def __init__(self) -> None:
        self.nodes: list[mutable.Node] = []
        self.ways: list[mutable.Way] = []
        self._node_at: dict[Point, int] = {}
        self._ids = count(1)

    def node(self, point: Point, tags: dict[str, str] | None = None) -> int:
        if point not in self._node_at:
            self._node_at[point] = number = next(self._ids)
            self.nodes.append(mutable.Node(id=number, location=degrees(*point), tags=tags or {}))
        return self._node_at[point]

    def way(self, points: list[Point], tags: dict[str, str]) -> None:
        nodes = [self.node(point) for point in points]
        self.ways.append(mutable.Way(id=next(self._ids), nodes=nodes, tags=tags))


def invented_region(buildings: int) -> Upload:
    """Blocks of ten houses. As in a real extract, there are about 20 nodes for a building."""
    rng, region = random.Random(buildings), _Region()
    side = isqrt(buildings // (2 * _HOUSES_IN_A_ROW) - 1) + 1
    blocks = list(product(range(side), repeat=2))[: buildings // (2 * _HOUSES_IN_A_ROW)]
    for column, row in blocks:
        _add_block(region, column, row, rng)
    width, height = _BLOCKS_ALONG_A_TOWN * _BLOCK_WIDTH, _BLOCKS_ALONG_A_TOWN * _BLOCK_HEIGHT
    for column, row in product(range(ceil(side / _BLOCKS_ALONG_A_TOWN)), repeat=2):
        corners = ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))
        ring: list[Point] = [((column + a) * width, (row + b) * height) for a, b in corners]
        region.way(ring, {"boundary": "administrative", "name": f"Town {column}-{row}"})

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "invented.osm.pbf")
        with osmium.SimpleWriter(path) as writer:
            for node in region.nodes:
                writer.add_node(node)
            for way in region.ways:
                writer.add_way(way)
        return Upload(path.name, path.read_bytes())


def _add_block(region: _Region, column: int, row: int, rng: random.Random) -> None:
    west, south = column * _BLOCK_WIDTH, row * _BLOCK_HEIGHT
    street, east = f"Row {row} Street", west + _BLOCK_WIDTH
    for end, tags in (
        ((east, south), {"highway": "residential", "name": street}),
        ((west, south + _BLOCK_HEIGHT), {"highway": "residential", "name": f"Cross {column} Road"}),
        ((east, south + _BLOCK_HEIGHT), {"highway": "footway"}),
        ((east, south + _BLOCK_HEIGHT), {"natural": "tree_row"}),
        ((east, south + _BLOCK_HEIGHT), {"barrier": "hedge"}),
    ):
        region.way(list(_winding((west, south), end, rng)), tags)
    for index, side in product(range(_HOUSES_IN_A_ROW), (0, 1)):
        ring = house_at(west + 16 + 22 * index, south + 16 + 36 * side + rng.uniform(-3, 3), rng)
        number = 2 * (column * _HOUSES_IN_A_ROW + index) + side + 1
        address = {"addr:street": street, "addr:housenumber": str(number)}
        region.way([*ring, ring[0]], {"building": "house", **address})
    for (key, value), blocks in _PLACES.items():
        if rng.randrange(blocks) == 0 or (column, row) == (0, 0):
            region.node((west + rng.uniform(5, 100), south + 4), {key: value})


def _winding(start: Point, end: Point, rng: random.Random, corners: int = 28) -> Iterator[Point]:
    yield start
    for step in range(1, corners):
        x, y = (a + (b - a) * step / corners for a, b in zip(start, end, strict=True))
        yield x + rng.uniform(-0.4, 0.4), y + rng.uniform(-0.4, 0.4)
    yield end


def with_streets(plan: Plan) -> Plan:
    """With the streets and places of a region as large laid under the homes, and their walks."""
    community = plan.community
    region = read_uploads([invented_region(len(community.homes))]).plan
    east, north = (
        fmean(getattr(home, axis) for home in community.homes)
        - fmean(getattr(home, axis) for home in region.community.homes)
        for axis in "xy"
    )
    streets = StreetMap(
        tuple(
            replace(street, line=tuple((x + east, y + north) for x, y in street.line))
            for street in region.streets.streets
        )
    )
    places = tuple(replace(place, x=place.x + east, y=place.y + north) for place in region.places)
    homes = with_walks(community.homes, streets, places, kinds_of(places))
    return replace(changed(plan, homes=homes), streets=streets, places=places)
