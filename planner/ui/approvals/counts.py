"""Approved numbers of neighbors: tick them, or give ranges."""

from __future__ import annotations

from functools import partial

import streamlit as st

from planner.ui.approvals.handle import Handle, without
from planner.ui.text import say, shown
from solvers.model.approvals import ANY_COUNT, Counts, Interval
from solvers.model.notation import LARGEST_COUNT
from solvers.text import in_context, message

_FEWEST_TICKS, _MOST_TICKS = 4, 24
_NO_COUNT = Counts(())


def show(optional: Handle[Counts | None], label: str, most_neighbors: int, unset: str) -> None:
    """While nothing is set no number is ticked, so that the first click means that number."""
    ticks = range(min(max(most_neighbors + 1, _FEWEST_TICKS), _MOST_TICKS))
    ticked = [number for number in ticks if number in (optional.value or _NO_COUNT)]
    key = optional.bind("ticks", ticked, partial(_ticked, len(ticks)))
    st.pills(shown(label), ticks, selection_mode="multi", key=key)
    with st.container():  # stays in its place, so "To" is not rebuilt while it is typed in
        if optional.value is None and unset:
            say(unset, "faint")
    handle = optional.part("set", lambda counts: counts or ANY_COUNT, lambda _, new: new)
    counts = handle.value
    ranges = handle.field("intervals")
    for index in range(len(counts.intervals)):
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            _range(ranges.item(index), first=index == 0, is_set=optional.value is not None)
            if len(counts.intervals) > 1:
                ranges.button(
                    message("Remove"), partial(without, index), str(index), type="tertiary"
                )
    if counts.distance(LARGEST_COUNT) not in (0, 1):  # there is room for another
        handle.button(message("Add a range"), _extended, type="tertiary")


def _range(handle: Handle[Interval], first: bool, is_set: bool) -> None:
    def from_low(old: Interval, typed: int | None) -> Interval:
        low = typed or 0
        return low, None if old[1] is None else max(low, old[1])

    def to_high(old: Interval, high: int | None) -> Interval:
        return old[0] if high is None else min(old[0], high), high

    low, high = handle.value
    st.number_input(
        shown(in_context("lowest number of a range", "From")),
        min_value=0,
        max_value=LARGEST_COUNT,
        value="min" if is_set else None,
        label_visibility="visible" if first else "collapsed",
        key=handle.bind("low", low if is_set else None, from_low),
    )
    st.number_input(
        shown(in_context("highest number of a range", "To")),
        min_value=0,
        max_value=LARGEST_COUNT,
        value=None,
        placeholder=shown(message("no limit")) if is_set else "",
        label_visibility="visible" if first else "collapsed",
        key=handle.bind("high", high, to_high),
    )


def _ticked(ticks: int, old: Counts | None, chosen: list[int]) -> Counts | None:
    """Counts beyond the ticks stay, but one that runs on from the last tick goes with it."""
    old = old or _NO_COUNT
    last_dropped = ticks - 1 in old and ticks - 1 not in chosen
    beyond = tuple(
        (max(low, ticks), high)
        for low, high in old.intervals
        if (high is None or high >= ticks) and not (last_dropped and low < ticks)
    )
    counts = Counts.of(chosen) | Counts(beyond)
    return counts if counts.intervals else None


def _extended(counts: Counts) -> Counts:
    start = (counts.intervals[-1][1] or 0) + 2 if counts.intervals else 0
    return counts | Counts.between(start, start)
