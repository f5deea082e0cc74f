"""Beds that stay unused while families wait, and the rule that keeps large homes for them."""

from __future__ import annotations

from functools import partial

import streamlit as st

from planner.editing.losses import EVERYBODY
from planner.editing.placing import keep_large_homes, settled
from planner.ui import searching
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.work.waiting import families_passed_over, limit_that_houses_most
from solvers import InvalidInput
from solvers.text import joined, message, plural

_UNDO_LABEL = message("change the limit on unused beds")


def show(session: Session) -> None:
    if families := families_passed_over(session.plan):
        beds = session.plan.verdict.spare_beds
        unused = plural("{count} bed stays unused.", "{count} beds stay unused.", beds)
        waiting = plural(
            "{count} larger household waits that would fit.",
            "{count} larger households wait that would fit.",
            families,
        )
        say(joined([unused, waiting]), "caution")
        keep = partial(_keep_and_search, session)
        label = message("Keep large homes for large households")
        session.controls.button(label, keep, width="stretch")
    elif (most := session.plan.community.most_spare_beds) is not None:
        rule = plural(
            "No home may have more than {count} unused bed. Change that under “Search settings”.",
            "No home may have more than {count} unused beds. Change that under “Search settings”.",
            most,
        )
        say(rule, "faint")


def _keep_and_search(session: Session) -> None:
    limit = limit_that_houses_most(session.plan.community)
    if limit is None:
        raise InvalidInput(
            message("That would house no more people. To house a family first, raise its priority.")
        )
    # Settled here, since the search houses those again of whose leaving the page would tell.
    session.edit(
        _UNDO_LABEL, lambda plan: settled(keep_large_homes(plan, limit))[0], about=EVERYBODY
    )
    searching.find(session)


def setting(session: Session) -> None:
    def limit(most: int | None) -> None:
        session.edit(_UNDO_LABEL, partial(keep_large_homes, most_spare_beds=most))

    key = session.controls.bind("most-spare-beds", session.plan.community.most_spare_beds, limit)
    st.number_input(
        shown(message("Most unused beds in a home")),
        0,
        10**9,
        value=None,
        placeholder=shown(message("No limit")),
        key=key,
    )
