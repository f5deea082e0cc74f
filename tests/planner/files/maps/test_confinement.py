"""An upload never makes the reader open another file. Each bait here is a local file."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pyogrio
import pytest

from planner.files.upload.upload_set import SUFFIXES
from tests.planner.files import samples
from tests.planner.files.samples import LABELS, collection, feature, read, refusal, square, told


@pytest.fixture
def bait(tmp_path):
    path = tmp_path / "private.geojson"
    path.write_bytes(collection([feature([square(0)], name="private")]))
    return path


@pytest.fixture
def vrt(bait):
    return (
        f'<OGRVRTDataSource><OGRVRTLayer name="private"><SrcDataSource>{bait}</SrcDataSource>'
        "</OGRVRTLayer></OGRVRTDataSource>"
    ).encode()


@pytest.fixture
def given_to_gdal(monkeypatch):
    """The names and contents of the files in each folder that GDAL was sent to."""
    seen, real = [], pyogrio.raw.read

    def spy(path, **options):
        seen.append({file.name: file.read_bytes() for file in Path(path).parent.iterdir()})
        return real(path, **options)

    monkeypatch.setattr(pyogrio.raw, "read", spy)
    return seen


def test_the_bait_works_on_plain_gdal(vrt, tmp_path):
    (tmp_path / "posing.gpkg").write_bytes(vrt)
    assert pyogrio.raw.read(tmp_path / "posing.gpkg")[3][0].tolist() == ["private"]


@pytest.mark.parametrize("suffix", [*SUFFIXES, ".vrt"])
def test_a_vrt_under_any_name_never_reaches_gdal(suffix, vrt, given_to_gdal):
    assert refusal(f"map{suffix}", vrt)
    assert refusal("map.zip", samples.zipped({f"map{suffix}": vrt, "map.shx": vrt}))
    assert not given_to_gdal


def test_a_vrt_behind_a_true_header_is_not_followed(vrt):
    files = samples.shapefile()
    files["street.shp"] = files["street.shp"][:4] + vrt.ljust(len(files["street.shp"]))
    assert refusal("a.zip", samples.zipped(files))
    assert refusal("a.pbf", samples.pbf_block(b"OSMHeader", vrt) + vrt)
    assert refusal("a.gpkg", b"SQLite format 3\0" + vrt)


def test_links_in_text_formats_are_not_followed(bait, vrt, given_to_gdal):
    link = f"<NetworkLink><Link><href>{bait}</href></Link></NetworkLink>"
    preview = read("a.kml", samples.kml(link))
    assert [home.label for home in preview.plan.community.homes] == LABELS
    assert "1 network link" in told(preview)
    assert len(read("a.osm", samples.osm(f"<!--{vrt.decode()}-->")).plan.community.homes) == 4
    crs = {"type": "link", "properties": {"href": str(bait), "type": "proj4"}}
    assert "never followed" in refusal("a.geojson", collection([], crs=crs))
    crs = {"type": "name", "properties": {"name": f"+init={bait}:1"}}
    assert "is unknown" in refusal("a.geojson", collection([], crs=crs))
    assert not given_to_gdal


def test_xml_entities_are_refused(bait):
    text = f'<!DOCTYPE gexf [<!ENTITY e SYSTEM "{bait.as_uri()}">]><gexf>&e;</gexf>'
    assert "entities" in refusal("a.gexf", text)


@pytest.mark.parametrize(
    "reference", ['EXTENSION["PROJ4","+proj=longlat +nadgrids={}"]', 'PARAMETERFILE["grid","{}"]']
)
def test_a_projection_may_not_name_a_file(reference, bait):
    files = samples.shapefile()
    files["street.prj"] = files["street.prj"][:-1] + f",{reference.format(bait)}]".encode()
    assert "refers to another file" in refusal("a.zip", samples.zipped(files))


def test_names_in_an_archive_never_become_paths(tmp_path, given_to_gdal):
    files = {f"../..{tmp_path}/{name}": content for name, content in samples.shapefile().items()}
    assert len(read("a.zip", samples.zipped(files)).plan.community.homes) == 4
    assert [sorted(folder) for folder in given_to_gdal] == [["map.dbf", "map.shp", "map.shx"]]
    assert not list(tmp_path.iterdir())


def geopackage_with(script, tmp_path):
    path = tmp_path / "changed.gpkg"
    path.write_bytes(samples.geopackage())
    with closing(sqlite3.connect(path)) as database:
        database.executescript(script)
    return path.read_bytes()


def virtual_table(bait, kind="table"):
    return (
        f"PRAGMA writable_schema = ON; INSERT INTO sqlite_master VALUES ('{kind}', 'other', "
        f"'other', 0, 'CREATE VIRTUAL TABLE other USING VirtualOGR(''{bait}'')');"
    )


def test_a_geopackage_layer_must_be_a_stored_table(bait, tmp_path, given_to_gdal):
    redirect = "UPDATE gpkg_geometry_columns SET table_name = 'other';"
    for script in (virtual_table(bait), "CREATE VIEW other AS SELECT * FROM street;"):
        assert "virtual tables" in refusal("a.gpkg", geopackage_with(redirect + script, tmp_path))
    assert not given_to_gdal


def test_gdal_sees_only_the_data_of_a_geopackage(bait, tmp_path, given_to_gdal):
    preview = read("a.gpkg", geopackage_with(virtual_table(bait), tmp_path))
    assert len(preview.plan.community.homes) == 4
    copy = given_to_gdal[0]["map.gpkg"]
    assert not [word for word in (b"VIRTUAL", b"TRIGGER", b"private", b"PROJCS") if word in copy]
