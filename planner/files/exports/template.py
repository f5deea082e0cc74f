"""The workbook to start from: a small invented street to type over."""

from __future__ import annotations

from itertools import pairwise

from planner.files.exports.workbook import write_workbook
from planner.files.workbook.settings import AUTOMATIC
from planner.plan import Plan
from solvers import Community, Home, Inhabitant, Refugee, approves
from solvers.text import ENGLISH, Language

_LARKS, _OWLS = "early risers", "night owls"

EXAMPLE = Community(
    name="Mill Lane",
    homes=(
        Home("1", x=0, y=0, label="1 Mill Lane"),
        Home("2", x=30, y=0, label="2 Mill Lane", beds=4, features=frozenset({"step-free"})),
        Home("3", x=60, y=0, label="3 Mill Lane"),
        Home("4", x=90, y=0, label="4 Mill Lane", beds=2),
        Home("5", x=120, y=0, label="5 Mill Lane", closed=True),
    ),
    links=tuple(pairwise("12345")),
    inhabitants=(
        Inhabitant(
            "h1",
            "1",
            label="Alder",
            group=_LARKS,
            approves=approves("0-1", [[], ["r1"]], ["alone", {_OWLS: ["1/2", "1"]}]),
        ),
        Inhabitant(
            "h2",
            "3",
            label="Birch",
            group=_OWLS,
            approves=approves("1-2", [{"any_of": ["r1", "r2"], "count": "1-2"}], [{_LARKS: "1/2"}]),
        ),
    ),
    refugees=(
        Refugee("r1", label="Cedar", group=_OWLS, size=3, needs=frozenset({"step-free"})),
        Refugee("r2", label="Damson", group=_LARKS, approves=approves(None, [{"all_of": ["h2"]}])),
    ),
)


def write_template(language: Language = ENGLISH) -> bytes:
    return write_workbook(Plan(EXAMPLE), None, language, links=AUTOMATIC)
