from datetime import date, datetime

import pytest

from planner.editing import homes, households, placing
from tests.planner.files.lists.town import TOWN
from tests.planner.files.samples import read, refusal, told, workbook

FITTED = homes.refit(
    homes.set_use(TOWN, ["way/2"], "empty"),
    ["way/2"],
    frozenset(["barrierefrei", "garden"]),
    frozenset(),
)


def listed(text, onto=TOWN, **options):
    name = "a.csv" if isinstance(text, str) else "a.xlsx"
    return read(name, text, onto, **options).plan.community.refugees


def sizes(text):
    return {r.name: "?" if r.size_unsure else r.size for r in listed(text)}


@pytest.mark.parametrize(
    "text",
    [
        "Family,Adults,Children\nWren,2,3",
        "Name,No. of adults,Children (3-5),Children (6-17),Infants\nWren,2,1,1,1",
        "Name,People (adults),People (children),From,To\nWren,2,3,Eastport,Milltown",
        "Name,Men,Women,Boys,Girls\nWren,1,1,2,1",
        "Name,Adults,Children,Male,Female\nWren,2,3,3,2",
        "Name,Adults,Children,Ages of children\nWren,2,3,4",
        "Name,Adults,Children total,Children under 6\nWren,2,3,1",
        "Name,Adults,Children,Total\nWren,2,3,5",
        "Name,People,Children\nWren,5,3",
        "Name,Size\nWren,2+3",
        'Name,Size\nWren,"2 adults, 3 children"',
        "Name;Anzahl Personen;davon Kinder\nWren;5 Pers.;3",
        "Familie;Erw.;Kinder unter 6;Kinder 6–17;Senioren\nWren;1;1;2;1",
        "Příjmení;Počet dospělých;Počet dětí\nWren;2;3",
        "Nazwisko;Dorośli;Liczba dzieci\nWren;2;3",
        "ПІБ;Дорослі;Кількість дітей\nWren;2;3",
        "Nom;Adultes;Enfants;Bébés\nWren;2;2;1",
        "Nom;Nombre de personnes dans le ménage\nWren;5",
        "_id;hh/name;hh/size\n5001;Wren;5",
        "Name,People,\n,Adults,Children\nWren,2,3",
        "Name,Size\n#beneficiary+name,#affected+ind\nWren,5",
        'Name,Size\nWho?,How many?\n"{""ImportId"":""Q1""}","{""ImportId"":""Q2""}"\nWren,5',
        "ID,Name,Family name,Household size\n1,,Wren,5",
        "Name,Size,Current address\nWren,5,Mühlstrasse 1",
        "Name,Size,Address\nWren,5,Mühlstrasse 1",
        "Name,Adults,Children,Address,Beds\nWren,2,3,Mühlstrasse 1,2",
        "Adults,Children,Name\n2,3,Wren\n2,3,Total",
        "Name,Size\nWren,5\n-----",
    ],
)
def test_a_family_of_five_is_five(text):
    assert sizes(text) == {"Wren": 5}


