"""A lane with three homes on offer, and an office's four households."""

from planner import Plan
from solvers import Community, Home, Inhabitant, Refugee, Wish, approves

SCHOOL = Wish(measure="walk to school", at_most=800)


def _home(number, beds, school, **more):
    measures = {"walk to school": school, "walk to stop": 100 * number, "rent": 500 + number}
    return Home(
        str(number),
        x=60.0 * number,
        y=0.0,
        label=f"{number} Mill Lane",
        beds=beds,
        measures=measures,
        **more,
    )


LANE = Plan(
    Community(
        homes=[
            _home(1, 2, 300, note="Key at the bakery"),
            Home("2", x=120.0, y=0.0, label="2 Mill Lane"),
            _home(3, 1, 1100),
            _home(4, 6, 900, flat="left", building="b4"),
        ],
        links=[("1", "2"), ("3", "4")],
        inhabitants=[Inhabitant("Old Oak", "2")],
        refugees=[
            Refugee("Ash", note="Night shifts"),
            Refugee("Birch"),
            Refugee("Cedar"),
            Refugee("Dogwood", size=5),
        ],
        name="Mill Lane",
    )
)

RIVALS = Plan(
    Community(
        homes=[_home(1, 2, 300), Home("2", x=120.0, y=0.0), _home(3, 2, 1100), _home(4, 2, 900)],
        links=[("1", "2")],
        inhabitants=[Inhabitant("Old Oak", "2", approves=approves("0"))],
        refugees=[
            Refugee("Ash", wishes=[SCHOOL]),
            Refugee("Birch", wishes=[Wish(measure="walk to stop", at_most=300)]),
        ],
    ),
    {"Ash": "3", "Birch": "1"},
)
"""Ash wishes for the home beside the one resident who wants no new neighbor."""
