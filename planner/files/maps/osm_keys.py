"""Which streets and places OpenStreetMap's tags stand for. Converted maps keep those tags."""

from __future__ import annotations

from planner.files.maps.tags import Tags, is_set
from planner.geography.streets import Level, StreetKind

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
_PLATFORM_KEYS = ("public_transport", "highway", "railway")
GATE_KEYS = ("barrier", "entrance")
WATER_KEYS = ("waterway", "natural")
STREET_RELATIONS, HOUSE_ROLES = ("associatedStreet", "street"), ("house", "address")
"""The types of relation that tell houses their street, and a house's role in them."""

_NOT_BUILT = frozenset(
    "no proposed planned construction abandoned razed demolished dismantled removed".split()  # noqa: SIM905
)
_MOTORWAYS = frozenset(("motorway", "motorway_link"))
_FOR_VEHICLES = frozenset(("busway", "bus_guideway", "raceway", "escape"))
_MAIN = frozenset(("motorway", "trunk", "primary", "secondary", "tertiary"))
_STREETS = frozenset(("residential", "unclassified", "living_street", "pedestrian", "road"))
_SIDEWALKS = ("sidewalk", "sidewalk:both", "sidewalk:left", "sidewalk:right")
# "agricultural" and "forestry" are not here, as mappers take them from signs for vehicles.
_CLOSED = frozenset(
    ("no", "private", "military", "restricted", "emergency", "permit", "delivery", "use_sidepath")
)
_ON_A_STREET_FOR_VEHICLES = ("permit", "delivery")
_WALLS = frozenset(("wall", "fence", "hedge", "retaining_wall", "city_wall"))
_POSTS = frozenset(("bollard", "block", "cycle_barrier", "kerb", "height_restrictor"))
_BOOMS = frozenset(("lift_gate", "swing_gate", "chain"))


def place_kind(tags: Tags) -> str | None:
    for key, kinds in _PLACES.items():
        if key in tags and tags[key] in kinds:
            return None if _is_given_up(tags) else kinds[tags[key]]
    if "platform" not in map(tags.get, _PLATFORM_KEYS) or _is_given_up(tags):
        return None
    is_for_others = is_set(tags, "ferry") or is_set(tags, "aerialway")
    return "stop" if is_set(tags, "bus") or not is_for_others else None


def _is_given_up(tags: Tags) -> bool:
    return any(is_set(tags, key) for key in ("disused", "abandoned", "ruins"))


def street_kind(tags: Tags) -> StreetKind | None:
    """None for what is no way, or is not built."""
    highway = tags.get("highway", "no").removesuffix("_link")
    if highway in _NOT_BUILT or "yes" in (tags.get("proposed"), tags.get("construction")):
        return None
    return "main" if highway in _MAIN else "street" if highway in _STREETS else "path"


def level_of(tags: Tags) -> Level | None:
    is_tunnel = tags.get("tunnel", "no") not in ("no", "building_passage")
    is_below = all(floor.startswith("-") for floor in tags.get("level", "0").split(";"))
    if is_tunnel or is_below or tags.get("location") == "underground":
        return "tunnel"
    if tags.get("bridge", "no") not in ("no", "boardwalk"):
        return "bridge"
    return "square" if "highway" in tags and tags.get("type") == "multipolygon" else None


def is_closed_to_walkers(tags: Tags) -> bool:
    highway = tags.get("highway")
    if highway in _MOTORWAYS:
        return True
    # What is said of people on foot overrules what is said of everybody.
    if "foot" in tags:
        return _forbids(tags["foot"])
    if highway in _FOR_VEHICLES:
        return {"yes", "both", "left", "right"}.isdisjoint(map(tags.get, _SIDEWALKS))
    access = tags.get("access", "yes")
    is_traffic_sign = highway in _STREETS and access in _ON_A_STREET_FOR_VEHICLES
    return tags.get("motorroad") == "yes" or (_forbids(access) and not is_traffic_sign)


def stops_walkers(tags: Tags, is_point: bool) -> bool:
    """Whether it is a barrier that shuts the ways through it. Of lines, only a gate can."""
    barrier = tags.get("barrier", "")
    if not (any(key in tags for key in GATE_KEYS) if is_point else barrier.endswith("gate")):
        return False
    if "foot" in tags:
        return _forbids(tags["foot"])
    if barrier in _POSTS:
        return False
    is_locked = tags.get("locked") == "yes" and barrier not in _BOOMS
    return is_locked or _forbids(tags.get("access", "no" if barrier in _WALLS else "yes"))


def _forbids(access: str) -> bool:
    return all(value.strip() in _CLOSED for value in access.split(";"))


def is_water(tags: Tags) -> bool:
    """Whether it is too wide to step over. A stream is not, and a culvert is covered."""
    is_river = tags.get("waterway") in ("river", "canal", "riverbank", "tidal_channel")
    return (is_river or tags.get("natural") in ("water", "coastline")) and not level_of(tags)
