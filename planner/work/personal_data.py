"""A household's rights to its data: to see what is stored, and to have it erased."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial

from planner.editing.losses import lives_there
from planner.files.reading.gc_pause import collector_paused
from planner.store import erasure, location, saved_communities
from planner.store.journal import intact
from planner.store.storage import Storage
from planner.store.traces import Trace, of_the_same, traces_in, traces_in_history
from planner.work.open_community import OpenCommunity
from solvers import InvalidInput
from solvers.text import listed, message, quoted


@collector_paused()
def households_ever(opened: OpenCommunity) -> list[Trace]:
    """Those that a saved community has, and then those that only its history has."""
    with opened.journal.database.transaction() as db, intact():
        traces = traces_in_history(db, opened.id, opened.state.position)
    current = [trace for trace in traces if trace.is_current]
    former = [trace for trace in traces if not trace.is_current]
    known = set(of_the_same(current, former))
    removed = {(trace.id, trace.name): trace for trace in former if trace not in known}
    return [*current, *removed.values()]


def left_before(opened: OpenCommunity, traces: Sequence[Trace], day: date) -> list[Trace]:
    """One that has left on an unknown day is not among them."""
    ids = {each.id for each in opened.plan.departed if each.left_on and each.left_on < day}
    return [trace for trace in traces if trace.is_current and trace.id in ids]


@dataclass(frozen=True)
class Holdings:
    """Where the planner has some households."""

    traces: Sequence[Trace]
    other_communities: Sequence[str]
    scenarios: int


@collector_paused()
def holdings(opened: OpenCommunity, chosen: Sequence[Trace]) -> Holdings:
    database = opened.journal.database
    with database.transaction() as db, intact():
        traces = of_the_same(chosen, traces_in(db))
    elsewhere = {trace.community for trace in traces} - {opened.id}
    others = [each.name for each in saved_communities.communities(database) if each.id in elsewhere]
    return Holdings(traces, others, len({trace.scenario for trace in traces} - {None}))


def require_no_tenant(opened: OpenCommunity, chosen: Sequence[Trace]) -> None:
    """Its home would be on offer while it lives there."""
    community = opened.plan.community
    here = (trace.id for trace in chosen if trace.is_current and trace.community == opened.id)
    if problems := [lives_there(community, name) for name in here if name in community.tenancies]:
        raise InvalidInput(*problems)


@collector_paused()
def erase(opened: OpenCommunity, chosen: Sequence[Trace]) -> list[str]:
    """Returns a sentence for each place that it could not reach."""
    storage = opened.workspace.storage
    opened.refresh()
    if opened.only_in_memory:
        raise InvalidInput(
            message("Nothing was erased, since saving fails. Try again once it works.")
        )
    traces = holdings(opened, chosen).traces
    require_no_tenant(opened, traces)
    erase_in = partial(erasure.erase, chosen=traces)
    with storage.forgetting(erase_in):
        for database in (storage.database, storage.spare):
            with database.transaction(write=True) as db, intact():
                erase_in(db)
    opened.refresh(is_news=False)
    storage.remove_what_was_set_aside()
    storage.database.rewrite()
    return _out_of_reach(storage, {name for trace in traces for name in trace.names})


def _out_of_reach(storage: Storage, names: set[str]) -> list[str]:
    left: list[str] = []
    with storage.database.transaction() as db:
        mentioning = erasure.communities_that_mention(db, names)
    if mentioning:
        left.append(
            message(
                "The name still occurs in {communities}. It may be a namesake's or a street's, "
                "or the household may be listed twice. Please look.",
                communities=listed(map(quoted, mentioning)),
            )
        )
    if storage.do_copies_hold_too_much:
        left.append(
            message(
                "The copies in {folder} could not be reached. They are replaced as soon as the "
                "running planner finds that folder.",
                folder=str(storage.copies.folder),
            )
        )
    if location.is_synced(storage.folder) or location.is_synced(storage.copies.folder):
        left.append(message("The service that syncs the planner's folder may keep older versions."))
    return left
