"""Answers as KoboToolbox and ODK Central export them, and as they are typed from paper."""

import csv
import io
from dataclasses import replace

import pytest
from openpyxl import Workbook

from planner.asking.paper import household_from_line
from planner.asking.questions import CODE, NEW_NEIGHBORS, WISHES
from planner.editing.households import update_households
from planner.files.common.preview import Upload
from planner.files.upload.uploads import read_uploads
from solvers import InvalidInput, Wish, approves
from tests.planner.asking.towns import unasked, with_letters

LABELS = [choice.label for choice in NEW_NEIGHBORS.choices]
SCHOOL = Wish(measure="walk to school", at_most=800)


def as_csv(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL).writerows(rows)
    return Upload("answers.csv", text.getvalue().encode())


def as_xlsx(rows):
    book, file = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return Upload("answers.xlsx", file.getvalue())


def taken(rows, plan=None, saved=as_csv):
    return read_uploads([saved(rows)], onto=plan or with_letters())


def approval_of(preview, name):
    return preview.plan.community.agent_by_id[name].approves


def only_changes(preview, name, approval):
    plan = update_households(preview.plan, [name], form_row="")
    return plan == update_households(with_letters(), [name], approves=approval)


SHAPES = {
    "names": [["code", "new_neighbors"], ["KMT-4R7", "0 1 5"]],
    "labels": [[CODE.label, NEW_NEIGHBORS.label], ["kmt4r7", "0 1 5 or more"]],
    "groups of Kobo": [["letter/code", "letter/new_neighbors", "_id"], [" kmt 4r7", "5 0 1", 7]],
    "groups of ODK": [["zip-code", "code", "you-new_neighbors"], [9490, "KMT–4R7", "0-1, 5"]],
    "a column each": [
        ["code", *(f"new_neighbors/{n}" for n in range(6))],
        ["КМТ-4R7", 1, 1, 0, 0, 0, 1],
    ],
    "only the choices that somebody ticked": [
        ["code", "new_neighbors", "new_neighbors/0", "new_neighbors/1", "new_neighbors/5"],
        ["KMT-4R7", "0 1 5", True, True, True],
    ],
    "both, with labels": [
        [CODE.label, NEW_NEIGHBORS.label, *(f"{NEW_NEIGHBORS.label}/{c}" for c in LABELS)],
        ["KMT-4R7", "0 1 5 or more", 1, 1, 0, 0, 0, 1],
    ],
}


@pytest.mark.parametrize("saved", [as_csv, lambda rows: as_csv(rows, ";"), as_xlsx])
@pytest.mark.parametrize("shape", SHAPES)
def test_each_shape_gives_the_same_answer(shape, saved):
    preview = taken(SHAPES[shape], saved=saved)
    assert (preview.kind, preview.unmatched) == ("answers", ())
    assert only_changes(preview, "h1", approves("0-1, 5+"))


@pytest.mark.parametrize(
    ("code", "answer", "why"),
    [
        ("KMT-4R9", "1", "No letter has this code"),
        ("", "1", "no code"),
        ("KMT-4R7", "", "empty"),
        ("KMT-4R7", "n/a", "empty"),
        ("KMT-4R7", "12", "none of the question's choices"),
        ("KMT-4R7", "1.2", "none of the question's choices"),
        ("KMT-4R7", "2+", "none of the question's choices"),
        ("KMT-4R7", "3-1", "none of the question's choices"),
        ("PRT-343", "1", "not on this code's letter"),
    ],
)
def test_a_row_that_is_not_understood_is_listed_and_changes_nothing(code, answer, why):
    preview = taken([["code", "new_neighbors", "_id"], [code, answer, 1], ["CDF-HJ3", "0", 2]])
    (row,) = preview.unmatched
    assert (row.row, why in row.reason) == (2, True)
    assert only_changes(preview, "h3", approves([0]))


def test_ticks_that_contradict_their_list_are_not_guessed_at():
    rows = [["code", "new_neighbors", "new_neighbors/0", "new_neighbors/1"], ["KMT-4R7", "0", 0, 1]]
    assert taken(rows).plan == with_letters()