@pytest.mark.parametrize(
    "text",
    [
        "Case number,Surname,Age\nC1,Wren,40\nC2,Finch,30\nC1,Wren,6",
        "ID,Case no.,Name\n1,C1,Wren\n2,C1,Wren\n3,C2,Finch",
        "Fall-Nr.;Name;Vorname;Personen\nC1;Wren;A;1\nC1;Lark;B;1\nC2;Finch;C;1",
        "Fall-Nr.;Name;Vorname;Personen\nC1;Wren;A;2\nC1;Wren;B;2\nC2;Finch;C;1",
        "Family,Size,First name\nWren,2,A\n,,B\nFinch,1,C",
        "Family,First name,Date of birth\nWren,A,1990-01-01\nWren,B,2020-01-01\nFinch,C,1980-01-01",
        "Case,Family,Age\nC1,Wren,40\n,,6\nC2,Finch,30",
        workbook(
            Arrivals=[["Name", "_index"], ["Wren", 1], ["Finch", 2]],
            members=[["Name", "_index", "_parent_index"], ["A", 1, 1], ["B", 2, 1], ["C", 3, 2]],
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "roster",
)
def test_a_row_for_each_person(text):
    assert sizes(text) == {"Wren": 2, "Finch": 1}


def test_two_families_of_one_surname_stay_two():
    assert [r.size for r in listed("Surname,First name,Size\nWren,A,4\nWren,B,3")] == [4, 3]


@pytest.mark.parametrize(
    ("text", "size", "why"),
    [
        ("Name,Size\nWren,5\nFinch,", 1, "size is missing"),
        ("Name,Size\nWren,5\nFinch,?", 1, "size is missing"),
        ("Name,Size\nWren,5\nFinch,0", 1, "size is missing"),
        ("Name,Size\nWren,5\nFinch,999", 999, "999"),
        ("Name,Size,Adults,Children\nFinch,2,2,3", 5, "both 2 and 5"),
        ("Name,Children\nFinch,3", 4, "not clearly the adults"),
        ("Name,Adults,Children\nFinch,,3", 3, "no number of adults"),
        ("Name,Adults,Children\nFinch,2,?", 2, "not known"),
        ("Name,Adults,Kids\nFinch,2,yes", 2, "who are not counted"),
        ("Surname,First name\nFinch,A\nFinch,B", 2, "only for their surname"),
        ("Family,Köpfe\nFinch,4", 1, "no sure size"),
    ],
)
def test_a_size_in_doubt_is_named_and_marked(text, size, why):
    preview = read("a.csv", text, TOWN)
    finch = preview.plan.community.refugees[-1]
    assert (finch.size, finch.size_unsure) == (size, True)
    assert any("Finch" in warning and why in warning for warning in preview.warnings)


def test_a_size_that_the_user_has_corrected_outlasts_the_list():
    text = "Name,Size\nWren,999\nFinch,"
    plan = households.update_households(read("a.csv", text, TOWN).plan, ["r1", "r2"], size=4)
    assert [(r.size, r.size_unsure) for r in listed(text, plan)] == [(4, False)] * 2


@pytest.mark.parametrize(
    "end",
    [
        *(
            "Total persons,7",
            "Celkem,7",
            "Personen gesamt,7",
            "Razem:,7",
            ",7",
            "Total (2 families),7",
        ),
        *("Total,7\nLast updated in March,", "\nStand: 3.11.2026", "* provisional"),
        *("Subtotal,7\nGrand total,7", "Please send any changes to the housing office"),
    ],
)
def test_totals_and_notes_are_no_households(end):
    assert sizes(f"Name,Size\nWren,5\nFinch,2\n{end}") == {"Wren": 5, "Finch": 2}


def test_a_family_may_have_the_name_of_a_total_or_a_long_one():
    assert sizes("Name,Size\nSuma,3\nWren,5\nAbdul Rahman al Haddad,") == {
        "Suma": 3,
        "Wren": 5,
        "Abdul Rahman al Haddad": "?",
    }


def test_a_rejected_submission_is_named_and_left_out():
    preview = read("a.csv", "name,size,ReviewState\nWren,4,approved\nFinch,2,rejected", TOWN)
    assert len(preview.plan.community.refugees) == 1
    assert "row 3 (“Finch”) is rejected" in preview.warnings[0]


@pytest.mark.parametrize(
    ("columns", "cells", "needs"),
    [
        *(("Needs", word, set()) for word in ("none", "keine", "n/a", "no", "-", "brak")),
        ("Rollstuhl;Garten", "ja;nein", {"barrierefrei"}),
        ("Wheelchair user?;Garden", "TRUE;x", {"barrierefrei", "garden"}),
        ("Fauteuil roulant", "oui", {"barrierefrei"}),
        ("Needs", "step_free Garden", {"barrierefrei", "garden"}),
        ("Needs", "wheelchair and garden", {"barrierefrei", "garden"}),
        pytest.param(
            "Needs", f"wheelchair{' ' * 40_000}garden", {"barrierefrei", "garden"}, id="gap"
        ),
        ("Needs", "quiet street", {"quiet street"}),
        ("needs;needs/step_free;needs/garden", "step_free;1;0", {"barrierefrei"}),
        ("Haustier", "Hund", {"Haustier"}),
        ("Registriert", "ja", set()),
    ],
)
def test_needs_come_in_the_words_of_the_homes(columns, cells, needs):
    assert listed(f"Name;Size;{columns}\nWren;2;{cells}", FITTED)[0].needs == needs


def test_a_need_is_paired_when_its_homes_come_later():
    first = read("a.csv", "Name;Size;Rollstuhl\nWren;2;ja", TOWN)
    assert "No home has the feature “Rollstuhl”" in first.warnings[0]
    second = read("b.csv", "Address,Beds,Step-free\nMühlstr. 3a,2,x", first.plan)
    assert second.plan.community.refugees[0].needs == {"step-free"}
    assert "The need “Rollstuhl” is met by the feature “step-free”." in second.understood


def test_the_user_pairs_what_the_planner_does_not_know_and_that_is_remembered():
    text = "Name;Size;Gehhilfe;Garten\nWren;2;ja;ja"
    preview = read("a.csv", text, FITTED)
    assert preview.pairs == {"Gehhilfe": "", "Garten": "garden"}
    assert "“Gehhilfe” says yes or no" in told(preview)
    plan = read("a.csv", text, FITTED, pairs={"Gehhilfe": "barrierefrei", "Garten": ""}).plan
    assert [r.needs for r in listed(text + "\nFinch;1;x;x", plan)] == [{"barrierefrei"}] * 2


def test_urgency_and_arrival():
    rows = [
        ["Fall-Nr.", "Personen", "dringend", "Ankunft"],
        ["F1", 2, "x", datetime(2026, 11, 3)],
        ["F2", 1, "nein", "4.11.26"],
    ]
    assert [(r.priority, r.waiting_since) for r in listed(workbook(Blatt=rows))] == [
        (1, date(2026, 11, 3)),
        (0, date(2026, 11, 4)),
    ]


@pytest.mark.parametrize(("first", "keys"), [("Name", ("Wren", "Finch")), ("Case", ("C1", "C2"))])
def test_the_next_list_updates_households_and_keeps_what_the_user_did(first, keys):
    plan = read("a.csv", f"{first},Size,Garden\n{keys[0]},4,yes", FITTED).plan
    (wren,) = plan.community.refugees
    plan = households.update_households(
        plan, [wren.id], group="owls", needs=["garden", "barrierefrei"]
    )
    plan = placing.pin(plan, wren.id, "way/2")
    preview = read("b.csv", f"{first},Size,Garden\n{keys[1]},2,\n{keys[0]},5,no", plan)
    again, _ = preview.plan.community.refugees
    assert (again.id, again.size, again.needs, again.group) == (
        wren.id,
        5,
        {"barrierefrei"},
        "owls",
    )
    assert preview.plan.housing == {wren.id: "way/2"}
    assert "People 4 → 5" in told(preview)


def test_the_row_numbers_of_another_list_overwrite_nobody():
    plan = read("a.csv", "ID,Name,Size\n1,Wren,4", TOWN).plan
    assert [(r.label, r.size) for r in listed("ID,Name,Size\n1,Finch,2\n2,Wren,5", plan)] == [
        ("Wren", 5),
        ("Finch", 2),
    ]


def test_households_with_two_towns_are_no_links():
    assert "no homes for them" in refusal(
        "a.csv", "Name,Adults,Children,From,To\nWren,2,3,Eastport,Milltown"
    )


@pytest.mark.parametrize(
    ("table", "children"),
    [
        ("Name,Size,Children\nWren,5,\nLark,3,1", None),
        ("Name,Size,Children\nWren,5,0\nLark,3,1", 0),
        ("Name,Adults,Children\nWren,3,\nLark,2,1", 0),
        ("Name,Size,Adults,Children\nWren,5,2,\nLark,3,2,1", None),
        ("Name,Size,Adults,Children\nWren,3,3,\nLark,3,2,1", 0),
    ],
)
def test_an_empty_cell_means_no_children_only_where_the_adults_are_everybody(table, children):
    assert [refugee.children for refugee in listed(table)] == [children, 1]


@pytest.mark.parametrize("dashes", [",-,-", "----,----,----", "====", "–,–,–"])
def test_a_row_of_dashes_is_no_household(dashes):
    table = f"Name,Adults,Children\n{dashes}\nWren,2,3\n{dashes}\nLark,1,-\n{dashes}"
    assert sizes(table) == {"Wren": 5, "Lark": 1}
