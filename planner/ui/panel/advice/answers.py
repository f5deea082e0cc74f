"""The answers to the questions in `advice`. A proposal is previewed on the map, then applied."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from planner.editing.comparison import Relocation, relocations
from planner.headline import finding_for
from planner.plan import Plan
from planner.ui.session import Proposal, Session
from planner.ui.text import say, shown
from planner.ui.widgets.panel_parts import mention_some, show_moves
from planner.work.replanning import ReplanWithRooms
from planner.work.staying import in_the_same_homes
from planner.work.why_not import WhyNot
from solvers.analysis import Alternatives, Remedies, Remedy, Replan
from solvers.model.community import Housing
from solvers.summaries import all_is_well
from solvers.text import in_context, joined, lines, message, plural

_CHANGES_LISTED = 6


@dataclass
class Reading:
    """Where the user is in the open answer."""

    begun: bool = False
    position: int = 0


def begin(session: Session, answer: object) -> None:
    """Put an answer that has just arrived on the map."""
    match answer:
        case WhyNot():
            session.canvas.go_to(homes_in(session.plan, answer))
        case Alternatives(housings=(_, *_)):
            _step_to(session, answer, 0)
        case ReplanWithRooms(housing=housing) if housing is not None:
            plan = replace(session.plan, community=answer.community, housing=dict(housing))
            session.proposal = Proposal(message("the proposed housing"), plan)
        case Replan(housing=housing) if housing is not None:
            propose_housing(session, message("the proposed housing"), housing)


def homes_in(plan: Plan, answer: WhyNot) -> list[str]:
    return [home for name in _in_conflict(answer) if (home := plan.verdict.home_of(name))]


def _in_conflict(answer: WhyNot) -> tuple[str, ...]:
    return answer.conflict.conflict if answer.conflict and not answer.conflict.by_numbers else ()


def why_not(session: Session, answer: WhyNot) -> None:
    verdict = session.plan.verdict
    if verdict.respecting:
        say(joined([message("Nothing is amiss."), all_is_well(verdict)]))
    if answer.waiting:
        say(
            plural(
                "Why {count} household waits", "Why {count} households wait", len(verdict.unhoused)
            ),
            "heading",
        )
        say(answer.waiting)
    if verdict.unhappy:
        say(
            plural("Why {count} is unhappy", "Why {count} are unhappy", len(verdict.unhappy)),
            "heading",
        )
    elif answer.unhappy:
        say(message("Once everybody is housed"), "heading")
    if answer.unhappy:
        say(answer.unhappy)
    in_conflict = _in_conflict(answer)
    if answer.conflict:
        mention_some(session, in_conflict, answer.conflict.sentences.__getitem__)
    others = sorted(set(verdict.unhappy).difference(in_conflict))
    if others and in_conflict:
        say(message("Also unhappy in this plan"), "heading")
    mention_some(session, others, verdict.reason)


def remedies(session: Session, answer: Remedies) -> None:
    say(answer.reason, "faint")
    if answer.proven and not answer.options and not session.plan.verdict.respecting:
        say(
            message(
                "That is about the homes and the approvals. "
                "For the plan on the map, press “Find housing” or ask “Why not?”."
            ),
            "note",
        )
    for number, remedy in enumerate(answer.options, 1):
        proposal = _proposal_for(session.plan, remedy, message("remedy {number}", number=number))
        with st.container(border=True, gap="xsmall"):
            more = len(remedy.changes) - _CHANGES_LISTED
            say(lines(remedy.changes[:_CHANGES_LISTED]))
            if more > 0:
                with st.expander(shown(message("{number} more", number=more))):
                    say(lines(remedy.changes[_CHANGES_LISTED:]))
            _moves_of_remedy(relocations(session.plan, proposal.plan))
            offer_proposal(session, proposal, number)


def _moves_of_remedy(moves: Sequence[Relocation]) -> None:
    """Those who lose the home that they have come first."""
    moves = sorted(moves, key=lambda move: move.before is None)
    if not moves:
        say(message("Nobody has to move."), "faint")
        return
    title = plural(
        "Applying it moves {count} household:", "Applying it moves {count} households:", len(moves)
    )
    say(title, "faint")
    show_moves(moves[:_CHANGES_LISTED])
    if (more := len(moves) - _CHANGES_LISTED) > 0:
        with st.expander(shown(message("{number} more", number=more))):
            show_moves(moves[_CHANGES_LISTED:])


def offer_proposal(session: Session, proposal: Proposal, number: int) -> None:
    def preview() -> None:
        session.proposal = proposal
        session.canvas.go_to(proposal.highlight)

    button = session.controls.button
    is_shown = session.proposal is not None and session.proposal.title == proposal.title
    with st.container(horizontal=True, gap="xsmall"):
        button(message("Preview"), preview, key=f"preview-{number}", disabled=is_shown)
        button(message("Apply"), partial(apply, session, proposal), key=f"apply-{number}")


def _proposal_for(plan: Plan, remedy: Remedy, title: str) -> Proposal:
    after = replace(plan, community=remedy.community, housing=dict(remedy.housing))
    return Proposal(title, after, remedy.homes)


def alternatives(session: Session, answer: Alternatives) -> None:
    say(answer.reason, "faint")
    position, total = session.part(Reading).position, len(answer.housings)
    if not total:
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        for label, to in (
            (in_context("plan", "Previous"), position - 1),
            (in_context("plan", "Next"), position + 1),
        ):
            step = partial(_step_to, session, answer, to)
            session.controls.button(label, step, disabled=not 0 <= to < total)
        say(message("Plan {position} of {total}", position=position + 1, total=total))
    show_proposal(session)


def _step_to(session: Session, answer: Alternatives, position: int) -> None:
    session.part(Reading).position = position
    other = replace(session.plan, housing=answer.housings[position])
    housing = in_the_same_homes(other, session.plan, keeps_the_fit=True).housing
    propose_housing(session, message("plan {position}", position=position + 1), housing)


def one_housing(session: Session, answer: Replan) -> None:
    say(answer.reason)
    show_proposal(session)


def propose_housing(session: Session, title: str, housing: Housing) -> None:
    present = session.plan.housing
    changed = [home for name, home in housing.items() if present and present.get(name) != home]
    session.proposal = Proposal(title, replace(session.plan, housing=dict(housing)), changed)


def show_proposal(session: Session) -> None:
    if not session.proposal:
        return
    moves = relocations(session.plan, session.proposal.plan)
    if not moves:
        say(message("This is the housing that you have now."), "note")
        return
    session.controls.button(
        message("Apply"), partial(apply, session, session.proposal), width="stretch"
    )
    say(plural("{count} change", "{count} changes", len(moves)), "heading")
    show_moves(moves)


def apply(session: Session, proposal: Proposal) -> None:
    finding = finding_for(session.answered.topic, proposal.plan) if session.answered else None
    session.replace_plan(message("apply {title}", title=proposal.title), proposal.plan, finding)
    session.close_answer()
    session.notify(message("Applied. Undo takes it back."), until_next_edit=True)
