"""What a household's answer changes. A question that it left empty changes nothing."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from planner.asking.codes import households_by_code, plain
from planner.asking.questions import (
    MOST_COUNTED,
    NEW_NEIGHBORS,
    OWN_GROUP,
    OWN_SHARES,
    PEOPLE,
    WISH_OF,
    WISHES,
    Side,
    questions_for,
)
from planner.asking.replies import TickedWishes, with_wishes
from planner.editing.basics import changed
from planner.editing.pairing import feature_for, features_by_meaning
from planner.geography.address_book import AddressBook
from planner.languages import in_every_language
from planner.plan import Plan
from planner.vocabulary import is_word
from planner.vocabulary.spelling import folded
from solvers import Inhabitant, InvalidInput, Refugee, Wish
from solvers.model.agents import Agent
from solvers.model.approvals import ANY_COUNT, Alone, Company, Counts, Mix, Rule, Share, Shares
from solvers.text import in_context, message, quoted

Answer = Mapping[str, tuple[str, ...]]
"""By the question's name, the names of the choices ticked, or the one text written."""


def side_of(agent: Agent) -> Side:
    return "resident" if isinstance(agent, Inhabitant) else "refugee"


def with_answered(plan: Plan, households: Iterable[Agent]) -> Plan:
    new, community = {agent.id: agent for agent in households}, plan.community
    return changed(
        plan,
        inhabitants=[new.get(agent.id, agent) for agent in community.inhabitants],
        refugees=[new.get(agent.id, agent) for agent in community.refugees],
    )


class AnswerTaker:
    """Each method raises `InvalidInput` with the reason why an answer changes nothing."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._community = plan, plan.community
        self._by_code = households_by_code(plan.community)

    def household(self, code: str) -> Agent:
        if not plain(code):
            raise InvalidInput(message("There is no code."))
        if plain(code) not in self._by_code:
            raise InvalidInput(message("No letter has this code, or its answer was withdrawn."))
        return self._by_code[plain(code)]

    def answered(self, household: Agent, answer: Answer) -> Agent:
        asked = {question.name for question in questions_for(self._community, side_of(household))}
        given = {name: values for name, values in answer.items() if values and name in asked}
        if PEOPLE.name in given and _says_nobody(given[PEOPLE.name][0]):
            del given[PEOPLE.name]
            answer = {**answer, PEOPLE.name: ()}
        if not given and any(answer.values()):
            raise InvalidInput(message("It answers a question that is not on this code's letter."))
        if not given:
            raise InvalidInput(message("The answer is empty."))
        if isinstance(household, Refugee) and WISHES.name in given:
            household = with_wishes(household, self.wishes(given[WISHES.name]))
        approves = household.approves
        if OWN_GROUP.name in given:
            approves = replace(approves, diversity=mix_from(household, given[OWN_GROUP.name]))
        elif self._community.preferences.only_counts and NEW_NEIGHBORS.name in given:
            approves = replace(approves, anonymous=counts_from(given[NEW_NEIGHBORS.name]))
        elif NEW_NEIGHBORS.name in given or PEOPLE.name in given:
            approves = replace(approves, hedonic=self._company(household, given))
        return replace(household, approves=approves)

    def wishes(self, ticked: Container[str]) -> TickedWishes:
        return {wish: name in ticked for name, wish in self.wish_of.items()}

    @cached_property
    def wish_of(self) -> dict[str, Wish]:
        """A feature goes by the word that the homes use."""
        features, pairs = features_by_meaning(self._community.homes), self._plan.memory.pairs
        return {
            name: Wish(feature=feature_for(wish.feature, features, pairs) or wish.feature)
            if wish.feature
            else wish
            for name, wish in WISH_OF.items()
        }

    def _company(self, household: Agent, given: Answer) -> Company:
        ticked = given.get(NEW_NEIGHBORS.name)
        counts = counts_from(ticked) if ticked else ANY_COUNT
        names = filter(str.strip, re.split(r"[;؛\n]", "".join(given.get(PEOPLE.name, ()))))
        wanted = frozenset(self._meant(name.strip(), side_of(household)) for name in names)
        if wanted and counts == Counts.of([0]):
            raise InvalidInput(message("It names a household, but ticks only 0. Ask which holds."))
        return Company((Rule(any_of=wanted, count=counts),))

    def _meant(self, name: str, asker: Side) -> str:
        """The id of the one household on the other side that goes by this name or address."""
        community = self._community
        others = community.refugees if asker == "resident" else community.inhabitants
        found = {a.id for a in others if folded(name) in (folded(a.name), folded(a.id))}
        if not found and asker == "refugee":
            match = self._book.find(name)
            homes = [
                home.id
                for building in match.buildings
                for home in (match.flat and self._book.homes_at(building, match.flat))
                or self._book.homes_in[building]
            ]
            found = {community.inhabitant_at[h].id for h in homes if h in community.inhabitant_at}
        if len(found) != 1 or not folded(name):
            raise InvalidInput(
                message(
                    "{name} names no household, or several. Write it as the planner shows it.",
                    name=quoted(name),
                )
            )
        return found.pop()

    @cached_property
    def _book(self) -> AddressBook:
        return AddressBook(self._community.homes, self._plan.memory.addresses)


def _says_nobody(text: str) -> bool:
    words = in_every_language(in_context("what somebody writes who knows no household", "nobody"))
    return is_word(text, "no") or folded(text) in ("", "none", "noone", *map(folded, words))


def counts_from(ticked: Iterable[str], last: int = MOST_COUNTED) -> Counts:
    """The `last` box stands for that many or more."""
    numbers = [int(name) for name in ticked]
    return Counts(tuple((n, None if n == last else n) for n in numbers))


def mix_from(household: Agent, ticked: tuple[str, ...]) -> Mix:
    if len(ticked) > 1:
        raise InvalidInput(message("Several answers are ticked where only one can hold."))
    if ticked == ("any",):
        return Mix((Shares(),))
    return Mix((Shares((Share(str(household.group), *OWN_SHARES[ticked[0]]),)), Alone()))
