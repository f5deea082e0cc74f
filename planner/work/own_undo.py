"""A colleague's Undo and Redo, which never take back what somebody else has done."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from planner.plan import Plan
from planner.store import changes
from planner.store.journal import Step
from planner.store.own_steps import Reversal
from planner.store.steps import Entry
from solvers import InvalidInput
from solvers.text import message


def reverting_step(
    plan: Plan, reversal: Reversal, back: bool, lapses: Callable[[Plan], Sequence[str]]
) -> Step:
    """`lapses` names the proposals that do not hold in a plan."""
    mine, since = reversal.step, reversal.since
    subjects = mine.change.subjects()
    if built_on := [later for later in since if later.change.subjects() & subjects]:
        raise _refusal(reversal.label, built_on[0], back)
    change = mine.change.reversed()
    if not since:
        outcome: Plan | None = changes.replay(plan, [change])
    else:
        outcome = _made_on_top(change, plan, lapses)
    if outcome is None:
        raise _refusal(reversal.label, since[-1], back)
    if back:
        label = message("undo “{edit}”", edit=reversal.label)
    else:
        label = message("redo “{edit}”", edit=reversal.label)
    return Step(label, outcome, changes.between(plan, outcome), reverts=mine.position)


def _made_on_top(
    change: changes.Change, plan: Plan, lapses: Callable[[Plan], Sequence[str]]
) -> Plan | None:
    """None where a later step relies on the earlier one, as an approval does on whom it names."""
    try:
        shifted = changes.transplanted(change, plan)
        outcome = None if shifted is None else changes.replay(plan, [shifted])
        return outcome if outcome and set(lapses(outcome)) <= set(lapses(plan)) else None
    except InvalidInput:
        return None


def _refusal(label: str, later: Entry, back: bool) -> InvalidInput:
    who = later.author or message("Somebody")
    if back:
        return InvalidInput(
            message(
                "Your step “{edit}” is not undone, because {colleague} has built on it since. "
                "Correct the plan by hand.",
                edit=label,
                colleague=who,
            )
        )
    return InvalidInput(
        message(
            "Your step “{edit}” is not redone, because {colleague} has changed the "
            "same thing since.",
            edit=label,
            colleague=who,
        )
    )
