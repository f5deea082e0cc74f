"""The link that fetches a download."""

from __future__ import annotations

from html import escape

import streamlit as st

from planner.serving.downloads import Download
from planner.ui.text import shown


def download_link(label: str, download: Download, primary: bool = False) -> None:
    """The caller keeps `download` in the session, or the link leads nowhere."""
    look = "download primary" if primary else "download"
    st.html(
        f'<a class="{look}" role="button" href="{download.path}" '
        f'download="{escape(download.name)}">{escape(shown(label))}</a>',
        width="content",
    )
