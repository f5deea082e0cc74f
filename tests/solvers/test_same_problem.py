from dataclasses import fields, replace

import pytest

from solvers import Community, Home, Inhabitant, Refugee, Wish, approves
from solvers.model.same_problem import same_question

TOWN = Community(
    homes=[Home("spare"), Home("1"), Home("2")],
    links=[("1", "2")],
    inhabitants=[Inhabitant("h", "1")],
    refugees=[Refugee("r", pinned="1")],
)
ONLY_SHOWN = {
    "label": "New",
    "name": "New",
    "x": 1.0,
    "y": 1.0,
    "outline": (((0, 0), (1, 1)),),
    "town": "Millbrook",
    "building": "7",
    "flat": "left",
    "other_addresses": ["1 Mill Lane"],
    "listed_in": "offers",
    "size_unsure": True,
    "children": 1,
    "offered_on": "2027-01-04",
    "moved_in_on": "2027-01-11",
    "shareable": True,
    "relatives": ["r2"],
    "room": "7/101",
    "joins": ["7/101", "7/102"],
    "made_of": (Home("7/101"),),
    "note": "Call first",
    "code": "KMT-4R7",
    "language": "uk",
    "withdrawn": True,
    "reply_by": "2027-01-25",
    "form_row": "5f1c09aa31be",
    "wishes_assumed": True,
}
DECISIVE = {
    "id": "other",
    "beds": 2,
    "features": ["lift"],
    "closed": True,
    "free_from": "2027-02-01",
    "free_until": "2028-01-31",
    "priority": 1,
    "waiting_since": "2026-11-03",
    "measures": {"rent": 700},
    "home": "2",
    "approves": approves("0"),
    "group": "owls",
    "size": 2,
    "needs": ["lift"],
    "pinned": "2",
    "wishes": [Wish(feature="garden")],
    "declined": ["2"],
    "needed_from": "2027-03-01",
    "needed_until": "2027-09-01",
    "stage": "moved in",
    "on_hold": "in hospital",
    "kind": "woman",
    "only_for": [],
    "occupied_by": "r",
    "most_spare_beds": 1,
    "today": "2027-01-11",
    "move_in_within": 30,
    "stay_at_least": 30,
    "keep_low": "rent",
    "count_excess": True,
    "count_unasked": True,
    "offers_stand": True,
    "homes": TOWN.homes[1:],
    "links": [],
    "inhabitants": [],
    "refugees": [],
    "model": "hedonic",
}
KINDS = {None: Community, "homes": Home, "inhabitants": Inhabitant, "refugees": Refugee}


@pytest.mark.parametrize(
    ("part", "name"), [(part, field.name) for part, kind in KINDS.items() for field in fields(kind)]
)
def test_a_proof_outlives_just_the_changes_that_are_only_shown(part, name):
    change = {name: (ONLY_SHOWN | DECISIVE)[name]}
    if part:
        first, *others = getattr(TOWN, part)
        change = {part: [replace(first, **change), *others]}
    assert same_question(TOWN, replace(TOWN, **change)) == (name in ONLY_SHOWN)
