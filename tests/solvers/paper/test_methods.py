import os
import subprocess
import sys
from collections import Counter
from itertools import combinations
from pathlib import Path
from threading import Event

import networkx as nx
import pytest

from solvers import METHODS, Community, Home, Inhabitant, Refugee, from_networkx, solve
from solvers.paper.growth import growing_family
from solvers.rules.goals import GOALS
from solvers.search import Interrupted, Search
from solvers.solving import pose
from tests.definitions import (
    behind_functions,
    lawful_housings,
    random_community,
    true_answers,
    true_curve,
    unhappy_under,
    value_of,
)
from tests.named_cases import NAMED_CASES, community_of
from tests.solvers.paper.domains import PAPER_METHODS, in_domain

NAMES = [method.name for method in PAPER_METHODS]
THEOREMS = [name for name in NAMES if name != "brute-force"]
DOMAINS = [(method.name, model) for method in PAPER_METHODS for model in method.models]
# The named cases of a method's model that lie outside its domain.
OUTSIDE = {
    "degree-two": {"one-or-three-fit", "one-or-three-fit-three"},
    "interval-ilp": {"component-takes-none", "exact-home-type"},
    "star": {"example-4.2"},
}


def has_respecting_housing(community):
    housings = lawful_housings(community, len(community.refugees))
    return any(not unhappy_under(community, housing) for housing in housings)


def model_of(name):
    return "hedonic" if name == "star" else "anonymous"


def run_python(script, **environment):
    return subprocess.run(
        [sys.executable, "-c", script],
        cwd=Path(__file__).parents[3],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=True,
    ).stdout


@pytest.mark.slow
@pytest.mark.parametrize(("name", "model"), DOMAINS)
def test_agrees_with_the_definition_in_its_domain(name, model):
    searched = Counter()
    for seed in range(250):
        community = in_domain(name, model, seed)
        result = solve(community, method=name)
        expected = "found" if has_respecting_housing(community) else "impossible"
        assert result.status == expected, seed
        searched[result.status] += result.work > 0
    assert min(searched["found"], searched["impossible"]) >= 20


@pytest.mark.slow
@pytest.mark.parametrize(("name", "model"), DOMAINS)
def test_is_right_or_refuses_under_hard_rules(name, model):
    for seed in range(150):
        community = random_community(seed, model, hard_rules=True, homes=(2, 7))
        expected = "found" if has_respecting_housing(community) else "impossible"
        assert solve(community, method=name).status in (expected, "refused"), seed


@pytest.mark.parametrize("case", NAMED_CASES)
def test_the_named_answers_follow_from_the_definition(case):
    assert NAMED_CASES[case].answers.items() <= true_answers(NAMED_CASES[case].community).items()


@pytest.mark.parametrize(
    ("method", "case"),
    [
        pytest.param(method, name, id=f"{method.name}, {name}")
        for method in PAPER_METHODS
        for name, case in NAMED_CASES.items()
        if case.community.model in method.models
    ],
)
def test_named_case(method, case):
    answers = true_answers(NAMED_CASES[case].community)
    for goal in method.goals:
        result = solve(NAMED_CASES[case].community, goal, method=method.name)
        if case in OUTSIDE.get(method.name, ()):
            assert result.status == "refused"
        else:
            assert result.proven
            assert value_of(result) == answers[goal]


@pytest.mark.slow
@pytest.mark.parametrize("model", ["anonymous", "hedonic", "diversity"])
def test_brute_force_meets_every_goal_and_every_number_housed(model):
    for seed in range(80):
        community = in_domain("brute-force", model, seed)
        answers = {goal: value_of(solve(community, goal, method="brute-force")) for goal in GOALS}
        assert answers == true_answers(community), seed
        curve = [
            value_of(solve(community, "fewest-unhappy", method="brute-force", housed=housed))
            for housed in range(len(community.refugees) + 1)
        ]
        assert curve == true_curve(community), seed


def test_brute_force_keeps_its_best_housing_when_stopped():
    stop = Event()
    result = solve(
        growing_family("brute-force").build(40),
        "fewest-unhappy",
        method="brute-force",
        stop=stop,
        on_progress=lambda progress: progress.best is not None and stop.set(),
    )
    assert (result.status, result.proven, len(result.housing)) == ("found", False, 21)


@pytest.mark.parametrize("name", ["brute-force", "home-types", "star"])
def test_takes_approvals_given_as_functions(name):
    calls = 0
    for seed in range(80):
        listed = in_domain(name, "hedonic", seed)
        result = solve(behind_functions(listed), method=name)
        assert value_of(result) == has_respecting_housing(listed), seed
        calls += result.oracle_calls
    assert calls > 0


@pytest.mark.parametrize("name", NAMES)
def test_out_of_time_is_undecided(name):
    family = growing_family(name)
    result = solve(family.build(family.sizes[-1]), method=name, time_limit=0)
    assert (result.status, result.proven) == ("undecided", False)


@pytest.mark.slow
@pytest.mark.parametrize("method", PAPER_METHODS, ids=NAMES)
def test_stop_at_any_moment_never_reads_as_a_proof(method):
    class StoppedLater(Search):
        def __init__(self, looks):
            super().__init__()
            self.looks_left = looks

        @property
        def over(self):
            self.looks_left -= 1
            return self.looks_left < 0

    communities = (in_domain(method.name, method.models[0], seed) for seed in range(40))
    interruptions = 0
    for community in filter(has_respecting_housing, communities):
        for looks in range(5):
            try:
                outcome = method.run(
                    pose(community, GOALS["respect"], Search()), StoppedLater(looks)
                )
            except Interrupted:
                interruptions += 1
            else:
                assert outcome.housing is not None
    assert interruptions > 0


