"""The templates of the HTML exports. Whatever is filled in is escaped."""

from __future__ import annotations

from jinja2 import Environment

from planner.files.exports.scene import COLORS
from planner.languages.templates import environment_for
from solvers.text import ENGLISH, Language


def templates(language: Language = ENGLISH) -> Environment:
    environment = environment_for(__package__, language)
    environment.globals["colors"] = COLORS
    return environment
