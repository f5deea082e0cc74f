"""One invented street, and one small graph, in every format."""

import bz2
import gzip
import io
import json
import struct
import tempfile
import zipfile
import zlib
from functools import cache
from pathlib import Path

import numpy as np
import pyogrio
import pytest
import shapely
from openpyxl import Workbook
from pyproj import Geod, Transformer

from planner.files.common.preview import ImportOptions, Upload
from planner.files.upload.uploads import read_uploads
from solvers import InvalidInput

# Buildings are 10 m wide, so the gaps are 15, 18, 30 and 5 m. At 60° north, a degree of
# longitude is half as long as one of latitude, and a web map doubles every distance.
STREET = [
    (0, "house", "1"),
    (25, "house", "3"),
    (53, "yes", "5"),
    (93, "house", "7"),
    (108, "garage", "9"),
]
LABELS = ["Myllymäki 1", "Myllymäki 3", "Myllymäki 5", "Myllymäki 7"]


def degrees(east, north):
    """By geodesics, which the importer does not use."""
    earth = Geod(ellps="WGS84")
    longitude, latitude, _ = earth.fwd(25, 60, 90, east)
    return earth.fwd(longitude, latitude, 0, north)[:2]


def square(east, north=0, side=10):
    return [degrees(east + a * side, north + b * side) for a, b in _CORNERS]


_CORNERS = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]


def tags(use, number):
    return {"building": use, "addr:housenumber": number, "addr:street": "Myllymäki"}


