"""A workbook that was written in any language reads back, for anybody."""

import csv
import io
from dataclasses import replace
from datetime import date
from gettext import NullTranslations

import pytest
from hypothesis import given, settings
from openpyxl import load_workbook

from planner.files.common import limits
from planner.files.exports.template import EXAMPLE, write_template
from planner.files.exports.workbook import write_workbook
from planner.files.workbook import translated_sheets
from planner.files.workbook.names import KEY, names_in
from planner.languages import page_languages
from planner.offers import Offer
from planner.plan import Plan
from planner.samples import sample
from solvers import Community, Home
from solvers.text import ENGLISH, Language
from solvers.text.messages import CONTEXT_END
from tests.planner.files.plans import plans
from tests.planner.files.samples import read, read_all, refusal
from tests.pseudo_language import accented, english_in


class Catalog(NullTranslations):
    """The pseudo-language, but for some chosen words."""

    def __init__(self, words):
        super().__init__()
        self.words = words

    def gettext(self, template):
        english = template.rpartition(CONTEXT_END)[2]
        return self.words.get(english) or accented(english)


PSEUDO = Language("el", Catalog({}))
TREACHEROUS = Language(
    "de",
    Catalog(
        {
            "Size": "Kinder",  # the vocabulary's words for other roles
            "Of which under 18": "Personen",
            "Household id": "Nachname",
            "Household name": "Fall-Nr.",
            "Link from": "nach",
            "Link to": "von",
            "Pinned to": "Wohnung",  # one word for two
            "Housed in": "WOHNUNG",
            "Needs": "Group",  # the English name of another
            "Name": "Credit",
            "Note": "?",
            "Refugees": "Bewohner",
            "Residents": "'Wer [hier] wohnt: Haushalte/Familien, die schon da sind?",
            "Homes": "Orte",
            "Places": "orte",
            "Streets": "History",
        }
    ),
)
LANGUAGES = [*page_languages(), PSEUDO, TREACHEROUS]
every_language = pytest.mark.parametrize("language", LANGUAGES, ids=lambda each: each.code)

_CEDAR, _DAMSON = EXAMPLE.refugees
RICH = Plan(
    replace(
        EXAMPLE,
        refugees=(
            replace(_CEDAR, children=2, priority=1, waiting_since=date(2027, 1, 2), language="uk"),
            replace(_DAMSON, size=2, pinned="4", note="Calls on Mondays", code="ABC"),
        ),
        most_spare_beds=2,
    ),
    {"r1": "2", "r2": "4"},
    credit="The town",
    origin=(9.5, 47.1),
    invented=frozenset({"approvals"}),
    unmatched=(Offer("9 Mill Lane", beds=3),),
)


@pytest.fixture
def with_catalogs(monkeypatch):
    def install(*languages):
        monkeypatch.setattr(translated_sheets, "letter_languages", lambda: languages)

    install(*LANGUAGES)
    return install


def opened(plan, language):
    return load_workbook(io.BytesIO(write_workbook(plan, None, language)))


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_csv(sheet, delimiter=";"):
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter).writerows(sheet.values)
    return file.getvalue()


@pytest.mark.slow
@every_language
@settings(max_examples=12, deadline=None)
@given(plans())
def test_any_plan_reads_back(language, plan):
    assert read("a.xlsx", write_workbook(plan, None, language)).plan == plan


@pytest.mark.slow
@every_language
def test_so_do_a_town_and_the_template(language):
    for plan in (RICH, sample("hazelford")):
        preview = read("a.xlsx", write_workbook(plan, None, language))
        assert (preview.plan, preview.dropped) == (plan, ())
    assert read("a.xlsx", write_template(language)).plan == Plan(EXAMPLE)


@every_language
def test_so_do_a_long_cell_and_homes_named_like_headers(language):
    ends = [names_in(language).columns[end] for end in ("Link from", "Link to")]
    homes = [*map(Home, ends), Home("long", label="a" * 40_000)]
    plan = Plan(Community(homes, [tuple(ends)]))
    assert read("a.xlsx", write_workbook(plan, None, language)).plan == plan


def test_names_and_help_are_translated_and_what_is_to_be_typed_is_not():
    about, *lists, help_sheet, _ = book = opened(RICH, PSEUDO)
    texts = [*book.sheetnames, *(cell.value for sheet in lists for cell in sheet[1])]
    texts += [cell.value for cell in (*about["A"], *help_sheet["A"])]
    assert english_in(" ".join(texts)) == set()
    told = " ".join(cell.value for cell in help_sheet["B"])
    assert "all of r1, r2 and any of r3" in told
    assert "automatic" in told
    assert "household" not in told
    assert KEY not in opened(RICH, ENGLISH).sheetnames


