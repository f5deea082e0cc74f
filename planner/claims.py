"""What the page and every export say about a plan at first sight. None of it names anybody."""

from __future__ import annotations

from typing import Literal

from planner.plan import InventedPart, Plan
from solvers import Verdict
from solvers.text import listed, message, plural

Tone = Literal["good", "bad", "neutral"]

_INVENTED: dict[InventedPart, str] = {
    "homes": message("which homes are empty"),
    "households": message("refugee households"),
    "groups": message("groups"),
    "approvals": message("approvals"),
}


def housed_of(verdict: Verdict) -> str:
    return plural(
        "{housed} of {count} household housed",
        "{housed} of {count} households housed",
        len(verdict.community.refugees),
        housed=len(verdict.housing),
    )


def housed_and_unhappy(verdict: Verdict) -> str:
    return message(
        "{housed}; {number} unhappy.", housed=housed_of(verdict), number=len(verdict.unhappy)
    )


def mood_of(verdict: Verdict) -> tuple[Tone, str]:
    """Green is for a finished job: nobody minds a newcomer who has not come."""
    if verdict.unhappy:
        return "bad", message("✗ {number} unhappy", number=len(verdict.unhappy))
    if not verdict.housing:
        return "neutral", message("Nobody is placed yet")
    if verdict.broken_rules:
        return "bad", message("✗ A hard rule is broken")
    if verdict.unhoused:
        return "neutral", message(
            "{number} waiting; nobody is unhappy so far", number=len(verdict.unhoused)
        )
    return "good", message("✓ Nobody is unhappy")


def invented_notice(plan: Plan) -> str:
    """Empty where nothing is invented."""
    parts = [words for part, words in _INVENTED.items() if part in plan.invented]
    return (
        message("Contains invented examples, not facts: {parts}.", parts=listed(parts))
        if parts
        else ""
    )
