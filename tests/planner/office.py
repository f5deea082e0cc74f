"""An invented office on 11 January 2027: a lane, five homes on offer, and six cases."""

from datetime import date

from planner import Plan
from solvers import Community, Home, Inhabitant
from tests.planner.files.samples import read_all

TODAY = date(2027, 1, 11)
_HOUSES = [Home(str(n), x=30.0 * n, y=0.0, label=f"Mill Lane {n}") for n in range(1, 9)]
LANE = Plan(
    Community(
        _HOUSES,
        [(str(n), str(n + 1)) for n in range(1, 8)],
        [Inhabitant(f"resident-{home.id}", home.id, label=home.label) for home in _HOUSES],
    ),
    origin=(9.5, 47.1),
)
HOMES = """Address;Beds;Rent;Free from;Free until
Mill Lane 1;4;900;2025-01-01;2026-06-30
Mill Lane 2;4;1400;2028-09-01;
Mill Lane 3;5;800;;
Mill Lane 4;3;950;;2027-02-28
Mill Lane 5;3;1010;;
"""
HEADER = "Case;People;Arrival;Status;Address;Moved in;Moved out\n"
CASES = f"""{HEADER}C-01;4;2026-01-03;moved out;Mill Lane 1;2026-02-01;2026-06-30
C-02;3;2026-03-02;moved in;Mill Lane 4;2026-04-06;
C-03;4;2026-03-09;housed;Mill Lane 5;2026-05-01;
C-04;1;2026-10-20;deceased;;;
C-05;2;2026-11-01;waiting;;;
C-06;1;2026-11-02;waiting;;;
"""


def upload(onto, cases=None, homes=None, today=TODAY, **options):
    files = {"homes.csv": homes, "cases.csv": cases}
    return read_all({n: text for n, text in files.items() if text}, onto, today=today, **options)


def office():
    return upload(LANE, CASES, HOMES).plan


ROOMS = """Address;Room;Beds;Only for;Rent
Mill Lane 7;101;4;men;400
Mill Lane 7;102;2;women;400
Mill Lane 7;104;5;families;400
Mill Lane 7;105;5;families;400
Mill Lane 7;106;3;;400
"""
LODGERS = """Case;People;Sex;Related to
L-01;9;;
L-02;1;m;
L-03;1;m;
L-04;1;f;L-01
L-05;1;f;
L-06;1;;
"""


def hostel():
    """Five rooms at number 7, and nothing else on offer."""
    return upload(LANE, LODGERS, ROOMS).plan
