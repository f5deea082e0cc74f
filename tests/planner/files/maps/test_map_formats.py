from math import dist

import pytest

from planner.files.maps.layer import OSM_CREDIT
from tests.planner.files import samples
from tests.planner.files.samples import (
    LABELS,
    MAPS,
    collection,
    degrees,
    feature,
    named_links,
    read,
    read_all,
    refusal,
    square,
    told,
    zipped,
)


@pytest.mark.parametrize("name", MAPS)
def test_every_format_gives_the_same_street_in_meters(name):
    preview = read(name, MAPS[name](), within=20)
    community = preview.plan.community
    assert preview.kind == "map"
    assert [home.label for home in community.homes] == LABELS
    assert named_links(preview) == [LABELS[:2], LABELS[1:3]]
    first, *_, last = community.homes
    assert (last.x - first.x, last.y - first.y) == pytest.approx((93, 0), abs=0.05)
    assert dist(*first.outline[0][:2]) == pytest.approx(10, abs=0.05)
    assert preview.plan.origin == pytest.approx((25, 60), abs=0.01)
    assert not community.open_homes
    assert "1 building that nobody lives in: garage (1)" in told(preview)


@pytest.mark.parametrize(("within", "links"), [(4.9, 0), (5.1, 1), (17.9, 2), (18.1, 3)])
def test_the_gap_between_outlines_counts_and_garages_can_be_kept(within, links):
    preview = read("a.geojson", samples.geojson(), within=within, all_buildings=True)
    assert (len(preview.plan.community.homes), len(preview.plan.community.links)) == (5, links)


def test_the_credit_is_kept():
    assert read("a.osm", samples.osm()).plan.credit == OSM_CREDIT
    content = collection([feature([square(0)])], attribution="Town survey")
    assert read("a.geojson", content).plan.credit == "Town survey"
    archive = zipped({**samples.shapefile(), "LICENSE.txt": b"Town survey,\nCC BY"})
    assert read("a.zip", archive).plan.credit == "Town survey, CC BY"


def test_broken_outlines_are_repaired_or_reported():
    a, b, c, d, _ = square(20)
    features = [
        feature([square(0)[:4]], id="unclosed"),
        feature([[a, c, b, d, a]], id="bow tie"),
        feature([[a, b]], id="short"),
        feature("text", id="nonsense"),
        feature([float("nan"), 60], "Point", id="nan"),
        feature([0, 0], "Point", id="nowhere"),
        feature([1, 1], "Point", id="far away"),
        feature([a, b], "LineString", id="road"),
    ]
    preview = read("a.geojson", collection(features))
    assert list(preview.plan.community.home_by_id) == ["unclosed", "bow tie"]
    for said in (
        "repaired for 1 building (“bow tie”)",
        "“short”",
        "“nonsense”",
        "“nan”",
        "“nowhere”",
        "1 line",
    ):
        assert said in told(preview)
    assert "(“far away”) left out for lying over" in told(preview)


def test_a_town_on_the_date_line_stays_together():
    points = [feature([longitude, -16.8], "Point") for longitude in (179.9999, -179.9999)]
    assert len(read("a.geojson", collection(points), within=25).plan.community.links) == 1


def test_meters_posing_as_degrees_are_refused():
    content = collection([feature([385000, 6672000], "Point")])
    assert "with its coordinate system" in refusal("a.geojson", content)


def test_a_repeated_id_gets_a_number():
    ids = ["a", "a", "a (2)", "b"]
    features = [feature([square(20 * index)], id=name) for index, name in enumerate(ids)]
    homes = read("a.geojson", collection(features)).plan.community.home_by_id
    assert list(homes) == ["a", "a (3)", "a (2)", "b"]


def test_an_extract_gives_each_building_once_with_its_address():
    features = [
        feature([square(0)], building="yes"),
        feature(degrees(5, 5), "Point", address="1 Mill Lane"),
        feature(degrees(50, 5), "Point", address="2 Mill Lane"),
        feature([square(-100, side=300)], landuse="grass"),
        feature(degrees(70, 5), "Point", amenity="bench"),
    ]
    homes = read("a.geojson", collection(features)).plan.community.homes
    assert [home.label for home in homes] == ["1 Mill Lane", "2 Mill Lane"]


def test_osm_relations_deleted_ways_and_cut_off_ways():
    corners = [*square(200, side=30)[:4], *square(210, 10)[:4]]
    extra = "".join(f'<node id="-{n}" lon="{x}" lat="{y}"/>' for n, (x, y) in enumerate(corners, 1))
    for way, nodes in enumerate(["123", "341", "56785"], 1):
        extra += f'<way id="-{way}">' + "".join(f'<nd ref="-{n}"/>' for n in nodes) + "</way>"
    members = "".join(f'<member type="way" ref="-{way}"/>' for way in (1, 2, 3))
    house = '<tag k="building" v="yes"/>'
    extra += f'<relation id="1">{members}{house}</relation>'
    extra += f'<way id="8" action="delete">{house}</way><way id="9"><nd ref="99"/>{house}</way>'
    preview = read("a.osm", samples.osm(extra))
    assert len(preview.plan.community.homes) == 5
    assert len(preview.plan.community.home_by_id["relation/1"].outline) == 2
    assert "1 building (“way/9”) left out" in told(preview)


@pytest.mark.parametrize("missing", [None, "street.cpg", "street.prj"])
def test_a_shapefile_in_loose_files_and_a_code_page(missing):
    files = samples.shapefile("cp1252")
    files.pop(missing, None)
    assert named_links(read_all(files, within=20)) == [LABELS[:2], LABELS[1:3]]


def test_an_archive_from_a_mac_with_several_layers():
    files = {
        f"town/{layer}{name[-4:].upper()}": content
        for name, content in samples.shapefile().items()
        for layer in ("water", "buildings")
    }
    preview = read("a.zip", zipped({**files, "__MACOSX/town/._buildings.shp": b"x", "a.xml": b"x"}))
    assert "Only the layer “town/buildings.SHP”" in told(preview)


@pytest.mark.parametrize("ending", [".shp", ".dbf"])
def test_a_shapefile_that_is_cut_short_is_refused(ending):
    files = samples.shapefile()
    files[f"street{ending}"] = files[f"street{ending}"][:-200]
    assert "damaged" in refusal("a.zip", zipped(files))


@pytest.mark.parametrize("headers", [("Longitude", "Latitude"), ("X", "Y")])
def test_a_table_of_addresses(headers):
    rows = [f"Mill Lane;{n};{';'.join(map(str, degrees(15 * n, 0)))}" for n in (1, 2, 4)]
    text = "\n".join([f"Street;Number;{';'.join(headers)}", *rows, "Mill Lane;9;;"])
    preview = read("a.csv", text.replace(".", ","), within=20)
    assert named_links(preview) == [["1 Mill Lane", "2 Mill Lane"]]
    assert "(“9 Mill Lane”) left out" in told(preview)


def test_an_address_in_a_garage_or_on_an_empty_plot_makes_no_home():
    extra = "".join(
        f'<node id="{east}" lon="{x}" lat="{y}"><tag k="addr:housenumber" v="2"/></node>'
        for east in (113, 200)
        for x, y in [degrees(east, 5)]
    )
    preview = read("a.osm", samples.osm(extra))
    assert [home.label for home in preview.plan.community.homes] == LABELS
    assert "1 address point without a building" in told(preview)
