"""What a household is known by: its names and its case numbers."""

from __future__ import annotations

import hashlib
import re

from planner.editing.case_numbers import case_key
from planner.expected import EXPECTED
from planner.history import ERASED
from planner.vocabulary.spelling import folded

_MADE_UP = re.compile(rf"(Household |{EXPECTED}|r|h)\d+|\d{{1,3}}|(resident-|{ERASED}).*")
_WITH_CASE_NUMBER = re.compile(r"(.*\S)\s*\(([^()]*)\)")
_LONGEST_NAME, _DIGITS = 200, 8


def is_made_up(household_id: str) -> bool:
    """The planner gives such an id out again, so it does not tell who is meant."""
    return bool(_MADE_UP.fullmatch(household_id))


def names_in(household_id: str, label: str) -> set[str]:
    """A label such as "Wren (F-007)" holds two."""
    both = _WITH_CASE_NUMBER.fullmatch(label[:_LONGEST_NAME])
    parts = both.groups() if both and case_key(both[2]) else (label,)
    return {name for name in (household_id, *parts) if name and not is_made_up(name)}


def key_of(name: str) -> str:
    """The same however it is typed."""
    return case_key(name) or folded(name)


def fingerprint(name: str) -> str:
    """It lets a later list be checked for an erased name, and cannot be read back into one."""
    return hashlib.sha256(key_of(name).encode(errors="replace")).hexdigest()[:_DIGITS]
