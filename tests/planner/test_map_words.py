"""The map and the lessons say nothing that a translator was not offered."""

import re
from dataclasses import replace
from datetime import date
from importlib.resources import files

import pytest

from planner.editing import households
from planner.plan import Plan
from planner.samples import sample
from planner.teaching.lessons import LESSONS, Attempt
from planner.teaching.puzzles import _REFUGEES, _RESIDENTS, PuzzleSettings
from planner.ui.canvas.scene import Detail, offer, request
from planner.ui.canvas.words import WORDS, words_in
from solvers import METHODS, Community, Home, Inhabitant, Refugee, approves
from solvers.paper.complexity import COMPLEXITY_TABLE
from solvers.paper.growth import growing_family
from solvers.text import ENGLISH, in_language
from tests.planner.scenes import scene_of
from tests.test_messages import SHOUTING, english_left_in

SCRIPTS = "\n".join(
    script.read_text(encoding="utf-8")
    for script in (files("planner.ui") / "static/canvas").iterdir()
)


def test_the_script_uses_every_declared_word_and_no_other():
    assert set(re.findall(r"\bwords\.(?!js\b|py\b)(\w+)", SCRIPTS)) == set(WORDS)


def test_the_script_has_no_words_of_its_own():
    code = re.sub(r"//.*|/\*.*?\*/", "", SCRIPTS)
    keys = {"Enter", "Escape", "Delete", "Backspace", "Key"}
    assert set(re.findall(r'["`](?:[✓✗] )?([A-Z][a-z]+)\b', code)) == keys


def test_a_word_keeps_the_places_that_the_script_fills():
    words = words_in(SHOUTING)
    assert words["undoStep"] == "UNDO: {step}"
    assert not re.search("[a-z]", re.sub(r"\{\w+\}", "", " ".join(words.values())))


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.title)
def test_a_lessons_map_is_translated(lesson):
    attempt = Attempt.afresh(lesson.build(PuzzleSettings(steps=2)))
    texts = [attempt.puzzle.remark]
    for plan in (attempt.plan, attempt.shown().plan):
        drawn = scene_of(plan, Detail(lesson=True), SHOUTING)
        homes = drawn["scene"]["homes"]
        texts += [*drawn["scene"]["texts"], *homes["name"], *homes["who"]]
        texts += [chip["detail"] for chip in drawn["waiting"]]
        texts += [group["name"] for group in drawn["groups"]]
    said = " ".join(in_language(text, SHOUTING) for text in texts)
    names_and_syntax = {*_RESIDENTS, *_REFUGEES, "not", "or"}
    assert set(re.findall(r"[A-Za-z]*[a-z]{2,}", said)) <= names_and_syntax


def test_a_caption_is_as_brief_in_any_language():
    def captions(number):
        plan = Plan(LESSONS[number].build(PuzzleSettings()).community)
        return scene_of(plan, Detail(lesson=True), SHOUTING)["scene"]["texts"]

    assert "WANTS JUST Wren\nOR JUST Finch" in captions(1)
    assert "WANTS 1+" in captions(6)


def test_a_users_group_is_not_translated_even_if_a_lesson_has_it():
    drawn = scene_of(sample("example-5.2"), Detail(), SHOUTING)
    assert "early risers" in [group["name"] for group in drawn["groups"]]


def test_the_race_is_translated():
    texts = [method.source for method in METHODS.values()]
    texts += [growing_family(name).growth for name, method in METHODS.items() if method.source]
    texts += [cell.complexity for cell in COMPLEXITY_TABLE]
    assert [text for text in texts if english_left_in(text, [])] == []


def test_an_offer_and_a_request_have_local_features_and_dates():
    day = date(2027, 2, 1)
    home = Home("1", features=["step-free", "sauna"], free_from=day)
    assert offer(home) == "sauna, step-free, from 2027-02-01"
    assert in_language(offer(home), SHOUTING) == f"sauna, STEP-FREE, FROM {SHOUTING.day(day)}"
    assert in_language(request(Refugee("r", needs=["garden"])), SHOUTING) == "1 PERSON, GARDEN"


def test_a_name_keeps_its_direction_in_an_english_verdict():
    community = Community(
        [Home("1"), Home("2")],
        [("1", "2")],
        [Inhabitant("i", "1", approves=approves(hedonic=[["r"]]))],
        [Refugee("r", label="حداد")],
        model="hedonic",
    )
    texts = scene_of(Plan(community), Detail(), ENGLISH)["scene"]["texts"]
    assert any("\u2068حداد\u2069" in text for text in texts)


def test_the_waiting_list_counts_those_that_it_leaves_out():
    plan = sample("example-3.2")
    assert scene_of(plan, Detail(), ENGLISH)["unlisted"] == ""
    crowded = households.add_refugees(plan, 102)
    assert scene_of(crowded, Detail(), ENGLISH)["unlisted"] == "and 3 more"


def test_the_legend_explains_marks_only_where_some_are_shown():
    plan, totals = sample("example-3.2"), Detail(totals_only=True)
    assert scene_of(plan, totals, ENGLISH)["hasMarks"]
    assert not scene_of(plan, replace(totals, in_a_room=True), ENGLISH)["hasMarks"]
