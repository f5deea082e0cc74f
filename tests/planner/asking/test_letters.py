"""`housing-planner ask`: the letters, the form, the codes and the round."""

import csv
import re
from dataclasses import replace
from itertools import combinations

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook
from pyxform.xls2xform import convert

from planner import Plan, load_plan, save_plan
from planner.asking.codes import new_codes, plain
from planner.asking.round import directions, round_of
from planner.cli import main
from planner.editing.households import update_households
from solvers import Community, Home, Inhabitant, Refugee
from solvers.model.approvals import MODELS
from tests.planner.asking.towns import unasked


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments])


def ask(tmp_path, plan, *options):
    save_plan(plan, tmp_path / "town.json")
    result = run("ask", tmp_path / "town.json", "-o", tmp_path / "out", *options)
    assert result.exit_code == 0, result.output
    return tmp_path / "out"


def codes_in(folder):
    with (folder / "codes.csv").open(encoding="utf-8") as file:
        return {row["household"]: row["code"] for row in csv.DictReader(file)}


def letters_in(folder):
    return re.findall(
        r"<article .*?>(.*?)</article>", (folder / "letters.html").read_text("utf-8"), re.S
    )


@pytest.mark.parametrize(
    ("model", "questions"),
    [
        ("anonymous", {"new_neighbors", "home_wishes"}),
        ("hedonic", {"new_neighbors", "home_wishes", "people_next_door"}),
        ("diversity", {"own_group", "home_wishes"}),
    ],
)
def test_pyxform_converts_the_form_and_it_names_nobody(tmp_path, model, questions):
    folder = ask(tmp_path, unasked(model))
    converted = convert(folder / "form.xlsx")
    assert converted.warnings == []
    assert set(re.findall(r'<(?:input|select1?) ref="/data/(\w+)"', converted.xform)) == {
        "consent",
        "code",
        "who",
        *questions,
    }
    cells = str([list(sheet.values) for sheet in load_workbook(folder / "form.xlsx")])
    assert not re.search(
        "|".join(["Mill", "Wren", "Resident1", "owls", *codes_in(folder).values()]), cells
    )


@pytest.mark.parametrize("model", MODELS)
def test_a_letter_names_only_its_own_household_and_home(tmp_path, model):
    folder = ask(tmp_path, unasked(model), "--opening", "<b>Hello</b>", "--sender", "Town hall")
    codes, letters = codes_in(folder), letters_in(folder)
    assert list(codes) == ["h1", "h3", "h5", "wren", "lark"]
    names = [
        ["Resident1", "Mill Lane 1"],
        ["Resident3", "Mill Lane 3"],
        ["Resident5", "Mill Lane 5"],
        ["Wren"],
        ["Lark"],
    ]
    for letter, code, own in zip(letters, codes.values(), names, strict=True):
        assert re.findall(r"Resident\d|Mill Lane \d|Wren|Lark", letter) == own
        assert [other for other in codes.values() if other in letter] == [code]
        assert all(
            words in letter for words in ("voluntary", "no veto", "Town hall", "&lt;b&gt;Hello")
        )


def test_asking_again_keeps_the_codes_and_loses_no_answer(tmp_path):
    folder = ask(tmp_path, unasked())
    first, saved = codes_in(folder), folder / "community.json"
    assert codes_in(ask(tmp_path, unasked())) == first

    (tmp_path / "answers.csv").write_text(f"code,new_neighbors\n{first['h1']},0\n")
    assert run("import", tmp_path / "answers.csv", "--onto", saved, "-o", saved).exit_code == 0
    refused = run("ask", tmp_path / "town.json", "-o", folder)
    assert (refused.exit_code, "has answers" in refused.output) == (2, True)

    save_plan(replace(load_plan(saved), housing={"wren": "7", "lark": "4"}), saved)
    assert run("ask", saved, "-o", folder).exit_code == 0
    again = codes_in(folder)
    assert again.pop("h6") not in first.values()
    assert again == {name: code for name, code in first.items() if name != "h1"}
    assert load_plan(saved).community.agent_by_id["h1"].code == first["h1"]


def test_without_a_housing_the_best_one_is_asked_about_and_kept(tmp_path):
    folder = ask(tmp_path, replace(unasked(), housing={}))
    verdict = load_plan(folder / "community.json").verdict
    assert (verdict.unhoused, sorted(codes_in(folder))) == ((), list(verdict.to_ask))


def test_words_too_long_for_a_page_are_refused_before_anything_is_written(tmp_path):
    save_plan(unasked(), tmp_path / "town.json")
    result = run("ask", tmp_path / "town.json", "-o", tmp_path / "out", "--opening", "word " * 200)
    assert (result.exit_code, (tmp_path / "out").exists()) == (2, False)


def test_a_name_is_no_formula_in_the_list_of_codes(tmp_path):
    folder = ask(tmp_path, update_households(unasked(), ["wren"], label="=1+1"))
    assert ",'=1+1," in (folder / "codes.csv").read_text("utf-8")


def test_no_two_codes_differ_in_only_one_sign():
    crowd = Community(refugees=[Refugee(f"r{n}") for n in range(1_200)])
    codes = [plain(code) for code in new_codes(crowd, crowd.refugee_by_id).values()]
    assert len(codes) == 1_200
    assert all(sum(map(str.__ne__, *pair)) >= 2 for pair in combinations(codes, 2))


def test_the_round_goes_up_one_side_and_down_the_other():
    labels = ["Elm Road 10", "Elm Road 3", "Elm Road 2", "Elm Road 11a", "Elm Road", "7 Far Way"]
    homes = [Home(label, x=20 * n, y=0, label=label) for n, label in enumerate(labels)]
    community = Community(
        [*homes, Home("free")],
        [(label, "free") for label in labels],
        [Inhabitant(label, label) for label in labels],
        [Refugee("r")],
    )
    plan = Plan(community, {"r": "free"}, origin=(9, 47))
    doors = round_of(plan)
    assert [door.number for door in doors] == ["3", "11a", "10", "2", "", "7"]
    assert directions(plan, doors) == {"Elm Road": "20 m east of Elm Road 11a"}


def test_the_command_writes_no_second_letter_to_those_who_had_a_day_to_reply_by(tmp_path):
    def letters(source, *options):
        said = run("ask", source, "-o", tmp_path / "out", *options).stdout
        return said, (tmp_path / "out" / "letters.html").read_text(encoding="utf-8")

    first, later = tmp_path / "town.json", tmp_path / "out" / "community.json"
    save_plan(unasked(), first)
    for _ in range(2):  # the same command prints the same letters again
        assert letters(first, "--reply-by", "2027-01-25")[1].count("answer by 2027-01-25") == 5
    save_plan(replace(load_plan(later), housing={"wren": "2", "lark": "7"}), later)
    said, page = letters(later, "--reply-by", "2027-02-08")
    assert (page.count("<article"), "Resident6" in page) == (1, True)
    assert "4 households have had their letters" in said
    said, page = letters(later, "--again")
    assert page.count("<article") == 5
    assert "5 households have had a letter already" in said
