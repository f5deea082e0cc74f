"""The linear program of the best fit, against every housing of small towns."""

from functools import cache

import numpy as np
import pytest

from solvers import judge
from solvers.engines.auto.method import run
from solvers.engines.auto.settings import Settings
from solvers.engines.auto.stages import STAGES
from solvers.engines.best_fit import neighbor_patterns, portfolio, program
from solvers.engines.best_fit.formulation import Formulation
from solvers.engines.best_fit.narrowing import Narrowing, ReducedCosts
from solvers.engines.shared.fitting import Fitting
from solvers.matching.queue import only
from solvers.model.approvals import MODELS
from solvers.rules.goals import BEST_FIT
from solvers.rules.hard_rules import free_homes, unpinned
from solvers.search import Search, Task
from tests.definitions import housings_in_turn, random_casework, score_of
from tests.solvers.made_up_costs import Graded, with_cost

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("model", MODELS)]


@cache
def towns(model):
    """Each with the cost, the shortfall and the spare beds of every housing, the best first."""
    found = []
    for seed in range(300, 400):
        town = random_casework(seed, model, homes=(7, 9), most_refugees=4)
        housings = housings_in_turn(town)
        if 3 < len(housings) < 100:
            town = only(town, housings[0])
            scores = [score_of(town, housing) for housing in housings]
            if seed % 3 == 0:
                town = with_cost(Graded, town)
                scores = [
                    (town.true_cost(h), *s[1:]) for h, s in zip(housings, scores, strict=True)
                ]
            found.append((town, sorted(zip(scores, housings, strict=True), key=lambda x: x[0])))
    return found


def formulation(start, limit):
    town = start.community
    narrowing = ReducedCosts(town, Search()).narrowing(limit, Search()) or Narrowing()
    homes = [home for home in free_homes(town) if home.id not in narrowing.empty]
    return Formulation(start, homes, narrowing, Search())


def score(verdict):
    return verdict.cost, *verdict.score[1:]


@pytest.mark.parametrize("most_patterns", [4, 1_000])
def test_each_housing_within_the_limit_keeps_every_row_at_its_true_cost(
    model, most_patterns, monkeypatch
):
    monkeypatch.setattr(neighbor_patterns, "_MOST_PATTERNS", most_patterns)
    rng, ruled_out = np.random.default_rng(1), 0
    for town, scored in towns(model):
        for limit in scored[0][0][0], scored[0][0][0] + 1:
            rules = formulation(judge(town, scored[-1][1]), limit)
            draft = rules.draft
            cuts = rules.disagreements(rng.random(len(draft.costs)))
            for (cost, *_), housing in scored[:12]:
                if cost > limit:
                    ruled_out += len(rules.seats_like(housing)) < len(unpinned(town))
                    continue
                ones, seats = rules.point_of(housing)
                sums = np.array([sum(row.get(one, 0) for one in ones) for row in draft.rows])
                for seat in seats:
                    sums[rules.household[seat]] += 1
                    for row, weight in rules.columns[rules.bench[seat]].items():
                        sums[row] += weight
                assert sums[rules.cost_row] + rules.fixed_cost == cost, town
                sums[rules.cost_row] = 0
                assert np.all((draft.lower <= sums) & (sums <= draft.upper)), town
                assert not any(sum(cut.get(one, 0) for one in ones) for cut in cuts), town
    assert ruled_out > 5 or model == "hedonic"


def test_at_each_limit_there_is_the_best_fit_or_provenly_no_housing(model, monkeypatch):
    monkeypatch.setattr(neighbor_patterns, "_MOST_PATTERNS", 4)  # so that it has to branch
    monkeypatch.setattr(program, "_FIRST_SEATS", 1)
    monkeypatch.setattr(program, "_MOST_SEATS_AT_FIRST", 3)
    monkeypatch.setattr(program, "_SEATS_OF_EACH", 1)
    impossible = 0
    for town, scored in towns(model):
        worst, least = judge(town, scored[-1][1]), scored[0][0][0]
        for limit in range(max(least - 1, 0), least + 2):
            fitting = Fitting(worst, limit, BEST_FIT.fit_aims, Search())
            engine = program.FitProgram(formulation(worst, limit), fitting.aims, Search())
            engine.improve(fitting, "to the end")
            best = min((s[1:] for s, _ in scored if s[0] <= limit), default=None)
            assert bool(engine.least_cost) == (best is None), town
            assert best is None or (score(fitting.best)[1:], engine.proven_aims) == (best, 2), town
            impossible += best is None
    assert impossible > 10


def test_the_program_alone_settles_all_three_aims(model, monkeypatch):
    monkeypatch.setattr("solvers.engines.best_fit.town._TINY_HOMES", 0)
    monkeypatch.setattr(portfolio, "_by_cp_sat", lambda fitting: None)
    monkeypatch.setattr(portfolio.BestFitPortfolio, "_is_slow", lambda *_: False)
    names = {stage.name for stage in STAGES} - {"local search", "fit program"}
    settings, proven = Settings(left_out=frozenset(names), small_homes=-1), 0
    for town, scored in towns(model):
        search, worst = Search(), scored[-1][1]
        outcome = run(Task(town, BEST_FIT, len(worst), worst), search, settings)
        aims = outcome.proven_aims
        assert score(judge(town, outcome.housing))[:aims] == scored[0][0][:aims], town
        assert (search.bound or 0) <= scored[0][0][0]
        proven += outcome.proven and bool(search.bound)
    assert proven > 10 or model == "anonymous"
