"""Putting text on the page. Users' text stays text: it is never read as Markdown or HTML."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from html import escape
from typing import Literal

import streamlit as st

from solvers.text import ENGLISH, Language, for_display

Style = Literal["body", "faint", "title", "heading", "good", "bad", "problem", "note", "caution"]

_WORD_JOINER = "\u2060"


@dataclass(frozen=True)
class Marked:
    """A table's cell that stands out."""

    text: str


def language() -> Language:
    """This tab's. One process serves many people, so a language is never global."""
    chosen: Language = st.session_state.get("language", ENGLISH)
    return chosen


def shown(text: str) -> str:
    """A message in this tab's language. Call it at the last moment, and keep the message."""
    return for_display(text, language())


def say(text: str, style: Style = "body") -> None:
    role = ' role="alert"' if style == "problem" else ""
    tag = {"title": "h2", "heading": "h3"}.get(style, "p")
    st.html(f'<{tag} class="say {style}"{role}>{as_html(text)}</{tag}>')


def say_list(sentences: Iterable[str]) -> None:
    items = "".join(f"<li>{as_html(sentence)}</li>" for sentence in sentences)
    st.html(f'<ul class="say">{items}</ul>')


def say_table(caption: str, headers: Sequence[str], rows: Iterable[Sequence[str | Marked]]) -> None:
    def cell(content: str | Marked) -> str:
        if isinstance(content, Marked):
            return f"<td><mark>{as_html(content.text)}</mark></td>"
        return f"<td>{as_html(content)}</td>"

    head = "".join(f'<th scope="col">{as_html(header)}</th>' for header in headers)
    body = "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows)
    st.html(
        f'<table class="say"><caption>{as_html(caption)}</caption><tr>{head}</tr>{body}</table>'
    )


def as_html(text: str) -> str:
    return escape(shown(text))


def literal(text: str) -> str:
    """For a widget's label, which is always Markdown.

    Streamlit finds icons, emoji and addresses after escapes are undone; a joiner breaks them up.
    """
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(shown(text).split()))
    return re.sub(r"([:@]|www)", rf"\1{_WORD_JOINER}", escaped)


def moment(timestamp: float) -> str:
    """The day and the time, in this tab's language."""
    when = datetime.fromtimestamp(timestamp)
    day = f"{when:%d %b %Y}" if language() is ENGLISH else language().day(when.date())
    return f"{day}, {when:%H:%M}"
