import gzip

import pytest

from planner.files.common import limits
from planner.files.common.preview import UnclearArea
from planner.files.community.records import plan_to_record
from tests.planner.files import samples
from tests.planner.files.maps.regions import Osm, box, region
from tests.planner.files.samples import collection, degrees, feature, read, refusal, square, told


def homes_of(preview):
    return {home.label: home for home in preview.plan.community.homes}


def test_a_region_lists_its_whole_municipalities_and_each_home_knows_its_own():
    preview = read("a.osm", str(region()))
    assert preview.areas == ("Mühlbach", "Ostheim")
    assert {name: home.town for name, home in homes_of(preview).items()} == {
        "West": "Mühlbach",
        "East": "Ostheim",
    }


@pytest.mark.parametrize("typed", ["Mühlbach", "muehlbach", " MUHLBACH"])
def test_one_town_keeps_what_its_walks_use_beyond_its_boundary(typed):
    plan = read("a.osm", str(region()), area=typed).plan
    (home,) = plan.community.homes
    assert plan.community.name == "Mühlbach"
    # 20 m to the road, 2,900 along it, 200 up the lane and 30 to the middle of the school.
    assert home.measures == pytest.approx({"walk to school": 3150, "walk to stop": 225}, abs=8)
    assert {street.name for street in plan.streets.streets} == {"Long Road", "School Lane"}
    assert sorted(place.kind for place in plan.places) == ["school", "stop"]
    assert home.id == homes_of(read("a.osm", str(region())))["West"].id


def test_a_district_can_be_chosen_although_it_is_not_listed():
    assert len(read("a.osm", str(region()), area="Long Valley").plan.community.homes) == 2


def test_a_city_that_is_a_district_of_its_own_is_listed():
    osm = region()
    osm.boundary("Big City", 6, box(0, 1000, 900, 1900))
    assert read("a.osm", str(osm)).areas == ("Big City", "Mühlbach", "Ostheim")


@pytest.mark.parametrize(
    ("name", "why"), [("Nowhere", "no town called"), ("Edgeton", "only a part")]
)
def test_a_wrong_name_gets_the_list(name, why):
    with pytest.raises(UnclearArea, match=f"{why}.*Choose Mühlbach or Ostheim") as raised:
        read("a.osm", str(region()), area=name)
    assert raised.value.areas == ("Mühlbach", "Ostheim")


def test_a_region_that_is_too_large_offers_its_towns(monkeypatch):
    monkeypatch.setattr(limits.HOMES, "most", 1)
    with pytest.raises(UnclearArea, match=r"(?s)limit of 1 home is.*Mühlbach or Ostheim"):
        read("a.osm", str(region()))
    assert read("a.osm", str(region()), area="Ostheim").plan.community.homes


def test_only_a_file_with_boundaries_can_give_one_town():
    assert "Only an OpenStreetMap file" in refusal("a.geojson", samples.geojson(), area="Ostheim")
    assert "no whole boundary" in refusal("a.osm", samples.osm(), area="Ostheim")


def test_a_street_that_lacks_a_node_is_not_bridged():
    osm = Osm()
    osm.way((0, 0), (200, 0), None, (1700, 0), (2000, 0), highway="residential")
    osm.house(0, 20)
    osm.node((2000, 10), amenity="doctors")
    preview = read("a.osm", str(osm))
    assert not preview.plan.community.homes[0].measures
    assert "1 street lacks some of its nodes" in preview.warnings[0]
    assert "1 home has no way" in told(preview)


def test_ways_without_any_nodes_are_refused_with_the_remedy():
    osm = region()
    osm.nodes.clear()
    assert "lacks the nodes" in refusal("a.osm", str(osm))


@pytest.mark.parametrize("name", ["plain.osm", "street.osm.gz", "street.osm.bz2", "street.osm.pbf"])
def test_a_file_that_is_cut_off_is_refused(name):
    assert "again." in refusal(name, samples.MAPS[name]()[:-60])


def test_a_small_packed_file_cannot_stand_for_a_huge_one():
    assert "100 times its size" in refusal("a.osm.gz", gzip.compress(b" " * 30_000_000))


def test_what_overpass_writes_in_place_of_nodes():
    nodes = "".join(f'<nd lon="{x}" lat="{y}"/>' for x, y in square(0))
    longitude, latitude = degrees(50, 5)
    house = '<tag k="building" v="house"/>'
    preview = read(
        "a.osm",
        f'<osm version="0.6"><way id="1">{nodes}{house}</way>'
        f'<way id="-2"><center lon="{longitude}" lat="{latitude}"/><nd ref="7"/>{house}</way>'
        "<remark>runtime error: Query timed out</remark></osm>",
    )
    first, second = preview.plan.community.homes
    assert (first.id, len(first.outline), second.id) == ("way/1", 1, "way/-2")
    assert second.x - first.x == pytest.approx(45, abs=0.1)
    assert "timed out" in preview.warnings[0]


@pytest.mark.parametrize(("has_street", "meters"), [(False, 300), (True, 360)])
def test_a_converted_map_has_walks_too_and_says_when_they_are_straight(has_street, meters):
    features = [
        feature([square(-5, 25)], building="yes"),
        feature(degrees(300, 30), "Point", amenity="school"),
    ]
    features += [
        feature([degrees(0, 0), degrees(300, 0)], "LineString", highway="path")
    ] * has_street
    preview = read("a.geojson", collection(features))
    (home,) = preview.plan.community.homes
    assert home.measures == pytest.approx({"walk to school": meters}, abs=2)
    assert ("straight lines" in told(preview)) != has_street


def test_a_file_has_the_lowest_version_that_holds_it():
    assert plan_to_record(read("a.osm", samples.osm()).plan)["version"] == 1
    assert plan_to_record(read("a.osm", str(region())).plan)["version"] == 2
