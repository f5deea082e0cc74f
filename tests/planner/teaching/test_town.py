from dataclasses import replace
from itertools import pairwise, product
from statistics import mean

import networkx as nx
import pytest

from planner.teaching.town import EMPTY_HOMES, TOLERANCES, solved_town, town_with
from solvers import solve
from tests.definitions import unhappy_under


def most_accepted(community):
    return {r.id: r.approves.anonymous.intervals[-1][1] for r in community.inhabitants}


def curve_by_the_definition(community):
    """Tries every housing of each cluster of empty homes. No resident lives next to two."""
    lived_in = {resident.home for resident in community.inhabitants}
    graph = nx.Graph(link for link in community.links if len(lived_in.intersection(link)) == 1)
    graph.add_nodes_from(community.home_by_id)
    curve = {0: 0}
    for cluster in nx.connected_components(graph):
        homes, longer = sorted(cluster - lived_in), {}
        for taken in product((False, True), repeat=len(homes)):
            chosen = [home for home, is_taken in zip(homes, taken, strict=True) if is_taken]
            housing = {r.id: home for r, home in zip(community.refugees, chosen, strict=False)}
            unhappy = len(unhappy_under(community, housing))
            for housed, before in curve.items():
                total = housed + len(chosen)
                longer[total] = min(longer.get(total, before + unhappy), before + unhappy)
        curve = longer
    return tuple(curve[housed] for housed in sorted(curve))


@pytest.mark.parametrize(("tolerance", "empty_homes"), [(0, 5), (25, 15), (10, 20), (45, 20)])
def test_the_curve_is_that_of_the_definition(tolerance, empty_homes):
    town = solved_town(tolerance, empty_homes)
    assert town.capacity.curve == curve_by_the_definition(town.plan.community)


@pytest.mark.parametrize(("tolerance", "empty_homes"), [(0, 60), (25, 40), (70, 55)])
def test_another_method_fits_as_many_and_each_point_has_its_housing(tolerance, empty_homes):
    town = solved_town(tolerance, empty_homes)
    other = solve(town.plan.community, "most-housed", method="cp-sat")
    assert (other.proven, len(other.housing)) == (True, town.most_that_fit)
    for housed in (0, town.most_that_fit, town.most_that_fit + 1, empty_homes):
        plan = town.with_housed(housed)
        assert len(set(plan.housing.values())) == len(plan.community.refugees) == housed
        assert len(unhappy_under(plan.community, plan.housing)) == town.capacity.curve[housed]


@pytest.mark.slow
def test_every_position_is_proven_and_no_step_to_the_right_fits_fewer():
    towns = [[solved_town(t, empty) for t in TOLERANCES] for empty in EMPTY_HOMES]
    assert all(town.capacity.proven for row in towns for town in row)
    fit = [[town.most_that_fit for town in row] for row in towns]
    for line in (*fit, *map(list, zip(*fit, strict=True))):
        assert line == sorted(line)
    assert (fit[0][0], fit[-1][-1]) == (0, EMPTY_HOMES[-1])


def test_tolerance_makes_nobody_stricter_and_changes_nothing_else():
    for before, after in pairwise(town_with(tolerance, 30) for tolerance in TOLERANCES):
        assert replace(before, inhabitants=()) == replace(after, inhabitants=())
        was, now = most_accepted(before), most_accepted(after)
        assert was.keys() == now.keys()
        assert was != now
        assert all(was[resident] <= now[resident] for resident in was)


def test_emptying_homes_leaves_the_other_residents_as_they_were():
    for before, after in pairwise(town_with(35, empty) for empty in EMPTY_HOMES):
        assert (before.homes, before.links) == (after.homes, after.links)
        assert set(after.inhabitants) < set(before.inhabitants)
        assert len(after.homes) - len(after.inhabitants) == len(after.refugees)


@pytest.mark.parametrize("tolerance", [0, 25, 60, 100])
def test_the_tolerance_is_the_average_share_that_the_page_says(tolerance):
    town = town_with(tolerance, 40)
    most = most_accepted(town)
    shares = [most[r.id] / len(town.neighbors[r.home]) for r in town.inhabitants]
    assert 100 * mean(shares) == pytest.approx(tolerance, abs=3)
