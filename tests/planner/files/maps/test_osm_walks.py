"""Where people on foot can go, by OpenStreetMap's tags."""

import json

import pytest

from planner.files.community.records import plan_to_record
from planner.files.exports import EXPORTS
from planner.geography.drawing import streets_to_draw
from planner.geography.walks import with_walks
from tests.planner.files.maps.regions import Osm, box
from tests.planner.files.samples import collection, degrees, feature, read

SHORT, AROUND = pytest.approx(330, abs=6), pytest.approx(1130, abs=6)


def tags_in(text):
    return dict(pair.split("=") for pair in text.split())


def walk_in(osm, **options):
    (home,) = read("a.osm", str(osm), **options).plan.community.homes
    return home.measures.get("walk to groceries")


def detour():
    """The street leads around a field, 300 m wide, that lies between the house and the shop."""
    osm = Osm()
    osm.way((0, 0), (0, 400), (300, 400), (300, 0), highway="residential")
    osm.house(-20, 0)
    osm.node((310, 0), shop="supermarket")
    return osm


@pytest.mark.parametrize(
    ("tags", "meters"),
    [
        ("highway=footway", SHORT),
        ("highway=track access=no foot=yes", SHORT),
        ("highway=track access=forestry", SHORT),
        ("highway=residential access=permit", SHORT),
        ("highway=busway sidewalk=right", SHORT),
        ("highway=busway foot=designated", SHORT),
        ("highway=footway public_transport=platform bus=yes", SHORT),
        ("highway=footway tunnel=yes", SHORT),
        ("highway=motorway", AROUND),
        ("highway=construction", AROUND),
        ("highway=busway", AROUND),
        ("highway=bus_guideway", AROUND),
        ("highway=raceway", AROUND),
        ("highway=service access=private", AROUND),
        ("highway=service access=military", AROUND),
        ("highway=path access=permit", AROUND),
        ("highway=cycleway foot=no", AROUND),
    ],
)
def test_a_shortcut_counts_only_if_it_is_open_on_foot(tags, meters):
    osm = detour()
    osm.way((0, 0), (300, 0), **tags_in(tags))
    assert walk_in(osm) == meters


@pytest.mark.parametrize("is_one_way", [True, False], ids=["within a way", "between two"])
@pytest.mark.parametrize(
    ("tags", "meters"),
    [
        ("barrier=gate", SHORT),
        ("barrier=gate access=private foot=yes", SHORT),
        ("barrier=bollard access=no", SHORT),
        ("barrier=lift_gate locked=yes", SHORT),
        ("barrier=gate locked=yes", AROUND),
        ("barrier=gate access=private", AROUND),
        ("barrier=kissing_gate foot=no", AROUND),
        ("barrier=fence", AROUND),
        ("entrance=yes access=private", AROUND),
    ],
)
def test_a_gate_that_is_shut_ends_the_way(tags, meters, is_one_way):
    osm = detour()
    osm.node((150, 0), **tags_in(tags))
    line = [(0, 0), (150, 0), (300, 0)]
    for part in [line] if is_one_way else [line[:2], line[1:]]:
        osm.way(*part, highway="footway")
    assert walk_in(osm) == meters


def test_a_square_of_several_ways_is_walked_along_its_edge():
    osm = detour()
    edges = [osm.way((0, 0), (0, -30), (300, -30), (300, 0))]
    edges.append(osm.way((300, 0), (150, 200), (0, 0)))
    osm.relation([("way", e, "outer") for e in edges], type="multipolygon", highway="pedestrian")
    assert walk_in(osm) == pytest.approx(390, abs=6)


def test_who_lives_on_a_square_does_not_walk_around_it():
    osm = Osm()
    osm.way((0, 0), (100, 0), (300, 0), highway="residential")
    edge = osm.way((0, 0), (-100, 0), (-100, 60), (100, 60), (100, 0), (0, 0))
    osm.relation([("way", edge, "outer")], type="multipolygon", highway="pedestrian")
    osm.house(0, 70)
    osm.node((0, -10), shop="supermarket")
    assert walk_in(osm) == pytest.approx(80, abs=2)


