"""Who lives where comes from the office's list, which moves people on and never back."""

from datetime import date

import pytest

from planner import Plan
from planner.attention import tenants_needing_attention
from planner.editing import homes, households, placing, stays
from planner.editing.stays import Event
from planner.files.exports import EXPORTS
from planner.history import Stay
from planner.work.best_housing import best_housing
from solvers import Community, approves
from tests.planner.files.samples import read
from tests.planner.office import CASES, HEADER, HOMES, LANE, TODAY, office, upload

OFFICE = office()
JANUARY = date(2027, 1, 5)


def standing(plan, name):
    household = plan.community.refugee_by_id.get(name)
    if household is None:
        return "left" if name in {each.id for each in plan.departed} else None
    if home := plan.community.tenancies.get(name):
        return f"in {home}"
    return (
        "held"
        if household.on_hold
        else f"offered {household.pinned}"
        if household.stage
        else "waits"
    )


def after(row, onto=OFFICE, **options):
    return upload(onto, HEADER + row, **options)


def test_the_first_day():
    assert [standing(OFFICE, f"C-0{n}") for n in range(1, 7)] == [
        *("left", "in 4", "in 5", "left", "waits", "waits")
    ]
    since, until = date(2026, 2, 1), date(2026, 6, 30)
    assert OFFICE.stays == (
        Stay(
            "C-01", home="1", address="Mill Lane 1", size=4, moved_in_on=since, moved_out_on=until
        ),
    )
    assert OFFICE.community.today == TODAY
    assert tenants_needing_attention(OFFICE.community) == ["C-02", "C-03"]
    # Number 1 has ended and number 2 is far off, so C-06 waits.
    assert best_housing(OFFICE.community).housing == {"C-02": "4", "C-03": "5", "C-05": "3"}


def test_the_order_of_the_lists_does_not_matter_and_neither_does_a_second_upload():
    cases_first = upload(upload(LANE, CASES).plan, homes=HOMES).plan
    assert (cases_first.community, cases_first.stays) == (OFFICE.community, OFFICE.stays)
    assert not cases_first.memory.withdrawn
    assert upload(OFFICE, CASES, HOMES).plan == OFFICE


@pytest.mark.parametrize(
    ("header", "words"),
    [
        (
            "Fall-Nr.;Personen;Status;Adresse;Einzug;Auszug",
            "wartet;Eingezogen;ausgezogen;verstorben",
        ),
        (
            "Číslo případu;Počet osob;Stav;Adresa;Nastěhování;Odstěhování",
            "čeká;ubytováni;odjeli;zemřel",
        ),
        (
            "Nr sprawy;Liczba osób;Status;Adres;Data zakwaterowania;Data wyjazdu",
            "oczekuje;mieszka;wyjechali;zmarł",
        ),
        (
            "Номер справи;Кількість осіб;Статус;Адреса;Заселення;Виїзд",
            "очікує;заселені;виїхали;помер",
        ),
        ("Dossier;Personnes;Statut;Adresse;Emménagement;Départ", "en attente;logé;parti;décédé"),
        (
            "Case;People;Case status;Accommodation;Move-in date;Move-out date",
            "Waiting;Housed;Left;Died",
        ),
    ],
)
def test_the_known_languages(header, words):
    waits, lives, left, died = words.split(";")
    rows = [
        f"A-11;2;{waits};;;",
        f"A-12;2;{lives};Mill Lane 3;15.4.2026;",
        f"A-13;2;{left};Mill Lane 1;15.1.2026;15.3.2026",
        f"A-14;1;{died};;;",
    ]
    plan = upload(OFFICE, "\n".join([header, *rows])).plan
    assert [standing(plan, f"A-1{n}") for n in range(1, 5)] == ["waits", "in 3", "left", "left"]
    assert plan.community.refugee_by_id["A-12"].moved_in_on == date(2026, 4, 15)
    assert plan.stays[-1].moved_out_on == date(2026, 3, 15)


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (";Mill Lane 3;2027-01-04;", "in 3"),
        (";Mill Lane 3;2027-02-01;", "offered 3"),
        ("moved in;Mill Lane 3;2027-02-01;", "offered 3"),
        ("offered;Mill Lane 3;;", "offered 3"),
        (";Mill Lane 3;2026-01-04;2026-09-01", "left"),
        ("moved in;Mill Lane 3;2026-01-04;2026-09-01", "left"),
        ("moved in;Mill Lane 3;2026-10-01;2026-09-01", "in 3"),
        ("moved out;Mill Lane 3;2026-01-04;2027-03-31", "in 3"),
        ("waiting;Mill Lane 3;2026-01-04;2026-09-01", "waits"),
        ("waiting;Reception Center 1;;", "waits"),
        ("approved;;;", "waits"),
        ("waiting;Mill Lane 3;2026-01-04;", "held"),
        (";Mill Lane 3;2026-01-04;2026-02-31", "held"),
        (";Mill Lane 3;;", "held"),
        ("in hospital;;;", "held"),
        ("not moved in;Mill Lane 3;;", "held"),
        ("moved in;;;", "held"),
        ("moved in;Pond Row 9;;", "held"),
        ("moved in;Mill Lane 5;;", "held"),
    ],
)
def test_a_status_with_its_dates(row, expected):
    preview = after(f"C-07;2;2025-12-01;{row}")
    assert standing(preview.plan, "C-07") == expected
    assert standing(preview.plan, "C-03") == "in 5"
    assert any("row 2 (“C-07”)" in warning for warning in preview.warnings) == (expected == "held")


