"""Try every housing (Theorems 3.9, 3.17, 4.6 and 5.5)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, combinations, islice

from solvers.approvals import Company
from solvers.community import Community, Housing, Refugee
from solvers.hard_rules import pins
from solvers.oracles import has_oracles
from solvers.paper.backtracking import backtrack
from solvers.paper.eligibility import households_by_homes
from solvers.search import Outcome, Search, Task
from solvers.verdict import is_content, occupants_under


def refusal(task: Task, search: Search) -> str | None:
    """It takes every model, goal and hard rule, and approvals given as functions."""
    return None


def run(task: Task, search: Search) -> Outcome:
    """Exact for every goal. One step is one housing judged.

    With U empty homes and R households it judges at most U^R housings for each number housed
    (Theorems 4.6 and 5.5). Households that nobody can tell apart are not permuted, which leaves
    the C(U, R) subsets of Theorems 3.9 and 3.17 in the anonymous model.
    """
    search.begin("Trying every housing")
    if task.goal == "fewest-unhappy":
        return _fewest_unhappy(task, search)
    community = task.community
    fewest = len(pins(community)) if task.goal == "most-housed" else task.housed
    for size in range(task.housed, fewest - 1, -1):
        for housing in _housings(community, size, search):
            if not _count_unhappy(community, housing, enough=1):
                return Outcome(housing, proven=True)
    return Outcome(None, proven=True)


def _fewest_unhappy(task: Task, search: Search) -> Outcome:
    record = len(task.community.agent_by_id) + 1
    for housing in _housings(task.community, task.housed, search):
        if (unhappy := _count_unhappy(task.community, housing, enough=record)) < record:
            record = unhappy
            search.improve(housing, unhappy)
            if not unhappy:
                break
    return Outcome(search.best, proven=True)


def _count_unhappy(community: Community, housing: Housing, enough: int) -> int:
    """Stops counting at `enough`, which saves calls of the oracles."""
    occupants = occupants_under(community, housing)
    unhappy = (
        home
        for home, agent in occupants.items()
        if not is_content(community, agent, home, occupants)
    )
    return len(list(islice(unhappy, enough)))


def _housings(community: Community, size: int, search: Search) -> Iterator[Housing]:
    """Every lawful housing of `size` households, but for swaps of interchangeable ones."""
    placed = {home: name for name, home in pins(community).items()}
    kinds = _kinds(community, search)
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


def _kinds(community: Community, search: Search) -> list[tuple[list[str], tuple[str, ...]]]:
    """The ids of interchangeable households that are not pinned, each with the homes allowed."""
    named = _named_households(community)

    def identity(refugee: Refugee) -> object:
        if refugee.id in named:
            return refugee.id
        group = refugee.group if community.model == "diversity" else None
        return community.approval_of(refugee), group

    kinds = []
    # Those with the fewest homes choose first, so that dead ends show early.
    for homes, households in sorted(
        households_by_homes(community, search).items(), key=lambda g: len(g[0])
    ):
        alike: dict[object, list[str]] = defaultdict(list)
        for refugee in households:
            alike[identity(refugee)].append(refugee.id)
        kinds += [(names, homes) for names in alike.values()]
    return kinds


def _named_households(community: Community) -> set[str]:
    """Those whom an approval may single out. A function may single out anybody."""
    if has_oracles(community):
        return set(community.refugee_by_id)
    approvals = map(community.approval_of, community.inhabitants)
    return {name for a in approvals if isinstance(a, Company) for name in a.named}
