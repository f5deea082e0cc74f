"""Which buildings are homes, and what they are called, by OpenStreetMap's tags."""

import json

import pytest

from tests.planner.files.maps.regions import Osm
from tests.planner.files.samples import collection, degrees, feature, read, square, told

LANE = {"addr:street": "Mill Lane"}


def tags_in(text):
    return dict(pair.split("=") for pair in text.split())


def as_osm(tags):
    osm = Osm()
    osm.house(0, 0)
    osm.house(30, 0, **tags)
    return read("a.osm", str(osm))


def as_geojson(tags):
    houses = [feature([square(0)], building="house"), feature([square(30)], **tags)]
    return read("a.geojson", collection(houses))


def as_gdal_converts_it(tags):
    packed = ",".join(f'"{key}"=>"{value}"' for key, value in tags.items() if key != "building")
    return as_geojson({"building": tags["building"], "other_tags": packed})


in_each_format = pytest.mark.parametrize("imported", [as_osm, as_geojson, as_gdal_converts_it])


@in_each_format
@pytest.mark.parametrize(
    ("tags", "why"),
    [
        ("amenity=school building:levels=3", "school"),
        ("amenity=place_of_worship", "place of worship"),
        ("shop=bakery", "shop"),
        ("shop=bakery building:levels=1", "shop"),
        ("shop=mall building:levels=3", "shop"),
        ("power=substation", "power"),
        ("man_made=water_tower", "water tower"),
        ("leisure=sports_centre", "sports centre"),
        ("office=company", "office"),
        ("ruins=yes", "ruins"),
        ("historic=ruins", "ruins"),
        ("building=house abandoned=yes", "abandoned"),
        ("building=apartments building:flats=8 disused=yes", "disused"),
        ("demolished:building=house", "demolished"),
        ("building=proposed", "proposed"),
        ("building=razed", "razed"),
        ("building=house building:use=commercial", "commercial"),
    ],
)
def test_a_building_that_nobody_lives_in_is_left_out_and_named(imported, tags, why):
    preview = imported({"building": "yes", **tags_in(tags)})
    assert len(preview.plan.community.homes) == 1
    assert f"{why} (1)" in told(preview)


@in_each_format
@pytest.mark.parametrize(
    "tags",
    [
        "building=apartments shop=bakery",
        "building=house amenity=doctors",
        "shop=bakery building:levels=3",
        "shop=bakery addr:flats=1-4",
        "building=retail building:flats=2",
        "building=barn building:use=residential",
        "amenity=restaurant addr:housenumber=4",
        "amenity=social_facility",
        "tourism=hostel",
        "power=generator location=roof",
        "ruins=no abandoned=no",
        "building=house demolished:building=barn",
    ],
)
def test_flats_above_a_shop_and_the_like_are_kept(imported, tags):
    assert len(imported({"building": "yes", **tags_in(tags)}).plan.community.homes) == 2


def test_a_shop_that_is_a_point_leaves_its_building_a_home():
    osm = Osm()
    osm.house(0, 0, building="yes")
    osm.node((1, 1), shop="bakery", addr__housenumber="2", **LANE)
    assert [home.label for home in read("a.osm", str(osm)).plan.community.homes] == ["2 Mill Lane"]


def test_all_buildings_are_kept_on_request():
    osm = Osm()
    osm.house(0, 0, building="yes", amenity="school")
    assert read("a.osm", str(osm), all_buildings=True).plan.community.homes


@in_each_format
@pytest.mark.parametrize(
    ("tags", "label", "others"),
    [
        ("addr:housename=Ivydene", "Ivydene, Mill Lane", []),
        ("name=Ivydene", "Ivydene, Mill Lane", []),
        ("addr:housename=Ivydene addr:housenumber=3", "3 Mill Lane", ["Ivydene, Mill Lane"]),
        ("addr:housename=44 addr:housenumber=3", "3 Mill Lane", []),
        ("addr:housenumber=3-7 addr:interpolation=odd", "3-7 Mill Lane", ["3", "5", "7"]),
        ("addr:housenumber=3-5 addr:interpolation=all", "3-5 Mill Lane", ["3", "4", "5"]),
        ("addr:housenumber=3a-3b addr:interpolation=alphabetic", "3a-3b Mill Lane", ["3a", "3b"]),
        ("addr:housenumber=3;9", "3;9 Mill Lane", ["3", "9"]),
        ("addr:housenumber=3-7", "3-7 Mill Lane", []),
        ("addr:housenumber=3-7 addr:interpolation=even", "3-7 Mill Lane", []),
        ("addr:housenumber=1-999999 addr:interpolation=all", "1-999999 Mill Lane", []),
    ],
)
def test_a_house_goes_by_its_name_and_by_each_of_its_numbers(imported, tags, label, others):
    home = imported({"building": "house", **LANE, **tags_in(tags)}).plan.community.homes[1]
    assert home.label == label
    assert home.other_addresses == {a if "," in a else f"{a} Mill Lane" for a in others}


@pytest.mark.parametrize("kind", ["associatedStreet", "street"])
@pytest.mark.parametrize("name", [{"name": "Mill Lane"}, {}], ids=["named", "by its way"])
def test_a_relation_tells_houses_their_street(kind, name):
    osm = Osm()
    osm.way((0, -10), (90, -10), highway="residential", name="Nearer Road")
    street = osm.way((0, 40), (90, 40), highway="residential", name="Mill Lane")
    house = osm.house(0, 0, addr__housenumber="2")
    osm.house(30, 0)
    door = osm.node((31, 1), addr__housenumber="4")
    corner = osm.house(60, 0, addr__housenumber="1", addr__street="Oak Road")
    members = [("way", house, "house"), ("node", door, "house"), ("way", corner, "house")]
    osm.relation([("way", street, "street"), *members], type=kind, **name)
    labels = [home.label for home in read("a.osm", str(osm)).plan.community.homes]
    assert labels == ["2 Mill Lane", "4 Mill Lane", "1 Oak Road"]


def test_overpass_keeps_the_relation_too():
    longitude, latitude = degrees(0, 0)
    tags = {"addr:housenumber": "2"}
    street = {"type": "associatedStreet", "name": "Mill Lane"}
    member = {"type": "node", "ref": 1, "role": "house"}
    elements = [
        {"type": "node", "id": 1, "lon": longitude, "lat": latitude, "tags": tags},
        {"type": "relation", "id": 2, "members": [member], "tags": street},
    ]
    turbo = feature([square(0)], **tags, **{"@relations": [{"role": "house", "reltags": street}]})
    for content in (json.dumps({"elements": elements}), collection([turbo])):
        assert read("a.json", content).plan.community.homes[0].label == "2 Mill Lane"
