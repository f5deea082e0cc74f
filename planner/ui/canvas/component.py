"""The map as a Streamlit component."""

from __future__ import annotations

import json
import secrets
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from importlib.resources import files
from typing import Any, Literal

import streamlit as st

from planner.geography.drawing import streets_to_draw
from planner.geography.street_map import StreetMap
from planner.plan import Plan
from planner.store.journal import Receipt
from planner.ui.canvas.scene import Detail, scene_of, spacing_of
from planner.ui.canvas.words import words_in
from planner.ui.text import language
from solvers.model.homes import Ring
from solvers.text import Language, Message, for_display

Event = Mapping[str, Any]

# The browser renders all that arrives together in one go. With a pause after the map, its new
# colors need not wait for the widgets that follow, and come in half the time.
_HEAD_START = 0.05

_STYLE = (files(__package__) / "canvas.css").read_text(encoding="utf-8")
_SCRIPT = """
const script = import(new URL("app/static/canvas/main.js", document.baseURI));
export default async (component) => (await script).%s(component);
"""


@dataclass(frozen=True, kw_only=True)
class Look:
    """How a plan is shown, and what can be done to it."""

    mode: Literal["edit", "play", "view"] = "view"
    """edit: everything. play: households can be moved. view: nothing."""
    detail: Detail = field(default_factory=Detail)
    large: bool = False
    tray: bool = True
    toolbar: bool = False
    legend: bool = True
    frame: Sequence[tuple[float, float]] = ()
    """The points that the first view shows, in place of the whole town."""
    history: Mapping[str, str | None] | None = None
    """What `undo` and `redo` would do. Without it, their keys do nothing."""
    selection: Sequence[str] = ()
    picked: str | None = None
    highlight: Sequence[str] = ()
    hints: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    banner: str = ""
    place: Mapping[str, object] | None = None
    """The selected place, or where one is about to be added."""
    offers_places: bool = False
    link: Sequence[str] | None = None
    """The homes at the ends of the selected link."""
    found: Mapping[str, object] | None = None
    routes: Sequence[Mapping[str, object] | None] = ()


class Canvas:
    """One map on the page. Keep it in the session: it remembers which events it has handed out."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._receipt: Receipt = ("", 0)
        self._document: tuple[str, float] | None = None
        self._scene: tuple[Plan, tuple[Detail, Language], str] | None = None
        self._outlines: tuple[list[Ring], bytes] | None = None
        self._streets: tuple[StreetMap, bool, bytes] | None = None
        self._focus: dict[str, object] = {"number": "", "homes": []}
        self._listing = {"number": "", "homes": "all"}
        self._siting = ""
        self._notice: dict[str, str] | None = None
        self._notice_about: Plan | None = None

    def events(
        self, document: str, already_taken: Callable[[str], int] = lambda tab: 0
    ) -> Iterator[tuple[Event, Receipt]]:
        """What the user did to `document`, each event once and in order.

        `already_taken` gives a tab's last stored event, for when the server has restarted.
        """
        outbox = (st.session_state.get(self._key) or {}).get("outbox")
        if not outbox:
            return
        tab = str(outbox["tab"])
        if tab != self._receipt[0]:
            self._receipt = tab, already_taken(tab)
        for event in outbox["events"]:
            if event["number"] > self._receipt[1]:
                self._receipt = tab, event["number"]
                if event["document"] == document:
                    yield event, self._receipt

    def go_to(self, homes: Sequence[str]) -> None:
        self._focus = {"number": secrets.token_hex(4), "homes": list(homes)}

    def open_table(self, homes: Literal["empty", "newcomer"]) -> None:
        self._listing = {"number": secrets.token_hex(4), "homes": homes}

    def take_site_tool(self) -> None:
        self._siting = secrets.token_hex(4)

    def notify(self, text: str | None, about: Plan | None = None) -> None:
        """A notice that is `about` one plan goes away when another is shown."""
        self._notice = {"number": secrets.token_hex(4), "text": text} if text else None
        self._notice_about = about

    def show(self, document: str, plan: Plan, look: Look) -> None:
        """Draw the plan. The view stays put until `document`, any text, is another."""
        if not self._document or self._document[0] != document:
            self._document = document, spacing_of(plan.community)
        if self._notice_about is not None and self._notice_about is not plan:
            self.notify(None)
        is_new = not self._scene or self._scene[0] is not plan
        small = {
            **{name: value for name, value in vars(look).items() if name != "detail"},
            "canvas": self.name,
            "document": document,
            "spacing": self._document[1],
            "receipt": {"tab": self._receipt[0], "number": self._receipt[1]},
            "focus": self._focus,
            "listing": self._listing,
            "siting": self._siting,
            "notice": self._notice,
            "hasStreets": bool(plan.streets),
        }
        # The scene is encoded once for each plan, and its fields are joined to the others as text.
        settings = _encode(_in_words(small, language()))
        data = f"{settings[:-1]},{self._encoded_scene(plan, look.detail)[1:]}"
        with st.container(key=f"canvas-{self.name}", gap=None):
            st.components.v2.component("map", js=_SCRIPT % "showMap", css=_STYLE)(
                key=self._key, data=data.encode(), on_outbox_change=lambda: None
            )
            st.components.v2.component("outlines", js=_SCRIPT % "showOutlines")(
                key=f"{self._key}-outlines", data=self._encoded_outlines(plan)
            )
            if plan.streets:
                st.components.v2.component("streets", js=_SCRIPT % "showStreets")(
                    key=f"{self._key}-streets", data=self._encoded_streets(plan, look.detail)
                )
        if is_new:
            time.sleep(_HEAD_START)

    @property
    def _key(self) -> str:
        return f"map-{self.name}"

    def _encoded_scene(self, plan: Plan, detail: Detail) -> str:
        if not self._scene or self._scene[0] is not plan or self._scene[1] != (detail, language()):
            scene = {
                "sceneVersion": secrets.token_hex(4),
                "language": language().code,
                "words": words_in(language()),
                **scene_of(plan, detail, language()),
            }
            self._scene = plan, (detail, language()), _encode(scene)
        return self._scene[2]

    def _encoded_outlines(self, plan: Plan) -> bytes:
        """In a component of their own, since Streamlit does not resend an unchanged one."""
        rings = [ring for home in plan.community.homes for ring in home.outline]
        if not self._outlines or self._outlines[0] != rings:
            self._outlines = rings, self._parcel([*dict.fromkeys(rings)])  # flats share theirs
        return self._outlines[1]

    def _encoded_streets(self, plan: Plan, detail: Detail) -> bytes:
        named = not detail.private  # a street's name would give an address away
        if not self._streets or self._streets[:2] != (plan.streets, named):
            self._streets = plan.streets, named, self._parcel(streets_to_draw(plan.streets, named))
        return self._streets[2]

    def _parcel(self, content: object) -> bytes:
        """With a first line by which the browser knows what it has already unpacked."""
        header = _encode({"canvas": self.name, "version": secrets.token_hex(4)})
        return f"{header}\n{_encode(content)}".encode()


def _in_words(value: object, into: Language) -> object:
    """With every message in it put into that language."""
    if isinstance(value, dict):
        return {key: _in_words(inner, into) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return [_in_words(inner, into) for inner in value]
    return for_display(value, into) if isinstance(value, Message) else value


def _encode(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))
