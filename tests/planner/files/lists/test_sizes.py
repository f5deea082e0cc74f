"""A size is right, or is marked as not sure with its row named."""

import random

import pytest

from planner import load_plan, save_plan
from planner.editing import households
from tests.planner.files.lists.test_refugees import listed, sizes
from tests.planner.files.lists.town import TOWN
from tests.planner.files.samples import read, workbook


@pytest.mark.parametrize(
    ("headers", "cells", "children"),
    [
        ("Adults,Female 0-17,Male 0-17", "2,1,2", 3),
        ("Adults,0-5,6-17", "2,1,2", 3),
        ("0-5,6–17,18+", "1,2,2", 3),
        ("Adults,Under 5s,5 to 17", "2,1,2", 3),
        ("M 0-17,F 0-17,M 18-59,F 18-59,F 60+", "1,1,1,1,1", 2),
        ("hh/male_0_17,hh/female_0_17,hh/adults", "1,2,2", 3),
        ("Erwachsene,Mädchen,Jungen,davon schulpflichtig", "2,1,2,2", 3),
        ("Men,Women,Pregnant women,Children,Children with disability", "1,1,1,3,1", 3),
        ("Adults,Child 1 age,Child 2 age,Child 3 age,Child 4 age", "2,0,7,11,", 3),
        ("Adults,1st child age,2nd child age", "3,4,9", 2),
        ("Erwachsene,Alter Kind 1,Alter Kind 2", "3,4,9", 2),
        ("Adults,Child 1 (name),Child 1 (age),Child 2 (name),Child 2 (age)", "3,A,4,B,", 2),
        ("Adults,Children,Child 1 age,Child 2 age", "3,2,4,9", 2),
        ("Household size (not including yourself)", "4", None),
        ("Anzahl Personen (ohne Sie selbst)", "4", None),
        ("How many people live with you?", "4", None),
        ("Household size including yourself", "5", None),
        ("People,Adults,Children,Stars", "5,2,3,1", 3),
        ("Adults,Children,Floor,_index", "2,3,1,1", 3),
        ("Adults,Children,Twins", "2,3,0", 3),
    ],
)
def test_everybody_is_counted_once(headers, cells, children):
    (wren,) = listed(f"Name,{headers}\nWren,{cells}")
    assert (wren.size, wren.size_unsure, wren.children) == (5, False, children)


def test_somebody_who_comes_alone_counts_nobody_besides():
    assert sizes("Name,People (excluding yourself)\nWren,0\nFinch,") == {"Wren": 1, "Finch": "?"}


@pytest.mark.parametrize(
    ("headers", "cells", "size"),
    [
        ("Adults,Twins", "2,2", 2),
        ("Size,Lodgers", "2,2", 2),
        ("Adults,Children,Children under 5", "2,3,1", 5),
        ("Adults,Children,Children", "2,3,1", 5),
        ("Adults,Children (0-5),Infants", "2,1,1", 4),
        ("Male,Female,Children", "1,1,3", 5),
        ("Dependants", "3", 4),
        ("Size (less one)", "3", 3),
        ("Adult men,Adult women,Children,Elderly 60+", "1,1,2,1", 5),
        ("Size,Children not included above", "3,2", 3),
        ("Adults,Children (age)", "2,7", 2),
        ("Adults,Ages of children", '2,"4, 7"', 2),
        ("Adults,Spouse name", "1,Ana", 1),
        ("Adults,Children", "n/a,3", 3),
        ("Adults,Children", "0,3", 3),
        ("Adults,Children", "2,unknown", 2),
        *(("Size", cell, 3) for cell in ("2 or 3", "2-3", "ca. 3", "3+", "3 + baby", "3 children")),
        ("Size", '"4 people, 2 children"', 4),
    ],
)
def test_what_can_be_read_in_two_ways_is_not_sure(headers, cells, size):
    preview = read("a.csv", f"Name,{headers}\nWren,{cells}", TOWN)
    (wren,) = preview.plan.community.refugees
    assert (wren.size, wren.size_unsure) == (size, True)
    assert "row 2 (“Wren”)" in preview.warnings[0]


def form(**rosters):
    def sheet(header, parents):
        return [[header, "_index", "_parent_index"], *(["x", 9, parent] for parent in parents)]

    sheets = {name: sheet(*roster) for name, roster in rosters.items()}
    return workbook(intake=[["Household name", "_index"], ["Wren", 1], ["Finch", 2]], **sheets)


