"""What belongs to one user, across their tabs: their store and their running searches."""

from __future__ import annotations

import os
import shutil
from functools import cache
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from planner.store import saved_communities
from planner.store.database import Database, StoreFailure
from planner.store.journal import Journal
from planner.work.jobs import Job, JobQueue
from solvers.text import joined, message

VISITOR_TIME_LIMIT = 20.0
VISITORS_FOLDER = "visitors"


def data_folder() -> Path:
    chosen = os.environ.get("HOUSING_PLANNER_HOME")
    return Path(chosen).expanduser() if chosen else user_data_path("housing-planner", False)


class Workspace:
    def __init__(self, folder: Path, queue: JobQueue, visitor: bool = False) -> None:
        self.folder = folder
        self.visitor = visitor
        self.database = Database(folder / "planner.db")
        self.spare = Database(None)
        """Holds open work in memory while the disk refuses it."""
        self.save_failure = ""
        """Why the disk last refused."""
        self.damage: str | None = None
        """Where a damaged file went, until the user has read that."""
        self.jobs: dict[str, Job[Any]] = {}
        """The latest search of each community, until a tab collects it."""
        self.has_seen_launch_file = False
        self._queue = queue

    def note(self, failure: StoreFailure) -> None:
        """Remember a failure. A damaged file is set aside, so that saving can start afresh."""
        self.save_failure = failure.message
        if failure.damaged:
            try:
                aside = self.database.set_aside()
            except StoreFailure as second:
                self.save_failure = joined([failure.message, second.message])
            else:
                self.damage = message(
                    "The file of saved work was damaged. It is kept as {aside}, and a new one "
                    "was started. Upload your downloaded files to get them back.",
                    aside=aside.name,
                )
        if self.visitor:  # the host's folders are none of a visitor's business
            self.save_failure = message("The host's computer cannot save at the moment.")

    def journal(self, community_id: str) -> Journal:
        """The copy in memory, where there is one, is the newer."""
        rescued = Journal(self.spare, community_id)
        return Journal(self.database, community_id) if rescued.revision() is None else rescued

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
        for database in (self.spare, self.database):
            saved_communities.delete_community(database, community_id)

    def erase(self) -> None:
        """Remove everything saved from the disk. The owner's visitors' work goes too."""
        while self.jobs:
            self.jobs.popitem()[1].stop()
        self.spare.erase()
        self.database.erase()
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
        self.save_failure, self.damage = "", None


@cache
def owners_workspace(folder: Path) -> Workspace:
    """The one that the page and the room share."""
    return Workspace(folder, JobQueue())
