"""What every map reader gives."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from pyproj import CRS
from shapely import Geometry

from planner.files import limits

OSM_CREDIT = "© OpenStreetMap contributors, ODbL"

_HOMELY_NAME = re.compile(r"build|b[aâ]ti|geb(ä|ae)ud|pand|edifi|hous|home|add?res", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Feature:
    shape: Geometry | None
    """None where the outline is missing or cannot be read."""
    tags: Mapping[str, str]
    """Keys are in lower case, and no value is empty."""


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

    def add(self, shape: Geometry | None, properties: Mapping[Any, Any]) -> None:
        tags = {
            str(key).strip().lower(): text
            for key, value in properties.items()
            if (text := tag_text(value))
        }
        self.features.append(Feature(shape, tags))
        limits.FEATURES.check(len(self.features))


def tag_text(value: object) -> str:
    if isinstance(value, float):
        return "" if value != value else repr(value).removesuffix(".0")
    return str(value) if isinstance(value, str | int) else ""


def layer_rank(name: str, geometry_type: object) -> tuple[bool, bool, bool]:
    """The higher, the likelier that a layer holds the homes."""
    kind = str(geometry_type).upper()
    return "LINE" not in kind, bool(_HOMELY_NAME.search(name)), "POINT" not in kind
