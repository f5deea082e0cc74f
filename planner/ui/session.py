"""What one browser tab is looking at."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from typing import Any, Literal, TypeVar

from planner.editing.basics import Edit
from planner.editing.losses import EVERYBODY, NeedsConsent
from planner.geography.places import Place
from planner.geography.streets import Point
from planner.headline import FEWEST_FOR_TOTALS, finding_for, number_answered
from planner.offers import Offer
from planner.plan import Plan
from planner.serving.launch import Launch
from planner.store.database import StoreFailure
from planner.store.journal import Receipt
from planner.store.rooms import Invitation
from planner.ui.canvas.component import Canvas
from planner.ui.canvas.scene import Detail
from planner.ui.controls import Action, Controls, Overtaken
from planner.work.jobs import Job
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace
from solvers import InvalidInput, Refugee, Result
from solvers.text import lines, message

View = Literal["planner", "compare", "options", "classroom"]
T = TypeVar("T")

USUAL_TIME_LIMIT = 60
_MOST_NOTICES = 5


@dataclass(frozen=True)
class Proposal:
    """A plan that the map shows in place of the real one, until it is applied or put away."""

    title: str
    plan: Plan
    highlight: Sequence[str] = ()


@dataclass(frozen=True)
class Held:
    """An action that waits for the user's consent to its losses."""

    action: Action
    losses: Sequence[str]
    dialog: str | None
    """The one that was open."""


