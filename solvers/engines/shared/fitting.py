"""The aims of best-fit, one after the other. Everybody in the task's community is housed."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from solvers.model.community import Community
from solvers.rules.goals import ALL_AIMS, FEWEST_UNHAPPY
from solvers.rules.hard_rules import free_homes, unpinned
from solvers.rules.verdict import Verdict, judge
from solvers.search import Interrupted, Outcome, Search, Task, TimeShare
from solvers.text import message

_SHARE_OF_THE_FIRST_AIM = 0.7
FITTING_STAGE = message("Meeting the households' wishes")


@dataclass
class Fitting:
    """The search for the best fit among the housings with at most so many unhappy."""

    best: Verdict
    most_unhappy: int
    with_beds: bool
    search: Search
    proven: int = 0
    """How many of its costs are proven least: the shortfall, and then the spare beds."""
    is_last_word: bool = True
    """Whether a proof is worth a long search."""
    on_better: Callable[[Verdict], None] = lambda verdict: None

    @property
    def costs(self) -> int:
        return 1 + self.with_beds

    @property
    def is_settled(self) -> bool:
        return self.proven >= self.costs or not any(self.best.score[1 : 1 + self.costs])

    def offer(self, verdict: Verdict) -> None:
        def rank(one: Verdict) -> tuple[int, ...]:
            return (*one.score[1 : 1 + self.costs], *one.score)

        if len(verdict.unhappy) <= self.most_unhappy and rank(verdict) < rank(self.best):
            self.best = verdict
            self.on_better(verdict)


Engine = Callable[[Fitting], None]


def best_fit(
    task: Task, search: Search, fewest_unhappy: Callable[[Task, Search], Outcome], engine: Engine
) -> Outcome:
    """`fewest_unhappy` is the method for the first aim, and `engine` that for the others."""
    community = task.community
    has_more_aims = _has_a_choice(community)
    share = TimeShare(search, _SHARE_OF_THE_FIRST_AIM if has_more_aims else 1)
    try:
        first = fewest_unhappy(replace(task, goal=FEWEST_UNHAPPY), share)
    except Interrupted:
        first = Outcome(share.best, proven=False)
    search.work += share.work
    start = judge(community, task.lawful if first.housing is None else first.housing)
    fewest = len(start.unhappy)
    is_proven = first.proven or fewest in (0, share.bound)

    best = start

    def keep(verdict: Verdict) -> None:
        nonlocal best
        if verdict.score < best.score:
            best = verdict
            search.improve(verdict.housing, len(verdict.unhappy))

    fitting = Fitting(start, fewest, True, search, is_last_word=is_proven, on_better=keep)
    if has_more_aims and not fitting.is_settled:
        with suppress(Interrupted):
            search.begin(FITTING_STAGE)
            engine(fitting)
    further = 2 if fitting.is_settled or not has_more_aims else fitting.proven
    aims = 1 + further if is_proven else 0
    return Outcome(best.housing, aims == ALL_AIMS, first.method, aims)


def _has_a_choice(community: Community) -> bool:
    """Whether two housings can differ in shortfall or in spare beds."""
    movers = unpinned(community)
    has_wishes = any(refugee.has_weighed_wishes for refugee in movers)
    return has_wishes or (bool(movers) and len({home.beds for home in free_homes(community)}) > 1)
