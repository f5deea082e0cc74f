"""One box for every kind of file, with a preview before anything changes."""

from __future__ import annotations

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from planner.files import limits
from planner.files.exports import EXPORTS, workbook_template
from planner.files.preview import ImportOptions, Preview, UnclearArea, UnclearColumns, Upload
from planner.files.uploads import ENCODINGS, read_uploads
from planner.layout import positioned
from planner.plan import Plan
from planner.serving.downloads import Download
from planner.ui.canvas.component import Canvas, Look
from planner.ui.download_link import download_link
from planner.ui.session import Session
from planner.ui.text import literal, say
from solvers import InvalidInput
from solvers.text import lines, message

_RULES: dict[str, dict[str, float | None]] = {
    "Automatic": {"within": None, "nearest": None},
    "Within a distance": {"within": 20.0, "nearest": None},
    "The nearest few": {"within": None, "nearest": 5},
}
_NO_COLUMN = "(none)"


@dataclass
class _Import:
    files: tuple[str, ...] = ()
    options: ImportOptions = field(default_factory=ImportOptions)
    read_with: tuple[ImportOptions, Plan] | None = None
    outcome: Preview | InvalidInput | None = None
    last_good: Preview | None = None
    """Keeps the controls on the page while the options give a refusal."""
    canvas: Canvas = field(default_factory=partial(Canvas, "preview"))
    document: str = ""

    def adjust(self, **changes: Any) -> None:
        self.options = replace(self.options, **changes)


@dataclass
class _Template:
    download: Download | None = None


def show(session: Session) -> None:
    files = st.file_uploader(
        "A community file, a map (GeoJSON, Shapefile, GeoPackage, KML, OpenStreetMap), a graph, "
        "or spreadsheets of homes or households",
        accept_multiple_files=True,
    )
    ids = tuple(file.file_id for file in files)
    if session.part(_Import).files != ids:
        session.reset(_Import)
        session.part(_Import).files = ids
    if not files:
        say(message("You will see what was understood before anything changes."), "faint")
        _offer_template(session)
        return
    state = session.part(_Import)
    with st.container():
        if state.read_with != (state.options, session.plan):
            with st.spinner("Reading…"), limits.applied_to(visitor=session.workspace.visitor):
                _read(state, [Upload(file.name, file.getvalue()) for file in files], session.plan)
    words, picture = st.columns([2, 3])
    with words:
        _town(session, state)
        if isinstance(state.outcome, Preview):
            _understood(session, state.outcome)
        elif state.outcome:
            say(
                lines([state.outcome.message, message("The open community is as it was.")]),
                "problem",
            )
    with picture:
        if isinstance(state.outcome, Preview):
            for _ in state.canvas.events(state.document):
                pass  # clicks on a preview mean nothing, but must be acknowledged
            look = Look(tray=state.outcome.kind == "households")
            state.canvas.show(state.document, state.outcome.plan, look)
    _adjustments(session, state)


def _offer_template(session: Session) -> None:
    template = session.part(_Template)
    template.download = template.download or Download(
        session.workspace, "community-template.xlsx", EXPORTS["workbook"].mime, workbook_template
    )
    download_link(message("Download a spreadsheet template"), template.download)


def _read(state: _Import, uploads: list[Upload], onto: Plan) -> None:
    try:
        preview = read_uploads(uploads, state.options, onto)
        plan = replace(preview.plan, community=positioned(preview.plan.community))
        state.outcome = state.last_good = replace(preview, plan=plan)
    except InvalidInput as refusal:
        state.outcome = refusal
    state.read_with, state.document = (state.options, onto), secrets.token_hex(4)


def _town(session: Session, state: _Import) -> None:
    known = state.outcome if isinstance(state.outcome, Preview | UnclearArea) else state.last_good
    if known is None or not known.areas:
        return
    key = session.controls.bind(
        "area", state.options.area or "", lambda area: state.adjust(area=area or None)
    )
    st.selectbox("Town", ["", *known.areas], format_func=lambda a: a or "The whole map", key=key)


def _understood(session: Session, preview: Preview) -> None:
    def add_households() -> None:
        session.replace_plan(message("add households from a file"), preview.plan)
        session.show_dialog(None)
        session.reset(_Import)

    if preview.kind == "households":
        session.controls.button(
            message("Add to the open community"), add_households, type="primary"
        )
    else:
        open_it = partial(session.open_new, preview.plan)
        session.controls.button(message("Open as a new community"), open_it, type="primary")
    if preview.warnings:
        say(lines(preview.warnings), "caution")
    say(message("Understood"), "heading")
    say(lines(preview.understood))
    if preview.dropped:
        say(message("Left out"), "heading")
        say(lines(preview.dropped))


def _adjustments(session: Session, state: _Import) -> None:
    outcome, options, bind = state.outcome, state.options, session.controls.bind
    if state.last_good and state.last_good.kind == "map":
        _neighbor_rule(session, state)
    table = outcome if isinstance(outcome, Preview | UnclearColumns) else state.last_good
    has_columns = table is not None and bool(table.headers)
    if not has_columns and isinstance(outcome, Preview) and not options.encoding:
        return
    more = st.expander("Columns and characters", expanded=isinstance(outcome, UnclearColumns))
    with more, st.container(horizontal=True):
        if table:
            _columns(session, state, table.headers, table.columns)
        titles = {"": "Automatic", **ENCODINGS}
        key = bind("encoding", options.encoding or "", lambda e: state.adjust(encoding=e or None))
        st.selectbox("Characters", list(titles), format_func=titles.__getitem__, key=key, width=280)


def _neighbor_rule(session: Session, state: _Import) -> None:
    def bound(name: str) -> str:
        return bind(name, getattr(options, name), lambda value: state.adjust(**{name: value}))

    options, bind = state.options, session.controls.bind
    automatic, within, nearest = _RULES
    rule = within if options.within is not None else nearest if options.nearest else automatic
    with st.container(horizontal=True, vertical_alignment="bottom"):
        key = bind("rule", rule, lambda chosen: state.adjust(**_RULES[chosen]))
        st.segmented_control("Who counts as a neighbor", list(_RULES), required=True, key=key)
        if rule == within:
            st.number_input("Meters", 0.0, step=5.0, format="%g", key=bound("within"), width=150)
        if rule == nearest:
            st.number_input("How many", 1, limits.NEAREST.allowed, key=bound("nearest"), width=150)
        st.checkbox("Keep garages, sheds and the like", key=bound("all_buildings"))


def _columns(
    session: Session, state: _Import, headers: Sequence[str], used: Mapping[str, str | None]
) -> None:
    def choose(role: str, header: str) -> None:
        state.adjust(
            columns={**state.options.columns, role: None if header == _NO_COLUMN else header}
        )

    for role, header in used.items():
        key = session.controls.bind(f"column-{role}", header or _NO_COLUMN, partial(choose, role))
        st.selectbox(literal(role.capitalize()), [_NO_COLUMN, *headers], key=key, width=180)
