"""Dates as offices type them: 15.3.27, 3/15/2027, "ab 1. März 2027", "until the end of June 2027".

A cell is understood whole or not at all, since a word that is left over may change its meaning.
"""

from __future__ import annotations

import re
from calendar import monthrange
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import date, timedelta
from functools import cache, lru_cache
from typing import NamedTuple

from planner.files.cells.cells import plain_digits
from planner.vocabulary import LANGUAGES, around_cue, has_cue, is_word, words_left
from planner.vocabulary.spelling import folded, parted, words_of
from solvers import InvalidInput
from solvers.text import message, quoted

_LONGEST = 100
_TIME = re.compile(
    r"[T ,]+\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?i:[ap]m|uhr|z|utc)?(?:[-+]\d\d:?\d\d)?$"
)
_YEAR_FIRST = re.compile(r"(?<![\d./])(\d{4})(?:([-./])(\d\d?)\2(\d\d?)|(\d\d)(\d\d))(?!\d)")
_YEAR_LAST = re.compile(r"(?<![\d./])(\d\d?)([-./]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)")
_MONTH_ALONE = re.compile(r"(?<![\d./-])(?:(\d\d?)[-./](20\d\d)|(20\d\d)-(\d\d))(?![-./]?\d)")
_SPREADSHEET_DAYS = re.compile(r"([3-6]\d{4})(?:[.,]\d+)?")
_SPREADSHEET_START = date(1899, 12, 30)
_DAY_OF = {"month_start": 1, "month_middle": 15, "month_end": 31}


class Span(NamedTuple):
    start: date | None = None
    end: date | None = None
    is_rough: bool = False
    """Whether a day stands for words such as "mid April"."""


def read_date(cell: str) -> date | None:
    """None for "at once" and the like."""
    span = read_span(cell)
    if span.end:
        raise no_date(cell)
    return span.start


@lru_cache(maxsize=1_000)
def read_span(cell: str, month_first: bool = False, is_end: bool = False) -> Span:
    """A date without "from" or "until" is the start, unless it `is_end`."""
    text = " ".join(plain_digits(cell).split())
    for start, end in _readings(text, is_end) if len(text) <= _LONGEST else ():
        with suppress(ValueError):
            first, last = _day(start, month_first, False), _day(end, month_first, True)
            if not (first and last and first > last):
                return Span(first, last, any(has_cue(text, cue) for cue in _DAY_OF))
    raise no_date(cell)


def no_date(cell: str) -> InvalidInput:
    return InvalidInput(
        message("{cell} is no date. Write, for example, 2027-02-01.", cell=quoted(cell))
    )


def _readings(text: str, is_end: bool) -> Iterator[tuple[str, str]]:
    """The words that may be the start, and those that may be the end."""
    # In Germany, "Do. 4.3.2027" is a Thursday. In Poland, "do 4.3.2027" is an end.
    if (halves := around_cue(text, "until")) and not re.match(r"Do[.,]", text):
        yield halves
    yield ("", text) if is_end and not has_cue(text, "from") else (text, "")
    for dash in re.finditer(r"[-–—]", text):
        yield text[: dash.start()], text[dash.end() :]


def _day(text: str, month_first: bool, is_end: bool) -> date | None:
    text = _TIME.sub("", text.strip(" :,()"))
    if found := _SPREADSHEET_DAYS.fullmatch(text):
        return _SPREADSHEET_START + timedelta(int(found[1]))
    fillers = ("in_a_date", *(() if is_end else ("from",)))
    if not re.search(r"\d", text):
        left = " ".join(words_left(text, *fillers))
        says_nothing = any(is_word(t, name) for t in (text, left) for name in ("now", "nothing"))
        if says_nothing or not left:
            return None
    if "?" in text or "~" in text:
        raise ValueError(text)
    if found := _YEAR_FIRST.search(text) or _YEAR_LAST.search(text):
        _require_only(text.replace(found[0], " ", 1), *fillers)
        return _in_digits(found, month_first)
    year, month, day, rest = _by_month(text)
    parts = [cue for cue in _DAY_OF if has_cue(rest, cue)]
    _require_only(rest, *fillers, *(parts[:1] if day is None else ()))
    if day is None:
        day = min(_DAY_OF[parts[0]] if parts else 31 if is_end else 1, monthrange(year, month)[1])
    return date(year, month, day)