def feature(coordinates, kind="Polygon", **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def collection(features, **members):
    document = {"type": "FeatureCollection", **members, "features": features}
    return json.dumps(document, ensure_ascii=False, indent=1).encode()


def projected(ring, epsg):
    return list(Transformer.from_crs(4326, epsg, always_xy=True).itransform(ring))


def geojson(epsg=None):
    features = [
        feature([projected(square(east), epsg or 4326)], **tags(*rest)) for east, *rest in STREET
    ]
    crs = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{epsg}"}}
    return collection(features, **({"crs": crs} if epsg else {}))


def kml(extra=""):
    placemarks = "".join(
        f"<Placemark><name>Myllymäki {number}</name><ExtendedData><Data name='building'>"
        f"<value>{use}</value></Data></ExtendedData><Polygon><outerBoundaryIs><LinearRing>"
        f"<coordinates>{' '.join(f'{x},{y},0' for x, y in square(east))}</coordinates>"
        "</LinearRing></outerBoundaryIs></Polygon></Placemark>\n"
        for east, use, number in STREET
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">'
        f"<Document>{extra}<Folder>\n{placemarks}</Folder></Document></kml>"
    ).encode()


def _osm_nodes():
    return list(enumerate((corner for east, *_ in STREET for corner in square(east)[:4]), 1))


def _osm_ring(building):
    return [4 * building + corner for corner in (1, 2, 3, 4, 1)]


def osm(extra=""):
    """With the ways before the nodes, as Overpass writes it."""
    ways = "".join(
        f'<way id="{index + 1}">'
        + "".join(f'<nd ref="{node}"/>' for node in _osm_ring(index))
        + "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags(*rest).items())
        + "</way>\n"
        for index, (_, *rest) in enumerate(STREET)
    )
    nodes = "".join(f'<node id="{n}" lon="{x}" lat="{y}"/>\n' for n, (x, y) in _osm_nodes())
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<osm>\n{ways}{nodes}{extra}</osm>'.encode()


def plain_osm():
    """It goes to osmium as it is."""
    return osm().replace(b"<osm>", b'<osm version="0.6">')


def _varint(number):
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _varint(number >> 7)


def _message(*fields):
    return b"".join(
        _varint(key << 3) + _varint(value)
        if isinstance(value, int)
        else _varint(key << 3 | 2) + _varint(len(value)) + value
        for key, value in fields
    )


def pbf_block(kind, content, stated_size=None):
    blob = _message((2, stated_size or len(content)), (3, zlib.compress(content)))
    header = _message((1, kind), (3, len(blob)))
    return struct.pack(">I", len(header)) + header + blob


def pbf():
    def deltas(numbers):
        steps = np.diff([0, *numbers]).tolist()
        return b"".join(_varint(2 * step if step >= 0 else -2 * step - 1) for step in steps)

    all_tags = [tags(*rest) for _, *rest in STREET]
    words = ["", *sorted({word for each in all_tags for pair in each.items() for word in pair})]
    ids, corners = zip(*_osm_nodes(), strict=True)
    longitudes, latitudes = np.round(np.array(corners) * 1e7).astype(int).T
    nodes = _message((1, deltas(ids)), (8, deltas(latitudes)), (9, deltas(longitudes)))
    ways = [
        _message(
            (1, index + 1),
            (2, bytes(map(words.index, each))),
            (3, bytes(map(words.index, each.values()))),
            (8, deltas(_osm_ring(index))),
        )
        for index, each in enumerate(all_tags)
    ]
    data = _message(
        (1, _message(*((1, word.encode()) for word in words))),
        (2, _message((2, nodes))),
        (2, _message(*((3, way) for way in ways))),
    )
    header = _message((4, b"OsmSchema-V0.6"), (4, b"DenseNodes"))
    return pbf_block(b"OSMHeader", header) + pbf_block(b"OSMData", data)


@cache
def written_by_gdal(name, epsg, encoding=None):
    shapes = [shapely.Polygon(projected(square(east), epsg)) for east, *_ in STREET]
    uses = [use for _, use, _ in STREET]
    addresses = [f"Myllymäki {number}" for *_, number in STREET]
    with tempfile.TemporaryDirectory() as folder:
        pyogrio.raw.write(
            Path(folder, name),
            shapely.to_wkb(shapes),
            [np.array(uses, dtype=object), np.array(addresses, dtype=object)],
            ["building", "ADDRESS"],
            geometry_type="Polygon",
            crs=f"EPSG:{epsg}",
            encoding=encoding,
        )
        return {path.name: path.read_bytes() for path in sorted(Path(folder).iterdir())}


def shapefile(encoding=None):
    return dict(written_by_gdal("street.shp", 3067, encoding))


def geopackage():
    return written_by_gdal("street.gpkg", 3857)["street.gpkg"]


def zipped(files):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packer:
        for name, content in files.items():
            packer.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return archive.getvalue()


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


MAPS = {
    "street.geojson": geojson,
    "old-style.json": lambda: geojson(3857),
    "street.kml": kml,
    "street.kmz": lambda: zipped({"doc.kml": kml()}),
    "street.osm": osm,
    "plain.osm": plain_osm,
    "street.osm.gz": lambda: gzip.compress(plain_osm(), mtime=0),
    # In two streams, as a packer that uses several cores writes it.
    "street.osm.bz2": lambda: bz2.compress(plain_osm()[:500]) + bz2.compress(plain_osm()[500:]),
    "street.osm.pbf": pbf,
    "street.zip": lambda: zipped(shapefile()),
    "street.gpkg": geopackage,
}


def read(name, content, onto=None, **options):
    return read_all({name: content}, onto, **options)


def read_all(files, onto=None, **options):
    uploads = [
        Upload(name, content.encode() if isinstance(content, str) else content)
        for name, content in files.items()
    ]
    return read_uploads(uploads, ImportOptions(**options), onto)


def refusal(name, content, onto=None, **options):
    with pytest.raises(InvalidInput) as raised:
        read(name, content, onto, **options)
    return str(raised.value)


def told(preview):
    return "\n".join([*preview.understood, *preview.dropped, *preview.warnings])


def named_links(preview):
    homes = preview.plan.community.home_by_id
    return sorted(sorted(homes[end].name for end in link) for link in preview.plan.community.links)
