"""What a column is for."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from planner.vocabulary import words
from planner.vocabulary.spelling import folded

Content = Literal["text", "number", "date", "position", "yes or no", "kinds", "names"]


@dataclass(frozen=True, eq=False)
class Role:
    name: str
    """A message. Its English is unique, and always works as a header."""
    lists: str = ""
    """The vocabulary's lists of other headers, the best first."""
    holds: Content = "text"
    """A column under another header than the name is taken only if its values are such."""
    cue: str = ""
    """The vocabulary's list of words that give the role away anywhere in a header."""
    repeats: bool = False
    """Whether several columns can have it."""

    @cached_property
    def headers(self) -> list[str]:
        others = (header for name in self.lists.split() for header in words("headers", name))
        return [folded(self.name), *others]
