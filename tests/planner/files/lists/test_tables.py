import datetime
import io

import pytest
from openpyxl import load_workbook

from planner.files.common.preview import UnclearColumns
from planner.plan import Plan
from solvers import Community, Home, Inhabitant, InvalidInput, Refugee, approves
from tests.planner.files import samples
from tests.planner.files.graph_samples import TABLES
from tests.planner.files.samples import named_links, read, read_all, refusal, told, workbook

OPEN = Plan(
    Community(
        homes=[Home("007"), Home("2"), Home("3")],
        inhabitants=[Inhabitant("h1", "2"), Inhabitant("h2", "3")],
        refugees=[Refugee("r1")],
    ),
    housing={"r1": "007"},
    credit="Town survey",
)


def test_households_are_added_to_the_open_plan():
    preview = read("list.csv", "Family name;Household size\nحداد;4\nBirch;\n", OPEN)
    assert preview.kind == "households"
    added = (Refugee("r2", label="حداد", size=4), Refugee("r3", label="Birch", size_unsure=True))
    assert preview.plan.community.refugees == (Refugee("r1"), *added)
    assert (preview.plan.housing, preview.plan.credit) == (OPEN.housing, OPEN.credit)


def test_a_listed_resident_replaces_the_one_in_that_home():
    preview = read("a.csv", "id,home,approves\nh9,3,0-1\n", OPEN)
    new = Inhabitant("h9", "3", approves=approves("0-1"))
    assert preview.plan.community.inhabitants == (Inhabitant("h1", "2"), new)


def test_a_map_and_households_come_together():
    preview = read_all({"a.geojson": samples.geojson(), "b.csv": "name,size\nAsh,2\n"})
    community = preview.plan.community
    assert (preview.kind, len(community.homes), len(community.refugees)) == ("map", 4, 1)


def test_every_problem_is_named_with_its_sheet_and_row():
    content = workbook(
        Homes=[["Our homes"], ["id", "beds"], ["007", "two"], [2], [2]],
        Links=[["from", "to"], [7, 2]],
        Residents=[["id", "home", "numbers"], ["h1", 2, datetime.date(2026, 1, 2)], ["h2", 2, 0.2]],
        Refugees=[["id", "size", "hedonic"], ["h1", "=1+1"], ["r2", "#REF!", "all of h7"]],
    )
    problems = refusal("a.xlsx", content).splitlines()
    expected = [
        ("“Homes”, row 3, column “beds”", "no whole number"),
        ("“Homes”, row 5, column “id”", "already in row 4"),
        ("“Links”, row 2, column “from”", "If “007” is meant"),
        ("“Residents”, row 2, column “numbers”", "such as 1-2, into the date 2026-01-02"),
        ("“Residents”, row 3, column “numbers”", "into the number 0.2"),
        ("“Residents”, row 3, column “home”", "A home holds one household"),
        ("“Refugees”, row 2, column “size”", "a formula without a result"),
        ("“Refugees”, row 2, column “id”", "already in row 2 of Sheet “Residents”"),
        ("“Refugees”, row 3, column “size”", "#REF!"),
        ("“Refugees”, row 3, column “hedonic”", "No resident has the id “h7”"),
    ]
    for problem, (place, cause) in zip(problems, expected, strict=True):
        assert place in problem
        assert cause in problem


@pytest.mark.parametrize("date", ["2-Jan", "01. Feb", "Jan-02", "1/2/2026", "2026-01-02", "46024"])
def test_a_date_that_was_saved_as_text_is_refused(date):
    assert "into the date" in refusal("a.csv", f"home;approves\n2;{date}\n", OPEN)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id,home,approves\nh5,2,0-1, 3\n", "beyond the last header"),
        ('name,size\n"Ash,2\nBirch,3\n', "In row 2, a double quote"),
        ("name,size,Size\nAsh,2,3\n", "two columns called “size”"),
        ("name,size\nAsh,1.000\n", "no whole number"),
        ("id,size\n1.23457E+15,2\n", "rounded a long id"),
        ("id,size\nh1,2\n", "already in the open community"),
        ("id,size\nr1,2\nr1,3\n", "listed twice"),
        ("id,size\nr7,2\nr7,3\n", "already in row 2"),
        ('x,y\n"1,250",5\n', "thousands or decimals"),
        ("lon,lat\n11.5,485\n", "lost decimal point"),
        ("id,closed\n1,maybe\n", "neither yes nor no"),
        ("name,size\n", "no rows"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause(text, expected):
    assert expected in refusal("a.csv", text, OPEN)


def test_households_need_homes():
    assert "no homes for them" in refusal("refugees.csv", TABLES["refugees.csv"])


def test_unknown_columns_can_be_chosen():
    text = "Eins,Zwei,Drei\nAsh,Birch,Cedar\n"
    with pytest.raises(UnclearColumns) as raised:
        read("a.csv", text)
    assert raised.value.headers == ("Eins", "Zwei", "Drei")
    chosen = raised.value.columns | {"Link from": "Eins", "Link to": "Drei"}
    preview = read("a.csv", text, columns=chosen)
    assert named_links(preview) == [["Ash", "Cedar"]]
    assert preview.columns == {"Link from": "Eins", "Link to": "Drei"}
    assert "columns not used: “Zwei”" in told(preview)


def test_the_columns_of_a_preview_can_be_handed_back():
    first = read_all(TABLES)
    assert read_all(TABLES, columns=first.columns).plan == first.plan
    without = read_all(TABLES, columns={**first.columns, "Beds": None})
    assert without.plan.community.home_by_id["NA"].beds is None


def test_a_chosen_column_must_exist():
    with pytest.raises(InvalidInput, match="no column “Betten”"):
        read_all(TABLES, columns={"Beds": "Betten"})


def test_merged_cells_and_padded_numbers_are_read_as_they_look():
    book = load_workbook(io.BytesIO(workbook(Residents=[["home", "approves"], [7, "0"], [2]])))
    book.active["A2"].number_format = "000"
    book.active.merge_cells("B2:B3")
    book.save(file := io.BytesIO())
    homes = read("a.xlsx", file.getvalue(), OPEN).plan.community.inhabitant_at
    assert homes["007"].approves == homes["2"].approves == approves("0")


def test_the_model_follows_the_approvals():
    residents = "id,home,group,approves\nh1,007,owls,larks: at most 50%\n"
    preview = read_all({"homes.csv": TABLES["homes.csv"], "residents.csv": residents})
    assert preview.plan.community.model == "diversity"
    assert "Nobody is in the group “larks”" in told(preview)


def test_an_accent_saved_apart_is_the_same_letter_and_other_spellings_get_a_notice():
    preview = read("a.csv", "from,to\nBé,Ash\nBe\u0301,ASH\n")
    assert list(preview.plan.community.home_by_id) == ["Bé", "Ash", "ASH"]
    assert "different homes: “Ash” / “ASH”" in told(preview)


def test_an_address_register_may_repeat_its_ids():
    preview = read("a.csv", "LON,LAT,ID\n11.5,48.5,7\n11.5001,48.5,7\n")
    assert list(preview.plan.community.home_by_id) == ["1", "2"]
    assert "Homes are numbered" in told(preview)


def test_a_misspelled_header_is_pointed_out():
    assert "“Aproves” (is it “Approves”?)" in told(read("a.csv", "id,home,Aproves\nh9,3,0\n", OPEN))
