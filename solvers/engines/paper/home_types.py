"""Guess a type of home for each refugee (Theorems 3.16 and 4.7)."""

from __future__ import annotations

from collections.abc import Iterator, Set
from functools import cache

from solvers.engines.paper.counting import counting_problem, group_by_neighbors, outcome_of
from solvers.engines.paper.eligibility import binding_rule, common_homes
from solvers.engines.paper.fillings import fillings
from solvers.engines.shared.backtracking import backtrack
from solvers.model.approvals import Approval, Company, Exactly
from solvers.model.community import Community, Housing
from solvers.rules.verdict import accepts
from solvers.search import Outcome, Search, Task
from solvers.text import message


def refusal(task: Task, search: Search) -> str | None:
    return binding_rule(task.community, search)


def run(task: Task, search: Search) -> Outcome:
    """Exact. One step is one type tried for a refugee, or one number tried for a type.

    Homes with exactly the same residents next door are one type, so I residents make T ≤ 2^I
    types, and R refugees have at most T^R choices however many homes there are. In the anonymous
    model only the number of refugees in each type is guessed.
    """
    search.begin(message("Guessing types of homes"))
    if task.community.preferences.sees_names:
        return Outcome(_hedonic_housing(task.community, search), proven=True)
    problem = counting_problem(task.community)
    everybody = (problem.refugees, problem.refugees)
    guesses = fillings(problem.home_types(), problem.residents, everybody, search)
    return outcome_of(task, next(guesses, None))


def _hedonic_housing(community: Community, search: Search) -> Housing | None:
    residents, refugees = community.inhabitants, community.refugees
    types = group_by_neighbors(
        common_homes(community), [community.neighbors[resident.home] for resident in residents]
    )
    free = [list(reversed(kind.homes)) for kind in types]
    company: list[set[str]] = [set() for _ in residents]
    housing: dict[str, str] = {}

    @cache
    def likes(level: int, neighbors: tuple[int, ...]) -> bool:
        return accepts(community, refugees[level], [residents[p] for p in neighbors])

    def house(level: int) -> Iterator[None]:
        name = refugees[level].id
        for kind, homes in zip(types, free, strict=True):
            search.step()
            if not (homes and likes(level, kind.residents)):
                continue
            housing[name] = homes.pop()
            for position in kind.residents:
                company[position].add(name)
            if all(_may_grow(residents[p].approves.hedonic, company[p]) for p in kind.residents):
                yield
            for position in kind.residents:
                company[position].remove(name)
            homes.append(housing.pop(name))

    for _ in backtrack(len(refugees), house):
        approvals = (resident.approves.hedonic for resident in residents)
        if all(a is None or a.accepts(c) for a, c in zip(approvals, company, strict=True)):
            return housing
    return None


def _may_grow(approval: Approval | None, company: Set[str]) -> bool:
    """False only if neither `company` nor any larger set is approved."""
    if not isinstance(approval, Company):
        return True
    return any(
        company <= option.ids
        if isinstance(option, Exactly)
        else option.none_of.isdisjoint(company)
        and any(high is None or len(company) <= high for _, high in option.count.intervals)
        for option in approval.options
    )
