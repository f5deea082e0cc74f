"""Try every housing (Theorems 3.9, 3.17, 4.6 and 5.5)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, combinations
from math import inf

from solvers.engines.shared.backtracking import backtrack
from solvers.engines.shared.household_classes import counted_group, named_households
from solvers.matching.suitability import Suitability
from solvers.model.community import Community, Housing
from solvers.rules.aims import score
from solvers.rules.hard_rules import pins, unpinned
from solvers.rules.verdict import Verdict, cost_at, judge, occupants_under
from solvers.search import Outcome, Search, Task
from solvers.text import message


def refusal(task: Task, search: Search) -> str | None:
    """It takes every model, goal and hard rule, and approvals given as functions."""
    return None


def run(task: Task, search: Search) -> Outcome:
    """Exact for every goal. One step is one housing judged.

    With U empty homes and R households it judges at most U^R housings for each number housed
    (Theorems 4.6 and 5.5). Households that nobody can tell apart are not permuted, which leaves
    the C(U, R) subsets of Theorems 3.9 and 3.17 in the anonymous model.
    """
    search.begin(message("Trying every housing"))
    if task.goal.fit_aims:
        return Outcome(_best_fitting(task, search), proven=True)
    if task.goal.minimizes_cost:
        return _least_cost(task, search)
    community = task.community
    fewest = len(pins(community)) if task.goal.maximizes_housed else task.housed
    for size in range(task.housed, fewest - 1, -1):
        for housing in _housings(community, size, search):
            if not _cost(community, housing, enough=1):
                return Outcome(housing, proven=True)
    return Outcome(None, proven=True)


def _least_cost(task: Task, search: Search) -> Outcome:
    least = inf
    for housing in _housings(task.community, task.housed, search):
        if (cost := _cost(task.community, housing, enough=least)) < least:
            least = cost
            search.improve(housing, cost)
            if not cost:
                break
    return Outcome(search.best, proven=True)


def _best_fitting(task: Task, search: Search) -> Housing | None:
    least = None
    for verdict in every_verdict(task.community, search):
        if least is None or score(verdict, task.goal.aims) < least:
            least = score(verdict, task.goal.aims)
            search.improve(verdict.housing, verdict.cost)
    return search.best


def every_verdict(community: Community, search: Search) -> Iterator[Verdict]:
    """On a housing of everybody for each score that there is."""
    housings = _housings(community, len(community.refugees), search, weighs_fit=True)
    return (judge(community, housing) for housing in housings)


def _cost(community: Community, housing: Housing, enough: float) -> int:
    """Stops adding at `enough`, which saves calls of the oracles."""
    occupants, total = occupants_under(community, housing), 0
    for home, agent in occupants.items():
        if (total := total + cost_at(community, agent, home, occupants)) >= enough:
            break
    return total


def _housings(
    community: Community, size: int, search: Search, weighs_fit: bool = False
) -> Iterator[Housing]:
    """Every lawful housing of `size` households, but for swaps of interchangeable ones."""
    placed = {home: name for name, home in pins(community).items()}
    kinds = _kinds(community, search, weighs_fit)
    in_kinds_from = [*accumulate((len(names) for names, _ in reversed(kinds)), initial=0)][::-1]

    def house_kind(level: int) -> Iterator[None]:
        names, homes = kinds[level]
        free = [home for home in homes if home not in placed]
        missing = size - len(placed)
        fewest = max(missing - in_kinds_from[level + 1], 0)
        for number in range(min(len(names), missing), fewest - 1, -1):
            for chosen in combinations(free, number):
                search.check()
                placed.update(zip(chosen, names, strict=False))
                yield
                for home in chosen:
                    del placed[home]

    for _ in backtrack(len(kinds), house_kind):
        search.step()
        yield {name: home for home, name in placed.items()}


def _kinds(
    community: Community, search: Search, weighs_fit: bool
) -> list[tuple[list[str], tuple[str, ...]]]:
    """The ids of interchangeable households that are not pinned, each with the homes allowed."""
    named = named_households(community)
    suitability = Suitability(community, unpinned(community), community.open_homes, search)
    alike: dict[tuple[str, ...], dict[object, list[str]]] = defaultdict(lambda: defaultdict(list))
    for kind, households in enumerate(search.watching(suitability.kinds, every=1)):
        homes = tuple(home.id for home in suitability.homes_for([kind]))
        for refugee in households:
            fit = (refugee.wishes, refugee.size) if weighs_fit else None
            traits = community.cost_of(refugee), counted_group(community, refugee), fit
            alike[homes][refugee.id if refugee.id in named else traits].append(refugee.id)
    # Those with the fewest homes choose first, so that dead ends show early.
    return [(names, homes) for homes in sorted(alike, key=len) for names in alike[homes].values()]
