"""Try every housing (Theorems 3.9, 3.17, 4.6 and 5.5)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, combinations
from math import inf

from solvers.engines.shared.backtracking import backtrack
from solvers.engines.shared.household_classes import counted_group, named_households
from solvers.engines.shared.incumbent import Incumbent
from solvers.matching.suitability import Suitability
from solvers.model.community import Community, Housing
from solvers.rules.aims import score
from solvers.rules.hard_rules import pins, unpinned
from solvers.rules.verdict import Verdict, cost_at, judge, occupants_under
from solvers.search import Outcome, Search, Task
from solvers.text import message

_STAGE = message("Trying every housing")


def refusal(task: Task, search: Search) -> str | None:
    """It takes every model, goal and hard rule, and approvals given as functions."""
    return None


def run(task: Task, search: Search) -> Outcome:
    """Exact for every goal. One step is one housing judged.

    With U empty homes and R households it judges at most U^R housings for each number housed
    (Theorems 4.6 and 5.5). Households that nobody can tell apart are not permuted, which leaves
    the C(U, R) subsets of Theorems 3.9 and 3.17 in the anonymous model.
    """
    if task.goal.fit_aims:
        search.begin(_STAGE)
        return Outcome(_best_fitting(task, search), proven=True)
    incumbent = Incumbent(task, search)
    settle(incumbent)
    return incumbent.outcome()


def settle(incumbent: Incumbent) -> None:
    task, search, community = incumbent.task, incumbent.search, incumbent.task.community
    incumbent.begin("brute-force", _STAGE)
    while not incumbent.settled:
        size = incumbent.most
        for housing in _housings(community, size, search):
            to_beat = (incumbent.closest_cost or inf) if task.goal.minimizes_cost else 1
            if (cost := _cost(community, housing, enough=to_beat)) < to_beat:
                incumbent.offer(housing, cost)
                if incumbent.settled:
                    return
        if task.goal.maximizes_housed:
            incumbent.prove_housed(size - 1)
        else:
            incumbent.prove_cost(incumbent.closest_cost or 1)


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