@pytest.mark.parametrize("tags", ["tunnel=yes", "bridge=viaduct", "level=-1"])
def test_nobody_steps_from_the_door_into_a_tunnel_or_onto_a_bridge(tags):
    osm = detour()
    osm.way((-20, -200), (-20, 3), (-20, 900), (0, 400), highway="primary", **tags_in(tags))
    assert walk_in(osm) == AROUND


def far_bank(tags):
    """The house has a lane of its own, and the shop's street lies 80 m to the south."""
    osm = Osm()
    osm.house(0, 10)
    osm.way((-40, 0), (20, 0), highway="residential")
    osm.way((-300, -80), (0, -80), (200, -80), (500, -80), highway="residential")
    osm.node((200, -90), shop="supermarket")
    if tags == "a lake":
        shore = osm.way(*box(-900, -60, 900, -20))
        osm.relation([("way", shore, "outer")], type="multipolygon", natural="water")
    else:
        osm.way((-3000, -40), (3000, -40), **tags_in(tags))
    return osm


@pytest.mark.parametrize(
    ("tags", "meters"),
    [
        ("waterway=river", None),
        ("waterway=canal", None),
        ("natural=coastline", None),
        ("a lake", None),
        ("highway=motorway", None),
        ("waterway=ditch", pytest.approx(300, abs=2)),
        ("waterway=river tunnel=culvert", pytest.approx(300, abs=2)),
        ("highway=motorway tunnel=yes", pytest.approx(300, abs=2)),
    ],
)
def test_the_first_step_crosses_neither_water_nor_a_motorway(tags, meters):
    assert walk_in(far_bank(tags)) == meters


def test_a_river_is_crossed_by_its_bridge():
    osm = far_bank("waterway=river")
    osm.way((20, 0), (500, 0), highway="residential")
    osm.way((500, 0), (500, -80), highway="residential", bridge="yes")
    assert walk_in(osm) == pytest.approx(900, abs=3)


def test_one_town_keeps_its_river():
    osm = far_bank("waterway=river")
    osm.boundary("Isleton", 8, box(-100, -30, 100, 100))
    assert walk_in(osm, area="Isleton") is None


def test_a_river_is_saved_for_later_walks_and_is_not_drawn_as_a_street():
    plan = read("a.osm", str(far_bank("waterway=river"))).plan
    workbook = EXPORTS["workbook"].write(plan, None)
    for saved in (read("a.json", json.dumps(plan_to_record(plan))), read("a.xlsx", workbook)):
        streets, homes = saved.plan.streets, saved.plan.community.homes
        assert not with_walks(homes, streets, plan.places, ["groceries"])[0].measures
        assert len(streets_to_draw(streets, named=False)) == 2


def test_a_converted_map_keeps_its_gates():
    def line(*points, **tags):
        return feature([degrees(*point) for point in points], "LineString", **tags)

    features = [
        feature(degrees(-20, 0), "Point", building="house"),
        feature(degrees(310, 0), "Point", shop="supermarket"),
        feature(degrees(150, 0), "Point", barrier="gate", locked="yes"),
        line((0, 0), (0, 400), (300, 400), (300, 0), highway="residential"),
        line((0, 0), (150, 0), (300, 0), highway="footway"),
    ]
    (home,) = read("a.geojson", collection(features)).plan.community.homes
    assert home.measures == {"walk to groceries": AROUND}


@pytest.mark.parametrize(
    ("tags", "is_stop"),
    [
        ("public_transport=platform bus=yes", True),
        ("highway=platform", True),
        ("railway=platform", True),
        ("highway=footway public_transport=platform", True),
        ("public_transport=platform ferry=yes", False),
        ("railway=platform disused=yes", False),
    ],
)
@pytest.mark.parametrize("line", [[(-5, 90), (-5, 110)], [(-5, 90), (-5, 100), (-5, 110)]])
def test_a_platform_that_is_a_line_is_a_stop(tags, is_stop, line):
    osm = detour()
    osm.way(*line, **tags_in(tags))
    (home,) = read("a.osm", str(osm)).plan.community.homes
    assert home.measures.get("walk to stop") == (pytest.approx(125, abs=6) if is_stop else None)
