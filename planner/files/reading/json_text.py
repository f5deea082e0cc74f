"""JSON, refused with the line and the column."""

from __future__ import annotations

import json
import re
from array import array
from collections.abc import Mapping
from itertools import accumulate
from typing import Any, NoReturn

from planner.files.common import limits
from planner.files.reading.text import place_in
from solvers import InvalidInput
from solvers.text import message, quoted

_STRING = r'"(?:[^"\\]|\\.)*+"?'
_TOKEN = re.compile(rf"(?P<key>{_STRING})\s*:|{_STRING}|[{{}}]|(?P<bare>[-+.\w]+)")
_ESCAPE = re.compile(
    r"\\(?:ud[89ab]..\\ud[c-f]..|(?P<lone>ud[89a-f]..)|.)", re.IGNORECASE | re.DOTALL
)
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))
_EXACT_FLOAT_LENGTH = 16
_LONGEST_NUMBER = 400
_MOST_FLAWS = 25
_REMEDIES = {
    "Expecting ','": message("a comma or a closing bracket is missing before this place. Add it."),
    "Expecting ':'": message("a colon is missing after the key. Add it."),
    "Expecting property": message(
        "a key in straight double quotes must come here. "
        "Remove a comma or a comment that is left over, or correct the quotes."
    ),
    "Expecting value": message(
        "a value must come here. "
        "Remove a comma or a comment that is left over, or put text in straight double quotes."
    ),
    "Illegal trailing comma": message("a comma is left over. Remove it."),
    "Unterminated": message("this text never ends. Add the closing quote."),
    "Invalid control": message(
        "a text holds a line break or a tab. Add the closing quote, or write \\n."
    ),
    "Invalid \\": message("a backslash starts no valid escape. Write it twice."),
    "Extra data": message("more follows after the end. Remove it, or keep one document in a file."),
}


class _Flaw(Exception):
    """Something that the parser's hooks cannot place."""


class _WrittenNumber(float):
    """A number that remembers digits which a float would lose, so that shares stay exact."""

    written: str

    def __str__(self) -> str:
        return self.written


def parse_json(text: str, *, exact: bool = False) -> Any:
    """With `exact`, repeated keys and NaN are refused, and no digit of a number is lost."""
    if not text.strip():
        raise InvalidInput(message("The file is empty. Save or download it again."))
    _check_size(text)
    hooks: dict[str, Any] = {
        "object_pairs_hook": _without_repeats,
        "parse_constant": _no_constant,
        "parse_float": _number,
    }
    try:
        value = json.loads(text, **(hooks if exact else {}))
    except json.JSONDecodeError as error:
        raise InvalidInput(_syntax_problem(error)) from None
    except (_Flaw, ValueError):
        raise InvalidInput(*_flaws(text)) from None
    if "\\ud" in text or "\\uD" in text:
        for escape in _ESCAPE.finditer(text):
            if escape["lone"]:
                raise InvalidInput(
                    message(
                        "{place}: {escape} is only half of a character. "
                        "Remove it, or type the character itself.",
                        place=place_in(text, escape.start()),
                        escape=escape[0],
                    )
                )
    return value


def as_record(value: object) -> Mapping[str, Any]:
    return value if isinstance(value, dict) else {}


def _check_size(text: str) -> None:
    limits.VALUES.check(text.count(","))
    limits.FEATURES.check(text.count('"Feature"'))
    unescaped = text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    structure = unescaped.translate(_STEPS, _NOT_STRUCTURE).replace(b'""', b"")
    steps = re.sub(rb'"[^"]*"?', b"", structure)
    limits.VALUES.check(len(steps) / 2)
    limits.NESTING.check(max(accumulate(array("b", steps)), default=0))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        raise _Flaw
    return record


def _no_constant(name: str) -> NoReturn:
    raise _Flaw


def _number(written: str) -> float:
    value = float(written)
    if (value and len(written) <= _EXACT_FLOAT_LENGTH) or repr(value) == written:
        return value
    number = _WrittenNumber(value)
    number.written = written
    return number


def _syntax_problem(error: json.JSONDecodeError) -> str:
    place = place_in(error.doc, error.pos)
    if error.pos >= len(error.doc.rstrip()):
        return message(
            "{place}: the JSON ends too early. Close its brackets, or get the whole file again.",
            place=place,
        )
    remedy = next(
        (remedy for start, remedy in _REMEDIES.items() if error.msg.startswith(start)),
        message("correct it, or save the file again."),
    )
    near = quoted(error.doc[error.pos : error.pos + 20].partition("\n")[0].strip())
    return message(
        "{place}: the JSON is broken at {near}: {remedy}", place=place, near=near, remedy=remedy
    )


def _flaws(text: str) -> list[str]:
    flaws: list[str] = []
    open_records: list[set[str]] = [set()]
    for token in _TOKEN.finditer(text):
        flaw = None
        if token[0] == "{":
            open_records.append(set())
        elif token[0] == "}" and len(open_records) > 1:
            open_records.pop()
        elif token["key"]:
            key = _key(token["key"])
            if key in open_records[-1]:
                flaw = message(
                    "the key {key} is given twice in one record. Keep one.", key=quoted(key)
                )
            open_records[-1].add(key)
        elif token["bare"] in ("NaN", "Infinity", "-Infinity"):
            flaw = message(
                "{token} is not a number that JSON allows. Give a number, or remove the key.",
                token=token[0],
            )
        elif len(token["bare"] or "") > _LONGEST_NUMBER:
            flaw = message(
                "the number {token} is far too long. Correct it.", token=quoted(token[0], 12)
            )
        if flaw:
            flaws.append(message("{place}: {flaw}", place=place_in(text, token.start()), flaw=flaw))
            if len(flaws) == _MOST_FLAWS:
                break
    return flaws


def _key(written: str) -> str:
    try:
        return str(json.loads(written)).encode(errors="replace").decode()
    except ValueError:
        return written
