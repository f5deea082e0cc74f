"""Streamlit's own few words, which no parameter changes. page.css puts these in their place."""

from __future__ import annotations

import streamlit as st

from planner.ui.text import language, shown
from solvers.text import ENGLISH, in_context, message


def translate() -> None:
    if language() is ENGLISH:
        return
    words = {
        "choose-files": message("Choose files"),
        "drop-files": message("Drag and drop files here"),
        "file-limit": message("{size} MB per file", size=st.get_option("server.maxUploadSize")),
        "no-results": in_context("no choice in a list matches what is typed", "No results"),
        "select-all": in_context("all choices in a list", "Select all"),
        "add": in_context("in front of a typed word that a list does not have yet", "Add:"),
    }
    rules = "".join(f"--words-{name}:{_css_string(shown(text))};" for name, text in words.items())
    st.html(f"<style>:root{{{rules}}}</style>")


def _css_string(text: str) -> str:
    return '"' + "".join(c if c.isalnum() else f"\\{ord(c):06x}" for c in text) + '"'
