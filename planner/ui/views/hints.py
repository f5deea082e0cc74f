"""The marks on the empty homes while a household is in hand."""

from __future__ import annotations

from functools import cache

from planner.silence import silence_around
from planner.ui.session import Session
from planner.ui.text import shown
from solvers.analysis import options_for
from solvers.model.discontent import counts_unasked
from solvers.text import message


def hints_for(session: Session) -> dict[str, dict[str, object]]:
    """Where silence counts, a home whose neighbors have not all answered is never green."""
    plan, refugee = session.plan, session.household_in_hand
    if not refugee or refugee.pinned:
        return {}
    heeds_silence, hints = counts_unasked(plan.community), dict[str, dict[str, object]]()
    has_wishes = refugee.has_weighed_wishes

    @cache
    def in_words(reason: str, silence: str, shortfall: int | None) -> str:
        parts = [reason, silence]
        if shortfall is not None:
            parts.append(message("It meets {share}% of the wishes.", share=100 - shortfall))
        return " ".join(map(shown, filter(None, parts)))

    for home, option in options_for(plan.community, plan.housing, refugee.id).items():
        silence = silence_around(plan, home) if heeds_silence and option.allowed else ""
        shortfall = option.shortfall if option.allowed and has_wishes else None
        if home not in session.selection:
            hints[home] = {
                "allowed": option.allowed,
                "upsets": len(option.upsets) + len(option.strains),
                "unsure": bool(silence),
                "why": in_words(option.reason, silence, shortfall),
            }
    return hints
