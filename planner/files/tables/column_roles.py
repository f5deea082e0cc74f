"""The columns that each kind of table can have."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Literal

from planner.files.fields import HOME, INHABITANT, PLACE, REFUGEE
from planner.files.fields import STREET as STREET_FIELDS
from planner.files.tables.role import Role, bare
from solvers.approvals import Model

TableKind = Literal["homes", "links", "residents", "refugees", "about", "places", "streets"]


_NAME = "name label familyname surname lastname fullname nom ім'я прізвище الاسم"
_HOUSEHOLD = "id householdid familyid caseid casenumber caseno ref reference код"

HOME_ID = Role("Home id", "id home houseid buildingid nodeid node house cleinterop key код")
ADDRESS = Role("Address", "label fulladdress adresse anschrift адреса العنوان name nom")
STREET = Role("Street", "addrstreet streetname stname road voienom nomvoie rue strasse вулиця")
NUMBER = Role("House number", "addrhousenumber number houseno numero hausnummer hausnr nr no")
UNIT = Role("Flat or suffix", "unit flat apartment suffix suffixe rep zusatz")
LONGITUDE = Role(
    "Longitude",
    "lon long lng lonwgs84 longitudewgs84 geolon gpslon longitud längengrad довгота خطالطول",
)
LATITUDE = Role(
    "Latitude", "lat latwgs84 latitudewgs84 geolat gpslat latitud breitengrad широта خطالعرض"
)
X = Role("x in meters", "x easting east xcoord xcoordinate coordx pointx posx rechtswert")
Y = Role("y in meters", "y northing north ycoord ycoordinate coordy pointy posy hochwert")
SHAPE = Role("Shape as WKT", "wkt geometry geom thegeom")


CREDIT = Role("Source of the data", "credit attribution copyright source")

FROM = Role(
    "Link from",
    "from source src fromid sourceid fromhome fromnode fromnodeid von home1 homea node1 nodea "
    "house1 housea id1 u home homeid house node",
)
TO = Role(
    "Link to",
    "to target dst toid targetid tohome tonode tonodeid nach destination home2 homeb node2 nodeb "
    "house2 houseb id2 v neighbor neighbour neighborid neighbourid",
)

RESIDENT_ID = Role("Resident id", f"{_HOUSEHOLD} inhabitantid resident inhabitant household")
RESIDENT_NAME = Role("Resident name", f"{_NAME} resident household family")
LIVES_IN = Role("Lives in", "home homeid house houseid livesat")
REFUGEE_ID = Role("Household id", f"{_HOUSEHOLD} refugeeid refugee")
REFUGEE_NAME = Role("Household name", f"{_NAME} household family refugeehousehold familie")


PINNED = Role("Pinned to", "pinned pin pinnedhome")
HOUSED_IN = Role("Housed in", "housing placedin placement")

GROUP = Role("Group", "gruppe groupe група")
APPROVES = Role("Approves", "approval approvals comfortablewith preference preferences")
APPROVES_UNDER: Mapping[Model, Role] = {
    "anonymous": Role("Approves: numbers", "anonymous approvesanonymous numbers counts"),
    "hedonic": Role("Approves: people", "hedonic approveshedonic"),
    "diversity": Role("Approves: mix", "diversity approvesdiversity mix shares"),
}
SETTING, VALUE = Role("Setting", ""), Role("Value", "")

# The columns that tell a table's kind. They are declared with their fields, like all plain ones.
BEDS, FEATURES, CLOSED = (HOME.column_of(name) for name in ("beds", "features", "closed"))
SIZE, NEEDS = REFUGEE.column_of("size"), REFUGEE.column_of("needs")

_WISHES = (GROUP, *APPROVES_UNDER.values(), APPROVES)
_ADDRESS = (ADDRESS, STREET, NUMBER, UNIT)
_PLACE = (LONGITUDE, LATITUDE, X, Y, SHAPE)
ROLES: Mapping[TableKind, tuple[Role, ...]] = {
    "homes": (HOME_ID, *_ADDRESS, *_PLACE, *HOME.columns, CREDIT),
    "links": (FROM, TO),
    "residents": (RESIDENT_ID, RESIDENT_NAME, LIVES_IN, *INHABITANT.columns, *_WISHES),
    "refugees": (REFUGEE_ID, REFUGEE_NAME, *REFUGEE.columns, PINNED, HOUSED_IN, *_WISHES),
    "about": (SETTING, VALUE),
    "places": PLACE.columns,
    "streets": STREET_FIELDS.columns,
}
ROLE_BY_NAME = {role.name: role for roles in ROLES.values() for role in roles}
_KNOWN = {header for role in ROLE_BY_NAME.values() for header in role.headers}


def known_headers(cells: Iterable[str]) -> int:
    return len(_KNOWN.intersection(map(bare, cells)))


def role_called(typed: str) -> str:
    """The name of the role that was typed in any case, or as just x or y."""
    names = {bare(name): name for name in ROLE_BY_NAME} | {"x": X.name, "y": Y.name}
    return names.get(bare(typed), typed)
