"""What every map reader gives."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import shapely
from pyproj import CRS
from shapely import Geometry

from planner.files.common import limits
from planner.files.maps.osm_keys import is_water, place_kind, stops_walkers, street_kind
from planner.files.maps.tags import has_address, is_set

OSM_CREDIT = "© OpenStreetMap contributors, ODbL"

AS_LINE = "planner:line"
"""A tag for an outline that the file has as a closed line."""

_PACKED_TAG = re.compile(r'[,\s]*+"((?:[^"\\]|\\.)*+)" ?=> ?"((?:[^"\\]|\\.)*+)"')
_HOMELY_NAME = re.compile(r"build|b[aâ]ti|geb(ä|ae)ud|pand|edifi|hous|home|add?res", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Feature:
    shape: Geometry | None
    """None where the outline is missing or cannot be read."""
    tags: Mapping[str, str]
    """Keys are in lower case, and no value is empty."""
    entrances: tuple[Mapping[str, str], ...] = ()
    """The tags of the address points inside its outline."""
    details: Mapping[str, Any] = field(default_factory=dict)
    """The fields of its home that its attributes give, such as the beds."""


@dataclass
class Layer:
    crs: CRS | None
    """None where the file does not say."""
    features: list[Feature] = field(default_factory=list)
    credit: str = ""
    links: list[tuple[str, str]] = field(default_factory=list)
    """Links that the file itself draws, by the ids of its features."""
    is_complete: bool = False
    """Whether every feature is a home and `links` are all the links, as in an export."""
    skipped: Counter[str] = field(default_factory=Counter)
    """How many of each kind of thing were no building."""
    streets: list[Feature] = field(default_factory=list)
    places: list[Feature] = field(default_factory=list)
    """Schools, stops and the like. One that is a building is among the features too."""
    gates: list[Feature] = field(default_factory=list)
    """The barriers that people on foot cannot pass."""
    waters: list[Feature] = field(default_factory=list)
    """Rivers and shores, as lines."""
    is_openstreetmap: bool = False
    """Whether its tags are OpenStreetMap's own, and so no columns to choose from."""
    town: str = ""
    """The one town that was taken out of a region."""

    def add(self, shape: Geometry | None, properties: Mapping[Any, Any]) -> None:
        tags = {
            str(key).strip().lower(): text
            for key, value in properties.items()
            if (text := tag_text(value))
        }
        if packed := tags.pop("other_tags", ""):
            tags = _unpacked(packed) | tags
        is_building = is_set(tags, "building")
        if stops_walkers(tags, is_point=isinstance(shape, shapely.Point)):
            self.gates.append(Feature(shape, tags))
        if is_water(tags) and (line := _as_line(shape)):
            self.waters.append(Feature(line, tags))
        if place_kind(tags):
            self.places.append(Feature(shape, tags))
        if not is_building and street_kind(tags) and (line := _as_line(shape)):
            self.streets.append(Feature(line, tags))
        elif is_building or not place_kind(tags) or has_address(tags):
            self.features.append(Feature(shape, tags))
        limits.FEATURES.check(max(map(len, (self.features, self.streets, self.places))))


def _unpacked(other_tags: str) -> dict[str, str]:
    """GDAL packs most OpenStreetMap tags into one field, as "key"=>"value","key"=>"value"."""
    tags, position = {}, 0
    while pair := _PACKED_TAG.match(other_tags, position):
        if pair[2]:
            tags[pair[1].lower()] = re.sub(r"\\(.)", r"\1", pair[2])
        position = pair.end()
    return tags


def _as_line(shape: Geometry | None) -> Geometry | None:
    """A roundabout or a square may come as an area. None for a point, such as a crossing."""
    dimensions = shapely.get_dimensions(shape)
    return shapely.boundary(shape) if dimensions == 2 else shape if dimensions == 1 else None


def tag_text(value: object) -> str:
    if isinstance(value, float):
        return "" if value != value else repr(value).removesuffix(".0")
    return str(value) if isinstance(value, str | int) else ""


def layer_rank(name: str, geometry_type: object) -> tuple[bool, bool, bool]:
    """The higher, the likelier that a layer holds the homes."""
    kind = str(geometry_type).upper()
    return "LINE" not in kind, bool(_HOMELY_NAME.search(name)), "POINT" not in kind
