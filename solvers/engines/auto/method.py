"""Runs the stages until the best housing meets the best bound."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from solvers.engines.auto.parallel_search import ParallelSearch, Work
from solvers.engines.auto.portfolio import Portfolio
from solvers.engines.auto.settings import Settings
from solvers.engines.auto.stages import STAGES
from solvers.engines.auto.town import Town
from solvers.engines.shared.fitting import best_fit, has_a_choice
from solvers.engines.shared.incumbent import Incumbent
from solvers.search import NotApplicable, Outcome, Search, Task

_USUAL = Settings()


def refusal(task: Task, search: Search) -> str | None:
    """It takes every community."""
    return None


def run(task: Task, search: Search, settings: Settings = _USUAL) -> Outcome:
    """Ends with a proof unless `search` ends first.

    One exception: under a time limit, a large town's fit may be left unproven sooner.
    """
    if task.goal.fit_aims:
        from solvers.engines.best_fit.portfolio import BestFitPortfolio
        from solvers.engines.best_fit.town import is_tiny

        if is_tiny(task.community):
            settings = settings.straight_to_cp_sat()
        fit = BestFitPortfolio(task.community, task.seed)
        helper = fit.settle_cost if has_a_choice(task.community) else None
        return best_fit(task, search, partial(_run_stages, settings=settings, fit=helper), fit)
    return _run_stages(task, search, settings)


def _run_stages(task: Task, search: Search, settings: Settings, fit: Work | None = None) -> Outcome:
    threads = ParallelSearch(task, search)

    def prove(incumbent: Incumbent) -> None:
        town, done = Town(incumbent, settings, fit), set(settings.left_out)
        portfolio = Portfolio(incumbent, town, threads.start_improver)
        for stage in STAGES:
            if incumbent.settled:
                return
            if stage.name not in done and stage.applies(town):
                done.add(stage.name)
                with suppress(NotApplicable):  # its model or its tables would be too large
                    stage.run(portfolio)

    return threads.run(prove)
