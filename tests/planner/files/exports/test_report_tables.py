import random
import re
from dataclasses import replace
from datetime import date
from html import unescape

import pytest

from planner.files.exports import EXPORTS, sharing
from planner.files.exports.report import document
from planner.files.exports.report.table import table_of
from planner.files.exports.waiting_reasons import reasons_for_waiting
from planner.languages import language_of
from planner.plan import Plan
from planner.samples import sample
from planner.work.best_housing import best_housing
from solvers import Community, Home, Refugee
from solvers.matching.queue import housing_in_turn
from solvers.search import Search
from tests.planner.casework import LANE
from tests.planner.files.exports.streets import street, valley

AHEAD = "Every home that suits it goes to a household ahead in the queue."


def report(plan, key="report", code="en"):
    page = EXPORTS[key].write(plan, None, language_of(code)).decode()
    return page[page.index("<main>") : page.index("</main>")]


def text_of(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split())


def part(page, name):
    return re.search(rf'id="{name}".*?</(section|details|dl)>', page, re.S)[0]


def tables_in(html):
    """Each as its rows, by header."""
    for table in re.findall(r"<table>.*?</table>", html, re.S):
        headers = re.findall(r"<th>(.*?)</th>", table)
        rows = (re.findall(r"<td.*?</td>", row) for row in re.findall("<tr>.*?</tr>", table, re.S))
        yield [dict(zip(headers, map(text_of, row), strict=True)) for row in rows if row]


def with_households(*households, homes=(), housing=()):
    return Plan(Community(homes or [Home("a", beds=2)], refugees=households), dict(housing))


@pytest.mark.parametrize("key", ["report", "shared-report"])
@pytest.mark.parametrize(("code", "written"), [("en", "2027-03-05"), ("de", "05.03.2027")])
def test_the_date_is_written_as_the_language_does(monkeypatch, key, code, written):
    class Fixed(date):
        today = staticmethod(lambda: date(2027, 3, 5))

    monkeypatch.setattr(document, "date", Fixed)
    monkeypatch.setattr(sharing, "date", Fixed)
    assert written in text_of(report(street(), key, code))


def test_the_totals_come_before_any_map_or_table():
    ash, *others = LANE.community.refugees
    moved = replace(ash, pinned="3", stage="moved in")
    community = replace(LANE.community, refugees=[moved, *others])
    page = report(Plan(community, {"Ash": "3", "Dogwood": "4"}))
    assert re.findall(r"<dt>(.*?)</dt><dd>([\d,]+)", page.partition("<figure")[0]) == [
        ("Households housed", "2"),
        ("Households waiting", "2"),
        ("People housed", "6"),
        ("People waiting", "2"),
        ("Households offered a home", "0"),
        ("Households moved in", "1"),
        ("Known rents, a month", "1,007"),
        ("Homes still empty", "1"),
    ]


def test_the_table_sends_each_number_to_a_map_that_has_it():
    page = report(valley(70))
    figures = re.findall(r'<figure class="printed-map">.*?</figure>', page, re.S)[1:]
    numbers_on = {
        re.search(r"Map (\w+)<", figure)[1]: re.findall(r'class="number".*?>(\d+)<', figure)
        for figure in figures
    }
    [rows] = tables_in(part(page, "placed"))
    assert [(row["No."], row["Household"], row["Home"]) for row in rows] == [
        (str(n + 1), f"r{n}", f"{n} Vale Road") for n in range(70)
    ]
    assert all(row["No."] in numbers_on[row["Map"]] for row in rows)
    assert all("A survey" in figure for figure in figures)


@pytest.mark.parametrize("name", ["thornwick", "fernhollow", "larkfield", "hazelford"])
def test_no_column_says_the_same_in_every_row(name):
    plan = sample(name)
    homes = [home.id for home in plan.community.open_homes]
    housing = dict(zip(list(plan.community.refugee_by_id)[:-3], homes, strict=False))
    tables = [rows for rows in tables_in(report(replace(plan, housing=housing))) if len(rows) > 1]
    assert len(tables) >= 3
    for rows in tables:
        assert [h for h in rows[0] if len({row[h] for row in rows}) == 1] == []


