"""Whether anybody lives in a building, by the tags that OpenStreetMap has beside `building`.

The first rule that fits decides, and only the building's own tags count:

- Ruins, and what is abandoned, proposed or razed, is no home.
- A building that is tagged as having flats is one.
- A kind of building other than `yes`, such as `garage`, goes by that kind.
- A hotel, hostel or other place where people sleep is a home.
- A shop, bank or pharmacy is one with two floors or more. So is an office, workshop, practice or
  restaurant, and also, where its floors are not given, if it has an address.
- Any other institution is none.
"""

from __future__ import annotations

from planner.files.maps.tags import Tags, has_address, is_set

LIVED_IN = ""

_DERELICT = ("abandoned", "disused", "ruins", "ruined")
_NOT_STANDING = ("demolished", "razed", "removed", "destroyed", "proposed", "planned")
_FORMER = ("was", "former", "construction")
_TRADES = ("shop", "craft", "office", "healthcare")
_INSTITUTIONS = ("amenity", "leisure", "tourism", "man_made", "power", "military", "aeroway")
_KEYS = (*_INSTITUTIONS, *_TRADES, "public_transport", "railway")
_OF_A_HOME = frozenset(
    """
    no vacant social_facility nursing_home retirement_home refugee_site dormitory monastery
    student_accommodation hotel hostel motel guest_house apartment chalet attraction viewpoint
    antenna surveillance
    """.split()  # noqa: SIM905
)
"""Values of those keys that leave a building a home. An office may rent a hotel's rooms."""
_LIKE_SHOPS = frozenset(("bank", "pharmacy", "post_office", "fast_food", "ice_cream", "gallery"))
_INNS_AND_PRACTICES = frozenset(("restaurant", "cafe", "bar", "pub", "doctors", "dentist"))
_WHOLE_BUILDINGS = frozenset(("mall", "department_store", "hospital", "government"))


def other_use(tags: Tags, is_openstreetmap: bool) -> str | None:
    """'school', 'ruins' and the like, or `LIVED_IN`. None where the kind of building decides."""
    if state := _state(tags):
        return state
    uses = {use.strip() for use in tags.get("building:use", "").split(";")}
    has_flats = _number(tags, "building:flats") > 0 or "addr:flats" in tags
    if has_flats or uses & {"residential", "apartments", "mixed"}:
        return LIVED_IN
    # In a table of another origin, a column "office" or "power" means something else.
    if tags.get("building", "yes" if is_openstreetmap else "") != "yes":
        return None
    for key in _KEYS:
        value = tags.get(key, "no")
        if value not in _OF_A_HOME and not _leaves_room_for_flats(key, value, tags):
            return key if key in (*_TRADES, "power") or value == "yes" else value
    return None


def _leaves_room_for_flats(key: str, value: str, tags: Tags) -> bool:
    levels = _number(tags, "building:levels")
    if key == "power":
        return value == "generator" and tags.get("location") in ("roof", "rooftop")
    if value in _WHOLE_BUILDINGS:
        return False
    if key == "shop" or value in _LIKE_SHOPS:
        return levels > 1
    if key in _TRADES or value in _INNS_AND_PRACTICES:
        # These are often part of a house, whose flats an office must find by the address.
        return levels > 1 if levels else has_address(tags)
    return False


def _state(tags: Tags) -> str | None:
    """By a tag such as ruins=yes, or by a lifecycle prefix, as in razed:building=house."""
    building = tags.get("building")
    if building and tags.get("historic") == "ruins":
        return "ruins"
    for state in _DERELICT:
        if is_set(tags, f"{state}:building") or (building and tags.get(state) == "yes"):
            return state
    for state in _NOT_STANDING:
        # Beside building=house, the prefix tells of the house before or after this one.
        is_prefixed = building in (None, "yes") and is_set(tags, f"{state}:building")
        if is_prefixed or (building and tags.get(state) == "yes"):
            return state
    if building == "yes" and any(is_set(tags, f"abandoned:{key}") for key in _KEYS):
        return "abandoned"
    return None if building else next((s for s in _FORMER if is_set(tags, f"{s}:building")), None)


def _number(tags: Tags, key: str) -> float:
    try:
        return float(tags.get(key, 0))
    except ValueError:
        return 0
