"""What people read follows the language. What programs read does not."""

import csv
import io
import json
import re
from dataclasses import replace
from gettext import NullTranslations
from html import unescape

import pytest
from babel import Locale
from openpyxl import load_workbook
from PIL import Image, ImageDraw

from planner import vocabulary
from planner.files.common.preview import Upload
from planner.files.exports import EXPORTS
from planner.files.exports.drawing.lettering import has_letters, lettering
from planner.files.exports.template import EXAMPLE
from planner.files.upload.uploads import read_uploads
from planner.geography.places import Place
from planner.languages import FOLDER, catalogs, language_of, page_languages
from planner.plan import Plan
from planner.vocabulary.spelling import folded
from solvers import Community, Home, Inhabitant, Refugee, Wish, approves
from solvers.model.wish_words import name_of_feature
from solvers.text import Language, in_language
from tests.planner.files.exports.streets import street
from tests.pseudo_language import CODE, accented, english_in


class Accents(NullTranslations):
    def gettext(self, template):
        return accented(template)

    def ngettext(self, one, many, count):
        return accented(one if count == 1 else many)


class Wordy(NullTranslations):
    def gettext(self, template):
        return re.sub(r"\b(?<!\{)([A-Za-z]+)\b", r"\1\1\1\1", template)

    def ngettext(self, one, many, count):
        return self.gettext(many)


PSEUDO = Language(CODE, Accents())
MEASURES = {"rent": 1200.5, "walk to school": 900, "walk to office": 50, "walk to храм": 7}
FEATURES = frozenset({"lift", "step-free"})
PLAN = Plan(
    Community(
        homes=[
            Home("1", x=0, y=0),
            Home("2", x=30, y=0, flat="9", town="Київ", features=FEATURES, measures=MEASURES),
            Home("3", x=60, y=0),
            Home("4", x=90, y=0, note="ключ"),
            Home("5", x=120, y=0, closed=True),
            Home("6", x=150, y=0),
            Home("7", x=180, y=0),
        ],
        links=[("1", "2"), ("2", "3"), ("3", "4")],
        inhabitants=[
            Inhabitant("Ясен", "1", approves=approves("0")),
            Inhabitant("Клен", "3"),
            Inhabitant("Бук", "7", approves=approves("0-1")),
        ],
        refugees=[
            Refugee(
                "حداد",
                size=3,
                needs=FEATURES,
                pinned="2",
                stage="offered",
                wishes=[Wish(measure="walk to school", at_most=800), Wish(feature="balcony")],
            ),
            Refugee("Верба", note="ніч"),
            Refugee("Липа"),
        ],
    ),
    {"حداد": "2", "Верба": "4"},
    places=(Place("1", kind="stop", x=9, y=9),),
    credit="© Громада",
    invented=frozenset({"groups"}),
)


def write(key, language=PSEUDO, plan=PLAN):
    return EXPORTS[key].write(plan, None, language)


def readable(page):
    page = re.sub(r"<(script|style)\b.*?</\1>", "", page, flags=re.S)
    labels = re.findall(r'(?:alt|aria-label|placeholder)="([^"]*)"', page)
    return unescape(" ".join([re.sub(r"<[^>]*>", " ", page), *labels]))


@pytest.mark.parametrize("key", ["report", "shared-report"])
def test_a_page_has_no_english_left(key):
    page = write(key).decode()
    assert f'<html lang="{CODE}"' in page
    assert accented("How this plan was made") in page
    assert english_in(readable(page)) == set()


def test_nor_has_the_report_s_map_and_a_name_keeps_its_direction():
    page = write("report").decode()
    scene = json.loads(re.search(r'<script id="scene"[^>]*>(.*?)</script>', page)[1])
    texts = [node["title"] for node in scene["nodes"]] + list(scene["words"].values())
    texts += [kind["title"] for kind in scene["ground"]["places"]["kinds"]]
    assert english_in(" ".join(texts)) == set()
    assert "\u2068حداد\u2069" in scene["nodes"][1]["title"]
    assert "<bdi>حداد</bdi>" in page
    assert "<bdi>1.200,5</bdi>" in page


def test_nor_have_the_placements_and_numbers_stay_numbers():
    book = load_workbook(io.BytesIO(write("placements-xlsx")))
    cells = [cell for sheet in book for row in sheet.values for cell in (sheet.title, *row) if cell]
    assert english_in(" ".join(map(str, cells))) == set()
    headers, first, *_ = book.worksheets[0]
    rent = first[[cell.value for cell in headers].index(accented("Rent"))]
    assert rent.value == 1200.5
    assert book.worksheets[0].column_dimensions[rent.column_letter].number_format != "@"


def test_with_a_decimal_comma_the_csv_has_semicolons():
    text = write("placements-csv").decode("utf-8-sig")
    assert english_in(text) == set()
    first, *_ = csv.DictReader(io.StringIO(text), delimiter=";")
    assert first[accented("Rent")] == "1200,5"


