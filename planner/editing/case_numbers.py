"""A case number is the same however it is typed: "F-007", "f 7" and "F007"."""

from __future__ import annotations

import re
from collections import defaultdict
from functools import lru_cache

from planner.plan import Plan
from planner.vocabulary.spelling import words_of
from solvers import Refugee
from solvers.text import listed, message

_IN_BRACKETS = re.compile(r"\(([^()]*)\)$")
_MADE_UP = re.compile(r"(?:Household |r)\d+")


@lru_cache(maxsize=50_000)
def case_key(text: str) -> str:
    """Empty for a name, which has no digit, and for a small number, which may count rows."""
    pieces = re.findall(r"\d+|[^\d ]+", " ".join(words_of(text[:100])))
    key = " ".join(piece.lstrip("0") or "0" for piece in pieces)
    return key if re.search(r"\d", key) and not re.fullmatch(r"\d{1,3}", key) else ""


def case_keys_of(refugee: Refugee) -> set[str]:
    """Whoever adds a household by hand types its case number as its name."""
    bracketed = _IN_BRACKETS.search(refugee.label[-100:])
    own_id = "" if _MADE_UP.fullmatch(refugee.id) else refugee.id
    return set(map(case_key, (own_id, bracketed[1] if bracketed else refugee.label))) - {""}


def new_doubles(before: Plan, after: Plan) -> list[str]:
    """A warning for each case number that two households have come to share."""
    known = before.community.refugee_by_id
    refugees = after.community.refugees
    fresh = [r for r in refugees if r.id not in known or known[r.id].label != r.label]
    keys = {key for refugee in fresh for key in case_keys_of(refugee)}
    names = defaultdict[str, list[str]](list)
    for refugee in refugees if keys else ():
        for key in case_keys_of(refugee) & keys:
            names[key].append(refugee.name)
    return [
        message(
            "{households} have the same case number. If they are one household, remove one.",
            households=listed(same),
        )
        for same in names.values()
        if len(same) > 1
    ]
