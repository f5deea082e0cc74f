"""Opening, starting and managing communities."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import streamlit as st

from planner.editing.basics import changed
from planner.editing.templates import TEMPLATES, blank
from planner.plan import Plan
from planner.samples import FIRST_SAMPLE, SAMPLES, sample
from planner.store.saved_communities import SavedCommunity
from planner.ui.session import Session
from planner.ui.text import language, moment, say, shown
from planner.work.open_community import OpenCommunity
from solvers import InvalidInput
from solvers.text import in_context, in_language, message

_EVERYTHING = "everything"
_MOST_TEMPLATE_HOMES = 500


@dataclass
class _State:
    size: int | None = None


def show(session: Session) -> None:
    _start(session)
    titles = [shown(message("My communities")), shown(message("Samples"))]
    mine, samples = st.tabs(titles, default=None if session.workspace.communities() else titles[1])
    with mine:
        _mine(session)
    with samples:
        say(message("All these towns and their people are invented."), "faint")
        for name, description in SAMPLES.items():
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                with st.container(gap=None):
                    say(sample(name).community.name, "heading")
                    say(description, "faint")
                session.controls.button(
                    in_context("button: open a community", "Open"),
                    partial(_open_sample, session, name),
                    key=f"sample-{name}",
                )


def _start(session: Session) -> None:
    def begin(plan: Plan) -> None:
        session.open_new(changed(plan, name=in_language(plan.community.name, language())))

    def from_template(name: str) -> None:
        build, usual_size = TEMPLATES[name]
        begin(build(state.size or usual_size))

    state = session.part(_State)
    say(message("Start a new one"), "heading")
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        session.controls.button(message("Blank map"), lambda: begin(blank()))
        for name in TEMPLATES:
            session.controls.button(name, partial(from_template, name))
        st.number_input(
            shown(message("Homes in the template")),
            min_value=2,
            max_value=_MOST_TEMPLATE_HOMES,
            value=None,
            placeholder=shown(message("Number of homes")),
            label_visibility="collapsed",
            key=session.hold(state, "size"),
        )


def _mine(session: Session) -> None:
    button = session.controls.button
    saved = sorted(session.workspace.communities(), key=lambda entry: -entry.edited)
    if not saved:
        say(
            message("Nothing is saved yet. Edit a sample, start a new community, or upload one."),
            "faint",
        )
    for entry in saved:
        _row(session, entry)
    _copies(session)
    if session.workspace.colleague:  # it is the whole office's
        return
    if session.doomed == _EVERYTHING:
        warning = message(
            "This removes all communities, scenarios and history from the disk, for good."
        )
        _confirm(session, warning, message("Yes, erase everything"), None)
    else:
        button(
            message("Erase everything"),
            partial(setattr, session, "doomed", _EVERYTHING),
            type="tertiary",
        )


def _copies(session: Session) -> None:
    copies = session.workspace.storage.copies
    if kept := copies.listed():
        sentence = message(
            "The planner keeps copies in {folder}. The newest is of {time}.",
            folder=str(copies.folder),
            time=moment(kept[0].made),
        )
        say(sentence, "faint")


def _row(session: Session, entry: SavedCommunity) -> None:
    def rename(name: str) -> None:
        _opened(session, entry.id).apply(
            message("rename"), lambda plan: changed(plan, name=name.strip())
        )

    def duplicate() -> None:
        _opened(session, entry.id).copy(
            in_language(message("{name} (copy)", name=entry.name), language())
        )

    controls = session.controls
    with st.container(
        key=f"saved-{entry.id}", horizontal=True, vertical_alignment="bottom", gap="xsmall"
    ):
        st.text_input(
            shown(
                message("Name (open now)")
                if entry.id == session.opened.id
                else message("Name (edited {time})", time=moment(entry.edited))
            ),
            placeholder=shown(in_context("a community without a name", "Unnamed")),
            key=controls.bind(f"name-{entry.id}", entry.name, rename),
        )
        controls.button(
            in_context("button: open a community", "Open"),
            lambda: session.open(_opened(session, entry.id)),
            key=f"open-{entry.id}",
        )
        controls.button(message("Duplicate"), duplicate, key=f"copy-{entry.id}")
        controls.button(
            message("Delete"),
            partial(setattr, session, "doomed", entry.id),
            key=f"delete-{entry.id}",
        )
    if session.doomed == entry.id:
        warning = message(
            "This removes “{name}” with its scenarios and history, for good.", name=entry.name
        )
        _confirm(session, warning, message("Yes, delete it"), entry.id)


def _confirm(session: Session, warning: str, label: str, community_id: str | None) -> None:
    def remove() -> None:
        session.doomed = None
        if community_id is None:
            session.workspace.erase()
        else:
            session.workspace.delete(community_id)
        if community_id in (None, session.opened.id):
            _open_sample(session, FIRST_SAMPLE)
            session.notify(message("Deleted. This is a sample."))

    say(warning, "problem")
    with st.container(horizontal=True):
        session.controls.button(label, remove, type="primary")
        session.controls.button(
            in_context("button: do not delete", "Keep"), partial(setattr, session, "doomed", None)
        )


def _opened(session: Session, community_id: str) -> OpenCommunity:
    if community_id == session.opened.id:
        return session.opened
    if opened := OpenCommunity.reopen(session.workspace, community_id):
        return opened
    raise InvalidInput(message("That community was deleted in another tab."))


def _open_sample(session: Session, name: str) -> None:
    session.open(OpenCommunity.unsaved(session.workspace, sample(name)), name)
