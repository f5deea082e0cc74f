"""Try every housing (Theorems 3.9, 3.17, 4.6 and 5.5)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, combinations, islice

from solvers.engines.shared.backtracking import backtrack
from solvers.engines.shared.household_classes import counted_group, named_households
from solvers.matching.suitability import Suitability
from solvers.model.community import Community, Housing
from solvers.model.oracles import has_oracles
from solvers.rules.hard_rules import pins, unpinned
from solvers.rules.verdict import Verdict, is_content, judge, occupants_under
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
    if task.goal.weighs_fit:
        return Outcome(best_fitting(task.community, search), proven=True)
    if task.goal.minimizes_unhappy:
        return _fewest_unhappy(task, search)
    community = task.community
    fewest = len(pins(community)) if task.goal.maximizes_housed else task.housed
    for size in range(task.housed, fewest - 1, -1):
        for housing in _housings(community, size, search):
            if not _count_unhappy(community, housing, enough=1):
                return Outcome(housing, proven=True)
    return Outcome(None, proven=True)


def _fewest_unhappy(task: Task, search: Search) -> Outcome:
    fewest = len(task.community.agent_by_id) + 1
    for housing in _housings(task.community, task.housed, search):
        if (unhappy := _count_unhappy(task.community, housing, enough=fewest)) < fewest:
            fewest = unhappy
            search.improve(housing, unhappy)
            if not unhappy:
                break
    return Outcome(search.best, proven=True)


def best_fitting(community: Community, search: Search) -> Housing | None:
    """The housing of everybody with the least score."""
    least = None
    for verdict in every_verdict(community, search):
        if least is None or verdict.score < least:
            least = verdict.score
            search.improve(verdict.housing, len(verdict.unhappy))
    return search.best


def every_verdict(community: Community, search: Search) -> Iterator[Verdict]:
    """On a housing of everybody for each score that there is."""
    housings = _housings(community, len(community.refugees), search, weighs_fit=True)
    return (judge(community, housing) for housing in housings)


def _count_unhappy(community: Community, housing: Housing, enough: int) -> int:
    """Stops counting at `enough`, which saves calls of the oracles."""
    occupants = occupants_under(community, housing)
    unhappy = (
        home
        for home, agent in occupants.items()
        if not is_content(community, agent, home, occupants)
    )
    return len(list(islice(unhappy, enough)))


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
    # Any approval given as a function may single out any household.
    named = community.refugee_by_id if has_oracles(community) else named_households(community)
    suitability = Suitability(community, unpinned(community), community.open_homes, search)
    alike: dict[tuple[str, ...], dict[object, list[str]]] = defaultdict(lambda: defaultdict(list))
    for kind, households in enumerate(search.watching(suitability.kinds, every=1)):
        homes = tuple(home.id for home in suitability.homes_for([kind]))
        for refugee in households:
            fit = (refugee.wishes, refugee.size) if weighs_fit else None
            traits = community.approval_of(refugee), counted_group(community, refugee), fit
            alike[homes][refugee.id if refugee.id in named else traits].append(refugee.id)
    # Those with the fewest homes choose first, so that dead ends show early.
    return [(names, homes) for homes in sorted(alike, key=len) for names in alike[homes].values()]
