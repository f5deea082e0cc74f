"""What a feature's attributes say: its id, its address, and whether anybody lives in it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

Tags = Mapping[str, str]

MUNICIPALITY = "planner:municipality"
"""A tag for the town whose boundary a building lies in."""

# Values of OpenStreetMap's building key. One that is not listed counts as a home.
_NOT_LIVED_IN = frozenset(
    """
    allotment_house barn bakehouse boathouse bridge bunker carport cathedral chapel church civic
    collapsed college commercial conservatory construction container cowshed damaged demolished
    destroyed digester factory farm_auxiliary fire_station funeral_hall garage garages
    garbage_shed gazebo glasshouse government granary grandstand greenhouse guardhouse gymnasium
    hangar hospital hut industrial kindergarten kiosk library manufacture military mosque museum
    no office outbuilding parking pavilion public religious retail riding_hall roof ruins sauna
    school service shed shelter shop shrine silo slurry_tank sports_centre sports_hall stable
    stadium storage storage_tank sty supermarket synagogue temple toilets tower train_station
    transformer_tower transportation university warehouse water_tower workshop
    """.split()  # noqa: SIM905
)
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
_USE = ("building", "building_type", "bldg_type", "type", "class", "use")
_IDS = ("id", "@id", "osm_id", "home_id", "id_way", "building_id", "uprn", "fid", "objectid")
_WHOLE_ADDRESS = ("address", "addr:full", "full_address", "full_addr", "adresse", "addr")
_STREET = ("addr:street", "addr_street", "addr_stree", "addr:stree", "street", "addr:place")
_NUMBER = ("addr:housenumber", "addr_housenumber", "addr_house", "addr:house", "housenumber")
_UNIT = ("addr:unit", "unit", "unit_num", "flat", "apartment")


def first_of(tags: Tags, keys: Sequence[str]) -> str:
    for key in keys:
        if key in tags and (text := tags[key].strip()):
            return text
    return ""


def other_use(tags: Tags) -> str | None:
    """'garage', 'shed' and the like; None for a building that may be a home."""
    use = first_of(tags, _USE).lower().replace(" ", "_")
    return use.replace("_", " ") if use in _NOT_LIVED_IN else None


def label_of(tags: Tags) -> str:
    return tags.get("label") or address_of(tags) or first_of(tags, ("name",))


def address_of(tags: Tags) -> str:
    number = first_of(tags, (*_NUMBER, "house_number", "number"))
    address = first_of(tags, _WHOLE_ADDRESS) or f"{number} {first_of(tags, _STREET)}".strip()
    unit = first_of(tags, _UNIT)
    if address and unit and not address.endswith(unit):
        return f"{address}, {unit}"
    return address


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
