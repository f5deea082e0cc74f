"""Whether two communities pose the same question, so that a proof about one holds for the other."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import cache
from operator import attrgetter

from solvers.model.agents import Agent
from solvers.model.community import Community
from solvers.model.homes import Home

ONLY_SHOWN = frozenset(
    {"name", "label", "x", "y", "outline", "town", "building", "flat", "other_addresses"}
    | {"listed_in", "size_unsure", "children", "note", "code", "reply_by", "language"}
    | {"wishes_assumed", "withdrawn", "form_row", "offered_on", "moved_in_on"}
    | {"shareable", "room", "joins", "made_of", "relatives"}
)
"""The fields that no rule, goal or approval reads. Every other field counts, a new one too."""


def same_question(one: Community, other: Community) -> bool:
    """Whether every housing is as lawful and as good in one as in the other."""
    if one is other:
        return True
    for field in fields(Community):
        ours, theirs = getattr(one, field.name), getattr(other, field.name)
        if field.name in ONLY_SHOWN or ours == theirs:
            continue
        if field.name not in ("homes", "inhabitants", "refugees") or not _all_alike(ours, theirs):
            return False
    return True


def decisive(thing: Home | Agent, *but: str) -> object:
    """The values of the fields that count, but for those named."""
    kind: type = type(thing)
    return _getter(kind, but)(thing)


def _all_alike(ours: Sequence[Home | Agent], theirs: Sequence[Home | Agent]) -> bool:
    if len(ours) != len(theirs):
        return False
    return all(a is b or decisive(a) == decisive(b) for a, b in zip(ours, theirs, strict=True))


@cache
def _getter(kind: type, but: tuple[str, ...]) -> Callable[[object], object]:
    names = (field.name for field in fields(kind))
    return attrgetter(*(name for name in names if name not in ONLY_SHOWN and name not in but))
