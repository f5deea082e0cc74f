"""Telling a misspelled name from a new one."""

from __future__ import annotations

import re
from collections.abc import Iterable

_SHORTEST_TO_GUESS = 4
_LONG_ENOUGH_FOR_TWO_SLIPS = 8


def meant(word: str, known: Iterable[str]) -> str | None:
    """The known name that differs from `word` only in case, punctuation or a slip of the finger.

    A slip drops, adds or changes a letter, or swaps two.
    """
    from rapidfuzz.distance import OSA

    typed = _bare(word)
    for name in known:
        bare = _bare(name)
        slips = (len(bare) >= _SHORTEST_TO_GUESS) + (len(bare) >= _LONG_ENOUGH_FOR_TWO_SLIPS)
        if OSA.distance(typed, bare) <= slips:
            return name
    return None


def _bare(word: str) -> str:
    return re.sub(r"[\W_]", "", word[:100].casefold())
