"""The community that is open in one tab. An edit is on the disk before it is shown."""

from __future__ import annotations

import secrets
from collections.abc import Callable, Container, Iterable, Sequence, Set
from dataclasses import dataclass, replace
from datetime import date
from functools import partial

from planner.asking.codes import new_codes
from planner.asking.round import still_to_ask
from planner.editing.as_of import as_of, is_alike_on
from planner.editing.basics import Edit, changed
from planner.editing.case_numbers import new_doubles
from planner.editing.losses import (
    EVERYBODY,
    NeedsConsent,
    losses,
    require_no_eviction,
    undoes_a_fact,
)
from planner.editing.placing import settled
from planner.editing.rooms import with_emptied_rooms_whole
from planner.layout import positioned
from planner.option_figures import PlannedOption
from planner.plan import Plan
from planner.store import changes, options, saved_communities
from planner.store.amendments import Amendments, amend_history, give_letter, withdraw
from planner.store.database import StoreFailure
from planner.store.journal import Journal, Outdated, Receipt, State, Step, worded_for
from planner.work.own_undo import reverting_step
from planner.work.workspace import Workspace
from solvers import InvalidInput, Result
from solvers.model.same_problem import same_question
from solvers.text import ENGLISH, Language, in_language, message

_MORE_THAN_THE_FILE = message("The saved community was damaged, and this tab has more of it.")


@dataclass(frozen=True)
class Clash:
    """An edit that would overwrite what another tab or a phone did. The user decides."""

    label: str
    edit: Edit
    about: Container[str] = ()


@dataclass(frozen=True)
class _View:
    stored: State
    day: date | None
    state: State
    lapsed: Sequence[str] = ()


def _view_of(stored: State, day: date | None, former: _View | None) -> _View:
    """Looking at a day changes nothing in the store. The next edit starts from what is seen."""
    if day is None:
        return _View(stored, day, stored)
    if former and former.stored.plan is stored.plan and former.day == day:
        plan, lapsed = former.state.plan, former.lapsed
    else:
        plan, lapsed = settled(as_of(stored.plan, day))
    finding = stored.finding if plan.housing == stored.plan.housing else None
    if finding and not is_alike_on(stored.found_on, plan.community):
        finding = None
    if finding and plan is not stored.plan:
        finding = worded_for(plan, finding)
    return _View(stored, day, replace(stored, plan=plan, finding=finding), lapsed)


