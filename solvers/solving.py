"""The one entry point: ask a method, and have the verdict check its answer."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from threading import Event

from solvers.community import Community, Housing
from solvers.errors import InvalidInput
from solvers.goals import FEWEST_UNHAPPY, GOALS, Goal, GoalName
from solvers.hard_rules import broken_pin, pins
from solvers.matching import Matching, largest_matching, shortage
from solvers.methods import METHODS, Method
from solvers.oracles import OracleMeter
from solvers.result import Result, Status
from solvers.search import (
    Interrupted,
    NotApplicable,
    Outcome,
    Overtime,
    Progress,
    Search,
    Task,
)
from solvers.verdict import Verdict, judge
from solvers.wording import counted, listed, quoted


class RuledOut(Exception):
    """The hard rules alone leave no housing. The message says why."""


def solve(
    community: Community,
    goal: GoalName = "respect",
    *,
    method: str = "auto",
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    seed: int = 0,
    housed: int | None = None,
) -> Result:
    """Find a housing that meets `goal`, or prove that there is none.

    respect: house everybody so that every agent approves.
    fewest-unhappy: house everybody (or exactly `housed` households); as few as possible disapprove.
    most-housed: every resident and every housed household approves; house as many as possible.

    When `time_limit` seconds have passed or `stop` is set, the best housing so far is returned,
    unproven. Otherwise the same arguments give the same result.
    """
    _check_arguments(goal, method, time_limit, housed)
    METHODS[method].load()
    search = Search(time_limit, stop, on_progress)
    return _answer(
        community, GOALS[goal], method, search, lambda c: pose(c, GOALS[goal], search, housed, seed)
    )


def find_housing(
    community: Community,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    seed: int = 0,
) -> Result:
    """House as many as the hard rules allow, with the fewest unhappy: the page's one button.

    Nobody is left out to please a neighbor. A method that only decides `respect` is asked that.
    """
    _check_arguments("respect", method, time_limit, None)
    if FEWEST_UNHAPPY.name not in METHODS[method].goals:
        return solve(
            community,
            method=method,
            time_limit=time_limit,
            stop=stop,
            on_progress=on_progress,
            seed=seed,
        )
    METHODS[method].load()
    search = Search(time_limit, stop, on_progress)
    matchings: list[Matching] = []

    def as_many_as_fit(metered: Community) -> Task:
        matchings.append(_lawful_start(metered, search))
        lawful = matchings[0].housing
        return Task(metered, FEWEST_UNHAPPY, len(lawful), lawful, seed)

    result = _answer(community, FEWEST_UNHAPPY, method, search, as_many_as_fit)
    if not result.unhoused:
        return result
    left = listed(community.refugee_by_id[name].name for name in result.unhoused)
    reason = f"{result.reason} {shortage(community, matchings[0])} Still waiting: {left}."
    return replace(result, reason=reason)


def _answer(
    community: Community,
    goal: Goal,
    method: str,
    search: Search,
    task_of: Callable[[Community], Task],
) -> Result:
    meter = OracleMeter(community)

    def result(status: Status, reason: str) -> Result:
        return Result(
            status=status,
            goal=goal.name,
            proven=status == "impossible",
            method=method,
            seconds=search.seconds,
            reason=reason,
            work=search.work,
            oracle_calls=meter.calls,
        )

    try:
        task = task_of(meter.community)
        outcome = _run(METHODS[method], task, search)
    except RuledOut as cause:
        return result("impossible", str(cause))
    except NotApplicable as refusal:
        return result("refused", str(refusal))
    except Interrupted:
        return result("undecided", UNDECIDED)
    method = outcome.method or method
    if outcome.housing is None:
        if outcome.proven:
            return result("impossible", goal.impossible)
        return result("undecided", UNDECIDED)

    verdict = judge(community, outcome.housing)
    if not goal.is_met(verdict, task.housed):
        # A wrong answer is worse than none, so a method's mistake ends here.
        raise AssertionError(f"{method} returned a housing that does not meet {goal.name}")
    value = goal.value(len(verdict.unhappy), len(verdict.housing))
    ideal = goal.value(0, task.housed)
    proven = outcome.proven or value in (ideal, search.bound)
    found = result("found", _summary(goal, verdict, proven))
    return replace(found, verdict=verdict, proven=proven, bound=value if proven else search.bound)


def pose(
    community: Community, goal: Goal, search: Search, housed: int | None = None, seed: int = 0
) -> Task:
    """The task for a method. Raises `RuledOut` where the hard rules already give the answer."""
    matching = _lawful_start(community, search)
    if not goal.fixed_number:
        housed = len(matching.housing)
    elif housed is None:
        housed = len(community.refugees)
    if housed > len(community.refugees):
        raise RuledOut(f"There are only {counted(len(community.refugees), 'household')} to house.")
    if housed > len(matching.housing):
        raise RuledOut(shortage(community, matching))
    if housed < (pinned := len(pins(community))):
        raise RuledOut(f"{counted(pinned, 'household is', 'households are')} pinned to a home.")
    # The pinned households come first in the matching, so every prefix keeps them.
    lawful: Housing = dict(islice(matching.housing.items(), housed))
    return Task(community, goal, housed, lawful, seed)


def _lawful_start(community: Community, search: Search) -> Matching:
    if problem := broken_pin(community):
        raise RuledOut(problem)
    return largest_matching(community, search)


UNDECIDED = (
    "The search ended with nothing found and nothing proven. "
    "Allow more time, or try another method."
)


def _check_arguments(goal: str, method: str, time_limit: float | None, housed: int | None) -> None:
    if goal not in GOALS:
        raise InvalidInput(f"The goal {quoted(goal)} is unknown. Use {listed(GOALS, 'or')}.")
    if method not in METHODS:
        known = listed(METHODS, "or", most=len(METHODS))
        raise InvalidInput(f"The method {quoted(method)} is unknown. Use {known}.")
    if time_limit is not None and not time_limit >= 0:
        raise InvalidInput(f"The time limit {time_limit} cannot be kept. Give 0 or more seconds.")
    if housed is not None and (goal != FEWEST_UNHAPPY.name or housed < 0):
        raise InvalidInput("Give `housed` as 0 or more, and only with the goal fewest-unhappy.")


def _run(method: Method, task: Task, search: Search) -> Outcome:
    try:
        if refusal := method.refusal(task, Overtime(search)):
            raise NotApplicable(refusal)
        try:
            outcome = method.run(task, search)
        except NotApplicable as cause:
            raise NotApplicable(method.apology(str(cause))) from None
    except Interrupted:
        outcome = Outcome(search.best, proven=False)
    if outcome.housing is None and not task.goal.all_content:
        return Outcome(task.lawful, proven=False, method=outcome.method)
    return outcome


def _summary(goal: Goal, verdict: Verdict, proven: bool) -> str:
    if verdict.respecting:
        return "Everybody is housed, and everybody is content."
    everybody = counted(len(verdict.community.refugees), "household")
    housed = f"{len(verdict.housing):,} of {everybody} housed"
    if goal.maximizes_housed:
        proof = "No more fit: that is proven." if proven else "More may fit: this is not proven."
        return f"{housed}, with everybody content. {proof}"
    if not verdict.unhappy:
        return f"{housed}, with nobody unhappy."
    start = housed if verdict.unhoused else "Everybody is housed"
    proof = (
        "It is proven that no housing has fewer."
        if proven
        else "This is the best found so far; it is not proven that none is better."
    )
    return f"{start}, with {len(verdict.unhappy):,} unhappy. {proof}"
