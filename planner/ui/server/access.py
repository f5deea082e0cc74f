"""Whose workspace a browser uses, once the gate has let it in."""

from __future__ import annotations

from importlib.resources import files

import streamlit as st

from planner.serving.host_link import is_host
from planner.serving.launch import Launch
from planner.serving.network import is_loopback
from planner.serving.passcode import VISITOR_COOKIE, visitors_with
from planner.ui.text import say
from planner.work.workspace import Workspace, data_folder, owners_workspace
from solvers.text import message

_PASSCODE_WATCH = (files(__package__) / "passcode-watch.js").read_text(encoding="utf-8")


def admit() -> Workspace | None:
    """None when this browser has no workspace; the page then says what to do."""
    launch = Launch.current()
    if launch.passcode or launch.team:
        with st.container(key="unseen"):
            st.components.v2.component("passcode_watch", js=_PASSCODE_WATCH)(key="passcode-watch")
    if launch.team:
        return launch.team.workspace_of(st.context.cookies)
    if passcode := launch.passcode:
        return visitors_with(passcode).workspace_of(st.context.cookies.get(VISITOR_COOKIE))
    if secret := launch.host_secret:
        return owners_workspace(data_folder()) if is_host(st.context.cookies, secret) else None
    if is_loopback(st.get_option("server.address")):
        return owners_workspace(data_folder())
    with st.container(key="refusal"):
        say(message("This planner is not open to the network"), "title")
        say(
            message(
                "It was started on an address that other computers can reach, so it shows "
                "nothing. Start “housing-planner” for yourself, or “housing-planner --share” for "
                "a class."
            )
        )
    return None
