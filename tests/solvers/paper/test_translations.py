from dataclasses import replace
from itertools import product
from random import Random
from threading import Event

import pytest

from solvers import InvalidInput, judge, solve
from solvers.model.notation import write_approvals
from solvers.paper import anonymous_to_hedonic, hedonic_from_cnf, hedonic_to_diversity
from tests.definitions import behind_functions, lawful_housings, random_community, unhappy_under
from tests.named_cases import NAMED_CASES, community_of


def anonymous_to_diversity(community):
    return hedonic_to_diversity(anonymous_to_hedonic(community))


@pytest.mark.parametrize(
    ("translate", "source", "target"),
    [
        (anonymous_to_hedonic, "anonymous", "hedonic"),
        (hedonic_to_diversity, "hedonic", "diversity"),
        (anonymous_to_diversity, "anonymous", "diversity"),
    ],
)
def test_every_housing_leaves_the_same_agents_unhappy(translate, source, target):
    for seed in range(200):
        community = random_community(seed, source, homes=(3, 6))
        translated = translate(community)
        assert translated.model == target
        for size in range(len(community.refugees) + 1):
            for housing in lawful_housings(community, size):
                assert unhappy_under(translated, housing) == unhappy_under(community, housing), seed


def test_an_exact_set_becomes_one_palette_of_equal_shares():
    h2 = hedonic_to_diversity(NAMED_CASES["example-4.2"].community).agent_by_id["h2"]
    assert write_approvals(h2.approves)["diversity"] == [{"r2": "1"}, {"r1": "1/2", "r2": "1/2"}]


def test_a_rule_is_not_spelled_out_set_by_set():
    community = community_of("H1 a", {"h1": [{"count": "10-20"}]}, 40, "hedonic")
    assert len(hedonic_to_diversity(community).inhabitants[0].approves.diversity.options) == 40


def test_a_function_leaves_the_same_agents_unhappy():
    for seed in range(100):
        community = random_community(seed, "hedonic", homes=(3, 6))
        translated = hedonic_to_diversity(behind_functions(community))
        for size in range(len(community.refugees) + 1):
            for housing in lawful_housings(community, size):
                unhappy = unhappy_under(community, housing)
                assert unhappy_under(translated, housing) == unhappy, seed
                assert list(judge(translated, housing).unhappy) == unhappy, seed


def satisfies(values, clauses):
    return all(any(values[abs(literal)] == (literal > 0) for literal in c) for c in clauses)


def random_formula(rng, variables, clauses):
    return [
        [rng.choice([v, -v]) for v in rng.sample(range(1, variables + 1), min(variables, 3))]
        for _ in range(clauses)
    ]


@pytest.mark.parametrize(("method", "variables"), [("auto", 6), ("cp-sat", 6), ("brute-force", 3)])
def test_the_formula_of_theorem_4_4_is_decided_by_groups(method, variables):
    answers = set()
    for seed in range(12):
        clauses = random_formula(Random(seed), variables, 6 * variables)
        tables = (dict(enumerate(row, 1)) for row in product([False, True], repeat=variables))
        is_satisfiable = any(satisfies(values, clauses) for values in tables)
        formula = hedonic_from_cnf(clauses)
        result = solve(hedonic_to_diversity(formula.community), method=method)
        assert result.status == ("found" if is_satisfiable else "impossible"), seed
        if is_satisfiable:
            assert satisfies(formula.solution(result.housing), clauses), seed
        else:
            assert result.oracle_calls >= 2**variables
        answers.add(result.status)
    assert answers == {"found", "impossible"}


def test_a_formula_with_too_many_sets_to_list_is_solved():
    clauses = [[v, -(v + 1), v + 2] for v in range(1, 60, 3)]
    formula = hedonic_from_cnf(clauses)
    result = solve(hedonic_to_diversity(formula.community))
    assert len(formula.community.refugees) == 60
    assert satisfies(formula.solution(result.housing), clauses)


@pytest.mark.slow
def test_a_contradiction_with_too_many_sets_to_list_stays_undecided():
    def stop_at_the_last_stage(progress):
        if progress.stage == "Trying every housing":
            stop.set()

    stop = Event()
    community = hedonic_to_diversity(hedonic_from_cnf([[1], [-1], range(1, 41)]).community)
    assert solve(community, method="cp-sat").status == "refused"
    assert solve(community, stop=stop, on_progress=stop_at_the_last_stage).status == "undecided"


def test_translating_never_calls_the_function():
    asked = []
    community = hedonic_to_diversity(community_of("H1 a", {"h1": asked.append}, 200, "hedonic"))
    assert asked == []
    verdict = judge(community, {"r7": "a"})
    assert asked == [{"r7"}]
    assert verdict.reason("h1").endswith("is comfortable with what its own function accepts.")
    with pytest.raises(InvalidInput, match="cannot be saved"):
        write_approvals(replace(community.inhabitants[0].approves, hedonic=None))


@pytest.mark.parametrize("translate", [anonymous_to_hedonic, hedonic_to_diversity])
def test_the_wrong_model_is_refused(translate):
    with pytest.raises(InvalidInput, match="in the diversity one"):
        translate(NAMED_CASES["example-5.2"].community)
