"""The marks on the empty homes while a household is in hand."""

from __future__ import annotations

from planner.silence import silence_around
from planner.ui.session import Session
from solvers.analysis import options_for
from solvers.model.discontent import counts_unasked
from solvers.text import joined, message


def hints_for(session: Session) -> dict[str, dict[str, object]]:
    """Where silence counts, a home whose neighbors have not all answered is never green."""
    plan, refugee = session.plan, session.household_in_hand
    if not refugee or refugee.pinned:
        return {}
    heeds_silence, hints = counts_unasked(plan.community), dict[str, dict[str, object]]()
    for home, option in options_for(plan.community, plan.housing, refugee.id).items():
        silence = silence_around(plan, home) if heeds_silence and option.allowed else ""
        met = message("It meets {share}% of the wishes.", share=100 - option.shortfall)
        has_wishes = option.allowed and refugee.has_weighed_wishes
        if home not in session.selection:
            hints[home] = {
                "allowed": option.allowed,
                "upsets": len(option.upsets) + len(option.strains),
                "unsure": bool(silence),
                "why": joined([option.reason, silence, met if has_wishes else None]),
            }
    return hints
