"""What a community remembers of its lists, as it stands in a file."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field, Strict, TypeAdapter, ValidationError
from typing_extensions import TypedDict

from planner.files.cells.cells import quote
from planner.files.community.value_types import Text
from planner.offers import ListMemory
from solvers import InvalidInput
from solvers.text import message


class MemoryRecord(TypedDict, total=False):
    columns: dict[Text, Text]
    counted: dict[Text, dict[Text, Annotated[bool, Strict()]]]
    pairs: dict[Text, Text]
    addresses: dict[Text, Text]
    without_map: Annotated[bool, Strict()]
    sender: Text
    opening: Text
    discarded: list[Text]
    withdrawn: list[Text]
    former_labels: dict[Text, Text]
    statuses: dict[Text, Text]
    last_listed: dict[Text, dict[Text, Text]]
    sites: dict[Text, dict[Text, Annotated[list[Text], Field(min_length=2, max_length=2)]]]
    options: dict[Annotated[str, Field(pattern="^[A-D]$")], list[Text]]
    option_names: dict[Text, Text]
    erased: list[Text]


def memory_to_record(memory: ListMemory) -> dict[str, object]:
    filled = ((name, value) for name, value in vars(memory).items() if value)
    return {name: list(value) if isinstance(value, tuple) else value for name, value in filled}


def memory_to_json(memory: ListMemory) -> str:
    return quote(memory_to_record(memory))


def memory_from_json(text: str) -> ListMemory:
    try:
        return ListMemory(**TypeAdapter(MemoryRecord).validate_json(text))
    except ValidationError:
        raise InvalidInput(
            message("The remembered choices are damaged. Empty the cell, and choose again.")
        ) from None
