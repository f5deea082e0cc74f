"""Which streets and places OpenStreetMap's tags stand for. Converted maps keep those tags."""

from __future__ import annotations

from planner.files.maps.tags import Tags
from planner.geography.streets import StreetKind

_PLACES = {
    "amenity": {
        "school": "school",
        "kindergarten": "kindergarten",
        "bus_station": "stop",
        **dict.fromkeys(("doctors", "clinic", "hospital"), "doctor"),
    },
    "highway": {"bus_stop": "stop"},
    "railway": dict.fromkeys(("station", "halt", "tram_stop"), "stop"),
    "shop": dict.fromkeys(("supermarket", "convenience"), "groceries"),
    "healthcare": dict.fromkeys(("doctor", "clinic", "hospital"), "doctor"),
}
PLACE_KEYS = (*_PLACES, "public_transport")

_NOT_BUILT = frozenset(("proposed", "planned", "construction", "abandoned", "razed", "no"))
_MOTORWAYS = frozenset(("motorway", "motorway_link"))
_MAIN = frozenset(("motorway", "trunk", "primary", "secondary", "tertiary"))
_STREETS = frozenset(("residential", "unclassified", "living_street", "pedestrian", "road"))
_CLOSED = frozenset(("no", "private"))


def place_kind(tags: Tags) -> str | None:
    for key, kinds in _PLACES.items():
        if key in tags and tags[key] in kinds:
            return kinds[tags[key]]
    is_bus_platform = tags.get("public_transport") == "platform" and tags.get("bus") == "yes"
    return "stop" if is_bus_platform else None


def street_kind(tags: Tags) -> StreetKind | None:
    """None for what is no way, or is not built."""
    highway = tags.get("highway", "no").removesuffix("_link")
    if highway in _NOT_BUILT:
        return None
    return "main" if highway in _MAIN else "street" if highway in _STREETS else "path"


def is_closed_to_walkers(tags: Tags) -> bool:
    if tags.get("highway") in _MOTORWAYS:
        return True
    # What is said of people on foot overrules what is said of everybody.
    everybody = "no" if tags.get("motorroad") == "yes" else tags.get("access")
    return tags.get("foot", everybody) in _CLOSED
