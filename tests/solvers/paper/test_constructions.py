"""Each construction against a direct solver of its source problem, degenerate inputs included."""

import math
import random
from collections import Counter
from functools import partial
from itertools import combinations, product

import networkx as nx
import pytest

from solvers import InvalidInput, solve
from solvers.paper import (
    diversity_from_clique,
    diversity_from_set_cover,
    from_bin_packing,
    from_clique,
    from_cnf,
    from_dominating_set,
    hedonic_from_cnf,
    profile_of,
)

# A problem gives a construction, every candidate solution, and the test for a solution.


def formula(rng, construct):
    literals = [sign * variable for variable in (1, 2, 4) for sign in (1, -1)]
    lengths = rng.choices([0, 1, 2, 3], [1, 15, 15, 10], k=rng.randint(0, 8))
    clauses = [rng.choices(literals, k=length) for length in lengths]

    def satisfies(values):
        return all(any(values[abs(x)] == (x > 0) for x in clause) for clause in clauses)

    rows = product([False, True], repeat=3)
    return construct(clauses), (dict(zip((1, 2, 4), r, strict=True)) for r in rows), satisfies


def subsets(items):
    return (chosen for size in range(len(items) + 1) for chosen in combinations(items, size))


def dominating_set(rng):
    graph = nx.gnp_random_graph(rng.randint(0, 7), 0.3, seed=rng)
    graph.add_edges_from((vertex, vertex) for vertex in list(graph) if rng.random() < 0.1)
    k = rng.choice([0, 1, 2, 2, 3, 9])

    def dominates(chosen):
        return len(chosen) <= k and nx.is_dominating_set(graph, chosen)

    return from_dominating_set(graph, k), subsets(list(graph)), dominates


def set_cover(rng):
    universe = set("abcd"[: rng.randint(0, 4)])
    sets = [rng.sample("abcdz", rng.randint(0, 3)) for _ in range(rng.randint(0, 6))]
    k = rng.choice([0, 1, 2, 3, 9])

    def covers(chosen):
        return len(chosen) <= k and universe <= {item for index in chosen for item in sets[index]}

    return diversity_from_set_cover(universe, sets, k), subsets(range(len(sets))), covers


def bin_packing(rng):
    sizes = [rng.randint(0, 4) for _ in range(rng.randint(0, 4))]
    bins, capacity = rng.choice([0, 1, 2, 2, 3, 5]), rng.randint(0, 5)

    def fits(packing):
        loads = Counter()
        for size, place in zip(sizes, packing, strict=True):
            loads[place] += size
        return all(place in range(bins) and load <= capacity for place, load in loads.items())

    return from_bin_packing(sizes, bins, capacity), product(range(bins), repeat=len(sizes)), fits


def clique(rng, construct):
    largest = rng.randint(1, 3)
    sizes = [
        rng.randint(rng.random() > 0.1, largest) for _ in range(rng.choice([0, 1, 2, 3, 3, 3]))
    ]
    classes = [[(color, number) for number in range(size)] for color, size in enumerate(sizes)]
    graph = nx.empty_graph(vertex for color in classes for vertex in color)
    graph.add_edges_from([pair for pair in combinations(graph, 2) if rng.random() < 0.5])

    def is_clique(chosen):
        colorful = all(vertex in color for vertex, color in zip(chosen, classes, strict=True))
        return colorful and all(graph.has_edge(*pair) for pair in combinations(chosen, 2))

    return construct(graph, classes), product(*classes), is_clique


PROBLEMS = {
    "3.7": (partial(formula, construct=from_cnf), "interval-ilp"),
    "3.8": (dominating_set, "brute-force"),
    "3.13": (partial(clique, construct=from_clique), "interval-guessing"),
    "3.19": (bin_packing, "interval-guessing"),
    "4.4": (partial(formula, construct=hedonic_from_cnf), "home-types"),
    "4.4 as rules": (
        partial(formula, construct=partial(hedonic_from_cnf, oracle=False)),
        "home-types",
    ),
    "5.4": (set_cover, "brute-force"),
    "5.6": (partial(clique, construct=diversity_from_clique), "brute-force"),
}


@pytest.mark.slow
@pytest.mark.parametrize("theorem", PROBLEMS)
def test_agrees_with_a_direct_solver_and_leads_back_to_a_solution(theorem):
    problem, method = PROBLEMS[theorem]
    statuses = Counter()
    for seed in range(120):
        construction, candidates, is_solution = problem(random.Random(seed))
        result = solve(construction.community, method=method)
        assert result.status == ("found" if any(map(is_solution, candidates)) else "impossible"), (
            seed
        )
        if result.status == "found":
            assert is_solution(construction.solution(result.housing)), seed
        statuses[result.status] += 1
    assert min(statuses["found"], statuses["impossible"]) >= 20


@pytest.mark.parametrize("theorem", PROBLEMS)
def test_no_two_homes_overlap_on_the_map(theorem):
    for seed in range(30):
        construction, _, _ = PROBLEMS[theorem][0](random.Random(seed))
        places = [(home.x, home.y) for home in construction.community.homes]
        assert all(math.dist(*pair) >= 29 for pair in combinations(places, 2)), seed


def test_a_balanced_formula_gives_degree_three_and_intervals():
    balanced = [[1, 2, 3], [1, -2, -3], [-1, 2, -3], [-1, -2, 3]]
    profile = profile_of(from_cnf(balanced).community)
    assert (profile.largest_degree, profile.intervals) == (3, 1)


def test_the_oracle_hides_the_formula_behind_one_resident():
    community = hedonic_from_cnf([[1, 2, 3, 4, 5], [1], [-1]]).community
    assert len(community.inhabitants) == profile_of(community).vertex_cover.value == 1
    assert solve(community, method="home-types").oracle_calls == 2**5


def test_the_clique_constructions_have_few_agents_however_large_the_classes():
    graph = nx.complete_multipartite_graph(4, 4, 4)
    classes = [range(4), range(4, 8), range(8, 12)]
    # Three residents for each pair of classes; a resident and a refugee for each class.
    assert len(from_clique(graph, classes).community.inhabitants) == 9
    assert len(diversity_from_clique(graph, classes).community.agent_by_id) == 6


@pytest.mark.parametrize("housing", [None, {}, {"r1": "¬x1"}])
def test_only_a_respecting_housing_leads_back(housing):
    with pytest.raises(InvalidInput, match="Only a respecting housing"):
        from_cnf([[1]]).solution(housing)


@pytest.mark.parametrize(
    ("construct", "arguments", "message"),
    [
        (from_cnf, ([[1], [2, 0]],), "Clause 2 has the literal “0”"),
        (from_cnf, ([1, 2],), "Clause 1 is “1”"),
        (hedonic_from_cnf, ([["x"]],), "Clause 1 has the literal “x”"),
        (from_dominating_set, (nx.path_graph(2), -1), "The size k is “-1”"),
        (diversity_from_set_cover, ("ab", ["ab"], 1.5), "The size k is “1.5”"),
        (from_bin_packing, ([1, -2], 1, 1), "The size of item 2 is “-2”"),
        (from_clique, (nx.path_graph(2), [[0], [0, 1]]), "“0” is in classes 1 and 2"),
        (diversity_from_clique, (nx.path_graph(2), [[0], [7]]), "Class 2 has the vertex “7”"),
    ],
)
def test_bad_input_is_refused_with_its_place(construct, arguments, message):
    with pytest.raises(InvalidInput, match=message):
        construct(*arguments)
