"""The shape of the community file. Its JSON Schema is generated from these types."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, NotRequired

from pydantic import Field, TypeAdapter
from typing_extensions import TypedDict

from planner.files.community.fields import HOME, INHABITANT, OFFER, PLACE, REFUGEE, STREET, Fields
from planner.files.community.list_memory import MemoryRecord
from planner.files.community.value_types import Text, Whole
from planner.plan import InventedPart
from solvers.model.approvals import Model

VERSION = 3
"""The newest. Every older one is read too."""


def _record_type(name: str, fields: Fields[Any]) -> Any:
    annotations = {
        key: field.type.annotation
        if fields.is_required(key)
        else NotRequired[field.type.annotation]
        for key, field in fields.by_name.items()
    }
    return TypedDict(name, annotations)  # type: ignore[operator]


if TYPE_CHECKING:  # a type checker cannot follow types that are made from a table
    HomeRecord = dict[str, Any]
    InhabitantRecord = dict[str, Any]
    RefugeeRecord = dict[str, Any]
    PlaceRecord = dict[str, Any]
    StreetRecord = dict[str, Any]
    OfferRecord = dict[str, Any]
else:
    HomeRecord = _record_type("HomeRecord", HOME)
    InhabitantRecord = _record_type("InhabitantRecord", INHABITANT)
    RefugeeRecord = _record_type("RefugeeRecord", REFUGEE)
    PlaceRecord = _record_type("PlaceRecord", PLACE)
    StreetRecord = _record_type("StreetRecord", STREET)
    OfferRecord = _record_type("OfferRecord", OFFER)


class CommunityFile(TypedDict):
    version: Literal[1, 2, 3]
    name: NotRequired[Text]
    model: Model
    most_spare_beds: NotRequired[Annotated[Whole, Field(ge=0)] | None]
    homes: list[HomeRecord]
    links: NotRequired[list[tuple[Text, Text]]]
    inhabitants: NotRequired[list[InhabitantRecord]]
    refugees: NotRequired[list[RefugeeRecord]]
    housing: NotRequired[dict[Text, Text] | None]
    credit: NotRequired[Text]
    origin: NotRequired[
        tuple[Annotated[float, Field(ge=-180, le=180)], Annotated[float, Field(ge=-90, le=90)]]
        | None
    ]
    invented: NotRequired[list[InventedPart]]
    places: NotRequired[list[PlaceRecord]]
    streets: NotRequired[list[StreetRecord]]
    unmatched: NotRequired[list[OfferRecord]]
    remembered: NotRequired[MemoryRecord]


COMMUNITY_FILE = TypeAdapter(CommunityFile)


def json_schema() -> dict[str, Any]:
    """The content of docs/community.schema.json."""
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **COMMUNITY_FILE.json_schema(),
    }
