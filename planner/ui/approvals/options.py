"""A list of options of which one must hold, as the hedonic and diversity models have."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from planner.ui.approvals.handle import Handle, without
from planner.ui.text import say
from solvers.text import message

_OPTIONS_A_PAGE = 5


def show(
    approval: Handle[Any],
    build: Callable[[tuple[Any, ...]], Any],
    kinds: Mapping[str, Any],
    show_option: Callable[[Handle[Any]], None],
) -> None:
    """`build` makes an approval of options. `kinds` has a fresh option for each button's label."""
    options = approval.part(
        "options", lambda whole: whole.options if whole else (), lambda _, new: build(new)
    )
    total = len(options.value)
    if approval.value is None:
        say(message("Has said nothing about neighbors yet. Add an option:"))
    elif total:
        say(
            message("Is comfortable if one of these holds:")
            if total > 1
            else message("Is comfortable with:")
        )
    else:
        say(message("Has no option, and so is never content. Add one:"))
    pages = -(-total // _OPTIONS_A_PAGE)
    first = (
        (st.pagination(pages, key=f"{options.name}-page") - 1) * _OPTIONS_A_PAGE if pages > 1 else 0
    )
    for index in range(first, min(first + _OPTIONS_A_PAGE, total)):
        with st.container(border=True, gap="xsmall"):
            show_option(options.item(index))
            if total > 1:
                remove = partial(without, index)
                options.button(message("Remove this option"), remove, str(index), type="tertiary")
    with st.container(horizontal=True, gap="xsmall"):
        for label, option in kinds.items():
            options.button(label, partial(_with, option), icon=":material/add:")


def _with(option: object, options: tuple[Any, ...]) -> tuple[Any, ...]:
    return (*options, option)
