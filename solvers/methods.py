"""The table of methods. A method's module is loaded only when it is asked for."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from types import MappingProxyType

from solvers.approvals import MODELS, Model
from solvers.search import GOALS, Goal, Outcome, Search, Task
from solvers.wording import listed


@dataclass(frozen=True)
class Method:
    """One way to solve. Its module has `run(task, search)` and may have `refusal(task, search)`."""

    name: str
    summary: str
    package: str
    models: tuple[Model, ...] = MODELS
    goals: tuple[Goal, ...] = GOALS
    source: str = ""
    """Where the paper has it."""

    def refusal(self, task: Task, search: Search | None = None) -> str | None:
        """Why the method does not apply to `task`, with the remedy; None if it does."""
        if task.community.model not in self.models:
            cause = f"it is for the {listed(self.models, 'or')} model"
        elif task.goal not in self.goals:
            cause = f"it is for the goal {listed(self.goals, 'or')}"
        else:
            own_check = getattr(import_module(self._module), "refusal", None)
            cause = own_check(task, search or Search()) if own_check else ""
        return self.apology(cause) if cause else None

    def load(self) -> None:
        """Import the method's module, so that a first solve does not spend its time limit on it."""
        import_module(self._module)

    def apology(self, cause: str) -> str:
        return f"The method {self.name} does not apply: {cause}. Use the method auto."

    def run(self, task: Task, search: Search) -> Outcome:
        outcome: Outcome = import_module(self._module).run(task, search)
        return outcome

    @property
    def _module(self) -> str:
        return f"solvers.{self.package}.{self.name.replace('-', '_')}"


def _theorem(name: str, summary: str, source: str, *models: Model) -> Method:
    return Method(name, summary, "paper", models or ("anonymous",), ("respect",), source)


_TABLE = (
    Method("auto", "Chooses and combines the three engines", "engines"),
    Method("cp-sat", "Constraint solving; exact", "engines"),
    Method("elimination", "Tables over few homes at a time; exact", "engines", ("anonymous",)),
    Method("local-search", "Moves and swaps; quick, but seldom a proof", "engines"),
    Method("brute-force", "Tries every housing", "paper", source="Theorems 3.9, 3.17, 4.6 and 5.5"),
    _theorem("degree-two", "Walks along paths and rings", "Theorem 3.6"),
    _theorem("interval-ilp", "One integer program", "Theorem 3.11"),
    _theorem("interval-guessing", "Guesses each resident's interval", "Theorem 3.12"),
    _theorem("count-guessing", "Guesses each resident's count", "Theorem 3.14"),
    _theorem(
        "home-types", "Guesses kinds of homes", "Theorems 3.16 and 4.7", "anonymous", "hedonic"
    ),
    _theorem("vertex-cover", "Guesses inside a vertex cover", "Theorem 3.20"),
    _theorem("star", "Looks at a star's center", "Proposition 4.5", "hedonic"),
)
METHODS: Mapping[str, Method] = MappingProxyType({method.name: method for method in _TABLE})
