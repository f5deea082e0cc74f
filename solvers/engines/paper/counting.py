"""The anonymous model at its barest: choose so many homes that every resident's count fits."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass

from solvers.engines.paper.eligibility import common_homes
from solvers.engines.paper.reductions import intolerant_residents
from solvers.model.agents import Inhabitant
from solvers.model.approvals import ANY_COUNT
from solvers.model.community import Community
from solvers.search import Outcome, Task

Span = tuple[int, int]
"""The counts from one number to another, both included."""


@dataclass(frozen=True)
class Resident:
    name: str
    homes: tuple[str, ...]
    """The homes next door that a refugee may take."""
    approved: tuple[Span, ...]
    """Ascending and disjoint, and none above the number of `homes`."""

    def approves_between(self, least: int, most: int) -> bool:
        """Whether some approved count lies in this range."""
        return any(low <= most and least <= high for low, high in self.approved)

    def given(self, taken: Set[str], decided: Set[str]) -> Resident:
        """What is still asked of the other homes once `taken`, of the `decided` ones, are taken."""
        have = sum(home in taken for home in self.homes)
        homes = tuple(home for home in self.homes if home not in decided)
        spans = ((max(low - have, 0), min(high - have, len(homes))) for low, high in self.approved)
        return Resident(self.name, homes, tuple((low, high) for low, high in spans if low <= high))


@dataclass(frozen=True)
class HomeType:
    """All the homes with exactly these residents next door, given by their positions."""

    residents: tuple[int, ...]
    homes: tuple[str, ...]


@dataclass(frozen=True)
class CountingProblem:
    homes: tuple[str, ...]
    residents: tuple[Resident, ...]
    refugees: int

    @property
    def is_hopeless(self) -> bool:
        """Somebody approves of no count that can occur."""
        return not all(resident.approved for resident in self.residents)

    def home_types(self) -> list[HomeType]:
        return group_by_neighbors(self.homes, [resident.homes for resident in self.residents])


def counting_problem(community: Community) -> CountingProblem:
    """What Propositions 3.4 and 3.5 leave of an anonymous community whose hard rules do not bind.

    Where they prove the answer no, only the resident who shows it is left, approving nothing.
    """
    homes, refugees = common_homes(community), len(community.refugees)
    removed: set[str] = set()
    for removal in intolerant_residents(community, homes):
        if removal.impossible:
            name = community.agent_by_id[str(removal.resident)].name
            return CountingProblem((), (Resident(name, (), ()),), refugees)
        removed.update(removal.homes)
    available = set(homes) - removed

    def as_resident(inhabitant: Inhabitant) -> Resident:
        next_door = tuple(h for h in community.neighbors[inhabitant.home] if h in available)
        counts = inhabitant.approves.anonymous or ANY_COUNT
        return Resident(inhabitant.name, next_door, counts.up_to(len(next_door)))

    return CountingProblem(
        tuple(home for home in homes if home in available),
        tuple(as_resident(i) for i in community.inhabitants if i.home not in removed),
        refugees,
    )


def group_by_neighbors(homes: Sequence[str], next_door: Sequence[Iterable[str]]) -> list[HomeType]:
    """The types of `homes`, given each resident's neighbors. One resident's types stay together."""
    residents: dict[str, list[int]] = {home: [] for home in homes}
    for position, neighbors in enumerate(next_door):
        for home in neighbors:
            if home in residents:
                residents[home].append(position)
    types: dict[tuple[int, ...], list[str]] = defaultdict(list)
    for home, positions in residents.items():
        types[tuple(positions)].append(home)
    # The homes next to nobody come last, where they take whoever is left.
    return [HomeType(key, tuple(types[key])) for key in sorted(types, key=lambda k: (not k, k))]


def first_homes(types: Sequence[HomeType], numbers: Iterable[int]) -> list[str]:
    """So many homes of each type."""
    return [home for kind, n in zip(types, numbers, strict=True) for home in kind.homes[:n]]


def outcome_of(task: Task, homes: Iterable[str] | None) -> Outcome:
    """The answer of a complete search that chose `homes`, or found that there are none."""
    if homes is None:
        return Outcome(None, proven=True)
    return Outcome(dict(zip(task.community.refugee_by_id, homes, strict=True)), proven=True)
