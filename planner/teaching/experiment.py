"""The classroom's experiment: random towns of one shape, with one quantity varied."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import networkx as nx

from planner.editing.households import with_everybody_answered
from planner.layout import positioned
from planner.plan import Plan
from planner.teaching.puzzles import with_names
from solvers import Community, solve
from solvers.experiments import random_community, sweep
from solvers.experiments.random_towns import ApprovalKind
from solvers.text import in_context, message

if TYPE_CHECKING:
    import pandas as pd

HOMES = 100

_METHOD = "cp-sat"
"""Unlike `auto`, it counts its work in one unit."""
_SECONDS_EACH = 1


class Shape(NamedTuple):
    title: str
    build: Callable[[int], nx.Graph[Any]]
    code: str


class Quantity(NamedTuple):
    title: str
    stops: range
    unit: str = ""

    def argument(self, stop: int) -> float:
        return stop / 100 if self.unit == "%" else stop

    def stop(self, argument: float) -> int:
        return min(self.stops, key=lambda stop: abs(self.argument(stop) - argument))


SHAPES = {
    "street": Shape(
        in_context("layout of a new community", "Street"),
        lambda _: nx.ladder_graph(50),
        "nx.ladder_graph(50)",
    ),
    "grid": Shape(
        in_context("layout of a new community", "Grid"),
        lambda _: nx.grid_2d_graph(10, 10),
        "nx.grid_2d_graph(10, 10)",
    ),
    "village": Shape(
        in_context("layout of a new community", "Village"),
        lambda seed: nx.random_geometric_graph(100, 0.16, seed=seed),
        "nx.random_geometric_graph(100, 0.16, seed=seed)",
    ),
    "tangle": Shape(
        message("Tangle: 8 neighbors anywhere"),
        lambda seed: nx.random_regular_graph(8, 100, seed=seed),
        "nx.random_regular_graph(8, 100, seed=seed)",
    ),
}
APPROVALS: dict[ApprovalKind, str] = {
    "upper-bounds": message("Up to a limit, such as 0–2"),
    "intervals": message("A range, such as 2–4"),
    "arbitrary": message("Any numbers, such as 0, 3 or 5"),
}
QUANTITIES = {
    "refugees": Quantity(message("How many households come"), range(4, 49, 4)),
    "tolerance": Quantity(message("How tolerant the residents are"), range(0, 101, 10), "%"),
    "empty_homes": Quantity(message("How many homes are empty"), range(25, 81, 5)),
}
"""By their names in `random_community`."""

_SCRIPT = """import networkx as nx
from solvers.experiments import random_community, sweep, tally


def town(seed, {varied}):
    graph = {graph}
    return random_community(
        graph, seed=seed, {varied}={varied}, {fixed}
    )


over = {over}
table = sweep(town, over, runs={runs}, method={method!r}, time_limit={seconds}, on_progress=print)
print(tally(table))
"""


@dataclass
class Experiment:
    shape: str = "tangle"
    approvals: ApprovalKind = "upper-bounds"
    varied: str = "refugees"
    refugees: int = 24
    tolerance: int = 30
    empty_homes: int = 50

    @property
    def can_be_chosen(self) -> bool:
        are_stops = all(getattr(self, name) in each.stops for name, each in QUANTITIES.items())
        return are_stops and self.shape in SHAPES and self.varied in QUANTITIES

    def run(self, runs: int, **limits: Any) -> pd.DataFrame:
        """`limits` are the `workers`, `stop` and `on_progress` of a sweep."""
        return sweep(
            self._town, self._over, runs=runs, method=_METHOD, time_limit=_SECONDS_EACH, **limits
        )

    def script(self, runs: int) -> str:
        """The lines of Python that do what `run` does."""
        return _SCRIPT.format(
            varied=self.varied,
            graph=SHAPES[self.shape].code,
            fixed=", ".join(f"{name}={value!r}" for name, value in self._fixed.items()),
            over=self._over,
            runs=runs,
            method=_METHOD,
            seconds=_SECONDS_EACH,
        )

    def opened(self, stop: int, seed: int) -> tuple[Plan, str]:
        """One of its towns, housed as well as a moment allows, and what is known of that town."""
        town = self._town(seed, **{self.varied: QUANTITIES[self.varied].argument(stop)})
        result = solve(town, method=_METHOD, time_limit=_SECONDS_EACH)
        best = result
        if result.status != "found":
            best = solve(town, "fewest-unhappy", method=_METHOD, time_limit=_SECONDS_EACH)
        plan = Plan(positioned(with_names(town)), dict(best.housing or {}))
        if best.verdict is None:
            known = best.reason
        elif best.verdict.respecting:
            known = message("In this town everybody can be pleased.")
        elif best.proven:
            known = message("In this town somebody must be unhappy. No housing does better.")
        elif result.proven or best.bound:
            known = message("In this town somebody must be unhappy, though maybe fewer than here.")
        else:
            known = message("This town is undecided: the time ran out.")
        return with_everybody_answered(plan), known

    def _town(self, seed: int, **varied: Any) -> Community:
        return random_community(SHAPES[self.shape].build(seed), seed=seed, **varied, **self._fixed)

    @property
    def _over(self) -> dict[str, list[float]]:
        quantity = QUANTITIES[self.varied]
        return {self.varied: list(map(quantity.argument, quantity.stops))}

    @property
    def _fixed(self) -> dict[str, Any]:
        others = (name for name in QUANTITIES if name != self.varied)
        fixed = {name: QUANTITIES[name].argument(getattr(self, name)) for name in others}
        return {**fixed, "approvals": self.approvals}
