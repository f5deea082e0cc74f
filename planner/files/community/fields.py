"""The fields of a community and of all that it lists, declared once for every file.

The community file and its schema, the journal, the workbook, the import of tables and the exports
all go by these tables. A field's default is that of its class, and is left out of a file.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NotRequired, TypeVar, get_args

from typing_extensions import TypedDict

from planner.files.cells.role import Content, Role
from planner.files.community.value_types import (
    APPROVALS,
    CHOICE,
    DATE,
    ID,
    KINDS,
    LANGUAGE,
    LINE,
    MEASURES,
    METERS,
    OUTLINE,
    POSITION,
    PRIORITY,
    TEXT,
    WISHES,
    WORDS,
    YES_OR_NO,
    Cell,
    ValueType,
    one_of,
    records,
    whole_number,
)
from planner.geography.places import Place
from planner.geography.streets import STREET_KINDS, Level, Street
from planner.history import Departure, Stay
from planner.offers import Offer
from solvers import Community, Home, Inhabitant, Refugee
from solvers.model.agents import PlacementStage
from solvers.text import in_context

Thing = TypeVar(
    "Thing", Home, Inhabitant, Refugee, Street, Place, Offer, Stay, Departure, Community
)


@dataclass(frozen=True)
class Field:
    name: str
    """The attribute, and the key in the community file."""
    type: ValueType
    column: Role | None = None
    """Its column in a table. None for those that take more than one cell to understand: ids and
    mentions of them, names, positions and approvals."""
    is_exported: bool = False
    """Whether the report, the placements and the files for other programs show it."""
    always_in_workbook: bool = True
    """Otherwise its column is there only where some row has a value."""
    since: int = 1
    """The first version of the community file that has it."""


class Fields(Generic[Thing]):
    def __init__(self, kind: type[Thing], *fields: Field) -> None:
        self.kind: type[Thing] = kind
        self.by_name = {field.name: field for field in fields}
        self.defaults = {field.name: field.default for field in dataclasses.fields(kind)}
        self.by_column = {field.column: field for field in fields if field.column}
        self.columns = tuple(self.by_column)
        self.exported = tuple(field for field in fields if field.is_exported)
        self._readers = {field.name: field.type.from_json for field in fields}
        self._writers = [(f.name, self.defaults[f.name], f.type.to_json) for f in fields]

    def column_of(self, name: str) -> Role:
        column = self.by_name[name].column
        assert column
        return column

    def is_required(self, name: str) -> bool:
        return self.defaults[name] is dataclasses.MISSING

    @property
    def annotations(self) -> dict[str, Any]:
        """What pydantic checks in a record."""
        return {
            name: field.type.annotation
            if self.is_required(name)
            else NotRequired[field.type.annotation]
            for name, field in self.by_name.items()
        }

    def record_type(self, title: str) -> Any:
        return TypedDict(title, self.annotations)  # type: ignore[operator]

    def from_record(self, record: Mapping[str, Any]) -> Thing:
        return self.kind(**self.values_in(record))

    def values_in(self, record: Mapping[str, Any]) -> dict[str, Any]:
        """`record` must already have the shape that the schema asks for. A null is the default."""
        values = {}
        for name, value in record.items():
            if value is not None:
                read = self._readers[name]
                values[name] = value if read is None else read(value)
        return values

    def to_record(self, thing: Thing) -> dict[str, Any]:
        record = {}
        for name, default, write in self._writers:
            value = getattr(thing, name)
            if value is not default and value != default:
                record[name] = value if write is None else write(value)
        return record

    def version_for(self, records: Sequence[Mapping[str, Any]]) -> int:
        """The lowest version of the community file that holds the records."""
        later = (field for field in self.by_name.values() if field.since > 1)
        return max((f.since for f in later if any(f.name in r for r in records)), default=1)

    def for_people(self, thing: Thing) -> dict[str, Cell]:
        """The exported fields, by name."""
        values = ((field, getattr(thing, field.name)) for field in self.exported)
        return {
            field.name: None if value is None else field.type.for_people(value)
            for field, value in values
        }


def _rare(name: str, value_type: ValueType, header: str, since: int = 1) -> Field:
    """A field whose column only the planner's own workbook has, and only where it is used."""
    holds: Content = "date" if value_type is DATE else "text"
    return Field(name, value_type, Role(header, holds=holds), always_in_workbook=False, since=since)


_NOTE = Field(
    "note", TEXT, Role(in_context("column header", "Note"), "note"), always_in_workbook=False
)
_CODE = _rare("code", TEXT, in_context("column header", "Code of the letter"))
_REPLY_BY = _rare("reply_by", DATE, in_context("column header", "Letter to be answered by"))
_LANGUAGE = Field(
    "language",
    LANGUAGE,
    Role(in_context("column header", "Language of the letter"), "language"),
    always_in_workbook=False,
)
_FORM_ROW = _rare("form_row", TEXT, in_context("column header", "Last row of the form"))
_WITHDRAWN = _rare("withdrawn", YES_OR_NO, in_context("column header", "Answer is withdrawn"))

