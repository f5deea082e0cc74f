"""The single numbers of a building that has several, as OpenStreetMap writes them."""

from __future__ import annotations

import re

_RANGE = re.compile(r"([0-9]{1,6})([a-z]?) ?[-–] ?([0-9]{0,6})([a-z]?)", re.IGNORECASE)
_STEPS = {"all": 1, "even": 2, "odd": 2}
_MOST = 200


def single_numbers(written: str, interpolation: str) -> list[str]:
    """Those of "11;13", or of "10-14" with its `interpolation`. Alone, 5-2 may be one number."""
    parts = [part.strip() for part in re.split("[;,]", written, maxsplit=_MOST)]
    if not all(part[:1].isdigit() for part in parts):
        return []
    return [number for part in parts for number in _in_range(part, interpolation) or [part]][:_MOST]


def _in_range(part: str, interpolation: str) -> list[str]:
    if not (found := _RANGE.fullmatch(part)):
        return []
    first, first_letter, last, last_letter = found.groups()
    if interpolation == "alphabetic" and last in ("", first) and first_letter and last_letter:
        letters = range(ord(first_letter.lower()), ord(last_letter.lower()) + 1)
        return [first + chr(letter) for letter in letters]
    step = int(interpolation[:4]) if interpolation.isdecimal() else _STEPS.get(interpolation)
    if not step or not last or first_letter or last_letter:
        return []
    numbers = range(int(first), int(last) + 1, step)
    is_other_side = interpolation == ("odd", "even")[int(first) % 2]
    is_sound = int(last) in numbers and len(numbers) <= _MOST and not is_other_side
    return list(map(str, numbers)) if is_sound else []
