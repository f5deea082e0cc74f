"""Letters and the form in each household's language, and their answers coming back."""

import re

import pytest
from pyxform.xls2xform import convert

from planner import load_plan, save_plan
from planner.asking.codes import plain
from planner.asking.questions import CODE, NEW_NEIGHBORS, WISHES
from planner.editing.households import update_households
from planner.languages import codes, language_of
from solvers import approves
from solvers.model.approvals import MODELS
from solvers.text import in_language
from tests.planner.asking.test_answers import SCHOOL, taken
from tests.planner.asking.test_letters import ask, codes_in, letters_in, run
from tests.planner.asking.towns import unasked, with_letters
from tests.pseudo_language import english_in


def speaking(plan, **languages):
    for household, code in languages.items():
        plan = update_households(plan, [household], language=code)
    return plan


def test_a_letter_follows_its_household_and_else_the_option(tmp_path):
    folder = ask(tmp_path, speaking(unasked(), wren="ar", h3="uk"), "--language", "de")
    page = (folder / "letters.html").read_text("utf-8")
    assert re.findall(r'<article lang="(\w+)" dir="(\w+)"', page) == [
        ("de", "ltr"),
        ("uk", "ltr"),
        ("de", "ltr"),
        ("ar", "rtl"),
        ("de", "ltr"),
    ]
    assert in_language(WISHES.label, language_of("ar")) in letters_in(folder)[3]
    assert load_plan(folder / "community.json").community.refugee_by_id["wren"].language == "ar"

    form = convert(folder / "form.xlsx")
    assert form.warnings == []
    translations = re.findall(r'<translation lang="[^"]* \((\w+)\)"( default)?', form.xform)
    assert sorted(translations) == [("ar", ""), ("de", " default"), ("uk", "")]


@pytest.mark.parametrize("code", ["uk", "ar"])
@pytest.mark.parametrize("model", MODELS)
def test_no_english_is_left_in_a_letter(tmp_path, model, code):
    folder = ask(tmp_path, unasked(model), "--language", code)
    text = re.sub(r"<bdi>.*?</bdi>|<b dir.*?</b>|<.*?>|&\S+;", " ", " ".join(letters_in(folder)))
    assert english_in(text, ["larks", "owls"]) == set()


def test_the_office_is_told_who_cannot_read_their_letter(tmp_path):
    save_plan(speaking(unasked(), wren="ti", lark="uk"), tmp_path / "town.json")
    result = run("ask", tmp_path / "town.json", "-o", tmp_path / "out", "--opening", "Hello")
    said = " ".join(result.output.split())
    assert "no letter in the language of Wren" in said
    assert "opening words are not translated" in said
    assert len(codes_in(tmp_path / "out")) == 5


def test_an_unknown_language_is_refused_before_anything_is_written(tmp_path):
    save_plan(unasked(), tmp_path / "town.json")
    result = run("ask", tmp_path / "town.json", "-o", tmp_path / "out", "--language", "xx")
    assert (result.exit_code, (tmp_path / "out").exists()) == (2, False)
    assert "pl or uk" in " ".join(result.output.split())


@pytest.mark.parametrize("code", codes())
@pytest.mark.parametrize("a_column_each", [False, True])
def test_an_export_with_labels_in_any_language_is_read(code, a_column_each):
    def label(part):
        return in_language(part.label, language_of(code))

    def columns(question, *ticked):
        if a_column_each:
            return {
                f"{label(question)}/{label(c)}": int(c.name in ticked) for c in question.choices
            }
        return {label(question): " ".join(label(c) for c in question.choices if c.name in ticked)}

    def household(name, answer):
        row = {label(CODE): households[name].code, **answer}
        preview = taken([list(row), list(row.values())])
        assert not preview.unmatched
        return preview.plan.community.agent_by_id[name]

    households = with_letters().community.agent_by_id
    counts = household("h1", columns(NEW_NEIGHBORS, "0", "2", "5")).approves
    assert counts == approves(anonymous="0,2,5+")
    assert household("wren", columns(WISHES, "school")).wishes == (SCHOOL,)


def test_a_code_may_be_typed_with_arabic_digits():
    assert plain("kmt-٤r٧") == "KMT4R7"
