"""The aims of best-fit, one after the other. Everybody in the task's community is housed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from solvers.model.community import Community
from solvers.rules.aims import FitAim, score
from solvers.rules.goals import BEST_FIT, FEWEST_UNHAPPY
from solvers.rules.hard_rules import free_homes, unpinned
from solvers.rules.verdict import Verdict, judge
from solvers.search import Interrupted, Outcome, Search, Task, TimeShare
from solvers.text import message

_SHARE_OF_THE_FIRST_AIM = 0.7


@dataclass
class Fitting:
    """The search for the best fit among the housings that cost at most `most_cost`."""

    best: Verdict
    """It may cost too much at first, where the question is whether any housing does not."""
    most_cost: int
    aims: Sequence[FitAim]
    search: Search
    proven: int = 0
    """How many of the aims are proven least, from the first."""
    is_last_word: bool = True
    """Whether a proof is worth a long search."""
    on_better: Callable[[Verdict], None] = lambda verdict: None

    @property
    def is_settled(self) -> bool:
        return self.proven >= len(self.aims) or not any(score(self.best, self.aims))

    def offer(self, verdict: Verdict) -> None:
        order = (*self.aims, *BEST_FIT.aims)
        is_first = self.best.cost > self.most_cost
        if verdict.cost <= self.most_cost and (
            is_first or score(verdict, order) < score(self.best, order)
        ):
            self.best = verdict
            self.on_better(verdict)


Engine = Callable[[Fitting], None]


def best_fit(
    task: Task, search: Search, fewest_unhappy: Callable[[Task, Search], Outcome], engine: Engine
) -> Outcome:
    """`fewest_unhappy` is the method for the first aim, and `engine` that for the others."""
    community, goal = task.community, task.goal
    has_more_aims = has_a_choice(community)
    share = TimeShare(search, _SHARE_OF_THE_FIRST_AIM if has_more_aims else 1)
    try:
        first = fewest_unhappy(replace(task, goal=FEWEST_UNHAPPY), share)
    except Interrupted:
        first = Outcome(share.best, proven=False)
    search.work += share.work
    start = judge(community, task.lawful if first.housing is None else first.housing)
    is_proven = first.proven or start.cost in (0, share.bound)
    best = start

    def keep(verdict: Verdict) -> None:
        nonlocal best
        if score(verdict, goal.aims) < score(best, goal.aims):
            best = verdict
            search.improve(verdict.housing, verdict.cost)

    fit = Fitting(start, start.cost, goal.fit_aims, search, is_last_word=is_proven, on_better=keep)
    if has_more_aims and not fit.is_settled:
        with suppress(Interrupted):
            search.aim = 1
            search.begin(message("Meeting the households' wishes"))
            engine(fit)
    further = len(fit.aims) if fit.is_settled or not has_more_aims else fit.proven
    proven = 1 + further if is_proven else 0
    return Outcome(best.housing, proven == len(goal.aims), first.method, proven)


def has_a_choice(community: Community) -> bool:
    """Whether two housings can differ in the further aims."""
    movers, measure = unpinned(community), community.keep_low
    offers = {h.measures.get(measure) if measure else h.beds for h in free_homes(community)}
    return any(r.has_weighed_wishes for r in movers) or (bool(movers) and len(offers) > 1)
