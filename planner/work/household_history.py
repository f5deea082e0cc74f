"""A household's own history, in words: who changed what, and when."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from planner.files.community.fields import REFUGEE
from planner.files.lists.taken_rows import differences
from planner.store.steps import Entry
from planner.work.open_community import OpenCommunity
from solvers import Home
from solvers.text import in_context, joined, message


@dataclass(frozen=True)
class Happening:
    made: float | None
    author: str
    what: str


def history_of(opened: OpenCommunity, household: str, position: int) -> list[Happening]:
    """Up to that position, the newest first."""
    homes = opened.plan.community.home_by_id
    steps = opened.journal.steps_about(household, position)
    return [Happening(s.made, s.author, _in_words(s, household, homes)) for s in reversed(steps)]


def _in_words(step: Entry, household: str, homes: Mapping[str, Home]) -> str:
    def name_of(home: str | None) -> str:
        return homes[home].name if home and home in homes else home or "–"

    sides = step.change.lists.get("refugees", ((), ()))
    versions = [REFUGEE.from_record(r) for side in sides for _, r in side if r["id"] == household]
    details = differences(*versions) if len(versions) == 2 else []
    if household in step.change.housing:
        old, new = map(name_of, step.change.housing[household])
        home = in_context("column header", "Home")
        details.append(message("{what} {old} → {new}", what=home, old=old, new=new))
    if not details:
        return step.label
    return message("{name} ({changes})", name=step.label, changes=joined(details, "; "))
