"""The one entry point: ask a method, and have the verdict check its answer."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from threading import Event

from solvers.errors import Explained, InvalidInput
from solvers.matching.largest import Matching, largest_matching, shortage
from solvers.matching.queue import housing_in_turn, only
from solvers.methods import METHODS, Method
from solvers.model.community import Community, Housing
from solvers.model.discontent import by_discontent, weighs_discontent, why_uncountable
from solvers.model.oracles import OracleMeter
from solvers.result import Result, Status
from solvers.rules.aims import DISCONTENT
from solvers.rules.goals import FEWEST_UNHAPPY, GOALS, Goal, GoalName
from solvers.rules.hard_rules import broken_pin, pins
from solvers.rules.verdict import Verdict, judge
from solvers.search import (
    Interrupted,
    NotApplicable,
    Outcome,
    Overtime,
    Progress,
    Search,
    Task,
    require_time_limit,
)
from solvers.summaries import UNDECIDED, summary, summary_of_fit, summary_with_waiting
from solvers.text import listed, message, plural, quoted


class RuledOut(Explained):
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
    best-fit: house those whose turn it is; then the least discontent, the least shortfall of their
    wishes, and the fewest spare beds or the lowest total of the community's `keep_low`.

    When `time_limit` seconds have passed or `stop` is set, the best housing so far is returned,
    unproven. Otherwise the same arguments give the same result.
    """
    _check_arguments(goal, method, time_limit, housed)
    METHODS[method].load()
    search = Search(time_limit, stop, on_progress)
    try:
        task = pose(community, GOALS[goal], search, housed, seed)
    except RuledOut as cause:
        return _result("impossible", cause.message, GOALS[goal], method, search)
    except Interrupted:
        return _result("undecided", UNDECIDED, GOALS[goal], method, search)
    return _answer(task, METHODS[method], search)


