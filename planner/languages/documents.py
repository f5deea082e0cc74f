"""The page of the manual that Help shows, with a message for each paragraph."""

from __future__ import annotations

from planner.shipped import shipped_text
from solvers.text import Message

RESPONSIBLE_USE = "docs/responsible-use.md"


def paragraphs_of(document: str) -> list[Message]:
    """Without its title. Where a paragraph's lines break is no matter to a translator."""
    _, *blocks = shipped_text(document).strip().split("\n\n")
    texts = (block if block.startswith("|") else " ".join(block.split()) for block in blocks)
    return [Message(text, None, {}) for text in texts]


def warning_about_steering() -> Message:
    return next(text for text in paragraphs_of(RESPONSIBLE_USE) if text.startswith("**Steering"))
