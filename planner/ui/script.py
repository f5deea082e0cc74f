"""The script that Streamlit runs for every interaction."""

from planner.ui.page import run

run()
