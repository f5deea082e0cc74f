"""The table of methods.

A method's module is imported only when it is asked for, since some take longer to load than a
small community takes to solve.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from types import MappingProxyType
from typing import Protocol, cast

from solvers.model.approvals import Model
from solvers.rules.goals import GoalName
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
            cause = _only_for(self.models)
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


def _only_for(models: tuple[Model, ...]) -> str:
    match models:
        case ("anonymous",):
            return message("it is for the anonymous model")
        case ("hedonic",):
            return message("it is for the hedonic model")
        case ("anonymous", "hedonic"):
            return message("it is for the anonymous or hedonic model")
    return message("it is for the {models} model", models=listed(models, "or"))


def _engine(module: str) -> Callable[[], Implementation]:
    return lambda: cast(Implementation, import_module(f"solvers.engines.{module}"))


_ENGINE_GOALS: tuple[GoalName, ...] = ("respect", "fewest-unhappy", "most-housed")
_ALL_GOALS: tuple[GoalName, ...] = (*_ENGINE_GOALS, "best-fit")
_ANONYMOUS: tuple[Model, ...] = ("anonymous",)
_PAPERS_MODELS: tuple[Model, ...] = ("anonymous", "hedonic", "diversity")
"""Spelled out, so that a method refuses a new model until its row names it."""


def _theorems(*numbers: str) -> str:
    if len(numbers) == 1:
        return message("Theorem {number}", number=numbers[0])
    return message("Theorems {numbers}", numbers=listed(numbers))


def _paper_method(
    name: str, summary: str, source: str, models: tuple[Model, ...] = _ANONYMOUS
) -> Method:
    load = _engine(f"paper.{name.replace('-', '_')}")
    return Method(name, summary, load, models, ("respect",), source)


_TABLE = (
    Method(
        "auto",
        message("Chooses and combines the engines"),
        _engine("auto.method"),
        _PAPERS_MODELS,
        _ALL_GOALS,
    ),
    Method(
        "cp-sat",
        message("Hands all the rules to CP-SAT, a general solver"),
        _engine("cp_sat.method"),
        _PAPERS_MODELS,
        _ALL_GOALS,
    ),
    Method(
        "elimination",
        message("Sums up the town in tables, a few homes at a time"),
        _engine("elimination.method"),
        _ANONYMOUS,
        _ENGINE_GOALS,
    ),
    Method(
        "local-search",
        message("Moves and swaps households; quick, but seldom a proof"),
        _engine("local_search.method"),
        _PAPERS_MODELS,
        _ENGINE_GOALS,
    ),
    Method(
        "brute-force",
        message("Tries every housing"),
        _engine("brute_force"),
        _PAPERS_MODELS,
        _ALL_GOALS,
        _theorems("3.9", "3.17", "4.6", "5.5"),
    ),
    _paper_method(
        "degree-two",
        message("Walks along each street, noting how many fit so far"),
        _theorems("3.6"),
    ),
    _paper_method(
        "interval-ilp",
        message("Writes the approvals as inequalities, and solves those"),
        _theorems("3.11"),
    ),
    _paper_method(
        "interval-guessing",
        message("Solves inequalities for each choice of approved ranges"),
        _theorems("3.12"),
    ),
    _paper_method(
        "count-guessing",
        message("Solves inequalities for each choice of approved numbers"),
        _theorems("3.14"),
    ),
    _paper_method(
        "home-types",
        message("Sorts the homes by their neighbors, and tries each kind"),
        _theorems("3.16", "4.7"),
        ("anonymous", "hedonic"),
    ),
    _paper_method(
        "vertex-cover",
        message("Tries homes that touch every link, then solves for the rest"),
        _theorems("3.20"),
    ),
    _paper_method(
        "star",
        message("Tries each household in the one home that is next to all others"),
        message("Proposition {number}", number="4.5"),
        ("hedonic",),
    ),
)
METHODS: Mapping[str, Method] = MappingProxyType({method.name: method for method in _TABLE})
