"""The one way in which bad input is refused."""

from __future__ import annotations

from solvers.text import lines, message

_PROBLEMS_SHOWN = 25


class InvalidInput(ValueError):
    """Input that cannot be used. Each problem is a sentence with the place and the remedy."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    @property
    def message(self) -> str:
        """The problems, a line each. Unlike `str(error)`, it can be shown in another language."""
        hidden = len(self.problems) - _PROBLEMS_SHOWN
        more = message("… and {number} more.", number=hidden) if hidden > 0 else None
        return lines([*self.problems[:_PROBLEMS_SHOWN], more])

    def __str__(self) -> str:
        return str(self.message)


class Explained(Exception):
    """An outcome other than bad input, with a message for the user."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message
