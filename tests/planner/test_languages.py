"""The catalogs against the source, and what a language does to a message."""

import json
import re
from datetime import date
from functools import cache
from pathlib import Path

import pytest
from babel.messages import Catalog
from click.testing import CliRunner

from planner import languages
from planner.languages import __main__ as translators_command
from planner.languages import accepted, catalogs, language_of, preferred
from planner.languages.extraction import extracted
from solvers.text import (
    ENGLISH,
    decimal,
    for_display,
    in_context,
    in_language,
    listed,
    message,
    plural,
)
from solvers.text.records import from_record, to_record

CATALOGS = sorted(languages.FOLDER.glob("*.po"))
GLOSSARY = Path(__file__).parents[2] / "docs" / "languages.md"
extracted_once = cache(extracted)


def test_the_page_has_four_languages_and_the_letters_six():
    assert {each.code for each in languages.page_languages()} >= {"en", "de", "cs", "uk"}
    assert {each.code for each in languages.letter_languages()} >= {"pl", "ar"}


@pytest.mark.parametrize("path", CATALOGS, ids=lambda path: path.stem)
def test_no_entry_is_missing_or_stale_and_each_has_the_english_places(path):
    source = extracted_once(catalogs.has_only_letters(path))
    faults = list(catalogs.faults(catalogs.read(path), source))
    assert not faults, "Run `python -m planner.languages`, and translate what it leaves empty."


@pytest.mark.parametrize(
    ("english", "translated", "fault"),
    [
        ("{a} of {b}", "{b}: {a}", None),
        ("{a} of {b}", "{a}", "other places"),
        ("{a} of {b}", "{a} {b} {c}", "other places"),
        ("{a} of {b}", "{a} {b.real}", "other places"),
        ("{a} of {b}", "{a} {b", "other places"),
        ("{a} of {b}", "", "missing"),
        (("a bed", "{count} beds"), ("{count} a", "{count} b", "{count} c"), None),
        (("a bed", "{count} beds"), ("{count} a", "{count} b", ""), "missing"),
        # In Ukrainian the first form is for 21 too.
        (("a bed", "{count} beds"), ("one", "{count} b", "{count} c"), "other places"),
    ],
)
def test_a_fault_in_a_catalog_is_found(english, translated, fault):
    source, catalog = Catalog(), Catalog("uk")
    source.add(english)
    catalog.add(english, translated)
    catalog.add("Gone", "Нема")
    found = [
        text.partition(":")[0].partition(" than")[0] for text in catalogs.faults(catalog, source)
    ]
    assert found == ["stale", *filter(None, [fault])]


def test_adding_a_language_is_one_file(tmp_path, monkeypatch):
    monkeypatch.setattr(translators_command, "FOLDER", tmp_path)
    run = CliRunner().invoke
    assert run(translators_command.update, ["klingon"]).exit_code == 2
    assert run(translators_command.update, ["fr", "--letters"]).exit_code == 0
    (file,) = tmp_path.iterdir()
    text = file.read_text("utf-8").replace('"Send"\nmsgstr ""', '"Send"\nmsgstr "Envoyer"')
    file.write_text(text, "utf-8")
    run(translators_command.update, [])
    assert file.read_text("utf-8") == text

    monkeypatch.setattr(languages, "_catalogs", lambda: {"fr": file})
    french = preferred(["fr-CH"])
    assert (french.name, in_language(message("Send"), french)) == ("Français", "Envoyer")
    assert in_language(message("Sent"), french) == "Sent"
    assert preferred(["fr"], for_the_page=True) is ENGLISH


@pytest.mark.parametrize(
    ("header", "on_a_phone", "on_the_page"),
    [
        ("de-AT,de;q=0.9,en;q=0.8", "de", "de"),
        ("en;q=0.5, uk", "uk", "uk"),
        ("ar-SY,ar;q=0.9,de;q=0.8", "ar", "de"),
        ("ja,cs;q=0.3,de;q=0", "cs", "cs"),
        ("de;q=0", "en", "en"),
        ("../de;q=x,*", "de", "de"),
        (None, "en", "en"),
    ],
)
def test_a_browser_gets_the_first_of_its_languages_that_there_is(header, on_a_phone, on_the_page):
    assert preferred(accepted(header)).code == on_a_phone
    assert preferred(accepted(header), for_the_page=True).code == on_the_page


@pytest.mark.parametrize(
    ("code", "written"),
    [
        ("en", "12,500 | 1,234.50 | 2027-02-01 | a, b or c"),
        ("de", "12.500 | 1.234,50 | 01.02.2027 | a, b oder c"),
        ("cs", "12 500 | 1 234,50 | 1. 2. 2027 | a, b nebo c"),
    ],
)
def test_numbers_dates_and_lists_are_local_also_after_being_stored(code, written):
    places = {"n": 12_500, "x": decimal(1234.5, 2), "day": date(2027, 2, 1)}
    text = message("{n} | {x} | {day} | {some}", some=listed("abc", "or"), **places)
    stored = from_record(json.loads(json.dumps(to_record(text))))
    assert " ".join(in_language(stored, language_of(code)).split()) == written


@pytest.mark.parametrize(("code", "numbers"), [("uk", (1, 2, 5)), ("ar", (1, 2, 3, 11))])
def test_plurals_go_by_the_rules_of_the_language(code, numbers):
    one, many = "{count} home next to yours is empty.", "{count} homes next to yours are empty."
    form = language_of(code).catalog.ngettext
    assert len({form(one, many, number) for number in numbers}) == len(numbers)
    assert (form(one, many, 21) == form(one, many, 1)) == (code == "uk")


def test_twenty_one_is_several_where_the_number_is_not_written():
    def said(count):
        one, many = (f"This replaces the earlier {a} of {{names}}." for a in ("answer", "answers"))
        return in_language(plural(one, many, count, names=""), language_of("uk"))

    assert said(21) == said(5) != said(1)


def test_a_context_is_never_shown():
    text = in_context("nothing in any catalog", "Open")
    assert text == in_language(text, language_of("de")) == "Open"


def test_a_name_keeps_its_direction_on_a_page_and_gets_no_marks_in_a_file():
    def sentence(name):
        return message("{names} (2)", names=listed([name, "Wren"]))

    assert for_display(sentence("حداد"), ENGLISH) == "\u2068حداد\u2069 and Wren (2)"
    assert for_display(sentence("Lark"), ENGLISH) == "Lark and Wren (2)"
    assert "\u2068Lark\u2069" in for_display(sentence("Lark"), language_of("ar"))
    assert in_language(sentence("حداد"), language_of("de")) == "حداد und Wren (2)"


@pytest.mark.parametrize("code", ["de", "cs", "uk"])
@pytest.mark.parametrize("term", ["household", "home", "content", "approval"])
def test_a_term_of_the_glossary_is_one_word(code, term):
    rows = [re.split(r"\s*\|\s*", line) for line in GLOSSARY.read_text("utf-8").splitlines()]
    word = next(row for row in rows if row[1:2] == [term])[2 + ["de", "cs", "uk"].index(code)]
    stem = word[:-3].lower() if len(word) > 7 else word[:4].lower()
    entries = catalogs.entries_of(catalogs.read(languages.FOLDER / f"{code}.po"))
    uses = [
        stem in catalogs.forms_of(entry.string)[-1].lower()
        for entry in entries
        if re.search(rf"(?<![{{_])\b{term}s?\b(?![}}_])", catalogs.forms_of(entry.id)[-1].lower())
    ]
    # A short label may do without the word, and a sentence may have a pronoun.
    assert sum(uses) > 0.8 * len(uses) > 0
