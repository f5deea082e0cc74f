"""Widgets whose changes become actions, each exactly once.

Streamlit can cut a run short at any call, and a callback that is cut short is never run again.
So callbacks here only take note, and the work is done at the top of the run.
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any

import streamlit as st

from planner.ui.text import shown

Action = Callable[[], object]

_MISSING = object()


@dataclass
class _Binding:
    key: str
    shown: object
    on_change: Callable[[Any], object]
    theirs: object = _MISSING
    """What a colleague has made of the value, while the user was typing."""


class Overtaken(Exception):
    """The user's text would replace one that they have not seen."""

    def __init__(self, mine: object, theirs: object, enter: Action) -> None:
        super().__init__()
        self.mine, self.theirs, self.enter = mine, theirs, enter


class Controls:
    def __init__(self) -> None:
        self.in_use: str | None = None
        """The key of the widget that the user is typing into, as its CSS class has it."""
        self._bindings: dict[str, _Binding] = {}
        self._clicked: deque[Action] = deque()
        self._generation = count()
        self._drawn: set[str] = set()
        self._entered = ""

    @contextmanager
    def drawing(self) -> Iterator[None]:
        """Around a whole page. A widget that it leaves out gets a new key when it comes back.

        A late message can bring the old key's value back to the server. The browser would then
        not be told the value, and its blank widget would count as an edit.
        """
        self._drawn.clear()
        yield
        self._bindings = {name: b for name, b in self._bindings.items() if name in self._drawn}

    def bind(self, name: str, value: object, on_change: Callable[[Any], object]) -> str:
        """The key for a widget that shows `value` and reports what the user makes of it.

        When the value has changed by other means, such as undo, the widget gets a new key.
        The old value may still be on its way from the browser, and would count as an edit.
        """
        binding = self._bindings.get(name)
        if (
            binding
            and self.in_use == re.sub(r"[^\w-]", "-", binding.key, flags=re.ASCII)
            and binding.key != self._entered
        ):
            binding.theirs = _MISSING if _same(binding.shown, value) else value
        elif not binding or not _same(st.session_state.get(binding.key, _MISSING), value):
            binding = _Binding(f"{name}-{next(self._generation)}", value, on_change)
            st.session_state[binding.key] = value
            self._bindings[name] = binding
        binding.on_change = on_change
        self._drawn.add(name)
        return binding.key

    def button(self, label: str, action: Action, key: str | None = None, **look: Any) -> None:
        st.button(shown(label), key=key, on_click=self.later(action), **look)

    def later(self, action: Action) -> Callable[[], None]:
        return partial(self._clicked.append, action)

    def changes(self) -> Iterator[Action]:
        self._entered = ""
        for name, binding in list(self._bindings.items()):
            value = st.session_state.get(binding.key, _MISSING)
            if value is _MISSING:
                self._bindings.pop(name, None)
            elif not _same(value, binding.shown):
                binding.shown, enter = value, partial(binding.on_change, value)
                self._entered = binding.key
                is_news = binding.theirs is not _MISSING and not _same(value, binding.theirs)
                yield partial(_raise, Overtaken(value, binding.theirs, enter)) if is_news else enter
                binding.theirs = _MISSING

    def clicks(self) -> Iterator[Action]:
        while self._clicked:
            yield self._clicked.popleft()

    def forget(self) -> None:
        self._bindings.clear()


def _raise(question: Overtaken) -> None:
    raise question


def _same(one: object, other: object) -> bool:
    if isinstance(one, list) and isinstance(other, list):
        return set(one) == set(other)
    return one == other
