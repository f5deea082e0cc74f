from datetime import date

import pytest

from planner.editing import homes, households, placing, unmatched
from planner.headline import doubts_about
from solvers import InvalidInput, approves, find_housing
from tests.planner.files import samples
from tests.planner.files.lists.town import TOWN
from tests.planner.files.samples import read, read_all, told, workbook

WEEK_1 = """Angebote

Nr.;Adresse;Ort;Wohnung;Betten;Miete;barrierefrei;frei ab
1;MUEHLSTR. 1;Oberau;EG;2;1'495.-;ja;sofort
2;1 Mühlstrasse;Oberau;1. OG links;4;CHF 700;nein;15.3.27
3;Mühlstr. 3 a;;;5;;;
4;Mühlstrasse 1;;;3;500;;
5;St. Annagasse 14;Oberau;;6;800;x;
"""


def offered(plan):
    return {home.id: home for home in plan.community.open_homes}


@pytest.fixture
def week_1():
    return read("week 1.csv", WEEK_1, TOWN).plan


def test_offers_land_on_their_houses_with_their_terms(week_1):
    ground, upper, house = (offered(week_1)[k] for k in ("way/1/EG", "way/1/1. OG links", "way/2"))
    assert len(offered(week_1)) == 3
    assert (ground.label, ground.building, ground.beds) == ("Mühlstrasse 1, EG", "way/1", 2)
    assert ground.measures == {"walk to stop": 90, "rent": 1495}
    assert (ground.features, ground.free_from) == ({"barrierefrei"}, None)
    assert (upper.features, upper.free_from, house.beds) == (set(), date(2027, 3, 15), 5)
    assert set(week_1.community.neighbors[ground.id]) == {"way/1", upper.id, "way/2"}
    assert "way/1" in week_1.community.inhabitant_at


def test_flats_in_neighboring_houses_are_neighbors():
    text = "Address,Town,Flat,Beds\nMühlstr. 1,Oberau,A,1\nMühlstr. 3a,,B,1\nMühlstr. 1,Oberau,C,1"
    neighbors = read("a.csv", text, TOWN).plan.community.neighbors
    assert set(neighbors["way/2/B"]) == {"way/1", "way/1/A", "way/1/C", "way/2", "way/3"}


def test_a_row_that_names_no_house_or_two_is_listed_and_changes_nothing():
    two, none = read("week 1.csv", WEEK_1, TOWN).unmatched
    assert (two.row, two.reason) == (7, "2 houses have this address.")
    assert two.suggestions == ["Mühlstrasse 1, Oberau", "Mühlstrasse 1, Riedhof"]
    assert (none.row, none.suggestions) == (8, ["Sankt Annagasse 12, Oberau"])


def test_a_settled_row_is_remembered_and_names_a_house_without_an_address(week_1):
    two, none = week_1.unmatched
    plan = unmatched.settle(unmatched.settle(week_1, two, "way/5"), none, "way/4")
    assert not plan.unmatched
    assert (offered(plan)["way/5"].beds, offered(plan)["way/4"].label) == (3, "St. Annagasse 14")
    again = read("week 1.csv", WEEK_1, plan)
    assert (again.plan.community, again.unmatched) == (plan.community, ())
    with pytest.raises(InvalidInput, match="on offer already"):
        unmatched.settle(week_1, two, "way/2")


def test_the_same_list_again_changes_nothing(week_1):
    assert read("week 1.csv", WEEK_1, week_1).plan == week_1


def test_next_weeks_list_shows_what_is_new_changed_and_gone(week_1):
    week_1 = homes.refit(week_1, ["way/1/1. OG links"], frozenset(["balcony"]), frozenset())
    text = """Adresse;Ort;Wohnung;Betten;barrierefrei;frei ab
    Mühlstrasse 1;Oberau;Erdgeschoss;2;ja;
    Mühlstrasse 1;Oberau;1.OG li.;3;ja;sofort
    Sankt Annagasse 12;Oberau;;4;;"""
    preview = read("week 2.csv", text, week_1)
    upper = offered(preview.plan)["way/1/1. OG links"]
    assert offered(preview.plan).keys() == {"way/1/EG", upper.id, "way/3"}
    assert (upper.beds, upper.features, upper.free_from) == (3, {"barrierefrei", "balcony"}, None)
    assert upper.measures["rent"] == 700
    assert not preview.plan.unmatched
    for said in ("1 new, 1 changed, 1 as before", "Beds 4 → 3", "is closed: “Mühlstrasse 3a”"):
        assert said in told(preview)
    assert "way/2" in offered(read("week 2.csv", text, week_1, close_missing=False).plan)
    assert "way/2" in offered(read("week 3.csv", WEEK_1, preview.plan).plan)


