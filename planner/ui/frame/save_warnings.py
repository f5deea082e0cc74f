"""Warnings about saving. They stay until they are dealt with."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from planner.files.community.community_file import write_plan
from planner.serving.downloads import Download
from planner.ui.frame import recovery
from planner.ui.session import Session
from planner.ui.text import language, say
from planner.ui.widgets.download_link import download_link
from planner.work.open_community import OpenCommunity
from solvers.text import in_context, message


@dataclass
class _Read:
    warnings: set[str] = field(default_factory=set)


def show(session: Session) -> None:
    opened, workspace, button = session.opened, session.workspace, session.controls.button
    recovery.show(session)
    read = session.part(_Read).warnings
    for warning in (workspace.storage.unsafe_place, workspace.storage.copy_failure):
        if warning and warning not in read and not workspace.visitor:
            say(warning, "caution")
            understood = in_context("button that dismisses a warning", "Understood")
            button(understood, partial(read.add, warning), key=f"read-{hash(warning)}")
    if opened.only_in_memory:
        say(
            message(
                "Your changes are not being saved. {cause} "
                "They last until the planner ends, so download your work now.",
                cause=workspace.save_failure,
            ),
            "problem",
        )
        with st.container(horizontal=True):
            offer_download(session)
            button(message("Try saving again"), lambda: session.open(opened.save_again(language())))
    if opened.clashes:
        say(_on_hold(opened), "problem")
        with st.container(horizontal=True):
            button(message("Make my edit"), partial(opened.resolve_clash, keep_mine=True))
            button(message("Keep theirs"), partial(opened.resolve_clash, keep_mine=False))


def _on_hold(opened: OpenCommunity) -> str:
    if opened.workspace.colleague:
        return message(
            "A colleague has just changed the same thing, so your edit ({edit}) is on hold. "
            "The map shows their version.",
            edit=opened.clashes[0].label,
        )
    return message(
        "Another tab or a phone has just changed the same thing, so your edit ({edit}) "
        "is on hold. The map shows their version.",
        edit=opened.clashes[0].label,
    )


@dataclass
class _Rescue:
    download: Download | None = None


def offer_download(session: Session) -> None:
    rescue = session.part(_Rescue)
    rescue.download = rescue.download or Download(
        session.workspace, "community.json", "application/json", lambda: write_plan(session.plan)
    )
    download_link(message("Download my work"), rescue.download)
