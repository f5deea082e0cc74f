"""What a household said on its phone, in a form that can be laid over any state of the plan."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from solvers import Inhabitant, Refugee, Wish
from solvers.model.agents import Agent
from solvers.model.approvals import Approval, Company, Model, Rule

Topic = Model | Literal["wishes"]
TickedWishes = Mapping[Wish, bool]
"""Each wish that was asked about, and whether the household has it."""


@dataclass(frozen=True)
class Reply:
    household: str
    topic: Topic
    said: Approval | TickedWishes


def said_by(household: Agent, topic: Topic) -> object:
    if topic == "wishes":
        return household.stated_wishes if isinstance(household, Refugee) else None
    return household.approves.under(topic)


def subject_of(wish: Wish) -> tuple[str | None, str | None]:
    return wish.feature, wish.measure


def with_wishes(household: Refugee, ticked: TickedWishes) -> Refugee:
    """A must, and a wish that was not asked about, stay as the office set them."""
    asked = set(map(subject_of, ticked))
    kept = [wish for wish in household.wishes or () if wish.must or subject_of(wish) not in asked]
    settled = set(map(subject_of, kept))
    new = [wish for wish in ticked if ticked[wish] and subject_of(wish) not in settled]
    return replace(household, wishes=(*kept, *new), wishes_assumed=False)


def in_place_of(earlier: Reply, reply: Reply, household: Agent) -> Reply:
    """The reply, with what the household now wishes on the subjects that are no longer asked.

    Only one reply on a topic is kept, so it must settle everything that the one before did.
    """
    if not isinstance(earlier.said, Mapping) or not isinstance(reply.said, Mapping):
        return reply
    asked = set(map(subject_of, reply.said))
    wishes = household.wishes or () if isinstance(household, Refugee) else ()
    held = {subject_of(wish): wish for wish in wishes if not wish.must}
    carried = {
        held.get(subject_of(wish), wish): subject_of(wish) in held
        for wish in earlier.said
        if subject_of(wish) not in asked
    }
    return replace(reply, said={**carried, **reply.said})


def laid_over(
    inhabitants: Sequence[Inhabitant], refugees: Sequence[Refugee], replies: Iterable[Reply]
) -> tuple[list[Any], list[Any]]:
    """Both sides with their replies. A household that is not among them is passed over."""
    residents: dict[str, Agent] = {inhabitant.id: inhabitant for inhabitant in inhabitants}
    arrivals: dict[str, Agent] = {refugee.id: refugee for refugee in refugees}
    for reply in replies:
        for side, others in ((residents, arrivals), (arrivals, residents)):
            if household := side.get(reply.household):
                replied = _with_reply(household, reply, others)
                # An unchanged household stays the same object, which keeps comparisons quick.
                side[household.id] = household if replied == household else replied
    return list(residents.values()), list(arrivals.values())


def _with_reply(household: Agent, reply: Reply, others: Mapping[str, Agent]) -> Agent:
    said = reply.said
    if isinstance(said, Mapping):
        return with_wishes(household, said) if isinstance(household, Refugee) else household
    # Undo can reach back to before a household that the reply names was added.
    part: dict[str, Any] = {reply.topic: naming_only(reply, others).said}
    return replace(household, approves=replace(household.approves, **part))


def naming_only(reply: Reply, households: Container[str]) -> Reply:
    if not isinstance(reply.said, Company):
        return reply
    rules = (
        replace(rule, any_of=frozenset(name for name in rule.any_of if name in households))
        for rule in reply.said.options
        if isinstance(rule, Rule)
    )
    return replace(reply, said=Company(tuple(rules)))
