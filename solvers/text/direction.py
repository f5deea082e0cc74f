"""Unseen marks in a user's text must not turn the words around it."""

from __future__ import annotations

import re

RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc]")
_OVERRIDES = re.compile("[\u202a-\u202e]")
_ISOLATES = re.compile("[\u2066-\u2069]")
_END_OF_ISOLATE = "\u2069"


def contained(text: str) -> str:
    """Without the marks that reach past its end. Isolates in pairs, such as our own, stay."""
    if text.isprintable():
        return text
    plain = _OVERRIDES.sub("", text)
    if not _are_paired(_ISOLATES.findall(plain)):
        plain = _ISOLATES.sub("", plain)
    return text if plain == text else plain  # a message stays one


def isolated(text: str) -> str:
    return f"\u2068{text}{_END_OF_ISOLATE}"


def _are_paired(marks: list[str]) -> bool:
    depth = 0
    for mark in marks:
        depth += -1 if mark == _END_OF_ISOLATE else 1
        if depth < 0:
            return False
    return not depth
