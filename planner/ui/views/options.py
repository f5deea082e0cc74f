"""A workshop's options side by side, for the wall, with the room's vote."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st

from planner.files.community.community_file import write_plan
from planner.files.exports.options_page import write_options
from planner.headline import FEWEST_FOR_TOTALS, doubts_about, number_answered
from planner.option_figures import PlannedOption, Tally, figures_of, worth_showing
from planner.room.room import room_of
from planner.serving.downloads import Download
from planner.store import options as stored
from planner.store.database import StoreFailure
from planner.store.saved_communities import Scenario, communities
from planner.ui import wall
from planner.ui.canvas.component import Canvas, Look
from planner.ui.frame.top_bar import back_to_the_map, link, presenting_controls, top_bar
from planner.ui.panel.overview.status import show_invented
from planner.ui.session import Session
from planner.ui.text import as_html, language, say
from planner.ui.views import compare
from planner.ui.widgets.download_link import PageLink, download_link
from planner.ui.widgets.panel_parts import folded
from solvers import InvalidInput
from solvers.text import Language, joined, message, plural

_SECONDS_BETWEEN_COUNTS = 1


@dataclass
class _Wall:
    loaded_for: object = None
    options: list[PlannedOption] = field(default_factory=list)
    files: list[Download] = field(default_factory=list)
    canvases: dict[str, Canvas] = field(default_factory=dict)
    page: PageLink = field(default_factory=PageLink)


def show(session: Session) -> None:
    scenarios, state = compare.planned_options(session), session.part(_Wall)
    with top_bar(message("Options")):
        back_to_the_map(session)
        link(session, message("Compare two"), "compare", partial(session.show_view, "compare"))
        presenting_controls(session)
    try:
        _load(session, state, scenarios)
    except (InvalidInput, StoreFailure) as failure:
        say(failure.message, "problem")
        return
    if not state.options:
        say(message("No option is planned yet. On the map, look under “Scenarios”."), "note")
        return
    with st.container(key="option-wall", horizontal=True, wrap=False):
        with st.container(key="option-columns", gap="xxsmall"):
            _maps(session, state, scenarios)
            _live(partial(_figures, session, state.options), session)
            _caveats(session, state.options, scenarios)
        with st.container(key="option-vote", gap="xsmall"):
            _vote(session)
            _to_take_away(session, state)


def _load(session: Session, state: _Wall, scenarios: dict[str, Scenario]) -> None:
    """Again after any write, since a withdrawn answer goes from the scenarios too."""
    wanted = scenarios, session.opened.state.revision
    if state.loaded_for != wanted:
        state.options = [
            PlannedOption(letter, each.name, compare.plan_of(session, each.id), each.note)
            for letter, each in scenarios.items()
        ]
        file = partial(Download, session.workspace)
        state.files = [
            file(f"option-{o.letter}.json", "application/json", partial(write_plan, o.plan))
            for o in state.options
        ]
        state.loaded_for = wanted


def _maps(session: Session, state: _Wall, scenarios: dict[str, Scenario]) -> None:
    frame = worth_showing(state.options)
    with st.container(key="option-maps", horizontal=True, wrap=False, gap="xsmall"):
        for option in state.options:
            letter = option.letter
            canvas = state.canvases.setdefault(letter, Canvas(f"option-{letter}"))
            with st.container(gap=None):
                say(joined([letter, option.name], ": "), "title")
                for _ in canvas.events(session.opened.id):
                    pass  # clicks on these maps mean nothing, but must be acknowledged
                detail = replace(session.detail(option.plan), private=True)
                look = Look(detail=detail, tray=False, legend=False, frame=frame)
                canvas.show(f"{session.opened.id} {scenarios[letter].id}", option.plan, look)


def _live(draw: Callable[[], None], session: Session) -> None:
    """Votes come in without the maps being sent again."""
    is_open = session.invitation and session.invitation.vote == "open"
    st.fragment(lambda: draw(), run_every=_SECONDS_BETWEEN_COUNTS if is_open else None)()


def _tally(session: Session) -> Tally:
    try:
        return stored.tally(session.opened.journal.database, session.opened.id)
    except StoreFailure:
        return Tally(0, {})


def _rows(session: Session, options: list[PlannedOption]) -> dict[str, list[str]]:
    are_few = any(session.hides_totals(o.plan) and number_answered(o.plan) for o in options)
    return figures_of(options, _tally(session), hides_the_unhappy=are_few)


def _figures(session: Session, options: list[PlannedOption]) -> None:
    head = "".join(f'<th scope="col">{option.letter}</th>' for option in options)
    body = "".join(
        f'<tr><th scope="row">{as_html(title)}</th>'
        f"{''.join(f'<td>{as_html(figure)}</td>' for figure in row)}</tr>"
        for title, row in _rows(session, options).items()
    )
    st.html(f'<table class="figures"><thead><tr><td></td>{head}</tr></thead>{body}</table>')


def _caveats(
    session: Session, options: list[PlannedOption], scenarios: dict[str, Scenario]
) -> None:
    said = [joined([o.letter, o.caveat], ": ") for o in options if o.caveat]
    said += [joined([o.letter, doubt], ": ") for o in options for doubt in doubts_about(o.plan)]
    planned = min(scenario.saved for scenario in scenarios.values())
    saved = communities(session.opened.journal.database)
    if any(each.id == session.opened.id and each.edited > planned for each in saved):
        said.append(message("The community was edited after these options were planned."))
    if said:
        say(joined(said), "caution")
    show_invented(options[0].plan)
    key = message("A diamond is a household, and a sign is a building with many.")
    marks = None if session.detail(options[0].plan).totals_only else message("✗ is unhappy.")
    credit = options[0].plan.credit and message("Map data: {credit}", credit=options[0].plan.credit)
    say(joined([key, marks, credit]), "faint")


def _vote(session: Session) -> None:
    def count() -> None:
        tally = _tally(session)
        if tally.voters or invitation:
            votes = plural("{count} vote", "{count} votes", tally.voters)
            st.html(f'<p class="answered" role="status"><b>{as_html(votes)}</b></p>')
        if not tally.is_shown and (tally.voters or invitation):
            say(
                message("The counts show from {number} votes on.", number=FEWEST_FOR_TOTALS),
                "faint",
            )

    if not session.workspace.may_invite_a_room:
        return
    invitation = session.invitation if session.invitation and session.invitation.vote else None
    button, room = partial(session.controls.button, width="stretch"), room_of(session.workspace)
    if invitation and invitation.vote == "open":
        wall.show_link(session, invitation)
        _live(count, session)
        button(message("Close the vote"), partial(room.change, vote="closed"))
        folded(message("A phone cannot join?"), partial(wall.show_help, session))
        return
    count()
    label = message("Reopen the vote") if _tally(session).voters else message("Let the room vote")
    button(label, partial(wall.open_vote, session), type="primary")
    if invitation:
        button(message("End the room"), partial(wall.end, session), type="tertiary")


def _to_take_away(session: Session, state: _Wall) -> None:
    write = partial(_page, session, state.options, language())
    state.page.show(
        message("Download this page to print"), session.workspace, "options.html", write
    )
    if not session.presenting:  # they name everybody
        for option, file in zip(state.options, state.files, strict=True):
            download_link(message("Download option {letter}", letter=option.letter), file)


def _page(session: Session, options: list[PlannedOption], into: Language) -> bytes:
    return write_options(options, _tally(session), into)
