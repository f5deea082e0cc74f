"""The reader for each format that holds a whole map, graph or community.

A file is read as what the ending of its name claims, and as nothing else.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from planner.files.common.preview import ImportOptions, Notes, Upload
from planner.files.community.community_file import read_plan
from planner.files.graphs.gexf import read_gexf
from planner.files.graphs.gml import read_gml
from planner.files.graphs.graphml import read_graphml
from planner.files.graphs.network import Network
from planner.files.graphs.node_link import is_node_link, read_node_link
from planner.files.maps.esri import is_esri, read_esri
from planner.files.maps.geojson import read_geojson
from planner.files.maps.kml import read_kml
from planner.files.maps.layer import Layer
from planner.files.maps.osm.dialects import plain_xml, written_plainly
from planner.files.maps.osm.overpass_json import elements_of, is_overpass
from planner.files.maps.osm.pbf import check_blocks
from planner.files.reading import endings
from planner.files.reading.json_text import parse_json
from planner.files.reading.text import any_text
from planner.files.reading.xml_text import root_tag, xml_text
from planner.plan import Plan
from solvers import InvalidInput
from solvers.text import message, quoted

Content = Layer | Network | Plan

_TWO_RECORDS = re.compile(r"\s*\{[^\n]*\}[ \t\r]*\n\s*\{")


@dataclass(frozen=True)
class Source:
    upload: Upload
    beside: Sequence[Upload]
    options: ImportOptions
    notes: Notes

    def text(self) -> str:
        return any_text(self.upload.content, self.options.encoding, self.notes)

    def xml(self) -> str:
        return xml_text(self.upload.content, self.options.encoding, self.notes)


def _json_or_its_lines(text: str) -> Any:
    """A sequence of GeoJSON has one feature on each line, and nothing around them."""
    if not _TWO_RECORDS.match(text):
        return parse_json(text.lstrip("\x1e"))
    # The commas go to the ends of the lines, so that an error still names the right line.
    records = re.sub(r"\}(?=[ \t\r]*\n\s*\{)", "},", text.replace("\x1e", ""))
    return parse_json(f'{{"features": [{records}]}}')


def _json(source: Source) -> Content:
    text = source.text()
    document = _json_or_its_lines(text)
    if isinstance(document, dict):
        if {"homes", "model"} & document.keys() and "nodes" not in document:
            del document
            return read_plan(text.encode(), source.notes)
        if is_esri(document):
            return read_esri(document, source.notes)
        if is_overpass(document):
            return _osm(written_plainly(elements_of(document), source.notes), "osm", source)
        if "features" in document or document.get("type") == "Feature":
            return read_geojson(document)
        if is_node_link(document):
            return read_node_link(document)
        if "version" in document and "type" not in document and "elements" not in document:
            return read_plan(text.encode(), source.notes)
    raise InvalidInput(
        message(
            "This JSON is no community file (with “homes”), GeoJSON (with “features”) or graph "
            "(with “nodes”). Export it as one of those."
        )
    )


def _geojson(source: Source) -> Content:
    document = _json_or_its_lines(source.text())
    return read_geojson(document if isinstance(document, dict) else {"features": document})


_XML: Mapping[str, Callable[[str], Content]] = {
    "kml": read_kml,
    "graphml": read_graphml,
    "gexf": read_gexf,
}


def _any_xml(source: Source) -> Content:
    text = source.xml()
    root = root_tag(text)
    if root == "osm":
        return _osm_xml(source)
    if root not in _XML:
        raise InvalidInput(
            message(
                "XML of the kind {root} is not read. "
                "Export it as OpenStreetMap, KML, GraphML or GEXF.",
                root=quoted(root),
            )
        )
    return _XML[root](text)


def _shapefile(source: Source) -> Content:
    from planner.files.maps.gdal import read_shapefile

    name = source.upload.name[:-4].lower()
    parts = {part.suffix: part.content for part in source.beside if part.name[:-4].lower() == name}
    parts[".shp"] = source.upload.content
    return read_shapefile(parts, source.options.encoding, source.notes)


def _geopackage(source: Source) -> Content:
    from planner.files.maps.gdal import read_geopackage

    return read_geopackage(source.upload.content, source.notes)


def _pbf(source: Source) -> Content:
    check_blocks(source.upload.content)
    return _osm(source.upload.content, "pbf", source)


def _osm_xml(source: Source) -> Content:
    content = plain_xml(source.upload.content, source.options.encoding, source.notes)
    return _osm(content, "osm", source)


def _osm(content: bytes, file_format: str, source: Source) -> Content:
    from planner.files.maps.osm.reading import read_osm

    return read_osm(content, file_format, source.options.area, source.notes)


READERS: Mapping[str, Callable[[Source], Content]] = {
    **dict.fromkeys(endings.JSON, _json),
    **dict.fromkeys(endings.GEOJSON, _geojson),
    ".shp": _shapefile,
    ".gpkg": _geopackage,
    ".kml": lambda source: read_kml(source.xml()),
    ".osm": _osm_xml,
    ".pbf": _pbf,
    ".graphml": lambda source: read_graphml(source.xml()),
    ".gexf": lambda source: read_gexf(source.xml()),
    ".gml": lambda source: read_gml(source.text()),
    ".xml": _any_xml,
}
