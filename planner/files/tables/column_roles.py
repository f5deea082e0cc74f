"""The columns that each kind of table can have. Their headers are in planner/vocabulary."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal

from planner.files.cells.role import Role
from planner.files.community import fields
from planner.files.community.fields import HOME, INHABITANT, REFUGEE
from planner.model_words import MODEL_WORDS
from planner.vocabulary.spelling import folded
from solvers.model.approvals import Model
from solvers.text import in_context

TableKind = Literal[
    "homes",
    "links",
    "residents",
    "refugees",
    "about",
    "places",
    "streets",
    "unmatched",
    "stays",
    "departed",
]

HOME_ID = Role(in_context("column header", "Home id"), "home_id")
ADDRESS = Role(in_context("column header", "Address"), "address")
HOME_NAME = Role(in_context("column header", "Name of the home"), "name")
STREET = Role(in_context("column header", "Street"), "street")
NUMBER = Role(in_context("column header", "House number"), "number bare_number")
SUFFIX = Role(in_context("column header", "Letter after the number"), "suffix")
STREET_START = Role(in_context("column header", "Before the street's name"), "street_start")
STREET_END = Role(
    in_context("column header", "After the street's name"), "street_end", repeats=True
)
STAIRCASE = Role(in_context("column header", "Staircase"), "staircase")
UNIT = Role(in_context("column header", "Flat or suffix"), "flat")
ROOM = Role(in_context("column header", "Room number"), "room")
LONGITUDE = Role(in_context("column header", "Longitude"), "longitude", cue="longitude")
LATITUDE = Role(in_context("column header", "Latitude"), "latitude", cue="latitude")
POSITION = Role(in_context("column header", "Latitude and longitude"), "position", holds="position")
X, Y = (
    Role(in_context("column header", "x in meters"), "x"),
    Role(in_context("column header", "y in meters"), "y"),
)
SHAPE = Role(in_context("column header", "Shape as WKT"), "shape")
USE = Role(in_context("column header", "Use of the building"), "use", repeats=True)
VACANT = Role(in_context("column header", "Vacant"), "vacant", holds="yes or no")
STATUS = Role(in_context("column header", "Status"), "review status case_status", repeats=True)
RENT = Role(in_context("column header", "Rent"), "rent", holds="number", cue="rent")
FLOOR = Role(in_context("column header", "Floor"), "floor")
AREA = Role(in_context("column header", "Area"), "area", holds="number", cue="area")
ROOMS = Role(in_context("column header", "Rooms"), "rooms", holds="number")
CREDIT = Role(in_context("column header", "Source of the data"), "credit")

FROM, TO = (
    Role(in_context("column header", "Link from"), "link_from"),
    Role(in_context("column header", "Link to"), "link_to"),
)

RESIDENT_ID = Role(in_context("column header", "Resident id"), "id case resident_id")
RESIDENT_NAME = Role(in_context("column header", "Resident name"), "name household resident_id")
LIVES_IN = Role(in_context("column header", "Lives in"), "lives_in")
REFUGEE_ID = Role(in_context("column header", "Household id"), "case id refugee_id")
REFUGEE_NAME = Role(in_context("column header", "Household name"), "household name")
PINNED, HOUSED_IN = (
    Role(in_context("column header", "Pinned to"), "pinned"),
    Role(in_context("column header", "Housed in"), "housed_in"),
)

ACCOMMODATION = Role(in_context("column header", "Lives at"), "accommodation")

# The people of a household, by age. A header with two cues gets the first of these.
INFANTS = Role(in_context("column header", "Infants"), holds="number", cue="infants", repeats=True)
ADULTS = Role(in_context("column header", "Adults"), holds="number", cue="adults", repeats=True)
CHILDREN = Role(
    in_context("column header", "Children"), holds="number", cue="children", repeats=True
)
SENIORS = Role(in_context("column header", "Seniors"), holds="number", cue="seniors", repeats=True)
MEN_OR_WOMEN = Role(
    in_context("column header", "Men or women"), holds="number", cue="men_or_women", repeats=True
)
BOYS_OR_GIRLS = Role(
    in_context("column header", "Boys or girls"), holds="number", cue="boys_or_girls", repeats=True
)
PEOPLE = (INFANTS, ADULTS, CHILDREN, SENIORS, MEN_OR_WOMEN, BOYS_OR_GIRLS)
PERSON = Role(
    in_context("column header", "About one person"), "first_name age about_a_person", repeats=True
)

GROUP = Role(in_context("column header", "Group"), "group")
APPROVES = Role(in_context("column header", "Approves"), "approves")
APPROVES_UNDER: Mapping[Model, Role] = {
    model: Role(words.column_header, model) for model, words in MODEL_WORDS.items()
}

SETTING, VALUE = (
    Role(in_context("column header", "Setting")),
    Role(in_context("column header", "Value")),
)

# The plain columns are declared with their fields.
BEDS, FEATURES, CLOSED, TOWN, FREE_FROM, FREE_UNTIL = (
    HOME.column_of(name)
    for name in ("beds", "features", "closed", "town", "free_from", "free_until")
)
SIZE, NEEDS, PRIORITY = (REFUGEE.column_of(name) for name in ("size", "needs", "priority"))
OFFERED_ON, MOVED_IN_ON = (REFUGEE.column_of(name) for name in ("offered_on", "moved_in_on"))
ONLY_FOR, RELATIVES = HOME.column_of("only_for"), REFUGEE.column_of("relatives")
MOVED_OUT_ON = fields.STAY.column_of("moved_out_on")

APPROVALS = (GROUP, *APPROVES_UNDER.values(), APPROVES)
ADDRESS_PARTS = (ADDRESS, STREET, NUMBER, SUFFIX, UNIT, STREET_START, STREET_END, STAIRCASE, ROOM)
TITLES = (REFUGEE_NAME, REFUGEE_ID, ADDRESS, HOME_NAME, RESIDENT_NAME)
"""What a warning calls a row by."""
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
        *(MOVED_OUT_ON, ACCOMMODATION, *ADDRESS_PARTS, TOWN),
    ),
    "about": (SETTING, VALUE),
    "places": fields.PLACE.columns,
    "streets": fields.STREET.columns,
    "unmatched": fields.OFFER.columns,
    "stays": fields.STAY.columns,
    "departed": fields.DEPARTURE.columns,
}
ROLE_BY_NAME = {role.name: role for roles in ROLES.values() for role in roles}
ALWAYS_OFFERED = frozenset(
    (
        *(HOME_ID, ADDRESS, STREET, NUMBER, UNIT, TOWN, LONGITUDE, LATITUDE, X, Y),
        *(BEDS, FEATURES, RENT, FREE_FROM, FROM, TO, RESIDENT_ID, RESIDENT_NAME, LIVES_IN),
        *(REFUGEE_ID, REFUGEE_NAME, SIZE, ADULTS, CHILDREN, INFANTS, NEEDS, PRIORITY),
        *(REFUGEE.column_of("waiting_since"), FREE_UNTIL, PINNED, GROUP, APPROVES),
        *(STATUS, MOVED_IN_ON, MOVED_OUT_ON, ROOM, ONLY_FOR),
    )
)
"""In the chooser of columns. The other roles are there only where a column has them."""


def role_called(typed: str) -> str:
    """The name of the role that was typed in any case, or by a short name."""
    names = {folded(name): name for name in ROLE_BY_NAME}
    return (names | {"x": X.name, "y": Y.name, "flat": UNIT.name}).get(folded(typed), typed)
