"""Each stage of `auto` left out in turn, on a town that needs it."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import networkx as nx

from benchmarks.commands import measured_run
from benchmarks.invented_casework import invented_casework
from benchmarks.invented_surveys import Survey, surveyed_flats, surveyed_streets
from benchmarks.invented_towns import invented_town
from benchmarks.rows import Row
from planner import Plan, save_plan
from solvers import Community, Refugee
from solvers.engines.annealing.cooling import load_loop
from solvers.model.approvals import Model
from solvers.paper import from_dominating_set
from solvers.rules.goals import GoalName

_SLOWER_BY, _NOISE_SECONDS = 1.5, 0.2


@dataclass(frozen=True)
class Witness:
    town: str
    build: Callable[[], Community]
    goal: GoalName = "fewest-unhappy"
    limit: float = 15


def _center(survey: Survey) -> Community:
    """With households that any home suits."""
    town = surveyed_streets(1_700, 7.0, survey)
    return replace(town, refugees=tuple(Refugee(refugee.id) for refugee in town.refugees))


def _tight(model: Model, homes: int, **variation: Any) -> Callable[[], Community]:
    return partial(invented_town, model, homes, tight=True, **variation)


def _flats(homes: int, survey: Survey, seed: int = 1) -> Callable[[], Community]:
    return partial(surveyed_flats, homes, survey, seed)


# Brute force is only for approvals given as functions, which no file holds. A test covers it.
WITNESSES = {
    "quick elimination": Witness("30,000 homes, anonymous", _tight("anonymous", 30_000)),
    "short CP-SAT": Witness(
        "dominating a 9 by 9 grid",
        lambda: from_dominating_set(nx.grid_2d_graph(9, 9), 19).community,
        "respect",
    ),
    "local search": Witness(
        "10,000 homes, hedonic", partial(invented_town, "hedonic", 10_000), "respect"
    ),
    "choice of homes": Witness(
        "4,000 calm houses, anonymous",
        partial(surveyed_streets, 4_000, 23.0, Survey("anonymous", calm=True, fill=0.42), 4),
        "respect",
    ),
    "improver": Witness(
        "center of 1,700, diversity",
        partial(surveyed_streets, 1_700, 7.0, Survey("diversity", empty=0.3)),
    ),
    "elimination": Witness(
        "center of 1,700, anonymous", partial(_center, Survey("anonymous", empty=0.25))
    ),
    "prices": Witness(
        "center of 1,700, hedonic",
        partial(surveyed_streets, 1_700, 7.0, Survey("hedonic", empty=0.3)),
    ),
    "block relaxation": Witness(
        "2,000 calm flats, diversity",
        _flats(2_000, Survey("diversity", fill=0.3, calm=True)),
        "respect",
    ),
    "annealing": Witness("2,000 flats, diversity", _flats(2_000, Survey("diversity", groups=10))),
    "block branching": Witness("600 flats, diversity", _flats(600, Survey("diversity"), 2)),
    "Lagrangian": Witness("3,000 homes, diversity", _tight("diversity", 3_000)),
    "fit program": Witness(
        "3,000 homes with wishes, hedonic",
        partial(invented_casework, "hedonic", 3_000),
        "best-fit",
    ),
    "second local search": Witness(
        "2,000 homes with needs, hedonic", _tight("hedonic", 2_000, needs=True)
    ),
    "dense parts": Witness(
        "calm center of 1,700, anonymous",
        partial(_center, Survey("anonymous", empty=0.35, calm=True)),
        "most-housed",
    ),
    "aggregate": Witness("3,000 homes, hedonic", _tight("hedonic", 3_000)),
    "long local search": Witness(
        "calm center of 1,500, hedonic",
        partial(surveyed_streets, 1_500, 12.0, Survey("hedonic", calm=True, empty=0.3)),
        "most-housed",
    ),
    "longer aggregate": Witness(
        "1,000 flats, hedonic", _flats(1_000, Survey("hedonic"), 2), limit=60
    ),
    "CP-SAT": Witness("400 flats, hedonic", _flats(400, Survey("hedonic"), 5)),
}


@dataclass(frozen=True)
class Answer:
    proven: bool
    bound: int | None
    seconds: float
    value: int | None = None

    def __str__(self) -> str:
        found = ("impossible" if self.proven else "nothing") if self.value is None else self.value
        proof = "proven" if self.proven else f"bound {self.bound or 0}"
        return f"{found}, {proof}, {self.seconds:.1f} s"

    @property
    def gap(self) -> float:
        if self.proven:
            return 0
        return inf if self.value is None else abs(self.value - (self.bound or 0))


def rows() -> Iterator[Row]:
    load_loop().result()  # compiling is paid once on a machine, not by each command
    for stage, witness in WITNESSES.items():
        with TemporaryDirectory() as folder:
            save_plan(Plan(witness.build()), file := Path(folder, "town.json"))
            whole, less = _answer(file, witness), _answer(file, witness, stage)
        is_slower = less.seconds > _SLOWER_BY * whole.seconds + _NOISE_SECONDS
        yield Row(
            f"{stage}: {witness.town}, {witness.goal}",
            "without it, a wider gap or half as long again",
            f"{whole}. Without: {less}",
            less.gap > whole.gap or (whole.proven and is_slower),
        )


def _answer(file: Path, witness: Witness, *left_out: str) -> Answer:
    arguments = str(file), witness.goal, str(witness.limit), *left_out
    return Answer(**json.loads(measured_run("benchmarks.one_stage_less", *arguments).output))
