"""What one student has done in the classroom."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from planner.teaching.lessons import LESSONS, Attempt, Lesson
from planner.teaching.puzzles import HOUSEHOLDS_TO_TRY, NO_PUZZLE, PuzzleSettings
from solvers import InvalidInput

TOWN = len(LESSONS) + 1
RACE = TOWN + 1


class Work:
    """On one lesson."""

    def __init__(self, lesson: Lesson, settings: PuzzleSettings) -> None:
        self.lesson = lesson
        self.typed = self.settings = settings
        """`settings` are the last that could be read."""
        self.attempt = Attempt.afresh(lesson.build(settings))
        self.problem: str | None = None
        self.settled: set[int] = set()
        """The numbers of households that the student has housed or ruled out."""

    @property
    def left_to_try(self) -> list[int]:
        """The moral waits for these, since it would tell their answers."""
        numbers = HOUSEHOLDS_TO_TRY if self.lesson.control == "households" else ()
        return [number for number in numbers if number not in self.settled]

    def choose(self, **choices: Any) -> None:
        self.typed, self.problem = replace(self.typed, **choices), None
        try:
            self.attempt = Attempt.afresh(self.lesson.build(self.typed))
            self.settings = self.typed
        except InvalidInput as refusal:
            self.attempt, self.problem = Attempt.afresh(NO_PUZZLE), refusal.message

    def play(self, move: Callable[[Attempt], Attempt]) -> None:
        if self.problem:  # the click that sent the text was meant for the puzzle before
            return
        self.attempt = move(self.attempt)
        if self.attempt.outcome and self.left_to_try:
            self.settled.add(self.settings.households)


@dataclass
class TownSettings:
    tolerance: int = 25
    empty_homes: int = 40
    filled: bool = False
    """The map shows a household in every empty home, and not just as many as fit."""


@dataclass
class Progress:
    chapter: int = 1
    """A lesson's number, `TOWN` or `RACE`."""
    works: dict[int, Work] = field(default_factory=dict)
    town: TownSettings = field(default_factory=TownSettings)

    def work_on(self, number: int) -> Work:
        if number not in self.works:
            self.works[number] = Work(LESSONS[number - 1], PuzzleSettings())
        return self.works[number]
