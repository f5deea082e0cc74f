"""Sentences as data: a whole English template with named places, put into words when shown.

Write `message("Home {home} is closed.", home=home.name)`. Never glue a sentence from parts: a
translator needs to see it whole, and to move its places. This package is not public API.
"""

from solvers.text.language import ENGLISH, Language
from solvers.text.messages import (
    Message,
    decimal,
    for_display,
    in_context,
    in_language,
    joined,
    lines,
    listed,
    message,
    plural,
    quoted,
)

__all__ = [
    "ENGLISH",
    "Language",
    "Message",
    "decimal",
    "for_display",
    "in_context",
    "in_language",
    "joined",
    "lines",
    "listed",
    "message",
    "plural",
    "quoted",
]
