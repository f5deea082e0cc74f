"""One folder of saved work, with all that protects it: mending, copies, and a spare in memory."""

from __future__ import annotations

import secrets
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from threading import RLock

from planner.store import damage, location, salvage, saved_communities, settings
from planner.store.copies import Copies, Copy, bring_over, seals_of
from planner.store.damage import Damage
from planner.store.database import Database, StoreFailure
from planner.store.saved_communities import SavedCommunity

SECONDS_BETWEEN_COPIES = 600

_COPIES_HOLD_TOO_MUCH = "copies hold what was deleted"


@dataclass(frozen=True)
class Restorable:
    """A community of which a copy has more than the store."""

    copy: Copy
    saved: SavedCommunity
    last_edited: float | None
    """Before the damage, where that is still known."""
    is_partly_kept: bool


class Storage:
    def __init__(self, folder: Path, copies_folder: Path | None = None) -> None:
        self.folder, self._path = folder, folder / "planner.db"
        self.copies = Copies(copies_folder or folder / "copies")
        self.database = Database(self._path, self._mend, lambda: bool(self.copies.listed()))
        self.spare = Database(None)
        """Holds open work in memory while the disk refuses it."""
        self.save_failure = self.copy_failure = ""
        """Why the disk last refused."""
        self._are_copies_elsewhere = copies_folder is not None
        self._copying = RLock()

    @cached_property
    def unsafe_place(self) -> str | None:
        return location.warning_for(self.folder)

    def _mend(self) -> None:
        salvage.mend(self._path, [copy.path for copy in self.copies.listed()])

    @property
    def set_aside(self) -> list[Path]:
        return salvage.set_aside_from(self._path)

    @property
    def damage(self) -> Damage | None:
        """Until the user has settled it."""
        with suppress(StoreFailure), self.database.transaction() as db:
            return damage.pending(db)
        return None

    def settle_damage(self) -> None:
        with self.database.transaction(write=True) as db:
            damage.record(db, None)

    def restorable(self, found: Damage) -> list[Restorable]:
        """From the newest sound copy that was made before the damage was found."""
        kept = {saved.id: saved.edited for saved in saved_communities.communities(self.database)}
        hurt = {loss.community: loss.edited for loss in found.losses}

        def has_more(source: Database, name: str) -> bool:
            if name in found.restored or not (found.may_be_more or name in hurt):
                return False
            return name not in kept or not seals_of(source, name) <= seals_of(self.database, name)

        with self._copying:
            for copy, source in self.copies.sound_ones(until=found.found):
                return [
                    Restorable(copy, saved, (kept | hurt).get(saved.id), saved.id in kept)
                    for saved in saved_communities.communities(source)
                    if has_more(source, saved.id)
                ]
        return []

    def restore(self, offer: Restorable) -> str:
        """Beside what is left of the community, if anything is. Returns its id."""
        name = offer.saved.id
        with self._copying, offer.copy.opened() as source:
            if not (found := self.damage) or name in found.restored:
                return name
            kept = {saved.id for saved in saved_communities.communities(self.database)}
            new_id = secrets.token_hex(8) if name in kept else name
            bring_over(source, name, self.database, new_id)
            with self.database.transaction(write=True) as db:
                damage.record(db, replace(found, restored=[*found.restored, name]))
        return new_id

    def keep_a_copy(self, at_once: bool = False) -> None:
        """If there is new work, and the last copy is not a recent one."""
        with self._copying:
            try:
                self._keep_a_copy(at_once)
                self.copy_failure = ""
            except StoreFailure as failure:
                self.copy_failure = failure.message

    def _keep_a_copy(self, at_once: bool) -> None:
        if not self._path.exists():
            return
        hold_too_much, found = self.do_copies_hold_too_much, self.damage
        last = max((copy.made for copy in self.copies.listed()), default=0)
        with self.database.explaining():
            is_recent = abs(time.time() - last) < SECONDS_BETWEEN_COPIES
            is_due = self._path.stat().st_mtime > last and (at_once or not is_recent)
            is_empty = not saved_communities.communities(self.database)
            new = None
            if (is_due or hold_too_much) and not is_empty:
                # Within the same second, it would take the name of the copy that is on offer.
                time.sleep(1 if found and time.time() < found.found + 1 else 0)
                new = self.copies.make(self.database)
                self.copies.thin_out(after=found.found if found else 0)
            if hold_too_much and self._can_reach_the_copies:
                self.copies.remove(but=new)
                self._mark_copies(False)

    @property
    def _can_reach_the_copies(self) -> bool:
        return not self._are_copies_elsewhere or self.copies.folder.is_dir()

    @property
    def do_copies_hold_too_much(self) -> bool:
        """Then they are replaced by a new one, as soon as their folder can be reached."""
        with self.database.transaction() as db:
            return settings.read(db, _COPIES_HOLD_TOO_MUCH) is not None

    def _mark_copies(self, hold_too_much: bool) -> None:
        with self.database.transaction(write=True) as db:
            settings.write(db, _COPIES_HOLD_TOO_MUCH, "yes" if hold_too_much else None)

    @contextmanager
    def forgetting(self, change: Callable[[sqlite3.Connection], object]) -> Iterator[None]:
        """Around a deletion for good, which `change` then repeats in each copy."""
        with self._copying:
            was_marked = True
            with suppress(StoreFailure):
                was_marked = self.do_copies_hold_too_much
                self._mark_copies(True)  # in case the planner is ended halfway
            try:
                yield
            except BaseException:
                with suppress(StoreFailure):
                    self._mark_copies(was_marked)
                raise
            with suppress(StoreFailure, OSError):
                self.copies.revise(change)
                self._mark_copies(was_marked or not self._can_reach_the_copies)

    def remove_what_was_set_aside(self) -> None:
        with self.database.explaining():
            for file in (*self.set_aside, *self.folder.glob(f"{self._path.name}.*.draft*")):
                file.unlink(missing_ok=True)

    def erase(self) -> None:
        with self._copying:
            self.remove_what_was_set_aside()
            with self.database.explaining():
                self.copies.remove()
            if not self._are_copies_elsewhere:
                with suppress(OSError):
                    self.copies.folder.rmdir()
            self.spare.erase()
            self.database.erase()
            self.save_failure = self.copy_failure = ""
