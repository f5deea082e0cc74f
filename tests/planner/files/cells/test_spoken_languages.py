from dataclasses import replace

import pytest

from planner.files.exports.sharing import write_shared_report
from planner.files.exports.workbook import write_workbook
from planner.languages import language_of
from planner.plan import Plan
from solvers import Community, Refugee
from tests.planner.files.lists.town import TOWN
from tests.planner.files.samples import read, workbook


def language_from(cell, header="Language", onto=TOWN):
    (refugee,) = read("a.csv", f'Name;Size;{header}\nWren;3;"{cell}"', onto).plan.community.refugees
    return refugee.language


@pytest.mark.parametrize("header", ["Sprache", "Muttersprache", "Jazyk", "Język", "Мова", "Langue"])
def test_the_column_is_known(header):
    assert language_from("uk", header) == "uk"


@pytest.mark.parametrize(
    ("code", "cells"),
    [
        ("uk", "UK|UA|ukr|ukr.|uk-UA|Ukrainian|Ukrainisch|ukrajinština|ukrajinsky|po ukraińsku"),
        ("uk", "українська|укр.|украинский язык|ukrainien|Russisch/Ukrainisch|ru, uk"),
        ("ar", "Arabisch|arab.|العربية|Arabisch, Englisch|Arabisch (Syrien)|Kurdisch und Arabisch"),
        ("cs", "CZ|cze|čeština"),
        ("en", "Dari, Englisch|engl."),
        ("", "-|unbekannt|?|ja"),
    ],
)
def test_a_language_with_letters_becomes_its_code(code, cells):
    assert {cell: language_from(cell) for cell in cells.split("|")} == dict.fromkeys(
        cells.split("|"), code
    )


@pytest.mark.parametrize(
    "cell",
    [
        "Dari",
        "Tigrinya",
        "ti",
        "Tsch.",
        "kein Deutsch",
        "no English",
        "Dari (nicht Arabisch)",
        "12",
    ],
)
def test_any_other_is_kept_as_it_is_written(cell):
    assert language_from(cell) == cell


def test_a_broken_cell_refuses_no_row():
    preview = read("a.xlsx", workbook(A=[["Name", "Size", "Language"], ["Wren", 3, "#N/A"]]), TOWN)
    assert [refugee.language for refugee in preview.plan.community.refugees] == [""]
    assert any("Language" in warning for warning in preview.warnings)


def test_the_next_list_keeps_or_updates_it_and_the_preview_shows_it():
    first = read("a.csv", "Name;Size;Sprache\nWren;3;Ukrainisch", TOWN)
    assert first.taken[0].rows[0][-1] == language_of("uk").name
    assert language_from("", onto=first.plan) == language_from("x1", "Desk", first.plan) == "uk"
    second = read("a.csv", "Name;Size;Sprache\nWren;3;Dari", first.plan)
    assert any(f"{language_of('uk').name} → Dari" in warning for warning in second.warnings)


def test_residents_have_one_too():
    text = "Adresse;Approves;Sprache\nMühlstrasse 3a;0-1;Polnisch"
    assert read("a.csv", text, TOWN).plan.community.inhabitant_at["way/2"].language == "pl"


def test_the_workbook_keeps_whatever_is_stored():
    stored = ["uk", "UA", "de-AT", "Ukrainian", "no", "-", " a", '"uk"', "Dari"]
    plan = Plan(Community(refugees=[Refugee(str(n), language=s) for n, s in enumerate(stored)]))
    assert read("a.xlsx", write_workbook(plan, None)).plan == plan


def test_the_shared_summary_does_not_tell_it():
    def summary(language):
        community = replace(TOWN.community, refugees=(Refugee("r", language=language),))
        return write_shared_report(replace(TOWN, community=community), None)

    assert summary("uk") == summary("Dari") == summary("")
