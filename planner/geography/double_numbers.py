"""House numbers with two halves, which mean something else in each land.

"12-14" is a range, and a Czech house has both numbers of "814/8". But "5-2" in the Netherlands
and "5/3" in Poland are flats of number 5, and have nothing to do with the numbers 2 and 3.
"""

from __future__ import annotations

import re
from collections.abc import Collection

from planner.vocabulary import has_cue

_HALVES = re.compile(r"(\d{1,6})([a-z]?)([-/])(\d{1,6})([^\W\d]?)")
_CZECH = re.compile(r"(?i)[áíýěščřžůňť]|ova \d|\b[2-9]\d\d/|\d{4}/")
_WIDEST_RANGE = 20


def halves_of(number: str, address: str, in_the_street: Collection[str]) -> tuple[str, ...]:
    """The numbers by which the house at this address goes too."""
    found = _HALVES.fullmatch(number)
    if not found:
        return ()
    first, sign = found[1] + found[2], found[3]
    halves = first, found[4] + found[5]
    others = [other for other in in_the_street if other != number]
    has_flats = any(other.startswith(first + sign) for other in others)
    if sign == "/" and _CZECH.search(address):
        return () if has_flats else halves
    is_range = (
        _is_range(number, address) and not has_flats and not _counts_flats(others, sign, address)
    )
    return halves if is_range and first not in others else ()


def as_house_and_flat(
    number: str, address: str, in_the_street: Collection[str]
) -> tuple[str, str] | None:
    """Where the map lacks the number as a whole."""
    found = re.fullmatch(r"(\d+[a-z]?)([-/])(\d[-/\w]*)", number)
    if not found or address.lstrip()[:1].isdigit():  # in "2-7 Main St", the flat comes first
        return None
    if found[2] == "-":
        return None if _is_range(number, address) else (found[1], found[3])
    # Where the map has such numbers, they are houses of their own.
    is_a_house = _CZECH.search(address) or _counts_flats(in_the_street, "/", address)
    return None if is_a_house else (found[1], found[3])


def _is_range(number: str, address: str) -> bool:
    found = _HALVES.fullmatch(number)
    if not found or has_cue(address, "flats_after_a_dash"):
        return False
    apart = int(found[4]) - int(found[1])
    return 0 < apart <= _WIDEST_RANGE and (
        found[3] == "-" or (apart % 2 == 0 and int(found[1]) > 4)
    )


def _counts_flats(numbers: Collection[str], sign: str, address: str) -> bool:
    return any(sign in number and not _is_range(number, address) for number in numbers)
