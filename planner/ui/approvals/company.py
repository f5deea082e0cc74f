"""Hedonic approvals: pick people."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import streamlit as st

from planner.naming import unique_names
from planner.ui.approvals import counts, options
from planner.ui.approvals.handle import Handle
from planner.ui.text import shown
from solvers.model.agents import Agent
from solvers.model.approvals import ANY_COUNT, Company, Exactly, Rule
from solvers.text import message

_KINDS: dict[str, Rule | Exactly] = {message("A rule"): Rule(), message("Exactly these"): Exactly()}
_RULE_PARTS = {
    "any_of": message("At least one of"),
    "all_of": message("All of"),
    "none_of": message("None of"),
}


def show(handle: Handle[Any], others: Sequence[Agent], most_neighbors: int) -> None:
    names = unique_names(others)

    def people(ids: Handle[frozenset[str]], label: str, placeholder: str) -> None:
        st.multiselect(
            shown(label),
            list(names),
            format_func=names.__getitem__,
            placeholder=shown(placeholder),
            select_all=False,
            key=ids.bind("people", sorted(ids.value), lambda _, chosen: frozenset(chosen)),
        )

    def show_option(option: Handle[Any]) -> None:
        if isinstance(option.value, Exactly):
            people(option.field("ids"), message("Exactly these next door"), message("Nobody"))
            return
        for part, label in _RULE_PARTS.items():
            people(option.field(part), label, message("Choose people"))
        count = option.field("count").part(
            "given", lambda own: None if own == ANY_COUNT else own, lambda _, new: new or ANY_COUNT
        )
        counts.show(
            count,
            message("How many next door"),
            most_neighbors,
            message("Any number, until you choose some."),
        )

    options.show(handle, Company, _KINDS, show_option)
