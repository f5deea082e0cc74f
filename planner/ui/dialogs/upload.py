"""One box for every kind of file, with a preview before anything changes."""

from __future__ import annotations

import secrets
from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st

from planner.editing.placing import counting_as_usual
from planner.files.common import limits
from planner.files.common.preview import ImportOptions, Preview, Upload
from planner.files.exports import EXPORTS, workbook_template
from planner.files.upload.uploads import read_uploads
from planner.layout import positioned
from planner.plan import Plan
from planner.serving.downloads import Download
from planner.ui.canvas.component import Canvas, Look
from planner.ui.dialogs.upload_choices import Choices, first_choices, further_choices, pairs
from planner.ui.session import Session
from planner.ui.text import language, say, say_list, say_table, shown
from planner.ui.widgets.download_link import download_link
from solvers import InvalidInput
from solvers.text import Language, joined, lines, message, plural

_MOST_UNMATCHED_SHOWN = 50
_STEPS = {
    "offers": message("take in homes on offer"),
    "households": message("add households from a file"),
    "answers": message("take in answers"),
}


@dataclass
class _Import(Choices):
    files: tuple[str, ...] = ()
    read_with: tuple[ImportOptions, Plan] | None = None
    canvas: Canvas = field(default_factory=partial(Canvas, "preview"))
    document: str = ""


@dataclass
class _Template:
    download: Download | None = None
    language: Language | None = None


def show(session: Session) -> None:
    files = st.file_uploader(
        shown(
            message(
                "A community file, a map (GeoJSON, Shapefile, GeoPackage, KML, OpenStreetMap), "
                "a graph, lists of homes on offer and of households, or answers"
            )
        ),
        accept_multiple_files=True,
    )
    ids = tuple(file.file_id for file in files)
    if session.part(_Import).files != ids:
        session.reset(_Import)
        session.part(_Import).files = ids
    if not files:
        several = message("Choose a map and your lists together, or one after another.")
        preview = message("You will see what was understood before anything changes.")
        say(joined([several, preview]), "faint")
        _offer_template(session)
        return
    state = session.part(_Import)
    state.adjust(today=session.day)
    with st.container():
        if state.read_with != (state.options, session.plan):
            with (
                st.spinner(shown(message("Reading…"))),
                limits.applied_to(visitor=session.workspace.visitor),
            ):
                _read(state, [Upload(file.name, file.getvalue()) for file in files], session.plan)
    words, picture = st.columns([2, 3])
    with words:
        first_choices(session, state)
        if isinstance(state.outcome, Preview):
            _understood(session, state.outcome)
        elif state.outcome:
            problem = lines([state.outcome.message, message("The open community is as it was.")])
            say(problem, "problem")
    with picture:
        if isinstance(state.outcome, Preview):
            _as_it_will_be(session, state, state.outcome)
    further_choices(session, state)


def _offer_template(session: Session) -> None:
    template = session.part(_Template)
    if not template.download or template.language is not language():
        write, mime = partial(workbook_template, language()), EXPORTS["workbook"].mime
        template.download = Download(session.workspace, "community-template.xlsx", mime, write)
        template.language = language()
    download_link(message("Download a spreadsheet template"), template.download)


def _read(state: _Import, uploads: list[Upload], onto: Plan) -> None:
    try:
        preview = read_uploads(uploads, state.options, onto)
        plan = replace(preview.plan, community=positioned(preview.plan.community))
        if not (preview.is_addition and onto.origin):
            plan = counting_as_usual(plan)
        state.outcome = state.last_good = replace(preview, plan=plan)
    except InvalidInput as refusal:
        state.outcome = refusal
    state.read_with, state.document = (state.options, onto), secrets.token_hex(4)


def _understood(session: Session, preview: Preview) -> None:
    def apply() -> None:
        session.replace_plan(_STEPS[preview.kind], preview.plan)
        session.asking |= preview.kind == "answers"
        session.attending = False
        session.show_dialog(None)
        session.select([])
        session.reset(_Import)

    if preview.is_addition:
        session.controls.button(message("Add to the open community"), apply, type="primary")
    else:
        open_it = partial(session.open_new, preview.plan)
        session.controls.button(message("Open as a new community"), open_it, type="primary")
    for sentence in preview.summary:
        say(sentence)
    if preview.unmatched:
        not_taken = plural(
            "{count} row could not be taken in.",
            "{count} rows could not be taken in.",
            len(preview.unmatched),
        )
        later = message("Where an address was not found, you can click its house afterwards.")
        say(
            joined(
                [not_taken, later if preview.plan.unmatched and preview.kind != "answers" else None]
            ),
            "caution",
        )
    for warning in preview.warnings:
        say(warning, "caution")
    details = message("What was read, and what was left out")
    with st.expander(shown(details), expanded=not preview.tallies):
        say_list(preview.understood[len(preview.summary) + len(preview.tallies) :])
        if preview.dropped:
            say(message("Left out"), "heading")
            say_list(preview.dropped)


def _as_it_will_be(session: Session, state: _Import, preview: Preview) -> None:
    with st.container():
        if not preview.is_addition and not preview.plan.memory.without_map:
            for _ in state.canvas.events(state.document):
                pass  # clicks on a preview mean nothing, but must be acknowledged
            state.canvas.show(state.document, preview.plan, Look(tray=False))
    with st.container(key="taken-rows"):
        for rows in preview.taken:
            say_table(rows.title, rows.headers, rows.rows)
        pairs(session, state, preview)
        if preview.unmatched and preview.kind == "answers":
            say_table(
                message("Rows that change nothing"),
                (message("Row"), message("Code"), message("Why")),
                (
                    (str(r.row), r.address, r.reason)
                    for r in preview.unmatched[:_MOST_UNMATCHED_SHOWN]
                ),
            )
        elif preview.unmatched:
            say_table(
                message("Rows that change nothing"),
                (message("Row"), message("Address"), message("Why"), message("Perhaps")),
                (
                    (str(row.row), row.address, row.reason, joined(row.suggestions[:2], "; "))
                    for row in preview.unmatched[:_MOST_UNMATCHED_SHOWN]
                ),
            )
