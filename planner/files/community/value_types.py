"""The kinds of value that a field can have, and how each stands in JSON and in a cell."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, partial
from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    Strict,
    TypeAdapter,
    ValidationError,
    with_config,
)
from typing_extensions import TypedDict

from planner.files.cells import cells, dates
from planner.files.cells.spoken_languages import read_language, write_language
from solvers import InvalidInput, approves
from solvers.model.approvals import ANYTHING, Approvals
from solvers.model.homes import Ring
from solvers.model.measures import Measures
from solvers.model.notation import write_approvals
from solvers.model.wishes import HEAVIEST, Wish, as_wishes, to_record
from solvers.text import listed, message, quoted

Cell = str | int | float | None


def _same(value: Any) -> Any:
    return value


@dataclass(frozen=True)
class ValueType:
    """No function here is given None, or a value that is missing."""

    annotation: Any
    """What pydantic checks in the community file."""
    wanted: str
    """What to write there, for the message about a wrong value."""
    from_json: Callable[[Any], Any] | None = None
    to_json: Callable[[Any], Any] | None = None
    """None where JSON has the value as it is, which spares a call for each record of a town."""
    from_cell: Callable[[str], Any] = cells.read_text
    to_cell: Callable[[Any], Cell] = _same
    """It must read back to the same value."""
    for_people: Callable[[Any], Cell] = _same
    """In an export, which is never read back."""
    is_number: bool = False


Text = Annotated[str, Strict()]
Meters = Annotated[float, Field(strict=True, ge=-1e12, le=1e12)]


def _whole_float_as_int(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


Whole = Annotated[int, Field(strict=True, le=10**9), BeforeValidator(_whole_float_as_int)]
Number = Annotated[int, Field(strict=True, ge=-(10**12), le=10**12)] | Meters
Line = Annotated[tuple[tuple[Meters, Meters], ...], Field(min_length=2)]
Date = Annotated[
    str,
    Field(strict=True, pattern=r"^\d{4}-\d{2}-\d{2}$"),
    AfterValidator(lambda text: date.fromisoformat(text).isoformat()),
]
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


_WISH = {
    "type": "object",
    "properties": {
        **{name: {"type": "string"} for name in ("feature", "measure", "near", "relative")},
        **{name: {"type": "number"} for name in ("at_least", "at_most")},
        "homes": _IDS,
        "weight": {"type": "integer", "minimum": 1, "maximum": HEAVIEST},
        "must": {"type": "boolean"},
    },
    "additionalProperties": False,
}


def _options(*kinds: dict[str, Any]) -> dict[str, Any]:
    return {"type": "array", "items": {"anyOf": list(kinds)}}


@with_config(ConfigDict(extra="forbid"))
class ApprovalsRecord(TypedDict, total=False):
    anonymous: Annotated[Any, Field(json_schema_extra=dict[str, Any](_COUNTS))]
    hedonic: Annotated[Any, Field(json_schema_extra=_options(_IDS, _RULE))]
    diversity: Annotated[Any, Field(json_schema_extra=_options({"const": "alone"}, _SHARES))]


def _rings(rings: Any) -> tuple[Ring, ...]:
    if isinstance(rings, tuple):  # from the file, whose check has made them tuples already
        return rings
    return tuple(tuple(map(tuple, ring)) for ring in rings)


@cache
def _reader_of(annotation: Any) -> TypeAdapter[Any]:
    return TypeAdapter(annotation)


def _corners_in(annotation: Any, cell: str) -> Any:
    try:
        return _reader_of(annotation).validate_json(cell)
    except ValidationError:
        raise InvalidInput(
            message("The list of corners is damaged. Export the workbook again.")
        ) from None


def _wishes_in(cell: str) -> tuple[Wish, ...]:
    try:
        records = _reader_of(list[Any]).validate_json(cell)
    except ValidationError:
        raise InvalidInput(
            message('These are no wishes. Write, for example, [{{"feature": "garden"}}].')
        ) from None
    return as_wishes(message("this household"), records)


def _compact(corners: Sequence[object]) -> str | None:
    return json.dumps(corners, separators=(",", ":")) if corners else None


def _approvals(written: Mapping[str, Any]) -> Approvals:
    return approves(**written) if written else ANYTHING


def whole_number(least: int, or_null: bool = False) -> ValueType:
    return ValueType(
        Whole | None if or_null else Whole,
        message("a whole number without quotes, such as 4"),
        from_cell=partial(cells.read_whole, least=least),
        is_number=True,
    )


def records(
    record_type: Any, read: Callable[[Any], object], write: Callable[[Any], object]
) -> ValueType:
    """Things inside a thing. A cell holds their JSON."""
    annotation: Any = list[record_type]

    def from_cell(cell: str) -> tuple[object, ...]:
        try:
            return tuple(map(read, _reader_of(annotation).validate_json(cell)))
        except ValidationError:
            raise InvalidInput(message("The cell is damaged. Export the workbook again.")) from None

    return ValueType(
        annotation | None,
        message("what the planner wrote there, or remove the key"),
        from_json=lambda listed: tuple(map(read, listed)),
        to_json=lambda things: list(map(write, things)),
        from_cell=from_cell,
        to_cell=lambda things: cells.quote(list(map(write, things))) if things else None,
    )


def one_of(words: Sequence[str]) -> ValueType:
    wanted = listed(map(quoted, words), "or")

    def from_cell(cell: str) -> str:
        if cell.lower() not in words:
            raise InvalidInput(
                message("{cell} is unknown. Write {wanted}.", cell=quoted(cell), wanted=wanted)
            )
        return cell.lower()

    annotation: Any = Literal[tuple(words)]
    return ValueType(annotation | None, wanted, from_cell=from_cell)


ID = ValueType(Text, message("text in double quotes"), to_cell=cells.write_text)
TEXT = ValueType(
    Text | None, ID.wanted, to_cell=lambda text: cells.write_text(text) if text else None
)
LANGUAGE = ValueType(Text | None, ID.wanted, from_cell=read_language, to_cell=write_language)
METERS = ValueType(Meters | None, message("a number of meters, without quotes"))
YES_OR_NO = ValueType(
    Annotated[bool, Strict()],
    message("true or false, without quotes"),
    from_cell=cells.read_yes_no,
    to_cell=lambda is_so: "yes" if is_so else None,
)
CHOICE = ValueType(
    Annotated[bool, Strict()] | None,
    YES_OR_NO.wanted,
    from_cell=cells.read_yes_no,
    to_cell=lambda is_so: "yes" if is_so else "no",
)
"""Yes or no, where a no differs from saying nothing."""
WORDS = ValueType(
    list[Text] | None,
    message('a list of texts, such as ["step-free"]'),
    from_json=frozenset,
    to_json=sorted,
    from_cell=cells.read_words,
    to_cell=cells.write_words,
    for_people=lambda words: ", ".join(sorted(words)),
)
KINDS = replace(
    WORDS,
    wanted=message('a list of texts, such as ["woman"]'),
    # An empty cell is anybody, so nobody needs a word of its own.
    from_cell=lambda cell: frozenset() if cell == "[]" else cells.read_words(cell),
    to_cell=lambda kinds: cells.write_words(kinds) or "[]",
)
OUTLINE = ValueType(
    Outline | None,
    message("a list of rings, each a list of [x, y] in meters"),
    from_json=_rings,
    from_cell=partial(_corners_in, Outline),
    to_cell=_compact,
)
LINE = ValueType(
    Line,
    message("a list of two or more [x, y] in meters"),
    from_json=lambda line: line if isinstance(line, tuple) else tuple(map(tuple, line)),
    from_cell=partial(_corners_in, Line),
    to_cell=_compact,
)
POSITION = ValueType(
    Meters, METERS.wanted, from_cell=cells.read_number, to_cell=cells.write_number, is_number=True
)
MEASURES = ValueType(
    dict[Text, Number] | None,
    message('names with numbers, such as {{"rent": 720}}'),
    from_json=Measures,
    to_json=lambda measures: dict(measures.items()),
    from_cell=cells.read_measures,
    to_cell=cells.write_measures,
)
DATE = ValueType(
    Date | None,
    message('a date such as "2027-02-01"'),
    from_json=date.fromisoformat,
    to_json=date.isoformat,
    from_cell=dates.read_date,
    to_cell=date.isoformat,
    for_people=date.isoformat,
)
PRIORITY = ValueType(
    Annotated[Whole, Field(ge=-(10**9))] | None,
    message("a whole number without quotes, such as 1"),
    from_cell=cells.read_priority,
    to_cell=lambda priority: priority or None,
    is_number=True,
)
WISHES = ValueType(
    list[Annotated[Any, Field(json_schema_extra=dict[str, Any](_WISH))]] | None,
    message('a list of records such as {{"feature": "garden"}}'),
    to_json=lambda wishes: [to_record(wish) for wish in wishes],
    from_cell=_wishes_in,
    to_cell=lambda wishes: cells.quote([to_record(wish) for wish in wishes]),
)
APPROVALS = ValueType(
    ApprovalsRecord | None,
    message("a record with the keys anonymous, hedonic or diversity"),
    from_json=_approvals,
    to_json=write_approvals,
)
