"""The table of methods.

A method's module is imported only when it is asked for, since some take longer to load than a
small community takes to solve.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Protocol

from solvers.approvals import MODELS, Model
from solvers.goals import GoalName
from solvers.search import Outcome, Search, Task
from solvers.text import listed, message


class Implementation(Protocol):
    """What a method's module has."""

    def refusal(self, task: Task, search: Search) -> str | None:
        """Why the method cannot take this task, as a clause; None if it can."""

    def run(self, task: Task, search: Search) -> Outcome:
        """The answer. It may leave by `Interrupted`, with its best so far in `search`."""


@dataclass(frozen=True)
class Method:
    """One way to solve. It is asked only about the `models` and the `goals` that it names."""

    name: str
    summary: str
    load: Callable[[], Implementation]
    models: tuple[Model, ...]
    goals: tuple[GoalName, ...]
    source: str = ""
    """Where the paper has it."""

    def refusal(self, task: Task, search: Search) -> str | None:
        """Why the method does not apply to `task`, with the remedy; None if it does."""
        cause: str | None
        if task.community.model not in self.models:
            cause = message("it is for the {models} model", models=listed(self.models, "or"))
        elif task.goal.name not in self.goals:
            cause = message("it is for the goal {goals}", goals=listed(self.goals, "or"))
        else:
            cause = self.load().refusal(task, search)
        return self.apology(cause) if cause else None

    def apology(self, cause: str) -> str:
        return message(
            "The method {name} does not apply: {cause}. Use the method auto.",
            name=self.name,
            cause=cause,
        )

    def run(self, task: Task, search: Search) -> Outcome:
        return self.load().run(task, search)


def _auto() -> Implementation:
    from solvers.engines import auto

    return auto


def _cp_sat() -> Implementation:
    from solvers.engines.cp_sat import method

    return method


def _elimination() -> Implementation:
    from solvers.engines.elimination import method

    return method


def _local_search() -> Implementation:
    from solvers.engines.local_search import method

    return method


def _brute_force() -> Implementation:
    from solvers.engines import brute_force

    return brute_force


def _degree_two() -> Implementation:
    from solvers.paper.methods import degree_two

    return degree_two


def _interval_ilp() -> Implementation:
    from solvers.paper.methods import interval_ilp

    return interval_ilp


def _interval_guessing() -> Implementation:
    from solvers.paper.methods import interval_guessing

    return interval_guessing


def _count_guessing() -> Implementation:
    from solvers.paper.methods import count_guessing

    return count_guessing


def _home_types() -> Implementation:
    from solvers.paper.methods import home_types

    return home_types


def _vertex_cover() -> Implementation:
    from solvers.paper.methods import vertex_cover

    return vertex_cover


def _star() -> Implementation:
    from solvers.paper.methods import star

    return star


_ENGINE_GOALS: tuple[GoalName, ...] = ("respect", "fewest-unhappy", "most-housed")
_ALL_GOALS: tuple[GoalName, ...] = (*_ENGINE_GOALS, "best-fit")
_ANONYMOUS: tuple[Model, ...] = ("anonymous",)


def _theorem(
    name: str,
    summary: str,
    load: Callable[[], Implementation],
    source: str,
    models: tuple[Model, ...] = _ANONYMOUS,
) -> Method:
    return Method(name, summary, load, models, ("respect",), source)


_TABLE = (
    Method("auto", message("Chooses and combines the engines"), _auto, MODELS, _ALL_GOALS),
    Method("cp-sat", message("Constraint solving; exact"), _cp_sat, MODELS, _ALL_GOALS),
    Method(
        "elimination",
        message("Tables over few homes at a time; exact"),
        _elimination,
        _ANONYMOUS,
        _ENGINE_GOALS,
    ),
    Method(
        "local-search",
        message("Moves and swaps; quick, but seldom a proof"),
        _local_search,
        MODELS,
        _ENGINE_GOALS,
    ),
    Method(
        "brute-force",
        message("Tries every housing"),
        _brute_force,
        MODELS,
        _ALL_GOALS,
        "Theorems 3.9, 3.17, 4.6 and 5.5",
    ),
    _theorem("degree-two", message("Walks along paths and rings"), _degree_two, "Theorem 3.6"),
    _theorem("interval-ilp", message("One integer program"), _interval_ilp, "Theorem 3.11"),
    _theorem(
        "interval-guessing",
        message("Guesses each resident's interval"),
        _interval_guessing,
        "Theorem 3.12",
    ),
    _theorem(
        "count-guessing", message("Guesses each resident's count"), _count_guessing, "Theorem 3.14"
    ),
    _theorem(
        "home-types",
        message("Guesses kinds of homes"),
        _home_types,
        "Theorems 3.16 and 4.7",
        ("anonymous", "hedonic"),
    ),
    _theorem(
        "vertex-cover", message("Guesses inside a vertex cover"), _vertex_cover, "Theorem 3.20"
    ),
    _theorem("star", message("Looks at a star's center"), _star, "Proposition 4.5", ("hedonic",)),
)
METHODS: Mapping[str, Method] = MappingProxyType({method.name: method for method in _TABLE})
