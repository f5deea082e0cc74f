"""The lessons, and one student's attempt at one."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from planner.editing.households import with_everybody_answered
from planner.editing.placing import place
from planner.plan import Plan
from planner.teaching import puzzles
from planner.teaching.groups import MOON, SUN
from planner.teaching.puzzles import Puzzle, PuzzleSettings
from solvers import InvalidInput, Result, solve
from solvers.text import joined, message

_TIME_LIMIT = 10


@dataclass(frozen=True)
class Lesson:
    title: str
    task: str
    """Like the title, it must not tell whether the task can be done."""
    moral: str
    """Shown once the task is settled."""
    build: Callable[[PuzzleSettings], Puzzle]
    control: Literal["households", "formula", "roads", "steps", "aim"] | None = None
    rounds: tuple[int, ...] = ()
    """The values of `control` that the moral waits for, since it would tell their answers."""


LESSONS = (
    Lesson(
        message("How many"),
        message(
            "Each resident says how many new neighbors suit them. "
            "Drag Wren into an empty home so that everybody stays green. "
            "Or tap Wren, and then the home."
        ),
        message("Only the number next door counted. This is the anonymous model (Example 3.2)."),
        lambda _: puzzles.from_the_paper("example-3.2"),
    ),
    Lesson(
        message("Who"),
        message(
            "Now it matters who moves in, and the newcomers have wishes too. House both, all green."
        ),
        message(
            "Exchange the two, and it fails: names matter. This is the hedonic model (Example 4.2)."
        ),
        lambda _: puzzles.from_the_paper("example-4.2"),
    ),
    Lesson(
        message("The mix"),
        message(
            "Here everybody looks at the share of early risers ({early}) and night owls ({late}) "
            "next door. Find Wren a home.",
            early=SUN,
            late=MOON,
        ),
        message("Shares counted, not names. This is the diversity model (Example 5.2)."),
        lambda _: puzzles.early_risers_and_night_owls(),
    ),
    Lesson(
        message("Two homes"),
        message("Two households, two empty homes. House both, and keep Alder green."),
        message(
            "Enough homes is not enough (Proposition 3.3). "
            "The planner would still house both, and show who is unhappy."
        ),
        lambda _: puzzles.from_the_paper("proposition-3.3"),
    ),
    Lesson(
        message("Three, two, one"),
        message(
            "Each resident wants exactly one new neighbor. "
            "House all who are waiting, and turn everybody green."
        ),
        message("One fits and three fit, but two do not. Fewer households can be harder."),
        lambda choices: puzzles.one_or_three(choices.households),
        "households",
        puzzles.HOUSEHOLDS_TO_TRY,
    ),
    Lesson(
        message("A formula"),
        message(
            "Your conditions have become a village. A household in “a” makes a true; "
            "one in “not a” makes it false. Turn everybody green."
        ),
        message(
            "Whoever can house quickly can solve any formula quickly. "
            "So housing is NP-hard (Theorem 3.7)."
        ),
        lambda choices: puzzles.formula(choices.formula),
        "formula",
    ),
    Lesson(
        message("A graph"),
        message(
            "Each town wants a clinic in it or one road away. "
            "A household in the top row stands for a clinic there. Serve every town."
        ),
        message(
            "This is Dominating Set in disguise, so even few refugees can be hard to house "
            "(Theorem 3.8)."
        ),
        lambda choices: puzzles.clinics(choices.roads, choices.clinics),
        "roads",
    ),
    Lesson(
        message("Shrink it"),
        message(
            "Take away what cannot matter, one step at a time. "
            "Then house both households in what is left."
        ),
        message(
            "No step changed the answers, and each made them easier to see (Propositions 3.4 and "
            "3.5)."
        ),
        lambda choices: puzzles.shrinking(choices.steps),
        "steps",
    ),
    Lesson(
        message("Few or little"),
        message(
            "Here somebody will be unhappy. House all three, as well as the chosen aim allows."
        ),
        message(
            "With the fewest unhappy, two bear it all. With the least excess, all three bear a "
            "little. Which is fairer?"
        ),
        lambda choices: puzzles.few_or_little(bool(choices.aim)),
        "aim",
        tuple(range(len(puzzles.AIMS))),
    ),
)


@dataclass(frozen=True)
class Attempt:
    puzzle: Puzzle
    plan: Plan
    proven_impossible: bool = False

    @classmethod
    def afresh(cls, puzzle: Puzzle) -> Attempt:
        return cls(puzzle, with_everybody_answered(Plan(puzzle.community)))

    @property
    def outcome(self) -> str | None:
        """None until the task is settled."""
        if self.proven_impossible:
            return message("It cannot be done: the solver has ruled out every housing.")
        verdict = self.plan.verdict
        if best := self.puzzle.compromise:
            is_as_good = not verdict.unhoused and verdict.discontent == best.discontent
            return message("No housing does better on this aim.") if is_as_good else None
        if not verdict.respecting or self.puzzle is puzzles.NO_PUZZLE:
            return None
        read_back = self.puzzle.read_back
        solution = read_back(self.plan.housing) if read_back else None
        return joined([message("Everybody is content!"), solution])

    def after_move(self, household: str, home: str | None) -> Attempt:
        return replace(self, plan=place(self.plan, household, home))

    def restarted(self) -> Attempt:
        return Attempt.afresh(self.puzzle)

    def after_giving_up(self) -> Attempt:
        if not self.puzzle.compromise and self._best().unhappy:
            return replace(self, proven_impossible=True)
        raise InvalidInput(message("It can be done. Keep trying, or press “Show me”."))

    def shown(self) -> Attempt:
        """With a respecting housing or, where there is none, the nearest to one."""
        if compromise := self.puzzle.compromise:
            return replace(self, plan=replace(self.plan, housing=dict(compromise.housing)))
        best = self._best()
        plan = replace(self.plan, housing=dict(best.housing or {}))
        return replace(self, plan=plan, proven_impossible=bool(best.unhappy))

    def _best(self) -> Result:
        result = solve(self.plan.community, "fewest-unhappy", time_limit=_TIME_LIMIT)
        if result.status != "found" or not result.proven:
            raise InvalidInput(message("The solver did not settle this in time. Try again."))
        return result
