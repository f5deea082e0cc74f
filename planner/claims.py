"""What the page and every export say about a plan at first sight. None of it names anybody."""

from __future__ import annotations

from typing import Literal

from planner.plan import InventedPart, Plan
from solvers import Verdict
from solvers.wording import counted, listed

Tone = Literal["good", "bad", "neutral"]

_INVENTED: dict[InventedPart, str] = {
    "homes": "which homes are empty",
    "households": "refugee households",
    "groups": "groups",
    "approvals": "approvals",
}


def housed_of(verdict: Verdict) -> str:
    everybody = counted(len(verdict.community.refugees), "household")
    return f"{len(verdict.housing):,} of {everybody} housed"


def mood_of(verdict: Verdict) -> tuple[Tone, str]:
    """Green is for a finished job: nobody minds a newcomer who has not come."""
    if verdict.unhappy:
        return "bad", f"✗ {len(verdict.unhappy):,} unhappy"
    if not verdict.housing:
        return "neutral", "Nobody is placed yet"
    if verdict.broken_rules:
        return "bad", "✗ A hard rule is broken"
    if verdict.unhoused:
        return "neutral", f"{len(verdict.unhoused):,} waiting; nobody is unhappy so far"
    return "good", "✓ Nobody is unhappy"


def invented_notice(plan: Plan) -> str:
    """Empty where nothing is invented."""
    parts = [words for part, words in _INVENTED.items() if part in plan.invented]
    return f"Contains invented examples, not facts: {listed(parts)}." if parts else ""
