"""Whole commands on invented towns, beside the direct CP-SAT model."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence

import networkx as nx

from benchmarks.answers import Answer, by_direct_model, by_planner
from benchmarks.invented_towns import invented_town
from benchmarks.rows import Row
from solvers import Community
from solvers.model.approvals import MODELS, Model
from solvers.paper import from_cnf, from_dominating_set
from solvers.rules.goals import GoalName

_SEEDS = (1, 2, 3)
_ABOUT_THREE_SECONDS = 3.5
_LEAD = 10
_VARIED_LIMIT = 10.0


def rows() -> Iterator[Row]:
    yield _ten_times_ahead("anonymous", 30_000, "fewest-unhappy")
    for model in MODELS[1:]:
        yield _ten_times_ahead(model, 10_000, "respect")
    for model in MODELS[1:]:
        yield _better_after_two_seconds(model)
    for model in MODELS:
        yield _village(model)
    yield _growth()
    for work, community, goal in _varied_workloads():
        yield _no_slower(work, community, goal)


def _ten_times_ahead(model: Model, homes: int, goal: GoalName) -> Row:
    tight = goal == "fewest-unhappy"
    towns = [invented_town(model, homes, seed, tight) for seed in _SEEDS]
    ours = [by_planner(town, goal, 60) for town in towns]
    direct = by_direct_model(towns[0], goal, _LEAD * ours[0].seconds)
    matched = direct.proven and direct.seconds < _LEAD * ours[0].seconds
    return Row(
        f"{model}, {homes:,} homes, {'tight, ' if tight else ''}{goal}",
        "proven in about 3 s; the direct model not in ten times that",
        _beside(ours, direct),
        all(a.proven and a.seconds <= _ABOUT_THREE_SECONDS for a in ours) and not matched,
    )


def _better_after_two_seconds(model: Model) -> Row:
    towns = [invented_town(model, 3_000, seed, tight=True) for seed in _SEEDS]
    # The rest of the two seconds goes to starting up and reading the file.
    ours = [by_planner(town, "fewest-unhappy", 1.0) for town in towns]
    direct = by_direct_model(towns[0], "fewest-unhappy", 2 * _LEAD)
    return Row(
        f"{model}, 3,000 homes, tight",
        "fewer unhappy after 2 s than the direct model after 20 s",
        _beside(ours, direct),
        ours[0].unhappy < direct.unhappy and all(answer.seconds <= 2 for answer in ours),
    )


def _village(model: Model) -> Row:
    ours = [
        by_planner(invented_town(model, 300, s, tight=True), "fewest-unhappy", 60) for s in _SEEDS
    ]
    return Row(
        f"{model}, 300 homes, tight",
        "proven in under 0.3 s of solving",
        ", ".join(f"{a.solving:.2f} s{'' if a.proven else ' unproven'}" for a in ours),
        all(answer.proven and answer.solving < 0.3 for answer in ours),
    )


def _growth() -> Row:
    small, large = (
        [
            by_planner(invented_town("anonymous", n, s, tight=True), "fewest-unhappy", 120)
            for s in _SEEDS
        ]
        for n in (10_000, 100_000)
    )
    ratio = sum(a.seconds for a in large) / sum(a.seconds for a in small)
    megabytes = max(answer.megabytes for answer in large)
    return Row(
        "anonymous, 100,000 homes, tight",
        "proven, in under 1 GB and 15 times the time for 10,000",
        f"{'; '.join(map(str, large))}; {megabytes:.0f} MB; {ratio:.1f} times",
        all(answer.proven for answer in large) and megabytes < 1000 and ratio <= 15,
    )


def _varied_workloads() -> Iterator[tuple[str, Community, GoalName]]:
    for model in MODELS:
        towns = {
            "5% empty": invented_town(model, 2_000, tight=True, empty=0.05),
            "50% empty": invented_town(model, 2_000, tight=True, empty=0.5),
            "beds and needs": invented_town(model, 2_000, tight=True, needs=True),
            "blocks of 12 flats": invented_town(model, 2_000, tight=True, flats=12),
        }
        for variation, town in towns.items():
            yield f"{model}, 2,000 homes, tight, {variation}", town, "fewest-unhappy"
    rng = random.Random(1)
    clauses = [[rng.choice((n, -n)) for n in rng.sample(range(1, 101), 3)] for _ in range(430)]
    yield "3-SAT, 100 variables, 430 clauses", from_cnf(clauses).community, "respect"
    grid = nx.grid_2d_graph(9, 9)
    yield "dominating a 9 by 9 grid with 19", from_dominating_set(grid, 19).community, "respect"


def _no_slower(work: str, community: Community, goal: GoalName) -> Row:
    ours = by_planner(community, goal, _VARIED_LIMIT)
    direct = by_direct_model(community, goal, min(max(ours.solving, 2), _VARIED_LIMIT))
    measured = f"{ours}. Direct: {direct}"
    return Row(
        work,
        "no worse or slower than the direct model",
        measured,
        ours.rank <= direct.rank or (ours.rank[:2] == direct.rank[:2] and not ours.proven),
    )


def _beside(ours: Sequence[Answer], direct: Answer) -> str:
    return f"{'; '.join(map(str, ours))}. Direct, first town: {direct}"
