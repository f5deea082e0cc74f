"""What a construction returns, and the checks that all of them make."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from numbers import Integral
from typing import Generic, TypeVar

from solvers.errors import InvalidInput
from solvers.model.community import Community, Housing
from solvers.rules.verdict import judge
from solvers.text import message, quoted

_Solution = TypeVar("_Solution")
Item = TypeVar("Item", bound=Hashable)


@dataclass(frozen=True)
class Construction(Generic[_Solution]):
    """`community` has a respecting housing exactly if the source problem has a solution."""

    community: Community
    source: str
    """Where the paper has it."""
    _read: Callable[[Housing], _Solution] = field(repr=False, compare=False)

    def solution(self, housing: Housing | None) -> _Solution:
        """The source problem's solution that a respecting housing stands for."""
        if housing is None or not judge(self.community, housing).respecting:
            raise InvalidInput(
                message(
                    "Only a respecting housing stands for a solution. "
                    "Pass the housing of a result that was found with the goal respect."
                )
            )
        return self._read(housing)


def require_count(what: str, value: object) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or value < 0:
        raise InvalidInput(
            message(
                "{what} is {value}. Give a whole number, 0 or more.", what=what, value=quoted(value)
            )
        )


def in_order(items: Iterable[Item]) -> list[Item]:
    """Without repeats, and in the same order on every run even if `items` is a set of strings."""
    if isinstance(items, set | frozenset):
        return sorted(items, key=lambda item: (len(repr(item)), repr(item)))
    return list(dict.fromkeys(items))
