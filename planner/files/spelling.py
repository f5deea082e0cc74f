"""Telling a misspelled name from a new one."""

from __future__ import annotations

import re
from collections.abc import Iterable
from os.path import commonprefix

_SHORTEST_TO_GUESS = 4
_LONG_ENOUGH_FOR_TWO_SLIPS = 8


def meant(word: str, known: Iterable[str]) -> str | None:
    """The known name that differs from `word` only in case, punctuation or a slip of the finger."""
    typed = _bare(word)
    for name in known:
        bare = _bare(name)
        slips = (len(bare) >= _SHORTEST_TO_GUESS) + (len(bare) >= _LONG_ENOUGH_FOR_TWO_SLIPS)
        if _within(typed, bare, slips):
            return name
    return None


def _bare(word: str) -> str:
    return re.sub(r"[\W_]", "", word[:100].casefold())


def _within(one: str, other: str, slips: int) -> bool:
    """A slip drops, adds or changes a letter, or swaps two."""
    if one == other or not slips or abs(len(one) - len(other)) > slips:
        return one == other
    start = len(commonprefix([one, other]))  # noqa: RUF071
    one, other = one[start:], other[start:]
    swapped = one[:2][::-1] + one[2:]
    repairs = ((one[1:], other), (one, other[1:]), (one[1:], other[1:]), (swapped, other))
    return any(_within(left, right, slips - 1) for left, right in repairs)