def test_what_all_rows_share_is_said_once_and_an_empty_column_goes():
    rows = [{"Who": "Ash", "Town": "Oak", "Size": size, "Note": ""} for size in (0, 2)]
    table = table_of(rows, kept=["Who"])
    assert (table.columns, table.same_for_all) == (["Who", "Size"], {"Town": "Oak"})
    assert table_of(rows[:1], kept=["Who"]).columns == ["Who", "Town", "Size"]


def test_a_status_that_nearly_all_share_is_said_once_and_the_exception_stands_out():
    households = [Refugee(f"F{n}", wishes=() if n else None) for n in range(10)]
    homes = [Home(str(n)) for n in range(10)]
    plan = with_households(*households, homes=homes, housing=[(f"F{n}", str(n)) for n in range(10)])
    page = report(plan)
    rows = next(tables_in(page))
    assert [bool(row["Status"]) for row in rows] == [True] + [False] * 9
    assert "Content (unless a row says otherwise)" in text_of(page)


def test_the_unhappy_are_listed_with_the_numbers_next_door():
    [[row]] = tables_in(part(report(street(households=3, strict=1)), "unhappy"))
    assert row["Next to no."] == "1, 2"
    assert row["Why"] == "Has 2 new neighbors; is comfortable with 0."


def test_residents_are_folded_away_and_those_far_from_a_newcomer_left_out():
    assert '<details id="residents">' in report(street())
    assert 'id="residents"' not in report(valley(3))


def test_two_households_in_one_home_are_both_listed_under_a_warning():
    page = report(with_households(Refugee("x"), Refugee("y"), housing={"x": "a", "y": "a"}))
    [rows] = tables_in(part(page, "placed"))
    assert [(row["No."], row["Home"]) for row in rows] == [("1", "a"), ("2", "a")]
    assert "x and y are both in home a." in page.partition("<figure")[0]


def test_a_home_that_is_kept_for_a_pinned_household_is_not_called_empty():
    assert (
        reasons_for_waiting(with_households(Refugee("x"), Refugee("y", pinned="a")))["x"] == AHEAD
    )


def test_a_reason_that_many_share_is_said_once_above_them():
    households = [Refugee("big", size=3), *(Refugee(f"r{n}") for n in range(4))]
    waiting = part(report(with_households(*households, housing={"r0": "a"})), "waiting")
    [alone], shared = tables_in(waiting)
    assert alone["Why"] == "No home is large enough: the largest has 2 beds."
    assert [(row["Place in the queue"], row["Household"]) for row in shared] == [
        ("3", "r1"),
        ("4", "r2"),
        ("5", "r3"),
    ]
    assert waiting.count(AHEAD) == 1


@pytest.mark.parametrize(
    ("household", "housing", "reason"),
    [
        (Refugee("x"), {}, "It has not been placed yet: an empty home suits it."),
        (Refugee("x"), {"first": "a"}, AHEAD),
        (Refugee("x", priority=1), {"first": "a"}, "at least one by a household behind it"),
        (Refugee("x", needs={"lift"}), {}, "Home a lacks what x needs: lift."),
        (Refugee("x", declined={"a"}), {}, "x has declined home a."),
        (Refugee("x", size=3, pinned="a"), {}, "but not placed. Home a has 2 beds; x needs 3."),
    ],
)
def test_each_waits_for_its_own_reason(household, housing, reason):
    plan = with_households(Refugee("first"), household, housing=housing)
    assert reason in reasons_for_waiting(plan)["x"]


@pytest.mark.parametrize("seed", range(20))
def test_after_a_search_only_the_queue_or_a_hard_rule_keeps_anybody_waiting(seed):
    rng = random.Random(seed)
    homes = [Home(f"h{n}", beds=rng.randint(1, 4)) for n in range(4)]
    households = [
        Refugee(f"r{n}", size=rng.randint(1, 5), priority=rng.randint(0, 2)) for n in range(7)
    ]
    community = Community(homes, refugees=households)
    reasons = reasons_for_waiting(Plan(community, best_housing(community).housing or {}))
    served, largest = housing_in_turn(community, Search()), max(home.beds for home in homes)
    assert {name: reason == AHEAD for name, reason in reasons.items()} == {
        each.id: each.size <= largest for each in households if each.id not in served
    }
