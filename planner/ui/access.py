"""Whose workspace a browser may use."""

from __future__ import annotations

import streamlit as st

from planner.serving.door import Door
from planner.serving.launch import Launch
from planner.serving.network import is_loopback
from planner.ui.text import say
from planner.work.jobs import JobQueue
from planner.work.workspace import Workspace, data_folder

_COOKIE = "housing_planner_visitor"
_KEEP_COOKIE = f"""
export default ({{ data }}) => {{
  document.cookie = `{_COOKIE}=${{data}}; max-age=2592000; path=/; samesite=strict`;
}};
"""


@st.cache_resource(show_spinner=False)
def _owners_workspace() -> Workspace:
    return Workspace(data_folder(), JobQueue())


@st.cache_resource(show_spinner=False)
def _door(passcode: str) -> Door:
    return Door(passcode, data_folder(), JobQueue())


def admit() -> Workspace | None:
    """None when this browser may not enter; the page then says what to do."""
    if passcode := Launch.current().passcode:
        return _admit_visitor(_door(passcode))
    if is_loopback(st.get_option("server.address")) and is_loopback(st.context.ip_address or "::1"):
        return _owners_workspace()
    with st.container(key="door"):
        say("This planner is not open to the network", "title")
        say(
            "It was started on an address that other computers can reach, so it shows nothing. "
            "Start “housing-planner” for yourself, or “housing-planner --share” for a class."
        )
    return None


def _admit_visitor(door: Door) -> Workspace | None:
    token = st.session_state.get(_COOKIE) or st.context.cookies.get(_COOKIE)
    if workspace := door.workspace_of(token):
        with st.container(key="unseen"):
            st.components.v2.component("cookie", js=_KEEP_COOKIE)(key="cookie", data=[token])
        return workspace
    with st.container(key="door"), st.form("door", border=False):
        say("Refugee Housing Planner", "title")
        guess = st.text_input("Passcode", autocomplete="off", placeholder="Ask your host for it")
        if st.form_submit_button("Enter", type="primary"):
            if admitted := door.enter(guess, st.context.ip_address or "", token):
                st.session_state[_COOKIE] = admitted
                st.rerun()
            say("That is not the passcode. Check it with your host, and try again.", "problem")
    return None