def test_a_workbook_outlives_a_correction_of_its_catalog(monkeypatch, with_catalogs):
    before = Language("de", Catalog({"Size": "Zahl", "Of which under 18": "Köpfe"}))
    after = Language("de", Catalog({"Size": "Köpfe", "Needed from": "Ab wann"}))
    book = opened(RICH, before)
    with_catalogs(after)
    monkeypatch.setattr(translated_sheets, "language_of", {"de": after}.get)
    assert read("a.xlsx", saved(book)).plan == RICH

    refugees = book.worksheets[4]
    column = refugees.max_column + 1
    refugees.cell(1, column, "Ab wann"), refugees.cell(2, column, "2027-03-01")
    assert read("a.xlsx", saved(book)).plan.community.refugees[0].needed_from == date(2027, 3, 1)


@every_language
def test_the_catalogs_stand_in_for_a_key_that_was_deleted(language, with_catalogs):
    book = opened(RICH, language)
    if language is not ENGLISH:
        book.remove(book.worksheets[-1])
    preview = read("a.xlsx", saved(book))
    assert (preview.plan, preview.dropped) == (RICH, ())


@every_language
def test_columns_may_be_added_removed_and_reordered_and_sheets_renamed(language):
    book = opened(RICH, language)
    old, names = book.worksheets[4], names_in(language).columns
    kept = [n for n, cell in enumerate(old[1]) if cell.value != names["Priority"]]
    new = book.create_sheet("Week 12")
    new.append(["Arrivals of this week"])
    for number, row in enumerate(old.values):
        new.append(["x1" if number else "Desk", *(row[n] for n in reversed(kept))])
    book.remove(old)
    cedar, damson = RICH.community.refugees
    preview = read("a.xlsx", saved(book))
    assert preview.plan.community.refugees == (replace(cedar, priority=0), damson)
    assert preview.columns["Size"] == names["Size"]


@pytest.mark.slow
@every_language
@pytest.mark.parametrize("delimiter", ";,")
def test_sheets_saved_as_csv_read_like_the_english_ones(language, delimiter, with_catalogs):
    english, translated = opened(RICH, ENGLISH), opened(RICH, language)
    onto = Plan(replace(EXAMPLE, refugees=tuple(replace(r, size=9) for r in EXAMPLE.refugees)))
    for sheet in (1, 3, 4):
        ours, theirs = (as_csv(book.worksheets[sheet], delimiter) for book in (english, translated))
        assert read("a.csv", theirs, onto).plan == read("a.csv", ours, onto).plan
    files = {f"{sheet.title}.csv": as_csv(sheet, delimiter) for sheet in translated}
    assert read_all(files).plan == RICH


def test_a_long_sheet_of_links_is_not_taken_for_an_unknown_table(monkeypatch, with_catalogs):
    monkeypatch.setattr(limits.HOMES, "most", 30)
    monkeypatch.setattr(limits.UNKNOWN_ROWS, "most", 30)
    header = ";".join(names_in(PSEUDO).columns[name] for name in ("Link from", "Link to"))
    rows = [f"{one};{other};x" for one in range(25) for other in range(one)]
    assert len(read("a.csv", "\n".join([f"{header};Why", *rows])).plan.community.links) == 300


def test_a_problem_names_the_sheet_and_the_column_as_the_user_sees_them():
    book = opened(RICH, PSEUDO)
    book.worksheets[4]["C2"] = "many"
    book.worksheets[0]["A2"] = "Nonsense"
    said = refusal("a.xlsx", saved(book))
    assert f"“{accented('Refugees')}”, row 2, column “{accented('Size')}”" in said
    assert f"Use {accented('Name')}, " in said


def test_an_office_list_that_shares_words_with_a_translation_is_read_as_ever(with_catalogs):
    words = {"Adults": "Erwachsene", "Children": "Kinder", "Household id": "Nachname"}
    with_catalogs(Language("de", Catalog(words)))
    text = "Nachname;Erwachsene;Kinder\nWren;2;3\nWren;1;1"
    refugees = read("a.csv", text, Plan(Community([Home("1")]))).plan.community.refugees
    assert [(r.label, r.size) for r in refugees] == [("Wren", 5), ("Wren", 2)]
