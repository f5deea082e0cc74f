"""Diversity approvals: a range of shares for each group."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import streamlit as st

from planner.ui.approvals import options
from planner.ui.approvals.handle import Handle
from planner.ui.text import literal, say, shown
from solvers.model.approvals import Alone, Mix, Share, Shares
from solvers.model.descriptions import describe_fraction
from solvers.model.notation import read_fraction
from solvers.text import message

_KINDS: dict[str, Shares | Alone] = {
    message("A mix"): Shares(),
    message("Nobody next door"): Alone(),
}
_USUAL_SHARES = {Fraction(part, whole) for whole in (3, 4, 10) for part in range(whole + 1)}
_CAUTION = message(
    "Steering people by origin or religion is unlawful in many places: do not group by them."
)


def show(handle: Handle[Any], groups: Sequence[str]) -> None:
    def show_option(option: Handle[Any]) -> None:
        if isinstance(option.value, Alone):
            say(message("Nobody next door"))
            return
        shares = option.field("shares")
        listed = [share.group for share in shares.value]
        st.multiselect(
            shown(message("Groups whose share next door matters")),
            list(dict.fromkeys([*groups, *listed])),
            accept_new_options=True,
            placeholder=shown(message("Choose groups")),
            select_all=False,
            key=shares.bind("groups", listed, _for_groups),
        )
        for index in range(len(listed)):
            _range(shares.item(index))

    options.show(handle, Mix, _KINDS, show_option)
    say(_CAUTION, "faint")


def _for_groups(old: tuple[Share, ...], groups: list[str]) -> tuple[Share, ...]:
    known = {share.group: share for share in old}
    return tuple(known.get(group) or Share(group, Fraction(0), Fraction(1)) for group in groups)


def _range(handle: Handle[Share]) -> None:
    def from_low(old: Share, text: str) -> Share:
        return replace(old, low=_read(text), high=max(_read(text), old.high))

    def to_high(old: Share, text: str) -> Share:
        return replace(old, low=min(_read(text), old.low), high=_read(text))

    share = handle.value
    choices = [describe_fraction(x) for x in sorted({*_USUAL_SHARES, share.low, share.high})]
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        for name, label, end, revise in (
            ("from", message("{group} from", group=share.group), share.low, from_low),
            ("to", message("{group} to", group=share.group), share.high, to_high),
        ):
            key = handle.bind(name, describe_fraction(end), revise)
            st.selectbox(
                literal(label),
                choices,
                format_func=shown,
                accept_new_options=True,
                placeholder=shown(message("Choose or add an option")),
                key=key,
            )


def _read(text: str) -> Fraction:
    """'35%', '1/3' or '0,35'. A bare number above 1 is a percentage."""
    number = read_fraction(text.replace(",", ".").replace("%", ""))
    return number / 100 if "%" in text or (number > 1 and "/" not in text) else number
