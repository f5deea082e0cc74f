"""Registers and layers as their makers give them out."""

import gzip
import json
from math import dist

import pytest
from pyproj import CRS

from tests.planner.files import samples
from tests.planner.files.maps.regions import Osm
from tests.planner.files.samples import (
    LABELS,
    collection,
    degrees,
    feature,
    projected,
    read,
    read_all,
    refusal,
    square,
    told,
)


def layer(*properties):
    return collection([feature([square(13 * n)], **own) for n, own in enumerate(properties)])


def labels(preview):
    return [home.label for home in preview.plan.community.homes]


@pytest.mark.parametrize(
    ("properties", "label"),
    [
        ({"STRASSE": "Mühlweg", "HNR": 1, "ADZ": "a", "NAME": "Otter"}, "Mühlweg 1a"),
        ({"ulica": "Długa", "numer": "5", "lokal": "3"}, "Długa 5, 3"),
        ({"nom_voie": "Rue Haute", "numero": 2, "rep": "bis"}, "2 bis Rue Haute"),
        ({"Adresse": "Mühlweg", "Hausnummer": "1"}, "Mühlweg 1"),
        ({"full_address": "2 Mill Lane", "number": "2"}, "2 Mill Lane"),
    ],
)
def test_a_register_keeps_its_addresses_as_a_layer_and_as_a_table(properties, label):
    table = f"{';'.join(properties)};lon;lat\n{';'.join(map(str, properties.values()))};11,9;48,4"
    assert labels(read("a.geojson", layer(properties))) == labels(read("a.csv", table)) == [label]


def test_a_layers_columns_can_be_chosen_and_are_remembered():
    content = layer({"gate": "Mühlweg", "hus": "1"})
    preview = read("a.geojson", content, columns={"Street": "GATE", "House number": "hus"})
    assert labels(preview) == labels(read("b.geojson", content, preview.plan)) == ["Mühlweg 1"]
    assert "no column “vei”" in refusal("a.geojson", content, columns={"Street": "vei"})


def test_a_home_that_has_a_rent_and_no_walk_is_counted_as_cut_off():
    features = [
        feature([square(0)], building="house", rent=700),
        feature([square(5_000)], building="house", rent=800),
        feature([degrees(0, -10), degrees(200, -10)], "LineString", highway="residential"),
        feature(degrees(200, 0), "Point", amenity="school"),
    ]
    preview = read("a.geojson", collection(features))
    assert preview.plan.community.homes[1].measures == {"rent": 800}
    assert "1 home has no way" in told(preview)


def test_a_layer_brings_beds_and_features():
    (home,) = read(
        "a.geojson", layer({"beds": 2, "features": "step-free", "closed": "yes"})
    ).plan.community.homes
    assert (home.beds, home.features, home.closed) == (2, {"step-free"}, True)


@pytest.mark.parametrize(
    ("home", "other"),
    [
        ({"type": "building", "class": "house"}, {"type": "building", "class": "shed"}),
        ({"funktion": "Wohnhaus mit Garage"}, {"funktion": "Tiefgarage"}),
        ({"usage_1": "Résidentiel"}, {"usage_1": "Annexe"}),
        ({"funkcja": "budynek mieszkalny"}, {"funkcja": "budynek niemieszkalny"}),
        ({"status": "Pand in gebruik"}, {"status": "Pand gesloopt"}),
    ],
)
def test_what_nobody_lives_in_is_left_out_of_a_layer_and_of_a_table(home, other):
    rows = [
        f"{','.join(own.values())},POINT (11.9{n}1 48.41)" for n, own in enumerate((home, other))
    ]
    for preview in (
        read("a.geojson", layer(home, other)),
        read("a.csv", "\n".join([f"{','.join(home)},WKT", *rows])),
    ):
        assert len(preview.plan.community.homes) == len(preview.dropped) == 1


def test_a_layer_without_uses_and_a_repeated_address_get_a_notice():
    said = told(read("a.geojson", layer({"address": "1 Mill Lane"}, {"address": "1 Mill Lane"})))
    assert "garages count as homes" in said
    assert "repeated, and each time counts as a home: “1 Mill Lane”" in said


def test_a_closed_line_that_repeats_an_area_is_no_second_home():
    features = [
        feature(square(0), "LineString"),
        feature([[square(0)]], "MultiPolygon"),
        feature(square(20), "LineString"),
    ]
    assert len(read("a.geojson", collection(features)).plan.community.homes) == 2


