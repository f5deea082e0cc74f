"""A letter for each household to be asked, and the office's list of their codes."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from planner.asking.answers import side_of
from planner.asking.letter_language import language_for, languages_for
from planner.asking.questions import Question, Side, as_offered
from planner.asking.round import directions, round_of
from planner.editing.basics import UNGROUPED
from planner.files.exports.pages import templates
from planner.files.exports.spreadsheet import as_csv
from planner.naming import with_town
from planner.plan import Plan
from solvers import InvalidInput, Refugee
from solvers.model.agents import Agent
from solvers.text import ENGLISH, Language, contained, in_language, message

USUAL_SENDER = message("The local office for housing refugees")
USUAL_OPENING = message(
    "We are looking for homes in our community for people who had to flee. Before we decide, "
    "we would like to hear from those whom it concerns, so that everybody gets off to a good start."
)
LONGEST_SENDER, LONGEST_OPENING = 200, 700
_MOST_LINES = 4
"""With more than these, a letter would not fit on its page."""


class _Letter(NamedTuple):
    to: str
    code: str
    reply_by: date | None
    side: Side
    group: str | None
    questions: Sequence[Question]


def write_letters(plan: Plan, households: Sequence[Agent], language: Language = ENGLISH) -> bytes:
    """One printed page each, in the household's own language or else in this one.

    A letter is given only what concerns its own household.
    """
    community, memory = plan.community, plan.memory
    require_fitting_words(memory.sender, memory.opening)
    questions = {side: as_offered(community, side) for side in ("resident", "refugee")}
    has_groups = community.preferences.sees_groups
    pages = {each: templates(each) for each in languages_for(households, language)}
    words = {"sender": memory.sender or USUAL_SENDER, "opening": memory.opening or USUAL_OPENING}

    def written(agent: Agent) -> str:
        letter = _Letter(
            _addressee(plan, agent)[:150],
            agent.code,
            agent.reply_by,
            side_of(agent),
            str(agent.group)[:60] if has_groups and agent.group != UNGROUPED else None,
            questions[side_of(agent)],
        )
        page = pages[language_for(agent, language)].get_template("letter.html")
        return page.render(words, letter=letter)

    document = pages[language].get_template("letters.html")
    return document.render(letters=map(written, households)).encode(errors="replace")


def require_fitting_words(sender: str, opening: str) -> None:
    is_too_long = len(sender) > LONGEST_SENDER or len(opening) > LONGEST_OPENING
    if is_too_long or max(len(sender.splitlines()), len(opening.splitlines())) > _MOST_LINES:
        raise InvalidInput(
            message(
                "The letter would not fit on one page. Keep the sender to {sender} characters "
                "and the opening words to {opening}, in at most {lines} lines each.",
                sender=LONGEST_SENDER,
                opening=LONGEST_OPENING,
                lines=_MOST_LINES,
            )
        )


def _addressee(plan: Plan, agent: Agent) -> str:
    """A refugee household's never says where it might live."""
    if isinstance(agent, Refugee):
        return agent.name
    home = plan.community.home_by_id[agent.home]
    return (
        with_town(home) if agent.label in ("", home.label) else f"{agent.label}, {with_town(home)}"
    )


def write_codes(plan: Plan, households: Sequence[Agent], language: Language = ENGLISH) -> bytes:
    """Programs read it too: it has no byte order mark, and only the directions are translated."""
    found = directions(plan, round_of(plan))
    where = {name: in_language(way, language) for name, way in found.items()}
    rows = [
        (
            agent.code,
            agent.id,
            side_of(agent),
            contained(_addressee(plan, agent)),
            where.get(agent.id, ""),
        )
        for agent in households
    ]
    return as_csv(("code", "household", "kind", "to", "directions"), rows).encode(errors="replace")
