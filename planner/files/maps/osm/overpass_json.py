"""Overpass's JSON, as the elements of its XML."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any
from xml.etree.ElementTree import Element, SubElement

from planner.files.reading.json_text import as_record

_TYPES = ("node", "way", "relation")


def is_overpass(document: Mapping[str, Any]) -> bool:
    elements = document.get("elements")
    if not isinstance(elements, list):
        return False
    return "osm3s" in document or any(as_record(e).get("type") in _TYPES for e in elements[:1])


def elements_of(document: Mapping[str, Any]) -> Iterator[Element]:
    for thing in map(as_record, document["elements"]):
        if thing.get("type") not in _TYPES:
            continue
        element = Element(thing["type"], _attributes(thing, "id", "lon", "lat"))
        _add_nodes(element, thing)
        for member in map(as_record, _list(thing, "members")):
            _add_nodes(
                SubElement(element, "member", _attributes(member, "type", "ref", "role")), member
            )
        for key, value in as_record(thing.get("tags")).items():
            SubElement(element, "tag", k=key, v=str(value))
        if "center" in thing:
            SubElement(element, "center", _attributes(as_record(thing["center"]), "lon", "lat"))
        yield element
    if document.get("remark"):
        remark = Element("remark")
        remark.text = str(document["remark"])
        yield remark


def _add_nodes(element: Element, way: Mapping[str, Any]) -> None:
    numbers, positions = _list(way, "nodes"), _list(way, "geometry")
    for index in range(max(len(numbers), len(positions))):
        position = as_record(positions[index]) if index < len(positions) else {}
        node = SubElement(element, "nd", _attributes(position, "lon", "lat"))
        if index < len(numbers):
            node.set("ref", str(numbers[index]))


def _attributes(record: Mapping[str, Any], *keys: str) -> dict[str, str]:
    return {key: str(record[key]) for key in keys if key in record}


def _list(record: Mapping[str, Any], key: str) -> list[Any]:
    value = record.get(key)
    return value if isinstance(value, list) else []
