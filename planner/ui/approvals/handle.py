"""A grip on one part of an approval, for the widget that edits it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Generic, TypeVar

from planner.ui.controls import Controls
from solvers import InvalidInput
from solvers.text import message

T = TypeVar("T")
P = TypeVar("P")


@dataclass(frozen=True)
class Handle(Generic[T]):
    """`change` revises the value as it is by then, so two quick edits both count."""

    controls: Controls
    name: str
    value: T
    change: Callable[[Callable[[T], T]], None]

    def set(self, value: T) -> None:
        self.change(lambda _: value)

    def part(self, name: str, get: Callable[[T], P], put: Callable[[T, P], T]) -> Handle[P]:
        def change(revise: Callable[[P], P]) -> None:
            def revise_whole(whole: T) -> T:
                try:
                    part = get(whole)
                except (LookupError, AttributeError):
                    raise InvalidInput(
                        message("That part of the approval is no longer there.")
                    ) from None
                return put(whole, revise(part))

            self.change(revise_whole)

        return Handle(self.controls, f"{self.name}-{name}", get(self.value), change)

    def field(self, name: str) -> Handle[Any]:
        """A field of a dataclass."""

        def put(whole: Any, new: Any) -> Any:
            return replace(whole, **{name: new})

        return self.part(name, lambda whole: getattr(whole, name), put)

    def item(self: Handle[tuple[P, ...]], index: int) -> Handle[P]:
        return self.part(
            str(index),
            lambda items: items[index],
            lambda items, new: (*items[:index], new, *items[index + 1 :]),
        )

    def bind(self, name: str, shown: object, revise: Callable[[T, Any], T]) -> str:
        """The key for a widget. `revise` makes the new value from the old and the widget's."""
        return self.controls.bind(
            f"{self.name}-{name}", shown, lambda new: self.change(lambda old: revise(old, new))
        )

    def button(self, label: str, revise: Callable[[T], T], key: str = "", **look: Any) -> None:
        action = partial(self.change, revise)
        self.controls.button(label, action, key=f"{self.name}-{label}-{key}", **look)


def without(index: int, items: tuple[P, ...]) -> tuple[P, ...]:
    return items[:index] + items[index + 1 :]
