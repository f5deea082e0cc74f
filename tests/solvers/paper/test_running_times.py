"""What is claimed of each method, held against what its code does."""

from pathlib import Path

import pytest
from ortools.sat.python.cp_model import CpSolver

from solvers import METHODS, solve
from solvers.paper import profile_of
from solvers.paper.growth import growing_family
from solvers.paper.running_times import RUNNING_TIMES
from tests.solvers.paper.domains import PAPER_METHODS, in_domain

BOUNDED = [name for name, claim in RUNNING_TIMES.items() if claim.in_this_code]


def communities_for(name, seeds):
    family = growing_family(name)
    yield from map(family.build, family.sizes[:3])
    for model in METHODS[name].models:
        yield from (in_domain(name, model, seed) for seed in range(seeds))


def value_of(formula, profile):
    letters = {
        "U": profile.empty_homes,
        "R": profile.refugees,
        "I": profile.inhabitants,
        "T": profile.home_types,
    }
    return eval(formula.replace("·", "*").replace("^", "**"), letters)


@pytest.mark.parametrize("name", [method.name for method in PAPER_METHODS])
def test_a_method_claims_a_bound_exactly_if_it_never_reaches_cp_sat(name, monkeypatch):
    programs, solve_program = [], CpSolver.solve

    def noting(solver, model, *rest):
        programs.append(model)
        return solve_program(solver, model, *rest)

    monkeypatch.setattr(CpSolver, "solve", noting)
    for community in communities_for(name, seeds=15):
        solve(community, method=name)
    assert (RUNNING_TIMES[name].in_this_code is None) == bool(programs)


@pytest.mark.parametrize("name", BOUNDED)
def test_the_steps_keep_to_the_bound_that_is_shown(name):
    bound, used = RUNNING_TIMES[name].in_this_code, []
    for community in communities_for(name, seeds=60):
        profile = profile_of(community)
        most = bound.most_steps(profile)
        assert most == value_of(bound.formula, profile)
        work = solve(community, method=name).work
        assert work <= most
        used.append(work / max(most, 1))
    assert max(used) > 1 / 10  # a bound far above the work would hold whatever the code did


def test_the_manual_claims_what_the_code_does():
    manual = (Path(__file__).parents[3] / "docs/algorithms.md").read_text(encoding="utf-8")
    rows = [line.strip("| ").split(" | ") for line in manual.splitlines()]
    claimed = {row[0].strip("`"): row[-1] for row in rows if row[0].strip("`") in METHODS}
    assert claimed == {
        name: claim.in_this_code.formula if claim.in_this_code else "none: CP-SAT"
        for name, claim in RUNNING_TIMES.items()
    }
