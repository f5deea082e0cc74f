"""The shape of the community file. Its JSON Schema is generated from these types."""

from typing import Annotated, Any, Literal, NotRequired

from pydantic import Field, TypeAdapter
from typing_extensions import TypedDict

from planner.files.community.fields import LISTS, SETTINGS
from planner.files.community.list_memory import MemoryRecord
from planner.files.community.value_types import Text
from planner.plan import InventedPart
from solvers.model.approvals import Model

VERSION = 3
"""The newest. Every older one is read too."""

_Longitude = Annotated[float, Field(ge=-180, le=180)]
_Latitude = Annotated[float, Field(ge=-90, le=90)]


def _list_of(part: str) -> Any:
    fields = LISTS[part]
    record_type = fields.record_type(f"{fields.kind.__name__}Record")
    return list[record_type]  # type: ignore[valid-type]


KEYS: dict[str, Any] = {
    "version": Literal[1, 2, 3],
    "name": NotRequired[Text],
    "model": Model,
    **SETTINGS.annotations,
    "homes": _list_of("homes"),
    "links": NotRequired[list[tuple[Text, Text]]],
    **{part: NotRequired[_list_of(part)] for part in LISTS if part != "homes"},
    "housing": NotRequired[dict[Text, Text] | None],
    "credit": NotRequired[Text],
    "origin": NotRequired[tuple[_Longitude, _Latitude] | None],
    "invented": NotRequired[list[InventedPart]],
    "remembered": NotRequired[MemoryRecord],
}
COMMUNITY_FILE: TypeAdapter[Any] = TypeAdapter(TypedDict("CommunityFile", KEYS))  # type: ignore[operator]


def json_schema() -> dict[str, Any]:
    """The content of docs/community.schema.json."""
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **COMMUNITY_FILE.json_schema(),
    }