def test_an_unknown_status_is_asked_about_once():
    row = "C-07;1;2025-01-01;im Spital;;;"
    asked = after(row)
    assert asked.statuses == {"im Spital": None}
    assert "C-07" not in best_housing(asked.plan.community).housing
    answered = after(row, asked.plan, statuses={"im Spital": "waiting"}).plan
    assert best_housing(answered.community).housing["C-07"] == "3"
    assert standing(after("C-08;1;;IM SPITAL;;;", answered).plan, "C-08") == "waits"


def test_a_hold_that_was_lifted_stays_lifted_and_a_tenant_is_never_held():
    rows = "C-05;2;;on leave;;;\nC-03;4;;on leave;;;"
    held = after(rows).plan
    assert (standing(held, "C-05"), standing(held, "C-03")) == ("held", "in 5")
    lifted = households.update_households(held, ["C-05"], on_hold="")
    assert standing(after(rows, lifted).plan, "C-05") == "waits"


def test_one_who_has_died_leaves_a_family_that_has_a_row_for_each_person():
    text = "Case;First name;Status\nC-20;Ann;waiting\nC-20;Bo;deceased\nC-20;Cy;waiting"
    assert upload(OFFICE, text).plan.community.refugee_by_id["C-20"].size == 2


def test_next_weeks_list_moves_people_on_even_into_each_others_homes():
    rows = [
        "C-05;2;;moved in;Mill Lane 5;2027-01-06;",
        "C-03;4;;moved in;Mill Lane 3;2027-01-05;",
        "C-02;3;;left;Mill Lane 4;2026-04-06;2027-01-08",
    ]
    preview = after("\n".join(rows))
    plan = preview.plan
    assert (plan.housing, standing(plan, "C-02")) == ({"C-05": "5", "C-03": "3"}, "left")
    assert [(s.household, s.home, s.moved_out_on) for s in plan.stays[1:]] == [
        ("C-03", "5", JANUARY),
        ("C-02", "4", date(2027, 1, 8)),
    ]
    assert "Left: “C-02”." in preview.summary
    older = upload(plan, CASES)
    assert (older.plan.housing, older.plan.stays) == (plan.housing, plan.stays)
    assert older.plan.departed == plan.departed


def test_a_move_that_cannot_be_taken_frees_no_home():
    rows = "C-05;2;;moved in;Mill Lane 5;;\nC-03;4;;moved in;Mill Lane 4;2027-01-05;"
    plan = after(rows).plan
    assert [standing(plan, name) for name in ("C-02", "C-03", "C-05")] == ["in 4", "in 5", "held"]


