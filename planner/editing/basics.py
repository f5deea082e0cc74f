"""What all edits share."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import replace
from itertools import count
from typing import Any

from planner.plan import Plan
from solvers import Community, InvalidInput
from solvers.model.revisions import revised
from solvers.text import message

Edit = Callable[[Plan], Plan]

UNGROUPED = "ungrouped"
"""The group of a household that has none when the diversity model asks for one."""


def changed(plan: Plan, **parts: Any) -> Plan:
    """The plan with parts of its community replaced."""
    return replace(plan, community=revised(plan.community, **parts))


def fresh_ids(prefix: str, taken: Container[str], start: int) -> Iterator[str]:
    return (name for number in count(start) if (name := f"{prefix}{number}") not in taken)


def default_group(community: Community) -> str | None:
    return UNGROUPED if community.preferences.sees_groups else None


def require_homes(ids: Iterable[str], community: Community) -> None:
    """An edit may arrive after another has removed what it is about."""
    if any(name not in community.home_by_id for name in ids):
        raise InvalidInput(message("That home is no longer there, so nothing was changed."))


def require_households(ids: Iterable[str], known: Container[str]) -> None:
    if any(name not in known for name in ids):
        raise InvalidInput(message("That household is no longer there, so nothing was changed."))


def with_remark(note: str, remark: str) -> str:
    """A list's remark never replaces what the user has noted."""
    return note if remark in note else remark if note in remark else f"{note}\n{remark}"
