import random
from dataclasses import replace
from itertools import pairwise, product
from math import dist

import networkx as nx
import pytest

from planner.editing import homes, places
from planner.geography.places import Place
from planner.geography.street_map import StreetMap
from planner.geography.streets import Street
from planner.geography.walks import route_to, with_walks
from planner.samples import sample
from planner.store import saved_communities
from planner.work.open_community import OpenCommunity
from solvers import Home, InvalidInput


def walk(door, lines, *spots):
    schools = [Place(str(n), kind="school", x=x, y=y) for n, (x, y) in enumerate(spots)]
    streets = StreetMap(tuple(map(Street, lines)))
    (home,) = with_walks([Home("1", x=door[0], y=door[1])], streets, schools, ["school"])
    return home.measures.get("walk to school"), route_to("school", home, streets, schools)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(25))
def test_a_walk_is_the_shortest_path_to_the_nearest_place_and_its_route_is_as_long(seed):
    rng = random.Random(seed)
    spot = {
        (a, b): (90 * a + rng.uniform(-20, 20), 90 * b + rng.uniform(-20, 20))
        for a, b in product(range(6), repeat=2)
    }
    grid = nx.relabel_nodes(nx.grid_2d_graph(6, 6), spot)
    graph = nx.random_spanning_tree(grid, seed=seed) if seed % 2 else grid
    lines = [*graph.edges, *rng.sample(list(graph.edges), 5)]  # some stretches are mapped twice
    door, *schools = rng.sample(list(graph), 4)
    lengths = nx.shortest_path_length(graph, door, weight=lambda a, b, _: dist(a, b))
    meters, route = walk(door, lines, *schools)
    assert meters == round(min(lengths[school] for school in schools))
    assert (route.place.x, route.place.y) == min(schools, key=lengths.get)
    assert sum(dist(*pair) for pair in pairwise(route.corners)) == pytest.approx(meters, abs=2)


def test_a_walk_joins_a_long_street_where_it_is_nearest():
    assert walk((500, 30), [((0, 0), (2000, 0))], (600, -20))[0] == 150


def test_a_bridge_is_no_crossing():
    lines = [((0, 0), (900, 0)), ((400, -300), (400, 300), (900, 300), (900, 0))]
    assert walk((0, 0), lines, (400, 300))[0] == 1700


def test_a_path_that_fails_to_meet_the_street_strands_nobody():
    assert walk((0, 40), [((0, 0), (500, 0)), ((0, 35), (0, 5))], (500, 0))[0] == 540


@pytest.mark.parametrize("door", [(0, 610), (0, -5000)], ids=["on an island", "far from any way"])
def test_a_home_that_cannot_reach_a_place_has_no_walk(door):
    assert walk(door, [((0, 0), (500, 0)), ((0, 600), (100, 600))], (500, 0)) == (None, None)


@pytest.mark.parametrize("lines", [[], [((0, 0), (500, 0))]])
def test_no_walk_is_zero(lines):
    assert walk((0, 0), lines, (0, 0))[0] == 1


def test_streets_that_are_all_closed_give_no_walk():
    streets = StreetMap((Street(((0, 0), (500, 0)), no_walking=True),))
    stop = Place("1", kind="stop", x=9, y=9)
    assert not with_walks([Home("1", x=0, y=0)], streets, [stop], ["stop"])[0].measures


def test_the_walks_follow_a_place_and_a_home():
    def course(plan, home="1"):
        return plan.community.home_by_id[home].measures.get("walk to course")

    town = sample("hazelford")
    first = town.community.home_by_id["1"]
    near = places.add_place(town, "course", first.x, first.y)
    far = places.move_place(near, near.places[-1].id, first.x + 500, first.y)
    assert course(near) < 60 < 500 < course(far)
    assert course(homes.move_homes(far, ["1"], 500, 0)) < 100
    grown = homes.add_home(far, first.x, first.y)
    assert course(grown, grown.community.homes[-1].id) == course(far)
    assert places.remove_place(far, far.places[-1].id) == town
    with pytest.raises(InvalidInput, match="no longer there"):
        places.remove_place(town, far.places[-1].id)


def test_streets_are_stored_once_and_a_step_holds_only_the_walks_that_changed(workspace):
    town = sample("hazelford")
    opened = OpenCommunity.unsaved(workspace, town)
    opened.apply("add a place", lambda plan: places.add_place(plan, "course", 0, 0))
    opened.save_scenario("With the course", "")
    stored = workspace.database.path.read_bytes()
    with workspace.database.transaction() as db:
        ((change,),) = db.execute("SELECT change FROM steps")
        ((scenario_text,),) = db.execute("SELECT plan FROM scenarios")
    assert b'"line"' in stored
    assert '"line"' not in change + scenario_text
    assert '"outline"' not in change
    (scenario,) = saved_communities.scenarios(workspace.database, opened.id)
    assert saved_communities.scenario_plan(workspace.database, scenario.id) == opened.plan
    assert OpenCommunity.reopen(workspace, opened.id).plan == opened.plan
    opened.apply("lose the streets", lambda plan: replace(plan, streets=StreetMap()))
    assert not OpenCommunity.reopen(workspace, opened.id).plan.streets
    for _ in range(2):
        opened.travel(back=True)
    assert opened.plan == town