def test_a_home_without_an_address_is_called_by_its_street_and_an_entrance_lends_its_own():
    osm = Osm()
    osm.way((0, 0), (200, 0), highway="residential", name="Mühlweg")
    for x in (10, 50):
        osm.house(x, 20)
    osm.house(9000, 20)
    for x, number in ((48, "1"), (52, "3")):
        osm.node((x, 20), addr__street="Mühlweg", addr__housenumber=number)
    plan = read("a.osm", str(osm).replace('way id="', 'way id="1234567')).plan
    assert [home.name for home in plan.community.homes] == ["Mühlweg", "Mühlweg 1", "Building 3"]
    assert [resident.name for resident in plan.community.inhabitants][:1] == ["Mühlweg"]
    (offered,) = read("a.csv", "Address,Beds\nMühlweg 3,2", plan).plan.community.open_homes
    assert offered.label == "Mühlweg 1"


_LINES = "\n".join(json.dumps(feature([square(east)])) for east in (0, 13))
_CORNERS = [[{"lon": x, "lat": y} for x, y in square(east)] for east in (0, 13)]
OUTLINES = {
    "a.geojsonl": _LINES,
    "a.geojsons": "\x1e" + _LINES.replace("\n", "\n\x1e"),
    "a.csv.gz": gzip.compress(_LINES.encode(), mtime=0),
    "esri.json": json.dumps(
        {
            "spatialReference": {"wkid": 102100},
            "features": [
                {"attributes": {}, "geometry": {"rings": [projected(square(e), 3857)]}}
                for e in (0, 13)
            ],
        }
    ),
    "overpass.json": json.dumps(
        {
            "elements": [
                {"type": "way", "id": n, "geometry": c, "tags": {"building": "yes"}}
                for n, c in enumerate(_CORNERS, 1)
            ]
        }
    ),
    "a.csv": "lat,lon,geometry\n"
    + "\n".join(
        f'60,25,"POLYGON (({", ".join(f"{x} {y}" for x, y in square(e))}))"' for e in (0, 13)
    ),
}


@pytest.mark.parametrize("name", OUTLINES)
def test_two_outlines_three_meters_apart(name):
    links = [
        len(read(name, OUTLINES[name], within=meters).plan.community.links) for meters in (2.9, 3.1)
    ]
    assert links == [0, 1]


def test_an_overpass_download_that_timed_out_is_a_warning():
    document = json.loads(OUTLINES["overpass.json"]) | {"remark": "runtime error: Query timed out"}
    assert "timed out" in read("a.json", json.dumps(document)).warnings[0]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Latitude,Longitude\n60°0′0″N,25°0′0″E\n60°00'00.72\"N,25° 0' 0\" E", {}),
        ('Location\n"(60.0, 25.0)"\n"(60.0002, 25.0)"', {}),
        ("gps;beds\n60.0 25.0 12.5 4.0;1\n60.0002 25.0 12.5 4.0;1", {}),
        ("_gps_latitude;_gps_longitude\n60.0;25.0\n60.0002;25.0", {}),
        ("lat,lon\n60.0,25.0\nn/a,n/a\n0,0\n0,0\n0,0\n60.0002,25.0", {}),
        ("ostwert;nordwert\n700020.000;5370000.000\n700020.000;5370022.300", {}),
        ("X,Y\n2782987.27,8399737.89\n2782987.27,8399782.42", {"crs": "EPSG:3857"}),
        ("X,Y\n388455.96,6653097.44\n388455.96,6653119.72", {"crs": "EPSG:3067+3900"}),
    ],
)
def test_two_points_22_meters_apart(text, options):
    one, other = read("a.csv", text, **options).plan.community.homes
    assert dist((one.x, one.y), (other.x, other.y)) == pytest.approx(22.3, abs=0.1)


@pytest.mark.parametrize("version", ["WKT1_GDAL", "WKT1_ESRI", "WKT2_2019"])
def test_a_compound_system_counts_by_its_horizontal_part(version):
    files = samples.shapefile()
    wkt = CRS("EPSG:3067+3900").to_wkt(version)
    files["street.prj"] = wkt.replace('",2005', '",2005,EXTENSION["PROJ4_GRIDS","fi.gtx"]')
    assert read_all(files).plan.origin == pytest.approx(degrees(50, 0), abs=0.001)


@pytest.mark.parametrize(
    ("cpg", "byte", "street"), [("ISO 88591", 0, "ä"), ("28591", 0, "ä"), ("", 0xC9, "д")]
)
def test_a_shapefile_says_its_encoding(cpg, byte, street):
    files = samples.shapefile("cp1252")
    dbf = files["street.dbf"]
    preview = read_all(
        files | {"street.cpg": cpg, "street.dbf": dbf[:29] + bytes([byte]) + dbf[30:]}
    )
    assert labels(preview) == [label.replace("ä", street) for label in LABELS]
    assert "does not say its encoding" not in told(preview)
