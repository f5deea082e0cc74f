"""The questions, once for the letter, the form and the reading of answers.

None asks whom a household does not want. Names and keys never change: letters and forms that
were handed out must still be understood.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from planner.editing.wishes import SCHOOL_METERS, STOP_METERS
from solvers import Community, Wish
from solvers.model.wish_words import WALK_TO
from solvers.text import message

Side = Literal["resident", "refugee"]


@dataclass(frozen=True)
class Choice:
    name: str
    """In the form."""
    key: str
    """Printed beside its box, and typed for it."""
    label: str


@dataclass(frozen=True)
class Question:
    name: str
    label: str
    hint: str = ""
    choices: tuple[Choice, ...] = ()
    """With none, the answer is text."""
    takes_several: bool = False


CODE = Question("code", message("The code on your letter"), message("Six letters and digits."))
SIDE = Question(
    "who",
    message("Who is answering?"),
    choices=(
        Choice("resident", "", message("We live here already")),
        Choice("refugee", "", message("We are waiting for a home")),
    ),
)

MOST_COUNTED = 5


def counts_up_to(last: int) -> tuple[Choice, ...]:
    """The `last` stands for that many or more."""
    exact = (Choice(str(number), str(number), str(number)) for number in range(last))
    return *exact, Choice(str(last), str(last), message("{low} or more", low=str(last)))


NEW_NEIGHBORS = Question(
    "new_neighbors",
    message("With how many refugee households next door would you be comfortable?"),
    message("Tick every number that would be fine for you. A family counts as one household."),
    counts_up_to(MOST_COUNTED),
    takes_several=True,
)

PEOPLE = Question(
    "people_next_door",
    message("Is there a household that you know and would like to have next door?"),
    message("Write its name or address, with a semicolon between several. Or leave this empty."),
)

OWN_SHARES: Mapping[str, tuple[Fraction, Fraction]] = {
    "any": (Fraction(0), Fraction(1)),
    "a_few": (Fraction(1, 10), Fraction(1)),
    "a_quarter": (Fraction(1, 4), Fraction(1)),
    "half": (Fraction(1, 2), Fraction(1)),
    "mixed": (Fraction(0), Fraction(3, 4)),
}
OWN_GROUP = Question(
    "own_group",
    message("How many of your neighbors would you like to be of your own group?"),
    message("Tick one. Nobody is asked which group they would not like."),
    (
        Choice("any", "A", message("It does not matter to us")),
        Choice("a_few", "B", message("At least one in ten")),
        Choice("a_quarter", "C", message("At least one in four")),
        Choice("half", "D", message("At least half")),
        Choice("mixed", "E", message("A mix, with at most three in four")),
    ),
)

WISH_OF: Mapping[str, Wish] = {
    "school": Wish(measure=f"{WALK_TO}school", at_most=SCHOOL_METERS),
    "kindergarten": Wish(measure=f"{WALK_TO}kindergarten", at_most=SCHOOL_METERS),
    "stop": Wish(measure=f"{WALK_TO}stop", at_most=STOP_METERS),
    "groceries": Wish(measure=f"{WALK_TO}groceries", at_most=800),
    "doctor": Wish(measure=f"{WALK_TO}doctor", at_most=1_200),
    "no_steps": Wish(feature="step-free"),
    "garden": Wish(feature="garden"),
    "pets": Wish(feature="pets allowed"),
}
WISHES = Question(
    "home_wishes",
    message("What would matter to you in a home?"),
    message("Tick what matters. If you cannot do without something, tell us in person too."),
    (
        Choice("school", "1", message("A school within about 10 minutes on foot")),
        Choice("kindergarten", "2", message("A kindergarten within about 10 minutes on foot")),
        Choice("stop", "3", message("A bus or train stop within about 5 minutes on foot")),
        Choice("groceries", "4", message("A food shop within about 10 minutes on foot")),
        Choice("doctor", "5", message("A doctor within about 15 minutes on foot")),
        Choice("no_steps", "6", message("No steps")),
        Choice("garden", "7", message("A garden")),
        Choice("pets", "8", message("Pets allowed")),
        Choice("none", "0", message("None of these")),
    ),
    takes_several=True,
)

QUESTIONS = (NEW_NEIGHBORS, WISHES, OWN_GROUP, PEOPLE)


def questions_for(community: Community, side: Side) -> tuple[Question, ...]:
    """With every choice. `as_offered` leaves out those that the community cannot answer."""
    first = NEW_NEIGHBORS if side == "resident" else WISHES
    match community.model:
        case "anonymous":
            return (first,)
        case "hedonic":
            return first, PEOPLE
        case "diversity":
            return (OWN_GROUP,) if side == "resident" else (WISHES, OWN_GROUP)


def as_offered(community: Community, side: Side) -> tuple[Question, ...]:
    """Nobody is asked about a walk that the map does not know."""
    known = {None, *(name for home in community.open_homes for name in home.measures)}
    choices = [
        c for c in WISHES.choices if c.name not in WISH_OF or WISH_OF[c.name].measure in known
    ]
    return tuple(
        replace(question, choices=tuple(choices)) if question is WISHES else question
        for question in questions_for(community, side)
    )
