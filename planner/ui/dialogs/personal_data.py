"""What is stored about a household, and erasing it for good."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

import streamlit as st
from dateutil.relativedelta import relativedelta

from planner.files.exports.access_page import Dossier, write_access_page
from planner.store.traces import Trace
from planner.ui.panel.selection.history import history_rows
from planner.ui.session import Session
from planner.ui.text import language, say, say_list, shown
from planner.ui.widgets.download_link import PageLink
from planner.work import personal_data
from planner.work.personal_data import Holdings
from solvers.text import joined, listed, message, plural, quoted

_MOST_NAMED, _MOST_MONTHS = 12, 600
_BEYOND_REACH = message(
    "The planner cannot reach downloads, printouts, letters, your own lists and backups, or the "
    "form's server. Remove the household there yourself."
)


@dataclass
class _Desk:
    revision: int | None = None
    households: dict[str, Trace] = field(default_factory=dict)
    """By a key that stays the same while colleagues edit."""
    chosen: str | None = None
    found: Holdings | None = None
    months: int = 36
    outcome: Sequence[str] = ()
    link: PageLink = field(default_factory=PageLink)


@dataclass(frozen=True)
class _Doomed:
    chosen: Sequence[Trace]
    found: Holdings


def show(session: Session) -> None:
    desk = _desk(session)
    if isinstance(session.doomed, _Doomed):
        _confirm(session, desk, session.doomed)
        return
    if desk.outcome:
        say(desk.outcome[0], "good")
        say_list(desk.outcome[1:])
    titles = {key: _title(session, trace) for key, trace in desk.households.items()}
    st.selectbox(
        shown(message("Household")),
        list(titles),
        format_func=titles.__getitem__,
        placeholder=shown(message("Choose a household")),
        key=session.controls.bind("data-of", desk.chosen, partial(_choose, desk)),
    )
    if desk.chosen:
        _one(session, desk, desk.households[desk.chosen])
    if not all(each.is_erased for each in session.plan.departed):
        _long_gone(session, desk)
    session.controls.button(message("Done"), partial(session.show_dialog, None))


def _desk(session: Session) -> _Desk:
    desk, opened = session.part(_Desk), session.opened
    opened.save()
    opened.refresh()
    if session.data_of is not None:
        _choose(desk, None)
    if desk.revision != opened.state.revision or session.data_of is not None:
        wanted = session.data_of or desk.chosen
        desk.revision, session.data_of = opened.state.revision, None
        everybody = {_key(trace): trace for trace in personal_data.households_ever(opened)}
        # A map has thousands of residents of whom nothing is known but the address.
        desk.households = {
            key: trace
            for key, trace in everybody.items()
            if key == wanted or not trace.is_resident or trace.is_personal
        }
        desk.chosen, desk.found = wanted if wanted in desk.households else None, None
    return desk


def _key(trace: Trace) -> str:
    return trace.id if trace.is_current else f"{trace.id}\n{trace.first}"


def _choose(desk: _Desk, key: str | None) -> None:
    desk.chosen, desk.found, desk.outcome = key, None, ()


def _title(session: Session, trace: Trace) -> str:
    agent = session.plan.community.agent_by_id.get(trace.id) if trace.is_current else None
    name = agent.name if agent else trace.name
    name = name if name == trace.id or trace.is_resident else f"{name} · {trace.id}"
    if agent:
        return name
    if trace.is_current:
        return shown(message("{household} (has left)", household=name))
    return shown(message("{household} (only in the history)", household=name))


def _one(session: Session, desk: _Desk, trace: Trace) -> None:
    found = desk.found = desk.found or personal_data.holdings(session.opened, [trace])
    last = session.opened.state.position if trace.is_current else min(trace.last, 2**31)
    whereabouts = _whereabouts(session, found)
    dossier = Dossier(
        trace.id,
        trace.name,
        trace.is_current,
        [record for each in found.traces for record in each.records],
        history_rows(session, trace.id, int(last)),
        whereabouts,
    )
    say(joined(whereabouts), "faint")
    with st.container(horizontal=True):
        write = partial(write_access_page, session.plan, dossier, language())
        label = message("What is stored about this household")
        desk.link.show(label, session.workspace, "stored.html", write)
        session.controls.button(message("Erase this household"), partial(_ask, session, [trace]))


def _whereabouts(session: Session, found: Holdings) -> list[str]:
    places = [
        quoted(session.plan.community.name),
        *map(quoted, found.other_communities),
    ]
    if found.scenarios:
        places.append(plural("{count} scenario", "{count} scenarios", found.scenarios))
    if session.workspace.storage.copies.listed():
        places.append(message("the planner's own copies"))
    return [message("Stored in: {places}.", places=listed(places))]


def _long_gone(session: Session, desk: _Desk) -> None:
    say(message("Those who left long ago"), "heading")
    day = session.today - relativedelta(months=desk.months)
    due = personal_data.left_before(session.opened, list(desk.households.values()), day)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = shown(message("Months since they left"))
        st.number_input(label, 0, _MOST_MONTHS, key=session.hold(desk, "months"), width=220)
        label = plural("Erase {count} household", "Erase {count} households", len(due))
        session.controls.button(
            label, partial(_ask, session, due), key="erase-due", disabled=not due
        )
    if undated := [d for d in session.plan.departed if not (d.left_on or d.is_erased)]:
        names = listed((each.name for each in undated), most=_MOST_NAMED)
        say(message("Not counted, for lack of a date: {households}.", households=names), "faint")


def _ask(session: Session, chosen: Sequence[Trace]) -> None:
    found = personal_data.holdings(session.opened, chosen)
    personal_data.require_no_tenant(session.opened, found.traces)
    session.doomed = _Doomed(chosen, found)


def _confirm(session: Session, desk: _Desk, doomed: _Doomed) -> None:
    def erase() -> None:
        session.doomed = None
        done = plural("{count} household is erased.", "{count} households are erased.", number)
        with st.spinner(shown(message("Erasing, in the planner's copies too. Please wait."))):
            desk.outcome = [
                done,
                *personal_data.erase(session.opened, doomed.chosen),
                _BEYOND_REACH,
            ]

    number = len(doomed.chosen)
    names = listed((trace.name for trace in doomed.chosen), most=_MOST_NAMED)
    say(message("Erase {households} for good? There is no Undo.", households=names), "problem")
    effects = [
        *_whereabouts(session, doomed.found),
        message(
            "It goes from there, and from the history, past stays and answers. Its name is struck "
            "from notes. The overview keeps its size and the months of its moves, without a name."
        ),
        _BEYOND_REACH,
    ]
    if any(path.suffix == ".db" for path in session.workspace.storage.set_aside):
        effects.append(message("The damaged files that were set aside are deleted whole."))
    say_list(effects)
    with st.container(horizontal=True):
        session.controls.button(message("Yes, erase for good"), erase)
        cancel = partial(setattr, session, "doomed", None)
        session.controls.button(message("Cancel"), cancel, type="primary")
