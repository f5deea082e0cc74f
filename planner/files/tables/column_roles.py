"""The columns that each kind of table can have. Their headers are in planner/vocabulary."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal

from planner.files import fields
from planner.files.fields import HOME, INHABITANT, REFUGEE
from planner.files.tables.role import Role
from planner.vocabulary.spelling import folded
from solvers.approvals import Model

TableKind = Literal[
    "homes", "links", "residents", "refugees", "about", "places", "streets", "unmatched"
]

HOME_ID = Role("Home id", "home_id")
ADDRESS = Role("Address", "address")
HOME_NAME = Role("Name of the home", "name")
STREET = Role("Street", "street")
NUMBER = Role("House number", "number bare_number")
SUFFIX = Role("Letter after the number", "suffix")
UNIT = Role("Flat or suffix", "flat")
LONGITUDE = Role("Longitude", "longitude", cue="longitude")
LATITUDE = Role("Latitude", "latitude", cue="latitude")
POSITION = Role("Latitude and longitude", "position", holds="position")
X, Y = Role("x in meters", "x"), Role("y in meters", "y")
SHAPE = Role("Shape as WKT", "shape")
USE = Role("Use of the building", "use", repeats=True)
VACANT = Role("Vacant", "vacant", holds="yes or no")
STATUS = Role("Status", "review status", repeats=True)
RENT = Role("Rent", "rent", holds="number", cue="rent")
FLOOR = Role("Floor", "floor")
AREA = Role("Area", "area", holds="number", cue="area")
ROOMS = Role("Rooms", "rooms", holds="number")
CREDIT = Role("Source of the data", "credit")

FROM, TO = Role("Link from", "link_from"), Role("Link to", "link_to")

RESIDENT_ID = Role("Resident id", "id case resident_id")
RESIDENT_NAME = Role("Resident name", "name household resident_id")
LIVES_IN = Role("Lives in", "lives_in")
REFUGEE_ID = Role("Household id", "case id refugee_id")
REFUGEE_NAME = Role("Household name", "household name")
PINNED, HOUSED_IN = Role("Pinned to", "pinned"), Role("Housed in", "housed_in")

# The people of a household, by age. A header with two cues gets the first of these.
INFANTS = Role("Infants", holds="number", cue="infants", repeats=True)
ADULTS = Role("Adults", holds="number", cue="adults", repeats=True)
CHILDREN = Role("Children", holds="number", cue="children", repeats=True)
SENIORS = Role("Seniors", holds="number", cue="seniors", repeats=True)
MEN_OR_WOMEN = Role("Men or women", holds="number", cue="men_or_women", repeats=True)
BOYS_OR_GIRLS = Role("Boys or girls", holds="number", cue="boys_or_girls", repeats=True)
PEOPLE = (INFANTS, ADULTS, CHILDREN, SENIORS, MEN_OR_WOMEN, BOYS_OR_GIRLS)
PERSON = Role("About one person", "first_name age about_a_person", repeats=True)

GROUP = Role("Group", "group")
APPROVES = Role("Approves", "approves")
APPROVES_UNDER: Mapping[Model, Role] = {
    "anonymous": Role("Approves: numbers", "anonymous"),
    "hedonic": Role("Approves: people", "hedonic"),
    "diversity": Role("Approves: mix", "diversity"),
}

SETTING, VALUE = Role("Setting"), Role("Value")

# The plain columns are declared with their fields.
BEDS, FEATURES, CLOSED, TOWN, FREE_FROM, FREE_UNTIL = (
    HOME.column_of(name)
    for name in ("beds", "features", "closed", "town", "free_from", "free_until")
)
SIZE, NEEDS, PRIORITY = (REFUGEE.column_of(name) for name in ("size", "needs", "priority"))

APPROVALS = (GROUP, *APPROVES_UNDER.values(), APPROVES)
ADDRESS_PARTS = (ADDRESS, STREET, NUMBER, SUFFIX, UNIT)
MEASURED = {RENT: "rent", FLOOR: "floor", AREA: "area", ROOMS: "rooms"}
"""With the name of each one's measure."""
_PLACE = (LONGITUDE, LATITUDE, POSITION, X, Y, SHAPE)

ROLES: Mapping[TableKind, tuple[Role, ...]] = {
    "homes": (
        *(*ADDRESS_PARTS, HOME_ID, HOME_NAME, *_PLACE, VACANT),
        *(*HOME.columns, *MEASURED, STATUS, USE, CREDIT),
    ),
    "links": (FROM, TO),
    "residents": (
        *(RESIDENT_ID, RESIDENT_NAME, *ADDRESS_PARTS, TOWN, LIVES_IN),
        *(*INHABITANT.columns, *APPROVALS, STATUS),
    ),
    "refugees": (
        *(REFUGEE_ID, REFUGEE_NAME, *PEOPLE, *REFUGEE.columns),
        *(PINNED, HOUSED_IN, *APPROVALS, PERSON, STATUS),
    ),
    "about": (SETTING, VALUE),
    "places": fields.PLACE.columns,
    "streets": fields.STREET.columns,
    "unmatched": fields.OFFER.columns,
}
ROLE_BY_NAME = {role.name: role for roles in ROLES.values() for role in roles}
ALWAYS_OFFERED = frozenset(
    (
        *(HOME_ID, ADDRESS, STREET, NUMBER, UNIT, TOWN, LONGITUDE, LATITUDE, X, Y),
        *(BEDS, FEATURES, RENT, FREE_FROM, FROM, TO, RESIDENT_ID, RESIDENT_NAME, LIVES_IN),
        *(REFUGEE_ID, REFUGEE_NAME, SIZE, ADULTS, CHILDREN, INFANTS, NEEDS, PRIORITY),
        *(REFUGEE.column_of("waiting_since"), FREE_UNTIL, PINNED, GROUP, APPROVES),
    )
)
"""In the chooser of columns. The other roles are there only where a column has them."""


def role_called(typed: str) -> str:
    """The name of the role that was typed in any case, or by a short name."""
    names = {folded(name): name for name in ROLE_BY_NAME}
    return (names | {"x": X.name, "y": Y.name, "flat": UNIT.name}).get(folded(typed), typed)