def _require_only(text: str, *cues: str) -> None:
    if not _weekdays().issuperset(words_left(text, *cues)):
        raise ValueError(text)


def _in_digits(found: re.Match[str], month_first: bool) -> date:
    """`month_first` does not apply to dots."""
    if found.re is _YEAR_FIRST:
        return date(int(found[1]), int(found[3] or found[5]), int(found[4] or found[6]))
    day, month = int(found[1]), int(found[3])
    is_turned = month_first and found[2] != "."
    return date(_year(found[4]), day if is_turned else month, month if is_turned else day)


def _by_month(text: str) -> tuple[int, int, int | None, str]:
    """The year, the month, the day if there is one, and the words that are left."""
    if found := _MONTH_ALONE.search(text):
        rest = text.replace(found[0], " ", 1)
        return int(found[2] or found[3]), int(found[1] or found[4]), None, rest
    words = words_of(parted(text))
    months = [word for word in words if folded(word) in _months()]
    numbers = sorted(filter(str.isdecimal, words), key=lambda number: len(number) == 4)
    lengths = [len(number) for number in numbers]
    if len(months) != 1 or not (lengths == [4] or (len(lengths) == 2 and lengths[1] in (2, 4))):
        raise ValueError(text)
    rest = " ".join(word for word in words if word not in (*months, *numbers))
    day = int(numbers[0][:3]) if len(numbers) == 2 else None
    return _year(numbers[-1]), _months()[folded(months[0])], day, rest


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


@cache
def _weekdays() -> frozenset[str]:
    from babel.dates import get_day_names

    return frozenset(
        folded(name)
        for language in LANGUAGES
        for width in ("wide", "abbreviated")
        for name in get_day_names(width, locale=language).values()
    )


def looks_like_one(cell: str) -> bool:
    """Also where words beside it are not understood."""
    text = plain_digits(cell[:_LONGEST])
    with suppress(InvalidInput):
        return bool(read_span(cell))
    names_a_month = not _months().keys().isdisjoint(map(folded, words_of(parted(text))))
    return names_a_month or bool(_YEAR_LAST.search(text) or re.search(r"\b20\d\d\b", text))


def names_a_period(text: str) -> bool:
    """Such as "March", "Arrivals April 2027", "Week 12" or a date."""
    left = words_left(parted(text), "heading", "in_a_date", "from", "until")
    is_named = has_cue(parted(text), "heading") or any(word in _months() for word in left)
    is_date = bool(_YEAR_FIRST.search(text[:_LONGEST]) or _YEAR_LAST.search(text[:_LONGEST]))
    are_known = all(w.isdecimal() or w in _months() or w in _weekdays() for w in left)
    return are_known and (is_named or is_date or bool(re.fullmatch(r"(?:\d\d?[./])?20\d\d", text)))


def is_month_first(cells: Iterable[str]) -> bool | None:
    """None unless some date, such as 3/15/2027, can only be read in one way."""
    pairs = [pair for cell in cells for pair in _days_and_months(cell)]
    if any(first > 12 for first, _ in pairs):
        return False
    return True if any(second > 12 for _, second in pairs) else None


def may_be_turned(cell: str) -> bool:
    return any(a != b and max(a, b) <= 12 for a, b in _days_and_months(cell))


def _days_and_months(cell: str) -> list[tuple[int, int]]:
    text = _YEAR_FIRST.sub(" ", plain_digits(cell[:_LONGEST]))
    return [(int(each[1]), int(each[3])) for each in _YEAR_LAST.finditer(text) if each[2] != "."]
