"""A letter that came back on paper, typed as one line: "KMT-4R7 012"."""

from __future__ import annotations

import re

from planner.asking.answers import AnswerTaker, side_of
from planner.asking.codes import LENGTH
from planner.asking.questions import PEOPLE, questions_for
from planner.plan import Plan
from solvers import InvalidInput
from solvers.model.agents import Agent
from solvers.text import listed, message, quoted

_LINE = re.compile(
    rf"(?P<code>(?:[\W_]*[^\W_]){{0,{LENGTH}}})(?P<keys>[^;]*);?(?P<people>.*)", re.S
)
_RANGE = re.compile(r"([0-9])\s*[-–]\s*([0-9])")


def household_from_line(plan: Plan, line: str) -> Agent:
    """The household as its answer leaves it. Names follow a semicolon. Raises `InvalidInput`."""
    parts, taker = _LINE.fullmatch(line), AnswerTaker(plan)
    assert parts
    household = taker.household(parts["code"])
    keys = set(re.sub(r"[\s,.]", "", spelled_out(parts["keys"])).upper())
    questions = questions_for(plan.community, side_of(household))
    known = [choice.key for question in questions for choice in question.choices]
    if unknown := sorted(keys.difference(known)):
        raise InvalidInput(
            message(
                "This letter has no box {unknown}. Its boxes are {known}.",
                unknown=listed(map(quoted, unknown), "or"),
                known=listed(known, most=len(known)),
            )
        )
    answer = {q.name: tuple(c.name for c in q.choices if c.key in keys) for q in questions}
    if people := parts["people"].strip():
        if PEOPLE not in questions:
            raise InvalidInput(message("This letter asks for no names. Leave out the semicolon."))
        answer[PEOPLE.name] = (people,)
    return taker.answered(household, answer)


def spelled_out(text: str) -> str:
    """With 0 1 2 in place of 0-2. A range that runs backwards stays as it is."""

    def each(ends: re.Match[str]) -> str:
        return " ".join(map(str, range(int(ends[1]), int(ends[2]) + 1))) or ends[0]

    return _RANGE.sub(each, text)