def test_another_landlords_list_closes_nothing(week_1):
    preview = read("parish.csv", "Address,Beds\nSankt Annagasse 12,4", week_1)
    assert len(offered(preview.plan)) == 4
    assert preview.plan.unmatched == week_1.unmatched


@pytest.mark.parametrize("is_pinned", [True, False])
def test_a_home_with_a_household_is_never_dropped_silently(week_1, is_pinned):
    plan = households.add_refugees(week_1, 1, label="Wren")
    plan = (placing.pin if is_pinned else placing.place)(plan, "Household 1", "way/2")
    preview = read("week 2.csv", WEEK_1.replace("3;Mühlstr. 3 a;;;5;;;\n", ""), plan)
    assert bool(preview.plan.housing) == ("way/2" in offered(preview.plan)) == is_pinned
    expected = "pinned there: “Mühlstrasse 3a”" if is_pinned else "Wren is back on the waiting list"
    assert expected in "".join(preview.warnings)


def test_a_home_that_the_user_has_closed_stays_closed(week_1):
    preview = read("week 1.csv", WEEK_1, homes.set_use(week_1, ["way/2"], "closed"))
    assert "way/2" not in offered(preview.plan)
    assert "as you marked them: “Mühlstrasse 3a”" in told(preview)


def test_a_row_that_is_not_understood_costs_that_row_alone(week_1):
    preview = read(
        "week 1.csv", WEEK_1.replace(";5;;;", ";2-3;;;").replace(";4;CHF", ";1;CHF"), week_1
    )
    assert (
        offered(preview.plan)["way/2"].beds,
        offered(preview.plan)["way/1/1. OG links"].beds,
    ) == (5, 1)
    assert "“2-3” is no whole number" in preview.unmatched[0].reason


def test_a_second_row_for_one_home_is_named():
    preview = read("a.csv", "Address,Beds\nMühlstr. 3a,2\nMühlstr. 3a,5", TOWN)
    assert offered(preview.plan)["way/2"].beds == 2
    assert "An earlier row" in preview.unmatched[0].reason


@pytest.mark.parametrize(
    "text",
    [
        "Street,No.,Town,Sleeps,Monthly rent,Available from\n"
        'Mühlstrasse,3a,Oberau,4,"£1,200",1 Feb 2027',
        "Nr.;Straße;Nr.;PLZ / Ort;Anzahl Betten;Kaltmiete (€);verfügbar ab\n"
        "1;Mühlstr.;3a;9490 Oberau;4;1.200,00;ab 1.2.27",
        "Vermieter;Straße;Hausnr.;Zusatz;max. Personen;Miete;frei\n"
        "Otter;Mühlstr.;3;a;4;1200;01.02.2027",
        "Nr.;Straße;Betten;Miete;Bezug\n1;Mühlstr. 3a;4;1200;1.2.2027",
        "Adresse;Personen;Miete;ab\nMühlstr. 3a;4;1200;46419",
        "Ulice;Číslo popisné;Obec;Počet lůžek;Nájem;Volné od\n"
        "Mühlstrasse;3a;Oberau;4;1 200 Kč;1. 2. 2027",
        "Adres;Miejscowość;Liczba miejsc;Czynsz;Wolne od\n"
        "Mühlstrasse 3a;Oberau;4;1200 zł;1 lutego 2027",
        "Адреса;Місто;Кількість ліжок;Оренда;Вільно з\nMühlstrasse 3a;Oberau;4;1200 грн;01.02.2027",
        "N°;Rue;Ville;Nombre de lits;Loyer;Disponible à partir du\n"
        "3a;Mühlstrasse;Oberau;4;1 200 €;1er février 2027",
    ],
)
def test_offers_are_known_in_six_languages(text):
    (home,) = read("a.csv", text, TOWN).plan.community.open_homes
    assert (home.id, home.beds, home.measures, home.free_from) == (
        "way/2",
        4,
        {"rent": 1200},
        date(2027, 2, 1),
    )


@pytest.mark.parametrize(
    ("other", "expected", "is_said"),
    [
        ("13/2/2027", date(2027, 2, 1), False),
        ("2/13/2027", date(2027, 1, 2), False),
        ("", date(2027, 2, 1), True),
    ],
)
def test_the_column_tells_whether_the_day_comes_first(other, expected, is_said):
    preview = read(
        "a.csv", f"Address,Beds,Free from\nMühlstr. 3a,2,1/2/2027\nSt. Annagasse 12,2,{other}", TOWN
    )
    assert offered(preview.plan)["way/2"].free_from == expected
    assert ("day first" in told(preview)) == is_said


