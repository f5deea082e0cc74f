"""`--language`, for the commands that write something for people to read."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

import click

from planner.languages import language_of, letter_languages, page_languages
from solvers import InvalidInput
from solvers.text import Language, listed, message, quoted

Command = TypeVar("Command", bound=Callable[..., Any])


def language_option(help_text: str) -> Callable[[Command], Command]:
    return click.option("--language", "language_code", default="en", metavar="CODE", help=help_text)


def chosen_language(code: str, *, for_letters: bool = False) -> Language:
    """Raises `InvalidInput` with the codes that there are."""
    language = language_of(code)
    offered = letter_languages() if for_letters else page_languages()
    if language is None or language not in offered:
        codes = listed((each.code for each in offered), "or", most=len(offered))
        raise InvalidInput(
            message("--language cannot be {code}. Use {codes}.", code=quoted(code), codes=codes)
        )
    return language