@pytest.mark.parametrize(
    "edit",
    [
        lambda plan: stays.record(plan, Event("C-05", "moved in", "3", JANUARY)),
        lambda plan: stays.record(plan, Event("C-05", "offered", "3", JANUARY)),
        lambda plan: stays.record(plan, Event("C-03", "moved in", "3", JANUARY)),
        lambda plan: stays.record(plan, Event("C-03", "left", day=JANUARY)),
        lambda plan: stays.record(plan, Event("C-06", "left", day=JANUARY)),
        lambda plan: stays.must_move(plan, "C-02"),
        lambda plan: stays.take_back(plan, "C-04"),
        lambda plan: placing.place(placing.set_stage(plan, "C-03", None), "C-03", None),
        lambda plan: households.update_households(plan, ["C-02"], size=4),
        lambda plan: homes.update_homes(plan, ["4"], free_until=date(2028, 2, 29), beds=4),
        lambda plan: homes.set_measure(plan, "5", "rent", 1100),
    ],
)
def test_a_list_that_is_behind_undoes_nothing(edit):
    edited = edit(OFFICE)
    again = upload(edited, CASES, HOMES).plan
    assert again.community.refugee_by_id == edited.community.refugee_by_id
    assert (again.community.homes, again.housing) == (edited.community.homes, edited.housing)
    assert (again.stays, again.departed) == (edited.stays, edited.departed)


def test_a_list_with_news_holds_over_the_page():
    born = households.update_households(OFFICE, ["C-02"], size=4)
    assert any("C-02 (People 3 → 4)" in said for said in upload(born, CASES).understood)
    twins = after("C-02;5;;moved in;Mill Lane 4;2026-04-06;", born).plan
    assert (twins.community.refugee_by_id["C-02"].size, twins.housing["C-02"]) == (5, "4")


def test_only_a_later_arrival_brings_back_a_household_that_has_left():
    assert standing(after("C-01;4;2026-01-03;waiting;;;").plan, "C-01") == "left"
    back = after("c 1;4;2026-12-01;waiting;;;").plan
    assert (standing(back, "C-01"), back.stays) == ("waits", OFFICE.stays)


def test_no_list_of_homes_or_residents_turns_a_tenant_out():
    shorter = "Address;Beds;Rent;Closed\nMill Lane 3;5;800;\nMill Lane 5;1;2000;yes"
    plan = upload(OFFICE, homes=shorter).plan
    residents = read("residents.csv", "Address;Approves\nMill Lane 4;0\nMill Lane 6;0", plan)
    assert residents.plan.housing == {"C-02": "4", "C-03": "5"}
    assert [row.reason for row in residents.unmatched] == ["A refugee household lives there."]
    assert best_housing(residents.plan.community).housing["C-05"] == "3"


def test_a_home_that_is_let_to_the_offices_own_tenant_keeps_its_terms():
    listed = "Address;Beds;Rent;Status\nMill Lane 4;3;950;let\nMill Lane 6;2;500;let"
    community = upload(LANE, CASES, listed).plan.community
    assert (community.home_by_id["4"].beds, community.home_by_id["6"].beds) == (3, None)
    assert "6" in community.inhabitant_at


def test_a_home_that_no_list_offers_is_closed_when_its_tenant_leaves():
    plan = after("C-07;2;;moved in;Mill Lane 7;2026-12-01;").plan
    assert standing(plan, "C-07") == "in 7"
    assert after("C-07;2;;left;;;", plan).plan.community.home_by_id["7"].closed


def test_a_resident_who_has_answered_is_not_replaced_by_a_tenant():
    answered = households.set_approval(OFFICE, ["resident-7"], "anonymous", approves("0").anonymous)
    plan = after("C-07;2;;moved in;Mill Lane 7;;", answered).plan
    assert (standing(plan, "C-07"), "7" in plan.community.inhabitant_at) == ("held", True)


def test_without_a_map():
    plan = upload(Plan(Community()), CASES + "C-07;2;;moved in;Pond Row 9;;", HOMES).plan
    labels = {name: plan.community.home_by_id[home].label for name, home in plan.housing.items()}
    assert labels == {"C-02": "Mill Lane 4", "C-03": "Mill Lane 5", "C-07": "Pond Row 9"}


def test_the_placements_that_the_planner_wrote_hold_nobody():
    placed = placing.place(OFFICE, "C-05", "3")
    again = read("placements.csv", EXPORTS["placements-csv"].write(placed, None), placed)
    assert (again.plan.community.refugees, again.statuses) == (placed.community.refugees, {})
