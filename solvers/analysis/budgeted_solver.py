"""One clock, Stop button and progress line for an analysis that solves many times."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import isinf
from threading import Event
from time import perf_counter

from solvers.errors import InvalidInput
from solvers.matching.largest import Matching, largest_matching
from solvers.model.community import Community, Housing
from solvers.model.oracles import has_oracles
from solvers.result import Result
from solvers.rules.goals import GoalName
from solvers.rules.verdict import Verdict, is_content, judge, noticed
from solvers.search import Interrupted, Progress, Search, require_time_limit
from solvers.solving import solve
from solvers.text import message

OnProgress = Callable[[Progress], None] | None

OUT_OF_TIME = message("The search ended before it had any housing. Allow more time.")
_WORTH_TIMING, _TIMED = 10_000, 2_000
_GRACE_SECONDS = 0.5


class BudgetedSolver(Search):
    """A search that starts other searches. Its progress names stages, and has no single value."""

    def __init__(
        self, time_limit: float | None, stop: Event | None, on_progress: OnProgress
    ) -> None:
        require_time_limit(time_limit)
        super().__init__(time_limit, stop, on_progress)

    def keep_back_passes(self, community: Community, passes: float, before: float = 0) -> None:
        """Leave time for work at the end that takes as long as so many verdicts.

        Raises `Interrupted` where there is no time for that and for so many `before` it.
        """
        residents, living = community.inhabitants, community.inhabitant_at
        if len(residents) < _WORTH_TIMING or isinf(self.remaining) or has_oracles(community):
            return
        sample = residents[:: len(residents) // _TIMED]
        noticed(community, sample[0], sample[0].home, living)  # the first call makes the map
        started = perf_counter()
        for resident in sample:
            is_content(community, resident, resident.home, living)
        one_pass = (perf_counter() - started) * len(residents) / len(sample)
        if (before + passes) * one_pass > self.remaining + _GRACE_SECONDS:
            raise Interrupted
        self._time_limit -= passes * one_pass

    def solve(
        self, community: Community, goal: GoalName, *, housed: int | None = None, share: float = 1
    ) -> Result:
        """Solve within a `share` of the remaining time. A refusal raises `InvalidInput`."""
        result = solve(
            community, goal, housed=housed, time_limit=self.remaining * share, stop=self.stop
        )
        if result.status == "refused":
            raise InvalidInput(result.reason)
        return result

    def best_housing(self, community: Community, share: float = 0.5) -> Best:
        """What `find_housing` finds. Assumes that `broken_pin` finds nothing.

        Half of the time is left over by default: a proof may never come, and there is more to do.
        Raises `Interrupted` if it runs out before there is any housing.
        """
        matching = largest_matching(community, self)
        housed = len(matching.housing)
        result = self.solve(community, "fewest-unhappy", housed=housed, share=share)
        verdict = result.verdict or judge(community, matching.housing)
        return Best(verdict, result.bound or 0, matching)


@dataclass(frozen=True)
class Best:
    """A housing of as many as the hard rules allow. None costs less than `bound`."""

    verdict: Verdict
    bound: int
    matching: Matching


def checked(community: Community, housing: Housing, housed: int) -> Verdict:
    """The verdict on an answer. A wrong answer is worse than none, so a mistake ends here."""
    verdict = judge(community, housing)
    if verdict.broken_rules or len(verdict.housing) != housed:
        raise AssertionError("An analysis made a housing that breaks a rule or leaves somebody out")
    return verdict
