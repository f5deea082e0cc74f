"""A letter's questions as one household's phone asks them, with boxes for all of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from planner.asking.answers import Answer, AnswerTaker, counts_from, mix_from, side_of
from planner.asking.questions import (
    MOST_COUNTED,
    NEW_NEIGHBORS,
    OWN_GROUP,
    PEOPLE,
    WISHES,
    Choice,
    Question,
    as_offered,
    counts_up_to,
)
from planner.asking.replies import Reply, subject_of
from planner.editing.basics import UNGROUPED
from planner.naming import unique_names
from planner.plan import Plan
from planner.room.seating import next_to_an_open_home
from solvers import Inhabitant, InvalidInput, Refugee
from solvers.model.agents import Agent
from solvers.model.approvals import ANY_COUNT, Company, Counts, Rule
from solvers.text import joined, message

NONE = "none"
"""The box that stands alone."""
LONGEST_NAME = 60
_MOST_COUNTS, _MOST_PEOPLE = 12, 300
_PERSON = "id:"


class Questionnaire:
    def __init__(self, plan: Plan, household: Agent) -> None:
        self._plan, self._community, self._household = plan, plan.community, household
        self._last_count = min(max(MOST_COUNTED, empty_next_door(plan, household)), _MOST_COUNTS)
        offered = map(self._on_a_phone, as_offered(plan.community, side_of(household)))
        self.questions = sorted(offered, key=self.is_optional)

    def is_optional(self, question: Question) -> bool:
        """By who, the number of new neighbors is folded away."""
        return question.name == NEW_NEIGHBORS.name and self._community.preferences.sees_names

    def _on_a_phone(self, question: Question) -> Question:
        if question.name == NEW_NEIGHBORS.name:
            return replace(question, choices=counts_up_to(self._last_count))
        if question.name == PEOPLE.name:
            names = unique_names(self._possible_neighbors()[:_MOST_PEOPLE])
            people = (Choice(_PERSON + key, "", name[:LONGEST_NAME]) for key, name in names.items())
            return Question(
                PEOPLE.name,
                message("Whom would you like to have next door?"),
                message("You are content if one of those you tick lives next door."),
                (*people, Choice(NONE, "", message("Nobody in particular"))),
                takes_several=True,
            )
        group = self._household.group
        if question.name == OWN_GROUP.name and group != UNGROUPED:
            own = message("We have you in the group “{group}”.", group=str(group)[:LONGEST_NAME])
            return replace(question, hint=joined([own, question.hint]))
        return question

    def _possible_neighbors(self) -> Sequence[Agent]:
        community = self._community
        if isinstance(self._household, Inhabitant):
            return community.refugees
        near = next_to_an_open_home(community)
        return [inhabitant for inhabitant in community.inhabitants if inhabitant.home in near]

    def replies(self, answer: Answer) -> list[Reply]:
        """Raises `InvalidInput` with what to put right."""
        self._check(answer)
        household, model, replies = self._household, self._community.model, []
        numbers = answer.get(NEW_NEIGHBORS.name)
        counts = counts_from(numbers, self._last_count) if numbers else ANY_COUNT
        if self._community.preferences.only_counts and numbers:
            replies.append(Reply(household.id, model, counts))
        if self._community.preferences.sees_names:
            people = (name for name in answer.get(PEOPLE.name, ()) if name != NONE)
            wanted = frozenset(name.removeprefix(_PERSON) for name in people)
            if wanted and counts == Counts.of([0]):
                raise InvalidInput(
                    message("You would like somebody next door, so tick a number above 0 too.")
                )
            company = Company((Rule(any_of=wanted, count=counts),))
            replies.append(Reply(household.id, model, company))
        if share := answer.get(OWN_GROUP.name):
            replies.append(Reply(household.id, model, mix_from(household, share)))
        if isinstance(household, Refugee):
            taker, ticked = AnswerTaker(self._plan), answer.get(WISHES.name, ())
            offered = {choice.name for choice in self._question(WISHES).choices}
            wishes = {w: name in ticked for name, w in taker.wish_of.items() if name in offered}
            replies.append(Reply(household.id, "wishes", wishes))
        return replies

    def _check(self, answer: Answer) -> None:
        boxes = {q.name: {choice.name for choice in q.choices} for q in self.questions}
        if any(not boxes.get(name, set()).issuperset(ticked) for name, ticked in answer.items()):
            raise InvalidInput(message("The question has changed. Please answer it again."))
        if not any(answer.values()):
            raise InvalidInput(message("Tick at least one box."))
        if any(NONE in ticked and len(set(ticked)) > 1 for ticked in answer.values()):
            raise InvalidInput(message("Tick the last box only if you tick no other."))

    def _question(self, kind: Question) -> Question:
        return next(question for question in self.questions if question.name == kind.name)

    def ticks(self) -> Answer:
        """The household's present answer, as far as the boxes can show it."""
        household, ticks = self._household, dict[str, tuple[str, ...]]()
        approval = self._community.approval_of(household)
        match approval:
            case Counts():
                ticks[NEW_NEIGHBORS.name] = self._numbers_in(approval)
            case Company((Rule() as rule,)):
                people = tuple(_PERSON + name for name in sorted(rule.any_of))
                ticks[PEOPLE.name] = people or (NONE,)
                if rule.count != ANY_COUNT:
                    ticks[NEW_NEIGHBORS.name] = self._numbers_in(rule.count)
        if self._community.preferences.sees_groups:
            names = (choice.name for choice in OWN_GROUP.choices)
            ticks[OWN_GROUP.name] = tuple(n for n in names if mix_from(household, (n,)) == approval)
        if isinstance(household, Refugee) and (stated := household.stated_wishes) is not None:
            had, wish_of = set(map(subject_of, stated)), AnswerTaker(self._plan).wish_of
            wished = tuple(name for name, wish in wish_of.items() if subject_of(wish) in had)
            ticks[WISHES.name] = wished or (NONE,)
        return ticks

    def _numbers_in(self, counts: Counts) -> tuple[str, ...]:
        return tuple(str(number) for number in range(self._last_count + 1) if number in counts)


def empty_next_door(plan: Plan, household: Agent) -> int:
    """How many new neighbors a resident could get."""
    if not isinstance(household, Inhabitant):
        return 0
    community = plan.community
    around = (community.home_by_id[home] for home in community.neighbors[household.home])
    return sum(not home.closed and home.id not in community.inhabitant_at for home in around)
