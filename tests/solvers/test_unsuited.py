"""Homes do not “run out” for a household that none of them suits."""

from datetime import date

import pytest

from solvers import Community, Home, Refugee, Wish, find_housing, solve
from solvers.analysis import explain

RENT = Wish(measure="rent", at_most=500, must=True)
SCHOOL = Wish(measure="walk to school", at_most=300, must=True)


def home(name, x, rent, month):
    measures = {"rent": rent, "walk to school": 900}
    return Home(name, x=x, y=0, beds=3, measures=measures, free_from=date(2027, month, 1))


HOMES = [home("Far", 0, 900, 9), home("Close", 800, 520, 3), Home("Shut", x=900, y=0, closed=True)]


@pytest.mark.parametrize(
    ("demands", "named"),
    [
        ({"wishes": [RENT]}, "Close misses what Wren must have. Rent at most 500: it is 520."),
        ({"wishes": [SCHOOL, RENT], "needs": ["lift"]}, "it is 900 m; Rent at most 500: it is 520"),
        ({"wishes": [Wish(homes=["Shut"], must=True)]}, "Close is not among those"),
        ({"needed_from": date(2027, 2, 1)}, "Close is free from 2027-03-01"),
    ],
)
def test_the_demand_and_the_nearest_home_are_named(demands, named):
    town = Community(HOMES, refugees=[Refugee("Wren", **demands), Refugee("Lark")])
    for answer in (solve(town, "best-fit"), solve(town), find_housing(town), explain(town)):
        assert named in answer.reason
        assert "ran out" not in answer.reason


def test_homes_run_out_only_for_those_whom_one_suits():
    queue = [Refugee("Crowd", size=4), *map(Refugee, ("Ash", "Birch", "Cedar"))]
    assert solve(Community(HOMES, refugees=queue), "best-fit").reason.endswith(
        "The homes that suit ran out before the turn of Cedar. "
        "Crowd: No home is large enough: the largest has 3 beds."
    )
