"""The page's address, which brings a tab back to its place after a refresh."""

from __future__ import annotations

from typing import get_args

import streamlit as st

from planner.editing.placing import counting_as_usual
from planner.files.community.community_file import load_plan
from planner.samples import FIRST_SAMPLE, SAMPLES, sample
from planner.serving.launch import Launch
from planner.store import saved_communities
from planner.store.database import StoreFailure
from planner.ui.classroom import page as classroom
from planner.ui.session import Session, View
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace
from solvers import InvalidInput

_LAUNCH_FILE = "file"


def restore(workspace: Workspace) -> Session:
    """Open what the address names; else the command line's file, the last community or a sample."""
    asked = st.query_params.to_dict()
    wanted = asked.get("sample")
    if not (wanted or "community" in asked or workspace.has_seen_launch_file):
        wanted = _LAUNCH_FILE
    workspace.has_seen_launch_file = True
    notices = []
    try:
        session = _on_sample(workspace, wanted) or _on_saved(workspace, asked.get("community"))
    except InvalidInput as refusal:
        session, notices = None, [refusal.message]
    except StoreFailure as failure:
        workspace.note(failure)
        session, notices = None, [workspace.save_failure]
    session = session or Session(
        OpenCommunity.unsaved(workspace, sample(FIRST_SAMPLE)), FIRST_SAMPLE
    )
    session.opened.notices += notices
    session.view = next((view for view in get_args(View) if view == asked.get("view")), "planner")
    session.presenting = "presenting" in asked
    session.totals_only = asked.get("presenting") == "totals"
    classroom.resume(asked.get("lessons", ""))
    return session


def _on_sample(workspace: Workspace, name: str | None) -> Session | None:
    if name == _LAUNCH_FILE and (file := Launch.current().file):
        return Session(OpenCommunity.unsaved(workspace, counting_as_usual(load_plan(file))), name)
    return (
        Session(OpenCommunity.unsaved(workspace, sample(name)), name) if name in SAMPLES else None
    )


def _on_saved(workspace: Workspace, community_id: str | None) -> Session | None:
    opened = OpenCommunity.reopen(workspace, community_id) if community_id else None
    if not opened and (
        last := saved_communities.last_opened(workspace.database, workspace.colleague)
    ):
        opened = OpenCommunity.reopen(workspace, last)
    return Session(opened) if opened else None


def keep(session: Session) -> None:
    opened = session.opened
    place = (
        {"sample": session.sample}
        if session.sample and not opened.saved
        else {"community": opened.id}
    )
    if session.view != "planner":
        place["view"] = session.view
    if session.presenting:
        place["presenting"] = "totals" if session.totals_only else "yes"
    if bookmark := classroom.bookmark():
        place["lessons"] = bookmark
    if st.query_params.to_dict() != place:
        st.query_params.from_dict(place)
