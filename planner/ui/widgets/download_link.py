"""The link that fetches a download."""

from __future__ import annotations

from collections.abc import Callable
from html import escape

import streamlit as st

from planner.serving.downloads import Download
from planner.ui.text import shown
from planner.work.workspace import Workspace


def download_link(label: str, download: Download, primary: bool = False) -> None:
    """The caller keeps `download` in the session, or the link leads nowhere."""
    look = "download primary" if primary else "download"
    st.html(
        f'<a class="{look}" role="button" href="{download.path}" '
        f'download="{escape(download.name)}">{escape(shown(label))}</a>',
        width="content",
    )


class PageLink:
    """To an HTML page that is written when it is fetched. Keep it in the session.

    Its address stays the same from run to run, so a click during a run still arrives.
    """

    def __init__(self) -> None:
        self._download: Download | None = None

    def show(self, label: str, owner: Workspace, name: str, write: Callable[[], bytes]) -> None:
        self._write = write
        self._download = self._download or Download(owner, name, "text/html", self._latest)
        download_link(label, self._download)

    def _latest(self) -> bytes:
        return self._write()
