"""What JOSM and Overpass write, as the plain OpenStreetMap XML that osmium reads.

osmium knows no objects that are marked as deleted, no negative ids of new ones, and no positions
that stand inside a way or a relation.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import count
from xml.etree.ElementTree import Element, SubElement, tostring

from planner.files.common.preview import Notes
from planner.files.reading.xml_text import records, xml_text
from solvers.text import message, quoted

NEW_OBJECTS = 2**42
"""An id of -n is given to osmium as this number plus n. Real ids are far below it."""
CENTER = "planner:center"
"""A tag with the longitude and latitude of something whose outline the file leaves out."""

_UNNAMED_NODES = 2**45
_PLAIN_START = re.compile(
    rb"""(?:<\?xml (?![^>]*encoding=["'](?!(?i:utf-8)))[^>]*>\s*)?<osm [^>]*?\bversion=["']0\.6"""
)
_SIGNS = (b" action=", b" visible='false", b' visible="false', b"<center", b"</member>", b"<remark")
_MORE_SIGNS = (re.compile(rb""" id=["']-"""), re.compile(rb"<nd [^<>]*lat="))


def plain_xml(content: bytes, encoding: str | None, notes: Notes) -> bytes:
    is_plain = (
        _PLAIN_START.match(content)
        and not any(sign in content for sign in _SIGNS)
        and not any(sign.search(content) for sign in _MORE_SIGNS)
    )
    if is_plain:
        return content
    text = xml_text(content, encoding, notes)
    return written_plainly(records(text, "osm", ("node", "way", "relation", "remark")), notes)


def written_plainly(elements: Iterable[Element], notes: Notes) -> bytes:
    pieces, spare_ids = [b'<osm version="0.6">'], count(_UNNAMED_NODES)
    for element in elements:
        if element.tag == "remark":
            notes.warnings.append(
                message(
                    "The download may be incomplete: the server remarked {remark}. "
                    "Download a smaller area, or try again.",
                    remark=quoted((element.text or "").strip(), longest=120),
                )
            )
        elif element.get("action") != "delete" and element.get("visible") != "false":
            pieces += [tostring(plain) for plain in _plain(element, spare_ids)]
    return b"".join([*pieces, b"</osm>"])


def _plain(element: Element, spare_ids: Iterator[int]) -> Iterator[Element]:
    """The object itself, after the nodes and ways that stood inside it."""
    plain = Element(element.tag, _position(element), id=_positive(element.get("id", "0")))
    for node in element.findall("nd"):
        number = _positive(node.get("ref") or str(next(spare_ids)))
        SubElement(plain, "nd", ref=number)
        if position := _position(node):
            yield Element("node", position, id=number)
    for member in element.findall("member"):
        kind, number = member.get("type", ""), _positive(member.get("ref", "0"))
        if kind in ("node", "way", "relation"):
            SubElement(plain, "member", type=kind, ref=number, role=member.get("role", "")[:255])
        if nodes := member.findall("nd"):
            way = Element("way", id=number)
            way.extend(nodes)
            yield from _plain(way, spare_ids)
    for tag in element.findall("tag"):
        SubElement(plain, "tag", k=tag.get("k", "")[:255], v=tag.get("v", "")[:255])
    for center in element.findall("center"):
        SubElement(plain, "tag", k=CENTER, v=" ".join(_position(center).values()))
    yield plain


def _positive(number: str) -> str:
    is_new = re.fullmatch(r"-[0-9]{1,12}", number)
    return str(NEW_OBJECTS - int(number)) if is_new else number


def _position(element: Element) -> dict[str, str]:
    """Empty where it is missing or not on the earth, which then costs that object alone."""
    try:
        longitude, latitude = float(element.get("lon", "")), float(element.get("lat", ""))
    except ValueError:
        return {}
    if not (abs(longitude) <= 180 and abs(latitude) <= 90):
        return {}
    return {"lon": f"{longitude:.7f}", "lat": f"{latitude:.7f}"}