_ROOM = Fields(
    Home,
    Field("id", ID),
    Field("x", METERS),
    Field("y", METERS),
    Field("label", TEXT),
    Field(
        "beds",
        whole_number(least=0, or_null=True),
        Role(in_context("column header", "Beds"), "beds", holds="number", cue="beds"),
        is_exported=True,
    ),
    Field(
        "features",
        WORDS,
        Role(in_context("column header", "Features"), "features"),
        is_exported=True,
    ),
    Field("closed", YES_OR_NO, Role(in_context("column header", "Closed"), "closed")),
    _rare("outline", OUTLINE, in_context("column header", "Outline")),
    Field(
        "town", TEXT, Role(in_context("column header", "Town"), "town"), always_in_workbook=False
    ),
    _rare("building", TEXT, in_context("column header", "Part of building"), since=2),
    _rare("measures", MEASURES, in_context("column header", "Measures"), since=2),
    Field(
        "free_from",
        DATE,
        Role(in_context("column header", "Free from"), "free_from", holds="date", cue="free_from"),
        always_in_workbook=False,
        since=2,
    ),
    Field(
        "free_until",
        DATE,
        Role(in_context("column header", "Free until"), "free_until", holds="date"),
        always_in_workbook=False,
        since=2,
    ),
    _rare("flat", TEXT, in_context("column header", "Name of the flat")),
    _rare("other_addresses", WORDS, in_context("column header", "Other addresses")),
    _rare("listed_in", TEXT, in_context("column header", "Listed in")),
    _NOTE,
    _rare("occupied_by", TEXT, in_context("column header", "Still occupied by"), since=3),
    Field(
        "only_for",
        KINDS,
        Role(in_context("column header", "Only for"), "only_for", holds="kinds"),
        always_in_workbook=False,
        since=3,
    ),
    _rare("shareable", YES_OR_NO, in_context("column header", "Is a shareable room"), since=3),
    _rare("room", TEXT, in_context("column header", "Is a bed in the room"), since=3),
    _rare("joins", WORDS, in_context("column header", "Joins the rooms"), since=3),
)
_ROOMS = records(_ROOM.record_type("RoomRecord"), _ROOM.from_record, _ROOM.to_record)
HOME = Fields(
    Home,
    *_ROOM.by_name.values(),
    _rare("made_of", _ROOMS, in_context("column header", "The rooms as they were"), since=3),
)
INHABITANT = Fields(
    Inhabitant,
    Field("id", ID),
    Field("home", ID),
    Field("label", TEXT),
    Field("group", TEXT),
    Field("approves", APPROVALS),
    _NOTE,
    _CODE,
    _REPLY_BY,
    _LANGUAGE,
    _WITHDRAWN,
    _FORM_ROW,
)
REFUGEE = Fields(
    Refugee,
    Field("id", ID),
    Field("label", TEXT),
    Field("group", TEXT),
    Field(
        "size",
        whole_number(least=1),
        Role(in_context("column header", "Size"), "size", holds="number", cue="size"),
        is_exported=True,
    ),
    Field(
        "needs",
        WORDS,
        Role(in_context("column header", "Needs"), "needs"),
        is_exported=True,
    ),
    Field("pinned", TEXT),
    Field(
        "priority",
        PRIORITY,
        Role(in_context("column header", "Priority"), "priority"),
        always_in_workbook=False,
        since=2,
    ),
    Field(
        "waiting_since",
        DATE,
        Role(in_context("column header", "Waiting since"), "arrival", holds="date", cue="arrival"),
        always_in_workbook=False,
        since=2,
    ),
    _rare("size_unsure", YES_OR_NO, in_context("column header", "Size is unsure")),
    _rare(
        "children",
        whole_number(least=0, or_null=True),
        in_context("column header", "Of which under 18"),
    ),
    _rare("wishes", WISHES, in_context("column header", "Wishes as JSON"), since=2),
    _rare("wishes_assumed", YES_OR_NO, in_context("column header", "Wishes are assumed"), since=3),
    _rare("declined", WORDS, in_context("column header", "Declined homes"), since=2),
    Field(
        "needed_from",
        DATE,
        Role(in_context("column header", "Needed from"), "needed_from", holds="date"),
        always_in_workbook=False,
        since=2,
    ),
    Field(
        "needed_until",
        DATE,
        Role(in_context("column header", "Needed until"), "needed_until", holds="date"),
        always_in_workbook=False,
        since=2,
    ),
    _rare(
        "stage",
        one_of(get_args(PlacementStage)),
        in_context("column header", "Stage of the placement"),
    ),
    Field(
        "offered_on",
        DATE,
        Role(in_context("column header", "Offered on"), "offered_on", holds="date"),
        always_in_workbook=False,
    ),
    Field(
        "moved_in_on",
        DATE,
        Role(in_context("column header", "Moved in on"), "moved_in", holds="date"),
        always_in_workbook=False,
    ),
    _rare("on_hold", TEXT, in_context("column header", "On hold because of"), since=3),
    _rare("kind", TEXT, in_context("column header", "Kind of household"), since=3),
    Field(
        "relatives",
        WORDS,
        Role(in_context("column header", "Related to"), "relatives", holds="names"),
        always_in_workbook=False,
    ),
    _NOTE,
    _CODE,
    _REPLY_BY,
    _LANGUAGE,
    _WITHDRAWN,
    _FORM_ROW,
    Field("approves", APPROVALS),
)
STREET = Fields(
    Street,
    Field("name", TEXT, Role(in_context("column header", "Name of the street"))),
    Field("kind", one_of(STREET_KINDS), Role(in_context("column header", "Kind of street"))),
    Field("no_walking", YES_OR_NO, Role(in_context("column header", "No walking"))),
    _rare("level", one_of(get_args(Level)), in_context("column header", "Level of the street")),
    Field("line", LINE, Role(in_context("column header", "Course of the street"))),
)