@pytest.mark.parametrize("name", ["=1", "a;=1", "a,=1"])
def test_no_cell_of_it_becomes_a_formula_wherever_it_is_split(name):
    text = write("placements-csv", plan=street(name)).decode("utf-8-sig")
    for delimiter in ",;":
        rows = csv.reader(io.StringIO(text), delimiter=delimiter)
        assert not [cell for row in rows for cell in row if cell.startswith("=")]


@pytest.mark.parametrize("language", page_languages(), ids=lambda language: language.code)
def test_each_language_has_sheet_names_that_excel_takes_and_distinct_headers(language):
    book = load_workbook(io.BytesIO(write("placements-xlsx", language)))
    assert all(len(title) <= 31 for title in book.sheetnames)
    headers = next(book.worksheets[0].values)
    assert len(set(headers)) == len(headers)


@pytest.mark.parametrize("key", ["placements-csv", "placements-xlsx"])
@pytest.mark.parametrize("language", page_languages(), ids=lambda language: language.code)
def test_the_placements_can_be_uploaded_as_a_list_of_households(key, language):
    upload = Upload(
        "a" + EXPORTS[key].file_suffix, write(key, language, Plan(EXAMPLE, {"r1": "2"}))
    )
    read = read_uploads([upload], onto=Plan(replace(EXAMPLE, refugees=(), inhabitants=()))).plan
    households = [(each.id, each.label, each.size) for each in read.community.refugees]
    assert households == [("r1", "Cedar", 3), ("r2", "Damson", 1)]


@pytest.mark.parametrize("language", page_languages(), ids=lambda language: language.code)
def test_no_unhappy_resident_comes_back_as_a_refugee_household(language):
    resident = Inhabitant("h", "1", approves=approves(anonymous="0"))
    community = Community([Home("1"), Home("2")], [("1", "2")], [resident], [Refugee("r")])
    upload = Upload("a.xlsx", write("placements-xlsx", language, Plan(community, {"r": "2"})))
    read = read_uploads([upload], onto=Plan(Community(community.homes))).plan
    assert list(read.community.refugee_by_id) == ["r"]


@pytest.mark.parametrize("code", ["de", "cs", "uk"])
def test_a_need_as_the_page_shows_it_is_understood_in_a_list(code):
    for feature in set(vocabulary.meanings("features").values()):
        title = in_language(name_of_feature(feature), language_of(code))
        assert vocabulary.meanings("features").get(folded(title)) == feature


@pytest.mark.parametrize("key", ["geojson", "graphml"])
def test_a_file_for_programs_stays_english(key):
    assert write(key) == EXPORTS[key].write(PLAN, None)


@pytest.fixture
def drawn(monkeypatch):
    """Each text that is drawn into a picture, with its box."""
    texts, draw_text = [], ImageDraw.ImageDraw.text

    def record(draw, place, text, color, font, anchor=None, **more):
        texts.append((text, draw.textbbox(place, text, font, anchor)))
        draw_text(draw, place, text, color, font, anchor, **more)

    monkeypatch.setattr(ImageDraw.ImageDraw, "text", record)
    return texts


def test_the_picture_has_no_english_left(drawn):
    write("png", plan=replace(PLAN, origin=(9.5, 47.1)))
    texts = [text for text, _ in drawn]
    assert accented("Closed home") in texts
    assert english_in(" ".join(texts)) == set()


def test_long_words_stay_inside_the_picture_and_clear_of_each_other(drawn):
    places = tuple(Place(str(n), kind=f"{n} Ж" * 9, x=0, y=0) for n in range(9))
    plan = replace(PLAN, places=places, credit="Ж" * 200, origin=(9.5, 47.1))
    plan = replace(plan, community=replace(plan.community, name="Ж" * 200))
    image = Image.open(io.BytesIO(write("png", Language("de", Wordy()), plan)))
    boxes = [box for _, box in drawn]
    for index, (left, top, right, bottom) in enumerate(boxes):
        assert 0 <= left < right <= 2 * image.width
        assert 0 <= top < bottom <= 2 * image.height
        others = boxes[:index]
        assert not any(a < right and left < c and b < bottom and top < d for a, b, c, d in others)


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.po")), ids=lambda path: path.stem)
def test_the_font_has_every_letter_of_each_language(path):
    entries = catalogs.entries_of(catalogs.read(path))
    text = " ".join(form for entry in entries for form in catalogs.forms_of(entry.string))
    text = " ".join([text, *Locale.parse(path.stem).territories.values()])
    # Words, as Arabic letters change their form in them. Mathematics is never in a picture.
    words = {word for word in re.findall(r"[^\W\d_]+", text) if not word.isascii()}
    assert words
    assert [word for word in words if not has_letters(lettering(word, 40).text)] == []


def test_a_missing_letter_is_noticed():
    assert has_letters("Řehoř Żółć Größe Ґалаґан’є")
    assert not has_letters("\U00013000")


def test_an_arabic_name_is_joined_and_runs_from_the_right():
    hah, dal, alef = "\ufea3", "\ufeaa", "ا"
    text, font, _ = lettering("حداد (2)", 40)
    assert text == f"(2) د{alef}{dal}{hah}"
    assert font.getname()[0] == "FiraGO"
