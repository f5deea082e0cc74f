"""Streaming passes over one OpenStreetMap file. Only the nodes' positions stay in memory.

There are several, since Overpass and JOSM do not promise that nodes come before their ways.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby, islice
from typing import Any

import osmium
import shapely
from osmium.filter import IdFilter, KeyFilter, TagFilter
from osmium.osm import NODE, RELATION, WAY

from planner.files.common import limits
from planner.files.maps.osm.dialects import NEW_OBJECTS
from planner.files.maps.osm_keys import HOUSE_ROLES, STREET_RELATIONS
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
        return {way.id: line for way in self._numbered(ways) if (line := self.line_of(way))}

    def streets_of_houses(self) -> dict[str, str]:
        """The street's name for each house that a relation ties to one, by the house's id."""
        relations = []
        for thing in self._pass(RELATION, TagFilter(*(("type", t) for t in STREET_RELATIONS))):
            limits.RECORD_PARTS.check(len(thing.members))
            houses = [_id(m.type, m.ref) for m in thing.members if m.role in HOUSE_ROLES]
            ways = [m.ref for m in thing.members if m.type == "w" and m.role == "street"]
            tags = tags_of(thing)
            relations.append((tags.get("addr:street") or tags.get("name"), ways, houses))
            limits.FEATURES.check(len(relations))
        of_nameless = {way for name, ways, _ in relations if not name for way in ways}
        names = {way.id: tags_of(way).get("name") for way in self._numbered(of_nameless)}
        return {
            house: street
            for name, ways, houses in relations
            if (street := name or next(filter(None, map(names.get, ways)), None))
            for house in houses
        }

    def _numbered(self, ways: Collection[int]) -> Iterable[Any]:
        wanted = IdFilter(number for number in ways if 0 <= number < _LARGEST_ID)
        return self._pass(WAY, wanted, self._locator) if ways else ()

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
    return _id(thing.type_str(), thing.id)


def _id(kind: str, number: int) -> str:
    return f"{_TYPES[kind]}/{number if number < NEW_OBJECTS else NEW_OBJECTS - number}"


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
