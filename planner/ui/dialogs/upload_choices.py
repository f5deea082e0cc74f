"""What the user can choose about an upload while its preview shows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from planner.files.common import limits
from planner.files.common.preview import ImportOptions, Preview, UnclearArea, UnclearColumns
from planner.files.common.tallies import Tally
from planner.files.upload.uploads import ENCODINGS
from planner.ui.session import Session
from planner.ui.text import language, literal, say, shown
from planner.ui.widgets.choosing import choose_one
from planner.ui.widgets.feature_titles import titles_of
from solvers import InvalidInput
from solvers.text import ENGLISH, in_context, message, quoted

_RULES: dict[str, dict[str, float | None]] = {
    message("Automatic"): {"within": None, "nearest": None},
    message("Within a distance"): {"within": 20.0, "nearest": None},
    message("The nearest few"): {"within": None, "nearest": 5},
}
_NO_COLUMN = in_context("no column of a table", "(none)")
_TARGETS = {"open": message("The open community"), "new": message("A new community")}
_LISTINGS = {
    "homes": message("Homes"),
    "refugees": message("Refugee households"),
    "residents": message("Residents"),
}
_MEANINGS = {
    "waiting": message("The household waits for a home"),
    "offered": message("It has been offered a home"),
    "moved in": message("It has moved in"),
    "left": message("It has left"),
    "nothing": message("Nothing about where it lives"),
}
_MOST_PAIRS = 12


@dataclass
class Choices:
    options: ImportOptions = field(default_factory=ImportOptions)
    outcome: Preview | InvalidInput | None = None
    last_good: Preview | None = None
    """Keeps the controls on the page while the options give a refusal."""
    shows_columns: bool = False
    """Once the chooser is needed or used, it stays open."""

    def adjust(self, **changes: Any) -> None:
        self.options = replace(self.options, **changes)


def first_choices(session: Session, state: Choices) -> None:
    """Those that decide what the main button does, and so stand above it."""
    bind, preview = session.controls.bind, state.last_good
    known = state.outcome if isinstance(state.outcome, UnclearArea) else preview
    if known and known.areas:
        key = bind("area", state.options.area or "", lambda area: state.adjust(area=area or None))
        choose_one(
            message("Town"),
            ["", *known.areas],
            format_func=lambda a: a or shown(message("The whole map")),
            key=key,
        )
    if preview and preview.has_two_targets:
        target = state.options.target or ("open" if preview.is_addition else "new")
        key = bind("target", target, lambda chosen: state.adjust(target=chosen))
        st.segmented_control(
            shown(message("These homes are for")),
            list(_TARGETS),
            format_func=lambda name: shown(_TARGETS[name]),
            required=True,
            key=key,
        )
    if preview and preview.closes_missing is not None:
        key = bind(
            "missing", preview.closes_missing, lambda is_so: state.adjust(close_missing=is_so)
        )
        st.checkbox(shown(message("Close the homes that are not on this list")), key=key)
    if preview and preview.has_discarded:
        key = bind(
            "recall",
            state.options.recall_discarded,
            lambda is_so: state.adjust(recall_discarded=is_so),
        )
        st.checkbox(shown(message("Bring back the offers that I have discarded")), key=key)
    for name in preview.erased[:_MOST_PAIRS] if preview else ():
        label = message("Take in {household} again, though it was erased", household=quoted(name))
        key = bind(
            f"readmit-{name}", name in state.options.readmitted, partial(_readmit, state, name)
        )
        st.checkbox(literal(label), key=key)
    if preview and preview.tallies:
        _tallies(session, state, preview.tallies)
    if preview and preview.statuses:
        _statuses(session, state, preview.statuses)


def _readmit(state: Choices, name: str, is_wanted: bool) -> None:
    others = state.options.readmitted - {name}
    state.adjust(readmitted=others | {name} if is_wanted else others)


def _statuses(session: Session, state: Choices, statuses: Mapping[str, str | None]) -> None:
    def choose(word: str, meaning: str) -> None:
        state.adjust(statuses={**state.options.statuses, word: meaning})

    with st.container(border=True, gap="xsmall"):
        for word, meaning in list(statuses.items())[:_MOST_PAIRS]:
            choose_one(
                literal(message("What does the status {status} mean?", status=quoted(word))),
                list(_MEANINGS),
                index=None,
                format_func=lambda name: shown(_MEANINGS[name]),
                placeholder=shown(message("Not said: such households are on hold")),
                key=session.controls.bind(f"status-{word}", meaning, partial(choose, word)),
            )
        if len(statuses) > _MOST_PAIRS:
            say(
                message(
                    "If the column is no such status, unset it under “Columns and characters”."
                ),
                "faint",
            )


def _tallies(session: Session, state: Choices, tallies: Sequence[Tally]) -> None:
    def count(fact: str, name: str, counts: bool) -> None:
        counted = state.options.counted
        state.adjust(counted={**counted, fact: {**counted.get(fact, {}), name: counts}})

    def confirm() -> None:
        for tally in tallies:
            for term in tally.open:
                count(tally.fact, term.name, term.counts)

    with st.container(border=True, gap="xsmall", key="tallies"):
        for number, tally in enumerate(tallies):
            say(tally.sentence, "heading")
            with st.container(horizontal=True):
                for term in tally.terms:
                    tick = partial(count, tally.fact, term.name)
                    key = session.controls.bind(f"count-{number}-{term.columns}", term.counts, tick)
                    asked = message("{column} (does it count?)", column=term.name)
                    st.checkbox(literal(asked if term.is_open else term.name), key=key)
        if any(tally.open for tally in tallies):
            session.controls.button(message("These ticks are right"), confirm)


def pairs(session: Session, state: Choices, preview: Preview) -> None:
    def pair(need: str, feature: str) -> None:
        state.adjust(pairs={**state.options.pairs, need: feature})

    def title(feature: str) -> str:
        if not feature:
            return shown(message("Nothing: it is no need"))
        return (
            titles[feature]
            if feature in features
            else shown(message("{feature} (no home has it)", feature=titles[feature]))
        )

    features = sorted(
        {feature for home in preview.plan.community.homes for feature in home.features}
    )
    titles = titles_of({*features, *preview.pairs, *preview.pairs.values()})
    with st.container(horizontal=True):
        for need, feature in list(preview.pairs.items())[:_MOST_PAIRS]:
            choose_one(
                literal(message("{need} needs a home with", need=quoted(titles[need], longest=30))),
                list(dict.fromkeys([*features, need, feature, ""])),
                format_func=title,
                key=session.controls.bind(f"pair-{need}", feature, partial(pair, need)),
                width=230,
            )


def further_choices(session: Session, state: Choices) -> None:
    def adjust(**changes: Any) -> None:
        state.shows_columns = True
        state.adjust(**changes)

    outcome, options, bind = state.outcome, state.options, session.controls.bind
    is_map = state.last_good is not None and state.last_good.kind == "map"
    if is_map:
        _neighbor_rule(session, state)
    table = outcome if isinstance(outcome, Preview | UnclearColumns) else state.last_good
    if isinstance(outcome, Preview) and not outcome.headers and not options.encoding:
        return
    state.shows_columns |= isinstance(outcome, UnclearColumns)
    with (
        st.expander(shown(message("Columns and characters")), state.shows_columns),
        st.container(horizontal=True),
    ):
        listing = options.listing or (state.last_good and state.last_good.listing)
        if listing or (isinstance(outcome, UnclearColumns) and not state.last_good):
            key = bind("listing", listing, lambda chosen: adjust(listing=chosen, columns={}))
            choose_one(
                message("The table lists"),
                list(_LISTINGS),
                index=None,
                format_func=lambda name: shown(_LISTINGS[name]),
                key=key,
                width=180 if language() is ENGLISH else 260,
            )
        if table:
            _columns(session, state, table.headers, table.columns)
        titles = {"": message("Automatic"), **ENCODINGS}
        key = bind("encoding", options.encoding or "", lambda name: adjust(encoding=name or None))
        choose_one(
            in_context("encoding of a text file", "Characters"),
            list(titles),
            format_func=lambda name: shown(titles[name]),
            key=key,
            width=280,
        )
        if is_map or options.crs or not state.last_good:
            key = bind("crs", options.crs or "", lambda code: adjust(crs=code.strip() or None))
            st.text_input(
                shown(message("Coordinate system")),
                placeholder=shown(message("Such as EPSG:25832")),
                key=key,
                width=180,
            )


def _neighbor_rule(session: Session, state: Choices) -> None:
    def bound(name: str) -> str:
        return bind(name, getattr(options, name), lambda value: state.adjust(**{name: value}))

    options, bind = state.options, session.controls.bind
    automatic, within, nearest = _RULES
    rule = within if options.within is not None else nearest if options.nearest else automatic
    with st.container(horizontal=True, vertical_alignment="bottom"):
        key = bind("rule", rule, lambda chosen: state.adjust(**_RULES[chosen]))
        st.segmented_control(
            shown(message("Who counts as a neighbor")),
            list(_RULES),
            format_func=shown,
            required=True,
            key=key,
        )
        if rule == within:
            st.number_input(
                shown(message("Meters")), 0.0, step=5.0, format="%g", key=bound("within"), width=150
            )
        if rule == nearest:
            st.number_input(
                shown(message("How many")),
                1,
                limits.NEAREST.allowed,
                key=bound("nearest"),
                width=150,
            )
        st.checkbox(shown(message("Keep garages, sheds and the like")), key=bound("all_buildings"))


def _columns(
    session: Session, state: Choices, headers: Sequence[str], used: Mapping[str, str | None]
) -> None:
    def choose(role: str, header: str) -> None:
        state.shows_columns = True
        state.adjust(
            columns={**state.options.columns, role: None if header == _NO_COLUMN else header}
        )

    for role, header in used.items():
        key = session.controls.bind(f"column-{role}", header or _NO_COLUMN, partial(choose, role))
        title = shown(role)
        choose_one(
            literal(title[:1].upper() + title[1:]),
            [_NO_COLUMN, *headers],
            format_func=shown,
            key=key,
            width=180,
        )