@pytest.mark.parametrize(
    "rows",
    [
        [["code", "new_neighbors"], ["KMT-4R7", "0"], ["kmt4r7", "2"], ["KMT-4R7", ""]],
        [
            ["SubmissionDate", "code", "new_neighbors", "ReviewState"],
            ["2027-01-07T08:00:00.000Z", "KMT-4R7", "4", "rejected"],
            ["2027-01-06T08:00:00.000Z", "KMT-4R7", "2", ""],
            ["2027-01-05T08:00:00.000Z", "KMT-4R7", "0", "approved"],
        ],
        [
            ["code", "new_neighbors", "_submission_time", "_validation_status"],
            ["KMT-4R7", "2", "2027-01-06T08:00:00", ""],
            ["KMT-4R7", "0", "2027-01-05T08:00:00", ""],
            ["KMT-4R7", "4", "2027-01-07T08:00:00", "validation_status_not_approved"],
        ],
        [["SubmissionDate", "code", "new_neighbors"], ["", "KMT-4R7", "0"], ["", "KMT-4R7", "2"]],
        [
            ["end", "code", "new_neighbors", "_submission_time"],
            ["2027-01-05T10:02:00+01:00", "KMT-4R7", "0", "2027-01-12T08:00:00"],
            ["2027-01-09T10:02:00+01:00", "KMT-4R7", "2", "2027-01-09T09:02:10"],
        ],
    ],
    ids=["by row", "ODK Central", "KoboToolbox", "no times", "uploaded late"],
)
def test_the_later_answer_counts(rows):
    assert approval_of(taken(rows), "h1") == approves([2])


@pytest.mark.parametrize(
    ("later", "earlier", "counts"),
    [
        ("02.03.2027 08:00", "03.02.2027 08:00", [2]),
        ("1/15/2027 8:00 AM", "1/14/2027 9:00 PM", [2]),
        ("46402,5", "46402,25", [2]),
        ("02/03/2027", "03/02/2027", None),
        ("soon", "2027-01-05", None),
        ("", "2027-01-05", None),
    ],
)
def test_times_that_a_spreadsheet_has_rewritten_are_read_or_asked_about(later, earlier, counts):
    rows = [
        ["code", "new_neighbors", "_submission_time"],
        ["KMT-4R7", "2", later],
        ["KMT-4R7", "0", earlier],
    ]
    preview = taken([*rows, ["Total", "", ""]])
    assert approval_of(preview, "h1") == approves(counts)
    assert len(preview.unmatched) == (1 if counts else 3)


def test_every_number_is_an_answer_too():
    preview = taken([["code", "new_neighbors"], ["KMT-4R7", "0 1 2 3 4 5"]])
    assert approval_of(preview, "h1") == approves("any")
    assert "h1" not in preview.plan.verdict.not_asked


def test_wishes_take_the_homes_words_and_leave_what_the_office_has_set():
    rent, stop = Wish(measure="rent", at_most=700), Wish(measure="walk to stop", at_most=100)
    plan = update_households(with_letters(), ["wren"], wishes=(rent, stop))
    said = " ".join(c.label for c in WISHES.choices if c.name in ("school", "garden"))
    preview = taken([[CODE.label, WISHES.label], ["PRT-343", said], ["NNV-C4D", "none"]], plan)
    wren, lark = preview.plan.community.refugees
    assert (wren.wishes, lark.wishes) == ((rent, SCHOOL, Wish(feature="Garten")), ())
    assert preview.warnings == ("This replaces the earlier answer of Wren.",)


def test_by_who_a_household_is_named_by_name_or_address_and_never_guessed():
    rows = [
        ["code", "new_neighbors", "people_next_door"],
        ["KMT-4R7", "1 2", "WREN"],
        ["CDF-HJ3", "0", "no"],
        ["PRT-343", "", "mill ln 3; Resident5"],
        ["XXW-977", "1", "Wran"],
    ]
    preview = taken(rows, with_letters("hedonic"))
    assert approval_of(preview, "h1") == approves(hedonic=[{"any_of": ["wren"], "count": "1-2"}])
    assert approval_of(preview, "h3") == approves(hedonic=[{"count": [0]}])
    assert approval_of(preview, "wren") == approves(hedonic=[{"any_of": ["h3", "h5"]}])
    assert [row.row for row in preview.unmatched] == [5]


def test_answers_need_the_community_that_has_the_codes():
    with pytest.raises(InvalidInput, match="no letters were made"):
        taken(SHAPES["names"], unasked())


@pytest.mark.parametrize("line", ["KMT-4R7 012", "kmt4r70 1 2", " k m t 4 r 7 0-2"])
def test_a_line_from_paper(line):
    assert household_from_line(with_letters(), line).approves == approves("0-2")


def test_a_line_with_wishes_and_a_group():
    wren = with_letters("diversity").community.refugee_by_id["wren"]
    mix = approves(diversity=[{"owls": ["1/4", "1"]}, "alone"])
    answered = household_from_line(with_letters("diversity"), "prt343 1 c")
    assert answered == replace(wren, wishes=(SCHOOL,), approves=mix)


@pytest.mark.parametrize(
    ("line", "why"),
    [
        ("KMT-4R7", "empty"),
        ("KMT-4R 012", "No letter"),
        ("KMT-4R7 7", "no box “7”"),
        ("KMT-4R7 2-0", "no box “-”"),
        ("KMT-4R7 1; Wren", "asks for no names"),
        (";", "no code"),
    ],
)
def test_a_slip_on_the_keyboard_is_refused(line, why):
    with pytest.raises(InvalidInput, match=why):
        household_from_line(with_letters(), line)
