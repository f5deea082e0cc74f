"""The web application: Streamlit's routes and the downloads, all behind the gate."""

from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware

from planner.serving import downloads
from planner.serving.gate import Gate

app = st.App(
    Path(__file__).resolve().parents[1] / "script.py",
    routes=[downloads.ROUTE],
    middleware=[Middleware(Gate)],
)
