"""The map as a Streamlit component."""

from __future__ import annotations

import json
import secrets
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from importlib.resources import files
from typing import Any, Literal

import streamlit as st

from planner.geography.drawing import streets_to_draw
from planner.plan import Plan
from planner.store.journal import Receipt
from planner.ui.canvas.scene import Detail, Scene, spacing_of
from planner.ui.canvas.words import words_in
from planner.ui.text import language
from solvers.model.homes import Ring
from solvers.text import Language, Message, for_display

Event = Mapping[str, Any]

_LARGE = "scene", "outlines", "streets"
_SENT_APART = "detail", "hints"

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
    hints: Callable[[], Mapping[str, Mapping[str, object]]] = dict
    """Called once the rest of the page is on its way. It gives plain words."""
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
        self._scene: Scene | None = None
        self._news = ""
        self._homes_outlined: object = None
        self._parcels: dict[str, _Parcel] = {}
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
        with self.showing(document, plan, look):
            pass

    @contextmanager
    def showing(self, document: str, plan: Plan, look: Look) -> Iterator[bool]:
        """The map's new colors go first, and what is large or slow after the block.

        Gives whether the plan is another than the last one shown.
        """
        if not self._document or self._document[0] != document:
            self._document = document, spacing_of(plan.community)
        if self._notice_about is not None and self._notice_about is not plan:
            self.notify(None)
        is_new = not self._scene or self._scene.plan is not plan
        is_whole = self._follow(plan, look.detail)
        hints_for = self._news, tuple(look.selection), look.picked, look.mode
        hints = self._parcel("hints", hints_for, look.hints)
        small = {
            **{name: value for name, value in vars(look).items() if name not in _SENT_APART},
            "canvas": self.name,
            "document": document,
            "spacing": self._document[1],
            "receipt": {"tab": self._receipt[0], "number": self._receipt[1]},
            "focus": self._focus,
            "listing": self._listing,
            "siting": self._siting,
            "notice": self._notice,
            "hasStreets": bool(plan.streets),
            "sceneParcel": self._parcels["scene"].version,
            "hintsParcel": hints.version,
        }
        # The news are encoded once for each plan, and joined to the other fields as text.
        data = f"{_encode(_in_words(small, language()))[:-1]},{self._news[1:]}"
        with st.container(key=f"canvas-{self.name}", gap=None):
            st.components.v2.component("map", js=_SCRIPT % "showMap", css=_STYLE)(
                key=self._key, data=data.encode(), on_outbox_change=lambda: None
            )
            post = st.container(key=f"unseen-{self.name}")
        self._pack_the_ground(plan, look.detail)
        if is_whole:
            with post:
                self._send(_LARGE)
        yield is_new
        with post:
            self._send(("hints",) if is_whole else (*_LARGE, "hints"))

    @property
    def _key(self) -> str:
        return f"map-{self.name}"

    def _follow(self, plan: Plan, detail: Detail) -> bool:
        """Returns whether the whole scene is new."""
        scene, whole, wanted = self._scene, self._parcels.get("scene"), (detail, language())
        is_alike = scene and whole and whole.made_for == wanted
        if scene and is_alike and scene.plan is plan:
            return False
        is_whole = not (scene and is_alike and scene.follow(plan))
        if not scene or is_whole:
            scene = self._scene = Scene(plan, *wanted)
            content = {"language": language().code, "words": words_in(language()), **scene.whole}
            self._parcels["scene"] = _Parcel(wanted, lambda: content)
        self._news = _encode({"sceneVersion": secrets.token_hex(4), **scene.news})
        return is_whole

    def _pack_the_ground(self, plan: Plan, detail: Detail) -> None:
        def outlines() -> list[Ring]:
            rings = (ring for home in plan.community.homes for ring in home.outline)
            return [*dict.fromkeys(rings)]  # flats share theirs

        if self._homes_outlined is not plan.community.homes:
            self._homes_outlined, rings = plan.community.homes, outlines()
            self._parcel("outlines", rings, lambda: rings)
        named = not detail.private  # a street's name would give an address away
        self._parcel("streets", (plan.streets, named), lambda: streets_to_draw(plan.streets, named))

    def _parcel(self, name: str, made_for: object, content: Callable[[], object]) -> _Parcel:
        if name not in self._parcels or self._parcels[name].made_for != made_for:
            self._parcels[name] = _Parcel(made_for, content)
        return self._parcels[name]

    def _send(self, names: Iterable[str]) -> None:
        for name in names:
            parcel = self._parcels[name]
            # By its first line, the browser knows what it has already unpacked.
            label = _encode({"canvas": self.name, "name": name, "version": parcel.version})
            st.components.v2.component("parcel", js=_SCRIPT % "receiveParcel")(
                key=f"{self._key}-{name}", data=f"{label}\n".encode() + parcel.content
            )


class _Parcel:
    """Data in a component of its own, since Streamlit does not resend an unchanged one."""

    def __init__(self, made_for: object, make: Callable[[], object]) -> None:
        self.made_for, self.version, self._make = made_for, secrets.token_hex(4), make

    @cached_property
    def content(self) -> bytes:
        return _encode(self._make()).encode()


def _in_words(value: object, into: Language) -> object:
    """With every message in it put into that language."""
    if isinstance(value, dict):
        return {key: _in_words(inner, into) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        if value and isinstance(value[0], float):  # one of a route's many points
            return value
        return [_in_words(inner, into) for inner in value]
    return for_display(value, into) if isinstance(value, Message) else value


def _encode(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))