def test_what_is_unclear_in_a_row_is_named_and_never_counts_as_yes():
    preview = read(
        "a.csv",
        "Address,Beds,Step-free,Free from\nMühlstr. 3a,,partly,soon\nSt. Annagasse 12,2,x,1.2.27",
        TOWN,
    )
    assert not offered(preview.plan)["way/2"].features
    for said in ("“partly” is neither yes nor no", "“soon” is no date", "beds are not known"):
        assert said in "".join(preview.warnings)
    plan = placing.place(households.add_refugees(preview.plan, 1), "Household 1", "way/2")
    assert doubts_about(plan) == ["1 household is in a home whose beds are not known."]


@pytest.mark.parametrize(
    "column",
    [
        "Vacant\nMühlstr. 3a,2,no\nSt. Annagasse 12,2,yes",
        "Status\nMühlstr. 3a,2,vergeben\nSt. Annagasse 12,2,",
    ],
)
def test_a_home_that_is_not_vacant_is_not_emptied(column):
    assert list(offered(read("a.csv", f"Address,Beds,{column}", TOWN).plan)) == ["way/3"]


@pytest.mark.parametrize("header", ["Größe (m²)", "Größe", "Size"])
def test_an_area_is_no_household(header):
    plan = read("a.csv", f"Adresse;{header}\nMühlstr. 3a;65", TOWN).plan
    assert (offered(plan)["way/2"].measures, plan.community.refugees) == ({"area": 65}, ())


def test_a_column_of_floors_tells_flats_apart():
    plan = read("a.csv", "Adresse;Etage;Betten\nMühlstr. 3a;EG;2\nMühlstr. 3a;2. OG;3", TOWN).plan
    assert {h.flat: h.measures["floor"] for h in plan.community.open_homes} == {"EG": 0, "2. OG": 2}


def test_a_resident_who_has_answered_is_not_removed_silently():
    town = households.update_households(
        TOWN, ["resident-way/2"], approves=approves("0"), label="Otter"
    )
    assert "“Otter”" in read("a.csv", "Address,Beds\nMühlstr. 3a,2", town).warnings[0]


def test_two_lists_alone_give_a_plan_and_say_that_neighbors_are_unknown():
    families = workbook(
        Zuweisungen=[
            ["Fall", "Erwachsene", "Kinder", "Rollstuhl"],
            ["F1", 2, 3, "ja"],
            ["F2", 1, 1, "ja"],
        ]
    )
    preview = read_all({"week 1.csv": WEEK_1, "families.xlsx": families})
    plan = preview.plan
    assert "neighbors are unknown" in preview.warnings[0]
    assert doubts_about(plan) == ["There is no map, so the neighbors are unknown."]
    housing = find_housing(plan.community).housing
    assert {r: plan.community.home_by_id[h].beds for r, h in housing.items()} == {"F1": 6, "F2": 2}
    later = read("week 1.csv", WEEK_1 + "6;Altes Schulhaus;Oberau;;9;;;\n", plan).plan
    assert len(later.community.homes) == len(plan.community.homes) + 1
    assert read("week 1.csv", WEEK_1 + "6;Altes Schulhaus;Oberau;;9;;;\n", later).plan == later


def test_a_map_and_both_lists_come_in_one_upload():
    files = {
        "a.osm": samples.osm(),
        "b.csv": "Address,Beds\n3 Myllymaki,4",
        "c.csv": "Name,Size\nAsh,2",
    }
    community = read_all(files).plan.community
    assert dict(find_housing(community).housing) == {"r1": "way/2"}


def test_chosen_columns_are_remembered():
    text = "Hus,Senge\nMühlstr. 3a,2"
    plan = read("a.csv", text, TOWN, columns={"Address": "Hus", "Beds": "Senge"}).plan
    assert offered(read("a.csv", text.replace("2", "7"), plan).plan)["way/2"].beds == 7


def test_answers_are_keyed_by_address():
    text = "Name,Street,House,Town,Approves\nOtter,Mühlstr.,1,Unterau,0\nStoat,Mühlstr.,2,Oberau,1"
    preview = read("a.csv", text, TOWN)
    resident = preview.plan.community.inhabitant_at["way/5"]
    assert (resident.id, resident.label, resident.approves) == (
        "resident-way/5",
        "Otter",
        approves("0"),
    )
    assert [row.row for row in preview.unmatched] == [3]
    plan = read("a.csv", "Lives in,Approves\n12 St. Annagasse,0-1", TOWN).plan
    assert plan.community.inhabitant_at["way/3"].approves == approves("0-1")
