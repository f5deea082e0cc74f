"""What the office fills in counts in the search, and is no answer."""

import json

import pytest
from click.testing import CliRunner

from planner import load_plan, save_plan
from planner.asking.answers import with_answered
from planner.asking.paper import household_from_line
from planner.cli.asking import ask_command
from planner.editing.examples import fill_with_examples
from planner.editing.households import update_households
from planner.editing.wishes import give_usual_wishes, replace_wish, set_wishes_stated, with_wish
from planner.files.community.community_file import write_plan
from planner.headline import moods_of, wishes_met
from planner.room.questionnaire import Questionnaire
from planner.room.rounds import unasked as for_another_round
from solvers import InvalidInput, Wish, approves
from solvers.model.wish_words import describe_wish
from tests.planner.asking.towns import CODES, with_letters

MUST, GARDEN = Wish(feature="Garten", must=True), Wish(feature="garden")
FAMILIES = update_households(with_letters(), ["wren", "lark"], size=4)
USUAL = give_usual_wishes(FAMILIES)


def wren_in(plan):
    return plan.community.refugee_by_id["wren"]


def mood(plan):
    return moods_of(plan.verdict)["wren"]


def test_the_usual_wishes_count_but_turn_nobody_green():
    assert (mood(USUAL), USUAL.verdict.shortfall) == ("not asked", 100)
    assert USUAL.verdict.to_ask == FAMILIES.verdict.to_ask
    assert wishes_met(USUAL.verdict).endswith("The wishes of 2 households are assumed.")
    assert Questionnaire(USUAL, wren_in(USUAL)).ticks() == {}


def test_only_a_file_with_assumed_wishes_is_of_version_3():
    stated = set_wishes_stated(USUAL, ["wren", "lark"], True)
    assert [json.loads(write_plan(plan))["version"] for plan in (USUAL, stated)] == [3, 2]


def test_a_must_is_no_answer_and_leaves_room_for_the_usual_wishes():
    plan = with_wish(FAMILIES, ["wren"], MUST)
    assert (mood(plan), wishes_met(plan.verdict)) == ("not asked", "")
    assert wren_in(give_usual_wishes(plan)).wishes == (MUST, *wren_in(USUAL).wishes)
    assert replace_wish(plan, ["wren"], MUST, None) == FAMILIES
    assert wren_in(fill_with_examples(plan)).wishes == (MUST,)


def test_a_wish_that_is_typed_in_is_an_answer_unless_it_joins_assumed_ones():
    stated = with_wish(FAMILIES, ["wren"], GARDEN)
    assert mood(stated) == mood(with_wish(stated, ["wren"], MUST)) == "content"
    assert mood(with_wish(USUAL, ["wren"], GARDEN)) == "not asked"
    assert (
        set_wishes_stated(set_wishes_stated(FAMILIES, ["wren"], True), ["wren"], False) == FAMILIES
    )


@pytest.mark.parametrize("instead", [None, Wish(feature="garden", must=True)])
def test_a_wish_that_is_removed_or_made_a_must_leaves_no_answer_unless_by_letter(instead):
    by_letter = with_wish(FAMILIES, ["wren"], GARDEN)
    typed = update_households(by_letter, ["wren"], code="")
    moods = [mood(replace_wish(plan, ["wren"], GARDEN, instead)) for plan in (typed, by_letter)]
    assert moods == ["not asked", "content"]


def test_an_answer_takes_the_place_of_the_guess_and_a_new_round_keeps_only_the_must():
    plan = with_wish(USUAL, ["wren"], MUST)
    plan = with_answered(plan, [household_from_line(plan, f"{CODES['wren']} 0")])
    assert (mood(plan), wren_in(plan).wishes) == ("content", (MUST,))
    again = for_another_round(plan)
    assert (wren_in(again).wishes, "wren" in again.verdict.not_asked) == ((MUST,), True)


def test_a_must_is_marked():
    assert describe_wish(Wish(measure="rent", at_most=500, must=True), {}) == (
        "Rent at most 500 (a must)"
    )


@pytest.mark.parametrize("measure", ["walk to school", "rent", "area"])
@pytest.mark.parametrize("bound", ["at_most", "at_least"])
def test_a_limit_below_zero_is_refused_but_for_a_floor(measure, bound):
    with pytest.raises(InvalidInput, match="Type a number from 0 up"):
        with_wish(FAMILIES, ["wren"], Wish(measure=measure, **{bound: -50}))
    assert wren_in(with_wish(FAMILIES, ["wren"], Wish(measure="floor", **{bound: -1}))).wishes


def test_the_command_writes_to_any_household_but_unbidden_to_none_that_withdrew(tmp_path):
    def ask(*more):
        arguments = [str(tmp_path / "town.json"), "-o", str(tmp_path / "out"), "--json", *more]
        return json.loads(CliRunner().invoke(ask_command, arguments).stdout)

    plan = update_households(USUAL, ["h3"], approves=approves("any"))
    save_plan(plan, tmp_path / "town.json")
    assert ask("--also", "h3", "--also", "h6")["to_ask"] == ["h1", "h3", "h5", "h6", "lark", "wren"]
    assert "“h9”" in ask("--also", "h9")["error"]
    save_plan(update_households(plan, ["h1"], code="", withdrawn=True), tmp_path / "town.json")
    assert ask()["to_ask"] == ["h5", "lark", "wren"]
    assert not load_plan(tmp_path / "out/community.json").community.agent_by_id["h1"].code
