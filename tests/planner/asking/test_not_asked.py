"""Nobody is called content on a guess, and "anything" is an answer."""

import json
import re

import pytest

from planner.editing.examples import fill_with_examples
from planner.editing.households import set_approval, update_households
from planner.files.common.preview import Upload
from planner.files.community.community_file import read_plan, write_plan
from planner.files.exports import EXPORTS
from planner.files.upload.uploads import read_uploads
from planner.headline import mood_of, who_has_answered
from planner.samples import SAMPLES, sample
from planner.teaching.lessons import LESSONS, Attempt
from planner.teaching.puzzles import PuzzleSettings
from solvers import approves, solve
from solvers.model.approvals import MODELS
from solvers.model.preference_models import PREFERENCE_MODELS
from tests.planner.asking.towns import unasked, with_letters


def test_those_not_asked_are_counted_apart():
    plan = update_households(unasked(), ["h1"], approves=approves("1"))
    plan = update_households(plan, ["wren", "lark"], wishes=())
    assert who_has_answered(plan.verdict) == "3 content, 0 unhappy. 1 of 3 neighbors have answered."
    assert mood_of(plan.verdict) == ("neutral", "Not everybody has answered")
    plan = update_households(plan, ["h3", "h5"], approves=approves("any"))
    assert (who_has_answered(plan.verdict), mood_of(plan.verdict)[0]) == ("", "good")


@pytest.mark.parametrize("kind", ["report", "placements-csv", "geojson", "graphml"])
def test_no_export_calls_them_content(kind):
    plan = unasked()
    text = EXPORTS[kind].write(plan, solve(plan.community)).decode()
    assert "not been asked" in text
    assert not re.search(r'✓ Content|,content,|"content": true|is comfortable|and content', text)
    assert kind != "geojson" or json.loads(text)["features"]


@pytest.mark.parametrize("model", MODELS)
def test_anything_survives_the_file_and_the_workbook(model):
    plan = set_approval(with_letters(model), ["h1"], model, PREFERENCE_MODELS[model].any_neighbors)
    plan = update_households(plan, ["wren"], wishes=())
    workbook = Upload("a.xlsx", EXPORTS["workbook"].write(plan, None))
    assert read_plan(write_plan(plan)) == read_uploads([workbook]).plan == plan
    assert plan.verdict.not_asked == ("h3", "h5", "h6", "lark")


@pytest.mark.parametrize("model", MODELS)
def test_any_typed_in_a_table_is_an_answer(model):
    table = Upload("residents.csv", b"Resident id,Lives in,Approves\nh1,1,any\n")
    assert "h1" not in read_uploads([table], onto=unasked(model)).plan.verdict.not_asked


def test_in_samples_lessons_and_examples_everybody_has_answered():
    plans = [sample(name) for name in SAMPLES] + [fill_with_examples(unasked())]
    plans += [Attempt.afresh(lesson.build(PuzzleSettings())).plan for lesson in LESSONS]
    assert [plan.verdict.not_asked for plan in plans] == [()] * len(plans)
