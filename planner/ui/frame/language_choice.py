"""Which language a browser's page is in: the one chosen under Help, else the browser's own."""

from __future__ import annotations

from importlib.resources import files

import streamlit as st

from planner.languages import accepted, page_languages, preferred
from planner.serving.request_language import LANGUAGE_COOKIE, LANGUAGE_COOKIE_SECONDS
from planner.ui.frame import stock_words
from planner.ui.session import Session
from planner.ui.text import language, say, shown
from solvers.text import ENGLISH, message

_SCRIPT = (files(__package__) / "page-language.js").read_text(encoding="utf-8")


def adopt() -> None:
    """At the top of every run."""
    if "language" not in st.session_state:
        browser = st.context
        wanted = [browser.cookies.get(LANGUAGE_COOKIE), browser.locale]
        wanted += accepted(browser.headers.get("Accept-Language"))
        st.session_state["language"] = preferred(wanted, for_the_page=True)
    cookie = f"{LANGUAGE_COOKIE}={language().code}; max-age={LANGUAGE_COOKIE_SECONDS}"
    data = {
        "code": language().code,
        "skip": shown(message("Skip to main content")),
        "cookie": cookie if st.session_state.get("is-language-chosen") else None,
    }
    with st.container(key="unseen-language"):
        st.components.v2.component("page_language", js=_SCRIPT)(key="page-language", data=data)
    stock_words.translate()


def offer(session: Session) -> None:
    def choose(name: str) -> None:
        st.session_state["language"], st.session_state["is-language-chosen"] = languages[name], True
        session.controls.forget()  # the browser knows a widget's choices by their old words
        session.show_dialog(None)

    languages = {each.name: each for each in page_languages()}
    key = session.controls.bind("language", language().name, choose)
    # In English too, for whoever cannot read the present language.
    label = shown(message("Language")) + ("" if language() is ENGLISH else " / Language")
    st.radio(label, list(languages), key=key, horizontal=True)
    say(
        message("The translations are model-made, and may have mistakes. Corrections are welcome."),
        "faint",
    )
