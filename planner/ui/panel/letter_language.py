"""The language of a household's letter."""

from __future__ import annotations

from functools import partial

from planner.editing.households import update_households
from planner.languages import language_of, letter_languages
from planner.ui.session import Session
from planner.ui.text import shown
from planner.ui.widgets.choosing import choose_one
from solvers.model.agents import Agent
from solvers.text import message


def choose(session: Session, household: Agent) -> None:
    def change(code: str | None) -> None:
        edit = partial(update_households, ids=[household.id], language=code or "")
        session.edit(message("change the language of a letter"), edit)

    names = {each.code: each.name for each in letter_languages()}
    spoken = language_of(household.language)
    present = spoken.code if spoken else household.language
    # A list may have brought a language in which there are no letters.
    names = {"": shown(message("As the other letters")), **names}
    names.setdefault(present, present)
    choose_one(
        message("Language of the letter"),
        list(names),
        format_func=names.__getitem__,
        key=session.controls.bind(f"letter-language-{household.id}", present, change),
    )
