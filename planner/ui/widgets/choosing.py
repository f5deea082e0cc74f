"""A list to choose one thing from."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import streamlit as st

from planner.ui.text import shown
from solvers.text import message


def choose_one(label: str, options: Iterable[Any], **look: Any) -> None:
    """Streamlit's own placeholder is English in every language."""
    look.setdefault("placeholder", shown(message("Choose an option")))
    st.selectbox(shown(label), options, **look)
