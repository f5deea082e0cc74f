"""The Refugee Housing Planner: its files, its command line and its page.

The names in `__all__` are the public API. Everything else in this package may change.
"""

from planner.files.community.community_file import load_plan, save_plan
from planner.plan import Plan

__all__ = ["Plan", "load_plan", "save_plan"]
