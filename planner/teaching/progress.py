"""What one student has done in the classroom."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from planner.teaching.experiment import Experiment
from planner.teaching.lessons import LESSONS, Attempt, Lesson
from planner.teaching.puzzles import NO_PUZZLE, PuzzleSettings
from solvers import InvalidInput

TOWN = len(LESSONS) + 1
MOVES, RACE, EXPERIMENT = TOWN + 1, TOWN + 2, TOWN + 3


class Work:
    """On one lesson."""

    def __init__(self, lesson: Lesson, settings: PuzzleSettings) -> None:
        self.lesson = lesson
        self.typed = self.settings = settings
        """`settings` are the last that could be read."""
        self.attempt = Attempt.afresh(lesson.build(settings))
        self.problem: str | None = None
        self.settled: set[int] = set()
        """The rounds that the student has solved or ruled out."""

    @property
    def left_to_try(self) -> list[int]:
        return [number for number in self.lesson.rounds if number not in self.settled]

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
            self.settled.add(getattr(self.settings, str(self.lesson.control)))


@dataclass
class TownSettings:
    tolerance: int = 25
    empty_homes: int = 40
    filled: bool = False
    """The map shows a household in every empty home, and not just as many as fit."""


@dataclass
class MovesSettings:
    alike: int = 40
    seed: int = 0
    step: int = 0
    """How many moves the map has come to."""


@dataclass
class Progress:
    chapter: int = 1
    """A lesson's number, or one from `TOWN` to `EXPERIMENT`."""
    works: dict[int, Work] = field(default_factory=dict)
    town: TownSettings = field(default_factory=TownSettings)
    moves: MovesSettings = field(default_factory=MovesSettings)
    experiment: Experiment = field(default_factory=Experiment)

    def work_on(self, number: int) -> Work:
        if number not in self.works:
            self.works[number] = Work(LESSONS[number - 1], PuzzleSettings())
        return self.works[number]
