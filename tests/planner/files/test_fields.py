import csv
import dataclasses
import io

import pytest

from planner import Plan
from planner.files.community.fields import LISTS
from planner.files.exports import EXPORTS
from planner.files.exports.template import EXAMPLE


@pytest.mark.parametrize("part", LISTS)
def test_every_field_is_declared_so_none_is_lost_in_saving(part):
    fields = LISTS[part]
    assert set(fields.by_name) == {field.name for field in dataclasses.fields(fields.kind)}


def test_the_placements_show_the_exported_fields():
    plan = Plan(EXAMPLE, {"r1": "2"})
    first, _ = csv.DictReader(io.StringIO(EXPORTS["placements-csv"].write(plan, None).decode()))
    assert (first["Size"], first["Needs"], first["Address"]) == ("3", "step-free", "2 Mill Lane")
