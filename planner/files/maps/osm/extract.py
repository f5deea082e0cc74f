"""Streaming passes over one OpenStreetMap file. Only the nodes' positions stay in memory.

There are several, since Overpass and JOSM do not promise that nodes come before their ways.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import groupby, islice
from typing import Any

import osmium
import shapely
from osmium.filter import IdFilter, KeyFilter, TagFilter
from osmium.osm import NODE, RELATION, WAY

from planner.files import limits
from planner.files.maps.osm.dialects import NEW_OBJECTS
from solvers import InvalidInput
from solvers.text import message, quoted

_TYPES = {"n": "node", "w": "way", "r": "relation"}
# osmium's set of ids takes memory by the largest of them.
_LARGEST_ID = 2 * NEW_OBJECTS


@dataclass(frozen=True)
class Outlined:
    """Something whose outline is made of other ways."""

    id: str
    tags: dict[str, str]
    ways: list[int]


class Extract:
    def __init__(self, content: bytes, file_format: str) -> None:
        self._file = osmium.io.FileBuffer(content, file_format)
        self._positions = osmium.index.create_map("sparse_mem_array")
        self._locator = osmium.NodeLocationsForWays(self._positions)
        self._locator.ignore_errors()
        self._shapes = osmium.geom.WKBFactory()

    def outlined(self, keys: Collection[str]) -> list[Outlined]:
        """The relations with one of the keys, and the boundaries that are a single way.

        Call it first: this is the pass that takes in the nodes' positions.
        """
        boundaries = TagFilter(("boundary", "administrative"))
        boundaries.enable_for(WAY)
        filters = (
            self._locator,
            osmium.filter.EntityFilter(WAY | RELATION),
            boundaries,
            KeyFilter(*keys),
        )
        found = []
        for thing in self._pass(NODE | WAY | RELATION, *filters):
            if thing.is_relation():
                limits.RECORD_PARTS.check(len(thing.members))
                ways = [
                    member.ref
                    for member in thing.members
                    if member.type == "w" and member.role in ("", "outer", "inner")
                ]
                found.append(Outlined(id_of(thing), tags_of(thing), list(dict.fromkeys(ways))))
            elif len(thing.nodes) > 3 and thing.is_closed():
                found.append(Outlined(id_of(thing), tags_of(thing), [thing.id]))
            limits.FEATURES.check(len(found))
        return found

    def lines(self, ways: Collection[int]) -> dict[int, str]:
        """Those of the ways that the file has whole, as WKB."""
        wanted = IdFilter(number for number in ways if 0 <= number < _LARGEST_ID)
        found = self._pass(WAY, wanted, self._locator) if ways else ()
        return {way.id: line for way in found if (line := self.line_of(way))}

    def nodes(self, keys: Collection[str]) -> Iterator[Any]:
        """Those with one of the keys. Each is valid only until the next is asked for."""
        return self._pass(NODE, KeyFilter(*keys))

    def ways(self, keys: Collection[str]) -> Iterator[Any]:
        return self._pass(WAY, KeyFilter(*keys), self._locator)

    def line_of(self, way: Any) -> str | None:
        """As WKB. None where the file lacks one of its nodes."""
        try:
            return self._shapes.create_linestring(way)
        except (osmium.InvalidLocationError, RuntimeError):
            return None

    def _pass(self, entities: Any, *handlers: Any) -> Iterator[Any]:
        try:
            with osmium.io.Reader(self._file, entities) as reader:
                yield from osmium.OsmFileIterator(reader, *handlers)
        except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
            raise damaged(error) from None


def damaged(error: Exception) -> InvalidInput:
    return InvalidInput(
        message(
            "The file is damaged or cut short ({cause}). Download it again.",
            cause=quoted(ascii(str(error))[1:-1], longest=100),
        )
    )


def id_of(thing: Any) -> str:
    number = thing.id if thing.id < NEW_OBJECTS else NEW_OBJECTS - thing.id
    return f"{_TYPES[thing.type_str()]}/{number}"


def tags_of(thing: Any) -> dict[str, str]:
    # Running off the end of the tags raises an error in C++, which would treble the time.
    pairs = islice(thing.tags, len(thing.tags))
    try:
        return {key.lower(): value for key, value in pairs if value}
    except UnicodeDecodeError as error:
        raise damaged(error) from None


def pieces_of(way: Any) -> list[shapely.LineString]:
    """What is left of a way that lacks some nodes. A gap is never bridged."""
    runs = groupby(way.nodes, key=lambda node: node.location.valid())
    lines = [[(node.lon, node.lat) for node in run] for is_known, run in runs if is_known]
    return [shapely.LineString(line) for line in lines if len(line) > 1]