class OpenCommunity:
    """An edit that cannot be made raises `InvalidInput`, and leaves the plan as it was."""

    def __init__(self, workspace: Workspace, journal: Journal, state: State, saved: bool) -> None:
        self.workspace = workspace
        self.journal = journal
        self._stored = state
        self.saved = saved
        """False for a sample, until its first edit makes a copy."""
        self.clashes: list[Clash] = []
        self.notices: list[str] = []
        """Side effects that the user should hear of. The page takes them from here."""
        self.accepted: Set[str] = frozenset()
        """The losses that the user has just agreed to."""
        self.day: date | None = None
        """As of which the plan is shown and edited. None takes it as it is stored."""
        self._view: _View | None = None
        self._times_mended = workspace.database.times_mended

    @classmethod
    def unsaved(cls, workspace: Workspace, plan: Plan) -> OpenCommunity:
        """A plan that is not in the store yet."""
        plan, evictions = settled(replace(plan, community=positioned(plan.community)))
        journal = Journal(workspace.database, secrets.token_hex(8), workspace.colleague)
        opened = cls(workspace, journal, State(plan), saved=False)
        opened.notices += evictions
        return opened

    @classmethod
    def reopen(cls, workspace: Workspace, community_id: str) -> OpenCommunity | None:
        """None if the workspace has no such community. Raises `StoreFailure`."""
        journal = workspace.journal(community_id)
        try:
            state = journal.read()
        except StoreFailure as failure:
            if not failure.damaged:
                raise
            state = journal.read()  # which mends the store first
        return cls(workspace, journal, state, saved=True) if state else None

    @property
    def id(self) -> str:
        return self.journal.id

    @property
    def plan(self) -> Plan:
        return self.state.plan

    @property
    def state(self) -> State:
        return self._viewed.state

    @property
    def lapsed(self) -> Sequence[str]:
        """A sentence for each stored proposal that does not hold on this day."""
        return self._viewed.lapsed

    @property
    def _viewed(self) -> _View:
        stored, view = self._stored, self._view
        if not view or view.stored is not stored or view.day != self.day:
            view = self._view = _view_of(stored, self.day, view)
        return view

    @property
    def only_in_memory(self) -> bool:
        return self.journal.database is self.workspace.spare

    def save(self) -> None:
        """Put an unsaved community in the store."""
        self._write(lambda: self._stored)

    def apply(
        self,
        label: str,
        edit: Edit,
        receipt: Receipt | None = None,
        finding: Result | None = None,
        about: Container[str] = (),
    ) -> None:
        """Make an edit. After another tab's edits it is made on top, if it overwrites none.

        Whoever loses a home or an answer by it is named, but for those whom it is `about`.
        If that undoes a fact, `NeedsConsent` is raised until the losses are `accepted`. An edit
        that would turn out anybody else who has moved in is refused.
        """
        step, notices = self._prepare(label, edit, finding, about)
        while step.change or finding:
            try:
                self._record(step, receipt)
                self.notices += notices
                return
            except Outdated:
                self.refresh()
                seen, finding = step.change.gist(), None
                step, notices = self._prepare(label, edit, None, about)
                if step.change and step.change.gist() != seen:
                    self.clashes.append(Clash(label, edit, about))
                    return

    def hand_out_codes(
        self, households: Iterable[str] | None = None, reply_by: date | None = None
    ) -> list[str]:
        """To these, else to those to be asked, if they have none. Returns who got one.

        All of them are to `reply_by` that day.
        """
        self.refresh()
        agents = self.plan.community.agent_by_id
        names = still_to_ask(self.plan) if households is None else households
        chosen = [agents[name] for name in names if name in agents]
        codes = new_codes(self.plan.community, (agent.id for agent in chosen))
        dated = {a.id: a.code for a in chosen if reply_by and a.reply_by != reply_by}
        if letters := dated | codes:
            self._amend({n: partial(give_letter, code, reply_by) for n, code in letters.items()})
        return list(codes)

    def withdraw_answer(self, household: str) -> None:
        """Its answers and code go for good: from the undo history and scenarios too."""
        self.refresh()
        amendments = {household: withdraw}
        with self.workspace.storage.forgetting(lambda db: amend_history(db, self.id, amendments)):
            self._amend(amendments)
        if self.only_in_memory:
            raise InvalidInput(
                message(
                    "The answer is withdrawn here, but the saved copy still has it, since saving "
                    "fails. Withdraw it there too once saving works again."
                )
            )

    def _amend(self, amendments: Amendments) -> None:
        try:
            self._write(lambda: self.journal.amend(self._stored, amendments))
        except Outdated:
            self.refresh()
            raise InvalidInput(message("Nothing was changed. Look, then try again.")) from None

    def resolve_clash(self, keep_mine: bool) -> None:
        """Settle the oldest clash."""
        clash = self.clashes.pop(0) if self.clashes else None
        if clash and keep_mine:
            try:
                self.apply(clash.label, clash.edit, about=clash.about)
            except NeedsConsent:
                self.clashes.insert(0, clash)
                raise

    def travel(self, back: bool, receipt: Receipt | None = None) -> None:
        """Undo or redo."""
        if not (self._stored.undo_label if back else self._stored.redo_label):
            return
        travel = self._take_back_own if self.workspace.colleague else self._take_back_last
        try:
            self._write(lambda: travel(back, receipt))
        except Outdated:
            self.refresh()
            raise InvalidInput(
                message("Nothing was undone or redone. Look, then try again.")
            ) from None

    def _take_back_last(self, back: bool, receipt: Receipt | None) -> State:
        state = self._stored
        has_one = state.undo_label if back else state.redo_label  # a rescued plan has no history
        return self.journal.travel(state, back, receipt) if has_one else state

    def _take_back_own(self, back: bool, receipt: Receipt | None) -> State:
        """What colleagues do meanwhile does not change which step is meant."""

        def lapses(plan: Plan) -> list[str]:
            return settled(as_of(plan, self.day) if self.day else plan)[1]

        meant = self._stored.undo_label, self._stored.redo_label
        while True:
            try:
                if not (reversal := self.journal.reversal(self._stored, back)):
                    return self._stored
                step = reverting_step(self._stored.plan, reversal, back, lapses)
                return self.journal.record(self._stored, step, receipt)
            except Outdated:
                self.refresh()
                if (self._stored.undo_label, self._stored.redo_label) != meant:
                    raise

    def refresh(self, is_news: bool = True) -> None:
        """Catch up with what other tabs have done, and with the phones."""
        if not self.saved:
            return
        self.journal = self.workspace.journal(self.id)
        try:
            latest = self._latest()
        except StoreFailure as failure:
            self._rescue(failure)
            return
        if latest:
            is_changed, self._stored = latest.revision != self._stored.revision, latest
            # A colleague's top bar says who it was.
            if is_changed and is_news and not self.workspace.colleague:
                self.notices.append(
                    message(
                        "This community was changed in another tab. You now see the latest version."
                    )
                )
        else:
            self._stored, self.saved = State(self.plan), False
            self.notices.append(
                message("This community was deleted elsewhere. An edit saves it again.")
            )

    def _latest(self) -> State | None:
        """Fails if the store was mended since this tab last looked, and has lost what it shows."""
        latest = self.journal.caught_up(self._stored)
        seen, self._times_mended = self._times_mended, self.workspace.database.times_mended
        if seen != self._times_mended and not self.only_in_memory:
            damage = self.workspace.storage.damage
            is_hurt = damage and any(loss.community == self.id for loss in damage.losses)
            if not latest or (is_hurt and latest.plan != self._stored.plan):
                raise StoreFailure(_MORE_THAN_THE_FILE)
        return latest

    def copy(self, name: str) -> OpenCommunity:
        """Save the plan as another community."""
        self.refresh()  # or a household that was just erased would be saved again
        other = OpenCommunity.unsaved(self.workspace, changed(self.plan, name=name))
        other.save()
        return other

    def save_again(self, language: Language = ENGLISH) -> OpenCommunity:
        """Try the disk once more for work that is only in memory, with its scenarios."""
        spare = self.workspace.spare
        name = message("{community} (recovered)", community=self.plan.community.name)
        other = self.copy(str(in_language(name, language)))
        if other.only_in_memory:
            saved_communities.delete_community(spare, other.id)
            raise InvalidInput(
                message("Saving still fails. {cause}", cause=self.workspace.save_failure)
            )
        for scenario in saved_communities.scenarios(spare, self.id):
            if plan := saved_communities.scenario_plan(spare, scenario.id):
                other.save_scenario(scenario.name, scenario.note, plan)
        saved_communities.delete_community(spare, self.id)
        return other

    def save_scenario(self, name: str, note: str, plan: Plan | None = None) -> None:
        self.refresh()

        def write() -> State:
            saved_communities.save_scenario(
                self.journal.database, self.id, name, note, plan or self.plan
            )
            return self._stored

        self._write(write)

    def save_options(self, planned: Sequence[PlannedOption], language: Language) -> None:
        """Former options that the room has voted on stay as scenarios, with their counts."""

        def in_words(text: str) -> str:
            return str(in_language(text, language))

        def write() -> State:
            database = self.journal.database
            tally, kept = options.tally(database, self.id), dict[int, str]()
            for letter, scenario in options.planned(database, self.id).items():
                note = message("Can live with it: {votes}", votes=tally.of(letter))
                kept |= {scenario.id: in_words(note)} if tally.is_shown else {}
            new = [replace(o, name=in_words(o.name), caveat=in_words(o.caveat)) for o in planned]
            options.replace_planned(database, self.id, new, kept)
            return self._stored

        self._write(write)

    def _prepare(
        self, label: str, edit: Edit, finding: Result | None, about: Container[str]
    ) -> tuple[Step, list[str]]:
        edited = edit(self.plan)
        require_no_eviction(self.plan, edited, about)
        plan, evictions = settled(as_of(edited, self.day) if self.day else edited)
        plan = plan if finding else with_emptied_rooms_whole(self.plan, plan)
        lost = [*losses(self.plan, edited, about), *evictions]
        if undoes_a_fact(self.plan, plan, about) and not self.accepted >= set(lost):
            raise NeedsConsent(*lost)
        notices = [loss for loss in (*self.lapsed, *lost) if loss not in self.accepted]
        notices += [] if about is EVERYBODY else new_doubles(self.plan, plan)
        standing = self.state.finding
        if not finding and standing and plan.housing == self.plan.housing:
            finding = standing if same_question(plan.community, self.plan.community) else None
        return Step(label, plan, changes.between(self._stored.plan, plan), finding), notices

    def _record(self, step: Step, receipt: Receipt | None) -> None:
        self._write(lambda: self.journal.record(self._stored, step, receipt))

    def remember(self) -> None:
        """As the one to open next time."""
        saved_communities.remember_opened(self.journal.database, self.id, self.workspace.colleague)

    def _write(self, write: Callable[[], State]) -> None:
        try:
            if not self.saved:
                if self.journal.revision() is None:
                    self._stored = self.journal.begin(self.plan)
                self.remember()
                self.saved = True
            self._stored = write()
        except StoreFailure as failure:
            if not (failure.damaged and self._is_whole_after_mending()):
                self._rescue(failure)
            self._stored = write()

    def _is_whole_after_mending(self) -> bool:
        try:
            return self.saved and self._latest() is not None
        except StoreFailure:
            return False

    def _rescue(self, failure: StoreFailure) -> None:
        """Carry on in memory, so that a failing disk costs no edit."""
        self.workspace.note(failure)
        self.journal = Journal(self.workspace.spare, self.id, self.workspace.colleague)
        self.saved = True
        if self.journal.revision() is None:
            self._stored = self.journal.begin(self.plan)
