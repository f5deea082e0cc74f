"""The shape of the community file. Its JSON Schema is generated from these types."""

from typing import Annotated, Any, Literal, NotRequired

from pydantic import BeforeValidator, ConfigDict, Field, Strict, TypeAdapter, with_config
from typing_extensions import TypedDict

from planner.plan import InventedPart

VERSION = 1

Text = Annotated[str, Strict()]
Meters = Annotated[float, Field(strict=True, ge=-1e12, le=1e12)]


def _whole_float_as_int(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


Whole = Annotated[int, Field(strict=True, le=10**9), BeforeValidator(_whole_float_as_int)]
Outline = tuple[tuple[tuple[Meters, Meters], ...], ...]

# The notation module checks approvals, with better messages than a union of types would give.
_IDS = {"type": "array", "items": {"type": "string"}}
_COUNTS = {
    "anyOf": [{"type": "string"}, {"type": "array", "items": {"type": "integer", "minimum": 0}}]
}
_RULE = {
    "type": "object",
    "properties": {"all_of": _IDS, "any_of": _IDS, "none_of": _IDS, "count": _COUNTS},
    "additionalProperties": False,
}
_SHARE = {"type": ["string", "number"], "minimum": 0, "maximum": 1}
_RANGE = {"type": "array", "items": _SHARE, "minItems": 2, "maxItems": 2}
_SHARES = {"type": "object", "additionalProperties": {"anyOf": [_SHARE, _RANGE]}}


def _options(*kinds: dict[str, Any]) -> dict[str, Any]:
    return {"type": "array", "items": {"anyOf": list(kinds)}}


@with_config(ConfigDict(extra="forbid"))
class ApprovalsRecord(TypedDict, total=False):
    anonymous: Annotated[Any, Field(json_schema_extra=dict[str, Any](_COUNTS))]
    hedonic: Annotated[Any, Field(json_schema_extra=_options(_IDS, _RULE))]
    diversity: Annotated[Any, Field(json_schema_extra=_options({"const": "alone"}, _SHARES))]


class HomeRecord(TypedDict):
    id: Text
    x: NotRequired[Meters | None]
    y: NotRequired[Meters | None]
    label: NotRequired[Text | None]
    beds: NotRequired[Whole | None]
    features: NotRequired[list[Text] | None]
    closed: NotRequired[Annotated[bool, Strict()]]
    outline: NotRequired[Outline | None]


class AgentRecord(TypedDict):
    id: Text
    label: NotRequired[Text | None]
    group: NotRequired[Text | None]
    approves: NotRequired[ApprovalsRecord | None]


class InhabitantRecord(AgentRecord):
    home: Text


class RefugeeRecord(AgentRecord):
    size: NotRequired[Whole]
    needs: NotRequired[list[Text] | None]
    pinned: NotRequired[Text | None]


class CommunityFile(TypedDict):
    version: Literal[1]
    name: NotRequired[Text]
    model: Literal["anonymous", "hedonic", "diversity"]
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


COMMUNITY_FILE = TypeAdapter(CommunityFile)


def json_schema() -> dict[str, Any]:
    """The content of docs/community.schema.json."""
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **COMMUNITY_FILE.json_schema(),
    }