def find_housing(
    community: Community,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    seed: int = 0,
) -> Result:
    """House as many as the hard rules allow, with the fewest unhappy, whatever the queue.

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
    try:
        matching = _lawful_start(community, search)
    except RuledOut as cause:
        return _result("impossible", cause.message, FEWEST_UNHAPPY, method, search)
    except Interrupted:
        return _result("undecided", UNDECIDED, FEWEST_UNHAPPY, method, search)
    task = Task(community, FEWEST_UNHAPPY, len(matching.housing), matching.housing, seed)
    result = _answer(task, METHODS[method], search)
    if result.verdict is None:
        return result
    return replace(
        result, reason=summary_with_waiting(result.verdict, result.proven, result.bound, matching)
    )


def _result(status: Status, reason: str, goal: Goal, method: str, search: Search) -> Result:
    return Result(
        status=status,
        goal=goal.name,
        proven=status == "impossible",
        method=method,
        seconds=search.seconds,
        reason=reason,
        work=search.work,
        proven_aims=0 if goal.fit_aims else None,
    )


def _answer(task: Task, method: Method, search: Search) -> Result:
    if task.goal.by_queue:
        search.first = task.lawful
        search.begin(message("Making a first plan"))
    community = by_discontent(task.community) if DISCONTENT in task.goal.aims else task.community
    # A method sees only those whose turn it is, and houses them all.
    meter = OracleMeter(only(community, task.lawful) if task.goal.by_queue else community)
    try:
        outcome = _run(method, replace(task, community=meter.community), search)
    except NotApplicable as refusal:
        result = _result("refused", refusal.message, task.goal, method.name, search)
    else:
        result = _judged(outcome, task, outcome.method or method.name, search)
    return replace(result, oracle_calls=meter.calls)


def _judged(outcome: Outcome, task: Task, method: str, search: Search) -> Result:
    goal = task.goal
    if outcome.housing is None:
        if outcome.proven:
            return _result("impossible", goal.impossible, goal, method, search)
        return _result("undecided", UNDECIDED, goal, method, search)
    verdict = judge(task.community, outcome.housing)
    is_out_of_turn = goal.by_queue and verdict.housing.keys() != task.lawful.keys()
    if is_out_of_turn or not goal.is_met(verdict, task.housed):
        # A wrong answer is worse than none, so a method's mistake ends here.
        raise AssertionError(f"{method} returned a housing that does not meet {goal.name}")
    is_weighed = DISCONTENT in goal.aims and weighs_discontent(task.community)
    value = goal.value(verdict.discontent if is_weighed else verdict.cost, len(verdict.housing))
    ideal = goal.value(0, task.housed)
    proven = outcome.proven or value in (ideal, search.bound)
    bound = value if proven or outcome.proven_aims else search.bound
    aims = _proven_aims(goal, outcome, verdict, proven) if goal.fit_aims else None
    if aims is not None:
        reason, proven = summary_of_fit(verdict, aims, bound), aims == len(goal.aims)
    else:
        reason = summary(goal, verdict, proven, bound)
    found = _result("found", reason, goal, method, search)
    return replace(found, verdict=verdict, proven=proven, bound=bound, proven_aims=aims)


def _proven_aims(goal: Goal, outcome: Outcome, verdict: Verdict, is_first_proven: bool) -> int:
    """An aim at 0 needs no proof of its own."""
    proven = len(goal.aims) if outcome.proven else max(outcome.proven_aims, is_first_proven)
    while proven < len(goal.aims) and goal.aims[proven].value(verdict) == 0:
        proven += 1
    return proven


def pose(
    community: Community, goal: Goal, search: Search, housed: int | None = None, seed: int = 0
) -> Task:
    """The task for a method. Raises `RuledOut` where the hard rules already give the answer."""
    if goal.by_queue:
        _require_sound_pins(community)
        in_turn = housing_in_turn(community, search)
        return Task(community, goal, len(in_turn), in_turn, seed)
    matching = _lawful_start(community, search)
    if not goal.fixed_number:
        housed = len(matching.housing)
    elif housed is None:
        housed = len(community.refugees)
    if housed > len(community.refugees):
        raise RuledOut(
            plural(
                "There are only {count} household to house.",
                "There are only {count} households to house.",
                len(community.refugees),
            )
        )
    if housed > len(matching.housing):
        raise RuledOut(shortage(community, matching))
    pinned = len(pins(community))
    if housed < pinned:
        raise RuledOut(
            plural(
                "{count} household is pinned to a home.",
                "{count} households are pinned to a home.",
                pinned,
            )
        )
    # The pinned households come first in the matching, so every prefix keeps them.
    lawful: Housing = dict(islice(matching.housing.items(), housed))
    return Task(community, goal, housed, lawful, seed)


def _lawful_start(community: Community, search: Search) -> Matching:
    _require_sound_pins(community)
    return largest_matching(community, search)


def _require_sound_pins(community: Community) -> None:
    if problem := broken_pin(community):
        raise RuledOut(problem)


def _check_arguments(goal: str, method: str, time_limit: float | None, housed: int | None) -> None:
    if goal not in GOALS:
        raise InvalidInput(
            message(
                "The goal {goal} is unknown. Use {goals}.",
                goal=quoted(goal),
                goals=listed(GOALS, "or"),
            )
        )
    if method not in METHODS:
        known = listed(METHODS, "or", most=len(METHODS))
        raise InvalidInput(
            message(
                "The method {method} is unknown. Use {known}.", method=quoted(method), known=known
            )
        )
    require_time_limit(time_limit)
    if housed is not None and (goal != FEWEST_UNHAPPY.name or housed < 0):
        raise InvalidInput(
            message("Give `housed` as 0 or more, and only with the goal fewest-unhappy.")
        )


def _run(method: Method, task: Task, search: Search) -> Outcome:
    try:
        outcome = _run_or_refuse(method, task, search)
    except Interrupted:
        outcome = Outcome(search.best, proven=False)
    if outcome.housing is None and not task.goal.all_content:
        return Outcome(task.lawful, proven=False, method=outcome.method)
    return outcome


def _run_or_refuse(method: Method, task: Task, search: Search) -> Outcome:
    if refusal := method.refusal(task, Overtime(search)) or why_uncountable(task.community):
        raise NotApplicable(refusal)
    try:
        return method.run(task, search)
    except NotApplicable as cause:
        raise NotApplicable(method.apology(cause.message)) from None