@dataclass
class Session:
    opened: OpenCommunity
    sample: str | None = None
    """The sample that is open, until an edit makes it a copy."""
    view: View = "planner"
    dialog: str | None = None
    dialog_message: str | None = None
    held: Held | None = None
    doomed: object = None
    """What the user has asked to delete for good, and has yet to confirm."""
    presenting: bool = False
    totals_only: bool = False
    presents_groups: bool = False
    invitation: Invitation | None = None
    """Set while phones can answer for the open community."""
    selection: tuple[str, ...] = ()
    picked: str | None = None
    """A waiting household that the user is about to place."""
    place: Place | None = None
    """The selected school, stop or the like. One without an id is about to be added."""
    new_site: str | Point | None = None
    """The home, or the spot on the ground, where a site is about to be made."""
    link: tuple[str, str] | None = None
    """The homes at the ends of the selected link."""
    settling: Offer | None = None
    """The offer whose house the user is looking for."""
    asking: bool = False
    """Whether the panel shows who is to be asked, while nothing else is selected."""
    letter_to: str | None = None
    """The one household that the dialog of letters was opened for."""
    data_of: str | None = None
    """The household that the dialog of personal data was opened for."""
    found: Mapping[str, object] | None = None
    """The answer to the last address that was typed into “Find a home”."""
    other_day: date | None = None
    """The day that the user looks at, in place of today."""
    attending: bool = False
    """Whether the panel lists what needs attention, while nothing else is selected."""
    method: str = "auto"
    time_limit: float | None = USUAL_TIME_LIMIT
    answered: Job[Any] | None = None
    """The last question that was answered without changing the plan."""
    proposal: Proposal | None = None
    controls: Controls = field(default_factory=Controls)
    canvas: Canvas = field(default_factory=partial(Canvas, "main"))
    _parts: dict[type, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.look_at(self.other_day)

    @property
    def today(self) -> date:
        return Launch.current().today or date.today()

    @property
    def day(self) -> date:
        return self.other_day or self.today

    def look_at(self, day: date | None) -> None:
        """None is today. Call it in every run, since midnight may have passed."""
        self.other_day = None if day == self.today else day
        if self.opened.day != self.day:
            self.opened.day = self.day
            self.opened.notices += self.opened.lapsed

    @property
    def workspace(self) -> Workspace:
        return self.opened.workspace

    @property
    def plan(self) -> Plan:
        return self.opened.plan

    @property
    def on_screen(self) -> tuple[Plan, Result | None]:
        """The plan that the map shows, which may be a preview, and where its housing comes from."""
        if not self.proposal:
            return self.plan, self.opened.state.finding
        plan = self.proposal.plan
        return plan, finding_for(self.answered.topic, plan) if self.answered else None

    @property
    def has_a_room(self) -> bool:
        """Also after it has ended, while its answers are in the plan."""
        return bool(self.invitation or self.opened.state.replied)

    def hides_totals(self, plan: Plan) -> bool:
        """Whether so few have answered that a total on the wall would give somebody away."""
        if not (self.presenting and self.has_a_room):
            return False
        are_few_new = plan is self.plan and 0 < len(self.opened.state.replied) < FEWEST_FOR_TOTALS
        return are_few_new or number_answered(plan) < FEWEST_FOR_TOTALS

    def detail(self, plan: Plan) -> Detail:
        totals_only = self.presenting and (self.totals_only or self.hides_totals(plan))
        return Detail(
            self.presenting,
            totals_only,
            in_a_room=self.has_a_room,
            with_groups=self.presents_groups,
        )

    @property
    def household_in_hand(self) -> Refugee | None:
        """The refugee household that is picked, or that lives in the one selected home."""
        if self.picked:
            return self.plan.community.refugee_by_id[self.picked]
        agent = self.plan.verdict.occupants.get(self.selection[0]) if self.selection else None
        return agent if isinstance(agent, Refugee) and len(self.selection) == 1 else None

    def part(self, kind: type[T]) -> T:
        """The state of one part of the page, such as a dialog, made when it is first asked for."""
        if kind not in self._parts:
            self._parts[kind] = kind()
        state: T = self._parts[kind]
        return state

    def reset(self, *kinds: type) -> None:
        for kind in kinds or list(self._parts):
            self._parts.pop(kind, None)

    def hold(self, state: object, name: str) -> str:
        """The key for a widget that shows and sets an attribute of `state`."""
        key = f"{type(state).__name__}-{name}"
        return self.controls.bind(key, getattr(state, name), partial(setattr, state, name))

    def edit(
        self, label: str, edit: Edit, receipt: Receipt | None = None, about: Container[str] = ()
    ) -> None:
        """`about` are the households whose loss of a home or an answer is its very purpose."""
        self.opened.apply(label, edit, receipt, about=about)

    def replace_plan(self, label: str, plan: Plan, finding: Result | None = None) -> None:
        """Take a whole plan that was worked out from the present one."""
        basis = self.plan

        def take(present: Plan) -> Plan:
            if present is not basis:
                raise InvalidInput(
                    message("The plan has changed in the meantime. Look, then try again.")
                )
            return plan

        self.opened.apply(label, take, finding=finding, about=EVERYBODY)

    def close_answer(self) -> None:
        self.answered = self.proposal = None

    def attempt(self, action: Action) -> None:
        """Run an action, and tell the user of a refusal or a side effect."""
        try:
            action()
        except NeedsConsent as question:
            self.held = Held(action, question.problems, self.dialog)
            self.show_dialog("consent")
        except Overtaken as question:
            replacing = message(
                "While you typed, a colleague changed this field to “{theirs}”. "
                "Your “{mine}” replaces that.",
                theirs=str(question.theirs),
                mine=str(question.mine),
            )
            self.held = Held(question.enter, [replacing], self.dialog)
            self.show_dialog("consent")
        except InvalidInput as refusal:
            self.opened.notices.append(refusal.message)
        except StoreFailure as failure:
            self.workspace.note(failure)
            self.opened.notices.append(self.workspace.save_failure)
        self.catch_up()

    def release_held(self, goes_on: bool) -> None:
        held, self.held = self.held, None
        self.show_dialog(held.dialog if held else None)
        if held and goes_on:
            self.opened.accepted = frozenset(held.losses)
            try:
                self.attempt(held.action)
            finally:
                self.opened.accepted = frozenset()

    def catch_up(self) -> None:
        """Pass on the open community's notices, and let go of what the plan no longer has."""
        notices, self.opened.notices = list(dict.fromkeys(self.opened.notices)), []
        if notices:
            self.notify(first_lines(notices))
        community = self.plan.community
        self.selection = tuple(home for home in self.selection if home in community.home_by_id)
        if self.picked is None or self.picked not in community.refugee_by_id:
            self.picked = None
        elif self.picked in self.plan.housing:
            self.select([self.plan.housing[self.picked]])
        if self.link and self.link[1] not in community.neighbors.get(self.link[0], ()):
            self.link = None
        if isinstance(self.new_site, str) and self.new_site not in community.home_by_id:
            self.new_site = None
        if self.settling not in self.plan.unmatched:
            self.settling = None
        if self.place and self.place.id:
            self.place = next((p for p in self.plan.places if p.id == self.place.id), None)
        if self.answered and self.answered.plan is not self.plan:
            self.close_answer()

    def notify(self, text: str, *, until_next_edit: bool = False) -> None:
        if self.dialog:
            self.dialog_message = text
        else:
            self.canvas.notify(text, about=self.plan if until_next_edit else None)

    def select(self, homes: Sequence[str]) -> None:
        self.selection, self.picked, self.place, self.link = tuple(homes), None, None, None
        self.doomed = self.new_site = None

    def pick(self, household: str | None) -> None:
        self.select([])
        self.picked = household

    def select_place(self, place: Place | None) -> None:
        self.select([])
        self.place = place

    def begin_site(self, at: str | Point) -> None:
        self.select([at] if isinstance(at, str) else [])
        self.new_site = at

    def select_link(self, one: str, other: str) -> None:
        self.select([])
        self.link = one, other

    def go_to(self, agent: str) -> None:
        if home := self.plan.verdict.home_of(agent):
            self.select([home])
            self.canvas.go_to([home])
        else:
            self.pick(agent)

    def show_dialog(self, name: str | None) -> None:
        self.dialog, self.dialog_message, self.doomed = name, None, None

    def show_view(self, view: View) -> None:
        self.view, self.dialog, self.proposal, self.doomed = view, None, None, None

    def open(self, opened: OpenCommunity, sample: str | None = None) -> None:
        self.opened, self.sample = opened, sample
        self.dialog = self.answered = self.proposal = self.settling = self.found = None
        self.asking = self.attending = False
        self.select([])
        self.reset()
        self.controls.forget()
        self.canvas.notify(None)
        self.look_at(None)
        if opened.saved and not opened.only_in_memory:
            opened.remember()

    def open_new(self, plan: Plan) -> None:
        opened = OpenCommunity.unsaved(self.workspace, plan)
        opened.save()
        self.open(opened)


def first_lines(notices: Sequence[str]) -> str:
    rest = len(notices) - _MOST_NOTICES
    more = message("… and {number} more.", number=rest) if rest > 0 else None
    return lines([*notices[:_MOST_NOTICES], more])
