"""Putting text on the page. Users' text stays text: it is never read as Markdown or HTML."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Literal

import streamlit as st

Style = Literal["body", "faint", "title", "heading", "good", "bad", "problem", "note", "caution"]

_WORD_JOINER = "\u2060"


@dataclass(frozen=True)
class Marked:
    """A table's cell that stands out."""

    text: str


def say(text: str, style: Style = "body") -> None:
    role = ' role="alert"' if style == "problem" else ""
    tag = {"title": "h2", "heading": "h3"}.get(style, "p")
    st.html(f'<{tag} class="say {style}"{role}>{escape(text)}</{tag}>')


def say_table(caption: str, headers: Sequence[str], rows: Iterable[Sequence[str | Marked]]) -> None:
    def cell(content: str | Marked) -> str:
        if isinstance(content, Marked):
            return f"<td><mark>{escape(content.text)}</mark></td>"
        return f"<td>{escape(content)}</td>"

    head = "".join(f'<th scope="col">{escape(header)}</th>' for header in headers)
    body = "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows)
    st.html(f'<table class="say"><caption>{escape(caption)}</caption><tr>{head}</tr>{body}</table>')


def literal(text: str) -> str:
    """For a widget's label, which is always Markdown.

    Streamlit finds icons, emoji and addresses after escapes are undone; a joiner breaks them up.
    """
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))
    return re.sub(r"([:@]|www)", rf"\1{_WORD_JOINER}", escaped)
