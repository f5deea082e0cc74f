"""What belongs to one user, across their tabs: their store and their running searches."""

from __future__ import annotations

import os
import shutil
from copy import copy
from functools import cache
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from planner.store import saved_communities
from planner.store.database import StoreFailure
from planner.store.journal import Journal
from planner.store.storage import Storage
from planner.work.jobs import Job, JobQueue
from solvers.text import message

VISITOR_TIME_LIMIT = 20.0
VISITORS_FOLDER, COLLEAGUES_FILE = "visitors", "colleagues.json"


def data_folder() -> Path:
    chosen = os.environ.get("HOUSING_PLANNER_HOME")
    return Path(chosen).expanduser() if chosen else user_data_path("housing-planner", False)


def copies_folder() -> Path | None:
    chosen = os.environ.get("HOUSING_PLANNER_COPIES")
    return Path(chosen).expanduser() if chosen else None


class Workspace:
    def __init__(self, folder: Path, queue: JobQueue, visitor: bool = False) -> None:
        self.folder = folder
        self.visitor = visitor
        self.colleague = ""
        self.storage = Storage(folder, None if visitor else copies_folder())
        self.database, self.spare = self.storage.database, self.storage.spare
        self.jobs: dict[str, Job[Any]] = {}
        """The latest search of each community, until a tab collects it."""
        self.has_seen_launch_file = False
        self._queue = queue

    def for_colleague(self, name: str) -> Workspace:
        """The same saved work, with steps in that name and searches of their own."""
        theirs = copy(self)
        theirs.colleague, theirs.jobs = name, {}
        return theirs

    @property
    def may_invite_a_room(self) -> bool:
        """The phones come unencrypted, to the computer on which the planner runs."""
        return not (self.visitor or self.colleague)

    @property
    def save_failure(self) -> str:
        return self.storage.save_failure

    def note(self, failure: StoreFailure) -> None:
        # The host's folders are none of a visitor's business.
        for_a_visitor = message("The host's computer cannot save at the moment.")
        self.storage.save_failure = for_a_visitor if self.visitor else failure.message

    def journal(self, community_id: str) -> Journal:
        """The copy in memory, where there is one, is the newer."""
        rescued = Journal(self.spare, community_id, self.colleague)
        is_rescued = rescued.revision() is not None
        return rescued if is_rescued else Journal(self.database, community_id, self.colleague)

    def communities(self) -> list[saved_communities.SavedCommunity]:
        found = {saved.id: saved for saved in saved_communities.communities(self.spare)}
        try:
            for saved in saved_communities.communities(self.database):
                found.setdefault(saved.id, saved)
        except StoreFailure as failure:
            self.note(failure)
        return list(found.values())

    def start(self, community_id: str, job: Job[Any]) -> None:
        """A visitor has one search at a time, and a short one, so that nobody stalls the room."""
        for other, running in list(self.jobs.items()):
            if self.visitor or other == community_id:
                running.stop()
        if self.visitor:
            job.time_limit = min(job.time_limit or VISITOR_TIME_LIMIT, VISITOR_TIME_LIMIT)
        self.jobs[community_id] = job
        self._queue.submit(job)

    def delete(self, community_id: str) -> None:
        if job := self.jobs.pop(community_id, None):
            job.stop()
        with self.storage.forgetting(lambda db: saved_communities.delete_in(db, community_id)):
            for database in (self.spare, self.database):
                saved_communities.delete_community(database, community_id)

    def erase(self) -> None:
        """Remove everything saved from the disk. The owner's visitors' work goes too."""
        while self.jobs:
            self.jobs.popitem()[1].stop()
        self.storage.erase()
        with self.database.explaining():
            (self.folder / COLLEAGUES_FILE).unlink(missing_ok=True)
        if (visitors := self.folder / VISITORS_FOLDER).exists():
            try:
                shutil.rmtree(visitors)
            except OSError as error:
                raise StoreFailure(
                    message(
                        "{visitors} cannot be removed: {cause}.",
                        visitors=str(visitors),
                        cause=str(error.strerror),
                    )
                ) from error


@cache
def owners_workspace(folder: Path) -> Workspace:
    """The one that the page and the room share."""
    return Workspace(folder, JobQueue())
