"""What a feature's attributes say: its id, its address, and whether anybody lives in it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from planner.files.maps.house_numbers import single_numbers
from planner.geography.addresses import house_of, with_suffix

Tags = Mapping[str, str]

MUNICIPALITY = "planner:municipality"
"""A tag for the town whose boundary a building lies in."""
SUFFIX, USES, STATES = "planner:suffix", "planner:uses", "planner:states"
"""The last two hold several values, a line each."""

_OTHER_KEYS = frozenset(
    (
        "amenity",
        "barrier",
        "boundary",
        "highway",
        "landuse",
        "leisure",
        "natural",
        "shop",
        "waterway",
    )
)
_IDS = ("id", "@id", "osm_id", "home_id", "id_way", "building_id", "uprn", "fid", "objectid")
# The first key of each is also where `attributes.py` puts a column of another name.
_WHOLE_ADDRESS = ("addr:full", "address")
_STREET = ("addr:street", "addr_street", "addr_stree", "addr:stree", "addr:place")
_NUMBER = ("addr:housenumber", "addr_housenumber", "addr_house", "addr:house")
_UNIT = ("addr:unit",)
_HOUSE_NAME = ("addr:housename", "addr_housename")
_ADDRESS = (*_WHOLE_ADDRESS, *_STREET, *_NUMBER, *_HOUSE_NAME)


def first_of(tags: Tags, keys: Sequence[str]) -> str:
    for key in keys:
        if key in tags and (text := tags[key].strip()):
            return text
    return ""


def is_set(tags: Tags, key: str) -> bool:
    return tags.get(key, "no") != "no"


def street_of(tags: Tags) -> str:
    return first_of(tags, _STREET)


def flat_of(tags: Tags) -> str:
    return first_of(tags, _UNIT)


def has_address(tags: Tags) -> bool:
    return bool(first_of(tags, _ADDRESS))


def addresses_of(tags: Tags, number_first: bool) -> list[str]:
    """Without its flat. The first is as it is written; then come its name and single numbers."""
    whole, street = first_of(tags, _WHOLE_ADDRESS), street_of(tags)
    number = with_suffix(first_of(tags, _NUMBER), tags.get(SUFFIX, ""))
    # Outside OpenStreetMap, a name may be the owner's, and "12, 3" a number and a flat.
    is_tagged = "building" in tags or "addr:interpolation" in tags
    name = first_of(tags, _HOUSE_NAME if number or not is_tagged else (*_HOUSE_NAME, "name"))
    # Beside a number, a name such as "44" would be taken for another house.
    is_named = name and not (number and any(map(str.isdigit, name)))
    named = [", ".join(filter(None, (name, street)))] if is_named else []
    if named and not (number or whole):
        return named
    is_several = street and (is_tagged or ";" in number)
    numbers = single_numbers(number, tags.get("addr:interpolation", "")) if is_several else []
    return [
        house_of(whole, street, number, number_first),
        *named,
        *(house_of("", street, single, number_first) for single in numbers if single != number),
    ]


def town_of(tags: Tags) -> str:
    names = (first_of(tags, ("addr:city",)), tags.get(MUNICIPALITY, ""))
    return ", ".join(dict.fromkeys(filter(None, names)))


def is_other_feature(tags: Tags) -> bool:
    """Whether OpenStreetMap's keys say that it is a lawn, a lake, a shop or the like."""
    return "building" not in tags and not _OTHER_KEYS.isdisjoint(tags)


def ids_of(features: Sequence[Tags]) -> list[str] | None:
    """The source's own ids, with a number after one that repeats; None where it has none."""
    key = next((key for key in _IDS if all(key in tags for tags in features)), None)
    if key is None:
        return None
    ids = [tags[key] for tags in features]
    taken = set(ids)
    if 2 * len(taken) <= len(ids):
        return None
    copies: dict[str, int] = {}
    for index, name in enumerate(ids):
        if name in copies:
            while ids[index] in taken:
                copies[name] += 1
                ids[index] = f"{name} ({copies[name]})"
            taken.add(ids[index])
        copies.setdefault(name, 1)
    return ids