@pytest.mark.parametrize(
    ("rosters", "expected"),
    [
        ({"adults": ("name", [1, 1, 2]), "children": ("name", [1, 1, 1])}, {"Wren": 5, "Finch": 1}),
        ({"part_b": ("age", [1, 1, 2]), "documents": ("type", [2] * 4)}, {"Wren": 2, "Finch": 1}),
        ({"members": ("name", [1, 1, 2]), "extra": ("age", [2, 2])}, {"Wren": 2, "Finch": "?"}),
        ({"children": ("age", [1, 2])}, {"Wren": "?", "Finch": "?"}),
    ],
)
def test_each_sheet_of_a_form_is_judged_as_a_column_is(rosters, expected):
    assert sizes(form(**rosters)) == expected


@pytest.mark.parametrize(("counts", "size"), [(True, 4), (False, 2)])
def test_an_answer_settles_the_column_for_that_list_and_is_saved(counts, size, tmp_path):
    text = "Name,Adults,Twins\nWren,2,2"
    (tally,) = read("a.csv", text, TOWN).tallies
    assert (tally.sentence, [term.name for term in tally.open]) == ("Size = Adults", ["Twins"])
    save_plan(read("a.csv", text, TOWN, counted={"Size": {"Twins": counts}}).plan, tmp_path / "a")
    plan = load_plan(tmp_path / "a")
    next_week = read("b.csv", text + "\nFinch,2,2", plan)
    assert [(r.size, r.size_unsure) for r in next_week.plan.community.refugees] == [
        (size, False)
    ] * 2
    assert not next_week.warnings
    assert listed("Name,Size,Twins\nLark,3,2", plan)[-1].size_unsure  # another list


def test_the_person_who_answers_can_be_ticked_beside_an_unclear_size():
    ticks = {"Size": {"Size (less one)": True, "the person who answers": True}}
    (wren,) = listed("Name,Size (less one)\nWren,3", counted=ticks)
    assert (wren.size, wren.size_unsure) == (4, False)


def test_an_open_column_never_shrinks_a_size_that_was_entered():
    text = "Name,Adults,Twins\nWren,2,2"
    plan = households.update_households(read("a.csv", text, TOWN).plan, ["r1"], size=4)
    assert [(r.size, r.size_unsure) for r in listed(text, plan)] == [(4, False)]


@pytest.mark.parametrize("seed", range(40))
def test_an_unknown_column_of_small_numbers_never_leaves_a_size_sure(seed):
    chance = random.Random(seed)
    known = chance.choice(["Size", "Adults", "Adults,Children", "Men,Women,0-17"]).split(",")
    unknown = chance.choice(["Zwerge", "Q7", "Køjer", "Others", "Kids at school", "Teil B", "n2"])
    rows = [[chance.randint(1, 4) for _ in known] for _ in range(6)]
    extra = [chance.randint(0, 4) for _ in rows]
    at = chance.randint(0, len(known))

    def table(headers, rows):
        lines = (",".join([f"Family {n}", *map(str, row)]) for n, row in enumerate(rows))
        return "\n".join([",".join(["Name", *headers]), *lines])

    wider = [[*row[:at], number, *row[at:]] for row, number in zip(rows, extra, strict=True)]
    before = listed(table(known, rows))
    after = listed(table([*known[:at], unknown, *known[at:]], wider))
    for old, new, number in zip(before, after, extra, strict=True):
        assert not old.size_unsure
        assert new.size_unsure if number else (new.size, new.size_unsure) == (old.size, False)


@pytest.mark.parametrize("heading", ["March", "Februar 2027", "Week 12", "3.1.2027", "From Lviv:"])
def test_a_heading_is_named_and_is_no_household(heading):
    preview = read("a.csv", f"Name,Size\n{heading},\nWren,5\n{heading},\nFinch,2", TOWN)
    assert [refugee.name for refugee in preview.plan.community.refugees] == ["Wren", "Finch"]
    assert f"rows 2 (“{heading}”) and 4" in preview.warnings[0]


def test_words_among_case_numbers_are_a_heading():
    assert sizes("Fall;Personen\nF1;2\nNachträge;\nF2;3") == {"F1": 2, "F2": 3}