def two_households(model, homes, first, second):
    return Community(
        homes=[Home("H"), *homes],
        links=[("H", home.id) for home in homes],
        inhabitants=[Inhabitant("h", "H")],
        refugees=[Refugee("r1", **first), Refugee("r2", **second)],
        model=model,
    )


@pytest.mark.parametrize("name", THEOREMS)
def test_hard_rules_that_treat_everybody_alike_are_no_reason_to_refuse(name):
    homes = [
        Home("closed", closed=True),
        Home("too small for both", beds=1),
        Home("a", beds=3, features=["lift"]),
        Home("b", features=["lift"]),
    ]
    community = two_households(model_of(name), homes, {"size": 2}, {"size": 3, "needs": ["lift"]})
    assert set(solve(community, method=name).housing.values()) == {"a", "b"}


@pytest.mark.parametrize("name", THEOREMS)
@pytest.mark.parametrize(
    ("rule", "cause"),
    [({"size": 3}, "home a suits r1 but not r2"), ({"pinned": "b"}, "r2 is pinned")],
)
def test_a_binding_hard_rule_is_named(name, rule, cause):
    community = two_households(model_of(name), [Home("a", beds=2), Home("b")], {}, rule)
    result = solve(community, method=name)
    assert result.status == "refused"
    assert cause in result.reason


@pytest.mark.parametrize(
    ("name", "community", "cause"),
    [
        ("degree-two", NAMED_CASES["one-or-three-fit"].community, "home hub has 3 residents"),
        ("degree-two", community_of("a H1 b, H1 c", {"h1": [1]}, 1), "h1 has 3 empty homes"),
        ("interval-ilp", NAMED_CASES["exact-home-type"].community, "h2 approves 0 or 2"),
        ("star", community_of("a H1 b, c", {"h1": None}, 1, "hedonic"), "it needs a star"),
        ("star", community_of("a H1 b a", {"h1": None}, 1, "hedonic"), "it needs a star"),
    ],
)
def test_a_refusal_names_its_cause(name, community, cause):
    assert cause in solve(community, method=name).reason


def test_degree_two_counts_neighbors_after_the_reductions():
    # h2 takes c away, which leaves h1 with two.
    community = community_of("a H1 b, H1 c H2", {"h1": [2], "h2": [0]}, 2)
    assert set(solve(community, method="degree-two").housing.values()) == {"a", "b"}


@pytest.mark.parametrize(("refugees", "status"), [(599, "impossible"), (600, "found")])
def test_degree_two_closes_a_long_ring(refugees, status):
    # Exactly one of each two empty homes in a row: every other one of the 1,200.
    wishes = dict.fromkeys(range(0, 2400, 2), "1")
    ring = from_networkx(nx.cycle_graph(2400), inhabitants=wishes, refugees=refugees)
    assert solve(ring, method="degree-two").status == status


@pytest.mark.slow
@pytest.mark.parametrize(("name", "model"), DOMAINS)
def test_more_levels_than_python_can_recurse(name, model):
    size = sys.getrecursionlimit() + 100
    graph = nx.star_graph(size) if model != "anonymous" else nx.path_graph(2 * size)
    lived_in = [0] if model != "anonymous" else range(0, 2 * size, 2)
    refugees = [f"r{number}" for number in range(size)]
    community = from_networkx(
        graph,
        inhabitants=dict.fromkeys(lived_in),
        refugees=dict.fromkeys(refugees),
        model=model,
        groups={agent: str(agent) for agent in [*lived_in, *refugees]},
    )
    assert solve(community, method=name).status == "found"


def test_vertex_cover_does_not_guess_for_residents_outside_the_cover():
    # 60 residents with two intervals each, but only the 4 homes' subsets to guess.
    pairs = list(combinations("abcd", 2)) * 10
    streets = ", ".join(f"{one} H{n} {other}" for n, (one, other) in enumerate(pairs))
    community = community_of(streets, {f"h{n}": [0, 2] for n in range(60)}, 3)
    result = solve(community, method="vertex-cover")
    assert result.status == "impossible"
    assert result.work <= 2**5


@pytest.mark.parametrize("model", ["anonymous", "hedonic"])
def test_the_work_of_home_types_does_not_depend_on_the_number_of_homes(model):
    def work(leaves):
        wish = "4+" if model == "anonymous" else [{"count": "4+"}]
        star = from_networkx(nx.star_graph(leaves), inhabitants={0: wish}, refugees=3, model=model)
        return solve(star, method="home-types").work

    assert work(5) == work(500)


@pytest.mark.slow
def test_the_housing_does_not_depend_on_string_hashes():
    script = (
        "from solvers import solve\n"
        "from tests.solvers.paper.domains import PAPER_METHODS, in_domain\n"
        "for method in PAPER_METHODS:\n"
        "    for model in method.models:\n"
        "        for seed in range(15):\n"
        "            result = solve(in_domain(method.name, model, seed), method=method.name)\n"
        "            print(result.housing, result.work)\n"
    )
    assert run_python(script, PYTHONHASHSEED="1") == run_python(script, PYTHONHASHSEED="2")


def test_importing_the_methods_loads_no_heavy_library():
    modules = ", ".join(METHODS[name].load().__name__ for name in NAMES)
    loaded = run_python(f"import sys, {modules}; print(*sys.modules)").split()
    assert not {"networkx", "numpy", "ortools"} & set(loaded)
