"""Dates as offices type them: 15.3.27, 2027-03-15, 3/15/2027, 1. März 2027."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date, timedelta
from functools import cache

from planner.files.tables.cells import plain_digits
from planner.vocabulary import LANGUAGES, is_word
from planner.vocabulary.spelling import folded, words_of
from solvers import InvalidInput
from solvers.text import message, quoted

_TIME = r"(?:[T ,]+\d\d?:\d\d.*)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})([-./]?)(\d\d?)\2(\d\d?){_TIME}")
_YEAR_LAST = re.compile(rf"(\d\d?)([-./]) ?(\d\d?)\2 ?(\d{{4}}|\d\d){_TIME}")
_SPREADSHEET_DAYS = re.compile(r"([3-6]\d{4})(?:[.,]\d+)?")
_SPREADSHEET_START = date(1899, 12, 30)


def read_date(cell: str, month_first: bool = False) -> date | None:
    """None for "at once" and the like. `month_first` does not apply to dots."""
    text = " ".join(plain_digits(cell).split())
    if is_word(text, "now") or is_word(text, "nothing") or text in "-–—":
        return None
    first, _, rest = text.partition(" ")
    with suppress(ValueError):
        return _parsed(rest if is_word(first, "from") else text, month_first)
    raise InvalidInput(
        message("{cell} is no date. Write, for example, 2027-02-01.", cell=quoted(cell))
    )


def _parsed(text: str, month_first: bool) -> date:
    if found := _YEAR_LAST.fullmatch(text):
        day, month = int(found[1]), int(found[3])
        if month_first and found[2] != ".":
            day, month = month, day
        return date(_year(found[4]), month, day)
    if found := _SPREADSHEET_DAYS.fullmatch(text):
        return _SPREADSHEET_START + timedelta(int(found[1]))
    found = _YEAR_FIRST.fullmatch(text)
    if found and (found[2] or len(text) == len("20270201")):
        return date(int(found[1]), int(found[3]), int(found[4]))
    months = {
        _months()[w] for w in map(folded, words_of(re.sub(r"\d", " ", text))) if w in _months()
    }
    numbers = re.findall(r"\d{1,5}", text)
    if len(months) == 1 and len(numbers) == 2:
        day_of_month, year = sorted(numbers, key=lambda number: len(number) == 4)
        return date(_year(year), months.pop(), int(day_of_month))
    if len(months) == 1 and [len(number) for number in numbers] == [4]:
        return date(int(numbers[0]), months.pop(), 1)
    raise ValueError(text)


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


@cache
def _months() -> Mapping[str, int]:
    from babel.dates import get_month_names

    names = {
        folded(name): number
        for language in LANGUAGES
        for width in ("wide", "abbreviated")
        for context in ("format", "stand-alone")
        for number, name in get_month_names(width, context, language).items()
    }
    return names | {"mrz": 3, "janner": 1}  # as Excel and Austria have them


def looks_like_one(cell: str) -> bool:
    try:
        read_date(cell, month_first=is_month_first([cell]) is True)
    except InvalidInput:
        return False
    return True


def is_month_first(column: Iterable[str]) -> bool | None:
    """None where a date could be either, and no other in its column tells."""
    found = (_YEAR_LAST.search(cell) for cell in column if not _YEAR_FIRST.match(cell))
    pairs = [(int(each[1]), int(each[3])) for each in found if each and each[2] != "."]
    if any(first > 12 for first, _ in pairs) or all(a == b for a, b in pairs):
        return False
    return True if any(second > 12 for _, second in pairs) else None