PLACE = Fields(
    Place,
    Field("id", ID, Role(in_context("column header", "Place id"))),
    Field("kind", ID, Role(in_context("column header", "Kind of place"))),
    Field("name", TEXT, Role(in_context("column header", "Name of the place"))),
    Field("x", POSITION, Role(in_context("column header", "Place x"))),
    Field("y", POSITION, Role(in_context("column header", "Place y"))),
)

OFFER = Fields(
    Offer,
    Field("address", ID, Role(in_context("column header", "Address of the offer"))),
    *(HOME.by_name[name] for name in ("town", "flat", "beds", "features", "measures")),
    *(HOME.by_name[name] for name in ("free_from", "free_until", "closed", "listed_in", "note")),
    *(HOME.by_name[name] for name in ("only_for", "shareable")),
    _rare("taken", whole_number(least=0, or_null=True), in_context("column header", "Beds taken")),
    _rare("is_hostel", YES_OR_NO, in_context("column header", "Is let by the place")),
)

STAY = Fields(
    Stay,
    Field("household", ID, Role(in_context("column header", "Household that stayed"))),
    Field("home", TEXT, Role(in_context("column header", "Home of the stay"))),
    _rare("rooms", WORDS, in_context("column header", "Rooms of the stay")),
    Field("address", TEXT, Role(in_context("column header", "Address of the stay"))),
    *(REFUGEE.by_name[name] for name in ("size", "moved_in_on")),
    Field(
        "moved_out_on",
        DATE,
        Role(in_context("column header", "Moved out on"), "moved_out", holds="date"),
    ),
)

DEPARTURE = Fields(
    Departure,
    Field("id", ID, Role(in_context("column header", "Household that left"))),
    Field("label", TEXT, Role(in_context("column header", "Its name"))),
    *(REFUGEE.by_name[name] for name in ("size", "needs", "waiting_since")),
    Field("left_on", DATE, Role(in_context("column header", "Date of leaving"), holds="date")),
)

_DAYS = whole_number(least=0, or_null=True)
SETTINGS = Fields(
    Community,
    _rare(
        "most_spare_beds",
        whole_number(least=0, or_null=True),
        in_context("setting of a workbook", "Most spare beds"),
        since=2,
    ),
    _rare("today", DATE, in_context("setting of a workbook", "Today"), since=3),
    _rare("move_in_within", _DAYS, in_context("setting of a workbook", "Days to move in"), since=3),
    _rare("stay_at_least", _DAYS, in_context("setting of a workbook", "Days to stay"), since=3),
    _rare("keep_low", TEXT, in_context("setting of a workbook", "Keep low"), since=3),
    _rare("count_excess", CHOICE, in_context("setting of a workbook", "Count excess"), since=3),
    _rare("count_unasked", CHOICE, in_context("setting of a workbook", "Count unasked"), since=3),
)
"""What holds for a whole community, beside its name and its model."""

PARTS: Mapping[str, Fields[Any]] = {"homes": HOME, "inhabitants": INHABITANT, "refugees": REFUGEE}
"""By the name of their list in a community."""
BESIDE: Mapping[str, Fields[Any]] = {
    "places": PLACE,
    "unmatched": OFFER,
    "stays": STAY,
    "departed": DEPARTURE,
}
"""By the name of their list in a plan."""
LISTS: Mapping[str, Fields[Any]] = {**PARTS, **BESIDE, "streets": STREET}
"""By the name of their list in the community file."""
