"""Input past a limit is refused before its cost is paid, and what only looks large is read."""

import gzip
import io
import tracemalloc
import zipfile

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from planner.files.common import limits
from planner.files.common.preview import Upload
from planner.files.upload.uploads import read_uploads
from planner.samples import sample
from solvers import InvalidInput

SHEET = "xl/worksheets/sheet1.xml"


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def saved(workbook):
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def one_household():
    workbook = Workbook()
    workbook.active.append(["Household name", "Size"])
    workbook.active.append(["Wren", 4])
    return workbook


def workbook_with(part, before, inserted):
    with zipfile.ZipFile(io.BytesIO(saved(one_household()))) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert before in files[part]
    files[part] = files[part].replace(before, inserted + before)
    return zipped(files)


def refusal_and_megabytes(upload, visitor):
    tracemalloc.start()
    try:
        with limits.applied_to(visitor=visitor), pytest.raises(InvalidInput) as refusal:
            read_uploads([upload], onto=sample("example-3.2"))
        return str(refusal.value), tracemalloc.get_traced_memory()[1] / limits.MEGABYTE
    finally:
        tracemalloc.stop()


def numbered(row, count):
    return b"".join(row % number for number in range(count))


TOO_MUCH = {
    "one-row-of-empty-cells.xlsx": (
        lambda: workbook_with(SHEET, b"</sheetData>", b"<row>" + b"<c/>" * 900_000 + b"</row>"),
        "columns",
    ),
    "one-cell-of-many-parts.xlsx": (
        lambda: workbook_with(SHEET, b"</sheetData>", b"<row>" + b"<x/>" * 900_000 + b"</row>"),
        "parts in one record",
    ),
    "styles.xlsx": (
        lambda: workbook_with("xl/styles.xml", b"</cellXfs>", b"<xf/>" * 700_000),
        "styles",
    ),
    "households.xlsx": (
        lambda: workbook_with(SHEET, b"</sheetData>", b"<row><c><v>1</v></c></row>" * 41_000),
        "40,000 households",
    ),
    "repetitive.zip": (lambda: zipped({"a.csv": b"ab,ab\n" * 4_000_000}), "MB for a file"),
    "one-line.csv": (lambda: b"id,x,y\n" + b"ab," * 900_000, "columns"),
    "one-row-of-many-lines.csv": (lambda: b"id,x,y\n" + b'"a\nb",' * 190_000, "columns"),
    "homes.csv": (lambda: b"id,lon,lat\n" + numbered(b"%d,9.5,47.1\n", 190_000), "20,000 homes"),
    "unknown.csv": (lambda: b"p,q,r\n" + b"ab,cd,ef\n" * 190_000, "headers are not known"),
    "features.geojson": (
        lambda: b'{"features": [' + b'{"type": "Feature"},' * 200_000 + b"{}]}",
        "features",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", TOO_MUCH)
def test_too_much_is_refused_in_little_memory(name):
    build, words = TOO_MUCH[name]
    refusal, megabytes = refusal_and_megabytes(Upload(name, build()), visitor=True)
    assert words in refusal
    assert megabytes < 25  # reading any of them whole takes over twice that


def test_a_small_archive_cannot_stand_for_a_huge_table():
    upload = Upload("small.zip", zipped({"a.csv": b"1,1\n" * 5_000_000}))
    refusal, megabytes = refusal_and_megabytes(upload, visitor=False)
    assert "100 times its size" in refusal
    assert megabytes < 5


@pytest.mark.parametrize("name", ["a.csv", "a.adjlist", "a.json", "a.geojsonseq", "a.gml"])
@pytest.mark.parametrize("ending", [".zip", ".gz"])
def test_packing_a_text_does_not_lift_the_limit_on_its_size(monkeypatch, name, ending):
    monkeypatch.setattr(limits.FILE_SIZE, "most", 1)
    content = b" " * (limits.MEGABYTE + 1)
    packed = zipped({name: content}) if ending == ".zip" else gzip.compress(content)
    with pytest.raises(InvalidInput, match="1 MB for a file"):
        read_uploads([Upload(name + ending, packed)])


def test_a_visitor_has_smaller_limits_and_is_told_so(monkeypatch):
    monkeypatch.setattr(limits.HOMES, "for_visitors", 2)
    upload = Upload("homes.csv", b"id,x,y\n1,0,0\n2,20,0\n3,40,0\n")
    refusal, _ = refusal_and_megabytes(upload, visitor=True)
    assert "2 homes" in refusal
    assert "your own computer" in refusal
    assert len(read_uploads([upload]).plan.community.homes) == 3


def test_a_long_list_of_links_is_read(monkeypatch):
    monkeypatch.setattr(limits.HOMES, "most", 60)
    pairs = [(one, other) for one in range(60) for other in range(one)]
    content = "from,to\n" + "".join(f"{one},{other}\n" for one, other in pairs)
    community = read_uploads([Upload("links.csv", content.encode())]).plan.community
    assert len(community.links) == len(pairs)


def test_styled_empty_cells_in_the_last_column_count_for_nothing():
    workbook = one_household()
    for row in range(1, 1301):
        workbook.active.cell(row, 16_384).font = Font(bold=True)
    with limits.applied_to(visitor=True):
        preview = read_uploads([Upload("list.xlsx", saved(workbook))], onto=sample("example-3.2"))
    added = preview.plan.community.refugees[1:]
    assert [(refugee.label, refugee.size) for refugee in added] == [("Wren", 4)]
