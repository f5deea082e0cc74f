"""Which language a household is written to in."""

from __future__ import annotations

from collections.abc import Sequence

from planner.languages import language_of
from planner.plan import Plan
from solvers.model.agents import Agent
from solvers.text import Language, listed, message, plural


def language_for(household: Agent, usual: Language) -> Language:
    return language_of(household.language) or usual


def languages_for(households: Sequence[Agent], usual: Language) -> list[Language]:
    """The usual one first."""
    return list(dict.fromkeys([usual, *(language_for(each, usual) for each in households)]))


def cautions(plan: Plan, households: Sequence[Agent], usual: Language) -> list[str]:
    """What some of these households may not be able to read."""
    said: list[str] = []
    if unserved := [h.name for h in households if h.language and not language_of(h.language)]:
        said.append(
            plural(
                "There is no letter in the language of {names}, so it is in this one: {language}.",
                "There are no letters in the languages of {names}, so they are in this one: "
                "{language}.",
                len(unserved),
                names=listed(unserved),
                language=usual.name,
            )
        )
    if plan.memory.opening and len(languages_for(households, usual)) > 1:
        said.append(
            message(
                "Your own opening words are not translated: they stand as they are in the letters "
                "of every language."
            )
        )
    return said
